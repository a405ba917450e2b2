//! The user's own code, for a message.

use rsx_parser::Span;
use rsx_parser::rust::{Rust, TokenKind, TokenRange};

use crate::Code;

/// In bytes. Longer code would bury the repair.
const LONGEST: usize = 48;

/// The code in `range` on one line, with the insides of its tags left out, or `otherwise` if it is long.
pub(super) fn quote(rust: &Rust<'_>, range: TokenRange, otherwise: &str) -> String {
    let mut text = String::new();
    for token in &rust[range] {
        if !text.is_empty() && !token.lead.is_empty() {
            text.push(' ');
        }
        match token.kind {
            TokenKind::Tag(index) => {
                let tag = rust.tags[index];
                let name = &tag.name.text;
                text += &match (tag.children.is_empty(), tag.attributes.is_empty()) {
                    _ if name.is_empty() => "<>…</>".to_owned(),
                    (true, true) => format!("<{name} />"),
                    (true, false) => format!("<{name} … />"),
                    _ => format!("<{name}>…</{name}>"),
                };
            }
            _ => text += token.as_str(),
        }
        if text.len() > LONGEST {
            return otherwise.to_owned();
        }
    }
    short(&text, otherwise).to_owned()
}

/// `text`, or `otherwise` if it is empty, long, or hard to quote.
pub(super) fn short<'a>(text: &'a str, otherwise: &'a str) -> &'a str {
    if text.is_empty() || text.len() > LONGEST || text.contains(['\n', '\r', '`']) { otherwise } else { text }
}

/// The text of a hole from its first token up to its first tag.
pub(super) fn opening_text<'a>(code: &Code<'a>) -> &'a str {
    code.rust.tokens[0].lead.following()
}

/// Whether `text` is a name, with any fields after it, and so means the same in JavaScript and in Rust.
pub(super) fn is_place(text: &str) -> bool {
    text.split('.').all(|name| rsx_lexer::is_identifier(name) && !rsx_lexer::is_keyword(name) && name != "length")
}

/// Whether the places of the tokens in `range` are exact, which they are not once a transform has rewritten them.
pub(super) fn is_intact(rust: &Rust<'_>, range: TokenRange) -> bool {
    range.indices().all(|index| {
        let span = rust.token_span(index);
        let is_tag = matches!(rust.tokens[index].kind, TokenKind::Tag(_));
        !span.is_none() && (is_tag || span.range().len() == rust.text(index).len())
    })
}

/// The empty span at `offset`.
pub(super) fn at(offset: u32) -> Span {
    Span { start: offset, end: offset }
}
