//! Puts rustc's errors through [`wording`], and drops those that only follow from one that it has explained.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use rsx_build::report::Message;
use rsx_codegen::{Piece, PieceKind};

use crate::diagnostics::Files;
use crate::wording::{self, Context, DEFINED_HERE, Error, Kind, SourceFile, type_names};
use crate::{Diagnostic, GeneratedFile, Level, Span};

/// The name of a source, and the place of a tag's name in it.
type Tag = (String, Range<usize>);

/// What has been explained for one target.
#[derive(Default)]
pub(super) struct Explained {
    /// Each tag that does not fit its component.
    tags: HashSet<Tag>,
    /// Each tag that has had an error in rustc's own words.
    other_tags: HashSet<Tag>,
    /// The title of each bound that the end of a tag has not met, with that tag.
    unmet: HashMap<String, HashSet<Tag>>,
    /// Each slip that gets an error at several places, with its source.
    repeated: HashSet<(String, Kind)>,
    /// Each name that a component shares with its model.
    models: HashSet<String>,
}

impl Explained {
    /// Rewords `diagnostic`, whose places must not be mapped yet. Returns false if it should not be shown.
    pub fn reword(&mut self, diagnostic: &mut Diagnostic, files: &Files) -> bool {
        let original = diagnostic.clone();
        let place = original.primary_span().and_then(|span| files.locate(outside_runtime(span, files)));
        let own_file = place.as_ref().map(|(file, _)| *file);
        if original.level == Level::Error {
            for file in own_file.into_iter().chain(files.generated()) {
                if let Some(clash) = wording::model_clash(&to_error(&original, file, files), context(file, files)) {
                    self.models.insert(clash.name.to_owned());
                    replace(diagnostic, &clash.message);
                    return true;
                }
            }
        }
        // A glob looks unused if a component hides the model that it was meant to bring.
        let is_unused_import = original.level == Level::Warning && original.code() == Some("unused_imports");
        if self.names_model(&original) || (is_unused_import && own_file.is_some_and(|file| file.source.hides_model())) {
            return false;
        }
        let (Some((file, range)), Level::Error) = (place, &original.level) else {
            return true;
        };
        let piece = file.map.piece_at(range.start);
        let tag = piece.as_ref().and_then(|piece| Some((file.source.name().to_owned(), piece.owner.clone()?)));
        let ended_tag =
            if piece.as_ref().is_some_and(|piece| piece.kind == PieceKind::TagEnd) { tag.clone() } else { None };
        if self.repeats_unmet_bound(&original, ended_tag) {
            return false;
        }
        let Some(advice) = wording::explain(&to_error(&original, file, files), context(file, files)) else {
            return tag.is_none_or(|tag| self.is_news(tag, &original));
        };
        let repeats = matches!(advice.kind, Kind::Constant | Kind::Prelude | Kind::Words { .. });
        if repeats && !self.repeated.insert((file.source.name().to_owned(), advice.kind)) {
            return false;
        }
        // Each slot is filled by a statement of its own, so one cannot break the next.
        let is_slot = piece.is_some_and(|piece| piece.kind == PieceKind::Slot);
        if advice.kind != Kind::Value && tag.is_some_and(|tag| !self.tags.insert(tag)) && !is_slot {
            return false;
        }
        replace(diagnostic, &advice.message);
        match advice.kind {
            Kind::UnknownName => diagnostic.children.extend(original.children.iter().cloned()),
            Kind::Tag if diagnostic.spans.len() == 1 => diagnostic.spans.extend(definition(&original, files)),
            _ => {}
        }
        true
    }

    /// The future of an async component has its builder's bounds, so rustc finds a missing prop wherever that is used.
    fn repeats_unmet_bound(&mut self, error: &Diagnostic, ended_tag: Option<Tag>) -> bool {
        // The builder words these titles, and starts each with its tag.
        if error.code() != Some(wording::code::UNMET_BOUND) || !error.message.starts_with("`<") {
            return false;
        }
        match ended_tag {
            Some(tag) => !self.unmet.entry(error.message.clone()).or_default().insert(tag),
            None => self.unmet.contains_key(&error.message),
        }
    }

    /// After a prop fails a bound, rustc finds the bound unmet for the next method of the builder too.
    fn is_news(&mut self, tag: Tag, error: &Diagnostic) -> bool {
        !self.tags.contains(&tag) && (self.other_tags.insert(tag) || error.code() != Some(wording::code::NO_METHOD))
    }

    pub fn names_model(&self, diagnostic: &Diagnostic) -> bool {
        let labels = diagnostic.spans.iter().filter_map(|span| span.label.as_ref());
        let mut names = labels.chain([&diagnostic.message]).flat_map(|text| type_names::names(text));
        let component = |name| rsx_codegen::names::component_of_builder(name).unwrap_or(name);
        names.any(|name| self.models.contains(component(name)))
    }
}

fn context<'c>(file: &'c GeneratedFile, files: &'c Files) -> Context<'c> {
    Context { source: &file.source, map: &file.map, project: files }
}

/// The call, for a place in one of the runtime's macros.
fn outside_runtime<'s>(mut span: &'s Span, files: &Files) -> &'s Span {
    while let Some(expansion) = &span.expansion
        && files.is_in_runtime(span)
    {
        span = &expansion.span;
    }
    span
}

/// `diagnostic` with those of its places that are in `file`.
fn to_error<'e>(diagnostic: &'e Diagnostic, file: &GeneratedFile, files: &'e Files) -> Error<'e> {
    let in_file = |span: &Span| if span.file_name == file.code.name() { file.range_of(span) } else { None };
    let primary = diagnostic.primary_span();
    let others = diagnostic.spans.iter().filter(|span| !span.is_primary);
    let suggestions = diagnostic.children.iter().flat_map(|child| &child.spans);
    Error {
        code: diagnostic.code().unwrap_or_default(),
        title: &diagnostic.message,
        label: primary.and_then(|span| span.label.as_deref()),
        range: primary.and_then(|span| in_file(outside_runtime(span, files))).unwrap_or_default(),
        other_ranges: others.clone().filter_map(in_file).collect(),
        replacements: suggestions.filter_map(|span| span.suggested_replacement.as_deref()).collect(),
        may_list_bounds: diagnostic.children.first().is_some_and(may_list_bounds),
        shown_component: others.clone().find_map(|span| shown_component(span, files)),
    }
}

/// Rustc lists unmet bounds first, in a note. The note labels each bound, or has no place if they are in another crate.
fn may_list_bounds(child: &Diagnostic) -> bool {
    child.level == Level::Note && (child.spans.is_empty() || child.spans.iter().any(|span| span.label.is_some()))
}

fn shown_component<'f>(span: &Span, files: &'f Files) -> Option<(&'f SourceFile, usize)> {
    let (file, range) = files.locate(span)?;
    let is_shown = |piece: &Piece| piece.kind == PieceKind::BuilderName && range.contains(&piece.generated.start);
    Some((&file.source, file.map.pieces().find(is_shown)?.owner?.start))
}

fn replace(diagnostic: &mut Diagnostic, message: &Message) {
    let new = Diagnostic::from_message(message);
    diagnostic.message = new.message;
    diagnostic.spans = new.spans;
    diagnostic.children = new.children;
}

/// Beside a missing method, rustc shows the definition of the type that lacks it, and the earlier calls of the chain.
fn definition(diagnostic: &Diagnostic, files: &Files) -> Option<Span> {
    let is_definition = |span: &&Span| {
        let piece = files.locate(span).and_then(|(file, range)| file.map.piece_at(range.start));
        let is_labelled = span.label.as_ref().is_some_and(|label| !label.is_empty());
        !span.is_primary && is_labelled && piece.is_none_or(|piece| piece.kind != PieceKind::TagName)
    };
    if diagnostic.code() != Some(wording::code::NO_METHOD) {
        return None;
    }
    let mut span = diagnostic.spans.iter().find(is_definition)?.clone();
    span.label = Some(DEFINED_HERE.to_owned());
    Some(span)
}
