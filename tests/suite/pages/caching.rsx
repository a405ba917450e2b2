//! `rsx::Cache` around head elements and deferred parts.

use rsx::prelude::*;
use rsx::{Cache, Defer};

use super::{Document, Gate, Reader, wait};

#[test]
fn a_hit_has_all_that_the_miss_had() {
    let page = |n: u8| <Document><b rsx:once /><Cache key="">
        <meta rsx:head="é;-->1" id={n}><b rsx:once /><pre rsx:fragment id="p"><b rsx:once />{"\n"}<script rsx:nonce /></pre>
    </Cache></Document>;
    let (miss, hit) = (page(1).with_nonce("a"), page(2).with_nonce("a"));
    let body = "<b></b><pre id=\"p\">\n\n<script nonce=\"a\"></script></pre>";
    assert_eq!(hit.as_str(), format!(r#"<html><head><title>Site</title><meta id="1"></head><body>{body}</body></html>"#));
    assert_eq!((&hit, hit.fragment("p")), (&miss, miss.fragment("p")));
}

#[test]
fn no_nonce_is_stored() {
    let page = || <Cache key="">{<script rsx:nonce />.with_nonce("secret")}</Cache>;
    assert_eq!([page().as_str(), page().as_str()], [r#"<script nonce="secret"></script>"#, "<script></script>"]);
}

#[test]
fn text_that_looks_like_an_entry_stays_text() {
    let text = "<!--rsx:1 h0;e6;--><link>";
    let page = || <Document><Cache key="">{rsx::raw(text)}</Cache></Document>;
    assert_eq!([page(), page()], [<Document>{rsx::raw(text)}</Document>, page()]);
    assert!(page().as_str().contains(&format!("<body>{text}")));
}

#[test]
fn it_is_stored_as_soon_as_its_own_parts_have_succeeded() {
    let [outer, inner, other, fallback] = std::array::from_fn(|_| Gate::default());
    let page = || {
        let content = outer.gives(<><link rsx:head><Defer content={inner.gives(<i />)} /></>);
        <Cache key=""><Defer {content}>wait<Defer content={fallback.gives(<u />)} /></Defer></Cache>
    };
    let mut reader = Reader::new(<>{page()}<Defer content={other.gives(<b />)} /></>);
    reader.read();
    outer.open();
    reader.read();
    assert_eq!(page().as_str(), "wait");
    inner.open();
    reader.read();
    assert_eq!(<Document>{page()}</Document>.as_str(), "<html><head><title>Site</title><link></head><body><i></i></body></html>");
}

#[test]
fn a_failure_is_never_stored() {
    let page = |result: Result<Html, u8>| {
        let inner = <Defer content={async { result }} on-error={|n| <i>{n}</i>} />;
        <Cache key=""><Cache key=""><Defer content={async { inner }} /></Cache></Cache>
    };
    let results = [Err(1), Err(2), Ok(<b />), Err(3)].map(|result| wait(page(result).complete()).into_string());
    assert_eq!(results, ["<i>1</i>", "<i>2</i>", "<b></b>", "<b></b>"]);

    let cached = |html: Html| <Cache key="">{html}</Cache>;
    let failed = wait(<Defer content={async { Err::<Html, _>(()) }} on-error={|()| <i />} />.complete());
    let panics = <Defer content={async { std::panic::resume_unwind(Box::new(())) as Html }}>kept</Defer>;
    assert_eq!([cached(failed).into_string(), Reader::new(cached(panics)).read()], ["<i></i>", "kept"]);
    assert_eq!(cached(<b />).as_str(), "<b></b>");
}

#[test]
fn it_keeps_no_part_from_being_cancelled() {
    let gate = Gate::default();
    Reader::new(<Cache key=""><Defer content={gate.gives(<b />)} /></Cache>).read();
    assert_eq!((gate.started(), gate.futures()), (1, 0));
}
