//! A source's own diagnostics, for which only the items that an edit has touched are compiled again.

use std::collections::HashMap;
use std::ops::Range;

use rsx_lexer::{Bracket, Span, Syntax, Token, TokenKind, lex};
use rsx_parser::Diagnostic;

use super::document::Document;

/// The diagnostics of each piece of the last version, by its text.
#[derive(Default)]
pub(super) struct Pieces(HashMap<String, Vec<Diagnostic>>);

impl Pieces {
    pub fn diagnostics(&mut self, document: &Document) -> Vec<Diagnostic> {
        let (source, options) = (document.text.as_str(), document.options());
        let (mut old, mut all) = (std::mem::take(&mut self.0), Vec::new());
        for range in split(source, document.syntax) {
            let piece = &source[range.clone()];
            let found = self.0.entry(piece.to_owned()).or_insert_with(|| {
                let compile = || rsx_codegen::diagnose(piece, &options);
                old.remove(piece).unwrap_or_else(compile)
            });
            all.extend(found.iter().map(|it| shifted(it.clone(), range.start)));
        }
        all
    }
}

/// Cuts between top-level items, since no diagnostic depends on two of them.
fn split(source: &str, syntax: Syntax) -> Vec<Range<usize>> {
    use TokenKind::*;
    let whole = || Vec::from_iter(std::iter::once(0..source.len()));
    if syntax != Syntax::Rust {
        return whole();
    }
    let tokens = lex(source, syntax);
    let (mut cuts, mut depth) = (vec![0], 0);
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            Open(_) | HoleOpen | TagOpen => depth += 1,
            Close(_) | HoleClose | SelfClose | VoidClose | EndTag | Unclosed | UnfinishedTag => {
                depth -= 1;
            }
            _ => {}
        }
        if depth == 0 && token.kind == Close(Bracket::Curly) {
            let next = tokens[index + 1..].iter().find(|it| !it.kind.is_trivia());
            let starts_item = |it: &Token| matches!(it.text(source), "#" | "fn" | "impl" | "pub");
            cuts.extend(next.is_some_and(starts_item).then_some(index + 1));
        }
    }
    cuts.push(tokens.len());
    let mut ranges = Vec::new();
    for piece in cuts.windows(2).map(|ends| &tokens[ends[0]..ends[1]]) {
        let spans = piece.iter().map(|token| token.span);
        let range = spans.reduce(Span::to).map_or(0..0, Span::range);
        // The lexer looks ahead to recover from an error, so alone the piece may read differently.
        if piece.iter().any(|token| token.kind.is_error()) {
            let alone = lex(&source[range.clone()], syntax);
            let shape = |token: &Token| (token.kind, token.span.range().len());
            if !alone.iter().map(shape).eq(piece.iter().map(shape)) {
                return whole();
            }
        }
        ranges.push(range);
    }
    ranges
}

fn shifted(mut diagnostic: Diagnostic, by: usize) -> Diagnostic {
    let others = diagnostic.others.iter_mut().map(|other| &mut other.span);
    for span in others.chain([&mut diagnostic.span]) {
        *span = Span::new(span.start as usize + by, span.end as usize + by);
    }
    diagnostic
}
