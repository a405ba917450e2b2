//! Moves rust-analyzer's diagnostics to the source, and drops those that are about generated code.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::Path;

use rsx_build::paths;
use rsx_build::report::Source;
use rsx_cargo::wording::{self, Context, Error, Project, SourceFile};

use super::has_generated_name;
use crate::analyzer::workspace::{VirtualFile, Workspace};
use crate::diagnostics::Report;
use crate::model::{Diagnostic, Severity};
use crate::text::Text;

/// These are about the names and modules that a build adds, or are for rustc to judge.
const IGNORED_CODES: [&str; 4] = ["unlinked-file", "inactive-code", "non_snake_case", "unused_variables"];

/// `found` has ranges in the code of `file`.
pub(crate) fn type_errors(workspace: &Workspace, file: &VirtualFile, mut found: Vec<Diagnostic>) -> Report {
    let report = |diagnostics| Report { source: file.source.clone(), text: file.source_text.clone(), diagnostics };
    if !file.is_compiled() {
        let moved = |it: Diagnostic| Some(Diagnostic { range: file.nearest_source(&it.range)?, ..it });
        return report(found.into_iter().filter_map(moved).collect());
    }
    found.retain(|diagnostic| {
        let is_ignored = diagnostic.code.as_deref().is_some_and(|code| IGNORED_CODES.contains(&code));
        matches!(diagnostic.severity, Severity::Error | Severity::Warning) && !is_ignored
    });
    let mut diagnostics = Vec::new();
    // The code for a source with errors is a guess, so what is found in it would mislead.
    if let Some(map) = file.source_map()
        && file.errors.is_empty()
    {
        let source = source_file(&file.source, &file.source_text);
        let project = WorkspaceSources { workspace, sources: OnceCell::new() };
        let context = Context { source: &source, map, project: &project };
        for diagnostic in found {
            diagnostics.extend(match reword(&diagnostic, context) {
                Some((range, message)) => Some(Diagnostic { range, message, ..diagnostic }),
                None => to_source(file, diagnostic),
            });
        }
    }
    report(diagnostics)
}

struct WorkspaceSources<'w> {
    workspace: &'w Workspace,
    sources: OnceCell<Vec<SourceFile>>,
}

impl Project for WorkspaceSources<'_> {
    fn sources(&self) -> &[SourceFile] {
        self.sources.get_or_init(|| {
            let sources = self.workspace.texts().filter(|(path, _)| paths::syntax_of(path).is_some());
            sources.map(|(path, text)| source_file(path, text)).collect()
        })
    }
}

fn source_file(path: &Path, text: &Text) -> SourceFile {
    SourceFile::new(Source::new(paths::show(path), text.as_str().to_owned()))
}

fn to_source(file: &VirtualFile, diagnostic: Diagnostic) -> Option<Diagnostic> {
    // `{unknown}` is how rust-analyzer prints a type that it could not infer.
    if diagnostic.message.contains("{unknown}") || has_generated_name(&diagnostic.message) {
        return None;
    }
    let Range { start, end } = diagnostic.range;
    let range = file.exact_source(&(start..start))?.start..file.exact_source(&(end..end))?.end;
    let has_collapsed = range.start > range.end || (range.is_empty() && start != end);
    if has_collapsed { None } else { Some(Diagnostic { range, ..diagnostic }) }
}

/// The place and the text of an error that `rsxc cargo` would put in other words.
fn reword(diagnostic: &Diagnostic, context: Context<'_>) -> Option<(Range<usize>, String)> {
    let code = diagnostic.code.as_deref()?;
    let error = Error { code, title: &diagnostic.message, range: diagnostic.range.clone(), ..Error::default() };
    let message = match wording::model_clash(&error, context) {
        Some(clash) => clash.message,
        None => wording::explain(&error, context)?.message,
    };
    let mut text = message.text.clone();
    for child in &message.children {
        text += &format!("\n{}: {}", child.level.name(), child.text);
    }
    Some((message.main_mark()?.range.clone(), text))
}
