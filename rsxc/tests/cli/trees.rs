//! Whole trees: what is skipped, `--out-dir`, orphans and links.

use crate::support::{BROKEN, Folder};

#[test]
fn hidden_files_build_folders_and_vendored_crates_are_skipped() {
    let folder = Folder::with_pages(&[
        "a/b/c.rsx",
        ".hidden.rsx",
        ".git/x.rsx",
        "target/x.rsx",
        "a/node_modules/x.rsx",
        "vendor/dep/src/x.rsx",
        "vendor/mine.rsx",
    ]);
    folder.write("vendor/dep/.cargo-checksum.json", "{}");
    folder.rsxc(&["."]).ok();
    assert_eq!(folder.files(".rs"), ["a/b/c.rs", "vendor/mine.rs"]);
    folder.rsxc(&["target"]).ok();
    assert!(folder.has("target/x.rs"), "a path that is named is built");
}

#[test]
fn a_target_folder_is_known_by_its_tag_or_its_manifest_and_not_by_its_name() {
    let folder = Folder::with_pages(&["src/views/target/a.rsx", "member/target/b.rsx", "elsewhere/c.rsx"]);
    folder.write("Cargo.toml", "");
    folder.write("member/Cargo.toml", "");
    folder.write("elsewhere/CACHEDIR.TAG", "");
    folder.rsxc(&["."]).ok();
    assert_eq!(folder.files(".rs"), ["src/views/target/a.rs"]);

    for source in folder.files(".rsx") {
        folder.write(&source, BROKEN);
    }
    for command in ["lint", "fmt"] {
        let ran = folder.rsxc(&[command, "."]).exits(1);
        ran.says("a.rsx:2:").never_says("b.rsx").never_says("c.rsx");
    }
}

#[test]
fn exclude_matches_a_name_or_a_path() {
    let sources = ["src/a.rsx", "src/x/a.draft.rsx", "src/x/old/b.rsx"];
    for (glob, expected) in [
        ("*.draft.rsx", &["src/a.rs", "src/x/old/b.rs"][..]),
        ("old/", &["src/a.rs", "src/x/a.rs"]),
        ("x/old", &["src/a.rs", "src/x/a.rs"]),
        ("./src/x/**", &["src/a.rs"]),
        ("src/*.rsx", &["src/x/a.rs", "src/x/old/b.rs"]),
    ] {
        let folder = Folder::with_pages(&sources);
        folder.rsxc(&["src", "--exclude", glob]).ok();
        assert_eq!(folder.files(".rs"), expected, "{glob}");
    }
}

#[test]
fn many_files_each_get_their_own_code() {
    let names: Vec<_> = (0..101).map(|n| format!("d{}/f{n}.rsx", n % 7)).collect();
    let folder = Folder::with_pages(&names.iter().map(String::as_str).collect::<Vec<_>>());
    folder.rsxc(&["."]).ok();
    for name in names {
        assert!(folder.holds(&name.replace(".rsx", ".rs"), &format!("<p>{name}</p>")));
    }
}

#[test]
fn an_output_goes_with_its_source_and_no_other_file_does() {
    let folder = Folder::with_pages(&["gone.rsx", "skipped.rsx", "sub/gone.rsx"]);
    folder.write("mine.rs", "fn mine() {}\n");
    folder.rsxc(&["."]).ok();
    folder.write("copy.rs", folder.read("gone.rs"));
    folder.remove("gone.rsx");
    folder.remove("sub/gone.rsx");
    let ran = folder.rsxc(&[".", "--exclude", "skipped.rsx"]);
    ran.ok().says("removed gone.rs");
    assert_eq!(folder.files(".rs"), ["copy.rs", "mine.rs", "skipped.rs"]);
}

#[test]
fn out_dir_mirrors_the_tree() {
    let folder = Folder::with_pages(&["views/a.rsx", "views/my-admin/b.rsx", "single.rsx"]);
    let args = ["views", "single.rsx", "--out-dir", "gen"];
    folder.rsxc(&args).ok();
    let expected = ["gen/a.rs", "gen/my-admin/b.rs", "gen/single.rs"];
    assert_eq!(folder.files(".rs"), expected);

    folder.write("gen/mine.rs", "");
    folder.remove("views/my-admin");
    folder.rsxc(&args).ok();
    assert_eq!(folder.files(".rs"), ["gen/a.rs", "gen/mine.rs", "gen/single.rs"]);
    assert!(!folder.has("gen/my-admin"));
}

#[test]
fn a_mistyped_path_orphans_nothing() {
    let folder = Folder::with_pages(&["a/a.rsx", "b/b.rsx"]);
    folder.rsxc(&["a", "b", "--out-dir", "gen"]).ok();
    folder.rsxc(&["a", "bb", "--out-dir", "gen"]).exits(1);
    assert_eq!(folder.files(".rs"), ["gen/a.rs", "gen/b.rs"]);
}

#[test]
fn trees_built_one_after_the_other_share_an_out_dir() {
    let folder = Folder::with_pages(&["a/x.rsx", "a/sub/z.rsx", "b/y.rsx"]);
    for path in ["a", "b", "a/x.rsx", "b"] {
        let args = [path, "--out-dir", "gen", "-i", ".gitignore"];
        folder.rsxc(&args).ok().never_says("removed");
    }
    assert_eq!(folder.files(".rs"), ["gen/sub/z.rs", "gen/x.rs", "gen/y.rs"]);
    assert!(folder.holds(".gitignore", "/gen/sub/z.rs\n/gen/x.rs\n/gen/y.rs\n"));
    assert!(folder.holds("gen/sub/z.rs", "from ../../a/sub/z.rsx */"));
    folder.rsxc(&["a", "--out-dir", "gen", "--check"]).ok();

    folder.remove("a/x.rsx");
    folder.rsxc(&["a", "--out-dir", "gen"]).ok();
    assert_eq!(folder.files(".rs"), ["gen/sub/z.rs", "gen/y.rs"]);
}

#[test]
fn a_build_in_place_keeps_the_outputs_of_an_out_dir() {
    let folder = Folder::with_pages(&["src/a.rsx"]);
    folder.rsxc(&["src", "--out-dir", "src/gen"]).ok();
    folder.rsxc(&["src"]).ok();
    folder.rsxc(&[".", "--check"]).ok();
    assert_eq!(folder.files(".rs"), ["src/a.rs", "src/gen/a.rs"]);
}

#[test]
fn the_output_of_another_source_is_not_overwritten_while_that_is_there() {
    let folder = Folder::with_pages(&["a/x.rsx", "b/x.rsx"]);
    folder.rsxc(&["a", "--out-dir", "gen"]).ok();
    let ran = folder.rsxc(&["b", "--out-dir", "gen"]).exits(1);
    ran.says("`gen/x.rs` is the output of `a/x.rsx`");
    assert!(folder.holds("gen/x.rs", "<p>a/x.rsx</p>"));
    folder.remove("a");
    folder.rsxc(&["b", "--out-dir", "gen"]).ok();
    assert!(folder.holds("gen/x.rs", "<p>b/x.rsx</p>"));
}

#[cfg(unix)]
#[test]
fn an_output_goes_with_the_link_that_led_to_its_source() {
    let folder = Folder::with_pages(&["src/a.rsx", "shared/b.rsx"]);
    std::os::unix::fs::symlink("../shared", folder.path("src/link")).unwrap();
    folder.rsxc(&["src", "--out-dir", "gen"]).ok();
    assert!(folder.has("gen/link/b.rs"));
    std::fs::remove_file(folder.path("src/link")).unwrap();
    folder.rsxc(&["src", "--out-dir", "gen"]).ok();
    assert_eq!(folder.files(".rs"), ["gen/a.rs"]);
}

#[test]
fn out_dir_may_lie_inside_the_tree() {
    let folder = Folder::with_pages(&["a.rsx"]);
    for _ in 0..2 {
        folder.rsxc(&[".", "--out-dir", "gen"]).ok();
        assert_eq!(folder.files(".rs"), ["gen/a.rs"]);
    }
}

#[test]
fn an_include_resolves_from_the_source_wherever_the_output_goes() {
    let folder = Folder::new();
    folder.write("views/a.rsx", r#"fn main() { print!("{}", include_str!("note.txt")); }"#);
    folder.write("views/note.txt", "beside the source");
    folder.rsxc(&["views", "--out-dir", "gen/deep"]).ok();
    crate::support::run(&mut folder.command("rustc", &["--edition=2021", "gen/deep/a.rs"])).ok();
    let ran = crate::support::run(&mut folder.command(folder.path("a"), &[]));
    assert_eq!(ran.stdout, "beside the source");
}

#[test]
fn a_tree_with_no_source_gets_a_warning() {
    Folder::new().rsxc(&["."]).ok().says("found no `.rsx`");
}

#[cfg(unix)]
#[test]
fn links_are_followed_but_not_in_a_loop() {
    use std::os::unix::fs::symlink;

    let folder = Folder::with_pages(&["src/a/a.rsx", "src/b/b.rsx", "shared/c.rsx"]);
    for (target, link) in [
        ("..", "src/a/up"),
        ("../b", "src/a/to_b"),
        ("../a", "src/b/to_a"),
        ("../shared", "src/shared"),
        ("itself", "src/itself"),
    ] {
        symlink(target, folder.path(link)).unwrap();
    }
    folder.rsxc(&["src"]).ok();
    assert_eq!(folder.files(".rs"), ["shared/c.rs", "src/a/a.rs", "src/b/b.rs"]);
}

#[cfg(unix)]
#[test]
fn a_link_in_the_place_of_an_output_is_left_alone() {
    let folder = Folder::new();
    folder.write("a.rsx", crate::support::page("a"));
    std::os::unix::fs::symlink("nowhere", folder.path("a.rs")).unwrap();
    folder.rsxc(&["."]).exits(1).says("not overwritten");
    assert!(folder.path("a.rs").is_symlink());
}
