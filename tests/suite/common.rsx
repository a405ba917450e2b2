//! Awkward data, and the HTML parser that reads a page back.

use html5ever::tendril::TendrilSink;
use markup5ever_rcdom::{Handle, NodeData, RcDom};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use rsx::prelude::*;

/// An element's start, one of its attributes, some text or an element's end.
#[derive(Debug, PartialEq)]
pub enum Seen {
    Start(String),
    Attribute(String, String),
    Text(String),
    End,
}

/// What a browser finds in the body of a page that holds `html`.
pub fn seen(html: &Html) -> Vec<Seen> {
    fn walk(node: &Handle, seen: &mut Vec<Seen>) {
        match &node.data {
            NodeData::Element { name, attrs, .. } => {
                seen.push(Seen::Start(name.local.to_string()));
                for attribute in attrs.borrow().iter() {
                    seen.push(Seen::Attribute(attribute.name.local.to_string(), attribute.value.to_string()));
                }
                node.children.borrow().iter().for_each(|child| walk(child, seen));
                seen.push(Seen::End);
            }
            NodeData::Text { contents } => seen.push(Seen::Text(contents.borrow().to_string())),
            other => panic!("no template here writes {other:?}"),
        }
    }
    let dom = html5ever::parse_document(RcDom::default(), Default::default()).one(format!("<body>{html}"));
    let body = dom.document.children.borrow()[0].children.borrow()[1].clone();
    let mut found = Vec::new();
    body.children.borrow().iter().for_each(|child| walk(child, &mut found));
    found
}

/// The value of the one attribute in `html`, which must be one empty element.
pub fn attribute(html: &Html) -> String {
    match &seen(html)[..] {
        [Seen::Start(_), Seen::Attribute(_, value), Seen::End] => value.clone(),
        other => panic!("expected one element with one attribute, found {other:?}"),
    }
}

/// The text of the `script` or `style` that is all of `html`.
pub fn body(html: &Html) -> String {
    // An element that never ends would swallow the `hr`.
    match &seen(&<>{html}<hr></>)[..] {
        [Seen::Start(_), Seen::Text(text), Seen::End, Seen::Start(_), Seen::End] => text.clone(),
        other => panic!("expected one element with text, found {other:?}"),
    }
}

/// The same cases in every run.
pub fn seeded() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() }
}

/// Never empty, and with no NUL, which a browser drops or replaces whatever is written.
pub fn data() -> impl Strategy<Value = String> {
    let pieces = select(&[
        "<",
        ">",
        "&",
        "\"",
        "'",
        "/",
        "=",
        "`",
        " ",
        "\n",
        "\r",
        "\t",
        "\x0C",
        "&amp;",
        "&lt",
        "&#",
        "<!--",
        "-->",
        "]]>",
        "<script>",
        "</script>",
        "</SCRIPT ",
        "</textarea>",
        "</title>",
        "</p>",
        " onload=",
        "a",
        "é",
        "\u{2028}",
    ]);
    prop::collection::vec(prop_oneof![4 => pieces.prop_map(str::to_owned), 1 => "[^\0]{1,40}"], 1..10)
        .prop_map(|pieces| pieces.concat())
}

/// Any text, even none. Much of it is a few of the `pieces` that mean something in the language under test.
pub fn value(pieces: &'static [&'static str]) -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        6 => select(pieces).prop_map(str::to_owned),
        1 => data(),
        1 => any::<char>().prop_map(String::from),
    ];
    prop_oneof![
        1 => select(&["", ".", "..", "...", "/", "//", "\\", "\0"]).prop_map(str::to_owned),
        4 => prop::collection::vec(piece, 1..6).prop_map(|pieces| pieces.concat()),
    ]
}
