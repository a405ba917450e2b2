//! `rsx::Defer`, in a stream and in a complete page.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;

use rsx::Defer;
use rsx::prelude::*;

use super::{Document, Gate, Reader, Task, pause, wait};

const SHELL: &str = "<html><head><title>Site</title></head><body>";

fn gates<const N: usize>() -> [Gate; N] {
    std::array::from_fn(|_| Gate::default())
}

#[test]
fn parts_run_at_once_and_arrive_as_they_finish() {
    let [a, b] = gates();
    let page = <Document><Defer content={a.gives(<i>a</i>)}>1</Defer><Defer content={b.gives(<i>b</i>)} />end</Document>;
    assert_eq!(a.started(), 0);
    let mut reader = Reader::new(page);
    assert_eq!(reader.read(), format!(r#"{SHELL}<?start name="0">1<?end><?start name="1"><?end>end"#));
    assert_eq!((a.started(), b.started()), (1, 1));
    b.open();
    assert_eq!(reader.read(), r#"<script></script><template for="1"><i>b</i></template>"#);
    a.open();
    assert_eq!(reader.read(), r#"<template for="0"><i>a</i></template></body></html>"#);
    assert!(reader.has_ended);
}

#[test]
fn one_that_is_ready_at_once_is_written_in_place() {
    let inner = async { <><title rsx:head>Now</title><Defer content={async { None }}>gone</Defer>here</> };
    let page = <Document><Defer content={inner}>…</Defer></Document>;
    assert_eq!(Reader::new(page).read(), "<html><head><title>Now</title></head><body>here</body></html>");
}

#[test]
fn a_nested_part_starts_with_its_parent_and_follows_its_marker() {
    let [pause, outer, inner] = gates();
    let content = outer.gives(<p><Defer content={inner.gives(<i />)}>2</Defer></p>);
    let mut reader = Reader::new(<><Defer {content}>1</Defer><Defer in-order content={pause.gives(<hr>)} />end</>);
    assert_eq!(reader.read(), r#"<?start name="0">1<?end>"#);
    outer.open();
    assert_eq!((reader.read(), inner.started()), (String::new(), 1));
    pause.open();
    assert_eq!(reader.read(), r#"<hr>end<script></script><template for="0"><p><?start name="1">2<?end></p></template>"#);
    inner.open();
    assert_eq!(reader.read(), r#"<template for="1"><i></i></template>"#);
    assert!(reader.has_ended);
}

#[test]
fn an_in_order_part_in_late_content_holds_up_no_sibling() {
    let [outer, inner, sibling] = gates();
    let content = outer.gives(<p><Defer in-order content={inner.gives(<i />)} /></p>);
    let mut reader = Reader::new(<><Defer {content} /><Defer content={sibling.gives(<b />)} /></>);
    reader.read();
    outer.open();
    sibling.open();
    assert_eq!(reader.read(), r#"<script></script><template for="1"><b></b></template>"#);
    inner.open();
    assert_eq!(reader.read(), r#"<template for="0"><p><i></i></p></template>"#);
}

#[test]
fn a_part_in_a_fallback_goes_with_it() {
    let [outer, inner, last] = gates();
    let page = || <Defer content={outer.gives(<b />)}><Defer content={inner.gives(<i />)} /></Defer>;
    let mut reader = Reader::new(<>{page()}<Defer content={last.gives(<u />)} /></>);
    reader.read();
    outer.open();
    assert_eq!(reader.read(), r#"<script></script><template for="0"><b></b></template>"#);
    assert_eq!((inner.started(), inner.futures()), (1, 0));
    assert_eq!(wait(page().complete()).as_str(), "<b></b>");
    assert_eq!(inner.started(), 1);
}

#[test]
fn a_part_runs_once_and_lives_as_long_as_its_last_holder() {
    let [gate, never] = gates();
    let part = <Defer content={gate.gives(<b />)} />;
    let (mut first, mut second) = (Reader::new(part.clone()), Reader::new(<>{part}{part}</>));
    second.read();
    first.read();
    drop(first);
    gate.open();
    assert_eq!(second.read().matches("<b>").count(), 2);
    assert_eq!((wait(part.complete()).as_str(), gate.started()), ("<b></b>", 1));

    let page = <Defer content={never.gives(<b />)} />;
    let mut reader = Reader::new(page.clone());
    reader.read();
    drop(page);
    assert_eq!(never.futures(), 1);
    drop(reader);
    assert_eq!(never.futures(), 0);
}

#[test]
fn a_part_that_panics_keeps_its_fallback() {
    let [bad, good] = gates();
    let page = || {
        let panics = bad.then(|| -> Html { std::panic::resume_unwind(Box::new(7)) });
        <Document><Defer content={panics}>kept</Defer><Defer content={good.gives(<b />)} /></Document>
    };
    let mut reader = Reader::new(page());
    reader.read();
    bad.open();
    assert_eq!(reader.read(), "");
    // It does not wait for the other part.
    let panic = catch_unwind(AssertUnwindSafe(|| Task::new().run(pin!(page().complete())))).unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&7));
    good.open();
    assert_eq!(reader.read(), r#"<script></script><template for="1"><b></b></template></body></html>"#);
    assert_eq!(Reader::new(page()).read(), format!("{SHELL}kept<b></b></body></html>"));
}

#[test]
fn errors_have_their_own_markup() {
    fn sorry(error: &'static str) -> Html {
        <i>{error}</i>
    }
    let page = <>
        <Defer on-error={|error| <i>{error.len()}</i>} content={async { Err::<Html, _>("four") }} />
        <Defer on-error={sorry} content={async { Err::<Option<Html>, _>("named") }} />
        <Defer content={async { Ok(<b />) }} on-error={sorry} />
    </>;
    assert_eq!(wait(page.complete()).as_str(), "<i>4</i> <i>named</i> <b></b>");
}

#[test]
fn text_has_the_fallbacks() {
    let gate = Gate::default();
    let page = <p><Defer content={gate.gives(<b />)}>wait</Defer></p>;
    assert_eq!(page, <p>wait</p>);
    assert_eq!(page.to_string(), "<p>wait</p>");
    assert!(!<Defer content={gate.gives(<b />)} />.is_empty());
    assert_eq!(gate.started(), 0);
    assert_eq!(wait(Html::default().into_stream().next()), None);
}

#[test]
fn late_head_and_once_elements_are_dropped_if_they_were_sent() {
    let [gate] = gates();
    let widget = |name: u8| <><link rsx:head id={name}><b rsx:once>{name}</b></>;
    let page = || {
        let content = || gate.gives(<>{widget(1)}{widget(2)}<title rsx:head>Late</title></>);
        <Document>{widget(1)}<Defer content={content()}><b rsx:once>2</b></Defer><Defer content={content()} /></Document>
    };
    let mut reader = Reader::new(page());
    assert!(reader.read().starts_with(r#"<html><head><title>Site</title><link id="1"></head><body><b>1</b><?start name="0"><b>2</b>"#));
    gate.open();
    let late = r#"<template for="0"><link id="2"><b>2</b><title>Late</title></template><template for="1"></template>"#;
    assert_eq!(reader.read(), format!("<script></script>{late}</body></html>"));
    let head = r#"<title>Late</title><link id="1"><link id="2">"#;
    assert_eq!(wait(page().complete()).as_str(), format!("<html><head>{head}</head><body><b>1</b><b>2</b></body></html>"));
}

#[test]
fn the_title_of_a_fallback_does_not_outlast_it() {
    let [gate] = gates();
    let page = <Document><Defer content={gate.gives(<b />)}><title rsx:head>Wait</title></Defer></Document>;
    assert_eq!(page.as_str(), "<html><head><title>Wait</title></head><body></body></html>");
    assert!(Reader::new(page).read().starts_with(SHELL));
}

#[test]
fn the_nonce_reaches_late_parts_and_the_script() {
    let [outer, inner] = gates();
    let nested = <Defer content={inner.gives(<style rsx:nonce />.with_nonce("old"))} />;
    let page = <Defer content={outer.gives(<><script rsx:nonce />{nested}</>)} />.with_nonce("n");
    let mut reader = Reader::new(page.clone());
    reader.read();
    outer.open();
    assert!(reader.read().starts_with(r#"<script nonce="n"></script><template for="0"><script nonce="n"></script>"#));
    inner.open();
    assert_eq!(reader.read(), r#"<template for="1"><style nonce="n"></style></template>"#);
    assert_eq!(wait(page.complete()).as_str(), r#"<script nonce="n"></script><style nonce="n"></style>"#);
}

#[test]
fn markers_differ_from_one_response_to_the_next() {
    let [gate] = gates();
    let page = <Defer content={gate.gives(<b />)} />;
    assert_ne!(Reader::new(page.clone()).read_raw(), Reader::new(page).read_raw());
}

#[test]
fn late_rows_come_before_their_title() {
    let [gate] = gates();
    let rows = <><title rsx:head>T</title><link rsx:head><tr /></>;
    let mut reader = Reader::new(<table><tbody><Defer content={gate.gives(rows)} /></tbody></table>);
    reader.read();
    gate.open();
    assert_eq!(reader.read(), r#"<script></script><template for="0"><link><tr></tr><title>T</title></template>"#);
}

#[test]
fn late_content_under_xml_is_well_formed() {
    let late = |html| async { pause().await; html };
    let page = || {
        let inner = <Defer in-order content={late(<>{"\u{B}"}</>)} />;
        <a rsx:xml><Defer in-order content={late(<>{"\u{B}"}{inner}</>)} /></a>
    };
    assert_eq!([Reader::new(page()).read(), wait(page().complete()).into_string()], ["<a>\u{FFFD}\u{FFFD}</a>"; 2]);
}

#[test]
fn a_marker_is_never_left_outside_the_body() {
    let [gate] = gates();
    let after = Reader::new(<><Document /><Defer content={gate.gives(<b />)} /></>).read();
    assert_eq!(after, format!(r#"{SHELL}</body></html><body><?start name="0"><?end>"#));
    let page = <><!doctype html><title>T</title><Defer content={gate.gives(<b />)}><p /></Defer><link rsx:head></>;
    assert_eq!(Reader::new(page).read(), r#"<!doctype html><title>T</title><link><body><?start name="0"><p></p><?end>"#);
}

#[test]
fn late_content_keeps_its_first_line_break() {
    let page = || <textarea><Defer in-order content={async { pause().await; <>{"\nx"}</> }} /></textarea>;
    assert_eq!(Reader::new(page()).read(), "<textarea>\n\nx</textarea>");
    assert_eq!(wait(page().complete()).as_str(), "<textarea>\n\nx</textarea>");
}

#[test]
fn a_fragment_runs_only_its_own_parts() {
    let [inside, outside] = gates();
    inside.open();
    let late = <i rsx:fragment id="late" />;
    let page = <><Defer content={outside.gives(<b />)} /><p rsx:fragment id="p"><Defer content={inside.gives(late)} /></p><Defer content={outside.gives(<b />)} /></>;
    assert_eq!(page.fragment("late"), None);
    let fragment = wait(page.fragment("p").unwrap().complete());
    assert_eq!((fragment.fragment("late").unwrap().as_str(), outside.started()), (r#"<i id="late"></i>"#, 0));
}

#[test]
fn parts_nest_deeper_than_the_stack_would_go() {
    fn chain(left: u32, waits: bool) -> Html {
        let content = async move {
            if waits {
                pause().await;
            }
            chain(left - 1, waits)
        };
        <>.{if left > 0 { <Defer {content} /> }}</>
    }
    for waits in [false, true] {
        let page = || <rsx::Cache key={waits}>{chain(10_000, waits)}</rsx::Cache>;
        assert_eq!(Reader::new(chain(10_000, waits)).read_raw().matches(">.").count(), if waits { 10_000 } else { 0 });
        assert_eq!(wait(page().complete()).as_str().len(), 10_001);
        assert_eq!(page().as_str().len(), 10_001);
    }
}
