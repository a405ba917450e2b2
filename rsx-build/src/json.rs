//! Diagnostics in the JSON that rustc prints, which editors and CI tools already read.
//!
//! `cargo_metadata` has types of the same shape. They do not serve here, because they drop the fields that they do
//! not know, and `rsxc cargo` must pass on whatever a newer rustc adds.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::Place;
use crate::report::{self, Mark, Message, Source, Style};

/// A span quotes its lines only up to this size, or many errors on one huge line would each repeat it.
const MAX_QUOTED_BYTES: usize = 4096;

/// The fields of an object that its type does not name. They are written back as they were read.
pub type UnknownFields = serde_json::Map<String, serde_json::Value>;

/// An error or a warning, or one of its notes and suggestions.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Diagnostic {
    /// The title.
    pub message: String,
    /// The error's code, or the lint's name.
    pub code: Option<Code>,
    /// How severe it is.
    pub level: Level,
    /// The places that it points at.
    pub spans: Vec<Span>,
    /// Its notes and suggestions.
    pub children: Vec<Diagnostic>,
    /// The whole diagnostic as text for a terminal. Children have none.
    pub rendered: Option<String>,
    #[serde(flatten)]
    unknown: UnknownFields,
}

/// An error code such as `E0599`, or the name of a lint.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Code {
    /// The code or the name.
    pub code: String,
    explanation: Option<String>,
    #[serde(flatten)]
    unknown: UnknownFields,
}

/// How severe a diagnostic is.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Level {
    /// It fails the build.
    Error,
    /// It lets the build go on.
    Warning,
    /// It adds a fact.
    Note,
    /// It suggests a repair.
    Help,
    /// It closes a failed build, as "For more information…" does.
    FailureNote,
    /// Any other level, such as that of a crash in rustc.
    #[serde(untagged)]
    Other(String),
}

/// A range in a file. Lines and columns start at 1, columns count characters, and ends are exclusive.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Span {
    /// The path, which is absolute or starts at the workspace's root.
    pub file_name: String,
    /// The offset of the first byte.
    pub byte_start: usize,
    /// The offset after the last byte.
    pub byte_end: usize,
    /// The first line.
    pub line_start: usize,
    /// The last line.
    pub line_end: usize,
    /// The column in the first line.
    pub column_start: usize,
    /// The column in the last line.
    pub column_end: usize,
    /// Whether the mistake is here. The other spans give context.
    pub is_primary: bool,
    /// The text that is shown under the range.
    pub label: Option<String>,
    /// The text that a suggestion puts in the range.
    pub suggested_replacement: Option<String>,
    /// The macro call that produced the range.
    pub expansion: Option<Box<Expansion>>,
    /// How sure the suggestion is, such as `MachineApplicable`.
    pub suggestion_applicability: Option<String>,
    text: Vec<QuotedLine>,
    #[serde(flatten)]
    unknown: UnknownFields,
}

/// A macro call that a span comes from.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Expansion {
    /// The call.
    pub span: Span,
    /// The macro's name, such as `format!`.
    pub macro_decl_name: String,
    /// The macro's definition.
    pub def_site_span: Option<Span>,
    #[serde(flatten)]
    unknown: UnknownFields,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct QuotedLine {
    text: String,
    highlight_start: usize,
    highlight_end: usize,
    #[serde(flatten)]
    unknown: UnknownFields,
}

/// `value` as one line of JSON with sorted keys, and a line end.
pub fn line(value: &impl Serialize) -> String {
    // Only a map whose keys are not strings can fail, and diagnostics hold none.
    format!("{}\n", serde_json::to_value(value).unwrap_or_default())
}

impl Diagnostic {
    /// One of rsx's own messages, as rustc would print it.
    pub fn from_message(message: &Message) -> Self {
        Self {
            rendered: Some(message.render(Style::Plain)),
            unknown: UnknownFields::from_iter([("$message_type".to_owned(), "diagnostic".into())]),
            ..Self::without_rendering(message)
        }
    }

    fn without_rendering(message: &Message) -> Self {
        let marks = message.marks.iter().map(Span::from_mark);
        let mut children: Vec<_> = message.children.iter().map(Self::without_rendering).collect();
        if !message.edits.is_empty() {
            children.push(Self::suggestion(&message.edits));
        }
        Self {
            message: message.text.clone(),
            code: message.code.clone().map(|code| Code { code, explanation: None, unknown: UnknownFields::new() }),
            level: match message.level {
                report::Level::Error => Level::Error,
                report::Level::Warning => Level::Warning,
                report::Level::Note => Level::Note,
                report::Level::Help => Level::Help,
            },
            spans: marks.chain(message.place.iter().map(Span::from_place)).collect(),
            children,
            rendered: None,
            unknown: UnknownFields::new(),
        }
    }

    /// The child in which rustc gives a repair that a tool may make unasked.
    fn suggestion(edits: &[Mark]) -> Self {
        let span =
            |edit| Span { suggestion_applicability: Some("MachineApplicable".to_owned()), ..Span::from_mark(edit) };
        let help = Message::new(report::Level::Help, "make this change");
        Self { spans: edits.iter().map(span).collect(), ..Self::without_rendering(&help) }
    }

    /// The error's code, or the lint's name.
    pub fn code(&self) -> Option<&str> {
        Some(&self.code.as_ref()?.code)
    }

    /// The first span that shows the mistake itself.
    pub fn primary_span(&self) -> Option<&Span> {
        self.spans.iter().find(|span| span.is_primary)
    }
}

impl Level {
    /// The level as rustc spells it.
    pub fn name(&self) -> &str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
            Self::Help => "help",
            Self::FailureNote => "failure-note",
            Self::Other(name) => name,
        }
    }
}

impl Span {
    fn from_mark(mark: &Mark) -> Self {
        let mut span = Self {
            is_primary: mark.is_primary,
            label: mark.label.clone(),
            suggested_replacement: mark.replacement.clone(),
            suggestion_applicability: mark.replacement.as_ref().map(|_| "MaybeIncorrect".to_owned()),
            ..Self::default()
        };
        span.move_to(mark.source, mark.range.clone());
        span
    }

    /// A file that could not be decoded has no text, so the span has no byte offsets.
    fn from_place(place: &Place) -> Self {
        Self {
            file_name: place.file.clone(),
            line_start: place.line,
            line_end: place.line,
            column_start: place.column,
            column_end: place.column,
            is_primary: true,
            ..Self::default()
        }
    }

    /// The range in bytes.
    pub fn range(&self) -> Range<usize> {
        self.byte_start..self.byte_end
    }

    /// Points the span at `range` of `source`, and leaves its other fields as they are.
    pub fn move_to(&mut self, source: &Source, range: Range<usize>) {
        self.file_name = source.name().to_owned();
        self.byte_start = range.start;
        self.byte_end = range.end;
        (self.line_start, self.column_start) = source.position(range.start);
        (self.line_end, self.column_end) = source.position(range.end);
        self.text = quoted_lines(source, &range);
    }
}

fn quoted_lines(source: &Source, range: &Range<usize>) -> Vec<QuotedLine> {
    let first = source.line_of(range.start);
    let last = source.line_of(range.end);
    if source.line_range(last).end - source.line_range(first).start > MAX_QUOTED_BYTES {
        return Vec::new();
    }
    let quote = |line| {
        let line = source.line_range(line);
        let column = |offset: usize| source.position(offset.clamp(line.start, line.end)).1;
        QuotedLine {
            text: source.text()[line.clone()].to_owned(),
            highlight_start: column(range.start),
            highlight_end: column(range.end),
            unknown: UnknownFields::new(),
        }
    };
    (first..=last).map(quote).collect()
}
