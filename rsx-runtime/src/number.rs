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
    f32 => |n, out| out.push_unescaped(n);
    f64 => |n, out| out.push_unescaped(n);
}

#[inline]
fn push_signed(out: &mut Buffer, value: i64) {
    if value < 0 {
        out.text.push("-");
    }
    out.text.push_integer(value.unsigned_abs());
}
