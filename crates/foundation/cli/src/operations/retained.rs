use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError};

use core_kernel::Kernel;

/// What a command keeps from one call to the next, by type.
#[derive(Clone, Default)]
pub struct Retained(Arc<Mutex<Vec<Arc<dyn Any + Send + Sync>>>>);

impl Retained {
    /// The same for every call of one server. On the command line it is new, and ends with its last use.
    pub fn get<T: Any + Default + Send + Sync>(kernel: &Kernel) -> Arc<T> {
        let Ok(retained) = kernel.get::<Self>() else { return Arc::default() };
        let mut all = retained.0.lock().unwrap_or_else(PoisonError::into_inner);
        all.iter().find_map(|one| one.clone().downcast().ok()).unwrap_or_else(|| {
            let new = Arc::<T>::default();
            all.push(new.clone());
            new
        })
    }
}
