//! Turns the user's cargo arguments into a call that prints JSON, and notes what they asked for.

use std::env;
use std::ffi::OsString;
use std::process::Command;

use rsx_build::console;
use rsx_build::report::Style;

use crate::{Rendering, take_option};

/// The commands that run rustc and take `--message-format`, with cargo's own aliases.
const COMPILING: [&str; 14] =
    ["b", "bench", "build", "c", "check", "clippy", "d", "doc", "r", "run", "rustc", "rustdoc", "t", "test"];
/// The options that may precede the command and have a value in the next argument.
const WITH_VALUE: [&str; 4] = ["--color", "--config", "-C", "-Z"];

pub(super) struct Invocation {
    pub command: Command,
    /// It is `None` if the command prints no diagnostics, and then cargo just runs.
    pub format: Option<Format>,
}

/// The output that the user asked for.
#[derive(Clone, Copy)]
pub(super) struct Format {
    /// Cargo's JSON goes to standard output.
    pub prints_json: bool,
    /// Diagnostics go to standard error as text, instead of into the JSON.
    pub prints_text: bool,
    pub rendering: Rendering,
}

impl Invocation {
    pub fn new(args: &[OsString]) -> Self {
        // Only rustup's cargo, the one on `PATH`, knows `+toolchain`.
        let has_toolchain = args.first().is_some_and(|first| first.as_encoded_bytes().starts_with(b"+"));
        let mut command = if has_toolchain { Command::new("cargo") } else { crate::command() };
        let (args, format) = match rewrite(args) {
            Some((rewritten, format)) => (rewritten, Some(format)),
            None => (args.to_vec(), None),
        };
        command.args(args);
        Self { command, format }
    }
}

/// Returns `None` if cargo should get the arguments as they are, which includes those that it will refuse.
fn rewrite(args: &[OsString]) -> Option<(Vec<OsString>, Format)> {
    let mut args = args.to_vec();
    let formats = take_all(&mut args, "--message-format");
    let color = take_all(&mut args, "--color").pop();
    let style = match color.or(env::var("CARGO_TERM_COLOR").ok()).as_deref() {
        Some("always") => Style::Colored,
        Some("never") => Style::Plain,
        None | Some("auto") => console::style(),
        Some(_) => return None,
    };
    let format = Format::parse(&formats.join(","), style)?;

    // Cargo cannot see the terminal through our pipe.
    let color = match style {
        Style::Colored => "--color=always",
        Style::Plain => "--color=never",
    };
    let after_command = compiling_command(&args)? + 1;
    args.splice(after_command..after_command, [format.rendering.message_format().into(), color.into()]);
    Some((args, format))
}

fn take_all(args: &mut Vec<OsString>, name: &str) -> Vec<String> {
    let values = std::iter::from_fn(|| take_option(args, name));
    values.map(|value| value.to_string_lossy().into_owned()).collect()
}

/// The index of cargo's command, if it is one that runs rustc.
fn compiling_command(args: &[OsString]) -> Option<usize> {
    let mut index = 0;
    loop {
        let arg = args.get(index)?.to_str()?;
        if COMPILING.contains(&arg) {
            return Some(index);
        }
        if arg == "--" || !arg.starts_with(['-', '+']) {
            return None;
        }
        index += if WITH_VALUE.contains(&arg) { 2 } else { 1 };
    }
}

impl Format {
    /// Returns `None` for a value that cargo should refuse in its own words.
    fn parse(values: &str, style_of_text: Style) -> Option<Self> {
        let mut prints_json = false;
        let mut renders = false;
        let mut is_short = false;
        let mut style = Style::Plain;
        for value in values.to_ascii_lowercase().split_terminator(',') {
            prints_json |= value.starts_with("json");
            match value {
                "human" | "json" => {}
                "short" | "json-diagnostic-short" => is_short = true,
                "json-diagnostic-rendered-ansi" => style = Style::Colored,
                "json-render-diagnostics" => renders = true,
                _ => return None,
            }
        }
        let prints_text = renders || !prints_json;
        let style = if prints_text { style_of_text } else { style };
        Some(Self { prints_json, prints_text, rendering: Rendering { style, is_short } })
    }
}
