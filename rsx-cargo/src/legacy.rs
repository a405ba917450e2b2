//! The untyped interface, for callers that do not use [`Messages`](crate::Messages) yet.
#![allow(missing_docs)]

use rsx_build::report::Source;
use serde_json::Value;

use crate::diagnostics::{self, Mapping};
use crate::{CompilerMessage, GeneratedFile, Rendering};

pub struct Mapper(diagnostics::Mapper);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mapped {
    Untouched,
    Moved,
    Repeat,
}

impl Mapper {
    pub fn new(rendering: Rendering) -> Self {
        Self(diagnostics::Mapper::new(rendering))
    }

    pub fn with_stand_ins(mut self, folder: std::path::PathBuf) -> Self {
        self.0.set_overlay(folder);
        self
    }

    pub fn map(&mut self, value: &mut Value) -> Mapped {
        let Ok(mut message) = serde_json::from_value::<CompilerMessage>(value.clone()) else {
            return Mapped::Untouched;
        };
        let mapping = self.0.map(&message.unit, &mut message.diagnostic);
        *value = serde_json::to_value(message).unwrap_or_default();
        match mapping {
            Mapping::Untouched => Mapped::Untouched,
            Mapping::Mapped => Mapped::Moved,
            Mapping::Repeat => Mapped::Repeat,
        }
    }

    pub fn take_notes(&mut self) -> Vec<String> {
        self.0.take_warnings()
    }
}

#[derive(Default)]
pub struct Files(Option<File>);

pub struct File {
    pub text: Source,
    pub origin: Option<GeneratedFile>,
}

impl Files {
    pub fn load(&mut self, name: &str) {
        self.0 = GeneratedFile::read(name.as_ref())
            .map(|file| File { text: Source::new(name.to_owned(), file.code.text().to_owned()), origin: Some(file) });
    }

    pub fn get(&self, _: &str) -> Option<&File> {
        self.0.as_ref()
    }
}
