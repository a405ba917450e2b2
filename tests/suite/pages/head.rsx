//! `rsx:head`, `rsx:once` and `rsx:nonce`.

use std::collections::HashSet;

use rsx::prelude::*;

use super::Document;

#[component]
fn Chart() -> Html {
    <><script rsx:head src="/c.js" /><svg rsx:once /><canvas /></>
}

const SCRIPT: &str = r#"<script src="/c.js"></script>"#;

#[track_caller]
fn check(page: Html, expected: &str) {
    assert_eq!(page.as_str(), expected.replace('$', SCRIPT));
    assert_eq!(page.into_string(), expected.replace('$', SCRIPT));
}

fn document(head: &str, body: &str) -> String {
    format!("<html><head>{head}</head><body>{body}</body></html>")
}

#[test]
fn elements_go_to_the_end_of_the_head_in_page_order() {
    let late = <link rsx:head href="b">;
    let page = <Document><link rsx:head href="a"><Chart />{late}<Chart /><link rsx:head href="a"></Document>;
    let head = r#"<title>Site</title><link href="a">$<link href="b">"#;
    check(page, &document(head, "<svg></svg><canvas></canvas><canvas></canvas>"));
}

#[test]
fn one_in_the_head_stays_put() {
    let page = <html><head><script rsx:head src="/c.js" /><meta></head><body><Chart /></body></html>;
    check(page, &document("$<meta>", "<svg></svg><canvas></canvas>"));
}

#[test]
fn the_last_of_a_name_takes_the_place_of_the_first() {
    let named = |name: u8| <meta rsx:head="n" id={name}>;
    check(<html><head>{named(1)}<link></head><body>{named(2)}{named(3)}</body></html>, &document(r#"<meta id="3"><link>"#, ""));
    check(<Document>{named(1)}<link rsx:head>{named(2)}</Document>, &document(r#"<title>Site</title><meta id="2"><link>"#, ""));
    check(<p>a{named(1)}b{named(2)}c</p>, r#"<p>a<meta id="2">bc</p>"#);
}

#[test]
fn a_title_replaces_the_plain_one_of_the_head_alone() {
    let titles = <><title rsx:head>A</title><svg><title>icon</title></svg><title rsx:head>{"<B>"}</title></>;
    check(<Document>{titles}</Document>, &document("<title>&lt;B&gt;</title>", "<svg><title>icon</title></svg>"));
    check(<><title rsx:head>First</title><Document /></>, &document("<title>First</title>", ""));
    let both = <html><head><title rsx:head>A</title><meta>{rsx::raw("<TITLE>B</TITLE>")}</head><body /></html>;
    check(both, &document("<meta><title>A</title>", ""));
}

#[test]
fn after_a_doctype_the_head_is_the_leading_run() {
    let body = "<svg></svg><canvas></canvas>";
    check(
        <><!doctype html><html lang="en"><meta><title>T</title> <p><title rsx:head>U</title><Chart /></p></html></>,
        &format!(r#"<!doctype html><html lang="en"><meta><title>U</title>$ <p>{body}</p></html>"#),
    );
    check(<><!DOCTYPE html><p><Chart /></p></>, &format!("<!DOCTYPE html>$<p>{body}</p>"));
    check(<><!doctype html><Chart /><Chart /></>, &format!("<!doctype html>${body}<canvas></canvas>"));
    check(<html><body><Chart /></body></html>, &format!("<html><body>${body}</body></html>"));
}

#[test]
fn only_a_real_head_counts() {
    let data = "<head></head>";
    let decoys = <><!-- <head></head> --><header title="<head></head>" lang={data}>{data}</header><script>"<head></head>"</script>
        <textarea><head /></textarea><template><head /></template></>;
    check(<>{decoys}<Chart /></>, &format!("{decoys}$<svg></svg><canvas></canvas>"));
    let page = <html><head><script>"</head>"</script><!--</head>--></head><body><link rsx:head></body></html>;
    check(page, &document(r#"<script>"</head>"</script><!--</head>--><link>"#, ""));
}

#[test]
fn a_document_in_raw_text_takes_nothing() {
    for text in ["<head></head>", "<!doctype html><html><head><title>Other</title></head><body></body></html>"] {
        let main = || <main>{rsx::raw(text)}<link rsx:head></main>;
        check(<><!doctype html><title>T</title>{main()}</>, &format!("<!doctype html><title>T</title><link><main>{text}</main>"));
        check(<Document>{main()}</Document>, &document("<title>Site</title><link>", &format!("<main>{text}</main>")));
    }
    check(<p>{rsx::raw("<head></head>")}<link rsx:head></p>, "<p><head></head><link></p>");
}

#[test]
fn what_a_textarea_holds_is_text() {
    let body = format!("<textarea>{}</textarea><svg></svg><canvas></canvas>", <Chart />);
    check(<Document><textarea><Chart /></textarea><Chart /></Document>, &document("<title>Site</title>$", &body));
}

#[test]
fn text_has_no_directives() {
    let chart = <Chart />;
    check(<Document>{rsx::raw(&chart)}</Document>, &document("<title>Site</title>", chart.as_str()));
    let framed = <Document><iframe srcdoc={<Document><title rsx:head>In</title></Document>} /></Document>;
    assert!(framed.as_str().starts_with("<html><head><title>Site</title></head>"), "{framed}");
    assert!(framed.as_str().contains("&lt;head&gt;&lt;title&gt;In&lt;/title&gt;&lt;/head&gt;"), "{framed}");
}

#[test]
fn each_document_has_its_own() {
    let page = |title: &str| <><title rsx:head>{title}</title><Document><Chart /></Document></>;
    let (first, second) = (page("A"), page("B"));
    check(<>{first}|{second}</>, &format!("{first}|{second}"));
}

#[test]
fn they_travel_with_the_html() {
    struct Widget;
    impl Render for Widget {
        fn render(&self) -> Html {
            <Chart />
        }
    }
    let expected = document("<title>Site</title>$", "<svg></svg><canvas></canvas>");
    let from_thread = std::thread::spawn(|| <Chart />).join().unwrap();
    let collected: Html = [<></>, <Chart />].into_iter().collect();
    let read = <Chart />;
    assert!(read.as_str().starts_with(SCRIPT));
    for chart in [from_thread, collected, read, <>{Widget}</>] {
        check(<Document>{chart}</Document>, &expected);
    }
    let tag = rsx::tag("p").child(<Chart />);
    check(<Document>{tag}</Document>, &document("<title>Site</title>$", "<p><svg></svg><canvas></canvas></p>"));
}

#[test]
fn markup_that_is_taken_back_takes_its_share() {
    #[component]
    fn Leaves(leaves: bool) -> Html {
        <p><Chart />{if leaves { return <hr>; }}</p>
    }
    let page = <Document><link rsx:head><Leaves leaves />{for n in 0..2 { <p><Chart />{if n < 2 { continue }}</p> }}</Document>;
    check(page, &document("<title>Site</title><link>", "<hr>"));
}

#[test]
fn one_in_a_template_never_counts_as_the_first() {
    let icon = || <svg rsx:once />;
    let page = <><template><template />{icon()}</template>{icon()}<template>{icon()}</template></>;
    check(page, "<template><template></template><svg></svg></template><svg></svg><template></template>");
}

#[test]
fn nonces() {
    let page = || <><script rsx:nonce src="a" {..[("id", 1)]} /><style rsx:nonce /><script /></>;
    let expected = |nonce: &str| format!(r#"<script src="a" id="1"{nonce}></script><style{nonce}></style><script></script>"#);
    check(page(), &expected(""));
    check(page().with_nonce("a").with_nonce("\"><"), &expected(r#" nonce="&quot;&gt;&lt;""#));
    check(<>{page().with_nonce("a")}{page()}</>, &(expected(r#" nonce="a""#) + &expected("")));
    check(<>{page().with_nonce("a")}</>.with_nonce("b"), &expected(r#" nonce="b""#));
    check(<style rsx:nonce {..[("Nonce", "old")]} />.with_nonce("a"), r#"<style nonce="a"></style>"#);
    check(<script rsx:xml rsx:nonce />.with_nonce("a"), r#"<script nonce="a"/>"#);
}

#[test]
fn text_that_is_corrected_keeps_its_marks() {
    let (odd, lines) = ("\u{1}\u{2}", "\nx");
    check(<a rsx:xml>{odd}<b rsx:once>{odd}</b><b rsx:once>{odd}</b></a>, "<a>\u{fffd}\u{fffd}<b>\u{fffd}\u{fffd}</b></a>");
    check(<pre>{lines}<b rsx:once /><b rsx:once /></pre>, "<pre>\n\nx<b></b></pre>");
    check(<><b rsx:once /><pre><b rsx:once />{lines}</pre></>, "<b></b><pre>\n\nx</pre>");
}

#[test]
fn html_is_as_small_and_as_free_as_ever() {
    fn is_free<T: Send + Sync + Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe>() {}
    const RULE: &Html = &<hr>;
    is_free::<Html>();
    is_free::<rsx::Buffer>();
    assert_eq!(size_of::<Option<Html>>(), 16);
    let keys = HashSet::from([RULE.clone(), <><hr rsx:once><hr rsx:once></>]);
    assert_eq!(keys.len(), 1);
}

#[test]
fn fragments() {
    let id = "a&'\"<b";
    let page = <Document>
        <Chart />
        <ul rsx:fragment id="list"><li rsx:fragment data-id="x" {id}><Chart /><Chart /></li><li rsx:fragment {id} /></ul>
        <p rsx:fragment id="own" {..[("id", "spread")]}><script rsx:nonce /></p>
        <p id="plain" /><p rsx:fragment id={None::<&str>} />
    </Document>;
    let item = r#"<li data-id="x" id="a&amp;&#39;&quot;&lt;b">$<svg></svg><canvas></canvas><canvas></canvas></li>"#;
    check(page.fragment(id).unwrap(), item);
    check(page.fragment("list").and_then(|list| list.fragment(id)?.fragment(id)).unwrap(), item);
    check(page.clone().with_nonce("n").fragment("spread").unwrap(), r#"<p id="spread"><script nonce="n"></script></p>"#);
    for absent in ["own", "plain", "x", ""] {
        assert_eq!(page.fragment(absent), None, "{absent}");
    }
}
