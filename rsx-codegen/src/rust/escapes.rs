//! Whether control can leave a piece of Rust other than through its end. Such code cannot go in a closure.

use super::{Token, TokenKind, extent};

/// The ways in which control leaves some code.
#[derive(Clone, Default)]
pub(crate) struct Escapes<'a> {
    /// By `return`, `?` or `.await`.
    pub function: bool,
    /// By a `break` or a `continue` with no label.
    innermost_loop: bool,
    labels: Vec<&'a str>,
    /// It calls a macro that may hide any of these.
    pub unknown_macro: bool,
}

#[rustfmt::skip]
const PLAIN_MACROS: &[&str] = &[
    "assert", "assert_eq", "assert_ne", "cfg", "classes", "column", "concat", "dbg", "debug_assert", "env", "eprintln",
    "file", "format", "format_args", "include_bytes", "include_str", "line", "matches", "panic", "println",
    "stringify", "todo", "unimplemented", "unreachable", "vec", "write", "writeln",
];

impl<'a> Escapes<'a> {
    /// Whether control is seen to leave.
    pub(crate) fn any(&self) -> bool {
        self.function || self.leaves_loop()
    }

    pub(crate) fn leaves_loop(&self) -> bool {
        self.innermost_loop || !self.labels.is_empty()
    }

    pub(crate) fn add(&mut self, other: &Self) {
        self.function |= other.function;
        self.innermost_loop |= other.innermost_loop;
        self.unknown_macro |= other.unknown_macro;
        other.labels.iter().for_each(|label| self.add_label(label));
    }

    fn add_label(&mut self, label: &'a str) {
        // More labels than levels of nesting cannot all be real.
        if self.labels.len() <= rsx_lexer::MAX_DEPTH && !self.labels.contains(&label) {
            self.labels.push(label);
        }
    }

    pub(crate) fn of(tokens: &[Token<'a>]) -> Self {
        let mut found = Self::default();
        let mut target = Target::default();
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let rest = &tokens[at..];
            let previous = at.checked_sub(1).map(|before| &tokens[before]);
            let after_operand = previous.is_some_and(Token::ends_operand);
            let mut length = 1;
            match &token.kind {
                TokenKind::Tag(markup) => found.add(&markup.escapes),
                TokenKind::Group(group) => found.add(&target.catch(at, Self::of(&group.inner.list))),
                _ => match token.as_str() {
                    "return" | "await" => found.function = true,
                    "?" => found.function |= after_operand && rest.get(1).is_none_or(|next| !next.is("Sized")),
                    "break" | "continue" => match rest.get(1).filter(|next| matches!(next.kind, TokenKind::Lifetime)) {
                        Some(label) => found.add_label(label.as_str()),
                        None => found.innermost_loop = true,
                    },
                    "!" => {
                        found.unknown_macro |=
                            previous.is_some_and(|name| name.is_name() && !PLAIN_MACROS.contains(&name.as_str()))
                    }
                    "|" | "||" if !after_operand => length = extent::expression(rest).max(1),
                    "async" | "fn" => length = own_body(rest),
                    _ => target.look_for(tokens, at),
                },
            }
            at += length;
        }
        found
    }
}

/// The length of an `async` block or of a function, whose jumps are its own. 1 for a closure or a type.
fn own_body(tokens: &[Token<'_>]) -> usize {
    match tokens {
        [_, block, ..] if block.is_block() => 2,
        [_, word, block, ..] if word.is("move") && block.is_block() => 3,
        [_, name, ..] if name.is_name() => {
            tokens.iter().position(|token| token.is_block() || token.is(";")).unwrap_or(tokens.len()) + 1
        }
        _ => 1,
    }
}

/// The next block that a `break` can end.
#[derive(Default)]
struct Target<'a> {
    /// The index of the block, or of where the search for it ended.
    at: usize,
    label: Option<&'a str>,
    is_loop: bool,
}

impl<'a> Target<'a> {
    fn look_for(&mut self, tokens: &[Token<'a>], at: usize) {
        let label = extent::label(&tokens[at..]);
        let Some(first) = tokens.get(at + label).filter(|_| at >= self.at) else {
            return;
        };
        let is_loop = matches!(first.as_str(), "for" | "while" | "loop");
        if is_loop || (label > 0 && first.is_block()) {
            let offset = if is_loop { extent::body(&tokens[at + label..]).unwrap_or_else(|end| end) } else { 0 };
            *self = Self { at: at + label + offset, label: (label > 0).then(|| tokens[at].as_str()), is_loop };
        }
    }

    /// What is left of the jumps in the group at `at` once it has caught its own.
    fn catch(&self, at: usize, mut escapes: Escapes<'a>) -> Escapes<'a> {
        if at == self.at {
            escapes.innermost_loop &= !self.is_loop;
            escapes.labels.retain(|label| Some(*label) != self.label);
        }
        escapes
    }
}
