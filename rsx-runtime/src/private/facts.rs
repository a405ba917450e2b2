//! Facts about HTML's names, shared by the runtime and the compiler. Names are read without ASCII case.

const VOID: &[&str] =
    &["area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"];

const TAKES_NO_TEXT: &[&str] =
    &["colgroup", "datalist", "head", "html", "optgroup", "select", "table", "tbody", "tfoot", "thead", "tr"];

/// The elements of today's HTML.
#[rustfmt::skip]
pub const ELEMENTS: &[&str] = &[
    "a", "abbr", "address", "area", "article", "aside", "audio", "b", "base", "bdi", "bdo", "blockquote", "body",
    "br", "button", "canvas", "caption", "cite", "code", "col", "colgroup", "data", "datalist", "dd", "del",
    "details", "dfn", "dialog", "div", "dl", "dt", "em", "embed", "fieldset", "figcaption", "figure", "footer",
    "form", "h1", "h2", "h3", "h4", "h5", "h6", "head", "header", "hgroup", "hr", "html", "i", "iframe", "img",
    "input", "ins", "kbd", "label", "legend", "li", "link", "main", "map", "mark", "math", "menu", "meta", "meter",
    "nav", "noscript", "object", "ol", "optgroup", "option", "output", "p", "picture", "pre", "progress", "q", "rp",
    "rt", "ruby", "s", "samp", "script", "search", "section", "select", "selectedcontent", "slot", "small", "source",
    "span", "strong", "style", "sub", "summary", "sup", "svg", "table", "tbody", "td", "template", "textarea",
    "tfoot", "th", "thead", "time", "title", "tr", "track", "u", "ul", "var", "video", "wbr",
];

/// Whether `name` is an element of today's HTML.
pub fn is_element(name: &str) -> bool {
    is_among(name, ELEMENTS)
}

/// Whether the element has neither children nor an end tag.
pub fn is_void(element: &str) -> bool {
    is_among(element, VOID)
}

/// Whether a browser reads the element's body as a program, not as markup.
pub fn is_raw_text(element: &str) -> bool {
    is_among(element, &["script", "style"])
}

/// Whether a browser shows the element's whitespace, and drops a line break that comes first in it.
pub fn keeps_whitespace(element: &str) -> bool {
    is_among(element, &["pre", "textarea"])
}

/// Whether whitespace between the element's children means nothing.
pub fn takes_no_text(element: &str) -> bool {
    is_among(element, TAKES_NO_TEXT)
}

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

/// Whether `name` starts with `prefix`, in any case.
pub fn has_prefix(name: &str, prefix: &str) -> bool {
    name.as_bytes().get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix.as_bytes()))
}

fn is_among(name: &str, names: &[&str]) -> bool {
    names.iter().any(|known| known.eq_ignore_ascii_case(name))
}
