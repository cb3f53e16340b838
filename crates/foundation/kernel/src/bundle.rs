use std::any::Any;
use std::marker::PhantomData;
use std::sync::Arc;

use core_i18n::Diagnostic;

use crate::dispatch::Bus;
use crate::services::{Definition, Key, Services};
use crate::{Action, Cancellation, Kernel, KernelError, Needs, Query, Shared, Task};

/// The services and handlers that one command may use.
#[derive(Default)]
pub struct Bundle {
    services: Vec<Definition>,
    bus: Bus,
}

impl Bundle {
    /// A service that is built on first use. A second one of the same type takes the place of the
    /// first, which is how a test or a flag substitutes one.
    pub fn service<T: Any + Send + Sync>(
        &mut self,
        name: &'static str,
        start: impl Fn(&Needs<'_>) -> Result<T, Diagnostic> + Send + Sync + 'static,
    ) -> ServiceBuilder<'_, T> {
        self.define(Definition::new::<T>(name, Box::new(move |needs| Ok(Arc::new(start(needs)?)))))
    }

    /// A service that exists already.
    pub fn instance<T: Any + Send + Sync>(&mut self, name: &'static str, value: T) -> ServiceBuilder<'_, T> {
        let value = Arc::new(value);
        self.define(Definition::new::<T>(name, Box::new(move |_| Ok(value.clone()))))
    }

    fn define<T>(&mut self, definition: Definition) -> ServiceBuilder<'_, T> {
        self.services.retain(|earlier| earlier.key.id != definition.key.id);
        ServiceBuilder { definition: self.services.push_mut(definition), service: PhantomData }
    }

    pub fn on_action<A: Action>(
        &mut self,
        handler: impl Fn(&Kernel, &A) -> Result<(), Diagnostic> + Send + Sync + 'static,
    ) {
        self.bus.add(move |kernel, action: &A| handler(kernel, action).map(Some));
    }

    /// A handler that returns `Ok(None)` leaves the query to the next one.
    pub fn on_query<Q: Query>(
        &mut self,
        handler: impl Fn(&Kernel, &Q) -> Result<Option<Q::Answer>, Diagnostic> + Send + Sync + 'static,
    ) {
        self.bus.add(handler);
    }

    /// A handler that returns `Ok(None)` leaves the task to the next one.
    pub fn on_task<T: Task>(
        &mut self,
        handler: impl Fn(&Kernel, &T) -> Result<Option<T::Outcome>, Diagnostic> + Send + Sync + 'static,
    ) {
        self.bus.add(handler);
    }

    /// Checks the wiring. Nothing is started yet.
    pub fn assemble(self) -> Result<Kernel, KernelError> {
        self.assemble_within(&Cancellation::new())
    }

    /// For work inside other work: `outer` cancels it too, and its end does not cancel `outer`.
    pub fn assemble_within(self, outer: &Cancellation) -> Result<Kernel, KernelError> {
        let services = Services::new(self.services)?;
        Ok(Kernel(Arc::new(Shared { services, bus: self.bus, cancellation: outer.child() })))
    }
}

pub struct ServiceBuilder<'a, T> {
    definition: &'a mut Definition,
    service: PhantomData<T>,
}

impl<T: Any + Send + Sync> ServiceBuilder<'_, T> {
    /// `Other` starts before this service and stops after it.
    pub fn needs<Other: Any>(self) -> Self {
        self.definition.needs.push(Key::of::<Other>());
        self
    }

    pub fn on_stop(self, stop: impl Fn(&T) -> Result<(), Diagnostic> + Send + Sync + 'static) -> Self {
        self.definition.stop = Some(Box::new(move |service| service.downcast_ref().map_or(Ok(()), &stop)));
        self
    }
}
