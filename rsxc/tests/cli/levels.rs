//! The levels of warnings: `--allow`, `--deny`, and their like in a build script.

use crate::support::{Folder, Package, run};

/// It gets `unknown-element` and `template-syntax`.
const TWO_WARNINGS: &str = "<dvi><% a</dvi>";

#[test]
fn the_later_flag_wins_and_a_name_beats_the_group() {
    let folder = Folder::new();
    folder.write("a.rsxt", TWO_WARNINGS);
    for (flags, levels, status) in [
        ("--allow unknown-element", "warning", 0),
        ("--deny unknown-element", "error warning", 1),
        ("--deny unknown-element --allow unknown-element", "warning", 0),
        ("--deny=template-syntax,unknown-element --allow unknown-element --deny unknown-element", "error error", 1),
        ("--allow unknown-element --deny warnings", "error", 1),
        ("--deny unknown-element --allow warnings", "error", 1),
        ("--deny warnings --allow warnings", "", 0),
        ("--allow unknown-element --deny-warnings", "warning", 1),
        ("--allow unknown-element,template-syntax --deny-warnings", "", 0),
    ] {
        let args = ["lint", "--message-format=json"].into_iter().chain(flags.split(' ')).chain(["a.rsxt"]);
        let lines = folder.rsxc(&Vec::from_iter(args)).exits(status).json_lines();
        assert_eq!(
            Vec::from_iter(lines.iter().map(|line| line["level"].as_str().unwrap())).join(" "),
            levels,
            "{flags}"
        );
    }
}

#[test]
fn a_tag_beats_a_flag_and_no_flag_allows_an_error() {
    let folder = Folder::new();
    folder.write("a.rsxt", "<dvi rsx:allow='unknown-element' />");
    assert_eq!(folder.rsxc(&["lint", ".", "--deny", "unknown-element"]).ok().stderr, "");
    folder.write("a.rsxt", "<p>");
    folder.rsxc(&["lint", ".", "--allow", "warnings"]).exits(1).says("never closed");
}

#[test]
fn a_denied_warning_fails_a_build_and_keeps_the_last_output() {
    let folder = Folder::with_pages(&["b.rsx"]);
    folder.write("a.rsxt", "<p>good</p>");
    folder.rsxc(&["a.rsxt"]).ok();
    let good = folder.read("a.rs");
    folder.write("a.rsxt", TWO_WARNINGS);
    let ran = folder.rsxc(&[".", "-i", ".gitignore", "--deny", "unknown-element"]).exits(1);
    ran.says("error[unknown-element]").says("this warning is denied").says("warning[template-syntax]");
    assert_eq!(folder.read("a.rs"), good);
    assert!(folder.has("b.rs") && folder.holds(".gitignore", "/a.rs"));
    assert_eq!(folder.rsxc(&["-o", "a.rsxt", "--deny", "warnings"]).exits(1).stdout, "");

    assert_eq!(folder.rsxc(&[".", "--allow", "warnings"]).ok().stderr, "");
    folder.rsxc(&[".", "--check"]).ok().says("warning[unknown-element]");
    folder.rsxc(&[".", "--check", "--deny", "unknown-element"]).exits(1).never_says("stale");
}

#[test]
fn an_unknown_name_in_a_flag_gets_one_warning() {
    let folder = Folder::with_pages(&["a.rsx", "b.rsx"]);
    for command in ["build", "lint"] {
        let ran = folder.rsxc(&[command, ".", "--deny", "runs_early"]).ok().says("did you mean `runs-early`?");
        assert_eq!(ran.stderr.matches("warning[unknown-warning]").count(), 1);
        folder.rsxc(&[command, ".", "--allow", "other", "--deny", "warnings"]).exits(1).says("error[unknown-warning]");
        assert_eq!(folder.rsxc(&[command, ".", "--allow", "other,unknown-warning"]).ok().stderr, "");
    }
    folder.rsxc(&["lint", ".", "--allow", "warnings", "--deny", "runs-erly"]).ok().says("did you mean `runs-early`?");
    folder.rsxc(&["lint", ".", "--deny", "warning"]).ok().says("did you mean `warnings`?");
    let lines = folder.rsxc(&["lint", ".", "--allow=other", "--message-format=json"]).ok().json_lines();
    assert_eq!(lines[0]["code"]["code"], "unknown-warning");
}

#[test]
fn lint_leaves_a_name_to_the_build_script_if_there_is_one() {
    for (manifest, script, is_reported) in [
        ("[package]\n[dependencies]\nbuild-info = '1'", "src/main.rs", true),
        ("[package]", "build.rs", false),
        ("[package]\nbuild = 'build/main.rs'", "build/main.rs", false),
        ("[workspace]", "site/build.rs", false),
    ] {
        let folder = Folder::new();
        folder.write("Cargo.toml", manifest);
        folder.write(script, "");
        folder.write("views/a.rsxt", "<p rsx:allow='no-alt runs-erly' />");
        let ran = folder.rsxc(&["lint", "views"]).ok().says("no warning `runs-erly`");
        assert_eq!(ran.stderr.contains("no warning `no-alt`"), is_reported, "{manifest}");
    }
}

#[test]
fn a_build_script_reports_afresh_when_a_level_changes() {
    let package = Package::with_build_script("levels", r#"print!("{}", views::a::A());"#);
    package.build_script(
        r#"println!("cargo::rerun-if-env-changed=LEVEL");
        let build = rsxc::Build::new("src/views").deny("template-syntax").allow("template-syntax");
        match std::env::var("LEVEL").unwrap().split_once(' ') {
            Some(("allow", name)) => build.allow(name),
            Some((_, name)) => build.deny(name),
            None => build,
        }.run().unwrap();"#,
    );
    package.write("src/views/a.rsxt", TWO_WARNINGS);
    let with = |level| run(package.tool(env!("CARGO"), &["check"]).env("LEVEL", level));
    with("").ok().says("[unknown-element]").never_says("template-syntax");
    with("allow unknown-element").ok().never_says("warning");
    with("deny unknown-element").exits(101).says("error[unknown-element]");
    with("allow unknown-element").ok().never_says("warning");
    with("deny no-alt").ok().says("[unknown-element]").says("in the build script, there is no warning `no-alt`");
}

#[test]
fn a_transform_s_warning_has_a_level_too() {
    let package = Package::with_build_script("transform_levels", "");
    package.build_script(
        r#"use rsxc::{Context, Diagnostic, Span, tree::File};
        rsxc::Build::new("src/views")
            .transform(|_: &mut File, cx: &mut Context| cx.report(Diagnostic::warning("no-alt", Span::new(1, 4), "no alt")))
            .deny("no-alt")
            .allow("never-reported")
            .run().unwrap();"#,
    );
    package.write("src/views/a.rsxt", "<img rsx:allow='no-alt never-reported'>");
    package.cargo(&["check"]).ok().never_says("warning");
    package.write("src/views/b.rsxt", "<img>");
    package.rsxc_cargo(&["check"]).exits(101).says("error[no-alt]: no alt");
}
