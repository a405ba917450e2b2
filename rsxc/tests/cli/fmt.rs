//! `rsxc fmt`: files, settings and failures. The layout itself is tested in `rsx-fmt`.

use crate::support::{BROKEN, Folder, RSXC, run};

const UNTIDY: &str = "fn f()->Html{<p>\né {a+b}</p>}";
const TIDY: &str = "fn f() -> Html {\n    <p>\n        é {a + b}\n    </p>\n}\n";

#[test]
fn a_tree_is_formatted_and_a_tidy_file_is_not_written() {
    let folder = Folder::new();
    folder.write("src/a.rsx", UNTIDY);
    folder.write("src/deep/b.rsxt", "<p >{ a }</p>");
    folder.write("src/tidy.rsx", TIDY);
    folder.write("target/c.rsx", UNTIDY);
    let before = folder.age("src/tidy.rsx");
    folder.rsxc(&["fmt", "."]).ok();
    assert_eq!(folder.read("src/a.rsx"), TIDY);
    assert_eq!(folder.read("src/deep/b.rsxt"), "<p>{a}</p>\n");
    assert_eq!(folder.read("target/c.rsx"), UNTIDY);
    assert_eq!(folder.modified("src/tidy.rsx"), before);
}

#[cfg(unix)]
#[test]
fn a_file_keeps_its_owner_and_its_hard_links() {
    use std::os::unix::fs::{MetadataExt, chown};

    // One text grows, and the other shrinks.
    for untidy in [UNTIDY, &TIDY.replace(" + ", "      +      ")] {
        let folder = Folder::new();
        folder.write("src/a.rsx", untidy);
        for link in ["src/b.rsx", "elsewhere"] {
            std::fs::hard_link(folder.path("src/a.rsx"), folder.path(link)).unwrap();
        }
        // Only root may give a file away.
        let _ = chown(folder.path("src/a.rsx"), Some(65534), Some(65534));
        let identity = || folder.path("src/a.rsx").metadata().map(|file| (file.ino(), file.uid(), file.gid())).unwrap();
        let before = identity();
        folder.rsxc(&["fmt", "src"]).ok();
        assert_eq!(identity(), before);
        assert_eq!(folder.read("elsewhere"), TIDY);
    }
}

#[test]
fn check_prints_a_diff_and_writes_nothing() {
    let folder = Folder::new();
    folder.write("a.rsx", UNTIDY);
    folder.rsxc(&["fmt", "--check", "a.rsx"]).exits(1).prints("--- a.rsx").prints("+        é {a + b}");
    assert_eq!(folder.read("a.rsx"), UNTIDY);
    folder.write("a.rsx", TIDY);
    assert_eq!(folder.rsxc(&["fmt", "--check", "a.rsx"]).ok().stdout, "");
}

#[test]
fn standard_input_goes_to_standard_output() {
    let folder = Folder::new();
    for input in [UNTIDY, TIDY] {
        assert_eq!(folder.rsxc_with_input(&["fmt", "-"], input).ok().stdout, TIDY);
    }
    let template = folder.rsxc_with_input(&["fmt", "-", "--stdin-name", "new/a.rsxt"], "It's  <b >x</b>");
    assert_eq!(template.ok().stdout, "It's <b>x</b>\n");
    assert_eq!(folder.rsxc_with_input(&["fmt", "-"], BROKEN).exits(1).stdout, "");
    assert_eq!(folder.rsxc_with_input(&["fmt", "--check", "-"], TIDY).ok().stdout, "");
}

#[test]
fn a_file_with_errors_is_left_alone_and_stops_no_other() {
    let folder = Folder::new();
    let bad_rust = "fn f()->Html{<p>\n{a +}</p>}";
    folder.write("a.rsx", BROKEN);
    folder.write("b.rsx", bad_rust);
    folder.write("c.rsx", UNTIDY);
    folder.rsxc(&["fmt", "."]).exits(1).says("a.rsx:2:").says("b.rsx:2:");
    assert_eq!(["a.rsx", "b.rsx", "c.rsx"].map(|name| folder.read(name)), [BROKEN, bad_rust, TIDY]);
}

#[test]
fn without_rustfmt_nothing_changes() {
    let folder = Folder::new();
    folder.write("a.rsx", UNTIDY);
    folder.write("deep/b.rsxt", "<p >a</p>");
    let mut command = folder.command(RSXC, &["fmt", "."]);
    let ran = run(command.env("RUSTFMT", folder.path("missing"))).exits(1);
    assert_eq!(ran.stderr.matches("cannot run rustfmt").count(), 1);
    assert_eq!(folder.read("a.rsx"), UNTIDY);
    assert_eq!(folder.read("deep/b.rsxt"), "<p >a</p>");
}

#[test]
fn each_file_follows_its_nearest_settings() {
    let folder = Folder::new();
    folder.write("two/rustfmt.toml", "tab_spaces = 2");
    folder.write("bad/rustfmt.toml", "tab_spaces = ");
    for name in ["a.rsx", "two/src/a.rsx", "bad/a.rsx"] {
        folder.write(name, UNTIDY);
    }
    folder.rsxc(&["fmt", "."]).exits(1).says("cannot use `bad/rustfmt.toml`").never_says("install");
    assert_eq!(folder.read("a.rsx"), TIDY);
    assert_eq!(folder.read("two/src/a.rsx"), TIDY.replace("    ", "  "));
    assert_eq!(folder.read("bad/a.rsx"), UNTIDY);
}

/// Each has something that rustfmt treats apart at the start of a file, or in a file but not in standard input.
const VARIED: [&str; 7] = [
    UNTIDY,
    "",
    "#![rustfmt::skip]\nfn f( ){<p >{ a+b }</p>}",
    "//! Docs\nuse b;use a;fn f()->Html{<ul>{for x in xs{<li>{x . y( )}</li>}}</ul>}",
    "\u{FEFF}fn f()->Html{\r\n<p>{a+b}</p>}\r\n",
    "pub mod missing ;fn f()->Html{<p/>}",
    "fn f()->Html{<p>\n{a +}</p>}",
];

#[test]
fn files_come_out_of_a_tree_as_they_do_alone() {
    let folder = Folder::new();
    let names = Vec::from_iter((0..4 * VARIED.len()).map(|number| format!("part{}/{number}.rsx", number % 3)));
    for tree in ["together", "alone"] {
        folder.write(&format!("{tree}/.rustfmt.toml"), "hard_tabs = true\nmax_width = 30");
        for (name, text) in names.iter().zip(VARIED.iter().cycle()) {
            folder.write(&format!("{tree}/{name}"), text);
        }
    }
    let together = folder.rsxc(&["fmt", "together"]).exits(1);
    assert_eq!(together.stderr.matches("rustfmt failed").count(), 4);
    for (name, first) in names.iter().zip(names[..VARIED.len()].iter().cycle()) {
        if name == first {
            folder.rsxc(&["fmt", &format!("alone/{name}")]);
        }
        assert_eq!(folder.read(&format!("together/{name}")), folder.read(&format!("alone/{first}")), "{name}");
    }
    assert_eq!(folder.read("together/part0/0.rsx"), TIDY.replace("    ", "\t"));
}

#[test]
fn a_module_that_a_source_declares_is_not_formatted() {
    let folder = Folder::new();
    folder.write("plain.rs", "fn f( ){}");
    let source = format!("#[path = {:?}] mod plain;", folder.path("plain.rs"));
    for number in 0..256 {
        folder.write(&format!("{number}.rsx"), if number < 2 { &source } else { "" });
    }
    folder.rsxc(&["fmt", "."]).ok();
    assert_eq!(folder.read("plain.rs"), "fn f( ){}");
}

#[cfg(unix)]
#[test]
fn files_share_the_processes_of_rustfmt() {
    use std::os::unix::fs::PermissionsExt;

    let folder = Folder::new();
    folder.write("counting", "#!/bin/sh\necho >> \"$0.log\"\nexec rustfmt \"$@\"");
    std::fs::set_permissions(folder.path("counting"), PermissionsExt::from_mode(0o755)).unwrap();
    let files = 40 * std::thread::available_parallelism().unwrap().get();
    for number in 0..files {
        folder.write(&format!("src/{number}/a.rsx"), UNTIDY);
    }
    run(folder.command(RSXC, &["fmt", "src"]).env("RUSTFMT", folder.path("counting"))).ok();
    assert_eq!(folder.read("src/7/a.rsx"), TIDY);
    assert!(folder.read("counting.log").lines().count() < files / 4);
}

#[test]
fn the_edition_is_the_package_s() {
    let folder = Folder::new();
    folder.write("Cargo.toml", "[workspace.package]\nedition = \"2021\"");
    folder.write("old/Cargo.toml", "[package]\nedition.workspace = true");
    folder.write("new/Cargo.toml", "[package]\nedition = \"2024\"");
    for name in ["old/src/a.rsx", "new/src/a.rsx"] {
        folder.write(name, "use a::{b10,b9};");
    }
    folder.rsxc(&["fmt", "."]).ok();
    assert_eq!(folder.read("old/src/a.rsx"), "use a::{b10, b9};\n");
    assert_eq!(folder.read("new/src/a.rsx"), "use a::{b9, b10};\n");
}

#[test]
fn the_encoding_and_the_line_ends_are_kept() {
    let folder = Folder::new();
    let savings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for save in savings {
        let saved = |text: &str| save(&format!("\u{FEFF}{}", text.replace('\n', "\r\n")));
        folder.write("a.rsx", saved(UNTIDY));
        folder.rsxc(&["fmt", "a.rsx"]).ok();
        assert_eq!(std::fs::read(folder.path("a.rsx")).unwrap(), saved(TIDY));
    }
}
