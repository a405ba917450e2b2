//! Completion through rust-analyzer. Half-typed text is first finished, so that it compiles.

use std::collections::HashSet;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use rsx_analysis::names::is_in_word;
use rsx_codegen::PieceKind;

use super::{Analysis, has_generated_name, tag_completion};
use crate::analyzer::rust_analyzer::RequestError;
use crate::analyzer::workspace::{VirtualFile, Workspace};
use crate::markup::{self, CompletionSite, Expected, PLACEHOLDER};
use crate::model::{CompletionItem, CompletionKind, CompletionList, TextEdit};

/// What may be missing after half-typed Rust: the end of a call, a hole or a tag.
const RUST_CLOSERS: [&str; 5] = ["", "}", ")}", "}>", "}/>"];

/// Fails only if it is cancelled. Without rust-analyzer, the list still has what the text alone can tell.
pub(crate) fn complete(analysis: &mut Analysis, site: &CompletionSite) -> Result<CompletionList, RequestError> {
    let connection = &analysis.rust_analyzer.connection;
    let is_loading = connection.is_open() && connection.is_loading();
    let items = match &site.expected {
        Expected::Tag { qualifier, parent, .. } => tag_completion::tags(analysis, site, qualifier, *parent),
        Expected::Prop { component } => tag_completion::props(analysis, site, *component),
        _ => rust(analysis, site),
    };
    let mut items = match items {
        Err(RequestError::Cancelled) => return Err(RequestError::Cancelled),
        items => items.unwrap_or_default(),
    };
    if items.iter().any(|item| item.import.is_some()) {
        // Every import goes in the same place, so the source is read once.
        let edit = markup::import(&analysis.document, site.typed.start, PLACEHOLDER);
        for item in &mut items {
            let with_path = |path| TextEdit { new_text: edit.new_text.replace(PLACEHOLDER, path), ..edit.clone() };
            item.import_edit = item.import.as_deref().map(with_path);
        }
    }
    Ok(site.list(items, is_loading))
}

fn rust(analysis: &mut Analysis, site: &CompletionSite) -> Result<Vec<CompletionItem>, RequestError> {
    let text = analysis.document.text.clone();
    let word = if site.typed.is_empty() { PLACEHOLDER } else { &text.as_str()[site.typed.clone()] };
    finish_text(analysis, site.typed.clone(), word, &RUST_CLOSERS)?;
    let mut items = candidates(analysis, site.typed.start)?;
    let components = function_components(&items);
    let builders = BuilderNames::of(analysis.workspace);
    items.retain(|item| match item.kind {
        Some(CompletionKind::Struct) => !components.contains(name_of(item)),
        Some(CompletionKind::Method) => !builders.slot_methods.contains(name_of(item)),
        _ => true,
    });
    for item in &mut items {
        for text in [&mut item.detail, &mut item.documentation, &mut item.label_detail, &mut item.label_description] {
            text.take_if(|text| has_generated_name(text) || builders.has_type_in(text));
        }
    }
    Ok(items)
}

/// Gives rust-analyzer the source with `word` in place of what is `typed`, followed by whichever of
/// `closers` leaves the fewest errors. The next synchronisation restores the real text.
pub(super) fn finish_text(
    analysis: &mut Analysis,
    typed: Range<usize>,
    word: &str,
    closers: &[&str],
) -> Result<(), RequestError> {
    let (origin, current) = analysis.workspace.virtual_file_of(&analysis.document.path).ok_or(RequestError::Failed)?;
    let mut best: Option<Rc<VirtualFile>> = None;
    for closer in closers {
        let text = current.source_text.replaced(typed.clone(), &format!("{word}{closer}"));
        let file = if text.as_str() == current.source_text.as_str() {
            current.clone()
        } else {
            Rc::new(VirtualFile::new(&current.path, origin, Arc::new(text)))
        };
        let is_better = best.as_ref().is_none_or(|best| file.errors.len() < best.errors.len());
        if is_better && file.to_code(typed.start).is_some() {
            best = Some(file);
        }
        if best.as_ref().is_some_and(|best| best.errors.is_empty()) {
            break;
        }
    }
    analysis.rust_analyzer.open_file(&best.ok_or(RequestError::Failed)?);
    Ok(())
}

/// What rust-analyzer offers for the word that starts at `offset`, without generated names.
pub(super) fn candidates(analysis: &mut Analysis, offset: usize) -> Result<Vec<CompletionItem>, RequestError> {
    let (file, start) = analysis.to_code(offset).ok_or(RequestError::Failed)?;
    let word = rsx_lexer::lex_rust(&file.code.as_str()[start..]).next();
    let end = start + word.map_or(0, |word| word.span.end as usize);
    let mut items = analysis.rust_analyzer.completions(&analysis.request, &file, start..end)?;
    let is_generated =
        |item: &CompletionItem| [&item.label].into_iter().chain(&item.import).any(|it| has_generated_name(it));
    items.retain(|item| !is_generated(item) && name_of(item) != PLACEHOLDER);
    Ok(items)
}

/// The label without `()`, `::` and the like.
pub(super) fn name_of(item: &CompletionItem) -> &str {
    let mut words = item.label.trim_start_matches("r#").split(|c| !is_in_word(c));
    words.next().unwrap_or_default()
}

/// The names that are offered both as a function and as a struct, as a function component is.
///
/// Unlike a look at the workspace's sources, this also finds a component that comes from another
/// crate or was renamed by `use`.
pub(super) fn function_components(items: &[CompletionItem]) -> HashSet<String> {
    let names = |kind| items.iter().filter(move |item| item.kind == Some(kind)).map(name_of);
    let functions: HashSet<_> = names(CompletionKind::Function).collect();
    names(CompletionKind::Struct).filter(|name| functions.contains(name)).map(str::to_owned).collect()
}

/// The names that rsx has generated for the workspace's builders, which look like a user's own.
#[derive(Default)]
pub(super) struct BuilderNames<'w> {
    types: HashSet<&'w str>,
    slot_methods: HashSet<&'w str>,
}

impl<'w> BuilderNames<'w> {
    pub fn of(workspace: &'w Workspace) -> Self {
        let mut names = Self::default();
        for file in workspace.virtual_files() {
            for piece in file.pieces() {
                let name = &file.code.as_str()[piece.generated];
                match piece.kind {
                    PieceKind::BuilderName => names.types.insert(name),
                    // A prop's own setter has the name that the user gave it.
                    PieceKind::Setter if file.source_text.as_str().get(piece.source) != Some(name) => {
                        names.slot_methods.insert(name)
                    }
                    _ => continue,
                };
            }
        }
        names
    }

    /// Whether `text` spells out a builder's type, whose arguments mean nothing to the user.
    pub fn has_type_in(&self, text: &str) -> bool {
        text.match_indices('<').any(|(at, _)| {
            let name = text[..at].rsplit(|c| !is_in_word(c)).next();
            name.is_some_and(|name| self.types.contains(name))
        })
    }
}
