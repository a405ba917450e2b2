//! Puts the reload script into whole documents.

use crate::page::tokens::{Token, Tokens, attribute};
use crate::page::{closing_tags, write_nonce};

/// `markup` with `script` at the end of its body, unless it is a fragment or has such a script already.
pub(super) fn with_script(markup: &str, script: &str, nonce: Option<&str>) -> Option<String> {
    let (opening, _) = script.split_once('=')?;
    if !is_document(markup) || markup.contains(opening) {
        return None;
    }
    let (head, tail) = markup.split_at(markup.len() - closing_tags(markup).len());
    let mut document = head.to_owned();
    write_script(&mut document, script, nonce_attribute(markup, nonce).as_deref());
    Some(document + tail)
}

/// The attribute for the nonce that `markup` was `given`, or else for one that the author has written in it.
pub(super) fn nonce_attribute(markup: &str, given: Option<&str>) -> Option<String> {
    let Some(given) = given else {
        return written_nonce(markup).map(|nonce| format!(" nonce=\"{}\"", nonce.replace('"', "&quot;")));
    };
    let mut attribute = String::new();
    write_nonce(&mut attribute, given);
    Some(attribute)
}

/// A policy may have one nonce for scripts and another for styles, so a script's comes first.
fn written_nonce(markup: &str) -> Option<&str> {
    if !markup.contains("nonce") {
        return None;
    }
    let mut other = None;
    for (token, range) in Tokens::new(markup) {
        let (Token::Start(name) | Token::Whole(name)) = token else {
            continue;
        };
        let tag = &markup[range];
        let nonce = match &*name {
            "meta" => nonce_of_meta(tag),
            _ => attribute(tag, "nonce"),
        };
        match nonce {
            None | Some("") => {}
            Some(_) if name == "script" => return nonce,
            Some(_) => other = other.or(nonce),
        }
    }
    other
}

/// Libraries that add scripts read the nonce from a `csp-nonce`.
fn nonce_of_meta(tag: &str) -> Option<&str> {
    let content = attribute(tag, "content");
    if attribute(tag, "name").or_else(|| attribute(tag, "property")) == Some("csp-nonce") {
        return content.or_else(|| attribute(tag, "nonce"));
    }
    if !attribute(tag, "http-equiv")?.eq_ignore_ascii_case("content-security-policy") {
        return None;
    }
    let policy = content?;
    let (_, rest) = policy[policy.find("script-src").unwrap_or(0)..].split_once("nonce-")?;
    // The closing quote may be escaped.
    rest.split(['\'', '&']).next()
}

pub(super) fn write_script(out: &mut String, script: &str, nonce_attribute: Option<&str>) {
    if let Some((start_tag, rest)) = script.split_once('>') {
        out.extend([start_tag, nonce_attribute.unwrap_or_default(), ">", rest]);
    }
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
