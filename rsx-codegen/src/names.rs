//! The Rust names for files, props and slots.

use rsx_lexer::{is_identifier, is_keyword};

/// The identifier of the module for a file or a folder.
///
/// ```
/// use rsx_codegen::module_name;
///
/// assert_eq!(module_name("user-list.html.rsxt"), "user_list");
/// assert_eq!(module_name("type.rsx"), "r#type");
/// assert_eq!(module_name("404.rsxt"), "_404");
/// ```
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
///
/// ```
/// assert_eq!(rsx_codegen::component_name("user_list.html.rsxt"), "UserList");
/// ```
pub fn component_name(file_name: &str) -> String {
    let words = stem(file_name).split(|c| c == '_' || !is_in_name(c));
    let name: String = words.flat_map(capitalised).collect();
    if name.starts_with(char::is_uppercase) && name != "Self" { name } else { format!("Page{name}") }
}

/// The setter for the prop that a tag calls `name`, if Rust can spell it.
pub(crate) fn prop_name(name: &str) -> Option<String> {
    identifier(&name.trim_start_matches("r#").replace('-', "_"))
}

/// `page_header` for the tag `WithPageHeader`; `None` for a tag that is no slot.
pub(crate) fn slot_name(tag_name: &str) -> Option<String> {
    let name =
        tag_name.strip_prefix("With").filter(|name| name.starts_with(char::is_uppercase) && is_identifier(name))?;
    let letters: Vec<char> = name.chars().collect();
    let mut snake = String::new();
    for (at, letter) in letters.iter().enumerate() {
        // An acronym is one word: `WithHTMLHead` fills `html_head`.
        let ends_acronym = || letters.get(at + 1).is_some_and(|next| next.is_lowercase());
        if at > 0 && letter.is_uppercase() && (!letters[at - 1].is_uppercase() || ends_acronym()) {
            snake.push('_');
        }
        snake.extend(letter.to_lowercase());
    }
    Some(snake)
}

/// The builder's method that reaches a slot. A tag cannot show a `_` before a digit, so neither does this.
pub(crate) fn slot_method(slot: &str) -> String {
    let mut method = String::from("slot");
    for word in slot.trim_start_matches("r#").split('_').filter(|word| !word.is_empty()) {
        method.extend((!word.starts_with(char::is_numeric)).then_some('_'));
        method.push_str(word);
    }
    method
}

fn identifier(name: &str) -> Option<String> {
    match name {
        "self" | "Self" | "super" | "crate" => None,
        _ if is_keyword(name) => Some(format!("r#{name}")),
        _ => is_identifier(name).then(|| name.to_owned()),
    }
}

fn stem(file_name: &str) -> &str {
    file_name.split('.').next().unwrap_or_default()
}

/// Combining marks count, since some file systems store `é` as `e` and a mark.
fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\u{300}'..='\u{36F}' | '\u{3099}' | '\u{309A}')
}

fn capitalised(word: &str) -> impl Iterator<Item = char> {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters)
}
