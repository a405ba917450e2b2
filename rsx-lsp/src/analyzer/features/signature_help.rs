//! Signature help: a call's from rust-analyzer, and in an opening tag the props of its component.

use rsx_analysis::names::prop_key;
use rsx_lexer::{Bracket, TokenKind};

use super::completion::finish_text;
use super::navigation::component_named_at;
use super::{Analysis, has_generated_name};
use crate::analyzer::rust_analyzer::RequestError;
use crate::markup::{Cursor, PLACEHOLDER, Tokens};
use crate::model::Signature;

/// What may be missing after the cursor: the end of a call, a hole or a tag.
const CLOSERS: [&str; 7] = ["", ")", "}", ")}", "))}", ")}>", ")}/>"];

pub(crate) fn signature_help(analysis: &mut Analysis, offset: usize) -> Result<Option<Signature>, RequestError> {
    let document = analysis.document.clone();
    // A tag's name and its quoted values have no place in the code, and need no closer.
    finish_text(analysis, offset..offset, "", &CLOSERS).ok();
    let text = analysis.file().map_or(document.text, |file| file.source_text.clone());
    let tokens = Tokens::new(text.as_str(), document.syntax);
    // Any other call around the cursor is generated, or is too far out to help.
    for opener in tokens.openers_around(offset) {
        match tokens.kind(opener) {
            TokenKind::Open(Bracket::Round) => return of_call(analysis, offset),
            TokenKind::TagOpen => return of_tag(analysis, &tokens, opener, offset),
            _ => {}
        }
    }
    Ok(None)
}

fn of_call(analysis: &mut Analysis, offset: usize) -> Result<Option<Signature>, RequestError> {
    let Some((file, offset)) = analysis.to_code(offset) else {
        return Ok(None);
    };
    let signature = analysis.rust_analyzer.signature_help(&analysis.request, &file, offset)?;
    Ok(signature.filter(|signature| !has_generated_name(&signature.label)))
}

fn of_tag(
    analysis: &mut Analysis,
    tokens: &Tokens<'_>,
    opener: usize,
    offset: usize,
) -> Result<Option<Signature>, RequestError> {
    let source = tokens.source;
    let before = Vec::from_iter(tokens.inside(opener).into_iter().filter(|&at| tokens.extent(at).start <= offset));
    let Some(cursor) = Cursor::at(source, analysis.document.syntax, tokens.list[opener].span.range().end) else {
        return Ok(None);
    };
    let is_among_children =
        before.iter().any(|&index| tokens.kind(index) == TokenKind::TagClose && tokens.extent(index).end <= offset);
    let Some(tag) = cursor.tags.first().filter(|tag| tag.is_component(source) && !is_among_children) else {
        return Ok(None);
    };
    let is_after_space = source[..offset].ends_with(char::is_whitespace);
    let is_in_value = before.last().is_some_and(|&last| {
        tokens.extent(last).end > offset && !matches!(tokens.kind(last), TokenKind::TagClose | TokenKind::SelfClose)
    });
    let word = if is_after_space && !is_in_value { PLACEHOLDER } else { "" };
    finish_text(analysis, offset..offset, word, &["", "/>", "}/>"]).ok();
    let Some((file, component)) = component_named_at(analysis, tag.last_segment(source))? else {
        return Ok(None);
    };
    let at_cursor = before.iter().rfind(|&&index| tokens.kind(index) == TokenKind::AttributeName);
    let at_cursor = at_cursor.filter(|_| word.is_empty()).map(|&index| prop_key(tokens.text(index)));

    let mut signature = Signature { label: format!("<{}", component.name), ..Signature::default() };
    for prop in component.props.iter().filter(|prop| prop.slot_tag.is_none() && prop.name != "children") {
        let declared = file.source_text.as_str().get(prop.type_span.range()).unwrap_or_default();
        let declared = Vec::from_iter(declared.split_whitespace()).join(" ");
        let parameter = format!("{}{}: {declared}", prop.name, if prop.is_required { "" } else { "?" });
        if at_cursor.as_deref() == Some(&prop.name) {
            signature.active_parameter = Some(signature.parameters.len());
        }
        signature.label += if signature.parameters.is_empty() { " " } else { ", " };
        signature.label += &parameter;
        signature.parameters.push(parameter);
    }
    signature.label.push('>');
    signature.documentation = Some(component.docs.trim().to_owned()).filter(|docs| !docs.is_empty());
    Ok(Some(signature))
}
