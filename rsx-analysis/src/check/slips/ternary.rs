//! `condition ? a : b`.

use std::collections::HashSet;

use rsx_lexer::Bracket;
use rsx_parser::rust::{Rust, Token, TokenKind, TokenRange};
use rsx_parser::{Diagnostic, Span};

use super::Site;
use super::groups::{Groups, ends_operand, is_operand, range_of};
use super::quote::{is_intact, quote};
use crate::Code;

/// The most tokens of a ternary that is rewritten. It bounds the time and the recursion.
const LONGEST: usize = 200;

pub(super) fn check(code: &Code<'_>, groups: &Groups, site: Site<'_>) -> Vec<Diagnostic> {
    let rust = &code.rust;
    let mut errors = Vec::new();
    // The `?` of each ternary in parentheses that is part of an outer one.
    let mut covered = HashSet::new();
    for group in &groups.list {
        for items in group.items.split(|&index| matches!(rust.text(index), ";" | "," | "=>")) {
            let Some((question, _)) = find(rust, items) else {
                errors.extend(tag_after_question_mark(rust, items));
                continue;
            };
            if covered.contains(&items[question]) {
                continue;
            }
            let items = &items[start_of_condition(rust, &items[..question])..];
            let is_written = matches!(site, Site::Child) && group.opener.is_none() && items.len() == group.items.len();
            let mut rewriter = Rewriter { rust, pieces: Vec::new(), is_written, covered: &mut covered };
            if range_of(rust, items).len() <= LONGEST {
                rewriter.expression(items);
            }
            errors.push(rewriter.into_error(range_of(rust, items)));
        }
    }
    errors
}

/// `ok ? <b>yes</b>` with no `:`, or a statement that ends in `?` and lacks its `;`.
fn tag_after_question_mark(rust: &Rust<'_>, items: &[usize]) -> Option<Diagnostic> {
    let is_it = |&&index: &&usize| rust.text(index) == "?" && matches!(rust.tokens[index + 1].kind, TokenKind::Tag(_));
    let &index = items.iter().find(is_it)?;
    let is_attached = rust.tokens[index].lead.is_empty();
    // `a ?? <b />` has an error of its own.
    if is_attached && index > 0 && rust.text(index - 1) == "?" && !rust.tokens[index + 1].lead.as_str().contains('\n') {
        return None;
    }
    let error = Diagnostic::error(rust.token_span(index), "a tag cannot follow a `?`");
    Some(error.help(if is_attached {
        "end the statement with `;`"
    } else {
        "write `if a { <tag /> }`, or `a && <tag />`"
    }))
}

/// The positions in `items` of the first ternary's `?` and of the next `:`.
///
/// After Rust's `?`, a `:` can come only in a label, a closure's parameters, type arguments or another statement.
fn find(rust: &Rust<'_>, items: &[usize]) -> Option<(usize, usize)> {
    let token = |at: usize| items.get(at).map(|&index| &rust.tokens[index]);
    // The `?`, and whether it cannot be Rust's.
    let mut question: Option<(usize, bool)> = None;
    let mut angles = 0_usize;
    for (at, &index) in items.iter().enumerate().skip(1) {
        let (previous, current, next) = (token(at - 1)?, &rust.tokens[index], token(at + 1)?);
        let is_sure = question.is_some_and(|(_, is_sure)| is_sure);
        match current.as_str() {
            "?" if !is_sure && ends_operand(previous) && !(previous.is("?") && current.lead.is_empty()) => {
                let is_sure =
                    is_operand(next) || is_single_quote(next) || token(at + 2).is_some_and(|quote| quote.is("'"));
                let may_be = next.is_open() || matches!(next.as_str(), "-" | "!" | "&" | "*");
                if is_sure || (may_be && (question.is_none() || !current.lead.is_empty())) {
                    (question, angles) = (Some((at, is_sure)), 0);
                }
            }
            ":" if previous.kind == TokenKind::Lifetime && !is_sure => {}
            ":" if is_sure || angles == 0 => {
                if let Some((question, _)) = question {
                    return Some((question, at));
                }
            }
            "<" => angles += 1,
            ">" => angles = angles.saturating_sub(1),
            "|" if !is_sure => question = None,
            "as" | "await" | "else" | "if" | "match" | "mut" => {}
            _ if current.kind == TokenKind::Keyword && !is_operand(current) => question = None,
            _ => {}
        }
    }
    None
}

/// A string in single quotes starts as a lifetime does.
fn is_single_quote(token: &Token<'_>) -> bool {
    token.is("'") || token.kind == TokenKind::Lifetime
}

/// Where the condition starts in `items`, which end with it.
fn start_of_condition(rust: &Rust<'_>, items: &[usize]) -> usize {
    let comes_before = |at: usize| {
        let token = &rust.tokens[items[at]];
        let is_joined = token.lead.is_empty() && at > 0 && matches!(rust.text(items[at - 1]), "==" | "!=" | ">");
        let ends_block = token.is("{") && items.get(at + 1).is_some_and(|&next| is_operand(&rust.tokens[next]));
        let is_closure = token.is("||") && (at == 0 || !ends_operand(&rust.tokens[items[at - 1]]));
        (token.is("=") && !is_joined)
            || ends_block
            || is_closure
            || matches!(token.as_str(), ":" | "|" | "return" | "+=")
    };
    (0..items.len().saturating_sub(1)).rfind(|&at| comes_before(at)).map_or(0, |at| at + 1)
}

enum Piece {
    /// The user's code.
    Kept(TokenRange),
    /// What stands between two of those.
    New(&'static str),
}

/// Writes a ternary as an `if`.
struct Rewriter<'r, 'a> {
    rust: &'r Rust<'a>,
    pieces: Vec<Piece>,
    /// It is all of a hole among children, where an `if` needs no `else`.
    is_written: bool,
    covered: &'r mut HashSet<usize>,
}

impl Rewriter<'_, '_> {
    fn expression(&mut self, items: &[usize]) {
        let items = self.without_parentheses(items);
        let Some((question, colon)) = self.split(&items) else {
            return self.keep(&items);
        };
        self.covered.insert(items[question]);
        self.pieces.push(Piece::New("if "));
        self.keep(&self.without_parentheses(&items[..question]));
        self.pieces.push(Piece::New(" { "));
        self.expression(&items[question + 1..colon]);
        self.pieces.push(Piece::New(" }"));
        let otherwise = self.without_parentheses(&items[colon + 1..]);
        if self.is_written && matches!(otherwise[..], [only] if matches!(self.rust.text(only), "null" | "undefined")) {
            return;
        }
        let is_chain = self.split(&otherwise).is_some();
        self.pieces.push(Piece::New(if is_chain { " else " } else { " else { " }));
        self.expression(&otherwise);
        self.pieces.push(Piece::New(if is_chain { "" } else { " }" }));
    }

    /// The positions of a ternary's `?` and of its own `:`.
    fn split(&self, items: &[usize]) -> Option<(usize, usize)> {
        let (question, mut colon) = find(self.rust, items)?;
        let is_question = |&&index: &&usize| self.rust.text(index) == "?" && is_operand(&self.rust.tokens[index + 1]);
        let mut seen = question;
        let mut open = 0;
        loop {
            open += items[seen + 1..colon].iter().filter(is_question).count();
            if open == 0 {
                return Some((question, colon));
            }
            (open, seen) = (open - 1, colon);
            colon += 1 + items[colon + 1..].iter().position(|&index| self.rust.text(index) == ":")?;
        }
    }

    fn without_parentheses(&self, items: &[usize]) -> Vec<usize> {
        if let [only] = *items
            && let TokenKind::Open(Bracket::Round, close) = self.rust.tokens[only].kind
        {
            let inside: Vec<usize> = self.rust.outermost(TokenRange::new(only + 1, close)).collect();
            if !inside.is_empty() && inside.iter().all(|&index| !matches!(self.rust.text(index), "," | "{")) {
                return inside;
            }
        }
        items.to_vec()
    }

    fn keep(&mut self, items: &[usize]) {
        self.pieces.push(Piece::Kept(range_of(self.rust, items)));
    }

    fn into_error(self, whole: TokenRange) -> Diagnostic {
        let rust = self.rust;
        let span = rust.span(whole);
        let mut error = Diagnostic::error(span, "Rust has no `a ? b : c`");
        if self.pieces.len() < 2 {
            return error.help("write `if a { b } else { c }`");
        }
        let quoted = self.pieces.iter().map(|piece| match piece {
            Piece::Kept(range) => quote(rust, *range, "…"),
            Piece::New(text) => (*text).to_owned(),
        });
        let mut help = format!("write `{}`", quoted.collect::<String>());
        if rust[whole].iter().any(is_single_quote) {
            help = help.replace('\'', "\"");
        }
        if help.contains("{ null }") || help.contains("{ undefined }") {
            help += "; for a value that may be absent, write `Some(…)` and `None`";
        }
        error = error.help(help);
        if !self.is_certain(whole) {
            return error;
        }
        let (mut start, mut text) = (span.start, String::new());
        for piece in &self.pieces {
            match piece {
                Piece::New(new) => text += new,
                Piece::Kept(range) => {
                    let kept = rust.span(*range);
                    error = error.edit(Span { start, end: kept.start }, std::mem::take(&mut text));
                    start = kept.end;
                }
            }
        }
        error.edit(Span { start, end: span.end }, text)
    }

    /// Whether all that is kept looks like Rust, and no comment would be lost.
    fn is_certain(&self, whole: TokenRange) -> bool {
        let rust = self.rust;
        let is_rust = |index: usize| match rust.text(index) {
            "'" | ":" | "=>" | "null" | "undefined" | "length" | "typeof" => false,
            "=" => rust.text(index.saturating_sub(1)) == ">",
            "?" => !is_operand(&rust.tokens[index + 1]),
            text => !text.starts_with('`'),
        };
        let keeps_rust = |piece: &Piece| match piece {
            Piece::Kept(range) => !range.is_empty() && range.indices().all(is_rust),
            Piece::New(_) => true,
        };
        let has_comment = rust[whole].iter().skip(1).any(|token| token.lead.as_str().contains('/'));
        self.pieces.iter().all(keeps_rust) && !has_comment && is_intact(rust, whole)
    }
}
