//! The names that generated code declares. None can clash with one of the user's.

use proc_macro2::{Ident, TokenTree};

use crate::splice::Splices;

/// Generated names, and the methods of the runtime that only generated code calls, start with this in either case.
const PREFIX: &str = "__rsx";
/// The module of the runtime that only generated code uses. Its long name, `__private`, starts with this one.
pub const PRIVATE_MODULE: &str = "::rsx::__";
const BUILDER_SUFFIX: &str = "Props";

/// Whether `text` holds a name or a path that only generated code uses.
pub fn is_generated(text: &str) -> bool {
    is_runtime_path(text) || text.to_ascii_lowercase().contains(PREFIX)
}

/// Whether `text` holds a path into the part of the runtime that only generated code uses.
pub fn is_runtime_path(text: &str) -> bool {
    text.contains(&PRIVATE_MODULE["::".len()..])
}

/// `Card`, if `type_name` is what the builder of `Card` would be named.
pub fn component_of_builder(type_name: &str) -> Option<&str> {
    let plain = if is_generated(type_name) { type_name.trim_start_matches('_').split_once('_')?.1 } else { type_name };
    plain.strip_suffix(BUILDER_SUFFIX).filter(|component| !component.is_empty())
}

/// `title`, if `parameter` is what a builder's type parameter for the prop `title` would be named.
pub fn prop_of_state(parameter: &str) -> Option<&str> {
    parameter.strip_prefix('_').filter(|prop| !prop.is_empty() && !is_generated(parameter))
}

/// The names for one file.
pub(crate) struct Names {
    /// `__rsx_`, or `__rsxx_` and so on if the source has that in it.
    prefix: String,
    /// The path of the runtime's helpers.
    pub private: TokenTree,
    /// The buffer that is being written. Every statement names it, so it is the prefix alone.
    pub out: Ident,
}

impl Names {
    pub(crate) fn new(source: &str, splices: &mut Splices<'_>) -> Self {
        let lower = source.to_ascii_lowercase();
        let taken = lower.match_indices(PREFIX).map(|(at, _)| {
            let after = &lower[at + PREFIX.len()..];
            after.bytes().take_while(|&byte| byte == b'x').count() + 1
        });
        let prefix = format!("{PREFIX}{}_", "x".repeat(taken.max().unwrap_or(0)));
        Self { private: splices.fixed(PRIVATE_MODULE), out: ident(prefix.trim_end_matches('_')), prefix }
    }

    /// The name of a variable, a function or a macro.
    pub(crate) fn lower(&self, name: &str) -> Ident {
        ident(&[&self.prefix, name].concat())
    }

    /// The name of a type or a constant.
    pub(crate) fn upper(&self, name: &str) -> Ident {
        let mut whole = [&self.prefix, name].concat();
        whole[..self.prefix.len()].make_ascii_uppercase();
        ident(&whole)
    }

    /// The function that holds the body of `component`. `number` is unique in the file.
    pub(crate) fn writer(&self, component: &str, number: usize) -> Ident {
        let letters: String = component.chars().filter(char::is_ascii_alphanumeric).collect();
        self.lower(&format!("{}_{number}", letters.to_ascii_lowercase()))
    }

    /// The type of the builder of `component`. It shows in rustc's messages, so it is plain unless that is taken.
    pub(crate) fn builder(&self, component: &str, is_taken: impl Fn(&str) -> bool) -> String {
        let plain = format!("{component}{BUILDER_SUFFIX}");
        if is_taken(&plain) { format!("{}{plain}", self.upper("")) } else { plain }
    }

    /// The builder's type parameter for a prop. rustc lists these beside an unknown prop, so each is named after its own.
    pub(crate) fn state(&self, prop: &str, index: usize, is_taken: impl Fn(&str) -> bool) -> Ident {
        let plain = format!("_{prop}");
        if plain.is_ascii() && !is_taken(&plain) { ident(&plain) } else { self.upper(&format!("S{index}")) }
    }
}

fn ident(name: &str) -> Ident {
    Ident::new(name, proc_macro2::Span::call_site())
}

/// The literal of the number for the slot whose method is `method`, since a constant in a type cannot be a string.
///
/// This is FNV-1a. A tag and its component may come from different releases, so it must never change.
pub(crate) fn slot_number(method: &str) -> String {
    let hash = method.bytes().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    // clippy warns of a long literal with no separator.
    format!("0x{:04x}_{:04x}", hash >> 16, hash & 0xffff)
}
