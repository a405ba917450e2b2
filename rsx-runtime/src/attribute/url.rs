//! The check of a URL's scheme.

use rsx_html::{ESCAPES, UrlUse};

use crate::Buffer;

/// Replaces the URL written from `start` on if a browser could run it. Reading that text covers a value made of pieces.
#[inline]
pub(crate) fn check(out: &mut Buffer, start: usize, url_use: UrlUse) {
    let first = out.text.as_str().as_bytes().get(start);
    if first.is_some_and(|first| UrlUse::is_suspect(*first)) && url_use.refuses(out.since(start)) {
        refuse(out, start);
    }
}

/// The same for the values of an SVG animation, which a browser splits at `;` and trims.
pub(super) fn check_animation(out: &mut Buffer, start: usize) {
    let values = out.since(start);
    let ends_reference = |end: usize| ESCAPES.iter().any(|(_, reference)| values[..end].ends_with(reference));
    let later_parts = values.match_indices(';').map(|(at, _)| at + 1).filter(|&part| !ends_reference(part));
    let is_space = |c: char| c.is_whitespace() || c <= ' ';
    if later_parts.chain([0]).any(|part| UrlUse::Link.refuses(values[part..].trim_start_matches(is_space))) {
        refuse(out, start);
    }
}

/// Replaces the URL written from `start` on with one that leads nowhere.
#[cold]
pub(crate) fn refuse(out: &mut Buffer, start: usize) {
    out.text.truncate(start);
    out.text.push("about:invalid");
}
