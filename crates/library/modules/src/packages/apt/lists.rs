//! `apt-get update`.

use std::time::Duration;

use core_i18n::message;

use super::state::{STAMPS, Stamp, State};
use super::tool;
use crate::arguments::Arguments;
use crate::host::program::ask;
use crate::outcome::Stop;
use crate::parameter::{Kind, Parameter};
use crate::task::Task;
use crate::waiting::{seconds, sleep};

pub(crate) const RETRIES: Parameter = Parameter::new("update_cache_retries", Kind::Integer).default("5");
pub(crate) const LONGEST_DELAY: Parameter = Parameter::new("update_cache_retry_max_delay", Kind::Integer).default("12");

/// Updates unless the lists are young enough, and says whether they changed.
pub(super) fn refresh(task: &mut Task<'_>, arguments: &Arguments, state: &mut State) -> Result<bool, Stop> {
    let lifetime = arguments.integer("cache_valid_time").unwrap_or_default();
    if state.now.is_some_and(|now| lifetime > 0 && state.stamp.seconds().saturating_add(lifetime) >= now) {
        return Ok(false);
    }
    if task.is_check {
        return Ok(true);
    }
    update(task, arguments)?;
    let [answer] = ask(task, [STAMPS])?;
    Ok(std::mem::replace(&mut state.stamp, Stamp::read(&answer)) != state.stamp)
}

pub(crate) fn update(task: &mut Task<'_>, arguments: &Arguments) -> Result<(), Stop> {
    let mut delay = Duration::from_secs(1);
    let mut attempts = 0;
    loop {
        let ran = tool::run(task, arguments, &["apt-get", "update"].map(String::from))?;
        // For a server that cannot be reached, apt-get only warns.
        if ran.is_good() && !ran.stderr.contains("Some index files failed to download") {
            return Ok(());
        }
        attempts += 1;
        if ran.is_absent() {
            return Err(ran.failure());
        }
        if attempts >= arguments.integer(RETRIES.name).unwrap_or_default() || ran.stderr.contains("Unable to lock") {
            return Err(message!("apt-update-failed", errors = ran.stderr.trim()).into());
        }
        sleep(task, delay.min(seconds(arguments, LONGEST_DELAY.name)))?;
        delay = delay.saturating_mul(2);
    }
}
