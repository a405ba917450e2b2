//! The names that generated code declares. None can clash with one of the user's.

use crate::mapped_text::{Part, text_of};
use crate::tokens::Ident;

/// Generated names, and the methods of the runtime that only generated code calls, start with this in either case.
const PREFIX: &str = "__rsx";
/// The module of the runtime that only generated code uses. Its long name, `__private`, starts with this one.
pub const PRIVATE_MODULE: &str = "::rsx::__";
const BUILDER_SUFFIX: &str = "Props";
/// The most props in one of a builder's tuples. `rsx::__::States` has names for that many.
pub(crate) const PROPS_IN_A_TUPLE: usize = 8;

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

/// The type parameters of a builder with these props. rustc shows them beside an unknown prop, so they are named after
/// the props: `_title__note`. Each is `None` if none of its props has an ASCII name.
pub fn builder_parameters(props: &[&str]) -> impl Iterator<Item = Option<String>> {
    let props = if props.is_empty() { &["no_props"] } else { props };
    (0..tuple_count(props.len())).map(|index| {
        let own = props.iter().skip(index * PROPS_IN_A_TUPLE).take(PROPS_IN_A_TUPLE);
        let named = Vec::from_iter(own.copied().filter(|prop| prop.is_ascii()));
        if named.is_empty() { None } else { Some(["_", &named.join("__")].concat()) }
    })
}

/// Whether `name` is spelt as one of [`builder_parameters`] is.
pub fn is_builder_parameter(name: &str) -> bool {
    name.len() > 1 && name.starts_with('_') && !is_generated(name)
}

/// How many tuples of states a builder has. There is always one, for its mode.
pub(crate) fn tuple_count(props: usize) -> usize {
    props.div_ceil(PROPS_IN_A_TUPLE).max(1)
}

/// The names for one file.
pub(crate) struct Names {
    /// `__rsx_`, or `__rsxx_` and so on if the source has that in it.
    prefix: String,
    /// The same in capitals.
    upper_prefix: String,
    /// The path of the runtime's helpers.
    pub private: Ident,
    /// The buffer that is being written. Every statement names it, so it is the prefix alone.
    pub out: Ident,
}

impl Names {
    pub(crate) fn new(source: &str) -> Self {
        let lower = if source.contains("__") { source.to_ascii_lowercase() } else { String::new() };
        let taken = lower.match_indices(PREFIX).map(|(at, _)| {
            let after = &lower[at + PREFIX.len()..];
            after.bytes().take_while(|&byte| byte == b'x').count() + 1
        });
        let prefix = format!("{PREFIX}{}_", "x".repeat(taken.max().unwrap_or(0)));
        let out = Ident(prefix.trim_end_matches('_').to_owned());
        Self { private: Ident(PRIVATE_MODULE.to_owned()), out, upper_prefix: prefix.to_ascii_uppercase(), prefix }
    }

    /// The name of a variable, a function or a macro.
    pub(crate) fn lower(&self, name: &str) -> Ident {
        Ident(text_of(self.lower_text(name)))
    }

    /// The same with a `number` after it.
    pub(crate) fn numbered(&self, name: &str, number: usize) -> Ident {
        Ident(text_of(self.lower_text((name, number))))
    }

    /// [`Self::lower`] as text.
    pub(crate) fn lower_text(&self, name: impl Part) -> impl Part {
        (&self.prefix, name)
    }

    /// The name of a type or a constant.
    pub(crate) fn upper_text(&self, name: impl Part) -> impl Part {
        (&self.upper_prefix, name)
    }

    /// [`Self::out`] as text.
    pub(crate) fn out_text(&self) -> &str {
        &self.prefix[..self.prefix.len() - 1]
    }

    /// The function that holds the body of `component`. `number` is unique in the file.
    pub(crate) fn writer(&self, component: &str, number: usize) -> String {
        let letters = component.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase());
        text_of(self.lower_text((String::from_iter(letters), "_", number)))
    }

    /// The type of the builder of `component`. It shows in rustc's messages, so it is plain unless that is taken.
    pub(crate) fn builder(&self, component: &str, is_taken: impl Fn(&str) -> bool) -> String {
        let plain = [component, BUILDER_SUFFIX].concat();
        if is_taken(&plain) { text_of(self.upper_text(plain)) } else { plain }
    }

    /// The builder's type parameters, where it is declared: [`builder_parameters`], unless a name is taken.
    pub(crate) fn tuples(&self, props: &[&str], is_taken: impl Fn(&str) -> bool) -> Vec<String> {
        let mut names = Vec::new();
        for (index, plain) in builder_parameters(props).enumerate() {
            let free = plain.filter(|name| !is_taken(name) && !names.contains(name));
            names.push(free.unwrap_or_else(|| text_of(self.upper_text(("S", index)))));
        }
        names
    }

    /// Whether `word` is spelt as the plain name of a builder or of its parameters is.
    pub(crate) fn could_be_in_builder(word: &str) -> bool {
        word.starts_with('_') || word.ends_with(BUILDER_SUFFIX)
    }
}

/// The literal of the number for the slot whose method is `method`, since a constant in a type cannot be a string.
///
/// This is FNV-1a. A tag and its component may come from different releases, so it must never change.
pub(crate) fn slot_number(method: &str) -> String {
    let hash = method.bytes().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    // clippy warns of a long literal with no separator.
    format!("0x{:04x}_{:04x}", hash >> 16, hash & 0xffff)
}
