//! What an [`Attrs`](super::Attrs) holds: its attributes as finished text, which most elements can simply copy.

use std::cell::Cell;
use std::ops::Range;

use rsx_html::{AttributeKind, UrlUse, attribute_kind, has_prefix};

use super::rules::{Form, admits, form};
use super::value::Escaped;
use super::{AttrValue, Shape};
use crate::Buffer;

/// Each new name is compared with the others, so a longer list is left to the general rules.
const MOST_COMPARED: usize = 16;
const MOST_SPARE_LOGS: u8 = 16;
const MOST_SPARE_BYTES: usize = 4096;

/// Every value in the order given. Repeated names are merged by the element.
#[derive(Clone, Default)]
pub(super) struct Log {
    /// Each attribute as most elements would write it, but for the check of a URL.
    pub text: Buffer,
    /// The names that were not known at compile time.
    names: String,
    pub records: Vec<Record>,
    /// The [bits](name_bit) of all the names.
    pub bits: u128,
    pub classes: usize,
    /// A name other than `class` comes twice, or a value depends on the element, or may be unsafe on it.
    pub needs_rules: bool,
    /// In the thread's spare logs: the next one, and how many follow.
    next: Option<(Box<Log>, u8)>,
}

/// One attribute. Its text starts where the last one's ends, and is empty if it is left out.
#[derive(Clone)]
pub(super) struct Record {
    name: Name,
    pub end: usize,
    shape: Shape,
    pub bit: u8,
    pub is_class: bool,
}

#[derive(Clone)]
enum Name {
    Fixed(&'static str),
    Stored(Range<usize>),
}

/// A number below 128 that is the same for a name in any case. The factor gives the commonest names one each.
#[inline(always)]
pub(super) const fn name_bit(name: &str) -> u8 {
    let [first, .., last] = name.as_bytes() else {
        return 0;
    };
    let letters = u32::from_le_bytes([*first, name.as_bytes()[name.len() / 2], *last, 0]) | 0x20_2020;
    ((letters | (name.len() as u32) << 24).wrapping_mul(0x8c7e_134f) >> 25) as u8
}

thread_local! {
    /// Emptied logs, so that passing attributes to a component does not allocate each time.
    static SPARE: Cell<Option<Box<Log>>> = const { Cell::new(None) };
}

impl Log {
    /// An empty log.
    #[inline]
    pub(super) fn take() -> Box<Self> {
        let spare = SPARE.try_with(|spare| {
            let mut log = spare.take()?;
            // The cell is empty, and this spares the code of a drop.
            std::mem::forget(spare.replace(log.next.take().map(|(next, _)| next)));
            Some(log)
        });
        spare.ok().flatten().unwrap_or_else(Self::allocate)
    }

    #[cold]
    fn allocate() -> Box<Self> {
        Box::default()
    }

    pub(super) fn recycle(mut self: Box<Self>) {
        if self.text.text.capacity() + self.names.capacity() + self.records.capacity() * size_of::<Record>()
            > MOST_SPARE_BYTES
        {
            return;
        }
        self.text.text.truncate(0);
        self.names.clear();
        self.records.clear();
        (self.bits, self.classes, self.needs_rules) = (0, 0, false);
        let _ = SPARE.try_with(|spare| {
            if let Some(next) = spare.take() {
                let count = next.next.as_ref().map_or(1, |(_, count)| count + 1);
                if count == MOST_SPARE_LOGS {
                    return spare.set(Some(next));
                }
                self.next = Some((next, count));
            }
            std::mem::forget(spare.replace(Some(self)));
        });
    }

    /// Adds an attribute whose name may be anything.
    pub(super) fn put(&mut self, name: &str, value: &dyn AttrValue) {
        // A value that panicked may have left text without a record.
        self.text.text.truncate(self.end());
        let (shape, kind) = (value.__rsx_shape(), attribute_kind("", name));
        let form = form(shape, kind);
        if form != Form::Nothing {
            self.text.text.push(" ");
            self.text.text.push(name);
        }
        if !matches!(form, Form::Nothing | Form::Name) {
            self.text.text.push("=\"");
            self.write_value(value, form, kind);
            self.text.text.push("\"");
        }
        self.needs_rules |= !admits(kind, shape)
            || !rsx_html::is_attribute_name(name)
            || has_prefix(name, "rsx:")
            || rsx_html::depends_on_element(name);
        self.record_stored(name, shape);
    }

    /// Adds an attribute that follows the rule `kind` on any element. `opening` is a space, its name and `="`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add<T: AttrValue + ?Sized>(&mut self, opening: &'static str, kind: AttributeKind, value: &T) {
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
                self.write_value(value, form, kind);
                self.text.text.push("\"");
            }
        }
        self.needs_rules |= !admits(kind, shape);
        self.record_fixed(&bare[1..], shape);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_value<T: AttrValue + ?Sized>(&mut self, value: &T, form: Form, kind: AttributeKind) {
        let start = self.text.text.len();
        match form {
            Form::Word(word) => self.text.text.push(word),
            _ => value.__rsx_text(&mut self.text),
        }
        if matches!(kind, AttributeKind::Url(_)) {
            self.note_url(start);
        }
    }

    /// What is safe in the URL at `start` may depend on the element.
    #[inline]
    pub(super) fn note_url(&mut self, start: usize) {
        self.needs_rules |=
            self.text.text.as_str().as_bytes().get(start).is_some_and(|first| UrlUse::is_suspect(*first));
    }

    /// Ends the attribute that has just been written.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn record_fixed(&mut self, name: &'static str, shape: Shape) {
        let (end, is_class) = (self.text.text.len(), name.eq_ignore_ascii_case("class"));
        self.push(Record { name: Name::Fixed(name), end, shape, bit: name_bit(name), is_class });
    }

    fn record_stored(&mut self, name: &str, shape: Shape) {
        let (end, is_class) = (self.text.text.len(), name.eq_ignore_ascii_case("class"));
        let record = Record { name: self.store(name), end, shape, bit: name_bit(name), is_class };
        self.push(record);
    }

    fn store(&mut self, name: &str) -> Name {
        self.names.push_str(name);
        Name::Stored(self.names.len() - name.len()..self.names.len())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, record: Record) {
        let (bit, is_class) = (1 << record.bit, record.is_class);
        self.records.push(record);
        if is_class {
            self.classes += 1;
        } else if self.bits & bit != 0 {
            self.note_repeat();
        }
        self.bits |= bit;
    }

    /// Compares the last name with the others.
    #[cold]
    fn note_repeat(&mut self) {
        let Some((last, others)) = self.records.split_last() else { return };
        let is_same = |other| self.name(other).eq_ignore_ascii_case(self.name(last));
        self.needs_rules |= others.len() > MOST_COMPARED || others.iter().any(is_same);
    }

    pub(super) fn append(&mut self, other: &Self) {
        let start = self.end();
        self.text.text.truncate(start);
        self.text.text.push(other.finished());
        self.needs_rules |= other.needs_rules;
        for record in &other.records {
            let name = match record.name {
                Name::Fixed(name) => Name::Fixed(name),
                Name::Stored(_) => self.store(other.name(record)),
            };
            self.push(Record { name, end: start + record.end, ..*record });
        }
    }

    #[inline]
    fn end(&self) -> usize {
        self.records.last().map_or(0, |last| last.end)
    }

    /// The text of all the attributes.
    #[inline]
    pub(super) fn finished(&self) -> &str {
        &self.text.text.as_str()[..self.end()]
    }

    #[inline]
    pub(super) fn name<'a>(&'a self, record: &'a Record) -> &'a str {
        match &record.name {
            Name::Fixed(name) => name,
            Name::Stored(range) => &self.names[range.clone()],
        }
    }

    /// The names, and the values as they were given.
    pub(super) fn iter(&self) -> impl Iterator<Item = (&str, Escaped<'_>)> {
        let mut start = 0;
        self.records.iter().map(move |record| {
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
