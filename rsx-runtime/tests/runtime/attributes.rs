//! Single attributes.

use rsx::{Trusted, classes, raw};

use crate::{ODD, Pieces};

#[test]
fn each_name_has_its_rule_in_any_case() {
    use rsx_html::{AttributeKind::*, UrlUse, attribute_kind};

    for (kind, names) in [
        (Url(UrlUse::Link), "href src action formaction poster cite ping xlink:href"),
        (Worded, "value draggable contenteditable spellcheck aria-x data-a-very-long-name hx-get"),
        (Handler, "onclick onanimationiteration"),
        (Document, "srcdoc"),
        (Plain, "o data aria hreflang srcset contenteditable2 contenteditable-x é"),
    ] {
        for name in names.split(' ') {
            assert_eq!(attribute_kind("a", name), kind, "{name}");
            assert_eq!(attribute_kind("a", &name.to_uppercase()), kind, "{name}");
        }
    }
}

#[test]
fn values_are_escaped() {
    let title = String::from("\"<");
    assert_eq!(attr!(__rsx_plain, title), r#" a="&quot;&lt;""#);
    assert_eq!(attr!(__rsx_plain, title[1..]), r#" a="&lt;""#);
    assert_eq!(attr!(__rsx_plain, 7), r#" a="7""#);
    assert_eq!(attr!(__rsx_plain, 0.5), r#" a="0.5""#);
    assert_eq!(attr!(__rsx_plain, raw("<b>&amp;")), r#" a="&lt;b&gt;&amp;amp;""#);
    assert_eq!(attr!(__rsx_plain, Trusted("\"")), r#" a="&quot;""#);
    assert_eq!(attr!(__rsx_plain, ODD), r#" a="&lt;b""#);
    assert_eq!(attr!(__rsx_worded, &Some(&ODD)), r#" a="&lt;b""#);
}

#[test]
fn none_and_false_leave_the_attribute_out() {
    assert_eq!(attr!(__rsx_plain, None::<u8>), "");
    assert_eq!(attr!(__rsx_url, None::<Pieces>), "");
    assert_eq!(attr!(__rsx_plain, Some(false)), "");
    assert_eq!(attr!(__rsx_plain, Some(true)), " a");
    assert_eq!(attr!(__rsx_plain, Some("")), r#" a="""#);
    assert_eq!(attr!(__rsx_worded, false), r#" a="false""#);
    assert_eq!(attr!(__rsx_worded, Some(&true)), r#" a="true""#);
    assert_eq!(attr!(__rsx_worded, None::<bool>), "");
}

#[test]
fn the_markup_around_an_attribute_stays_when_it_is_left_out() {
    macro_rules! framed {
        ($kind:ident, $value:expr) => {
            crate::written(|out| rsx::__private::Attr(&$value).$kind(out, "<é a=\"", 3, "\">é"))
        };
    }
    assert_eq!(framed!(__rsx_plain, 12_345), r#"<é a="12345">é"#);
    assert_eq!(framed!(__rsx_url, "data:"), r#"<é a="about:invalid">é"#);
    assert_eq!(framed!(__rsx_url, true), "<é a>é");
    assert_eq!(framed!(__rsx_worded, None::<u8>), "<é>é");
}

#[test]
fn a_url_that_could_run_is_replaced() {
    for url in [
        "javascript:go()",
        " JaVa\tScR\r\niPt:go()",
        "\0\u{1f}vbscript:x",
        "data:text/html,x",
        "DATA:,x",
        "data:image/svg+xml,x",
        "data:image/png+xml,x",
        "data:image/,x",
    ] {
        assert_eq!(attr!(__rsx_url, url), r#" a="about:invalid""#, "{url:?}");
    }
    assert_eq!(attr!(__rsx_url, Some(Pieces(&["java", "script:x"]))), r#" a="about:invalid""#);
    assert_eq!(attr!(__rsx_url, raw("javascript:x")), r#" a="about:invalid""#);
    assert_eq!(attr!(__rsx_url, Some(Trusted("javascript:x"))), r#" a="javascript:x""#);
}

#[test]
fn other_urls_pass() {
    for url in [
        "",
        "/javascript:x",
        "javascript",
        "java script:x",
        "javascripts:x",
        "database:x",
        "décor",
        "data:image/png;base64,AA==",
        "Data:Image/WEBP,x",
    ] {
        assert_eq!(attr!(__rsx_url, url), format!(" a=\"{url}\""));
    }
    assert_eq!(attr!(__rsx_url, "&#106;avascript:x"), r#" a="&amp;#106;avascript:x""#);
}

#[test]
fn classes_borrow_and_skip_empty_parts() {
    let (size, pair) = (String::from("l<"), (String::from("p"), true));
    let list = classes!["", size, (size, size.len() > 1), ("off", false), Some("a"), None::<&str>, pair,];
    assert_eq!(attr!(__rsx_plain, list), r#" a="l&lt; l&lt; a p""#);
    assert_eq!(hole!(list), "l&lt; l&lt; a p");
    assert_eq!(list.to_string(), "l< l< a p");
    assert_eq!(attr!(__rsx_plain, classes![]), r#" a="""#);
    assert_eq!(hole!(classes![format!("n-{}", 1), (format!("m-{}", 2), true)]), "n-1 m-2");
}

#[test]
fn classes_take_any_display_part() {
    fn generic(part: impl std::fmt::Display) -> String {
        classes![part, (part, true)].to_string()
    }
    let (empty, pair) = (format_args!(""), (2.5, true));
    let list = classes![empty, 1, '<', Some(3), None::<u8>, (4, true), (5, &false), pair, (Some(6), true), empty, "a"];
    assert_eq!(attr!(__rsx_plain, list), r#" a="1 &lt; 3 4 2.5 6 a""#);
    assert_eq!(generic(7), "7 7");
}
