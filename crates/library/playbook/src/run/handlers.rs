//! Handlers run in the order they are written, each once for the hosts that notified it.

use std::collections::HashSet;
use std::sync::Arc;

use core_i18n::{Diagnostic, message};

use super::stage::{Failed, Place, Stage, without};
use crate::model::Task;
use crate::variables::View;
use crate::{Name, items, lock};

impl Stage<'_> {
    pub(super) fn notify(&self, topics: &[String], host: &Name, task: &Task) -> Result<(), Diagnostic> {
        self.handlers_for(topics).map_err(|error| task.location.iter().cloned().fold(error, Diagnostic::at))?;
        lock(&self.progress).topics.entry(host.clone()).or_default().extend(topics.iter().cloned());
        Ok(())
    }

    /// Of several with one name only one is run: the first in the play, or else in the last role that has one.
    /// So is each that listens for it.
    fn handlers_for(&self, topics: &[String]) -> Result<Vec<usize>, Diagnostic> {
        let (handlers, mut chosen) =
            (if topics.is_empty() { Vec::new() } else { lock(&self.progress).handlers.clone() }, Vec::new());
        let mut described = Vec::new();
        let (numbered, owner) = (Vec::from_iter(handlers.iter().enumerate()), |handler: &Task| {
            handler.frame.nearest_role().map(Arc::as_ptr)
        });
        for &(index, handler) in numbered.chunk_by(|left, right| owner(left.1) == owner(right.1)).rev().flatten() {
            let view = View::new(self.world, self.play, &handler.frame, None)?;
            let names = handler.name.as_ref().map(|_| [handler.title(Some(&view)), handler.bare_title(Some(&view))]);
            let listens =
                handler.frame.chain().find_map(|frame| frame.keywords.get("listen")).into_iter().flat_map(items);
            described.push((index, names, Vec::from_iter(listens.map(ToString::to_string))));
        }
        for topic in topics {
            let (before, mut seen) = (chosen.len(), HashSet::new());
            chosen.extend(
                described
                    .iter()
                    .find(|(_, names, _)| names.as_ref().is_some_and(|names| names.contains(topic)))
                    .map(|(index, ..)| *index),
            );
            let listeners = described.iter().filter(|(_, names, topics)| {
                topics.contains(topic) && names.as_ref().is_none_or(|[_, name]| seen.insert(name))
            });
            chosen.extend(listeners.map(|(index, ..)| *index));
            if chosen.len() == before {
                let names = described.iter().filter_map(|(_, names, _)| Some(names.as_ref()?[1].as_str()));
                return Err(Diagnostic::input(message!("handler-absent", name = topic))
                    .with_hint(core_i18n::did_you_mean(topic, names)));
            }
        }
        Ok(chosen)
    }

    pub(super) fn flush(&self, hosts: &[Name], place: Place) -> Failed {
        let (mut failed, place) = (Vec::new(), Place { in_handlers: true, ..place });
        for index in 0.. {
            for host in hosts {
                let topics = Vec::from_iter(lock(&self.progress).topics.remove(host).unwrap_or_default());
                let chosen = self.handlers_for(&topics)?;
                lock(&self.progress).notified.entry(host.clone()).or_default().extend(chosen);
            }
            let Some(handler) = lock(&self.progress).handlers.get(index).cloned() else { break };
            let mut due = self.going(&without(hosts, &failed));
            due.retain(|host| {
                lock(&self.progress).notified.get_mut(host).is_some_and(|notified| notified.remove(&index))
            });
            failed.extend(self.task(&handler, &due, place)?);
        }
        Ok(failed)
    }
}
