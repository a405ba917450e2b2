//! Calls of `format!` and `format_args!`, taken apart.

use rsx_parser::Span;
use rsx_parser::rust::{Expr, ExprKind, Macro, Rust, TokenKind, TokenRange, string_value};

use crate::Code;
use crate::format::{is_format_spec, places, zero_padded_width};
use crate::names::identifier;
use crate::program::Flat;

/// A call whose template is one literal.
pub struct FormatCall<'t> {
    /// It is `format!`, and not `format_args!`.
    pub makes_string: bool,
    /// The values that follow the template, without their names.
    pub arguments: Vec<TokenRange>,
    /// The template.
    pub pieces: Vec<CallPiece>,
    /// rustc would find nothing wrong with the template, and no spec in it takes an argument.
    is_plain: bool,
    rust: &'t Rust<'t>,
}

/// A part of a template.
pub enum CallPiece {
    /// Text, with `{{` and `}}` undone.
    Text(String),
    /// `{argument:spec}`. The spec is empty if there is none.
    Value(Argument, String),
}

/// What a piece writes.
pub enum Argument {
    /// One of the call's arguments.
    Given(usize),
    /// A variable, and the place of its name. If the literal has escapes, that is all of the literal.
    Captured(String, Span),
}

/// What the runtime can do for a spec without a formatter.
pub enum CallSpec {
    /// `{}`.
    Plain,
    /// `{:.2}`.
    Places(u16),
    /// `{:02}`.
    Padded(u16),
    /// Any other.
    Other,
}

impl CallSpec {
    /// Reads what follows the `:`.
    pub fn new(spec: &str) -> Self {
        match (places(spec), zero_padded_width(spec)) {
            _ if spec.is_empty() => Self::Plain,
            (Some(places), _) => Self::Places(places),
            (_, Some(width)) => Self::Padded(width),
            _ => Self::Other,
        }
    }
}

/// What the names of the two macros mean in one file.
pub struct FormatCalls {
    may_be_hidden: bool,
}

impl FormatCalls {
    pub(crate) fn new(flat: &Flat<'_>) -> Self {
        Self { may_be_hidden: flat.codes.iter().any(|code| may_hide_macro(&code.rust)) }
    }

    /// `expr` as a call that means the same piece by piece. Any other is left to rustc.
    pub fn plain<'t>(&self, code: &'t Code<'t>, expr: &Expr) -> Option<FormatCall<'t>> {
        let ExprKind::Macro(call) = &expr.kind else {
            return None;
        };
        if self.may_be_hidden || call.name != expr.tokens.start {
            return None;
        }
        FormatCall::read(&code.rust, call).filter(|call| call.is_plain)
    }
}

/// Whether `rust` defines or imports something by the name of either macro, or takes in others' macros.
fn may_hide_macro(rust: &Rust<'_>) -> bool {
    let mut is_in_use = false;
    rust.tokens.iter().enumerate().any(|(index, token)| match token.as_str() {
        word @ ("use" | ";") => {
            is_in_use = word == "use";
            false
        }
        "format" | "format_args" => {
            (is_in_use && rust.text(index + 1) != "::") || (index >= 2 && rust.text(index - 2) == "macro_rules")
        }
        word => word == "macro_use",
    })
}

impl<'t> FormatCall<'t> {
    /// `None` if it calls another macro, or its template is not one literal, or names an argument that it lacks.
    pub(crate) fn read(rust: &'t Rust<'t>, call: &Macro) -> Option<Self> {
        let name = rust.text(call.name);
        let inside = call.arguments.inside;
        let literal = rust[inside].first().filter(|first| first.kind == TokenKind::Literal)?;
        if !matches!(name, "format" | "format_args") || (inside.len() > 1 && rust.text(inside.start + 1) != ",") {
            return None;
        }
        let template = string_value(&rsx_html::with_line_feeds(literal.as_str()))?;
        let (names, arguments) = arguments(rust, inside);
        let is_plain = names.is_sorted_by_key(Option::is_some)
            && !names.iter().enumerate().any(|(index, name)| name.is_some() && names[..index].contains(name))
            && !arguments.iter().any(|argument| is_unsure(rust, *argument));
        let mut call = Self { makes_string: name == "format", arguments, pieces: Vec::new(), is_plain, rust };
        call.read_template(&template, inside.start, &names)?;
        Some(call)
    }

    /// `literal` is the index of the template's token.
    fn read_template(&mut self, template: &str, literal: usize, names: &[Option<&str>]) -> Option<()> {
        let mut is_used = vec![false; names.len()];
        let (mut rest, mut positions) = (template, 0..);
        while let Some(brace) = rest.find(['{', '}']) {
            let (text, after) = rest.split_at(brace);
            self.push_text(text);
            if after.starts_with("{{") || after.starts_with("}}") {
                self.push_text(&after[..1]);
                rest = &after[2..];
                continue;
            }
            let inside;
            (inside, rest) = after.strip_prefix('{')?.split_once('}')?;
            let (name, spec) = inside.split_once(':').unwrap_or((inside, ""));
            let index = match name {
                "" => positions.next(),
                _ if name.bytes().all(|byte| byte.is_ascii_digit()) => Some(name.parse().ok()?),
                _ => names.iter().position(|known| *known == Some(name)),
            };
            let argument = match index {
                Some(index) => {
                    *is_used.get_mut(index)? = true;
                    // rustc warns of a named argument that is taken by its position.
                    self.is_plain &= names[index].is_none_or(|own| own == name);
                    Argument::Given(index)
                }
                None => {
                    self.is_plain &= name.is_ascii() && identifier(name).is_some_and(|it| it == name);
                    let start = template.len() - after.len() + "{".len();
                    Argument::Captured(name.trim().to_owned(), self.place(literal, template, start..start + name.len()))
                }
            };
            self.is_plain &= is_format_spec(spec) && !spec.contains(['$', '{', 'p']);
            self.pieces.push(CallPiece::Value(argument, spec.to_owned()));
        }
        self.push_text(rest);
        self.is_plain &= !is_used.contains(&false);
        Some(())
    }

    fn push_text(&mut self, text: &str) {
        match self.pieces.last_mut() {
            Some(CallPiece::Text(last)) => last.push_str(text),
            _ if text.is_empty() => {}
            _ => self.pieces.push(CallPiece::Text(text.to_owned())),
        }
    }

    /// Where `range` of the template is in the source.
    fn place(&self, literal: usize, template: &str, range: std::ops::Range<usize>) -> Span {
        let (text, span) = (self.rust.text(literal), self.rust.token_span(literal));
        match text.split_once('"') {
            Some((prefix, rest)) if rest.starts_with(&template[..range.end]) && span.range().len() == text.len() => {
                let start = span.start as usize + prefix.len() + "\"".len();
                Span::new(start + range.start, start + range.end)
            }
            _ => span,
        }
    }
}

/// The name of each argument if it has one, and its value.
fn arguments<'t>(rust: &Rust<'t>, inside: TokenRange) -> (Vec<Option<&'t str>>, Vec<TokenRange>) {
    let commas = rust.outermost(inside).filter(|&index| rust.text(index) == ",");
    let ends: Vec<usize> = commas.chain([inside.end]).collect();
    let ranges = ends.array_windows().map(|[comma, end]| TokenRange::new(comma + 1, *end));
    let named = ranges.filter(|range| range.start < inside.end).map(|range| match &rust[range] {
        [name, equals, _, ..] if equals.is("=") => (Some(name.as_str()), TokenRange::new(range.start + 2, range.end)),
        _ => (None, range),
    });
    named.unzip()
}

/// Whether the comma after `argument` may be in its generics or a closure's parameters, or it is no plain expression.
fn is_unsure(rust: &Rust<'_>, argument: TokenRange) -> bool {
    let count = |sign: &str| rust.outermost(argument).filter(|&index| rust.text(index) == sign).count();
    argument.is_empty() || count("<") > count(">") || count("|") % 2 == 1 || count("$") + count("#") + count(";") > 0
}
