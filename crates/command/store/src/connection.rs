//! A server reads the store many thousands of times a second, and opening it costs far more than a read.

use std::fs::Metadata;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use core_command_line::operations::Retained;
use core_kernel::Kernel;
use core_store::{Store, StoreError};

/// With the device and number of its file, which may since have been replaced.
type Open = Mutex<Option<((u64, u64), Store)>>;

/// Never used for writing, so that no reader waits behind a writer who waits for another process.
pub(crate) fn for_reading(kernel: &Kernel, path: &Path, file: &Metadata) -> Result<Store, StoreError> {
    let (open, identity) = (Retained::get::<Open>(kernel), (file.dev(), file.ino()));
    let mut open = open.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((_, store)) = open.as_ref().filter(|(known, _)| *known == identity) {
        return Ok(store.clone());
    }
    *open = None;
    Ok(open.insert((identity, Store::open(path)?)).1.clone())
}
