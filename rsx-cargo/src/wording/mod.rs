//! Words an error in the user's terms, and names its repair. It serves rustc's errors and rust-analyzer's alike.
//!
//! An error is known by its code, by the piece of the source map that it points at, and by what the sources declare.
//! Its sentences are never matched, because they change from one compiler to the next. Only `type_names` reads the
//! text at all, for the names of types, which no structured field holds.

mod builders;
mod calls;
mod facts;
mod models;
mod names;
mod tags;
pub(crate) mod type_names;
mod values;

use std::ops::Range;

use rsx_build::report::{Level, Mark, Message, Source};
use rsx_codegen::{Piece, SourceMap};

pub(crate) use calls::hint;
pub use facts::SourceFile;
pub use models::{ModelClash, model_clash};

/// The codes that rustc and rust-analyzer give their errors.
pub(crate) mod code {
    pub const NOT_CONST: &str = "E0015";
    pub const ARGUMENT_COUNT: &str = "E0061";
    /// This is rust-analyzer's code for the same error.
    pub const ARGUMENT_COUNT_IN_EDITOR: &str = "E0107";
    pub const IMPORT_CLASH: &str = "E0255";
    pub const UNMET_BOUND: &str = "E0277";
    pub const MISMATCH: &str = "E0308";
    /// A closure, a borrow or a temporary does not live as long as it must.
    pub const TOO_SHORT_LIVED: [&str; 5] = ["E0373", "E0515", "E0521", "E0597", "E0716"];
    pub const NO_TRAIT: &str = "E0405";
    /// Newer compilers give [`NO_VALUE`] for a type too.
    pub const NO_TYPE: &str = "E0412";
    pub const NO_STRUCT: &str = "E0422";
    pub const NO_VALUE: &str = "E0425";
    pub const DEFINED_TWICE: &str = "E0428";
    pub const NO_PATH: &str = "E0433";
    /// The method is missing, or its bounds are not met.
    pub const NO_METHOD: &str = "E0599";
}

/// An error in generated code. A tool leaves empty what it does not know.
#[derive(Default)]
pub struct Error<'e> {
    /// A code such as `E0599`.
    pub code: &'e str,
    /// The tool's own title.
    pub title: &'e str,
    /// The text under its place.
    pub label: Option<&'e str>,
    /// Its place in the code.
    pub range: Range<usize>,
    /// The other places that it shows in the same file.
    pub other_ranges: Vec<Range<usize>>,
    /// The text that each of its suggestions would put in the code.
    pub replacements: Vec<&'e str>,
    /// Whether it may be about a method that exists, but whose bounds are not met.
    pub may_list_bounds: bool,
    /// The component whose builder it shows: the source, and the offset of the name in it.
    pub shown_component: Option<(&'e SourceFile, usize)>,
}

/// The file that an [`Error`] is in, and the sources around it.
#[derive(Clone, Copy)]
pub struct Context<'c> {
    /// The file's source.
    pub source: &'c SourceFile,
    /// The map from the code to that source.
    pub map: &'c SourceMap,
    /// The sources that may declare a tag's component.
    pub project: &'c dyn Project,
}

/// The sources around an error.
pub trait Project {
    /// All of them. It is called only when an error needs them, so they can be read then.
    fn sources(&self) -> &[SourceFile];
}

/// An error in new words.
pub struct Advice<'a> {
    /// Its marks are in sources.
    pub message: Message<'a>,
    /// What the error was.
    pub kind: Kind,
}

/// What an [`Advice`] is about.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    /// A tag's name leads to nothing. The tool's suggestions still hold.
    UnknownName,
    /// A tag does not fit its component. Errors in the rest of the tag follow from this one.
    Tag,
    /// A value has the wrong type.
    Value,
    /// A tag in a constant must run code. Each call in it gets this error.
    Constant,
    /// The prelude is not imported. Each use of its names gets this error.
    Prelude,
    /// A branch holds a word of text. Each branch of the hole may get this error.
    Words {
        /// Where the hole starts.
        hole: usize,
    },
}

/// Returns `None` for an error that should keep its own words.
pub fn explain<'a>(error: &Error<'a>, context: Context<'a>) -> Option<Advice<'a>> {
    if let Some(advice) = tags::explain(error, context).or_else(|| names::explain(error, context)) {
        return Some(advice);
    }
    if error.code == code::NOT_CONST && context.map.exact_source_range(error.range.clone()).is_none() {
        let range = context.source_range(&error.range)?;
        let mut message =
            error_at(context.source, range, "only a tag with no holes and no components can be a constant");
        message.children.push(help("return it from a function, or keep it in a `LazyLock`"));
        return Some(Advice { message, kind: Kind::Constant });
    }
    Some(Advice { message: values::explain(error, context)?, kind: Kind::Value })
}

impl Context<'_> {
    /// The piece at the end of `range`. The range for a method may start at the path before it.
    fn piece(&self, range: &Range<usize>) -> Option<Piece> {
        self.map.piece_at(range.end.checked_sub(1)?)
    }

    fn source_range(&self, range: &Range<usize>) -> Option<Range<usize>> {
        self.map.exact_source_range(range.clone()).or_else(|| self.map.to_source_range(range.clone()))
    }
}

fn error_at(source: &Source, range: Range<usize>, title: impl Into<String>) -> Message<'_> {
    let mut message = Message::new(Level::Error, title);
    message.marks.push(Mark::new(source, range));
    message
}

fn defined_here(source: &Source, name: Range<usize>) -> Mark<'_> {
    Mark { is_primary: false, label: Some(DEFINED_HERE.to_owned()), ..Mark::new(source, name) }
}

pub(crate) const DEFINED_HERE: &str = "it is defined here";

fn help<'a>(text: impl Into<String>) -> Message<'a> {
    Message::new(Level::Help, text)
}

/// A help that shows `range` replaced.
fn suggestion<'a>(text: impl Into<String>, source: &'a Source, range: Range<usize>, new_text: &str) -> Message<'a> {
    let mut message = help(text);
    message.marks.push(Mark { replacement: Some(new_text.to_owned()), ..Mark::new(source, range) });
    message
}
