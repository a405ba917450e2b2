//! The elements, and the groups of them that rsx treats alike.

use crate::names;

const VOID: &[&str] =
    &["area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"];

const TAKES_NO_TEXT: &[&str] =
    &["colgroup", "datalist", "head", "html", "optgroup", "select", "table", "tbody", "tfoot", "thead", "tr"];

/// The elements that a browser shows as blocks.
#[rustfmt::skip]
const BLOCKS: &[&str] = &[
    "address", "article", "aside", "blockquote", "body", "dd", "details", "dialog", "div", "dl", "dt", "fieldset",
    "figcaption", "figure", "footer", "form", "h1", "h2", "h3", "h4", "h5", "h6", "header", "hr", "li", "main", "nav",
    "ol", "p", "pre", "script", "section", "style", "summary", "table", "ul",
];

/// The most used elements, which win a tie between suggestions.
const COMMON: &str = "div span p a li ul img input button table h1";

/// This decides how a `bool` is written, so it must not follow the generated names.
const MATHML: &str = "annotation maction menclose merror mfenced mfrac mi mmultiscripts mn mo mover mpadded mphantom \
    mprescripts mroot mrow ms mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder munderover semantics";

/// The obsolete and experimental elements that the generated names lack.
const RARE: &str = "command content fencedframe geolocation model noindex permission portal rbc shadow webview xml \
    altGlyph altGlyphDef altGlyphItem animateColor cursor glyph glyphRef hatch hatchpath hkern mesh meshgradient \
    meshpatch meshrow solidcolor tref vkern \
    maligngroup malignmark mglyph mlabeledtr mlongdiv mscarries mscarry msgroup msline msrow mstack none";

/// The elements of today's HTML. They decide whether `<name>::` is a tag, so any change would break someone's source.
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

/// Whether it is for showing code, a program's input or its output.
pub fn shows_code(name: &str) -> bool {
    is_among(name, &["code", "kbd", "pre", "samp", "textarea"])
}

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

/// Whether a browser starts a new line for the element. `element` is in lower case.
pub fn is_block(element: &str) -> bool {
    BLOCKS.contains(&element)
}

/// Whether `element` is one of MathML's.
pub(crate) fn is_mathml(element: &str) -> bool {
    MATHML.split(' ').chain(["math"]).any(|known| known.eq_ignore_ascii_case(element))
}

/// The elements of HTML, SVG and MathML that are worth suggesting, the most used first.
pub fn suggested_elements() -> impl Iterator<Item = &'static str> {
    COMMON.split(' ').chain(ELEMENTS.iter().copied()).chain(foreign_elements())
}

/// Those of SVG and MathML.
pub fn foreign_elements() -> impl Iterator<Item = &'static str> {
    names::SVG_ELEMENTS.split(' ').chain(names::MATHML_ELEMENTS.split(' '))
}

/// The elements whose attributes a component is most often given.
pub const WRAPPED_ELEMENTS: [&str; 5] = ["a", "button", "form", "img", "input"];

/// Every element of HTML, SVG and MathML, with the obsolete and the rare ones.
pub fn all_elements() -> impl Iterator<Item = &'static str> {
    let rows = [names::HTML, names::SVG, names::MATHML].into_iter().flatten();
    suggested_elements().chain(rows.flat_map(|row| row.0.split(' '))).chain(RARE.split(' '))
}

pub(crate) fn is_among(name: &str, names: &[&str]) -> bool {
    names.iter().any(|known| known.eq_ignore_ascii_case(name))
}
