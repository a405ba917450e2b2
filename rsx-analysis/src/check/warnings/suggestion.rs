//! Writes the `f"…"` that a warning advises.

use rsx_html::Encoding;

/// A longer one is not worth quoting in a fix.
const LONGEST: usize = 160;

/// An `f"…"` that is being put together.
pub(super) struct Suggestion {
    encoding: Encoding,
    /// Text in the source's own form, and the inside of each hole.
    parts: Vec<(String, bool)>,
}

impl Suggestion {
    pub(super) fn new(encoding: Encoding) -> Self {
        Self { encoding, parts: Vec::new() }
    }

    pub(super) fn text(&mut self, text: &str) {
        if !text.is_empty() {
            self.parts.push((text.replace('{', "{{").replace('}', "}}"), false));
        }
    }

    pub(super) fn hole(&mut self, inside: &str) {
        let is_base = self.parts.is_empty() && self.encoding.is_url();
        self.parts.push((if is_base { format!("rsx::url::base({inside})") } else { inside.to_owned() }, true));
    }

    pub(super) fn finish(self, prefix: &str) -> String {
        let has = |quote: char| self.parts.iter().any(|(text, is_hole)| !is_hole && text.contains(quote));
        let quote = if has('"') && !has('\'') { '\'' } else { '"' };
        let mut value = String::new();
        for (text, is_hole) in &self.parts {
            match is_hole {
                true => value.extend(["{", text, "}"]),
                false if quote == '"' => value.push_str(&text.replace('"', "&quot;")),
                false => value.push_str(text),
            }
        }
        if value.len() > LONGEST || value.contains(['\n', '\r']) {
            value = "…".to_owned();
        }
        format!("{prefix}{quote}{value}{quote}")
    }
}
