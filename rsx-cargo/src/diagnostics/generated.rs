//! A generated file on disk, with the source and the source map behind it.

use std::fs;
use std::ops::Range;
use std::path::Path;

use rsx_build::build_script::record::Record;
use rsx_build::report::Source;
use rsx_build::{input, output, paths};
use rsx_codegen::{PieceKind, SourceMap};

use crate::Span;
use crate::wording::SourceFile;

/// Generated code, and where it came from.
pub struct GeneratedFile {
    /// The code with LF line ends, as rsxc wrote it, even if git has since given the file CRLF.
    pub code: Source,
    /// The source. Its name is its path.
    pub source: SourceFile,
    /// The map between the two.
    pub map: SourceMap,
    pub(super) names: Vec<GeneratedName>,
}

/// The name of a component's builder, or of the function that holds its body.
pub(super) struct GeneratedName {
    pub text: String,
    pub is_builder: bool,
    /// The user's name for the component.
    pub component: String,
}

impl GeneratedFile {
    /// Returns `None` if the file is not generated, is stale, or was built with `--pretty`.
    pub fn read(path: &Path) -> Option<Self> {
        let path = paths::resolve(path);
        let code = fs::read_to_string(&path).ok()?;
        output::source_name(&code)?;
        Self::new(&path, paths::show(&path), &code, paths::show)
    }

    /// `name` is rustc's name for the file at `path`, and `name_of` gives the source its name.
    pub(crate) fn new(path: &Path, name: String, code: &str, name_of: impl Fn(&Path) -> String) -> Option<Self> {
        let code = code.replace("\r\n", "\n");
        let read = |source: &Path| input::read_as(source, name_of(source)).ok();
        let (source, map) = from_record(path, read).or_else(|| by_compiling(path, &code, read))?;
        let names = generated_names(&code, &source, &map);
        Some(Self { code: Source::new(name, code), source: SourceFile::new(source), map, names })
    }

    /// The range of a span in the code. The span's own offsets would count the CRs that `code` has lost.
    pub(crate) fn range_of(&self, span: &Span) -> Option<Range<usize>> {
        Some(self.code.offset(span.line_start, span.column_start)?..self.code.offset(span.line_end, span.column_end)?)
    }
}

fn generated_names(code: &str, source: &Source, map: &SourceMap) -> Vec<GeneratedName> {
    let pieces = map.pieces().filter(|piece| matches!(piece.kind, PieceKind::BuilderName | PieceKind::WriterName));
    let names = pieces.filter_map(|piece| {
        Some(GeneratedName {
            text: code.get(piece.generated)?.to_owned(),
            is_builder: piece.kind == PieceKind::BuilderName,
            component: source.text().get(piece.owner?)?.to_owned(),
        })
    });
    names.collect()
}

/// A build script records the map beside its output, because only it can run the transforms of build.rs.
fn from_record(generated: &Path, read: impl Fn(&Path) -> Option<Source>) -> Option<(Source, SourceMap)> {
    let record = Record::read(generated)?;
    Some((read(&record.source_path(generated))?, record.source_map()?))
}

/// `rsxc build` stores no map. The source that the marker names is compiled again, and must still give this code.
fn by_compiling(generated: &Path, code: &str, read: impl Fn(&Path) -> Option<Source>) -> Option<(Source, SourceMap)> {
    let job = output::Job::of_output(generated)?;
    let source = read(&job.source)?;
    let compiled = rsx_codegen::compile(source.text(), &job.options());
    if output::with_checksum(compiled.code) != code {
        return None;
    }
    Some((source, compiled.source_map))
}
