//! Values that are written, but not as their author expects, and values that are not written at all.

use rsx_parser::Diagnostic;
use rsx_parser::rust::{Block, Expr, ExprKind, StatementKind, Suffix, string_value};
use rsx_parser::tree::Value;

use crate::{Attribute, Code, Form, Markup, references};

/// Text in one of HTML's boolean attributes, which are on whatever they hold.
pub(super) fn always_true(tag: &Markup<'_>, attribute: &Attribute<'_>) -> Option<Diagnostic> {
    let (example, fix) = match (&attribute.code, &attribute.node.value) {
        (None, Value::Text(text)) if text.text.eq_ignore_ascii_case("false") => {
            ("false", "remove it, or give it a `bool`")
        }
        (Some(code), _) if gives_text_for_false(code) => ("condition", "give it the `bool` itself"),
        _ => return None,
    };
    let element = tag.element().filter(|element| rsx_html::is_element(element))?;
    let name = rsx_html::boolean_attribute(&attribute.name().to_ascii_lowercase())?;
    if !rsx_html::attributes_of(element).any(|known| known == name) {
        return None;
    }
    let message = format!("`{name}` is on whenever it is there, whatever its text");
    Some(
        Diagnostic::warning("always-true", attribute.node.name.span, message)
            .help(format!("{fix}: `{name}={{{example}}}`")),
    )
}

/// `if on { "checked" } else { "" }`, or `on.to_string()`.
fn gives_text_for_false(code: &Code<'_>) -> bool {
    let mut found = false;
    code.for_each_tail(&mut |tail| {
        let last = code.rust.text(tail.tokens.end - 1);
        found |= match &tail.kind {
            ExprKind::Literal => matches!(last, "\"\"" | "\"false\""),
            ExprKind::Postfix(_, suffixes) => {
                matches!(suffixes.last(), Some(Suffix::Method(name, _)) if code.rust.text(*name) == "to_string")
            }
            _ => false,
        };
    });
    found
}

/// Markup in a string, which a hole escapes.
pub(super) fn escaped_markup(code: &Code<'_>, found: &mut Vec<Diagnostic>) {
    let rust = &code.rust;
    if !rust.tokens.iter().any(|token| token.as_str().ends_with(['"', '#']) && token.as_str().contains(['<', '&'])) {
        return;
    }
    let mut pending = Vec::new();
    code.for_each_tail(&mut |tail| pending.push(tail));
    while let Some(tail) = pending.pop() {
        let (message, fix) = match &tail.kind {
            ExprKind::Macro(call)
                if rust.text(call.name) == "format" && has_end_tag(rust.text(call.arguments.inside.start)) =>
            {
                (
                    "this is text, so its tags are escaped and shown",
                    "write the tags themselves, with holes: `<b>{name}</b>`",
                )
            }
            ExprKind::Literal if is_html_name(rust.text(tail.tokens.start)) => (
                "this is text, so its `&` is escaped and the reference is shown",
                "write it with no quotes, in `<>…</>` if it is a branch",
            ),
            ExprKind::Postfix(_, suffixes) => {
                pending.extend(mapped(code, suffixes));
                continue;
            }
            _ => continue,
        };
        found.push(Diagnostic::warning("escaped-markup", rust.span(tail.tokens), message).help(fix));
    }
}

/// The body of the closure in `….map(|x| body)`.
fn mapped<'t>(code: &Code<'_>, suffixes: &'t [Suffix]) -> Option<&'t Expr> {
    match suffixes.last()? {
        Suffix::Method(name, arguments) if code.rust.text(*name) == "map" => match &arguments.list.first()?.kind {
            ExprKind::Closure(closure) => Some(&closure.body),
            _ => None,
        },
        _ => None,
    }
}

fn has_end_tag(template: &str) -> bool {
    let mut names = template.split("</").skip(1).filter_map(|rest| Some(rest.split_once('>')?.0));
    names.any(rsx_html::is_element)
}

/// Whether the literal is one reference such as `"&nbsp;"`. Those of `&`, `<` and the like are often shown on purpose.
fn is_html_name(literal: &str) -> bool {
    let Some(text) = string_value(literal) else {
        return false;
    };
    references::leading(&text).is_some_and(|(meaning, length)| length == text.len() && !meaning.is_ascii())
}

/// `{name;}` or `{if on { "yes"; }}`, where a `;` drops the value.
pub(super) fn dropped(code: &Code<'_>, found: &mut Vec<Diagnostic>) {
    let rust = &code.rust;
    let mut pending: Vec<&Block> = vec![&rust.root];
    while let Some(block) = pending.pop() {
        let Some(last) = block.statements.last() else {
            continue;
        };
        let StatementKind::Expr { expr, has_semicolon } = &last.kind else {
            continue;
        };
        let has_no_effect = match &expr.kind {
            ExprKind::Path | ExprKind::Literal => true,
            ExprKind::Postfix(value, suffixes) => {
                matches!(value.kind, ExprKind::Path) && suffixes.iter().all(|suffix| matches!(suffix, Suffix::Field))
            }
            ExprKind::Macro(call) => rust.text(call.name) == "format",
            _ => false,
        };
        if *has_semicolon && has_no_effect {
            let semicolon = rust.token_span(last.tokens.end - 1);
            let warning =
                Diagnostic::warning("empty-hole", semicolon, "this `;` drops the value, so it is not written");
            found.push(warning.help("remove the `;`"));
        } else if let Form::Blocks(blocks, _) = code.form(expr) {
            pending.extend(blocks);
        }
    }
}
