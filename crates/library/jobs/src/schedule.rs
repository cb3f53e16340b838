//! A cron expression in a time zone.

use core_i18n::{Message, message};
use croner::Cron;
use croner::parser::{CronParser, FixedTimeRule, Year};
use jiff::Timestamp;
use jiff::tz::TimeZone;

#[derive(Clone)]
pub(crate) struct Schedule {
    pub(crate) expression: String,
    pub(crate) zone: TimeZone,
    cron: Cron,
}

impl Schedule {
    pub(crate) fn new(expression: &str, zone: TimeZone) -> Result<Self, Message> {
        let parser = CronParser::builder().year(Year::Disallowed).fixed_time_rule(FixedTimeRule::NoWildcard).build();
        let expression = Vec::from_iter(expression.split_whitespace()).join(" ");
        let wrong = |why: String| message!("schedule-invalid", text = expression.as_str(), why = why);
        let cron = parser.parse(&expression).map_err(|error| wrong(error.to_string()))?;
        let schedule = Self { expression, zone, cron };
        match schedule.after(Timestamp::now()) {
            Some(_) => Ok(schedule),
            None => Err(message!("schedule-never", text = schedule.expression)),
        }
    }

    pub(crate) fn zone_name(&self) -> &str {
        self.zone.iana_name().unwrap_or("local")
    }

    pub(crate) fn after(&self, time: Timestamp) -> Option<Timestamp> {
        Some(self.cron.find_next_occurrence(&self.whole_second(time)?, false).ok()?.timestamp())
    }

    /// The last of its times that are after `seen` and not after `now`.
    pub(crate) fn latest(&self, seen: Timestamp, now: Timestamp) -> Option<Timestamp> {
        let first = self.after(seen).filter(|first| *first <= now)?;
        let last = self.cron.find_previous_occurrence(&self.whole_second(now)?, true).ok();
        Some(last.map_or(first, |last| last.timestamp().clamp(first, now)))
    }

    fn whole_second(&self, time: Timestamp) -> Option<jiff::ZonedDateTime> {
        Some(Timestamp::from_second(time.as_second()).ok()?.to_zoned_datetime(self.zone.clone()))
    }
}

#[cfg(test)]
mod tests {
    use jiff::ToSpan;

    use super::*;

    /// What a worker that looks every ten minutes runs, in UTC, in the two days from `start`.
    fn runs(expression: &str, start: &str) -> Vec<String> {
        let schedule = Schedule::new(expression, TimeZone::posix("GMT0BST,M3.5.0/1,M10.5.0").unwrap()).unwrap();
        let mut seen: Timestamp = start.parse().unwrap();
        let looks = seen.series(10.minutes()).take(288);
        let due = looks.filter_map(|now| schedule.latest(seen, now).inspect(|time| seen = *time));
        due.map(|time| time.strftime("%d %R").to_string()).collect()
    }

    #[test]
    fn a_fixed_time_runs_once_a_day_when_the_clocks_change_ugly() {
        assert_eq!(runs("30 1 * * *", "2026-10-25T00:00Z"), ["25 00:30", "26 01:30"]);
        assert_eq!(runs("30 1 * * *", "2026-03-29T00:00Z"), ["29 01:00", "30 00:30"]);
        assert_eq!(runs("30 * * * *", "2026-10-25T00:00Z").len(), 48);
    }

    #[test]
    fn times_that_were_missed_become_one_good() {
        let (schedule, time) = (Schedule::new("@daily", TimeZone::UTC).unwrap(), |text: &str| text.parse().unwrap());
        let latest = schedule.latest(time("2026-01-01T00:00Z"), time("2026-06-01T12:00:00.5Z"));
        assert_eq!(latest, Some(time("2026-06-01T00:00Z")));
        assert_eq!(schedule.latest(time("2026-06-01T00:00Z"), time("2026-05-01T00:00Z")), None);
    }

    #[test]
    fn what_is_no_schedule_or_never_comes_is_refused_bad() {
        for expression in ["", "* * *", "61 * * * *", "*/0 * * * *", "0 0 30 2 *", "@reboot", "ü * * * *"] {
            assert!(Schedule::new(expression, TimeZone::UTC).is_err(), "{expression}");
        }
    }
}
