//! Messages in rustc's style, for rsx's own diagnostics and for rustc's once they are mapped.

mod excerpt;
mod render;
mod source;

use std::ops::Range;

use rsx_lexer::Span;
use rsx_parser::{Diagnostic, Severity};

pub use render::Style;
pub use source::Source;

use crate::{Error, Place};

/// A diagnostic may quote a name, and a name may be megabytes long.
const MAX_TEXT_BYTES: usize = 600;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Error,
    Warning,
    Note,
    Help,
}

impl Level {
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
            Self::Help => "help",
        }
    }
}

/// One message, with its notes and suggestions as children.
pub struct Message<'a> {
    pub level: Level,
    /// An error code or a warning's name, shown in brackets.
    pub code: Option<String>,
    pub text: String,
    pub marks: Vec<Mark<'a>>,
    /// The position, where there is no text to mark.
    pub place: Option<Place>,
    pub children: Vec<Message<'a>>,
}

/// A piece of a source that a message points at.
pub struct Mark<'a> {
    pub source: &'a Source,
    /// In bounds and on character boundaries; see [`Source::clamp`].
    pub range: Range<usize>,
    pub is_primary: bool,
    pub label: Option<String>,
    /// The text that a suggestion puts here.
    pub replacement: Option<String>,
}

impl<'a> Message<'a> {
    pub fn new(level: Level, text: impl Into<String>) -> Self {
        Self { level, code: None, text: text.into(), marks: Vec::new(), place: None, children: Vec::new() }
    }

    pub fn from_error(error: &Error) -> Self {
        let help = error.help.iter();
        Self {
            place: error.place.clone(),
            children: help.map(|help| Self::new(Level::Help, help)).collect(),
            ..Self::new(Level::Error, &error.message)
        }
    }

    pub fn from_diagnostic(diagnostic: &Diagnostic, source: &'a Source) -> Self {
        let level = match diagnostic.severity {
            Severity::Error => Level::Error,
            _ => Level::Warning,
        };
        let mark = |span: Span, is_primary, label: Option<&str>| {
            (span != Span::NONE).then(|| Mark {
                source,
                range: source.clamp(span.range()),
                is_primary,
                label: label.map(shorten),
                replacement: None,
            })
        };
        let mut message = Self::new(level, shorten(&diagnostic.message));
        message.code = diagnostic.name.map(str::to_owned);
        let primary = mark(diagnostic.span, true, diagnostic.label.as_deref());
        let others = diagnostic.others.iter();
        let others = others.filter_map(|other| mark(other.span, false, Some(&other.message)));
        message.marks.extend(primary.into_iter().chain(others));
        if message.marks.is_empty() {
            // The node came from a transform, so only the file is known.
            message.place = Some(Place { file: source.name().to_owned(), line: 1, column: 1 });
        }
        let help = diagnostic.help.as_deref();
        let help = help.map(|help| Self::new(Level::Help, shorten(help)));
        message.children.extend(help);
        message
    }

    /// The mark that gives the message its position.
    pub fn main_mark(&self) -> Option<&Mark<'a>> {
        let primary = self.marks.iter().find(|mark| mark.is_primary);
        primary.or(self.marks.first())
    }

    pub fn position(&self) -> Option<Place> {
        let Some(mark) = self.main_mark() else {
            return self.place.clone();
        };
        let (line, column) = mark.source.position(mark.range.start);
        Some(Place { file: mark.source.name().to_owned(), line, column })
    }
}

/// All of a file's diagnostics as text, each followed by an empty line.
pub fn render_all(diagnostics: &[Diagnostic], source: &Source, style: Style) -> String {
    let render = |diagnostic| Message::from_diagnostic(diagnostic, source).render(style);
    diagnostics.iter().map(render).collect()
}

pub fn render_error(error: &Error, style: Style) -> String {
    Message::from_error(error).render(style)
}

/// "1 file" or "2 files".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Cuts the middle out, since the end often holds the fix.
fn shorten(text: &str) -> String {
    if text.len() <= MAX_TEXT_BYTES {
        return text.to_owned();
    }
    let head = text.floor_char_boundary(MAX_TEXT_BYTES / 2);
    let tail = text.ceil_char_boundary(text.len() - MAX_TEXT_BYTES / 2);
    format!("{}…{}", &text[..head], &text[tail..])
}
