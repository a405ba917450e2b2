//! `rsxc lsp --rust`, which serves Rust files too.

use serde_json::{Value, json};

use super::editor::Editor;
use super::shop::{self, MAIN, MODEL, PAGE, at};
use crate::support::{Folder, Package, RSXC};

const RSX_ANALYZER: &str = env!("CARGO_BIN_EXE_rsx-analyzer");

fn rust_analyzer() -> String {
    std::env::var("RSX_RUST_ANALYZER").unwrap_or_else(|_| "rust-analyzer".to_owned())
}

/// What a server says about plain Rust, in a file that mounts a tree and in one that does not.
fn answers(editor: &mut Editor, package: &Package) -> Vec<(String, Value)> {
    let untidy = package.read(MAIN).replace("fn main() {", "fn  main( ) {");
    editor.set(MODEL, &package.read(MODEL));
    editor.set(MAIN, &untidy);
    editor.await_load();
    let mut answers = Vec::new();
    for (name, marked) in
        [(MAIN, "use model::Us¦er"), (MAIN, "let na¦me"), (MAIN, ".to_ow¦ned"), (MODEL, ".repeat(ti¦mes")]
    {
        let text = if name == MAIN { untidy.clone() } else { package.read(name) };
        let mut params = editor.set(name, &text.replacen(&marked.replace('¦', ""), marked, 1));
        let range = json!({"start": params["position"], "end": params["position"]});
        params["range"] = range;
        params["positions"] = json!([params["position"]]);
        params["context"] =
            json!({"diagnostics": [], "triggerKind": 1, "includeDeclaration": true, "isRetrigger": false});
        params["options"] = json!({"tabSize": 4, "insertSpaces": true});
        params["newName"] = "other".into();
        let mut methods = vec![
            "textDocument/hover",
            "textDocument/definition",
            "textDocument/typeDefinition",
            "textDocument/documentHighlight",
            "textDocument/signatureHelp",
            "textDocument/selectionRange",
            "textDocument/prepareRename",
            "textDocument/formatting",
            "textDocument/documentSymbol",
            "textDocument/codeAction",
            "textDocument/completion",
            "experimental/matchingBrace",
            "experimental/parentModule",
            "experimental/externalDocs",
        ];
        if marked == "let na¦me" || name == MODEL {
            methods.extend(["textDocument/references", "textDocument/rename"]);
        }
        for method in methods {
            let mut answer = editor.request(method, params.clone()).unwrap_or_else(|error| error.message.into());
            normalize(&mut answer);
            answers.push((format!("{method} at {marked}"), answer));
        }
    }
    let mut tokens = editor.semantic_tokens(MAIN);
    // The call that mounts the tree is on line 3, and rust-analyzer does not see it.
    tokens.retain(|token| !token.starts_with("3 "));
    answers.push(("tokens".to_owned(), json!([tokens, editor.semantic_tokens(MODEL)])));
    answers
}

/// A server counts versions in its own way, `data` is for itself, and some lists come in any order.
fn normalize(value: &mut Value) {
    match value {
        Value::Object(fields) => {
            fields.retain(|name, _| name != "version" && name != "data");
            fields.values_mut().for_each(normalize);
        }
        Value::Array(items) => {
            items.iter_mut().for_each(normalize);
            items.sort_by_cached_key(Value::to_string);
        }
        _ => {}
    }
}

fn leads_to_sources(editor: &mut Editor, package: &Package) {
    for (method, name, marked, expected) in [
        ("definition", MAIN, "page::pa¦ge", &["page.rsx:5 page"][..]),
        ("definition", MAIN, "Ca¦rd::builder", &["card.rsx:5 Card"]),
        ("definition", MAIN, ".wid¦th", &["card.rsx:8 width"]),
        ("definition", MAIN, "views::no¦te", &["note.rsxt:1 "]),
        ("references", MODEL, "pub a¦ge", &["main.rs:10 age", "model.rs:3 age", "note.rsxt:5 age"]),
        (
            "references",
            MAIN,
            "note::No¦te",
            &["main.rs:12 Note", "note.rsxt:3 Note", "page.rsx:2 Note", "page.rsx:9 Note"],
        ),
    ] {
        let mut params = editor.set(name, &at(package, name, marked));
        params["context"] = json!({"includeDeclaration": true});
        let found = editor.request(&format!("textDocument/{method}"), params).unwrap();
        let mut places = editor.show(found.as_array().unwrap());
        places.sort();
        assert_eq!(places, expected, "{marked}");
    }
    let item = editor.ask("prepareCallHierarchy", MODEL, &at(package, MODEL, "fn gr¦eet"))[0].take();
    let calls = editor.request("callHierarchy/incomingCalls", json!({"item": item})).unwrap();
    assert_eq!((&calls[0]["from"]["name"], &calls[0]["from"]["uri"]), (&json!("page"), &json!(editor.uri(PAGE))));
    assert_eq!(editor.quote(PAGE, &calls[0]["fromRanges"][0]), "6 greet");
    assert!(!editor.labels(MAIN, &at(package, MAIN, "builder().¦title")).is_empty());

    // A source sees what is typed in a Rust file at once.
    editor.set(MODEL, &package.read(MODEL).replace("pub age", "pub unsaved: u8, pub age"));
    assert!(editor.labels(PAGE, &at(package, PAGE, "&user.¦name")).contains(&"unsaved".to_owned()));
    editor.set(MODEL, &package.read(MODEL));
}

fn lists_each_error_once(editor: &mut Editor, package: &Package) {
    let (model, page) = (package.read(MODEL), package.read(PAGE));
    editor.save(MODEL, &format!("{model}pub fn f() -> u8 {{ \"a\" }}\npub fn g() {{ let mut a = 1; let _ = a; }}\n"));
    editor.save(PAGE, &page.replace("<!-- more -->", "<Card width={1}/>"));
    let in_page = editor.diagnostics(PAGE, |all| !all.is_empty());
    assert_eq!(in_page.len(), 1, "{in_page:?}");
    let in_model = editor.diagnostics(MODEL, |all| all.iter().any(|each| each["source"] == "rustc"));
    let errors = Vec::from_iter(in_model.iter().filter(|each| each["severity"] == 1));
    assert!(errors.len() == 1 && errors[0]["code"] == "E0308", "{in_model:?}");

    editor.save(PAGE, &page);
    let warned = format!("{model}pub fn g() {{ let mu¦t a = 1; let _ = a; }}\n");
    editor.save(MODEL, &warned.replace('¦', ""));
    editor.diagnostics(MODEL, |all| all.iter().any(|each| each["code"] == "dead_code" && each["tags"] == json!([1])));
    let mut params = editor.set(MODEL, &warned);
    params["range"] = json!({"start": params["position"], "end": params["position"]});
    params["context"] = json!({"diagnostics": []});
    let actions = editor.request("textDocument/codeAction", params).unwrap();
    editor.apply(&actions[0]["edit"]);
    assert!(package.holds(MODEL, "let a = 1;"), "{actions}");
}

#[test]
#[ignore = "needs rust-analyzer"]
fn a_rust_file_loses_nothing_and_gains_the_sources() {
    let package = shop::new("lsp_one_server");
    let alone = answers(&mut shop::start(&package, &rust_analyzer(), &[], shop::rich_capabilities()), &package);
    let mut editor = shop::start(&package, RSX_ANALYZER, &[], shop::rich_capabilities());
    for ((request, expected), (_, found)) in alone.iter().zip(answers(&mut editor, &package)) {
        let [found, expected] = [&found, expected].map(|answer| format!("{answer:#}"));
        let difference = similar::TextDiff::from_lines(&expected, &found);
        assert!(found == expected, "{request}: {}", difference.unified_diff());
    }
    assert!(alone.iter().filter(|(_, answer)| answer.to_string().len() > 60).count() > 40);
    leads_to_sources(&mut editor, &package);
    // The editor's settings must not bring rust-analyzer's own check back.
    editor.notify("workspace/didChangeConfiguration", json!({"settings": null}));
    lists_each_error_once(&mut editor, &package);
    assert!(editor.requests_of_server.contains(&"workspace/configuration".to_owned()));
    assert_eq!(editor.warnings, [""; 0]);
}

#[cfg(unix)]
#[test]
#[ignore = "needs rust-analyzer"]
fn a_request_is_answered_though_it_is_cancelled_or_the_analyzer_dies() {
    use std::os::unix::fs::PermissionsExt;

    let package = Package::without_build_script("lsp_one_killed");
    package.write("src/main.rs", "fn main() {}");
    package.write("analyzer", "#!/bin/sh\nprintf $$ > pid\nexec \"$REAL\"\n");
    std::fs::set_permissions(package.path("analyzer"), std::fs::Permissions::from_mode(0o755)).unwrap();
    let mut command = package.tool(RSXC, &["lsp", "--rust"]);
    command.env("RSX_RUST_ANALYZER", package.path("analyzer")).env("REAL", rust_analyzer());
    let mut editor = Editor::start(command.env_remove("CARGO_NET_OFFLINE"), shop::rich_capabilities());
    let params = editor.set("src/main.rs", "fn unsa¦ved() {}");
    editor.await_load();
    let signal = |name: &str| crate::support::run(&mut package.command("kill", &[name, &package.read("pid")])).ok();

    signal("-STOP");
    let cancelled = editor.post("textDocument/references", params.clone());
    editor.notify("$/cancelRequest", json!({"id": cancelled}));
    signal("-CONT");
    let _ = editor.response(&cancelled);
    signal("-STOP");
    let lost = editor.post("textDocument/hover", params);
    editor.is_loaded = false;
    signal("-KILL");
    let _ = editor.response(&lost);
    editor.await_load();
    assert!(editor.hover("src/main.rs", "fn unsa¦ved() {}").contains("fn unsaved()"));
}

#[test]
fn without_rust_analyzer_sources_are_still_served() {
    let folder = Folder::new();
    let mut command = folder.command(RSXC, &["lsp", "--rust"]);
    let mut editor = Editor::start(command.env("RSX_RUST_ANALYZER", folder.path("missing")), json!({}));
    assert!(editor.await_warning().contains("Cannot run rust-analyzer"));
    assert_eq!(editor.ask("hover", "a.rs", "fn ¦a() {}"), Value::Null);
    editor.set("a.rsxt", "<b></i>");
    editor.diagnostics("a.rsxt", |all| !all.is_empty());
    let mut params = editor.set("a.rsxt", "{let ¦a = 1;}");
    params["newName"] = "b".into();
    assert!(editor.request("textDocument/rename", params).unwrap_err().message.contains("rust-analyzer"));
}

#[test]
#[ignore = "needs rust-analyzer"]
fn rsx_analyzer_leaves_its_arguments_to_rust_analyzer() {
    let version = crate::support::run(&mut Folder::new().command(RSX_ANALYZER, &["--version"])).ok().stdout;
    assert!(version.starts_with("rust-analyzer "), "{version}");
}
