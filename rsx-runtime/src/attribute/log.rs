//! What an [`Attrs`](super::Attrs) holds: its attributes as finished text, which most elements can simply copy.

use std::thread::LocalKey;

use rsx_html::{AttributeKind, UrlUse, attribute_kind, has_prefix};

use super::rules::{Form, admits, form};
use super::value::Escaped;
use super::{AttrValue, Shape};
use crate::Buffer;
use crate::pool::{Reusable, Spares};

/// Each new name may be compared with the others, so a longer list is left to the general rules.
const MOST_PLAIN: usize = 16;
const MOST_SPARE_BYTES: usize = 4096;

/// Every value in the order given. Repeated names are merged by the element.
#[derive(Clone, Default)]
pub(super) struct Log {
    /// Each attribute as most elements would write it, but for the check of a URL.
    pub text: Buffer,
    pub summary: Summary,
    first: [Record; MOST_PLAIN],
    later: Vec<Record>,
    /// The names that were not known at compile time.
    names: String,
}

/// All that most elements need to know. A tag keeps its own until its last attribute, so most of it is constant there.
#[derive(Clone, Copy, Default)]
pub(super) struct Summary {
    pub count: usize,
    /// The length of all the text. After a value has panicked, the buffer may hold more.
    pub end: usize,
    /// The [bits](name_bit) of all the names but `class`.
    pub bits: u128,
    pub classes: usize,
    /// Where the last `class` starts and ends.
    pub class: (usize, usize),
    /// A name other than `class` comes twice, or a value depends on the element, or may be unsafe on it.
    pub needs_rules: bool,
}

/// One attribute. Its text starts where the last one's ends, and is empty if it is left out.
#[derive(Clone, Copy)]
pub(super) struct Record {
    name: Name,
    pub end: usize,
    shape: Shape,
    /// `None` for `class`.
    pub bit: Option<u8>,
}

impl Default for Record {
    fn default() -> Self {
        Self { name: Name::Fixed(""), end: 0, shape: Shape::Absent, bit: None }
    }
}

#[derive(Clone, Copy)]
enum Name {
    Fixed(&'static str),
    Stored { start: usize, end: usize },
}

/// A number below 128 that is the same for a name in any case, or `None` for `class`.
///
/// The factor gives the commonest names a number each.
#[inline(always)]
pub(super) const fn name_bit(name: &str) -> Option<u8> {
    match name.as_bytes() {
        [b'c' | b'C', b'l' | b'L', b'a' | b'A', b's' | b'S', b's' | b'S'] => None,
        all @ [first, .., last] => {
            let letters = u32::from_le_bytes([*first, all[all.len() / 2], *last, 0]) | 0x20_2020;
            Some(((letters | (all.len() as u32) << 24).wrapping_mul(0x8c7e_134f) >> 25) as u8)
        }
        _ => Some(0),
    }
}

thread_local! {
    static SPARES: Spares<Log> = const { Spares::new() };
}

impl Reusable for Log {
    const SPARES: &'static LocalKey<Spares<Self>> = &SPARES;

    /// The summary is left to whoever takes it next.
    #[inline]
    fn clear(&mut self) -> bool {
        self.text.text.clear();
        self.names.clear();
        self.text.text.capacity() + self.names.capacity() <= MOST_SPARE_BYTES && self.later.is_empty()
    }
}

impl Log {
    /// Adds an attribute whose name may be anything.
    pub(super) fn put(&mut self, name: &str, value: &dyn AttrValue) {
        let mut summary = self.summary;
        self.text.text.truncate(summary.end);
        let (shape, kind) = (value.__rsx_shape(), attribute_kind("", name));
        let form = form(shape, kind);
        if form != Form::Nothing {
            self.text.text.push(" ");
            self.text.text.push(name);
        }
        if !matches!(form, Form::Nothing | Form::Name) {
            self.text.text.push("=\"");
            self.write_value(&mut summary, value, form, kind);
        }
        summary.needs_rules |= !admits(kind, shape)
            || !rsx_html::is_attribute_name(name)
            || has_prefix(name, "rsx:")
            || rsx_html::depends_on_element(name);
        let record = Record { name: self.store(name), end: self.text.text.len(), shape, bit: name_bit(name) };
        self.push(&mut summary, record);
        self.summary = summary;
    }

    /// Adds an attribute that follows the rule `kind` on any element. `opening` is a space, its name and `="`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add(
        &mut self,
        summary: &mut Summary,
        opening: &'static str,
        kind: AttributeKind,
        value: &impl AttrValue,
    ) {
        let bare = &opening[..opening.len() - "=\"".len()];
        let shape = value.__rsx_shape();
        match (form(shape, kind), kind) {
            (Form::Nothing, _) => {}
            (Form::Name, _) => self.text.text.push(bare),
            (Form::Quoted, AttributeKind::Plain | AttributeKind::Worded) => {
                value.__rsx_text_between(&mut self.text, opening, "\"");
            }
            (form, _) => {
                self.text.text.push(opening);
                self.write_value(summary, value, form, kind);
            }
        }
        summary.needs_rules |= !admits(kind, shape);
        self.record(summary, &bare[1..], shape);
    }

    /// Writes what follows the opening quote.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_value<T: AttrValue + ?Sized>(
        &mut self,
        summary: &mut Summary,
        value: &T,
        form: Form,
        kind: AttributeKind,
    ) {
        let start = self.text.text.len();
        match form {
            Form::Word(word) => self.text.text.push(word),
            _ => value.__rsx_text(&mut self.text),
        }
        self.end_value(summary, start, kind);
    }

    /// Ends the value that starts at `start`. What is safe in a URL may depend on the element.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn end_value(&mut self, summary: &mut Summary, start: usize, kind: AttributeKind) {
        self.text.text.push("\"");
        if matches!(kind, AttributeKind::Url(_)) {
            summary.needs_rules |= UrlUse::is_suspect(self.text.text.as_str().as_bytes()[start]);
        }
    }

    /// Ends the attribute that has just been written.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn record(&mut self, summary: &mut Summary, name: &'static str, shape: Shape) {
        self.push(summary, Record { name: Name::Fixed(name), end: self.text.text.len(), shape, bit: name_bit(name) });
    }

    fn store(&mut self, name: &str) -> Name {
        self.names.push_str(name);
        Name::Stored { start: self.names.len() - name.len(), end: self.names.len() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, summary: &mut Summary, record: Record) {
        match (self.first.get_mut(summary.count), record.bit) {
            (None, _) => {
                self.later.push(record);
                summary.needs_rules = true;
            }
            (Some(free), None) => {
                *free = record;
                (summary.classes, summary.class) = (summary.classes + 1, (summary.end, record.end));
            }
            (Some(free), Some(bit)) => {
                *free = record;
                summary.needs_rules |= summary.bits >> bit & 1 == 1 && self.is_repeat(summary.count);
                summary.bits |= 1 << bit;
            }
        }
        (summary.count, summary.end) = (summary.count + 1, record.end);
    }

    #[cold]
    fn is_repeat(&self, index: usize) -> bool {
        let name = self.name(&self.first[index]);
        self.first[..index].iter().any(|other| self.name(other).eq_ignore_ascii_case(name))
    }

    pub(super) fn append(&mut self, other: &Self) {
        let mut summary = self.summary;
        let start = summary.end;
        self.text.text.truncate(start);
        self.text.text.push(other.finished());
        summary.needs_rules |= other.summary.needs_rules;
        for record in other.records() {
            let name = match record.name {
                Name::Fixed(_) => record.name,
                Name::Stored { .. } => self.store(other.name(record)),
            };
            self.push(&mut summary, Record { name, end: start + record.end, ..*record });
        }
        self.summary = summary;
    }

    /// The text of all the attributes.
    #[inline]
    pub(super) fn finished(&self) -> &str {
        &self.text.text.as_str()[..self.summary.end]
    }

    /// All the records, unless the log needs the general rules.
    #[inline]
    pub(super) fn first_records(&self) -> &[Record] {
        &self.first[..self.summary.count.min(MOST_PLAIN)]
    }

    fn records(&self) -> impl Iterator<Item = &Record> {
        self.first_records().iter().chain(&self.later)
    }

    #[inline]
    pub(super) fn name(&self, record: &Record) -> &str {
        match record.name {
            Name::Fixed(name) => name,
            Name::Stored { start, end } => &self.names[start..end],
        }
    }

    /// The names, and the values as they were given.
    pub(super) fn iter(&self) -> impl Iterator<Item = (&str, Escaped<'_>)> {
        let mut start = 0;
        self.records().map(move |record| {
            let name = self.name(record);
            let whole = &self.finished()[std::mem::replace(&mut start, record.end)..record.end];
            let text = match record.shape {
                Shape::Flag(true) => "true",
                Shape::Flag(false) => "false",
                _ => quoted_value(whole, name).unwrap_or_default(),
            };
            (name, Escaped { shape: record.shape, text })
        })
    }
}

/// What stands between the quotes in `attribute`, which is the text of one that is called `name`.
#[inline]
pub(super) fn quoted_value<'a>(attribute: &'a str, name: &str) -> Option<&'a str> {
    attribute.get(" ".len() + name.len() + "=\"".len()..attribute.len().checked_sub("\"".len())?)
}
