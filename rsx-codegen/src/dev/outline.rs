//! Generated code, taken apart into its gaps and everything else.

use std::hash::{DefaultHasher, Hash, Hasher};

use rsx_lexer::{TokenKind, is_keyword, lex_rust};
use rsx_parser::LineIndex;

use super::Gap;
use rsx_parser::rust::doc_comment;

const GAP_METHOD: &str = "__rsx_gap";

/// The macros whose value does not depend on the line that they stand on.
#[rustfmt::skip]
const LINE_BLIND_MACROS: &[&str] = &[
    "assert", "assert_eq", "assert_ne", "cfg", "classes", "concat", "debug_assert", "env", "eprintln", "file",
    "build_method", "format", "format_args", "include_bytes", "include_str", "json", "matches", "option_env", "panic",
    "println", "todo", "unimplemented", "unreachable", "vec", "write", "writeln",
];

/// What decides whether a running program can stand in for newer code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outline {
    gaps: Vec<Gap>,
    /// A hash of the tokens, without the text of the gaps.
    tokens: u64,
    /// A hash of the line of each token.
    lines: u64,
    /// A hash of the lines of the macro calls, if one of them may read its own.
    macro_lines: Option<u64>,
}

impl Outline {
    /// Takes any text. One without gaps is hashed whole.
    pub fn of(code: &str) -> Self {
        let index = LineIndex::new(code);
        let words: Vec<(&str, TokenKind, usize)> = lex_rust(code)
            .filter(|token| !token.kind.is_trivia() || doc_comment(token.text(code)).is_some())
            .map(|token| {
                let line = index.line_of(token.span.start as usize);
                (token.text(code), token.kind, line)
            })
            .collect();
        let [mut tokens, mut lines, mut macro_lines] = [(); 3].map(|()| DefaultHasher::new());
        let (mut gaps, mut reads_lines) = (Vec::new(), false);
        for (at, &(word, kind, line)) in words.iter().enumerate() {
            match gap(&words[..=at]) {
                Some(gap) => gaps.push(gap),
                None => word.hash(&mut tokens),
            }
            line.hash(&mut lines);
            let is_called = matches!(words[at + 1..], [("!", ..), (_, TokenKind::Open(_), _), ..]);
            if is_called && kind == TokenKind::Word && !is_keyword(word) {
                line.hash(&mut macro_lines);
                reads_lines |= !LINE_BLIND_MACROS.contains(&word) && !word.starts_with("__rsx");
            }
        }
        if gaps.is_empty() {
            code.hash(&mut tokens);
        }
        Self {
            gaps,
            tokens: tokens.finish(),
            lines: lines.finish(),
            macro_lines: reads_lines.then(|| macro_lines.finish()),
        }
    }

    /// The gaps that must be replaced to turn this code into `new`; `None` if that is not enough.
    ///
    /// `tracks_callers` says that some function of the program asks for its caller's line.
    pub fn patch<'n>(&self, new: &'n Self, tracks_callers: bool) -> Option<Vec<&'n Gap>> {
        let is_same = (self.tokens, self.macro_lines) == (new.tokens, new.macro_lines)
            && (self.lines == new.lines || !tracks_callers);
        let changed = (self.gaps.iter().zip(&new.gaps)).filter(|(old, new)| old != new);
        is_same.then(|| changed.map(|(_, new)| new).collect())
    }
}

/// The gap whose text is the last of `words`.
fn gap(words: &[(&str, TokenKind, usize)]) -> Option<Gap> {
    let [.., (GAP_METHOD, ..), _, file, _, index, _, markup] = words else {
        return None;
    };
    Some(Gap { file: file.0.parse().ok()?, index: index.0.parse().ok()?, markup: unescaped(markup.0)? })
}

/// The value of a string literal as `proc_macro2` prints one.
fn unescaped(literal: &str) -> Option<String> {
    let mut rest = literal.strip_prefix('"')?.strip_suffix('"')?;
    let mut text = String::with_capacity(rest.len());
    let by_number = |hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?);
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (kind, after) = escape.split_at_checked(1)?;
        let character;
        (character, rest) = match kind {
            "n" => ('\n', after),
            "r" => ('\r', after),
            "t" => ('\t', after),
            "0" => ('\0', after),
            "x" => (by_number(after.get(..2)?)?, &after[2..]),
            "u" => {
                let (hex, after) = after.strip_prefix('{')?.split_once('}')?;
                (by_number(hex)?, after)
            }
            _ => (kind.chars().next()?, after),
        };
        text.push_str(plain);
        text.push(character);
    }
    Some(text + rest)
}
