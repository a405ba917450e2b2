//! Attributes that travel from a component's tag to an element.

use std::fmt;

use super::log::Log;
use super::records::Summary;
use super::rules::{Form, form};
use super::value::Escaped;
use super::{AttrSink, AttrValue, Shape};
use crate::unchecked::pool::Pooled;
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
pub struct Attrs(Option<Pooled<Log>>);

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
        self.log().is_none_or(|log| log.summary.count == 0)
    }

    #[inline]
    pub(super) fn log(&self) -> Option<&Log> {
        self.0.as_deref()
    }

    #[inline]
    pub(super) fn from_log(log: Pooled<Log>) -> Self {
        Self(Some(log))
    }

    #[inline]
    pub(super) fn into_log(self) -> Option<Pooled<Log>> {
        self.0
    }

    /// A clone that allocates nothing.
    #[cold]
    #[inline(never)]
    pub(super) fn pooled_clone(&self) -> Self {
        let mut clone = Self::new();
        clone.put_all(self);
        clone
    }

    fn log_mut(&mut self) -> &mut Log {
        self.0.get_or_insert_with(|| {
            let mut log = Pooled::<Log>::new();
            log.summary = Summary::default();
            log
        })
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&str, Escaped<'_>)> {
        self.log().into_iter().flat_map(Log::iter)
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
        self.log_mut().put(name, value);
    }

    fn put_all(&mut self, attrs: &Attrs) {
        if let Some(other) = attrs.log() {
            let log = self.log_mut();
            let mut summary = log.summary;
            log.append(&mut summary, other);
            log.summary = summary;
        }
    }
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
