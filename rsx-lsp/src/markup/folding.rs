//! The stretches of lines that an editor can fold.

use std::collections::BTreeMap;

use rsx_lexer::TokenKind;
use serde_json::{Value, json};

use super::super::document::Document;
use super::tokens::Tokens;

/// Tags, holes, brackets, comments and a template's header. A closing line stays in view.
pub(in super::super) fn folding_ranges(document: &Document) -> Value {
    let tokens = Tokens::new(document.text.as_str(), document.syntax);
    let line = |offset: u32| document.text.line_of(offset as usize);
    // An editor takes one fold for each line, so the outermost wins.
    let mut folds = BTreeMap::new();
    let mut add = |first: usize, last: usize, is_comment: bool| {
        let fold = folds.entry(first).or_insert((last, is_comment));
        *fold = (last, is_comment).max(*fold);
    };
    let (mut comments, mut fence) = (None, None);
    for (index, token) in tokens.list.iter().enumerate() {
        let (first, last) = (line(token.span.start), line(token.span.end));
        match token.kind {
            TokenKind::Whitespace => continue,
            TokenKind::Comment => {
                let run = comments.filter(|&(_, end)| end + 1 == first);
                let start = run.map_or(first, |(start, _)| start);
                comments = Some((start, last));
                add(start, last, true);
                continue;
            }
            TokenKind::Declaration => add(first, last, tokens.text(index).starts_with("<!--")),
            TokenKind::Fence => add(*fence.get_or_insert(first), first.saturating_sub(1), false),
            _ => {
                let closing = line(tokens.list[tokens.ends[index]].span.start);
                add(first, closing.saturating_sub(1), false);
            }
        }
        comments = None;
    }
    let folds = folds.into_iter().filter(|(first, (last, _))| last > first);
    let ranges = folds.map(|(first, (last, is_comment))| {
        let mut range = json!({"startLine": first, "endLine": last});
        if is_comment {
            range["kind"] = "comment".into();
        }
        range
    });
    ranges.collect()
}
