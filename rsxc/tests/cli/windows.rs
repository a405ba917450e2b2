//! What only Windows does: shells that expand nothing, backslashes, wide exit statuses, and readers that bar a writer.

use std::fs::File;
use std::os::windows::fs::OpenOptionsExt;
use std::time::Duration;

use crate::support::{Folder, RSXC, checkout, page, run};
use crate::watch::Watch;

/// Opens a file as many editors do, so that others may only read it.
fn hold(folder: &Folder, name: &str) -> File {
    const FILE_SHARE_READ: u32 = 1;
    File::options().read(true).share_mode(FILE_SHARE_READ).open(folder.path(name)).unwrap()
}

#[test]
fn wildcards_are_expanded_in_paths_alone() {
    let folder = Folder::with_pages(&["src/a.rsx", "src/b.old.rsx", "src/[id]/c.rsx", "src/drafts/d.rsx"]);
    folder.rsxc(&[r"src\*.rsx", "--exclude", "*.old.rsx"]).ok();
    assert_eq!(folder.files(".rs"), ["src/a.rs"]);
    folder.rsxc(&["build", r".\src\*\?.rsx", "--exclude", r".\src\drafts\*"]).ok();
    assert_eq!(folder.files(".rs"), ["src/[id]/c.rs", "src/a.rs"]);
    folder.rsxc(&["lint", r"src\*.rsxt"]).exits(1).says("*.rsxt");
}

#[test]
fn a_new_project_has_no_verbatim_path() {
    let folder = Folder::new();
    folder.rsxc(&["new", "site", "--path", checkout().to_str().unwrap()]).ok();
    assert!(!folder.holds("site/Cargo.toml", "?"), "{}", folder.read("site/Cargo.toml"));
}

#[test]
fn a_component_s_folders_may_end_in_backslashes() {
    let folder = Folder::new();
    folder.rsxc(&["new", "--component", r"admin\UserCard"]).ok();
    assert_eq!(folder.files(""), ["admin/user_card.rsx"]);
}

#[test]
fn a_status_above_255_is_passed_on() {
    let folder = Folder::new();
    run(folder.command(RSXC, &["cargo", "/c", "exit", "1000"]).env("CARGO", "cmd")).exits(1000);
}

#[test]
fn a_build_waits_for_a_reader() {
    let folder = Folder::with_pages(&["a.rsx"]);
    folder.rsxc(&["."]).ok();
    folder.write("a.rsx", page("edited"));
    let reader = hold(&folder, "a.rs");
    let mut build = folder.command(RSXC, &["."]).spawn().unwrap();
    while folder.files(".tmp").is_empty() && build.try_wait().unwrap().is_none() {}
    std::thread::sleep(Duration::from_millis(50));
    drop(reader);
    assert!(build.wait().unwrap().success());
    assert!(folder.holds("a.rs", "edited"));
}

#[test]
fn watch_writes_an_output_once_its_reader_lets_go() {
    let folder = Folder::with_pages(&["a.rsx"]);
    let watch = Watch::start(&folder, &["."]);
    let reader = hold(&folder, "a.rs");
    folder.write("a.rsx", page("edited"));
    watch.until_it_says("cannot write `a.rs`");
    // By now the events of the save have all been handled.
    std::thread::sleep(Duration::from_secs(3));
    drop(reader);
    watch.until(|| folder.holds("a.rs", "edited"));
    assert_eq!(watch.log().matches("cannot write").count(), 1);
}

#[test]
fn watch_lets_a_folder_with_folders_in_it_be_renamed() {
    let folder = Folder::with_pages(&["src/old/inner/a.rsx"]);
    let watch = Watch::start(&folder, &["src", "--out-dir", "gen"]);
    folder.rename("src/old", "src/new");
    watch.until(|| folder.files(".rs") == ["gen/new/inner/a.rs"]);
}
