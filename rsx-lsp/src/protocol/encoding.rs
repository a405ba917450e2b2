//! Converts between byte offsets and the protocol's positions.

use std::ops::Range;

use lsp_types::{Position, PositionEncodingKind};

use crate::text::Text;

/// The unit that a position's `character` counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

impl Encoding {
    pub fn from_kind(kind: &PositionEncodingKind) -> Option<Self> {
        [Self::Utf8, Self::Utf16, Self::Utf32].into_iter().find(|encoding| encoding.kind() == *kind)
    }

    pub fn kind(self) -> PositionEncodingKind {
        match self {
            Self::Utf8 => PositionEncodingKind::UTF8,
            Self::Utf16 => PositionEncodingKind::UTF16,
            Self::Utf32 => PositionEncodingKind::UTF32,
        }
    }

    /// A position past the end of its line, or of the text, means that end.
    pub fn offset(self, text: &Text, position: Position) -> usize {
        if position.line as usize >= text.line_count() {
            return text.as_str().len();
        }
        let line = text.line_range(position.line as usize);
        let mut units_left = position.character as usize;
        for (at, character) in text.as_str()[line.clone()].char_indices() {
            match units_left.checked_sub(self.width(character)) {
                Some(rest) => units_left = rest,
                None => return line.start + at,
            }
        }
        line.end
    }

    /// A range that runs backwards is turned round.
    pub fn offsets(self, text: &Text, range: lsp_types::Range) -> Range<usize> {
        let start = self.offset(text, range.start);
        let end = self.offset(text, range.end);
        start.min(end)..start.max(end)
    }

    pub fn position(self, text: &Text, offset: usize) -> Position {
        let offset = text.as_str().floor_char_boundary(offset);
        let line = text.line_of(offset);
        let range = text.line_range(line);
        let before = &text.as_str()[range.start..offset.clamp(range.start, range.end)];
        let units: usize = before.chars().map(|character| self.width(character)).sum();
        Position::new(line as u32, units as u32)
    }

    pub fn range(self, text: &Text, range: &Range<usize>) -> lsp_types::Range {
        lsp_types::Range::new(self.position(text, range.start), self.position(text, range.end))
    }

    fn width(self, character: char) -> usize {
        match self {
            Self::Utf8 => character.len_utf8(),
            Self::Utf16 => character.len_utf16(),
            Self::Utf32 => 1,
        }
    }
}
