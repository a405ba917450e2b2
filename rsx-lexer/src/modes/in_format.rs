//! Format mode: a value with holes, `f"…"`, and what its holes have that others do not.

use super::{Frame, Lexer, Mode};
use crate::TokenKind;
use crate::position::Position;

impl Lexer<'_> {
    /// Takes the `f"`, `url"` or `js"` that comes next, if one does.
    pub(super) fn open_format(&mut self) -> bool {
        let rest = self.rest();
        let after = ["f", "url", "js"].iter().find_map(|prefix| rest.strip_prefix(prefix));
        let Some((after, quote @ ('"' | '\''))) = after.and_then(|after| Some((after, after.chars().next()?))) else {
            return false;
        };
        self.open(TokenKind::FormatOpen, rest.len() - after.len() + 1, Mode::Format { quote });
        true
    }

    pub(super) fn in_format(&mut self, quote: char) {
        let rest = self.rest();
        if let length @ 1.. = text_length(rest, quote) {
            if self.top().likely_end.is_none() && likely_end(&rest[..length]).is_some() {
                self.top().likely_end = Some(self.tokens.len());
            }
            self.push(TokenKind::FormatText, length);
        } else if rest.starts_with('{') {
            self.open_hole();
        } else if rest.starts_with('}') {
            self.push(TokenKind::StrayBrace, 1);
        } else if self.source[..self.at].ends_with('\\') && rest[1..].starts_with(['{', '}', quote]) {
            self.push(TokenKind::StrayCharacter, 1);
        } else if can_follow_value(after_separator(&rest[1..])) || self.is_nested() {
            self.push(TokenKind::FormatClose, 1);
            self.close();
        } else if !self.end_format_earlier() {
            self.push(TokenKind::StrayCharacter, 1);
        }
    }

    fn is_nested(&self) -> bool {
        matches!(self.stack[..], [.., Frame { mode: Mode::Rust { .. }, .. }, _])
    }

    /// A value whose closing quote is missing runs on into the markup after it. Once that shows, this ends it at the end
    /// of its tag or its line.
    pub(super) fn end_format_earlier(&mut self) -> bool {
        let Frame { mode: Mode::Format { .. }, likely_end: Some(index), .. } = *self.top() else {
            return false;
        };
        if self.attempts.is_open() || self.lookahead_left == 0 {
            return false;
        }
        let text = self.tokens[index];
        self.lookahead_left = self.lookahead_left.saturating_sub(self.at - text.span.start as usize);
        self.at = text.span.start as usize;
        self.tokens.truncate(index);
        if let Some(length @ 1..) = likely_end(text.text(self.source)) {
            self.push(TokenKind::FormatText, length);
        }
        self.abandon_frame();
        true
    }

    /// Takes what comes next if it is in a hole of an `f"…"` and is not Rust, which would read it as `kind` and `text`.
    pub(super) fn in_format_hole(&mut self, kind: TokenKind, text: &str, position: Position) -> bool {
        if after_literal_prefix(text).starts_with(['"', '\'']) {
            return self.end_unclosed_hole(kind, text, position);
        }
        let [.., Frame { mode: Mode::Format { quote }, .. }, hole] = self.stack[..] else {
            return false;
        };
        if text.starts_with(':')
            && !position.continues_ternary(self.rest())
            && let Some(length) = spec_length(self.rest(), quote)
        {
            self.push(TokenKind::FormatSpec, length);
            // No Rust follows a spec, so a quote here is the value's.
            if !self.rest().starts_with('}') {
                self.abandon_frame();
            }
            return true;
        }
        let inside = &self.tokens[hole.opener + 1..];
        let is_first = inside.len() <= 1 && inside.iter().all(|token| token.kind == TokenKind::Whitespace);
        is_first && self.open_format()
    }

    /// A hole may hold the value's own quote. That is the value's end if it starts no likely literal.
    fn end_unclosed_hole(&mut self, kind: TokenKind, text: &str, position: Position) -> bool {
        let hole = self.frame_around_brackets();
        let [.., Frame { mode: Mode::Format { quote }, .. }] = self.stack[..hole] else {
            return false;
        };
        let rest = self.rest();
        let is_in_brackets = hole + 1 < self.stack.len();
        // A macro may take a literal anywhere, and `<` and `>` may be comparisons.
        let may_stand_here = position.expects_expression()
            || is_in_brackets
            || [" ? ", " ?? "].iter().any(|operator| self.source[..self.at].ends_with(operator))
            || self.source[..self.at].trim_end().ends_with(['<', '>', '/']);
        let is_literal = kind == TokenKind::Literal && may_stand_here && can_follow_literal(&rest[text.len()..]);
        let Some(after) = after_literal_prefix(rest).strip_prefix(quote) else {
            return false;
        };
        // In `f"{"a}">`, the literal would end at the value's own quote.
        let ends_hole =
            text.strip_prefix(quote).and_then(|it| it.strip_suffix(quote)).is_some_and(|it| it.ends_with('}'));
        if ends_hole && ["/>", ">", " />"].iter().any(|end| rest[text.len()..].starts_with(end)) {
            self.push(TokenKind::UnterminatedLiteral, 1);
            return true;
        }
        if is_literal || !can_follow_value(after) {
            return false;
        }
        if let name @ 1.. = rest.len() - after.len() - 1 {
            self.push(TokenKind::Word, name);
        }
        while self.stack.len() > hole {
            self.abandon_frame();
        }
        true
    }
}

/// The length up to the closing quote, or to a brace that is not doubled.
fn text_length(text: &str, quote: char) -> usize {
    let mut length = 0;
    while let Some(at) = text[length..].find([quote, '{', '}']) {
        length += at;
        if !text[length..].starts_with("{{") && !text[length..].starts_with("}}") {
            return length;
        }
        length += 2;
    }
    text.len()
}

/// Where the line ends in `text`, or what may be the tag.
fn likely_end(text: &str) -> Option<usize> {
    let is_arrow = |at: usize| text[at..].starts_with('>') && text[..at].ends_with(['=', '-']);
    let (end, _) = text.match_indices(['>', '\n', '\r']).find(|&(at, _)| !is_arrow(at))?;
    Some(end - usize::from(text[..end].ends_with('/') && text[end..].starts_with('>')))
}

/// In `f"{b"`, Rust takes the variable for the start of a byte string.
fn after_literal_prefix(text: &str) -> &str {
    let text = text.strip_prefix(['b', 'c']).unwrap_or(text);
    text.strip_prefix('r').unwrap_or(text)
}

/// A `,` between attributes is another slip, with its own warning.
fn after_separator(text: &str) -> &str {
    text.strip_prefix([',', ';']).unwrap_or(text)
}

fn can_follow_value(text: &str) -> bool {
    let ends_it = |c: char| c.is_ascii_whitespace() || matches!(c, '>' | '{' | '}');
    text.chars().next().is_none_or(ends_it) || ["/>", "/ ", "/*"].iter().any(|start| text.starts_with(start))
}

fn can_follow_literal(text: &str) -> bool {
    text.starts_with(|c: char| c.is_whitespace() || "})],.;:=!<>|&+[{".contains(c)) || text.starts_with("/*")
}

/// If `text`, which starts with `:`, may be a format spec: its length. The analysis says whether it is a right one.
fn spec_length(text: &str, quote: char) -> Option<usize> {
    let mut letters = text[1..].chars();
    // Any character may be the fill.
    let start = match (letters.next()?, letters.next()?) {
        (fill, '<' | '^' | '>') if fill != '}' && fill != quote => 1 + fill.len_utf8() + 1,
        (':', _) => return None,
        _ => 1,
    };
    // Rust has a `:` in `let`, in labels and in a closure's parameters, and one of the others always follows it.
    let length = start + text[start..].find(['}', '"', '\'', '{', ';', '=', '|', ':', '(', '\n', '\r'])?;
    let is_turbofish = text.starts_with("::<") && text[start..length].contains('>');
    if text[length..].starts_with(['}', quote]) && !is_turbofish { Some(length) } else { None }
}
