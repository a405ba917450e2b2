//! The markup that is in force, and the moment at which it may change.

use std::collections::{HashMap, HashSet};
use std::sync::{Condvar, LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::kept::{Kept, Outdated};
use super::link::{self, Report};

/// How long a patch waits for the renders and responses that are under way.
const PATCH_TIMEOUT: Duration = Duration::from_secs(1);
const POLL_INTERVAL: Duration = Duration::from_micros(200);
/// How long a new render waits for a patch. Not for ever, as the patch may be waiting for its caller.
const RENDER_TIMEOUT: Duration = Duration::from_millis(10);
/// Text that was rendered once counts as kept if it is not rendered again this soon after a patch.
const RENDER_AGAIN_TIMEOUT: Duration = Duration::from_secs(2);

/// The number of a file, and of a gap in it.
pub(super) type GapId = (u64, u64);

/// How the sources differ from those that were compiled.
#[derive(Default)]
pub(super) struct Patch {
    pub version: String,
    /// The element that goes into each document.
    pub script: String,
    /// The texts are never freed, since the program takes them for literals.
    pub gaps: HashMap<GapId, &'static str>,
}

/// What the program does with the text of a gap.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Usage {
    Markup,
    String,
    /// It read the string outside every render, so it may have stored it anywhere.
    StringOutsideRender,
}

/// A gap that the program has used.
struct Written {
    /// Its text in the patch that is in force.
    text: &'static str,
    compiled: &'static str,
    /// Its place in the order of first writes.
    rank: usize,
    usage: Usage,
    /// The last of [`State::bursts`] that wrote it.
    burst: usize,
    is_written_again: bool,
}

impl Written {
    fn outdated(&self) -> Outdated<'static> {
        Outdated { text: self.text, rank: self.rank, is_string: self.usage != Usage::Markup }
    }
}

#[derive(Default)]
pub(super) struct State {
    pub patch: Patch,
    pub kept: Kept,
    /// The renders that are under way.
    renders: usize,
    /// How often a render has started while no other was under way.
    bursts: usize,
    written: HashMap<GapId, Written>,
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
    let waited = PATCH_DONE.wait_timeout_while(lock(), RENDER_TIMEOUT, |state| state.is_patch_waiting);
    waited.unwrap_or_else(PoisonError::into_inner).0
}

/// Changes nothing if the program is known to hold the old markup.
pub(super) fn apply(patch: Patch) -> Report {
    let start = Instant::now();
    loop {
        let mut state = lock();
        let changed = state.changed_by(&patch);
        let mut gaps = changed.iter().map(|gap| &state.written[gap]);
        let is_stored = gaps.clone().any(|gap| gap.usage == Usage::StringOutsideRender);
        let is_hopeless = is_stored || start.elapsed() > PATCH_TIMEOUT;
        let is_clear = state.renders == 0 && !gaps.any(|gap| state.kept.is_in_html(&gap.outdated()));
        state.is_patch_waiting = !is_hopeless && !is_clear;
        if !state.is_patch_waiting {
            PATCH_DONE.notify_all();
            return if is_hopeless { Report::HoldsOldMarkup } else { state.replace(patch, &changed) };
        }
        drop(state);
        thread::sleep(POLL_INTERVAL);
    }
}

/// A cache is filled once, while an open page that is not cached is rendered again as it reloads.
fn expect_render(gaps: Vec<GapId>) {
    thread::spawn(move || {
        thread::sleep(RENDER_AGAIN_TIMEOUT);
        let state = lock();
        if gaps.iter().any(|gap| !state.written[gap].is_written_again) {
            link::send(Report::HoldsOldMarkup);
        }
    });
}

impl Patch {
    fn text(&self, gap: GapId, compiled: &'static str) -> &'static str {
        self.gaps.get(&gap).unwrap_or(&compiled)
    }
}

impl State {
    pub fn start_render(&mut self) {
        if self.renders == 0 {
            self.bursts += 1;
        }
        self.renders += 1;
    }

    /// Returns whether no other render is under way.
    pub fn end_render(&mut self) -> bool {
        self.renders -= 1;
        self.renders == 0
    }

    /// The rank that the next new gap will get.
    pub fn next_rank(&self) -> usize {
        self.written.len()
    }

    /// The text of `gap`.
    pub fn read(&mut self, gap: GapId, compiled: &'static str, usage: Usage) -> &'static str {
        let rank = self.next_rank();
        let burst = self.bursts;
        let written = self.written.entry(gap).or_insert_with(|| {
            if self.files.insert(gap.0) {
                link::note_use_in_build(gap.0);
            }
            Written { text: self.patch.text(gap, compiled), compiled, rank, usage, burst, is_written_again: false }
        });
        written.is_written_again |= written.burst != burst;
        written.burst = burst;
        written.usage = written.usage.max(usage);
        written.text
    }

    /// The gaps that have been written, and that `new` replaces.
    fn changed_by(&self, new: &Patch) -> HashSet<GapId> {
        let is_changed =
            |gap: &GapId| self.written.get(gap).is_some_and(|written| written.text != new.text(*gap, written.compiled));
        self.patch.gaps.keys().chain(new.gaps.keys()).copied().filter(is_changed).collect()
    }

    fn replace(&mut self, patch: Patch, changed: &HashSet<GapId>) -> Report {
        let mut report = Report::Applied;
        let mut rendered_once = Vec::new();
        for gap in changed {
            let written = &self.written[gap];
            let is_in_document = self.kept.is_in_taken_document(&written.outdated());
            if is_in_document {
                report = Report::AppliedButForDocuments;
            }
            if !written.is_written_again && (is_in_document || self.kept.is_in_taken_fragment(&written.outdated())) {
                rendered_once.push(*gap);
            }
        }
        for gap in changed {
            if let Some(written) = self.written.get_mut(gap) {
                self.kept.outdate_fragments(&written.outdated());
                written.text = patch.text(*gap, written.compiled);
            }
        }
        self.patch = patch;
        if !rendered_once.is_empty() {
            expect_render(rendered_once);
        }
        report
    }
}
