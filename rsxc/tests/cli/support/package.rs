//! A cargo package outside the checkout that depends on it.

use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Folder, RSXC, Ran, run};

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Where `npm ci` puts the libraries that the browser tests use.
#[cfg(unix)]
pub fn libraries() -> PathBuf {
    checkout().join("tests/libraries/node_modules")
}

pub struct Package(Folder);

impl Deref for Package {
    type Target = Folder;

    fn deref(&self) -> &Folder {
        &self.0
    }
}

impl Package {
    /// A program whose build.rs compiles `src/views`. Each test needs a `name` of its own, since
    /// all share one target folder.
    pub fn with_build_script(name: &str, main_body: &str) -> Self {
        let package = Self::without_build_script(name);
        package.write("Cargo.toml", Self::manifest(name, true));
        package.build_script(r#"rsxc::build("src/views");"#);
        package.main(main_body);
        package
    }

    pub fn without_build_script(name: &str) -> Self {
        let folder = Folder::new();
        folder.write("Cargo.toml", Self::manifest(name, false));
        // The checkout's versions are downloaded already.
        std::fs::copy(checkout().join("Cargo.lock"), folder.path("Cargo.lock")).unwrap();
        Self(folder)
    }

    /// What `rsxc new` writes.
    #[cfg(unix)]
    pub fn from_rsxc_new(name: &str) -> Self {
        let package = Self::without_build_script(name);
        package.remove("Cargo.toml");
        package.rsxc(&["new", "."]).ok();
        let manifest = package.read("Cargo.toml");
        let own_name = manifest.lines().find(|line| line.starts_with("name = ")).unwrap();
        package.write("Cargo.toml", manifest.replacen(own_name, &format!("name = {name:?}"), 1));
        package
    }

    pub fn manifest(name: &str, has_build_script: bool) -> String {
        let dependency = |name: &str| {
            let path = checkout().join(name);
            format!("{name} = {{ path = {path:?}, default-features = false }}\n")
        };
        let mut text = format!("[package]\nname = {name:?}\nedition = \"2024\"\n");
        text += &format!("[dependencies]\n{}", dependency("rsx-runtime"));
        if has_build_script {
            text += &format!("[build-dependencies]\n{}", dependency("rsxc"));
        }
        text
    }

    pub fn build_script(&self, body: &str) {
        self.write("build.rs", format!("fn main() {{\n{body}\n}}\n"));
    }

    pub fn main(&self, body: &str) {
        let views = r#"pub mod views { rsx::include_modules!("src/views"); }"#;
        self.write("src/main.rs", format!("{views}\nfn main() {{\n{body}\n}}\n"));
    }

    pub fn target() -> PathBuf {
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("packages")
    }

    /// `program`, with the environment in which cargo runs here.
    pub fn tool(&self, program: &str, args: &[&str]) -> Command {
        let mut command = self.command(program, args);
        command.env("CARGO_TARGET_DIR", Self::target());
        command.env("CARGO_NET_OFFLINE", "true");
        command.env_remove("RUSTFLAGS");
        // Without debug information links are quicker, and `check` and `build` share one copy of the compiler.
        command.env("CARGO_PROFILE_DEV_DEBUG", "false");
        command
    }

    pub fn cargo(&self, args: &[&str]) -> Ran {
        run(&mut self.tool(env!("CARGO"), args))
    }

    pub fn rsxc_cargo(&self, args: &[&str]) -> Ran {
        run(self.tool(RSXC, &["cargo"]).args(args))
    }
}
