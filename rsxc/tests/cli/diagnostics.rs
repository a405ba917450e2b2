//! How diagnostics look, and `rsxc lint`.

use serde_json::json;

use crate::support::{BROKEN, Folder, page};

#[test]
fn an_error_shows_its_place_its_line_and_its_fix() {
    let folder = Folder::new();
    folder.write("src/a.rsx", page("é }"));
    let ran = folder.rsxc(&["./src"]).exits(1).never_says("\x1b");
    let quoted = " --> src/a.rsx:2:10\n  |\n2 |     <p>é }</p>\n  |          ^";
    assert!(ran.stderr.starts_with("error: "));
    assert_eq!(ran.says(quoted).says("= help: ").says(r#"{"}"}"#).stdout, "");
}

#[test]
fn a_second_label_is_shown_however_far_away_it_is() {
    let folder = Folder::new();
    for gap in [0, 1, 20, 5000] {
        folder.write("a.rsxt", format!("<section>\n{}</article>\n", "text\n".repeat(gap)));
        let ran = folder.rsxc(&["a.rsxt"]).exits(1).says("1 | <section>");
        let ran = ran.says(&format!("{} | </article>", gap + 2));
        assert!(ran.stderr.lines().count() < 30, "{}", ran.stderr);
    }
}

#[test]
fn each_of_many_errors_on_a_long_line_is_short_and_has_its_true_column() {
    let folder = Folder::new();
    let stretch = format!("{}}}", "é".repeat(999));
    folder.write("a.rsxt", format!("<p>{}</p>", stretch.repeat(500)));
    let ran = folder.rsxc(&["a.rsxt"]).exits(1);
    let ran = ran.says("a.rsxt:1:1003\n").says("a.rsxt:1:500003\n");
    assert_eq!(ran.stderr.matches("--> ").count(), 500);
    assert!(ran.stderr.len() < 500 * 600);
    let ran = folder.rsxc(&["lint", "a.rsxt", "--message-format=json"]);
    assert!(ran.stdout.len() < 500 * 1500);
}

#[test]
fn a_huge_name_is_not_repeated_in_full() {
    let folder = Folder::new();
    folder.write("a.rsxt", format!("<{}>", "x".repeat(1 << 20)));
    assert!(folder.rsxc(&["a.rsxt"]).exits(1).stderr.len() < 3000);
}

#[test]
fn a_warning_fails_neither_a_build_nor_lint_unless_denied() {
    let folder = Folder::new();
    folder.write("a.rsxt", "<dvi>x</dvi>");
    folder.rsxc(&["lint", "."]).ok().says("warning").says("a.rsxt:1:");
    folder.rsxc(&["lint", ".", "--deny-warnings"]).exits(1);
    assert_eq!(folder.files(""), ["a.rsxt"]);
    folder.rsxc(&["."]).ok().says("warning");
    assert!(folder.has("a.rs"));
}

#[test]
fn lint_is_silent_on_clean_files_and_fails_on_errors() {
    let folder = Folder::with_pages(&["a.rsx"]);
    let ran = folder.rsxc(&["lint", ".", "--deny-warnings"]).ok();
    assert_eq!((&*ran.stdout, &*ran.stderr), ("", ""));
    let ran = folder.rsxc_with_input(&["lint", "-"], BROKEN);
    ran.exits(1).says("<stdin>:2:");
}

#[test]
fn lint_prints_json_in_rustc_s_shape() {
    let folder = Folder::new();
    folder.write("a.rsxt", "<p>\né }</p>");
    folder.write("b.rsxt", b"\n\ncaf\xE9 ");
    let ran = folder.rsxc(&["lint", ".", "--message-format", "json"]).exits(1);
    assert_eq!(ran.stderr, "");
    let [brace, encoding] = &ran.json_lines()[..] else {
        panic!("{}", ran.stdout);
    };
    assert_eq!(brace["level"], "error");
    assert_eq!(brace["children"][0]["level"], "help");
    assert!(brace["rendered"].as_str().unwrap().contains("a.rsxt:2:3"));
    let fields = ["file_name", "line_start", "column_start", "column_end", "byte_start"];
    let place = fields.map(|field| &brace["spans"][0][field]);
    assert_eq!(json!(place), json!(["a.rsxt", 2, 3, 4, 7]));
    assert_eq!(encoding["spans"][0]["line_start"], 3);
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs script, from util-linux"]
fn colour_comes_on_a_terminal_unless_declined() {
    use crate::support::{RSXC, run};

    let folder = Folder::new();
    folder.write("a.rsx", BROKEN);
    for (no_color, is_coloured) in [("", true), ("1", false)] {
        let mut command = folder.command("script", &["-qec", "\"$RSXC\" a.rsx", "/dev/null"]);
        command.envs([("RSXC", RSXC), ("TERM", "xterm"), ("NO_COLOR", no_color)]);
        let ran = run(&mut command).exits(1);
        assert_eq!(ran.stdout.contains('\x1b'), is_coloured);
    }
}
