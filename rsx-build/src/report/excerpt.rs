//! Cuts out the text around marks, so that a message costs the same in any size of file.

use std::ops::Range;

use super::Source;

/// Marks further apart than this many lines get excerpts of their own.
pub(super) const MAX_LINES: usize = 200;
/// A longer line is quoted only around the ends of its marks.
const MAX_LINE_BYTES: usize = 300;
const CONTEXT_BYTES: usize = 48;
/// The renderer shows this many lines after the start of a long mark, and folds the rest away.
const CONTEXT_LINES: usize = 6;

/// A run of lines with `\n` between them. Long ones are clipped, and distant ones are empty.
pub(super) struct Excerpt {
    pub text: String,
    /// The number of the first line, from 1.
    pub first_line: usize,
    pub is_clipped: bool,
    /// Each quoted range of the source, with its start in `text`.
    pieces: Vec<(Range<usize>, usize)>,
}

impl Excerpt {
    /// `offsets` holds both ends of each mark.
    pub fn new(source: &Source, mut offsets: Vec<usize>) -> Self {
        offsets.sort_unstable();
        let marked: Vec<usize> = offsets.iter().map(|&at| source.line_of(at)).collect();
        let first = marked[0];
        let last = marked[marked.len() - 1];
        let mut excerpt = Self { text: String::new(), first_line: first + 1, is_clipped: false, pieces: Vec::new() };
        for line in first..=last {
            if marked.iter().any(|at| at.abs_diff(line) <= CONTEXT_LINES) {
                let on_line = marked.partition_point(|&at| at < line)..marked.partition_point(|&at| at <= line);
                excerpt.push_line(source, source.line_range(line), &offsets[on_line]);
            }
            excerpt.text.push('\n');
        }
        excerpt
    }

    fn push_line(&mut self, source: &Source, line: Range<usize>, offsets: &[usize]) {
        if line.len() <= MAX_LINE_BYTES {
            return self.push_piece(source, line);
        }
        self.is_clipped = true;
        let mut done = line.start;
        // A line with no mark is quoted at its start.
        let offsets = if offsets.is_empty() { &[line.start] } else { offsets };
        for &offset in offsets {
            let start = offset.saturating_sub(CONTEXT_BYTES).max(done);
            let window = source.clamp(start..(offset + CONTEXT_BYTES).min(line.end));
            if window.start > done {
                self.text.push('…');
            }
            done = window.end;
            self.push_piece(source, window);
        }
        if done < line.end {
            self.text.push('…');
        }
    }

    fn push_piece(&mut self, source: &Source, range: Range<usize>) {
        self.pieces.push((range.clone(), self.text.len()));
        self.text.push_str(&source.text()[range]);
    }

    /// Where a range of the source lies in `text`.
    pub fn locate(&self, range: &Range<usize>) -> Range<usize> {
        self.offset(range.start)..self.offset(range.end)
    }

    fn offset(&self, offset: usize) -> usize {
        let piece = self.pieces.iter().rfind(|(piece, _)| piece.start <= offset);
        piece.map_or(0, |(piece, at)| at + offset.min(piece.end) - piece.start)
    }
}
