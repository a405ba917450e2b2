//! Imports, code actions, and what the editor draws over a source.

use serde_json::{Value, json};

use super::editor::Editor;
use super::shop::{self, CARD, NOTE, PAGE, at};
use crate::support::{Package, RSXC};

fn page_with(package: &Package, more: &str) -> String {
    package.read(PAGE).replace("<!-- more -->", more)
}

fn imports_what_it_completes(editor: &mut Editor, package: &Package) {
    for (name, text, label, import) in [
        (PAGE, page_with(package, "<Bad¦"), "Badge", "\r\nuse ui::views::card::Badge;"),
        (PAGE, page_with(package, "{BTreeSe¦}"), "BTreeSet", "\r\nuse std::collections::BTreeSet;"),
        ("app/src/views/plain.rsxt", "<Not¦/>".to_owned(), "Note", "---\nuse crate::views::note::Note;\n---\n"),
    ] {
        let list = editor.ask("completion", name, &text);
        let items = list["items"].as_array().unwrap().iter().filter(|item| item["textEdit"]["newText"] == label);
        let imports = Vec::from_iter(items.map(|item| &item["additionalTextEdits"][0]["newText"]));
        assert!(imports.len() == 1 && imports[0] == import, "{label}: {imports:?} in {list}");
    }
}

/// The page's text after the action with this title, at the cursor in `marked`.
fn after_action(editor: &mut Editor, package: &Package, marked: &str, title: &str) -> String {
    let mut params = editor.set(PAGE, marked);
    params["range"] = json!({"start": params["position"], "end": params["position"]});
    let actions = editor.request("textDocument/codeAction", params).unwrap();
    let found = Vec::from_iter(actions.as_array().unwrap().iter().filter(|action| action["title"] == title));
    assert_eq!(found.len(), 1, "{title} in {actions}");
    let saved = package.read(PAGE);
    editor.apply(&found[0]["edit"]);
    let result = package.read(PAGE);
    editor.save(PAGE, &saved);
    result
}

fn offers_repairs(editor: &mut Editor, package: &Package) {
    for (more, title, result) in [
        ("<Bad¦ge count={1}/>", "Import `ui::views::card::Badge`", "greet};\r\nuse ui::views::card::Badge;\r\n"),
        ("{Ar¦c::new(1)}", "Import `std::sync::Arc`", "greet};\r\nuse std::sync::Arc;\r\n"),
        ("<Ca¦rd />", "Fill in the missing props of `<Card>`", "<Card title=\"\" width={todo!()} />"),
        ("<Card {width}¦>a</Card>", "Fill in the missing props of `<Card>`", "<Card {width} title=\"\">"),
        ("{let _ = Us¦er { age: 1 };}", "Fill struct fields", "name: todo!()"),
    ] {
        let text = after_action(editor, package, &page_with(package, more), title);
        assert!(text.contains(result), "{more}: {text}");
    }
    let sound = package.read(PAGE);
    let slip = page_with(package, "{user.na¦mes}");
    editor.save(PAGE, &slip.replace('¦', ""));
    // The check of an earlier text may still be listed.
    let is_of_slip = |each: &Value| each["source"] == "rustc" && each["message"].as_str().unwrap().contains("`names`");
    editor.diagnostics(PAGE, |all| all.iter().any(is_of_slip));
    let text = after_action(editor, package, &slip, "a field with a similar name exists: `name`");
    assert!(text.contains("        {user.name}\r\n"), "{text}");
    editor.save(PAGE, &sound);
}

fn helps_with_signatures(editor: &mut Editor, package: &Package) {
    let card = "<Card title: &str, sub_title?: Option<&str>, width: u8>";
    for (more, label, active) in [
        ("{greet(\"a\", ¦)}", "fn greet(name: &str, times: usize) -> String", Some("times: usize")),
        ("{greet(¦", "fn greet(name: &str, times: usize) -> String", Some("name: &str")),
        ("<Card width={u8::max(1, ¦)} />", "other: u8) -> u8", Some("other: u8")),
        ("<Card title=\"a\" width={¦1} />", card, Some("width: u8")),
        ("<Card ¦", card, None),
    ] {
        let help = editor.ask("signatureHelp", PAGE, &page_with(package, more));
        let signature = &help["signatures"][0];
        assert!(signature["label"].as_str().is_some_and(|text| text.contains(label)), "{more}: {help}");
        let index = help["activeParameter"].as_u64().unwrap() as usize;
        assert_eq!(signature["parameters"][index]["label"].as_str(), active, "{more}");
    }
    for more in ["{user.¦name}", "<a href={¦user.name}/>", "some ¦text"] {
        assert_eq!(editor.ask("signatureHelp", PAGE, &page_with(package, more)), Value::Null, "{more}");
    }
}

fn draws_over_the_text(editor: &mut Editor, package: &Package) {
    let mut params = editor.set(PAGE, &package.read(PAGE));
    params["range"] = json!({"start": {"line": 0, "character": 0}, "end": {"line": 99, "character": 0}});
    let hints = editor.request("textDocument/inlayHint", params).unwrap();
    let hints = hints.as_array().unwrap().iter();
    let hints =
        hints.map(|hint| format!("{}:{} {}", hint["position"]["line"], hint["position"]["character"], hint["label"]));
    assert_eq!(Vec::from_iter(hints), ["5:13 \": String\"", "5:34 \"times:\"", "6:13 \": u8\""]);

    let tokens = editor.semantic_tokens(PAGE);
    for token in ["8 Card struct", "8 sub-title property", "8 width variable", "9 user parameter", "9 name property"] {
        assert!(tokens.contains(&token.to_owned()), "{token}: {tokens:#?}");
    }
    assert_eq!(tokens.iter().filter(|token| *token == "10 WithFooter struct").count(), 2);
    assert_eq!(tokens.last().unwrap(), "13 Card struct");

    for (name, marked, expected) in [
        (PAGE, "let wi¦dth", &["7 width", "8 width", "9 width"][..]),
        (PAGE, "</Ca¦rd>", &["1 Card", "8 Card", "11 Card", "11 Card", "13 Card"]),
        (PAGE, "<¦a href", &["9 a", "9 a"]),
        (CARD, "sub_¦title:", &["7 sub_title", "13 sub_title"]),
        (NOTE, "{us¦er.name", &["3 user", "5 user", "5 user"]),
    ] {
        let found = editor.ask("documentHighlight", name, &at(package, name, marked));
        let found = Vec::from_iter(found.as_array().unwrap().iter().map(|each| editor.quote(name, &each["range"])));
        assert_eq!(found, expected, "{marked}");
    }
}

fn finds_symbols(editor: &mut Editor) {
    for (query, expected) in [("Card", "card.rsx:5 Card"), ("Note", "note.rsxt:3 Note"), ("page#", "page.rsx:5 page")] {
        let symbols = editor.request("workspace/symbol", json!({"query": query})).unwrap();
        let named = symbols.as_array().unwrap().iter().filter(|symbol| symbol["name"] == query.trim_end_matches('#'));
        let mut locations = Vec::from_iter(named.map(|symbol| symbol["location"].clone()));
        // rust-analyzer searches the runtime too, as it is named by a path.
        locations.retain(|location| location["uri"].as_str().unwrap().starts_with(&editor.uri("")));
        assert_eq!(editor.show(&locations), [expected], "{symbols}");
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn in_each_set_up() {
    let package = shop::new("lsp_features");
    for with_rust in [false, true] {
        let mut editor = match with_rust {
            true => shop::start(&package, RSXC, &["lsp", "--rust"], shop::rich_capabilities()),
            false => shop::for_sources(&package),
        };
        // A rename waits until all is loaded.
        editor.ask("prepareRename", PAGE, &at(&package, PAGE, "let ti¦tle"));
        draws_over_the_text(&mut editor, &package);
        helps_with_signatures(&mut editor, &package);
        imports_what_it_completes(&mut editor, &package);
        offers_repairs(&mut editor, &package);
        finds_symbols(&mut editor);
    }
}

#[test]
#[ignore = "needs rust-analyzer"]
fn the_build_s_own_settings_count() {
    let package = Package::with_build_script("lsp_settings", "");
    package.build_script(
        r#"let (folder, name) = (format!("src/views/{}", "admin"), "unknown-element");
        let build = rsxc::Build::new("src/views").namespace(folder, "crate::views::note");
        build.allow(name).deny("hole-in-quotes").run().unwrap();"#,
    );
    package.write("src/views/note.rsxt", "<b>note</b>");
    let users = "src/views/admin/users.rsxt";
    package.write(users, "<Note/>");
    let mut editor = shop::for_sources(&package);
    editor.set(users, "---\nfn Users(id: u8)\n---\n<dvi title=\"{id}\"/><Note/>");
    editor.diagnostics(users, |all| all.len() == 1 && all[0]["code"] == "hole-in-quotes" && all[0]["severity"] == 1);
    assert_eq!(editor.places("definition", users, "<No¦te/>"), ["note.rsxt:1 "]);
}
