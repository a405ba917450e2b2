//! Every fact about HTML that rsx relies on, for the compiler, the tools and the runtime.
//!
//! This crate is internal to rsx: any release may change its API. Names are compared without ASCII case, unless a
//! function says otherwise.
#![forbid(unsafe_code)]

mod attribute_names;
mod attributes;
pub mod css;
mod elements;
mod encodings;
pub mod lengths;
mod names {
    include!("generated/names.rs");
}
pub mod parsing;
pub mod react;
mod urls;
pub mod xml;

use std::borrow::Cow;

pub use attribute_names::{ListedValues, all_attributes, attributes_of, listed_values, rare_attributes_of};
pub use attributes::{
    AttributeKind, attribute_kind, boolean_attribute, breaks_attribute_name, depends_on_element, is_attribute_name,
};
pub use elements::{
    ELEMENTS, WRAPPED_ELEMENTS, all_elements, foreign_elements, is_block, is_element, is_raw_text, is_void,
    keeps_whitespace, shows_code, suggested_elements, takes_no_text,
};
pub use encodings::{Encoding, encoding, library_that_runs};
pub use urls::{UrlPart, UrlUse, always_has_host, is_ignored_in_url};

/// The characters that are escaped in text and in quoted values, each with its reference. `&` is first.
pub const ESCAPES: [(char, &str); 5] = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\'', "&#39;")];

/// `text` with each of the [`ESCAPES`] replaced. It is for the compiler: the runtime has a faster escaper.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match ESCAPES.iter().find(|(special, _)| *special == character) {
            Some((_, reference)) => escaped.push_str(reference),
            None => escaped.push(character),
        }
    }
    escaped
}

/// `text` with each line end as one line feed, which is how a browser reads it.
pub fn with_line_feeds(text: &str) -> Cow<'_, str> {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() }
}

/// `name` in ASCII lower case, which most names are in already.
pub fn in_lower_case(name: &str) -> Cow<'_, str> {
    if name.bytes().any(|byte| byte.is_ascii_uppercase()) { name.to_ascii_lowercase().into() } else { name.into() }
}

/// Whether `name` starts with `prefix`, in any case.
#[inline]
pub fn has_prefix(name: &str, prefix: &str) -> bool {
    name.as_bytes().get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix.as_bytes()))
}
