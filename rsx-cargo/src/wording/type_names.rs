//! Reads the names of types in an error's text.
//!
//! Neither rustc nor rust-analyzer gives a type in a field of its own, and only its type tells a `Result` from any other
//! value that a hole cannot write. So this reads what stands in backticks, and never the words around it.

use rsx_analysis::names::is_in_word;

/// Each piece of code that `text` quotes.
pub(super) fn quoted(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

/// Each name in the code that `text` quotes.
pub(crate) fn names(text: &str) -> impl Iterator<Item = &str> {
    quoted(text).flat_map(|code| code.split(|character| !is_in_word(character))).filter(|name| !name.is_empty())
}

/// `Option<&String>` for `Option<&std::string::String>`. Rustc prints a path where a name is not unique.
pub(super) fn without_paths(type_name: &str) -> String {
    let mut short = String::new();
    for part in type_name.split("::") {
        short.truncate(short.trim_end_matches(is_in_word).len());
        short += part;
    }
    short
}

/// `T` for `wrapper<T>`.
pub(super) fn inside<'t>(type_name: &'t str, wrapper: &str) -> Option<&'t str> {
    type_name.strip_prefix(wrapper)?.strip_prefix('<')?.strip_suffix('>')
}

/// `A<B, C>` for `A<B, C>, D>…`.
pub(super) fn first_argument(arguments: &str) -> &str {
    let mut depth = 0;
    for (offset, character) in arguments.char_indices() {
        match character {
            '<' | '(' | '[' => depth += 1,
            '>' | ')' | ']' if depth > 0 => depth -= 1,
            ',' | '>' if depth == 0 => return &arguments[..offset],
            _ => {}
        }
    }
    arguments
}

/// The type behind any references.
pub(super) fn referent(type_name: &str) -> &str {
    type_name.trim_start_matches('&').trim_start_matches("mut ")
}

pub(super) fn is_result(type_name: &str) -> bool {
    inside(referent(type_name), "Result").is_some()
}

pub(super) fn is_future(type_name: &str) -> bool {
    let type_name = referent(type_name);
    let unboxed = inside(type_name, "Pin").and_then(|pinned| inside(pinned, "Box")).unwrap_or(type_name);
    let starts = ["impl Future<", "dyn Future<", "{async ", "Ready<"];
    starts.iter().any(|start| unboxed.trim_start_matches('(').starts_with(start))
}

/// Whether it is a slice, or one of the standard library's collections.
pub(super) fn is_collection(type_name: &str) -> bool {
    let type_name = referent(type_name);
    let collections = ["Vec", "VecDeque", "HashMap", "HashSet", "BTreeMap", "BTreeSet"];
    type_name.starts_with('[') || collections.iter().any(|name| inside(type_name, name).is_some())
}
