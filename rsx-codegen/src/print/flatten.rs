//! Puts Rust on one line, so that a copy or a transform's code does not push the user's off their lines.

use rsx_lexer::{TokenKind, lex_rust};

use crate::tokens::string_literal;

pub(crate) fn on_one_line(rust: &str) -> String {
    let rust = rsx_html::with_line_feeds(rust);
    let mut line = String::with_capacity(rust.len());
    for token in lex_rust(&rust) {
        let text = token.text(&rust);
        match token.kind {
            TokenKind::Whitespace | TokenKind::Comment => line.push(' '),
            TokenKind::Literal if text.contains('\n') => line.push_str(&string_on_one_line(text)),
            _ => line.push_str(text),
        }
    }
    line
}

/// Whether what follows `rust` on its last line would be part of a comment.
pub(super) fn ends_in_line_comment(rust: &str) -> bool {
    rust.bytes().any(|byte| byte == b'/') && lex_rust(rust).last().is_some_and(|last| last.text(rust).starts_with("//"))
}

fn string_on_one_line(literal: &str) -> String {
    let Some((prefix, rest)) = literal.split_once('"') else {
        return literal.replace('\n', "\\n");
    };
    if let Some((kind, _)) = prefix.split_once('r') {
        let content = rest.rsplit_once('"').map_or(rest, |(content, _)| content);
        return format!("{kind}{}", string_literal(content));
    }
    let (mut line, mut chars) = (String::new(), literal.chars().peekable());
    while let Some(c) = chars.next() {
        match c {
            '\n' => line.push_str("\\n"),
            '\\' if chars.peek() == Some(&'\n') => while chars.next_if(char::is_ascii_whitespace).is_some() {},
            '\\' => line.extend([Some(c), chars.next()].into_iter().flatten()),
            _ => line.push(c),
        }
    }
    line
}
