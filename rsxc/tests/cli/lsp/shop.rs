//! A workspace with a crate of components, and an application that uses it.

use serde_json::{Value, json};

use super::editor::Editor;
use crate::support::{Package, RSXC, checkout};

pub const CARD: &str = "ui/src/views/card.rsx";
pub const PAGE: &str = "app/src/views/page.rsx";
pub const NOTE: &str = "app/src/views/note.rsxt";
pub const MAIN: &str = "app/src/main.rs";
pub const MODEL: &str = "app/src/model.rs";

const FILES: [(&str, &str); 7] = [
    ("ui/src/lib.rs", "pub mod views { rsx::include_modules!(\"src/views\"); }\n"),
    (
        CARD,
        r#"use rsx::prelude::*;

/// A boxed section.
#[component]
pub fn Card(
    title: &str,
    sub_title: Option<&str>,
    width: u8,
    #[slot(tab)] tabs: Vec<Tab>,
    #[slot] footer: Option<Html>,
    children: Children,
) -> Html {
    <section {title} {width}>{sub_title}{children}{tabs.iter().map(|tab| <i>{tab.label}</i>)}{footer}</section>
}

#[component]
pub struct Tab { pub label: String }

#[component]
pub fn Tree(depth: u8) -> Html {
    <ul>{if let Some(depth) = depth.checked_sub(1) { <Tree {depth} /> }}</ul>
}

#[component]
pub fn Badge(count: u8) -> Html { <b>{count}</b> }
"#,
    ),
    (
        PAGE,
        "use ui::views::card::{self, Card};\r
use super::note::Note;\r
use crate::model::{User, greet};\r
\r
pub fn page(user: &User) -> rsx::Html {\r
    let title = greet(&user.name, 2);\r
    let width = 3;\r
    <Card title={&title} sub-title=\"😀\" {width}>\r
        😀 <a href=f\"/{user.name}?w={width}\">{format!(\"{title}!\")}</a><Note {user}/>\r
        <WithTab label=\"a\"/><WithFooter>b</WithFooter>\r
        <card::Card title=\"c\" width={1}></card::Card>\r
        <!-- more -->\r
    </Card>\r
}\r
",
    ),
    (NOTE, "---\nuse crate::model::User;\npub fn Note(user: &User)\n---\n<i>{user.name} {user.age}</i>\n"),
    ("app/src/views/plain.rsxt", "<hr>\n"),
    (
        MODEL,
        "pub struct User {
    pub name: String,
    pub age: u8,
}

/// Says hello.
pub fn greet(name: &str, times: usize) -> String {
    name.repeat(times)
}
",
    ),
    (
        MAIN,
        r#"mod model;
pub mod views {
    rsx::include_modules!("src/views");
} use model::User;

use ui::views::card::Card;

fn main() {
    let name = "Ada".to_owned();
    let user = User { name, age: 36 };
    let card = rsx::Html::from(Card::builder().title("d").width(2).build());
    print!("{}{card}{}", views::page::page(&user), views::note::Note(&user));
}
"#,
    ),
];

/// Each test needs a `name` of its own, since all share one target folder.
pub fn new(name: &str) -> Package {
    let package = Package::without_build_script(name);
    package.write("Cargo.toml", "[workspace]\nresolver = \"3\"\nmembers = [\"app\", \"ui\"]\n");
    let library = format!("{name}_ui");
    let dependency = format!("[dependencies]\nui = {{ package = {library:?}, path = \"../ui\" }}\n");
    package.write("app/Cargo.toml", Package::manifest(name, true).replace("[dependencies]\n", &dependency));
    package.write("ui/Cargo.toml", Package::manifest(&library, true));
    for folder in ["app", "ui"] {
        package.write(&format!("{folder}/build.rs"), "fn main() { rsxc::build(\"src/views\"); }\n");
    }
    for (path, text) in FILES {
        package.write(path, text);
    }
    package
}

/// A copy of the example, with the workspace's settings that it inherits.
pub fn team_admin() -> Package {
    let package = Package::without_build_script("team-admin");
    let files = package.git(&["-C", checkout().to_str().unwrap(), "ls-files", "examples/team-admin"]).ok().stdout;
    for file in files.lines() {
        package.write(file, std::fs::read(checkout().join(file)).unwrap());
    }
    let manifest = std::fs::read_to_string(checkout().join("Cargo.toml")).unwrap();
    let shared = &manifest[manifest.find("[workspace.package]").unwrap()..manifest.find("[profile").unwrap()];
    let shared = shared.replace("path = \"", &format!("path = \"{}/", checkout().display()));
    package.write("Cargo.toml", format!("[workspace]\nresolver = \"3\"\nmembers = [\"examples/*\"]\n{shared}"));
    package
}

pub fn start(package: &Package, program: &str, args: &[&str], capabilities: Value) -> Editor {
    let mut command = package.tool(program, args);
    // rust-analyzer has cargo fetch the standard library's dependencies.
    command.env_remove("CARGO_NET_OFFLINE");
    Editor::start(&mut command, capabilities)
}

/// Beside the editor's own rust-analyzer.
pub fn for_sources(package: &Package) -> Editor {
    start(package, RSXC, &["lsp"], json!({"general": {"positionEncodings": ["utf-16"]}}))
}

/// The file's text, with the cursor as in `marked`, which is a part of it.
pub fn at(package: &Package, name: &str, marked: &str) -> String {
    let (text, part) = (package.read(name), marked.replace('¦', ""));
    assert!(text.contains(&part), "{part} is not in {text}");
    text.replacen(&part, marked, 1)
}

/// What a modern editor says that it can do.
pub fn rich_capabilities() -> Value {
    let resolved = |fields: &[&str]| json!({"properties": fields});
    json!({
        "general": {"positionEncodings": ["utf-16"]},
        "window": {"workDoneProgress": true},
        "experimental": {"serverStatusNotification": true, "snippetTextEdit": true, "hoverActions": true},
        "workspace": {
            "configuration": true,
            "workspaceEdit": {"documentChanges": true, "resourceOperations": ["create", "rename", "delete"]},
        },
        "textDocument": {
            "definition": {"linkSupport": true},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
            "hover": {"contentFormat": ["markdown"]},
            "signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}},
            "completion": {"completionItem": {"snippetSupport": true, "resolveSupport": resolved(&["additionalTextEdits"])}},
            "codeAction": {
                "codeActionLiteralSupport": {"codeActionKind": {"valueSet": [""]}},
                "resolveSupport": resolved(&["edit"]),
            },
        },
    })
}
