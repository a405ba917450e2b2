//! Outputs that someone has changed.

use crate::support::{Folder, Package, page, run};

const MINE: &str = "pub fn mine() {}\n";

#[test]
fn an_edited_output_stays_when_its_source_goes() {
    let edits: [fn(&str) -> String; 7] = [
        |code| format!("{code}{MINE}"),
        |code| format!("{code}// a note\n"),
        |code| code.replace("<p>", "<b>"),
        |code| code.replace("fn page", "fn  page"),
        |code| code.replace("// rsxc checksum", &format!("{MINE}// rsxc checksum")),
        |code| code[..code.find("// rsxc checksum").unwrap()].to_owned() + MINE,
        |code| format!("{code}{MINE}").replace('\n', "\r\n"),
    ];
    for edit in edits {
        for (args, output) in [(&["src"][..], "src/a.rs"), (&["src", "--out-dir", "gen"], "gen/a.rs")] {
            let folder = Folder::with_pages(&["src/a.rsx", "src/b.rsx"]);
            let args = [args, &["-i", ".gitignore"]].concat();
            folder.rsxc(&args).ok();
            let edited = edit(&folder.read(output));
            folder.write(output, &edited);
            folder.remove("src/a.rsx");
            folder.rsxc(&args).ok().says(&format!("warning: `{output}` was edited"));
            folder.rsxc(&[&args[..], &["--check"]].concat()).ok().says("was edited");
            assert_eq!(folder.read(output), edited);
            assert!(!folder.holds(".gitignore", output), "git must see it");
        }
    }
}

#[test]
fn a_copy_with_added_code_is_neither_removed_nor_overwritten() {
    let folder = Folder::with_pages(&["views/card.rsx"]);
    folder.rsxc(&["."]).ok();
    let edited = folder.read("views/card.rs") + MINE;
    let copies = ["other/card.rs", "views/mine.rs"];
    copies.iter().for_each(|copy| folder.write(copy, &edited));
    folder.rsxc(&["."]).ok().says("`other/card.rs` was edited");
    folder.write("other/card.rsxt", "<p>new</p>");
    folder.write("views/mine.rsx", page("new"));
    folder.rsxc(&["."]).exits(1).says("`other/card.rs` is an edited").says("`views/mine.rs` is an edited");
    assert!(copies.iter().all(|copy| folder.read(copy) == edited));
}

#[test]
fn what_git_and_editors_do_to_a_file_is_no_edit() {
    let saves: [fn(&str) -> String; 4] = [
        |code| code.replace('\n', "\r\n"),
        |code| format!("\u{feff}{code}"),
        |code| code.trim_end().to_owned(),
        |code| format!("{code}\n"),
    ];
    for save in saves {
        let folder = Folder::with_pages(&["a.rsx"]);
        folder.write("b.rsx", "/* a\r\nb */ const A: &str = \"a\r\nb\";\r\n// no line end");
        folder.rsxc(&["."]).ok();
        for name in ["a", "b"] {
            folder.write(&format!("{name}.rs"), save(&folder.read(&format!("{name}.rs"))));
            folder.remove(&format!("{name}.rsx"));
        }
        folder.rsxc(&["."]).ok().never_says("edited");
        assert!(folder.files("").is_empty());
    }
}

#[test]
fn rustfmt_and_pretty_are_no_edit() {
    let folder = Folder::with_pages(&["a.rsx", "b.rsx"]);
    folder.rsxc(&["a.rsx"]).ok();
    folder.rsxc(&["-p", "b.rsx"]).ok();
    run(&mut folder.command("rustfmt", &["--config", "hard_tabs=true,newline_style=Windows", "a.rs", "b.rs"])).ok();
    ["a.rsx", "b.rsx"].iter().for_each(|source| folder.remove(source));
    folder.rsxc(&["."]).ok().never_says("edited");
    assert!(folder.files("").is_empty());
}

#[test]
fn an_output_whose_source_is_there_is_written_again() {
    let folder = Folder::with_pages(&["a.rsx"]);
    folder.rsxc(&["."]).ok();
    let code = folder.read("a.rs");
    folder.write("a.rs", code.replace("fn page", "fn renamed"));
    folder.rsxc(&[".", "--check"]).exits(1).says("stale");
    let warning = "warning: `a.rs` was edited, and is overwritten; make the change in `a.rsx`\n";
    assert_eq!(folder.rsxc(&["."]).ok().stderr, warning);
    assert_eq!(folder.read("a.rs"), code);

    folder.write("a.rs", code + MINE);
    folder.remove("a.rsx");
    folder.rsxc(&["."]).ok().says("kept");
    folder.write("a.rsx", page("back"));
    folder.rsxc(&["."]).ok().says(warning);

    folder.write("a.rs", folder.read("a.rs").replace('\n', "\r\n"));
    folder.write("a.rsx", page("changed"));
    folder.rsxc(&["."]).ok().never_says("edited");
}

#[test]
fn a_merge_of_two_outputs_is_no_edit() {
    let folder = Folder::new();
    let commit = |first: u8, last: u8| {
        folder.write("a.rsx", format!("const A: u8 = {first};\n\n\n\nconst B: u8 = {last};\n\n\n\nfn f() {{}}\n"));
        folder.rsxc(&["."]).ok().never_says("edited");
        folder.git(&["add", "-A"]).ok();
        folder.git(&["commit", "-qm", "change"]).ok();
    };
    folder.git(&["init", "-qb", "ours"]).ok();
    commit(0, 0);
    folder.git(&["checkout", "-qb", "theirs"]).ok();
    commit(1, 0);
    folder.git(&["checkout", "-q", "ours"]).ok();
    commit(0, 1);
    for (option, status) in [("--no-ff", 1), ("-Xours", 0)] {
        folder.git(&["merge", "--no-commit", option, "theirs"]).exits(status);
        folder.rsxc(&[".", "--check"]).exits(1);
        folder.rsxc(&["."]).ok().never_says("edited");
        folder.git(&["reset", "-q", "--hard"]).ok();
    }
}

#[test]
fn cargo_undoes_a_rename_that_reached_a_build_script_s_output() {
    let package = Package::with_build_script("renamed", r#"print!("{}", views::sub::a::page());"#);
    let main = package.read("src/main.rs");
    package.write("src/main.rs", format!("{main}fn old() -> u8 {{ 1 }}\n"));
    package.write("src/views/sub/a.rsx", page("{crate::old()}"));
    let messages = package.cargo(&["check", "--message-format=json"]).ok().json_lines();
    let script = messages.iter().rfind(|message| message["reason"] == "build-script-executed").unwrap();
    let entries = std::fs::read_dir(script["out_dir"].as_str().unwrap()).unwrap();
    let mut folders = entries.map(|entry| entry.unwrap().path().join("src/views/sub"));
    let generated = folders.find(|folder| folder.exists()).unwrap();

    // The new name is as long as the old, so the file keeps its size.
    let rename = |path: std::path::PathBuf| {
        std::fs::write(&path, std::fs::read_to_string(&path).unwrap().replace("old()", "new()")).unwrap();
    };
    rename(package.path("src/main.rs"));
    rename(generated.join("a.rs"));
    package.rsxc_cargo(&["check"]).exits(101).says("`old`").says("src/views/sub/a.rsx:2:");

    rename(package.path("src/views/sub/a.rsx"));
    package.cargo(&["check"]).ok();
    std::fs::remove_file(generated.join("mod.rs")).unwrap();
    package.cargo(&["check"]).ok();
    package.cargo(&["check"]).ok().never_says("Compiling");
}
