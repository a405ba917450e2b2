//! A Rust file as rust-analyzer sees it, and the way back to the file that the user wrote.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rsx_codegen::{Options, SourceMap};

use super::super::markup::prop_name;
use super::super::text::{Encoding, Text};
use super::super::uri;
use super::mounts::Edit;
use rsx_build::build_script::declarations::declare;
use rsx_build::build_script::modules::Module;
use rsx_build::paths;
use rsx_cargo as cargo;

/// How the builder's method for a `With…` tag starts.
pub(super) const SLOT_METHOD: &str = "slot_";

/// How to make a shadow.
#[derive(Clone, PartialEq)]
pub(super) enum Recipe {
    /// Compile a source as `rsxc build` does.
    Beside(PathBuf),
    /// Compile a module as a build script does. A folder may have no source of its own.
    InTree { name: String, module: Module, namespace: Option<String>, is_included: bool },
    /// Change a Rust file.
    Edited(PathBuf, Vec<Edit>),
}

impl Recipe {
    pub fn source(&self) -> Option<&Path> {
        match self {
            Self::Beside(source) | Self::Edited(source, _) => Some(source),
            Self::InTree { module, .. } => module.source.as_deref(),
        }
    }
}

enum Map {
    Compiled(SourceMap),
    Edited(Vec<Edit>),
}

pub(super) struct Shadow {
    /// Its positions are in UTF-16, which is what rust-analyzer is told.
    pub code: Text,
    /// Empty if no file stands behind it.
    pub source: PathBuf,
    pub text: Arc<Text>,
    pub errors: usize,
    map: Map,
}

impl Shadow {
    /// `text` is that of the recipe's source.
    pub fn new(recipe: &Recipe, text: Arc<Text>) -> Self {
        let source = recipe.source().unwrap_or(Path::new(""));
        let compile = |options: Options| rsx_codegen::compile(text.as_str(), &options);
        let (code, map, diagnostics) = match recipe {
            Recipe::Edited(_, edits) => {
                let mut code = text.as_str().to_owned();
                for edit in edits.iter().rev() {
                    code.replace_range(edit.range.clone(), &edit.text);
                }
                (code, Map::Edited(edits.clone()), Vec::new())
            }
            Recipe::Beside(_) => {
                let output = compile(Options::new(source));
                (output.code, Map::Compiled(output.source_map), output.diagnostics)
            }
            Recipe::InTree { name, module, namespace, is_included } => {
                let options = Options::new(source).included(*is_included);
                let options = options.include_base(uri::plain(paths::folder_of(source)));
                let output = compile(namespace.iter().fold(options, Options::namespace));
                let children = declare(name, module, &output.code);
                (output.code + &children, Map::Compiled(output.source_map), output.diagnostics)
            }
        };
        Self {
            code: Text::new(code, Encoding::Utf16),
            source: source.to_owned(),
            text,
            errors: diagnostics.iter().filter(|it| it.is_error()).count(),
            map,
        }
    }

    /// Generated code on disk, such as a dependency's.
    pub fn of_generated_file(path: &Path, encoding: Encoding) -> Option<Self> {
        let (mut files, name) = (cargo::Files::default(), path.to_str()?);
        files.load(name);
        let file = files.get(name)?;
        let origin = file.origin.as_ref()?;
        Some(Self {
            code: Text::new(file.text.text().replace("\r\n", "\n"), Encoding::Utf16),
            source: PathBuf::from(origin.source.name()),
            text: Arc::new(Text::saved(origin.source.text().to_owned(), encoding)),
            errors: 0,
            map: Map::Compiled(origin.map.clone()),
        })
    }

    pub fn to_code(&self, offset: usize) -> Option<usize> {
        match &self.map {
            Map::Compiled(map) => map.to_generated(offset),
            Map::Edited(_) => None,
        }
    }

    /// The source for `range`, if that is the user's own text, or a name as a tag spells it.
    pub fn written(&self, range: &Range<usize>) -> Option<Range<usize>> {
        let map = match &self.map {
            Map::Compiled(map) => map,
            Map::Edited(edits) => {
                return before_edits(edits, range.start).map(|start| start..start + range.len());
            }
        };
        map.exact_source_range(range.clone()).or_else(|| {
            let mut source = map.to_source_range(range.clone())?;
            // A prop that is written `{name}`.
            let text = self.text.as_str().get(source.clone())?;
            source.start = source.end - text.trim_start_matches('{').trim_start().len();
            let name = self.code.as_str()[range.clone()].trim_start_matches("r#");
            let text = &self.text.as_str()[source.clone()];
            let is_slot = name.starts_with(SLOT_METHOD) && text.starts_with("With");
            (is_slot || prop_name(text) == name).then_some(source)
        })
    }

    /// The part of the source that `range` stands for, which is empty if it is all scaffolding.
    pub fn blamed(&self, range: &Range<usize>) -> Option<Range<usize>> {
        self.written(range).or_else(|| match &self.map {
            Map::Compiled(map) => map.to_source_range(range.clone()),
            Map::Edited(_) => None,
        })
    }
}

/// `None` for an offset in what an edit put in.
fn before_edits(edits: &[Edit], mut offset: usize) -> Option<usize> {
    for edit in edits {
        if offset < edit.range.start {
            break;
        }
        offset = (offset - edit.range.start).checked_sub(edit.text.len())? + edit.range.end;
    }
    Some(offset)
}
