//! Lets `rsxc dev` replace the static markup of a running program. Only its builds have the cfg `rsx_dev`.
//!
//! A patch is applied between renders, and only if no `Html` that was rendered with the old markup is still around.
//! Otherwise, or if the old markup turns up later, `rsxc dev` restarts the program.

mod document;
mod kept;
mod link;
mod state;
mod strings;
mod tracked;

use std::cell::Cell;

pub(crate) use link::is_linked;
pub use strings::{current_string, leak};
#[cfg(any(feature = "actix-web", feature = "axum"))]
pub(crate) use tracked::Sending;
pub(crate) use tracked::{Followed, Streamed, Tracked, TrackedPage, check_age, follow};

use crate::Buffer;
use state::Usage;

thread_local! {
    /// The first rank of the innermost render that this thread is in. A render that waits can make it wrong, which
    /// costs some time or a restart.
    static FIRST_RANK: Cell<Option<usize>> = const { Cell::new(None) };
}

impl Buffer {
    /// Writes a stretch of static markup, which was `compiled` when the program was built.
    #[doc(hidden)]
    pub fn __rsx_gap(&mut self, file: u64, index: u64, compiled: &'static str) {
        self.text.push(state::lock().read((file, index), compiled, Usage::Markup));
    }
}

/// Holds patches off for as long as it lives.
pub struct Rendering {
    outer_first_rank: Option<usize>,
}

impl Rendering {
    /// Starts a render, or a part of one.
    pub fn start() -> Self {
        let outer_first_rank = FIRST_RANK.get();
        let mut state = if outer_first_rank.is_none() { state::lock_after_patch() } else { state::lock() };
        state.start_render();
        FIRST_RANK.set(Some(state.next_rank()));
        Self { outer_first_rank }
    }
}

impl Drop for Rendering {
    fn drop(&mut self) {
        let is_last = state::lock().end_render();
        FIRST_RANK.set(if is_last { None } else { self.outer_first_rank });
    }
}

/// A name for the present markup that no other markup has. Cached fragments are stored under it.
pub(crate) fn version() -> String {
    state::lock().patch.version.clone()
}
