//! Gives the compiler the same stack on every system and thread.

use std::{panic, thread};

/// The deepest source needs more than the 1 MiB that Windows gives a main thread.
pub const STACK_BYTES: usize = 8 << 20;

/// Runs `work` on a thread with a stack of [`STACK_BYTES`], or on this one if no other can be started.
pub fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    thread::scope(|scope| match thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
        Ok(thread) => thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload)),
        Err(_) => work(),
    })
}
