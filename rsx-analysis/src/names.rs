//! How the names of files, props and slots are spelt in Rust.

use std::borrow::Cow;

use rsx_lexer::{is_identifier, is_keyword};

/// The identifier of the module for a file or a folder.
pub fn module_name(file_name: &str) -> String {
    let name: String = stem(file_name).chars().map(|c| if is_in_name(c) { c } else { '_' }).collect();
    match identifier(&name) {
        Some(identifier) => identifier,
        None if is_keyword(&name) => format!("{name}_"),
        None if name.is_empty() => "__".to_owned(),
        None => format!("_{name}"),
    }
}

/// The name of the component for a template with no signature.
pub fn component_name(file_name: &str) -> String {
    let name = pascal_case(stem(file_name).split(|c| c == '_' || !is_in_name(c)));
    if name.starts_with(char::is_uppercase) && name != "Self" { name } else { format!("Page{name}") }
}

/// The one spelling of a prop that may be written `first-name` or `first_name`, `type` or `r#type`.
pub fn prop_key(mut written: &str) -> Cow<'_, str> {
    while let Some(rest) = written.strip_prefix("r#") {
        written = rest;
    }
    if written.bytes().any(|byte| byte == b'-') { written.replace('-', "_").into() } else { written.into() }
}

/// The identifier for the prop that a tag writes so, if Rust can spell it.
pub fn prop_identifier(written: &str) -> Option<String> {
    identifier(&prop_key(written))
}

/// `page_header` for the tag `WithPageHeader`; `None` for a tag that is no slot.
pub fn slot_name(tag_name: &str) -> Option<String> {
    let name = tag_name.strip_prefix("With")?;
    if !name.starts_with(char::is_uppercase) || !is_identifier(name) {
        return None;
    }
    let words = camel_case_words(name).map(|word| word.chars().flat_map(char::to_lowercase).collect::<String>());
    Some(Vec::from_iter(words).join("_"))
}

/// `WithPageHeader` for the slot `page_header`.
pub fn slot_tag(slot: &str) -> String {
    format!("With{}", pascal_case(slot.trim_start_matches("r#").split('_')))
}

/// The method by which a tag reaches a builder's slot. A tag cannot show a `_` before a digit, so neither does this.
pub fn slot_method(slot: &str) -> String {
    let mut method = String::from("slot");
    for word in slot.trim_start_matches("r#").split('_').filter(|word| !word.is_empty()) {
        if !word.starts_with(char::is_numeric) {
            method.push('_');
        }
        method.push_str(word);
    }
    method
}

/// `WithPageHeader` for the method `slot_page_header`.
pub fn slot_tag_of_method(method: &str) -> String {
    slot_tag(method.strip_prefix("slot").unwrap_or(method))
}

/// `ui::List` for the tag `ui::List::<u8>`.
pub fn without_type_arguments(tag_name: &str) -> &str {
    tag_name.split_once("::<").map_or(tag_name, |(path, _)| path)
}

/// Whether `c` is a letter, a digit or `_`, which is enough to find where a name ends in some text.
pub fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Cuts before each upper-case letter that starts a word. An acronym is one word: `HTMLHead` has two.
pub fn camel_case_words(mut name: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let mut letters = name.char_indices().peekable();
        let (_, mut previous) = letters.next()?;
        let mut end = name.len();
        while let Some((at, letter)) = letters.next() {
            let ends_acronym = letters.peek().is_some_and(|(_, next)| next.is_lowercase());
            if letter.is_uppercase() && (!previous.is_uppercase() || ends_acronym) {
                end = at;
                break;
            }
            previous = letter;
        }
        let word;
        (word, name) = name.split_at(end);
        Some(word)
    })
}

/// The words as one, each with an upper-case first letter.
pub fn pascal_case<'w>(words: impl IntoIterator<Item = &'w str>) -> String {
    let mut name = String::new();
    for word in words {
        let mut letters = word.chars();
        if let Some(first) = letters.next() {
            name.extend(first.to_uppercase().chain(letters));
        }
    }
    name
}

pub(crate) fn identifier(name: &str) -> Option<String> {
    match name {
        "self" | "Self" | "super" | "crate" => None,
        _ if is_keyword(name) => Some(format!("r#{name}")),
        _ if is_identifier(name) => Some(name.to_owned()),
        _ => None,
    }
}

fn stem(file_name: &str) -> &str {
    file_name.split('.').next().unwrap_or_default()
}

/// Combining marks count, since some file systems store `é` as `e` and a mark.
fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\u{300}'..='\u{36F}' | '\u{3099}' | '\u{309A}')
}
