//! Bare words where Rust belongs: `{if ok { Hello there }}`.

use rsx_lexer::foreign::{cannot_follow, prose_length, reads_as_prose};
use rsx_parser::rust::visit::{Visit, walk_expr, walk_statement};
use rsx_parser::rust::{Arm, Expr, ExprKind, Rust, Statement, TokenKind, TokenRange};
use rsx_parser::{Diagnostic, Span};

use super::Site;
use super::groups::Groups;
use super::quote::{at, is_intact, short};
use crate::Code;

/// One error for all the branches of a hole.
pub(super) fn check(code: &Code<'_>, groups: &Groups, site: Site<'_>) -> Option<Diagnostic> {
    let rust = &code.rust;
    let mut finder = Finder { rust, found: Vec::new(), is_certain: true };
    for group in groups.list.iter().filter(|group| group.is_curly()) {
        finder.braces(group.opener?.0);
    }
    finder.block(&rust.root);
    if matches!(site, Site::Child)
        && let Some(&and) = groups.list[0].items.iter().rfind(|&&index| rust.text(index) == "&&")
        && !rust.root.statements.iter().any(|statement| statement.open_expr().is_none_or(Expr::is_block_like))
    {
        finder.branch(TokenRange::new(and + 1, rust.root.inside.end));
    }
    let Finder { mut found, is_certain, .. } = finder;
    rsx_parser::sort::by_key(&mut found, |words| words.span.start.into());
    // Words can have holes in them, and both ways of finding them can find the same.
    found.dedup_by(|next, outer| next.span.start < outer.span.end);

    let first = found.first()?;
    let text = short(&first.text, "…");
    let string = format!("\"{}\"", if text.contains(['"', '\\', '<', '{']) { "…" } else { text });
    let starts_with_tag = first.first_tag == Some(0);
    let message = if starts_with_tag {
        "a tag and what follows it need a fragment around them"
    } else {
        "these words stand where Rust belongs"
    };
    let mut error = Diagnostic::error(first.span, message).help(match site {
        _ if starts_with_tag => "wrap them in `<>…</>`".to_owned(),
        Site::Child if first.first_tag.is_some() => format!("put them in a fragment, `<>{text}</>`"),
        Site::Child => format!("put them in a fragment, `<>{text}</>`, or in quotes, `{string}`"),
        _ => format!("put them in quotes: `{string}`"),
    });
    for words in found.iter().skip(1).take(4) {
        error = error.also(words.span, "so do these");
    }
    // After a quote, a comment or a bracket in the words, the reader may have missed a branch.
    let is_read =
        found.iter().all(|words| !words.text.contains(['"', '(', ')', '[', ']']) && !words.text.contains("//"));
    let is_written = matches!(site, Site::Child) && rust.root.only_expr().is_some_and(Expr::is_block_like);
    if is_certain && is_read && is_written && is_intact(rust, rust.root.inside) {
        for Words { span, .. } in &found {
            error = error.edit(at(span.start), "<>").edit(at(span.end), "</>");
        }
    }
    Some(error)
}

struct Words {
    span: Span,
    /// With `<…>` for each tag that was read as one.
    text: String,
    /// How many tokens come before the first of those tags.
    first_tag: Option<usize>,
}

struct Finder<'r, 'a> {
    rust: &'r Rust<'a>,
    found: Vec<Words>,
    /// No branch may be words that are also Rust, as `Yes` is.
    is_certain: bool,
}

impl Finder<'_, '_> {
    /// Finds what the lexer has found: words that no braces could hold. They need not be Rust's tokens.
    fn braces(&mut self, open: usize) {
        let inside = self.rust.tokens[open].text.following();
        let Some(length) = prose_length(inside) else {
            return;
        };
        let text = inside[..length].trim();
        let mut span = self.rust.token_span(open);
        if span.range().len() == 1 {
            let start = span.end as usize + inside.len() - inside.trim_start().len();
            span = Span::new(start, start + text.len());
        }
        self.found.push(Words { span, text: text.to_owned(), first_tag: None });
    }

    fn arm(&mut self, arm: &Arm, last: &Arm) {
        let body = arm.body.tokens;
        let first_word = self.rust.text(body.start);
        let is_sentence = first_word.starts_with(char::is_uppercase) && first_word != "None";
        self.is_certain &= arm.has_arrow && (last.has_arrow || is_sentence);
        match &arm.body.kind {
            _ if !arm.has_arrow => {}
            ExprKind::Block(body) => self.branch(body.block.inside),
            _ if last.has_arrow || !is_sentence => self.branch(body),
            _ => {
                let has_comma = self.rust.text(last.tokens.end - 1) == ",";
                self.branch(TokenRange::new(body.start, last.tokens.end - usize::from(has_comma)));
            }
        }
    }

    /// Finds words that a struct's braces could hold but a branch cannot, and those with no braces.
    fn branch(&mut self, range: TokenRange) {
        let rust = self.rust;
        if !is_prose(rust, range) {
            if let [first] | [first, _] = &rust[range] {
                self.is_certain &=
                    !first.is_name() || !first.as_str().starts_with(char::is_uppercase) || first.is("None");
            }
            return;
        }
        let mut text = String::new();
        for token in &rust[range] {
            text += if text.is_empty() || token.lead.is_empty() { "" } else { " " };
            text += if matches!(token.kind, TokenKind::Tag(_)) { "<a…>" } else { token.as_str() };
        }
        if reads_as_prose(&text) {
            let first_tag = rust[range].iter().position(|token| matches!(token.kind, TokenKind::Tag(_)));
            self.found.push(Words { span: rust.span(range), text: text.replace("<a…>", "<…>"), first_tag });
        }
    }
}

impl<'t> Visit<'t> for Finder<'_, '_> {
    fn expr(&mut self, expr: &'t Expr) {
        match &expr.kind {
            ExprKind::Macro(_) => return,
            ExprKind::If(branches) => branches.iter().for_each(|branch| self.branch(branch.block.inside)),
            ExprKind::Loop(repeat) => self.branch(repeat.block.inside),
            ExprKind::Match(matching) => {
                // Each comma in some words starts an arm that has no `=>`.
                for arms in matching.arms.chunk_by(|_, next| !next.has_arrow) {
                    self.arm(&arms[0], &arms[arms.len() - 1]);
                }
            }
            _ => {}
        }
        walk_expr(self, expr);
    }

    fn statement(&mut self, statement: &'t Statement) {
        // The visitor would go into the attributes' arguments.
        if statement.attributes.is_empty() && statement.item().is_none() {
            walk_statement(self, statement);
        }
    }
}

/// Whether the tokens are only words and punctuation, and cannot be a block's or an arm's.
fn is_prose(rust: &Rust<'_>, range: TokenRange) -> bool {
    const LONGEST: usize = 400;
    if range.len() > LONGEST {
        return false;
    }
    let tokens: Vec<_> = rust.outermost(range).map(|index| &rust.tokens[index]).collect();
    let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
        return false;
    };
    // With these, a `,` or a `:` can be Rust's.
    let may_be_rust = tokens.iter().any(|token| {
        (token.kind == TokenKind::Lifetime && is_label(token.text.following()))
            || matches!(token.as_str(), "|" | "<" | "=" | "=>" | ";" | "::" | "#" | "const" | "fn" | "impl" | "let")
            || matches!(token.as_str(), "enum" | "macro" | "static" | "struct" | "trait" | "where" | "union")
    });
    let is_ternary = tokens.iter().any(|token| token.is("?") && !token.lead.is_empty());
    let is_key = tokens.get(1).is_some_and(|second| second.is(":")) && !first.as_str().starts_with(char::is_uppercase);
    if may_be_rust || is_ternary || is_key || first.as_str().starts_with('`') {
        return false;
    }
    let is_tag = |kind| matches!(kind, TokenKind::Tag(_));
    let has_neighbours = tokens.windows(2).any(|pair| {
        cannot_follow(pair[0].as_str(), pair[1].as_str())
            || (is_tag(pair[0].kind) && pair[1].is_name())
            || (pair[0].is_name() && is_tag(pair[1].kind))
    });
    // In `<b>Hi</b> {name}`, the hole is meant as the tag's sibling.
    let is_sibling = is_tag(first.kind) && tokens.get(1).is_some_and(|second| second.is("{"));
    let has_word = tokens.iter().any(|token| token.is_name());
    let ends_sentence = match last.as_str() {
        // `as !` is a cast.
        "!" => tokens.iter().all(|token| !token.is("as") && !token.is("->")),
        "..." | "%" => true,
        // `1.` is a number, and `user.` is half typed.
        "." => first.as_str().starts_with(char::is_uppercase) && tokens[tokens.len() - 2].is_name(),
        _ => false,
    };
    let has_pause = has_word && tokens.iter().any(|token| token.is(",") || token.is(":"));
    has_neighbours || is_sibling || ends_sentence || has_pause || first.is("in") || first.is("$")
}

/// Whether a lifetime that `after` follows is a label.
fn is_label(after: &str) -> bool {
    rsx_lexer::lex_rust(after).find(|token| !token.kind.is_trivia()).is_some_and(|token| token.text(after) == ":")
}
