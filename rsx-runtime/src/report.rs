//! What a debug build says on standard error.

use std::collections::BTreeSet;
use std::io::Write;
use std::panic::Location;
use std::sync::{Mutex, PoisonError};

/// Prints `message` about the tag at `place`, unless it has been printed.
pub(crate) fn once(place: &Location<'_>, message: &str) {
    static PRINTED: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    let line = format!("rsx: {place}: {message}\n");
    if PRINTED.lock().unwrap_or_else(PoisonError::into_inner).insert(line.clone()) {
        // `eprint!` would panic if standard error is closed.
        let _ = std::io::stderr().write_all(line.as_bytes());
    }
}
