//! Python's `date` and `datetime`.

use std::cmp::Ordering;

use jiff::civil::DateTime;

/// From a YAML timestamp, `now()` or `to_datetime`.
#[derive(Clone, Copy, Debug)]
pub struct Moment {
    pub(crate) civil: DateTime,
    pub(crate) has_time: bool,
    /// Seconds east of UTC.
    pub(crate) offset: Option<i32>,
}

impl Moment {
    pub(crate) fn naive(civil: DateTime) -> Self {
        Self { civil, has_time: true, offset: None }
    }

    pub(crate) fn microsecond(&self) -> i32 {
        self.civil.subsec_nanosecond() / 1000
    }

    pub(crate) fn iso(&self, separator: char) -> String {
        let mut text = self.civil.date().to_string();
        if self.has_time {
            text += &format!("{separator}{}", self.civil.strftime("%H:%M:%S"));
            if self.microsecond() != 0 {
                text += &format!(".{:06}", self.microsecond());
            }
            text += &self.zone(":");
        }
        text
    }

    pub(crate) fn zone(&self, separator: &str) -> String {
        self.offset.map_or_else(String::new, |offset| {
            let (sign, minutes) = (if offset < 0 { '-' } else { '+' }, offset.abs() / 60);
            format!("{sign}{:02}{separator}{:02}", minutes / 60, minutes % 60)
        })
    }

    pub(crate) fn repr(&self) -> String {
        let civil = self.civil;
        let date = format!("{}, {}, {}", civil.year(), civil.month(), civil.day());
        if !self.has_time {
            return format!("datetime.date({date})");
        }
        let seconds = match (civil.second(), self.microsecond()) {
            (0, 0) => String::new(),
            (second, 0) => format!(", {second}"),
            (second, microsecond) => format!(", {second}, {microsecond}"),
        };
        let zone = match self.offset {
            None => String::new(),
            Some(0) => ", tzinfo=datetime.timezone.utc".to_owned(),
            Some(offset) => format!(", tzinfo=datetime.timezone(datetime.timedelta(seconds={offset}))"),
        };
        format!("datetime.datetime({date}, {}, {}{seconds}{zone})", civil.hour(), civil.minute())
    }

    /// In microseconds. Python will not mix dates with times, nor times that have a zone with those that have none.
    pub(crate) fn since(&self, other: &Self) -> Option<i128> {
        let shift = i128::from(self.offset.unwrap_or(0) - other.offset.unwrap_or(0)) * 1_000_000;
        (self.has_time == other.has_time && self.offset.is_some() == other.offset.is_some())
            .then(|| self.civil.duration_since(other.civil).as_micros() - shift)
    }

    pub(crate) fn compare(&self, other: &Self) -> Option<Ordering> {
        Some(self.since(other)?.cmp(&0))
    }

    pub(crate) fn shifted(&self, microseconds: i128) -> Option<Self> {
        let duration = jiff::SignedDuration::from_micros(microseconds.try_into().ok()?);
        Some(Self { civil: self.civil.checked_add(duration).ok()?, ..*self })
    }
}
