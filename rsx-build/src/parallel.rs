//! Shares a list of files among the cores.

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use crate::stack::STACK_BYTES;

/// How many threads [`map`] uses at most.
pub fn cores() -> usize {
    thread::available_parallelism().map_or(1, NonZero::get)
}

/// Applies `work` to each item, and returns the results in the items' order.
pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    if items.len() < 2 {
        return items.iter().map(work).collect();
    }
    // Each thread starts in its own chunk of the list, and then helps with the others. Neighbours share a folder, and
    // the kernel lets only one thread at a time add a file to a folder.
    let chunk_size = items.len().div_ceil(cores());
    let chunks: Vec<Chunk> = (0..items.len())
        .step_by(chunk_size)
        .map(|start| Chunk { next: AtomicUsize::new(start), end: items.len().min(start + chunk_size) })
        .collect();
    let drain_from = |first: usize| {
        let mut results = Vec::new();
        for chunk in chunks[first..].iter().chain(&chunks[..first]) {
            while let Some(index) = chunk.take() {
                results.push((index, work(&items[index])));
            }
        }
        results
    };
    let mut results = thread::scope(|scope| {
        // If a thread cannot be started, the others do its share.
        let spawn = |first| {
            let builder = thread::Builder::new().stack_size(STACK_BYTES);
            builder.spawn_scoped(scope, move || drain_from(first)).ok()
        };
        let threads: Vec<_> = (1..chunks.len()).filter_map(spawn).collect();
        let mut results = drain_from(0);
        for thread in threads {
            let theirs = thread.join();
            results.extend(theirs.unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_unstable_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

/// A range of indexes that several threads take from.
struct Chunk {
    next: AtomicUsize,
    end: usize,
}

impl Chunk {
    fn take(&self) -> Option<usize> {
        let index = self.next.fetch_add(1, Ordering::Relaxed);
        if index < self.end { Some(index) } else { None }
    }
}
