//! `rsxc lex` and `rsxc parse`, which show how the compiler reads a file.

use std::fmt::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::ValueHint;
use rsx_build::report::{self, Source};
use rsx_build::{console, paths, sources};
use rsx_lexer::Syntax;
use rsx_parser::Diagnostic;

use super::exit_code;

const CHUNK_BYTES: usize = 1 << 16;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  rsxc lex card.rsx
  echo '<p>{name}</p>' | rsxc parse")]
pub(super) struct Args {
    /// The source; `-` is standard input
    #[arg(default_value = "-", value_hint = ValueHint::FilePath)]
    file: PathBuf,

    /// The file name to assume for standard input; NAME.rsxt makes it a template
    #[arg(long, value_name = "NAME")]
    stdin_name: Option<PathBuf>,
}

impl Args {
    fn read(&self) -> Option<(Source, Syntax)> {
        let read = sources::read(&self.file, self.stdin_name.as_deref());
        let (source, _) = read.inspect_err(console::report).ok()?;
        let syntax = paths::assumed_syntax(source.name().as_ref());
        Some((source, syntax))
    }
}

/// Broken input is no failure here: it has tokens too.
pub(super) fn lex(args: &Args) -> ExitCode {
    let Some((source, syntax)) = args.read() else {
        return ExitCode::FAILURE;
    };
    let mut lines = String::new();
    for token in rsx_lexer::lex(source.text(), syntax) {
        let range = token.span.range();
        let (line, column) = source.position(range.start);
        let text = &source.text()[range.clone()];
        let _ = writeln!(lines, "{range:?} {line}:{column} {:?} {text:?}", token.kind);
        if lines.len() > CHUNK_BYTES {
            console::print(std::mem::take(&mut lines));
        }
    }
    console::print(lines);
    ExitCode::SUCCESS
}

pub(super) fn parse(args: &Args) -> ExitCode {
    let Some((source, syntax)) = args.read() else {
        return ExitCode::FAILURE;
    };
    let parsed = rsx_parser::parse(source.text(), syntax);
    console::print(parsed.file.to_string());
    let diagnostics = &parsed.diagnostics;
    console::eprint(report::render_all(diagnostics, &source, console::style()));
    exit_code(!diagnostics.iter().any(Diagnostic::is_error))
}
