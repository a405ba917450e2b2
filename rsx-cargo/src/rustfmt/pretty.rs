//! `--pretty`: generated code laid out by rustfmt, which keeps the comments.

use rsx_build::{Error, output};
use tempfile::NamedTempFile;

use crate::rustfmt::macro_lines;
use crate::rustfmt::process::{self, Failure};

/// Rustfmt leaves a whole statement alone if one literal in it cannot fit, and markup is long. So lines have no
/// limit, and the widths that rustfmt would derive from that limit are set to their usual values.
const CONFIG: &str = "newline_style=Unix,max_width=100000000,fn_call_width=60,chain_width=60,\
    array_width=60,attr_fn_like_width=70,struct_lit_width=18,struct_variant_width=35,\
    single_line_if_else_max_width=50,single_line_let_else_max_width=50";

/// Lays out the generated `code` of the source called `name`.
pub fn pretty(code: &str, name: &str) -> Result<String, Error> {
    let (header, body) = output::split_header(code).unwrap_or(("", code));
    // With an empty configuration, the bytes do not depend on the folder of the call. Windows has no `/dev/null`.
    let no_config = NamedTempFile::new()
        .map_err(|error| Error::io("create a file in", &std::env::temp_dir(), &error))?
        .into_temp_path();
    let mut reason = String::new();
    // Code that names something `gen` parses only in the older edition.
    for edition in ["2024", "2021"] {
        let mut command = process::command();
        command.args(["--edition", edition, "--config", CONFIG, "--config-path"]).arg(&no_config);
        match process::run(&mut command, body) {
            Ok(formatted) => return Ok(format!("{header}\n{}", macro_lines::break_up(&formatted).trim_start())),
            Err(Failure::Refused(stderr)) => reason = stderr.lines().next().unwrap_or_default().to_owned(),
            Err(Failure::Io(error)) => {
                return Err(Error::new(format!("`--pretty` cannot run rustfmt: {error}")).help(process::HOW_TO_INSTALL));
            }
        }
    }
    Err(Error::new(format!("rustfmt cannot format the code of `{name}`: {reason}"))
        .help("build without `--pretty`, and rustc will show the place"))
}
