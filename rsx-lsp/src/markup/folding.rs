//! The ranges of lines that an editor can fold.

use std::collections::BTreeMap;

use rsx_lexer::TokenKind;

use super::tokens::Tokens;
use crate::document::Document;

pub(crate) struct Fold {
    pub first_line: usize,
    pub last_line: usize,
    pub is_comment: bool,
}

/// Folds tags, holes, brackets, comments and a template's header. A closing line stays in view.
pub(crate) fn folds(document: &Document) -> Vec<Fold> {
    let tokens = Tokens::new(document.text.as_str(), document.syntax);
    let line = |offset: u32| document.text.line_of(offset as usize);
    // An editor takes one fold for each first line, so the longest wins.
    let mut folds = BTreeMap::new();
    let mut add = |first: usize, last: usize, is_comment: bool| {
        if last > first {
            let fold = folds.entry(first).or_insert((last, is_comment));
            *fold = (last, is_comment).max(*fold);
        }
    };
    // Comments on consecutive lines fold as one. These are the first and last lines of the current run.
    let mut comment_run = None;
    let mut opening_fence = None;
    for (index, token) in tokens.list.iter().enumerate() {
        let first = line(token.span.start);
        let last = line(token.span.end);
        match token.kind {
            TokenKind::Whitespace => continue,
            TokenKind::Comment => {
                let start = match comment_run {
                    Some((start, end)) if end + 1 == first => start,
                    _ => first,
                };
                comment_run = Some((start, last));
                add(start, last, true);
                continue;
            }
            TokenKind::Declaration => add(first, last, tokens.text(index).starts_with("<!--")),
            TokenKind::Fence => add(*opening_fence.get_or_insert(first), first.saturating_sub(1), false),
            _ => {
                let closing = line(tokens.list[tokens.ends[index]].span.start);
                add(first, closing.saturating_sub(1), false);
            }
        }
        comment_run = None;
    }
    folds.into_iter().map(|(first_line, (last_line, is_comment))| Fold { first_line, last_line, is_comment }).collect()
}
