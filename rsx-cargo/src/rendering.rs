//! Draws a mapped diagnostic again, since rustc's own drawing quotes the generated code.

use std::path::Path;

use serde_json::Value;

use super::files::Files;
use rsx_build::Place;
use rsx_build::report::{Level, Mark, Message, Style};

#[derive(Clone, Copy)]
pub struct Rendering {
    pub style: Style,
    /// One line for each diagnostic.
    pub is_short: bool,
}

pub(super) fn render(diagnostic: &Value, files: &Files, rendering: Rendering) -> String {
    let mut message = to_message(diagnostic, files);
    // As in rustc, a lint's name is in a note, not in the title.
    message.code.take_if(|code| !code.starts_with('E'));
    rendering.draw(&message)
}

impl Rendering {
    pub(super) fn draw(self, message: &Message) -> String {
        if !self.is_short {
            return message.render(self.style);
        }
        let code = message.code.as_ref().map(|code| format!("[{code}]"));
        let label = message.main_mark().and_then(|mark| mark.label.as_ref());
        format!(
            "{}{}{}: {}{}\n",
            message.location_prefix(),
            message.level.name(),
            code.unwrap_or_default(),
            message.text,
            label.map(|label| format!(": {label}")).unwrap_or_default(),
        )
    }
}

fn to_message<'a>(diagnostic: &Value, files: &'a Files) -> Message<'a> {
    let level = match diagnostic["level"].as_str().unwrap_or_default() {
        "warning" => Level::Warning,
        "help" => Level::Help,
        "note" | "failure-note" => Level::Note,
        _ => Level::Error,
    };
    let list = |field: &str| diagnostic[field].as_array().into_iter().flatten();
    let mut message = Message::new(level, text(&diagnostic["message"]).unwrap_or_default());
    message.code = text(&diagnostic["code"]["code"]);
    message.marks = list("spans").filter_map(|it| to_mark(it, files)).collect();
    if message.marks.is_empty() {
        // The standard library's text is not always installed.
        message.place = list("spans").find_map(to_place);
    }
    message.children = list("children").map(|it| to_message(it, files)).collect();
    message
}

pub(super) fn to_mark<'a>(span: &Value, files: &'a Files) -> Option<Mark<'a>> {
    // As in rustc, a place inside another crate's macro is shown by the call.
    let mut place = span;
    while place["expansion"].is_object() && is_foreign(place, files) {
        place = &place["expansion"]["span"];
    }
    let source = files.text(place["file_name"].as_str()?)?;
    Some(Mark {
        source,
        range: source.clamp(number(&place["byte_start"])?..number(&place["byte_end"])?),
        is_primary: span["is_primary"] == true,
        label: text(&span["label"]).filter(|label| !label.is_empty()),
        replacement: text(&span["suggested_replacement"]),
    })
}

fn is_foreign(span: &Value, files: &Files) -> bool {
    let name = span["file_name"].as_str().unwrap_or_default();
    let is_source = rsx_build::paths::syntax_of(Path::new(name)).is_some();
    files.text(name).is_none() || (Path::new(name).is_absolute() && !is_source)
}

fn to_place(span: &Value) -> Option<Place> {
    Some(Place {
        file: text(&span["file_name"])?,
        line: number(&span["line_start"])?,
        column: number(&span["column_start"])?,
    })
}

fn text(value: &Value) -> Option<String> {
    value.as_str().map(str::to_owned)
}

fn number(value: &Value) -> Option<usize> {
    value.as_u64()?.try_into().ok()
}
