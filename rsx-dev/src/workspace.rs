//! The cargo workspace, and the folders that `rsxc dev` has in its target folder.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use rsx_build::stamp::hash;
use rsx_build::{Error, paths};
use rsx_cargo::cargo_metadata::{DependencyKind, Metadata, Package, TargetKind};
use rsx_cargo::{MetadataError, take_option};

/// The packages of rsx that an app or its build script may depend on.
#[rustfmt::skip]
const RSX_PACKAGES: &[&str] = &[
    "rsx", "rsx-analysis", "rsx-build", "rsx-cargo", "rsx-codegen", "rsx-dev", "rsx-fmt", "rsx-html", "rsx-lexer",
    "rsx-lsp", "rsx-parser", "rsx-runtime", "rsxc",
];

pub(crate) struct Workspace {
    pub root: PathBuf,
    pub members: Vec<Member>,
    /// The folders of the members and of their path dependencies.
    pub packages: Vec<PathBuf>,
    /// The target folder of ordinary builds.
    pub ordinary_target: PathBuf,
    /// Whether cargo is configured to keep its intermediate files elsewhere.
    pub has_build_dir: bool,
    /// The folder for the files that belong to this app alone.
    pub app_folder: PathBuf,
    /// The user's arguments for `cargo run`, without `--target-dir`.
    pub cargo_args: Vec<OsString>,
}

/// A member that depends on the runtime.
pub(crate) struct Member {
    pub folder: PathBuf,
    /// The folders of the root files of its library, programs and examples.
    pub source_folders: Vec<PathBuf>,
    pub builds_with_rsxc: bool,
}

impl Workspace {
    pub fn find(args: &[OsString]) -> Result<Self, Error> {
        let mut cargo_args = args.to_vec();
        let target = take_option(&mut cargo_args, "--target-dir");
        let metadata = metadata(&cargo_args)?;
        let target = paths::resolve(target.as_ref().map_or(metadata.target_directory.as_std_path(), Path::new));
        let root = paths::resolve(metadata.workspace_root.as_std_path());
        let mut workspace = Self {
            app_folder: target.join(format!("rsxc-dev/apps/{:016x}", hash((&root, args)))),
            ordinary_target: target,
            has_build_dir: metadata.build_directory.as_ref().is_some_and(|folder| *folder != metadata.target_directory),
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

    /// Reads the manifests again. If one is broken, the old facts stay, and the build reports it.
    pub fn reload(&mut self) {
        if let Ok(metadata) = metadata(&self.cargo_args) {
            self.read_packages(&metadata);
        }
    }

    /// The value of an option among the user's arguments for cargo.
    pub fn cargo_option(&self, name: &str) -> Option<OsString> {
        take_option(&mut self.cargo_args.clone(), name)
    }

    /// `rsxc dev` has a target folder of its own, so that neither kind of build disturbs the other.
    pub fn target(&self) -> PathBuf {
        self.ordinary_target.join("rsxc-dev/target")
    }

    /// The folder that holds the overlays, each under its output's path from the workspace's root.
    pub fn overlays(&self) -> PathBuf {
        self.app_folder.join("overlays")
    }

    /// The folder in which the runtime records each file that a build script or a macro renders.
    pub fn rendered_in_build(&self) -> PathBuf {
        self.ordinary_target.join("rsxc-dev/rendered-in-build")
    }

    pub fn was_rendered_in_build(&self, file: u64) -> bool {
        self.rendered_in_build().join(file.to_string()).exists()
    }

    fn read_packages(&mut self, metadata: &Metadata) {
        self.members = metadata.packages.iter().filter_map(Member::new).collect();
        self.packages.clear();
        for package in &metadata.packages {
            self.packages.push(resolved_folder_of(&package.manifest_path));
            for dependency in &package.dependencies {
                if let Some(path) = &dependency.path
                    && !is_rsx(&dependency.name)
                {
                    self.packages.push(paths::resolve(path.as_std_path()));
                }
            }
        }
        self.packages.sort();
        self.packages.dedup();
    }
}

impl Member {
    fn new(package: &Package) -> Option<Self> {
        let depends_on = |name: &str, kind: DependencyKind| {
            package.dependencies.iter().any(|dependency| dependency.name == name && dependency.kind == kind)
        };
        if !depends_on("rsx-runtime", DependencyKind::Normal) || is_rsx(&package.name) {
            return None;
        }
        let runnable = package.targets.iter().filter(|target| {
            !matches!(target.kind.first(), Some(TargetKind::CustomBuild | TargetKind::Test | TargetKind::Bench))
        });
        Some(Self {
            folder: resolved_folder_of(&package.manifest_path),
            source_folders: runnable.map(|target| resolved_folder_of(&target.src_path)).collect(),
            builds_with_rsxc: depends_on("rsxc", DependencyKind::Build),
        })
    }
}

/// Whether a package or a library of this name is a part of rsx.
pub(crate) fn is_rsx(name: &str) -> bool {
    RSX_PACKAGES.contains(&name.replace('_', "-").as_str())
}

pub(crate) fn resolved_folder_of(file: impl AsRef<Path>) -> PathBuf {
    paths::folder_of(&paths::resolve(file.as_ref())).to_owned()
}

fn metadata(cargo_args: &[OsString]) -> Result<Metadata, Error> {
    let manifest = take_option(&mut cargo_args.to_vec(), "--manifest-path");
    rsx_cargo::metadata(manifest.as_ref().map(Path::new)).map_err(|error| match error {
        MetadataError::Io(_) => Error::new(error.to_string()),
        MetadataError::Refused(reason) => {
            Error::new(reason).help("run `rsxc dev` in a cargo project, or start one with `rsxc new DIR`")
        }
    })
}
