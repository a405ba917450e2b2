//! Gives the reader of Rust a stack of its own for a deep source. Unoptimised, it takes up to 10 KiB a level, so the
//! deepest source would not fit on the stack of a build script.

use std::thread;

use rsx_lexer::MAX_DEPTH;

/// Up to this many levels are read on the caller's stack.
pub(crate) const SHALLOW: usize = 48;
const BYTES_PER_LEVEL: usize = 64 << 10;

pub(crate) fn on_large_stack<T: Send>(parse: impl Fn() -> T + Sync) -> T {
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(MAX_DEPTH * BYTES_PER_LEVEL);
        match builder.spawn_scoped(scope, &parse) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            // The platform has no threads, or none to spare.
            Err(_) => parse(),
        }
    })
}
