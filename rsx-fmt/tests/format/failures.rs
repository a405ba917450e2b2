//! Sources that are refused.

use rsx_fmt::{Diagnostic, Options, Syntax};

use crate::{format_with, rustfmt};

/// The first error's message and the text that it points at.
fn first_error(source: &str, result: Result<String, Vec<Diagnostic>>) -> (String, &str) {
    let error = result.unwrap_err().remove(0);
    (error.message, &source[error.span.range()])
}

#[test]
fn the_compiler_s_errors_are_returned() {
    for source in ["fn f() { <b></i> }", "fn f() { <b id=a id=b /> }"] {
        let expected = rsx_codegen::compile(source, &rsx_codegen::Options::new("f.rsx")).diagnostics;
        assert_eq!(format_with(source, Syntax::Rust, "").unwrap_err(), expected);
    }
}

#[test]
fn an_error_in_rust_is_reported_on_its_line() {
    for source in [
        "fn f() {\n  let = 1;\n}",
        "fn f() {\n<p>\n\n</p>\n}\nfn g() {\n  let = 1;\n<br>\n}",
        "fn f() {\r\n<p>{a + b}\r\n{\r\nlet a = <i>\r\n</i>;\r\n  let = 1;\r\n}{z + z}</p>\r\n}",
    ] {
        let (message, place) = first_error(source, format_with(source, Syntax::Rust, ""));
        assert!(message.starts_with("rustfmt failed: expected pattern"), "{message}");
        assert_eq!(place, "let = 1;");
    }
}

#[test]
fn a_result_that_differs_from_its_source_is_refused() {
    let source = "fn f() {\n// note\nlet a = \"text\";\nlet b = <p>b</p>;\n}";
    for (from, to, place) in
        [("note", "other", "// note"), ("text", "other", "let a = \"text\";"), ("let b", "// let b", "fn f() {")]
    {
        let damaging = |rust: &str| Ok(rustfmt(rust, "")?.replace(from, to));
        let (message, found) =
            first_error(source, rsx_fmt::format(source, Syntax::Rust, &Options::default(), &damaging));
        assert!(message.starts_with("cannot format this file safely"), "{message}");
        assert_eq!(found, place);
    }
}

#[test]
fn a_layout_that_never_settles_is_refused() {
    let (source, growing) = ("fn f() { <br> }", |rust: &str| Ok(format!("\n{rust}")));
    let (message, _) = first_error(source, rsx_fmt::format(source, Syntax::Rust, &Options::default(), &growing));
    assert!(message.ends_with("does not settle"), "{message}");
}
