//! The words for mistakes that one token shows.

use rsx_lexer::{MAX_DEPTH, MAX_SOURCE_BYTES, Token, TokenKind, end_tag_name};

use super::{Parser, clipped};
use crate::{Diagnostic, Span};

/// The refusal of a source that is over a limit, given its last token.
pub(super) fn limit(last: Token) -> Option<Diagnostic> {
    match last.kind {
        TokenKind::TooDeep => Some(
            Diagnostic::error(
                start(last, 1),
                format!("tags, holes and brackets nest more than {MAX_DEPTH} levels deep"),
            )
            .help("close the tags above, or move the inner part into a component"),
        ),
        TokenKind::TooLarge => Some(
            Diagnostic::error(start(last, 0), format!("this file is over the limit of {} MiB", MAX_SOURCE_BYTES >> 20))
                .help("split it, or load its data with `include_str!`"),
        ),
        _ => None,
    }
}

pub(super) fn report(tokens: &[Token], parser: &mut Parser<'_>) {
    let last = tokens.iter().rfind(|token| !token.span.is_empty());
    parser.ran_off_the_end = last.is_some_and(|token| {
        matches!(
            token.kind,
            TokenKind::UnterminatedLiteral | TokenKind::UnterminatedComment | TokenKind::UnterminatedDeclaration
        )
    });
    // A script with no end tag has taken the closing brackets too.
    let brackets_are_explained = parser.ran_off_the_end || last.is_some_and(|token| token.kind == TokenKind::RawText);
    for &token in tokens.iter().filter(|token| token.kind.is_error()) {
        let is_explained = parser.consequences.contains(&token.span)
            || (token.kind == TokenKind::UnclosedBracket && brackets_are_explained);
        if !is_explained {
            parser.diagnostics.extend(describe(token, token.text(parser.source)));
        }
    }
}

fn describe(token: Token, text: &str) -> Option<Diagnostic> {
    let error = |length: usize, message: &str| Diagnostic::error(start(token, length), message);
    Some(match token.kind {
        TokenKind::UnclosedBracket => {
            let closer = match text {
                "(" => ')',
                "[" => ']',
                _ => '}',
            };
            error(1, &format!("this `{text}` is never closed")).help(format!("add the missing `{closer}`"))
        }
        TokenKind::StrayBracket => {
            error(1, &format!("this `{text}` closes nothing")).help("remove it, or add the bracket that opens it")
        }
        TokenKind::StrayBrace => error(1, "a `}` in text closes no hole")
            .help("write `{\"}\"}` for the character, or put `rsx:verbatim` on a tag around it"),
        TokenKind::StrayCharacter => error(1, &format!("unexpected `{}` in a tag", &text[..1]))
            .help("an attribute is written `name`, `name=\"text\"`, `name={value}` or `name=f\"text {value}\"`; a `\"` in text is `&quot;`"),
        TokenKind::StrayEndTag => stray_end_tag(token.span, clipped(end_tag_name(text))),
        TokenKind::EndTagInString => {
            error(text.len(), "a browser ends the script at this `</script>`, even in a string")
                .help("write `<\\/script>`, which is the same string")
                .edit(start(token, "</".len()), "<\\/")
        }
        TokenKind::UnterminatedLiteral => error(1, "this string never ends").help("add its closing quote"),
        TokenKind::UnterminatedComment => error(2, "this comment never ends").help("end it with `*/`"),
        TokenKind::UnterminatedValue => {
            error(text.len(), "this value has no closing quote").help(format!("end it with `{}`", &text[..1]))
        }
        TokenKind::UnterminatedDeclaration => {
            let kinds = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
            let (opener, closer) =
                kinds.into_iter().find(|(opener, _)| text.starts_with(opener)).unwrap_or(("<!", ">"));
            error(opener.len(), &format!("this `{opener}` never ends")).help(format!("end it with `{closer}`"))
        }
        TokenKind::UnterminatedHeader => {
            error(3, "this header never ends").help("end it with a line that holds only `---`")
        }
        _ => return None,
    })
}

fn stray_end_tag(span: Span, name: &str) -> Diagnostic {
    if rsx_html::is_void(name) && !rsx_lexer::is_component_name(name) {
        return Diagnostic::error(span, format!("`<{name}>` is a void element, so it has no children and no end tag"))
            .help(format!("remove `</{name}>`; in XML, put `rsx:xml` on the root element"));
    }
    Diagnostic::error(span, format!("`</{name}>` closes no tag"))
        .help(format!("remove it, or open `<{name}>` where Rust expects an expression (is a `;` missing before it, or the `{{` of an `if` or a `for`?)"))
}

fn start(token: Token, length: usize) -> Span {
    Span::new(token.span.start as usize, token.span.start as usize + length)
}
