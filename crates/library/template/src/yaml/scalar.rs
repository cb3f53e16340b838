//! The type of an unquoted scalar in YAML 1.1.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use core_i18n::{Message, message};
use jiff::civil::DateTime;

use crate::{Moment, Value};

/// `None` for a string.
pub(crate) fn resolve(text: &str) -> Result<Option<Value>, Message> {
    Ok(match text {
        "" | "~" | "null" | "Null" | "NULL" => Some(Value::Null),
        "yes" | "Yes" | "YES" | "true" | "True" | "TRUE" | "on" | "On" | "ON" => Some(true.into()),
        "no" | "No" | "NO" | "false" | "False" | "FALSE" | "off" | "Off" | "OFF" => Some(false.into()),
        _ if !text.starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first)) => None,
        _ => match integer(text).map(Value::integer).or_else(|| float(text).map(Value::Float)) {
            Some(number) => Some(number),
            None => timestamp(text).map(|moment| moment.map(Value::Moment).ok_or_else(|| invalid(text))).transpose()?,
        },
    })
}

pub(super) fn tagged(tag: &str, text: &str) -> Result<Option<Value>, Message> {
    let value = match tag {
        "str" | "python/unicode" => return Ok(None),
        "null" => Some(Value::Null),
        "bool" => resolve(&text.to_lowercase())?.filter(|value| matches!(value, Value::Bool(_))),
        "int" => integer(text).map(Value::integer),
        "float" => float(text).or_else(|| text.replace('_', "").parse().ok()).map(Value::Float),
        "timestamp" => timestamp(text).flatten().map(Value::Moment),
        "binary" => {
            let bytes = BASE64_STANDARD.decode(text.split_whitespace().collect::<String>()).ok();
            bytes.map(|bytes| core_io::lossless::text_of(&bytes).as_ref().into())
        }
        _ => return Err(message!("unsupported", feature = tag)),
    };
    value.map(Some).ok_or_else(|| invalid(text))
}

fn invalid(text: &str) -> Message {
    message!("invalid-value", value = text)
}

fn signed(text: &str) -> (i8, &str) {
    text.strip_prefix('-').map_or_else(|| (1, text.strip_prefix('+').unwrap_or(text)), |rest| (-1, rest))
}

fn is_digits(text: &str, radix: u32) -> bool {
    text.chars().all(|digit| digit.is_digit(radix) || digit == '_')
}

fn digits(text: &str, radix: u32) -> Option<i128> {
    i128::from_str_radix(&text.replace('_', ""), radix).ok().filter(|_| is_digits(text, radix))
}

/// `1:20` is 80.
fn sexagesimal(text: &str) -> Option<i128> {
    let mut parts = text.split(':');
    let first = digits(parts.next().filter(|first| !first.starts_with('_'))?, 10)?;
    parts.try_fold(first, |total, part| {
        let part = digits(part, 10).filter(|number| *number < 60 && part.len() <= 2 && !part.contains('_'))?;
        total.checked_mul(60)?.checked_add(part)
    })
}

fn integer(text: &str) -> Option<i128> {
    let (sign, text) = signed(text);
    let magnitude = match text.split_at_checked(2) {
        Some(("0b", rest)) => digits(rest, 2),
        Some(("0x", rest)) => digits(rest, 16),
        _ if text.starts_with('0') => digits(text, 8),
        _ => sexagesimal(text),
    };
    Some(i128::from(sign) * magnitude?)
}

/// It needs a point, and its exponent a sign.
fn float(written: &str) -> Option<f64> {
    let (sign, text) = signed(written);
    let (whole, rest) = text.split_once('.')?;
    let (fraction, exponent) = rest.split_once(['e', 'E']).map_or((rest, None), |(head, tail)| (head, Some(tail)));
    let is_exponent = |text: &str| text.starts_with(['+', '-']) && !text.contains('_');
    let magnitude = match (whole, rest) {
        ("", "inf" | "Inf" | "INF") => f64::INFINITY,
        ("", "nan" | "NaN" | "NAN") if text == written => f64::NAN,
        _ if !is_digits(fraction, 10) || !exponent.is_none_or(is_exponent) || whole.starts_with('_') => return None,
        ("", _) if text != written || fraction.starts_with('_') => return None,
        _ if is_digits(whole, 10) => text.replace('_', "").parse().ok()?,
        _ if exponent.is_none() => {
            sexagesimal(whole)? as f64 + format!("0.{}", fraction.replace('_', "")).parse::<f64>().ok()?
        }
        _ => return None,
    };
    Some(f64::from(sign) * magnitude)
}

/// The inner `None` is for what looks like a timestamp but is on no calendar.
fn timestamp(text: &str) -> Option<Option<Moment>> {
    fn field(rest: &mut &str, before: &str, lengths: std::ops::RangeInclusive<usize>) -> Option<i16> {
        let text = rest.strip_prefix(before)?;
        let length =
            Some(text.bytes().take_while(u8::is_ascii_digit).count()).filter(|length| lengths.contains(length))?;
        *rest = &text[length..];
        text[..length].parse().ok()
    }
    let rest = &mut &*text;
    let (year, month, day) = (field(rest, "", 4..=4)?, field(rest, "-", 1..=2)? as i8, field(rest, "-", 1..=2)? as i8);
    if rest.is_empty() {
        let civil = DateTime::new(year, month, day, 0, 0, 0, 0).ok();
        return (text.len() == 10).then(|| civil.map(|civil| Moment { civil, has_time: false, offset: None }));
    }
    *rest = rest.strip_prefix(['T', 't']).or_else(|| Some(rest.strip_prefix([' ', '\t'])?.trim_start()))?;
    let (hour, minute, second) = (field(rest, "", 1..=2)?, field(rest, ":", 2..=2)?, field(rest, ":", 2..=2)?);
    let mut microsecond = 0;
    if let Some(fraction) = rest.strip_prefix('.') {
        let length = fraction.bytes().take_while(u8::is_ascii_digit).count();
        microsecond = format!("{:0<6.6}", &fraction[..length]).parse().ok()?;
        *rest = &fraction[length..];
    }
    let offset = match rest.trim_start() {
        "" => None,
        "Z" => Some(0),
        zone => {
            let (sign, mut rest) = Some(signed(zone)).filter(|(_, rest)| *rest != zone)?;
            let minutes = field(&mut rest, "", 1..=2)? * 60 + field(&mut rest, ":", 2..=2).unwrap_or(0);
            Some(rest.is_empty().then(|| i32::from(sign) * i32::from(minutes) * 60)?)
        }
    };
    let civil = DateTime::new(year, month, day, hour as i8, minute as i8, second as i8, microsecond * 1000);
    Some(civil.ok().map(|civil| Moment { civil, has_time: true, offset }))
}
