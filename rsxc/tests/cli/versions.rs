//! Files that another version of rsxc wrote. Those in `stored` are real, and must never be edited or generated again.

use std::fs;

use crate::support::{Folder, Package, checkout, page};

const MAIN: &str = r#"
    #[path = "../views/card.rs"] mod card;
    #[path = "../views/home.rs"] mod home;
    fn main() { print!("{}{}{}", card::Card("<", home::rule().into()), home::page("a&b"), home::rule()); }"#;
const PRINTED: &str = r#"<section class="card"><h2>&lt;</h2><hr></section><p title="a&amp;b">Hello, a&amp;b</p><hr>"#;

/// The files end in `.txt`, so that no build of the checkout takes them for its own.
fn stored(name: &str) -> Vec<u8> {
    fs::read(checkout().join(format!("rsxc/tests/cli/stored/{name}.txt"))).unwrap()
}

/// Copies the sources, and the outputs that `version` made of them.
fn copy_views(version: &str, folder: &Folder) {
    for name in ["views/card", "views/home"] {
        folder.write(&format!("{name}.rsx"), stored(&format!("0.2.0/{name}.rsx")));
        folder.write(&format!("{name}.rs"), stored(&format!("{version}/{name}.rs")));
    }
}

#[test]
fn outputs_of_the_first_release_are_replaced_and_removed_as_before() {
    let folder = Folder::new();
    copy_views("0.2.0", &folder);
    folder.write("gen/home.rs", stored("0.2.0/gen/home.rs"));
    folder.write(".gitignore", stored("0.2.0/gitignore"));
    let ran = folder.rsxc(&["views", "-i", ".gitignore", "--check"]).exits(1);
    ran.says("`views/card.rs`, the output of `views/card.rsx`, is stale").never_says(".gitignore");

    // They carry no proof, so an edit does not save one.
    folder.write("views/home.rs", folder.read("views/home.rs") + "fn mine() {}\n");
    folder.remove("views/home.rsx");
    folder.rsxc(&[".", "-i", ".gitignore"]).ok().says("removed views/home.rs").says("removed gen/home.rs");
    assert_eq!(folder.files(".rs"), ["views/card.rs"]);
    assert!(folder.holds("views/card.rs", "// rsxc checksum: "));
    assert!(folder.holds(".gitignore", "files\n/views/card.rs\n# END"));
}

#[test]
fn conflict_markers_that_the_first_release_sorted_into_its_block_are_removed() {
    let folder = Folder::with_pages(&["views/card.rsx", "views/home.rsx"]);
    folder.rsxc(&["views"]).ok();
    folder.write(".gitignore", stored("0.2.0/gitignore-conflicted"));
    folder.rsxc(&["views", "-i", ".gitignore", "--check"]).exits(1).says("merge conflict");
    folder.rsxc(&["views", "-i", ".gitignore"]).ok();
    assert!(folder.holds(".gitignore", "files\n# mine\n*.log\n/views/card.rs\n/views/home.rs\n# END"));
}

#[test]
fn the_checksum_of_format_2_is_still_understood() {
    let folder = Folder::new();
    folder.write("card.rs", stored("format-2/views/card.rs"));
    folder.rsxc(&["."]).ok().says("removed card.rs");
}

/// If this fails, either keep what the old code calls, or make it raise the error of `rsx::__rsx_outdated!`.
#[test]
fn an_earlier_output_renders_or_asks_for_a_build() {
    let package = Package::without_build_script("earlier-outputs");
    package.write("src/main.rs", MAIN);
    for version in ["0.2.0", "unchecked", "format-2"] {
        copy_views(version, &package);
        let ran = package.cargo(&["run", "--message-format=short"]);
        if ran.status == Some(0) {
            assert_eq!(ran.stdout, PRINTED, "{version}");
        } else {
            ran.says("run `rsxc build`").says("due to 1 previous error");
        }
    }
}

/// A library may have committed its outputs, while its user's are made anew.
#[test]
fn tags_and_builders_of_earlier_interfaces_work_with_the_present_ones() {
    let package = Package::without_build_script("mixed-outputs");
    package.write("src/main.rs", r#"mod parts; mod tags; fn main() { print!("{}", tags::page(7)); }"#);
    for interface in ["interface-2", "interface-3"] {
        for old in [&["parts"][..], &["tags"], &["parts", "tags"]] {
            for name in ["parts", "tags"] {
                package.write(&format!("src/{name}.rsx"), stored(&format!("{interface}/{name}.rsx")));
            }
            package.rsxc(&["src"]).ok();
            for name in old {
                package.write(&format!("src/{name}.rs"), stored(&format!("{interface}/{name}.rs")));
            }
            let printed = package.cargo(&["run"]).ok().stdout;
            let page = r#"<p class="card wide" title="n7" data-level="2">t7<b>a</b></p>"#;
            assert_eq!(printed, page, "{interface}: {old:?}");
        }
    }
}

#[test]
fn outputs_for_another_runtime_give_one_error() {
    let package = Package::without_build_script("other-runtime");
    package.write("src/main.rs", MAIN);
    copy_views("0.2.0", &package);
    package.rsxc(&["views"]).ok();
    assert_eq!(package.cargo(&["run"]).ok().stdout, PRINTED);
    for name in ["views/card.rs", "views/home.rs"] {
        let later = package.read(name).replace("!{[V", "!{[V99").replace("::rsx::__::", "::rsx::__::later_");
        package.write(name, later);
    }
    let ran = package.cargo(&["check", "--message-format=short"]).exits(101);
    ran.says("another version of rsx-runtime").says("run `rsxc build`").says("due to 1 previous error");
}

#[test]
fn code_whose_tags_are_turned_off_needs_no_runtime() {
    let folder = Folder::new();
    folder.write("a.rsx", format!("#[cfg(feature = \"html\")]\n{}fn main() {{}}\n", page("a")));
    folder.rsxc(&["."]).ok();
    crate::support::run(&mut folder.command("rustc", &["--edition=2024", "--emit=metadata", "a.rs"])).ok();
}
