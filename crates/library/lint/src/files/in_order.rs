use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::{Files, SourceFile, Tally};

/// Matching follows the nesting of the source, which the engine bounds.
const STACK_BYTES: usize = 16 * 1024 * 1024;

/// Each worker may hold a file and its tree, so their number bounds the memory.
pub(super) fn workers() -> usize {
    thread::available_parallelism().map_or(1, usize::from).min(8)
}

impl Files<'_> {
    /// Works on the files in parallel and passes each result on as soon as those before it are, so that
    /// a report is sorted without being held. `work` also gets a buffer to read into.
    pub(crate) fn in_order<T: Send>(
        &self,
        work: impl Fn(&SourceFile, &mut Vec<u8>, &mut Tally) -> T + Sync,
        pass_on: impl FnMut(T) + Send,
    ) -> Tally {
        let (taken, passing) = (AtomicUsize::new(0), Mutex::new((0, BTreeMap::new(), self.tally.clone(), pass_on)));
        let worker = || {
            let mut buffer = Vec::new();
            while !self.cancellation.is_cancelled() {
                let (index, mut tally) = (taken.fetch_add(1, Ordering::Relaxed), Tally::default());
                let Some(file) = self.all.get(index) else { break };
                let result = work(file, &mut buffer, &mut tally);
                let (next, waiting, total, pass_on) = &mut *passing.lock().unwrap_or_else(PoisonError::into_inner);
                waiting.insert(index, (result, tally));
                while let Some((result, tally)) = waiting.remove(next) {
                    total.add(tally);
                    pass_on(result);
                    *next += 1;
                }
            }
        };
        thread::scope(|scope| {
            let spawn = |_| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, worker).ok();
            if (0..workers().min(self.all.len())).filter_map(spawn).count() == 0 {
                worker();
            }
        });
        let mut tally = passing.into_inner().unwrap_or_else(PoisonError::into_inner).2;
        if self.cancellation.is_cancelled() {
            tally.errors.push(core_i18n::Diagnostic::interrupted());
        }
        tally.skipped.sort();
        tally.skipped.dedup();
        tally
    }
}
