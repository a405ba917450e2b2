//! Finds the line of an offset.

use std::ops::Range;

/// Where each line of a text starts. Lines count from 0, and end in LF, CRLF or CR.
///
/// ```
/// let lines = rsx_parser::LineIndex::new("a\r\nbc\rd");
/// assert_eq!(lines.line_of(4), 1);
/// assert_eq!(lines.line_range("a\r\nbc\rd", 1), 3..5);
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex {
    starts: Vec<usize>,
}

impl LineIndex {
    /// Indexes `text`.
    pub fn new(text: &str) -> Self {
        let bytes = text.as_bytes();
        let mut starts = vec![0];
        if text.contains('\r') {
            let ends_line = |at: usize| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
            starts.extend((0..bytes.len()).filter(|&at| ends_line(at)).map(|at| at + 1));
        } else {
            starts.extend(text.match_indices('\n').map(|(at, _)| at + 1));
        }
        Self { starts }
    }

    /// How many lines there are. A text that ends in a line end has an empty last line.
    pub fn line_count(&self) -> usize {
        self.starts.len()
    }

    /// The line that holds `offset`, or the last line.
    pub fn line_of(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset) - 1
    }

    /// The offset at which `line` starts, or at which the last line does.
    pub fn line_start(&self, line: usize) -> usize {
        self.starts[line.min(self.starts.len() - 1)]
    }

    /// The bytes of `line` in `text`, without its line end.
    pub fn line_range(&self, text: &str, line: usize) -> Range<usize> {
        let start = self.line_start(line);
        let next = self.starts.get(line.saturating_add(1)).copied().unwrap_or(text.len());
        start..start + text[start..next].trim_end_matches(['\n', '\r']).len()
    }
}
