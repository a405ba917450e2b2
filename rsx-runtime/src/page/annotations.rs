//! What is known of markup beyond its text.

use std::borrow::Cow;
use std::mem::ManuallyDrop;
use std::ops::Deref;
use std::sync::Arc;

use crate::__private::Mark;
use crate::Buffer;
use crate::stream::Deferred;

/// A fact about a place in the text.
#[derive(Clone)]
pub(crate) struct Annotation {
    pub at: usize,
    pub kind: Kind,
}

/// The first four start a range, which goes on to its [`End`](Self::End). Ranges nest.
#[derive(Clone)]
pub(crate) enum Kind {
    /// An element with `rsx:head`, and its name.
    Head(Option<Cow<'static, str>>),
    /// An element with `rsx:once`.
    Once,
    /// An element with `rsx:fragment`.
    Fragment,
    /// The fallback of a deferred part.
    Part(Deferred),
    End,
    /// The place of an element's `nonce`, and the value that it has been given.
    Nonce(Option<Arc<str>>),
    /// The start of a `pre` or a `textarea`, where a browser drops a line break.
    KeepLineBreak,
    /// A part has failed here, so no cache may keep the markup.
    Failed,
}

impl Kind {
    pub(crate) fn starts_range(&self) -> bool {
        matches!(self, Self::Head(_) | Self::Once | Self::Fragment | Self::Part(_))
    }

    pub(crate) fn set_xml(&mut self) {
        if let Self::Part(deferred) = self {
            deferred.is_xml = true;
        }
    }

    pub(crate) fn set_nonce(&mut self, new: &Arc<str>) {
        if let Self::Nonce(nonce) | Self::Part(Deferred { nonce, .. }) = self {
            *nonce = Some(new.clone());
        }
    }
}

/// The annotations of a buffer, in the order of the text. Most pages have none, and pay one word for that.
#[derive(Default)]
pub(crate) struct Annotations(Option<ManuallyDrop<Box<List>>>);

#[derive(Clone, Default)]
struct List(Vec<Annotation>);

impl Annotations {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self(None)
    }

    /// Whether it has never held any.
    #[inline]
    pub(crate) fn is_unused(&self) -> bool {
        self.0.is_none()
    }

    pub(crate) fn edit(&mut self) -> &mut Vec<Annotation> {
        &mut self.0.get_or_insert_default().0
    }

    pub(crate) fn since_mut(&mut self, start: usize) -> &mut [Annotation] {
        self.0.as_mut().map_or(&mut [], |list| &mut list.0[start..])
    }

    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        if let Some(list) = &mut self.0 {
            list.truncate(len);
        }
    }
}

impl List {
    #[cold]
    #[inline(never)]
    fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    /// Every tag can drop a buffer, so this code must not be copied into each.
    #[cold]
    #[inline(never)]
    fn free(list: ManuallyDrop<Box<Self>>) {
        drop(ManuallyDrop::into_inner(list));
    }
}

impl Drop for Annotations {
    #[inline]
    fn drop(&mut self) {
        if let Some(list) = self.0.take() {
            List::free(list);
        }
    }
}

impl Clone for Annotations {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl Deref for Annotations {
    type Target = [Annotation];

    #[inline]
    fn deref(&self) -> &[Annotation] {
        self.0.as_ref().map_or(&[], |list| &list.0)
    }
}

/// The index of the `End` of the range that starts just before the index `inside`.
pub(crate) fn end_of_range(annotations: &[Annotation], inside: usize) -> usize {
    let mut depth = 0;
    for (index, annotation) in annotations.iter().enumerate().skip(inside) {
        match annotation.kind {
            Kind::End if depth == 0 => return index,
            Kind::End => depth -= 1,
            _ => depth += usize::from(annotation.kind.starts_range()),
        }
    }
    unreachable!("both ends of a range are added at once")
}

/// Reads a stretch of a buffer in order.
#[derive(Clone)]
pub(crate) struct Events<'a> {
    /// The buffer's text, up to the end of the stretch.
    text: &'a str,
    at: usize,
    annotations: &'a [Annotation],
}

pub(crate) enum Event<'a> {
    Text(&'a str),
    Annotation(&'a Kind),
}

impl<'a> Events<'a> {
    /// The text that has not been read.
    pub(crate) fn text(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Right after the start of a range, takes what is in it, and moves on past its end.
    pub(crate) fn take_range(&mut self) -> Self {
        let (inside, rest) = self.annotations.split_at(end_of_range(self.annotations, 0));
        let range = Self { text: &self.text[..rest[0].at], at: self.at, annotations: inside };
        (self.at, self.annotations) = (rest[0].at, &rest[1..]);
        range
    }
}

impl<'a> Iterator for Events<'a> {
    type Item = Event<'a>;

    fn next(&mut self) -> Option<Event<'a>> {
        let stop = self.annotations.first().map_or(self.text.len(), |annotation| annotation.at);
        if self.at < stop {
            let start = std::mem::replace(&mut self.at, stop);
            return Some(Event::Text(&self.text[start..stop]));
        }
        self.annotations.split_off_first().map(|annotation| Event::Annotation(&annotation.kind))
    }
}

impl Buffer {
    pub(crate) fn events(&self) -> Events<'_> {
        self.events_since(Mark { text: 0, annotations: 0 })
    }

    pub(crate) fn events_since(&self, mark: Mark) -> Events<'_> {
        Events { text: self.text.as_str(), at: mark.text, annotations: &self.annotations[mark.annotations..] }
    }

    /// Writes all that `events` has left.
    pub(crate) fn extend(&mut self, events: Events<'_>) {
        if !events.annotations.is_empty() {
            let start = self.text.len();
            let moved = |old: &Annotation| Annotation { at: old.at - events.at + start, kind: old.kind.clone() };
            self.annotations.edit().extend(events.annotations.iter().map(moved));
        }
        self.text.push(events.text());
    }

    /// Annotates the present end.
    pub(crate) fn annotate(&mut self, kind: Kind) {
        self.annotations.edit().push(Annotation { at: self.text.len(), kind });
    }

    /// Makes a range of what was written since `start`.
    pub(crate) fn annotate_since(&mut self, start: Mark, kind: Kind) {
        self.annotations.edit().insert(start.annotations, Annotation { at: start.text, kind });
        self.annotate(Kind::End);
    }
}
