//! How one value is laid out, for both `%` and `format()`.

use super::arithmetic::repeated;
use super::{number, repr};
use crate::error::{Error, Result};
use crate::object::Object;

const PRECISION_LIMIT: usize = 10_000;

#[derive(Default)]
pub(super) struct Layout {
    pub(super) fill: Option<char>,
    /// `<`, `>`, `^`, or `=` to pad after the sign.
    pub(super) alignment: Option<char>,
    /// What stands before a number that is not negative.
    pub(super) sign: Option<char>,
    pub(super) is_alternate: bool,
    pub(super) width: usize,
    pub(super) grouping: Option<char>,
    pub(super) precision: Option<usize>,
}

impl Layout {
    pub(super) fn text(&self, text: &str) -> Result<String> {
        self.pad("", &text.chars().take(self.precision.unwrap_or(usize::MAX)).collect::<String>(), '<')
    }

    pub(super) fn integer(&self, number: i128, kind: char) -> Result<String> {
        let magnitude = number.unsigned_abs();
        let (digits, prefix) = match kind {
            'b' => (format!("{magnitude:b}"), "0b"),
            'o' => (format!("{magnitude:o}"), "0o"),
            'x' => (format!("{magnitude:x}"), "0x"),
            'X' => (format!("{magnitude:X}"), "0X"),
            _ => (magnitude.to_string(), ""),
        };
        let digits = repeated("0", self.precision.unwrap_or(0).saturating_sub(digits.len()) as i64)? + &digits;
        self.number(
            number < 0,
            if self.is_alternate { prefix } else { "" },
            &digits,
            "",
            if prefix.is_empty() { 3 } else { 4 },
        )
    }

    /// With no `kind`, it is `repr()`, or `g` that always has a point.
    pub(super) fn float(&self, number: f64, kind: Option<char>) -> Result<String> {
        let (size, precision) = (number.abs(), self.precision.unwrap_or(6));
        let text = match kind.map(|kind| kind.to_ascii_lowercase()) {
            _ if precision > PRECISION_LIMIT => return Err(Error::invalid(precision)),
            _ if !size.is_finite() || (kind.is_none() && self.precision.is_none()) => repr::float(size),
            Some('f') => format!("{size:.precision$}"),
            Some('%') => format!("{:.precision$}%", size * 100.0),
            Some('e') => with_exponent(scientific(size, precision)),
            _ => self.general(size, precision.max(1), kind.is_none()),
        };
        let text = if kind.is_some_and(char::is_uppercase) { text.to_uppercase() } else { text };
        let (whole, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
        self.number(number.is_sign_negative() && !number.is_nan(), "", whole, rest, 3)
    }

    pub(super) fn character(&self, value: &Object) -> Result<String> {
        let code = value.to_integer()?;
        let character = u32::try_from(code).ok().and_then(char::from_u32).ok_or_else(|| Error::invalid(code))?;
        self.pad("", &character.to_string(), '>')
    }

    fn general(&self, size: f64, digits: usize, keeps_point: bool) -> String {
        let trim = |text: String| match text.contains('.') && !self.is_alternate {
            true => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
            false => text,
        };
        let (mantissa, exponent) = scientific(size, digits - 1);
        if exponent < -4 || exponent >= digits as i128 - i128::from(keeps_point) {
            return with_exponent((trim(mantissa), exponent));
        }
        let text = trim(format!("{size:.*}", (digits as i128 - 1 - exponent) as usize));
        if keeps_point && !text.contains('.') { text + ".0" } else { text }
    }

    fn number(&self, is_negative: bool, prefix: &str, whole: &str, rest: &str, group: usize) -> Result<String> {
        let head: String = if is_negative { Some('-') } else { self.sign }.into_iter().chain(prefix.chars()).collect();
        let Some(separator) = self.grouping else { return self.pad(&head, &format!("{whole}{rest}"), '>') };
        // Zeros that pad are grouped too.
        let is_zero_padded = (self.fill, self.alignment) == (Some('0'), Some('='));
        let room = if is_zero_padded { self.width.saturating_sub(head.len() + rest.len()) } else { 0 };
        let digits =
            repeated("0", (room - room.saturating_sub(1) / (group + 1)).saturating_sub(whole.len()) as i64)? + whole;
        let mut grouped = String::new();
        for (index, digit) in digits.char_indices() {
            grouped.extend(
                (index > 0 && (digits.len() - index).is_multiple_of(group))
                    .then_some(separator)
                    .into_iter()
                    .chain([digit]),
            );
        }
        self.pad(&head, &(grouped + rest), '>')
    }

    fn pad(&self, head: &str, body: &str, usual: char) -> Result<String> {
        let gap = self.width.saturating_sub(head.len() + body.chars().count());
        let fill = |count: usize| repeated(&self.fill.unwrap_or(' ').to_string(), count as i64);
        Ok(match self.alignment.unwrap_or(usual) {
            '<' => format!("{head}{body}{}", fill(gap)?),
            '^' => format!("{}{head}{body}{}", fill(gap / 2)?, fill(gap - gap / 2)?),
            '=' => format!("{head}{}{body}", fill(gap)?),
            _ => format!("{}{head}{body}", fill(gap)?),
        })
    }
}

fn scientific(size: f64, precision: usize) -> (String, i128) {
    let text = format!("{size:.precision$e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    (mantissa.to_owned(), number::integer(exponent, 10).unwrap_or(0))
}

fn with_exponent((mantissa, exponent): (String, i128)) -> String {
    format!("{mantissa}e{exponent:+03}")
}
