//! Chooses the way to escape a text, by its length and the CPU.
//!
//! Each way is a function of its own, so that the quick ones save no registers for the slow ones. Each returns the
//! [`Cursor`] after its text, which the quickest leaves to its caller to store.

use super::escape::{self, Outcome};
use super::scan::{scan16, scan32};
use super::text::Cursor;
use super::{Spare, Text};

impl Text {
    /// Appends `text` with `&<>"'` as entities.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push_escaped(&mut self, text: &str) {
        // SAFETY: it is given the cursor, and returns the end of what it has written.
        unsafe { self.move_cursor(|out, cursor| out.push_escaped_at(text, cursor)) }
    }

    /// # Safety
    ///
    /// As for [`copy_if_clean`](Self::copy_if_clean).
    #[inline(never)]
    unsafe fn push_escaped_at(&mut self, text: &str, cursor: Cursor) -> Cursor {
        if text.len() <= escape::SHORT {
            // SAFETY: the caller's promise.
            return unsafe { self.push_short_at(text, cursor, scan16) };
        }
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        return avx2::push_if_present(self, text);
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        self.push_by_blocks(text, scan32)
    }

    /// Appends a text whose length the optimiser does not know. A short one takes no call of `memcpy`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push_any(&mut self, text: &str) {
        // SAFETY: it is given the cursor, and returns the end of what it has written.
        unsafe { self.move_cursor(|out, cursor| out.push_any_at(text, cursor)) }
    }

    /// # Safety
    ///
    /// As for [`copy_if_clean`](Self::copy_if_clean).
    #[inline(never)]
    unsafe fn push_any_at(&mut self, text: &str, cursor: Cursor) -> Cursor {
        // SAFETY: the caller's promise.
        unsafe { self.copy_if_clean(text, cursor, |_| 0, |_| 0) }.unwrap_or_else(|| self.push_by_call(text))
    }

    /// Appends a text whose length the optimiser does not know, but which is the same each time at one place.
    #[inline(always)]
    pub(crate) fn push_predictable(&mut self, text: &str) {
        #[inline(always)]
        fn from_both_ends<const N: usize>(spare: &mut Spare, text: &[u8]) {
            spare[..N].write_copy_of_slice(&text[..N]);
            spare[text.len() - N..].write_copy_of_slice(&text[text.len() - N..]);
        }

        let Some(spare) = self.spare().get_mut(..text.len()) else {
            return self.push_any(text);
        };
        match text.len() {
            4..8 => from_both_ends::<4>(spare, text.as_bytes()),
            8..16 => from_both_ends::<8>(spare, text.as_bytes()),
            16..=32 => from_both_ends::<16>(spare, text.as_bytes()),
            _ => return self.push_any(text),
        }
        // SAFETY: the two pieces cover the text.
        unsafe { self.keep(text.len()) }
    }

    #[inline(never)]
    fn push_by_call(&mut self, text: &str) -> Cursor {
        self.push(text);
        self.cursor()
    }

    /// Copies a short text to `cursor` and returns its end, if there is room and the scans flag none of its bytes.
    ///
    /// # Safety
    ///
    /// `cursor` must be this text's.
    #[inline(always)]
    unsafe fn copy_if_clean(
        &mut self,
        text: &str,
        cursor: Cursor,
        scan16: impl Fn(&[u8; 16]) -> u32,
        scan1: impl Fn(u8) -> u32,
    ) -> Option<Cursor> {
        // SAFETY: the caller's promise.
        let spare = unsafe { self.spare_at(cursor) }.get_mut(..text.len())?;
        let is_clean = escape::copy_short::<false>(spare, text.as_bytes(), scan16, scan1) == 0;
        // SAFETY: there is that much room.
        if is_clean { Some(unsafe { cursor.add(text.len()) }) } else { None }
    }

    /// # Safety
    ///
    /// As for [`copy_if_clean`](Self::copy_if_clean).
    #[inline(always)]
    pub(super) unsafe fn push_short_at(
        &mut self,
        text: &str,
        cursor: Cursor,
        scan16: impl Fn(&[u8; 16]) -> u32 + Copy,
    ) -> Cursor {
        // SAFETY: the caller's promise.
        let end = unsafe { self.copy_if_clean(text, cursor, scan16, escape::scan1) };
        end.unwrap_or_else(|| self.push_short_with_escapes(text, scan16))
    }

    #[inline(never)]
    fn push_short_with_escapes(&mut self, text: &str, scan16: impl Fn(&[u8; 16]) -> u32 + Copy) -> Cursor {
        self.push_by(0, |spare, _| escape::short(spare, text.as_bytes(), scan16))
    }

    #[inline(never)]
    pub(super) fn push_by_blocks(&mut self, text: &str, scan32: impl Fn(&[u8; 32]) -> u32 + Copy) -> Cursor {
        self.push_long(text, scan32, |out, clean| out.go_on_by_blocks(text, clean, scan32))
    }

    #[inline(never)]
    fn go_on_by_blocks(&mut self, text: &str, clean: usize, scan32: impl Fn(&[u8; 32]) -> u32 + Copy) -> Cursor {
        self.push_by(clean, |spare, clean| escape::long(spare, text.as_bytes(), clean, scan32))
    }

    /// Leaves text with escapes to `go_on`, which is told how much of it was copied.
    #[inline(always)]
    fn push_long(
        &mut self,
        text: &str,
        scan32: impl Fn(&[u8; 32]) -> u32,
        go_on: impl FnOnce(&mut Self, usize) -> Cursor,
    ) -> Cursor {
        let clean = escape::copy_while_clean(self.spare(), text.as_bytes(), scan32);
        if clean != text.len() {
            return go_on(self, clean);
        }
        // SAFETY: all of `text` was written.
        unsafe { self.keep(clean) };
        self.cursor()
    }

    /// Runs an escaper of the module `escape`, on spare bytes that hold the first `clean` of its text.
    #[inline(always)]
    fn push_by(&mut self, mut clean: usize, escaper: impl Fn(&mut Spare, usize) -> Outcome) -> Cursor {
        loop {
            match escaper(self.spare(), clean) {
                Ok(len) => {
                    // SAFETY: the escaper wrote the rest of that many bytes, and replaced only ASCII with ASCII.
                    unsafe { self.keep(len) };
                    return self.cursor();
                }
                Err(room) => self.grow(room),
            }
            // Growing need not keep spare bytes.
            clean = 0;
        }
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2 {
    use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

    use super::super::scan::scan32_avx2;
    use super::{Cursor, Text, escape, scan32};

    const CACHE_LINE: usize = 64;

    /// Beyond this many, the processor has seen the pattern and fetches ahead by itself.
    const PREFETCHED_LINES: usize = 8;

    /// Set once the CPU is known to have AVX2, BMI1 and POPCNT.
    static IS_PRESENT: AtomicBool = AtomicBool::new(false);

    #[inline(always)]
    pub(super) fn push_if_present(out: &mut Text, text: &str) -> Cursor {
        if IS_PRESENT.load(Relaxed) {
            // SAFETY: the CPU has the features.
            unsafe { push(out, text) }
        } else {
            detect_and_push(out, text)
        }
    }

    #[inline(never)]
    fn detect_and_push(out: &mut Text, text: &str) -> Cursor {
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1") && is_x86_feature_detected!("popcnt") {
            IS_PRESENT.store(true, Relaxed);
        }
        out.push_by_blocks(text, scan32)
    }

    #[target_feature(enable = "avx2,bmi1,popcnt")]
    fn push(out: &mut Text, text: &str) -> Cursor {
        // Text is seldom in the cache, and after a mispredicted escape each line would be waited for in turn.
        if text.len() > 2 * CACHE_LINE {
            for line in 1..=PREFETCHED_LINES {
                _mm_prefetch::<_MM_HINT_T0>(text.as_ptr().wrapping_add(line * CACHE_LINE).cast());
            }
        }
        out.push_long(text, |block| scan32_avx2(block), |out, clean| go_on(out, text, clean))
    }

    #[inline(never)]
    #[target_feature(enable = "avx2,bmi1,popcnt")]
    fn go_on(out: &mut Text, text: &str, clean: usize) -> Cursor {
        out.push_by(clean, |spare, clean| escape::long(spare, text.as_bytes(), clean, |block| scan32_avx2(block)))
    }
}
