//! Writes the `f"…"` that a warning advises.

use rsx_html::Encoding;

/// A longer one is not worth quoting in a fix.
const LONGEST: usize = 160;

/// An `f"…"` that is being put together.
pub(super) struct Suggestion {
    encoding: Encoding,
    /// Text in the source's own form, and the inside of each hole.
    parts: Vec<(String, bool)>,
    /// A hole stands in the URL's host, where only a base may.
    varies_host: bool,
}

impl Suggestion {
    pub(super) fn new(encoding: Encoding) -> Self {
        Self { encoding, parts: Vec::new(), varies_host: false }
    }

    pub(super) fn text(&mut self, text: &str) {
        if !text.is_empty() {
            self.parts.push((text.replace('{', "{{").replace('}', "}}"), false));
        }
    }

    pub(super) fn hole(&mut self, inside: &str) {
        let is_base = self.parts.is_empty() && self.encoding.is_url();
        let is_in_host = |text: &str| text.split_once("//").is_some_and(|(_, host)| !host.contains(['/', '?', '#']));
        self.varies_host |= self.encoding.is_url() && matches!(&self.parts[..], [(text, false)] if is_in_host(text));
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
        if self.varies_host {
            value = "{rsx::url::base(…)}/…".to_owned();
        } else if value.len() > LONGEST || value.contains(['\n', '\r']) {
            value = "…".to_owned();
        }
        format!("{prefix}{quote}{value}{quote}")
    }
}
