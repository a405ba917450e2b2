//! Tags and their children.

use chumsky::prelude::*;
use rsx_html::parsing::may_omit_end_tag;
use rsx_lexer::foreign::is_computed_name;
use rsx_lexer::{Token, TokenKind, end_tag_name, names_match};

use super::attribute::attributes;
use super::code::hole;
use super::{Extra, State, TagParser, clipped, token, token_where};
use crate::tree::{Attribute, Ending, Node, Snippet, Tag};
use crate::{Diagnostic, Span};

/// The token that ends an opening tag; then the children and the token after them, if it has any.
type Rest = (Token, Option<(Vec<Node>, Token)>);

pub(super) fn tag(tag: TagParser<'_>) -> TagParser<'_> {
    use TokenKind::*;
    let opening = token(TagOpen)
        .then(token(TagName).or_not())
        .then(attributes(tag.clone()))
        .map_with(|((open, name), attributes), extra| start(open, name, attributes, extra.state()))
        .boxed();
    let childless =
        token_where(|kind| matches!(kind, SelfClose | VoidClose | UnfinishedTag)).map(|close| (close, None));
    let body = children(tag).then(token_where(|kind| matches!(kind, EndTag | Unclosed)));
    opening
        .then(childless.or(token(TagClose).then(body.map(Some))))
        .map_with(|(tag, rest), extra| finish(tag, rest, extra.state()))
        .boxed()
}

pub(super) fn children<'s>(tag: TagParser<'s>) -> Boxed<'s, 's, &'s [Token], Vec<Node>, Extra<'s>> {
    use TokenKind::*;
    let is_leaf = |kind| {
        matches!(
            kind,
            Text | RawText | EndTagInString | Declaration | StrayBrace | StrayEndTag | UnterminatedDeclaration
        )
    };
    choice((
        token_where(is_leaf).map_with(|token, extra| leaf(token, extra.state())),
        tag.clone().map(|tag| Some(Node::Tag(tag))),
        hole(tag).map(|code| Some(Node::Hole(code))),
    ))
    .repeated()
    .collect::<Vec<_>>()
    .map(|nodes| nodes.into_iter().flatten().collect())
    .boxed()
}

fn leaf(token: Token, state: &State<'_>) -> Option<Node> {
    match token.kind {
        TokenKind::Text | TokenKind::StrayBrace => Some(Node::Text(state.snippet(token.span))),
        TokenKind::RawText => Some(Node::RawText(state.snippet(token.span))),
        TokenKind::Declaration => Some(Node::Declaration(state.snippet(token.span))),
        _ => None,
    }
}

fn start(open: Token, name: Option<Token>, attributes: Vec<Attribute>, state: &mut State<'_>) -> Box<Tag> {
    state.has_template_tag = false;
    let after_open = Span { start: open.span.end, end: open.span.end };
    let name = state.snippet(name.map_or(after_open, |name| name.span));
    Box::new(Tag { name, attributes, opening: open.span, ..Tag::fragment() })
}

fn finish(mut tag: Box<Tag>, (close, body): Rest, state: &mut State<'_>) -> Box<Tag> {
    tag.opening = tag.opening.to(close.span);
    tag.span = tag.opening;
    let name = clipped(&tag.name.text);
    let start = Span { end: tag.name.span.end, ..tag.opening };
    let Some((children, end)) = body else {
        tag.ending = match close.kind {
            TokenKind::SelfClose => Ending::SelfClosing,
            TokenKind::VoidClose => Ending::Void,
            _ if state.consequences.contains(&close.span) => Ending::None,
            _ => {
                let error = Diagnostic::error(start, format!("the tag `<{name}` has no `>`"));
                state.report_unclosed(error.help("end it with `>` or `/>`"));
                Ending::None
            }
        };
        return tag;
    };
    if end.kind == TokenKind::EndTag {
        tag.ending = Ending::EndTag(end_tag(&tag, end, state));
    } else if !tag.is_component() && may_omit_end_tag(&name.to_ascii_lowercase()) {
        if !state.ran_off_the_end {
            state.omitted.insert(tag.opening);
        }
    } else {
        let fix = if name.is_empty() {
            "end it with `</>`".to_owned()
        } else {
            format!("end it with `</{name}>`, or write `<{name} />`")
        };
        state.report_unclosed(Diagnostic::error(start, format!("`<{name}>` is never closed")).help(fix));
        state.ran_off_the_end |= matches!(children[..], [Node::RawText(_)]);
    }
    tag.span = tag.span.to(end.span);
    tag.children = children;
    tag
}

fn end_tag(tag: &Tag, end: Token, state: &mut State<'_>) -> Snippet {
    let text = end.text(state.source);
    let name = end_tag_name(text);
    let expected = clipped(&tag.name.text);
    if is_computed_name(&tag.name.text) {
        // The analysis reports the name.
    } else if !names_match(&tag.name.text, name) {
        let error = Diagnostic::error(end.span, format!("expected `</{expected}>`, found `</{}>`", clipped(name)));
        state.report(error.also(tag.opening, "the tag that is open here").help(format!("write `</{expected}>`")));
    } else if !text["</".len() + name.len()..].ends_with('>') {
        state.report(Diagnostic::error(end.span, "this end tag has no `>`").help(format!("write `</{expected}>`")));
    }
    let start = end.span.start as usize + "</".len();
    state.snippet(Span::new(start, start + name.len()))
}
