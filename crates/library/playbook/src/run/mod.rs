//! Running plays.
//!
//! Steps are walked with a set of hosts, which keeps those in step: the linear strategy. The free one walks them
//! once for each host, each on its own thread.

mod actions;
mod attempt;
mod calling;
mod connecting;
mod facts;
mod foresight;
mod gate;
mod handlers;
mod includes;
mod jobs;
mod live;
mod looping;
mod meta;
mod outcome;
mod prompts;
mod stage;
mod task;

use std::collections::BTreeMap;

use core_i18n::{Diagnostic, Message, message};
use core_template::Value;

use crate::model::{Batch, Script};
use crate::variables::{View, number};
use crate::world::World;
use crate::{Counts, Engine, Event, Name, Playbook, items, lock, write};
pub(crate) use connecting::delegator;
use stage::Stage;

/// Templates and includes both recurse.
const STACK: usize = 16 << 20;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Summary {
    pub hosts: BTreeMap<String, Counts>,
    /// As ansible-playbook's: 2 if a host failed, and 4 if one could not be reached.
    pub exit_code: u8,
}

pub(crate) fn is_identifier(name: &str) -> bool {
    let is_plain = name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_');
    is_plain
        && name.starts_with(|first: char| !first.is_ascii_digit())
        && !["True", "False", "None", "true", "false", "none", "not"].contains(&name)
}

/// Runs `work` for each index below `count`, on threads of their own that have a deep stack.
fn on_threads<T: Send>(
    count: usize,
    work: impl Fn(usize) -> Result<T, Diagnostic> + Sync,
) -> Result<Vec<T>, Diagnostic> {
    std::thread::scope(|scope| {
        let work = &work;
        let threads: Vec<_> = (0..count)
            .map(|index| std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, move || work(index)))
            .collect();
        let join = |thread: std::io::Result<std::thread::ScopedJoinHandle<'_, _>>| {
            thread
                .map_err(|error| Diagnostic::failed(Message::from(&error)))?
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        };
        threads.into_iter().map(join).collect()
    })
}

pub(crate) fn with_room<T: Send>(work: impl Fn() -> Result<T, Diagnostic> + Sync) -> Result<T, Diagnostic> {
    on_threads(1, |_| work())?.pop().ok_or_else(Diagnostic::interrupted)
}

impl Engine {
    /// `false` if so many hosts failed that no later play should run. [`Self::summary`] holds also after an error.
    pub fn run(&self, playbook: &Playbook) -> Result<bool, Diagnostic> {
        let outcome =
            with_room(|| playbook.scripts.iter().try_fold(true, |goes_on, script| Ok(goes_on && self.play(script)?)));
        self.0.finish_jobs();
        let World { options, files, .. } = &*self.0;
        outcome.map_err(|problem| if options.reveals_vaults { problem } else { files.secrets.hide_in_problem(problem) })
    }

    pub fn summary(&self) -> Summary {
        let tally = lock(&self.0.tally);
        let exit_code = match (tally.unreachable.is_empty(), tally.failed.is_empty()) {
            (false, _) => 4,
            (_, false) => 2,
            _ => 0,
        };
        Summary { hosts: tally.counts.iter().map(|(host, counts)| (host.to_string(), *counts)).collect(), exit_code }
    }

    /// Whether `--start-at-task` has yet to find its task.
    pub fn is_waiting(&self) -> bool {
        lock(&self.0.awaited).is_some()
    }

    fn play(&self, script: &Script) -> Result<bool, Diagnostic> {
        let (world, play) = (&self.0, &script.play);
        self.set_playbook_folder(&play.folder);
        prompts::ask(world, play)?;
        let view = View::new(world, play, &play.frame, None)?;
        let (name, mut all) = (play.title(&view), world.hosts(&play.patterns(&view)?)?);
        let listed = all.clone();
        arrange(&mut all, view.optional(play.fields.get("order"))?)?;
        if all.is_empty() {
            world.files.observer.hear(Event::Play { name: &name, has_hosts: false, is_free: script.is_free });
        }
        for hosts in batches(&all, &view.optional(play.fields.get("serial"))?.unwrap_or_default())? {
            world.files.observer.hear(Event::Play { name: &name, has_hosts: true, is_free: script.is_free });
            let going = || Vec::from_iter(hosts.iter().filter(|host| !lock(&world.tally).is_lost(host)).cloned());
            let started = going();
            *write(&play.batch) =
                Batch { name: name.clone(), all: listed.clone(), hosts: hosts.to_vec(), ..Batch::default() };
            *write(&play.roles) = script.roles.clone();
            let stage = Stage::new(world, script, &view)?;
            stage.perform(&started)?;
            let progress = lock(&stage.progress);
            if progress.is_aborted || (started.len() == hosts.len() && going().is_empty()) {
                return Ok(false);
            }
            if progress.is_play_over {
                break;
            }
        }
        Ok(true)
    }
}

fn arrange(hosts: &mut [Name], order: Option<Value>) -> Result<(), Diagnostic> {
    let order = order.map_or("inventory".into(), |order| order.to_string());
    match order.as_str() {
        "inventory" => {}
        "reverse_inventory" => hosts.reverse(),
        "sorted" => hosts.sort(),
        "reverse_sorted" => hosts.sort_by(|left, right| right.cmp(left)),
        "shuffle" => fastrand::shuffle(hosts),
        _ => {
            return Err(Diagnostic::input(message!(
                "choice-unknown",
                key = "order",
                value = order,
                choices = "inventory, reverse_inventory, sorted, reverse_sorted, shuffle"
            )));
        }
    }
    Ok(())
}

/// The last size in `serial` goes on for as long as there are hosts.
fn batches<'a>(all: &'a [Name], serial: &Value) -> Result<Vec<&'a [Name]>, Diagnostic> {
    let size = |written: &Value| match written.to_string().strip_suffix('%') {
        Some(share) => {
            number(&share.into(), "serial").map(|share| ((share / 100.0 * all.len() as f64) as usize).max(1))
        }
        None => number(written, "serial").map(|count| if count < 1.0 { all.len() } else { count as usize }),
    };
    let (sizes, mut rest, mut batches) =
        (items(serial).iter().map(size).collect::<Result<Vec<_>, _>>()?, all, Vec::new());
    while !rest.is_empty() {
        let batch;
        (batch, rest) =
            rest.split_at(sizes.get(batches.len()).or(sizes.last()).map_or(rest.len(), |size| rest.len().min(*size)));
        batches.push(batch);
    }
    Ok(batches)
}
