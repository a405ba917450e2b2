//! The children of a component, which run when it writes them.

use std::cell::Cell;
use std::fmt;

use crate::scratch::{Scratch, briefly};
use crate::{Buffer, Html};

/// What stands between a component's tags. It runs when the component puts it in a hole.
///
/// Plain Rust makes one from [`Html`]:
///
/// ```
/// use rsx::Children;
///
/// assert!(Children::default().is_empty());
/// assert_eq!(Children::from(rsx::raw("<br>")).into_html().as_str(), "<br>");
/// ```
#[derive(Default)]
pub struct Children<'a>(Repr<'a>);

enum Repr<'a> {
    // A shared reference, so that `Children` is covariant and can be passed on beside shorter borrows.
    Lazy(&'a (dyn Body + 'a)),
    Ready(Html),
}

impl Default for Repr<'_> {
    #[inline]
    fn default() -> Self {
        Self::Ready(Html::default())
    }
}

impl Children<'_> {
    /// Whether the tag gave no children. Children that turn out to write nothing still count.
    #[inline]
    pub fn is_empty(&self) -> bool {
        matches!(&self.0, Repr::Ready(html) if html.is_empty())
    }

    /// Runs the children now, so that the result can be inspected, kept or written twice.
    pub fn into_html(self) -> Html {
        match self.0 {
            Repr::Ready(html) => html,
            Repr::Lazy(body) => {
                let mut out = Buffer::new();
                body.run(&mut out);
                out.into()
            }
        }
    }

    /// Runs the children for a component that takes them as `Html`.
    #[inline]
    pub(crate) fn into_prop(self) -> Html {
        let mut html = Scratch::new();
        self.write(html.buffer());
        briefly(html)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn write(self, out: &mut Buffer) {
        match self.0 {
            Repr::Lazy(body) => body.run(out),
            Repr::Ready(html) => write_ready(html, out),
        }
    }
}

#[inline(never)]
fn write_ready(html: Html, out: &mut Buffer) {
    out.push(&html);
}

impl From<Html> for Children<'_> {
    #[inline]
    fn from(html: Html) -> Self {
        Self(Repr::Ready(html))
    }
}

impl From<Children<'_>> for Html {
    #[inline]
    fn from(children: Children<'_>) -> Self {
        children.into_html()
    }
}

impl fmt::Debug for Children<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Lazy(_) => f.write_str("Children(..)"),
            Repr::Ready(html) => f.debug_tuple("Children").field(html).finish(),
        }
    }
}

/// The code of a tag's children.
pub trait Body {
    /// Writes the children. It is called at most once.
    fn run(&self, out: &mut Buffer);
}

/// Children without holes are their markup.
impl Body for &'static str {
    #[inline]
    fn run(&self, out: &mut Buffer) {
        out.text.push_predictable(self);
    }
}

/// A closure that can be called once through a reference.
pub struct Once<F>(Cell<Option<F>>);

impl<F: FnOnce(&mut Buffer)> Body for Once<F> {
    #[inline]
    fn run(&self, out: &mut Buffer) {
        if let Some(write) = self.0.take() {
            write(out);
        }
    }
}

/// Makes a [`Body`] of a closure.
#[inline]
pub fn once<F: FnOnce(&mut Buffer)>(write: F) -> Once<F> {
    Once(Cell::new(Some(write)))
}

/// Children that run `body` when they are written.
#[inline]
pub fn lazy_children<'a>(body: &'a mut (dyn Body + 'a)) -> Children<'a> {
    Children(Repr::Lazy(body))
}
