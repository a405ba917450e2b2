//! The buffer that a whole page is written into.

use std::fmt::{self, Display, Write};

use crate::Render;
use crate::page::Annotations;
use crate::unchecked::Text;

/// HTML that is being written. [`Render::render_to`] receives one.
///
/// Every way to write text escapes it, `write!` too. Markup goes in as [`Html`](crate::Html).
///
/// ```
/// use std::fmt::Write;
///
/// let mut out = rsx::Buffer::new();
/// out.push("a < b");
/// out.push(&rsx::raw("<br>"));
/// write!(out, "{} > {}", 2, 1).unwrap();
/// assert_eq!(rsx::Html::from(out).as_str(), "a &lt; b<br>2 &gt; 1");
/// ```
#[derive(Clone, Default)]
pub struct Buffer {
    pub(crate) text: Text,
    pub(crate) annotations: Annotations,
}

impl Buffer {
    /// An empty buffer, which has not allocated yet.
    #[inline]
    pub const fn new() -> Self {
        Self { text: Text::new(), annotations: Annotations::new() }
    }

    /// A buffer that goes on from `markup`.
    #[inline]
    pub(crate) fn from_string(markup: String) -> Self {
        Self { text: Text::from_string(markup), annotations: Annotations::new() }
    }

    /// Writes `value` as a hole would.
    #[inline]
    pub fn push<T: Render + ?Sized>(&mut self, value: &T) {
        value.render_to(self);
    }

    /// Writes a template's own markup.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn __rsx_markup(&mut self, markup: &'static str) {
        // It is a literal, so this costs nothing, and spares a check of the capacity.
        if !markup.is_empty() {
            self.text.push(markup);
        }
    }

    /// Writes the text of `value`, escaped. If its `Display` fails, what it wrote until then stays.
    pub(crate) fn push_display(&mut self, value: &dyn Display) {
        let _ = write!(self, "{value}");
    }

    /// Writes the text of `value` as it is.
    pub(crate) fn push_unescaped(&mut self, value: &dyn Display) {
        let _ = write!(Unescaped(self), "{value}");
    }

    /// Writes all that `other` holds.
    pub(crate) fn append(&mut self, other: &Self) {
        self.extend(other.events());
    }

    /// What was written after the first `start` bytes.
    #[inline]
    pub(crate) fn since(&self, start: usize) -> &str {
        &self.text.as_str()[start..]
    }
}

impl Write for Buffer {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text.push_escaped(text);
        Ok(())
    }
}

impl fmt::Debug for Buffer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Buffer").field(&self.text.as_str()).finish()
    }
}

struct Unescaped<'a>(&'a mut Buffer);

impl Write for Unescaped<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        #[cfg(rsx_dev)]
        crate::dev::check_age(text);
        self.0.text.push(text);
        Ok(())
    }
}
