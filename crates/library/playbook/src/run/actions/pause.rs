use std::time::{Duration, Instant};

use core_i18n::{Diagnostic, message};
use core_template::Map;

use super::{Outcome, flag, giving};
use crate::variables::{View, number};
use crate::{Event, map};

pub(super) fn run(arguments: &Map, view: &View, deadline: Option<Instant>) -> Result<Outcome, Diagnostic> {
    let (files, echoes, started) = (&view.world.files, flag(arguments, "echo", true)?, Instant::now());
    let now = || jiff::ZonedDateTime::now().strftime("%Y-%m-%d %H:%M:%S%.6f").to_string();
    let (start, amount) = (now(), |key| arguments.get(key).map(|value| number(value, key).map(f64::trunc)).transpose());
    let (seconds, unit) = match (amount("minutes")?, amount("seconds")?) {
        (Some(_), Some(_)) => {
            return Err(Diagnostic::input(message!("parameters-exclusive", first = "minutes", second = "seconds")));
        }
        (minutes, None) => (minutes.map(|minutes| minutes * 60.0), ("minutes", 60.0)),
        (None, seconds) => (seconds, ("seconds", 1.0)),
    };
    let mut answer = String::new();
    if let Some(seconds) = seconds.map(|seconds| seconds.max(1.0)) {
        files.observer.hear(Event::Pausing { seconds });
        let (wanted, allowed) =
            (Duration::from_secs_f64(seconds), deadline.map(|deadline| deadline.saturating_duration_since(started)));
        files.cancellation.sleep(allowed.unwrap_or(wanted).min(wanted));
        if allowed.is_some_and(|allowed| allowed < wanted) {
            return crate::run::calling::timed_out(view).map(giving);
        }
    } else {
        let prompt =
            arguments.get("prompt").map_or("Press enter to continue, Ctrl+C to interrupt".into(), ToString::to_string);
        match files.observer.ask(&format!("{prompt}: "), !echoes)? {
            Some(line) => answer = line,
            None => files.warn(&Diagnostic::input(message!("pause-unattended"))),
        }
    }
    let waited = started.elapsed().as_secs_f64();
    let said = format!("Paused for {:?} {}", (waited / unit.1 * 100.0).round() / 100.0, unit.0);
    Ok(giving(map([
        ("rc", 0_i64.into()),
        ("stdout", said.into()),
        ("stderr", "".into()),
        ("start", start.into()),
        ("stop", now().into()),
        ("delta", (waited as i64).into()),
        ("echo", echoes.into()),
        ("user_input", answer.into()),
    ])))
}
