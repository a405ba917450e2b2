//! Formats rsx source: markup by its own rules, and Rust through `rustfmt`, which the caller runs.
//!
//! ```
//! use rsx_fmt::{Options, Syntax, format};
//!
//! let rustfmt = |_: &str| unreachable!("this template has no Rust to lay out");
//! let formatted = format("<p  id = 'a'>\nHi,   { name }</p>", Syntax::Template, &Options::default(), &rustfmt);
//! assert_eq!(formatted.unwrap(), "<p id='a'>\n    Hi, {name}\n</p>\n");
//! ```
#![forbid(unsafe_code)]

mod check;
mod model;
mod options;
mod print;
mod rust;

pub use options::Options;
pub use rsx_parser::{Diagnostic, Syntax};

use rsx_analysis::survey::{Survey, survey};
use rsx_parser::tree::File;
use rsx_parser::{LineIndex, Span};

use crate::rust::{Failure, Queue, Rounds};

/// Runs `rustfmt` on a whole file of Rust, and returns its standard output or, if it fails, its
/// standard error.
pub type Rustfmt<'a> = dyn Fn(&str) -> Result<String, String> + 'a;

/// The same for several files, with a result for each.
#[doc(hidden)]
pub type RustfmtAll<'a> = dyn Fn(&[String]) -> Vec<Result<String, String>> + 'a;

/// Formats `source`, and keeps its line ends and its byte-order mark.
///
/// `rustfmt` must work with the settings in `options`. It is called a few times for each level of
/// Rust within markup, however many holes there are.
///
/// # Errors
///
/// The errors in `source`, or the failure of `rustfmt`. A result that would render differently, or
/// that would not stay the same when formatted again, is an error too.
pub fn format(
    source: &str,
    syntax: Syntax,
    options: &Options,
    rustfmt: &Rustfmt<'_>,
) -> Result<String, Vec<Diagnostic>> {
    format_all(&[(source, syntax)], options, &|files| files.iter().map(|rust| rustfmt(rust)).collect()).remove(0)
}

/// Gives what [`format`] would for each of the `sources`, with no more calls of `rustfmt` than one of them needs.
#[doc(hidden)]
pub fn format_all(
    sources: &[(&str, Syntax)],
    options: &Options,
    rustfmt: &RustfmtAll<'_>,
) -> Vec<Result<String, Vec<Diagnostic>>> {
    let rounds = Rounds::default();
    rounds.finish(sources.iter().map(|&(source, syntax)| format_one(source, syntax, options, &rounds)), rustfmt)
}

async fn format_one(
    source: &str,
    syntax: Syntax,
    options: &Options,
    rounds: &Rounds,
) -> Result<String, Vec<Diagnostic>> {
    if options.disable_all_formatting {
        return Ok(source.to_owned());
    }
    let mut errors = rsx_analysis::diagnose(source, "source".as_ref(), syntax);
    errors.retain(Diagnostic::is_error);
    if !errors.is_empty() {
        return Err(errors);
    }
    let text = source.strip_prefix('\u{FEFF}').unwrap_or(source);
    let plain = rsx_html::with_line_feeds(text);
    let formatted = settle(&plain, syntax, options, rounds).await.map_err(|failure| vec![locate(failure, source)])?;
    if formatted == plain {
        return Ok(source.to_owned());
    }
    let mark = &source[..source.len() - text.len()];
    Ok(format!("{mark}{}", formatted.replace('\n', first_line_end(text))))
}

/// A source, or the result of a pass over it.
struct Version<'s> {
    text: &'s str,
    file: File,
    survey: Survey,
}

impl<'s> Version<'s> {
    fn read(text: &'s str, syntax: Syntax) -> Result<Self, Failure> {
        let parsed = rsx_parser::parse(text, syntax);
        if parsed.diagnostics.iter().any(Diagnostic::is_error) {
            return Err(Failure::refusal(0, "the result would not parse"));
        }
        Ok(Self { text, survey: survey(&parsed.file), file: parsed.file })
    }

    async fn formatted(&self, queue: &Queue<'_>) -> Result<String, Failure> {
        let document = queue.until_answered(self.text, || model::build(self, queue)).await?;
        queue.until_answered(self.text, || print::document(&document, queue)).await
    }
}

/// Formats until nothing changes. The layouts of Rust and of the tags in it depend on each other,
/// and `rustfmt` itself sometimes needs a second run.
async fn settle(source: &str, syntax: Syntax, options: &Options, rounds: &Rounds) -> Result<String, Failure> {
    const MOST_PASSES: usize = 8;
    let original = Version::read(source, syntax)?;
    let queue = Queue::new(source, options, rounds);
    if original.survey.pieces.is_empty() {
        return queue.run(source.to_owned()).await;
    }
    let mut text = original.formatted(&queue).await?;
    if text == source {
        return Ok(text);
    }
    for _ in 1..MOST_PASSES {
        let result = Version::read(&text, syntax)?;
        check::same_program(&original, &result, syntax)?;
        let next = result.formatted(&queue).await?;
        if next == text {
            return Ok(text);
        }
        text = next;
    }
    Err(Failure::refusal(0, "its layout does not settle"))
}

fn locate(failure: Failure, source: &str) -> Diagnostic {
    let line = LineIndex::new(source).line_range(source, failure.line);
    let start = line.end - source[line.clone()].trim_start().len();
    Diagnostic::error(Span::new(start, line.end), failure.message)
}

fn first_line_end(text: &str) -> &'static str {
    match text.find(['\n', '\r']).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}
