//! Every rule for a list of attributes, in which a name can come twice.
//!
//! The first few are written straight into the page and edited there, which allocates nothing.
//! The others wait in a table, so that a long list takes linear time.

use std::collections::HashMap;
use std::ops::Range;

use super::rules::{Form, admits, form, write_checked, xml_form};
use super::value::Escaped;
use super::{AttrValue, Attrs};
use crate::{Buffer, xml};
use rsx_html::{AttributeKind, attribute_kind, has_prefix};

const IN_PLACE: usize = 16;

/// Where the attributes of a tag go: an element's list, or a component's `Attrs`.
pub trait AttrSink {
    /// Adds one attribute. The name may be anything.
    fn put(&mut self, name: &str, value: &dyn AttrValue);

    /// Adds each of `attrs`.
    fn put_all(&mut self, attrs: &Attrs) {
        attrs.iter().for_each(|(name, value)| self.put(name, &value));
    }

    /// The same, for a sink that may use their memory.
    #[inline]
    fn take_all(&mut self, attrs: Attrs) {
        self.put_all(&attrs);
    }
}

/// Writes the attributes of one element.
pub struct AttrList<'a> {
    out: &'a mut Buffer,
    element: &'a str,
    is_xml: bool,
    start: usize,
    /// These lie one after another in `out`, from `start` to its end.
    entries: [Entry; IN_PLACE],
    count: usize,
    overflow: Option<Box<Overflow>>,
}

/// The text of one attribute: a space and the name, then `="value"` if it has a value.
/// One that is left out keeps its name until the end, and so its position.
#[derive(Clone, Copy)]
struct Entry {
    name_len: usize,
    suffix_len: usize,
    is_left_out: bool,
}

#[derive(Default)]
struct Overflow {
    entries: Vec<(Entry, Buffer)>,
    /// In HTML, the names are in lower case here.
    by_name: HashMap<String, usize>,
}

/// A value, with the rule that applies to it.
struct Value<'a> {
    text: &'a dyn AttrValue,
    form: Form,
    kind: AttributeKind,
    is_class: bool,
    /// It is from Rust and in XML, where a parser would turn its line breaks into spaces.
    keeps_whitespace: bool,
}

impl<'a> AttrList<'a> {
    /// Starts the list, after the element's name.
    #[inline]
    pub fn new(out: &'a mut Buffer, element: &'a str) -> Self {
        let entries = [Entry { name_len: 0, suffix_len: 0, is_left_out: true }; IN_PLACE];
        Self { start: out.text.len(), out, element, is_xml: false, entries, count: 0, overflow: None }
    }

    /// Starts the list of an element under `rsx:xml`.
    #[inline]
    pub fn xml(out: &'a mut Buffer, element: &'a str) -> Self {
        Self { is_xml: true, ..Self::new(out, element) }
    }

    /// Adds the author's own attribute: its value fit to stand between quotes, or `None` for a bare name.
    pub fn literal(&mut self, name: &str, value: Option<&str>) {
        self.add(name, &Escaped::literal(value), AttributeKind::Plain, false);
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

    /// Leaves an attribute out, whatever value it has had so far.
    pub fn remove(&mut self, name: &str) {
        self.put(name, &None::<&str>);
    }

    /// Ends the list, before the tag's `>`.
    pub fn finish(self) {
        let mut end = self.out.text.len();
        for entry in self.entries[..self.count].iter().rev() {
            let start = end - entry.len();
            if entry.is_left_out {
                self.out.text.move_tail(self.out.text.len(), start..end);
            }
            end = start;
        }
        for (entry, own) in self.overflow.iter().flat_map(|overflow| &overflow.entries) {
            if !entry.is_left_out {
                self.out.text.push(own.text.as_str());
            }
        }
    }

    fn add(&mut self, name: &str, text: &dyn AttrValue, kind: AttributeKind, keeps_whitespace: bool) {
        let shape = text.__rsx_shape();
        if !admits(kind, shape) {
            return;
        }
        let value = Value {
            text,
            form: if self.is_xml { xml_form(shape, kind, name) } else { form(shape, kind) },
            kind,
            is_class: if self.is_xml { name == "class" } else { name.eq_ignore_ascii_case("class") },
            keeps_whitespace,
        };

        let mut start = self.start;
        for entry in &mut self.entries[..self.count] {
            let is_named = |text: &str| if self.is_xml { text.starts_with(name) } else { has_prefix(text, name) };
            if entry.name_len == name.len() && is_named(self.out.since(start + 1)) {
                return entry.update(self.out, start, &value);
            }
            start += entry.len();
        }
        if let Some(free) = self.entries.get_mut(self.count) {
            *free = Entry::write(self.out, name, &value);
            self.count += 1;
        } else {
            let key = if self.is_xml { name.to_owned() } else { name.to_ascii_lowercase() };
            self.overflow.get_or_insert_default().add(key, name, &value);
        }
    }
}

impl AttrSink for AttrList<'_> {
    fn put(&mut self, name: &str, value: &dyn AttrValue) {
        let is_name = if self.is_xml { rsx_html::xml::is_name(name) } else { rsx_html::is_attribute_name(name) };
        if is_name && !has_prefix(name, "rsx:") {
            self.add(name, value, attribute_kind(self.element, name), self.is_xml);
        }
    }
}

impl Overflow {
    #[cold]
    fn add(&mut self, key: String, name: &str, value: &Value<'_>) {
        let next = self.entries.len();
        let index = *self.by_name.entry(key).or_insert(next);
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
        Self { name_len: name.len(), suffix_len: out.text.len() - suffix, is_left_out: value.form == Form::Nothing }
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
            self.is_left_out = value.form == Form::Nothing;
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
        if matches!(self.form, Form::Nothing | Form::Name) {
            return;
        }
        out.text.push(before);
        let start = out.text.len();
        match self.form {
            Form::Word(word) => out.text.push(word),
            _ => write_checked(out, self.text, self.kind),
        }
        if self.keeps_whitespace {
            xml::keep_whitespace(out, start);
        }
        out.text.push("\"");
    }
}
