//! Writes layouts, and leaves out the elements that it has written before.

use std::collections::HashSet;

use super::layout::{Layout, Piece, Placeholder};
use crate::scratch::Scratch;

#[derive(Default)]
pub(crate) struct Writer {
    pub out: String,
    /// The head and once elements of the present document.
    written: HashSet<Box<str>>,
    /// A browser would drop a line break that came next.
    must_keep_line_break: bool,
}

/// Why the writer has stopped.
pub(crate) enum Stop {
    Part(Placeholder),
    EndOfFallback,
    End,
}

impl Writer {
    /// Writes on from `layout`, which was made for `text`. If that `is_inert`, none of its elements counts as the first.
    pub(crate) fn write(&mut self, text: &str, layout: &mut Layout, is_inert: bool) -> Stop {
        while let Some(piece) = layout.0.next() {
            match piece {
                Piece::Text(range) => self.push(&text[range]),
                Piece::Unique { text: range, pieces, .. } if self.written.contains(&text[range.clone()]) => {
                    layout.skip(pieces);
                }
                Piece::Unique { text: range, is_inert: false, .. } if !is_inert => {
                    self.written.insert(text[range].into());
                }
                Piece::Unique { .. } => {}
                Piece::Nonce(nonce) => write_nonce(&mut self.out, &nonce),
                Piece::KeepLineBreak => self.must_keep_line_break = true,
                Piece::NextDocument => self.written = HashSet::new(),
                Piece::Part(placeholder) => return Stop::Part(placeholder),
                Piece::EndOfFallback => return Stop::EndOfFallback,
            }
        }
        Stop::End
    }

    /// Writes `markup`, which is not empty.
    pub(crate) fn push(&mut self, markup: &str) {
        if std::mem::take(&mut self.must_keep_line_break) && markup.starts_with(['\n', '\r']) {
            self.out.push('\n');
        }
        self.out.push_str(markup);
    }
}

/// Writes the attribute, with the space before it.
pub(crate) fn write_nonce(out: &mut String, nonce: &str) {
    let mut value = Scratch::new();
    value.buffer().push(nonce);
    out.extend([" nonce=\"", value.as_str(), "\""]);
}
