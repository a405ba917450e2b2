//! A source as the printer needs it: which whitespace may change, and how each thing looks on one
//! line.

mod attribute;
mod children;
mod code;
mod tag;

pub(crate) use attribute::Attribute;
pub(crate) use children::{Child, Children, Gap};
pub(crate) use code::Code;
pub(crate) use tag::Tag;

use rsx_analysis::Spacing;
use rsx_analysis::survey::Survey;
use rsx_parser::tree;

use crate::Version;
use crate::rust::Queue;

pub(crate) enum Document<'s> {
    Rust(Code<'s>),
    Template { header: Option<Code<'s>>, markup: Children<'s> },
}

/// One thing among a tag's children, or a tag in Rust.
pub(crate) enum Item<'s> {
    Word(&'s str),
    /// Copied as it is, over any number of lines.
    Verbatim(&'s str),
    Tag(Box<Tag<'s>>),
    Hole(Code<'s>),
}

impl Item<'_> {
    /// How it looks on one line, if it may stand on one.
    pub(crate) fn flat(&self) -> Option<&str> {
        match self {
            Self::Word(text) | Self::Verbatim(text) => (!text.contains('\n')).then_some(text),
            Self::Tag(tag) => tag.flat.as_deref(),
            Self::Hole(code) => code.flat.as_deref(),
        }
    }
}

struct Builder<'s, 'q> {
    source: &'s str,
    survey: &'q Survey,
    queue: &'q Queue<'q>,
}

impl Builder<'_, '_> {
    fn spacing(&self, tag: &tree::Tag) -> Spacing {
        self.survey.spacing.get(&tag.opening).copied().unwrap_or(Spacing::Kept)
    }
}

pub(crate) fn build<'s>(version: &Version<'s>, queue: &Queue<'_>) -> Document<'s> {
    let (builder, file) = (Builder { source: version.text, survey: &version.survey, queue }, &version.file);
    match &file.template {
        None => Document::Rust(builder.file(&file.code)),
        Some(root) => Document::Template {
            header: (!file.code.span.is_none()).then(|| builder.header(&file.code)),
            markup: builder.template(root),
        },
    }
}
