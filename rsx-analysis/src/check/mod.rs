//! The passes that only report. They run on the tree once the transforms are done with it.

mod allow;
mod attributes;
mod deferred;
mod directives;
mod expressions;
mod formats;
mod names;
mod repairs;
mod slips;
mod slots;
pub(crate) mod spelling;
pub mod warning_names;
mod warnings;

pub(crate) use allow::{allowed_names, silence_allowed};
use rsx_lexer::lex_rust;
use rsx_parser::rust::{Rust, StatementKind, doc_comment};
use rsx_parser::{Diagnostic, Severity, Span};
pub(crate) use slips::report_slips;
pub(crate) use warnings::warnings;

use crate::Program;
use crate::program::Flat;

/// Reports what cannot be compiled, but for errors in declarations and in the order of code.
pub(crate) fn errors(program: &Program<'_>, flat: &Flat<'_>, is_included: bool, diagnostics: &mut Vec<Diagnostic>) {
    formats::check(flat, diagnostics);
    let mut errors = Errors(diagnostics);
    if is_included {
        for span in [&program.code, &program.added].into_iter().filter_map(|code| inner_attribute(&code.rust)) {
            errors.report(
                span,
                "the top folder's `mod.rsx` cannot have inner attributes or `//!` docs",
                "put them on the enclosing `mod`, the one that holds `rsx::include_modules!`",
            );
        }
    }
    flat.codes.iter().for_each(|code| expressions::check(code, &mut errors));
    slots::check(program, &mut errors);
    deferred::check(program, flat, &mut errors);
    for markup in &flat.tags {
        names::check(markup, &mut errors);
        attributes::check(markup, &mut errors);
        expressions::check_holes(markup, &mut errors);
    }
}

struct Errors<'d>(&'d mut Vec<Diagnostic>);

impl Errors<'_> {
    fn report(&mut self, span: Span, message: impl Into<String>, fix: impl Into<String>) {
        self.push(Diagnostic::error(span, message).help(fix));
    }

    fn push(&mut self, error: Diagnostic) {
        self.0.push(error);
    }
}

/// The same diagnostic as an error, which `rsx:allow` cannot silence.
fn as_error(mut warning: Diagnostic) -> Diagnostic {
    (warning.severity, warning.name) = (Severity::Error, None);
    warning
}

fn inner_attribute(file: &Rust<'_>) -> Option<Span> {
    let lead = file.tokens[0].lead;
    let is_inner_doc = |comment: &str| doc_comment(comment).is_some() && comment.as_bytes()[2] == b'!';
    if let Some(docs) = lex_rust(lead.as_str()).find(|token| is_inner_doc(token.text(lead.as_str()))) {
        let start = lead.span().start as usize;
        return Some(Span::new(start + docs.span.start as usize, start + docs.span.end as usize));
    }
    let first = file.root.statements.first()?;
    if matches!(first.kind, StatementKind::InnerAttribute) { Some(file.span(first.tokens)) } else { None }
}
