//! With the real rust-analyzer. It is slow to start, so each test asks much of one session.

use serde_json::{Value, json};

use super::editor::Editor;
use crate::support::{Package, RSXC};

const CARD: &str = "src/views/card.rsx";
const CARD_TEXT: &str = "use rsx::prelude::*;

/// A boxed section.
#[component]
pub fn Card(
    /// The heading.
    title: &str,
    sub_title: Option<&str>,
    #[slot(tab)] tabs: Vec<Tab>,
    children: Children,
) -> Html {
    <section>{title}{sub_title}{children}{tabs.iter().map(|tab| <i>{tab.label}</i>)}</section>
}

#[component]
pub struct Tab { pub label: String }
";

const PAGE: &str = "src/views/page.rsx";
const PAGE_TEXT: &str = "use super::{card::Card, note::Note, profile::Profile};\r
use crate::User;\r
\r
pub fn page(user: &User) -> rsx::Html {\r
    <div>\r
        <p>😀😀 {user.name}</p><Note/><Profile {user}/>\r
        <Card sub-title=\"😀\" title=\"a\">b<WithTab label=\"c\"/></Card>\r
        😀 <!-- more -->\r
    </div>\r
}\r
";

const PROFILE: &str = "src/views/profile.rsxt";
const PROFILE_TEXT: &str = "---\nuse crate::User;\npub fn Profile(user: &User)\n---\n😀 {user.age}\n";

const USER: &str = "pub struct User { pub name: String, pub age: u8 }";

fn write_views(package: &Package) {
    package.write(CARD, CARD_TEXT);
    package.write(PAGE, PAGE_TEXT);
    package.write(PROFILE, PROFILE_TEXT);
    package.write("src/views/note.rsxt", "<b>note</b>\n");
}

fn command(package: &Package) -> std::process::Command {
    let mut command = package.tool(RSXC, &["lsp"]);
    // rust-analyzer has cargo fetch the standard library's dependencies.
    command.env_remove("CARGO_NET_OFFLINE");
    command
}

/// `text` with the cursor as in `marked`, which is a part of it.
fn at(text: &str, marked: &str) -> String {
    let part = marked.replace('¦', "");
    assert!(text.contains(&part), "{part}");
    text.replacen(&part, marked, 1)
}

fn page_with(more: &str) -> String {
    PAGE_TEXT.replace("<!-- more -->", more)
}

fn hovers(editor: &mut Editor) {
    for (marked, parts) in [
        ("user.na¦me", &["pub name: String"][..]),
        ("<Ca¦rd", &["pub fn Card(", "title: &str", "A boxed section."]),
        ("</Ca¦rd", &["pub fn Card("]),
        (" ti¦tle=", &["title: &str", "The heading."]),
        ("sub-ti¦tle", &["sub_title: Option<&str>"]),
        ("<With¦Tab", &["tabs: Vec<Tab>"]),
        ("<No¦te", &["pub fn Note()"]),
        ("<Pro¦file", &["pub fn Profile(user: &User)"]),
    ] {
        let hover = editor.hover(PAGE, &at(PAGE_TEXT, marked));
        assert!(parts.iter().all(|part| hover.contains(part)), "{marked}: {hover}");
        assert!(!hover.contains("__rsx") && !hover.contains("Props"), "{hover}");
    }
    assert!(editor.hover(PROFILE, &at(PROFILE_TEXT, "a¦ge")).contains("pub age: u8"));
    assert_eq!(editor.hover(PAGE, &at(PAGE_TEXT, "<d¦iv")), "");
    let half_typed = at(&page_with("{user."), "user.na¦me");
    assert!(editor.hover(PAGE, &half_typed).contains("pub name: String"));
}

fn jumps(editor: &mut Editor) {
    for (marked, expected) in [
        ("user.na¦me", "main.rs:1 name"),
        ("{us¦er.name", "page.rsx:4 user"),
        ("<Ca¦rd", "card.rsx:5 Card"),
        ("card::Ca¦rd", "card.rsx:5 Card"),
        ("ca¦rd::Card", "card.rsx:1 "),
        ("sub-¦title", "card.rsx:8 sub_title"),
        ("<With¦Tab", "card.rsx:9 tabs"),
        ("la¦bel", "card.rsx:16 label"),
        ("<No¦te", "note.rsxt:1 "),
        ("<Pro¦file", "profile.rsxt:3 Profile"),
    ] {
        let places = editor.places("definition", PAGE, &at(PAGE_TEXT, marked));
        assert_eq!(places, [expected], "{marked}");
    }
    let keyword = page_with("{let r#type = 1;}\n<input {ty¦pe}>");
    assert_eq!(editor.places("references", PAGE, &keyword), ["page.rsx:8 r#type", "page.rsx:9 type"]);
    let card = ["card.rsx:5 Card", "page.rsx:1 Card", "page.rsx:7 Card"];
    assert_eq!(editor.places("references", PAGE, &at(PAGE_TEXT, "<Ca¦rd")), card);
    assert_eq!(editor.places("references", CARD, &at(CARD_TEXT, "fn Ca¦rd")), card);
    let mut note = editor.places("references", PAGE, &at(PAGE_TEXT, "<No¦te"));
    // Only the package with a build script has this file.
    note.retain(|place| place != "users.rsxt:1 Note");
    assert_eq!(note, ["note.rsxt:1 ", "page.rsx:1 Note", "page.rsx:6 Note"]);
    assert_eq!(
        editor.places("references", CARD, &at(CARD_TEXT, "sub_¦title")),
        ["card.rsx:8 sub_title", "card.rsx:12 sub_title", "page.rsx:7 sub-title"]
    );
    assert_eq!(
        editor.places("references", CARD, &at(CARD_TEXT, "ta¦bs")),
        ["card.rsx:9 tabs", "card.rsx:12 tabs", "page.rsx:7 WithTab"]
    );
    assert_eq!(
        editor.places("references", PAGE, &at(PAGE_TEXT, "&Us¦er")),
        ["main.rs:1 User", "page.rsx:2 User", "page.rsx:4 User", "profile.rsxt:2 User", "profile.rsxt:3 User"]
    );
}

fn completes(editor: &mut Editor) {
    for (typed, offered, withheld) in [
        ("{user.¦", "name", "div"),
        ("{user.¦}", "age", "__rsx_emit"),
        ("{us¦", "user", "div"),
        ("<a href={user.na¦", "name", "href"),
        ("{user.name.chars().map(|c| <b>{c.¦</b>)}", "is_alphabetic", "name"),
        ("{Card::builder().¦}", "title", "slot_tab"),
        ("{vec![<Card ¦]}", "title", "user"),
        ("<Ca¦", "Card", "User"),
        ("<¦", "Profile", "String"),
        ("<super::card::¦", "Tab", "div"),
        ("{ use super::card::Card as Panel; <Pa¦ }", "Panel", "User"),
        ("<rsx::¦", "Provide", "Html"),
        ("<Card title=\"a\"><Wi¦</Card>", "WithTab", "WithTitle"),
        ("<Card title=\"a\"><WithTab ¦</Card>", "label", "build"),
        ("<rsx::Provide ¦", "value", "into"),
    ] {
        let labels = editor.labels(PAGE, &page_with(typed));
        let has = |name: &str| labels.iter().any(|label| label == name);
        assert!(has(offered) && !has(withheld), "{typed}: {labels:?}");
    }
    assert_eq!(editor.labels(PAGE, &page_with("<Card ¦")), ["title", "sub_title"]);
    assert_eq!(editor.labels(PAGE, &page_with("<Card sub-title=\"\" ti¦")), ["title"]);
    let list = editor.ask("completion", PAGE, &page_with("{user.na¦"));
    assert_eq!(editor.quote(PAGE, &list["items"][0]["textEdit"]["range"]), "8 na");

    editor.set(CARD, &CARD_TEXT.replace("children: Children", "unsaved: bool, children: Children"));
    assert_eq!(editor.labels(PAGE, &page_with("<Card ¦")), ["title", "sub_title", "unsaved"]);
    editor.set(CARD, CARD_TEXT);
}

/// Waits for diagnostics from `source` alone, and gives each as `line text: first line`.
fn type_errors(editor: &mut Editor, source: &str, count: usize) -> Vec<String> {
    let is_settled = |all: &[Value]| all.len() == count && all.iter().all(|diagnostic| diagnostic["source"] == source);
    let all = editor.diagnostics(PAGE, is_settled);
    let mut lines = Vec::from_iter(all.iter().map(|diagnostic| {
        let message = diagnostic["message"].as_str().unwrap().lines().next().unwrap();
        format!("{}: {message}", editor.quote(PAGE, &diagnostic["range"]))
    }));
    lines.sort();
    lines
}

fn finds_unsaved_type_errors(editor: &mut Editor) {
    editor.set(PAGE, &page_with("<Card title={17}/><Note no-pe/>{user.nme}"));
    let found = type_errors(editor, "rust-analyzer", 3);
    assert!(found[0].starts_with("8 17: expected &str"), "{found:?}");
    assert!(found[1].starts_with("8 nme: no field"), "{found:?}");
    assert_eq!(found[2], "8 no-pe: `<Note>` has no prop `no_pe`");
    editor.set(PAGE, PAGE_TEXT);
    editor.diagnostics(PAGE, <[Value]>::is_empty);
}

fn finds_saved_type_errors(editor: &mut Editor) {
    let wrong = page_with("<Card/>{user.nme}");
    editor.save(PAGE, &wrong);
    let found = type_errors(editor, "rustc", 2);
    assert_eq!(found[0], "8 Card: `<Card>` needs the prop `title`");
    assert!(found[1].starts_with("8 nme: no field `nme`"), "{found:?}");

    editor.set(PAGE, &format!("// Unsaved\r\n{wrong}"));
    editor.diagnostics(PAGE, |all| all.len() == 2 && all[0]["range"]["start"]["line"] == 8);
    editor.save(PAGE, PAGE_TEXT);
    editor.diagnostics(PAGE, <[Value]>::is_empty);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn with_a_build_script() {
    let package = Package::with_build_script("lsp_build_script", "");
    write_views(&package);
    package.write("src/views/admin/users.rsxt", "<Note/>");
    package.build_script(
        r#"rsxc::Build::new("src/views").namespace("src/views/admin", "crate::views::note").run().unwrap();"#,
    );
    package.write("src/main.rs", format!("{USER}\n{}", package.read("src/main.rs")));
    // So the build fails at first, and leaves nothing in OUT_DIR.
    package.write(PAGE, page_with("<b>"));

    let mut editor = Editor::start(&mut command(&package), json!({}));
    editor.set(PAGE, &page_with("{user.nme}"));
    type_errors(&mut editor, "rust-analyzer", 1);
    hovers(&mut editor);
    jumps(&mut editor);
    completes(&mut editor);
    let top = editor.labels("src/views/mod.rsx", "fn a(user: &crate::User) { <p>{user.¦");
    assert!(top.contains(&"age".to_owned()), "{top:?}");
    editor.notify("textDocument/didClose", editor.document("src/views/mod.rsx"));
    let in_namespace = editor.places("definition", "src/views/admin/users.rsxt", "<No¦te/>");
    assert_eq!(in_namespace, ["note.rsxt:1 "]);
    let never_saved = editor.hover("src/views/new.rsxt", "{super::page::pa¦ge}");
    assert!(never_saved.contains("pub fn page"), "{never_saved}");
    finds_unsaved_type_errors(&mut editor);
    finds_saved_type_errors(&mut editor);
    assert_eq!(editor.warnings, [""; 0]);
}

fn package_without_build_script(name: &str) -> Package {
    let package = Package::without_build_script(name);
    write_views(&package);
    let views = "pub mod views { pub mod card; pub mod note; pub mod page; pub mod profile; }";
    package.write("src/main.rs", format!("{USER}\n{views}\nfn main() {{}}\n"));
    package
}

#[test]
#[ignore = "needs rust-analyzer"]
fn with_outputs_beside_their_sources() {
    let package = package_without_build_script("lsp_beside");
    let mut editor = Editor::start(&mut command(&package), json!({}));
    finds_unsaved_type_errors(&mut editor);
    hovers(&mut editor);
    jumps(&mut editor);
    completes(&mut editor);
    editor.save(PAGE, PAGE_TEXT);
    editor.hover(PAGE, &at(PAGE_TEXT, "<Ca¦rd"));
    assert_eq!(package.files(".rs"), ["src/main.rs"]);

    package.rsxc(&["src"]).ok();
    finds_saved_type_errors(&mut editor);
}

/// Each place where a value with holes can stand, as the text before and after the Rust of a hole.
const VALUES: [(&str, &str); 7] = [
    ("<a href=f\"/a/{", "}\"/>"),
    ("<a id=f'😀{{{", ":>3}'/>"),
    ("<Card title=f\"a {", "}\"/>"),
    ("<Card title=\"a\"><WithTab label=f\"{", "}\"/></Card>"),
    ("<Note attr:id=f\"a {", "}\"/>"),
    ("<script rsx:body=f\"go({", "})\"/>"),
    ("<a onclick=f\"go({url\"/a/{", "}\"})\"/>"),
];

fn serves_the_holes_of_values(editor: &mut Editor) {
    for (before, after) in VALUES {
        let page = |rust: &str| page_with(&format!("{before}{rust}{after}"));
        for text in [page("user.¦"), page_with(&format!("{before}user.¦"))] {
            assert!(editor.labels(PAGE, &text).contains(&"age".to_owned()), "{text}");
        }
        assert!(editor.hover(PAGE, &page("user.a¦ge")).contains("pub age: u8"), "{before}");
        assert_eq!(editor.places("definition", PAGE, &page("us¦er.age")), ["page.rsx:4 user"], "{before}");
        let references = editor.places("references", PAGE, &page("user.a¦ge"));
        assert_eq!(references, ["main.rs:1 age", "page.rsx:8 age", "profile.rsxt:5 age"], "{before}");
    }
    for (typed, offered) in [
        ("<a href=f\"/a/{¦", "user"),
        ("<a href=f\"/a/{u8::from(user.a¦", "age"),
        ("<a href=f\"/a/{user.¦\">b</a>", "age"),
        ("<a href=f\"/a/{user.¦}>b</a>", "age"),
        ("<a href=f\"/a/{user.¦>b</a>", "age"),
        ("<a href=f\"/a/{user.¦/b\">c</a>", "age"),
        ("<a href=f\"/a/{user.¦ class=\"b\">it's</a>", "age"),
        ("<a href=f\"/a/{user.¦\n<a href=\"/b\">it's</a>", "age"),
        ("<a href=f'/a/{user.¦\n<a href='/b'>it's</a>", "age"),
        ("<Card title=f\"{user.¦ sub-title=\"a\"/>", "age"),
        ("<a onclick=f\"go({url\"/{user.¦)\"/>", "age"),
        ("<a id=f\"a {¦ b\"/>", "user"),
    ] {
        let labels = editor.labels(PAGE, &page_with(typed));
        assert!(labels.iter().any(|label| label == offered), "{typed}: {labels:?}");
    }
    for text in
        ["<a id=f\"us¦\"/>", "<a id=f\"{user.age} user.¦", "<Card title=f\"a ¦\"/>", "<a id=f\"{user.age:¦}\"/>"]
    {
        assert_eq!(editor.labels(PAGE, &page_with(text)), [""; 0], "{text}");
    }
}

fn hides_what_a_value_adds_to_a_builder(editor: &mut Editor) {
    assert_eq!(editor.labels(PAGE, &page_with("<Card title=f\"{user.age}\" ¦")), ["sub_title"]);
    assert_eq!(editor.labels(PAGE, &page_with("<Card ¦ sub-title=f\"{user.age}\"/>")), ["title"]);
    let labels = editor.labels(PAGE, &page_with("{Card::builder().¦}"));
    assert!(labels.iter().any(|label| label == "sub_title"), "{labels:?}");
    for marked in ["<Card sub-ti¦tle=f\"{user.age}\"/>", "{Card::builder().sub_ti¦tle(None)}"] {
        let hover = editor.hover(PAGE, &page_with(marked));
        assert!(hover.contains("sub_title: Option<&str>") && !hover.contains("__"), "{hover}");
    }
    let prop = editor.places("definition", PAGE, &page_with("<Card ti¦tle=f\"{user.age}\"/>"));
    assert_eq!(prop, ["card.rsx:7 title"]);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn in_values_with_holes() {
    let package = package_without_build_script("lsp_values");
    let mut editor = Editor::start(&mut command(&package), json!({}));
    let wrong =
        "<a href=f\"/{user.a}\" onclick=f\"go({url\"/{user.b:>3}\"})\"/><Card title=f\"{user.c}\" nope=f\"{1}\"/>";
    editor.set(PAGE, &page_with(wrong));
    let found = type_errors(&mut editor, "rust-analyzer", 4);
    for (error, field) in found.iter().zip(["a", "b", "c"]) {
        assert!(error.starts_with(&format!("8 {field}: no field")), "{found:?}");
    }
    assert_eq!(found[3], "8 nope: `<Card>` has no prop `nope`");
    serves_the_holes_of_values(&mut editor);
    hides_what_a_value_adds_to_a_builder(&mut editor);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_slip_names_its_repair_before_and_after_a_save() {
    let slips = [
        ("<Card titel=\"a\"/>", "did you mean `title`?"),
        ("<Card title=\"a\"><WithTabb/></Card>", "did you mean `<WithTab>`?"),
        ("<Note min=\"1\"/>", "`attr:min`; give `Note` the prop `attrs: Attrs`"),
        ("{vec![1].map(|n| <b>{n}</b>)}", "`.iter()`"),
        ("<p class={rsx::classes![true && \"b\"]}/>", "`(\"b\", true)`"),
        // rust-analyzer does not find the rest.
        ("<Note into=\"1\"/>", "`attr:into`"),
        ("<Fragment/>", "`<>…</>`"),
        ("{fn Plain() {} <Plain/>}", "`#[component]`"),
        ("{\"1\".parse::<u8>()}", "`?`"),
    ];
    let package = package_without_build_script("lsp_slips");
    package.rsxc(&["src"]).ok();
    let mut editor = Editor::start(&mut command(&package), json!({}));
    let wrong = page_with(&slips.map(|(tag, _)| tag).join("\n"));
    let assert_repairs = |editor: &mut Editor, source: &str, count| {
        let all = editor.diagnostics(PAGE, |all| all.iter().any(|each| each["source"] == source));
        for ((tag, repair), line) in slips.into_iter().zip(7..).take(count) {
            let found = Vec::from_iter(all.iter().filter(|each| each["range"]["start"]["line"] == line));
            assert!(found.len() == 1 && found[0]["message"].as_str().unwrap().contains(repair), "{tag}: {all:#?}");
        }
    };
    editor.set(PAGE, &wrong);
    assert_repairs(&mut editor, "rust-analyzer", 5);
    editor.save(PAGE, &wrong);
    assert_repairs(&mut editor, "rustc", slips.len());
}

#[cfg(unix)]
#[test]
#[ignore = "needs rust-analyzer"]
fn after_it_is_killed() {
    use std::os::unix::fs::PermissionsExt;

    let package = package_without_build_script("lsp_killed");
    let real = std::env::var("RSX_RUST_ANALYZER").unwrap_or_else(|_| "rust-analyzer".to_owned());
    package.write("analyzer", "#!/bin/sh\nprintf $$ > pid\nexec \"$REAL\"\n");
    let script = package.path("analyzer");
    std::fs::set_permissions(&script, std::fs::Permissions::from_mode(0o755)).unwrap();
    let mut command = command(&package);
    command.env("RSX_RUST_ANALYZER", script).env("REAL", real);
    let mut editor = Editor::start(&mut command, json!({}));
    finds_unsaved_type_errors(&mut editor);

    let first = package.read("pid");
    editor.set(PAGE, &page_with("{user.nme}"));
    crate::support::run(&mut package.command("sh", &["-c", "kill -KILL $0", &first])).ok();
    assert!(crate::support::eventually(|| package.read("pid") != first));
    finds_unsaved_type_errors(&mut editor);
    assert!(editor.hover(PAGE, &page_with("{user.a¦ge}")).contains("pub age: u8"));
    assert_eq!(editor.warnings, [""; 0]);
}
