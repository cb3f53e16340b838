//! What one handler has done and has yet to do, in the store. Each change is one transaction, so that several
//! processes and a crash at any moment leave it true.

use std::collections::HashSet;

use core_i18n::{Diagnostic, message};
use core_store::{Page, Store, StoreError, Transaction, View};
use jiff::{SignedDuration, Timestamp};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::schedule::Schedule;
use crate::{Entry, Handler, Plan, Signal, Status};

const VERSION: &str = "1";
const SUCCEEDED: &str = "succeeded";
const FAILED: &str = "failed";

/// A signal that is not done with.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Waiting {
    pub(crate) signal: Signal,
    pub(crate) attempts: u32,
    pub(crate) due: Timestamp,
    /// When the attempt that is under way began.
    pub(crate) running: Option<Timestamp>,
}

/// How far a schedule has been followed.
#[derive(Serialize, Deserialize)]
struct Clock {
    schedule: String,
    seen: Timestamp,
}

#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Standing {
    pub running: bool,
    pub waiting: usize,
    /// The signals that it gave up on.
    pub failed: usize,
    pub next: Option<Timestamp>,
    pub last: Option<Entry>,
}

pub(crate) struct Ledger {
    store: Store,
    /// By signal.
    waiting: String,
    /// By signal: whether it succeeded.
    ended: String,
    /// Results that the journal does not have yet.
    outbox: String,
    /// `clock` and `last`.
    notes: String,
}

/// A reader of no file gets an empty store, and leaves none behind.
pub(crate) fn open_store(plan: &Plan, writes: bool) -> Result<Store, Diagnostic> {
    let store = if writes || plan.database.exists() { Store::open(&plan.database)? } else { Store::in_memory()? };
    match store.get("format", "version")? {
        Some(found) if found != VERSION => {
            return Err(Diagnostic::input(message!("records-newer")).in_file(&plan.database));
        }
        None if writes => store.set("format", "version", VERSION, None)?,
        _ => {}
    }
    Ok(store)
}

fn parse<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, StoreError> {
    serde_json::from_slice(bytes)
        .map_err(|error| StoreError::Damaged { file: Default::default(), cause: error.to_string() })
}

fn get<T: DeserializeOwned>(view: &View<'_>, group: &str, key: &str) -> Result<Option<T>, StoreError> {
    view.get(group, key)?.map(|text| parse(text.as_bytes())).transpose()
}

fn all<T: DeserializeOwned>(view: &View<'_>, group: &str) -> Result<Vec<T>, StoreError> {
    view.entries(Some(group), Page::default())?.iter().map(|entry| parse(&entry.value)).collect()
}

fn put(transaction: &mut Transaction<'_>, group: &str, key: &str, value: &impl Serialize) -> Result<(), StoreError> {
    transaction.set(group, key, &json!(value).to_string(), None)
}

impl Ledger {
    pub(crate) fn new(store: &Store, plan: &Plan, handler: &Handler) -> Self {
        let [waiting, ended, outbox, notes] =
            ["waiting", "ended", "outbox", "notes"].map(|part| json!([plan.name, handler.name, part]).to_string());
        Self { store: store.clone(), waiting, ended, outbox, notes }
    }

    /// Soonest first.
    pub(crate) fn waiting(&self) -> Result<Vec<Waiting>, StoreError> {
        let mut waiting: Vec<Waiting> = self.store.read(|view| all(view, &self.waiting))?;
        waiting.sort_by_key(|one| (one.due, one.signal.details["number"].as_u64()));
        Ok(waiting)
    }

    pub(crate) fn has_ended(&self, signal: &Signal, unless_failed: bool) -> Result<bool, StoreError> {
        Ok(self.store.get(&self.ended, &signal.id)?.is_some_and(|ending| !(unless_failed && ending == FAILED)))
    }

    /// `signals` are all that there are, but for those that begin with one of `unheard`.
    pub(crate) fn reconcile(&self, signals: &[Signal], unheard: &[String]) -> Result<(), StoreError> {
        self.store.write(|transaction| self.replace(transaction, signals, unheard))
    }

    fn replace(
        &self,
        transaction: &mut Transaction<'_>,
        signals: &[Signal],
        unheard: &[String],
    ) -> Result<(), StoreError> {
        let (present, now) = (HashSet::<_>::from_iter(signals.iter().map(|signal| &signal.id)), Timestamp::now());
        for Waiting { signal: Signal { id, .. }, running, .. } in all(transaction, &self.waiting)? {
            if running.is_none() && !present.contains(&id) && !unheard.iter().any(|prefix| id.starts_with(prefix)) {
                transaction.delete(&self.waiting, &id)?;
            }
        }
        for signal in signals {
            let waiting = match get::<Waiting>(transaction, &self.waiting, &signal.id)? {
                Some(waiting) if waiting.signal == *signal => continue,
                Some(waiting) => Waiting { signal: signal.clone(), ..waiting },
                None if transaction.get(&self.ended, &signal.id)?.is_some() => continue,
                None => Waiting { signal: signal.clone(), attempts: 0, due: now, running: None },
            };
            put(transaction, &self.waiting, &signal.id, &waiting)?;
        }
        Ok(())
    }

    /// A new schedule looks back a minute, for a run that the system's cron started at that very time.
    fn clock(&self, view: &View<'_>, schedule: &Schedule, now: Timestamp) -> Result<(Clock, bool), StoreError> {
        let schedule = format!("{} {}", schedule.expression, schedule.zone_name());
        let kept = get::<Clock>(view, &self.notes, "clock")?;
        let seen = (now - SignedDuration::from_mins(1)).max(kept.as_ref().map_or(Timestamp::MIN, |clock| clock.seen));
        Ok(kept
            .filter(|clock| clock.schedule == schedule)
            .map_or((Clock { schedule, seen }, true), |clock| (clock, false)))
    }

    /// Its next time, which may have passed.
    pub(crate) fn next_tick(&self, schedule: &Schedule) -> Result<Option<Timestamp>, StoreError> {
        let now = Timestamp::now();
        let (Clock { seen, .. }, _) = self.store.read(|view| self.clock(view, schedule, now))?;
        Ok(schedule.latest(seen, now).or_else(|| schedule.after(seen)))
    }

    /// If its time has come, that signal takes the place of any earlier one.
    pub(crate) fn tick(&self, schedule: &Schedule, signal: impl FnOnce(Timestamp) -> Signal) -> Result<(), StoreError> {
        self.store.write(|transaction| {
            let now = Timestamp::now();
            let (mut clock, is_new) = self.clock(transaction, schedule, now)?;
            match schedule.latest(clock.seen, now) {
                Some(time) => {
                    self.replace(transaction, &[signal(time)], &[])?;
                    clock.seen = time;
                }
                None if is_new => self.replace(transaction, &[], &[])?,
                None => return Ok(()),
            }
            put(transaction, &self.notes, "clock", &clock)
        })
    }

    /// `None` if it was withdrawn or dealt with meanwhile.
    pub(crate) fn begin(&self, id: &str) -> Result<Option<Waiting>, StoreError> {
        self.store.write(|transaction| {
            let now = Timestamp::now();
            let found = get::<Waiting>(transaction, &self.waiting, id)?.filter(|waiting| waiting.due <= now);
            let begun = found.map(|waiting| Waiting { attempts: waiting.attempts + 1, running: Some(now), ..waiting });
            begun.map(|begun| put(transaction, &self.waiting, id, &begun).map(|()| begun)).transpose()
        })
    }

    pub(crate) fn finish(&self, waiting: &Waiting, entry: &Entry) -> Result<(), StoreError> {
        let id = &waiting.signal.id;
        self.store.write(|transaction| {
            match entry.retry_at {
                Some(due) => put(transaction, &self.waiting, id, &Waiting { due, running: None, ..waiting.clone() })?,
                None => drop(transaction.delete(&self.waiting, id)?),
            }
            // The clock is what keeps a time from coming twice.
            if entry.retry_at.is_none() && waiting.signal.kind != "cron" {
                transaction.set(
                    &self.ended,
                    id,
                    if entry.status == Status::Succeeded { SUCCEEDED } else { FAILED },
                    None,
                )?;
            }
            put(transaction, &self.notes, "last", entry)?;
            put(transaction, &self.outbox, &entry.key(), entry)
        })
    }

    pub(crate) fn outbox(&self) -> Result<Vec<Entry>, StoreError> {
        self.store.read(|view| all(view, &self.outbox))
    }

    pub(crate) fn delivered(&self, entry: &Entry) -> Result<(), StoreError> {
        self.store.write(|transaction| transaction.delete(&self.outbox, &entry.key()).map(drop))
    }

    fn failures(&self, view: &View<'_>) -> Result<Vec<String>, StoreError> {
        let ended = view.entries(Some(&self.ended), Page::default())?;
        Ok(ended.into_iter().filter(|entry| entry.value == FAILED.as_bytes()).map(|entry| entry.key).collect())
    }

    pub(crate) fn forget_failures(&self) -> Result<(), StoreError> {
        self.store.write(|transaction| {
            self.failures(transaction)?.iter().try_for_each(|id| transaction.delete(&self.ended, id).map(drop))
        })
    }

    fn standing(&self, handler: &Handler) -> Result<Standing, StoreError> {
        let (running, waiting): (Vec<_>, Vec<_>) = self.waiting()?.into_iter().partition(|one| one.running.is_some());
        let tick = handler.source.schedule.as_ref().map(|schedule| self.next_tick(schedule)).transpose()?.flatten();
        let (failures, last) = self.store.read(|view| Ok((self.failures(view)?, get(view, &self.notes, "last")?)))?;
        let next = waiting.first().map(|first| first.due).into_iter().chain(tick).min();
        Ok(Standing { running: !running.is_empty(), waiting: waiting.len(), failed: failures.len(), next, last })
    }
}

impl Plan {
    /// One for each handler. Asks no forge.
    pub fn standings(&self) -> Result<Vec<Standing>, Diagnostic> {
        let store = open_store(self, false)?;
        let standing = |handler| {
            let standing = Ledger::new(&store, self, handler).standing(handler)?;
            let was_cut_off = standing.running && !crate::attempt::Turn::is_taken(self, handler);
            Ok(if was_cut_off {
                Standing { running: false, waiting: standing.waiting + 1, ..standing }
            } else {
                standing
            })
        };
        self.handlers.iter().map(standing).collect()
    }
}
