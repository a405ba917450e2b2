//! The session, the documents and the positions in them.

use serde_json::{Value, json};

use super::editor::Editor;
use crate::support::Folder;

#[test]
fn errors_come_and_go_with_each_edit() {
    let folder = Folder::new();
    let mut editor = Editor::alone(&folder, json!({}));
    editor.set("a.rsx", "fn a() -> Html {\r\n    <p>😀<b>x</i></p>\r\n}\r\n");
    let error = &editor.diagnostics("a.rsx", |all| !all.is_empty())[0];
    assert_eq!(editor.quote("a.rsx", &error["range"]), "2 </i>");
    assert_eq!(error["message"], "expected `</b>`, found `</i>`\nhelp: write `</b>`");
    let opening = &error["relatedInformation"][0]["location"]["range"];
    assert_eq!(editor.quote("a.rsx", opening), "2 <b>");

    let mut params = editor.document("a.rsx");
    params["contentChanges"] = json!([{"range": error["range"], "text": "</b>"}]);
    editor.notify("textDocument/didChange", params);
    editor.diagnostics("a.rsx", <[Value]>::is_empty);

    editor.set("b.rsxt", "<dvi></dvi>");
    assert_eq!(editor.diagnostics("b.rsxt", |all| !all.is_empty())[0]["severity"], 2);
    editor.notify("textDocument/didClose", editor.document("b.rsxt"));
    editor.diagnostics("b.rsxt", <[Value]>::is_empty);
}

#[test]
fn positions_count_what_the_editor_agrees_to() {
    let folder = Folder::new();
    for (offered, agreed, column) in [
        (json!(null), "utf-16", 5),
        (json!(["utf-7", "utf-8"]), "utf-8", 7),
        (json!(["utf-32", "utf-16"]), "utf-32", 4),
    ] {
        let mut editor = Editor::alone(&folder, json!({"general": {"positionEncodings": offered}}));
        assert_eq!(editor.capabilities["positionEncoding"], agreed);
        editor.set("a.rsxt", "<b>😀</i>");
        let error = &editor.diagnostics("a.rsxt", |all| !all.is_empty())[0];
        assert_eq!(error["range"]["start"]["character"], column);
    }
}

#[test]
fn bad_messages_do_not_end_the_session() {
    let folder = Folder::new();
    let mut editor = Editor::alone(&folder, json!({}));
    editor.write(b"Content-Length: 5\r\n\r\n{nope");
    editor.notify("textDocument/didChange", json!(7));
    assert_eq!(editor.request("no/method", json!({})).unwrap_err().code, -32601);
    let unopened = editor.request("textDocument/hover", editor.document("a.rsx"));
    assert_eq!(unopened.unwrap(), Value::Null);

    let mut params = editor.set("a.rsx", "fn a() {}");
    let unplaced = editor.request("textDocument/hover", editor.document("a.rsx"));
    assert_eq!(unplaced.unwrap_err().code, -32602);
    params["position"] = json!({"line": 99, "character": 99});
    assert!(editor.request("textDocument/completion", params).is_ok());

    assert_eq!(editor.request("shutdown", Value::Null).unwrap(), Value::Null);
    assert_eq!(editor.request("shutdown", Value::Null).unwrap_err().code, -32600);
    assert_eq!(editor.exit(), Some(0));
}

#[test]
fn one_malformed_parameter_spoils_no_other() {
    let folder = Folder::new();
    let capabilities = json!({
        "workspace": [],
        "general": {"positionEncodings": [7, "utf-8"]},
        "textDocument": {"completion": "yes", "documentSymbol": {"hierarchicalDocumentSymbolSupport": true}},
    });
    let mut editor = Editor::alone(&folder, capabilities);
    assert_eq!(editor.capabilities["positionEncoding"], "utf-8");

    let document = json!({"uri": editor.uri("a.rsx"), "version": "one", "languageId": null, "text": "fn a() {}"});
    editor.notify("textDocument/didOpen", json!({"textDocument": document}));
    let end = json!({"line": u64::MAX, "character": 0});
    let mut params = editor.document("a.rsx");
    params["contentChanges"] = json!([{"range": {"start": end, "end": end}, "text": " struct B { c: u8 }"}]);
    editor.notify("textDocument/didChange", params);
    let symbols = editor.request("textDocument/documentSymbol", editor.document("a.rsx")).unwrap();
    assert_eq!(symbols[1]["children"][0]["name"], "c");

    let mut params = editor.set("b.rsxt", "<¦");
    params["context"] = json!(7);
    assert_ne!(editor.request("textDocument/completion", params).unwrap()["items"], json!([]));
}

#[test]
fn a_uri_is_understood_however_it_is_spelt() {
    let folder = Folder::new();
    let mut editor = Editor::alone(&folder, json!({}));
    let root = editor.uri("");
    for (uri, component) in [
        (format!("{root}my%20page.rsxt"), "MyPage"),
        (format!("{root}raw space.rsxt"), "RawSpace"),
        (format!("{root}c#/what?/é.rsxt"), "É"),
        (format!("{root}100%/share.rsxt"), "Share"),
        (format!("{root}host.rsxt").replace("file://", "file://localhost"), "Host"),
        (format!("{root}short.rsxt").replace("file://", "file:"), "Short"),
        // VS Code escapes the colon of a drive, and writes its letter in lower case.
        (format!("{root}on%20drive.rsxt").replace("///C:", "///c%3A"), "OnDrive"),
        ("not a uri/other.rsxt".to_owned(), "Other"),
    ] {
        editor.notify("textDocument/didOpen", json!({"textDocument": {"uri": uri, "text": "<p/>"}}));
        let symbols = editor.request("textDocument/documentSymbol", json!({"textDocument": {"uri": uri}})).unwrap();
        assert_eq!(symbols[0]["name"], component);
        assert_eq!(symbols[0]["location"]["uri"], uri);
    }
}

#[cfg(any(windows, target_os = "macos"))]
#[test]
fn a_uri_in_another_case_names_the_file_on_disk() {
    let folder = Folder::new();
    folder.write("userCard.rsxt", "<p/>");
    let mut editor = Editor::alone(&folder, json!({}));
    editor.set("usercard.rsxt", "<p/>");
    let symbols = editor.request("textDocument/documentSymbol", editor.document("usercard.rsxt")).unwrap();
    assert_eq!(symbols[0]["name"], "UserCard");
}

#[test]
fn an_exit_without_a_shutdown_is_a_failure() {
    assert_eq!(Editor::alone(&Folder::new(), json!({})).exit(), Some(1));
}

#[test]
fn every_request_is_answered_at_every_stage_of_typing() {
    let source = "---\r\n/// é\r\npub fn A<T: Fn(u8) -> u8>(#[slot(a)] b: Vec<T>)\r\n---\r\n\
        <ui::L::<u8> {a} b='😀' c={<></>}><WithA/>{m![<br>]}<!--x--></ui::L>";
    let folder = Folder::new();
    let mut editor = Editor::alone(&folder, json!({}));
    let methods = ["completion", "documentSymbol", "foldingRange", "hover", "linkedEditingRange"];
    for (at, _) in source.char_indices() {
        let (before, after) = source.split_at(at);
        for name in ["a.rsx", "a.rsxt"] {
            for text in [format!("{before}¦"), format!("{before}¦{after}"), format!("¦{after}")] {
                for method in methods {
                    let params = editor.set(name, &text);
                    let answer = editor.request(&format!("textDocument/{method}"), params);
                    assert!(answer.is_ok(), "{method} in {name}: {text:?}");
                }
            }
        }
    }
}

#[test]
fn diagnostics_of_single_items_equal_those_of_the_whole_file() {
    let fixtures = std::fs::read_dir(crate::support::checkout().join("fixtures/errors")).unwrap();
    let mut paths = Vec::from_iter(fixtures.map(|entry| entry.unwrap().path()));
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "rsx"));
    paths.sort();
    assert!(paths.len() > 10);
    let folder = Folder::new();
    let mut editor = Editor::alone(&folder, json!({}));
    for pair in paths.windows(2) {
        let read = |index: usize| std::fs::read_to_string(&pair[index]).unwrap();
        let source = [read(0), read(1), read(0)].concat();
        let whole = rsxc::compile(&source, &rsxc::Options::new("a.rsx")).diagnostics;
        let lines = rsx_parser::LineIndex::new(&source);
        let expected =
            whole.iter().map(|error| format!("{} {}", lines.line_of(error.span.start as usize), error.message));
        editor.ask("foldingRange", "a.rsx", &source);
        let published = editor.diagnostics("a.rsx", |_| true);
        let found = published.iter().map(|error| {
            let message = error["message"].as_str().unwrap().lines().next().unwrap();
            format!("{} {message}", error["range"]["start"]["line"])
        });
        assert_eq!(Vec::from_iter(found), Vec::from_iter(expected), "{pair:?}");
    }
}
