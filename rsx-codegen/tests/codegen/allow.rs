//! The names in `rsx:allow`.

use rsx_analysis::warning_names;
use rsx_codegen::{Context, Options, diagnose};
use rsx_parser::tree::File;
use rsx_parser::{Diagnostic, Span};

/// The names in `list` that get `unknown-warning`, each with its help.
fn unknown(list: &str, options: &Options) -> Vec<(String, String)> {
    let source = format!("<p rsx:allow='{list}' />");
    let mut found = diagnose(&source, options);
    found.retain(|warning| warning.name == Some("unknown-warning"));
    found.into_iter().map(|warning| (source[warning.span.range()].to_owned(), warning.help.unwrap())).collect()
}

fn names(list: &str, options: &Options) -> Vec<String> {
    unknown(list, options).into_iter().map(|(name, _)| name).collect()
}

#[test]
fn an_unknown_name_gets_the_nearest() {
    let options = Options::new("page.rsxt");
    for wrong in ["hole-in-qoutes", "hole-in-quote", "hole_in_quotes", "Hole_In_Qoutes", "holeinquotes"] {
        let expected = (wrong.to_owned(), "did you mean `hole-in-quotes`?".to_owned());
        assert_eq!(unknown(&format!("runs-early,\n{wrong} "), &options), [expected]);
    }
    assert!(unknown("né", &options)[0].1.starts_with("the warnings are `always-true`, "));
    assert_eq!(unknown(&warning_names::ALL[..8].join(", "), &options), []);
    assert_eq!(unknown("no-alt unknown-warning", &options), []);
}

#[test]
fn beside_transforms_only_a_misspelling_counts() {
    let list = "no-alt, empty-role, shop::empty-role, runs-erly";
    let options = Options::new("page.rsxt");
    assert_eq!(names(list, &options).len(), 4);
    assert_eq!(names(list, &options.clone().transforms_elsewhere(|_| true)), ["empty-role", "runs-erly"]);
    let report = |_: &mut File, context: &mut Context| {
        context.report(Diagnostic::warning("empty-role", Span::new(1, 2), "no role"));
    };
    assert_eq!(names(list, &options.transform(report)), ["runs-erly"]);
}

#[test]
fn every_name_in_the_manual_is_known() {
    let manual = include_str!("../../../docs/warnings.md");
    let table = manual.lines().skip_while(|line| !line.starts_with("| Warning |")).take_while(|line| !line.is_empty());
    let listed: Vec<&str> = table.skip(2).map(|row| row.split('`').nth(1).unwrap()).collect();
    assert!(listed.contains(&"unknown-warning"));
    for name in listed {
        assert!(warning_names::ALL.contains(&name), "{name}");
    }
}

#[test]
fn only_a_source_with_a_list_looks_for_a_build_script() {
    let options = Options::new("page.rsxt").transforms_elsewhere(|_| panic!("the disk was read"));
    assert_eq!(diagnose("<p>text</p>", &options), []);
}
