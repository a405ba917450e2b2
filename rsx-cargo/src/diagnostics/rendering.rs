//! Draws a mapped diagnostic again, because rustc's own drawing quotes the generated code.

use std::path::Path;

use rsx_build::Place;
use rsx_build::paths;
use rsx_build::report::{self, Mark, Message, Style};

use crate::diagnostics::Files;
use crate::{Diagnostic, Level, Span};

/// How diagnostics are drawn as text.
#[derive(Clone, Copy)]
pub struct Rendering {
    /// Whether the text has colours.
    pub style: Style,
    /// Whether each diagnostic takes one line.
    pub is_short: bool,
}

impl Rendering {
    /// The argument that makes cargo print JSON, and draw the diagnostics that are not mapped in the same way.
    pub fn message_format(self) -> String {
        let mut argument = String::from("--message-format=json");
        if self.is_short {
            argument += ",json-diagnostic-short";
        }
        if self.style == Style::Colored {
            argument += ",json-diagnostic-rendered-ansi";
        }
        argument
    }

    pub(super) fn render(self, diagnostic: &Diagnostic, files: &Files) -> String {
        let mut message = to_message(diagnostic, files);
        // As in rustc, a lint's name is in a note and not in the title.
        message.code.take_if(|code| !code.starts_with('E'));
        self.draw(&message)
    }

    pub(crate) fn draw(self, message: &Message) -> String {
        if !self.is_short {
            return message.render(self.style);
        }
        let mut line = message.location_prefix() + message.level.name();
        if let Some(code) = &message.code {
            line += &format!("[{code}]");
        }
        line += &format!(": {}", message.text);
        if let Some(label) = message.main_mark().and_then(|mark| mark.label.as_ref()) {
            line += &format!(": {label}");
        }
        line + "\n"
    }
}

fn to_message<'a>(diagnostic: &Diagnostic, files: &'a Files) -> Message<'a> {
    let level = match diagnostic.level {
        Level::Error | Level::Other(_) => report::Level::Error,
        Level::Warning => report::Level::Warning,
        Level::Note | Level::FailureNote => report::Level::Note,
        Level::Help => report::Level::Help,
    };
    let mut message = Message::new(level, &diagnostic.message);
    message.code = diagnostic.code().map(str::to_owned);
    message.marks = diagnostic.spans.iter().filter_map(|span| to_mark(span, files)).collect();
    // The standard library's text is not always installed.
    if message.marks.is_empty()
        && let Some(span) = diagnostic.spans.first()
    {
        message.place = Some(Place { file: span.file_name.clone(), line: span.line_start, column: span.column_start });
    }
    message.children = diagnostic.children.iter().map(|child| to_message(child, files)).collect();
    message
}

fn to_mark<'a>(span: &Span, files: &'a Files) -> Option<Mark<'a>> {
    // As in rustc, a place inside another crate's macro is shown by the call.
    let mut place = span;
    while let Some(expansion) = &place.expansion
        && is_in_other_crate(place, files)
    {
        place = &expansion.span;
    }
    let source = files.text(&place.file_name)?;
    Some(Mark {
        source,
        range: source.clamp(place.range()),
        is_primary: span.is_primary,
        label: span.label.clone().filter(|label| !label.is_empty()),
        replacement: span.suggested_replacement.clone(),
    })
}

fn is_in_other_crate(span: &Span, files: &Files) -> bool {
    let path = Path::new(&span.file_name);
    let is_source = paths::syntax_of(path).is_some();
    files.text(&span.file_name).is_none() || (path.is_absolute() && !is_source)
}
