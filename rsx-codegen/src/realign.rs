//! Finds what is left of the source in Rust that a transform has edited, so that it keeps its lines and columns.

use rsx_lexer::{Token, lex_rust};
use rsx_parser::Span;
use rsx_parser::tree::{Code, File, Part, Snippet};
use rsx_parser::visit::{VisitMut, walk_code_mut};

/// Splits each edited snippet into an unchanged start, the edit, and an unchanged end.
pub(crate) fn realign(file: &mut File, source: &str) {
    Realign { source }.file(file);
}

struct Realign<'s> {
    source: &'s str,
}

impl VisitMut for Realign<'_> {
    fn code(&mut self, code: &mut Code) {
        for part in std::mem::take(&mut code.parts) {
            match part {
                Part::Rust(rust) => match self.source.get(rust.span.range()) {
                    Some(original) if original == rust.text => code.parts.push(Part::Rust(rust)),
                    Some(original) => code.parts.extend(split(&rust, original).map(Part::Rust)),
                    None => code.parts.push(Part::Rust(Snippet::new(rust.text))),
                },
                tag => code.parts.push(tag),
            }
        }
        walk_code_mut(self, code);
    }
}

fn split(edited: &Snippet, original: &str) -> impl Iterator<Item = Snippet> {
    let text = &edited.text;
    let tokens: Vec<Token> = lex_rust(text).collect();
    let is_kept = |token: &&Token| original.get(token.span.range()) == Some(token.text(text));
    let head = tokens.iter().take_while(is_kept).last().map_or(0, |token| token.span.end as usize);
    let is_kept_from_the_end = |token: &&Token| {
        let start = (original.len() + token.span.start as usize).checked_sub(text.len());
        token.span.start as usize >= head
            && start.is_some_and(|start| {
                start >= head && original.get(start..).is_some_and(|rest| rest.starts_with(token.text(text)))
            })
    };
    let tail = tokens
        .iter()
        .rev()
        .take_while(is_kept_from_the_end)
        .last()
        .map_or(0, |token| text.len() - token.span.start as usize);
    let whole = edited.span.range();
    [
        Snippet::at(&text[..head], Span::new(whole.start, whole.start + head)),
        Snippet::at(&text[head..text.len() - tail], Span::new(whole.start + head, whole.end - tail)),
        Snippet::at(&text[text.len() - tail..], Span::new(whole.end - tail, whole.end)),
    ]
    .into_iter()
    .filter(|snippet| !snippet.text.is_empty())
}
