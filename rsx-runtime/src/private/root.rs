//! A tag as a value: its buffer, and the size that it learns from earlier renders.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::Returnable;
use crate::html::most_spare;
use crate::{Buffer, Html};

/// Room for the writes that ask for more than they use.
const SLACK: usize = 48;

/// The capacity that the next render of one tag starts with.
#[derive(Default)]
pub struct SizeHint(AtomicUsize);

impl SizeHint {
    /// Nothing is known yet.
    #[inline]
    pub const fn new() -> Self {
        Self(AtomicUsize::new(0))
    }

    /// Runs only when the hint was wrong, so threads that render alike pages just read it.
    fn learn(&self, started_with: usize, len: usize) {
        let most = len + most_spare(len);
        // An eighth more, for pages that differ a little.
        let wanted = len + len / 8 + SLACK;
        // A hint can hold the result and still be short, since a render may take text back.
        let raised = (started_with + started_with / 4).min(most);
        let was_too_large = started_with > most;
        let hint = if was_too_large { wanted } else { wanted.max(raised) };
        if hint != started_with {
            self.0.store(hint, Relaxed);
        }
    }
}

/// The render of a tag that is not in output position.
pub struct Root {
    buffer: Buffer,
    hint: &'static SizeHint,
    started_with: usize,
    #[cfg(rsx_dev)]
    _rendering: crate::dev::Rendering,
}

impl Root {
    /// Where the tag is written.
    #[inline]
    pub fn buffer(&mut self) -> &mut Buffer {
        &mut self.buffer
    }

    /// Whether the hint was right.
    #[inline]
    fn fits(&self) -> bool {
        let (len, capacity) = (self.buffer.text.len(), self.buffer.text.capacity());
        capacity == self.started_with && capacity - len <= most_spare(len)
    }
}

/// Starts a render.
#[inline]
pub fn start(hint: &'static SizeHint) -> Root {
    let started_with = hint.0.load(Relaxed);
    Root {
        buffer: Buffer::from_string(String::with_capacity(started_with)),
        hint,
        started_with,
        #[cfg(rsx_dev)]
        _rendering: crate::dev::Rendering::start(),
    }
}

/// Ends a render.
#[inline]
pub fn finish(root: Root) -> Html {
    if root.fits() && root.buffer.annotations.is_unused() {
        Html::owned(root.buffer.text.into_string())
    } else {
        finish_and_learn(root)
    }
}

#[cold]
fn finish_and_learn(root: Root) -> Html {
    if !root.fits() {
        root.hint.learn(root.started_with, root.buffer.text.len());
    }
    root.buffer.into()
}

/// Ends a render whose body returned `result`, which replaces what it wrote unless it is the marker.
#[inline]
pub fn finish_with<R: Returnable>(root: Root, result: R) -> R {
    result.or_written(root)
}

/// A tag without holes.
#[inline]
pub const fn fixed(markup: &'static str) -> Html {
    Html::fixed(markup)
}
