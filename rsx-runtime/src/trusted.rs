//! The mark for text that may run as script.

use std::fmt::Display;

use crate::render::render_through_buffer;
use crate::{Buffer, Render};

/// Text that the author vouches for. Never wrap text from a user in it.
///
/// It is the only dynamic value that an `on*` attribute or the body of a `script` or `style` takes,
/// and it lifts the check of a URL's scheme. As an attribute it is still escaped; in a hole it is not.
///
/// ```
/// let button = rsx::tag("button").attr("onclick", rsx::Trusted("go('home')"));
/// assert_eq!(button.to_string(), r#"<button onclick="go(&#39;home&#39;)"></button>"#);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Trusted<T>(pub T);

impl<T: Display> Render for Trusted<T> {
    render_through_buffer!();

    #[inline]
    fn render_to(&self, out: &mut Buffer) {
        out.push_unescaped(&self.0);
    }

    #[inline]
    fn __rsx_program(&self, out: &mut Buffer) -> bool {
        self.render_to(out);
        true
    }
}
