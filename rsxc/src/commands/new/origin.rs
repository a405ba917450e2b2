//! Where a new project gets rsx from.

use std::path::{Path, PathBuf};
use std::{env, fs};

use rsx_build::{Error, paths};
use serde_json::json;

#[derive(Debug, PartialEq)]
pub(super) enum Origin {
    Checkout(PathBuf),
    Git { url: String, rev: Option<String> },
}

impl Origin {
    pub fn checkout(folder: &Path) -> Result<Self, Error> {
        let has = |package| folder.join(package).join("Cargo.toml").is_file();
        if has("rsx-runtime") && has("rsxc") {
            return Ok(Self::Checkout(paths::resolve(folder)));
        }
        Err(Error::new(format!("`{}` is not a checkout of rsx", paths::show(folder)))
            .help("name the folder that holds `rsx-runtime` and `rsxc`"))
    }

    pub fn of_this_program() -> Result<Self, Error> {
        let root = paths::folder_of(Path::new(env!("CARGO_MANIFEST_DIR")));
        let program = paths::resolve(&env::current_exe().unwrap_or_default());
        Self::find(root, &program).ok_or_else(|| {
            Error::new("cannot tell where the rsx that this rsxc was built from is")
                .help("name it with `--git URL` or `--path DIR`")
        })
    }

    /// `root` is the folder that `program` was compiled in.
    fn find(root: &Path, program: &Path) -> Option<Self> {
        // `cargo install --git` builds in `git/checkouts/REPOSITORY/REVISION`, which cargo may delete at any time.
        if !root.ancestors().nth(2).is_some_and(|ancestor| ancestor.ends_with("git/checkouts")) {
            return Self::checkout(root).ok();
        }
        let short_rev = root.file_name()?.to_str()?;
        let (url, rev) =
            installed_from(program, short_rev).or_else(|| Some((fetched_from(root)?, short_rev.to_owned())))?;
        Some(Self::Git { url, rev: Some(rev) })
    }

    /// The keys of a dependency on `package`.
    pub fn keys(&self, package: &str) -> String {
        // JSON's strings are TOML's too.
        match self {
            Self::Checkout(root) => {
                format!("path = {}", json!(root.join(package).to_string_lossy()))
            }
            Self::Git { url, rev: None } => format!("git = {}", json!(url)),
            Self::Git { url, rev } => format!("git = {}, rev = {}", json!(url), json!(rev)),
        }
    }
}

/// Reads the URL and the revision from cargo's list of installed programs, which has a line
/// `"rsxc VERSION (git+URL?QUERY#REVISION)" = …`.
fn installed_from(program: &Path, short_rev: &str) -> Option<(String, String)> {
    let list = fs::read_to_string(program.ancestors().nth(2)?.join(".crates.toml")).ok()?;
    let entry = list.lines().find(|line| line.starts_with("\"rsxc "))?;
    let (source, _) = entry.split_once("(git+")?.1.split_once(")\"")?;
    let (url, rev) = source.rsplit_once('#')?;
    let url = url.split('?').next()?;
    if rev.starts_with(short_rev) { Some((url.to_owned(), rev.to_owned())) } else { None }
}

/// Finds the URL for a program that was moved. Each line of `FETCH_HEAD` in cargo's copy of the repository ends in it.
fn fetched_from(root: &Path) -> Option<String> {
    let repository = root.parent()?.file_name()?;
    let git = root.ancestors().nth(3)?;
    let heads = fs::read_to_string(git.join("db").join(repository).join("FETCH_HEAD")).ok()?;
    let url = heads.lines().next()?.split_ascii_whitespace().next_back()?;
    if url.contains("://") { Some(url.to_owned()) } else { None }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_program_from_git_names_the_url_and_never_cargo_s_checkout() {
        let home = tempfile::tempdir().unwrap();
        let write =
            |name: &str, text: &str| rsx_build::output::write(&home.path().join(name), text.as_bytes()).unwrap();
        let root = home.path().join("git/checkouts/rsx-01/abc1234");
        let find = || Origin::find(&root, &home.path().join("bin/rsxc")).map(|origin| origin.keys("rsxc"));
        write("git/checkouts/rsx-01/abc1234/rsxc/Cargo.toml", "");
        write("git/checkouts/rsx-01/abc1234/rsx-runtime/Cargo.toml", "");
        assert_eq!(find(), None);

        write("git/db/rsx-01/FETCH_HEAD", "abc1234ff\t\tbranch 'main' of https://example.com/rsx\n");
        assert_eq!(find().unwrap(), r#"git = "https://example.com/rsx", rev = "abc1234""#);

        write(
            ".crates.toml",
            "[v1]\n\"rsxc 0.2.0 (git+https://example.com/rsx.git?branch=b#abc1234ff)\" = [\"rsxc\"]\n",
        );
        assert_eq!(find().unwrap(), r#"git = "https://example.com/rsx.git", rev = "abc1234ff""#);
    }
}
