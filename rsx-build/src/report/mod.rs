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

/// How serious a message is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// The build fails.
    Error,
    /// The build goes on.
    Warning,
    /// Background for another message.
    Note,
    /// A suggested fix.
    Help,
}

impl Level {
    /// The word that rustc prints for this level.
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
    /// How serious the message is.
    pub level: Level,
    /// An error code or a warning's name, shown in brackets.
    pub code: Option<String>,
    /// The headline.
    pub text: String,
    /// The pieces of source that the message points at.
    pub marks: Vec<Mark<'a>>,
    /// The position, where there is no text to mark.
    pub place: Option<Place>,
    /// Notes and suggestions.
    pub children: Vec<Message<'a>>,
    /// The replacements that surely mend it. They go into JSON, and are not drawn.
    pub edits: Vec<Mark<'a>>,
}

/// A piece of a source that a message points at.
pub struct Mark<'a> {
    /// The file that the range is in.
    pub source: &'a Source,
    /// The bytes that are marked. They are in bounds and on character boundaries; see [`Source::clamp`].
    pub range: Range<usize>,
    /// Whether this is the place of the error itself, and not of its context.
    pub is_primary: bool,
    /// The text under the mark.
    pub label: Option<String>,
    /// The text that a suggestion puts here.
    pub replacement: Option<String>,
}

impl<'a> Mark<'a> {
    /// A primary mark with no label, on the nearest range that can slice the text.
    pub fn new(source: &'a Source, range: Range<usize>) -> Self {
        Self { source, range: source.clamp(range), is_primary: true, label: None, replacement: None }
    }
}

impl<'a> Message<'a> {
    /// A message with only a headline.
    pub fn new(level: Level, text: impl Into<String>) -> Self {
        Self {
            level,
            code: None,
            text: text.into(),
            marks: Vec::new(),
            place: None,
            children: Vec::new(),
            edits: Vec::new(),
        }
    }

    /// The message for an error that has no span.
    pub fn from_error(error: &Error) -> Self {
        let help = error.help.iter();
        Self {
            place: error.place.clone(),
            children: help.map(|help| Self::new(Level::Help, help)).collect(),
            ..Self::new(Level::Error, &error.message)
        }
    }

    /// The message for a diagnostic that is about no source.
    pub fn without_source(diagnostic: &Diagnostic) -> Self {
        let level = match diagnostic.severity {
            Severity::Error => Level::Error,
            _ => Level::Warning,
        };
        let mut message = Self::new(level, shorten(&diagnostic.message));
        message.code = diagnostic.name.map(str::to_owned);
        if let Some(help) = &diagnostic.help {
            message.children.push(Self::new(Level::Help, shorten(help)));
        }
        message
    }

    /// The message for a diagnostic of the compiler about `source`.
    pub fn from_diagnostic(diagnostic: &Diagnostic, source: &'a Source) -> Self {
        let mut message = Self::without_source(diagnostic);
        let mut add_mark = |span: Span, is_primary, label: Option<&str>| {
            if span != Span::NONE {
                message.marks.push(Mark { is_primary, label: label.map(shorten), ..Mark::new(source, span.range()) });
            }
        };
        add_mark(diagnostic.span, true, diagnostic.label.as_deref());
        for other in &diagnostic.others {
            add_mark(other.span, false, Some(&other.message));
        }
        if message.marks.is_empty() {
            // The node came from a transform, so only the file is known.
            message.place = Some(Place { file: source.name().to_owned(), line: 1, column: 1 });
        }
        for edit in &diagnostic.edits {
            message.edits.push(Mark { replacement: Some(edit.text.clone()), ..Mark::new(source, edit.span.range()) });
        }
        message
    }

    /// The mark that gives the message its position.
    pub fn main_mark(&self) -> Option<&Mark<'a>> {
        let primary = self.marks.iter().find(|mark| mark.is_primary);
        primary.or(self.marks.first())
    }

    /// Where the message is, if it has a mark or a place.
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

/// An error as text, followed by an empty line.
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
