//! A file's text, and the protocol's positions in it.

use std::ops::Range;

use rsx_parser::LineIndex;
use serde_json::{Value, json};

/// What a position's `character` counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

impl Encoding {
    pub fn named(name: &str) -> Option<Self> {
        let all = [Self::Utf8, Self::Utf16, Self::Utf32];
        all.into_iter().find(|encoding| encoding.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16 => "utf-16",
            Self::Utf32 => "utf-32",
        }
    }

    fn width(self, character: char) -> usize {
        match self {
            Self::Utf8 => character.len_utf8(),
            Self::Utf16 => character.len_utf16(),
            Self::Utf32 => 1,
        }
    }
}

pub(super) struct Text {
    string: String,
    lines: LineIndex,
    encoding: Encoding,
    /// The bytes at the start that positions do not count.
    hidden: usize,
}

impl Text {
    pub fn new(string: String, encoding: Encoding) -> Self {
        Self { lines: LineIndex::new(&string), string, encoding, hidden: 0 }
    }

    /// For a file from disk, whose byte-order mark an editor does not show.
    pub fn saved(string: String, encoding: Encoding) -> Self {
        let shown = string.strip_prefix('\u{feff}').unwrap_or(&string);
        Self { hidden: string.len() - shown.len(), ..Self::new(string, encoding) }
    }

    pub fn as_str(&self) -> &str {
        &self.string
    }

    /// This text with `new` in place of `range`.
    pub fn replaced(&self, range: Range<usize>, new: &str) -> Self {
        let (before, after) = (&self.string[..range.start], &self.string[range.end..]);
        Self::new([before, new, after].concat(), self.encoding)
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.lines.line_of(offset)
    }

    /// A position beyond its line or the text means the end of that.
    pub fn offset(&self, position: &Value) -> Option<usize> {
        let number = |name| usize::try_from(position[name].as_u64()?).ok();
        let (line, mut left) = (number("line")?, number("character")?);
        if line >= self.lines.line_count() {
            return Some(self.string.len());
        }
        let line = self.line_range(line);
        for (at, character) in self.string[line.clone()].char_indices() {
            match left.checked_sub(self.encoding.width(character)) {
                Some(rest) => left = rest,
                None => return Some(line.start + at),
            }
        }
        Some(line.end)
    }

    pub fn offsets(&self, range: &Value) -> Option<Range<usize>> {
        let (start, end) = (self.offset(&range["start"])?, self.offset(&range["end"])?);
        Some(start.min(end)..start.max(end))
    }

    pub fn position(&self, offset: usize) -> Value {
        let offset = self.string.floor_char_boundary(offset);
        let line = self.line_of(offset);
        let range = self.line_range(line);
        let before = self.string[range.start..offset.clamp(range.start, range.end)].chars();
        let character: usize = before.map(|it| self.encoding.width(it)).sum();
        json!({"line": line, "character": character})
    }

    pub fn range(&self, range: &Range<usize>) -> Value {
        json!({"start": self.position(range.start), "end": self.position(range.end)})
    }

    fn line_range(&self, line: usize) -> Range<usize> {
        let range = self.lines.line_range(&self.string, line);
        range.start.max(self.hidden)..range.end
    }
}

/// The one stretch of `old` that must be replaced, and the stretch of `new` that replaces it.
pub(super) fn difference(old: &str, new: &str) -> (Range<usize>, Range<usize>) {
    // No position lies between the two halves of a CRLF.
    let can_cut = |text: &str, at: usize| {
        text.is_char_boundary(at) && !(text[..at].ends_with('\r') && text[at..].starts_with('\n'))
    };
    let same = |(a, b): &(u8, u8)| a == b;
    let mut head = old.bytes().zip(new.bytes()).take_while(same).count();
    while !(can_cut(old, head) && can_cut(new, head)) {
        head -= 1;
    }
    let backwards = old[head..].bytes().rev().zip(new[head..].bytes().rev());
    let mut tail = backwards.take_while(same).count();
    while !(can_cut(old, old.len() - tail) && can_cut(new, new.len() - tail)) {
        tail -= 1;
    }
    (head..old.len() - tail, head..new.len() - tail)
}
