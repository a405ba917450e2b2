//! `rsxc fmt` beside one rustfmt process on as many bytes of plain Rust, which are this repository's own.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use crate::measure::{measure, median};
use crate::{remove, repository, rsxc, sample, scratch, write};

const FILES: usize = 500;
const FILES_IN_A_FOLDER: usize = 10;
const ROUNDS: usize = 5;

type Files = Vec<(PathBuf, String)>;

pub fn run() -> io::Result<()> {
    let root = scratch("formatting");
    remove(&root)?;
    let screen = |number| sample(include_str!("../samples/screen.rsx.txt"), number, 0);
    let screens = Files::from_iter((0..FILES).map(|number| (path(&root, number, "rsx"), screen(number))));
    let plain = plain_rust(&root, screens.iter().map(|(_, text)| text.len()).sum())?;

    let mut ours = Command::new(rsxc()?);
    ours.arg("fmt").arg(root.join("rsx"));
    let mut theirs = Command::new("rustfmt");
    theirs.args(["--edition", "2024"]).args(plain.iter().map(|(path, _)| path));
    let mut programs = [(ours, screens), (theirs, plain)];

    println!("| {FILES} files | rsxc fmt | rustfmt | Ratio | Ratio of CPU time |\n|---|--:|--:|--:|--:|");
    // The second row finds the files as the first has left them.
    for (name, untidies) in [("with no indentation", true), ("formatted already", false)] {
        let mut costs = [Vec::new(), Vec::new()];
        for _ in 0..ROUNDS {
            for ((command, files), costs) in programs.iter_mut().zip(&mut costs) {
                if untidies {
                    files.iter().try_for_each(|(path, text)| write(path, &without_indentation(text)))?;
                }
                costs.push(measure(command)?);
            }
        }
        let [ours, theirs] = costs.map(|costs| median(&costs));
        let (ratio, cpu_ratio) = (ours.seconds / theirs.seconds, ours.cpu_seconds / theirs.cpu_seconds);
        println!("| {name} | {:.2} s | {:.2} s | {ratio:.2} | {cpu_ratio:.2} |", ours.seconds, theirs.seconds);
    }
    Ok(())
}

fn path(root: &Path, number: usize, extension: &str) -> PathBuf {
    root.join(format!("{extension}/part{}/file{number}.{extension}", number / FILES_IN_A_FOLDER))
}

fn without_indentation(text: &str) -> String {
    text.lines().flat_map(|line| [line.trim_start(), "\n"]).collect()
}

/// Files under `root` that have at least this many `bytes` together.
fn plain_rust(root: &Path, bytes: usize) -> io::Result<Files> {
    let mut texts = Vec::new();
    for folder in ["rsx-analysis", "rsx-codegen", "rsx-parser", "rsx-runtime"] {
        add_leaf_modules(&repository().join(folder).join("src"), &mut texts)?;
    }
    texts.sort();
    let (mut files, mut total) = (Files::new(), 0);
    while total < bytes {
        let text = &texts[files.len() % texts.len()];
        total += text.len();
        files.push((path(root, files.len(), "rs"), text.clone()));
    }
    Ok(files)
}

/// The other files declare modules, which rustfmt would look for.
fn add_leaf_modules(folder: &Path, texts: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            add_leaf_modules(&path, texts)?;
        } else if path.extension().is_some_and(|extension| extension == "rs")
            && !["mod.rs", "lib.rs"].iter().any(|name| path.ends_with(name))
        {
            texts.push(fs::read_to_string(path)?);
        }
    }
    Ok(())
}
