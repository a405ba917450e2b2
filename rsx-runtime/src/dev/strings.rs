//! String literals that a patch can replace.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use super::FIRST_RANK;
use super::state::{self, Usage};

/// Stands for a literal. It is a place that lives for ever, as a borrowed literal does.
#[doc(hidden)]
#[macro_export]
macro_rules! __rsx_string {
    ($file:expr, $index:expr, $compiled:expr) => {
        *$crate::__private::current_string($file, $index, &$compiled)
    };
}

/// Stands for an array or a tuple of literals that is borrowed. Rustc would have made a static of it.
#[doc(hidden)]
#[macro_export]
macro_rules! __rsx_promoted {
    ($value:expr) => {
        *$crate::__private::leak($value)
    };
}

/// The present text of a literal, which was `compiled` when the program was built.
pub fn current_string(file: u64, index: u64, compiled: &'static &'static str) -> &'static &'static str {
    static PLACES: LazyLock<Mutex<HashMap<&str, &&str>>> = LazyLock::new(Mutex::default);
    let usage = if FIRST_RANK.get().is_some() { Usage::String } else { Usage::StringOutsideRender };
    let text = state::lock().read((file, index), compiled, usage);
    if std::ptr::eq(text, *compiled) {
        return compiled;
    }
    PLACES.lock().unwrap_or_else(PoisonError::into_inner).entry(text).or_insert_with(|| leak(text))
}

/// Costs a few bytes for each call, which only a build for `rsxc dev` makes.
pub fn leak<T>(value: T) -> &'static mut T {
    Box::leak(Box::new(value))
}
