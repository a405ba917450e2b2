//! What a debug build says on standard error.

use std::collections::BTreeSet;
use std::io::Write;
use std::panic::Location;
use std::sync::{Mutex, PoisonError};

/// Prints `message` about the tag at `place`, unless it has been printed.
pub(crate) fn once(place: &Location<'_>, message: &str) {
    static PRINTED: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    if PRINTED.lock().unwrap_or_else(PoisonError::into_inner).insert(format!("{place}{message}")) {
        // The generated file has the source's lines, but not its columns.
        let line = format!("rsx: {}:{}: {message}\n", place.file(), place.line());
        // `eprint!` would panic if nothing reads standard error any more.
        let _ = std::io::stderr().write_all(line.as_bytes());
    }
}
