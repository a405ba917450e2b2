//! Numbers, written exactly as `Display` prints them.

use crate::render::{render_as, render_through_buffer};
use crate::{Buffer, Render};

render_as! {
    u8 => |n, out| out.text.push_integer(u64::from(*n));
    u16 => |n, out| out.text.push_integer(u64::from(*n));
    u32 => |n, out| out.text.push_integer(u64::from(*n));
    u64 => |n, out| out.text.push_integer(*n);
    usize => |n, out| out.text.push_integer(*n as u64);
    u128 => |n, out| out.push_unescaped(n);
    i8 => |n, out| push_signed(out, i64::from(*n));
    i16 => |n, out| push_signed(out, i64::from(*n));
    i32 => |n, out| push_signed(out, i64::from(*n));
    i64 => |n, out| push_signed(out, *n);
    isize => |n, out| push_signed(out, *n as i64);
    i128 => |n, out| out.push_unescaped(n);
    f32 => |n, out| push_f32(out, *n);
    f64 => |n, out| push_f64(out, *n);
}

#[inline]
fn push_signed(out: &mut Buffer, value: i64) {
    if value < 0 {
        out.text.push("-");
    }
    out.text.push_integer(value.unsigned_abs());
}

fn push_f32(out: &mut Buffer, value: f32) {
    match Decimal::near(value.into(), f32::DIGITS) {
        Some(decimal) if decimal.value() as f32 == value.abs() => decimal.write(out),
        _ => out.push_unescaped(&value),
    }
}

fn push_f64(out: &mut Buffer, value: f64) {
    match Decimal::near(value, f64::DIGITS) {
        Some(decimal) if decimal.value() == value.abs() => decimal.write(out),
        _ => out.push_unescaped(&value),
    }
}

/// A short decimal, such as a price or a percentage: `digits / scale`.
///
/// No two decimals of at most `DIGITS` digits read back as the same float. So one that does read back
/// as a given float is, without its trailing zeros, the shortest that does, which is what `Display` prints.
struct Decimal {
    is_negative: bool,
    digits: u64,
    scale: u64,
}

impl Decimal {
    /// Rounds `value` to at most six places and `most_digits` digits.
    #[inline]
    fn near(value: f64, most_digits: u32) -> Option<Self> {
        let limit = 10u64.pow(most_digits) as f64;
        [1_000_000, 10_000, 1000, 100, 10, 1]
            .into_iter()
            .find_map(|scale: u32| {
                let rounded = value.abs() * f64::from(scale) + 0.5;
                (rounded < limit).then_some(Self {
                    is_negative: value.is_sign_negative(),
                    digits: rounded as u64,
                    scale: scale.into(),
                })
            })
    }

    /// Both operands are exact, so the quotient is rounded once, as parsing would round it.
    #[inline]
    fn value(&self) -> f64 {
        self.digits as f64 / self.scale as f64
    }

    #[inline]
    fn write(&self, out: &mut Buffer) {
        if self.is_negative {
            out.text.push("-");
        }
        out.text.push_integer(self.digits / self.scale);
        let (mut fraction, mut scale) = (self.digits % self.scale, self.scale);
        if fraction == 0 {
            return;
        }
        out.text.push(".");
        while fraction * 10 < scale {
            out.text.push("0");
            scale /= 10;
        }
        while fraction.is_multiple_of(10) {
            fraction /= 10;
        }
        out.text.push_integer(fraction);
    }
}
