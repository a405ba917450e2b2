//! React's names for attributes, where a browser does not accept them. It accepts those that differ only in case.

use crate::attribute_names::is_svg;
use crate::elements::is_among;
use crate::names;

/// The two that React renames on every element, custom ones too.
const KEYWORDS: [(&str, &str); 2] = [("className", "class"), ("htmlFor", "for")];

/// Those of HTML's attributes that React spells without their `-` or `:`. All the others are SVG's.
const JOINED_IN_HTML: &[&str] = &["accept-charset", "http-equiv", "xml:base", "xml:lang", "xml:space", "xmlns:xlink"];

/// `class` for `className`, and `for` for `htmlFor`.
pub fn keyword(name: &str) -> Option<&'static str> {
    KEYWORDS.into_iter().find(|(react, _)| name.eq_ignore_ascii_case(react)).map(|(_, attribute)| attribute)
}

/// The attribute that React calls `name` on `element`, which is empty if it is not known yet.
pub fn attribute(element: &str, name: &str) -> Option<&'static str> {
    if name.eq_ignore_ascii_case("onDoubleClick") {
        return Some("ondblclick");
    }
    if name.contains(['-', ':']) {
        return None;
    }
    let is_joined = |known: &&str| {
        let letters = known.bytes().filter(|byte| !matches!(byte, b'-' | b':'));
        letters.eq(name.bytes().map(|byte| byte.to_ascii_lowercase()))
    };
    let known = names::JOINED_IN_REACT.split(' ').find(is_joined)?;
    if is_among(known, JOINED_IN_HTML) || element.is_empty() || is_svg(element) { Some(known) } else { None }
}
