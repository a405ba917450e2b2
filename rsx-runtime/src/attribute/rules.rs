//! How each kind of attribute writes a value. An `opening` is a space, the name and `="`.

use super::{AttrValue, Shape, url};
use crate::__private::facts::AttributeKind;
use crate::Buffer;

/// How much of an attribute is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Nothing,
    Name,
    Quoted,
}

#[inline]
pub(super) fn form(shape: Shape, is_worded: bool) -> Form {
    match shape {
        Shape::Flag(_) if is_worded => Form::Quoted,
        Shape::Absent | Shape::Flag(false) => Form::Nothing,
        Shape::Bare | Shape::Flag(true) => Form::Name,
        Shape::Text | Shape::Markup | Shape::Trusted => Form::Quoted,
    }
}

/// Whether an attribute of this kind may have such a value. Leaving one out is always safe.
pub(super) fn admits(kind: AttributeKind, shape: Shape) -> bool {
    match shape {
        Shape::Absent | Shape::Flag(false) | Shape::Bare | Shape::Trusted => true,
        Shape::Markup => kind != AttributeKind::Handler,
        Shape::Text | Shape::Flag(true) => {
            !matches!(kind, AttributeKind::Handler | AttributeKind::Document)
        }
    }
}

/// Whether HTML allows `name` for an attribute.
pub(crate) fn is_attribute_name(name: &str) -> bool {
    let is_forbidden = |c: char| {
        let is_noncharacter = matches!(c, '\u{fdd0}'..='\u{fdef}') || c as u32 & 0xfffe == 0xfffe;
        matches!(c, ' ' | '"' | '\'' | '<' | '>' | '/' | '=') || c.is_control() || is_noncharacter
    };
    let is_usual = |byte: u8| byte.is_ascii_lowercase() || byte == b'-';
    !name.is_empty() && (name.bytes().all(is_usual) || !name.contains(is_forbidden))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn write_plain<T: AttrValue + ?Sized>(out: &mut Buffer, opening: &str, value: &T) {
    if open(out, opening, form(value.__rsx_shape(), false)) {
        value.__rsx_text(out);
        out.text.push("\"");
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn write_worded<T: AttrValue + ?Sized>(out: &mut Buffer, opening: &str, value: &T) {
    if open(out, opening, form(value.__rsx_shape(), true)) {
        value.__rsx_text(out);
        out.text.push("\"");
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn write_url<T: AttrValue + ?Sized>(out: &mut Buffer, opening: &str, value: &T) {
    let shape = value.__rsx_shape();
    if open(out, opening, form(shape, false)) {
        let start = out.text.len();
        value.__rsx_text(out);
        if !matches!(shape, Shape::Trusted) {
            url::check(out, start);
        }
        out.text.push("\"");
    }
}

/// Writes what comes before the value, and returns whether a value follows.
#[cfg_attr(not(debug_assertions), inline(always))]
fn open(out: &mut Buffer, opening: &str, form: Form) -> bool {
    match form {
        Form::Nothing => {}
        Form::Name => out.text.push(&opening[..opening.len() - "=\"".len()]),
        Form::Quoted => out.text.push(opening),
    }
    matches!(form, Form::Quoted)
}
