//! `rsxc watch`, against the ways in which editors and git change files.

use std::fs::File;
use std::process::Child;
use std::time::Duration;

use crate::support::{BROKEN, Folder, RSXC, eventually, page, with_slashes};

pub struct Watch<'a> {
    folder: &'a Folder,
    args: &'a [&'a str],
    child: Child,
    logs: Folder,
}

impl<'a> Watch<'a> {
    pub fn start(folder: &'a Folder, args: &'a [&'a str]) -> Self {
        let logs = Folder::new();
        let mut command = folder.command(RSXC, &["watch"]);
        command.args(args).stderr(File::create(logs.path("log")).unwrap());
        let watch = Self { folder, args, child: command.spawn().unwrap(), logs };
        watch.until_it_says("watching");
        watch
    }

    pub fn log(&self) -> String {
        with_slashes(&self.logs.read("log"))
    }

    #[track_caller]
    pub fn until(&self, condition: impl FnMut() -> bool) {
        assert!(eventually(condition), "{}", self.log());
    }

    #[track_caller]
    pub fn until_it_says(&self, text: &str) {
        self.until(|| self.log().contains(text));
    }

    /// Waits until the outputs equal a fresh build's.
    #[track_caller]
    fn until_current(&self) {
        let mut args = [&["build", "--check"], self.args].concat();
        args.retain(|arg| *arg != "--poll");
        self.until(|| self.folder.rsxc(&args).status == Some(0));
    }
}

impl Drop for Watch<'_> {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[test]
fn it_follows_edits_additions_and_removals_and_says_so() {
    let folder = Folder::with_pages(&["src/a.rsx", "src/other.rsx"]);
    let watch = Watch::start(&folder, &["src", "-i", ".gitignore"]);
    assert!(folder.holds(".gitignore", "/src/a.rs"));
    folder.write("src/a.rsx", page("edited"));
    watch.until(|| folder.holds("src/a.rs", "edited"));
    folder.write("src/new/deep/b.rsx", page("b"));
    watch.until_it_says("compiled src/new/deep/b.rsx");
    watch.until(|| folder.holds(".gitignore", "/src/new/deep/b.rs"));
    folder.remove("src/a.rsx");
    watch.until_it_says("removed src/a.rs");
    watch.until(|| !folder.holds(".gitignore", "/src/a.rs"));
    for lost in ["src/other.rs", ".gitignore"] {
        folder.remove(lost);
        watch.until(|| folder.has(lost));
    }
}

#[test]
fn it_survives_an_error_and_compiles_only_what_changed() {
    let folder = Folder::with_pages(&["good.rsx", "bad.rsx"]);
    folder.rsxc(&["."]).ok();
    folder.write("bad.rsx", BROKEN);
    let watch = Watch::start(&folder, &["."]);
    folder.write("good.rsx", page("edited"));
    watch.until_it_says("compiled good.rsx");
    assert!(folder.holds("bad.rs", "<p>bad.rsx</p>"));
    folder.write(".saving", page("bad.rsx"));
    folder.rename(".saving", "bad.rsx");
    watch.until_it_says("bad.rsx compiles again");
    assert_eq!(watch.log().matches("could not compile bad.rsx").count(), 1);
}

#[test]
fn it_keeps_an_edited_orphan_and_says_so_once() {
    let folder = Folder::with_pages(&["a.rsx", "b.rsx"]);
    folder.rsxc(&["."]).ok();
    folder.write("a.rs", folder.read("a.rs") + "fn mine() {}\n");
    folder.remove("a.rsx");
    let watch = Watch::start(&folder, &["."]);
    folder.write("b.rsx", page("edited"));
    watch.until_it_says("compiled b.rsx");
    assert_eq!(watch.log().matches("`a.rs` was edited").count(), 1);
    assert!(folder.holds("a.rs", "fn mine"));
}

#[test]
fn a_single_file_survives_saves_by_rename() {
    let folder = Folder::with_pages(&["a.rsx", "other.rsx"]);
    let watch = Watch::start(&folder, &["a.rsx"]);
    for text in ["one", "two", "six"] {
        folder.rename("a.rsx", "a.rsx~");
        folder.write("a.rsx.tmp", page(text));
        folder.rename("a.rsx.tmp", "a.rsx");
        watch.until(|| folder.holds("a.rs", &format!("<p>{text}</p>")));
    }
    folder.remove("a.rsx");
    watch.until(|| folder.files(".rs").is_empty());
}

#[test]
fn after_a_burst_the_outputs_equal_a_fresh_build_s() {
    let folder = Folder::with_pages(&["src/first.rsx"]);
    let watch = Watch::start(&folder, &["src", "--out-dir", "gen", "-i", ".gitignore"]);
    for step in 0..600 {
        let name = format!("src/d{}/f{}.rsx", step % 5, step % 23);
        folder.write(&name, page(&format!("{step:03}")));
        match step % 67 {
            0 => folder.remove(&format!("src/d{}", step % 5)),
            1..20 => folder.remove(&name),
            20..24 => std::thread::sleep(Duration::from_millis(15)),
            _ => {}
        }
    }
    watch.until_current();
}

#[test]
fn a_folder_that_is_moved_in_or_renamed_is_watched() {
    let folder = Folder::with_pages(&["src/a.rsx", "outside/sub/b.rsx"]);
    let watch = Watch::start(&folder, &["src"]);
    for (from, to) in [("outside", "src/inside"), ("src/inside", "src/renamed")] {
        folder.rename(from, to);
        watch.until_current();
        folder.write(&format!("{to}/sub/b.rsx"), page(to));
        watch.until(|| folder.holds(&format!("{to}/sub/b.rs"), to));
    }
}

#[test]
fn polling_follows_edits_additions_and_removals() {
    let folder = Folder::with_pages(&["src/a.rsx", "src/old/b.rsx"]);
    let watch = Watch::start(&folder, &["src", "--out-dir", "gen", "--poll"]);
    folder.write("src/a.rsx", page("edited"));
    watch.until_current();
    folder.write("src/new/deep/c.rsx", page("c"));
    folder.remove("src/old");
    watch.until_current();
    folder.write("src/new/deep/c.rsx", page("edited"));
    watch.until_current();
    assert_eq!(folder.files(".rs"), ["gen/a.rs", "gen/new/deep/c.rs"]);
}

/// The system reports a write only to the folder through which it was made.
#[cfg(unix)]
#[test]
fn polling_sees_a_change_that_has_no_event() {
    let folder = Folder::with_pages(&["src/a.rsx"]);
    std::fs::create_dir(folder.path("host")).unwrap();
    std::fs::hard_link(folder.path("src/a.rsx"), folder.path("host/a.rsx")).unwrap();
    let watch = Watch::start(&folder, &["src", "--poll"]);
    folder.write("host/a.rsx", page("edited"));
    watch.until(|| folder.holds("src/a.rs", "edited"));
}

#[test]
fn the_watched_folder_or_its_parent_may_be_replaced() {
    replace_the_watched_folder(&["app/views"]);
}

#[test]
fn polling_follows_a_folder_that_is_replaced() {
    replace_the_watched_folder(&["app/views", "--poll"]);
}

fn replace_the_watched_folder(args: &[&str]) {
    let folder = Folder::with_pages(&["app/views/a.rsx"]);
    let watch = Watch::start(&folder, args);
    let edit = |text: &str| {
        folder.write("app/views/b.rsx", page(text));
        watch.until(|| folder.holds("app/views/b.rs", text));
    };
    folder.remove("app");
    watch.until_it_says("cannot read `app/views`");
    edit("made again");
    edit("and edited");
    folder.write("next/views/b.rsx", page("swapped"));
    folder.rename("app", "previous");
    folder.rename("next", "app");
    watch.until(|| folder.holds("app/views/b.rs", "swapped"));
    edit("edited after the swap");
}

#[cfg(unix)]
#[test]
fn the_working_folder_may_be_replaced() {
    let folder = Folder::with_pages(&["a.rsx"]);
    let watch = Watch::start(&folder, &["."]);
    for text in ["first", "second"] {
        std::fs::remove_dir_all(folder.root()).unwrap();
        std::thread::sleep(Duration::from_millis(100));
        folder.write("b.rsx", page(text));
        watch.until(|| folder.holds("b.rs", text));
    }
}

#[test]
fn a_branch_switch_is_followed() {
    let folder = Folder::with_pages(&["views/old/a.rsx"]);
    folder.git(&["init", "-qb", "one"]).ok();
    let commit = || {
        folder.git(&["add", "-A"]).ok();
        folder.git(&["commit", "-qm", "sample"]).ok();
    };
    commit();
    folder.git(&["checkout", "-qb", "two"]).ok();
    folder.remove("views");
    folder.write("views/new/b.rsx", page("b"));
    commit();
    let watch = Watch::start(&folder, &["views", "--out-dir", "gen"]);
    for (branch, output) in [("one", "gen/old/a.rs"), ("two", "gen/new/b.rs")].repeat(2) {
        folder.git(&["checkout", "-q", branch]).ok();
        watch.until(|| folder.files(".rs") == [output]);
    }
}

#[cfg(unix)]
#[test]
fn an_edit_behind_a_link_is_seen() {
    let folder = Folder::with_pages(&["src/a.rsx", "shared/real.rsx"]);
    std::os::unix::fs::symlink("../shared/real.rsx", folder.path("src/link.rsx")).unwrap();
    let watch = Watch::start(&folder, &["src"]);
    folder.write("shared/real.rsx", page("edited"));
    watch.until(|| folder.holds("src/link.rs", "edited"));
}

#[cfg(target_os = "linux")]
#[test]
fn no_thread_wakes_while_nothing_changes() {
    let folder = Folder::with_pages(&["src/a.rsx", "src/target/x.rsx"]);
    let watch = Watch::start(&folder, &["src"]);
    let wakings = || -> Vec<String> {
        let threads = std::fs::read_dir(format!("/proc/{}/task", watch.child.id())).unwrap();
        let status = |thread: std::fs::DirEntry| std::fs::read_to_string(thread.path().join("status"));
        let all: String = threads.flatten().flat_map(status).collect();
        let counts = all.lines().filter(|line| line.contains("ctxt_switches"));
        counts.map(str::to_owned).collect()
    };
    watch.until(|| {
        let before = wakings();
        folder.read("src/a.rsx");
        folder.write("src/target/x.rsx", "a build's own files");
        std::thread::sleep(Duration::from_millis(1200));
        !before.is_empty() && wakings() == before
    });
}

#[test]
fn a_denied_warning_keeps_the_output_until_it_is_mended() {
    let folder = Folder::new();
    folder.write("a.rsx", page("<dvi>one</dvi>"));
    folder.rsxc(&["."]).ok();
    let watch = Watch::start(&folder, &[".", "--deny", "unknown-element"]);
    watch.until_it_says("error[unknown-element]");
    assert!(folder.holds("a.rs", "one"));
    folder.write("a.rsx", page("two"));
    watch.until(|| folder.holds("a.rs", "two"));
}
