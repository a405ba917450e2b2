//! One mistake gives one error, at its place, and the rest of the tree is kept.

use rsx_parser::tree::{Node, Tag};
use rsx_parser::visit::{Visit, walk_tag};
use rsx_parser::{Syntax, parse};

/// The path of each tag, such as `main/footer`.
#[derive(Default)]
struct Paths {
    open: Vec<String>,
    all: Vec<String>,
}

impl Visit for Paths {
    fn tag(&mut self, tag: &Tag) {
        self.open.push(tag.name.text.clone());
        self.all.push(self.open.join("/"));
        walk_tag(self, tag);
        self.open.pop();
    }
}

fn page(line: &str) -> String {
    format!(
        "fn page() -> Html {{\n<main>\n<div>\n{line}\n</div>\n<footer id=\"end\">it's {{year}}</footer>\n</main>\n}}\n\
         fn next() -> Html {{ <aside title=\"b\">{{a}}</aside> }}\n"
    )
}

/// Each case is a line with a mistake, the text at which the error starts, and a part of its message.
#[track_caller]
fn each_recovers(cases: &[(&str, &str, &str)]) {
    let mut wrong = Vec::new();
    for (line, place, message) in cases {
        let source = page(line);
        let parsed = parse(&source, Syntax::Rust);
        let mut paths = Paths::default();
        paths.file(&parsed.file);
        let errors: Vec<_> = (parsed.diagnostics.iter())
            .map(|error| (source[error.span.start as usize..].lines().next().unwrap(), &error.message))
            .collect();
        let is_reported = matches!(errors[..], [error] if error.0.starts_with(place) && error.1.contains(message));
        if !is_reported || !paths.all.ends_with(&["main/footer".to_owned(), "aside".to_owned()]) {
            wrong.push(format!("{line}\n    {errors:?}\n    {:?}", paths.all));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_wrong_or_missing_end_tag() {
    each_recovers(&[
        ("<b>a</i>", "</i>", "expected `</b>`"),
        ("<b>a</>", "</>", "expected `</b>`"),
        ("<>a</b>", "</b>", "expected `</>`"),
        ("<b>a", "<b>", "never closed"),
        ("<Card>", "<Card>", "never closed"),
        ("<ul><li>a</ul>", "<li>", "never closed"),
        ("<b><i>a</b></i>", "<i>", "never closed"),
        ("a</b>", "</b>", "closes no tag"),
        ("<input></input>", "</input>", "void"),
        ("<b>a</b", "</b", "no `>`"),
        ("<b>a</", "</", ""),
        ("{if a { <b>a }}", "<b>", "never closed"),
        ("{a.map(|a| <b>a)}", "<b>", "never closed"),
        ("{if a { <b>a</i> }}", "</i>", "expected `</b>`"),
    ]);
}

#[test]
fn a_half_typed_tag() {
    each_recovers(&[
        ("<Card ", "<Card", "no `>`"),
        ("<Card title", "<Card", "no `>`"),
        ("<Card title=", "=", "no value"),
        ("<Card title=\"a", "\"a", "no closing quote"),
        ("<Card title={", "{", "never closed"),
        ("<Card title={user.", "{user.", "never closed"),
        ("<Card title={user. />", "{user.", "never closed"),
        ("<a href={user.url>a</a>", "{user.", "never closed"),
        ("<ui::", "<ui::", "no `>`"),
        ("<b <i>a</i>", "<b", "no `>`"),
        ("<b id=\"a\"text</b>", "<b", "no `>`"),
        ("{if a { <Card }}", "<Card", "no `>`"),
    ]);
}

#[test]
fn a_half_typed_hole() {
    each_recovers(&[
        ("{", "{", "never closed"),
        ("{user.", "{user.", "never closed"),
        ("<b>{user.</b>", "{user.", "never closed"),
        ("{user.\n<b>it's</b>", "{user.", "never closed"),
        ("{user\n<p>Say \"hi\" :)</p>", "{user", "never closed"),
        ("<b>{user and it's <i>a</i></b>", "{user", "never closed"),
        ("{user.\n<div>{a}</div><div>5\" long</div>", "{user.", "never closed"),
        ("<div class={a><p>b</p></div>", "{a", "never closed"),
        ("{f(a}", "(a", "never closed"),
        ("{f(a", "{f", "never closed"),
        ("{f(a))}", ")}", "closes nothing"),
        ("{f(a]}", "(a", "never closed"),
        ("{if a { <b /> }", "{if", "never closed"),
        ("a } b", "} b", "closes no hole"),
        ("{a}}", "}", "closes no hole"),
    ]);
}

#[test]
fn a_wrong_attribute() {
    each_recovers(&[
        ("<a href=\"/>a</a>", "\"/", "no closing quote"),
        ("<a href=\"/a id=\"b\">a</a>", "\">", "unexpected"),
        ("<a href=\"a'>a</a>", "\"a", "no closing quote"),
        ("<a href=>a</a>", "=>", "no value"),
        ("<a =\"b\">a</a>", "=", "no attribute's name"),
        ("<a \"b\">a</a>", "\"b", "unexpected"),
        ("<a id=\"b\"\">a</a>", "\">", "unexpected"),
        ("<a {b.c}>a</a>", "{b.c}", "no attribute's name"),
        ("<a {...b}>a</a>", "...", "two dots"),
        ("{<a /><b /><i />}", "<b />", "fragment"),
    ]);
}

#[test]
fn what_has_no_end_explains_all_that_is_left_open() {
    for start in ["<script>", "<!-- ", "{/* ", "{r#\""] {
        let source = page(start);
        let errors = parse(&source, Syntax::Rust).diagnostics;
        assert_eq!(errors.len(), 1, "{errors:#?}");
        assert!(source[errors[0].span.start as usize..].starts_with(start.trim_start_matches('{')));
    }
}

#[test]
fn a_hole_with_no_end_keeps_its_rust_and_the_tags_after_it() {
    let file = parse("{user.\n<b>a</b>", Syntax::Template).file;
    let [Node::Hole(hole), Node::Tag(tag)] = &file.template.as_ref().unwrap().children[..] else {
        panic!("{file}");
    };
    assert_eq!((hole.as_rust(), tag.name.text.as_str()), (Some("user.\n"), "b"));
}

#[test]
fn every_mistake_of_a_file_is_reported_in_order() {
    let source = page("<b>a</i>\n<a href=>a</a>\n<p>{user.</p>\n<br></br>");
    let errors = parse(&source, Syntax::Rust).diagnostics;
    let places: Vec<_> = errors.iter().map(|error| &source[error.span.range()]).collect();
    assert_eq!(places, ["</i>", "=", "{", "</br>"]);
}
