//! Numbers, written exactly as `Display` prints them.

use crate::render::{render_as, render_through_buffer};
use crate::{Buffer, Render};

macro_rules! render_integers {
    ($($type:ty)*) => {$(
        impl Render for $type {
            render_through_buffer!();

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn render_to(&self, out: &mut Buffer) {
                self.__rsx_between(out, "", "");
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn __rsx_between(&self, out: &mut Buffer, before: &'static str, after: &'static str) {
                match u64::try_from(*self) {
                    Ok(value) => out.text.push_integer_between(before, value, after),
                    Err(_) => push_negative(out, before, *self as i64, after),
                }
            }
        }
    )*};
}

render_integers!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);

render_as! {
    u128 => |n, out| out.push_unescaped(n);
    i128 => |n, out| out.push_unescaped(n);
    f32 => |n, out| push_f32(out, *n);
    f64 => |n, out| push_f64(out, *n);
}

#[inline(never)]
fn push_negative(out: &mut Buffer, before: &str, value: i64, after: &str) {
    out.text.push(before);
    out.text.push_integer_between("-", value.unsigned_abs(), "");
    out.text.push(after);
}

impl Buffer {
    /// Writes `value` as `{:.places$}` does, or returns `false` if it is very large or small, or there are many places.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push_rounded(&mut self, value: f64, places: usize) -> bool {
        let Some(&scale) = [1_u32, 10, 100, 1000, 10_000].get(places) else {
            return false;
        };
        let Some(digits) = rounded_if_clear(value, scale).or_else(|| rounded_exactly(value, scale)) else {
            return false;
        };
        let scale = u64::from(scale);
        if value.is_sign_negative() {
            self.text.push("-");
        }
        self.text.push_integer(digits / scale);
        if places > 0 {
            self.text.push_places((digits % scale) as usize, places);
        }
        true
    }

    /// Writes `value` as `{:0width$}` does.
    pub(crate) fn push_padded(&mut self, value: u64, width: usize) {
        let digits = value.checked_ilog10().map_or(1, |log| log as usize + 1);
        (digits..width).for_each(|_| self.text.push("0"));
        self.text.push_integer(value);
    }
}

/// The size of `value * scale`, rounded, if it is so far from a tie that the product's own rounding cannot matter.
#[inline(always)]
fn rounded_if_clear(value: f64, scale: u32) -> Option<u64> {
    /// A sum with it keeps no fraction, and has the rounded number in its low bits.
    const ROUNDER: f64 = (1_u64 << (f64::MANTISSA_DIGITS - 1)) as f64;
    let product = value.abs() * f64::from(scale);
    let sum = product + ROUNDER;
    // Below 2^31, the product is off by less than a millionth.
    let is_clear = product < f64::from(i32::MAX) && (product - (sum - ROUNDER)).abs() < 0.499;
    is_clear.then(|| u64::from(sum.to_bits() as u32))
}

/// The same for a tie too. `None` if the value is very large or small.
#[inline(never)]
fn rounded_exactly(value: f64, scale: u32) -> Option<u64> {
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    // The value is `mantissa / 2^shift`, exactly.
    let bits = value.abs().to_bits();
    let shift @ 1..128 = (1023 + FRACTION_BITS).wrapping_sub((bits >> FRACTION_BITS) as u32) else {
        return None;
    };
    let mantissa = bits & ((1 << FRACTION_BITS) - 1) | 1 << FRACTION_BITS;
    let scaled = u128::from(mantissa) * u128::from(scale);
    // A tie goes to the even digit.
    let is_odd = scaled >> shift & 1;
    u64::try_from((scaled + (1 << (shift - 1)) - 1 + is_odd) >> shift).ok()
}

fn push_f32(out: &mut Buffer, value: f32) {
    match Decimal::near(value.into(), f32::DIGITS) {
        Some(decimal) if decimal.value() as f32 == value.abs() => decimal.write(out, value.into()),
        _ => out.push_unescaped(&value),
    }
}

fn push_f64(out: &mut Buffer, value: f64) {
    match Decimal::near(value, f64::DIGITS) {
        Some(decimal) if decimal.value() == value.abs() => decimal.write(out, value),
        _ => out.push_unescaped(&value),
    }
}

/// A short decimal, such as a price or a percentage: `digits / scale`.
///
/// No two decimals of at most `DIGITS` digits read back as the same float. So one that does read back
/// as a given float is, without its trailing zeros, the shortest that does, which is what `Display` prints.
struct Decimal {
    digits: i64,
    scale: i32,
}

const MILLION: i32 = 1_000_000;

impl Decimal {
    /// Rounds the size of `value` to at most six places and `most_digits` digits.
    #[inline]
    fn near(value: f64, most_digits: u32) -> Option<Self> {
        let limit = 10u64.pow(most_digits) as f64;
        [MILLION, 10_000, 1000, 100, 10, 1].into_iter().find_map(|scale| {
            let rounded = value.abs() * f64::from(scale) + 0.5;
            (rounded < limit).then_some(Self { digits: rounded as i64, scale })
        })
    }

    /// Both operands are exact, so the quotient is rounded once, as parsing would round it.
    #[inline]
    fn value(&self) -> f64 {
        self.digits as f64 / f64::from(self.scale)
    }

    /// `value` is the float that this reads back as, and has the same whole part.
    #[inline]
    fn write(&self, out: &mut Buffer, value: f64) {
        if value.is_sign_negative() {
            out.text.push("-");
        }
        let whole = value.abs() as i64;
        let fraction = (self.digits - whole * i64::from(self.scale)) as i32;
        out.text.push_integer(whole as u64);
        out.text.push_millionths((fraction * (MILLION / self.scale)) as u32);
    }
}
