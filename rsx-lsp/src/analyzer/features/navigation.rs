//! Go to definition and references. Every result is moved to the file that the user wrote.

use std::ops::Range;
use std::rc::Rc;

use rsx_analysis::{Component, names};
use rsx_codegen::PieceKind;
use rsx_lexer::TokenKind;

use super::Analysis;
use crate::analyzer::rust_analyzer::{CodeLocation, RequestError};
use crate::analyzer::workspace::VirtualFile;
use crate::document::Document;
use crate::markup::Cursor;
use crate::model::Location;

/// A definition or a reference.
pub(super) enum Target {
    Source(SourceRange),
    /// A place in a Rust file that has no virtual file.
    Plain(Location),
}

/// A range in the source of a virtual file.
pub(super) struct SourceRange {
    pub file: Rc<VirtualFile>,
    /// This is empty for a whole file, and for the component of a template with no signature.
    pub range: Range<usize>,
}

pub(crate) fn definitions(analysis: &mut Analysis, offset: usize) -> Result<Vec<Location>, RequestError> {
    let targets = definition_targets(analysis, offset)?;
    Ok(locations(analysis, targets))
}

/// Whether the name at `offset` stands for something that the code declares more than once.
pub(crate) fn is_component_or_prop(analysis: &mut Analysis, offset: usize) -> bool {
    // Most names in a Rust file are neither, and rust-analyzer need not be waited for.
    let word = analysis.word_at(offset);
    let mut components = analysis.workspace.virtual_files().flat_map(|file| &file.components);
    if !components.any(|component| component.name == word || component.props.iter().any(|prop| prop.name == word)) {
        return false;
    }
    let targets = definition_targets(analysis, offset).unwrap_or_default();
    targets.iter().any(|target| matches!(target, Target::Source(place) if place.component().is_some()))
}

pub(crate) fn references(
    analysis: &mut Analysis,
    offset: usize,
    include_declaration: bool,
) -> Result<Vec<Location>, RequestError> {
    let declarations = definition_targets(analysis, offset)?;
    let mut starts = Vec::new();
    for declaration in &declarations {
        if let Target::Source(place) = declaration {
            starts
                .extend(declarations_in_code(analysis, place)?.into_iter().map(|offset| (place.file.clone(), offset)));
        }
    }
    // Several declarations in the code may have led to the same place in the source.
    starts.sort_by(|a, b| (&a.0.path, a.1).cmp(&(&b.0.path, b.1)));
    starts.dedup_by(|a, b| a.0.path == b.0.path && a.1 == b.1);
    if starts.is_empty() {
        starts.extend(analysis.to_code(in_opening_tag(&analysis.document, offset)));
    }
    let mut uses = Vec::new();
    for (file, offset) in starts {
        let found = analysis.rust_analyzer.references(&analysis.request, &file, offset)?;
        uses.extend(found.into_iter().filter_map(reference_target));
    }
    let declarations = locations(analysis, declarations);
    let mut uses = locations(analysis, uses);
    uses.retain(|location| declarations.iter().all(|declaration| declaration.key() != location.key()));
    Ok(if include_declaration { [declarations, uses].concat() } else { uses })
}

/// If `place` declares a component or a prop, finds each offset at which the code declares it.
///
/// A component is both a function and a type, and a prop is both a parameter and a setter.
/// rust-analyzer knows of no link between them, so it must be asked about each.
fn declarations_in_code(analysis: &mut Analysis, place: &SourceRange) -> Result<Vec<usize>, RequestError> {
    let Some(component) = place.component() else {
        return Ok(Vec::new());
    };
    if component.name_span.is_none() {
        // The name is not in the source, so the source map has no piece for it.
        return analysis.rust_analyzer.items_named(&analysis.request, &place.file, &component.name);
    }
    let mut offsets = Vec::from_iter(place.file.to_code(place.range.start));
    for piece in place.file.pieces() {
        if matches!(piece.kind, PieceKind::TagType | PieceKind::Setter) && piece.source == place.range {
            offsets.push(piece.generated.start);
        }
    }
    Ok(offsets)
}

/// The definitions of the name at `offset`.
pub(super) fn definition_targets(analysis: &mut Analysis, offset: usize) -> Result<Vec<Target>, RequestError> {
    let offset = in_opening_tag(&analysis.document, offset);
    if let Some(place) = prop_or_slot_definition(analysis, offset)? {
        return Ok(vec![Target::Source(place)]);
    }
    let place = analysis.to_code(offset).or_else(|| slot_method(analysis, offset));
    rust_definitions(analysis, place)
}

/// Where the code calls the method of the slot that is named at `offset`. A slot in a slot is known only by that.
fn slot_method(analysis: &Analysis, offset: usize) -> Option<(Rc<VirtualFile>, usize)> {
    let file = analysis.file()?;
    let piece = file.pieces().find(|piece| piece.kind == PieceKind::Slot && piece.source.contains(&offset))?;
    Some((file, piece.generated.start))
}

/// Looks the name up in its component's declaration, which works even if the tag's other props are wrong.
fn prop_or_slot_definition(analysis: &mut Analysis, offset: usize) -> Result<Option<SourceRange>, RequestError> {
    let document = analysis.document.clone();
    let source = document.text.as_str();
    let Some(cursor) = Cursor::at(source, document.syntax, offset) else {
        return Ok(None);
    };
    let name = &source[cursor.range.clone()];
    let owner = match cursor.kind {
        TokenKind::AttributeName => cursor.tags.first(),
        TokenKind::TagName if names::slot_name(name).is_some() => cursor.parent_component(source),
        _ => None,
    };
    let Some(owner) = owner else {
        return Ok(None);
    };
    let Some((file, component)) = component_named_at(analysis, owner.last_segment(source))? else {
        return Ok(None);
    };
    let prop = component.props.iter().find(|prop| match cursor.kind {
        TokenKind::TagName => prop.slot_tag.as_deref() == Some(name),
        _ => prop.name == names::prop_key(name),
    });
    Ok(prop.map(|prop| SourceRange { file, range: prop.name_span.range() }))
}

/// The declaration of the component that is named at `offset`, if it is in a source.
pub(super) fn component_named_at(
    analysis: &mut Analysis,
    offset: usize,
) -> Result<Option<(Rc<VirtualFile>, Component)>, RequestError> {
    let place = analysis.to_code(offset);
    Ok(rust_definitions(analysis, place)?.into_iter().find_map(|target| match target {
        Target::Source(place) => place.component().cloned().map(|component| (place.file, component)),
        Target::Plain(_) => None,
    }))
}

fn rust_definitions(
    analysis: &mut Analysis,
    place: Option<(Rc<VirtualFile>, usize)>,
) -> Result<Vec<Target>, RequestError> {
    let Some((file, offset)) = place else {
        return Ok(Vec::new());
    };
    let found = analysis.rust_analyzer.definitions(&analysis.request, &file, offset)?;
    Ok(found.into_iter().filter_map(definition_target).collect())
}

fn definition_target(location: CodeLocation) -> Option<Target> {
    to_target(location, VirtualFile::definition_source)
}

/// A use in generated code is not one that the user made, so it is dropped.
fn reference_target(location: CodeLocation) -> Option<Target> {
    to_target(location, VirtualFile::exact_source)
}

fn to_target(
    location: CodeLocation,
    to_source: fn(&VirtualFile, &Range<usize>) -> Option<Range<usize>>,
) -> Option<Target> {
    match location {
        CodeLocation::Plain(location) => Some(Target::Plain(location)),
        CodeLocation::Virtual(file, _) if !file.source.is_absolute() => None,
        CodeLocation::Virtual(file, range) => {
            Some(Target::Source(SourceRange { range: to_source(&file, &range)?, file }))
        }
    }
}

/// The locations of `targets`, sorted and without repeats.
fn locations(analysis: &Analysis, targets: Vec<Target>) -> Vec<Location> {
    let convert = |target| match target {
        Target::Plain(location) => location,
        Target::Source(SourceRange { file, range }) => {
            Location { uri: analysis.workspace.uri(&file.source), text: file.source_text.clone(), range }
        }
    };
    let mut locations: Vec<_> = targets.into_iter().map(convert).collect();
    locations.sort_by(|a, b| a.key().cmp(&b.key()));
    locations.dedup_by(|a, b| a.key() == b.key());
    locations
}

/// Moves an offset in a component's end tag, which has no code, to the same place in its opening tag.
pub(super) fn in_opening_tag(document: &Document, offset: usize) -> usize {
    let source = document.text.as_str();
    if let Some(cursor) = Cursor::at(source, document.syntax, offset)
        && cursor.kind == TokenKind::EndTag
        && let Some(tag) = cursor.tags.first()
        && tag.is_component(source)
        && let Some(distance) = offset.checked_sub(cursor.range.start)
    {
        return tag.name.end.min(tag.name.start + distance);
    }
    offset
}

impl SourceRange {
    /// The component whose name or prop this is.
    pub fn component(&self) -> Option<&Component> {
        self.file.components.iter().find(|component| {
            if component.name_span.is_none() {
                return self.range.is_empty();
            }
            let mut names = component.props.iter().map(|prop| prop.name_span).chain([component.name_span]);
            names.any(|name| name.range() == self.range)
        })
    }
}
