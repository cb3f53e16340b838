use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread::{self, JoinHandle};

use core_i18n::{Diagnostic, message};

use crate::error::short_name;
use crate::{Kernel, KernelError};

/// Something that happened, told to every handler.
pub trait Action: Any {}

/// A question with no side effects.
pub trait Query: Any {
    type Answer: Any;
}

/// Work with side effects.
pub trait Task: Any + Send {
    type Outcome: Any;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TaskId(u64);

/// The action that reports the end of a background task.
#[non_exhaustive]
pub struct Completed<T: Task> {
    pub id: TaskId,
    pub task: T,
    pub result: Result<T::Outcome, Diagnostic>,
}

impl<T: Task> Action for Completed<T> {}

type Handler<M, R> = Box<dyn Fn(&Kernel, &M) -> Result<Option<R>, Diagnostic> + Send + Sync>;

#[derive(Default)]
pub(crate) struct Bus {
    handlers: HashMap<TypeId, Vec<Box<dyn Any + Send + Sync>>>,
    background: Mutex<Vec<JoinHandle<()>>>,
    last_id: AtomicU64,
}

impl Bus {
    pub(crate) fn add<M: Any, R: Any>(
        &mut self,
        handler: impl Fn(&Kernel, &M) -> Result<Option<R>, Diagnostic> + Send + Sync + 'static,
    ) {
        let handler: Handler<M, R> = Box::new(handler);
        self.handlers.entry(TypeId::of::<M>()).or_default().push(Box::new(handler));
    }
}

impl Kernel {
    /// Tells every handler, and returns the errors of those that failed.
    pub fn action<A: Action>(&self, action: &A) -> Vec<Diagnostic> {
        self.replies::<A, ()>(action).filter_map(Result::err).collect()
    }

    /// The answer of the first handler that has one.
    pub fn query<Q: Query>(&self, query: &Q) -> Result<Q::Answer, Diagnostic> {
        self.first_reply(query)
    }

    /// The answer or error of every handler that has one.
    pub fn query_all<Q: Query>(&self, query: &Q) -> Vec<Result<Q::Answer, Diagnostic>> {
        self.replies(query).collect()
    }

    /// Has the first willing handler do the work.
    pub fn perform<T: Task>(&self, task: &T) -> Result<T::Outcome, Diagnostic> {
        self.first_reply(task)
    }

    /// [`Kernel::perform`] on a thread of its own. A [`Completed`] action with this id always follows.
    pub fn perform_in_background<T: Task>(&self, task: T) -> Result<TaskId, Diagnostic> {
        let id = TaskId(self.0.bus.last_id.fetch_add(1, Ordering::Relaxed) + 1);
        let kernel = self.clone();
        let work = move || {
            let result = catch_unwind(AssertUnwindSafe(|| kernel.perform(&task)))
                .unwrap_or_else(|_| Err(Diagnostic::failed(message!("task-crashed", name = short_name::<T>()))));
            kernel.announce(&Completed { id, task, result });
        };
        let handle = thread::Builder::new().spawn(work).map_err(|error| {
            Diagnostic::failed(message!("task-crashed", name = short_name::<T>())).with_cause(&error)
        })?;
        let mut background = self.0.bus.background.lock().unwrap_or_else(PoisonError::into_inner);
        background.retain(|earlier| !earlier.is_finished());
        background.push(handle);
        Ok(id)
    }

    /// Returns once every background task has ended and been reported.
    pub fn wait_for_background(&self) {
        let next = || self.0.bus.background.lock().unwrap_or_else(PoisonError::into_inner).pop();
        while let Some(handle) = next() {
            if handle.join().is_err() {
                tracing::error!("a completion handler panicked");
            }
        }
    }

    /// An action whose listeners must not be able to fail the work they are watching.
    pub(crate) fn announce<A: Action>(&self, action: &A) {
        for error in self.action(action) {
            tracing::warn!(%error, action = short_name::<A>(), "a listener failed");
        }
    }

    fn first_reply<M: Any, R: Any>(&self, message: &M) -> Result<R, Diagnostic> {
        self.replies(message).next().unwrap_or_else(|| Err(KernelError::NoHandler(short_name::<M>()).into()))
    }

    fn replies<M: Any, R: Any>(&self, message: &M) -> impl Iterator<Item = Result<R, Diagnostic>> {
        let handlers = self.0.bus.handlers.get(&TypeId::of::<M>()).into_iter().flatten();
        handlers.filter_map(move |handler| handler.downcast_ref::<Handler<M, R>>()?(self, message).transpose())
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use core_i18n::Message;

    use super::*;
    use crate::Bundle;

    struct Number(u8);
    impl Query for Number {
        type Answer = u8;
    }

    struct Halve(u8);
    impl Task for Halve {
        type Outcome = u8;
    }

    struct Rang;
    impl Action for Rang {}

    #[test]
    fn a_query_goes_to_the_first_or_every_responder_good() {
        let mut bundle = Bundle::default();
        bundle.on_query(|_, _: &Number| Ok(None));
        bundle.on_query(|_, Number(number): &Number| Ok(Some(number + 1)));
        bundle.on_query(|_, Number(number): &Number| Ok(Some(number + 2)));
        let kernel = bundle.assemble().unwrap();
        assert_eq!(kernel.query(&Number(1)).unwrap(), 2);
        assert_eq!(kernel.query_all(&Number(1)).into_iter().flatten().collect::<Vec<_>>(), [2, 3]);
    }

    #[test]
    fn an_action_reaches_every_handler_and_gathers_errors_bad() {
        let mut bundle = Bundle::default();
        for text in ["first", "second"] {
            bundle.on_action(move |_, _: &Rang| Err(Diagnostic::failed(Message::verbatim(text))));
        }
        let errors = bundle.assemble().unwrap().action(&Rang);
        assert_eq!(errors.iter().map(ToString::to_string).collect::<Vec<_>>(), ["first", "second"]);
    }

    #[test]
    fn a_task_outside_the_bundle_is_refused_bad() {
        let error = Bundle::default().assemble().unwrap().perform(&Halve(2)).unwrap_err();
        assert_eq!(error.to_string(), "this command is not permitted to do Halve");
    }

    #[test]
    fn background_tasks_report_their_end_even_after_a_panic_ugly() {
        let (sender, receiver) = mpsc::channel();
        let mut bundle = Bundle::default();
        bundle.on_task(|_, Halve(number): &Halve| if number % 2 == 0 { Ok(Some(number / 2)) } else { panic!("odd") });
        bundle.on_action(move |_, done: &Completed<Halve>| {
            sender.send((done.id, done.result.clone().ok())).unwrap();
            Ok(())
        });
        let kernel = bundle.assemble().unwrap();
        let ids = [8, 3].map(|number| kernel.perform_in_background(Halve(number)).unwrap());
        kernel.stop();
        let mut ended: Vec<_> = receiver.try_iter().collect();
        ended.sort();
        assert_eq!(ended, [(ids[0], Some(4)), (ids[1], None)]);
    }
}
