//! Compiles the views, the browser tests, and the manual's examples that need a framework.

use std::path::PathBuf;
use std::{env, fs, io};

const PAGE: &str = "../../docs/web.md";

fn main() -> io::Result<()> {
    rsxc::build("src/views");
    rsxc::build("tests/web/views");

    println!("cargo::rerun-if-changed={PAGE}");
    let page = fs::read_to_string(PAGE)?;
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets it"));
    for example in ["axum", "actix", "middleware"] {
        let mut blocks = page.split("```");
        let source =
            blocks.find_map(|block| block.strip_prefix(&format!("rsx,{example}"))).expect("the page has the example");
        let output = rsxc::compile(source, &rsxc::Options::new("web.rsx").included(true));
        assert_eq!(output.diagnostics, []);
        fs::write(out_dir.join(example).with_extension("rs"), output.code)?;
    }
    rsxc::Build::new("tests/browser").run().map_err(io::Error::other)
}
