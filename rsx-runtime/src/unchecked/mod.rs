//! The growing text behind a buffer.

use std::fmt::Write;
use std::ops::Range;

#[derive(Clone, Default)]
pub(crate) struct Text(String);

impl Text {
    pub(crate) const fn new() -> Self {
        Self(String::new())
    }
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Self(String::with_capacity(capacity))
    }
    pub(crate) fn into_string(self) -> String {
        self.0
    }
    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }
    pub(crate) fn capacity(&self) -> usize {
        self.0.capacity()
    }
    pub(crate) fn truncate(&mut self, len: usize) {
        self.0.truncate(len)
    }
    pub(crate) fn push(&mut self, text: &str) {
        self.0.push_str(text)
    }
    pub(crate) fn push_integer(&mut self, value: u64) {
        let _ = write!(self.0, "{value}");
    }
    pub(crate) fn push_escaped(&mut self, text: &str) {
        for c in text.chars() {
            match c {
                '&' => self.push("&amp;"),
                '<' => self.push("&lt;"),
                '>' => self.push("&gt;"),
                '"' => self.push("&quot;"),
                '\'' => self.push("&#39;"),
                _ => self.0.push(c),
            }
        }
    }
    /// Moves the text from `tail` on into the place of `old`, which comes before it.
    pub(crate) fn move_tail(&mut self, tail: usize, old: Range<usize>) {
        let moved = self.0.split_off(tail);
        self.0.replace_range(old, &moved);
    }
}
