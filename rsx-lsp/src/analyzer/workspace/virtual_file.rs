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
use rsx_lexer::Syntax;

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
    /// The messages of the errors that rsx found in the source.
    pub errors: Vec<String>,
    map: Map,
}

impl VirtualFile {
    pub fn new(path: &Path, origin: &Origin, source_text: Arc<Text>) -> Self {
        let source = origin.source().unwrap_or(Path::new(""));
        let output = match origin {
            Origin::Edited(_, edits) => return Self::edited(path, source_text, edits),
            Origin::Beside(_) => {
                rsx_codegen::compile(source_text.as_str(), &Job::beside(source).options().for_editor())
            }
            Origin::InTree { name, module, namespace, is_included } => {
                let folder = paths::with_slashes(paths::folder_of(source));
                let mut options = Options::new(source).included(*is_included).include_base(folder).for_editor();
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
            errors: output.diagnostics.into_iter().filter(|it| it.is_error()).map(|error| error.message).collect(),
            map: Map::Compiled(output.source_map),
        }
    }

    /// A Rust file that rust-analyzer sees as it is.
    pub fn plain(path: &Path, text: Arc<Text>) -> Self {
        Self::edited(path, text, &[])
    }

    fn edited(path: &Path, source_text: Arc<Text>, edits: &[TextEdit]) -> Self {
        Self {
            path: path.to_owned(),
            code: source_text.edited(edits),
            source: path.to_owned(),
            source_text,
            components: Vec::new(),
            errors: Vec::new(),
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
            errors: Vec::new(),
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

    pub fn is_compiled(&self) -> bool {
        self.source_map().is_some()
    }

    /// Whether it is a Rust file that rust-analyzer does not see as it is.
    pub fn is_edited(&self) -> bool {
        matches!(&self.map, Map::Edited(edits) if !edits.is_empty())
    }

    /// What the code is in which `range` starts.
    pub fn piece_kind(&self, range: &Range<usize>) -> Option<PieceKind> {
        Some(self.source_map()?.piece_at(range.start)?.kind)
    }

    /// The offset in the code for an offset in the source.
    pub fn to_code(&self, offset: usize) -> Option<usize> {
        match &self.map {
            Map::Compiled(map) => map.to_generated(offset),
            Map::Edited(edits) => Some(offset_after_edits(edits, offset)),
        }
    }

    /// The source for a range of code, if any edit of the one means the same in the other.
    pub fn editable_source(&self, range: &Range<usize>) -> Option<Range<usize>> {
        let Some(map) = self.source_map() else {
            return self.exact_source(range);
        };
        // An insertion may stand at either end of the user's Rust.
        let offsets = [range.start, range.end.saturating_sub(1)];
        let mut pieces = offsets.into_iter().filter_map(|offset| map.piece_at(offset));
        let is_own = pieces.any(|piece| piece.kind == PieceKind::Rust);
        if is_own { map.exact_source_range(range.clone()) } else { None }
    }

    /// The source for a range of code, if the user wrote that code, or wrote its name in a tag.
    pub fn exact_source(&self, range: &Range<usize>) -> Option<Range<usize>> {
        let map = match &self.map {
            Map::Compiled(map) => map,
            Map::Edited(edits) => {
                let start = offset_before_edits(edits, range.start).ok()?;
                let source = start..start + range.len();
                let is_same = self.source_text.as_str().get(source.clone()) == self.code.as_str().get(range.clone());
                return if is_same { Some(source) } else { None };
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
        self.exact_source(range).or_else(|| match &self.map {
            Map::Compiled(map) => map.to_source_range(range.clone()),
            Map::Edited(edits) => {
                let start = offset_before_edits(edits, range.start).unwrap_or_else(|replaced| replaced.start);
                Some(start..offset_before_edits(edits, range.end).unwrap_or_else(|replaced| replaced.end))
            }
        })
    }

    /// A definition in generated code stands for something of the user's, so it leads to the nearest source.
    pub fn definition_source(&self, range: &Range<usize>) -> Option<Range<usize>> {
        let is_whole_file = range.start == 0 || paths::syntax_of(&self.source) == Some(Syntax::Template);
        if is_whole_file && self.is_compiled() {
            self.exact_source(range).or(Some(0..0))
        } else {
            self.nearest_source(range)
        }
    }
}

/// For an offset in text that an edit has inserted, the error is what that replaced.
fn offset_before_edits(edits: &[TextEdit], mut offset: usize) -> Result<usize, Range<usize>> {
    for edit in edits {
        if offset < edit.range.start {
            break;
        }
        let after = (offset - edit.range.start).checked_sub(edit.new_text.len());
        offset = after.ok_or_else(|| edit.range.clone())? + edit.range.end;
    }
    Ok(offset)
}

/// An offset in replaced text goes to the start of the replacement.
fn offset_after_edits(edits: &[TextEdit], offset: usize) -> usize {
    let offset = edits.iter().find(|edit| edit.range.contains(&offset)).map_or(offset, |edit| edit.range.start);
    let earlier = edits.iter().filter(|edit| edit.range.end <= offset);
    earlier.fold(offset, |offset, edit| offset + edit.new_text.len() - edit.range.len())
}
