//! `--ignore-path`, with git as the judge.

use crate::support::{BROKEN, Folder, RSXC, page, run_with_input};

const BEGIN: &str = "# BEGIN rsxc generated files\n";
const END: &str = "# END rsxc generated files\n";

fn block(entries: &[&str]) -> String {
    let lines: String = entries.iter().flat_map(|entry| [entry, "\n"]).collect();
    format!("{BEGIN}{lines}{END}")
}

fn build(folder: &Folder, path: &str) {
    folder.rsxc(&["build", path, "-i", ".gitignore"]).ok();
}

fn ignored_by_git(folder: &Folder) -> Vec<String> {
    let files = folder.files("");
    let names: String = files.iter().map(|name| format!("./{name}\0")).collect();
    folder.git(&["init", "-q"]).ok();
    let mut check = folder.command("git", &["check-ignore", "-z", "--stdin"]);
    let ran = run_with_input(&mut check, names.as_bytes());
    let names = ran.stdout.split_terminator('\0');
    names.map(|name| name[2..].to_owned()).collect()
}

#[test]
fn a_missing_file_is_created_and_follows_the_outputs() {
    let folder = Folder::with_pages(&["src/b.rsx", "src/a/z.rsx"]);
    build(&folder, "src");
    assert_eq!(folder.read(".gitignore"), block(&["/src/a/z.rs", "/src/b.rs"]));
    let time = folder.age(".gitignore");
    build(&folder, "src");
    assert_eq!(folder.modified(".gitignore"), time);
    folder.remove("src/a");
    build(&folder, "src");
    assert_eq!(folder.read(".gitignore"), block(&["/src/b.rs"]));
}

#[cfg(unix)]
#[test]
fn git_ignores_exactly_the_outputs_whatever_their_names() {
    let odd = ["[id]", "a*", "wh?", "#x", "!y", "back\\slash", " two words ", "日本語"];
    let folder = Folder::new();
    for name in odd {
        folder.write(&format!("{name}/page.rsx"), page("x"));
    }
    let look_alikes = ["i", "abc", "who", "backslash", "sub/日本語"];
    for name in look_alikes {
        folder.write(&format!("{name}/page.rs"), "");
    }
    build(&folder, ".");
    let mut expected = odd.map(|name| format!("{name}/page.rs"));
    expected.sort();
    assert_eq!(ignored_by_git(&folder), expected);
    let listed = folder.read(".gitignore");
    build(&folder, ".");
    assert_eq!(folder.read(".gitignore"), listed);
    odd.iter().for_each(|name| folder.remove(name));
    build(&folder, ".");
    assert_eq!(folder.read(".gitignore"), block(&[]));
}

#[test]
fn bytes_outside_the_block_are_kept() {
    let folder = Folder::with_pages(&["a.rsx"]);
    let around = |entries| {
        let middle = block(entries).replace('\n', "\r\n");
        [b"\xEF\xBB\xBF# caf\xE9\n\r\n", middle.as_bytes(), b"*.log"].concat()
    };
    folder.write(".gitignore", around(&["/old.rs"]));
    build(&folder, ".");
    assert_eq!(std::fs::read(folder.path(".gitignore")).unwrap(), around(&["/a.rs"]));
    assert_eq!(ignored_by_git(&folder), ["a.rs"]);
}

#[test]
fn a_new_block_starts_on_its_own_line_with_the_file_s_line_ends() {
    let folder = Folder::with_pages(&["a.rsx"]);
    folder.write(".gitignore", "/target\r\n*.log");
    build(&folder, ".");
    let expected = format!("/target\n*.log\n{}", block(&["/a.rs"]));
    assert_eq!(folder.read(".gitignore"), expected.replace('\n', "\r\n"));
}

#[test]
fn entries_of_other_trees_stay_even_before_those_are_built() {
    let folder = Folder::with_pages(&["app/a.rsx", "app/b.rsx"]);
    folder.write("app/broken.rsx", BROKEN);
    folder.write(".gitignore", block(&["/app/broken.rs", "/app/old.rs", "/app2/z.rs"]));
    build(&folder, "app/a.rsx");
    let expected = ["/app/a.rs", "/app/broken.rs", "/app/old.rs", "/app2/z.rs"];
    assert_eq!(folder.read(".gitignore"), block(&expected));
    folder.rsxc(&["app", "-i", ".gitignore"]).exits(1);
    let expected = ["/app/a.rs", "/app/b.rs", "/app/broken.rs", "/app2/z.rs"];
    assert_eq!(folder.read(".gitignore"), block(&expected));
}

#[test]
fn entries_are_relative_to_the_file() {
    let folder = Folder::with_pages(&["views/a.rsx"]);
    let args = ["views", "--out-dir", "web/gen", "-i", "views/../web/.gitignore"];
    folder.rsxc(&args).ok();
    assert_eq!(folder.read("web/.gitignore"), block(&["/gen/a.rs"]));
}

#[test]
fn a_file_of_the_user_s_is_not_listed() {
    let folder = Folder::with_pages(&["a.rsx"]);
    build(&folder, ".");
    folder.write("a.rs", "// mine now");
    folder.rsxc(&[".", "-i", ".gitignore"]).exits(1);
    assert_eq!(folder.read(".gitignore"), block(&[]));
}

#[test]
fn broken_markers_leave_the_file_untouched() {
    let folder = Folder::with_pages(&["a.rsx"]);
    for (markers, line) in [
        (&[BEGIN][..], 1),
        (&[END], 1),
        (&[END, BEGIN], 1),
        (&[BEGIN, BEGIN, END], 2),
        (&[BEGIN, END, END], 3),
        (&[BEGIN, END, BEGIN, END], 3),
    ] {
        folder.write(".gitignore", markers.concat());
        let ran = folder.rsxc(&[".", "-i", ".gitignore"]).exits(1);
        ran.says("markers").says(&format!(".gitignore:{line}:1"));
        assert_eq!(folder.read(".gitignore"), markers.concat());
    }
}

#[test]
fn an_output_outside_the_folder_leaves_the_file_untouched() {
    let folder = Folder::with_pages(&["a.rsx", "sub/b.rsx"]);
    folder.write("sub/.gitignore", "x\n");
    let ran = folder.rsxc(&[".", "-i", "sub/.gitignore"]).exits(1);
    ran.says("`a.rs`, which is outside");
    assert_eq!(folder.read("sub/.gitignore"), "x\n");
}

#[test]
fn check_covers_the_list() {
    let folder = Folder::with_pages(&["a.rsx"]);
    folder.rsxc(&["."]).ok();
    folder.rsxc(&[".", "--check", "-i", ".gitignore"]).exits(1);
    assert!(!folder.has(".gitignore"));
    build(&folder, ".");
    folder.rsxc(&[".", "--check", "-i", ".gitignore"]).ok();
}

#[test]
fn runs_at_once_lose_no_entry() {
    let folder = Folder::new();
    let trees: Vec<_> = (10..34).map(|n| format!("tree{n}")).collect();
    for tree in &trees {
        folder.write(&format!("{tree}/a.rsx"), page("x"));
    }
    let start = |tree: &String| folder.command(RSXC, &[tree, "-i", ".gitignore"]).spawn();
    for child in trees.iter().map(start).collect::<Vec<_>>() {
        assert!(child.unwrap().wait().unwrap().success());
    }
    let entries: Vec<_> = trees.iter().map(|tree| format!("/{tree}/a.rs")).collect();
    assert_eq!(folder.read(".gitignore"), block(&entries.iter().map(String::as_str).collect::<Vec<_>>()));
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with_pages(&["a.rsx"]);
    folder.write("real", "");
    std::fs::set_permissions(folder.path("real"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("real", folder.path(".gitignore")).unwrap();
    build(&folder, ".");
    assert_eq!(folder.read("real"), block(&["/a.rs"]));
    let mode = folder.path("real").metadata().unwrap().permissions().mode();
    assert_eq!(mode & 0o777, 0o640);
}

#[test]
fn a_file_of_code_is_refused_as_the_ignore_file() {
    let folder = Folder::with_pages(&["a.rsx", "b.rsx", "main.rs"]);
    for name in ["a.rsx", "main.rs"] {
        let before = folder.read(name);
        let ran = folder.rsxc(&["-i", name, "b.rsx"]);
        ran.exits(2).says("this file is code");
        assert_eq!(folder.read(name), before);
    }
}
