//! Types and bounds as flat lists of words, in which `>>` is two words and so can be cut between them.

use crate::rust::{Token, TokenKind};

pub(super) fn flatten<'a>(tokens: &[Token<'a>]) -> Vec<&'a str> {
    let mut words = Vec::with_capacity(tokens.len());
    push_all(tokens, &mut words);
    words
}

fn push_all<'a>(tokens: &[Token<'a>], words: &mut Vec<&'a str>) {
    for token in tokens {
        match (&token.kind, token.as_str()) {
            (TokenKind::Group(group), opener) => {
                words.push(opener);
                push_all(&group.inner.list, words);
                words.push(match opener {
                    "(" => ")",
                    "[" => "]",
                    _ => "}",
                });
            }
            (_, double @ ("<<" | ">>" | "&&")) => words.extend([&double[..1], &double[1..]]),
            (_, word) => words.push(word),
        }
    }
}

/// The words as Rust, spaced as a person would write a type.
pub(super) fn join(words: &[impl AsRef<str>]) -> String {
    let (mut text, mut previous) = (String::new(), "");
    for word in words.iter().map(AsRef::as_ref) {
        let hugs_previous = matches!(word, "," | ";" | ")" | "]" | ">" | ":" | "<" | "(" | "::" | "!")
            && !matches!(previous, "," | ":" | "->" | "=" | "+");
        if !(hugs_previous || matches!(previous, "" | "(" | "[" | "<" | "&" | "::" | "#" | "?" | "*")) {
            text.push(' ');
        }
        text.push_str(word);
        previous = word;
    }
    text
}

/// The index of the first word, outside all brackets, that is one of `stops` or closes a bracket that is not open.
pub(super) fn end(words: &[&str], stops: &[&str]) -> usize {
    let (mut brackets, mut angles) = (0_usize, 0_usize);
    for (at, &word) in words.iter().enumerate() {
        match word {
            _ if brackets + angles == 0 && stops.contains(&word) => return at,
            "(" | "[" | "{" => brackets += 1,
            ")" | "]" | "}" if brackets == 0 => return at,
            ")" | "]" | "}" => brackets -= 1,
            "<" if brackets == 0 => angles += 1,
            ">" if brackets == 0 && angles == 0 => return at,
            ">" if brackets == 0 => angles -= 1,
            _ => {}
        }
    }
    words.len()
}

/// The items of a list with commas.
pub(super) fn split<'w, 'a>(mut words: &'w [&'a str]) -> Vec<&'w [&'a str]> {
    let mut items = Vec::new();
    while !words.is_empty() {
        let (item, rest) = words.split_at(end(words, &[","]));
        items.extend((!item.is_empty()).then_some(item));
        words = rest.get(1..).unwrap_or_default();
    }
    items
}

/// The last name of a type that is a path, and its arguments: `Option` and `T` for `std::option::Option<T>`.
pub(super) fn path_type<'w, 'a>(words: &'w [&'a str]) -> Option<(&'a str, &'w [&'a str])> {
    let (path, arguments) = words.split_at(words.iter().position(|&word| word == "<").unwrap_or(words.len()));
    let is_path =
        path.iter().all(|&word| word == "::" || (rsx_lexer::is_identifier(word) && !matches!(word, "impl" | "dyn")));
    let name = path.iter().rfind(|&&word| word != "::").filter(|_| is_path)?;
    match arguments {
        [] => Some((name, &[])),
        ["<", inner @ .., ",", ">"] | ["<", inner @ .., ">"] => Some((name, inner)),
        _ => None,
    }
}
