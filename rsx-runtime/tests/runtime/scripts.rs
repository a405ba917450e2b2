//! Handlers, `srcdoc`, and the bodies of `script` and `style`.

use rsx::__private as P;
use rsx::{Trusted, raw};

use crate::{Pieces, written};

fn body(element: &str, text: &str) -> String {
    written(|out| P::script_body(out, element, &Trusted(text)))
}

#[test]
fn trusted_attributes_are_still_escaped() {
    assert_eq!(written(|out| P::handler(out, " onblur=\"", &Some(&Trusted("\"")))), r#" onblur="&quot;""#);
    assert_eq!(written(|out| P::handler(out, " onblur=\"", &None::<Trusted<&str>>)), "");
    assert_eq!(written(|out| P::document(out, " srcdoc=\"", &raw("<p>"))), r#" srcdoc="&lt;p&gt;""#);
}

#[test]
fn a_body_cannot_end_its_element() {
    assert_eq!(body("script", "a<b && '</ScRiPt></style>é<"), r"a<b && '<\/ScRiPt></style>é<");
    assert_eq!(body("style", "</script></STYLE"), r"</script><\/STYLE");
    let pieces = Trusted(Pieces(&["<", "/scr", "ipt>"]));
    assert_eq!(written(|out| P::script_body(out, "script", &pieces)), r"<\/script>");
}

#[test]
fn a_body_cannot_hide_the_real_end_tag() {
    assert_eq!(body("script", "'<!--<script><Script '"), r"'<!--<\u0073cript><\u0053cript '");
    assert_eq!(body("script", "'<script><!-- --><script>'"), "'<script><!-- --><script>'");
    assert_eq!(body("style", "<!--<script>"), "<!--<script>");
}

#[cfg(feature = "json")]
mod json {
    use super::*;

    #[test]
    fn json_holds_no_markup() {
        let data = ["</script>", "a&'\u{2028}\u{2029}"];
        assert_eq!(
            written(|out| P::script_body(out, "script", &rsx::json(&data))),
            r#"["\u003c/script\u003e","a\u0026'\u2028\u2029"]"#
        );
        assert_eq!(attr!(__rsx_plain, rsx::json("'<")), r#" a="&quot;&#39;\u003c&quot;""#);
    }

    #[test]
    fn what_serde_cannot_write_is_null() {
        let map = std::collections::BTreeMap::from([((1, 2), 3)]);
        assert_eq!(written(|out| P::script_body(out, "script", &rsx::json(&map))), "null");
    }
}
