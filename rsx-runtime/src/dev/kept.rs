//! Finds rendered markup that the program still has, and would serve again without rendering it.
//!
//! An `Html` is followed until it is dropped. Text that was taken from one cannot be, so it is remembered, and counts
//! as kept if it turns up again after a patch has outdated it.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, Weak};

use super::document::is_document;

/// No more text than this is remembered. Programs fill most caches early.
const MOST_BYTES: usize = 4 << 20;

/// The ranks of the gaps that were first written while some markup was rendered.
pub(super) type Ranks = Range<usize>;

/// A gap that a patch replaces.
pub(super) struct Outdated<'a> {
    pub text: &'a str,
    /// How many other gaps had been written before it first was.
    pub rank: usize,
    /// Whether it is a string that the program may have turned into any other text.
    pub is_string: bool,
}

impl Outdated<'_> {
    /// It goes by the text, since markup gets from one `Html` to another by way of strings and caches too.
    fn may_be_in(&self, markup: &str, ranks: &Ranks) -> bool {
        if self.is_string && ranks.contains(&self.rank) {
            return true;
        }
        self.rank < ranks.end && markup.contains(self.text)
    }
}

#[derive(Default)]
pub(super) struct Kept {
    live: Vec<(Weak<String>, Ranks)>,
    /// Fragments whose text the program has taken.
    fragments: HashMap<String, Ranks>,
    /// Those of them that a patch has outdated.
    old_fragments: Vec<String>,
    /// Documents whose text the program has taken. Only the first to hold a gap is remembered.
    documents: Vec<(String, Ranks)>,
    bytes: usize,
}

impl Kept {
    pub fn follow(&mut self, markup: &Arc<String>, ranks: Ranks) {
        if self.live.len() == self.live.capacity() {
            self.live.retain(|(markup, _)| markup.strong_count() > 0);
            self.live.reserve(self.live.len());
        }
        self.live.push((Arc::downgrade(markup), ranks));
    }

    /// Notes that the program has read `markup` as text.
    pub fn note_taken(&mut self, markup: &str, ranks: &Ranks) {
        // What has just been rendered again is not old.
        self.old_fragments.retain(|old| !markup.contains(old.as_str()));
        if self.bytes > MOST_BYTES || markup.is_empty() {
            return;
        }
        if !is_document(markup) {
            if self.fragments.insert(markup.to_owned(), ranks.clone()).is_none() {
                self.bytes += markup.len();
            }
        } else if self.documents.last().is_none_or(|(_, last)| last.end < ranks.end) {
            self.documents.push((markup.to_owned(), ranks.clone()));
            self.bytes += markup.len();
        }
    }

    pub fn is_in_html(&self, gap: &Outdated<'_>) -> bool {
        self.live.iter().any(|(markup, ranks)| markup.upgrade().is_some_and(|markup| gap.may_be_in(&markup, ranks)))
    }

    pub fn is_in_taken_fragment(&self, gap: &Outdated<'_>) -> bool {
        self.fragments.iter().any(|(markup, ranks)| gap.may_be_in(markup, ranks))
    }

    pub fn is_in_taken_document(&self, gap: &Outdated<'_>) -> bool {
        self.documents.iter().any(|(markup, ranks)| gap.may_be_in(markup, ranks))
    }

    pub fn outdate_fragments(&mut self, gap: &Outdated<'_>) {
        let outdated = self.fragments.extract_if(|markup, ranks| gap.may_be_in(markup, ranks));
        self.old_fragments.extend(outdated.map(|(markup, _)| markup));
    }

    /// Whether `text` holds a fragment from before a patch.
    pub fn is_old(&self, text: &str) -> bool {
        self.old_fragments.iter().any(|old| text.contains(old.as_str()))
    }
}
