//! The size that a tag learns from its earlier renders.

use std::panic::Location;
use std::ptr;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::html::most_spare;

/// Room for the writes that ask for more than they use.
const SLACK: usize = 48;

/// The capacity that the next render of one tag starts with.
#[derive(Default)]
pub struct SizeHint(AtomicUsize);

impl SizeHint {
    /// Nothing is known yet.
    #[inline]
    pub const fn new() -> Self {
        Self(AtomicUsize::new(0))
    }

    /// The hint of the place that calls this. A static at each place would be quicker, but slows every build.
    #[inline]
    #[track_caller]
    pub(super) fn of_caller() -> &'static Self {
        static PLACES: Places<2048> = Places::new();
        PLACES.hint(ptr::from_ref(Location::caller()).addr())
    }

    #[inline]
    pub(super) fn get(&self) -> usize {
        self.0.load(Relaxed)
    }

    /// Runs only when the hint was wrong, so threads that render alike pages just read it.
    pub(super) fn learn(&self, started_with: usize, len: usize) {
        let most = len + most_spare(len);
        // An eighth more, for pages that differ a little.
        let wanted = len + len / 8 + SLACK;
        // A hint can hold the result and still be short, since a render may take text back.
        let raised = (started_with + started_with / 4).min(most);
        let was_too_large = started_with > most;
        let hint = if was_too_large { wanted } else { wanted.max(raised) };
        if hint != started_with {
            self.0.store(hint, Relaxed);
        }
    }
}

/// A hash table of hints, by the addresses of their places. No address is zero, which marks a free entry.
struct Places<const N: usize>([(AtomicUsize, SizeHint); N]);

/// How many entries a place may have. If others have them all, it shares a hint, which only costs time.
const MOST_PROBES: usize = 16;

impl<const N: usize> Places<N> {
    const fn new() -> Self {
        Self([const { (AtomicUsize::new(0), SizeHint::new()) }; N])
    }

    #[inline]
    fn hint(&self, place: usize) -> &SizeHint {
        let first = ((place as u32).wrapping_mul(0x9e37_79b9) >> 16) as usize % N;
        let (owner, hint) = &self.0[first];
        if owner.load(Relaxed) == place { hint } else { self.search(place, first) }
    }

    #[inline(never)]
    fn search(&self, place: usize, first: usize) -> &SizeHint {
        // Only a free entry is written to, so that threads go on sharing the table's cache lines.
        let claims = |owner: &AtomicUsize| {
            if owner.load(Relaxed) == 0 {
                let _ = owner.compare_exchange(0, place, Relaxed, Relaxed);
            }
            owner.load(Relaxed) == place
        };
        let mut entries = (first..first + MOST_PROBES).map(|index| &self.0[index % N]);
        &entries.find(|(owner, _)| claims(owner)).unwrap_or(&self.0[first]).1
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn each_place_keeps_a_hint_of_its_own_until_the_table_is_full() {
        let table = Places::<MOST_PROBES>::new();
        let hints = |count| Vec::from_iter((1..=count).map(|place| ptr::from_ref(table.hint(place * 24))));
        let first = hints(MOST_PROBES);
        assert_eq!(HashSet::<_>::from_iter(&first).len(), MOST_PROBES);
        let later = hints(3 * MOST_PROBES);
        assert_eq!(later[..MOST_PROBES], first);
        assert_eq!(hints(3 * MOST_PROBES), later);
    }

    #[test]
    fn two_callers_have_two_hints() {
        let one = || SizeHint::of_caller();
        let other = || SizeHint::of_caller();
        one().learn(0, 800);
        assert!(one().get() >= 800);
        assert_eq!(other().get(), 0);
    }
}
