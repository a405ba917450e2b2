//! The directives that annotate an element. Each but `nonce` follows the element, which starts at `start`.

use super::Mark;
use crate::Buffer;
use crate::page::Kind;

/// `rsx:head`.
pub fn head(out: &mut Buffer, start: Mark) {
    out.annotate_since(start, Kind::Head(None));
}

/// `rsx:head="name"`, or `rsx:head` on a `title`.
pub fn named_head(out: &mut Buffer, start: Mark, name: &'static str) {
    out.annotate_since(start, Kind::Head(Some(name.into())));
}

/// `rsx:once`.
pub fn only_once(out: &mut Buffer, start: Mark) {
    out.annotate_since(start, Kind::Once);
}

/// `rsx:fragment`.
pub fn fragment(out: &mut Buffer, start: Mark) {
    out.annotate_since(start, Kind::Fragment);
}

/// `rsx:nonce`, after the element's last attribute.
pub fn nonce(out: &mut Buffer) {
    out.annotate(Kind::Nonce(None));
}
