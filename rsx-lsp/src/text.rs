//! A file's text, with an index of its lines.

use std::ops::Range;

use rsx_parser::LineIndex;

use crate::model::TextEdit;

pub(crate) struct Text {
    string: String,
    lines: LineIndex,
    /// The length of a byte-order mark that the editor does not show, and so does not count.
    hidden_bytes: usize,
}

impl Text {
    pub fn new(string: String) -> Self {
        Self { lines: LineIndex::new(&string), string, hidden_bytes: 0 }
    }

    /// For a file that was read from disk, which may start with a byte-order mark.
    pub fn from_disk(string: String) -> Self {
        let shown = string.strip_prefix('\u{feff}').unwrap_or(&string);
        Self { hidden_bytes: string.len() - shown.len(), ..Self::new(string) }
    }

    pub fn as_str(&self) -> &str {
        &self.string
    }

    /// This text with `new` in place of `range`.
    pub fn replaced(&self, range: Range<usize>, new: &str) -> Self {
        Self::new([&self.string[..range.start], new, &self.string[range.end..]].concat())
    }

    /// This text after `edits`, which are in order.
    pub fn edited(&self, edits: &[TextEdit]) -> Self {
        let mut string = self.string.clone();
        for edit in edits.iter().rev() {
            string.replace_range(edit.range.clone(), &edit.new_text);
        }
        Self { hidden_bytes: self.hidden_bytes, ..Self::new(string) }
    }

    pub fn line_count(&self) -> usize {
        self.lines.line_count()
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.lines.line_of(offset)
    }

    /// The bytes of `line` that the editor shows, without the line end.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let range = self.lines.line_range(&self.string, line);
        range.start.max(self.hidden_bytes)..range.end
    }
}

/// The one range of `old` that must be replaced, and the range of `new` that replaces it.
pub(crate) fn difference(old: &str, new: &str) -> (Range<usize>, Range<usize>) {
    // The protocol has no position between the two halves of a CRLF.
    let can_cut = |text: &str, at: usize| {
        text.is_char_boundary(at) && !(text[..at].ends_with('\r') && text[at..].starts_with('\n'))
    };
    let is_same = |(a, b): &(u8, u8)| a == b;
    let mut head = old.bytes().zip(new.bytes()).take_while(is_same).count();
    while !(can_cut(old, head) && can_cut(new, head)) {
        head -= 1;
    }
    let backwards = old[head..].bytes().rev().zip(new[head..].bytes().rev());
    let mut tail = backwards.take_while(is_same).count();
    while !(can_cut(old, old.len() - tail) && can_cut(new, new.len() - tail)) {
        tail -= 1;
    }
    (head..old.len() - tail, head..new.len() - tail)
}
