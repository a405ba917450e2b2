//! Code that is written straight as text, with its pieces of the source map.
//!
//! Builders and signatures are most of the output, and hold no Rust that must stay on a line of the user's. So they
//! need none of the work that the printer does for each token.

use std::ops::Range;

use crate::splice::Origin;

/// Finished text. It is put together from [`Part`]s, most often a tuple of them: `text.push(("fn ", name, "()"))`.
#[derive(Default)]
pub(crate) struct MappedText {
    pub text: String,
    /// The stretches of `text` that stand for some source, in order.
    pub pieces: Vec<(Range<usize>, Origin)>,
}

impl MappedText {
    pub(crate) fn of(part: impl Part) -> Self {
        let mut text = Self::with_capacity(256);
        text.push(part);
        text
    }

    pub(crate) fn with_capacity(bytes: usize) -> Self {
        Self { text: String::with_capacity(bytes), pieces: Vec::with_capacity(bytes / 64) }
    }

    pub(crate) fn push(&mut self, part: impl Part) {
        part.write(self);
    }

    /// The same text for a place among the user's lines.
    pub(crate) fn on_one_line(self) -> Self {
        Self { text: self.text.replace('\n', " "), ..self }
    }
}

/// Anything that can be added to a [`MappedText`].
pub(crate) trait Part {
    fn write(self, out: &mut MappedText);
}

impl Part for &str {
    #[inline]
    fn write(self, out: &mut MappedText) {
        out.text.push_str(self);
    }
}

impl Part for &String {
    fn write(self, out: &mut MappedText) {
        out.text.push_str(self);
    }
}

impl Part for String {
    fn write(self, out: &mut MappedText) {
        out.text.push_str(&self);
    }
}

impl Part for usize {
    fn write(self, out: &mut MappedText) {
        push_number(&mut out.text, self as u64);
    }
}

impl Part for &MappedText {
    fn write(self, out: &mut MappedText) {
        let start = out.text.len();
        out.text.push_str(&self.text);
        out.pieces.extend(self.pieces.iter().map(|(range, origin)| (start + range.start..start + range.end, *origin)));
    }
}

impl<P: Part> Part for Option<P> {
    fn write(self, out: &mut MappedText) {
        if let Some(part) = self {
            part.write(out);
        }
    }
}

impl<F: FnOnce(&mut MappedText)> Part for F {
    fn write(self, out: &mut MappedText) {
        self(out);
    }
}

/// Makes a part of each tuple that has at most as many items as there are names.
macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: Part, $($rest: Part),*> Part for ($first, $($rest),*) {
            #[expect(non_snake_case, reason = "each value is named after its type")]
            #[inline]
            fn write(self, out: &mut MappedText) {
                let ($first, $($rest),*) = self;
                $first.write(out);
                $($rest.write(out);)*
            }
        }
        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L);

/// The text of `part` alone.
pub(crate) fn text_of(part: impl Part) -> String {
    let mut out = MappedText { text: String::with_capacity(32), pieces: Vec::new() };
    out.push(part);
    out.text
}

/// `part`, for which rustc's messages are shown at `origin`. It must have no pieces of its own.
pub(crate) fn mapped(part: impl Part, origin: impl Into<Origin>) -> impl Part {
    let origin = origin.into();
    move |out: &mut MappedText| {
        let start = out.text.len();
        out.push(part);
        if out.text.len() > start && !origin.span.is_none() {
            out.pieces.push((start..out.text.len(), origin));
        }
    }
}

/// All the `parts`, one after another.
pub(crate) fn each(parts: impl IntoIterator<Item: Part>) -> impl Part {
    move |out: &mut MappedText| parts.into_iter().for_each(|part| out.push(part))
}

/// The `items`, with a comma between each two.
pub(crate) fn list(items: impl IntoIterator<Item: Part>) -> impl Part {
    each(items.into_iter().enumerate().map(|(index, item)| (when(index > 0, ", "), item)))
}

/// `part` if `condition` holds, and else nothing.
pub(crate) fn when<P: Part>(condition: bool, part: P) -> Option<P> {
    if condition { Some(part) } else { None }
}

/// `inside` between `open` and `close`, or nothing if it is empty.
pub(crate) fn enclosed(open: &str, inside: impl Part, close: &str) -> impl Part {
    move |out: &mut MappedText| {
        let start = out.text.len();
        out.push((open, inside));
        if out.text.len() == start + open.len() { out.text.truncate(start) } else { out.push(close) }
    }
}

/// Generic parameters or arguments in their brackets, if there are any.
pub(crate) fn angled(inside: impl Part) -> impl Part {
    enclosed("<", inside, ">")
}

/// `text` as it must be spelt inside a string literal.
pub(crate) fn escaped(text: &str) -> impl Part {
    move |out: &mut MappedText| push_escaped(&mut out.text, text)
}

pub(crate) fn push_escaped(out: &mut String, mut text: &str) {
    loop {
        let plain = text.bytes().position(|byte| !matches!(byte, b' '..=b'~') || matches!(byte, b'"' | b'\\'));
        let (plain, rest) = text.split_at(plain.unwrap_or(text.len()));
        out.push_str(plain);
        let mut chars = rest.chars();
        match chars.next() {
            None => return,
            Some('"') => out.push_str("\\\""),
            // clippy takes `\0` before a digit for an octal escape.
            Some('\0') if chars.as_str().starts_with(|next| matches!(next, '0'..='7')) => out.push_str("\\x00"),
            Some(c) => out.extend(c.escape_debug()),
        }
        text = chars.as_str();
    }
}

pub(crate) fn push_number(out: &mut String, number: u64) {
    if number >= 10 {
        push_number(out, number / 10);
    }
    out.push(char::from(b'0' + (number % 10) as u8));
}
