//! What the formatter needs to know of the whitespace pass.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use rsx_parser::Span;
use rsx_parser::tree::File;

use crate::{Child, Code, Format, HoleValue, Markup, Piece, Program, Source, Spacing};

/// The markup of a file, as the compiler reads it.
#[derive(Default)]
pub struct Survey {
    /// How each tag treats its children's whitespace, by the span of its opening tag.
    pub spacing: HashMap<Span, Spacing>,
    /// The tags and holes that write nothing where they stand.
    pub silent: HashSet<Span>,
    /// Each piece of markup after the whitespace pass, without its Rust. Layout has no effect on the strings.
    pub pieces: Vec<(String, Span)>,
}

/// Surveys every tag in `file`.
pub fn survey(file: &File) -> Survey {
    let source = Source::new(file.clone(), Path::new("survey"));
    let mut survey = Survey::default();
    survey.code(&Program::new(&source, &|_| None).code);
    survey
}

impl Survey {
    fn code(&mut self, code: &Code<'_>) {
        for markup in &code.tags {
            self.tag(markup);
        }
    }

    fn tag(&mut self, markup: &Markup<'_>) {
        let tag = markup.tag;
        self.spacing.insert(tag.opening, markup.spacing);
        self.pieces.push((format!("start {}", tag.name.text), tag.opening));
        for attribute in &markup.attributes {
            let node = attribute.node;
            self.pieces.push((format!("{:?} {} {:?}", node.kind, node.name.text, node.source_text()), node.span));
            if let Some(format) = &attribute.format {
                self.format(format, node.span);
            }
            attribute.values().for_each(|code| self.code(code));
        }
        for child in &markup.children {
            self.child(child);
        }
        self.pieces.push(("end".to_owned(), tag.opening));
    }

    fn format(&mut self, format: &Format<'_>, span: Span) {
        self.pieces.push((format!("format {:?}", format.encoding), span));
        for piece in &format.pieces {
            match piece {
                Piece::Text { escaped, .. } => self.pieces.push((format!("text {escaped}"), span)),
                Piece::Hole(hole) => {
                    let spec = hole.spec.as_ref().map(|spec| spec.node.text.trim_end());
                    self.pieces.push((format!("hole {:?} {spec:?}", hole.place), span));
                    if let HoleValue::Nested(inner) = &hole.value {
                        self.format(inner, span);
                    }
                }
                Piece::Check(_) => {}
            }
        }
    }

    fn child(&mut self, child: &Child<'_>) {
        let span = if let Child::Tag(markup) = child { markup.tag.span } else { child.span() };
        if child.is_silent() {
            self.silent.insert(span);
        }
        match child {
            Child::Text(_, text) => self.pieces.push((format!("text {text}"), span)),
            Child::RawText(text) | Child::Declaration(text) => self.pieces.push((format!("raw {}", text.text), span)),
            Child::Tag(markup) => self.tag(markup),
            Child::Hole(code, _) => {
                self.pieces.push((format!("hole, silent: {}", child.is_silent()), span));
                self.code(code);
            }
        }
    }
}
