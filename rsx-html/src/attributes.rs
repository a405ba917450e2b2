//! What a browser does with an attribute's value.

use crate::UrlUse;
use crate::elements::{is_among, is_mathml};

/// The rule that a dynamic value of an attribute follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttributeKind {
    /// A `bool` writes the bare name or nothing.
    Plain,
    /// A `bool` writes `"true"` or `"false"`.
    Worded,
    /// A `bool` writes `"yes"` or `"no"`.
    YesOrNo,
    /// The scheme is checked.
    Url(UrlUse),
    /// What an SVG animation gives to another attribute, which may be `href`. Each part between `;` is checked as a URL.
    Animation,
    /// An event handler, which takes no text but `Trusted`.
    Handler,
    /// `srcdoc`, which takes only `Trusted` or `Html`.
    Document,
}

/// The attributes of MathML that take `"true"` or `"false"`.
#[rustfmt::skip]
const MATHML_FLAGS: &[&str] = &[
    "accent", "accentunder", "bevelled", "displaystyle", "equalcolumns", "equalrows", "fence", "largeop",
    "movablelimits", "separator", "stretchy", "symmetric",
];

/// The rule for the attribute `name` of `element`, which is empty if it is not known yet.
#[inline]
pub fn attribute_kind(element: &str, name: &str) -> AttributeKind {
    if name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        return attribute_kind(element, &name.to_ascii_lowercase());
    }
    let is_on = |elements: &[&str]| is_among(local_name(element), elements);
    match name.as_bytes() {
        [b'o', b'n', rest @ ..] if !rest.contains(&b'-') => AttributeKind::Handler,
        b"srcdoc" => AttributeKind::Document,
        b"href" | b"src" | b"xlink:href" if is_on(&["script"]) => AttributeKind::Url(UrlUse::Script),
        b"src" if is_on(&["img", "audio", "video", "source", "track"]) => AttributeKind::Url(UrlUse::Media),
        b"href" | b"src" | b"action" | b"formaction" | b"poster" | b"cite" | b"ping" | b"xlink:href" => {
            AttributeKind::Url(UrlUse::Link)
        }
        b"data" if is_on(&["object"]) => AttributeKind::Url(UrlUse::Link),
        b"to" | b"from" | b"values" if is_on(&["set", "animate"]) => AttributeKind::Animation,
        b"translate" => AttributeKind::YesOrNo,
        b"value" | b"draggable" | b"contenteditable" | b"spellcheck" | b"writingsuggestions" => AttributeKind::Worded,
        [b'x' | b'v', b'-', ..] if is_condition(name) => AttributeKind::Worded,
        _ if ["aria-", "data-", "hx-"].iter().any(|prefix| name.starts_with(prefix)) => AttributeKind::Worded,
        _ if is_among(name, MATHML_FLAGS) && is_mathml(local_name(element)) => AttributeKind::Worded,
        _ => AttributeKind::Plain,
    }
}

/// Whether some element has another rule for `name` than the others do, beyond the use of a URL.
pub fn depends_on_element(name: &str) -> bool {
    is_among(name, &["data", "to", "from", "values"]) || is_among(name, MATHML_FLAGS)
}

/// In XML, `svg:script` is a script too.
fn local_name(element: &str) -> &str {
    element.bytes().rposition(|byte| byte == b':').map_or(element, |colon| &element[colon + 1..])
}

/// Whether Alpine or Vue shows an element only while this attribute's value is true.
fn is_condition(name: &str) -> bool {
    let without_modifiers = name.split('.').next().unwrap_or(name);
    matches!(without_modifiers, "x-show" | "x-if" | "v-show" | "v-if" | "v-else-if")
}

/// The attributes that HTML reads as true whenever they are there, whatever their value.
#[rustfmt::skip]
const BOOLEAN: &[&str] = &[
    "allowfullscreen", "alpha", "async", "autofocus", "autoplay", "checked", "compact", "controls", "declare",
    "default", "defer", "disabled", "disablepictureinpicture", "disableremoteplayback", "formnovalidate", "hidden",
    "inert", "ismap", "itemscope", "loop", "multiple", "muted", "nohref", "nomodule", "noresize", "noshade",
    "novalidate", "nowrap", "open", "playsinline", "readonly", "required", "reversed", "selected",
    "shadowrootclonable", "shadowrootdelegatesfocus", "shadowrootserializable",
];

/// `name` again, if it is one of HTML's boolean attributes in lower case.
pub fn boolean_attribute(name: &str) -> Option<&'static str> {
    BOOLEAN.iter().copied().find(|known| *known == name)
}

/// Whether HTML allows `name` for an attribute.
#[inline]
pub fn is_attribute_name(name: &str) -> bool {
    let is_forbidden = |c: char| {
        let is_noncharacter = matches!(c, '\u{fdd0}'..='\u{fdef}') || c as u32 & 0xfffe == 0xfffe;
        breaks_attribute_name(c) || is_noncharacter
    };
    let is_usual = |byte: u8| byte.is_ascii_lowercase() || byte == b'-';
    !name.is_empty() && (name.bytes().all(is_usual) || !name.contains(is_forbidden))
}

/// Whether the character ends an attribute's name, or garbles the tag around it.
#[inline]
pub fn breaks_attribute_name(c: char) -> bool {
    matches!(c, ' ' | '"' | '\'' | '<' | '>' | '/' | '=') || c.is_control()
}
