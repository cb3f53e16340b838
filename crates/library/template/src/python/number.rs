//! `int()`, `float()` and `round()`.

use crate::error::{Error, Result};
use crate::object::Object;

/// An underscore may only stand between digits.
fn without_underscores(text: &str, is_digit: fn(&u8) -> bool) -> Option<String> {
    let is_digit_at = |index: usize| text.as_bytes().get(index).is_some_and(is_digit);
    let is_sound =
        text.match_indices('_').all(|(index, _)| is_digit_at(index.wrapping_sub(1)) && is_digit_at(index + 1));
    is_sound.then(|| text.replace('_', ""))
}

/// Base 0 goes by the prefix.
pub(crate) fn integer(text: &str, base: u32) -> Option<i128> {
    let text = without_underscores(text.trim(), u8::is_ascii_alphanumeric)?.to_ascii_lowercase();
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(&text);
    let (digits, radix) = match (unsigned.split_at_checked(2), base) {
        (Some(("0x", digits)), 0 | 16) => (digits, 16),
        (Some(("0o", digits)), 0 | 8) => (digits, 8),
        (Some(("0b", digits)), 0 | 2) => (digits, 2),
        (_, 0) if !unsigned.starts_with('0') || unsigned.bytes().all(|digit| digit == b'0') => (unsigned, 10),
        (_, 2..=36) => (unsigned, base),
        _ => return None,
    };
    let magnitude = i128::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with(['+', '-']))?;
    Some(if text.starts_with('-') { -magnitude } else { magnitude })
}

pub(crate) fn float(text: &str) -> Option<f64> {
    without_underscores(text.trim(), u8::is_ascii_digit)?.parse().ok()
}

pub(crate) fn truncated(number: f64) -> Result<i128> {
    if number.abs() < 1e38 { Ok(number as i128) } else { Err(Error::invalid(super::repr::float(number))) }
}

/// Halves go to the even side, judged on the exact value.
pub(crate) fn round(number: f64, places: i64) -> f64 {
    match usize::try_from(places) {
        Ok(places) => format!("{number:.*}", places.min(330)).parse().unwrap_or(number),
        Err(_) => {
            let scale = 10_f64.powi(places.unsigned_abs().min(308) as i32);
            (number / scale).round_ties_even() * scale
        }
    }
}

impl Object {
    /// `int(x)`.
    pub(crate) fn to_integer(&self) -> Result<i128> {
        match self {
            Self::Text(text, _) => integer(text, 10).ok_or_else(|| Error::invalid(text)),
            Self::Float(number) => truncated(*number),
            _ => self.as_integer().ok_or_else(|| Error::wrong_type("int", self)),
        }
    }

    /// `float(x)`.
    pub(crate) fn to_float(&self) -> Result<f64> {
        self.as_str().map_or_else(|| self.float(), |text| float(text).ok_or_else(|| Error::invalid(text)))
    }
}
