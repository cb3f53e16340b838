//! What `datetime` and `timedelta` can do.

use jiff::civil::DateTime;
use jiff::fmt::strtime::{BrokenDownTime, Config, PosixCustom};
use jiff::tz::{Offset, TimeZone};
use jiff::{Timestamp, ZonedDateTime};

use crate::Moment;
use crate::call::{Call, Callable, Function};
use crate::error::{Error, Result};
use crate::object::Object;

const SECOND: i128 = 1_000_000;
const DAY: i128 = 86_400 * SECOND;

pub(crate) fn local(instant: Timestamp) -> ZonedDateTime {
    instant.to_zoned_datetime(TimeZone::system())
}

pub(crate) fn zoned(instant: Timestamp, is_utc: bool) -> ZonedDateTime {
    if is_utc { instant.to_zoned_datetime(TimeZone::UTC) } else { local(instant) }
}

pub(crate) fn duration_text(microseconds: i128) -> String {
    let (days, rest) = (microseconds.div_euclid(DAY), microseconds.rem_euclid(DAY));
    let days =
        if days == 0 { String::new() } else { format!("{days} day{}, ", if days.abs() == 1 { "" } else { "s" }) };
    let fraction = if rest % SECOND == 0 { String::new() } else { format!(".{:06}", rest % SECOND) };
    let seconds = rest / SECOND;
    format!("{days}{}:{:02}:{:02}{fraction}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

/// The C library's, after `own` has had its say on each directive.
pub(crate) fn strftime(time: &ZonedDateTime, format: &str, own: impl Fn(char) -> Option<String>) -> Result<String> {
    let (mut prepared, mut characters) = (String::new(), format.chars());
    while let Some(character) = characters.next() {
        match (character == '%').then(|| characters.next().unwrap_or('%')) {
            Some(letter) => prepared += &own(letter).unwrap_or_else(|| format!("%{letter}")),
            None => prepared.push(character),
        }
    }
    let config = Config::new().custom(PosixCustom::new()).lenient(true);
    BrokenDownTime::from(time).to_string_with_config(&config, prepared).map_err(|_| Error::invalid(format))
}

pub(crate) fn strptime(text: &str, format: &str) -> Result<Moment> {
    let parse = || -> std::result::Result<Moment, jiff::Error> {
        let zone = ["UTC", "GMT"].into_iter().find(|zone| text.contains(zone)).unwrap_or("UTC");
        let mut format = format.replace("%Z", zone).replace("%c", "%a %b %d %H:%M:%S %Y").replace("%X", "%T");
        let mut text = text.to_owned();
        if format.ends_with("%z") && text.ends_with('Z') {
            text.replace_range(text.len() - 1.., "+0000");
        }
        format = format.replace("%x", "%D");
        let parts = BrokenDownTime::parse(&format, &text)
            .or_else(|_| BrokenDownTime::parse(format.replace("%z", "%:z"), &text))?;
        let (year, month, day) = (parts.year().unwrap_or(1900), parts.month().unwrap_or(1), parts.day().unwrap_or(1));
        let date = parts.to_date().or_else(|_| jiff::civil::Date::new(year, month, day))?;
        let time = parts
            .to_time()
            .or_else(|_| jiff::civil::Time::new(0, parts.minute().unwrap_or(0), parts.second().unwrap_or(0), 0))?;
        Ok(Moment { civil: date.to_datetime(time), has_time: true, offset: parts.offset().map(Offset::seconds) })
    };
    parse().map_err(|error| Error::malformed(format, error))
}

impl Moment {
    pub(crate) fn format(&self, format: &str) -> Result<String> {
        strftime(&self.zoned()?, format, |letter| match (letter, self.offset) {
            ('f', _) => Some(format!("{:06}", self.microsecond())),
            ('z', _) => Some(self.zone("")),
            ('Z', None) => Some(String::new()),
            ('Z', Some(offset)) => Some(format!("UTC{}", if offset == 0 { String::new() } else { self.zone(":") })),
            _ => None,
        })
    }

    fn zoned(&self) -> Result<ZonedDateTime> {
        let fixed = self.offset.and_then(|seconds| Offset::from_seconds(seconds).ok());
        self.civil
            .to_zoned_datetime(fixed.map_or_else(TimeZone::system, TimeZone::fixed))
            .map_err(|_| Error::invalid(self.iso(' ')))
    }
}

fn moment(subject: &Object) -> Result<Moment> {
    if let Object::Moment(moment) = subject { Ok(*moment) } else { Err(Error::wrong_type("datetime", subject)) }
}

pub(super) fn attribute(subject: &Object, name: &str) -> Option<Object> {
    let method: Function = match (subject, name) {
        (Object::Duration(length), "days") => return Some(Object::Integer(length.div_euclid(DAY))),
        (Object::Duration(length), "seconds") => return Some(Object::Integer(length.rem_euclid(DAY) / SECOND)),
        (Object::Duration(length), "microseconds") => return Some(Object::Integer(length.rem_euclid(SECOND))),
        (Object::Duration(_), "total_seconds") => |subject, call| match subject {
            Object::Duration(length) => call.bare(length as f64 / 1e6),
            _ => Ok(Object::None),
        },
        (Object::Duration(_), _) => return None,
        (_, "strftime") => |subject, call| moment(&subject)?.format(call.only("format")?.text()?).map(Object::from),
        (_, "ctime") => |subject, call| call.bare(moment(&subject)?.format("%c")?),
        (_, "timestamp") => {
            |subject, call| call.bare(moment(&subject)?.zoned()?.timestamp().as_microsecond() as f64 / 1e6)
        }
        (_, "weekday") => |subject, call| call.bare(moment(&subject)?.civil.weekday().to_monday_zero_offset()),
        (_, "isoweekday") => |subject, call| call.bare(moment(&subject)?.civil.weekday().to_monday_one_offset()),
        (_, "date") => |subject, call| {
            call.bare(Object::Moment(Moment {
                civil: moment(&subject)?.civil.start_of_day(),
                has_time: false,
                offset: None,
            }))
        },
        (_, "isoformat") => isoformat,
        (_, "replace") => replace,
        (_, "strptime") => |_, call| {
            let [text, format] = call.bind(["date_string", "format"])?;
            strptime(text.text()?, format.text()?).map(Object::Moment)
        },
        (_, "fromtimestamp") => |_, call| from_timestamp(&call, false),
        (_, "utcfromtimestamp") => |_, call| from_timestamp(&call, true),
        (_, "utcnow") => |_, call| call.bare(Object::Moment(Moment::naive(zoned(Timestamp::now(), true).datetime()))),
        _ => {
            let index = FIELDS.iter().position(|field| *field == name)?;
            return Some(fields(&moment(subject).ok()?)[index].into());
        }
    };
    Some(Callable::Bound(name.into(), subject.clone(), method).into())
}

const FIELDS: [&str; 7] = ["year", "month", "day", "hour", "minute", "second", "microsecond"];

fn fields(moment: &Moment) -> [i32; 7] {
    let civil = moment.civil;
    let [month, day, hour, minute, second] =
        [civil.month(), civil.day(), civil.hour(), civil.minute(), civil.second()].map(i32::from);
    [civil.year().into(), month, day, hour, minute, second, moment.microsecond()]
}

pub(crate) fn instant(seconds: f64) -> Result<Timestamp> {
    Timestamp::from_microsecond((seconds * 1e6).round() as i64).map_err(|_| Error::invalid(seconds))
}

fn from_timestamp(call: &Call<'_>, is_utc: bool) -> Result<Object> {
    Ok(Object::Moment(Moment::naive(zoned(instant(call.only("timestamp")?.float()?)?, is_utc).datetime())))
}

fn isoformat(subject: Object, call: Call<'_>) -> Result<Object> {
    let ([separator, precision], moment) = (call.bind(["sep", "timespec"])?, moment(&subject)?);
    let separator = separator.text_or("T")?.chars().next().unwrap_or('T');
    let length = match precision.choice(&["auto", "hours", "minutes", "seconds", "milliseconds", "microseconds"])? {
        "auto" => return Ok(moment.iso(separator).into()),
        "hours" => 2,
        "minutes" => 5,
        "seconds" => 8,
        "milliseconds" => 12,
        _ => 15,
    };
    Ok(format!("{}{separator}{:.length$}{}", moment.civil.date(), moment.format("%T.%f")?, moment.zone(":")).into())
}

fn replace(subject: Object, mut call: Call<'_>) -> Result<Object> {
    let (mut moment, zone) = (moment(&subject)?, call.take("tzinfo"));
    let mut values = fields(&moment).map(i64::from);
    for (value, argument) in values.iter_mut().zip(call.bind(FIELDS)?) {
        *value = argument.integer_or(*value)?;
    }
    let small = |index: usize| i8::try_from(values[index]).unwrap_or(-1);
    let (year, nanosecond) =
        (values[0].try_into().unwrap_or(i16::MAX), values[6].saturating_mul(1000).try_into().unwrap_or(-1));
    let civil = DateTime::new(year, small(1), small(2), small(3), small(4), small(5), nanosecond);
    moment.civil = civil.map_err(|error| Error::malformed("datetime", error))?;
    moment.offset = moment.offset.filter(|_| zone.value.is_none());
    Ok(Object::Moment(moment))
}
