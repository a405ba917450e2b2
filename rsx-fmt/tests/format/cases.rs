//! Sources found on disk: the formatter's own cases, and the compiler's fixtures.

use std::fs;
use std::path::{Path, PathBuf};

use rsx_fmt::Syntax;

use crate::{format, format_with};

/// The sources under `folder`, which is relative to this crate, each with its text.
fn sources(folder: impl AsRef<Path>) -> Vec<(PathBuf, Syntax, String)> {
    let mut found = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap() {
        let path = entry.unwrap().path();
        let syntax = match path.extension().and_then(|extension| extension.to_str()) {
            Some("rsx") => Syntax::Rust,
            Some("rsxt") => Syntax::Template,
            _ => {
                found.extend(if path.is_dir() { sources(&path) } else { Vec::new() });
                continue;
            }
        };
        let text = fs::read_to_string(&path).unwrap();
        found.push((path, syntax, text));
    }
    found
}

/// `INSTA_UPDATE=always` accepts new results.
#[test]
fn each_case_gives_its_snapshot() {
    let cases = sources("tests/cases");
    assert!(!cases.is_empty());
    for (path, syntax, source) in cases {
        let name = path.file_stem().unwrap().to_str().unwrap();
        insta::with_settings!({ snapshot_path => "../cases", prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name, format(&source, syntax));
        });
    }
}

#[test]
fn every_fixture_keeps_the_guarantees_or_has_errors() {
    let mut formatted = 0;
    for (path, syntax, source) in sources("../fixtures") {
        println!("{}", path.display());
        if rsx_codegen::compile(&source, &rsx_codegen::Options::new(&path)).has_errors() {
            assert!(format_with(&source, syntax, "").is_err());
        } else {
            format(&source, syntax);
            formatted += 1;
        }
    }
    assert!(formatted > 0);
}

#[test]
fn a_template_starts_and_ends_as_its_rendering_allows() {
    for (source, expected) in [
        ("", ""),
        ("\n\n<br>", "<br>\n"),
        (" a ", " a "),
        ("\n{/* c */} a", "\n{/* c */} a\n"),
        ("--- <div>a</div>\n<br>", "--- <div>a</div>\n<br>\n"),
        ("---\n---", "---\n---\n"),
        ("---\nfn  A( )->Html\n---\n a", "---\nfn A() -> Html\n---\na\n"),
    ] {
        assert_eq!(format(source, Syntax::Template), expected);
    }
}
