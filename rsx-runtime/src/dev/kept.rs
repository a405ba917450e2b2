//! Finds rendered markup that the program still has, and would serve again without rendering it.
//!
//! An `Html` is followed until it is dropped. A `String` made from it cannot be, so markup counts as kept for good if
//! it was rendered where programs fill their caches: at start-up, and in the initialiser of a once-cell.

use std::backtrace::Backtrace;
use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::fs;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use super::state::GapId;

/// With more markup than this kept for good, all of it counts as kept.
const MOST_BYTES: usize = 64 << 20;
/// Parts of the names of the functions that run an initialiser, in std, once_cell, lazy_static and tokio.
const INITIALISERS: [&str; 6] =
    ["::Once::call", "::Once>::call", "get_or_init", "get_or_try_init", "really_init", "lazy::Storage"];

/// The old text of a gap, and how many other gaps had been written before it first was.
pub(super) struct Outdated<'a> {
    pub text: &'a str,
    pub rank: usize,
}

/// Each piece of markup, with the number of gaps that had been written when it was made.
#[derive(Default)]
pub(super) struct Kept {
    live: Vec<(Weak<String>, usize)>,
    for_good: HashMap<Arc<String>, usize>,
    bytes_for_good: usize,
}

impl Kept {
    pub fn add(&mut self, markup: &Arc<String>, gaps: usize, is_for_good: bool) {
        if !is_for_good {
            if self.live.len() == self.live.capacity() {
                self.live.retain(|(markup, _)| markup.strong_count() > 0);
                self.live.reserve(self.live.len());
            }
            self.live.push((Arc::downgrade(markup), gaps));
        } else if self.bytes_for_good <= MOST_BYTES && self.for_good.insert(markup.clone(), gaps).is_none() {
            self.bytes_for_good += markup.len();
        }
    }

    pub fn holds_now(&self, outdated: &[Outdated<'_>]) -> bool {
        (self.live.iter()).any(|(markup, gaps)| markup.upgrade().is_some_and(|it| may_hold(&it, *gaps, outdated)))
    }

    pub fn holds_for_good(&self, outdated: &[Outdated<'_>]) -> bool {
        (self.bytes_for_good > MOST_BYTES && !outdated.is_empty())
            || (self.for_good.iter()).any(|(markup, gaps)| may_hold(markup, *gaps, outdated))
    }
}

/// It goes by the text, since markup gets from one `Html` to another by way of strings and caches too.
fn may_hold(markup: &str, gaps: usize, outdated: &[Outdated<'_>]) -> bool {
    outdated.iter().any(|old| old.rank < gaps && markup.contains(old.text))
}

/// An address on the stack.
pub(super) type StackDepth = usize;

/// What tells one making of an `Html` from another.
type Call = (StackDepth, (GapId, StackDepth));

pub(super) fn stack_depth() -> StackDepth {
    let local = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&local)).addr()
}

/// Whether what this thread has just rendered is likely to be stored.
pub(super) fn is_for_good(has_once_cells: bool, last_gap: (GapId, StackDepth)) -> bool {
    is_starting_up() || (has_once_cells && is_in_initialiser(last_gap))
}

fn is_in_initialiser(last_gap: (GapId, StackDepth)) -> bool {
    thread_local! {
        static VERDICTS: RefCell<HashMap<Call, bool>> = RefCell::default();
    }
    let inspect = || {
        let callers = Backtrace::force_capture().to_string();
        INITIALISERS.iter().any(|name| callers.contains(name))
    };
    // A backtrace is slow. The same tag at the same depth of the stack has the same callers. The present depth alone
    // is not enough, since a tag's first render ends in a deeper call than its later ones.
    let key = (stack_depth(), last_gap);
    let known = VERDICTS.try_with(|all| *all.borrow_mut().entry(key).or_insert_with(inspect));
    known.unwrap_or(true)
}

/// Whether the program has yet to accept a connection. False where the system does not say.
fn is_starting_up() -> bool {
    /// The sockets at the last look, until one of them was a client's.
    static SOCKETS: Mutex<Option<BTreeSet<String>>> = Mutex::new(Some(BTreeSet::new()));
    let mut last = SOCKETS.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(old) = last.take() {
        *last = own_sockets().filter(|now| *now == old || has_client(now) == Some(false));
    }
    last.is_some()
}

/// Their inode numbers.
fn own_sockets() -> Option<BTreeSet<String>> {
    let inode = |entry: fs::DirEntry| {
        let target = fs::read_link(entry.path()).ok()?;
        let number = target.to_str()?.strip_prefix("socket:[")?;
        Some(number.strip_suffix(']')?.to_owned())
    };
    let entries = fs::read_dir("/proc/self/fd").ok()?;
    Some(entries.flatten().filter_map(inode).collect())
}

/// Whether two of `sockets` share a TCP port, on which only one of them listens.
fn has_client(sockets: &BTreeSet<String>) -> Option<bool> {
    const LISTENING: &str = "0A";
    let tables =
        fs::read_to_string("/proc/self/net/tcp").ok()? + &fs::read_to_string("/proc/self/net/tcp6").unwrap_or_default();
    let (mut listening, mut connected) = (HashSet::new(), HashSet::new());
    for row in tables.lines() {
        let columns: Vec<&str> = row.split_ascii_whitespace().collect();
        if let [_, local, _, state, _, _, _, _, _, inode, ..] = columns[..]
            && sockets.contains(inode)
        {
            let ports = match state {
                LISTENING => &mut listening,
                _ => &mut connected,
            };
            ports.insert(local.rsplit(':').next());
        }
    }
    Some(!listening.is_disjoint(&connected))
}
