//! One-line copies of the user's types, bounds and attributes, for the code that repeats a component's signature.

use rsx_analysis::Declaration;
use rsx_lexer::Bracket;
use rsx_parser::rust::{Attribute, Rust, Token, TokenKind, TokenRange};

use crate::mapped_text::{Part, each, mapped};
use crate::print::on_one_line;

/// A copy of `range`, for which rustc's messages are shown on the original.
pub(crate) fn copy(rust: &Rust<'_>, range: TokenRange) -> impl Part {
    mapped(text(rust, range), rust.span(range))
}

/// A copy of an attribute, with `allow` in place of `expect`.
pub(crate) fn attribute(rust: &Rust<'_>, attribute: &Attribute) -> impl Part {
    let mut words = Vec::from_iter(rust[attribute.tokens].iter().map(word));
    if let Some(name @ &mut "expect") = words.get_mut(2) {
        *name = "allow";
    }
    mapped(join(&words), rust.span(attribute.tokens))
}

/// Copies of the component's attributes that have one of `names`.
pub(crate) fn attributes(component: &Declaration<'_>, names: &[&str]) -> impl Part {
    let rust = component.rust();
    let wanted = component.statement.attributes.iter().filter(|own| names.contains(&rust.attribute_name(own)));
    each(wanted.map(|own| (attribute(rust, own), " ")))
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
    let mut words = words.into_iter().peekable();
    let mut text = String::with_capacity(if words.peek().is_some() { 32 } else { 0 });
    let mut previous = "";
    for word in words.map(AsRef::as_ref) {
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
    // A literal may have line ends in it.
    if text.bytes().any(|byte| matches!(byte, b'\n' | b'\r')) { on_one_line(&text) } else { text }
}
