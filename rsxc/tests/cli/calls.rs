//! Wrong calls, help, completions, `lex` and `parse`.

use crate::support::{BROKEN, Folder};

#[test]
fn a_wrong_call_exits_with_2() {
    let folder = Folder::with_pages(&["a.rsx"]);
    for args in [
        &[][..],
        &["build"],
        &["build", "--nope", "a.rsx"],
        &["build", "-o", "--check", "a.rsx"],
        &["build", "-o", "--out-dir", "gen", "a.rsx"],
        &["build", "-", "--out-dir", "gen"],
        &["build", ".", "--exclude", "[a"],
        &["watch", "-"],
        &["lint", ".", "--message-format", "xml"],
        &["cargo"],
    ] {
        assert_eq!(folder.rsxc(args).exits(2).stdout, "", "{args:?}");
    }
    folder.rsxc(&["biuld", "a.rsx"]).exits(2).says("'build'");
    assert_eq!(folder.files(""), ["a.rsx"]);
}

#[test]
fn a_path_that_is_no_source_is_an_error() {
    let folder = Folder::new();
    folder.write("a.rs", "");
    folder.rsxc(&["build", "a.rs"]).exits(1).says("`.rsx` or `.rsxt`");
    folder.rsxc(&["build", "nowhere"]).exits(1).says("`nowhere`");
    folder.rsxc(&["watch", "nowhere"]).exits(1).says("`nowhere`");
}

#[test]
fn help_has_examples() {
    let folder = Folder::new();
    folder.rsxc(&["--help"]).ok().prints("Examples:");
    for command in ["build", "watch", "lint", "cargo", "lex", "parse", "completions"] {
        let ran = folder.rsxc(&[command, "--help"]).ok();
        let (_, examples) = ran.stdout.split_once("Example").unwrap();
        assert!(examples.contains(&format!("rsxc {command}")), "{examples}");
    }
    folder.rsxc(&["--version"]).ok().prints(env!("CARGO_PKG_VERSION"));
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let ran = Folder::new().rsxc(&["completions", shell]);
        ran.ok().prints("ignore-path").prints("deny-warnings");
    }
}

#[test]
fn lex_prints_tokens_that_cover_even_broken_input() {
    let source = "f(\"é\",\n <p>a\n{";
    let ran = Folder::new().rsxc_with_input(&["lex"], source).ok();
    let mut end = 0;
    for line in ran.stdout.lines() {
        let [range, position, _kind, text] = line.splitn(4, ' ').collect::<Vec<_>>()[..] else {
            panic!("{line}");
        };
        let start = end;
        end = range.strip_prefix(&format!("{start}..")).unwrap().parse().unwrap();
        assert_eq!(text, format!("{:?}", &source[start..end]));
        let lines: Vec<_> = source[..start].split('\n').collect();
        let column = lines[lines.len() - 1].chars().count() + 1;
        assert_eq!(position, format!("{}:{column}", lines.len()));
    }
    assert_eq!(end, source.len());
}

#[test]
fn parse_prints_a_tree_even_with_errors() {
    let folder = Folder::new();
    folder.write("a.rsxt", "it's <section>{name}</section>");
    folder.rsxc(&["parse", "a.rsxt"]).ok().prints("section");
    let ran = folder.rsxc_with_input(&["parse"], BROKEN);
    ran.exits(1).prints("div").says("<stdin>:2:");
}
