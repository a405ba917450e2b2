//! Digits, copied into place from a table.

use super::{Spare, Text};

/// The digits of `u64::MAX`, and the byte that the last group writes beyond them.
const MOST_DIGITS: usize = 20 + 1;

/// How far [`put_markup`] may write beyond its text.
const MOST_PADDING: usize = 3;

/// The numbers below this are looked up whole.
const TABLED: usize = 10_000;

/// Only the parts that a page uses are ever loaded, and small numbers lie together at the start.
struct Table {
    /// Each number as four digits, so that it is a single store. One entry more lets a read start inside the last.
    digits: [[u8; 4]; TABLED + 1],
    zeros: [LeadingZeros; TABLED],
}

/// An enum tells the optimiser that what follows is in bounds.
#[derive(Clone, Copy)]
enum LeadingZeros {
    None,
    One,
    Two,
    Three,
}

static TABLE: Table = {
    let mut table = Table { digits: [[0; 4]; TABLED + 1], zeros: [LeadingZeros::None; TABLED] };
    let mut n = 0;
    while n < TABLED {
        table.digits[n] =
            [b'0' + (n / 1000) as u8, b'0' + (n / 100 % 10) as u8, b'0' + (n / 10 % 10) as u8, b'0' + (n % 10) as u8];
        match n {
            1000.. => {}
            100.. => table.zeros[n] = LeadingZeros::One,
            10.. => table.zeros[n] = LeadingZeros::Two,
            _ => table.zeros[n] = LeadingZeros::Three,
        }
        n += 1;
    }
    table
};

impl Text {
    #[inline]
    pub(crate) fn push_integer(&mut self, value: u64) {
        self.push_integer_between("", value, "");
    }

    /// Checks the capacity once for all three. The markup should be literals, for the optimiser to fold.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push_integer_between(&mut self, before: &str, value: u64, after: &str) {
        let room = (before.len() + after.len()).saturating_add(MOST_DIGITS + MOST_PADDING);
        // SAFETY: the three are written one after another, and each function returns the length of its text.
        unsafe {
            self.append(
                room,
                #[cfg_attr(not(debug_assertions), inline(always))]
                |spare| {
                    let mut len = put_markup(spare, before);
                    len += put_integer(&mut spare[len..], value);
                    len + put_markup(&mut spare[len..], after)
                },
            )
        }
    }

    /// Appends a point and the last `places` digits of `value`, which is below 10,000. `places` is from 1 to 4.
    #[inline]
    pub(crate) fn push_places(&mut self, value: usize, places: usize) {
        // SAFETY: the point and the digits are ASCII, and no more are kept.
        unsafe {
            self.append(5, |spare| {
                spare[0].write(b'.');
                1 + put_tabled(&mut spare[1..], value, 4 - places.min(4))
            });
        }
    }

    /// Appends a point and up to six places, without the zeros at their end. Zero appends nothing.
    #[inline]
    pub(crate) fn push_millionths(&mut self, value: u32) {
        let group = |n: u32| u64::from(u32::from_le_bytes(TABLE.digits[n as usize]) >> 8);
        let word = u64::from(b'.') | group(value / 1000) << 8 | group(value % 1000) << 32;
        let beyond_last = (word ^ u64::from_le_bytes(*b".000000\0")).leading_zeros() / 8;
        // SAFETY: eight ASCII bytes are written, and no more are kept.
        unsafe { self.append(8, |spare| spare.write_copy_of_slice(&word.to_le_bytes()).len() - beyond_last as usize) }
    }
}

/// Rounds a short text up to the size of one store. A longer one would be padded on the stack, which is slow.
#[cfg_attr(not(debug_assertions), inline(always))]
fn put_markup(spare: &mut Spare, markup: &str) -> usize {
    #[inline(always)]
    fn padded<const N: usize>(spare: &mut Spare, markup: &str) {
        let mut bytes = [0; N];
        bytes[..markup.len()].copy_from_slice(markup.as_bytes());
        spare[..N].write_copy_of_slice(&bytes);
    }

    match markup.len() {
        3 => padded::<4>(spare, markup),
        5..=8 => padded::<8>(spare, markup),
        len => _ = spare[..len].write_copy_of_slice(markup.as_bytes()),
    }
    markup.len()
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn put_integer(spare: &mut Spare, value: u64) -> usize {
    if value < TABLED as u64 {
        put_leading(spare, value as usize)
    } else if value < 1000 * TABLED as u64 {
        let len = put_leading(spare, (value as u32 / 1000) as usize);
        len + put_padded(&mut spare[len..], (value as u32 % 1000) as usize)
    } else {
        std::hint::cold_path();
        put_large(spare, value).min(MOST_DIGITS)
    }
}

#[inline(never)]
#[expect(improper_ctypes_definitions, reason = "the ABI only says that it cannot unwind")]
extern "C" fn put_large(spare: &mut Spare, value: u64) -> usize {
    let (high, low) = (value / 1_000_000, (value % 1_000_000) as usize);
    let mut len = put_integer(spare, high);
    len += put_padded(&mut spare[len..], low / 1000);
    len + put_padded(&mut spare[len..], low % 1000)
}

#[inline(always)]
fn put_leading(spare: &mut Spare, n: usize) -> usize {
    put_tabled(spare, n, TABLE.zeros[n] as usize)
}

/// Writes `n`, which is below 1000, as three digits.
#[inline(always)]
fn put_padded(spare: &mut Spare, n: usize) -> usize {
    put_tabled(spare, n, 1)
}

#[inline(always)]
fn put_tabled(spare: &mut Spare, n: usize, skipped: usize) -> usize {
    spare[..4].write_copy_of_slice(&TABLE.digits.as_flattened()[n * 4 + skipped..][..4]);
    4 - skipped
}
