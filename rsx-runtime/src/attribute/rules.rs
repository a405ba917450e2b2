//! How each kind of attribute writes a value.

use super::{AttrValue, Shape, url};
use crate::Buffer;
use rsx_html::AttributeKind;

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
        Shape::Text | Shape::Flag(true) => !matches!(kind, AttributeKind::Handler | AttributeKind::Document),
    }
}

/// The markup around an attribute's value, merged with its static neighbours.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    /// Markup that comes before the attribute, then a space, the name and `="`.
    pub(crate) opening: &'static str,
    /// Where that space is.
    pub(crate) start: usize,
    /// `"`, then markup that comes after the attribute.
    pub(crate) closing: &'static str,
}

impl Frame {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn plain<T: AttrValue + ?Sized>(self, out: &mut Buffer, value: &T) {
        match form(value.__rsx_shape(), false) {
            Form::Quoted => value.__rsx_text_between(out, self.opening, self.closing),
            form => self.without_value(out, form),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn worded<T: AttrValue + ?Sized>(self, out: &mut Buffer, value: &T) {
        match form(value.__rsx_shape(), true) {
            Form::Quoted => value.__rsx_text_between(out, self.opening, self.closing),
            form => self.without_value(out, form),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn url<T: AttrValue + ?Sized>(self, out: &mut Buffer, value: &T) {
        if !matches!(value.__rsx_shape(), Shape::Text | Shape::Markup) {
            return self.plain(out, value);
        }
        out.text.push(self.opening);
        let start = out.text.len();
        value.__rsx_text(out);
        url::check(out, start);
        out.text.push(self.closing);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn without_value(self, out: &mut Buffer, form: Form) {
        if matches!(form, Form::Name) {
            out.text.push(&self.opening[..self.opening.len() - "=\"".len()]);
        } else {
            out.text.push(&self.opening[..self.start]);
        }
        out.text.push(&self.closing["\"".len()..]);
    }
}
