//! Projects of other shapes than one package with a build script.

use super::session::Dev;
use super::{SERVER, replace};
use crate::support::{Folder, Package, RSXC, page};

#[test]
fn a_workspace_with_its_views_in_another_member() {
    let workspace = Package::without_build_script("unused");
    workspace.write("Cargo.toml", "[workspace]\nresolver = \"3\"\nmembers = [\"site\", \"ui\"]\n");
    workspace.write(".cargo/config.toml", "[env]\nGREETING = \"hello\"\n");
    workspace.write("ui/Cargo.toml", Package::manifest("dev_ui", true));
    workspace.write("ui/build.rs", r#"fn main() { rsxc::build("../shared views"); }"#);
    workspace.write("ui/src/lib.rs", r#"rsx::include_modules!("../shared views");"#);
    workspace.write("shared views/a.rsx", page("one"));
    workspace.write("shared views/baked.rsx", page("early"));
    let ui = "dev_ui = { path = \"../ui\" }";
    let manifest = format!(
        "[package]\nname = \"dev_site\"\nedition = \"2024\"\n[dependencies]\n{ui}\n[build-dependencies]\n{ui}\n"
    );
    workspace.write("site/Cargo.toml", manifest);
    workspace.write("site/build.rs", r#"fn main() { println!("cargo::rustc-env=BAKED={}", dev_ui::baked::page()); }"#);
    let main = r#"fn main() { serve(|_| format!("{} {} {} {}", std::env::var("GREETING").unwrap(), std::env::args().nth(1).unwrap(), dev_ui::a::page(), env!("BAKED"))); }"#;
    workspace.write("site/src/main.rs", format!("{main}{SERVER}"));

    let dev = Dev::start(&workspace, &["--", "-p", "dev_site", "--", "there"]);
    assert_eq!(dev.get("/"), "hello there <p>one</p> <p>early</p>");
    dev.patches("/", "<p>two</p>", || workspace.write("shared views/a.rsx", page("two")));
    workspace.write("shared views/baked.rsx", page("late"));
    dev.serves("/", "<p>two</p> <p>late</p>");
}

#[test]
fn files_generated_beside_their_sources() {
    let package = Package::without_build_script("dev_beside");
    let main = "mod parts; fn main() { serve(|_| parts::a::page().into_string()); }";
    package.write("src/main.rs", format!("{main}{SERVER}"));
    package.write("src/parts/mod.rsx", "pub mod a;");
    package.write("src/parts/a.rsx", page(r#"one {include_str!("../../note.txt")}"#));
    package.write("note.txt", "note");
    let mut dev = Dev::start(&package, &[]);
    assert_eq!(dev.get("/"), "<p>one note</p>");
    dev.patches("/", "<p>two note</p>", || replace(&package, "src/parts/a.rsx", "one", "two"));
    package.rsxc(&["build", "src", "--check"]).ok();

    package.write("src/parts/a.rsx", page("three {missing}"));
    dev.says("src/parts/a.rsx:2:15");
    package.write("src/parts/a.rsx", page("{super::b::page()}"));
    package.write("src/parts/mod.rsx", "pub mod a; mod b;");
    dev.says("file not found for module `b`");
    package.write("src/parts/b.rsx", page("b"));
    dev.serves("/", "<p><p>b</p></p>");

    package.write("src/parts/a.rsx", page("last"));
    package.write("src/parts/mod.rsx", "pub mod a;");
    package.remove("src/parts/b.rsx");
    dev.serves("/", "<p>last</p>");
    dev.wait("the output to go", || (!package.has("src/parts/b.rs")).then_some(()));
    dev.signal("KILL");
    package.rsxc(&["build", "src", "--check"]).ok();
}

#[test]
fn an_output_under_an_out_dir_stands_for_its_own_source_and_not_for_a_namesake() {
    let package = Package::without_build_script("dev_namesake");
    let main = "mod a; fn main() { serve(|_| a::page().into_string()); }";
    package.write("src/main.rs", format!("{main}{SERVER}"));
    package.write("src/a.rsx", page("beside"));
    package.write("src/mail/a.rsx", page("elsewhere"));
    package.rsxc(&["build", "src/mail", "--out-dir", "generated"]).ok();
    let dev = Dev::start(&package, &[]);
    assert_eq!(dev.get("/"), "<p>beside</p>");
    assert!(!package.has("src/mail/a.rs"));
}

#[test]
fn a_folder_named_target_is_watched_and_may_be_replaced() {
    let package = super::server("dev_target", "serve(|_| views::target::a::page().into_string());");
    package.write("src/views/target/a.rsx", page("one"));
    package.write("next/a.rsx", page("three"));
    let dev = Dev::start(&package, &[]);
    dev.patches("/", "two", || package.write("src/views/target/a.rsx", page("two")));
    package.rename("src/views/target", "previous");
    package.rename("next", "src/views/target");
    dev.serves("/", "three");
    package.write("src/views/target/a.rsx", page("four"));
    dev.serves("/", "four");
}

#[test]
fn a_path_may_hold_braces() {
    let outer = Folder::new();
    outer.write("{a}/Cargo.toml", "[package]\nname = \"braces\"\nedition = \"2024\"\n");
    outer.write("{a}/src/main.rs", format!("fn main() {{ serve(|_| \"served\".into()); }}{SERVER}"));
    for configuration in ["", "build.build-dir = \"elsewhere\""] {
        outer.write("{a}/.cargo/config.toml", configuration);
        let mut command = outer.command(RSXC, &["dev"]);
        let dev = Dev::of(command.current_dir(outer.path("{a}")).env_remove("CARGO_TARGET_DIR"));
        assert_eq!(dev.get("/"), "served");
        assert!(outer.has("{a}/target/rsxc-dev/target/debug/deps") && !outer.has("{a}/elsewhere/debug"));
    }
}

#[test]
fn always_restart_serves_an_app_that_stores_text() {
    let main = r#"let memo = std::cell::RefCell::new(None);
        serve(|_| memo.borrow_mut().get_or_insert_with(|| views::a::page().into_string()).clone());"#;
    let package = super::server("dev_restart", main);
    package.write("src/views/a.rsx", page("one"));
    let dev = Dev::start(&package, &["--always-restart"]);
    dev.serves("/", "one");
    package.write("src/views/a.rsx", page("two"));
    dev.serves("/", "two");
    assert_eq!(dev.builds(), 1);
}
