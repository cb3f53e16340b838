//! A typed service container and message bus.
//!
//! A command fills a [`Bundle`] with the services and handlers it may use, and that is all it can do:
//! a task with no handler is refused. Knows nothing of terminals, files or any particular service.
//!
//! ```
//! use core_kernel::{Bundle, Query};
//!
//! struct Greeting(&'static str);
//! struct Greet(&'static str);
//! impl Query for Greet { type Answer = String; }
//!
//! let mut bundle = Bundle::default();
//! bundle.service("greeting", |_| Ok(Greeting("Hello")));
//! bundle.on_query(|kernel, Greet(name): &Greet| Ok(Some(format!("{} {name}", kernel.get::<Greeting>()?.0))));
//! assert_eq!(bundle.assemble()?.query(&Greet("world"))?, "Hello world");
//! # Ok::<(), core_i18n::Diagnostic>(())
//! ```

mod bundle;
mod cancellation;
mod dispatch;
mod error;
mod progress;
mod services;

use std::any::Any;
use std::sync::Arc;

use core_i18n::Diagnostic;

pub use bundle::{Bundle, ServiceBuilder};
pub use cancellation::Cancellation;
pub use dispatch::{Action, Completed, Query, Task, TaskId};
pub use error::KernelError;
pub use progress::{Activity, Progress};
pub use services::{Needs, ServiceNode};

core_i18n::catalogue!();

/// An assembled [`Bundle`]. Clones share everything.
#[derive(Clone)]
pub struct Kernel(Arc<Shared>);

struct Shared {
    services: services::Services,
    bus: dispatch::Bus,
    cancellation: Cancellation,
}

impl Kernel {
    /// The service of this type, started now, after what it needs, if this is its first use.
    pub fn get<T: Any + Send + Sync>(&self) -> Result<Arc<T>, Diagnostic> {
        self.0.services.get(&self.0.cancellation)
    }

    /// Every service and what it needs, started or not.
    pub fn services(&self) -> Vec<ServiceNode> {
        self.0.services.graph()
    }

    /// Cancelled on Ctrl-C, and when the kernel stops.
    pub fn cancellation(&self) -> &Cancellation {
        &self.0.cancellation
    }

    /// Ends background tasks, then stops the started services in reverse order. One that fails to stop
    /// does not keep the others running.
    pub fn stop(&self) -> Vec<Diagnostic> {
        self.0.cancellation.cancel();
        self.wait_for_background();
        self.0.services.stop()
    }
}
