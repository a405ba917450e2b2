//! Finished markup.

use std::fmt::{self, Display};
use std::hash::{Hash, Hasher};

use crate::Buffer;
use crate::page::Page;
use crate::unchecked::pool::Pooled;
use crate::unchecked::{Borrowed, Packed, Text, Unpacked};

/// Finished markup: the value of every tag. A hole writes it unescaped.
///
/// ```
/// use rsx::Html;
///
/// let list: Html = ["a", "<"].iter().map(|text| Html::from(rsx::tag("li").child(text))).collect();
/// assert_eq!(list.as_str(), "<li>a</li><li>&lt;</li>");
/// ```
#[must_use = "a tag writes nothing until it is returned or put in a hole"]
pub struct Html(Packed<Rare>);

/// What few values hold.
#[derive(Clone)]
enum Rare {
    /// Markup with annotations.
    Page(Page),
    /// Markup that is too large to pack.
    Huge(String),
    #[cfg(rsx_dev)]
    Tracked(crate::dev::Tracked),
}

impl Html {
    #[inline]
    pub(crate) fn owned(markup: String) -> Self {
        #[cfg(rsx_dev)]
        if crate::dev::is_linked() {
            return Self::rare(Rare::Tracked(crate::dev::Tracked::new(markup)));
        }
        Self::untracked(markup)
    }

    #[inline]
    fn untracked(markup: String) -> Self {
        Packed::owned(markup).map_or_else(Self::huge, Self)
    }

    #[cold]
    #[inline(never)]
    fn huge(markup: String) -> Self {
        Self::rare(Rare::Huge(markup))
    }

    fn rare(rare: Rare) -> Self {
        Self(Packed::rare(Box::new(rare)))
    }

    #[inline]
    pub(crate) fn pooled(markup: Pooled<Buffer>) -> Self {
        Self(Packed::pooled(markup))
    }

    #[inline]
    pub(crate) const fn fixed(markup: &'static str) -> Self {
        Self(Packed::fixed(markup))
    }

    /// Users never hold one.
    #[inline]
    pub(crate) const fn written() -> Self {
        Self(Packed::written())
    }

    #[inline]
    pub(crate) const fn is_written(&self) -> bool {
        self.0.is_written()
    }

    /// The markup. Where it has [deferred](crate::Defer) parts, that holds their fallbacks.
    #[inline]
    pub fn as_str(&self) -> &str {
        if let Some(page) = self.page() {
            page.report_parts();
        }
        self.text()
    }

    #[inline]
    fn text(&self) -> &str {
        match self.0.borrowed() {
            Borrowed::Owned(markup) | Borrowed::Fixed(markup) => markup,
            Borrowed::Pooled(markup) => markup.text.as_str(),
            Borrowed::Written => "",
            Borrowed::Rare(Rare::Page(page)) => page.served(),
            Borrowed::Rare(Rare::Huge(markup)) => markup,
            #[cfg(rsx_dev)]
            Borrowed::Rare(Rare::Tracked(markup)) => markup.served(),
        }
    }

    /// The markup, to go into an attribute. Under `rsxc dev` that is without a document's reload script.
    #[inline]
    pub(crate) fn nested(&self) -> &str {
        match self.0.borrowed() {
            Borrowed::Rare(Rare::Page(page)) => {
                page.report_parts();
                page.finished()
            }
            #[cfg(rsx_dev)]
            Borrowed::Rare(Rare::Tracked(markup)) => markup.nested(),
            _ => self.text(),
        }
    }

    /// Writes the markup as it was rendered, so that the outer markup decides where its head elements go.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn write(&self, out: &mut Buffer) {
        match self.0.as_pooled() {
            Some(markup) => out.text.push_whole(&markup.text),
            None => self.write_any(out),
        }
    }

    #[inline(never)]
    fn write_any(&self, out: &mut Buffer) {
        match self.page() {
            Some(page) => out.append(page.source()),
            None => out.text.push(self.nested()),
        }
    }

    #[inline]
    pub(crate) fn page(&self) -> Option<&Page> {
        if let Borrowed::Rare(Rare::Page(page)) = self.0.borrowed() { Some(page) } else { None }
    }

    pub(crate) fn from_page(page: Page) -> Self {
        Self::rare(Rare::Page(page))
    }

    /// The markup as it was rendered.
    pub(crate) fn into_source(self) -> Buffer {
        match self.0.unpack() {
            Unpacked::Rare(rare) => match *rare {
                Rare::Page(page) => page.into_source(),
                Rare::Huge(markup) => Buffer::from_string(markup),
                #[cfg(rsx_dev)]
                Rare::Tracked(markup) => Buffer::from_string(markup.nested().to_owned()),
            },
            other => Buffer::from_string(into_string(other)),
        }
    }

    /// The page, if a deferred part is still to be put in its place.
    #[inline]
    pub(crate) fn page_with_parts(&self) -> Option<&Page> {
        self.page().filter(|page| page.has_parts())
    }

    /// The markup, as a `String`. Only a tag without holes, or a slot's markup, is copied.
    #[inline]
    pub fn into_string(self) -> String {
        // Taken apart, the string moves a word at a time. A wider load of words that were
        // just stored would wait for them, for a fifth of a tiny page's time.
        let text = match self.0.into_owned() {
            Ok(markup) => Text::from_string(markup),
            Err(other) => into_text(other),
        };
        text.into_string()
    }

    /// The markup, never copied.
    #[cfg(any(feature = "actix-web", feature = "axum"))]
    pub(crate) fn into_cow(self) -> std::borrow::Cow<'static, str> {
        #[cfg(rsx_dev)]
        let _sending = crate::dev::Sending::start();
        match self.0.borrowed() {
            Borrowed::Fixed(markup) => markup.into(),
            _ => self.into_string().into(),
        }
    }

    /// Whether there is no markup at all, and no deferred part.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.page().map_or_else(|| self.text().is_empty(), Page::is_empty)
    }
}

#[inline(never)]
fn into_text(markup: Packed<Rare>) -> Text {
    Text::from_string(into_string(markup.unpack()))
}

fn into_string(markup: Unpacked<Rare>) -> String {
    match markup {
        Unpacked::Owned(markup) => markup,
        Unpacked::Fixed(markup) => markup.to_owned(),
        Unpacked::Pooled(markup) => markup.text.as_str().to_owned(),
        Unpacked::Written => String::new(),
        Unpacked::Rare(rare) => match *rare {
            Rare::Page(page) => page.into_string(),
            Rare::Huge(markup) => markup,
            #[cfg(rsx_dev)]
            Rare::Tracked(markup) => markup.served().to_owned(),
        },
    }
}

impl Clone for Html {
    fn clone(&self) -> Self {
        match self.0.borrowed() {
            Borrowed::Fixed(markup) => Self::fixed(markup),
            Borrowed::Written => Self::written(),
            Borrowed::Rare(rare) => Self::rare(rare.clone()),
            Borrowed::Owned(_) | Borrowed::Pooled(_) => Self::untracked(self.text().to_owned()),
        }
    }
}

/// Takes `markup` as HTML, with no escaping. Never pass it text from a user.
///
/// ```
/// assert_eq!(rsx::raw("<b>&amp;</b>").as_str(), "<b>&amp;</b>");
/// ```
pub fn raw(markup: impl Display) -> Html {
    let mut out = Buffer::new();
    out.push_unescaped(&markup);
    let html = Html::from(out);
    // A patch waits for an `Html`, but may have come since the text was checked and before this one was made.
    #[cfg(rsx_dev)]
    crate::dev::check_age(html.nested());
    html
}

/// The most unused capacity that a result of `len` bytes may keep.
#[inline]
pub(crate) const fn most_spare(len: usize) -> usize {
    len + 64
}

impl From<Buffer> for Html {
    fn from(Buffer { text, annotations }: Buffer) -> Self {
        let mut markup = text.into_string();
        if markup.capacity() - markup.len() > most_spare(markup.len()) {
            markup.shrink_to_fit();
        }
        if annotations.is_empty() {
            return Self::owned(markup);
        }
        Self::from_page(Page::new(Buffer { text: Text::from_string(markup), annotations }, None))
    }
}

impl From<Html> for String {
    #[inline]
    fn from(html: Html) -> Self {
        html.into_string()
    }
}

impl FromIterator<Html> for Html {
    fn from_iter<I: IntoIterator<Item = Html>>(parts: I) -> Self {
        let mut out = Buffer::new();
        parts.into_iter().for_each(|part| out.push(&part));
        out.into()
    }
}

impl AsRef<str> for Html {
    #[inline]
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl Default for Html {
    #[inline]
    fn default() -> Self {
        Self::fixed("")
    }
}

impl PartialEq for Html {
    fn eq(&self, other: &Self) -> bool {
        self.text() == other.text()
    }
}

impl Eq for Html {}

impl Hash for Html {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text().hash(state);
    }
}

impl Display for Html {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self.as_str(), f)
    }
}

impl fmt::Debug for Html {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Html").field(&self.text()).finish()
    }
}
