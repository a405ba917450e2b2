//! rsx's own diagnostics. After an edit, only the items that it has touched are checked again.

use std::collections::HashMap;
use std::mem;
use std::ops::Range;

use rsx_lexer::{Bracket, Span, Syntax, Token, TokenKind, lex};
use rsx_parser::Diagnostic;

use crate::document::Document;

/// The diagnostics for each chunk of the last version, by the chunk's text. A chunk is one or more
/// top-level items.
#[derive(Default)]
pub(super) struct ItemCache(HashMap<String, Vec<Diagnostic>>);

impl ItemCache {
    pub fn diagnose(&mut self, document: &Document) -> Vec<Diagnostic> {
        let source = document.text.as_str();
        let options = document.options();
        let mut old = mem::take(&mut self.0);
        let mut all = Vec::new();
        for range in split(source, document.syntax) {
            let chunk = &source[range.clone()];
            let entry = self.0.entry(chunk.to_owned());
            let found =
                entry.or_insert_with(|| old.remove(chunk).unwrap_or_else(|| rsx_codegen::diagnose(chunk, &options)));
            all.extend(found.iter().map(|diagnostic| shifted(diagnostic.clone(), range.start)));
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
