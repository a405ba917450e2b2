//! The user's text must keep its lines and be mapped, so it goes beside the generated code, and a placeholder goes in it.

use std::borrow::Cow;
use std::ops::Range;

use rsx_lexer::lex_rust;
use rsx_parser::rust::{Text, doc_comment};
use rsx_parser::{LineIndex, Span};

use crate::PieceKind;
use crate::mapped_text::MappedText;
use crate::tokens::Placeholder;

/// Text that comes from, or stands for, a part of the source.
pub(crate) struct Splice<'t> {
    pub text: Cow<'t, str>,
    pub origin: Origin,
    pub placement: Placement,
    /// The length of the first line of `text`.
    pub width: usize,
    /// The first and the last line of its source, if it must start on the first.
    pub lines: Option<(u32, u32)>,
    /// In the compiler's own text, the stretches that stand for some source.
    pub pieces: Vec<(Range<usize>, Origin)>,
}

impl Splice<'_> {
    pub(crate) fn has_line_end(&self) -> bool {
        self.width < self.text.len()
    }
}

/// What the source map will say of a splice.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    pub kind: PieceKind,
    pub span: Span,
    /// The name of the tag or the component that it belongs to.
    pub owner: Span,
}

impl From<Span> for Origin {
    fn from(span: Span) -> Self {
        PieceKind::Scaffolding.at(span)
    }
}

impl PieceKind {
    pub(crate) fn at(self, span: Span) -> Origin {
        Origin { kind: self, span, owner: Span::NONE }
    }

    /// A piece that stands for the name of its own tag or component.
    pub(crate) fn at_name(self, name: Span) -> Origin {
        self.at(name).of(name)
    }
}

impl Origin {
    pub(crate) fn of(self, owner: Span) -> Self {
        Self { owner, ..self }
    }
}

/// On which line a splice is printed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Placement {
    /// It is the user's own text, and goes on its line.
    Own,
    /// It stands for some source, and goes on that line.
    Anchor,
    /// It stands for some source, and goes on whatever line the printer has reached.
    Copy,
    /// It is the compiler's own.
    Fixed,
    /// It is the literal of a gap, which `rsxc dev` can replace.
    Gap,
    /// It is a line end after the last of the source.
    LineEnd,
    /// It is the line end after which nothing has a line of its own, so that the code can be laid out freely.
    Appendix,
}

/// The splices of one file. Each method that adds one returns its placeholder.
pub(crate) struct Splices<'t> {
    source: &'t str,
    lines: &'t LineIndex,
    list: Vec<Splice<'t>>,
    /// The line on which the last splice that has one ends. Most often the next starts there, or on the next line.
    line: usize,
}

impl<'t> Splices<'t> {
    pub(crate) fn new(source: &'t str, lines: &'t LineIndex) -> Self {
        Self { source, lines, list: Vec::with_capacity(source.len() / 6), line: 0 }
    }

    pub(crate) fn add(&mut self, text: impl Into<Cow<'t, str>>, origin: Origin, placement: Placement) -> Placeholder {
        let text = text.into();
        let width = first_line_length(&text);
        let has_own_line = placement != Placement::Copy && !origin.span.is_none();
        let lines = if has_own_line { Some(self.lines_of(origin.span)) } else { None };
        self.push(Splice { text, origin, placement, width, lines, pieces: Vec::new() })
    }

    fn lines_of(&mut self, span: Span) -> (u32, u32) {
        let first = self.line_of(span.start as usize);
        (first, self.line_of(span.end as usize))
    }

    fn line_of(&mut self, offset: usize) -> u32 {
        let start = |later: usize| self.lines.line_start(self.line + later);
        if offset < start(0) || offset >= start(2) {
            self.line = self.lines.line_of(offset);
        } else if offset >= start(1) {
            self.line += 1;
        }
        self.line as u32
    }

    fn push(&mut self, splice: Splice<'t>) -> Placeholder {
        self.list.push(splice);
        Placeholder(self.list.len() - 1)
    }

    /// Text that is printed as it is, on whatever line the printer has reached. Only in the appendix may it have line ends.
    pub(crate) fn finished(&mut self, MappedText { text, pieces }: MappedText) -> Placeholder {
        let width = text.len();
        self.push(Splice {
            text: text.into(),
            origin: Span::NONE.into(),
            placement: Placement::Fixed,
            width,
            lines: None,
            pieces,
        })
    }

    /// The user's Rust, on its line.
    pub(crate) fn own(&mut self, text: Text<'t>) -> Placeholder {
        self.add(text.as_str(), PieceKind::Rust.at(text.span()), Placement::Own)
    }

    /// The user's comments, on their line, where Rust allows no doc comment.
    pub(crate) fn plain_comments(&mut self, text: &str, span: Span) -> Placeholder {
        let mut plain = String::with_capacity(text.len());
        for token in lex_rust(text) {
            let comment = token.text(text);
            match doc_comment(comment) {
                Some(_) => plain.extend([&comment[..2], " ", &comment[3..]]),
                None => plain.push_str(comment),
            }
        }
        self.add(plain, PieceKind::Rust.at(span), Placement::Own)
    }

    /// Text that goes on the first line of `origin`, where rustc's messages about it are shown.
    pub(crate) fn anchored(&mut self, text: impl Into<Cow<'t, str>>, origin: impl Into<Origin>) -> Placeholder {
        let mut origin = origin.into();
        // The later lines are the user's to fill.
        if let Some(text) = self.source.get(origin.span.range()) {
            origin.span.end = origin.span.start + first_line_length(text) as u32;
        }
        self.add(text, origin, Placement::Anchor)
    }

    /// Moves on to the line where `span` starts.
    pub(crate) fn anchor(&mut self, span: Span) -> Placeholder {
        self.add("", Span { end: span.start, ..span }.into(), Placement::Anchor)
    }

    /// Text on any line, for which rustc's messages are shown at `origin`.
    pub(crate) fn copy(&mut self, text: impl Into<Cow<'t, str>>, origin: impl Into<Origin>) -> Placeholder {
        self.add(text, origin.into(), Placement::Copy)
    }

    /// `code` as it is spelt here, with no line end put in it.
    pub(crate) fn fixed(&mut self, code: &'static str) -> Placeholder {
        self.add(code, Span::NONE.into(), Placement::Fixed)
    }

    pub(crate) fn source(&self) -> &'t str {
        self.source
    }

    pub(crate) fn len(&self) -> usize {
        self.list.len()
    }

    pub(crate) fn get(&self, placeholder: Placeholder) -> &Splice<'t> {
        &self.list[placeholder.0]
    }
}

fn first_line_length(text: &str) -> usize {
    text.bytes().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(text.len())
}
