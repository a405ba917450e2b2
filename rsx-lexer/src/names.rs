//! The names of tags, and Rust's identifiers.

/// Whether `word` is a keyword of Rust in edition 2021 or 2024, reserved ones included.
#[rustfmt::skip]
pub fn is_keyword(word: &str) -> bool {
    // A match on bytes branches on each in turn, where one on text would try each word.
    matches!(
        word.as_bytes(),
        b"as" | b"async" | b"await" | b"break" | b"const" | b"continue" | b"crate" | b"dyn" | b"else"
            | b"enum" | b"extern" | b"false" | b"fn" | b"for" | b"if" | b"impl" | b"in" | b"let" | b"loop" | b"match"
            | b"mod" | b"move" | b"mut" | b"pub" | b"ref" | b"return" | b"self" | b"Self" | b"static" | b"struct"
            | b"super" | b"trait" | b"true" | b"type" | b"unsafe" | b"use" | b"where" | b"while" | b"abstract"
            | b"become" | b"box" | b"do" | b"final" | b"gen" | b"macro" | b"override" | b"priv" | b"try" | b"typeof"
            | b"unsized" | b"virtual" | b"yield"
    )
}

/// Whether `word` is spelt like a Rust identifier, raw or not. Keywords are.
pub fn is_identifier(word: &str) -> bool {
    let name = word.strip_prefix("r#").unwrap_or(word);
    let continues = |c: char| c.is_ascii_alphanumeric() || c == '_' || !(c.is_ascii() || c.is_whitespace());
    name != "_" && name.starts_with(|c: char| c.is_alphabetic() || c == '_') && name.chars().all(continues)
}

/// Whether the last `::` segment of a tag's name starts with an upper-case letter.
///
/// ```
/// assert!(rsx_lexer::is_component_name("ui::List::<u8>"));
/// assert!(!rsx_lexer::is_component_name("clipPath"));
/// ```
pub fn is_component_name(name: &str) -> bool {
    if !name.bytes().any(|byte| byte == b':') {
        return name.starts_with(char::is_uppercase);
    }
    let path = without_arguments(name);
    let last = path.as_bytes().windows(2).rposition(|pair| pair == b"::").map_or(0, |at| at + 2);
    path[last..].starts_with(char::is_uppercase)
}

/// Whether an end tag named `end` is the right one for a tag named `start`.
pub fn names_match(start: &str, end: &str) -> bool {
    if !is_component_name(start) {
        return start.eq_ignore_ascii_case(end);
    }
    let unspaced = |name: &'_ str| name.split_whitespace().collect::<String>();
    end == without_arguments(start) || (end.ends_with('>') && unspaced(start) == unspaced(end))
}

/// The name in an end tag such as `</p >`.
pub fn end_tag_name(end_tag: &str) -> &str {
    let inside = end_tag.strip_prefix("</").unwrap_or(end_tag);
    &inside[..name_length(inside)]
}

fn without_arguments(name: &str) -> &str {
    name.split_once('<').map_or(name, |(path, _)| path.trim_end_matches(':'))
}

/// Whether `text`, which follows a `<`, starts with a tag's name or a fragment's `>`.
///
/// A browser reads `<é` as text, so beyond ASCII only a component's name starts a tag, or any name in XML.
pub(crate) fn starts_tag(text: &str, xml: bool) -> bool {
    let Some(first) = text.chars().next() else {
        return false;
    };
    let is_path = || {
        let path = without_arguments(&text[..name_length(text)]);
        is_component_name(path) && path.trim_start_matches("::").split("::").all(is_identifier)
    };
    first.is_ascii_alphabetic() || first == '>' || (xml && first.is_alphabetic()) || is_path()
}

/// The length of the tag's name that `text` starts with, type arguments included.
pub(crate) fn name_length(text: &str) -> usize {
    let ends_name =
        |byte: u8| byte.is_ascii_whitespace() || matches!(byte, b'/' | b'<' | b'>' | b'{' | b'}' | b'=' | b'"' | b'\'');
    let path = text.bytes().position(ends_name).unwrap_or(text.len());
    if text[..path].ends_with("::") { path + arguments_length(&text[path..]).unwrap_or(0) } else { path }
}

fn arguments_length(text: &str) -> Option<usize> {
    // Keeps a file full of unclosed arguments linear.
    const LONGEST: usize = 1024;
    let (mut depth, mut previous) = (0_usize, 0);
    for (at, byte) in text.bytes().take(LONGEST).enumerate() {
        match byte {
            b'<' => depth += 1,
            b'>' if previous != b'-' => depth = depth.checked_sub(1)?,
            b'/' | b'"' => return None,
            _ => {}
        }
        if depth == 0 {
            return (at > 0).then_some(at + 1);
        }
        previous = byte;
    }
    None
}
