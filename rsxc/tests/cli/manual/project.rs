//! A new project, and the files that a page of the manual gives it.

use std::ops::Deref;
use std::path::Path;
use std::process::Command;

use super::markdown::{Block, all_blocks};
use super::server::Server;
use crate::support::{Package, Ran, checkout, libraries, run};

pub struct Project {
    package: Package,
    name: String,
    blocks: Vec<Block>,
}

impl Deref for Project {
    type Target = Package;

    fn deref(&self) -> &Package {
        &self.package
    }
}

impl Project {
    /// What `rsxc new` writes. Each test needs a `name` of its own, since all share one target folder.
    pub fn new(page: &str, name: &str) -> Self {
        let package = Package::from_rsxc_new(name);
        let mut blocks = all_blocks(checkout());
        blocks.retain(|block| block.page == Path::new("docs").join(page));
        assert!(blocks.iter().any(|block| block.file().is_some()), "{page} has no files");
        Self { package, name: name.to_owned(), blocks }
    }

    /// A project in which all of a recipe has been done.
    pub fn of_recipe(recipe: &str, name: &str) -> Self {
        let project = Self::new(&format!("recipes/{recipe}.md"), name);
        project.follow(0..usize::MAX);
        project
    }

    /// Writes the files whose blocks start on these lines of the page.
    pub fn follow(&self, lines: std::ops::Range<usize>) {
        for block in self.blocks.iter().filter(|block| lines.contains(&block.line)) {
            let Some(file) = block.file() else { continue };
            let text = self.localized(&block.text);
            if block.language == "diff" {
                let side = |other_sign: char| {
                    let lines = text.lines().skip(1).filter(|line| !line.starts_with(other_sign));
                    String::from_iter(lines.map(|line| format!("{}\n", line.get(1..).unwrap_or_default())))
                };
                self.replace(file, &side('+'), &side('-'));
            } else {
                self.write(file, text + "\n");
            }
        }
    }

    /// The text with this project's name and rsx.
    fn localized(&self, text: &str) -> String {
        let mut text = text.replace("default-run = \"site\"", &format!("default-run = {:?}", self.name));
        for name in ["rsx-runtime", "rsxc"] {
            let by_git = format!("{name} = {{ git = \"URL of this repository\"");
            text = text.replace(&by_git, &format!("{name} = {{ path = {:?}", checkout().join(name)));
        }
        text
    }

    #[track_caller]
    pub fn replace(&self, file: &str, old: &str, new: &str) {
        let text = self.read(file);
        assert_eq!(text.matches(old).count(), 1, "{file} must have this once:\n{old}\nIt is:\n{text}");
        self.write(file, text.replace(old, new));
    }

    /// Puts npm's copy of a script in place of its address on the CDN, which the tests do not reach.
    pub fn inline_script(&self, file: &str) {
        const CDN: &str = "https://cdn.jsdelivr.net/npm/";
        let text = self.read(file);
        let address = text.split(CDN).nth(1).unwrap().split('"').next().unwrap();
        let (package, rest) = address.split_once('@').unwrap();
        let (version, path) = rest.split_once('/').unwrap();
        let read = |path: &str| std::fs::read(libraries().join(package).join(path)).unwrap();
        assert_eq!(serde_json::from_slice::<serde_json::Value>(&read("package.json")).unwrap()["version"], version);
        let script = String::from_iter(read(path).iter().map(|byte| format!("%{byte:02x}")));
        self.replace(file, &format!("{CDN}{address}"), &format!("data:text/javascript,{script}"));
    }

    /// Cargo may download the recipes' crates, at the versions in the checkout's lock file.
    pub fn cargo_command(&self, args: &[&str]) -> Command {
        let mut command = self.tool(env!("CARGO"), args);
        command.env_remove("CARGO_NET_OFFLINE");
        command
    }

    pub fn cargo(&self, args: &[&str]) -> Ran {
        run(&mut self.cargo_command(args))
    }

    /// Builds the app, which must give no warning, and starts it.
    pub fn serve(&self) -> Server {
        self.cargo(&["build"]).ok().never_says("warning");
        Server::start(&mut self.command(Package::target().join("debug").join(&self.name), &[]))
    }

    /// What the program prints with `body` as its `main`.
    pub fn run_main(&self, body: &str) -> String {
        let main = self.read("src/main.rs");
        let (items, _) = main.split_once("#[tokio::main]").unwrap();
        self.write("src/main.rs", format!("{items}fn main() {{ {body} }}"));
        self.cargo(&["run", "-q"]).ok().stdout
    }

    /// Checks that `page()` in a view renders the HTML that is shown under its block.
    pub fn renders_as_shown(&self, view: &str) {
        let file = format!("src/views/{view}.rsx");
        let shown = self.blocks.iter().skip_while(|block| block.file() != Some(&file)).nth(1).unwrap();
        assert_eq!(self.run_main(&format!("print!(\"{{}}\", views::{view}::page());")), shown.text);
    }
}
