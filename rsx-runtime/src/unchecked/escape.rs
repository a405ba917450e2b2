//! The escaper.
//!
//! Text is copied while it is scanned, in the hope that it is clean. If it is not, the copy is
//! overwritten. What costs time then is branches that depend on the text, so there are few.

use std::mem::MaybeUninit;

use super::Spare;

/// Text of at most this length takes no loop.
pub(super) const SHORT: usize = 32;

/// Longer text is escaped in chunks of at most this length.
const CHUNK: usize = 512;

/// What one `u64` of flags covers, and what is copied for each stop, whatever the distance to the next.
const STRIDE: usize = 64;

/// A chunk with more stops than this is quicker byte by byte.
const MOST_STOPS: usize = 64;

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

/// The length of what was written, or else the room that is needed.
pub(super) type Outcome = Result<usize, usize>;

/// Escapes more than [`SHORT`] bytes, of which [`copy_while_clean`] has copied the first `clean`.
#[inline(always)]
pub(super) fn long(spare: &mut Spare, text: &[u8], clean: usize, scan32: impl Fn(&[u8; 32]) -> u32) -> Outcome {
    let (mut written, mut text) = (clean, &text[clean..]);
    loop {
        // While escapes are rare, a branch for each is cheaper than a list of stops.
        while text.len() > 2 * STRIDE
            && let Some(window) = spare[written..].first_chunk_mut::<{ STRIDE + 8 }>()
        {
            let flags = u64::from(scan32(&copy(window, text, 0))) | u64::from(scan32(&copy(window, text, 32))) << 32;
            let stop = flags.trailing_zeros() as usize;
            (written, text) = match flags {
                0 => (written + STRIDE, &text[STRIDE..]),
                _ if flags.is_power_of_two() => {
                    (written + stop + put(&mut window[stop..], text[stop]), &text[stop + 1..])
                }
                _ => break,
            };
        }
        // The last chunk must not be a short one.
        let (chunk, rest) = text.split_at(if text.len() <= CHUNK { text.len() } else { CHUNK - STRIDE });
        written = match escape_chunk(&mut spare[written..], chunk, &scan32) {
            Some(len) => written + len,
            None => bytewise(spare, written, chunk).map_err(|room| room + escaped_len(rest))?,
        };
        if rest.is_empty() {
            return Ok(written);
        }
        text = rest;
    }
}

/// Escapes at most [`SHORT`] bytes. What follows each escape is copied whole, whatever its length.
#[inline(always)]
pub(super) fn short(spare: &mut Spare, text: &[u8], scan16: impl Fn(&[u8; 16]) -> u32) -> Outcome {
    let mut padded = [MaybeUninit::uninit(); 2 * SHORT];
    let mut flags = copy_short::<true>(&mut padded[..SHORT][..text.len()], text, scan16, scan1);
    let (mut read, mut written) = (0, 0);
    while let Some(window) = spare[written..].first_chunk_mut::<{ SHORT + 8 }>() {
        window[..SHORT].copy_from_slice(&padded[read..read + SHORT]);
        if flags == 0 {
            return Ok(written + text.len() - read);
        }
        let stop = flags.trailing_zeros() as usize;
        let clean = (stop - read) % SHORT;
        written += clean + put(&mut window[clean..], text[stop]);
        (read, flags) = (stop + 1, flags & (flags - 1));
    }
    bytewise(spare, written, &text[read..])
}

/// Goes on after `written` bytes. It needs little spare room, so the end of a page does not outgrow its hint.
#[inline(never)]
pub(super) fn bytewise(spare: &mut Spare, written: usize, text: &[u8]) -> Outcome {
    if written + text.len() * LONGEST + 8 > spare.len() {
        let room = written + escaped_len(text) + 8;
        if room > spare.len() {
            return Err(room);
        }
    }
    Ok(text.iter().fold(written, |written, &byte| written + put(&mut spare[written..], byte)))
}

/// The flag of one byte.
#[inline(always)]
pub(super) fn scan1(byte: u8) -> u32 {
    // An entity has at least four bytes.
    u32::from(WRITTEN[usize::from(byte)][7] >> 2)
}

#[cold]
fn escaped_len(text: &[u8]) -> usize {
    text.iter().map(|&byte| usize::from(WRITTEN[usize::from(byte)][7])).sum()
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
    let piece = *text[at..].first_chunk().expect("the piece is inside the text");
    spare[at..at + N].write_copy_of_slice(&piece);
    piece
}

/// Copies `text` to `spare`, which is as long, in pieces that overlap. A text of more than [`SHORT`] bytes is only flagged.
///
/// Returns the flags of its bytes. Unless they must be `IN_PLACE`, they only show whether there are any.
#[inline(always)]
pub(super) fn copy_short<const IN_PLACE: bool>(
    spare: &mut Spare,
    text: &[u8],
    scan16: impl Fn(&[u8; 16]) -> u32,
    scan1: impl Fn(u8) -> u32,
) -> u32 {
    let shift = |flags: u32, at: usize| if IN_PLACE { flags << at } else { flags };
    match text.len() {
        len @ 4..=16 => {
            let (second, third, last) = ((len - 4).min(4), (len - 4).min(8), len - 4);
            let mut all = [0; 16];
            all[..4].copy_from_slice(&copy::<4>(spare, text, 0));
            all[4..8].copy_from_slice(&copy::<4>(spare, text, second));
            all[8..12].copy_from_slice(&copy::<4>(spare, text, third));
            all[12..].copy_from_slice(&copy::<4>(spare, text, last));
            let flags = scan16(&all);
            let piece = |number: u32, at: usize| (flags >> (4 * number) & 0xf) << at;
            if IN_PLACE { piece(0, 0) | piece(1, second) | piece(2, third) | piece(3, last) } else { flags }
        }
        len @ 17..=SHORT => scan16(&copy(spare, text, 0)) | shift(scan16(&copy(spare, text, len - 16)), len - 16),
        len @ 1..4 => {
            let mut byte = |at| shift(scan1(copy::<1>(spare, text, at)[0]), at);
            byte(0) | byte(len / 2) | byte(len - 1)
        }
        len => u32::from(len > 0),
    }
}

/// Copies more than [`SHORT`] bytes until it nears an escape. Returns the length of the text if there is
/// none, and else that of a clean start which leaves more than [`SHORT`] bytes.
#[inline(always)]
pub(super) fn copy_while_clean(spare: &mut Spare, text: &[u8], scan32: impl Fn(&[u8; 32]) -> u32) -> usize {
    let Some(mut spare) = spare.get_mut(..text.len()) else {
        return 0;
    };
    let mut rest = text;
    while rest.len() > 2 * STRIDE {
        if scan32(&copy(spare, rest, 0)) | scan32(&copy(spare, rest, 32)) != 0 {
            return text.len() - rest.len();
        }
        (spare, rest) = (&mut spare[STRIDE..], &rest[STRIDE..]);
    }
    // Four pieces that overlap cover the rest, whatever its length.
    let last = rest.len() - 32;
    let mut piece = |at| scan32(&copy(spare, rest, at));
    let is_clean = piece(0) | piece(last.min(32)) | piece(last.min(64)) | piece(last) == 0;
    if is_clean { text.len() } else { text.len() - rest.len() }
}

/// Escapes between 32 and [`CHUNK`] bytes, and returns their new length. Gives up if there are very
/// many escapes, or too little room for whole strides.
///
/// It first lists where copying must stop: at each escape, and at the last byte of each stride and of
/// the text. Then each stop is the same work, a stride and one entry of [`WRITTEN`].
#[inline(always)]
fn escape_chunk(spare: &mut Spare, text: &[u8], scan32: impl Fn(&[u8; 32]) -> u32) -> Option<usize> {
    let last_block = text.len().checked_sub(32).filter(|_| text.len() <= CHUNK)?;
    // A stride may start near the end of the text, so it is read from a copy with space behind it.
    let mut padded = [MaybeUninit::uninit(); CHUNK + STRIDE];
    let mut scan = |wanted: usize| {
        let at = wanted.min(last_block);
        u64::from(scan32(&copy(&mut padded, text, at))) >> (wanted - at)
    };
    let mut stops = Stops { places: [0; _], count: 0 };
    let mut start = 0;
    while start < text.len() {
        stops.add(start, scan(start) | scan(start + 32) << 32, (text.len() - start).min(STRIDE) - 1)?;
        start += STRIDE;
    }

    let (mut read, mut written) = (0, 0);
    let last_window = spare.len().checked_sub(STRIDE + 8)?;
    for &stop in stops.places.get(..stops.count)? {
        if written > last_window {
            return None;
        }
        let (stop, window) = (usize::from(stop), &mut spare[written..written + STRIDE + 8]);
        window[..STRIDE].copy_from_slice(&padded[read % CHUNK..][..STRIDE]);
        let clean = (stop - read) % STRIDE;
        written += clean + put(&mut window[clean..], text[stop]);
        read = stop + 1;
    }
    Some(written)
}

struct Stops {
    places: [u16; MOST_STOPS],
    count: usize,
}

impl Stops {
    /// Adds those of the stride at `start`: one for each bit of `flags`, and its byte `last`.
    #[inline(always)]
    fn add(&mut self, start: usize, flags: u64, last: usize) -> Option<()> {
        let mut flags = flags & !(1 << last);
        let end = self.count + flags.count_ones() as usize;
        // Four at a time, whether there are that many or not, so that one turn is nearly always enough.
        loop {
            for place in self.places.get_mut(self.count..self.count + 4)? {
                *place = start as u16 + flags.trailing_zeros() as u16;
                flags &= flags.wrapping_sub(1);
            }
            self.count += 4;
            if flags == 0 {
                break;
            }
        }
        *self.places.get_mut(end)? = (start + last) as u16;
        self.count = end + 1;
        Some(())
    }
}
