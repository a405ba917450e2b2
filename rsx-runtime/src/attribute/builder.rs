//! Collects the `attr:` attributes and spreads of a component's tag.

use rsx_html::AttributeKind;

use super::log::Log;
use super::records::{Need, Summary};
use super::value::Escaped;
use super::{AttrSink, AttrValue, Attrs, Shape};
use crate::Buffer;
use crate::unchecked::pool::Pooled;

/// The `Attrs` of one tag, while they are written.
pub struct AttrsBuilder {
    log: Pooled<Log>,
    summary: Summary,
    /// Where the value of the open `f"…"` starts.
    value_start: usize,
}

impl AttrsBuilder {
    /// No attributes yet.
    #[inline]
    #[expect(clippy::new_without_default, reason = "it is no part of the API")]
    pub fn new() -> Self {
        Self { log: Pooled::new(), summary: Summary::default(), value_start: 0 }
    }

    /// Adds the author's own attribute: its value fit to stand between quotes, or `None` for a bare name.
    pub fn literal(&mut self, name: &str, value: Option<&str>) {
        self.put(name, &Escaped::literal(value));
    }

    /// Adds a name that stands alone.
    #[inline]
    pub fn bare(&mut self, name: &str) {
        self.literal(name, None);
    }

    /// Adds a quoted value.
    #[inline]
    pub fn quoted(&mut self, name: &str, value: &str) {
        self.literal(name, Some(value));
    }

    /// Adds the author's own attribute, whose `text` is finished: a space, a name of `name_len` bytes, and any value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&mut self, text: &'static str, name_len: usize) {
        self.log.text.text.push(text);
        let shape = if text.len() > 1 + name_len { Shape::Trusted } else { Shape::Bare };
        self.log.record(&mut self.summary, &text[1..=name_len], shape);
    }

    /// Adds a value that follows the rule `kind` on any element. `opening` is a space, the name and `="`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add(&mut self, value: &impl AttrValue, kind: AttributeKind, opening: &'static str) {
        self.log.add(&mut self.summary, opening, kind, value);
    }

    /// Adds text that is safe on any element. `opening` is a space, a name of `name_len` bytes, `="` and the start of
    /// the value. `closing` is its end and `"`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn between(&mut self, value: &impl AttrValue, opening: &'static str, name_len: usize, closing: &'static str) {
        value.__rsx_text_between(&mut self.log.text, opening, closing);
        self.log.record(&mut self.summary, &opening[1..=name_len], Shape::Text);
    }

    /// Starts an attribute whose value is an `f"…"`, and lends the buffer for its pieces.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(&mut self, opening: &'static str) -> &mut Buffer {
        self.value_start = self.log.text.text.len() + opening.len();
        self.log.text.text.push(opening);
        &mut self.log.text
    }

    /// Ends it. Only in a handler is it trusted: a URL is checked again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(&mut self, kind: AttributeKind, opening: &'static str) {
        self.log.end_value(&mut self.summary, self.value_start, kind);
        self.summary.needs_if(kind == AttributeKind::Document, Need::Rules);
        let shape = if kind == AttributeKind::Handler { Shape::Trusted } else { Shape::Text };
        self.log.record(&mut self.summary, &opening[1..opening.len() - "=\"".len()], shape);
    }

    /// The attributes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(mut self) -> Attrs {
        self.log.summary = self.summary;
        Attrs::from_log(self.log)
    }
}

impl AttrSink for AttrsBuilder {
    #[inline]
    fn put(&mut self, name: &str, value: &dyn AttrValue) {
        self.log.summary = self.summary;
        self.log.put(name, value);
        self.summary = self.log.summary;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put_all(&mut self, attrs: &Attrs) {
        if let Some(other) = attrs.log() {
            self.log.append(&mut self.summary, other);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_all(&mut self, attrs: Attrs) {
        if self.summary.count > 0 {
            self.put_all(&attrs);
        } else if let Some(log) = attrs.into_log() {
            (self.summary, self.log) = (log.summary, log);
        }
    }
}
