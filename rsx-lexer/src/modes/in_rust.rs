//! Rust mode: the file itself, holes, and the brackets in them.

use super::{Closer, Lexer, Mode};
use crate::foreign::{is_surely_tag, template_literal_length};
use crate::names::starts_tag;
use crate::position::{Position, Region};
use crate::qualified_path::is_qualified_path;
use crate::rust::{first_token, line_length};
use crate::{Bracket, TokenKind, lex_rust};

impl Lexer<'_> {
    pub(super) fn shebang(&mut self) {
        let Some(after) = self.rest().strip_prefix("#!") else {
            return;
        };
        let next = lex_rust(after).find(|token| !token.kind.is_trivia());
        if next.is_none_or(|token| token.kind != TokenKind::Open(Bracket::Square)) {
            self.push(TokenKind::Comment, line_length(self.rest()));
        }
    }

    pub(super) fn in_rust(&mut self, region: Region, mut position: Position) {
        let rest = self.rest();
        let Some((kind, length)) = first_token(rest) else {
            return;
        };
        if kind == TokenKind::Whitespace {
            return self.push(kind, length);
        }
        let literal = if rest.starts_with('`') { template_literal_length(rest) } else { None };
        let (kind, length) = literal.map_or((kind, length), |length| (TokenKind::Foreign, length));
        let text = &rest[..length];
        match kind {
            _ if self.in_format_hole(kind, text, position) => {}
            TokenKind::Comment => self.push(kind, length),
            TokenKind::Open(bracket) => {
                let inner = region.max(position.region(&rest[length..]));
                self.open(kind, 1, Mode::rust(Closer::Bracket(bracket), inner));
                if bracket == Bracket::Curly && inner == Region::Code {
                    self.prose();
                }
            }
            TokenKind::Close(bracket) => self.close_bracket(bracket),
            _ if text == "-" && self.end_header() => {}
            _ if text == "<" && self.tag_in_rust(region, position) => {}
            _ => {
                if matches!(text, "<" | ">" | "/") {
                    self.note_likely_end();
                }
                position.pass_token(kind, text);
                if let Mode::Rust { position: current, .. } = &mut self.top().mode {
                    *current = position;
                }
                self.push(kind, length);
            }
        }
    }

    /// Takes the `<` that comes next if it starts markup.
    fn tag_in_rust(&mut self, region: Region, position: Position) -> bool {
        let after = &self.rest()[1..];
        let xml = self.top().directives.xml;
        if region == Region::Code {
            if after.strip_prefix('/').is_some_and(|name| starts_tag(name, xml)) {
                self.end_tag();
                return true;
            }
            // No Rust has these, so the parser can say that they need a fragment around them.
            if position.expects_expression() && self.declaration_in_rust() {
                return true;
            }
            if position.expects_expression()
                && let computed @ Some(_) = self.computed_name_length(true)
            {
                self.open_tag(computed);
                return true;
            }
            // As in `ok ? <b>yes</b> : <i>no</i>` or `0 => Hello <b>you</b>`.
            if (position.follows_question_mark() || (position.follows_words_of_arm() && self.is_in_hole()))
                && !self.attempts.is_open()
                && is_surely_tag(after, position.may_be_in_condition())
                && !is_qualified_path(after)
            {
                self.open_tag(None);
                return true;
            }
        }
        let is_tag = position.expects_expression()
            && region != Region::NoTags
            && starts_tag(after, xml)
            && !is_qualified_path(after)
            && (region == Region::Code || self.start_attempt());
        if is_tag {
            self.open_tag(None);
        }
        is_tag
    }

    fn declaration_in_rust(&mut self) -> bool {
        let is_one = ["<!--", "<!doctype", "<?xml"].iter().any(|start| rsx_html::has_prefix(self.rest(), start));
        if is_one {
            self.declaration();
        }
        is_one
    }

    fn close_bracket(&mut self, bracket: Bracket) {
        let mut brackets = self.stack.iter().rev().map_while(|frame| match frame.mode {
            Mode::Rust { closer, .. } => Some(closer),
            _ => None,
        });
        let is_hole = |closer| closer == Closer::Hole && bracket == Bracket::Curly;
        let Some(unclosed) = brackets.position(|closer| closer == Closer::Bracket(bracket) || is_hole(closer)) else {
            return self.push(TokenKind::StrayBracket, 1);
        };
        for _ in 0..unclosed {
            self.abandon_frame();
        }
        let closes_hole = matches!(self.top().mode, Mode::Rust { closer: Closer::Hole, .. });
        self.push(if closes_hole { TokenKind::HoleClose } else { TokenKind::Close(bracket) }, 1);
        self.close();
    }
}
