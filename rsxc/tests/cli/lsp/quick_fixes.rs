//! Quick fixes, and the levels of warnings.

use serde_json::{Value, json};

use super::editor::Editor;
use crate::support::{Folder, RSXC};

/// The actions at the cursor.
fn actions(editor: &mut Editor, marked: &str, context: Value) -> Vec<Value> {
    let mut params = editor.set("a.rsx", marked);
    params["range"] = json!({"start": params["position"], "end": params["position"]});
    params["context"] = context;
    editor.request("textDocument/codeAction", params).unwrap().as_array().unwrap().clone()
}

#[test]
fn a_fix_stays_at_its_place_when_the_items_above_it_change() {
    let folder = Folder::new();
    let mut editor = Editor::alone(&folder, json!({}));
    assert_eq!(editor.capabilities["codeActionProvider"]["codeActionKinds"], json!(["quickfix"]));
    for (first, line) in [("fn a() {}", 2), ("fn a() {\r\n  \"é\";\r\n}", 4)] {
        let source = format!("{first}\nfn b() -> Html {{ <a rsx:xml>& 😀 &nb¦sp;</a> }}");
        let [action] = &actions(&mut editor, &source, json!({"diagnostics": []}))[..] else {
            panic!("not one action");
        };
        assert_eq!(action["title"], "Replace `&nbsp;` with `&#160;`");
        assert_eq!(action["diagnostics"][0]["code"], "ill-formed-xml");
        let edit = &action["edit"]["changes"][editor.uri("a.rsx")][0];
        assert_eq!(editor.quote("a.rsx", &edit["range"]), format!("{line} &nbsp;"));
        assert_eq!(edit["newText"], "&#160;");
    }
}

#[test]
fn only_a_certain_repair_at_the_cursor_is_offered_and_only_if_it_is_wanted() {
    let folder = Folder::new();
    let mut editor = Editor::alone(&folder, json!({}));
    for (markup, context, count) in [
        ("<a {...¦b} />", Value::Null, 1),
        ("<a {...¦b} />", json!({"only": ["quickfix", "other.kind"]}), 1),
        ("<a {...¦b} />", json!({"only": ["source.fixAll"]}), 0),
        ("<a¦ {...b} />", Value::Null, 0),
        ("<a><¦% </a>", Value::Null, 0),
    ] {
        assert_eq!(actions(&mut editor, &format!("fn a() -> Html {{ {markup} }}"), context).len(), count, "{markup}");
    }
}

#[test]
fn flags_set_levels_and_a_transform_s_name_may_be_allowed() {
    let folder = Folder::new();
    folder.write("site/Cargo.toml", "[package]");
    folder.write("site/build.rs", "");
    let mut command = folder.command(RSXC, &["lsp", "--allow=unknown-element", "--deny=template-syntax"]);
    let mut editor = Editor::start(command.env("RSX_RUST_ANALYZER", folder.path("missing")), json!({}));
    let denied = json!(["template-syntax", 1]);
    for (name, expected) in [("site/a.rsxt", json!([denied])), ("a.rsxt", json!([["unknown-warning", 2], denied]))] {
        editor.set(name, "<dvi rsx:allow='no-alt'><% </dvi>");
        let found = editor.diagnostics(name, |list| !list.is_empty());
        assert_eq!(Value::from_iter(found.iter().map(|each| json!([each["code"], each["severity"]]))), expected);
    }
}
