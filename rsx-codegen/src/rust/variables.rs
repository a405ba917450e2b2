//! The names in some Rust that could be local variables.

use super::{Token, TokenKind};
use crate::markup::Markup;

/// Calls `found` with each name in `tokens` that is not a field, a method, a macro or part of a path.
pub(crate) fn in_rust<'a>(tokens: &[Token<'a>], found: &mut dyn FnMut(&'a str)) {
    for (at, token) in tokens.iter().enumerate() {
        match &token.kind {
            TokenKind::Group(group) => in_rust(&group.inner.list, found),
            TokenKind::Tag(markup) => in_markup(markup, found),
            TokenKind::Literal => in_format_string(token.as_str(), found),
            TokenKind::Word if token.is_name() || token.is("self") => {
                let is_member = at > 0 && matches!(tokens[at - 1].as_str(), "." | "::");
                let is_prefix = tokens.get(at + 1).is_some_and(|next| matches!(next.as_str(), "::" | "!"));
                let is_variant = matches!(token.as_str(), "_" | "Some" | "None" | "Ok" | "Err");
                if !(is_member || is_prefix || is_variant) {
                    found(token.as_str().trim_start_matches("r#"));
                }
            }
            _ => {}
        }
    }
}

pub(crate) fn in_markup<'a>(markup: &Markup<'a>, found: &mut dyn FnMut(&'a str)) {
    markup.for_each_code(&mut |code| in_rust(&code.tokens.list, found));
}

fn in_format_string<'a>(literal: &'a str, found: &mut dyn FnMut(&'a str)) {
    for argument in literal.split('{').skip(1).filter_map(|rest| rest.split_once('}')) {
        let names = argument.0.split(|c: char| !c.is_alphanumeric() && c != '_');
        names.filter(|name| rsx_lexer::is_identifier(name)).for_each(&mut *found);
    }
}
