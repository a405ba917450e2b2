//! Values that reach code or a URL with no encoding.

use rsx_html::{Encoding, has_prefix};
use rsx_parser::Diagnostic;
use rsx_parser::rust::{Expr, ExprKind, Suffix, TokenRange};

use super::suggestion::Suggestion;
use crate::{Argument, Attribute, CallPiece, Code, Form, Format, FormatCall, Markup, Piece, format, references};

const NAME: &str = "unencoded-value";

pub(super) fn check(tag: &Markup<'_>, attribute: &Attribute<'_>, found: &mut Vec<Diagnostic>) {
    if let Some(value) = &attribute.format {
        found.extend(text_format(tag, attribute, value));
    } else if let Some(code) = &attribute.code
        && attribute.node.has_name()
        && code.rust.macro_calls().next().is_some()
    {
        let encoding = format::named_encoding(tag, attribute);
        if encoding == Encoding::Code || encoding.is_url() {
            found.extend(format_calls(code).into_iter().find_map(|call| format_call(attribute, encoding, code, call)));
        }
    }
}

/// An `f"…"` that is text by its name, but likely holds a URL or code.
fn text_format(tag: &Markup<'_>, attribute: &Attribute<'_>, value: &Format<'_>) -> Option<Diagnostic> {
    if value.encoding != Encoding::Text || value.holes().next().is_none() || attribute.is_directive() {
        return None;
    }
    let name = attribute.name();
    let start = match value.pieces.first() {
        Some(Piece::Text { decoded, .. }) => decoded.as_str(),
        _ => "",
    };
    let (message, prefix) = if tag.element().is_none() && attribute.is_prop() {
        let starts_as_url =
            ["/", "./", "../", "?", "http://", "https://", "mailto:", "tel:"].iter().any(|it| has_prefix(start, it));
        let has_space = value
            .pieces
            .iter()
            .any(|piece| matches!(piece, Piece::Text { decoded, .. } if decoded.contains(char::is_whitespace)));
        if !starts_as_url || has_space {
            return None;
        }
        (format!("this looks like a URL, but the prop `{name}` is text, so its values are not encoded"), "url")
    } else {
        let in_html = attribute.passed_name().unwrap_or(name);
        let is_htmx_code = start.starts_with("js:") && in_html.to_ascii_lowercase().contains("hx-");
        let library = if is_htmx_code { "htmx" } else { rsx_html::library_that_runs(in_html)? };
        (format!("{library} runs `{name}` as code, but these values are written as text"), "js")
    };
    let fix = format!("write `{prefix}\"…\"` in place of `f\"…\"`");
    Some(Diagnostic::warning(NAME, value.node.span, message).help(fix))
}

/// The calls of `format!` whose text may be the whole value, as in `&format!(…)` and `id.map(|id| format!(…))`.
fn format_calls<'t>(code: &'t Code<'t>) -> Vec<&'t Expr> {
    let rust = &code.rust;
    let mut calls = Vec::new();
    let mut pending = Vec::from_iter(rust.root.tail());
    while let Some(expr) = pending.pop() {
        match (&expr.kind, code.form(expr)) {
            (ExprKind::Macro(call), _) if matches!(rust.text(call.name), "format" | "format_args") => calls.push(expr),
            (ExprKind::Paren(inner) | ExprKind::Prefix(inner), _) => pending.push(inner),
            (ExprKind::Closure(closure), _) => pending.push(&closure.body),
            (ExprKind::Postfix(receiver, suffixes), _) => match &suffixes[..] {
                [Suffix::Call(arguments)] if matches!(rust.text(receiver.tokens.end - 1), "Trusted" | "Some") => {
                    pending.extend(&arguments.list);
                }
                [Suffix::Method(name, _)] if matches!(rust.text(*name), "as_str" | "into") => pending.push(receiver),
                [.., Suffix::Method(name, arguments)] if matches!(rust.text(*name), "map" | "then" | "then_some") => {
                    pending.extend(&arguments.list);
                }
                _ => {}
            },
            (_, Form::Blocks(blocks, _)) => pending.extend(blocks.iter().filter_map(|block| block.tail())),
            (_, Form::Match(matching)) => pending.extend(matching.arms.iter().map(|arm| &arm.body)),
            _ => {}
        }
    }
    rsx_parser::sort::by_key(&mut calls, |call| call.tokens.start as u64);
    calls
}

fn format_call(attribute: &Attribute<'_>, encoding: Encoding, code: &Code<'_>, expr: &Expr) -> Option<Diagnostic> {
    let ExprKind::Macro(call) = &expr.kind else {
        return None;
    };
    let call = FormatCall::read(&code.rust, call)?;
    let mut suggestion = Suggestion::new(encoding);
    let mut is_unsafe_here = encoding == Encoding::Code;
    let mut has_unsafe_value = false;
    for piece in &call.pieces {
        match piece {
            CallPiece::Text(text) => {
                is_unsafe_here |= text.contains('?');
                let has_reference = references::decode(text) != *text;
                suggestion.text(&if has_reference { text.replace('&', "&amp;") } else { text.clone() });
            }
            CallPiece::Value(argument, spec) => {
                let value = match argument {
                    Argument::Given(index) => one_line(code, call.arguments[*index]),
                    Argument::Captured(name, _) => name.clone(),
                };
                suggestion.hole(&if spec.is_empty() { value } else { format!("{value}:{spec}") });
                has_unsafe_value |= is_unsafe_here;
            }
        }
    }
    if !has_unsafe_value {
        return None;
    }
    let name = attribute.name();
    let message = if encoding == Encoding::Code {
        format!("`format!` encodes nothing, so a value in `{name}` can run as script")
    } else {
        "`format!` encodes nothing, so a value with `&`, `+` or `#` changes this URL's query".to_owned()
    };
    let fix = format!("write `{name}={}`, and give it values that are not encoded yet", suggestion.finish("f"));
    Some(Diagnostic::warning(NAME, code.rust.span(expr.tokens), message).help(fix))
}

fn one_line(code: &Code<'_>, range: TokenRange) -> String {
    let mut text = String::new();
    for token in &code.rust[range] {
        if !text.is_empty() && !token.lead.is_empty() {
            text.push(' ');
        }
        text.push_str(token.as_str());
    }
    text
}
