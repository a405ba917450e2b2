//! The groups of elements that HTML's parsing algorithm treats alike. Names are in lower case.
#![cfg_attr(rustfmt, rustfmt::skip)]

/// Whether it is one of `h1` to `h6`.
pub fn is_heading(name: &str) -> bool {
    matches!(name, "h1" | "h2" | "h3" | "h4" | "h5" | "h6")
}

/// Whether its start tag ends an open `p`.
pub fn ends_paragraph(name: &str) -> bool {
    is_heading(name) || matches!(
        name,
        "address" | "article" | "aside" | "blockquote" | "center" | "dd" | "details" | "dialog" | "dir" | "div" | "dl"
            | "dt" | "fieldset" | "figcaption" | "figure" | "footer" | "form" | "header" | "hgroup" | "hr" | "li"
            | "listing" | "main" | "menu" | "nav" | "ol" | "p" | "plaintext" | "pre" | "search" | "section" | "summary"
            | "table" | "ul" | "xmp"
    )
}

/// Whether a link may start in it while another is open around it.
pub fn hides_links(name: &str) -> bool {
    matches!(name, "applet" | "caption" | "marquee" | "object" | "select" | "td" | "th")
}

/// Whether a start tag in it leaves alone the elements that are open around it.
pub fn starts_scope(name: &str) -> bool {
    hides_links(name) || name == "table"
}

/// Whether an `li`, `dt` or `dd` may start in it while another is open around it.
pub fn hides_items(name: &str) -> bool {
    !matches!(name, "address" | "dialog" | "div" | "p")
        && (ends_paragraph(name) || starts_scope(name) || name == "button")
}

/// Whether a browser that runs scripts reads the tags in it as text.
pub fn holds_only_text(name: &str) -> bool {
    matches!(name, "iframe" | "noembed" | "noframes" | "noscript" | "plaintext" | "textarea" | "title" | "xmp")
}

/// Whether a browser leaves it in the `head`.
pub fn belongs_in_head(name: &str) -> bool {
    matches!(
        name,
        "base" | "basefont" | "bgsound" | "link" | "meta" | "noframes" | "noscript" | "script" | "style" | "template"
            | "title"
    )
}

/// Whether it holds only the parts of a table.
pub fn is_table_frame(name: &str) -> bool {
    matches!(name, "colgroup" | "table" | "tbody" | "tfoot" | "thead" | "tr")
}

/// The only parents that it can have, if it needs any. HTML lets `tbody` and `colgroup` be implied.
pub fn parents(name: &str) -> Option<&'static [&'static str]> {
    Some(match name {
        "caption" | "colgroup" | "tbody" | "tfoot" | "thead" => &["table"],
        "col" => &["colgroup", "table"],
        "tr" => &["table", "tbody", "tfoot", "thead"],
        "td" | "th" => &["tr"],
        "body" | "head" => &["html"],
        "html" => &[],
        _ => return None,
    })
}

/// Whether its start tag ends the SVG or MathML around it.
pub fn ends_foreign_content(name: &str) -> bool {
    is_heading(name) || matches!(
        name,
        "b" | "big" | "blockquote" | "body" | "br" | "center" | "code" | "dd" | "div" | "dl" | "dt" | "em" | "embed"
            | "head" | "hr" | "i" | "img" | "li" | "listing" | "menu" | "meta" | "nobr" | "ol" | "p" | "pre" | "ruby"
            | "s" | "small" | "span" | "strike" | "strong" | "sub" | "sup" | "table" | "tt" | "u" | "ul" | "var"
    )
}

/// Whether it is an element of SVG or MathML whose children can be HTML.
pub fn holds_html(name: &str) -> bool {
    matches!(name, "annotation-xml" | "desc" | "foreignobject" | "mi" | "mn" | "mo" | "ms" | "mtext" | "title")
}

/// Whether HTML lets one omit its end tag.
pub fn may_omit_end_tag(name: &str) -> bool {
    matches!(
        name,
        "body" | "caption" | "colgroup" | "dd" | "dt" | "head" | "html" | "li" | "optgroup" | "option" | "p" | "rp" | "rt"
            | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr"
    )
}

/// Whether the element `open`, whose end tag is omitted, ends where its sibling or its parent's sibling `next` starts.
pub fn is_ended_by(open: &str, next: &str) -> bool {
    let is_section = matches!(next, "tbody" | "tfoot" | "thead");
    match open {
        "p" => ends_paragraph(next),
        "li" => next == "li",
        "dd" | "dt" => matches!(next, "dd" | "dt"),
        "rp" | "rt" => matches!(next, "rp" | "rt"),
        "option" => matches!(next, "hr" | "optgroup" | "option"),
        "optgroup" => matches!(next, "hr" | "optgroup"),
        "td" | "th" => is_section || matches!(next, "td" | "th" | "tr"),
        "tr" => is_section || next == "tr",
        "tbody" | "tfoot" | "thead" => is_section,
        "caption" => is_section || matches!(next, "col" | "colgroup" | "tr"),
        "colgroup" => !matches!(next, "col" | "template"),
        "head" => !belongs_in_head(next),
        _ => false,
    }
}
