//! The format spec of a hole, such as the `.1` of `{share:.1}`.

use rsx_lexer::is_identifier;
use rsx_parser::tree::Snippet;
use rsx_parser::{Diagnostic, Span};

/// What follows the `:` of a hole.
pub struct Spec<'a> {
    /// Its text and its place.
    pub node: &'a Snippet,
    /// The letters that pick a trait, as `x` and `?` do. `None` if the spec is not valid.
    format_type: Option<&'a str>,
}

impl<'a> Spec<'a> {
    pub(super) fn new(node: &'a Snippet) -> Self {
        Self { node, format_type: format_type(node.text.trim_end()) }
    }

    /// Whether it formats the value's `Display` text.
    pub fn is_display(&self) -> bool {
        self.format_type == Some("")
    }

    /// Whether it is at most a precision, which leaves a number a literal of JavaScript and JSON.
    pub fn is_precision(&self) -> bool {
        self.is_display()
            && self.node.text.trim_end().strip_prefix('.').map_or(self.node.text.trim().is_empty(), is_count)
    }

    /// The number, if it is only a precision such as `.2`.
    pub fn places(&self) -> Option<u16> {
        places(self.node.text.trim_end())
    }

    pub(super) fn error(&self) -> Option<Diagnostic> {
        if self.format_type.is_some() {
            return None;
        }
        let span = self.node.span;
        let with_colon = if span.is_none() { span } else { Span { start: span.start - 1, ..span } };
        let error = Diagnostic::error(with_colon, "this is not a format spec");
        Some(
            error.help(
                "write one as in `format!`, such as `:.1` or `:>8`; for braces that are text, write `{{` and `}}`",
            ),
        )
    }
}

/// The `2` of the spec `.2`.
pub(crate) fn places(spec: &str) -> Option<u16> {
    number(spec.strip_prefix('.')?)
}

/// The `2` of the spec `02`.
pub(crate) fn zero_padded_width(spec: &str) -> Option<u16> {
    number(spec.strip_prefix('0')?)
}

fn number(digits: &str) -> Option<u16> {
    if digits.starts_with('+') { None } else { digits.parse().ok() }
}

/// Whether `format!` takes `text` after a `:`.
pub(crate) fn is_format_spec(text: &str) -> bool {
    format_type(text).is_some()
}

/// Reads `[[fill]align][sign][#][0][width][.precision]type`, and returns the type.
fn format_type(spec: &str) -> Option<&str> {
    const ALIGN: [char; 3] = ['<', '^', '>'];
    let after_fill = spec.strip_prefix(|_| true).and_then(|rest| rest.strip_prefix(ALIGN));
    let rest = after_fill.or(spec.strip_prefix(ALIGN)).unwrap_or(spec);
    let rest = rest.strip_prefix(['+', '-']).unwrap_or(rest);
    let rest = rest.strip_prefix('#').unwrap_or(rest);
    let rest = rest.strip_prefix('0').unwrap_or(rest);
    let mut rest = after_count(rest).unwrap_or(rest);
    if let Some(precision) = rest.strip_prefix('.') {
        rest = after_count(precision)?;
    }
    ["", "?", "x?", "X?", "o", "x", "X", "p", "b", "e", "E"].contains(&rest).then_some(rest)
}

/// What follows a number, or a variable and its `$`. A hole has no arguments for `1$` or `*` to count.
fn after_count(text: &str) -> Option<&str> {
    let after_digits = text.trim_start_matches(|c: char| c.is_ascii_digit());
    if after_digits.len() < text.len() {
        return text[..text.len() - after_digits.len()].parse::<u16>().ok().and(Some(after_digits));
    }
    let (name, rest) = text.split_once('$')?;
    if is_identifier(name) { Some(rest) } else { None }
}

fn is_count(text: &str) -> bool {
    after_count(text) == Some("")
}
