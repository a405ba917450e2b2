//! Cached fragments with marks and deferred parts, in Redis. Their views are in `src/views/cached.rsx`.

use std::process::Command;

use crate::redis::BLUE;
use crate::redis_server::Server;

struct Rendered {
    pages: Vec<String>,
    queries: Vec<String>,
}

/// Renders `page` in a new process, once for each of `texts`. A render's nonce is `nonce-` and its text.
fn render(server: &Server, page: &str, texts: &[&str]) -> Rendered {
    let output = Command::new(BLUE).args([&server.url(), page]).args(texts).output().unwrap();
    // The spaces between tags come from the layout of the views' source.
    let lines = |bytes| String::from_utf8(bytes).unwrap().lines().map(|line| line.replace("> <", "><")).collect();
    let rendered = Rendered { pages: lines(output.stdout), queries: lines(output.stderr) };
    assert!(output.status.success(), "{:?}", rendered.queries);
    rendered
}

/// The key and the value of the one entry, if there is any.
fn entry(server: &Server) -> Option<(String, String)> {
    let mut keys: Vec<String> = server.run(&["KEYS", "*"]);
    assert!(keys.len() <= 1, "{keys:?}");
    let key = keys.pop()?;
    let value = server.run(&["GET", &key]);
    Some((key, value))
}

/// The page `marks`, if it was first rendered with the text `stored` and is now rendered with `text`.
fn marks(stored: &str, text: &str) -> String {
    let script = |name| format!(r#"<script src="/{name}.js" nonce="nonce-{text}"></script>"#);
    let head = format!("<head><title>Grüße {stored}</title>{}</head>", script("chart"));
    format!(r#"<html>{head}<body><svg></svg><div id="chart">{stored}</div>{}</body></html>"#, script("own"))
}

/// The same for a page whose parts are all in place.
fn completed(stored: &str, text: &str) -> String {
    let head =
        format!(r#"<head><title>Untitled</title><script src="/orders.js" nonce="nonce-{text}"></script></head>"#);
    format!("<html>{head}<body><p>{stored}</p></body></html>")
}

#[test]
#[ignore = "needs redis-server"]
fn a_hit_keeps_its_marks_and_takes_a_new_nonce() {
    let server = Server::start();
    assert_eq!(render(&server, "marks", &["a", "b"]).pages, [marks("a", "a"), marks("a", "b")]);
    assert_eq!(render(&server, "marks", &["c"]).pages, [marks("a", "c")]);
    assert_eq!(
        render(&server, "fragment", &["d"]).pages,
        [r#"<div id="chart"><script src="/chart.js" nonce="nonce-d"></script>a</div>"#]
    );
    let (_, value) = entry(&server).unwrap();
    assert!(!value.contains("nonce"), "{value}");
}

#[test]
#[ignore = "needs redis-server"]
fn a_fragment_without_marks_is_stored_as_its_text() {
    let server = Server::start();
    render(&server, "plain", &["<ü>"]);
    assert_eq!(entry(&server).unwrap().1, "blue &lt;ü&gt;");
}

#[test]
#[ignore = "needs redis-server"]
fn a_hit_skips_the_queries_of_its_parts() {
    for page in ["stream", "complete"] {
        let server = Server::start();
        let first = render(&server, page, &["a", "b"]);
        assert_eq!(first.queries, ["orders", "invoices"]);
        assert_eq!(first.pages.last(), Some(&completed("a", "b")));

        let second = render(&server, "stream", &["c"]);
        assert_eq!(second.queries, [""; 0]);
        assert_eq!(second.pages, [completed("a", "c")]);
        let (_, value) = entry(&server).unwrap();
        assert!(!value.contains("nonce") && !value.contains("Loading"), "{value}");
    }
}

#[test]
#[ignore = "needs redis-server"]
fn nothing_is_stored_until_every_part_has_succeeded() {
    let server = Server::start();
    for (page, text, last_seen) in [
        ("shell", "a", "Loading orders"),
        ("first-patch", "a", "Loading invoices"),
        ("stream", "error", "No invoices"),
        ("complete", "error", "No invoices"),
        ("stream", "panic", "</html>"),
    ] {
        let sent = render(&server, page, &[text]).pages.concat();
        assert!(sent.contains(last_seen), "{sent}");
        assert_eq!(entry(&server), None, "{page} {text}");
    }
    assert_eq!(render(&server, "complete", &["b"]).pages, [completed("b", "b")]);
    assert!(entry(&server).is_some());
}

#[test]
#[ignore = "needs redis-server"]
fn a_damaged_entry_is_a_miss_and_is_replaced() {
    let server = Server::start();
    render(&server, "marks", &["a"]);
    let (key, whole) = entry(&server).unwrap();
    for damaged in [
        &whole[..whole.find("-->").unwrap()],
        &whole[..whole.find("Grüße").unwrap()],
        "<!--rsx:1 x0;-->an unknown letter",
        "<!--rsx:1 o0;-->no end",
        "<!--rsx:1 e0;-->no start",
        "<!--rsx:1 o2;e1;-->out of order",
        "<!--rsx:1 o0;e1;-->ü is cut in two",
        "<!--rsx:1 H0;99;title-->a name that is too long",
        "<!--rsx:1 n99999999999999999999999;-->an offset that is too large",
    ] {
        server.run::<()>(&["SET", &key, damaged]);
        assert_eq!(render(&server, "marks", &["b", "c"]).pages, [marks("b", "b"), marks("b", "c")], "{damaged}");
    }
}
