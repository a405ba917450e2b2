//! The order in which the pieces of a page are written.

use std::iter::Peekable;
use std::ops::Range;
use std::sync::Arc;
use std::vec;

use super::Kind;
use super::annotations::end_of_range;
use super::head::{self, Edit};
use super::outline::Outline;
use crate::Buffer;
use crate::stream::Deferred;

/// The pieces that are still to be written.
pub(crate) struct Layout(pub(super) vec::IntoIter<Piece>);

/// What becomes of the fallbacks.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// They are all that there will be.
    Text,
    /// They may be replaced.
    Stream,
}

/// Ranges are in the source's text.
pub(super) enum Piece {
    Text(Range<usize>),
    /// The next `pieces` are an element that is not repeated. One that is inert never counts as the first.
    Unique {
        text: Range<usize>,
        pieces: usize,
        is_inert: bool,
    },
    Nonce(Arc<str>),
    KeepLineBreak,
    NextDocument,
    Part(Placeholder),
    EndOfFallback,
}

/// The place of a deferred part. Its fallback comes next.
pub(crate) struct Placeholder {
    pub deferred: Deferred,
    /// It is in a `template`, or in another's fallback.
    pub is_inert: bool,
    pub is_outside_body: bool,
    /// The number of the fallback's pieces, with the one that ends it.
    pieces: usize,
}

impl Layout {
    pub(crate) fn new(source: &Buffer, purpose: Purpose) -> Self {
        let needs_outline = |kind: &Kind| matches!(kind, Kind::Head(_) | Kind::Once | Kind::Part(_));
        let outline = match source.annotations.iter().rfind(|annotation| needs_outline(&annotation.kind)) {
            Some(last) => Outline::read(source.text.as_str(), last.at),
            None => Outline::read("", 0),
        };
        let plan = head::plan(source, &outline, purpose);
        let mut builder = Builder {
            source,
            outline: &outline,
            purpose,
            edits: plan.edits.into_iter().peekable(),
            at: 0,
            pieces: Vec::new(),
            open: Vec::new(),
            fallbacks: 0,
        };

        let mut index = 0;
        while let Some(annotation) = source.annotations.get(index) {
            let is_end = matches!(annotation.kind, Kind::End);
            builder.advance(annotation.at, is_end);
            let replacement = plan.leaving.get(&index);
            let is_in_replaced_text = annotation.at < builder.at && !is_end;
            if replacement.is_none() && !is_in_replaced_text {
                builder.annotation(index, false);
            } else if annotation.kind.starts_range() {
                if let Some(&Some(other)) = replacement {
                    builder.element(other);
                }
                index = end_of_range(&source.annotations, index + 1);
                builder.at = builder.at.max(source.annotations[index].at);
            }
            index += 1;
        }
        builder.advance(source.text.len(), false);
        Self(builder.pieces.into_iter())
    }

    /// Leaves out the fallback of `placeholder`, which was the last piece to be taken.
    pub(crate) fn skip_fallback(&mut self, placeholder: &Placeholder) {
        self.skip(placeholder.pieces);
    }

    pub(super) fn skip(&mut self, pieces: usize) {
        self.0.by_ref().take(pieces).for_each(drop);
    }
}

struct Builder<'a> {
    source: &'a Buffer,
    outline: &'a Outline,
    purpose: Purpose,
    edits: Peekable<vec::IntoIter<(Range<usize>, Edit)>>,
    /// How much of the text has been placed or left out.
    at: usize,
    pieces: Vec<Piece>,
    open: Vec<Open>,
    /// How many of the open ranges are fallbacks.
    fallbacks: usize,
}

/// A range that has started, with the index of its piece.
enum Open {
    Plain,
    Unique(usize),
    Fallback(Option<usize>),
}

impl Builder<'_> {
    /// Adds the text up to `to`, with its edits. What is inserted there goes after the ranges that end there.
    fn advance(&mut self, to: usize, is_end: bool) {
        let is_due = |(range, _): &(Range<usize>, Edit)| range.start < to || (range.end == to && !is_end);
        while let Some((range, edit)) = self.edits.next_if(is_due) {
            self.text(range.start);
            match edit {
                Edit::Element(index) => self.element(index),
                Edit::NextDocument => self.pieces.push(Piece::NextDocument),
            }
            self.at = self.at.max(range.end);
        }
        self.text(to);
    }

    fn text(&mut self, to: usize) {
        if self.at < to {
            self.pieces.push(Piece::Text(self.at..to));
            self.at = to;
        }
    }

    /// Adds the head element whose annotation is at `first`, wherever it was written.
    fn element(&mut self, first: usize) {
        let annotations = &self.source.annotations;
        let place = std::mem::replace(&mut self.at, annotations[first].at);
        for index in first..=end_of_range(annotations, first + 1) {
            self.text(annotations[index].at);
            self.annotation(index, true);
        }
        self.at = place;
    }

    fn annotation(&mut self, index: usize, is_moved: bool) {
        let annotation = &self.source.annotations[index];
        let at = annotation.at;
        let is_inert = || self.fallbacks > 0 || (!is_moved && self.outline.is_in_template(at));
        let next = self.pieces.len();
        match &annotation.kind {
            Kind::Head(_) | Kind::Once if !is_moved && self.outline.is_in_text(at) => self.open.push(Open::Plain),
            Kind::Head(_) | Kind::Once => {
                self.pieces.push(Piece::Unique { text: at..at, pieces: 0, is_inert: is_inert() });
                self.open.push(Open::Unique(next));
            }
            Kind::Part(deferred) if self.purpose == Purpose::Stream => {
                let is_outside_body = self.outline.documents[self.outline.document_at(at)].is_outside_body(at);
                let placeholder =
                    Placeholder { deferred: deferred.clone(), is_inert: is_inert(), is_outside_body, pieces: 0 };
                self.pieces.push(Piece::Part(placeholder));
                self.open_fallback(Some(next));
            }
            Kind::Part(_) => self.open_fallback(None),
            Kind::Fragment => self.open.push(Open::Plain),
            Kind::End => self.close(at),
            Kind::Nonce(Some(nonce)) => self.pieces.push(Piece::Nonce(nonce.clone())),
            Kind::KeepLineBreak => self.pieces.push(Piece::KeepLineBreak),
            Kind::Nonce(None) | Kind::Failed => {}
        }
    }

    fn open_fallback(&mut self, piece: Option<usize>) {
        self.open.push(Open::Fallback(piece));
        self.fallbacks += 1;
    }

    fn close(&mut self, at: usize) {
        let first = match self.open.pop() {
            Some(Open::Unique(first)) => first,
            Some(Open::Fallback(first)) => {
                self.fallbacks -= 1;
                let Some(first) = first else { return };
                self.pieces.push(Piece::EndOfFallback);
                first
            }
            Some(Open::Plain) | None => return,
        };
        let count = self.pieces.len() - first - 1;
        match &mut self.pieces[first] {
            Piece::Unique { text, pieces, .. } => (text.end, *pieces) = (at, count),
            Piece::Part(placeholder) => placeholder.pieces = count,
            _ => {}
        }
    }
}
