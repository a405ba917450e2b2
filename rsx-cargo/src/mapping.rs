//! Moves the places in one of cargo's JSON messages from generated code to its source.

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;

use serde_json::Value;

use super::files::{Files, Origin};
use super::rendering::{self, Rendering};
use super::wording;
use rsx_build::json;
use rsx_build::report::Source;

/// Maps the messages of one run of cargo.
pub struct Mapper {
    files: Files,
    rendering: Rendering,
    /// Each mapped message with its place.
    placed: HashSet<String>,
    /// Each message that pointed at the user's own text, without its place.
    exact: HashSet<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mapped {
    /// It does not touch generated code, and is unchanged.
    Untouched,
    Moved,
    /// It was said before. A component's signature is copied into its builder, so rustc finds a
    /// mistake there several times.
    Repeat,
}

impl Mapper {
    pub fn new(rendering: Rendering) -> Self {
        Self { files: Files::default(), rendering, placed: HashSet::new(), exact: HashSet::new() }
    }

    /// Reads a file from `folder` if it is there: rustc was given that one in the place of the workspace's.
    pub fn with_stand_ins(mut self, folder: std::path::PathBuf) -> Self {
        self.files.stand_ins = Some(folder);
        self
    }

    /// Rewrites a `compiler-message`, its `rendered` text too.
    pub fn map(&mut self, message: &mut Value) -> Mapped {
        let manifest = message["manifest_path"].as_str().unwrap_or("Cargo.toml");
        self.files.set_package(Path::new(manifest));
        let target = message["target"].to_string();
        let Some(diagnostic) = message.get_mut("message") else {
            return Mapped::Untouched;
        };
        if !self.load_files(diagnostic) {
            return Mapped::Untouched;
        }
        let place = self.locate(primary_span(diagnostic));
        let is_exact = place.is_none_or(|(origin, at)| origin.map.exact_source_range(at).is_some());
        self.map_diagnostic(diagnostic);
        wording::reword(diagnostic, &self.files);

        let span = primary_span(diagnostic);
        let (title, label, file) = (&diagnostic["message"], &span["label"], &span["file_name"]);
        let said = format!("{target}{title}{label}{file}");
        let is_new = self.placed.insert(format!("{said}{}", span["byte_start"]));
        if !is_new || (!is_exact && self.exact.contains(&said)) {
            return Mapped::Repeat;
        }
        self.exact.extend(is_exact.then_some(said));
        diagnostic["rendered"] = rendering::render(diagnostic, &self.files, self.rendering).into();
        Mapped::Moved
    }

    /// Warnings about generated files that could not be mapped, each given once.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.files.notes)
    }

    /// Loads each file that `value` names, and returns whether any is generated.
    fn load_files(&mut self, value: &Value) -> bool {
        let mut is_generated = false;
        if let Some(name) = value["file_name"].as_str() {
            self.files.load(name);
            is_generated = self.files.get(name).is_some_and(|it| it.origin.is_some());
        }
        let fields = value.as_object().into_iter().flat_map(|it| it.values());
        for inner in fields.chain(value.as_array().into_iter().flatten()) {
            is_generated |= self.load_files(inner);
        }
        is_generated
    }

    fn map_diagnostic(&self, diagnostic: &mut Value) {
        self.map_text(&mut diagnostic["message"]);
        if let Some(spans) = diagnostic["spans"].as_array_mut() {
            spans.iter_mut().for_each(|span| self.map_span(span));
            remove_repeats(spans);
        }
        if let Some(children) = diagnostic["children"].as_array_mut() {
            children.retain_mut(|child| self.keep_child(child));
            children.iter_mut().for_each(|it| self.map_diagnostic(it));
            remove_repeats(children);
        }
    }

    /// A suggestion to edit text that the user did not write cannot be applied to the source.
    fn keep_child(&self, child: &mut Value) -> bool {
        let spans = child["spans"].as_array().map_or(&[][..], Vec::as_slice);
        let edits_scaffolding = |span: &Value| {
            let place = self.locate(span);
            span["suggested_replacement"].is_string()
                && place.is_some_and(|(origin, at)| origin.map.exact_source_range(at).is_none())
        };
        !spans.iter().any(edits_scaffolding)
    }

    fn map_span(&self, span: &mut Value) {
        while is_from_generated_macro(span) {
            let mut expansion = span["expansion"].take();
            if self.locate(span).is_none() {
                let mut call = expansion["span"].take();
                call["is_primary"] = span["is_primary"].take();
                call["label"] = span["label"].take();
                *span = call;
            }
        }
        if let Some(expansion) = span.get_mut("expansion").filter(|it| it.is_object()) {
            self.map_span(&mut expansion["span"]);
            self.map_span(&mut expansion["def_site_span"]);
        }
        if let Some(label) = span.get_mut("label") {
            self.map_text(label);
        }
        if let Some((origin, range)) = self.locate(span)
            && let Some(range) =
                (origin.map.exact_source_range(range.clone())).or_else(|| origin.map.to_source_range(range))
        {
            json::set_place(span, &origin.source, &origin.source.clamp(range));
        }
    }

    /// The range in the generated code, if the span is in some.
    fn locate(&self, span: &Value) -> Option<(&Origin, Range<usize>)> {
        let file = self.files.get(span["file_name"].as_str()?)?;
        let offset = |line: &str, column: &str| code_offset(&file.text, span[line].as_u64()?, span[column].as_u64()?);
        let range = offset("line_start", "column_start")?..offset("line_end", "column_end")?;
        Some((file.origin.as_ref()?, range))
    }

    /// Types such as `{closure@card.rs:3:90: 3:93}` carry a place in their name.
    fn map_text(&self, text: &mut Value) {
        let Value::String(text) = text else { return };
        for (code, origin) in self.files.generated() {
            // In a long message rustc gives only the last part of the path.
            let file_name = code.name().rsplit(['/', '\\']).next().unwrap_or_default();
            let namesakes = self.files.generated().filter(|(it, _)| Path::new(it.name()).ends_with(file_name));
            if namesakes.count() == 1 {
                *text = text.replace(&format!("@{file_name}:"), &format!("@{}:", code.name()));
            }
            let mut pieces = text.split(code.name());
            let mut mapped = pieces.next().unwrap_or_default().to_owned();
            for piece in pieces {
                let end = piece.find(|c| !matches!(c, '0'..='9' | ':' | ' '));
                let numbers = piece[..end.unwrap_or(piece.len())].trim_end_matches([':', ' ']);
                match map_position(numbers, code, origin) {
                    Some(place) => mapped.extend([&place, &piece[numbers.len()..]]),
                    None => mapped.extend([code.name(), piece]),
                }
            }
            *text = mapped;
        }
    }
}

fn primary_span(diagnostic: &Value) -> &Value {
    let mut spans = diagnostic["spans"].as_array().into_iter().flatten();
    spans.find(|it| it["is_primary"] == true).unwrap_or(&Value::Null)
}

fn is_from_generated_macro(span: &Value) -> bool {
    let name = span["expansion"]["macro_decl_name"].as_str();
    name.is_some_and(wording::is_internal)
}

/// Turns `:line:column…` in the code into `path:line:column` in the source.
fn map_position(numbers: &str, code: &Source, origin: &Origin) -> Option<String> {
    let mut numbers = numbers.strip_prefix(':')?.split(':').map(str::parse);
    let offset = code_offset(code, numbers.next()?.ok()?, numbers.next()?.ok()?)?;
    let offset = origin.map.to_source(offset)?;
    let (line, column) = (origin.source).position(origin.source.clamp(offset..offset).start);
    Some(format!("{}:{line}:{column}", origin.source.name()))
}

/// The offset in the code as rsxc wrote it, with LF, even if git has since given it CRLF.
fn code_offset(code: &Source, line: u64, column: u64) -> Option<usize> {
    let line = usize::try_from(line).ok()?.checked_sub(1)?;
    let range = code.line_range(line);
    let added_returns = line * usize::from(code.text()[..range.start].ends_with("\r\n"));
    let mut characters = code.text()[range.clone()].char_indices();
    let character = characters.nth(usize::try_from(column).ok()?.checked_sub(1)?);
    let offset = character.map_or(range.end, |(at, _)| range.start + at);
    offset.checked_sub(added_returns)
}

fn remove_repeats(values: &mut Vec<Value>) {
    let mut seen = HashSet::new();
    values.retain(|value| seen.insert(value.clone()));
}
