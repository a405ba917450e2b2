//! Small questions about Rust text, and edits to it that leave literals alone.

use rsx_lexer::{Token, TokenKind, lex_rust};
use rsx_parser::rust::{ExprKind, Rust, StatementKind};
use rsx_parser::tree::Snippet;

use crate::Options;

/// Moves every line but the first, as if text indented by `from` columns were indented by `to`.
pub(crate) fn shift(rust: &str, from: usize, to: usize, options: &Options) -> String {
    let mut shifted = String::with_capacity(rust.len());
    for token in lex_rust(rust) {
        let text = token.text(rust);
        if !token.kind.is_trivia() {
            shifted += text;
            continue;
        }
        let mut lines = text.split('\n').peekable();
        shifted.extend(lines.next());
        while let Some(line) = lines.next() {
            let content = line.trim_start_matches([' ', '\t']);
            shifted.push('\n');
            if !content.is_empty() || lines.peek().is_none() {
                shifted += &options.indentation((options.indent_of(line) + to).saturating_sub(from));
                shifted += content;
            }
        }
    }
    shifted
}

/// The last token that is neither whitespace nor a comment.
pub(crate) fn last_token(rust: &str) -> Option<Token> {
    lex_rust(rust).filter(|token| !token.kind.is_trivia()).last()
}

pub(crate) fn ends_in_semicolon(rust: &str) -> bool {
    last_token(rust).is_some_and(|token| token.text(rust) == ";")
}

/// Makes `formatted` end in `;` if and only if `original` does. `rustfmt` adds one after `return`
/// and drops one after a loop, but in a hole it decides whether anything is written.
pub(crate) fn keep_semicolon(original: &str, formatted: &str) -> String {
    let mut kept = formatted.to_owned();
    let end = last_token(formatted).map_or(0, |token| token.span.range().end);
    match (ends_in_semicolon(original), ends_in_semicolon(formatted)) {
        (true, false) => kept.insert(end, ';'),
        (false, true) => kept.replace_range(end - 1..end, ""),
        _ => {}
    }
    kept
}

/// Whether `rustfmt` would have nothing to change: a name, a path, fields, a literal, or block
/// comments alone.
pub(crate) fn is_plain(rust: &str) -> bool {
    let tokens = || lex_rust(rust).map(|token| (token.kind, token.text(rust)));
    let is_name = |(kind, text)| matches!(kind, TokenKind::Word | TokenKind::Literal) || matches!(text, "." | "::");
    tokens().all(is_name) || tokens().all(|(kind, text)| kind.is_trivia() && !text.starts_with("//"))
}

pub(crate) fn has_line_comment(rust: &str) -> bool {
    lex_rust(rust).any(|token| token.kind == TokenKind::Comment && token.text(rust).starts_with("//"))
}

/// Whether a hole's braces can touch the text: lines end only inside its brackets.
pub(crate) fn can_hug(rust: &str) -> bool {
    let mut depth = 0_usize;
    lex_rust(rust).all(|token| {
        match token.kind {
            TokenKind::Open(_) => depth += 1,
            TokenKind::Close(_) => depth = depth.saturating_sub(1),
            TokenKind::Whitespace => return depth > 0 || !token.text(rust).contains('\n'),
            TokenKind::Comment => return depth > 0 || !token.text(rust).starts_with("//"),
            _ => {}
        }
        true
    })
}

/// Puts formatted Rust on one line if that reads well: an expression after block comments, or an
/// `if`, `for` or `while` whose blocks hold one line each.
pub(crate) fn join_lines(rust: &str) -> Option<String> {
    let breaks_inside = |token: Token| token.kind != TokenKind::Whitespace && token.text(rust).contains('\n');
    if has_line_comment(rust) || lex_rust(rust).any(breaks_inside) {
        return None;
    }
    let code = &rust[lex_rust(rust).find(|token| !token.kind.is_trivia())?.span.range().start..];
    let lines: Vec<_> = code.lines().map(str::trim).collect();
    let is_one_block =
        |block: &[&str]| block[0].ends_with('{') && !block[1].ends_with('{') && block[2].starts_with('}');
    let is_short = lines.len() % 2 == 1 && lines.windows(3).step_by(2).all(is_one_block);
    let joins = lines.len() == 1 || (is_short && can_hug(code) && starts_with_control_flow(code));
    if joins { Some(rust.lines().map(str::trim).collect::<Vec<_>>().join(" ")) } else { None }
}

/// Whether the first statement starts with an `if`, or with a `for` or a `while` that has no label.
fn starts_with_control_flow(code: &str) -> bool {
    let snippet = Snippet::new(code);
    let rust = Rust::read_plain(&snippet);
    let Some(StatementKind::Expr { expr, .. }) = rust.root.statements.first().map(|first| &first.kind) else {
        return false;
    };
    let first = if let ExprKind::Postfix(receiver, _) = &expr.kind { receiver } else { expr };
    first.tokens.start == 0
        && match &first.kind {
            ExprKind::If(_) => true,
            ExprKind::Loop(repeat) => repeat.head.is_some() && repeat.label.is_none(),
            _ => false,
        }
}
