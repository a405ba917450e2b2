//! The markers that a stream has sent, and has yet to fill.

use std::collections::{HashMap, VecDeque};
use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;

use super::{Deferred, Outcome, Part, with_ready_parts};
use crate::Buffer;
use crate::page::Kind;

pub(super) struct Patches {
    /// It is random, since a page may later take in another response, from any replica.
    stream: u64,
    markers: Vec<Marker>,
    unfilled: usize,
    /// The markers that wait for a part, by the part's id.
    waiting: HashMap<usize, Vec<usize>>,
    /// The markers that may have all they need, in the order in which they got it.
    woken: VecDeque<usize>,
}

struct Marker {
    /// It is `None` once the marker is filled, or gone.
    deferred: Option<Deferred>,
    place: Place,
    /// The parts that must finish first: its own, and then those in its content that are `in-order`. A patch that
    /// paused half way would hold up all the others.
    needs: Vec<Arc<Part>>,
    /// The markers that go when its fallback does.
    in_fallback: Vec<usize>,
}

/// Where some markup ends up.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    /// The marker of the nearest fallback around it.
    pub fallback: Option<usize>,
    /// It is in a fallback or a `template`.
    pub is_inert: bool,
}

/// The content for a marker. No part that is left in it is `in-order`.
pub(super) struct Patch {
    pub marker: usize,
    pub content: Buffer,
    pub place: Place,
    pub nonce: Option<Arc<str>>,
}

impl Patches {
    pub(super) fn new() -> Self {
        let stream = RandomState::new().hash_one(());
        Self { stream, markers: Vec::new(), unfilled: 0, waiting: HashMap::new(), woken: VecDeque::new() }
    }

    /// Its length does not depend on chance, so neither does that of a page.
    pub(super) fn name(&self, marker: usize) -> String {
        format!("rsx-{:016x}-{marker}", self.stream)
    }

    pub(super) fn are_all_filled(&self) -> bool {
        self.unfilled == 0
    }

    /// Adds a marker, and returns its number.
    pub(super) fn add(&mut self, deferred: Deferred, place: Place) -> usize {
        let number = self.markers.len();
        if let Some(outer) = place.fallback {
            self.markers[outer].in_fallback.push(number);
        }
        let needs = vec![deferred.part.clone()];
        self.markers.push(Marker { deferred: Some(deferred), place, needs, in_fallback: Vec::new() });
        self.unfilled += 1;
        if self.has_all_it_needs(number) {
            self.woken.push_back(number);
        }
        number
    }

    pub(super) fn wake(&mut self, finished: &Part) {
        self.woken.extend(self.waiting.remove(&finished.id()).unwrap_or_default());
    }

    /// The next patch that can be sent.
    pub(super) fn take_ready(&mut self) -> Option<Patch> {
        while let Some(number) = self.woken.pop_front() {
            if self.has_all_it_needs(number)
                && let Some(patch) = self.take(number)
            {
                return Some(patch);
            }
        }
        None
    }

    /// If it has not, the marker waits for the first part that it lacks.
    fn has_all_it_needs(&mut self, number: usize) -> bool {
        let needs = &mut self.markers[number].needs;
        while let Some(part) = needs.pop() {
            match part.outcome() {
                Some(Outcome::Content(content)) => needs.extend(in_order_parts(content)),
                Some(Outcome::Panicked) => {}
                None => {
                    self.waiting.entry(part.id()).or_default().push(number);
                    needs.push(part);
                    return false;
                }
            }
        }
        true
    }

    fn take(&mut self, number: usize) -> Option<Patch> {
        let marker = &mut self.markers[number];
        let deferred = marker.deferred.as_ref()?;
        let Some(Outcome::Content(content)) = deferred.part.outcome() else {
            // It has panicked, and its fallback stays.
            self.close(number);
            return None;
        };
        let content = with_ready_parts(content.events(), Some(deferred));
        // A part that was put in place may have brought more of them.
        marker.needs.extend(in_order_parts(&content));
        if !marker.needs.is_empty() {
            self.woken.push_front(number);
            return None;
        }
        let patch = Patch { marker: number, content, place: marker.place, nonce: deferred.nonce.clone() };
        let mut gone = vec![number];
        while let Some(number) = gone.pop() {
            self.close(number);
            gone.append(&mut self.markers[number].in_fallback);
        }
        Some(patch)
    }

    fn close(&mut self, number: usize) {
        let marker = &mut self.markers[number];
        marker.needs = Vec::new();
        self.unfilled -= usize::from(marker.deferred.take().is_some());
    }
}

fn in_order_parts(markup: &Buffer) -> impl Iterator<Item = Arc<Part>> {
    markup.annotations.iter().filter_map(|annotation| match &annotation.kind {
        Kind::Part(deferred) if deferred.is_in_order => Some(deferred.part.clone()),
        _ => None,
    })
}
