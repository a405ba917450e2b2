//! `rsxc cargo`: rustc's and clippy's messages on the sources.

use serde_json::{Value, json};

use crate::support::{BROKEN, Package, Ran, page};

const MISTYPED: &str = "\
pub fn page(count: u8) -> rsx::Html {
    <p title=\"é😀\">{count}<b>{cuont}</b></p>
}
";

#[track_caller]
fn shows_the_typo(ran: Ran, path: &str) {
    ran.exits(101)
        .says("error[E0425]: cannot find value `cuont`")
        .says(&format!("--> {path}:2:30\n"))
        .says("2 |     <p title=\"é😀\">{count}<b>{cuont}</b></p>\n")
        .says("|                               ^^^^^")
        .says("2 +     <p title=\"é😀\">{count}<b>{count}</b></p>\n")
        .never_says("__rsx");
}

fn diagnostics(ran: &Ran) -> Vec<Value> {
    let mut lines = ran.json_lines();
    lines.retain(|it| it["reason"] == "compiler-message" && it["message"]["code"].is_object());
    lines.iter().map(|it| it["message"].clone()).collect()
}

#[test]
fn an_error_is_shown_on_the_source_of_a_build_script() {
    let package = Package::with_build_script("mapped", "");
    package.write("src/views/a.rsx", MISTYPED);
    for command in ["check", "build", "run", "test"] {
        let ran = package.rsxc_cargo(&[command]);
        assert!(ran.stderr.find("E0425") < ran.stderr.find("could not compile"));
        assert_eq!(ran.stdout, "");
        shows_the_typo(ran, "src/views/a.rsx");
    }
    let marked = format!("\u{feff}{}", MISTYPED.replace('\n', "\r\n"));
    let utf16: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    package.write("src/views/a.rsx", utf16);
    shows_the_typo(package.rsxc_cargo(&["check"]), "src/views/a.rsx");
    let ran = package.rsxc_cargo(&["check", "--message-format=short"]);
    ran.says("src/views/a.rsx:2:30: error[E0425]: cannot find");
    package.rsxc_cargo(&["check", "--color", "always"]).says("\x1b[");
}

#[test]
fn an_error_is_shown_on_the_source_of_a_generated_file() {
    let package = Package::without_build_script("beside");
    package.write("src/main.rs", "pub mod a;\nfn main() {}\n");
    package.write("src/a.rsx", MISTYPED);
    package.rsxc(&["src"]).ok();
    shows_the_typo(package.rsxc_cargo(&["check"]), "src/a.rsx");
    package.write("src/a.rs", package.read("src/a.rs").replace('\n', "\r\n"));
    shows_the_typo(package.rsxc_cargo(&["check"]), "src/a.rsx");

    package.write("src/a.rsx", format!("\n{MISTYPED}"));
    let ran = package.rsxc_cargo(&["check"]).exits(101);
    ran.says("`src/a.rs` is stale").says("--> src/a.rs:2:");

    package.remove("src/a.rsx");
    package.write("views/a.rsx", MISTYPED);
    package.rsxc(&["views", "--out-dir", "src"]).ok();
    shows_the_typo(package.rsxc_cargo(&["check"]), "views/a.rsx");
}

#[test]
fn paths_start_at_the_root_of_a_workspace() {
    let package = Package::with_build_script("member", "");
    package.write("src/views/a.rsx", MISTYPED);
    std::fs::create_dir(package.path("web")).unwrap();
    for name in ["Cargo.toml", "build.rs", "src"] {
        package.rename(name, &format!("web/{name}"));
    }
    package.write("Cargo.toml", "[workspace]\nresolver = \"3\"\nmembers = [\"web\"]\n");
    let mut command = package.tool(crate::support::RSXC, &["cargo", "check"]);
    let ran = crate::support::run(command.current_dir(package.path("web/src")));
    shows_the_typo(ran, "web/src/views/a.rsx");
}

#[test]
fn json_has_the_places_mapped_and_its_suggestions_apply_to_the_source() {
    let package = Package::with_build_script("as_json", "");
    package.write("src/views/a.rsx", MISTYPED);
    let ran = package.rsxc_cargo(&["check", "--message-format", "json"]).exits(101);
    assert_eq!(ran.json_lines().last().unwrap()["reason"], "build-finished");
    let error = &diagnostics(&ran)[0];
    let fields = ["file_name", "line_start", "column_start", "column_end"];
    let place = fields.map(|field| &error["spans"][0][field]);
    assert_eq!(json!(place), json!(["src/views/a.rsx", 2, 30, 35]));
    assert_eq!(error["spans"][0]["text"][0]["text"], MISTYPED.lines().nth(1).unwrap());
    assert!(error["rendered"].as_str().unwrap().contains("a.rsx:2:30"));

    let edit = &error["children"][0]["spans"][0];
    let [start, end] = ["byte_start", "byte_end"].map(|it| edit[it].as_u64().unwrap() as usize);
    let mut repaired = MISTYPED.to_owned();
    repaired.replace_range(start..end, edit["suggested_replacement"].as_str().unwrap());
    package.write("src/views/a.rsx", repaired);
    package.rsxc_cargo(&["check"]).ok().never_says("warning");
}

#[test]
fn json_has_the_errors_of_a_build_script_as_lint_gives_them() {
    let package = Package::with_build_script("script_json", "");
    package.write("src/views/a.rsx", BROKEN);
    package.write("src/views/b.rsx", b"\n// caf\xe9\n");
    let lint = package.rsxc(&["lint", "src/views", "--message-format=json"]);
    assert_eq!(lint.json_lines().len(), 2);

    let ran = package.rsxc_cargo(&["check", "--message-format=json"]);
    let mut lines = ran.exits(101).json_lines();
    assert_eq!(lines.last().unwrap()["reason"], "build-finished");
    lines.retain(|it| it["reason"] == "compiler-message" && it["message"]["level"] == "error");
    assert!(lines.iter().all(|it| it["package_id"].is_string() && it["target"].is_object()));
    let errors: Vec<_> = lines.iter().map(|it| it["message"].clone()).collect();
    assert_eq!(errors, lint.json_lines());
}

#[test]
fn clippy_s_advice_is_shown_on_the_source() {
    let package = Package::with_build_script("advice", "");
    package.write("src/views/a.rsx", page("{String::new().len() == 0}"));
    package.rsxc_cargo(&["clippy"]).ok().says("warning: length comparison");
    let ran = package.rsxc_cargo(&["clippy", "--", "-D", "warnings"]).exits(101);
    ran.says("src/views/a.rsx:2:9").says("<p>{String::new().is_empty()}</p>");
}

#[test]
fn a_note_may_be_in_a_source_and_its_error_in_plain_rust() {
    let package = Package::with_build_script("notes", "let _ = views::a::page(\"one\");");
    package.write("src/views/a.rsx", MISTYPED.replace("cuont", "count"));
    let ran = package.rsxc_cargo(&["check"]).exits(101);
    ran.says("--> src/main.rs:3:24").says("--> src/views/a.rsx:1:8");
}

#[test]
fn a_mistake_in_a_component_is_reported_once_in_the_user_s_words() {
    let package = Package::with_build_script("once", "");
    let source = "#[component]\npub fn Card(user: &Usr) -> rsx::Html {\n    <p>{user}</p>\n}\n";
    package.write("src/views/a.rsx", source);
    let ran = package.rsxc_cargo(&["check"]).exits(101);
    assert_eq!(ran.stderr.matches("cannot find type `Usr`").count(), 1, "{}", ran.stderr);
    ran.says("a.rsx:2:20").never_says("__");
    let ran = package.rsxc_cargo(&["check", "--message-format=json"]);
    assert_eq!(diagnostics(&ran).len(), 1);

    let tags = [
        ("<Card user={7}/>", "mismatched types"),
        ("<Card/>", "`<Card>` needs the prop `user`"),
        ("<Card user=\"x\" nope=\"y\"/>", "`<Card>` has no prop `nope`"),
        ("<Card user=\"x\">one</Card>", "`<Card>` takes no children"),
        ("<Card user=\"x\">two</Card>", "`<Card>` takes no children"),
        ("<Card user=\"x\"><WithTop/></Card>", "`<Card>` has no slot `top`"),
        ("<String/>", "`String` is not a component"),
        ("{|| 1}", "`{closure@src/views/a.rsx:13:2}`"),
    ];
    let caller = page(&tags.map(|(tag, _)| tag).join("\n"));
    package.write("src/views/a.rsx", source.replace("Usr", "str") + &caller);
    let ran = package.rsxc_cargo(&["check"]).exits(101);
    ran.never_says("__").never_says("Props").never_says("a.rs:");
    let errors = diagnostics(&package.rsxc_cargo(&["check", "--message-format=json"]));
    assert_eq!(errors.len(), tags.len());
    for ((_, words), line) in tags.into_iter().zip(6..) {
        let place = format!("--> src/views/a.rsx:{line}:");
        let mut texts = errors.iter().filter_map(|it| it["rendered"].as_str());
        let text = texts.find(|text| text.contains(&place)).unwrap();
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn other_output_and_the_exit_status_pass_through() {
    let main = r#"
        print!("{{\"reason\":\"compiler-artifact\"}}\n{:?}", std::env::args().skip(1).collect::<Vec<_>>());
        eprint!("to stderr");
        let unused = 1;
        std::process::exit(7);"#;
    let package = Package::with_build_script("through", main);
    package.write("src/views/a.rsx", page("a") + "#[test]\nfn in_a_source() {}\n");
    let ran = package.rsxc_cargo(&["run", "-q", "--", "--color", "a b"]).exits(7);
    assert_eq!(ran.stdout, "{\"reason\":\"compiler-artifact\"}\n[\"--color\", \"a b\"]");
    assert_eq!(ran.stderr, package.cargo(&["run", "-q"]).stderr);
    package.rsxc_cargo(&["test"]).ok().prints("a::in_a_source ... ok");
    package.rsxc_cargo(&["tree"]).ok().prints("through v0.0.0");
    package.rsxc_cargo(&["check", "--help"]).ok().prints("--all-targets");
    package.rsxc_cargo(&["check", "--nope"]).exits(1).says("--nope");
}

#[cfg(unix)]
#[test]
fn a_signal_to_stop_reaches_the_program() {
    use std::io::{BufRead, BufReader};
    use std::process::Stdio;

    use crate::support::{RSXC, run};

    let package = Package::without_build_script("stopped");
    let main = r#"fn main() { println!("ready"); std::thread::sleep(std::time::Duration::from_secs(60)); }"#;
    package.write("src/main.rs", main);
    let mut command = package.tool(RSXC, &["cargo", "run", "-q"]);
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), "ready");
    run(&mut package.command("sh", &["-c", &format!("kill {}", child.id())])).ok();
    // Had rsxc itself died of the signal, it would have no code.
    assert_eq!(child.wait().unwrap().code(), Some(128 + 15));
}
