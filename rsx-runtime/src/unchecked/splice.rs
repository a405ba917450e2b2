//! Copies short parts of one text into another, as blocks of one size. That takes no call, and no branch on a length.
//!
//! The copies are untyped, so a block may reach into spare bytes. A part that is long, or that does not start and end
//! in ASCII, takes a plain way.

use std::mem::MaybeUninit;
use std::ops::Range;

use super::Text;

const BLOCK: usize = 64;

type Block = MaybeUninit<[u8; BLOCK]>;

// The optimiser would keep a whole block on the stack, and keeps its quarters in registers.
cfg_select! {
    target_arch = "x86_64" => {
        type Quarter = MaybeUninit<std::arch::x86_64::__m128i>;
    }
    _ => {
        type Quarter = MaybeUninit<u128>;
    }
}

/// The most spare bytes that a copy by blocks asks for.
const SLACK: usize = " ".len() + 2 * BLOCK;

/// The end of a larger text is too small a part of it to be worth more memory.
const MOST_WITH_SLACK: usize = 4096;

impl Text {
    /// Empties it for another use. If its end had no room for blocks, it grows, or else each use would miss them.
    #[inline(always)]
    pub(crate) fn clear_with_slack(&mut self) {
        if self.spare().len() < SLACK {
            self.add_slack();
        }
        self.clear();
    }

    #[cold]
    #[inline(never)]
    fn add_slack(&mut self) {
        if self.capacity() <= MOST_WITH_SLACK {
            self.grow(SLACK);
        }
    }

    /// Appends a part of `source`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push_part(&mut self, source: &Self, part: Range<usize>) {
        if !(source.has_ascii_ends(&part) && self.push_block(source, part.clone())) {
            self.push_plainly(source, part);
        }
    }

    /// Appends all of `source`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push_whole(&mut self, source: &Self) {
        if !self.push_block(source, 0..source.len()) {
            self.push(source.as_str());
        }
    }

    /// `part` is whole characters of `source`.
    #[inline(always)]
    fn push_block(&mut self, source: &Self, part: Range<usize>) -> bool {
        let fits = source.has_block_for(&part) && self.spare().len() >= BLOCK;
        if fits {
            // SAFETY: both allocations have a block there, and only the part is kept.
            unsafe {
                self.block(self.len()).copy_from_nonoverlapping(source.block(part.start), 1);
                self.keep(part.end - part.start);
            }
        }
        fits
    }

    #[inline(never)]
    fn push_plainly(&mut self, source: &Self, part: Range<usize>) {
        self.push(&source.as_str()[part]);
    }

    /// Puts `before` and a part of `source` in the place of `old`.
    #[inline(always)]
    pub(crate) fn splice(&mut self, old: Range<usize>, before: &'static str, source: &Self, part: Range<usize>) {
        let is_short = self.has_ascii_ends(&old)
            && source.has_ascii_ends(&part)
            && source.has_block_for(&part)
            && self.len() - old.end <= BLOCK
            && self.spare().len() >= before.len() + 2 * BLOCK;
        if !is_short {
            return self.splice_plainly(old, before, source, part);
        }
        let (tail_len, start) = (self.len() - old.end, old.start + before.len());
        let end = start + (part.end - part.start);
        let [at_old, at_tail, at_part, at_end] = [old.start, old.end, start, end].map(|at| self.block(at));
        let given = source.block(part.start);
        // SAFETY: `before` and two blocks fit after any place in the text. Whole characters replace whole characters.
        unsafe {
            let write = || {
                at_old.cast::<u8>().copy_from_nonoverlapping(before.as_ptr(), before.len());
                at_part.copy_from_nonoverlapping(given, 1);
            };
            if tail_len == 0 {
                write();
            } else {
                let tail = [0, 1, 2, 3].map(|index| at_tail.cast::<Quarter>().add(index).read_unaligned());
                write();
                (0..4).for_each(|index| at_end.cast::<Quarter>().add(index).write_unaligned(tail[index]));
            }
            self.set_len(end + tail_len);
        }
    }

    /// Long lists of utility classes come this way.
    #[inline(never)]
    fn splice_plainly(&mut self, old: Range<usize>, before: &str, source: &Self, part: Range<usize>) {
        let (new, removed) = (&source.as_str()[part], self.as_str()[old.clone()].len());
        let (added, tail_len) = (before.len() + new.len(), self.len() - old.end);
        if self.spare().len() + removed < added {
            self.grow(added - removed);
        }
        let start = self.start().as_ptr();
        // SAFETY: slicing has shown that whole characters replace whole characters, and the result has room.
        unsafe {
            start.add(old.start + added).copy_from(start.add(old.end), tail_len);
            start.add(old.start).copy_from_nonoverlapping(before.as_ptr(), before.len());
            start.add(old.start + before.len()).copy_from_nonoverlapping(new.as_ptr(), new.len());
            self.set_len(old.start + added + tail_len);
        }
    }

    /// Whether `part` is in the text, is not empty, and starts and ends in ASCII. That is quicker than two boundaries.
    #[inline(always)]
    fn has_ascii_ends(&self, part: &Range<usize>) -> bool {
        let bytes = self.as_str().as_bytes();
        part.start < part.end && part.end <= bytes.len() && (bytes[part.start] | bytes[part.end - 1]).is_ascii()
    }

    /// Whether a block that starts at `part`, which is in the text, covers it and ends in the allocation.
    #[inline(always)]
    fn has_block_for(&self, part: &Range<usize>) -> bool {
        part.end - part.start <= BLOCK && self.capacity() - part.start >= BLOCK
    }

    #[inline(always)]
    fn block(&self, at: usize) -> *mut Block {
        self.start().as_ptr().wrapping_add(at).cast()
    }
}
