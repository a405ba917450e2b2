//! A program of 200 components in rsx, maud and askama: its first `cargo build`, and one after an edit of some text.

use std::io;
use std::path::PathBuf;
use std::process::Command;

use crate::measure::{Cost, measure, median};
use crate::{remove, repository, sample, scratch, write};

const COMPONENTS: usize = 200;
const FIRST_BUILDS: usize = 3;
const EDITS: usize = 9;

const MAIN: &str = r#"
pub struct Item { pub name: String, pub url: String, pub count: u32 }
fn main() {
    let items = [Item { name: "Figs".into(), url: "/figs".into(), count: 3 }];
    print!("{}", views::page::page("Stock", &items));
}
"#;

#[derive(Clone, Copy, Debug)]
enum Engine {
    Rsx,
    Maud,
    Askama,
}

const ENGINES: [Engine; 3] = [Engine::Rsx, Engine::Maud, Engine::Askama];

pub fn run() -> io::Result<()> {
    ENGINES.into_iter().try_for_each(Engine::create)?;
    let first = rounds(FIRST_BUILDS, |engine, _| remove(&engine.folder().join("target")))?;
    let edited = rounds(EDITS, |engine, round| engine.write_component(COMPONENTS / 2, round + 1))?;
    let pages = ENGINES.into_iter().map(Engine::page).collect::<io::Result<Vec<_>>>()?;
    assert!(pages.iter().all(|page| *page == pages[0]), "the engines give different pages");
    assert!(pages[0].contains(&format!("(version{EDITS})")), "the last edit is not on the page");

    println!("| Build | rsx | maud | askama | rsx / maud | rsx / askama |\n|---|---|---|---|---|---|");
    for (name, costs) in [("first", first), ("after an edit", edited)] {
        for (unit, [rsx, maud, askama]) in
            [("", costs.map(|cost| cost.seconds)), (", CPU time", costs.map(|cost| cost.cpu_seconds))]
        {
            println!(
                "| {name}{unit} | {rsx:.2} s | {maud:.2} s | {askama:.2} s | {:.2} | {:.2} |",
                rsx / maud,
                rsx / askama
            );
        }
    }
    Ok(())
}

/// The median cost for each engine of a build after `prepare`, with the engines taking turns.
fn rounds(count: usize, prepare: impl Fn(Engine, usize) -> io::Result<()>) -> io::Result<[Cost; 3]> {
    let mut costs = [const { Vec::new() }; 3];
    for round in 0..count {
        for (engine, costs) in ENGINES.into_iter().zip(&mut costs) {
            prepare(engine, round)?;
            costs.push(measure(engine.cargo("build").arg("--offline"))?);
        }
    }
    Ok(costs.map(|costs| median(&costs)))
}

impl Engine {
    fn folder(self) -> PathBuf {
        scratch(&format!("{self:?}").to_lowercase())
    }

    fn write(self, path: &str, text: &str) -> io::Result<()> {
        write(&self.folder().join(path), text)
    }

    fn cargo(self, command: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        // No cache of compiled crates may take part.
        cargo
            .args([command, "--quiet"])
            .env("RUSTC_WRAPPER", "")
            .env("CARGO_TARGET_DIR", "target")
            .current_dir(self.folder());
        cargo
    }

    /// Without whitespace, which each engine lays out in its own way.
    fn page(self) -> io::Result<String> {
        let output = Command::new(self.folder().join("target/debug/app")).output()?;
        Ok(String::from_utf8_lossy(&output.stdout).split_whitespace().collect())
    }

    fn create(self) -> io::Result<()> {
        remove(&self.folder())?;
        let each = |text: &str| (0..COMPONENTS).map(|number| sample(text, number, 0)).collect::<String>();
        let modules = format!("mod views {{ pub mod badge; pub mod page; {} }}", each("pub mod panel@N;"));
        let (dependencies, modules) = match self {
            Self::Rsx => {
                self.write("build.rs", r#"fn main() { rsxc::build("src/views"); }"#)?;
                self.write(
                    "src/views/badge.rsx",
                    "#[component]\npub fn Badge(label: &str, count: u32) -> rsx::Html { <b title={label}>{count}</b> }",
                )?;
                let tags = each(
                    "<super::panel@N::Panel@N {title} {items} note=\"Fresh\" open>End</super::panel@N::Panel@N>\n",
                );
                self.write(
                    "src/views/page.rsx",
                    &format!("pub fn page(title: &str, items: &[crate::Item]) -> rsx::Html {{ <>{tags}</> }}"),
                )?;
                // Cargo builds a dependency from git without incremental data, and one from a path with it.
                let dependencies = format!(
                    "rsx-runtime = {{ path = {:?} }}\n[build-dependencies]\nrsxc = {{ path = {:?}, default-features = false }}\n\
                     [profile.dev.package.\"*\"]\nincremental = false",
                    repository().join("rsx-runtime"),
                    repository().join("rsxc"),
                );
                (dependencies, r#"mod views { rsx::include_modules!("src/views"); }"#.to_owned())
            }
            Self::Maud => {
                self.write("src/views/badge.rs", "pub fn badge(label: &str, count: u32) -> maud::Markup { maud::html! { b title=(label) { (count) } } }")?;
                let calls =
                    each("(super::panel@N::panel(title, items, Some(\"Fresh\"), true, maud::html! { \"End\" }))\n");
                self.write("src/views/page.rs", &format!("pub fn page(title: &str, items: &[crate::Item]) -> String {{ maud::html! {{ {calls} }}.into_string() }}"))?;
                (r#"maud = "0.27""#.to_owned(), modules)
            }
            Self::Askama => {
                self.write("templates/badge.html", r#"<b title="{{ label }}">{{ count }}</b>"#)?;
                self.write("src/views/badge.rs", "#[derive(askama::Template)]\n#[template(path = \"badge.html\")]\npub struct Badge { pub label: &'static str, pub count: u32 }")?;
                let calls = each(
                    "super::panel@N::Panel { title, items, note: Some(\"Fresh\"), open: true, children: \"End\" }.render_into(&mut page).unwrap();\n",
                );
                self.write("src/views/page.rs", &format!("use askama::Template;\npub fn page(title: &str, items: &[crate::Item]) -> String {{ let mut page = String::new(); {calls} page }}"))?;
                for number in 0..COMPONENTS {
                    self.write(
                        &format!("src/views/panel{number}.rs"),
                        &sample(include_str!("../samples/component.askama.txt"), number, 0),
                    )?;
                }
                (r#"askama = "0.16""#.to_owned(), modules)
            }
        };
        self.write(
            "Cargo.toml",
            &format!("[workspace]\n[package]\nname = \"app\"\nedition = \"2024\"\n[dependencies]\n{dependencies}\n"),
        )?;
        self.write("src/main.rs", &(modules + MAIN))?;
        (0..COMPONENTS).try_for_each(|number| self.write_component(number, 0))?;
        measure(&mut self.cargo("fetch")).map(drop)
    }

    fn write_component(self, number: usize, edits: usize) -> io::Result<()> {
        let (path, text) = match self {
            Self::Rsx => ("src/views/panel@N.rsx", include_str!("../samples/component.rsx.txt")),
            Self::Maud => ("src/views/panel@N.rs", include_str!("../samples/component.maud.txt")),
            Self::Askama => ("templates/panel@N.html", include_str!("../samples/template.askama.txt")),
        };
        self.write(&sample(path, number, edits), &sample(text, number, edits))
    }
}
