//! Buffers for text that is needed only briefly.

use std::cell::RefCell;
use std::fmt::Display;
use std::mem;

use crate::Buffer;

const MOST_SPARE_BUFFERS: usize = 16;
const MOST_SPARE_BYTES: usize = 16 << 10;

thread_local! {
    static SPARE: RefCell<Vec<Buffer>> = const { RefCell::new(Vec::new()) };
}

/// An empty buffer that its thread has used before, if there is one, so that writing to it allocates nothing.
pub struct Scratch(Buffer);

impl Scratch {
    /// Takes a buffer.
    #[expect(clippy::new_without_default, reason = "it is no part of the API")]
    pub fn new() -> Self {
        Self(SPARE.try_with(|spare| spare.borrow_mut().pop()).ok().flatten().unwrap_or_default())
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

impl Drop for Scratch {
    fn drop(&mut self) {
        if self.0.text.capacity() > MOST_SPARE_BYTES {
            return;
        }
        self.0.text.truncate(0);
        let _ = SPARE.try_with(|spare| {
            let mut spare = spare.borrow_mut();
            if spare.len() < MOST_SPARE_BUFFERS {
                spare.push(mem::take(&mut self.0));
            }
        });
    }
}
