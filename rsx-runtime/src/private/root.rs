//! A tag as a value, which has a buffer of its own.

use super::{Returnable, SizeHint};
use crate::html::most_spare;
use crate::{Buffer, Html};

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
    let started_with = hint.get();
    Root {
        buffer: Buffer::from_string(String::with_capacity(started_with)),
        hint,
        started_with,
        #[cfg(rsx_dev)]
        _rendering: crate::dev::Rendering::start(),
    }
}

/// Starts a render of the size that the caller has needed before.
#[inline]
#[track_caller]
pub fn start_here() -> Root {
    start(SizeHint::of_caller())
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
