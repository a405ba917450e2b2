//! The escaper.
//!
//! Text is copied while it is scanned, in the hope that it is clean. If it is not, the copy is
//! overwritten. What costs time then is branches that depend on the text, so there are few.

use std::mem::MaybeUninit;

use super::scan::{self, by_halves, scan16};
use super::{Spare, Text};

/// Text of at most this length takes no loop.
const SHORT: usize = 32;

/// Longer text is escaped in chunks of at most this length.
const CHUNK: usize = 512;

/// The clean stretch before an escape is copied in strides of this length, whatever its own.
const STRIDE: usize = 96;

/// The length of `&quot;`.
const LONGEST: usize = 6;

/// For each byte, what is written for it, and the length of that in the last byte.
static WRITTEN: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = match byte as u8 {
            b'&' => *b"&amp;\0\0\x05",
            b'<' => *b"&lt;\0\0\0\x04",
            b'>' => *b"&gt;\0\0\0\x04",
            b'"' => *b"&quot;\0\x06",
            b'\'' => *b"&#39;\0\0\x05",
            other => [other, 0, 0, 0, 0, 0, 0, 1],
        };
        byte += 1;
    }
    table
};

impl Text {
    /// Appends `text` with `&<>"'` as entities.
    #[inline(never)]
    pub(crate) fn push_escaped(&mut self, text: &str) {
        if text.len() <= SHORT {
            return self.push_short(text, scan16);
        }
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("popcnt")
        {
            // SAFETY: the CPU has all three.
            return unsafe { self.push_long_avx2(text) };
        }
        self.push_long_by_halves(text, scan16);
    }

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[target_feature(enable = "avx2,bmi1,popcnt")]
    fn push_long_avx2(&mut self, text: &str) {
        self.push_long(text, |block| scan::scan32_avx2(block));
    }

    #[inline(never)]
    pub(super) fn push_long_by_halves(&mut self, text: &str, scan16: impl Fn(&[u8; 16]) -> u32) {
        self.push_long(text, |block| by_halves(block, &scan16));
    }

    #[inline(always)]
    pub(super) fn push_short(&mut self, text: &str, scan16: impl Fn(&[u8; 16]) -> u32) {
        if text.len() <= self.room() {
            let mut is_clean = false;
            // SAFETY: all of `text` is written, and either all or none of it is kept.
            unsafe {
                self.append(text.len(), |spare| {
                    is_clean = copy_short(spare, text.as_bytes(), scan16);
                    if is_clean { text.len() } else { 0 }
                });
            }
            if is_clean {
                return;
            }
        }
        self.push_bytewise(text);
    }

    #[inline(always)]
    fn push_long(&mut self, mut text: &str, scan32: impl Fn(&[u8; 32]) -> u32) {
        while text.len() > SHORT {
            let chunk;
            (chunk, text) = text.split_at(text.floor_char_boundary(CHUNK));
            let mut len = None;
            // SAFETY: `escape_chunk` returns the length of the escaped text, if it wrote all of it.
            unsafe {
                self.append(self.room().max(chunk.len()), |spare| {
                    len = escape_chunk(spare, chunk.as_bytes(), &scan32);
                    len.unwrap_or(0)
                });
            }
            if len.is_none() {
                self.push_bytewise(chunk);
            }
        }
        if !text.is_empty() {
            self.push_escaped(text);
        }
    }

    /// Needs little spare room, so the end of a page does not outgrow its hint.
    #[inline(never)]
    fn push_bytewise(&mut self, text: &str) {
        let mut most = text.len() * LONGEST;
        if most + 8 > self.room() {
            most = text
                .bytes()
                .map(|byte| usize::from(WRITTEN[usize::from(byte)][7]))
                .sum();
        }
        // SAFETY: the pieces follow one another, and only ASCII is replaced.
        unsafe {
            self.append(most + 8, |spare| {
                text.bytes()
                    .fold(0, |len, byte| len + put(&mut spare[len..], byte))
            });
        }
    }
}

/// Writes what stands for `byte`, and returns its length.
#[inline(always)]
fn put(spare: &mut Spare, byte: u8) -> usize {
    let written = &WRITTEN[usize::from(byte)];
    spare[..8].write_copy_of_slice(written);
    usize::from(written[7])
}

/// Copies the `N` bytes at `at`, and returns them.
#[inline(always)]
fn copy<const N: usize>(spare: &mut Spare, text: &[u8], at: usize) -> [u8; N] {
    let piece = *text[at..]
        .first_chunk()
        .expect("the piece is inside the text");
    spare[at..at + N].write_copy_of_slice(&piece);
    piece
}

/// Copies at most [`SHORT`] bytes in pieces that overlap, and returns whether they are clean.
#[inline(always)]
fn copy_short(spare: &mut Spare, text: &[u8], scan16: impl Fn(&[u8; 16]) -> u32) -> bool {
    let len = text.len();
    match len {
        4..=16 => {
            let middle = (len / 8 * 4).min(len - 4);
            let mut all = [0; 16];
            all[..4].copy_from_slice(&copy::<4>(spare, text, 0));
            all[4..8].copy_from_slice(&copy::<4>(spare, text, middle));
            all[8..12].copy_from_slice(&copy::<4>(spare, text, len - 4 - middle));
            all[12..].copy_from_slice(&copy::<4>(spare, text, len - 4));
            scan16(&all) == 0
        }
        17..=SHORT => scan16(&copy(spare, text, 0)) | scan16(&copy(spare, text, len - 16)) == 0,
        1..4 => {
            let mut written_len = |at| WRITTEN[usize::from(copy::<1>(spare, text, at)[0])][7];
            written_len(0) | written_len(len / 2) | written_len(len - 1) == 1
        }
        _ => len == 0,
    }
}

/// Escapes between 32 and [`CHUNK`] bytes into `spare`, which is at least as long, and returns their
/// new length. Gives up if there are escapes and too little room for whole strides.
#[inline(always)]
fn escape_chunk(
    spare: &mut Spare,
    text: &[u8],
    scan32: impl Fn(&[u8; 32]) -> u32,
) -> Option<usize> {
    // A stride may start at the end of the text, so it is read from a copy with space behind it.
    let mut padded = [MaybeUninit::uninit(); CHUNK + STRIDE];
    let mut masks = [0u32; CHUNK / 32 + 2];
    let mut any = 0;
    let (blocks, rest) = text.as_chunks::<32>();
    for (index, block) in blocks.iter().enumerate() {
        let block = *block;
        spare[index * 32..][..32].write_copy_of_slice(&block);
        padded[index * 32..][..32].write_copy_of_slice(&block);
        masks[index] = scan32(&block);
        any |= masks[index];
    }
    let last = copy::<32>(spare, text, text.len() - 32);
    masks[blocks.len()] = (u64::from(scan32(&last)) >> (32 - rest.len())) as u32;
    if any | masks[blocks.len()] == 0 {
        return Some(text.len());
    }
    padded[text.len() - 32..][..32].write_copy_of_slice(&last);

    let mut places = [0u16; 64 + 4];
    let mut count = 0;
    for (index, pair) in masks.as_chunks::<2>().0[..text.len().div_ceil(64)]
        .iter()
        .enumerate()
    {
        let mut mask = u64::from(pair[0]) | u64::from(pair[1]) << 32;
        let end = count + mask.count_ones() as usize;
        loop {
            for place in places.get_mut(count..count + 4)? {
                *place = (index * 64) as u16 + mask.trailing_zeros() as u16;
                mask &= mask.wrapping_sub(1);
            }
            count += 4;
            if mask == 0 {
                break;
            }
        }
        count = end;
    }
    if spare.len() < text.len() + count * (LONGEST - 1) + STRIDE {
        return None;
    }

    let (mut read, mut written) = (0, 0);
    for &place in &places[..count] {
        let place = usize::from(place);
        written += copy_strides(&mut spare[written..], &padded[read..], place - read);
        written += put(&mut spare[written..], text[place]);
        read = place + 1;
    }
    Some(written + copy_strides(&mut spare[written..], &padded[read..], text.len() - read))
}

/// Copies `len` bytes and some more, and returns `len`.
#[inline(always)]
fn copy_strides(spare: &mut Spare, padded: &Spare, len: usize) -> usize {
    let mut at = 0;
    loop {
        spare[at..at + STRIDE].copy_from_slice(&padded[at..at + STRIDE]);
        at += STRIDE;
        if at >= len {
            return len;
        }
    }
}
