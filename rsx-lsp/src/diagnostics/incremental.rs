//! rsx's own diagnostics. After an edit, only the items that it has touched are checked again.
//!
//! This works because all that one top-level item's diagnostics know of the others is their names.

use std::collections::HashMap;
use std::mem;
use std::ops::Range;

use rsx_analysis::ItemNames;
use rsx_lexer::{Bracket, Span, Syntax, Token, TokenKind, lex};
use rsx_parser::Diagnostic;
use rsx_parser::rust::{Body, Rust};

use crate::document::Document;
use crate::markup::{Tokens, with_plain_rust};

/// What was learnt from the last version of a document.
#[derive(Default)]
pub(super) struct ItemCache {
    /// The diagnostics of each chunk, by its text. A chunk is one or more top-level items.
    diagnostics: HashMap<String, Vec<Diagnostic>>,
    skeleton: String,
    /// The offsets in the skeleton at which a chunk ends.
    skeleton_cuts: Vec<usize>,
    /// What the skeleton declares and imports.
    names: ItemNames,
}

impl ItemCache {
    pub fn diagnose(&mut self, document: &Document) -> Vec<Diagnostic> {
        let source = document.text.as_str();
        let mut all = Vec::new();
        let chunks = match document.syntax {
            Syntax::Rust => self.split(source),
            _ => None,
        };
        let mut old = mem::take(&mut self.diagnostics);
        let diagnose =
            |chunk| rsx_analysis::diagnose_part(chunk, &document.path, document.syntax, &self.names, document.settings);
        let whole = 0..source.len();
        for range in chunks.unwrap_or_else(|| vec![whole]) {
            let chunk = &source[range.clone()];
            let found = self
                .diagnostics
                .entry(chunk.to_owned())
                .or_insert_with(|| old.remove(chunk).unwrap_or_else(|| diagnose(chunk)));
            all.extend(found.iter().map(|diagnostic| shifted(diagnostic.clone(), range.start)));
        }
        all
    }

    /// Returns the range of each chunk, or `None` if the source must be checked whole.
    fn split(&mut self, source: &str) -> Option<Vec<Range<usize>>> {
        let tokens = Tokens::new(source, Syntax::Rust);
        let Skeleton { text, closing_braces } = Skeleton::of(&tokens);
        // Typing in a body leaves the skeleton as it is.
        if text != self.skeleton {
            let mut names = ItemNames::default();
            self.skeleton_cuts = with_plain_rust(&text, |rust| {
                names.add(rust);
                cuts_between_items(rust)
            });
            if names != self.names {
                self.names = names;
                self.diagnostics.clear();
            }
            self.skeleton = text;
        }
        let cuts = self.skeleton_cuts.iter().filter_map(|cut| closing_braces.get(cut)).map(|brace| brace + 1);
        let mut ranges = Vec::new();
        let mut start = 0;
        for end in cuts.chain([tokens.list.len()]) {
            let chunk = &tokens.list[start..end];
            let range = chunk.first()?.span.to(chunk.last()?.span).range();
            // The lexer looks ahead to recover from an error, so a chunk with one may be read differently alone.
            if chunk.iter().any(|token| token.kind.is_error()) {
                let shape = |token: &Token| (token.kind, token.span.range().len());
                if !lex(&source[range.clone()], Syntax::Rust).iter().map(shape).eq(chunk.iter().map(shape)) {
                    return None;
                }
            }
            ranges.push(range);
            start = end;
        }
        Some(ranges)
    }
}

/// A source with its brackets emptied, as in `# [] pub fn Card (title) -> Html {}`.
///
/// That is enough to find where items end. To parse the whole source would cost most of what the cache saves.
struct Skeleton {
    text: String,
    /// The index of each top-level `}` among the source's tokens, by the offset after it in `text`.
    closing_braces: HashMap<usize, usize>,
}

impl Skeleton {
    fn of(tokens: &Tokens) -> Self {
        let mut text = String::new();
        let mut closing_braces = HashMap::new();
        for index in tokens.outermost(0..tokens.list.len()) {
            match tokens.kind(index) {
                // The rest of the source is inside a bracket that is never closed.
                TokenKind::Open(_) if tokens.ends[index] == index => break,
                // The names that a `use` lists stay.
                TokenKind::Open(Bracket::Curly) if text.ends_with(":: ") => {
                    text += &tokens.source[tokens.extent(index)]
                }
                TokenKind::Open(Bracket::Curly) => {
                    text += "{}";
                    let end = tokens.ends[index];
                    if tokens.kind(end) == TokenKind::Close(Bracket::Curly) {
                        closing_braces.insert(text.len(), end);
                    }
                }
                TokenKind::Open(Bracket::Square) => text += "[]",
                TokenKind::Open(_) => {
                    // The first word stays, because `pub(crate)` is no visibility without it.
                    let first = tokens.list.get(index + 1).filter(|token| token.kind == TokenKind::Word);
                    text.extend(["(", first.map_or("", |token| token.text(tokens.source)), ")"]);
                }
                TokenKind::TagOpen => text += "()",
                _ => text += tokens.text(index),
            }
            text.push(' ');
        }
        Self { text, closing_braces }
    }
}

/// The end of each item that has a body and that another item follows.
fn cuts_between_items(rust: &Rust) -> Vec<usize> {
    let mut cuts = Vec::new();
    for [first, second] in rust.root.statements.array_windows() {
        let has_body = first.item().is_some_and(|item| matches!(item.body, Body::Block(_) | Body::Fields(_)));
        if has_body && second.item().is_some() {
            cuts.push(rust.span(first.tokens).range().end);
        }
    }
    cuts
}

fn shifted(mut diagnostic: Diagnostic, by: usize) -> Diagnostic {
    let others = diagnostic.others.iter_mut().map(|other| &mut other.span);
    let edits = diagnostic.edits.iter_mut().map(|edit| &mut edit.span);
    for span in others.chain(edits).chain([&mut diagnostic.span]) {
        *span = Span::new(span.start as usize + by, span.end as usize + by);
    }
    diagnostic
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_item_is_checked_again_when_the_names_around_it_change() {
        let mut cache = ItemCache::default();
        let mut warnings = |imports: &str| {
            let source = format!("use ui::{{{imports}}};\nfn a() {{}}\nfn b() -> Html {{ <sidebar /> }}");
            let text = crate::text::Text::new(source).into();
            let document = Document {
                uri: String::new(),
                path: "a.rsx".into(),
                syntax: Syntax::Rust,
                settings: Default::default(),
                version: None,
                text,
            };
            cache.diagnose(&document).len()
        };
        assert_eq!([warnings("Menu"), warnings("Menu, Sidebar"), warnings("Menu")], [0, 1, 0]);
    }

    #[test]
    fn a_source_is_cut_between_its_items() {
        let chunks = [
            "use a::{b, c};\n#[component]\npub fn A() -> Html { <p>it's fn</p> }",
            "\n/// Docs\npub(crate) struct B { c: u8 }",
            "\nconst C: B = B { c: 1 };\nasync fn d() { <b>{e.}</i> }",
            "\nimpl B {\nfn f() {}\nfn g() {}\n",
        ];
        let source = chunks.concat();
        let ranges = ItemCache::default().split(&source).unwrap();
        assert_eq!(Vec::from_iter(ranges.into_iter().map(|range| &source[range])), chunks);
    }
}
