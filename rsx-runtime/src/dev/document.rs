//! Puts the reload script into whole documents.

/// `markup` with `script` at the end of its body, unless it is a fragment or has such a script already.
pub(super) fn with_script(markup: &str, script: &str) -> Option<String> {
    let (opening, _) = script.split_once('=')?;
    if !is_document(markup) || markup.contains(opening) {
        return None;
    }
    let before = |text, end_tag| without_end_tag(text, end_tag).unwrap_or(text);
    let (head, tail) = markup.split_at(before(before(markup, "</html>"), "</body>").len());
    Some([head, script, tail].concat())
}

fn is_document(markup: &str) -> bool {
    let mut rest = markup.trim_start_matches('\u{feff}').trim_ascii_start();
    while let Some((_, after)) = rest.strip_prefix("<!--").and_then(|it| it.split_once("-->")) {
        rest = after.trim_ascii_start();
    }
    ["<!doctype html", "<html"].iter().any(|start| {
        rest.split_at_checked(start.len()).is_some_and(|(found, after)| {
            found.eq_ignore_ascii_case(start) && after.starts_with(['>', ' ', '\t', '\r', '\n'])
        })
    })
}

fn without_end_tag<'a>(text: &'a str, end_tag: &str) -> Option<&'a str> {
    let text = text.trim_ascii_end();
    let (before, last) = text.split_at_checked(text.len().checked_sub(end_tag.len())?)?;
    last.eq_ignore_ascii_case(end_tag).then_some(before)
}
