//! The markup that is in force, and the moment at which it may change.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Condvar, LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::kept::{Kept, Outdated};
use super::link;

/// How long a patch waits for the renders and responses that are under way.
const PATIENCE: Duration = Duration::from_secs(1);
const POLL: Duration = Duration::from_micros(200);
/// How long a new render waits for a patch. Not for ever, as the patch may be waiting for its caller.
const COURTESY: Duration = Duration::from_millis(10);

/// The number of a file, and of a gap in it.
pub(super) type GapId = (u64, u64);

/// How the sources differ from those that were compiled.
#[derive(Default)]
pub(super) struct Patch {
    pub version: String,
    /// The element that goes into each document.
    pub script: String,
    /// Whether the program names a cell that is filled once, such as `LazyLock`.
    pub has_once_cells: bool,
    pub gaps: HashMap<GapId, String>,
}

#[derive(Default)]
pub(super) struct State {
    pub patch: Patch,
    pub renders: usize,
    kept: Kept,
    /// The compiled text of each gap that has been written, and its place in the order of first writes.
    written: HashMap<GapId, (&'static str, usize)>,
    files: HashSet<u64>,
    is_patch_waiting: bool,
}

static STATE: LazyLock<Mutex<State>> =
    LazyLock::new(|| Mutex::new(State { patch: link::connect().unwrap_or_default(), ..State::default() }));
static PATCH_DONE: Condvar = Condvar::new();

pub(super) fn lock() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Gives way to a waiting patch, which a busy program would otherwise never let in.
pub(super) fn lock_after_patch() -> MutexGuard<'static, State> {
    let waited = PATCH_DONE.wait_timeout_while(lock(), COURTESY, |state| state.is_patch_waiting);
    waited.unwrap_or_else(PoisonError::into_inner).0
}

/// Returns false, with nothing changed, if the program could go on showing the old markup.
pub(super) fn apply(patch: Patch) -> bool {
    let start = Instant::now();
    loop {
        let mut state = lock();
        let outdated = state.outdated_by(&patch);
        let is_hopeless = state.kept.holds_for_good(&outdated) || start.elapsed() > PATIENCE;
        let is_clear = !is_hopeless && state.renders == 0 && !state.kept.holds_now(&outdated);
        state.is_patch_waiting = !is_hopeless && !is_clear;
        if !state.is_patch_waiting {
            if is_clear {
                state.patch = patch;
            }
            PATCH_DONE.notify_all();
            return is_clear;
        }
        drop(state);
        thread::sleep(POLL);
    }
}

impl Patch {
    fn markup<'a>(&'a self, gap: GapId, compiled: &'a str) -> &'a str {
        self.gaps.get(&gap).map_or(compiled, String::as_str)
    }
}

impl State {
    /// The markup to write for `gap`.
    pub fn write(&mut self, gap: GapId, compiled: &'static str) -> &str {
        let rank = self.written.len();
        self.written.entry(gap).or_insert_with(|| {
            if self.files.insert(gap.0) {
                link::note_use_in_build(gap.0);
            }
            (compiled, rank)
        });
        self.patch.markup(gap, compiled)
    }

    /// Notes the text of a new `Html`.
    pub fn follow(&mut self, markup: &Arc<String>, is_for_good: bool) {
        self.kept.add(markup, self.written.len(), is_for_good);
    }

    /// The markup that has been written, and that `new` replaces.
    fn outdated_by(&self, new: &Patch) -> Vec<Outdated<'_>> {
        let gaps = self.patch.gaps.keys().chain(new.gaps.keys());
        gaps.filter_map(|&gap| {
            let &(compiled, rank) = self.written.get(&gap)?;
            let text = self.patch.markup(gap, compiled);
            (text != new.markup(gap, compiled)).then_some(Outdated { text, rank })
        })
        .collect()
    }
}
