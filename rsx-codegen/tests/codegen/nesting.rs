//! A real HTML parser judges the nesting warning: there is one exactly when it builds another tree than was written.

use html5ever::tendril::TendrilSink;
use markup5ever_rcdom::{Handle, NodeData, RcDom};
use proptest::prelude::*;
use proptest::sample::select;
use rsx_codegen::{Options, compile};
use rsx_html::{ELEMENTS, is_void};

/// One of each kind that the parsing algorithm knows.
const KINDS: [&str; 26] = [
    "a",
    "b",
    "button",
    "caption",
    "colgroup",
    "dd",
    "div",
    "form",
    "h1",
    "hr",
    "input",
    "li",
    "math",
    "my-widget",
    "object",
    "optgroup",
    "option",
    "p",
    "select",
    "span",
    "svg",
    "table",
    "td",
    "template",
    "tr",
    "ul",
];

/// The elements that lead from `body` to where `name` is at home.
fn home(name: &str) -> &'static [&'static str] {
    match name {
        "caption" | "col" | "colgroup" | "tbody" | "tfoot" | "thead" | "tr" => &["table"],
        "td" | "th" => &["table", "tr"],
        "option" | "optgroup" => &["select"],
        "rp" | "rt" => &["ruby"],
        _ => &[],
    }
}

/// The names of the elements from the top to the one with an `id`, without those that HTML lets a browser imply.
fn path(node: &Handle) -> Option<Vec<String>> {
    let NodeData::Element { name, attrs, template_contents, .. } = &node.data else {
        return node.children.borrow().iter().find_map(path);
    };
    let has = |wanted: &str| attrs.borrow().iter().any(|attribute| &*attribute.name.local == wanted);
    let mut names = match &*template_contents.borrow() {
        _ if has("id") => Vec::new(),
        Some(contents) => path(contents)?,
        None => node.children.borrow().iter().find_map(path)?,
    };
    if has("written") || !matches!(&*name.local, "tbody" | "colgroup") {
        names.insert(0, name.local.to_ascii_lowercase().to_string());
    }
    Some(names)
}

/// The markup in which each of `names` is in the one before, if the compiler and the parser disagree on it.
fn disagreement(names: &[&str]) -> Option<String> {
    let (last, outer) = names.split_last()?;
    if *last == "form" {
        // In a table a form stays where it is, but loses its children.
        return disagreement(&[names, &["script"]].concat());
    }
    let holds_no_tags = |name: &&str| {
        is_void(name) || matches!(*name, "iframe" | "noscript" | "script" | "style" | "textarea" | "title")
    };
    if outer.iter().any(holds_no_tags) {
        return None;
    }
    let end = if is_void(last) { String::new() } else { format!("</{last}>") };
    let markup = outer
        .iter()
        .rfold(format!("<{last} written id=last>{end}"), |inside, name| format!("<{name} written>{inside}</{name}>"));
    let page = format!("<!DOCTYPE html>{markup}");
    let dom = html5ever::parse_document(RcDom::default(), Default::default()).one(page);
    let is_kept = path(&dom.document).is_some_and(|path| path == names);
    let diagnostics = compile(&markup, &Options::new("page.rsxt")).diagnostics;
    let is_warned = diagnostics.iter().any(|warning| warning.name == Some("invalid-nesting"));
    // Under these the compiler does not follow all of the algorithm, and so may miss a mistake.
    let may_miss = outer.contains(&"foreignobject")
        || outer.contains(&"template")
        || (outer.contains(&"select") && matches!(outer.last(), Some(&("dd" | "li" | "p"))));
    (is_kept == is_warned && (is_warned || !may_miss))
        .then(|| format!("{} {}", if is_warned { "false warning:" } else { "missed:" }, names.join(" > ")))
}

fn in_body(names: &[&'static str]) -> Vec<&'static str> {
    [&["html", "body"], home(names[0]), names].concat()
}

#[test]
fn every_element_in_and_around_every_kind() {
    let mut wrong = Vec::new();
    for &element in ELEMENTS.iter().filter(|name| !matches!(**name, "html" | "head" | "body")) {
        wrong.extend(disagreement(&["html", "head", element]));
        for kind in KINDS {
            wrong.extend(disagreement(&in_body(&[element, kind])));
            wrong.extend(disagreement(&in_body(&[kind, element])));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

proptest! {
    #![proptest_config(crate::seeded(2000))]

    #[test]
    fn longer_chains(chain in prop::collection::vec(select(&KINDS), 3..6), enters_html: bool) {
        let mut names = vec!["html", "body"];
        for name in chain {
            names.extend(home(name));
            names.push(name);
            names.extend((enters_html && name == "svg").then_some("foreignobject"));
        }
        prop_assert_eq!(disagreement(&names), None);
    }
}
