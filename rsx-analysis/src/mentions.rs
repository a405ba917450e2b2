//! The words in some code that could be variables, found from its tokens alone.

use rsx_parser::rust::{Pattern, TokenKind, TokenRange};

use crate::names::is_in_word;
use crate::{Code, Markup};

/// The names that `pattern` binds, without their `r#`.
pub(crate) fn bound_names<'t>(code: &'t Code<'t>, pattern: &'t Pattern) -> impl Iterator<Item = &'t str> {
    pattern.bindings.iter().filter_map(|binding| variable_name(code.rust.text(binding.name)))
}

/// Calls `found` with every name in `code` that could be a variable, whether it is declared or used there.
pub(crate) fn for_each_mention<'t>(code: &'t Code<'t>, found: &mut dyn FnMut(&'t str)) {
    own_mentions(code, code.rust.root.inside, found);
    for markup in &code.tags {
        for_each_mention_in_tag(markup, found);
    }
}

pub(crate) fn for_each_mention_in_tag<'t>(markup: &'t Markup<'t>, found: &mut dyn FnMut(&'t str)) {
    markup.for_each_tag(&mut |tag| tag.own_code().for_each(|code| own_mentions(code, code.rust.root.inside, found)));
}

/// Leaves out fields, methods, macros and the parts of longer paths.
pub(crate) fn own_mentions<'t>(code: &'t Code<'t>, range: TokenRange, found: &mut dyn FnMut(&'t str)) {
    let rust = &code.rust;
    for index in range.indices() {
        let token = &rust.tokens[index];
        if token.kind == TokenKind::Literal {
            format_arguments(token.as_str()).for_each(&mut *found);
        } else if token.is_name() || token.is("self") {
            let is_member = index > 0 && matches!(rust.text(index - 1), "." | "::");
            let is_prefix = matches!(rust.text(index + 1), "::" | "!");
            if !is_member
                && !is_prefix
                && let Some(name) = variable_name(token.as_str())
            {
                found(name);
            }
        }
    }
}

pub(crate) fn variable_name(word: &str) -> Option<&str> {
    if matches!(word, "_" | "Some" | "None" | "Ok" | "Err") { None } else { Some(word.trim_start_matches("r#")) }
}

/// The names that `literal` would capture if it were a format string.
fn format_arguments(literal: &str) -> impl Iterator<Item = &str> {
    let placeholders = literal.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    let words = placeholders.flat_map(|inside| inside.split(|c| !is_in_word(c)));
    words.filter(|word| rsx_lexer::is_identifier(word))
}
