//! `rsxc build` beside esbuild, on the same components in rsx and in JSX. Every round starts with no output.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use crate::measure::{measure, median};
use crate::{remove, rsxc, sample, scratch, write};

const FILES: usize = 2_000;
const FILES_IN_A_FOLDER: usize = 50;
const ROUNDS: usize = 7;

pub fn run() -> io::Result<()> {
    let root = scratch("trees");
    create_sources(&root)?;
    let programs = [
        (rsxc()?, vec!["build", "rsx", "--out-dir", "out"]),
        (esbuild()?, vec!["jsx/**/*.jsx", "--outdir=out", "--log-level=error"]),
    ];
    let mut costs = [Vec::new(), Vec::new()];
    for _ in 0..ROUNDS {
        for ((program, arguments), costs) in programs.iter().zip(&mut costs) {
            remove(&root.join("out"))?;
            costs.push(measure(Command::new(program).args(arguments).current_dir(&root))?);
            assert_eq!(count_files(&root.join("out"))?, FILES, "{} left files out", program.display());
        }
    }
    let costs = costs.map(|costs| median(&costs));
    println!("| {FILES} files | rsxc | esbuild | Ratio |\n|---|--:|--:|--:|");
    for (name, unit, [ours, theirs]) in [
        ("time", "s", costs.map(|cost| cost.seconds)),
        ("CPU time", "s", costs.map(|cost| cost.cpu_seconds)),
        ("memory", "MiB", costs.map(|cost| cost.peak_mebibytes)),
    ] {
        println!("| {name} | {ours:.2} {unit} | {theirs:.2} {unit} | {:.2} |", ours / theirs);
    }
    Ok(())
}

/// Each file is one screen of an app, made of ten components.
fn create_sources(root: &Path) -> io::Result<()> {
    remove(root)?;
    let samples =
        [("rsx", include_str!("../samples/screen.rsx.txt")), ("jsx", include_str!("../samples/screen.jsx.txt"))];
    for number in 0..FILES {
        for (language, text) in samples {
            let path = format!("{language}/part{}/screen{number}.{language}", number / FILES_IN_A_FOLDER);
            write(&root.join(path), &sample(text, number, 0))?;
        }
    }
    Ok(())
}

/// The native program, without the Node.js script that npm puts in front of it.
fn esbuild() -> io::Result<PathBuf> {
    let folder = scratch("esbuild");
    write(&folder.join("package.json"), "{}")?;
    measure(Command::new("npm").args(["install", "--silent", "esbuild"]).current_dir(&folder))?;
    let platform = fs::read_dir(folder.join("node_modules/@esbuild"))?.next();
    Ok(platform.ok_or_else(|| io::Error::other("npm has no esbuild for this platform"))??.path().join("bin/esbuild"))
}

fn count_files(folder: &Path) -> io::Result<usize> {
    fs::read_dir(folder)?.try_fold(0, |count, entry| {
        let path = entry?.path();
        Ok(count + if path.is_dir() { count_files(&path)? } else { 1 })
    })
}
