//! Names that rustc cannot find, where rsx knows what was meant.

use super::{Advice, Context, Error, Kind, code, error_at, help, type_names};

const PRELUDE: [&str; 4] = ["Attrs", "Children", "Html", "Render"];

pub(super) fn explain<'a>(error: &Error<'a>, context: Context<'a>) -> Option<Advice<'a>> {
    if !matches!(error.code, code::NO_VALUE | code::NO_TYPE | code::NO_TRAIT | code::NO_STRUCT | code::NO_PATH) {
        return None;
    }
    let source = context.source;
    let range = context.source_range(&error.range)?;
    // The place does not show the name in a builder's copy of a type. A second name would be a module's.
    let [name] = Vec::from_iter(type_names::quoted(error.title))[..] else {
        return None;
    };
    if PRELUDE.contains(&name) {
        let mut message = error_at(source, range, format!("cannot find `{name}`"));
        message.children.push(help("add `use rsx::prelude::*;` to this module"));
        return Some(Advice { message, kind: Kind::Prelude });
    }
    // A name that can be imported is likelier to be Rust.
    if error.replacements.iter().any(|text| text.starts_with("use ")) {
        return None;
    }
    let words = source.facts().bare_words.iter().find(|words| words.range.start == range.start)?;
    let text = source.text().get(words.range.clone()).filter(|text| !text.contains('\n')).unwrap_or("…");
    let mut message = error_at(source, words.range.clone(), format!("cannot find `{name}`, which is read as Rust"));
    let quoted = if text == name { format!(", or in quotes, `\"{name}\"`") } else { String::new() };
    message.children.push(help(format!("if it is text, put it in a fragment, `<>{text}</>`{quoted}")));
    Some(Advice { message, kind: Kind::Words { hole: words.hole } })
}
