//! One-line copies of the user's types, bounds and attributes, for the code that repeats a component's signature.

use proc_macro2::{TokenStream, TokenTree};
use rsx_analysis::Declaration;
use rsx_lexer::Bracket;
use rsx_parser::rust::{Attribute, Rust, Token, TokenKind, TokenRange};

use crate::splice::Splices;

/// A copy of `range`, for which rustc's messages are shown on the original.
pub(crate) fn copy(splices: &mut Splices<'_>, rust: &Rust<'_>, range: TokenRange) -> TokenTree {
    splices.copy(text(rust, range), rust.span(range))
}

/// A copy of an attribute, with `allow` in place of `expect`.
pub(crate) fn copy_attribute(splices: &mut Splices<'_>, rust: &Rust<'_>, attribute: &Attribute) -> TokenTree {
    let mut words = Vec::from_iter(rust[attribute.tokens].iter().map(word));
    if let Some(name @ &mut "expect") = words.get_mut(2) {
        *name = "allow";
    }
    splices.copy(join(&words), rust.span(attribute.tokens))
}

/// Copies of the component's attributes that have one of `names`.
pub(crate) fn copy_attributes(splices: &mut Splices<'_>, component: &Declaration<'_>, names: &[&str]) -> TokenStream {
    let rust = component.rust();
    let wanted =
        component.statement.attributes.iter().filter(|attribute| names.contains(&rust.attribute_name(attribute)));
    wanted.map(|attribute| copy_attribute(splices, rust, attribute)).collect()
}

/// The tokens on one line, without their comments.
pub(crate) fn text(rust: &Rust<'_>, range: TokenRange) -> String {
    join(rust[range].iter().map(word))
}

/// The text of a token. A closing bracket has it even if the source lacks the bracket.
pub(crate) fn word<'t>(token: &Token<'t>) -> &'t str {
    match token.kind {
        TokenKind::Close(Bracket::Round) => ")",
        TokenKind::Close(Bracket::Square) => "]",
        TokenKind::Close(Bracket::Curly) => "}",
        _ => token.as_str(),
    }
}

/// The words as Rust, spaced as a person would write a type.
pub(crate) fn join<'w, W: AsRef<str> + ?Sized + 'w>(words: impl IntoIterator<Item = &'w W>) -> String {
    let mut text = String::new();
    let mut previous = "";
    for word in words.into_iter().map(AsRef::as_ref) {
        let hugs_previous = match word {
            "," | ";" | ")" | "]" | ">" | ":" | "<" | "(" | "::" | "!" => {
                !matches!(previous, "," | ":" | "->" | "=" | "+")
            }
            // The reader has cut `>=` in two.
            "=" => previous == ">",
            _ => false,
        };
        if !hugs_previous && !matches!(previous, "" | "(" | "[" | "<" | "&" | "&&" | "::" | "#" | "?" | "*") {
            text.push(' ');
        }
        text.push_str(word);
        previous = word;
    }
    text
}
