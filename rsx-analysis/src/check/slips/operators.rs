//! JavaScript's `=>`, `??` and `?.`, where they cannot be Rust's.

use rsx_html::Encoding;
use rsx_lexer::Bracket;
use rsx_parser::Diagnostic;
use rsx_parser::rust::{Rust, TokenKind, TokenRange};

use super::Site;
use super::groups::{Group, ends_operand, is_operand, range_of};
use super::quote::{is_intact, quote};
use crate::format::named_encoding;

pub(super) fn check(rust: &Rust<'_>, group: &Group, site: Site<'_>) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    let mut has_default = false;
    for (at, &index) in group.items.iter().enumerate().skip(1) {
        let follows_operand = || ends_operand(&rust.tokens[group.items[at - 1]]);
        match (rust.text(index), rust.text(index + 1)) {
            ("=>", _) => errors.extend(arrow(rust, group, at, site)),
            // `a ?? b ?? c` is one slip.
            ("?", "?") if !has_default && follows_operand() => {
                let error = default_value(rust, &group.items, at);
                has_default = error.is_some();
                errors.extend(error);
            }
            ("?", ".") if follows_operand() && matches!(rust.text(index + 2), "(" | "[") => {
                let repair =
                    if rust.text(index + 2) == "(" { "map(|f| f(…))" } else { "and_then(|list| list.get(…))" };
                let span = rust.span(TokenRange::new(index, index + 2));
                let error = Diagnostic::error(span, "Rust has no optional chaining with `?.`");
                errors.push(error.help(format!("on an `Option`, write `.{repair}`")));
            }
            (";" | ",", _) => has_default = false,
            _ => {}
        }
    }
    errors
}

/// `x => …` or `(a, b) => …`, given the position of the arrow. Rust has one only among the arms of a `match`.
fn arrow(rust: &Rust<'_>, group: &Group, at: usize, site: Site<'_>) -> Option<Diagnostic> {
    let (parameters, arrow) = (group.items[at - 1], group.items[at]);
    let inside = match rust.tokens[parameters].kind {
        TokenKind::Name => TokenRange::one(parameters),
        TokenKind::Open(Bracket::Round, close) => TokenRange::new(parameters + 1, close),
        _ => return None,
    };
    let before = at.checked_sub(2).map(|before| rust.text(group.items[before]));
    // In braces, it may also be an arm whose `match` is half typed.
    let starts_expression = match before {
        Some("=" | "=>" | "return" | "async" | "move") => true,
        None | Some("," | ":") => !group.is_curly(),
        Some(_) => false,
    };
    if !starts_expression || (group.is_curly() && group.may_hold_arms) {
        return None;
    }
    let head = TokenRange::new(parameters, arrow + 1);
    let quoted = match &rust[inside] {
        [] => String::new(),
        // A pattern needs its struct's name.
        [first, ..] if first.is("{") => "…".to_owned(),
        _ => quote(rust, inside, "…"),
    };
    // Neither a handler nor a child can be a closure, so bars would not mend these.
    match site {
        _ if group.opener.is_some() || at > 1 => {}
        Site::Value(markup, attribute) if named_encoding(markup, attribute) == Encoding::Code => {
            let error = Diagnostic::error(rust.span(head), "a handler runs in the browser, so it cannot be a closure");
            let name = attribute.name();
            return Some(
                error.help(format!("write JavaScript as text, `{name}=\"go()\"`, or `{name}=f\"go({{id}})\"`")),
            );
        }
        Site::Child if !inside.is_empty() => {
            let error = Diagnostic::error(rust.span(head), "a child cannot be a function");
            return Some(
                error.help(format!("write `as={{{quoted}}}` on the component's tag, and the body as its children")),
            );
        }
        _ => {}
    }
    let error = Diagnostic::error(rust.span(head), "Rust writes a closure with bars, and no `=>`");
    let is_mapped = group.opener.is_some_and(|(open, _)| open > 0 && rust.text(open - 1) == "map");
    if is_mapped && rust.outermost(inside).any(|index| rust.text(index) == ",") {
        return Some(
            error.help(format!("write `|{quoted}| …`; for an index, write `.enumerate().map(|(index, item)| …)`")),
        );
    }
    let error = error.help(format!("write `|{quoted}| …`"));
    let is_plain = rust[inside].iter().all(|token| token.is_name() || token.is(","));
    if is_plain && quoted != "…" && is_intact(rust, head) {
        return Some(error.edit(rust.span(head), format!("|{quoted}|")));
    }
    Some(error)
}

/// `a ?? b`, given the position of the first `?`. Rust's `a??` has no operand after it.
fn default_value(rust: &Rust<'_>, items: &[usize], at: usize) -> Option<Diagnostic> {
    let index = items[at];
    let next = &rust.tokens[*items.get(at + 2)?];
    // After `a??` and a line break, a `;` is more likely to be missing.
    let is_infix = !rust.tokens[index].lead.is_empty() || !next.lead.as_str().contains('\n');
    let is_quoted = next.is("'") || (next.kind == TokenKind::Lifetime && rust.text(index + 3) == "'");
    if !(is_operand(next) || is_quoted) || !is_infix || !rust.tokens[index + 1].lead.is_empty() {
        return None;
    }
    let after = &items[at + 2..];
    let length = after.iter().position(|&index| matches!(rust.text(index), ";" | "," | "?")).unwrap_or(after.len());
    let value = quote(rust, range_of(rust, &after[..length]), "…");
    let error = Diagnostic::error(rust.span(TokenRange::new(index, index + 2)), "Rust has no `a ?? b`");
    Some(error.help(format!(
        "on an `Option`, write `.unwrap_or({value})`; or choose with `if let Some(…) = … {{ … }} else {{ … }}`"
    )))
}
