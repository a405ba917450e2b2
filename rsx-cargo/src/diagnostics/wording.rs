//! Puts a diagnostic in the user's words: components, props and slots, not their builders.

use crate::Diagnostic;
use crate::diagnostics::{Files, rendering};

/// Generated names start with this, in either case.
const GENERATED: &str = "__rsx";
const RUNTIME_INTERNALS: &str = "rsx::__private";
/// The builder of the component `Card` is `CardProps`, in an unnamed constant.
pub const BUILDER_SUFFIX: &str = "Props";

pub(super) fn reword(diagnostic: &mut Diagnostic, files: &Files) {
    let title = misuse_of_component(diagnostic, files).or_else(|| not_a_component(diagnostic, files));
    if let Some(title) = title {
        diagnostic.message = title;
        for span in &mut diagnostic.spans {
            span.label = if span.is_primary { None } else { Some("it is defined here".to_owned()) };
        }
    }
    tidy(diagnostic, files);
}

/// A tag's props, slots and children are all calls of a builder's methods.
fn misuse_of_component(diagnostic: &Diagnostic, files: &Files) -> Option<String> {
    let (method, rest) = diagnostic.message.strip_prefix("no method named `")?.split_once("` found for struct `")?;
    let path = rest.split(['<', '`']).next()?;
    let component = component_of(path.rsplit("::").next()?, files)?;
    // The user may have a type of the builder's name elsewhere.
    marked_texts(diagnostic, files).find(|&text| text == component)?;
    Some(missing_method(component, method))
}

/// What it means for a tag that its component's builder lacks `method`.
pub fn missing_method(component: &str, method: &str) -> String {
    match (method, method.strip_prefix("slot_")) {
        ("children", _) => format!("`<{component}>` takes no children"),
        ("attrs", _) => format!("`<{component}>` takes no `attrs`"),
        (_, Some(slot)) => format!("`<{component}>` has no slot `{slot}`"),
        _ => format!("`<{component}>` has no prop `{method}`"),
    }
}

/// A tag calls `builder`, though the user never wrote that word.
fn not_a_component(diagnostic: &Diagnostic, files: &Files) -> Option<String> {
    let title = &diagnostic.message;
    let rest = title.strip_prefix("no function or associated item named `builder` found for ")?;
    let name = rest.split('`').nth(1)?;
    let is_tag = marked_texts(diagnostic, files).all(|text| text != "builder");
    is_tag.then(|| format!("`{name}` is not a component: it has no `#[component]` and no `builder`"))
}

fn marked_texts<'a>(diagnostic: &'a Diagnostic, files: &'a Files) -> impl Iterator<Item = &'a str> {
    let spans = diagnostic.spans.iter();
    let marks = spans.filter_map(|span| rendering::to_mark(span, files));
    marks.map(|mark| &mark.source.text()[mark.range])
}

fn tidy(diagnostic: &mut Diagnostic, files: &Files) {
    rename(&mut diagnostic.message, files);
    for span in &mut diagnostic.spans {
        if let Some(label) = &mut span.label {
            rename(label, files);
        }
        span.label.take_if(|label| is_internal(label));
    }
    for child in &mut diagnostic.children {
        tidy(child, files);
    }
    // Where a bound on an internal trait stands is of no use once the trait is not named.
    let is_about_internals = diagnostic.children.iter().any(|child| is_internal(&child.message));
    diagnostic.children.retain(|child| {
        let is_its_bound = is_about_internals && child.message.starts_with("required by a bound");
        !is_its_bound && !is_internal(&child.message)
    });
}

/// Whether `text` holds a name that only generated code uses.
pub(super) fn is_internal(text: &str) -> bool {
    text.contains(RUNTIME_INTERNALS) || text.to_ascii_lowercase().contains(GENERATED)
}

/// Replaces each generated name that stands for one of the user's.
fn rename(text: &mut String, files: &Files) {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let (mut renamed, mut rest) = (String::new(), text.as_str());
    while let Some(start) = rest.find(is_in_word) {
        renamed += &rest[..start];
        let length = rest[start..].find(|c| !is_in_word(c));
        let word;
        (word, rest) = rest[start..].split_at(length.unwrap_or(rest.len() - start));
        let is_builder_like = renamed.ends_with("_::") || after_type_arguments(rest) != rest;
        if let Some(component) = component_of(word, files).filter(|_| is_builder_like) {
            if renamed.ends_with("_::") {
                renamed.truncate(renamed.len() - "_::".len());
            }
            renamed += component;
            rest = after_type_arguments(rest);
        } else if !word.starts_with(GENERATED) {
            renamed += word;
        } else if renamed.ends_with('\'') {
            renamed += "_";
        } else if let Some(name) = function_of(word, files) {
            renamed += name;
        } else if renamed.ends_with("::") {
            // A builder's own method: the component's name before it says enough.
            renamed.truncate(renamed.len() - "::".len());
        } else {
            renamed += word;
        }
    }
    *text = renamed + rest;
}

/// The component whose builder is called `word`, unless the user has a type of that name too.
fn component_of<'a>(word: &'a str, files: &Files) -> Option<&'a str> {
    let component = word.strip_suffix(BUILDER_SUFFIX)?;
    let definition = format!("struct {word}");
    let mut generated = files.generated();
    let is_builder =
        generated.any(|file| file.code.text().contains(&definition) && !file.source.text().contains(&definition));
    is_builder.then_some(component)
}

/// The user's name for the function that holds a component's body.
fn function_of<'a>(word: &str, files: &'a Files) -> Option<&'a str> {
    files.generated().find_map(|file| {
        let start = file.code.text().find(&format!("fn {word}"))? + "fn ".len();
        let range = file.map.to_source_range(start..start + word.len())?;
        let name = file.source.text().get(range)?;
        let is_same = word.contains(&name.to_lowercase());
        (is_same && rsx_lexer::is_identifier(name)).then_some(name)
    })
}

fn after_type_arguments(text: &str) -> &str {
    let arguments = text.strip_prefix("::").unwrap_or(text);
    if !arguments.starts_with('<') {
        return text;
    }
    let mut depth = 0;
    for (at, character) in arguments.char_indices() {
        match character {
            '<' => depth += 1,
            '>' if !arguments[..at].ends_with('-') => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return &arguments[at + 1..];
        }
    }
    text
}
