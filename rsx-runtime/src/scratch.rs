//! Buffers for text that is needed only briefly.

use std::fmt::Display;
use std::thread::LocalKey;

use crate::Buffer;
use crate::pool::{Pooled, Reusable, Spares};

const MOST_SPARE_BYTES: usize = 16 << 10;

thread_local! {
    static SPARES: Spares<Buffer> = const { Spares::new() };
}

impl Reusable for Buffer {
    const SPARES: &'static LocalKey<Spares<Self>> = &SPARES;

    #[inline]
    fn clear(&mut self) -> bool {
        self.text.clear();
        self.text.capacity() <= MOST_SPARE_BYTES
    }
}

/// An empty buffer that its thread has used before, if there is one, so that writing to it allocates nothing.
pub struct Scratch(Pooled<Buffer>);

impl Scratch {
    /// Takes a buffer.
    #[inline]
    #[expect(clippy::new_without_default, reason = "it is no part of the API")]
    pub fn new() -> Self {
        Self(Pooled::new())
    }

    /// The text of `value`, not escaped.
    pub(crate) fn of(value: &impl Display) -> Self {
        let mut scratch = Self::new();
        scratch.0.push_unescaped(value);
        scratch
    }

    /// Where to write.
    #[inline]
    pub fn buffer(&mut self) -> &mut Buffer {
        &mut self.0
    }

    /// What was written.
    #[inline]
    pub fn as_str(&self) -> &str {
        self.0.text.as_str()
    }
}
