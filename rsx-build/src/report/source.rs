//! A source's text, and lines and columns in it.

use std::cell::OnceCell;
use std::ops::Range;

use rsx_parser::LineIndex;

const BOM: &str = "\u{feff}";
/// Characters are counted once for each block, so a column costs the same on any length of line.
const BLOCK_BYTES: usize = 256;

/// A decoded file. The indexes are built on first use, so a clean file never pays for them.
pub struct Source {
    name: String,
    text: String,
    lines: OnceCell<LineIndex>,
    characters_before_block: OnceCell<Vec<usize>>,
}

impl Source {
    /// `name` is the path as messages show it.
    pub fn new(name: String, text: String) -> Self {
        Self { name, text, lines: OnceCell::new(), characters_before_block: OnceCell::new() }
    }

    /// The path, as messages show it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The nearest range that can slice the text, since a transform may report any span.
    pub fn clamp(&self, range: Range<usize>) -> Range<usize> {
        let start = self.text.floor_char_boundary(range.start);
        start..self.text.ceil_char_boundary(range.end).max(start)
    }

    /// The line of `offset`, from 0.
    pub fn line_of(&self, offset: usize) -> usize {
        self.lines().line_of(offset)
    }

    /// The bytes of a line, without its line end or a byte-order mark.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let range = self.lines().line_range(&self.text, line);
        let has_mark = range.start == 0 && self.text.starts_with(BOM);
        if has_mark { BOM.len()..range.end } else { range }
    }

    /// The line and the column in characters, both from 1.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let line = self.line_of(offset);
        let start = self.line_range(line).start.min(offset);
        let column = self.characters_before(offset) - self.characters_before(start);
        (line + 1, column + 1)
    }

    /// The reverse of [`position`](Self::position). A column past the end of its line means that end.
    pub fn offset(&self, line: usize, column: usize) -> Option<usize> {
        let line = self.line_range(line.checked_sub(1)?);
        let character = self.text[line.clone()].char_indices().nth(column.saturating_sub(1));
        Some(character.map_or(line.end, |(offset, _)| line.start + offset))
    }

    fn lines(&self) -> &LineIndex {
        self.lines.get_or_init(|| LineIndex::new(&self.text))
    }

    fn characters_before(&self, offset: usize) -> usize {
        let bytes = self.text.as_bytes();
        let totals = self.characters_before_block.get_or_init(|| {
            let mut totals = vec![0];
            for block in bytes.chunks(BLOCK_BYTES) {
                totals.push(totals[totals.len() - 1] + count_characters(block));
            }
            totals
        });
        let block = offset / BLOCK_BYTES;
        totals[block] + count_characters(&bytes[block * BLOCK_BYTES..offset])
    }
}

fn count_characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}
