//! What an [`Attrs`](super::Attrs) holds: its attributes as finished text, which most elements can simply copy.

use rsx_html::{AttributeKind, UrlUse, attribute_kind, has_prefix};

use super::records::{Name, Need, Record, Records, Summary, name_bit};
use super::rules::{Form, admits, form};
use super::value::Escaped;
use super::{AttrValue, Shape};
use crate::Buffer;
use crate::unchecked::pool::{Reusable, spares};

/// Enough for most lists, and for the blocks that a copy reads beyond them.
const FIRST_CAPACITY: usize = 512;

/// Every value in the order given. Repeated names are merged by the element.
#[derive(Clone)]
pub(super) struct Log {
    /// Each attribute as most elements would write it, but for the check of a URL.
    pub text: Buffer,
    pub summary: Summary,
    pub records: Records,
}

impl Default for Log {
    fn default() -> Self {
        let text = Buffer::from_string(String::with_capacity(FIRST_CAPACITY));
        Self { text, summary: Summary::default(), records: Records::new() }
    }
}

impl Reusable for Log {
    spares!(Log);

    /// The summary is left to whoever takes it next.
    #[inline]
    fn clear(&mut self) -> Option<usize> {
        self.text.text.clear();
        if self.records.clear() { Some(self.text.text.capacity()) } else { None }
    }
}

/// Takes an attribute's text back if its value panics.
struct Unfinished<'a> {
    log: &'a mut Log,
    start: usize,
}

impl Drop for Unfinished<'_> {
    fn drop(&mut self) {
        self.log.text.text.truncate(self.start);
    }
}

impl Log {
    /// Adds an attribute whose name may be anything.
    pub(super) fn put(&mut self, name: &str, value: &dyn AttrValue) {
        let mut summary = self.summary;
        let (shape, kind) = (value.__rsx_shape(), attribute_kind("", name));
        let form = form(shape, kind);
        let unfinished = Unfinished { start: self.text.text.len(), log: self };
        if form != Form::Nothing {
            unfinished.log.text.text.push(" ");
            unfinished.log.text.text.push(name);
        }
        if !matches!(form, Form::Nothing | Form::Name) {
            unfinished.log.text.text.push("=\"");
            unfinished.log.write_value(&mut summary, value, form, kind);
        }
        std::mem::forget(unfinished);
        let is_doubtful = !admits(kind, shape)
            || !rsx_html::is_attribute_name(name)
            || has_prefix(name, "rsx:")
            || rsx_html::depends_on_element(name);
        summary.needs_if(is_doubtful, Need::Rules);
        let record = Record { name: self.records.store(name), end: self.text.text.len(), shape, bit: name_bit(name) };
        self.records.push(&mut summary, record);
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
        summary.needs_if(!admits(kind, shape), Need::Rules);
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
            let url = &self.text.text.as_str().as_bytes()[start..];
            summary.needs_if(UrlUse::is_suspect(url[0]) && may_have_scheme(url), Need::Rules);
        }
    }

    /// Ends the attribute that has just been written.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn record(&mut self, summary: &mut Summary, name: &'static str, shape: Shape) {
        let record = Record { name: Name::Fixed(name), end: self.text.text.len(), shape, bit: name_bit(name) };
        self.records.push(summary, record);
    }

    /// Adds all that `other` has.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn append(&mut self, summary: &mut Summary, other: &Self) {
        let start = self.text.text.len();
        self.text.text.push_whole(&other.text.text);
        self.records.append(summary, &other.records, &other.summary, start);
    }

    /// The names, and the values as they were given.
    pub(super) fn iter(&self) -> impl Iterator<Item = (&str, Escaped<'_>)> {
        let mut start = 0;
        self.records.iter(&self.summary).map(move |record| {
            let name = self.records.spelling(record);
            let whole = &self.text.text.as_str()[std::mem::replace(&mut start, record.end)..record.end];
            let text = match record.shape {
                Shape::Flag(true) => "true",
                Shape::Flag(false) => "false",
                _ => quoted_value(whole, name).unwrap_or_default(),
            };
            (name, Escaped { shape: record.shape, text })
        })
    }
}

/// A relative path such as `delete/7` starts as `data:` does, but is safe on any element.
#[cold]
#[inline(never)]
fn may_have_scheme(url: &[u8]) -> bool {
    url.contains(&b':')
}

/// What stands between the quotes in `attribute`, which is the text of one that is called `name`.
#[inline]
pub(super) fn quoted_value<'a>(attribute: &'a str, name: &str) -> Option<&'a str> {
    attribute.get(" ".len() + name.len() + "=\"".len()..attribute.len().checked_sub("\"".len())?)
}
