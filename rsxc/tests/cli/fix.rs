//! `rsxc lint --fix`.

use std::fs;

use serde_json::json;

use crate::support::Folder;

const WRONG: &str = "<feed rsx:xml {...all}>\n  é && b\n</feed>\n";
const RIGHT: &str = "<feed rsx:xml {..all}>\n  é &amp;&amp; b\n</feed>\n";

/// The text of a template after `--fix`, which a second run must leave alone.
#[track_caller]
fn fixed(template: &str, flags: &[&str]) -> String {
    let folder = Folder::new();
    folder.write("a.rsxt", template);
    let args = [&["lint", "--fix", "."], flags].concat();
    folder.rsxc(&args);
    let time = folder.age("a.rsxt");
    folder.rsxc(&args).never_says("fixed");
    assert_eq!(folder.modified("a.rsxt"), time);
    folder.read("a.rsxt")
}

#[test]
fn it_says_what_it_did_and_reports_the_rest_at_its_new_place() {
    let folder = Folder::new();
    folder.write("a.rsxt", WRONG);
    folder.write("b.rsxt", "<b rsx:xml>& <% </b>");
    folder.rsxc(&["lint", "."]).exits(1);
    assert_eq!(folder.read("a.rsxt"), WRONG);
    let ran = folder.rsxc(&["lint", ".", "--fix"]).ok().says("fixed 3 problems in a.rsxt\nfixed 1 problem in b.rsxt\n");
    ran.says("b.rsxt:1:18").says("found 0 errors and 1 warning");
    assert_eq!(folder.read("a.rsxt"), RIGHT);
    assert_eq!(folder.files(""), ["a.rsxt", "b.rsxt"]);
    folder.rsxc(&["lint", ".", "--fix", "--deny-warnings"]).exits(1);
}

#[test]
fn what_is_allowed_stays() {
    assert_eq!(fixed(WRONG, &["--deny", "warnings"]), RIGHT);
    assert_eq!(fixed(WRONG, &["--allow", "ill-formed-xml"]), WRONG.replace("...", ".."));
    let meant = "<a rsx:xml rsx:allow='ill-formed-xml'>&</a>";
    for written in [meant.to_owned(), meant.replace("allow", "alow"), meant.replace("formed", "fromed")] {
        assert_eq!(fixed(&written, &[]), meant);
    }
}

#[test]
fn one_repair_leads_to_the_next() {
    assert_eq!(fixed("<a rsx:xlm>&</a>", &[]), "<a rsx:xml>&amp;</a>");
}

#[test]
fn a_repair_that_adds_an_error_is_held_back() {
    let script = "<script rsx:bdoy={a}>b()</script>";
    assert_eq!(fixed(&format!("{script}{WRONG}"), &[]), format!("{script}{RIGHT}"));
}

#[test]
fn warnings_wait_for_a_syntax_error() {
    let folder = Folder::new();
    let unclosed = "fn a() -> Html { <a rsx:xml {...b}><c>&</a> }";
    folder.write("a.rsx", unclosed);
    folder.rsxc(&["lint", "--fix", "."]).exits(1).says("held back 1 repair in a.rsx");
    assert_eq!(folder.read("a.rsx"), unclosed.replace("...", ".."));
}

#[test]
fn a_file_keeps_its_encoding_and_line_ends() {
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| format!("\u{feff}{text}").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{feff}{text}").replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let folder = Folder::new();
    for encode in encodings {
        folder.write("a.rsxt", encode(WRONG));
        folder.rsxc(&["lint", "--fix", "."]).ok();
        assert_eq!(fs::read(folder.path("a.rsxt")).unwrap(), encode(RIGHT));
    }
}

#[cfg(unix)]
#[test]
fn a_file_keeps_its_permissions_and_a_link_stays_one() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::new();
    folder.write("a.rsxt", WRONG);
    fs::set_permissions(folder.path("a.rsxt"), fs::Permissions::from_mode(0o750)).unwrap();
    symlink("a.rsxt", folder.path("link.rsxt")).unwrap();
    folder.rsxc(&["lint", "--fix", "link.rsxt"]).ok();
    assert!(folder.path("link.rsxt").is_symlink());
    assert_eq!(folder.read("a.rsxt"), RIGHT);
    assert_eq!(fs::metadata(folder.path("a.rsxt")).unwrap().permissions().mode() & 0o777, 0o750);
}

#[test]
fn standard_input_goes_to_standard_output() {
    let folder = Folder::new();
    for text in [WRONG, RIGHT] {
        assert_eq!(folder.rsxc_with_input(&["lint", "--fix", "-", "--stdin-name=a.rsxt"], text).ok().stdout, RIGHT);
    }
    folder.rsxc_with_input(&["lint", "--fix", "-", "--message-format=json"], "").exits(2);
    assert!(folder.files("").is_empty());
}

#[test]
fn json_carries_the_edits_as_rustc_s_does() {
    let folder = Folder::new();
    folder.write("a.rsxt", "<a rsx:xml>é & <% </a>");
    let lines = folder.rsxc(&["lint", ".", "--message-format=json"]).ok().json_lines();
    assert_eq!(lines[0]["children"][0]["message"], "write `&amp;`");
    let fields = ["byte_start", "byte_end", "suggested_replacement", "suggestion_applicability"];
    let edit = fields.map(|field| &lines[0]["children"][1]["spans"][0][field]);
    assert_eq!(json!(edit), json!([14, 15, "&amp;", "MachineApplicable"]));
    assert_eq!(lines[1]["children"].as_array().unwrap().len(), 1);
}
