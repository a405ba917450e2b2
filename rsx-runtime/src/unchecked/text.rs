//! A string that is written through a cursor.

use std::mem::{self, ManuallyDrop};
use std::ops::Range;
use std::ptr::NonNull;
use std::slice;

use super::Spare;

/// The least that is worth allocating.
const LEAST_CAPACITY: usize = 64;

/// The parts of a `String`, as three pointers. A write then costs one comparison and moves one of them.
///
/// `start..end` is the allocation of a `Vec<u8>`, and `start..cursor` is UTF-8 between any two calls.
pub(crate) struct Text {
    start: NonNull<u8>,
    cursor: NonNull<u8>,
    end: NonNull<u8>,
}

/// A text's cursor, on its way into or out of a function that is not inlined.
///
/// Each write starts where the last has ended. Through memory, a call would make that chain wait for two loads.
pub(super) type Cursor = NonNull<u8>;

// SAFETY: it owns its bytes as a `String` does.
unsafe impl Send for Text {}
// SAFETY: nothing changes through a shared reference.
unsafe impl Sync for Text {}

impl Text {
    #[inline]
    pub(crate) const fn new() -> Self {
        let start = NonNull::dangling();
        Self { start, cursor: start, end: start }
    }

    #[inline]
    pub(crate) fn from_string(string: String) -> Self {
        let (start, len, capacity) = string.into_raw_parts();
        // SAFETY: a string's pointer is not null, and both offsets are inside its allocation.
        unsafe {
            let start = NonNull::new_unchecked(start);
            Self { start, cursor: start.add(len), end: start.add(capacity) }
        }
    }

    #[inline]
    pub(crate) fn into_string(self) -> String {
        let text = ManuallyDrop::new(self);
        // SAFETY: these are the parts of a string, and `text` will not free them.
        unsafe { String::from_raw_parts(text.start.as_ptr(), text.len(), text.capacity()) }
    }

    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        // SAFETY: the bytes before the cursor are UTF-8.
        unsafe { str::from_utf8_unchecked(slice::from_raw_parts(self.start.as_ptr(), self.len())) }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.cursor.addr().get() - self.start.addr().get()
    }

    #[inline]
    pub(crate) fn capacity(&self) -> usize {
        self.end.addr().get() - self.start.addr().get()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push(&mut self, text: &str) {
        // SAFETY: all of `text` is written.
        unsafe { self.append(text.len(), |spare| spare.write_copy_of_slice(text.as_bytes()).len()) }
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.cursor = self.start;
    }

    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        assert!(self.as_str().is_char_boundary(len));
        // SAFETY: a boundary is inside the text.
        self.cursor = unsafe { self.start.add(len) };
    }

    /// Moves the text from `tail` on into the place of `old`, which ends at or before `tail`.
    pub(crate) fn move_tail(&mut self, tail: usize, old: Range<usize>) {
        let text = self.as_str();
        let is_cut = |at| text.is_char_boundary(at);
        assert!(old.start <= old.end && old.end <= tail && is_cut(old.start) && is_cut(old.end) && is_cut(tail));
        // SAFETY: whole characters are moved, and the text gets no longer.
        unsafe {
            let bytes = slice::from_raw_parts_mut(self.start.as_ptr(), text.len());
            if old.end < tail {
                bytes[old.end..].rotate_left(tail - old.end);
            }
            bytes.copy_within(old.end.., old.start);
            self.cursor = self.cursor.sub(old.len());
        }
    }

    /// Lends `room` spare bytes to `write`, which returns how many of them to keep.
    ///
    /// # Safety
    ///
    /// `room` is the size of things in memory, give or take a little. `write` must have filled what it keeps with UTF-8.
    #[inline(always)]
    pub(super) unsafe fn append(&mut self, room: usize, write: impl FnOnce(&mut Spare) -> usize) {
        let (cursor, end) = (self.cursor.addr().get(), self.end.addr().get());
        // The sum is also the next cursor, which saves two instructions. 64-bit addresses are too low for it to wrap.
        let fits = if usize::BITS >= 64 { cursor.wrapping_add(room) <= end } else { room <= end - cursor };
        if !fits {
            self.grow(room);
        }
        // Read before the write and stored after it, the cursor stays in a register until the next one.
        let cursor = self.cursor;
        // SAFETY: there is that much room, and the caller vouches for what is kept.
        self.cursor = unsafe { cursor.add(write(slice::from_raw_parts_mut(cursor.as_ptr().cast(), room))) };
    }

    /// # Safety
    ///
    /// The first `len` bytes of [`spare`](Self::spare) must have been filled with UTF-8.
    #[inline]
    pub(super) unsafe fn keep(&mut self, len: usize) {
        // SAFETY: the caller's promise.
        self.cursor = unsafe { self.cursor.add(len) };
    }

    #[inline]
    pub(super) fn spare(&mut self) -> &mut Spare {
        // SAFETY: it is the cursor.
        unsafe { self.spare_at(self.cursor) }
    }

    /// # Safety
    ///
    /// `cursor` must be this text's.
    #[inline]
    pub(super) unsafe fn spare_at(&mut self, cursor: Cursor) -> &mut Spare {
        let room = self.end.addr().get() - cursor.addr().get();
        // SAFETY: this is the rest of the allocation.
        unsafe { slice::from_raw_parts_mut(cursor.as_ptr().cast(), room) }
    }

    #[inline]
    pub(super) fn cursor(&self) -> Cursor {
        self.cursor
    }

    /// Gives `write` the cursor, and keeps the one that it returns.
    ///
    /// # Safety
    ///
    /// That must be in the allocation, and the bytes before it must be UTF-8.
    #[inline(always)]
    pub(super) unsafe fn move_cursor(&mut self, write: impl FnOnce(&mut Self, Cursor) -> Cursor) {
        self.cursor = write(self, self.cursor);
    }

    /// # Safety
    ///
    /// The first `len` bytes of the allocation must be UTF-8.
    #[inline]
    pub(super) unsafe fn set_len(&mut self, len: usize) {
        // SAFETY: the caller's promise.
        self.cursor = unsafe { self.start.add(len) };
    }

    /// A pointer that may reach the whole allocation.
    #[inline]
    pub(super) fn start(&self) -> NonNull<u8> {
        self.start
    }

    /// With this ABI it cannot unwind, so a write needs no code that cleans up, and what is alive can stay in
    /// registers. It fails only for want of memory, which ends the process anyway.
    #[cold]
    #[inline(never)]
    pub(super) extern "C" fn grow(&mut self, room: usize) {
        let mut string = mem::take(self).into_string();
        string.reserve(room.max(LEAST_CAPACITY));
        *self = Self::from_string(string);
    }
}

impl Default for Text {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl Clone for Text {
    fn clone(&self) -> Self {
        Self::from_string(self.as_str().to_owned())
    }
}

impl Drop for Text {
    #[inline]
    fn drop(&mut self) {
        drop(mem::take(self).into_string());
    }
}
