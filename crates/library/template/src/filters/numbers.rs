//! Filters for numbers, sizes and chance.

use crate::call::{Call, Function};
use crate::error::{Error, Result};
use crate::object::Object;
use crate::python::arithmetic::{self, Operator};
use crate::python::random::Random;
use crate::python::{number, regex};

const PREFIXES: &str = "BKMGTPEZY";
const PREFIX_NAMES: [&str; 9] = ["", "kilo", "mega", "giga", "tera", "peta", "exa", "zetta", "yotta"];

pub(super) fn find(name: &str) -> Option<Function> {
    Some(match name {
        "abs" => |value, call| match value.float()?.is_sign_negative() {
            true => call.bare(arithmetic::negative(&value)?),
            false => call.bare(Operator::Add.apply(&value, &0.into())?),
        },
        "pow" => |value, call| Operator::Power.apply(&value.float()?.into(), &call.only("y")?),
        "root" => |value, call| match call.bind(["base"])?[0].or(2).to_float()? {
            2.0 => finite(value.float()?.sqrt(), &value),
            base => finite(value.float()?.powf(1.0 / base), &value),
        },
        "log" => |value, call| match call.bind(["base"])?[0].or(std::f64::consts::E).float()? {
            10.0 => finite(value.float()?.log10(), &value),
            base => finite(value.float()?.ln() / base.ln(), &value),
        },
        "shuffle" => |value, call| {
            let (mut random, Ok(mut items)) = (Random::new(call.bind(["seed"])?[0].given())?, value.slots()) else {
                return Ok(value);
            };
            for index in (1..items.len()).rev() {
                items.swap(index, random.below(index as u128 + 1)? as usize);
            }
            Ok(items.into())
        },
        "random" => random,
        "round" => round,
        "filesizeformat" => file_size,
        "human_readable" => readable,
        "human_to_bytes" => bytes,
        _ => return None,
    })
}

fn finite(result: f64, given: &Object) -> Result<Object> {
    if result.is_finite() { Ok(result.into()) } else { Err(Error::invalid(given.repr()?)) }
}

fn random(value: Object, call: Call<'_>) -> Result<Object> {
    let [start, step, seed] = call.bind(["start", "step", "seed"])?;
    let mut random = Random::new(seed.given())?;
    if value.as_integer().is_none() && !start.flag(false)? && !step.flag(false)? {
        return random.choice(&value.slots()?)?.force();
    }
    let [start, end, step] = [start.integer_or(0)?, value.integer()?, step.integer_or(1)?].map(i128::from);
    let step = if step == 0 { 1 } else { step };
    let count = ((end - start + step - step.signum()) / step).max(0);
    Ok(Object::Integer(start + step * random.below(count.unsigned_abs())? as i128))
}

fn round(value: Object, call: Call<'_>) -> Result<Object> {
    let [precision, method] = call.bind(["precision", "method"])?;
    let places = precision.integer_or(0)?;
    let scale = 10_f64.powi(places.clamp(-308, 308) as i32);
    match (method.choice(&["common", "ceil", "floor"])?, value.as_integer()) {
        ("common", Some(whole)) if places >= 0 => Ok(Object::Integer(whole)),
        ("common", Some(whole)) => number::truncated(number::round(whole as f64, places)).map(Object::Integer),
        ("common", None) => Ok(number::round(value.float()?, places).into()),
        // Python rounds to an integer first, which has no negative zero.
        ("ceil", _) => Ok((((value.float()? * scale).ceil() + 0.0) / scale).into()),
        _ => Ok((((value.float()? * scale).floor() + 0.0) / scale).into()),
    }
}

fn file_size(value: Object, call: Call<'_>) -> Result<Object> {
    let (size, is_binary) = (value.to_float()?, call.bind(["binary"])?[0].flag(false)?);
    let base: f64 = if is_binary { 1024.0 } else { 1000.0 };
    let power = (1..=8).rev().find(|power| size >= base.powi(*power)).unwrap_or(0);
    let (scaled, prefix) = (size / base.powi(power), &PREFIXES[power as usize..=power as usize]);
    Ok(match power {
        0 if size == 1.0 => "1 Byte".to_owned(),
        0 => format!("{} Bytes", number::truncated(size)?),
        _ if is_binary => format!("{scaled:.1} {prefix}iB"),
        _ => format!("{scaled:.1} {}B", prefix.replace('K', "k")),
    }
    .into())
}

fn readable(value: Object, call: Call<'_>) -> Result<Object> {
    let [is_bits, unit] = call.bind(["isbits", "unit"])?;
    let (size, is_bits, unit) = (value.float()?, is_bits.flag(false)?, unit.optional_text()?.map(str::to_uppercase));
    let fits = |power: &usize| {
        unit.as_ref().map_or(size >= 1024_f64.powi(*power as i32), |unit| *unit == PREFIXES[*power..=*power])
    };
    let power = (1..=8).rev().find(fits).unwrap_or(0);
    let suffix = match power {
        0 => if is_bits { "bits" } else { "Bytes" }.to_owned(),
        _ => format!("{}{}", &PREFIXES[power..=power], if is_bits { 'b' } else { 'B' }),
    };
    Ok(format!("{:.2} {suffix}", size / 1024_f64.powi(power as i32)).into())
}

fn bytes(value: Object, call: Call<'_>) -> Result<Object> {
    let ([default_unit, is_bits], text) = (call.bind(["default_unit", "isbits"])?, value.string()?);
    let invalid = || Error::invalid(&text);
    let [amount, unit] = regex::parts(r"([0-9]*\.?[0-9]+)\s*([A-Za-z]*)\s*", &text)?.ok_or_else(invalid)?;
    let unit = if unit.is_empty() { default_unit.text_or("B")? } else { unit };
    let power = unit.chars().next().and_then(|first| PREFIXES.find(first.to_ascii_uppercase())).ok_or_else(invalid)?;
    let (letter, name) = if is_bits.flag(false)? { ('b', "bit") } else { ('B', "byte") };
    let is_symbol = power > 0 && unit == format!("{}{letter}", &PREFIXES[power..=power]);
    if unit.len() > 1 && !is_symbol && unit.to_lowercase() != format!("{}{name}", PREFIX_NAMES[power]) {
        return Err(invalid());
    }
    number::truncated((number::float(amount).ok_or_else(invalid)? * 1024_f64.powi(power as i32)).round_ties_even())
        .map(Object::Integer)
}
