//! Chooses the way to escape a text, by its length and the CPU.
//!
//! Each way is a function of its own, so that the quick ones save no registers for the slow ones.

use super::escape::{self, Outcome};
use super::scan::{scan16, scan32};
use super::{Spare, Text};

impl Text {
    /// Appends `text` with `&<>"'` as entities.
    #[inline(never)]
    pub(crate) fn push_escaped(&mut self, text: &str) {
        if text.len() <= escape::SHORT {
            return self.push_short(text, scan16);
        }
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        return avx2::push_if_present(self, text);
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        self.push_by_blocks(text, scan32);
    }

    /// Appends a text whose length the optimiser does not know. A short one takes no call of `memcpy`.
    #[inline(never)]
    pub(crate) fn push_any(&mut self, text: &str) {
        if !self.push_if_clean(text, |_| 0, |_| 0) {
            self.push_by_call(text);
        }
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
    fn push_by_call(&mut self, text: &str) {
        self.push(text);
    }

    /// Appends a short text and returns `true`, if there is room and the scans flag none of its bytes.
    #[inline(always)]
    fn push_if_clean(&mut self, text: &str, scan16: impl Fn(&[u8; 16]) -> u32, scan1: impl Fn(u8) -> u32) -> bool {
        let Some(spare) = self.spare().get_mut(..text.len()) else { return false };
        let is_clean = escape::copy_short::<false>(spare, text.as_bytes(), scan16, scan1) == 0;
        if is_clean {
            // SAFETY: all of `text` was written.
            unsafe { self.keep(text.len()) }
        }
        is_clean
    }

    #[inline(always)]
    pub(super) fn push_short(&mut self, text: &str, scan16: impl Fn(&[u8; 16]) -> u32 + Copy) {
        if !self.push_if_clean(text, scan16, escape::scan1) {
            self.push_short_with_escapes(text, scan16);
        }
    }

    #[inline(never)]
    fn push_short_with_escapes(&mut self, text: &str, scan16: impl Fn(&[u8; 16]) -> u32 + Copy) {
        self.push_by(0, |spare, _| escape::short(spare, text.as_bytes(), scan16));
    }

    #[inline(never)]
    pub(super) fn push_by_blocks(&mut self, text: &str, scan32: impl Fn(&[u8; 32]) -> u32 + Copy) {
        self.push_long(text, scan32, |out, clean| out.go_on_by_blocks(text, clean, scan32));
    }

    #[inline(never)]
    fn go_on_by_blocks(&mut self, text: &str, clean: usize, scan32: impl Fn(&[u8; 32]) -> u32 + Copy) {
        self.push_by(clean, |spare, clean| escape::long(spare, text.as_bytes(), clean, scan32));
    }

    /// Leaves text with escapes to `go_on`, which is told how much of it was copied.
    #[inline(always)]
    fn push_long(&mut self, text: &str, scan32: impl Fn(&[u8; 32]) -> u32, go_on: impl FnOnce(&mut Self, usize)) {
        let clean = escape::copy_while_clean(self.spare(), text.as_bytes(), scan32);
        if clean == text.len() {
            // SAFETY: all of `text` was written.
            unsafe { self.keep(clean) }
        } else {
            go_on(self, clean);
        }
    }

    /// Runs an escaper of the module `escape`, on spare bytes that hold the first `clean` of its text.
    #[inline(always)]
    fn push_by(&mut self, mut clean: usize, escaper: impl Fn(&mut Spare, usize) -> Outcome) {
        loop {
            match escaper(self.spare(), clean) {
                // SAFETY: the escaper wrote the rest of that many bytes, and replaced only ASCII with ASCII.
                Ok(len) => return unsafe { self.keep(len) },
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
    use super::{Text, escape, scan32};

    const CACHE_LINE: usize = 64;

    /// Beyond this many, the processor has seen the pattern and fetches ahead by itself.
    const PREFETCHED_LINES: usize = 8;

    /// Set once the CPU is known to have AVX2, BMI1 and POPCNT.
    static IS_PRESENT: AtomicBool = AtomicBool::new(false);

    #[inline(always)]
    pub(super) fn push_if_present(out: &mut Text, text: &str) {
        if IS_PRESENT.load(Relaxed) {
            // SAFETY: the CPU has the features.
            unsafe { push(out, text) }
        } else {
            detect_and_push(out, text);
        }
    }

    #[inline(never)]
    fn detect_and_push(out: &mut Text, text: &str) {
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi1") && is_x86_feature_detected!("popcnt") {
            IS_PRESENT.store(true, Relaxed);
        }
        out.push_by_blocks(text, scan32);
    }

    #[target_feature(enable = "avx2,bmi1,popcnt")]
    fn push(out: &mut Text, text: &str) {
        // Text is seldom in the cache, and after a mispredicted escape each line would be waited for in turn.
        if text.len() > 2 * CACHE_LINE {
            for line in 1..=PREFETCHED_LINES {
                _mm_prefetch::<_MM_HINT_T0>(text.as_ptr().wrapping_add(line * CACHE_LINE).cast());
            }
        }
        out.push_long(text, |block| scan32_avx2(block), |out, clean| go_on(out, text, clean));
    }

    #[inline(never)]
    #[target_feature(enable = "avx2,bmi1,popcnt")]
    fn go_on(out: &mut Text, text: &str, clean: usize) {
        out.push_by(clean, |spare, clean| escape::long(spare, text.as_bytes(), clean, |block| scan32_avx2(block)));
    }
}
