//! A full disk, a read-only folder, a small stack, a kill and a closed pipe.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::process::Stdio;

use crate::support::{Folder, RSXC, Ran, page, run};

/// A built tree whose source has since grown past what [`build_with_little_room`] allows.
fn outgrown() -> (Folder, String) {
    let folder = Folder::with_pages(&["a.rsx"]);
    folder.rsxc(&["."]).ok();
    folder.write("a.rsx", page(&"word ".repeat(20_000)));
    let old = folder.read("a.rs");
    (folder, old)
}

fn build_with_little_room(folder: &Folder, prelude: &str) -> Ran {
    let script = format!("{prelude} ulimit -c 0; ulimit -f 8; exec \"$0\" build .");
    run(&mut folder.command("sh", &["-c", &script, RSXC]))
}

#[test]
fn a_write_that_runs_out_of_room_leaves_the_old_output() {
    let (folder, old) = outgrown();
    let ran = build_with_little_room(&folder, "trap '' XFSZ;");
    ran.exits(1).says("cannot write `a.rs`");
    assert_eq!(folder.read("a.rs"), old);
    assert_eq!(folder.files(""), ["a.rs", "a.rsx"]);
}

#[test]
fn a_kill_in_mid_write_leaves_the_old_output_and_a_later_run_tidies_up() {
    let (folder, old) = outgrown();
    assert_eq!(build_with_little_room(&folder, "").status, None);
    assert_eq!(folder.read("a.rs"), old);
    folder.age(&folder.files(".tmp")[0]);
    folder.rsxc(&["."]).ok();
    assert_eq!(folder.files(""), ["a.rs", "a.rsx"]);
    assert!(folder.holds("a.rs", "word word"));
}

#[test]
fn a_source_that_outgrows_its_room_is_left_whole() {
    let source = "<p>{a+b}</p>\n".repeat(300);
    for (prelude, status) in [("trap '' XFSZ;", Some(1)), ("", None)] {
        let folder = Folder::new();
        folder.write("a.rsxt", &source);
        let script = format!("{prelude} ulimit -c 0; ulimit -f 8; exec \"$0\" fmt .");
        assert_eq!(run(&mut folder.command("sh", &["-c", &script, RSXC])).status, status);
        assert_eq!(folder.read("a.rsxt"), source);
    }
}

#[test]
fn a_read_only_folder_does_not_stop_the_others() {
    let folder = Folder::with_pages(&["locked/a.rsx", "open/b.rsx"]);
    let set_mode = |name, mode| {
        fs::set_permissions(folder.path(name), Permissions::from_mode(mode)).unwrap();
    };
    // Root may write anywhere, so it runs a copy as someone else.
    run(&mut folder.command("cp", &[RSXC, "rsxc"])).ok();
    let mut command = folder.command(folder.path("rsxc"), &["build", "."]);
    if folder.root().metadata().unwrap().uid() == 0 {
        command.uid(65534);
    }
    set_mode(".", 0o755);
    set_mode("open", 0o777);
    set_mode("locked", 0o555);
    let ran = run(&mut command);
    set_mode("locked", 0o755);
    ran.exits(1).says("cannot write `locked/a.rs`");
    assert_eq!(folder.files(".rs"), ["open/b.rs"]);
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = Folder::new();
    folder.write("a.rsx", page(&"<b>x</b>".repeat(2_000)));
    for args in [&["-o", "a.rsx"][..], &["lex", "a.rsx"], &["parse", "a.rsx"], &["completions", "zsh"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let ran = run(folder.command(RSXC, args).stdout(writer).stderr(Stdio::piped()));
        assert_eq!(ran.ok().stderr, "");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_is_lost_to_a_full_disk_is_an_error() {
    let folder = Folder::with_pages(&["a.rsx"]);
    let full = fs::File::options().write(true).open("/dev/full").unwrap();
    let ran = run(folder.command(RSXC, &["-o", "a.rsx"]).stdout(full));
    ran.exits(1).says("cannot write to standard output");
}

/// Windows gives a main thread 1 MiB, and its frames are larger.
#[test]
fn the_deepest_source_needs_little_of_the_main_thread_s_stack() {
    if std::env::var_os("RSX_TEST_IS_BUILD_SCRIPT").is_some() {
        return rsxc::build("views");
    }
    let folder = Folder::new();
    folder.write("views/deep.rsxt", "<Card>".repeat(250) + &"</Card>".repeat(250));
    let with_small_stack = |args: &[&str]| {
        let mut command = folder.command("sh", &["-c", "ulimit -c 0; ulimit -s 512; exec \"$@\"", "sh"]);
        // The harness runs a test on a thread of its own.
        command.env("RUST_MIN_STACK", "524288").env("RSX_TEST_IS_BUILD_SCRIPT", "1").env("OUT_DIR", folder.path("out"));
        run(command.args(args)).ok();
    };
    with_small_stack(&[RSXC, "views"]);
    let this_program = std::env::current_exe().unwrap();
    with_small_stack(&[this_program.to_str().unwrap(), "needs_little_of_the_main_thread_s_stack"]);
    assert_eq!(folder.files("/deep.rs").len(), 2);
}
