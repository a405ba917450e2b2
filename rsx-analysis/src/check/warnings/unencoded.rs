//! Values that reach code or a URL with no encoding.

use rsx_html::{Encoding, has_prefix};
use rsx_parser::Diagnostic;
use rsx_parser::rust::{Expr, ExprKind, Macro, Suffix, TokenKind, TokenRange, string_value};

use super::suggestion::Suggestion;
use crate::{Attribute, Code, Form, Format, Markup, Piece, format, references};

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
    calls.sort_by_key(|call| call.tokens.start);
    calls
}

fn format_call(attribute: &Attribute<'_>, encoding: Encoding, code: &Code<'_>, expr: &Expr) -> Option<Diagnostic> {
    let ExprKind::Macro(call) = &expr.kind else {
        return None;
    };
    let (template, mut arguments) = Arguments::read(code, call)?;
    let mut suggestion = Suggestion::new(encoding);
    let mut is_unsafe_here = encoding == Encoding::Code;
    let mut has_unsafe_value = false;
    let mut rest = template.as_str();
    while !rest.is_empty() {
        let (text, after) = rest.split_at(rest.find(['{', '}']).unwrap_or(rest.len()));
        is_unsafe_here |= text.contains('?');
        let has_reference = references::decode(text) != text;
        suggestion.text(&if has_reference { text.replace('&', "&amp;") } else { text.to_owned() });
        rest = if after.starts_with("{{") || after.starts_with("}}") {
            suggestion.text(&after[..1]);
            &after[2..]
        } else if let Some(hole) = after.strip_prefix('{') {
            let (inside, after) = hole.split_once('}')?;
            let (argument, spec) = inside.split_at(inside.find(':').unwrap_or(inside.len()));
            suggestion.hole(&(arguments.text(argument.trim())? + spec));
            has_unsafe_value |= is_unsafe_here;
            after
        } else {
            after.get(1..).unwrap_or_default()
        };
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

/// What follows the template in a call of `format!`.
struct Arguments<'t> {
    code: &'t Code<'t>,
    /// Each with its name, if it has one.
    list: Vec<(Option<&'t str>, TokenRange)>,
    /// The one that the next `{}` takes.
    next: usize,
}

impl<'t> Arguments<'t> {
    /// The template's text, and the arguments. `None` if the template is not one literal.
    fn read(code: &'t Code<'t>, call: &Macro) -> Option<(String, Self)> {
        let rust = &code.rust;
        let inside = call.arguments.inside;
        let template = rust[inside].first()?;
        if template.kind != TokenKind::Literal {
            return None;
        }
        let commas = rust.outermost(inside).filter(|&index| rust.text(index) == ",");
        let ends: Vec<usize> = commas.chain([inside.end]).collect();
        let ranges = ends.array_windows().map(|[comma, end]| TokenRange::new(comma + 1, *end));
        let list = ranges.filter(|range| !range.is_empty()).map(|range| match &rust[range] {
            [name, equals, _, ..] if equals.is("=") => {
                (Some(name.as_str()), TokenRange::new(range.start + 2, range.end))
            }
            _ => (None, range),
        });
        Some((string_value(template.as_str())?, Self { code, list: list.collect(), next: 0 }))
    }

    /// The Rust that `argument` stands for. That is a name, a number, or empty.
    fn text(&mut self, argument: &str) -> Option<String> {
        let index = if argument.is_empty() {
            self.next += 1;
            self.next - 1
        } else if let Some(index) =
            argument.parse().ok().or(self.list.iter().position(|(name, _)| *name == Some(argument)))
        {
            index
        } else {
            return Some(argument.to_owned());
        };
        let mut text = String::new();
        for token in &self.code.rust[self.list.get(index)?.1] {
            if !text.is_empty() && !token.lead.is_empty() {
                text.push(' ');
            }
            text.push_str(token.as_str());
        }
        Some(text)
    }
}
