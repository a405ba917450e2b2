//! Finds the error tokens that only follow from another mistake, so that one mistake gives one error.

use std::collections::HashSet;

use rsx_lexer::{Span, Token, TokenKind, end_tag_name, names_match};

/// A tag, a hole, an `f"…"`, a pair of brackets or the file.
#[derive(Default)]
struct Level<'s> {
    /// A tag's name.
    name: Option<&'s str>,
    /// The brackets directly in it that are never closed.
    unclosed: Vec<Span>,
    is_format: bool,
    /// It is an `f"…"` with its own quote in it, or the tag of one.
    has_inner_quote: bool,
    /// The closing brackets directly in it that close nothing.
    stray: Vec<Span>,
}

pub(super) fn find(source: &str, tokens: &[Token]) -> HashSet<Span> {
    use TokenKind::*;
    let mut found = HashSet::new();
    let (mut level, mut outer) = (Level::default(), Vec::new());
    // The last tag that was left open, while the tags around it last, and the depth at which it stood.
    let mut left_open: Option<(&str, usize)> = None;
    let mut previous = Whitespace;
    for token in tokens.iter().filter(|token| !token.kind.is_trivia()) {
        let is_consequence = match token.kind {
            // The value has taken the `>`, or is still being typed.
            UnfinishedTag => matches!(previous, Unclosed | UnterminatedValue | Equals),
            // It is the wrong kind of bracket.
            StrayBracket => !level.unclosed.is_empty(),
            // An `f"…"` has its own words for it.
            StrayBrace => level.is_format,
            StrayCharacter => level.is_format || level.has_inner_quote,
            StrayEndTag => left_open.take_if(|(name, _)| names_match(name, end_tag_name(token.text(source)))).is_some(),
            _ => false,
        };
        if is_consequence {
            found.insert(token.span);
        }
        match token.kind {
            Open(_) | HoleOpen | TagOpen => outer.push(std::mem::take(&mut level)),
            FormatOpen => outer.push(std::mem::replace(&mut level, Level { is_format: true, ..Level::default() })),
            TagName => level.name = Some(token.text(source)),
            UnclosedBracket => level.unclosed.push(token.span),
            StrayBracket => level.stray.push(token.span),
            StrayCharacter => level.has_inner_quote |= level.is_format || token.text(source).starts_with('"'),
            FormatClose => level = Level { has_inner_quote: level.has_inner_quote, ..outer.pop().unwrap_or_default() },
            Close(_) | HoleClose | SelfClose | VoidClose | EndTag => {
                level = outer.pop().unwrap_or_default();
                left_open = left_open.filter(|(_, depth)| outer.len() + 1 >= *depth);
            }
            Unclosed | UnfinishedTag => {
                let inner = std::mem::replace(&mut level, outer.pop().unwrap_or_default());
                // The brackets in a hole end with it, and those around a tag are likely closed in its text.
                found.extend(inner.unclosed.into_iter().chain(level.unclosed.drain(..)));
                // In `f"{id]"`, the wrong bracket is why the hole is open.
                if level.is_format {
                    found.extend(inner.stray);
                }
                left_open = inner.name.map(|name| (name, outer.len())).or(left_open);
            }
            _ => {}
        }
        previous = token.kind;
    }
    found
}
