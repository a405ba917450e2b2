//! A Rust file as rust-analyzer sees it, with the map back to the file that the user wrote.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rsx_analysis::Component;
use rsx_build::build_script::declarations::declare;
use rsx_build::build_script::modules::Module;
use rsx_build::output::Job;
use rsx_build::paths;
use rsx_cargo::GeneratedFile;
use rsx_codegen::{Options, Piece, PieceKind, SourceMap};

use crate::model::TextEdit;
use crate::text::Text;

/// What a virtual file is made from.
#[derive(Clone, PartialEq)]
pub(crate) enum Origin {
    /// A source, compiled as `rsxc build` does.
    Beside(PathBuf),
    /// A module, compiled as a build script does. A folder's module may have no source of its own.
    InTree { name: String, module: Module, namespace: Option<String>, is_included: bool },
    /// A Rust file, with edits in ascending order.
    Edited(PathBuf, Vec<TextEdit>),
}

impl Origin {
    pub fn source(&self) -> Option<&Path> {
        match self {
            Self::Beside(source) | Self::Edited(source, _) => Some(source),
            Self::InTree { module, .. } => module.source.as_deref(),
        }
    }
}

enum Map {
    Compiled(SourceMap),
    Edited(Vec<TextEdit>),
}

pub(crate) struct VirtualFile {
    /// The path at which rust-analyzer finds the code.
    pub path: PathBuf,
    pub code: Text,
    /// The path of the user's file. It is empty for a folder's module that has none.
    pub source: PathBuf,
    pub source_text: Arc<Text>,
    pub components: Vec<Component>,
    /// How many errors rsx found in the source.
    pub error_count: usize,
    map: Map,
}

impl VirtualFile {
    pub fn new(path: &Path, origin: &Origin, source_text: Arc<Text>) -> Self {
        let source = origin.source().unwrap_or(Path::new(""));
        let output = match origin {
            Origin::Edited(_, edits) => return Self::edited(path, source_text, edits),
            Origin::Beside(_) => rsx_codegen::compile(source_text.as_str(), &Job::beside(source).options()),
            Origin::InTree { name, module, namespace, is_included } => {
                let folder = paths::with_slashes(paths::folder_of(source));
                let mut options = Options::new(source).included(*is_included).include_base(folder);
                if let Some(namespace) = namespace {
                    options = options.namespace(namespace);
                }
                let mut output = rsx_codegen::compile(source_text.as_str(), &options);
                output.code += &declare(name, module, &output.declared_modules);
                output
            }
        };
        Self {
            path: path.to_owned(),
            code: Text::new(output.code),
            source: source.to_owned(),
            source_text,
            components: output.components,
            error_count: output.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count(),
            map: Map::Compiled(output.source_map),
        }
    }

    fn edited(path: &Path, source_text: Arc<Text>, edits: &[TextEdit]) -> Self {
        let mut code = source_text.as_str().to_owned();
        for edit in edits.iter().rev() {
            code.replace_range(edit.range.clone(), &edit.new_text);
        }
        Self {
            path: path.to_owned(),
            code: Text::new(code),
            source: path.to_owned(),
            source_text,
            components: Vec::new(),
            error_count: 0,
            map: Map::Edited(edits.to_vec()),
        }
    }

    /// Reads generated code that rust-analyzer has found on disk, such as a dependency's.
    pub fn from_disk(path: &Path) -> Option<Self> {
        let GeneratedFile { code, source, map, .. } = GeneratedFile::read(path)?;
        let source_path = PathBuf::from(source.name());
        Some(Self {
            path: path.to_owned(),
            code: Text::new(code.text().to_owned()),
            components: rsx_analysis::components(source.text(), &source_path, paths::syntax_of(&source_path)?),
            source: source_path,
            source_text: Arc::new(Text::from_disk(source.text().to_owned())),
            error_count: 0,
            map: Map::Compiled(map),
        })
    }

    /// Returns `None` for a Rust file, which is only edited.
    pub fn source_map(&self) -> Option<&SourceMap> {
        match &self.map {
            Map::Compiled(map) => Some(map),
            Map::Edited(_) => None,
        }
    }

    pub fn pieces(&self) -> impl Iterator<Item = Piece> {
        self.source_map().into_iter().flat_map(SourceMap::pieces)
    }

    /// The offset in the code for an offset in the source.
    pub fn to_code(&self, offset: usize) -> Option<usize> {
        self.source_map()?.to_generated(offset)
    }

    /// The source for a range of code, if the user wrote that code, or wrote its name in a tag.
    pub fn exact_source(&self, range: &Range<usize>) -> Option<Range<usize>> {
        let map = match &self.map {
            Map::Compiled(map) => map,
            Map::Edited(edits) => {
                let start = offset_before_edits(edits, range.start)?;
                return Some(start..start + range.len());
            }
        };
        if let Some(source) = map.exact_source_range(range.clone()) {
            return Some(source);
        }
        // A tag spells these differently: `sub-title` for `sub_title`, `WithRow` for the slot's method,
        // and `{type}` for `r#type`.
        let piece = map.piece_at(range.start)?;
        let is_raw_name = piece.kind == PieceKind::Rust && self.code.as_str().get(range.clone())?.starts_with("r#");
        if !(is_raw_name || matches!(piece.kind, PieceKind::Prop | PieceKind::Slot)) || piece.generated != *range {
            return None;
        }
        // The piece of a prop that is written `{name}` starts at the brace.
        let name = self.source_text.as_str().get(piece.source.clone())?.trim_start_matches('{').trim_start();
        Some(piece.source.end - name.len()..piece.source.end)
    }

    /// The source that a range of code stands for. It is empty if the code is all scaffolding.
    pub fn nearest_source(&self, range: &Range<usize>) -> Option<Range<usize>> {
        self.exact_source(range).or_else(|| self.source_map()?.to_source_range(range.clone()))
    }
}

/// Returns `None` for an offset in text that an edit has inserted.
fn offset_before_edits(edits: &[TextEdit], mut offset: usize) -> Option<usize> {
    for edit in edits {
        if offset < edit.range.start {
            break;
        }
        offset = (offset - edit.range.start).checked_sub(edit.new_text.len())? + edit.range.end;
    }
    Some(offset)
}
