//! Finds the bytes that need escaping. Each function sets bit `i` if byte `i` is one of `&<>"'`.
//!
//! `&` and `'` differ only in bit 0, and `<` and `>` only in bit 1, so three comparisons find all five.

/// Works a word at a time, on any CPU.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
pub(super) mod portable {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    const LOW_BITS: u64 = ONES * 0x7f;

    #[inline]
    pub(in super::super) fn scan16(bytes: &[u8; 16]) -> u32 {
        let words = u128::from_le_bytes(*bytes);
        scan8(words as u64) | scan8((words >> 64) as u64) << 8
    }

    #[inline]
    fn scan8(word: u64) -> u32 {
        // Sets a byte's top bit if its other bits differ from `byte`. No carry leaves a byte.
        let differs = |word: u64, byte: u8| ((word & LOW_BITS) ^ (ONES * u64::from(byte))) + LOW_BITS;
        let plain = differs(word | ONES, b'\'') & differs(word | ONES << 1, b'>') & differs(word, b'"');
        let found = !(plain | word | LOW_BITS);
        // The product gathers the eight top bits in its highest byte.
        ((found >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u32
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(super) use portable::scan16;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) use x86::{scan16, scan32_avx2};

/// Scans 32 bytes as two halves.
#[inline(always)]
pub(super) fn by_halves(bytes: &[u8; 32], scan16: impl Fn(&[u8; 16]) -> u32) -> u32 {
    let (halves, _) = bytes.as_chunks();
    scan16(&halves[0]) | scan16(&halves[1]) << 16
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86 {
    use std::arch::x86_64::*;

    #[inline]
    pub(in super::super) fn scan16(bytes: &[u8; 16]) -> u32 {
        // SAFETY: the target has SSE2, and the unaligned load reads exactly `bytes`.
        unsafe {
            let block = _mm_loadu_si128(bytes.as_ptr().cast());
            let is = |ignored: i8, byte: u8| {
                _mm_cmpeq_epi8(_mm_or_si128(block, _mm_set1_epi8(ignored)), _mm_set1_epi8(byte as i8))
            };
            _mm_movemask_epi8(_mm_or_si128(_mm_or_si128(is(1, b'\''), is(2, b'>')), is(0, b'"'))) as u32
        }
    }

    /// The five differ in their low four bits, so a byte is one of them if it is the entry for those bits.
    #[inline]
    #[target_feature(enable = "avx2")]
    pub(in super::super) fn scan32_avx2(bytes: &[u8; 32]) -> u32 {
        const BY_LOW_BITS: &[u8; 32] = b"..\"...&'....<.>...\"...&'....<.>.";
        // SAFETY: each unaligned load reads exactly one array of 32 bytes.
        let load = |bytes: &[u8; 32]| unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) };
        let block = load(bytes);
        _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_shuffle_epi8(load(BY_LOW_BITS), block), block)) as u32
    }
}
