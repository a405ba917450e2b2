//! `rsxc build` beside esbuild, on the same components in rsx and in JSX. Every round starts with no output.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use crate::measure::{measure, median};
use crate::{remove, repository, sample, scratch, write};

const ROUNDS: usize = 7;
const FILES_IN_A_FOLDER: usize = 50;

pub fn run() -> io::Result<()> {
    let (rsxc, esbuild) = (rsxc()?, esbuild()?);
    println!("| Files | rsxc | esbuild | Ratio | rsxc's memory | esbuild's | Ratio |\n|---|---|---|---|---|---|---|");
    for count in [2_000, 20_000] {
        let root = scratch("trees");
        remove(&root)?;
        for number in 0..count {
            let name = format!("part{}/panel{number}", number / FILES_IN_A_FOLDER);
            write(
                &root.join(format!("rsx/{name}.rsx")),
                &sample(include_str!("../samples/component.rsx.txt"), number, 0),
            )?;
            write(
                &root.join(format!("jsx/{name}.jsx")),
                &sample(include_str!("../samples/component.jsx.txt"), number, 0),
            )?;
        }
        let programs = [
            (&rsxc, vec!["build", "rsx", "--out-dir", "out"]),
            (&esbuild, vec!["jsx/**/*.jsx", "--outdir=out", "--log-level=error"]),
        ];
        let mut costs = [Vec::new(), Vec::new()];
        for _ in 0..ROUNDS {
            for ((program, arguments), costs) in programs.iter().zip(&mut costs) {
                remove(&root.join("out"))?;
                costs.push(measure(Command::new(program).args(arguments).current_dir(&root))?);
                assert_eq!(count_files(&root.join("out"))?, count, "{} left files out", program.display());
            }
        }
        let [ours, theirs] = costs.map(|costs| median(&costs));
        println!(
            "| {count} | {:.3} s | {:.3} s | {:.2} | {:.1} MiB | {:.1} MiB | {:.2} |",
            ours.seconds,
            theirs.seconds,
            ours.seconds / theirs.seconds,
            ours.peak_mebibytes,
            theirs.peak_mebibytes,
            ours.peak_mebibytes / theirs.peak_mebibytes,
        );
    }
    Ok(())
}

/// As `cargo install` builds it.
fn rsxc() -> io::Result<PathBuf> {
    let arguments = ["build", "--quiet", "--release", "-p", "rsxc", "--target-dir", "target"];
    measure(Command::new(env!("CARGO")).args(arguments).current_dir(repository()))?;
    Ok(repository().join("target/release/rsxc"))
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
