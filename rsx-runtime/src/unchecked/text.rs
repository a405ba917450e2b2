//! A string that is written through its spare capacity.

use std::ops::Range;

use super::Spare;

/// The least that is worth allocating.
const LEAST_CAPACITY: usize = 64;

/// Like `String`, it is UTF-8 between any two calls.
#[derive(Clone, Default)]
pub(crate) struct Text(Vec<u8>);

impl Text {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self(Vec::new())
    }

    #[inline]
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Self(Vec::with_capacity(capacity))
    }

    #[inline]
    pub(crate) fn into_string(self) -> String {
        // SAFETY: the bytes are UTF-8.
        unsafe { String::from_utf8_unchecked(self.0) }
    }

    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        // SAFETY: the bytes are UTF-8.
        unsafe { str::from_utf8_unchecked(&self.0) }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(crate) fn capacity(&self) -> usize {
        self.0.capacity()
    }

    #[inline]
    pub(crate) fn push(&mut self, text: &str) {
        // SAFETY: all of `text` is written.
        unsafe {
            self.append(text.len(), |spare| {
                spare.write_copy_of_slice(text.as_bytes());
                text.len()
            });
        }
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        assert!(self.as_str().is_char_boundary(len));
        self.0.truncate(len);
    }

    /// Moves the text from `tail` on into the place of `old`, which ends at or before `tail`.
    pub(crate) fn move_tail(&mut self, tail: usize, old: Range<usize>) {
        let cuts = [old.start, old.end, tail];
        assert!(cuts.is_sorted() && cuts.iter().all(|&cut| self.as_str().is_char_boundary(cut)));
        self.0[old.end..].rotate_left(tail - old.end);
        self.0.drain(old);
    }

    /// Lends `room` spare bytes to `write`, which returns how many of them to keep.
    ///
    /// The length is read before the write and stored after it. The optimiser then knows it at the
    /// next call, so a run of writes keeps it in a register.
    ///
    /// # Safety
    ///
    /// `write` must have filled that many bytes, from the first on, with UTF-8.
    #[inline(always)]
    pub(super) unsafe fn append(&mut self, room: usize, write: impl FnOnce(&mut Spare) -> usize) {
        let len = self.0.len();
        if room > self.0.capacity() - len {
            self.grow(room);
        }
        // SAFETY: the capacity is at least `len + room`, and the caller vouches for what is kept.
        unsafe {
            let spare = std::slice::from_raw_parts_mut(self.0.as_mut_ptr().add(len).cast(), room);
            let kept = write(spare);
            self.0.set_len(len + kept);
        }
    }

    /// How much `append` can lend without growing.
    #[inline]
    pub(super) fn room(&self) -> usize {
        self.0.capacity() - self.0.len()
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, room: usize) {
        self.0.reserve(room.max(LEAST_CAPACITY));
    }
}
