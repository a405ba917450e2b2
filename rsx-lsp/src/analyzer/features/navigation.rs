//! Go to definition and references. Every result is moved to the file that the user wrote.

use std::ops::Range;
use std::rc::Rc;

use rsx_build::paths;
use rsx_lexer::{Syntax, TokenKind, lex_rust};

use super::Analysis;
use crate::analyzer::rust_analyzer::{CodeLocation, RequestError};
use crate::analyzer::workspace::{SLOT_METHOD, VirtualFile};
use crate::document::Document;
use crate::markup::{Cursor, Item, outline, prop_name};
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

pub(crate) fn references(
    analysis: &mut Analysis,
    offset: usize,
    include_declaration: bool,
) -> Result<Vec<Location>, RequestError> {
    let declarations = definition_targets(analysis, offset)?;
    let mut names = Vec::new();
    for declaration in &declarations {
        if let Target::Source(place) = declaration
            && (place.template_name().is_some() || place.component().is_some())
        {
            names.extend(place.names_in_code().into_iter().map(|offset| (place.file.clone(), offset)));
        }
    }
    names.dedup_by(|a, b| a.0.path == b.0.path && a.1 == b.1);
    if names.is_empty() {
        names.extend(analysis.to_code(in_opening_tag(&analysis.document, offset)));
    }
    let mut uses = Vec::new();
    for (file, offset) in names {
        let found = analysis.rust_analyzer.references(&analysis.request, &file, offset)?;
        uses.extend(found.into_iter().filter_map(reference_target));
    }
    let declarations = locations(analysis, declarations);
    let mut uses = locations(analysis, uses);
    uses.retain(|location| declarations.iter().all(|declaration| declaration.key() != location.key()));
    Ok(if include_declaration { [declarations, uses].concat() } else { uses })
}

/// The definitions of the name at `offset`.
pub(super) fn definition_targets(analysis: &mut Analysis, offset: usize) -> Result<Vec<Target>, RequestError> {
    let offset = in_opening_tag(&analysis.document, offset);
    match prop_or_slot_definition(analysis, offset)? {
        Some(place) => Ok(vec![Target::Source(place)]),
        None => rust_definitions(analysis, offset),
    }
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
        TokenKind::TagName if name.starts_with("With") => cursor.parent_component(source),
        _ => None,
    };
    let Some(owner) = owner else {
        return Ok(None);
    };
    let Some((file, component)) = component_named_at(analysis, owner.last_segment(source))? else {
        return Ok(None);
    };
    let text = file.source_text.as_str();
    let prop = component.fields.into_iter().find(|field| match cursor.kind {
        TokenKind::TagName => field.slot_tag.as_deref() == Some(name),
        _ => prop_name(&text[field.name.clone()]) == prop_name(name),
    });
    Ok(prop.map(|prop| SourceRange { file, range: prop.name }))
}

/// The declaration of the component that is named at `offset`, if it is in a source.
pub(super) fn component_named_at(
    analysis: &mut Analysis,
    offset: usize,
) -> Result<Option<(Rc<VirtualFile>, Item)>, RequestError> {
    Ok(rust_definitions(analysis, offset)?.into_iter().find_map(|target| match target {
        Target::Source(place) => place.component().map(|component| (place.file, component)),
        Target::Plain(_) => None,
    }))
}

fn rust_definitions(analysis: &mut Analysis, offset: usize) -> Result<Vec<Target>, RequestError> {
    let Some((file, offset)) = analysis.to_code(offset) else {
        return Ok(Vec::new());
    };
    let found = analysis.rust_analyzer.definitions(&analysis.request, &file, offset)?;
    Ok(found.into_iter().filter_map(definition_target).collect())
}

/// A definition in generated code stands for something of the user's, so it leads to the nearest source.
fn definition_target(location: CodeLocation) -> Option<Target> {
    to_target(location, |file, range| {
        let is_whole_file = range.start == 0 || paths::syntax_of(&file.source) == Some(Syntax::Template);
        if is_whole_file { file.exact_source(range).or(Some(0..0)) } else { file.nearest_source(range) }
    })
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
    pub fn component(&self) -> Option<Item> {
        let syntax = paths::syntax_of(&self.file.source)?;
        let mut items = outline(self.file.source_text.as_str(), syntax);
        while let Some(mut item) = items.pop() {
            let is_prop = item.fields.iter().any(|field| field.name == self.range);
            if item.is_component && (item.name == self.range || is_prop) {
                return Some(item);
            }
            items.append(&mut item.children);
        }
        None
    }

    /// The name that a template with no signature takes from its file.
    pub fn template_name(&self) -> Option<String> {
        let source = &self.file.source;
        if !self.range.is_empty() || paths::syntax_of(source) != Some(Syntax::Template) {
            return None;
        }
        Some(rsx_codegen::component_name(&source.file_name()?.to_string_lossy()))
    }

    fn is_named_by(&self, word: &Range<usize>) -> bool {
        let is_slot = self.file.code.as_str()[word.clone()].starts_with(SLOT_METHOD);
        let source = if is_slot { self.file.nearest_source(word) } else { self.file.exact_source(word) };
        source.as_ref() == Some(&self.range)
    }

    /// The offsets at which the code declares this name. A component is both a function and a type,
    /// and a prop is both a parameter and a setter. rust-analyzer knows of no link between them.
    fn names_in_code(&self) -> Vec<usize> {
        let code = self.file.code.as_str();
        let template = self.template_name();
        let tokens = Vec::from_iter(lex_rust(code).filter(|token| !token.kind.is_trivia()));
        let names = tokens.windows(3).filter(|around| {
            let is_item = matches!(around[0].text(code), "fn" | "struct");
            match &template {
                Some(name) => is_item && around[1].text(code) == name,
                None if !is_item && around[2].text(code) != ":" => false,
                None => self.is_named_by(&around[1].span.range()),
            }
        });
        names.map(|around| around[1].span.start as usize).collect()
    }
}
