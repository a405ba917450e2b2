//! Decides which head elements move, and which replace others.

use std::collections::HashMap;
use std::ops::Range;

use super::annotations::end_of_range;
use super::outline::Outline;
use super::{Kind, Purpose};
use crate::Buffer;

/// An element is known by the index of its annotation.
#[derive(Default)]
pub(super) struct Plan {
    /// The elements that leave their place, each with the element that takes it.
    pub leaving: HashMap<usize, Option<usize>>,
    /// The other changes, in the order of the text.
    pub edits: Vec<(Range<usize>, Edit)>,
}

/// What takes the place of some text.
pub(super) enum Edit {
    Element(usize),
    NextDocument,
}

/// The elements of one document that have one name, or no name and the same text.
struct Group {
    document: usize,
    /// The one that is written.
    winner: usize,
    place: Place,
}

enum Place {
    /// Or, with no head, the end of the markup.
    EndOfHead,
    Element(usize),
    PlainTitle(Range<usize>),
}

#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    Name(&'a str),
    Text(&'a str),
}

struct Planner<'a> {
    source: &'a Buffer,
    outline: &'a Outline,
    /// The head of each document.
    heads: Vec<Option<Range<usize>>>,
    /// The titles in each head, from the first that has no `rsx:head` on.
    plain_titles: Vec<&'a [Range<usize>]>,
    groups: Vec<Group>,
    by_key: HashMap<(usize, Key<'a>), usize>,
    plan: Plan,
}

pub(super) fn plan(source: &Buffer, outline: &Outline, purpose: Purpose) -> Plan {
    let mut planner = Planner {
        source,
        outline,
        heads: outline.documents.iter().map(|document| document.head.clone()).collect(),
        plain_titles: outline.documents.iter().map(|document| &document.titles[..]).collect(),
        groups: Vec::new(),
        by_key: HashMap::new(),
        plan: Plan::default(),
    };
    let (mut index, mut end_of_fallback) = (0, 0);
    while let Some(annotation) = source.annotations.get(index) {
        match &annotation.kind {
            Kind::Head(name) => {
                let end = end_of_range(&source.annotations, index + 1);
                planner.element(index..end, name.as_deref(), index < end_of_fallback, purpose);
                // What is in it goes with it.
                index = end;
            }
            Kind::Part(_) if index >= end_of_fallback => {
                end_of_fallback = end_of_range(&source.annotations, index + 1);
                planner.end_implied_head(annotation.at);
            }
            _ => {}
        }
        index += 1;
    }
    planner.finish()
}

impl<'a> Planner<'a> {
    /// A part may bring the body, and then what follows it is in no head.
    fn end_implied_head(&mut self, at: usize) {
        let document = self.outline.document_at(at);
        if !self.outline.documents[document].has_head_tag
            && let Some(head) = &mut self.heads[document]
            && head.contains(&at)
        {
            head.end = at;
            let titles = &mut self.plain_titles[document];
            *titles = &titles[..titles.partition_point(|title| title.start < at)];
        }
    }

    /// `indices` are those of the element's first and last annotation.
    fn element(&mut self, indices: Range<usize>, name: Option<&'a str>, is_in_fallback: bool, purpose: Purpose) {
        let index = indices.start;
        let range = self.source.annotations[index].at..self.source.annotations[indices.end].at;
        let document = self.outline.document_at(range.start);
        let is_in_head = self.heads[document].as_ref().is_some_and(|head| head.contains(&range.start));
        let has_own_place = is_in_head || self.heads[document].is_none();
        let titles = &mut self.plain_titles[document];
        // Only the first plain one is ever used.
        if titles.first().is_some_and(|title| title.start == range.start) {
            *titles = &titles[1..];
        }

        // What may never be shown takes no other element's place.
        let is_in_template = self.outline.is_in_template(range.start);
        let stays = match name {
            _ if self.outline.is_in_text(range.start) => true,
            _ if has_own_place => is_in_template || is_in_fallback,
            Some(_) => is_in_template || (is_in_fallback && purpose == Purpose::Stream),
            None => false,
        };
        if stays {
            return;
        }

        let text = &self.source.text.as_str()[range];
        // In a patch, Chromium drops the tags of rows that follow one of these.
        let must_follow_rows = purpose == Purpose::Stream
            && self.outline.is_table_content
            && ["<title", "<base", "<noscript"].iter().any(|start| rsx_html::has_prefix(text, start));
        let key = name.map_or(Key::Text(text), Key::Name);
        let number = *self.by_key.entry((document, key)).or_insert(self.groups.len());
        if number == self.groups.len() {
            self.groups.push(Group { document, winner: index, place: Place::EndOfHead });
        }
        let group = &mut self.groups[number];
        if name.is_some() {
            group.winner = index;
        }
        if has_own_place && !must_follow_rows && matches!(group.place, Place::EndOfHead) {
            group.place = Place::Element(index);
        }
        self.plan.leaving.insert(index, None);
    }

    fn finish(mut self) -> Plan {
        for (number, document) in self.outline.documents.iter().enumerate() {
            if number > 0 {
                self.plan.edits.push((document.start..document.start, Edit::NextDocument));
            }
            if let (Some(&group), Some(title)) =
                (self.by_key.get(&(number, Key::Name("title"))), self.plain_titles[number].first())
            {
                self.groups[group].place = Place::PlainTitle(title.clone());
            }
        }
        for Group { document, winner, place } in self.groups {
            let end = self.heads[document].as_ref().map_or(self.source.text.len(), |head| head.end);
            match place {
                Place::EndOfHead => self.plan.edits.push((end..end, Edit::Element(winner))),
                Place::PlainTitle(title) => self.plan.edits.push((title, Edit::Element(winner))),
                Place::Element(first) => drop(self.plan.leaving.insert(first, Some(winner))),
            }
        }
        // A head that is all of its document ends where the next document starts.
        self.plan.edits.sort_by_key(|(range, edit)| (range.start, matches!(edit, Edit::NextDocument)));
        self.plan
    }
}
