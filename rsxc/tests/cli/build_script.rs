//! `rsxc::build` and `rsxc::Build`, in real packages.

use crate::support::{BROKEN, Package, page};

/// Prints the page of each module under `views`.
fn print_pages(modules: &[&str]) -> String {
    let print = |module| format!("print!(\"{{}}\", views::{module}page());\n");
    modules.iter().map(print).collect()
}

#[test]
fn files_and_folders_become_modules() {
    let modules = [
        ("mod.rsx", ""),
        ("user-card.rsx", "user_card::"),
        ("my list.RSX", "my_list::"),
        ("type.rsx", "r#type::"),
        ("Card.rsx", "Card::"),
        ("données/é.rsx", "données::é::"),
        ("admin.rsx", "admin::"),
        ("admin/admin.rsx", "admin::admin::"),
        ("target/mod.rsx", "target::"),
        ("target/2024/q-1.rsx", "target::_2024::q_1::"),
        ("node_modules/kit.rsx", "node_modules::kit::"),
    ];
    let main = print_pages(&modules.map(|(_, module)| module))
        + r#"print!("{}", views::_404::Page404()); print!("{}", views::own::all());"#;
    let package = Package::with_build_script("modules", &main);
    for (file, _) in modules {
        package.write(&format!("src/views/{file}"), page(file));
    }
    package.write("src/views/404.html.rsxt", "<p>gone</p>");
    let own = "//! Docs.\n#![allow(dead_code)]\nmod private;\nfn unused() {}\n\
        pub fn all() -> rsx::Html { <>{private::text()}{super::page()}</> } // no line end";
    package.write("src/views/own/mod.rsx", own);
    let private = r#"pub fn text() -> &'static str { include_str!("../note.txt") }"#;
    package.write("src/views/own/private.rsx", private);
    package.write("src/views/note.txt", "note");
    package.write("src/views/.#draft.rsx", BROKEN);
    package.write("src/views/cache/CACHEDIR.TAG", "");
    package.write("src/views/cache/copy.rsx", BROKEN);
    package.write("src/views/logos@2x/a.png", "");
    let before = package.files("");

    let ran = package.cargo(&["run"]).ok().never_says("warning");
    let pages = modules.map(|(file, _)| format!("<p>{file}</p>")).concat();
    assert_eq!(ran.stdout, pages + "<p>gone</p>note<p>mod.rsx</p>");
    assert_eq!(package.files(""), before);
}

#[test]
fn a_folder_may_be_spelt_in_any_way() {
    let package = Package::without_build_script("unused");
    package.rename("Cargo.lock", "lock");
    package.remove("Cargo.toml");
    package.write("a/b/Cargo.toml", Package::manifest("spellings", true));
    package.rename("lock", "a/b/Cargo.lock");
    let absolute = package.path("a/b/full").to_str().unwrap().to_owned();
    let spellings = [
        ("./one/", "one", "a/b/one"),
        ("one/inner", "./one/inner/", "a/b/one/inner"),
        ("../../up", "../../up", "up"),
        ("src/../two", "src/../two", "a/b/two"),
        (&absolute, "full", "a/b/full"),
    ];
    let (mut script, mut main, mut expected) = (String::new(), String::new(), String::new());
    for (in_script, in_macro, folder) in spellings {
        package.write(&format!("{folder}/x.rsx"), page(folder));
        script += &format!("rsxc::build({in_script:?});");
        main += &format!("{{ mod m {{ rsx::include_modules!({in_macro:?}); }}");
        main += r#"print!("{}", m::x::page()); }"#;
        expected += &format!("<p>{folder}</p>");
    }
    package.write("a/b/build.rs", format!("fn main() {{ {script} }}"));
    package.write("a/b/src/main.rs", format!("fn main() {{ {main} }}"));
    let ran = package.cargo(&["run", "--manifest-path", "a/b/Cargo.toml"]);
    assert_eq!(ran.ok().stdout, expected);
}

#[test]
fn errors_fail_the_build_as_the_command_line_prints_them() {
    let package = Package::with_build_script("errors", "");
    package.cargo(&["check"]).exits(101).says("cannot read the folder `src/views`");

    package.write("src/views/bad.rsx", BROKEN);
    for twin in ["a-b.rsx", "a_b.rsxt", "admin.rsx", "admin/mod.rsx"] {
        package.write(&format!("src/views/{twin}"), "");
    }
    package.write("src/views/mod.rsx", "//! Docs.\n");
    let mut ran = package.cargo(&["check"]).exits(101).never_says("panicked");
    let printed = package.rsxc(&["lint", "src/views/bad.rsx"]).stderr;
    for line in printed.lines().take_while(|line| !line.is_empty()) {
        ran = ran.says(line);
    }
    ran.says("`src/views/a-b.rsx` and `src/views/a_b.rsxt`")
        .says("`src/views/admin/mod.rsx` and `src/views/admin.rsx`")
        .says("src/views/mod.rsx:1:1")
        .says("enclosing");

    package.build_script(
        r#"let e = rsxc::Build::new("src/views").run().unwrap_err();
        println!("cargo::error=handled {}", e.to_string().contains("bad.rsx:2:"));"#,
    );
    package.cargo(&["check"]).exits(101).says("handled true");
}

#[test]
fn a_warning_reaches_the_user_on_every_build() {
    let package = Package::with_build_script("warnings", "");
    package.write("src/views/a.rsxt", "\n<dvi>x</dvi>");
    package.cargo(&["check"]).ok().says("src/views/a.rsxt:2:");
    package.write("src/views/b.rsxt", "<p>x</p>");
    package.cargo(&["check"]).ok().says("src/views/a.rsxt:2:");
}

#[test]
fn cargo_reruns_on_an_edit_an_addition_or_a_removal_and_not_otherwise() {
    let package = Package::with_build_script("reruns", &print_pages(&["sub::a::"]));
    package.write("src/views/sub/a.rsx", page("one"));
    let reruns = || {
        let ran = package.cargo(&["build", "-v"]).ok();
        let mut lines = ran.stderr.lines();
        lines.any(|line| line.contains("Running") && line.contains("reruns-") && !line.contains("rustc"))
    };
    assert!(reruns());
    assert!(!reruns());
    package.write("README.md", "");
    package.main(&print_pages(&["sub::a::", "sub::a::"]));
    assert!(!reruns());

    package.write("src/views/sub/a.rsx", page("two"));
    assert!(reruns());
    package.write("src/views/sub/b.rsx", page("new"));
    assert!(reruns());
    package.main(&print_pages(&["sub::a::", "sub::b::"]));
    assert_eq!(package.cargo(&["run"]).ok().stdout, "<p>two</p><p>new</p>");
    package.remove("src/views/sub/b.rsx");
    package.cargo(&["build"]).exits(101).says("`b`");
}

/// A build script whose transform logs each file that it sees in `seen.log`.
fn logging_script(options: &str) -> String {
    let script = r#"
        use std::io::Write;
        struct Log;
        impl rsxc::Transform for Log {
            fn transform(&self, _: &mut rsxc::tree::File, cx: &mut rsxc::Context) {
                let log = std::fs::File::options().create(true).append(true).open("seen.log");
                writeln!(log.unwrap(), "{}", cx.path().display()).unwrap();
                let stylesheet = cx.path().with_extension("css");
                cx.depends_on(std::path::Path::new("styles").join(stylesheet.file_name().unwrap()));
            }
        }
        println!("cargo::rerun-if-changed=settings.txt");
        rsxc::Build::new("views").transform(Log)"#;
    format!("{script}{options}.run().unwrap();")
}

#[test]
fn only_what_changed_is_compiled_again() {
    let package = Package::with_build_script("skips", "");
    package.write("src/main.rs", r#"rsx::include_modules!("views"); fn main() {}"#);
    package.build_script(&logging_script(""));
    package.write("settings.txt", "one");
    package.write("styles/b.css", "");
    package.write("views/a.rsx", page("a"));
    package.write("views/b.rsx", page("b"));
    let compiled = || {
        package.write("seen.log", "");
        package.cargo(&["check"]).ok();
        package.read("seen.log").replace('\\', "/")
    };
    let (only_a, both) = ("views/a.rsx\n", "views/a.rsx\nviews/b.rsx\n");
    assert_eq!(compiled(), both);
    package.write("views/a.rsx", page("edited"));
    assert_eq!(compiled(), only_a);
    assert_eq!(compiled(), "");
    for text in ["appears", "and changes"] {
        package.write("styles/a.css", text);
        assert_eq!(compiled(), only_a);
    }

    package.write("settings.txt", "two");
    assert_eq!(compiled(), both, "a transform may read what build.rs watches");
    package.build_script(&(logging_script("") + "// changed"));
    package.write("views/a.rsx", page("once more"));
    assert_eq!(compiled(), both);

    package.build_script(&logging_script(".incremental(false)"));
    compiled();
    package.write("views/a.rsx", page("last"));
    assert_eq!(compiled(), both);
}

#[test]
fn a_resolver_and_a_transform_s_diagnostics_take_effect() {
    let package = Package::with_build_script("hooks", &print_pages(&["a::"]));
    let script = |report: &str| {
        package.build_script(&format!(
            r#"use rsxc::{{Context, Diagnostic, Resolution, Span, tree}};
            rsxc::Build::new("src/views")
                .resolver(|name: &str, _: &std::path::Path| {{
                    (name == "Rule").then(|| Resolution::Element("hr".into()))
                }})
                .transform(|_: &mut tree::File, cx: &mut Context| cx.report({report}))
                .run().unwrap();"#
        ));
    };
    package.write("src/views/a.rsx", page("<Rule/>"));
    script(r#"Diagnostic::warning("style", Span::new(4, 6), "one\ncargo::error=two")"#);
    let warning = "src/views/a.rsx:1:5: one cargo::error=two [style]";
    assert_eq!(package.cargo(&["run"]).ok().says(warning).stdout, "<p><hr></p>");
    package.write("src/views/b.rsx", page("b"));
    package.cargo(&["check"]).ok().says(warning);
    for span in ["Span::NONE", "Span::new(900, 999)"] {
        script(&format!(r#"Diagnostic::error({span}, "refused")"#));
        package.cargo(&["check"]).exits(101).says("error: refused").says("--> src/views/a.rsx:");
    }
}

#[test]
fn the_most_specific_namespace_wins() {
    let main = print_pages(&["home::", "admin::deep::users::"]);
    let package = Package::with_build_script("namespaces", &main);
    let script = |admin: &str| {
        package.build_script(&format!(
            r#"rsxc::Build::new("src/views")
                .namespace("{admin}", "crate::views::admin_kit")
                .namespace("src/views", "crate::views::kit")
                .run().unwrap();"#
        ));
    };
    for kit in ["kit", "admin_kit"] {
        let button = format!("#[component]\npub fn Button() -> rsx::Html {{ <b>{kit}</b> }}");
        package.write(&format!("src/views/{kit}.rsx"), button);
    }
    package.write("src/views/home.rsx", page("<Button/>"));
    package.write("src/views/admin/deep/users.rsx", page("<Button/>"));
    for spelling in ["./src/views/admin/", "admin"] {
        script(spelling);
        let ran = package.cargo(&["run"]).ok().never_says("warning");
        assert_eq!(ran.stdout, "<p><b>kit</b></p><p><b>admin_kit</b></p>");
    }
    script("src/views/admni");
    package.cargo(&["check"]).exits(101).says("`src/views/admni`, which is not a folder");
}

#[test]
fn a_panic_names_the_source_s_line() {
    let package = Package::with_build_script("panics", &print_pages(&["a::"]));
    let hole = "\n\n<b\ntitle=\"x\">\n{line!()}{\"x\".parse::<u8>().unwrap()}</b>\n";
    package.write("src/views/a.rsx", page(hole));
    package.cargo(&["run"]).exits(101).says("a.rs:6:");
}

#[test]
#[ignore = "needs gdb"]
fn a_breakpoint_lands_on_the_source_s_line() {
    let package = Package::with_build_script("breakpoints", &print_pages(&["card::"]));
    let holes = "\n{let first = std::hint::black_box(41);}\n<b>\n{let second = first + 1;}\n{second}</b>";
    package.write("src/views/card.rsx", page(holes));
    package.cargo(&["build", "--config", "profile.dev.package.breakpoints.debug=true"]).ok();
    let mut gdb = package.tool("gdb", &["-nx", "-batch", "-iex", "set debuginfod enabled off"]);
    gdb.args(["-ex", "break card.rs:5", "-ex", "run", "-ex", "print first"]);
    let ran = crate::support::run(gdb.arg(Package::target().join("debug/breakpoints")));
    ran.prints("card.rs:5\n").prints("$1 = 41");
}

#[test]
fn a_build_script_brings_none_of_the_command_line_s_dependencies() {
    let package = Package::with_build_script("light", "");
    let tree = package.cargo(&["tree"]).ok().prints("rsx-codegen").stdout;
    for heavy in ["clap", "notify", "serde_json", "globset"] {
        assert!(!tree.contains(heavy), "{tree}");
    }
}
