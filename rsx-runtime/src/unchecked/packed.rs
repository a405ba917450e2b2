//! Markup in a pointer and a word.
//!
//! A value of that size is passed and returned in registers. A larger one is moved through the stack in wide loads,
//! which must wait for the narrow stores that have just made it.

use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ptr::NonNull;
use std::slice;

use super::pool::Pooled;
use crate::Buffer;

/// What a [`Packed`] holds.
pub(crate) enum Unpacked<R> {
    Fixed(&'static str),
    /// Stands for markup that is in the caller's buffer already.
    Written,
    /// Markup that is most likely dropped soon, such as a slot's.
    Pooled(Pooled<Buffer>),
    Owned(String),
    /// Anything else.
    Rare(Box<R>),
}

/// The same, borrowed.
pub(crate) enum Borrowed<'a, R> {
    Fixed(&'static str),
    Written,
    Pooled(&'a Buffer),
    Owned(&'a str),
    Rare(&'a R),
}

/// An [`Unpacked`]. The low bits of the word say which variant it is, and the rest hold a length and a capacity.
pub(crate) struct Packed<R> {
    pointer: NonNull<u8>,
    word: u64,
    rare: PhantomData<Box<R>>,
}

// SAFETY: it owns what an `Unpacked` would.
unsafe impl<R> Send for Packed<R> where Unpacked<R>: Send {}
// SAFETY: as above.
unsafe impl<R> Sync for Packed<R> where Unpacked<R>: Sync {}

const TAG_BITS: u32 = 3;
const FIXED: u64 = 0;
const WRITTEN: u64 = 1;
const POOLED: u64 = 2;
/// The bit that only the next two tags have, whose memory is freed.
const ALLOCATED: u64 = 4;
const OWNED: u64 = ALLOCATED;
const RARE: u64 = ALLOCATED | 1;

/// An owned string's length shares the lower half of the word with the tag. Its capacity has the upper half.
const SIZE_BITS: u32 = u32::BITS - TAG_BITS;

impl<R> Packed<R> {
    #[inline(always)]
    const fn new(pointer: NonNull<u8>, word: u64) -> Self {
        Self { pointer, word, rare: PhantomData }
    }

    #[inline]
    pub(crate) const fn fixed(text: &'static str) -> Self {
        // No address space is so large that the length loses a bit.
        Self::new(NonNull::from_ref(text).cast(), (text.len() as u64) << TAG_BITS | FIXED)
    }

    #[inline]
    pub(crate) const fn written() -> Self {
        Self::new(NonNull::dangling(), WRITTEN)
    }

    #[inline]
    pub(crate) fn pooled(markup: Pooled<Buffer>) -> Self {
        Self::new(markup.into_raw(), POOLED)
    }

    /// Gives the string back if it is too large to pack.
    #[inline]
    pub(crate) fn owned(text: String) -> Result<Self, String> {
        if text.capacity() >> SIZE_BITS != 0 {
            return Err(text);
        }
        let (start, len, capacity) = text.into_raw_parts();
        // SAFETY: a string's pointer is not null.
        let start = unsafe { NonNull::new_unchecked(start) };
        Ok(Self::new(start, (capacity as u64) << u32::BITS | (len as u64) << TAG_BITS | OWNED))
    }

    #[inline]
    pub(crate) fn rare(value: Box<R>) -> Self {
        Self::new(NonNull::from(Box::leak(value)).cast(), RARE)
    }

    #[inline]
    pub(crate) const fn is_written(&self) -> bool {
        self.word == WRITTEN
    }

    /// The commonest case of [`borrowed`](Self::borrowed), in one comparison.
    #[inline(always)]
    pub(crate) fn as_pooled(&self) -> Option<&Buffer> {
        // SAFETY: the tag says what the pointer is, and `self` owns that.
        if self.word == POOLED { Some(unsafe { Pooled::borrow_raw(self.pointer) }) } else { None }
    }

    /// The commonest case of [`unpack`](Self::unpack).
    #[inline(always)]
    pub(crate) fn into_owned(self) -> Result<String, Self> {
        if self.tag() != OWNED {
            return Err(self);
        }
        match self.unpack() {
            Unpacked::Owned(text) => Ok(text),
            _ => unreachable!("its tag has been seen"),
        }
    }

    #[inline]
    pub(crate) fn borrowed(&self) -> Borrowed<'_, R> {
        // SAFETY: each arm undoes the constructor of its tag, and `self` owns what is lent.
        unsafe {
            match self.tag() {
                FIXED => Borrowed::Fixed(self.text((self.word >> TAG_BITS) as usize)),
                POOLED => Borrowed::Pooled(Pooled::borrow_raw(self.pointer)),
                OWNED => Borrowed::Owned(self.text(self.owned_len())),
                RARE => Borrowed::Rare(self.pointer.cast().as_ref()),
                _ => Borrowed::Written,
            }
        }
    }

    #[inline(always)]
    pub(crate) fn unpack(self) -> Unpacked<R> {
        let this = ManuallyDrop::new(self);
        let start = this.pointer.as_ptr();
        // SAFETY: each arm undoes the constructor of its tag, and `self` is not dropped.
        unsafe {
            match this.tag() {
                FIXED => Unpacked::Fixed(this.text((this.word >> TAG_BITS) as usize)),
                POOLED => Unpacked::Pooled(Pooled::from_raw(this.pointer)),
                OWNED => {
                    Unpacked::Owned(String::from_raw_parts(start, this.owned_len(), (this.word >> u32::BITS) as usize))
                }
                RARE => Unpacked::Rare(Box::from_raw(start.cast())),
                _ => Unpacked::Written,
            }
        }
    }

    #[inline(always)]
    fn tag(&self) -> u64 {
        self.word & ((1 << TAG_BITS) - 1)
    }

    #[inline(always)]
    fn owned_len(&self) -> usize {
        (self.word as u32 >> TAG_BITS) as usize
    }

    /// # Safety
    ///
    /// The pointer must lead to `len` bytes of UTF-8 that last for `'a`.
    #[inline(always)]
    unsafe fn text<'a>(&self, len: usize) -> &'a str {
        // SAFETY: the caller's promise.
        unsafe { str::from_utf8_unchecked(slice::from_raw_parts(self.pointer.as_ptr(), len)) }
    }
}

impl<R> Drop for Packed<R> {
    /// No call is given its address, so whatever holds it can stay in registers.
    #[inline(always)]
    fn drop(&mut self) {
        if self.word == POOLED {
            // SAFETY: the tag says what the pointer is, and it is not used again.
            drop(unsafe { Pooled::<Buffer>::from_raw(self.pointer) });
        } else if self.word & ALLOCATED != 0 {
            // The copy takes over, as `self` is not used again.
            free(Self::new(self.pointer, self.word));
        }
    }
}

#[inline(never)]
fn free<R>(packed: Packed<R>) {
    drop(packed.unpack());
}
