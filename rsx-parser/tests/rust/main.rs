//! The reader of Rust: `syn` judges it on valid code, and it must cope with any other text.
//!
//! Both parsers describe a file as a list of words. The words name every item, statement, binding, operand and jump in
//! source order, with brackets around each construct, so equal lists mean that each construct has the same extent.

mod by_reader;
mod by_syn;
mod half_typed;

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{env, fs, thread};

use rsx_lexer::{Span, Syntax, TokenKind, lex};
use rsx_parser::rust::Rust;
use rsx_parser::tree::Snippet;

/// `Ok(false)` if `syn` does not take the source for Rust.
fn judge(source: &str) -> Result<bool, String> {
    let Ok(file) = syn::parse_file(source) else {
        return Ok(false);
    };
    let source = source.trim_start_matches('\u{FEFF}');
    let source = &source[file.shebang.as_ref().map_or(0, String::len)..];
    let snippet = Snippet::at(source, Span::new(0, source.len()));
    let rust = Rust::read_plain(&snippet);
    let Some(expected) = by_syn::describe(&file) else {
        return Ok(false);
    };
    let found = by_reader::describe(&rust);
    if found.words != expected {
        let same = found.words.iter().zip(&expected).take_while(|(ours, theirs)| ours == theirs).count();
        let near = |words: &[String]| words[same.saturating_sub(12)..words.len().min(same + 6)].join(" ");
        return Err(format!("\n  syn:    {}\n  reader: {}", near(&expected), near(&found.words)));
    }
    lexer_agrees(source, &rust, &found)?;
    Ok(true)
}

/// The lexer follows Rust by itself, since it runs first. It must find a tag wherever a statement starts, and none in
/// plain Rust. Only a macro's arguments may hold something that looks like one.
fn lexer_agrees(source: &str, rust: &Rust<'_>, found: &by_reader::Description) -> Result<(), String> {
    const TAG: &str = "<hr>;";
    let mut with_tags = String::new();
    let mut expected = Vec::new();
    let mut copied = 0;
    for &start in &found.statement_starts {
        with_tags += &source[copied..start];
        with_tags.push(' ');
        expected.push(with_tags.len());
        with_tags += TAG;
        copied = start;
    }
    with_tags += &source[copied..];
    let in_source = |offset: usize| offset - expected.partition_point(|&tag| tag < offset) * (TAG.len() + 1);
    let has_tag_in_macro = |offset: usize| {
        rust.macro_calls().any(|(_, arguments)| rust.span(arguments).range().contains(&in_source(offset)))
    };
    let tokens = lex(&with_tags, Syntax::Rust);
    let tags = tokens.iter().filter(|token| token.kind == TokenKind::TagOpen).map(|token| token.span.start as usize);
    let mut expected_tags = expected.iter().copied();
    for tag in tags.map(Some).chain([None]) {
        let next = expected_tags.next();
        if tag == next {
            continue;
        }
        let first = tag.into_iter().chain(next).min().unwrap();
        if tag == Some(first) && has_tag_in_macro(first) {
            return Ok(());
        }
        let near = with_tags.floor_char_boundary(first.saturating_sub(120))..with_tags.ceil_char_boundary(first + 30);
        return Err(format!("the lexer is wrong about a tag in {:?}", &with_tags[near]));
    }
    Ok(())
}

fn rust_files(folder: &Path, files: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            rust_files(&path, files);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
}

/// Judges the Rust files under `folders`, and returns how many `syn` could read.
fn judge_all(folders: &[PathBuf]) -> usize {
    let mut files = Vec::new();
    for folder in folders {
        rust_files(folder, &mut files);
    }
    let total = files.len();
    let queue = Mutex::new(files);
    let results = Mutex::new(Vec::new());
    let work = || {
        while let Some(path) = { queue.lock().unwrap().pop() } {
            let result = fs::read_to_string(&path).map_or(Ok(false), |source| judge(&source));
            results.lock().unwrap().push(result.map_err(|error| format!("{}: {error}", path.display())));
        }
    };
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().unwrap().get() {
            thread::Builder::new().stack_size(256 << 20).spawn_scoped(scope, work).unwrap();
        }
    });
    let results = results.into_inner().unwrap();
    let failures = Vec::from_iter(results.iter().filter_map(|result| result.clone().err()));
    assert!(failures.is_empty(), "{} files differ:\n{}", failures.len(), failures[..failures.len().min(25)].join("\n"));
    let judged = results.iter().filter(|result| **result == Ok(true)).count();
    println!("{judged} of {total} files were judged");
    judged
}

#[test]
fn awkward_rust_reads_as_syn_reads_it() {
    assert_eq!(judge(include_str!("awkward.txt")), Ok(true));
}

#[test]
fn this_crate_reads_as_syn_reads_it() {
    assert!(judge_all(&[Path::new(env!("CARGO_MANIFEST_DIR")).to_owned()]) > 20);
}

#[test]
#[ignore = "reads every crate that cargo has downloaded"]
fn downloaded_crates_read_as_syn_reads_them() {
    let home = env::var_os("CARGO_HOME").map_or_else(|| env::home_dir().unwrap().join(".cargo"), PathBuf::from);
    assert!(judge_all(&[home.join("registry/src")]) > 1000);
}
