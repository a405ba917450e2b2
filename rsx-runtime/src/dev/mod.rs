//! Lets `rsxc dev` replace the static markup of a running program. Only its builds have the cfg `rsx_dev`.
//!
//! A patch is applied between renders, and only if nothing that was rendered with the old markup is still around.
//! Otherwise it is refused, and `rsxc dev` restarts the program.

mod document;
mod kept;
mod link;
mod state;
mod tracked;

use std::cell::Cell;

pub(crate) use link::is_linked;
pub(crate) use tracked::{Streamed, Tracked, TrackedPage, follow};

use crate::Buffer;

thread_local! {
    /// The last gap that this thread wrote and how deep in its stack, which tells one render from another.
    static LAST_GAP: Cell<(state::GapId, kept::StackDepth)> = const { Cell::new(((0, 0), 0)) };
    /// The renders that this thread is in. One that moves to another thread makes it wrong, which costs only time.
    static DEPTH: Cell<usize> = const { Cell::new(0) };
}

impl Buffer {
    /// Writes a stretch of static markup, which was `compiled` when the program was built.
    #[doc(hidden)]
    pub fn __rsx_gap(&mut self, file: u64, index: u64, compiled: &'static str) {
        LAST_GAP.set(((file, index), kept::stack_depth()));
        self.text.push(state::lock().write((file, index), compiled));
    }
}

/// Holds patches off for as long as it lives.
pub struct Rendering(());

impl Rendering {
    /// Starts a render, or a part of one.
    pub fn start() -> Self {
        let is_outermost = DEPTH.replace(DEPTH.get() + 1) == 0;
        let mut state = if is_outermost { state::lock_after_patch() } else { state::lock() };
        state.renders += 1;
        Self(())
    }
}

impl Drop for Rendering {
    fn drop(&mut self) {
        DEPTH.set(DEPTH.get().saturating_sub(1));
        state::lock().renders -= 1;
    }
}

/// A name for the present markup that no other markup has. Cached fragments are stored under it.
pub(crate) fn version() -> String {
    state::lock().patch.version.clone()
}
