//! How each kind of attribute writes a value.

use rsx_html::{AttributeKind, UrlUse};

use super::{AttrValue, Shape, url};
use crate::{Buffer, xml};

/// How much of an attribute is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Nothing,
    Name,
    /// The name, with this in place of the value's own text.
    Word(&'static str),
    Quoted,
}

#[inline]
pub(super) fn form(shape: Shape, kind: AttributeKind) -> Form {
    match (shape, kind) {
        (Shape::Flag(flag), AttributeKind::Worded) => Form::Word(if flag { "true" } else { "false" }),
        (Shape::Flag(flag), AttributeKind::YesOrNo) => Form::Word(if flag { "yes" } else { "no" }),
        (Shape::Absent | Shape::Flag(false), _) => Form::Nothing,
        (Shape::Bare | Shape::Flag(true), _) => Form::Name,
        (Shape::Number | Shape::Text | Shape::Markup | Shape::Trusted, _) => Form::Quoted,
    }
}

/// In XML no name stands alone, and only HTML's boolean attributes are false when they are left out.
pub(super) fn xml_form(shape: Shape, kind: AttributeKind, name: &str) -> Form {
    if !matches!(shape, Shape::Bare | Shape::Flag(_)) {
        return form(shape, kind);
    }
    match (shape, rsx_html::boolean_attribute(name)) {
        (Shape::Flag(false), Some(_)) => Form::Nothing,
        (_, Some(name)) => Form::Word(name),
        (Shape::Bare, None) => Form::Word(""),
        _ if kind == AttributeKind::YesOrNo => form(shape, kind),
        _ => form(shape, AttributeKind::Worded),
    }
}

/// Whether an attribute of this kind may have such a value. Leaving one out is always safe.
pub(super) fn admits(kind: AttributeKind, shape: Shape) -> bool {
    match shape {
        Shape::Absent | Shape::Flag(false) | Shape::Bare | Shape::Trusted => true,
        Shape::Flag(true) | Shape::Number => kind != AttributeKind::Document,
        Shape::Markup => kind != AttributeKind::Handler,
        Shape::Text => !matches!(kind, AttributeKind::Handler | AttributeKind::Document),
    }
}

/// Writes what stands between the quotes, and replaces it if it could run.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn write_checked<T: AttrValue + ?Sized>(out: &mut Buffer, value: &T, kind: AttributeKind) {
    let start = out.text.len();
    value.__rsx_text(out);
    let is_untrusted = || matches!(value.__rsx_shape(), Shape::Text | Shape::Markup);
    match kind {
        AttributeKind::Url(url_use) if is_untrusted() => url::check(out, start, url_use),
        AttributeKind::Animation if is_untrusted() => url::check_animation(out, start),
        _ => {}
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
        match form(value.__rsx_shape(), AttributeKind::Plain) {
            Form::Quoted => value.__rsx_text_between(out, self.opening, self.closing),
            form => self.without_value(out, form),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn worded<T: AttrValue + ?Sized>(self, out: &mut Buffer, value: &T) {
        match form(value.__rsx_shape(), AttributeKind::Worded) {
            // A `bool`'s own text is the word.
            Form::Quoted | Form::Word(_) => value.__rsx_text_between(out, self.opening, self.closing),
            form => self.without_value(out, form),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn url<T: AttrValue + ?Sized>(self, out: &mut Buffer, value: &T) {
        self.any(out, value, AttributeKind::Url(UrlUse::Link));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn any<T: AttrValue + ?Sized>(self, out: &mut Buffer, value: &T, kind: AttributeKind) {
        match form(value.__rsx_shape(), kind) {
            Form::Quoted => {
                out.text.push(self.opening);
                write_checked(out, value, kind);
                out.text.push(self.closing);
            }
            form => self.without_value(out, form),
        }
    }

    pub(crate) fn xml(self, out: &mut Buffer, value: &dyn AttrValue, kind: AttributeKind) {
        let name = &self.opening[self.start + " ".len()..self.opening.len() - "=\"".len()];
        match xml_form(value.__rsx_shape(), kind, name) {
            Form::Quoted => {
                out.text.push(self.opening);
                let start = out.text.len();
                write_checked(out, value, kind);
                xml::keep_whitespace(out, start);
                out.text.push(self.closing);
            }
            form => self.without_value(out, form),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn without_value(self, out: &mut Buffer, form: Form) {
        match form {
            Form::Word(word) => {
                out.text.push(self.opening);
                out.text.push(word);
                return out.text.push(self.closing);
            }
            Form::Name => out.text.push(&self.opening[..self.opening.len() - "=\"".len()]),
            Form::Nothing | Form::Quoted => out.text.push(&self.opening[..self.start]),
        }
        out.text.push(&self.closing["\"".len()..]);
    }
}
