//! Tags and their children.

use rsx_html::parsing::may_omit_end_tag;
use rsx_lexer::foreign::is_computed_name;
use rsx_lexer::{Token, TokenKind, end_tag_name, names_match};

use super::attribute::attributes;
use super::code::hole;
use super::{Parser, clipped};
use crate::tree::{Ending, Node, Snippet, Tag};
use crate::{Diagnostic, Span};

pub(super) fn tag(parser: &mut Parser<'_>) -> Option<Box<Tag>> {
    let mut tag = opening(parser)?;
    let close = parser.next()?;
    let end = match close.kind {
        TokenKind::SelfClose | TokenKind::VoidClose | TokenKind::UnfinishedTag => None,
        TokenKind::TagClose => {
            tag.children = children(parser)?;
            Some(parser.closer(TokenKind::EndTag)?)
        }
        _ => return None,
    };
    finish(&mut tag, close, end, parser);
    Some(tag)
}

/// A tag up to the token that ends its opening tag.
fn opening(parser: &mut Parser<'_>) -> Option<Box<Tag>> {
    let open = parser.eat(TokenKind::TagOpen)?.span;
    let name = parser.eat(TokenKind::TagName).map_or(Span { start: open.end, end: open.end }, |name| name.span);
    let attributes = attributes(parser)?;
    parser.has_template_tag = false;
    Some(Box::new(Tag { name: parser.snippet(name), attributes, opening: open, ..Tag::fragment() }))
}

pub(super) fn children(parser: &mut Parser<'_>) -> Option<Vec<Node>> {
    use TokenKind::*;
    let mut nodes = Vec::new();
    loop {
        let node = match parser.peek() {
            Some(TagOpen) => Node::Tag(tag(parser)?),
            Some(HoleOpen) => Node::Hole(hole(parser)?),
            Some(Text | StrayBrace) => Node::Text(parser.next_snippet()?),
            Some(RawText) => Node::RawText(parser.next_snippet()?),
            Some(Declaration) => Node::Declaration(parser.next_snippet()?),
            Some(EndTagInString | StrayEndTag | UnterminatedDeclaration) => {
                parser.next();
                continue;
            }
            _ => return Some(nodes),
        };
        nodes.push(node);
    }
}

/// `close` ends the opening tag, and `end` follows the children if it can have any.
fn finish(tag: &mut Tag, close: Token, end: Option<Token>, parser: &mut Parser<'_>) {
    tag.opening = tag.opening.to(close.span);
    tag.span = tag.opening;
    let name = clipped(&tag.name.text);
    let start = Span { end: tag.name.span.end, ..tag.opening };
    let Some(end) = end else {
        tag.ending = match close.kind {
            TokenKind::SelfClose => Ending::SelfClosing,
            TokenKind::VoidClose => Ending::Void,
            _ if parser.consequences.contains(&close.span) => Ending::None,
            _ => {
                let error = Diagnostic::error(start, format!("the tag `<{name}` has no `>`"));
                parser.report_unclosed(error.help("end it with `>` or `/>`"));
                Ending::None
            }
        };
        return;
    };
    if end.kind == TokenKind::EndTag {
        tag.ending = Ending::EndTag(end_tag(tag, end, parser));
    } else if !tag.is_component() && may_omit_end_tag(&name.to_ascii_lowercase()) {
        if !parser.ran_off_the_end {
            parser.omitted.insert(tag.opening);
        }
    } else {
        let fix = if name.is_empty() {
            "end it with `</>`".to_owned()
        } else {
            format!("end it with `</{name}>`, or write `<{name} />`")
        };
        parser.report_unclosed(Diagnostic::error(start, format!("`<{name}>` is never closed")).help(fix));
        parser.ran_off_the_end |= matches!(tag.children[..], [Node::RawText(_)]);
    }
    tag.span = tag.span.to(end.span);
}

fn end_tag(tag: &Tag, end: Token, parser: &mut Parser<'_>) -> Snippet {
    let text = end.text(parser.source);
    let name = end_tag_name(text);
    let expected = clipped(&tag.name.text);
    if is_computed_name(&tag.name.text) {
        // The analysis reports the name.
    } else if !names_match(&tag.name.text, name) {
        let error = Diagnostic::error(end.span, format!("expected `</{expected}>`, found `</{}>`", clipped(name)));
        parser.report(error.also(tag.opening, "the tag that is open here").help(format!("write `</{expected}>`")));
    } else if !text["</".len() + name.len()..].ends_with('>') {
        parser.report(Diagnostic::error(end.span, "this end tag has no `>`").help(format!("write `</{expected}>`")));
    }
    let start = end.span.start as usize + "</".len();
    parser.snippet(Span::new(start, start + name.len()))
}
