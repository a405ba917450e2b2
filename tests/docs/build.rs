//! Writes each `rust` block as a module that is named after its page and line, for `rust_blocks.rs` to include.

#[expect(dead_code, reason = "the `fixtures` test reads the other fields")]
mod markdown;

use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    // Some blocks call `include_modules!` with this folder.
    rsxc::build("src/views");

    for path in ["README.md", "docs", "examples"] {
        println!("cargo::rerun-if-changed=../../{path}");
    }
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let mut modules = String::new();
    for block in markdown::all_blocks(Path::new("../..")) {
        if block.language != "rust" || block.file().is_some() {
            continue;
        }
        let page = block.page.to_string_lossy().to_lowercase().replace(|c: char| !c.is_alphanumeric(), "_");
        let name = format!("{page}_{}", block.line);
        let path = out_dir.join(&name).with_extension("rs");
        // The blank lines give rustc's messages the page's line numbers.
        fs::write(&path, format!("{}{}\nuse crate::given::*;\n", "\n".repeat(block.line), block.text)).unwrap();
        modules += &format!("#[path = {path:?}] mod {name};\n");
    }
    assert!(!modules.is_empty(), "no `rust` block was found");
    fs::write(out_dir.join("blocks.rs"), modules).unwrap();
}
