//! What a browser does with an attribute's value.

/// The rule that a dynamic value of an attribute follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttributeKind {
    /// A `bool` writes the bare name or nothing.
    Plain,
    /// A `bool` writes `"true"` or `"false"`.
    Worded,
    /// The scheme is checked.
    Url,
    /// An event handler, which takes only `Trusted`.
    Handler,
    /// `srcdoc`, which takes only `Trusted` or `Html`.
    Document,
}

/// The rule for the attribute `name` of `element`.
#[inline]
pub fn attribute_kind(element: &str, name: &str) -> AttributeKind {
    if name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        return attribute_kind(element, &name.to_ascii_lowercase());
    }
    match name.as_bytes() {
        [b'o', b'n', ..] => AttributeKind::Handler,
        b"srcdoc" => AttributeKind::Document,
        b"href" | b"src" | b"action" | b"formaction" | b"poster" | b"cite" | b"ping" | b"xlink:href" => {
            AttributeKind::Url
        }
        b"data" if element.eq_ignore_ascii_case("object") => AttributeKind::Url,
        b"value" | b"draggable" | b"contenteditable" | b"spellcheck" => AttributeKind::Worded,
        _ if ["aria-", "data-", "hx-"].iter().any(|prefix| name.starts_with(prefix)) => AttributeKind::Worded,
        _ => AttributeKind::Plain,
    }
}

/// The HTML attribute for one of React's names, such as `class` for `className`.
pub fn from_react_name(name: &str) -> Option<&'static str> {
    let names = [("className", "class"), ("htmlFor", "for")];
    let (_, html) = names.into_iter().find(|(react, _)| name.eq_ignore_ascii_case(react))?;
    Some(html)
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
