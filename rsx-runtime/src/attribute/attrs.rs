//! Attributes that travel from a component's tag to an element.

use std::cell::RefCell;
use std::fmt;

use super::rules::{Form, form};
use super::value::Escaped;
use super::{AttrSink, AttrValue, Shape};
use crate::Buffer;
use rsx_html::attribute_kind;

/// Attributes for a `{..spread}`. A component's `attrs: Attrs` collects those of its tag.
///
/// They remember which values were trusted. The rules for names, URLs and scripts apply when they land on an element.
///
/// ```
/// let mut attrs = rsx::Attrs::new().with("class", "wide").with("id", 7);
/// attrs.set("class", "dark");
/// assert_eq!(attrs.get("class").as_deref(), Some("wide dark"));
///
/// let attrs: rsx::Attrs = [("lang", "en")].into_iter().collect();
/// assert_eq!(attrs.get("LANG").as_deref(), Some("en"));
/// ```
#[derive(Clone, Default)]
pub struct Attrs(Option<Box<Log>>);

/// Every value in the order given. Repeated names are merged by the element.
#[derive(Clone, Default)]
struct Log {
    /// Each name, then its escaped value.
    text: Buffer,
    records: Vec<Record>,
}

#[derive(Clone, Copy)]
struct Record {
    name_end: usize,
    end: usize,
    shape: Shape,
}

const MOST_SPARE_LOGS: usize = 16;
const MOST_SPARE_BYTES: usize = 4096;

thread_local! {
    /// Emptied logs, so that passing attributes to a component does not allocate each time.
    #[expect(clippy::vec_box, reason = "the boxes are what is reused")]
    static SPARE: RefCell<Vec<Box<Log>>> = const { RefCell::new(Vec::new()) };
}

impl Attrs {
    /// No attributes.
    #[inline]
    pub const fn new() -> Self {
        Self(None)
    }

    /// Sets an attribute. It replaces an earlier value of that name, and `None` removes one; `class` values are joined instead.
    pub fn set(&mut self, name: impl AsRef<str>, value: impl AttrValue) {
        self.put(name.as_ref(), &value);
    }

    /// [`set`](Self::set), for a chain of calls.
    #[must_use]
    pub fn with(mut self, name: impl AsRef<str>, value: impl AttrValue) -> Self {
        self.set(name, value);
        self
    }

    /// The text of the attribute `name`, in any case. A bare name has empty text.
    ///
    /// In a value that was written in quotes, only `&amp;`, `&lt;`, `&gt;`, `&quot;` and `&#39;` are decoded.
    pub fn get(&self, name: &str) -> Option<String> {
        let kind = attribute_kind("", name);
        let mut texts =
            self.iter().filter(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, value)| {
                match form(value.shape, kind) {
                    Form::Nothing => None,
                    Form::Name => Some(""),
                    Form::Word(word) => Some(word),
                    Form::Quoted => Some(value.text),
                }
            });
        if !name.eq_ignore_ascii_case("class") {
            return texts.last().flatten().map(unescape);
        }
        let mut classes = vec![texts.find_map(|text| text)?];
        classes.extend(texts.flatten());
        classes.retain(|class| !class.is_empty());
        Some(unescape(&classes.join(" ")))
    }

    /// Whether nothing was set, not even to `None`.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub(crate) fn put_into(&self, sink: &mut dyn AttrSink) {
        for (name, value) in self.iter() {
            sink.put(name, &value);
        }
    }

    fn iter(&self) -> impl Iterator<Item = (&str, Escaped<'_>)> {
        let (text, records) = match &self.0 {
            Some(log) => (log.text.since(0), log.records.as_slice()),
            None => ("", [].as_slice()),
        };
        let mut start = 0;
        records.iter().map(move |&Record { name_end, end, shape }| {
            let name = &text[start..name_end];
            start = end;
            (name, Escaped { shape, text: &text[name_end..end] })
        })
    }
}

/// Undoes the escaping of a value.
pub(crate) fn unescape(text: &str) -> String {
    if !text.contains('&') {
        return text.to_owned();
    }
    // `&amp;` comes last, or the `&` that it gives would be read again.
    let escapes = rsx_html::ESCAPES.iter().rev();
    escapes.fold(text.to_owned(), |text, (sign, escape)| text.replace(escape, sign.encode_utf8(&mut [0; 4])))
}

impl AttrSink for Attrs {
    fn put(&mut self, name: &str, value: &dyn AttrValue) {
        let log = self.0.get_or_insert_with(|| {
            let spare = SPARE.try_with(|spare| spare.borrow_mut().pop());
            spare.ok().flatten().unwrap_or_default()
        });
        // A value that panicked may have left text without a record.
        log.text.text.truncate(log.records.last().map_or(0, |last| last.end));
        log.text.text.push(name);
        let name_end = log.text.text.len();
        value.__rsx_text(&mut log.text);
        let (end, shape) = (log.text.text.len(), value.__rsx_shape());
        log.records.push(Record { name_end, end, shape });
    }
}

impl Drop for Attrs {
    #[inline]
    fn drop(&mut self) {
        if let Some(log) = self.0.take() {
            recycle(log);
        }
    }
}

fn recycle(mut log: Box<Log>) {
    if log.text.text.capacity() + log.records.capacity() * size_of::<Record>() > MOST_SPARE_BYTES {
        return;
    }
    log.records.clear();
    let _ = SPARE.try_with(|spare| {
        let mut spare = spare.borrow_mut();
        if spare.len() < MOST_SPARE_LOGS {
            spare.push(log);
        }
    });
}

impl<N: AsRef<str>, V: AttrValue> Extend<(N, V)> for Attrs {
    fn extend<I: IntoIterator<Item = (N, V)>>(&mut self, pairs: I) {
        for (name, value) in pairs {
            self.set(name, value);
        }
    }
}

impl<N: AsRef<str>, V: AttrValue> FromIterator<(N, V)> for Attrs {
    fn from_iter<I: IntoIterator<Item = (N, V)>>(pairs: I) -> Self {
        let mut attrs = Self::new();
        attrs.extend(pairs);
        attrs
    }
}

impl fmt::Debug for Attrs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs = self.iter().map(|(name, value)| (name, (value.shape != Shape::Absent).then_some(value.text)));
        f.debug_map().entries(pairs).finish()
    }
}

/// Collects the `attr:` attributes and spreads of a component's tag.
#[derive(Default)]
pub struct AttrsBuilder(Attrs);

impl AttrsBuilder {
    /// No attributes yet.
    #[inline]
    pub const fn new() -> Self {
        Self(Attrs::new())
    }

    /// Adds the author's own attribute: its value fit to stand between quotes, or `None` for a bare name.
    pub fn literal(&mut self, name: &str, value: Option<&str>) {
        self.0.put(name, &Escaped::literal(value));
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

    /// The attributes.
    #[inline]
    pub fn finish(self) -> Attrs {
        self.0
    }
}

impl AttrSink for AttrsBuilder {
    #[inline]
    fn put(&mut self, name: &str, value: &dyn AttrValue) {
        self.0.put(name, value);
    }
}
