//! The loop. Each source and each handler has a thread, so that a slow one holds up no other.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use core_forge::Forges;
use core_i18n::{Diagnostic, message};
use core_io::Places;
use core_kernel::Cancellation;
use jiff::Timestamp;
use serde_json::json;

use crate::attempt::{self, Turn};
use crate::declaration::OncePer;
use crate::ledger::{self, Ledger};
use crate::plan::Source;
use crate::polling::{self, Watched};
use crate::schedule::Schedule;
use crate::{Entry, Handler, Plan, Signal, Status, journal};

const GLANCE: Duration = Duration::from_millis(50);
/// How soon it notices what another process has done.
const LONGEST_REST: Duration = Duration::from_secs(5);

#[non_exhaustive]
pub enum Event<'a> {
    Ended(&'a Entry),
    /// Another process is running this handler.
    Busy(&'a Handler),
    /// The loop goes on.
    Trouble(Diagnostic),
}

type Listener<'a> = &'a (dyn Fn(Event<'_>) + Sync);

pub struct Worker<'a> {
    plan: &'a Plan,
    /// The forge sources that have a handler, by name.
    sources: BTreeMap<&'a str, (&'a Source, Vec<Watched>)>,
    /// Whose journal the schedules write to.
    own_repo: String,
    cancellation: Cancellation,
}

/// A handler at work.
struct Lane<'a> {
    handler: &'a Handler,
    ledger: Ledger,
    /// Its source has been read since it last looked.
    has_news: AtomicBool,
}

impl<'a> Worker<'a> {
    /// Finds the repositories. Makes no request, and writes nothing.
    pub fn new(
        plan: &'a Plan,
        places: &Places,
        forges: &Forges,
        cancellation: &Cancellation,
    ) -> Result<Self, Diagnostic> {
        let (places, mut sources) = (places.in_directory(plan.root.clone()), BTreeMap::new());
        for source in plan.handlers.iter().map(|handler| &handler.source).filter(|source| source.schedule.is_none()) {
            if !sources.contains_key(&*source.name) {
                sources.insert(&*source.name, (source, polling::watched(source, &places, forges, cancellation)?));
            }
        }
        let own_repo = match polling::remote(&plan.root, cancellation).ok().flatten() {
            Some(address) => format!("{}/{}", address.owner, address.name),
            None => format!("local/{}", plan.root.file_name().unwrap_or_default().to_string_lossy()),
        };
        Ok(Self { plan, sources, own_repo, cancellation: cancellation.clone() })
    }

    fn lanes(&self, writes: bool) -> Result<Vec<Lane<'a>>, Diagnostic> {
        let store = ledger::open_store(self.plan, writes)?;
        let lane = |handler| Lane { handler, ledger: Ledger::new(&store, self.plan, handler), has_news: false.into() };
        Ok(self.plan.handlers.iter().map(lane).collect())
    }

    /// What a run would handle now. Asks the forges, and changes nothing.
    pub fn preview(&self, retry_failed: bool, tell: Listener<'_>) -> Result<Vec<(&'a Handler, Signal)>, Diagnostic> {
        let polled = BTreeMap::from_iter(self.sources.keys().map(|name| (*name, self.poll(name, tell))));
        let (mut planned, now) = (Vec::new(), Timestamp::now());
        for Lane { handler, ledger, .. } in self.lanes(false)? {
            let waiting = ledger.waiting()?;
            let kept = waiting.iter().map(|one| one.signal.clone());
            let signals: Vec<_> = match (&handler.source.schedule, polled.get(&*handler.source.name)) {
                (Some(schedule), _) => match ledger.next_tick(schedule)?.filter(|time| *time <= now) {
                    Some(time) => vec![self.tick(handler, schedule, time)],
                    None => kept.collect(),
                },
                (None, Some((signals, unheard))) => {
                    let is_unheard = |signal: &Signal| unheard.iter().any(|prefix| signal.id.starts_with(prefix));
                    kept.filter(is_unheard).chain(matching(handler, signals)).collect()
                }
                (None, None) => Vec::new(),
            };
            for signal in signals {
                let must_wait = waiting.iter().any(|one| one.signal.id == signal.id && one.due > now);
                if !must_wait && !ledger.has_ended(&signal, retry_failed)? {
                    planned.push((handler, signal));
                }
            }
        }
        Ok(planned)
    }

    /// Until it is cancelled; or `once`, for what is due now.
    pub fn run(&self, once: bool, retry_failed: bool, tell: Listener<'_>) -> Result<(), Diagnostic> {
        let lanes = &self.lanes(true)?;
        lanes.iter().filter(|_| retry_failed).try_for_each(|lane| lane.ledger.forget_failures())?;
        std::thread::scope(|scope| {
            for name in self.sources.keys() {
                scope.spawn(move || self.watch(name, lanes, once, tell));
            }
            for lane in lanes {
                scope.spawn(move || self.serve(lane, once, tell));
            }
        });
        Ok(())
    }

    /// The signals, and the prefixes of the repositories that did not answer.
    fn poll(&self, name: &str, tell: Listener<'_>) -> (Vec<Signal>, Vec<String>) {
        let ((source, watched), mut signals, mut unheard) = (&self.sources[name], Vec::new(), Vec::new());
        for repository in watched {
            match repository.poll(source) {
                Ok(found) => signals.extend(found),
                Err(error) => {
                    unheard.push(repository.prefix());
                    let about = |why| message!("poll-failed", repo = repository.project.full_name(), why = why);
                    if !self.cancellation.is_cancelled() {
                        tell(Event::Trouble(Diagnostic::from(error).reworded(about)));
                    }
                }
            }
        }
        (signals, unheard)
    }

    fn watch(&self, name: &str, lanes: &[Lane<'_>], once: bool, tell: Listener<'_>) {
        while !self.cancellation.is_cancelled() {
            let (signals, unheard) = self.poll(name, tell);
            for lane in lanes.iter().filter(|lane| lane.handler.source.name == name) {
                if let Err(error) = lane.ledger.reconcile(&matching(lane.handler, &signals), &unheard) {
                    tell(Event::Trouble(error.into()));
                }
                lane.has_news.store(true, Ordering::Release);
            }
            if once {
                return;
            }
            self.cancellation.sleep(self.plan.interval);
        }
    }

    fn serve(&self, lane: &Lane<'_>, once: bool, tell: Listener<'_>) {
        // What was left waiting may have been closed since, so the forge is heard first.
        let mut wake = if lane.handler.source.schedule.is_some() { Timestamp::MIN } else { Timestamp::MAX };
        let mut is_first = true;
        loop {
            while !self.cancellation.is_cancelled()
                && !lane.has_news.swap(false, Ordering::Acquire)
                && Timestamp::now() < wake
            {
                std::thread::sleep(GLANCE);
            }
            if self.cancellation.is_cancelled() {
                return;
            }
            let next = self.work(lane, std::mem::take(&mut is_first), tell).unwrap_or_else(|error| {
                tell(Event::Trouble(error));
                None
            });
            if once {
                return;
            }
            wake = next.unwrap_or(Timestamp::MAX).min(Timestamp::now() + LONGEST_REST);
        }
    }

    /// Runs what is due, and says when more will be.
    fn work(&self, lane: &Lane<'_>, is_first: bool, tell: Listener<'_>) -> Result<Option<Timestamp>, Diagnostic> {
        let (Lane { handler, ledger, .. }, schedule) = (lane, lane.handler.source.schedule.as_ref());
        let Some(turn) = Turn::take(self.plan, handler)? else {
            is_first.then(|| tell(Event::Busy(handler)));
            return Ok(None);
        };
        if is_first {
            self.deliver(ledger, None, tell)?;
        }
        let record = |waiting: &_, entry: Entry| {
            ledger.finish(waiting, &entry)?;
            self.deliver(ledger, Some(&entry), tell).map(|()| tell(Event::Ended(&entry)))
        };
        // The turn was free, so whoever began these is gone, and so is the command.
        for waiting in ledger.waiting()?.iter().filter(|waiting| waiting.running.is_some()) {
            record(waiting, attempt::result(self.plan, handler, waiting, Status::Lost))?;
        }
        schedule.map(|schedule| ledger.tick(schedule, |time| self.tick(handler, schedule, time))).transpose()?;
        let now = Timestamp::now();
        for due in
            ledger.waiting()?.iter().take_while(|waiting| waiting.due <= now && !self.cancellation.is_cancelled())
        {
            if let Some(waiting) = ledger.begin(&due.signal.id)? {
                record(&waiting, turn.run(self.plan, handler, &waiting, &self.cancellation))?;
            }
        }
        let tick = schedule.map(|schedule| ledger.next_tick(schedule)).transpose()?.flatten();
        Ok(ledger.waiting()?.first().map(|first| first.due).into_iter().chain(tick).min())
    }

    /// Writes the outbox to the journal. What cannot be written stays for the next time.
    fn deliver(&self, ledger: &Ledger, fresh: Option<&Entry>, tell: Listener<'_>) -> Result<(), Diagnostic> {
        for entry in ledger.outbox()? {
            if let Err(error) =
                journal::append(&self.plan.journal, &entry, fresh.is_none_or(|fresh| fresh.key() != entry.key()))
            {
                tell(Event::Trouble(error));
                break;
            }
            ledger.delivered(&entry)?;
        }
        Ok(())
    }

    fn tick(&self, handler: &Handler, schedule: &Schedule, time: Timestamp) -> Signal {
        let local = time.display_with_offset(schedule.zone.to_offset(time)).to_string();
        Signal {
            id: format!("cron@{time}"),
            source: handler.source.name.clone(),
            kind: "cron".to_owned(),
            repo: self.own_repo.clone(),
            details: json!({ "scheduled_at": local, "schedule": schedule.expression, "timezone": schedule.zone_name() }),
        }
    }
}

fn matching(handler: &Handler, signals: &[Signal]) -> Vec<Signal> {
    let identified = |signal: &Signal| match signal.details["commit"].as_str() {
        Some(commit) if handler.once_per == OncePer::Commit => {
            Signal { id: format!("{}@{commit}", signal.id), ..signal.clone() }
        }
        _ => signal.clone(),
    };
    signals.iter().filter(|signal| handler.filter.accepts(signal)).map(identified).collect()
}
