//! Turns rsx source into a tree and diagnostics.
//!
//! ```
//! use rsx_parser::{Syntax, parse};
//!
//! let parsed = parse("fn page() -> Html { <b>bold</i> }", Syntax::Rust);
//! assert_eq!(parsed.file.code.tags().next().unwrap().name.text, "b");
//! assert_eq!(parsed.diagnostics[0].message, "expected `</b>`, found `</i>`");
//! ```
#![forbid(unsafe_code)]

mod diagnostic;
mod edit;
mod grammar;
mod invisible;
mod lines;
mod outline;
#[doc(hidden)]
pub mod rust;
#[doc(hidden)]
pub mod sort;
mod stack;
pub mod tree;
pub mod visit;

pub use diagnostic::{Diagnostic, Label, Severity};
#[doc(hidden)]
pub use edit::Edit;
pub use lines::LineIndex;
pub use rsx_lexer::{Span, Syntax};

/// A tree, and what is wrong with its source.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed {
    /// As much of the source as could be read.
    pub file: tree::File,
    /// Every syntax error, in source order.
    pub diagnostics: Vec<Diagnostic>,
}

/// Parses `source`. Any text gives a tree, though one over a limit gives an empty one.
pub fn parse(source: &str, syntax: Syntax) -> Parsed {
    let tokens = rsx_lexer::lex(source, syntax);
    let (file, mut diagnostics) = grammar::parse(source, &tokens, syntax);
    diagnostics.extend(invisible::first(source, &tokens));
    sort::by_key(&mut diagnostics, |diagnostic| diagnostic.span.start.into());
    Parsed { file, diagnostics }
}
