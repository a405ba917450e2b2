//! Integers, written in place three digits at a time.

use super::{Spare, Text};

/// For each number below 1000, its digits without leading zeros, and their count in the last byte.
static LEADING: [[u8; 4]; 1000] = table(false);

/// The same, with leading zeros.
static PADDED: [[u8; 4]; 1000] = table(true);

/// The digits of `u64::MAX`, and the byte that the last group writes beyond them.
const MOST_ROOM: usize = 20 + 1;

const fn table(padded: bool) -> [[u8; 4]; 1000] {
    let mut table = [[0; 4]; 1000];
    let mut n = 0;
    while n < 1000 {
        let [a, b, c] = [
            b'0' + (n / 100) as u8,
            b'0' + (n / 10 % 10) as u8,
            b'0' + (n % 10) as u8,
        ];
        table[n] = match n {
            0..10 if !padded => [c, 0, 0, 1],
            10..100 if !padded => [b, c, 0, 2],
            _ => [a, b, c, 3],
        };
        n += 1;
    }
    table
}

impl Text {
    #[inline]
    pub(crate) fn push_integer(&mut self, value: u64) {
        if value < 1000 {
            // SAFETY: `put` returns how many digits it wrote.
            unsafe { self.append(4, |spare| put(spare, &LEADING[value as usize])) }
        } else {
            self.push_large(value);
        }
    }

    #[inline(never)]
    fn push_large(&mut self, value: u64) {
        // SAFETY: `put_all` returns how many digits it wrote.
        unsafe { self.append(MOST_ROOM, |spare| put_all(spare, value)) }
    }
}

#[inline]
fn put(spare: &mut Spare, group: &[u8; 4]) -> usize {
    let len = group[3];
    spare[..4].write_copy_of_slice(group);
    usize::from(len)
}

#[inline]
fn put_all(spare: &mut Spare, value: u64) -> usize {
    let (high, low) = (value / 1000, (value % 1000) as usize);
    let len = if high < 1000 {
        put(spare, &LEADING[high as usize])
    } else {
        put_all(spare, high)
    };
    len + put(&mut spare[len..], &PADDED[low])
}
