//! The safety net: a result is returned only if it is the same program as its source.

use std::collections::HashMap;

use rsx_lexer::{Syntax, TokenKind, lex};
use rsx_parser::{LineIndex, Span};

use crate::Version;
use crate::rust::Failure;

pub(crate) fn same_program(old: &Version<'_>, new: &Version<'_>, syntax: Syntax) -> Result<(), Failure> {
    let refuse = |span: Span, reason: &str| {
        let offset = span.or(Span::new(0, 0)).range().start;
        Err(Failure::refusal(LineIndex::new(old.text).line_of(offset), reason))
    };
    let (before, after) = (&old.survey.pieces, &new.survey.pieces);
    let difference = before.iter().zip(after).find(|(old, new)| old.0 != new.0).map(|(old, _)| old.1);
    if difference.is_some() || before.len() != after.len() {
        return refuse(difference.unwrap_or(Span::NONE), "this markup would render differently");
    }

    // rustfmt sorts imports with their comments, and may add a literal: `extern "C"`.
    let mut kept = HashMap::new();
    for (text, _) in comments_and_literals(new.text, syntax) {
        *kept.entry(text).or_insert(0_usize) += 1;
    }
    for (text, span) in comments_and_literals(old.text, syntax) {
        match kept.get_mut(&text) {
            Some(count @ 1..) => *count -= 1,
            _ => return refuse(span, "this comment or literal would change"),
        }
    }
    Ok(())
}

/// A comment's lines are trimmed, since they move with its code.
fn comments_and_literals(source: &str, syntax: Syntax) -> impl Iterator<Item = (String, Span)> {
    lex(source, syntax).into_iter().filter_map(|token| match token.kind {
        TokenKind::Literal => Some((token.text(source).to_owned(), token.span)),
        TokenKind::Comment => {
            Some((token.text(source).lines().map(str::trim).collect::<Vec<_>>().join("\n"), token.span))
        }
        _ => None,
    })
}
