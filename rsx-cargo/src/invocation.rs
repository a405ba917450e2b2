//! Turns the user's cargo arguments into a call that prints JSON, and notes what they asked for.

use std::env;
use std::ffi::OsString;
use std::process::Command;

use super::rendering::Rendering;
use rsx_build::console;
use rsx_build::report::Style;

/// The commands that run rustc and take `--message-format`, with cargo's own aliases.
const COMPILING: [&str; 14] =
    ["b", "bench", "build", "c", "check", "clippy", "d", "doc", "r", "run", "rustc", "rustdoc", "t", "test"];
/// The options that may precede the command and have a value in the next argument.
const WITH_VALUE: [&str; 4] = ["--color", "--config", "-C", "-Z"];

pub(super) struct Invocation {
    pub command: Command,
    /// `None` if there is nothing to map, and cargo just runs.
    pub format: Option<Format>,
}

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
        let has_toolchain = args.first().is_some_and(|it| it.as_encoded_bytes().starts_with(b"+"));
        let program = env::var_os("CARGO").filter(|_| !has_toolchain);
        let mut command = Command::new(program.unwrap_or_else(|| "cargo".into()));
        let (args, format) = match rewrite(args) {
            Some((rewritten, format)) => (rewritten, Some(format)),
            None => (args.to_vec(), None),
        };
        command.args(args);
        Self { command, format }
    }
}

fn rewrite(args: &[OsString]) -> Option<(Vec<OsString>, Format)> {
    let end = args.iter().position(|arg| arg == "--");
    let (own, forwarded) = args.split_at(end.unwrap_or(args.len()));
    let mut own = own.to_vec();
    let formats = take_option(&mut own, "--message-format")?;
    let color = take_option(&mut own, "--color")?.pop();
    let style = match color.or(env::var("CARGO_TERM_COLOR").ok()).as_deref() {
        Some("always") => Style::Colored,
        Some("never") => Style::Plain,
        None | Some("auto") => console::style(),
        Some(_) => return None,
    };
    let format = Format::parse(&formats.join(","), style)?;

    let mut asked = String::from("--message-format=json");
    if format.rendering.is_short {
        asked += ",json-diagnostic-short";
    }
    if format.rendering.style == Style::Colored {
        asked += ",json-diagnostic-rendered-ansi";
    }
    // Cargo cannot see the terminal through our pipe.
    let color = match style {
        Style::Colored => "--color=always",
        Style::Plain => "--color=never",
    };
    let after_command = compiling_command(&own)? + 1;
    own.splice(after_command..after_command, [asked.into(), color.into()]);
    own.extend_from_slice(forwarded);
    Some((own, format))
}

/// Removes each `name=value` and `name value`. `None` if a value is missing.
fn take_option(args: &mut Vec<OsString>, name: &str) -> Option<Vec<String>> {
    let mut values = Vec::new();
    let mut rest = std::mem::take(args).into_iter();
    while let Some(arg) = rest.next() {
        match arg.to_str().and_then(|arg| arg.strip_prefix(name)) {
            Some("") => values.push(rest.next()?.into_string().ok()?),
            Some(tail) if tail.starts_with('=') => values.push(tail[1..].to_owned()),
            _ => args.push(arg),
        }
    }
    Some(values)
}

fn compiling_command(args: &[OsString]) -> Option<usize> {
    let mut index = 0;
    loop {
        let arg = args.get(index)?.to_str()?;
        if !arg.starts_with(['-', '+']) {
            return COMPILING.contains(&arg).then_some(index);
        }
        index += 1 + usize::from(WITH_VALUE.contains(&arg));
    }
}

impl Format {
    /// `None` for a value that cargo should refuse in its own words.
    fn parse(values: &str, style_of_text: Style) -> Option<Self> {
        let (mut prints_json, mut renders, mut is_short) = (false, false, false);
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
