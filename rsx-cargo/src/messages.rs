//! Reads the lines of JSON that cargo prints during a build.

use std::collections::HashSet;
use std::io::{self, BufRead, BufReader, Read};
use std::path::PathBuf;

use cargo_metadata::{Artifact, BuildFinished, BuildScript, PackageId};
use rsx_build::json::UnknownFields;
use serde::{Deserialize, Serialize};

use crate::diagnostics::{Mapper, Mapping};
use crate::{Diagnostic, Rendering};

const COMPILER_MESSAGE: &str = "compiler-message";

/// One line of cargo's standard output.
#[derive(Debug)]
pub enum Message {
    /// A diagnostic from rustc or clippy.
    Compiler(Box<CompilerMessage>),
    /// A crate was compiled, or was up to date.
    Artifact(Box<Artifact>),
    /// A build script ran, or did not need to.
    BuildScript(BuildScript),
    /// The build is over. Any further output is that of the program or the tests.
    Finished(BuildFinished),
    /// A message of another kind, or in a shape that this version cannot read.
    Other {
        /// Its `reason` field.
        reason: String,
        /// Its JSON.
        line: Vec<u8>,
    },
    /// A line that is not a message, such as the output of a procedural macro.
    Text,
}

/// A diagnostic, with the crate that it is about. It serializes to cargo's JSON with no field lost.
#[derive(Debug, Serialize, Deserialize)]
pub struct CompilerMessage {
    reason: String,
    /// The diagnostic. If it is mapped, so is its `rendered` text.
    #[serde(rename = "message")]
    pub diagnostic: Diagnostic,
    /// Whether it pointed into generated code, and now points into the source. Otherwise it is as cargo gave it.
    #[serde(skip)]
    pub is_mapped: bool,
    /// Whether an earlier message had the same text, as when two targets share a file. Cargo shows such text once.
    #[serde(skip)]
    pub is_duplicate: bool,
    /// Warnings for the user about generated files that cannot be mapped. Each comes once in a build.
    #[serde(skip)]
    pub warnings: Vec<String>,
    #[serde(flatten)]
    pub(crate) unit: Unit,
    #[serde(flatten)]
    unknown: UnknownFields,
}

/// The fields by which cargo's messages name a crate.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Unit {
    package_id: PackageId,
    pub manifest_path: PathBuf,
    /// It stays JSON because it is only compared and passed on.
    pub target: serde_json::Value,
}

impl CompilerMessage {
    pub(crate) fn new(unit: Unit, diagnostic: Diagnostic) -> Self {
        Self {
            reason: COMPILER_MESSAGE.to_owned(),
            diagnostic,
            is_mapped: false,
            is_duplicate: false,
            warnings: Vec::new(),
            unit,
            unknown: UnknownFields::new(),
        }
    }

    /// The diagnostic as text for a terminal.
    pub fn rendered(&self) -> &str {
        self.diagnostic.rendered.as_deref().unwrap_or_default()
    }
}

/// The messages of one build, read as they come. They end when cargo exits or is killed.
///
/// A mistake that rustc finds in several generated copies of the same source text comes only once.
pub struct Messages<R> {
    lines: io::Split<BufReader<R>>,
    decoder: Decoder,
}

impl<R: Read> Messages<R> {
    /// Reads cargo's standard output. Mapped diagnostics are drawn as `rendering` says.
    pub fn new(output: R, rendering: Rendering) -> Self {
        Self { lines: BufReader::new(output).split(b'\n'), decoder: Decoder::new(rendering) }
    }

    /// Says that rustc was given the files under `folder` in place of the same paths under the workspace's root.
    pub fn with_overlay(mut self, folder: PathBuf) -> Self {
        self.decoder.mapper.set_overlay(folder);
        self
    }
}

impl<R: Read> Iterator for Messages<R> {
    type Item = io::Result<Message>;

    fn next(&mut self) -> Option<Self::Item> {
        self.lines.find_map(|line| line.map(|line| self.decoder.decode(&line)).transpose())
    }
}

/// Turns the lines of one build into messages.
pub(crate) struct Decoder {
    mapper: Mapper,
    rendered_texts: HashSet<String>,
}

#[derive(Deserialize)]
struct Header {
    reason: String,
}

impl Decoder {
    pub fn new(rendering: Rendering) -> Self {
        Self { mapper: Mapper::new(rendering), rendered_texts: HashSet::new() }
    }

    /// Returns `None` for a diagnostic that repeats a mistake.
    pub fn decode(&mut self, line: &[u8]) -> Option<Message> {
        // Serde would also read a `Header` from an array such as `["text"]`.
        if !line.starts_with(b"{") {
            return Some(Message::Text);
        }
        let Ok(Header { reason }) = serde_json::from_slice(line) else {
            return Some(Message::Text);
        };
        let message = match reason.as_str() {
            COMPILER_MESSAGE => match serde_json::from_slice(line) {
                Ok(message) => return self.map(message).map(Message::Compiler),
                // An error that cannot be read must still be shown.
                Err(_) => Some(Message::Text),
            },
            "compiler-artifact" => serde_json::from_slice(line).ok().map(Message::Artifact),
            "build-script-executed" => serde_json::from_slice(line).ok().map(Message::BuildScript),
            "build-finished" => serde_json::from_slice(line).ok().map(Message::Finished),
            _ => None,
        };
        if let Some(Message::Artifact(artifact)) = &message {
            self.mapper.add_artifact(artifact);
        }
        Some(message.unwrap_or_else(|| Message::Other { reason, line: line.to_vec() }))
    }

    fn map(&mut self, mut message: Box<CompilerMessage>) -> Option<Box<CompilerMessage>> {
        message.is_mapped = match self.mapper.map(&message.unit, &mut message.diagnostic) {
            Mapping::Untouched => false,
            Mapping::Mapped => true,
            Mapping::Repeat => return None,
        };
        message.is_duplicate = !self.rendered_texts.insert(message.rendered().to_owned());
        message.warnings = self.mapper.take_warnings();
        Some(message)
    }
}
