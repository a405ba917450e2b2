//! The same checks with native patching and with the runtime's script.

use std::convert::Infallible;

use axum::body::Body;
use rsx::prelude::*;
use rsx_browser::Settings;
use tokio::sync::mpsc;

use super::harness::{Gates, Harness, soon};

#[test]
#[ignore = "needs chromium and chromedriver, and `npm ci` in tests/libraries"]
fn with_native_patching() {
    let harness = Harness::start(Settings::default());
    assert_parses_patch_as(&harness, "new");
    check_all(&harness);
}

/// Markers are comments, as in Firefox and Safari.
#[test]
#[ignore = "needs chromium and chromedriver, and `npm ci` in tests/libraries"]
fn with_the_script() {
    let disabled_features = &["DocumentPatching", "HTMLProcessingInstruction"];
    let harness = Harness::start(Settings { disabled_features, ..Settings::default() });
    assert_parses_patch_as(&harness, "#comment old #comment TEMPLATE");
    check_all(&harness);
}

#[test]
#[ignore = "needs chromium and chromedriver, and `npm ci` in tests/libraries"]
fn with_the_script_where_markers_are_processing_instructions() {
    let harness = Harness::start(Settings { disabled_features: &["DocumentPatching"], ..Settings::default() });
    assert_parses_patch_as(&harness, "start old end TEMPLATE");
    nested_parts(&harness);
    parts_in_a_fallback(&harness);
}

#[test]
#[ignore = "needs chromium and chromedriver, and `npm ci` in tests/libraries"]
fn with_native_patching_and_no_javascript() {
    let harness = Harness::start(Settings { javascript: false, ..Settings::default() });
    let gates = Gates::default();
    harness.visit(<Document gates={&gates}>
        <rsx::Defer content={gates.after("part", <p>Content</p>)}><p>Fallback</p></rsx::Defer>
    </Document>);
    harness.shows("p", &["Fallback"]);
    gates.open("part");
    harness.shows("p", &["Content"]);
    gates.open("end");
    harness.wait_for_load();
    // The script would have removed itself.
    assert_eq!(harness.browser.eval("document.querySelectorAll('body > script').length"), 1);
}

/// Proves that the flags have had their effect, since Chromium ignores those that it does not know.
#[track_caller]
fn assert_parses_patch_as(harness: &Harness, expected: &str) {
    harness.visit(rsx::raw(r#"<body><?start name="a">old<?end><template for="a">new</template>"#));
    harness.wait_for_load();
    let nodes = "[...document.body.childNodes].map(node => node instanceof Text ? node.data : node.nodeName)";
    assert_eq!(harness.browser.eval(&format!("{nodes}.join(' ')")), expected);
}

fn check_all(harness: &Harness) {
    siblings(harness);
    table_rows(harness);
    options(harness);
    nested_parts(harness);
    parts_in_a_fallback(harness);
    no_body_tag(harness);
    a_part_that_panics(harness);
    other_templates(harness);
    a_patch_in_pieces(harness);
    nonce_policy(harness);
    hash_policy(harness);
    htmx_swaps(harness);
}

/// A page whose response stays open until the gate `end` is, so that no check is met by the end of the document.
#[component]
fn Document(gates: &Gates, children: Children) -> Html {
    <>
        <!DOCTYPE html>
        <html>
            <head><script rsx:nonce src="/record.js"></script></head>
            <body>{children}<rsx::Defer content={gates.after("end", Html::default())} /></body>
        </html>
    </>
}

/// Lets a [`Document`] end, and expects these events and the DOM of the whole page.
#[track_caller]
fn finish(harness: &Harness, gates: &Gates, page: Html, events: &[&str]) {
    gates.open("end");
    harness.assert_events(events);
    harness.assert_same_as_complete(page);
}

fn siblings(harness: &Harness) {
    let gates = Gates::default();
    let page = <Document gates={&gates}>
        <p>Shell</p>
        <rsx::Defer content={gates.after("slow", <p>Slow</p>)}><p>Wait 1</p></rsx::Defer>
        <rsx::Defer content={gates.after("fast", <><p>Fast</p>text</>)}>text<p>Wait 2</p></rsx::Defer>
        <rsx::Defer content={gates.after("empty", Html::default())}><p>Wait 3</p></rsx::Defer>
    </Document>;
    harness.visit(page.clone());
    harness.shows("p", &["Shell", "Wait 1", "Wait 2", "Wait 3"]);
    gates.open("fast");
    harness.shows("p", &["Shell", "Wait 1", "Fast", "Wait 3"]);
    gates.open("empty");
    harness.shows("p", &["Shell", "Wait 1", "Fast"]);
    gates.open("slow");
    harness.shows("p", &["Shell", "Slow", "Fast"]);
    finish(harness, &gates, page, &[]);
}

fn table_rows(harness: &Harness) {
    let gates = Gates::default();
    let rows = gates.after("rows", <><tr><td>One</td></tr><tr><td>Two</td></tr></>);
    let cell = gates.after("cell", <td>Cell</td>);
    let page = <Document gates={&gates}>
        <table>
            <tbody>
                <rsx::Defer content={rows}><tr><td>Wait</td></tr></rsx::Defer>
                <tr><td>Next</td><rsx::Defer content={cell} /></tr>
            </tbody>
        </table>
    </Document>;
    harness.visit(page.clone());
    harness.shows("tbody > tr > td", &["Wait", "Next"]);
    gates.open("rows");
    harness.shows("tbody > tr > td", &["One", "Two", "Next"]);
    gates.open("cell");
    harness.shows("tbody > tr > td", &["One", "Two", "Next", "Cell"]);
    finish(harness, &gates, page, &[]);
}

fn options(harness: &Harness) {
    let gates = Gates::default();
    let options = gates.after("options", <><option>One</option><option selected>Two</option></>);
    let page = <Document gates={&gates}>
        <select><rsx::Defer content={options}><option>Wait</option></rsx::Defer><option>Last</option></select>
    </Document>;
    harness.visit(page.clone());
    harness.shows("select > option", &["Wait", "Last"]);
    gates.open("options");
    harness.shows("select > option", &["One", "Two", "Last"]);
    harness.shows("option:checked", &["Two"]);
    finish(harness, &gates, page, &[]);
}

fn nested_parts(harness: &Harness) {
    let gates = Gates::default();
    let outer = <>
        <rsx::Defer content={gates.after("top", <p>Top</p>)}><p>Wait for top</p></rsx::Defer>
        <div><rsx::Defer content={gates.after("deep", <p>Deep</p>)}><p>Wait for deep</p></rsx::Defer></div>
    </>;
    let page = <Document gates={&gates}>
        <main><rsx::Defer content={gates.after("outer", outer)}><p>Wait</p></rsx::Defer><p>Next</p></main>
    </Document>;
    harness.visit(page.clone());
    harness.shows("p", &["Wait", "Next"]);
    gates.open("outer");
    harness.shows("p", &["Wait for top", "Wait for deep", "Next"]);
    gates.open("deep");
    harness.shows("p", &["Wait for top", "Deep", "Next"]);
    gates.open("top");
    harness.shows("p", &["Top", "Deep", "Next"]);
    finish(harness, &gates, page, &[]);
}

fn parts_in_a_fallback(harness: &Harness) {
    let gates = Gates::default();
    let page = <Document gates={&gates}>
        <rsx::Defer content={gates.after("outer", <p>Content</p>)}>
            <rsx::Defer content={gates.after("preview", <p>Preview</p>)}><p>Wait 1</p></rsx::Defer>
            <rsx::Defer content={gates.after("never", <p>Never</p>)}><p>Wait 2</p></rsx::Defer>
            <p>Wait 3</p>
        </rsx::Defer>
        <p>Next</p>
    </Document>;
    harness.visit(page.clone());
    harness.shows("p", &["Wait 1", "Wait 2", "Wait 3", "Next"]);
    gates.open("preview");
    harness.shows("p", &["Preview", "Wait 2", "Wait 3", "Next"]);
    gates.open("outer");
    harness.shows("p", &["Content", "Next"]);
    finish(harness, &gates, page, &[]);
}

/// Left alone, the parser would put the first marker in the head.
fn no_body_tag(harness: &Harness) {
    for (fallback, shell) in [(<p>Wait</p>, &["Wait", "Next"][..]), (Html::default(), &["Next"])] {
        let gates = Gates::default();
        let page = <>
            <!DOCTYPE html>
            <title>No body</title>
            <rsx::Defer content={gates.after("part", <p>Content</p>)}>{fallback}</rsx::Defer>
            <p>Next</p>
        </>;
        harness.visit(page.clone());
        harness.shows("body > p", shell);
        gates.open("part");
        harness.shows("body > p", &["Content", "Next"]);
        harness.assert_same_as_complete(page);
    }
}

fn a_part_that_panics(harness: &Harness) {
    async fn panics() -> Html {
        tokio::task::yield_now().await;
        // Unlike `panic!`, this prints nothing.
        std::panic::resume_unwind(Box::new(()))
    }

    let gates = Gates::default();
    harness.visit(<Document gates={&gates}>
        <rsx::Defer content={panics()}><p>Kept</p></rsx::Defer>
        <rsx::Defer content={gates.after("part", <p>Content</p>)}><p>Wait</p></rsx::Defer>
    </Document>);
    harness.shows("p", &["Kept", "Wait"]);
    gates.open("part");
    gates.open("end");
    harness.assert_events(&[]);
    harness.shows("p", &["Kept", "Content"]);
}

/// Only a template with the runtime's prefix, and after its script, is a patch.
fn other_templates(harness: &Harness) {
    let gates = Gates::default();
    let script = <script>document.body.insertAdjacentHTML("beforeend", "<template for=after></template>")</script>;
    harness.visit(<Document gates={&gates}>
        <template for="rsx-before"></template>
        <rsx::Defer content={soon(script)} />
    </Document>);
    gates.open("end");
    harness.assert_events(&[]);
    let names = "[...document.querySelectorAll('template')].map(template => template.getAttribute('for')).join()";
    assert_eq!(harness.browser.eval(names), "rsx-before,after");
}

/// The network may cut a patch anywhere. Each piece is sent only once the browser shows the one before it.
fn a_patch_in_pieces(harness: &Harness) {
    let gates = Gates::default();
    let content = <>
        <p>One</p>
        <script>events.push("first")</script>
        <div><p>Two</p><script>events.push("second")</script><p>Three</p></div>
        <x-probe></x-probe>
        <rsx::Defer content={soon(<p>Four</p>)} />
    </>;
    let page = <Document gates={&gates}>
        <rsx::Defer content={gates.after("part", content)}><p>Wait</p></rsx::Defer>
    </Document>;

    let mut chunks = page.clone().into_stream();
    let wire = harness.runtime.block_on(async {
        let mut wire = chunks.next().await.unwrap();
        gates.open("part");
        gates.open("end");
        while let Some(chunk) = chunks.next().await {
            wire.push_str(&chunk);
        }
        wire
    });

    let (sender, mut pieces) = mpsc::unbounded_channel::<Result<String, Infallible>>();
    let body = Body::from_stream(futures_util::stream::poll_fn(move |context| pieces.poll_recv(context)));
    let mut rest = wire.as_str();
    let mut send_until = |text: &str| {
        let (piece, after) = rest.split_at(rest.find(text).expect("the text is yet to be sent"));
        sender.send(Ok(piece.to_owned())).unwrap();
        rest = after;
    };
    send_until("<template");
    harness.visit(([("content-type", "text/html; charset=utf-8")], body));
    harness.shows("p", &["Wait"]);
    send_until("first");
    harness.shows("p", &["One"]);
    send_until("second");
    harness.shows("p", &["One", "Two"]);
    send_until("<x-probe");
    harness.shows("p", &["One", "Two", "Three"]);
    send_until("</body>");
    harness.shows("p", &["One", "Two", "Three", "Four"]);
    drop(sender);
    finish(harness, &gates, page, &["first", "second", "upgraded"]);
}

fn nonce_policy(harness: &Harness) {
    let gates = Gates::default();
    let content = <><script rsx:nonce>events.push("ran")</script><p>Content</p></>;
    let page = <Document gates={&gates}>
        <rsx::Defer content={gates.after("part", content)}><p>Wait</p></rsx::Defer>
    </Document>;
    let policy = "script-src 'nonce-c2VjcmV0'; require-trusted-types-for 'script'";
    harness.visit(([("content-security-policy", policy)], page.clone().with_nonce("c2VjcmV0")));
    harness.shows("p", &["Wait"]);
    gates.open("part");
    harness.shows("p", &["Content"]);
    finish(harness, &gates, page, &["ran"]);
}

fn hash_policy(harness: &Harness) {
    let gates = Gates::default();
    let page = <Document gates={&gates}>
        <rsx::Defer content={gates.after("part", <p>Content</p>)}><p>Wait</p></rsx::Defer>
    </Document>;
    let policy = format!("script-src 'self' {}", rsx::Defer::SCRIPT_HASH);
    harness.visit(([("content-security-policy", policy)], page.clone()));
    harness.shows("p", &["Wait"]);
    gates.open("part");
    harness.shows("p", &["Content"]);
    finish(harness, &gates, page, &[]);
}

/// htmx reads the whole answer before it swaps, so these parts need no gates.
fn htmx_swaps(harness: &Harness) {
    let button = || <button hx-get={harness.publish(<>Clicked</>)}>Click</button>;
    let content = <>
        {button()}
        <script>events.push("ran")</script>
        <div><rsx::Defer content={soon(button())}>Wait</rsx::Defer></div>
    </>;
    let top_level = harness.publish(<rsx::Defer content={soon(content)}>Wait</rsx::Defer>);
    let rows = harness.publish(<>
        <rsx::Defer content={soon(<tr><td>One</td></tr>)}><tr><td>Wait</td></tr></rsx::Defer>
        <tr><td>Next</td></tr>
    </>);
    harness.visit(<>
        <!DOCTYPE html>
        <script src="/record.js"></script>
        <script src="/htmx.js"></script>
        <main hx-get={top_level} hx-trigger="load"></main>
        <table><tbody hx-get={rows} hx-trigger="load"></tbody></table>
    </>);
    harness.shows("tbody > *", &["One", "Next"]);
    harness.shows("main > :not(script)", &["Click", "Click"]);
    harness.browser.wait_until("!document.querySelector('.htmx-added')");
    harness.browser.click("main > button");
    harness.browser.click("div > button");
    harness.shows("main > :not(script)", &["Clicked", "Clicked"]);
    harness.shows("body script, body template", &[r#"events.push("ran")"#]);
    harness.assert_events(&["ran"]);
}
