//! Errors in an `f"…"`, and for one that stands where Rust does.

use rsx_parser::rust::TokenKind;
use rsx_parser::{Diagnostic, Span};

use crate::program::Flat;
use crate::{Code, format};

/// A value gets one error at most, so none here if `diagnostics` has a syntax error in it already.
pub(super) fn check(flat: &Flat<'_>, diagnostics: &mut Vec<Diagnostic>) {
    let mut earlier: Vec<u32> = diagnostics.iter().filter(|it| it.is_error()).map(|error| error.span.start).collect();
    rsx_parser::sort::by_key(&mut earlier, |&start| start.into());
    let has_error =
        |span: Span| earlier.get(earlier.partition_point(|at| *at < span.start)).is_some_and(|at| *at < span.end);
    for markup in &flat.tags {
        for attribute in &markup.attributes {
            if let Some(value) = &attribute.format
                && !has_error(value.node.span)
                && (!attribute.is_directive() || attribute.node.is("rsx:body"))
            {
                diagnostics.extend(format::error(markup, attribute, value));
            }
        }
    }
    diagnostics.extend(flat.codes.iter().filter_map(|code| in_rust(code)));
}

/// In an old edition a macro may take `f"…"` as two tokens, so what is in its brackets is left to rustc.
fn in_rust(code: &Code<'_>) -> Option<Diagnostic> {
    let tokens = &code.rust.tokens;
    if !tokens.iter().any(|token| token.kind == TokenKind::Literal && token.lead.is_empty()) {
        return None;
    }
    let mut index = 0;
    while let [before, token, ..] = &tokens[index..] {
        let is_macro = matches!(before.as_str(), "!" | "#") || (index > 0 && tokens[index - 1].is("!"));
        if token.is_open() && is_macro {
            index = token.last_index(index + 1).max(index + 1);
            continue;
        }
        if let prefix @ ("f" | "url" | "js") = before.as_str()
            && token.kind == TokenKind::Literal
            && token.as_str().starts_with('"')
            && token.lead.is_empty()
        {
            let message = format!("`{prefix}\"…\"` is not Rust: it stands only directly after an attribute's `=`");
            let fix = format!(
                "write `name={prefix}\"…\"` with no braces around it, and put any `if` around the tag; \
                 among children, write text and holes with no quotes, and `{{rsx::url::segments(path)}}` to encode one"
            );
            return Some(Diagnostic::error(code.rust.token_span(index), message).help(fix));
        }
        index += 1;
    }
    None
}
