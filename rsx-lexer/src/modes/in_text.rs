//! Text mode: a tag's children.

use logos::Logos;
use rsx_html::lengths::{comment_length, raw_text_length};

use super::Lexer;
use crate::TokenKind;
use crate::names::starts_tag;

include!("../generated/text.rs");

impl Lexer<'_> {
    pub(super) fn in_text(&mut self) {
        let directives = self.top().directives;
        let mut lexer = Lexeme::lexer(self.rest());
        match lexer.next().and_then(Result::ok) {
            Some(Lexeme::OpenBrace) if !directives.verbatim => self.open_hole(),
            Some(Lexeme::CloseBrace) if !directives.verbatim => self.brace_in_text(),
            Some(Lexeme::Less) => {
                let computed = if directives.verbatim { None } else { self.computed_name_length(false) };
                if computed.is_some() || starts_tag(lexer.remainder(), directives.xml) {
                    self.open_tag(computed);
                } else {
                    self.text(1);
                }
            }
            Some(Lexeme::EndTag) => self.end_tag(),
            Some(Lexeme::Declaration) => self.declaration(),
            _ => self.text(lexer.span().end),
        }
    }

    fn text(&mut self, length: usize) {
        self.fail_if_past_the_macro(length);
        match self.tokens.last_mut() {
            Some(last) if last.kind == TokenKind::Text => {
                self.at += length;
                last.span = crate::Span::new(last.span.start as usize, self.at);
            }
            _ => self.push(TokenKind::Text, length),
        }
    }

    pub(super) fn declaration(&mut self) {
        let rest = self.rest();
        let up_to = |closer: &str| rest[2..].find(closer).map(|at| at + 2 + closer.len());
        let length = if rest.starts_with("<!--") {
            comment_length(rest)
        } else if rest.starts_with("<![CDATA[") {
            up_to("]]>")
        } else if rest.starts_with("<?") && (self.top().directives.xml || !is_patch_marker(rest)) {
            up_to("?>")
        } else {
            up_to(">")
        };
        match length {
            Some(length) => self.push(TokenKind::Declaration, length),
            None => self.push(TokenKind::UnterminatedDeclaration, rest.len()),
        }
    }

    /// Takes the body of `script` or `style`, up to its end tag.
    pub(super) fn raw_text(&mut self, name: &str) {
        if let length @ 1.. = raw_text_length(self.rest(), name) {
            self.fail_if_past_the_macro(length);
            if !(name.eq_ignore_ascii_case("script") && self.script_with_end_tag(length)) {
                self.push(TokenKind::RawText, length);
            }
        }
    }
}

/// Whether `text` starts with one of HTML's own processing instructions, which end at the first `>`.
fn is_patch_marker(text: &str) -> bool {
    let after = ["<?start", "<?end", "<?marker"].into_iter().find_map(|opening| text.strip_prefix(opening));
    after.is_some_and(|after| after.starts_with(|c: char| c.is_ascii_whitespace() || matches!(c, '>' | '?')))
}
