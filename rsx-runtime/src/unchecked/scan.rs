//! Finds the bytes that need escaping. Each function sets bit `i` if byte `i` is one of `&<>"'`.
//!
//! `&` and `'` differ only in bit 0, and `<` and `>` only in bit 1, so three comparisons find all five.

// `scan16` and `scan32` are the best that every CPU of the target has.
cfg_select! {
    all(target_arch = "x86_64", target_feature = "sse2") => {
        pub(super) use x86::{scan16, scan32, scan32_avx2};
    }
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(miri)) => {
        pub(super) use neon::{scan16, scan32};
    }
    _ => {
        pub(super) use portable::{scan16, scan32};
    }
}

/// Works a word at a time, on any CPU.
#[allow(dead_code, reason = "on a target with vector instructions, only the tests call it")]
pub(super) mod portable {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    const LOW_BITS: u64 = ONES * 0x7f;

    #[inline]
    pub(in super::super) fn scan16(bytes: &[u8; 16]) -> u32 {
        let words = u128::from_le_bytes(*bytes);
        scan8(words as u64) | scan8((words >> 64) as u64) << 8
    }

    #[inline(always)]
    pub(in super::super) fn scan32(bytes: &[u8; 32]) -> u32 {
        super::by_halves(bytes, scan16)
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

/// Scans 32 bytes as two halves.
#[inline(always)]
fn by_halves(bytes: &[u8; 32], scan16: impl Fn(&[u8; 16]) -> u32) -> u32 {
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

    #[inline(always)]
    pub(in super::super) fn scan32(bytes: &[u8; 32]) -> u32 {
        super::by_halves(bytes, scan16)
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

/// NEON has no instruction that takes one bit from each lane. So the bytes are interleaved until lane `i` of a
/// wider vector holds bytes `i`, `i + 8` and so on. Each keeps its bit `i`, and the sum of the lanes is the flags.
///
/// Pairwise additions would need no interleaving, but LLVM turns each into three instructions once it sees that
/// they cannot carry.
///
/// Reading bytes as wider lanes assumes little-endian order. Miri interprets only some of NEON's intrinsics.
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(miri)))]
mod neon {
    use std::arch::aarch64::*;

    #[inline]
    pub(in super::super) fn scan16(bytes: &[u8; 16]) -> u32 {
        const BITS: [u16; 8] = [0x0101, 0x0202, 0x0404, 0x0808, 0x1010, 0x2020, 0x4040, 0x8080];
        let found = find(bytes);
        // SAFETY: the target has NEON, and the load reads exactly `BITS`.
        unsafe {
            let lanes = vreinterpretq_u16_u8(vzip1q_u8(found, vextq_u8::<8>(found, found)));
            vaddvq_u16(vandq_u16(lanes, vld1q_u16(BITS.as_ptr()))).into()
        }
    }

    #[inline]
    pub(in super::super) fn scan32(bytes: &[u8; 32]) -> u32 {
        const BITS: [u32; 4] = [0x1111_1111, 0x2222_2222, 0x4444_4444, 0x8888_8888];
        let (halves, _) = bytes.as_chunks();
        let (first, second) = (find(&halves[0]), find(&halves[1]));
        // SAFETY: the target has NEON, and the load reads exactly `BITS`.
        unsafe {
            let (left, right) = (vzip1q_u8(first, second), vzip2q_u8(first, second));
            // Lanes 0 to 3 give the low four bits of each byte, and lanes 4 to 7 the high four.
            let lanes = vsliq_n_u8::<4>(vzip1q_u8(left, right), vzip2q_u8(left, right));
            vaddvq_u32(vandq_u32(vreinterpretq_u32_u8(lanes), vld1q_u32(BITS.as_ptr())))
        }
    }

    /// Sets all bits of each byte that needs escaping, and clears the others.
    ///
    /// The five differ in their low four bits, so a byte is one of them if it is the entry for those bits.
    #[inline(always)]
    fn find(bytes: &[u8; 16]) -> uint8x16_t {
        const BY_LOW_BITS: &[u8; 16] = b"..\"...&'....<.>.";
        // SAFETY: the target has NEON, and each unaligned load reads exactly one array of 16 bytes.
        unsafe {
            let block = vld1q_u8(bytes.as_ptr());
            let entries = vqtbl1q_u8(vld1q_u8(BY_LOW_BITS.as_ptr()), vandq_u8(block, vdupq_n_u8(0x0f)));
            vceqq_u8(entries, block)
        }
    }
}
