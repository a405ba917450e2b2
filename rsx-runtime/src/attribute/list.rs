//! The attributes of an element that has a spread, where a name can come twice.
//!
//! The first few are written straight into the page and edited there, which allocates nothing.
//! The others wait in a table, so that a long list takes linear time.

use std::collections::HashMap;
use std::ops::Range;

use super::rules::{Form, admits, form};
use super::value::Escaped;
use super::{AttrValue, Shape, url};
use crate::Buffer;
use rsx_html::{AttributeKind, attribute_kind, has_prefix};

const IN_PLACE: usize = 16;

/// Where the attributes of a tag go: an element's list, or a component's `Attrs`.
pub trait AttrSink {
    /// Adds one attribute. The name may be anything.
    fn put(&mut self, name: &str, value: &dyn AttrValue);
}

/// Writes the attributes of one element.
pub struct AttrList<'a> {
    out: &'a mut Buffer,
    element: &'a str,
    start: usize,
    /// These lie one after another in `out`, from `start` to its end.
    entries: [Entry; IN_PLACE],
    count: usize,
    overflow: Option<Box<Overflow>>,
}

/// The text of one attribute: a space and the name, then `="value"` if the form is quoted.
/// One that is left out keeps its name until the end, and so its position.
#[derive(Clone, Copy)]
struct Entry {
    name_len: usize,
    suffix_len: usize,
    form: Form,
}

#[derive(Default)]
struct Overflow {
    entries: Vec<(Entry, Buffer)>,
    by_lower_case_name: HashMap<String, usize>,
}

/// A value, with the rule that applies to it.
struct Value<'a> {
    text: &'a dyn AttrValue,
    form: Form,
    is_checked_url: bool,
    is_class: bool,
}

impl<'a> AttrList<'a> {
    /// Starts the list, after the element's name.
    #[inline]
    pub fn new(out: &'a mut Buffer, element: &'a str) -> Self {
        let entries = [Entry { name_len: 0, suffix_len: 0, form: Form::Nothing }; IN_PLACE];
        Self { start: out.text.len(), out, element, entries, count: 0, overflow: None }
    }

    /// Adds the author's own attribute: its value fit to stand between quotes, or `None` for a bare name.
    pub fn literal(&mut self, name: &str, value: Option<&str>) {
        self.add(name, &Escaped::literal(value), AttributeKind::Plain);
    }

    /// Ends the list, before the tag's `>`.
    pub fn finish(self) {
        let mut end = self.out.text.len();
        for entry in self.entries[..self.count].iter().rev() {
            let start = end - entry.len();
            if entry.form == Form::Nothing {
                self.out.text.move_tail(self.out.text.len(), start..end);
            }
            end = start;
        }
        for (entry, own) in self.overflow.iter().flat_map(|overflow| &overflow.entries) {
            if entry.form != Form::Nothing {
                self.out.text.push(own.text.as_str());
            }
        }
    }

    fn add(&mut self, name: &str, text: &dyn AttrValue, kind: AttributeKind) {
        let shape = text.__rsx_shape();
        if !admits(kind, shape) {
            return;
        }
        let value = Value {
            text,
            form: form(shape, kind == AttributeKind::Worded),
            is_checked_url: kind == AttributeKind::Url && shape != Shape::Trusted,
            is_class: name.eq_ignore_ascii_case("class"),
        };

        let mut start = self.start;
        for entry in &mut self.entries[..self.count] {
            if entry.name_len == name.len() && has_prefix(self.out.since(start + 1), name) {
                return entry.update(self.out, start, &value);
            }
            start += entry.len();
        }
        if let Some(free) = self.entries.get_mut(self.count) {
            *free = Entry::write(self.out, name, &value);
            self.count += 1;
        } else {
            self.overflow.get_or_insert_default().add(name, &value);
        }
    }
}

impl AttrSink for AttrList<'_> {
    fn put(&mut self, name: &str, value: &dyn AttrValue) {
        if rsx_html::is_attribute_name(name) && !has_prefix(name, "rsx:") {
            self.add(name, value, attribute_kind(self.element, name));
        }
    }
}

impl Overflow {
    #[cold]
    fn add(&mut self, name: &str, value: &Value<'_>) {
        let next = self.entries.len();
        let index = *self.by_lower_case_name.entry(name.to_ascii_lowercase()).or_insert(next);
        if let Some((entry, own)) = self.entries.get_mut(index) {
            entry.update(own, 0, value);
        } else {
            let mut own = Buffer::new();
            self.entries.push((Entry::write(&mut own, name, value), own));
        }
    }
}

impl Entry {
    fn write(out: &mut Buffer, name: &str, value: &Value<'_>) -> Self {
        out.text.push(" ");
        out.text.push(name);
        let suffix = out.text.len();
        value.write(out, "=\"");
        Self { name_len: name.len(), suffix_len: out.text.len() - suffix, form: value.form }
    }

    fn len(&self) -> usize {
        1 + self.name_len + self.suffix_len
    }

    /// Gives a later value to the entry that stands at `start`.
    fn update(&mut self, out: &mut Buffer, start: usize, value: &Value<'_>) {
        let end = start + self.len();
        let tail = out.text.len();
        if value.is_class && self.suffix_len > "=\"\"".len() {
            value.write(out, " ");
            if out.text.len() - tail > " \"".len() {
                self.replace(out, end - "\"".len()..end, tail);
            } else {
                out.text.truncate(tail);
            }
        } else if !value.is_class || value.form != Form::Nothing {
            value.write(out, "=\"");
            self.form = value.form;
            self.replace(out, end - self.suffix_len..end, tail);
        }
    }

    fn replace(&mut self, out: &mut Buffer, old: Range<usize>, tail: usize) {
        self.suffix_len = self.suffix_len - old.len() + (out.text.len() - tail);
        out.text.move_tail(tail, old);
    }
}

impl Value<'_> {
    /// Writes `before`, the text and a closing quote, if the form has a text.
    #[inline]
    fn write(&self, out: &mut Buffer, before: &str) {
        if self.form == Form::Quoted {
            out.text.push(before);
            let start = out.text.len();
            self.text.__rsx_text(out);
            if self.is_checked_url {
                url::check(out, start);
            }
            out.text.push("\"");
        }
    }
}
