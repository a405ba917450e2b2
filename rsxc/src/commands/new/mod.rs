//! `rsxc new`: starts a project, or writes one component.

mod component;
mod origin;
mod project;

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::ValueHint;
use rsx_build::{Error, paths};

use super::{finish, usage_error};
use origin::Origin;

#[derive(clap::Args)]
#[command(
    override_usage = "rsxc new [--git URL [--rev REV] | --path RSX] DIR\n       rsxc new --component NAME [prop:Type]…",
    after_help = "\
Examples:
  rsxc new site                  An axum project that depends on the rsx of this rsxc
  rsxc new site --path ../rsx    The same, with another checkout of rsx
  rsxc new --component UserCard name:String 'note:Option<&str>' children"
)]
pub(super) struct Args {
    /// The project's folder; or with --component, the props
    #[arg(value_name = "DIR", required_unless_present = "component", value_hint = ValueHint::DirPath)]
    words: Vec<String>,

    /// Write one component, in src/views if there is such a folder; NAME may start with folders
    #[arg(long, value_name = "NAME", conflicts_with_all = ["git", "path"])]
    component: Option<String>,

    /// Depend on rsx in this git repository
    #[arg(long, value_name = "URL", conflicts_with = "path")]
    git: Option<String>,

    /// The revision of that repository
    #[arg(long, value_name = "REV", requires = "git")]
    rev: Option<String>,

    /// Depend on the checkout of rsx in this folder
    #[arg(long, value_name = "RSX", value_hint = ValueHint::DirPath)]
    path: Option<PathBuf>,
}

pub(super) fn run(args: &Args) -> ExitCode {
    let result = match (&args.component, &args.words[..]) {
        (Some(name), props) => match component::Component::parse(name, props) {
            Ok(component) => component.create(),
            Err(message) => return usage_error(&message),
        },
        (None, [folder]) => origin(args).and_then(|origin| project::create(Path::new(folder), &origin)),
        (None, _) => return usage_error("give one folder; props go with `--component NAME`"),
    };
    finish(result)
}

fn origin(args: &Args) -> Result<Origin, Error> {
    match (&args.git, &args.path) {
        (Some(url), _) => Ok(Origin::Git { url: url.clone(), rev: args.rev.clone() }),
        (None, Some(path)) => Origin::checkout(path),
        (None, None) => Origin::of_this_program(),
    }
}

fn in_the_way(path: &Path) -> Error {
    Error::new(format!("`{}` exists, and is not overwritten", paths::show(path))).help("choose another name")
}

/// Writes nothing if any of the files exists.
fn write_new(files: &[(PathBuf, String)]) -> Result<(), Error> {
    for (path, _) in files {
        if path.symlink_metadata().is_ok() {
            return Err(in_the_way(path));
        }
        if let Some(file) = path.ancestors().skip(1).find(|ancestor| ancestor.is_file()) {
            return Err(in_the_way(file));
        }
    }
    for (path, text) in files {
        fs::create_dir_all(paths::folder_of(path))
            .and_then(|()| File::create_new(path)?.write_all(text.as_bytes()))
            .map_err(|error| Error::io("write", path, &error))?;
    }
    Ok(())
}
