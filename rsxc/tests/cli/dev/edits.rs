//! What each kind of edit leads to.

use super::session::{Dev, processes_in};
use super::{page_server, replace, server};
use crate::support::{RSXC, eventually, page};

#[test]
fn markup_is_patched_and_the_rest_is_built() {
    let package = page_server("dev_edits", &page("one"));
    let source = "src/views/a.rsx";
    let dev = Dev::start(&package, &[]);
    assert_eq!(dev.get("/"), "<p>one</p>");
    dev.patches("/", "<p>two</p>", || package.write(source, page("two")));
    dev.patches("/", "<p>one</p>", || {
        package.rename(source, "src/views/a.rsx~");
        package.write(source, page("one"));
    });

    dev.patches("/", "<p>mended</p>", || {
        package.write(source, page("<b>"));
        dev.says("src/views/a.rsx:2:");
        assert_eq!(dev.get("/"), "<p>one</p>");
        package.write(source, page("mended"));
    });

    package.write(source, page("{missing}"));
    dev.says("cannot find value `missing`");
    dev.says("src/views/a.rsx:2:9");
    assert_eq!(dev.get("/"), "<p>mended</p>");
    package.write(source, page("{1 + 1}"));
    dev.serves("/", "<p>2</p>");
    dev.says("building: more than text has changed in src/views/a.rsx");

    package.write(source, page(r#"{include_str!("../../note.txt")}"#));
    dev.says("note.txt");
    package.write("note.txt", "first");
    dev.serves("/", "first");
    package.write("old.txt", "older");
    package.age("old.txt");
    package.rename("old.txt", "note.txt");
    dev.serves("/", "older");

    package.write("src/views/new/x.rsx", page(r#"b {env!("CARGO_PKG_VERSION")}"#));
    dev.says("building: src/views/new/x.rsx is new");
    replace(&package, "src/main.rs", "views::a::", "views::new::x::");
    dev.serves("/", "<p>b 0.0.0</p>");
    replace(&package, "Cargo.toml", "edition", "version = \"1.2.3\"\nedition");
    dev.serves("/", "<p>b 1.2.3</p>");
    dev.says("building: Cargo.toml has changed");
    replace(&package, "src/views/new/x.rsx", "b {", "c {");
    dev.serves("/", "<p>c 1.2.3</p>");
    package.remove(source);
    dev.says("building: a source is gone");
}

#[test]
fn only_the_files_that_are_named_restart_the_app() {
    let main = r#"let read = |file| std::fs::read_to_string(file).unwrap_or_default();
        let settings = [".env", "config/app.toml", ".secret/key"].map(read).concat();
        serve(|_| format!("{settings} {} {}", include_str!("../notes/a.txt"), views::a::page()));"#;
    let package = server("dev_globs", main);
    package.write("src/views/a.rsx", page("one"));
    for file in ["notes/a.txt", ".secret/key"] {
        package.write(file, "");
    }
    package.write(".gitignore", ".env\nconfig\n");
    let dev = Dev::start(&package, &["--restart-on", "*.toml", "--restart-on", ".secret/*", "--ignore", "notes"]);
    dev.patches("/", "two", || {
        for file in ["app.css", "tests/a.js", "logo.svg", "about.md", "notes/a.txt", "notes/b.toml"] {
            package.write(file, "changed");
        }
        package.write("src/views/a.rsx", page("two"));
    });
    for file in [".env", "config/app.toml", ".secret/key"] {
        package.write(file, file);
        dev.serves("/", file);
        dev.says(&format!("restarting: {file} has changed"));
    }
    assert_eq!(dev.builds(), 1, "{}", dev.log());
    package.rsxc(&["dev", "--ignore", "a["]).exits(2).says("--ignore");
}

#[test]
fn each_source_is_followed_when_they_are_polled() {
    let package =
        server("dev_poll", r#"serve(|_| format!("{}{}{}", views::page(), views::a::page(), views::b::a::page()));"#);
    let write = |file: &str, text: &str| package.write(&format!("src/views/{file}.rsx"), page(text));
    ["mod", "a", "b/a"].iter().for_each(|file| write(file, "old"));
    let dev = Dev::start(&package, &["--poll"]);
    dev.patches("/", "<p>old</p><p>old</p><p>three</p>", || write("b/a", "three"));
    // The error stays while another source is saved.
    write("a", "<b>");
    dev.says("waiting for a fix");
    write("b/a", "third");
    dev.wait("the error again", || (dev.log().matches("waiting for a fix").count() > 1).then_some(()));
    dev.patches("/", "<p>old</p><p>second</p><p>third</p>", || write("a", "second"));
    dev.patches("/", "<p>first</p><p>second</p><p>third</p>", || write("mod", "first"));
}

#[test]
fn an_edit_during_a_build_is_not_lost() {
    let package = page_server("dev_during", &page("one"));
    package.build_script(
        r#"rsxc::build("src/views");
        std::fs::write("started.log", "").unwrap();
        while std::fs::exists("hold.log").unwrap() { std::thread::sleep(std::time::Duration::from_millis(5)); }"#,
    );
    package.write("hold.log", "");
    let dev = Dev::spawn(&mut package.tool(RSXC, &["dev"]));
    dev.wait("the build script", || package.has("started.log").then_some(()));
    package.write("src/views/a.rsx", page("two"));
    package.remove("hold.log");
    dev.serves("/", "<p>two</p>");
}

#[test]
fn whatever_else_is_made_from_a_source_follows_it() {
    let package = server(
        "dev_derived",
        r#"serve(|_| format!("{} {} {} {}", views::a::page(), include_str!(concat!(env!("OUT_DIR"), "/b")), env!("C"), include_str!("views/d.rsx")));"#,
    );
    package.build_script(
        r#"rsxc::build("src/views");
        let read = |name| std::fs::read_to_string(format!("src/views/{name}.rsx")).unwrap().replace('\n', "");
        std::fs::write(std::env::var("OUT_DIR").unwrap() + "/b", read("b")).unwrap();
        println!("cargo::rustc-env=C={}", read("c"));"#,
    );
    let write = |name: &str, text: &str| package.write(&format!("src/views/{name}.rsx"), page(text));
    ["a", "b", "c", "d"].iter().for_each(|name| write(name, "old"));
    let dev = Dev::start(&package, &[]);
    dev.patches("/", "new a", || write("a", "new a"));
    for name in ["b", "c", "d"] {
        write(name, &format!("new {name}"));
        dev.serves("/", &format!("new {name}"));
    }
}

#[test]
fn no_process_outlives_rsxc() {
    let stubborn_child =
        r#"std::process::Command::new("sh").args(["-c", "trap '' TERM; sleep 600"]).spawn().unwrap();"#;
    let package = server("dev_signals", &format!("{stubborn_child} serve(|_| views::a::page().into_string());"));
    package.write("src/views/a.rsx", page("one"));
    for signal in ["INT", "KILL"] {
        let mut dev = Dev::start(&package, &[]);
        assert!(processes_in(&package) > 2 || !cfg!(target_os = "linux"));
        dev.signal(signal);
        assert!(eventually(|| processes_in(&package) == 0 && dev.try_get("/").is_none()));
    }
}

#[test]
fn an_ordinary_build_has_no_trace_of_it() {
    let document = "pub fn page() -> rsx::Html { <html>{1}</html> }";
    let package = page_server("dev_trace", document);
    package.cargo(&["build"]).ok();
    let dev = Dev::start(&package, &[]);
    dev.serves("/", "<script data-rsxc-dev");
    let ran = package.cargo(&["run", "--", "/"]).ok().never_says("Compiling dev_trace");
    assert_eq!(ran.stdout, "<html>1</html>");
    let traces = |folder: &str| {
        let program = std::fs::read(crate::support::Package::target().join(folder).join("dev_trace"));
        let program = String::from_utf8_lossy(&program.unwrap()).into_owned();
        ["RSXC_DEV", "__rsx_gap", "Rendering"].map(|word| program.contains(word))
    };
    assert_eq!(traces("debug"), [false; 3]);
    assert_eq!(traces("rsxc-dev/target/debug"), [true; 3]);
}

#[test]
fn outside_a_project_it_says_what_to_do() {
    crate::support::Folder::new().rsxc(&["dev"]).exits(1).says("rsxc new");
}
