//! The repairs that are certain, and the look-alikes that get none.

use rsx_codegen::{Options, diagnose};
use rsx_parser::Edit;

/// `markup` after the edits of its first diagnostic, if that has any. They must leave nothing to report.
#[track_caller]
fn fixed(markup: &str) -> Option<String> {
    let options = Options::new("page.rsxt");
    let edits = diagnose(markup, &options).remove(0).edits;
    if edits.is_empty() {
        return None;
    }
    let fixed = Edit::apply_all(markup, &edits).unwrap();
    assert_eq!(diagnose(&fixed, &options), [], "{fixed}");
    Some(fixed)
}

#[test]
fn text_that_is_not_xml() {
    let feed = |markup| format!("<feed rsx:xml>{markup}</feed>");
    for (wrong, right) in [
        ("\n  é &  b\n", "\n  é &amp;  b\n"),
        ("a&nbsp;b", "a&#160;b"),
        ("<a href='?a=1&copy=2' />", "<a href='?a=1&amp;copy=2' />"),
        ("<a href=f'?a={{{a}}}&b={b}' />", "<a href=f'?a={{{a}}}&amp;b={b}' />"),
        ("<a b='1 < 2' />", "<a b='1 &lt; 2' />"),
        ("<a checked/>", "<a checked=\"checked\"/>"),
        ("<A attr:b c />", "<A attr:b=\"\" c />"),
    ] {
        assert_eq!(fixed(&feed(wrong)), Some(feed(right)));
    }
    for unsure in ["&nbps;", "&copy 2020", "&#160", "&#xZ;", "&#11;"] {
        assert_eq!(fixed(&feed(unsure)), None, "{unsure}");
    }
}

#[test]
fn a_misspelt_directive_or_warning() {
    for (wrong, right) in [
        ("<p rsx:verbatum />", "<p rsx:verbatim />"),
        ("<A rsx:alow='runs-early' />", "<A rsx:allow='runs-early' />"),
        ("<script rsx:bdoy={a} />", "<script rsx:body={a} />"),
        ("<p rsx:allow='runs-early, empty_hole' />", "<p rsx:allow='runs-early, empty-hole' />"),
    ] {
        assert_eq!(fixed(wrong).as_deref(), Some(right));
    }
    for unsure in ["rsx:html", "rsx:bdoy={a}", "rsx:trin='no'", "rsx:trin rsx:trim", "rsx:", "rsx:allow='other'"] {
        assert_eq!(fixed(&format!("<p {unsure} />")), None, "{unsure}");
    }
}

#[test]
fn a_spread_with_three_dots() {
    assert_eq!(fixed("<p { /* a */ ...rest } />").unwrap(), "<p { /* a */ ..rest } />");
}

#[test]
fn invisible_characters_in_rust_but_not_in_text() {
    let fixed_text = fixed("<p>\u{a0}{a\u{a0}+\u{200b} f(\"\u{a0}\")}{b\u{3000}}</p>");
    assert_eq!(fixed_text.unwrap(), "<p>\u{a0}{a + f(\"\u{a0}\")}{b }</p>");
    assert_eq!(fixed("{a\u{a0}+ \u{1b}[0m b}"), None);
}

#[test]
fn a_value_from_format_may_be_encoded_already() {
    assert_eq!(fixed(r#"<a href={format!("/a?q={q}")} />"#), None);
}
