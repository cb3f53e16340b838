//! What turns a runaway template into an error.

use std::cell::Cell;

use core_i18n::message;

use crate::error::Result;

/// Half of the smallest stack that we run on, the main thread's.
const STACK: usize = 4 << 20;
const STEPS: usize = 20_000_000;
const TEXT: usize = 256 << 20;
const ITEMS: usize = 5_000_000;
/// Of a value that leaves the crate, whose readers recurse freely.
pub(crate) const DEPTH: usize = 128;

thread_local! {
    static STACK_BASE: Cell<usize> = const { Cell::new(0) };
    static STEPS_TAKEN: Cell<usize> = const { Cell::new(0) };
    static DROPS_OPEN: Cell<usize> = const { Cell::new(0) };
}

fn stack_position() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

/// Starts the count, unless a caller further up already has.
pub(crate) fn bounded<T>(work: impl FnOnce() -> T) -> T {
    if STACK_BASE.get() != 0 {
        return work();
    }
    STACK_BASE.set(stack_position());
    STEPS_TAKEN.set(0);
    let outcome = work();
    STACK_BASE.set(0);
    outcome
}

/// For every function that may recurse or repeat at a template's bidding.
pub(crate) fn step() -> Result<()> {
    let base = STACK_BASE.get();
    if base == 0 {
        return Ok(());
    }
    if base.abs_diff(stack_position()) > STACK {
        return Err(message!("too-deep").into());
    }
    if STEPS_TAKEN.replace(STEPS_TAKEN.get() + 1) > STEPS {
        return Err(message!("too-large").into());
    }
    Ok(())
}

pub(crate) fn text(length: usize) -> Result<usize> {
    if length > TEXT { Err(message!("too-large").into()) } else { Ok(length) }
}

pub(crate) fn items(count: usize) -> Result<usize> {
    if count > ITEMS { Err(message!("too-large").into()) } else { Ok(count) }
}

/// A loop can nest lists deeper than the stack can drop them; the innermost are leaked instead.
pub(crate) fn release<T>(contents: T) {
    let open = DROPS_OPEN.get();
    if open > 4 * DEPTH {
        return std::mem::forget(contents);
    }
    DROPS_OPEN.set(open + 1);
    drop(contents);
    DROPS_OPEN.set(open);
}
