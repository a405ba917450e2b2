//! Reads the author's text as Rust, to see whether it may have been meant as that.

use rsx_parser::rust::visit::{Visit, walk_expr};
use rsx_parser::rust::{Expr, ExprKind, Rust, TokenKind};
use rsx_parser::tree::Snippet;

use super::known::Known;
use crate::Markup;

/// No more than this is searched for a hole's `}`.
pub(super) const LONGEST: usize = 120;

/// Text that is one whole Rust expression.
pub(super) struct Lookalike {
    /// The variables and constants that it names.
    names: Vec<String>,
    /// It has a path with `::` or a macro, which no language of the web has.
    pub is_only_rust: bool,
    /// It has a field, a call or an operator, which prose does not.
    pub has_operator: bool,
    pub shape: Shape,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Name,
    String,
    /// A name with fields or calls after it.
    Chain,
    Other,
}

impl Lookalike {
    pub(super) fn read(text: &str) -> Option<Self> {
        let snippet = Snippet::new(text);
        let rust = Rust::read_plain(&snippet);
        let expr = rust.root.only_expr()?;
        let mut reader = Reader { rust: &rust, names: Vec::new(), is_whole: is_balanced(&rust) };
        reader.expr(expr);
        if !reader.is_whole {
            return None;
        }
        let tokens = &rust[expr.tokens];
        let has_macro = rust.macro_calls().next().is_some();
        let is_operator = |text: &str| text.starts_with(['.', '(', '[', '=', '!', '<', '>', '&', '|']);
        Some(Self {
            names: reader.names,
            is_only_rust: has_macro || tokens.iter().any(|token| token.is("::")),
            has_operator: tokens.iter().any(|token| is_operator(token.as_str())),
            shape: match expr.kind {
                ExprKind::Path => Shape::Name,
                ExprKind::Literal if text.contains('"') => Shape::String,
                ExprKind::Postfix(..) => Shape::Chain,
                _ => Shape::Other,
            },
        })
    }

    /// The inside of a hole, which may end in a format spec.
    pub(super) fn read_hole(inside: &str) -> Option<Self> {
        let is_spec = |spec: &str| spec.starts_with(['.', '?', '>', '<', '^', '#', '0', 'x']) && !spec.contains(' ');
        match inside.rsplit_once(':') {
            Some((value, spec)) if is_spec(spec) && !value.ends_with(':') => Self::read(value),
            _ => Self::read(inside),
        }
    }

    /// Whether it names a value that is in scope at `tag`.
    pub(super) fn uses_value(&self, tag: &Markup<'_>, known: &Known<'_>) -> bool {
        self.names.iter().any(|name| known.is_value(tag, name))
    }

    /// Whether it names values, and all are in scope at `tag`.
    pub(super) fn uses_only_values(&self, tag: &Markup<'_>, known: &Known<'_>) -> bool {
        !self.names.is_empty() && self.names.iter().all(|name| known.is_value(tag, name))
    }
}

fn is_balanced(rust: &Rust<'_>) -> bool {
    let count = |brackets: [&str; 3]| rust.tokens.iter().filter(|token| brackets.contains(&token.as_str())).count();
    count(["(", "[", "{"]) == count([")", "]", "}"])
}

struct Reader<'r> {
    rust: &'r Rust<'r>,
    names: Vec<String>,
    is_whole: bool,
}

impl<'t> Visit<'t> for Reader<'_> {
    fn expr(&mut self, expr: &'t Expr) {
        match &expr.kind {
            ExprKind::Unknown | ExprKind::Sequence(_) => self.is_whole = false,
            ExprKind::Macro(_) => return,
            ExprKind::Path if expr.tokens.len() == 1 => self.names.push(self.rust.text(expr.tokens.start).to_owned()),
            // A sentence's last word is no field.
            ExprKind::Postfix(..) => self.is_whole &= !self.rust.tokens[expr.tokens.end - 1].is("."),
            _ => {}
        }
        // An apostrophe in prose reads as a label.
        self.is_whole &= self.rust[expr.tokens].first().is_none_or(|token| token.kind != TokenKind::Lifetime);
        walk_expr(self, expr);
    }
}

/// The `{…}` that `text` starts with, if its braces are balanced and it is not long.
pub(super) fn leading_braces(text: &str) -> Option<&str> {
    let mut depth = 0_usize;
    for (at, byte) in text.bytes().enumerate().take(LONGEST) {
        match byte {
            b'{' => depth += 1,
            _ if depth == 0 => return None,
            b'}' if depth == 1 => return Some(&text[..=at]),
            b'}' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// What stands between the braces of `{value}`, or between those of `{{ value|filter }}` up to the filter.
pub(super) fn inside(braces: &str) -> &str {
    match braces.strip_prefix("{{").and_then(|rest| rest.strip_suffix("}}")) {
        Some(inner) => inner.split('|').next().unwrap_or(inner).trim(),
        None => braces[1..braces.len() - 1].trim(),
    }
}

/// Each `{…}` and `{{…}}` of `text`, with its offset.
pub(super) fn braces(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.match_indices('{')
        .filter(|(at, _)| !text[..*at].ends_with('{'))
        .filter_map(|(at, _)| Some((at, leading_braces(&text[at..])?)))
}
