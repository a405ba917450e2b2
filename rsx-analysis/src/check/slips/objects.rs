//! JavaScript's object literals, such as `style={{ color: "red" }}`.

use rsx_lexer::foreign::starts_with_key;
use rsx_parser::Diagnostic;
use rsx_parser::rust::{Rust, TokenKind, TokenRange, string_value};

use super::groups::{Group, range_of};
use super::quote::{is_intact, is_place, opening_text, quote, short};
use super::{Site, Slip};
use crate::{Attribute, Code, Markup};

const MESSAGE: &str = "Rust has no object literals";
const IN_RUST: &str = "name a struct, as in `Point { x: 1 }`, or write pairs: `[(\"x\", 1)]`";

pub(super) fn check(code: &Code<'_>, group: &Group, site: Site<'_>) -> Option<Slip> {
    let rust = &code.rust;
    let Some((open, _)) = group.opener else {
        // `style={color: "red"}`. The value of `as` is a parameter, which may have a type.
        return match site {
            Site::Value(markup, attribute) if attribute.name() != "as" && starts_with_key(opening_text(code)) => {
                Some(whole_value(code, group, markup, attribute))
            }
            _ => None,
        };
    };
    let starts_block = match open.checked_sub(1).map(|before| rust.text(before)) {
        None | Some("(" | "[" | "=" | "?" | "return") => true,
        Some("," | ":") => !group.may_follow_bounds && !is_field_value(rust, open),
        Some(_) => false,
    };
    if !group.is_curly() || !starts_block || !is_object(rust, group, open) {
        return None;
    }
    let whole = range_of(rust, &[open]);
    Some(match site {
        Site::Value(markup, attribute) if open == 0 => whole_value(code, group, markup, attribute),
        _ => Slip::whole(Diagnostic::error(rust.span(whole), MESSAGE).help(IN_RUST), rust.span(whole)),
    })
}

/// Whether the braces at `open` follow a key that follows a `{` or a `,`. They are then part of an outer object, or else
/// rustc's words will do.
fn is_field_value(rust: &Rust<'_>, open: usize) -> bool {
    rust.text(open - 1) == ":" && (open < 3 || matches!(rust.text(open - 3), "{" | "," | "'"))
}

/// Whether what is in the braces at `open` is an object's, given that they would otherwise be a block's.
fn is_object(rust: &Rust<'_>, group: &Group, open: usize) -> bool {
    let texts = |count: usize| group.items.iter().take(count).map(|&index| rust.text(index));
    let has_shorthand = rust.tokens[open + 1].is_name() && texts(2).nth(1) == Some(",");
    // `use {a, b};` has such braces, and so do the braces in those.
    let is_value = open == 0 || matches!(rust.text(open - 1), "(" | "=");
    starts_with_key(rust.tokens[open].text.following())
        || (has_shorthand && is_value)
        || texts(1).eq(["..."])
        || texts(2).eq(["[", ":"])
}

fn whole_value(code: &Code<'_>, group: &Group, markup: &Markup<'_>, attribute: &Attribute<'_>) -> Slip {
    let rust = &code.rust;
    let error = Diagnostic::error(code.inner_span(), MESSAGE);
    let entries = entries(rust, group);
    let name = attribute.name();
    let error = match attribute.passed_name().unwrap_or(name) {
        "style" => style(code, entries.as_deref(), name, error),
        "class" | "className" => {
            let pair = |entry: &Entry| format!("(\"{}\", {})", entry.key, quote(rust, entry.value, "…"));
            let pairs = entries.unwrap_or_default().iter().map(pair).collect::<Vec<_>>().join(", ");
            error.help(format!("write `class={{classes![{}]}}`", short(&pairs, "(\"active\", is_active)")))
        }
        "dangerouslySetInnerHTML" => error.help("for HTML that you trust, write the child `{rsx::raw(html)}`"),
        _ if attribute.is_spread() => error.help("write pairs: `{..[(\"name\", value)]}`"),
        _ if markup.element().is_none() && attribute.is_prop() => error.help(IN_RUST),
        _ => error.help(format!(
            "put it in quotes, `{name}='{{\"key\": 1}}'`; with values in it, `{name}=js'{{{{\"key\": {{value}}}}}}'`"
        )),
    };
    Slip::whole(error, attribute.node.span)
}

struct Entry {
    key: String,
    value: TokenRange,
}

/// The entries, if each is `key: value`.
fn entries(rust: &Rust<'_>, group: &Group) -> Option<Vec<Entry>> {
    let entry = |items: &[usize]| {
        let colon = items.iter().position(|&index| rust.text(index) == ":")?;
        let key: String = items[..colon].iter().map(|&index| rust.text(index)).collect();
        let key = key.trim_matches(['"', '\'']).to_owned();
        let is_plain = !key.is_empty() && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
        if is_plain && colon + 1 < items.len() {
            Some(Entry { key, value: range_of(rust, &items[colon + 1..]) })
        } else {
            None
        }
    };
    let parts = group.items.split(|&index| matches!(rust.text(index), "," | ";"));
    parts.filter(|items| !items.is_empty()).map(entry).collect()
}

fn style(code: &Code<'_>, entries: Option<&[Entry]>, name: &str, error: Diagnostic) -> Diagnostic {
    const GENERAL: &str = "\"color: red; font-size: 1rem\"";
    let rust = &code.rust;
    let mut declarations = Vec::new();
    let (mut has_values, mut is_certain) = (false, entries.is_some() && is_intact(rust, rust.root.inside));
    for entry in entries.unwrap_or_default() {
        let quoted = quote(rust, entry.value, "…");
        let text = match &rust[entry.value] {
            [only] if only.kind == TokenKind::Literal && only.as_str().starts_with('"') => string_value(only.as_str()),
            _ => quoted.strip_prefix('\'').and_then(|text| text.strip_suffix('\'')).map(str::to_owned),
        };
        let value = match text {
            Some(text) => {
                is_certain &= !text.contains(['"', '\'', '&', '\\', '{', '}', ';']);
                text
            }
            None if quoted == "0" => quoted,
            // React adds `px` to most numbers.
            None if quoted.starts_with(|c: char| c.is_ascii_digit()) => {
                is_certain = false;
                let is_count = ["flex", "Height", "Index", "opacity", "order", "Weight"]
                    .iter()
                    .any(|end| entry.key.ends_with(end));
                if is_count { quoted } else { quoted + "px" }
            }
            None => {
                (has_values, is_certain) = (true, false);
                if is_place(&quoted) { format!("{{{quoted}}}") } else { "{…}".to_owned() }
            }
        };
        declarations.push(format!("{}: {value}", property(&entry.key)));
    }
    let css = declarations.join("; ");
    let value = format!("\"{css}\"");
    let shown = if css.is_empty() { GENERAL } else { short(&value, GENERAL) };
    if has_values && shown != GENERAL {
        return error.help(format!("write CSS as text, `{name}=\"…\"`, with an `f` for values: `{name}=f{shown}`"));
    }
    let error =
        error.help(format!("write CSS as text, `{name}={shown}`; with values in it, `{name}=f\"width: {{width}}px\"`"));
    let has_comment = rust.tokens.iter().any(|token| token.lead.as_str().contains('/'));
    if is_certain && !has_comment { error.edit(code.span, value) } else { error }
}

/// The CSS property for React's name of it.
fn property(key: &str) -> String {
    if key.starts_with("--") {
        return key.to_owned();
    }
    let mut property = String::new();
    for letter in key.chars() {
        if letter.is_ascii_uppercase() {
            property.push('-');
        }
        property.push(letter.to_ascii_lowercase());
    }
    property
}
