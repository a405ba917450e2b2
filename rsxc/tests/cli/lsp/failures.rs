//! A rust-analyzer that is missing, does not start, dies or hangs. Shell scripts play it.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use serde_json::{Value, json};

use super::editor::Editor;
use crate::support::{Folder, RSXC, eventually};

const SOURCE: &str = "fn a(b: u8) -> Html { <p>{¦b}</p> }";
const STUB: &str = "echo 'error: Unknown binary' >&2; exit 1";

/// Answers `initialize`, notes the start, and runs `on_request` when it is asked for a definition.
fn analyzer(on_request: &str) -> String {
    format!(
        r#"while read -r header; do
    read -r _
    length=${{header#* }}
    body=$(dd bs=1 count="${{length%?}}" 2>/dev/null)
    id=${{body#*\"id\":}}
    case $body in
        *'"method":"initialize"'*)
            echo >> starts
            answer="{{\"id\":${{id%%,*}},\"result\":{{}}}}"
            printf 'Content-Length: %s\r\n\r\n%s' "${{#answer}}" "$answer";;
        *'"method":"textDocument/definition"'*) {on_request};;
        *'"method":"exit"'*) exit;;
    esac
done"#
    )
}

/// Each of `scripts` is a `rust-analyzer` on `PATH`, in order.
fn editor_with(folder: &Folder, scripts: &[&str]) -> Editor {
    let mut path = Vec::new();
    for (index, script) in scripts.iter().enumerate() {
        let name = format!("bin{index}/rust-analyzer");
        folder.write(&name, format!("#!/bin/sh\nPATH=/usr/bin:/bin\n{script}\n"));
        fs::set_permissions(folder.path(&name), fs::Permissions::from_mode(0o755)).unwrap();
        path.push(folder.path(&format!("bin{index}")));
    }
    let mut command = folder.command(RSXC, &["lsp"]);
    command.env("PATH", std::env::join_paths(path).unwrap());
    Editor::start(command.env_remove("RSX_RUST_ANALYZER"), json!({}))
}

fn keeps_the_rest(editor: &mut Editor) {
    for name in ["a.rsx", "b/c.rsx"] {
        assert_eq!(editor.ask("hover", name, SOURCE), Value::Null);
        assert!(editor.labels(name, "fn a() { <D¦").contains(&"div".to_owned()));
        editor.diagnostics(name, |all| !all.is_empty());
    }
    assert_eq!(editor.warnings.len(), 1, "{:?}", editor.warnings);
}

#[test]
fn one_that_cannot_start_is_reported_once() {
    for (scripts, cause) in [(&[][..], "not on PATH"), (&[STUB], "bin0/rust-analyzer")] {
        let folder = Folder::new();
        let mut editor = editor_with(&folder, scripts);
        editor.set("a.rsx", SOURCE);
        let warning = editor.await_warning();
        assert!(warning.contains(cause) && warning.contains("RSX_RUST_ANALYZER"), "{warning}");
        keeps_the_rest(&mut editor);
    }
}

#[test]
fn one_behind_a_stub_is_found_and_restarted_three_times() {
    let folder = Folder::new();
    let mut editor = editor_with(&folder, &[STUB, &analyzer("exit 1")]);
    for starts in 1..=4 {
        assert_eq!(editor.warnings, [""; 0]);
        assert_eq!(editor.ask("definition", "a.rsx", SOURCE), Value::Null);
        assert!(folder.read("starts").len() >= starts);
    }
    assert!(editor.await_warning().contains("stopped 4 times"));
    keeps_the_rest(&mut editor);
    assert_eq!(folder.read("starts").len(), 4);
}

#[test]
fn one_that_hangs_holds_up_nothing() {
    let folder = Folder::new();
    let mut editor = editor_with(&folder, &[&analyzer("echo >> asked")]);
    let params = editor.set("a.rsx", SOURCE);
    let id = editor.post("textDocument/definition", params.clone());
    assert!(eventually(|| folder.has("asked")));
    assert_eq!(editor.ask("documentSymbol", "a.rsx", SOURCE)[0]["name"], "a");
    editor.notify("$/cancelRequest", json!({"id": id}));
    assert_eq!(editor.response(&id).unwrap_err().code, -32800);

    let pending = editor.post("textDocument/definition", params);
    let shutdown = editor.post("shutdown", Value::Null);
    assert_eq!(editor.response(&pending).unwrap(), Value::Null);
    assert_eq!(editor.response(&shutdown).unwrap(), Value::Null);
    assert_eq!(editor.exit(), Some(0));
}
