//! The cargo workspace, and the folders that `rsxc dev` has in its target folder.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde_json::Value;

use rsx_build::Error;
use rsx_build::build_script::freshness::hash;
use rsx_build::paths;

pub(super) struct Workspace {
    pub root: PathBuf,
    pub members: Vec<Member>,
    /// The folders of the members and of their path dependencies.
    pub packages: Vec<PathBuf>,
    /// The target folder of ordinary builds.
    pub ordinary_target: PathBuf,
    /// For files that belong to this app alone.
    pub scratch: PathBuf,
    /// The user's arguments for `cargo run`, without `--target-dir`.
    pub cargo_args: Vec<OsString>,
}

/// A member that depends on the runtime.
pub(super) struct Member {
    pub folder: PathBuf,
    /// The folders of the root files of its library, programs and examples.
    pub source_folders: Vec<PathBuf>,
    pub builds_with_rsxc: bool,
}

pub(super) fn cargo() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

impl Workspace {
    pub fn find(args: &[OsString]) -> Result<Self, Error> {
        let mut cargo_args = args.to_vec();
        let target = take_option(&mut cargo_args, "--target-dir");
        let metadata = metadata(&cargo_args)?;
        let target = target.map_or_else(|| path(&metadata["target_directory"]), |it| paths::resolve(it.as_ref()));
        let root = path(&metadata["workspace_root"]);
        let mut workspace = Self {
            scratch: target.join(format!("rsxc-dev/apps/{:016x}", hash((&root, args)))),
            ordinary_target: target,
            root,
            members: Vec::new(),
            packages: Vec::new(),
            cargo_args,
        };
        workspace.read_packages(&metadata);
        let folder = workspace.rendered_in_build();
        fs::create_dir_all(&folder).map_err(|error| Error::io("create", &folder, &error))?;
        Ok(workspace)
    }

    /// Keeps what it knew if a manifest is broken, which the build then reports.
    pub fn reload(&mut self) {
        if let Ok(metadata) = metadata(&self.cargo_args) {
            self.read_packages(&metadata);
        }
    }

    /// The target folder of `rsxc dev`, so that neither kind of build disturbs the other.
    pub fn target(&self) -> PathBuf {
        self.ordinary_target.join("rsxc-dev/target")
    }

    /// Where the runtime notes each file that a build script or a macro renders.
    pub fn rendered_in_build(&self) -> PathBuf {
        self.ordinary_target.join("rsxc-dev/rendered-in-build")
    }

    pub fn was_rendered_in_build(&self, file: u64) -> bool {
        self.rendered_in_build().join(file.to_string()).exists()
    }

    fn read_packages(&mut self, metadata: &Value) {
        (self.members, self.packages) = Default::default();
        for package in list(&metadata["packages"]) {
            let folder = paths::folder_of(&path(&package["manifest_path"])).to_owned();
            let dependencies = || list(&package["dependencies"]);
            let local = dependencies().filter(|it| it["path"].is_string() && !is_rsx(&it["name"]));
            self.packages.extend(local.map(|it| path(&it["path"])));
            self.packages.push(folder.clone());
            let has = |name: &str, kind: Value| dependencies().any(|it| it["name"] == name && it["kind"] == kind);
            let is_run =
                |target: &&Value| !matches!(target["kind"][0].as_str(), Some("custom-build" | "test" | "bench"));
            if has("rsx-runtime", Value::Null) && !is_rsx(&package["name"]) {
                let roots = list(&package["targets"]).filter(is_run);
                self.members.push(Member {
                    source_folders: roots.map(|it| paths::folder_of(&path(&it["src_path"])).to_owned()).collect(),
                    builds_with_rsxc: has("rsxc", "build".into()),
                    folder,
                });
            }
        }
        self.packages.sort();
        self.packages.dedup();
    }
}

/// Whether a package or a library of this name is a part of rsx.
pub(super) fn is_rsx(name: &Value) -> bool {
    let name = name.as_str().unwrap_or_default().replace('_', "-");
    matches!(&*name, "rsx" | "rsx-runtime" | "rsx-lexer" | "rsx-parser" | "rsx-codegen" | "rsx-fmt" | "rsxc")
}

pub(super) fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

pub(super) fn path(value: &Value) -> PathBuf {
    paths::resolve(Path::new(value.as_str().unwrap_or_default()))
}

fn metadata(cargo_args: &[OsString]) -> Result<Value, Error> {
    let mut command = cargo();
    command.args(["metadata", "--no-deps", "--format-version=1"]);
    if let Some(manifest) = take_option(&mut cargo_args.to_vec(), "--manifest-path") {
        command.arg("--manifest-path").arg(manifest);
    }
    let output = command.output();
    let output = output.map_err(|error| Error::new(format!("cannot run cargo: {error}")))?;
    serde_json::from_slice(&output.stdout).map_err(|_| {
        let reason = String::from_utf8_lossy(&output.stderr);
        Error::new(reason.trim().trim_start_matches("error: "))
            .help("run `rsxc dev` in a cargo project, or start one with `rsxc new DIR`")
    })
}

/// Removes `name=value` or `name value` from cargo's own arguments.
pub(super) fn take_option(args: &mut Vec<OsString>, name: &str) -> Option<OsString> {
    let own = args.iter().take_while(|arg| *arg != "--");
    let (at, rest) = own.enumerate().find_map(|(at, arg)| {
        let rest = arg.to_str()?.strip_prefix(name)?;
        (rest.is_empty() || rest.starts_with('=')).then_some((at, rest))
    })?;
    let (value, length) = match rest.strip_prefix('=') {
        Some(value) => (value.into(), 1),
        None => (args.get(at + 1)?.clone(), 2),
    };
    args.drain(at..at + length);
    Some(value)
}
