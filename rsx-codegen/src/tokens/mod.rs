//! Generated code before it is printed.
//!
//! The code is flat text, so joining two pieces is one copy. Control characters, which no Rust of ours has, mark what
//! the printer must treat apart: placeholders, string literals, and code that may be out of source order.

mod quote;

use std::borrow::Cow;

pub(crate) use self::quote::{quote, quote_into, spaced};
use crate::mapped_text::{push_escaped, push_number};
use crate::spacing;

const PLACEHOLDER: u8 = 1;
/// Stands on both sides of a string literal.
const LITERAL: u8 = 2;
const MOVABLE_EXPRESSION: u8 = 3;
const MOVABLE_ITEMS: u8 = 4;
const MOVABLE_END: u8 = 5;

/// A placeholder's number follows its mark in this many characters, of seven bits each.
const PLACEHOLDER_DIGITS: usize = 5;

/// Most statements fit in this many bytes.
const FIRST_CAPACITY: usize = 256;

/// A piece of generated code.
#[derive(Clone, Default)]
pub(crate) struct Tokens {
    /// A placeholder that comes before the text. Many pieces are no more than that, and then allocate nothing.
    first: Option<Placeholder>,
    text: String,
}

/// Stands for the splice with this index.
#[derive(Clone, Copy)]
pub(crate) struct Placeholder(pub usize);

/// A name or a path of the compiler's own.
#[derive(Clone)]
pub(crate) struct Ident(pub String);

/// What code that may be out of source order is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Movable {
    Expression,
    Items,
}

/// A stretch of [`Tokens`], as the printer reads it.
pub(crate) enum Chunk<'c> {
    /// Rust with no string literal, so that each bracket, comma and semicolon in it is a token.
    Code(&'c str),
    Literal(&'c str),
    Placeholder(Placeholder),
    MovableStart(Movable),
    MovableEnd,
}

impl Tokens {
    pub(crate) fn new() -> Self {
        Self::default()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.first.is_none() && self.text.is_empty()
    }

    pub(crate) fn append(&mut self, code: impl ToTokens) {
        code.move_to(self);
    }

    /// Adds `rust`, which has no string literal and need not be balanced.
    pub(crate) fn push_rust(&mut self, rust: &str) {
        self.make_room(rust.len());
        if let (Some(&last), Some(&next)) = (self.text.as_bytes().last(), rust.as_bytes().first())
            && spacing::between_tokens(last, next)
        {
            self.text.push(' ');
        }
        self.text.push_str(rust);
    }

    fn push_mark(&mut self, mark: u8) {
        self.make_room(1);
        self.text.push(char::from(mark));
    }

    fn make_room(&mut self, bytes: usize) {
        if self.text.capacity() == 0 {
            self.text = String::with_capacity(bytes + FIRST_CAPACITY);
        }
    }

    /// All the `items`, with the punctuation `separator` between each two.
    pub(crate) fn separated(items: impl IntoIterator<Item: ToTokens>, separator: &str) -> Self {
        let mut list = Self::new();
        for item in items {
            if !list.is_empty() {
                list.push_rust(separator);
            }
            list.append(item);
        }
        list
    }

    /// The same code, marked as a `kind` in which the user's text may be out of source order.
    pub(crate) fn movable(self, kind: Movable) -> Self {
        let mut marked = Self::new();
        marked.make_room(self.text.len());
        marked.push_mark(if kind == Movable::Items { MOVABLE_ITEMS } else { MOVABLE_EXPRESSION });
        marked.append(self);
        marked.push_mark(MOVABLE_END);
        marked
    }

    pub(crate) fn chunks(&self) -> impl Iterator<Item = Chunk<'_>> {
        let mut rest = self.text.as_str();
        let mut first = self.first;
        std::iter::from_fn(move || {
            if let Some(placeholder) = first.take() {
                return Some(Chunk::Placeholder(placeholder));
            }
            let bytes = rest.as_bytes();
            let (chunk, length) = match *bytes.first()? {
                PLACEHOLDER => {
                    let digits = bytes[1..=PLACEHOLDER_DIGITS].iter().rev();
                    let index = digits.fold(0, |index, &digit| index << 7 | usize::from(digit));
                    (Chunk::Placeholder(Placeholder(index)), 1 + PLACEHOLDER_DIGITS)
                }
                LITERAL => {
                    let end = 1 + length_before_mark(&bytes[1..]);
                    (Chunk::Literal(&rest[1..end]), end + 1)
                }
                MOVABLE_EXPRESSION => (Chunk::MovableStart(Movable::Expression), 1),
                MOVABLE_ITEMS => (Chunk::MovableStart(Movable::Items), 1),
                MOVABLE_END => (Chunk::MovableEnd, 1),
                _ => {
                    let end = 1 + length_before_mark(&bytes[1..]);
                    (Chunk::Code(&rest[..end]), end)
                }
            };
            rest = &rest[length..];
            Some(chunk)
        })
    }
}

fn length_before_mark(text: &[u8]) -> usize {
    const ONES: u64 = u64::MAX / 0xff;
    // This looks at eight bytes at once. The subtraction sets the top bit of the first that is a mark.
    let (words, tail) = text.as_chunks();
    for (index, word) in words.iter().enumerate() {
        let word = u64::from_le_bytes(*word);
        let marks = word.wrapping_sub(ONES * u64::from(MOVABLE_END + 1)) & !word & (ONES * 0x80);
        if marks != 0 {
            return index * 8 + marks.trailing_zeros() as usize / 8;
        }
    }
    words.len() * 8 + tail.iter().take_while(|&&byte| byte > MOVABLE_END).count()
}

impl From<Placeholder> for Tokens {
    fn from(placeholder: Placeholder) -> Self {
        quote!(#placeholder)
    }
}

impl<T: ToTokens> FromIterator<T> for Tokens {
    fn from_iter<I: IntoIterator<Item = T>>(pieces: I) -> Self {
        let mut all = Self::new();
        pieces.into_iter().for_each(|piece| all.append(piece));
        all
    }
}

/// Marks an expression in which the user's text may be out of source order.
pub(crate) fn movable_expression(expression: Tokens) -> Tokens {
    expression.movable(Movable::Expression)
}

/// What `quote!` can put in place of `#name`. Text becomes a string literal, so it can never be read as code.
pub(crate) trait ToTokens {
    fn to_tokens(&self, out: &mut Tokens);

    /// The same for a value that is not needed again.
    fn move_to(self, out: &mut Tokens)
    where
        Self: Sized,
    {
        self.to_tokens(out);
    }
}

impl ToTokens for Tokens {
    fn to_tokens(&self, out: &mut Tokens) {
        self.first.to_tokens(out);
        if !self.text.is_empty() {
            out.push_rust(&self.text);
        }
    }

    fn move_to(self, out: &mut Tokens) {
        if out.is_empty() { *out = self } else { self.to_tokens(out) }
    }
}

impl ToTokens for Ident {
    fn to_tokens(&self, out: &mut Tokens) {
        out.push_rust(&self.0);
    }
}

impl ToTokens for Placeholder {
    fn to_tokens(&self, out: &mut Tokens) {
        if out.is_empty() {
            out.first = Some(*self);
            return;
        }
        out.push_mark(PLACEHOLDER);
        // The last digit is a control character at any size that fits in memory, so no space is put after it.
        for digit in 0..PLACEHOLDER_DIGITS {
            out.text.push(char::from((self.0 >> (7 * digit)) as u8 & 0x7f));
        }
    }
}

impl ToTokens for str {
    fn to_tokens(&self, out: &mut Tokens) {
        out.make_room(self.len());
        out.push_mark(LITERAL);
        push_literal(&mut out.text, self);
        out.push_mark(LITERAL);
    }
}

impl ToTokens for String {
    fn to_tokens(&self, out: &mut Tokens) {
        self.as_str().to_tokens(out);
    }
}

impl ToTokens for Cow<'_, str> {
    fn to_tokens(&self, out: &mut Tokens) {
        str::to_tokens(self, out);
    }
}

impl ToTokens for bool {
    fn to_tokens(&self, out: &mut Tokens) {
        out.push_rust(if *self { "true" } else { "false" });
    }
}

/// A number has no suffix, so its place gives its type.
impl ToTokens for u64 {
    fn to_tokens(&self, out: &mut Tokens) {
        if out.text.as_bytes().last().is_some_and(|&last| spacing::between_tokens(last, b'0')) {
            out.text.push(' ');
        }
        push_number(&mut out.text, *self);
    }
}

impl ToTokens for usize {
    fn to_tokens(&self, out: &mut Tokens) {
        out.append(*self as u64);
    }
}

/// This is the type of a number that is written in `quote!`.
impl ToTokens for i32 {
    fn to_tokens(&self, out: &mut Tokens) {
        out.push_rust(&self.to_string());
    }
}

impl ToTokens for u16 {
    fn to_tokens(&self, out: &mut Tokens) {
        out.append(u64::from(*self));
    }
}

impl<T: ToTokens> ToTokens for Option<T> {
    fn to_tokens(&self, out: &mut Tokens) {
        if let Some(code) = self {
            code.to_tokens(out);
        }
    }
}

impl<T: ToTokens + ?Sized> ToTokens for &T {
    fn to_tokens(&self, out: &mut Tokens) {
        T::to_tokens(self, out);
    }
}

/// The string literal whose value is `text`.
pub(crate) fn string_literal(text: &str) -> String {
    let mut literal = String::with_capacity(text.len() + 2);
    push_literal(&mut literal, text);
    literal
}

fn push_literal(out: &mut String, text: &str) {
    out.push('"');
    push_escaped(out, text);
    out.push('"');
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(tokens: &Tokens) -> Vec<String> {
        let show = |chunk| match chunk {
            Chunk::Code(text) | Chunk::Literal(text) => text.to_owned(),
            Chunk::Placeholder(Placeholder(index)) => format!("<{index}>"),
            Chunk::MovableStart(_) => "<start>".to_owned(),
            Chunk::MovableEnd => "<end>".to_owned(),
        };
        tokens.chunks().map(show).collect()
    }

    #[test]
    fn tokens_that_would_join_are_spaced() {
        let (name, borrow, number) = (Ident("a".to_owned()), quote!(&b), 12_usize);
        let code = quote!(let mut #name: &'static [_] = &#borrow; if #number < -x { return #number; });
        assert_eq!(shown(&code), ["let mut a: &'static[_]= & &b; if 12< -x{return 12;}"]);
    }

    #[test]
    fn text_is_a_literal_whatever_it_holds() {
        let text = "\"'\\\0\u{0}7\u{1}\u{2}\u{5}\né";
        assert_eq!(shown(&quote!(f(#text, "("))), ["f(", r#""\"'\\\0\x007\u{1}\u{2}\u{5}\né""#, ",", "\"(\"", ")"]);
    }

    #[test]
    fn a_placeholder_keeps_its_number() {
        for index in [0, 1, 2, 5, 127, 128, 70_000, 300_000_000] {
            let placeholder = Placeholder(index);
            let code = quote!(a #placeholder b).movable(Movable::Items);
            assert_eq!(shown(&code), ["<start>", "a", &format!("<{index}>"), "b", "<end>"]);
        }
    }
}
