//! Awkward names arrive as text in Chromium, with htmx and Alpine, and at the server that the page calls.

use std::fs;

use axum::Router;
use axum::extract::Path;
use axum::http::Uri;
use axum::response::Html as Page;
use axum::routing::get;
use rsx::prelude::*;
use rsx_browser::Browser;
use serde_json::{Value, json};
use tokio::net::TcpListener;
use tokio::runtime::Runtime;

const NAMES: &[&str] = &[
    "O'Brien",
    "\"quoted\" \\",
    "c++ & r&d=1",
    "../a/b?c#d",
    "100% %2F",
    "'); window.ran = true; ('",
    "\"}, window.ran = true, {\"a\": \"",
    "</script></style><script>window.ran = true</script><!--<script>",
    "${window.ran = true} `a` $el @b",
    "js:window.ran = true",
    "&quot; &#39; &amp",
    "red; } * { display: none } /*",
    "two\nlines\t\u{2028}é😀",
];

const CODE: &str = "window.ran = true";

fn page(content: Html) -> Page<String> {
    let page = <>
        <!DOCTYPE html>
        <meta charset="utf-8">
        <script src="/htmx.js"></script>
        <script src="/alpine.js" defer></script>
        <body>{content}</body>
    </>;
    Page(page.to_string())
}

/// Each element with an `id` gets `name` by another way.
fn ways_to_arrive(name: &str) -> Html {
    <main x-data=f"{{ name: {name}, picked: '' }}">
        <button id="request" hx-get=f"/users/{name}/posts?q={name}&amp;page=2" />
        <button id="vals" hx-get="/users/a/posts" hx-vals=f'{{"q": {name}, "r": "to {name}"}}' />
        <button id="hx-on" hx-on:click=f"this.textContent = {name}" />
        <p id="x-data" x-text="name" />
        <p id="x-text" x-text=f"{name}" />
        <button id="at-click" @click=f"picked = '{name}'" x-text="picked" />
        <button id="onclick" onclick=f"this.textContent = {name}" />
        <p id="script" />
        <script rsx:body=f"document.getElementById('script').textContent = {name}" />
        <style rsx:body=f"#sheet {{ font-family: '{name}!'; color: {name}; order: 7 }}" />
        <p id="sheet" />
        <p id="style" style=f"font-family: '{name}!'; color: {name}; order: 7" />
    </main>
}

/// An SVG link that takes its address from `to`, and a script.
fn ways_to_run(to: impl rsx::AttrValue, src: impl rsx::AttrValue) -> Html {
    <>
        <svg><a><set attributeName="href" {to} /><rect width="100" height="100" /></a></svg>
        <script {src}></script>
    </>
}

/// Answers with the path's value and the query, as the server decodes them.
async fn echo(Path(name): Path<String>, uri: Uri) -> Page<String> {
    let query: Vec<_> = url::form_urlencoded::parse(uri.query().unwrap_or_default().as_bytes()).collect();
    Page(<>{json!([name, query]).to_string()}</>.to_string())
}

fn library(path: &str) -> String {
    let path = format!("{}/libraries/node_modules/{path}", env!("CARGO_MANIFEST_DIR"));
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}; run `npm ci` in tests/libraries"))
}

/// Serves the pages until `runtime` is dropped, and returns their origin.
fn serve(runtime: &Runtime) -> String {
    let script = |path| ([("content-type", "text/javascript")], library(path));
    let to = format!("javascript:void({CODE})");
    let src = format!("data:image/png,{CODE}");
    let app = Router::new()
        .route("/htmx.js", get(script("htmx.org/dist/htmx.min.js")))
        .route("/alpine.js", get(script("alpinejs/dist/cdn.min.js")))
        .route("/names/{index}", get(async |Path(index): Path<usize>| page(ways_to_arrive(NAMES[index]))))
        .route("/users/{name}/posts", get(echo))
        .route("/checked", get(page(ways_to_run(&to, &src))))
        .route("/trusted", get(page(ways_to_run(rsx::Trusted(&to), rsx::Trusted(&src)))));
    let listener = runtime.block_on(TcpListener::bind("127.0.0.1:0")).unwrap();
    let origin = format!("http://{}", listener.local_addr().unwrap());
    runtime.spawn(axum::serve(listener, app).into_future());
    origin
}

fn check_arrival(browser: &Browser, name: &str) {
    let text = |id: &str| browser.eval(&format!("document.getElementById('{id}').textContent"));
    let answer = |id| serde_json::from_str::<Value>(text(id).as_str().unwrap()).unwrap();

    browser.eval("document.querySelectorAll('button').forEach(button => button.click())");
    browser.wait_until("['request', 'vals'].every(id => document.getElementById(id).textContent)");
    assert_eq!(answer("request"), json!([name, [["q", name], ["page", "2"]]]));
    assert_eq!(answer("vals"), json!(["a", [["q", name], ["r", format!("to {name}")]]]));
    for id in ["hx-on", "x-data", "x-text", "at-click", "onclick", "script"] {
        assert_eq!(text(id), name, "{id}");
    }
    for id in ["sheet", "style"] {
        // The browser spells a font's name with its own escapes, so the expected one goes through it too.
        let styles = browser.eval(&format!(
            "(() => {{
                document.body.style.fontFamily = `'${{CSS.escape({})}}!'`;
                const found = getComputedStyle(document.getElementById('{id}'));
                const expected = document.body.style.fontFamily;
                document.body.style.fontFamily = '';
                return [expected, found.fontFamily, found.order, found.display];
            }})()",
            json!(name)
        ));
        assert_eq!(styles, json!([styles[0], styles[0], "7", "block"]), "{id} with {name:?}");
    }
    assert_eq!(browser.eval("window.ran"), Value::Null, "{name:?}");
}

#[test]
#[ignore = "needs chromium and chromedriver, and `npm ci` in tests/libraries"]
fn data_arrives_as_text_and_never_runs() {
    let runtime = Runtime::new().unwrap();
    let origin = serve(&runtime);
    let browser = Browser::start();
    for (index, name) in NAMES.iter().enumerate() {
        browser.open(&format!("{origin}/names/{index}"));
        check_arrival(&browser, name);
    }

    // Unchecked, both values run. Otherwise the checked page would prove nothing.
    browser.open(&format!("{origin}/trusted"));
    assert_eq!(browser.eval("window.ran"), true);
    browser.eval("delete window.ran");
    browser.click("rect");
    browser.wait_until("window.ran");

    browser.open(&format!("{origin}/checked"));
    assert_eq!(browser.eval("window.ran"), Value::Null);
    browser.click("rect");
    browser.wait_until("window.ran || location.protocol != 'http:'");
    assert_eq!(browser.eval("window.ran"), Value::Null);
}
