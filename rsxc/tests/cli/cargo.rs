//! `rsxc cargo`: rustc's and clippy's messages on the sources.

use serde_json::{Value, json};

use crate::support::{BROKEN, Package, RSXC, Ran, page, run};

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
    lines.retain(|line| line["reason"] == "compiler-message" && line["message"]["code"].is_object());
    lines.iter().map(|line| line["message"].clone()).collect()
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
    let mut command = package.tool(RSXC, &["cargo", "check"]);
    let ran = run(command.current_dir(package.path("web/src")));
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
    let [start, end] = ["byte_start", "byte_end"].map(|field| edit[field].as_u64().unwrap() as usize);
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
    lines.retain(|line| line["reason"] == "compiler-message" && line["message"]["level"] == "error");
    assert!(lines.iter().all(|line| line["package_id"].is_string() && line["target"].is_object()));
    let errors: Vec<_> = lines.iter().map(|line| line["message"].clone()).collect();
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
        let mut texts = errors.iter().filter_map(|error| error["rendered"].as_str());
        let text = texts.find(|text| text.contains(&place)).unwrap();
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn a_mistake_around_a_value_with_holes_names_nothing_generated() {
    let package = Package::with_build_script("formats", "");
    let card =
        "#[component]\npub fn Card(note: Option<&str>, count: Option<u8>) -> rsx::Html { <p>{note}{count}</p> }\n";
    let tags = [
        ("<Card nope=f\"{1}\"/>", "`<Card>` has no prop `nope`"),
        ("<Card note=f\"{1}\" nope={1}/>", "`<Card>` has no prop `nope`"),
        ("<Card note=f\"{1}\">a</Card>", "`<Card>` takes no children"),
        ("<Card note={7}/>", "this prop takes `&str` or `Option<&str>`, not `{integer}`"),
        ("<Card note={String::new()}/>", "note={&String::new()}"),
        ("<Card note={Some(7)}/>", "not `Option<{integer}>`"),
        ("<Card count=f\"{1}\"/>", "this prop takes `u8` or `Option<u8>`"),
        ("<Card note=f\"{nmae}\"/>", "cannot find value `nmae`"),
        ("<String a=f\"{1}\"/>", "`String` is not a component"),
        ("<a href=f\"/{vec![1]}\"/>", "cannot be the value of an attribute"),
        ("<a id=f\"{1.5:x}\"/>", "LowerHex"),
        ("<a id=f\"{1:wdith$}\"/>", "cannot find value `wdith`"),
    ];
    let callers = tags.iter().enumerate().map(|(n, (tag, _))| format!("pub fn f{n}() -> rsx::Html {{ {tag} }}\n"));
    package.write("src/views/a.rsx", card.to_owned() + &callers.collect::<String>());
    let errors = diagnostics(&package.rsxc_cargo(&["check", "--message-format=json"]).exits(101));
    let texts: Vec<_> = errors.iter().filter_map(|error| error["rendered"].as_str()).collect();
    assert_eq!(texts.len(), tags.len(), "{}", texts.concat());
    for ((_, words), line) in tags.into_iter().zip(3..) {
        let text = texts.iter().find(|text| text.contains(&format!("--> src/views/a.rsx:{line}:"))).unwrap();
        assert!(text.contains(words), "{text}");
        assert!(!["__", "Props", "a.rs:", "Lends", "Formatted"].iter().any(|name| text.contains(name)), "{text}");
    }
}

/// Runs `rsxc cargo check` with a cargo that prints `lines`, as a newer one might.
#[cfg(unix)]
fn replay(package: &Package, lines: &str) -> Ran {
    use std::os::unix::fs::PermissionsExt;

    let script = format!("#!/bin/sh\n[ \"$1\" = check ] && exec cat lines.json\nexec '{}' \"$@\"\n", env!("CARGO"));
    package.write("lines.json", lines);
    package.write("newer-cargo", script);
    std::fs::set_permissions(package.path("newer-cargo"), PermissionsExt::from_mode(0o755)).unwrap();
    let mut command = package.tool(RSXC, &["cargo", "check", "--message-format=json"]);
    run(command.env("CARGO", package.path("newer-cargo"))).ok()
}

/// Calls `visit` on each object in `value`, the inner ones first.
#[cfg(unix)]
fn for_each_object(value: &mut Value, visit: &mut impl FnMut(&mut serde_json::Map<String, Value>)) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| for_each_object(item, visit)),
        Value::Object(fields) => {
            fields.values_mut().for_each(|field| for_each_object(field, visit));
            visit(fields);
        }
        _ => {}
    }
}

#[cfg(unix)]
#[test]
fn json_keeps_unknown_fields_and_lines() {
    let package = Package::with_build_script("unknown_fields", "let _: u8 = \"plain\";");
    package.write("src/views/a.rsx", page("{format!(\"{:x}\", \"text\")}"));
    let output = package.cargo(&["check", "--message-format=json"]).exits(101);
    let untouched = output.stdout.lines().find(|line| line.contains("E0308") && line.contains("plain")).unwrap();
    let untouched = format!("{untouched}  \n{{\"z\": 1.0, \"reason\": \"newer\"}}\n[\"text\"]\nnot JSON\n");
    assert_eq!(replay(&package, &untouched).stdout, untouched);

    let mut message = output.json_lines().into_iter().find(|line| line["message"]["code"]["code"] == "E0277").unwrap();
    message["message"]["level"] = "newer-level".into();
    for_each_object(&mut message, &mut |object| drop(object.insert("newer".into(), json!([1]))));
    let mut mapped = replay(&package, &format!("{message}\n")).json_lines().remove(0);
    assert_eq!(mapped["message"]["level"], "newer-level");
    assert_eq!(mapped["target"], message["target"]);
    let span = &mapped["message"]["spans"][0];
    assert_eq!(span["file_name"], "src/views/a.rsx");
    assert!(mapped["message"]["spans"].as_array().unwrap().iter().any(|span| span["expansion"].is_object()));
    for_each_object(&mut mapped, &mut |object| {
        // Quoted lines are made anew from the source.
        assert!(object.contains_key("newer") || object.contains_key("highlight_start"), "{object:?}");
    });
}

const COMPONENTS: &str = "\
#[component]
pub fn Card(user: &str, #[slot] head: Option<rsx::Html>) -> rsx::Html { <p>{user}{head}</p> }
#[component]
pub fn Show<T: std::fmt::Display>(value: T, unit: &str) -> rsx::Html { <p>{value}{unit}</p> }
pub struct Opaque;
";

/// A package with one line of `page` for each of `tags`. The first is on line 7.
fn with_tags(name: &str, tags: &[&str]) -> Package {
    let package = Package::with_build_script(name, "");
    package.write("src/views/a.rsx", COMPONENTS.to_owned() + &page(&tags.join("\n")));
    package
}

/// The title of each E0599, in the order of their lines.
fn missing_method_titles(ran: &Ran) -> Vec<String> {
    let mut errors = diagnostics(ran);
    errors.retain(|error| error["code"]["code"] == "E0599");
    errors.sort_by_key(|error| {
        let mut spans = error["spans"].as_array().unwrap().iter();
        spans.find(|span| span["is_primary"] == true).unwrap()["line_start"].as_u64()
    });
    errors.iter().map(|error| error["message"].as_str().unwrap().to_owned()).collect()
}

#[cfg(unix)]
#[test]
fn a_mistake_is_known_by_its_code_and_place_whatever_its_wording() {
    let cases = [
        ("<Card user=\"x\" no-such=\"y\"/>", "`<Card>` has no prop `no_such`"),
        ("<Card user=\"x\" slot_like=\"y\"/>", "`<Card>` has no prop `slot_like`"),
        ("<Card user=\"x\" {page}/>", "`<Card>` has no prop `page`"),
        ("<Card user=\"x\">text</Card>", "`<Card>` takes no children"),
        ("<Card user=\"x\" {..[(\"a\", 1)]}/>", "`<Card>` takes no `attrs`"),
        ("<Card user=\"x\"><WithPageFoot/></Card>", "`<Card>` has no slot `page_foot`"),
        ("<Card user=\"x\"><WithHead level=\"1\"/></Card>", "`<WithHead>` has no prop `level`"),
        ("<String/>", "`String` is not a component: it has no `#[component]` and no `builder`"),
        ("<Show::<Opaque> unit=\"m\"/>", "other words"),
        ("{Card::builder().nope()}", "other words"),
        ("{String::builder()}", "other words"),
        ("<Card user={\"x\".nope()}/>", "other words"),
    ];
    let package = with_tags("any_wording", &cases.map(|(tag, _)| tag));
    let mut lines = String::new();
    let output = package.cargo(&["check", "--message-format=json"]).exits(101);
    // The number keeps the messages from being taken for repeats of one another.
    for (number, mut line) in output.json_lines().into_iter().enumerate() {
        for_each_object(&mut line, &mut |object| {
            for (name, value) in object {
                let is_text = value.as_str().is_some_and(|text| !text.is_empty());
                if is_text && matches!(name.as_str(), "message" | "label" | "rendered") {
                    *value = format!("other words{number}").into();
                }
            }
        });
        lines += &format!("{line}\n");
    }
    let titles = missing_method_titles(&replay(&package, &lines));
    let titles = Vec::from_iter(titles.iter().map(|title| title.trim_end_matches(char::is_numeric)));
    assert_eq!(titles, cases.map(|(_, title)| title));
}

#[test]
fn an_unmet_bound_and_the_user_s_own_names_keep_rustc_s_words() {
    let package = with_tags(
        "own_words",
        &["<Show::<Opaque> unit=\"m\"/>", "{Card::builder().nope()}", "<Show value={Opaque} unit=\"m\"/>"],
    );
    package.write("src/views/b.rsx", "pub struct CardProps<T>(T);\npub fn own() -> u8 { CardProps(1) }\n");
    let ran = package.rsxc_cargo(&["check", "--message-format=json"]).exits(101);
    let titles = missing_method_titles(&ran);
    // The last tag gets the error for its bound, and none for the methods after it.
    assert_eq!(titles.len(), 2, "{titles:?}");
    assert!(titles[0].contains("`builder`") && titles[0].contains("bounds"), "{titles:?}");
    assert!(titles[1].contains("method named `nope`") && titles[1].contains("Card`"), "{titles:?}");
    let mismatch = diagnostics(&ran).into_iter().find(|error| error["code"]["code"] == "E0308").unwrap();
    assert_eq!(mismatch["rendered"].as_str().unwrap().matches("CardProps<{integer}>").count(), 2, "{mismatch}");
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
