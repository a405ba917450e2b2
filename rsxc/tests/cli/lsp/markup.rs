//! What the server does without rust-analyzer.

use serde_json::{Value, json};

use super::editor::Editor;
use crate::support::Folder;

const SOURCE: &str = "\
// One
// Two
#[component]
pub fn Card<T: Into<u8>>(title: T) -> Html {
    <div>
        {if title.into() > 1 {
            <br>
        }}
    </div>
}
pub(crate) struct User { name: Map<u8, u8>, age: u8 }
impl Render for User {
    const fn render(&self) -> Html { <p>fn text() {}</p> }
}
const LIMIT: S = S { a: 1 };
";

#[test]
fn symbols_are_nested_or_flat_as_the_editor_likes() {
    let folder = Folder::new();
    let names = |list: &Value| Vec::from_iter(list.as_array().unwrap().iter().map(|symbol| symbol["name"].clone()));
    let nested = json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}});
    let mut editor = Editor::alone(&folder, nested);
    let symbols = editor.ask("documentSymbol", "a.rsx", SOURCE);
    assert_eq!(names(&symbols), ["Card", "User", "impl Render for User", "LIMIT"]);
    assert_eq!(editor.quote("a.rsx", &symbols[0]["selectionRange"]), "4 Card");
    assert_eq!(names(&symbols[1]["children"]), ["name", "age"]);
    assert_eq!(names(&symbols[2]["children"]), ["render"]);

    let mut editor = Editor::alone(&folder, json!({}));
    let symbols = editor.ask("documentSymbol", "a.rsx", "struct A { b: u8 } fn c() { <p>{x.");
    assert_eq!(names(&symbols), ["A", "b", "c"]);
    assert_eq!(symbols[1]["containerName"], "A");
    let symbols = editor.ask("documentSymbol", "a.rsx", "fn a(b:\nfn c() { <p/>\n#[compon\nfn d() {}");
    assert_eq!(names(&symbols), ["a", "c", "d"]);
    let symbols = editor.ask("documentSymbol", "user_list.rsxt", "<p>fn a() {}</p>");
    assert_eq!(names(&symbols), ["UserList"]);
    let symbols = editor.ask("documentSymbol", "b.rsxt", "---\npub fn Page(a: u8)\n---\n<p/>");
    assert_eq!(names(&symbols), ["Page"]);
}

#[test]
fn comments_blocks_tags_and_holes_fold() {
    let folder = Folder::new();
    let folds = Editor::alone(&folder, json!({})).ask("foldingRange", "a.rsx", SOURCE);
    let lines = folds.as_array().unwrap().iter();
    let lines: Value = lines.map(|fold| json!([fold["startLine"], fold["endLine"]])).collect();
    assert_eq!(lines, json!([[0, 1], [3, 8], [4, 7], [5, 6], [11, 12]]));
    assert_eq!(folds[0]["kind"], "comment");
}

#[test]
fn the_two_names_of_a_tag_are_linked() {
    let folder = Folder::new();
    let mut editor = Editor::alone(&folder, json!({}));
    for (text, expected) in [
        ("😀<div¦>\n<div></div>\n</div>", &["1 div", "3 div"][..]),
        ("<p>\n{x.map(|_| <b>\n</¦b>)}</p>", &["2 b", "3 b"]),
        ("<Li¦st::<u8>>\n</List>", &["1 List", "2 List"]),
        ("<¦>\n</>", &["1 ", "2 "]),
        ("<b>te¦xt</b>", &[]),
        ("<b¦r>", &[]),
        ("<b¦></i>", &[]),
    ] {
        let linked = editor.ask("linkedEditingRange", "a.rsxt", text);
        let ranges = linked["ranges"].as_array().into_iter().flatten();
        assert_eq!(Vec::from_iter(ranges.map(|range| editor.quote("a.rsxt", range))), expected, "{text}");
    }
}

#[test]
fn an_end_tag_completes_to_the_innermost_open_tag() {
    let folder = Folder::new();
    let mut editor = Editor::alone(&folder, json!({}));
    for (markup, replaced, new) in [
        ("<div><p>😀<br></¦</div>", "1 ", "p>"),
        ("<div><p></p></d¦", "1 d", "div>"),
        ("<ui::List::<u8>></¦>", "1 ", "ui::List"),
        ("<p>{a && <b></¦}</p>", "1 ", "b>"),
        ("<></¦", "1 ", ">"),
    ] {
        let list = editor.ask("completion", "a.rsx", &format!("fn a() -> Html {{ {markup}\n}}"));
        let edit = &list["items"][0]["textEdit"];
        assert_eq!(edit["newText"], new, "{markup}");
        assert_eq!(editor.quote("a.rsx", &edit["range"]), replaced);
    }
}

#[test]
fn elements_and_attributes_complete_where_they_can_stand() {
    let folder = Folder::new();
    let mut editor = Editor::alone(&folder, json!({}));
    for (body, label, is_offered) in [
        ("<¦", "div", true),
        ("<p>😀<sp¦</p>", "span", true),
        ("<a ¦", "href", true),
        ("<a hr¦>x</a>", "href", true),
        ("<input {value} cl¦ />", "class", true),
        ("<input {value} ¦ />", "value", false),
        ("<a ¦ href=\"/\">x</a>", "href", false),
        ("<p ¦>x</p>", "href", false),
        ("<Card ¦", "class", false),
        ("<a title=\"¦\">x</a>", "href", false),
        ("<a title=f\"¦\">x</a>", "href", false),
        ("<a title=f\"{a} ¦ {{\">x</a>", "href", false),
        ("<a title=f\"a ¦", "href", false),
        ("<a title=f\"{a:¦}\">x</a>", "href", false),
        ("<a title=f\"{¦}\">x</a>", "href", false),
        ("<a title=f\"{a}\" ¦", "href", true),
        ("<a title=js'{url\"/{a}\"}' hr¦>x</a>", "href", true),
        ("<a ¦ title=f\"{href}\">x</a>", "href", true),
        ("<a ¦ href=f\"/{a}\">x</a>", "href", false),
        ("<p>di¦</p>", "div", false),
        ("a <¦", "div", false),
        ("// <¦", "div", false),
    ] {
        let labels = editor.labels("a.rsx", &format!("fn a() -> Html {{\n{body}\n}}"));
        assert_eq!(labels.iter().any(|offered| offered == label), is_offered, "{label} in {body}");
    }
}

#[test]
fn attributes_complete_for_their_language_without_the_obsolete_ones() {
    let folder = Folder::new();
    let mut editor = Editor::alone(&folder, json!({}));
    for (body, offered, left_out) in [
        ("<path ¦ />", "stroke-width", "contenteditable"),
        ("<mfrac ¦ />", "linethickness", "fill"),
        ("<td ¦ />", "aria-rowindex", "bgcolor"),
        ("<my-card ¦ />", "onpointerdown", "href"),
    ] {
        let labels = editor.labels("a.rsx", &format!("fn a() -> Html {{\n{body}\n}}"));
        assert!(labels.contains(&offered.to_owned()) && !labels.contains(&left_out.to_owned()), "{body}: {labels:?}");
    }
}

#[test]
fn listed_values_complete_in_quotes() {
    let folder = Folder::new();
    let mut editor = Editor::alone(&folder, json!({}));
    for (body, label, replaced) in [
        ("<input type=\"¦\">", "checkbox", Some("")),
        ("<input title='😀' TYPE = 'datetime-¦'>", "datetime-local", Some("datetime-")),
        ("<input type=\"che¦", "checkbox", Some("che")),
        ("<button type=\"¦\" />", "checkbox", None),
        ("<p role=\"tab¦\" />", "tabpanel", Some("tab")),
        ("<a rel=\"nofollow noo¦\" />", "noopener", Some("noo")),
        ("<path stroke-linecap=\"¦\" />", "round", Some("")),
        ("<Card attr:aria-live=\"¦\" />", "polite", Some("")),
        ("<Card role=\"¦\" />", "tabpanel", None),
        ("<input type=\"text\" title=\"¦\">", "checkbox", None),
    ] {
        let list = editor.ask("completion", "a.rsx", &format!("fn a() -> Html {{\n{body}\n}}"));
        let item = list["items"].as_array().unwrap().iter().find(|item| item["label"] == label);
        let found = item.map(|item| editor.quote("a.rsx", &item["textEdit"]["range"]));
        assert_eq!(found, replaced.map(|text| format!("2 {text}")), "{body}");
    }
}

#[test]
fn only_the_quote_that_opens_a_value_starts_a_completion() {
    let folder = Folder::new();
    let mut editor = Editor::alone(&folder, json!({}));
    for (body, has_items) in [("<input type=\"¦\">", true), ("<input type=\"text\"¦>", false)] {
        let mut params = editor.set("a.rsx", &format!("fn a() -> Html {{ {body} }}"));
        params["context"] = json!({ "triggerKind": 2, "triggerCharacter": "\"" });
        let list = editor.request("textDocument/completion", params).unwrap();
        assert_eq!(list["items"] != json!([]), has_items, "{body}");
    }
}

#[test]
fn formatting_edits_only_what_changes() {
    let folder = Folder::new();
    folder.write("rustfmt.toml", "tab_spaces = 2");
    let mut editor = Editor::alone(&folder, json!({}));
    let edits = editor.ask("formatting", "a.rsx", "fn a() -> Html {\r\n  <p>😀{ 1+1 }</p>\r\n}\r\n");
    assert_eq!(editor.quote("a.rsx", &edits[0]["range"]), "2  1+1 ");
    assert_eq!(edits[0]["newText"], "1 + 1");
    assert_eq!(editor.ask("formatting", "a.rsx", "fn a() {}\n"), json!([]));
    assert_eq!(editor.ask("formatting", "a.rsx", "fn  a() { <p> }"), Value::Null);
}

#[test]
fn names_with_a_prefix_and_those_of_svg_complete() {
    let folder = Folder::new();
    let mut editor = Editor::alone(&folder, json!({}));
    for (text, offered, withheld) in [
        ("<Card attr:¦", "attr:href", "rsx:trim"),
        ("<Card attr:id='a' attr:¦/>", "attr:placeholder", "attr:id"),
        ("<Card rsx:¦", "rsx:trim", "rsx:head"),
        ("<p rsx:allow='unknown-element, in¦'>", "invalid-nesting", "p"),
        ("<svg><g><¦</g></svg>", "linearGradient", "div"),
        ("<svg><foreignObject><¦</foreignObject></svg>", "div", "circle"),
        ("<svg><circle ¦", "cx", "href"),
    ] {
        let labels = editor.labels("a.rsxt", text);
        let has = |name: &str| labels.iter().any(|label| label == name);
        assert!(has(offered) && !has(withheld), "{text}: {labels:?}");
    }
}
