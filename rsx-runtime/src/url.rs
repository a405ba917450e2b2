//! Parts of a URL that an `f"…"` does not encode as it does other values.
//!
//! ```text
//! <a href=f"{rsx::url::base(site)}/files/{rsx::url::segments(path)}?from={user}">
//! ```

use std::fmt::{self, Display, Write};

use crate::attribute::Shape;
use crate::format::{Kept, View, percent_encode};
use crate::{AttrValue, Buffer};

/// Starts a URL with a site's address or a path's prefix, such as `https://example.com/app`.
///
/// The text is not encoded, so it chooses the host: take it from your settings, and not from a user. It should not end
/// in `/`, since one follows it. The scheme of the finished URL is still checked.
pub fn base<T: Display>(text: T) -> Base<T> {
    Base(text)
}

/// What [`base`] returns.
#[derive(Clone, Copy, Debug)]
pub struct Base<T>(pub(crate) T);

/// Encodes a path, and keeps its slashes.
///
/// In an `f"…"`, the URL becomes `about:invalid` if a segment is `.` or `..`, or is empty and not the last.
///
/// ```
/// assert_eq!(rsx::url::segments("notes/c++ & me.txt").to_string(), "notes/c%2B%2B%20%26%20me.txt");
/// ```
pub fn segments<T: Display>(text: T) -> Segments<T> {
    Segments(text)
}

/// What [`segments`] returns.
#[derive(Clone, Copy, Debug)]
pub struct Segments<T>(T);

impl<T: Display> Display for Segments<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(Encoder(f), "{}", self.0)
    }
}

impl<T: Display> AttrValue for Segments<T> {
    fn __rsx_shape(&self) -> Shape {
        Shape::Text
    }

    fn __rsx_text(&self, out: &mut Buffer) {
        out.push_unescaped(self);
    }

    fn __rsx_view(&self) -> View<'_> {
        View::Segments(self)
    }
}

struct Encoder<'a, 'f>(&'a mut fmt::Formatter<'f>);

impl Write for Encoder<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let mut result = Ok(());
        percent_encode(text, Kept::Slashes, |piece| result = result.and_then(|()| self.0.write_str(piece)));
        result
    }
}
