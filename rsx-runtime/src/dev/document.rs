//! Puts the reload script into whole documents.

use crate::page::{closing_tags, write_nonce};

/// `markup` with `script` at the end of its body, unless it is a fragment or has such a script already.
pub(super) fn with_script(markup: &str, script: &str, nonce: Option<&str>) -> Option<String> {
    let (opening, _) = script.split_once('=')?;
    if !is_document(markup) || markup.contains(opening) {
        return None;
    }
    let (head, tail) = markup.split_at(markup.len() - closing_tags(markup).len());
    let mut document = head.to_owned();
    write_script(&mut document, script, nonce);
    Some(document + tail)
}

pub(super) fn write_script(out: &mut String, script: &str, nonce: Option<&str>) {
    let (start_tag, rest) = script.split_at(script.find('>').unwrap_or(0));
    out.push_str(start_tag);
    if let (Some(nonce), false) = (nonce, script.is_empty()) {
        write_nonce(out, nonce);
    }
    out.push_str(rest);
}

pub(super) fn is_document(markup: &str) -> bool {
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
