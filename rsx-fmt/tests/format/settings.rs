//! `rustfmt`'s settings, line ends, and how often `rustfmt` runs.

use std::cell::Cell;

use rsx_fmt::{Options, Syntax};

use crate::guarantees::format_and_verify;
use crate::{format, format_with, rustfmt};

const PAGE: &str = "fn f()->Html{<p>one two three four five six {for x in xs {\n<b>{x}</b>\n}}</p>}";

#[test]
fn width_and_indentation_follow_the_settings() {
    let expected = "fn f() -> Html {\n  <p>\n    one two three four five\n    six\n    {for x in xs {\n      <b>{x}</b>\n    }}\n  </p>\n}\n";
    let config = "max_width = 30\ntab_spaces = 2";
    assert_eq!(format_and_verify(PAGE, Syntax::Rust, config), expected);
    let tabs = format_and_verify(PAGE, Syntax::Rust, &format!("{config}\nhard_tabs = true"));
    assert_eq!(tabs, expected.replace("  ", "\t"));
}

#[test]
fn formatting_can_be_turned_off() {
    assert_eq!(format_with(PAGE, Syntax::Rust, "disable_all_formatting = true").unwrap(), PAGE);
    let skipped = format!("#![rustfmt::skip]\n{PAGE}\n");
    assert_eq!(format(&skipped, Syntax::Rust), skipped);
}

#[test]
fn line_ends_and_the_byte_order_mark_are_kept() {
    let expected = format(PAGE, Syntax::Rust);
    for end in ["\n", "\r\n", "\r"] {
        let saved = |text: &str| format!("\u{FEFF}{}", text.replace('\n', end));
        assert_eq!(format_with(&saved(PAGE), Syntax::Rust, "").unwrap(), saved(&expected));
    }
    assert_eq!(format_with(PAGE, Syntax::Rust, "newline_style = Windows").unwrap(), expected);
}

#[test]
fn rust_without_tags_is_what_rustfmt_makes_of_it() {
    let source = "use b;use a;\nextern fn f<T>(a:u8)->bool{ <u8>::MAX<a // why\n}";
    assert_eq!(format_with(source, Syntax::Rust, "").unwrap(), rustfmt(source, "").unwrap());
}

#[test]
fn more_holes_need_no_more_processes() {
    let runs = |functions: usize| {
        let source: String = (0..functions).map(|n| PAGE.replace("{x}", &format!("{{x+{n}}}"))).collect();
        let count = Cell::new(0);
        let counted = |rust: &str| {
            count.set(count.get() + 1);
            rustfmt(rust, "")
        };
        rsx_fmt::format(&source, Syntax::Rust, &Options::default(), &counted).unwrap();
        count.get()
    };
    assert_eq!(runs(50), runs(1));
    assert!(runs(1) <= 6);
}
