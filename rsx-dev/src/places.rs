//! Moves the places in the app's output, such as that of a panic, from generated code to the sources as they are now.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use rsx_build::report::{Level, Mark, Message, Source, Style};
use rsx_build::{input, paths};
use rsx_cargo::GeneratedFile;
use rsx_lexer::lex_rust;

/// The generated code that the app was built from.
#[derive(Default)]
pub(crate) struct Places {
    /// Rustc gives paths from this folder.
    root: PathBuf,
    /// Each file by rustc's name for it.
    files: HashMap<PathBuf, Built>,
}

struct Built {
    code: Source,
    /// The file that holds the present code, which a patch has rewritten.
    present: PathBuf,
}

impl Places {
    /// `files` has rustc's name for each generated file, and the path that it has read for that name.
    pub fn new(root: &Path, files: impl Iterator<Item = (PathBuf, PathBuf)>) -> Self {
        let read = |(name, present): (PathBuf, PathBuf)| {
            let code = Source::new(String::new(), fs::read_to_string(&present).ok()?.replace("\r\n", "\n"));
            Some((name, Built { code, present }))
        };
        Self { root: root.to_owned(), files: files.filter_map(read).collect() }
    }

    /// An error with `headline` that quotes the first place in `output`, and then `output` with its places moved.
    pub fn explain(&self, headline: &str, output: &str) -> (String, String) {
        let mut first = None;
        let mut moved = String::new();
        for line in output.lines() {
            match self.find_place(line) {
                Some((before, source, offset, after)) => {
                    let (row, column) = source.position(offset);
                    moved += &format!("{before}{}:{row}:{column}{after}\n", source.name());
                    first.get_or_insert((source, offset));
                }
                None => moved.extend([line, "\n"]),
            }
        }
        let mut message = Message::new(Level::Error, headline);
        if let Some((source, offset)) = &first {
            message.marks.push(Mark::new(source, *offset..offset + 1));
        }
        (message.render(Style::Plain), moved)
    }

    /// Splits a line at its `at PATH:LINE:COLUMN`, as panics and backtraces have.
    fn find_place<'l>(&self, line: &'l str) -> Option<(&'l str, Source, usize, &'l str)> {
        let (before, rest) = line.split_at(line.find(" at ")? + " at ".len());
        let (place, after) = rest.split_at(rest.trim_end_matches(':').len());
        let mut fields = place.rsplitn(3, ':');
        let column = fields.next()?.parse().ok()?;
        let row = fields.next()?.parse().ok()?;
        let (source, offset) = self.locate(&paths::resolve(&self.root.join(fields.next()?)), row, column)?;
        Some((before, source, offset, after))
    }

    fn locate(&self, file: &Path, row: usize, column: usize) -> Option<(Source, usize)> {
        let read = |path: &Path| input::read_as(path, paths::show_relative(path)).ok();
        let Some(generated) = GeneratedFile::read(self.files.get(file).map_or(file, |built| &built.present)) else {
            // A place in the project's own Rust needs no moving, and one in a library says little.
            if !file.starts_with(&self.root) {
                return None;
            }
            let source = read(file)?;
            let offset = source.offset(row, column)?;
            return Some((source, offset));
        };
        let source = read(Path::new(generated.source.name()))?;
        let built = self.files.get(file).map_or(&generated.code, |built| &built.code);
        let moved = same_token(built.text(), built.offset(row, column)?, generated.code.text());
        // Code keeps its source's line numbers, so these are right but for the edits since the build.
        let offset = moved.and_then(|offset| generated.map.to_source(offset)).or_else(|| source.offset(row, 1))?;
        let offset = source.clamp(offset..offset).start;
        Some((source, offset))
    }
}

/// Where the token at `offset` of `old` is in `new`. Code that differs by a patch has the same row of tokens.
fn same_token(old: &str, offset: usize, new: &str) -> Option<usize> {
    let starts = |code: &str| -> Vec<usize> {
        let tokens = lex_rust(code).filter(|token| !token.kind.is_trivia());
        tokens.map(|token| token.span.start as usize).collect()
    };
    let (old, new) = (starts(old), starts(new));
    let index = old.partition_point(|&start| start <= offset).checked_sub(1)?;
    if old.len() == new.len() { Some(new[index]) } else { None }
}
