//! Reads cargo's JSON: shows rustc's messages on the sources, and notes what the build is made of.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use serde_json::Value;

use super::cargo::Launch;
use super::workspace::{Workspace, is_rsx, path};
use super::{beside, shims};
use rsx_build::console;
use rsx_build::paths;
use rsx_cargo::{Mapped, Mapper, Rendering};

/// What cargo's JSON has said so far.
pub(super) struct Messages {
    mapper: Mapper,
    shown: HashSet<String>,
    pub errors: String,
    /// By cargo's id.
    pub packages: HashMap<String, (PathBuf, bool)>,
    pub scripts: Vec<(PathBuf, PathBuf)>,
    pub launch: Option<Launch>,
}

impl Messages {
    pub fn new(workspace: &Workspace) -> Self {
        let rendering = Rendering { style: console::style(), is_short: false };
        Self {
            mapper: Mapper::new(rendering).with_stand_ins(beside::stand_ins(workspace)),
            shown: HashSet::new(),
            errors: String::new(),
            packages: HashMap::new(),
            scripts: Vec::new(),
            launch: None,
        }
    }

    pub fn take(&mut self, mut message: Value) {
        let id = message["package_id"].as_str().unwrap_or_default().to_owned();
        match message["reason"].as_str().unwrap_or_default() {
            "compiler-message" => self.diagnostic(&mut message),
            "compiler-artifact" if id.starts_with("path+") => {
                let folder = paths::folder_of(&path(&message["manifest_path"])).to_owned();
                self.packages.insert(id, (folder, is_rsx(&message["target"]["name"])));
            }
            "build-script-executed" => {
                let package = self.packages.get(&id);
                let script = package.map(|(folder, _)| (folder.clone(), path(&message["out_dir"])));
                self.scripts.extend(script);
            }
            shims::RUNNER => self.launch = Launch::from_message(&message),
            _ => {}
        }
    }

    fn diagnostic(&mut self, message: &mut Value) {
        let is_repeat = self.mapper.map(message) == Mapped::Repeat;
        let text = message["message"]["rendered"].as_str().unwrap_or_default();
        if !is_repeat && self.shown.insert(text.to_owned()) {
            console::eprint(text);
            if message["message"]["level"] == "error" {
                self.errors += text;
            }
        }
    }
}
