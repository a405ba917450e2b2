//! What an editor draws over the text: inlay hints, semantic tokens, and the highlights of one name.

use std::ops::Range;

use rsx_codegen::PieceKind;
use rsx_parser::tree::Ending;

use super::completion::BuilderNames;
use super::navigation::in_opening_tag;
use super::{Analysis, has_generated_name};
use crate::analyzer::rust_analyzer::RequestError;
use crate::document::Document;
use crate::markup;
use crate::model::{Highlight, InlayHint, Legend, SemanticToken};

pub(crate) fn inlay_hints(analysis: &mut Analysis, range: Range<usize>) -> Result<Vec<InlayHint>, RequestError> {
    let Some(file) = analysis.file() else {
        return Ok(Vec::new());
    };
    let builders = BuilderNames::of(analysis.workspace);
    let mut hints = Vec::new();
    for hint in analysis.rust_analyzer.inlay_hints(&analysis.request, &file)? {
        // A hint after a bracket or a comma of ours is about a generated call.
        let before = file.code.as_str()[..hint.offset].trim_end().len();
        let is_written = file.editable_source(&(before.saturating_sub(1)..hint.offset));
        if let Some(source) = is_written.filter(|source| (range.start..=range.end).contains(&source.end))
            && !has_generated_name(&hint.label)
            && !builders.has_type_in(&hint.label)
            && !hint.label.contains("{unknown}")
        {
            hints.push(InlayHint { offset: source.end, ..hint });
        }
    }
    hints.sort_by_key(|hint| hint.offset);
    hints.dedup_by(|a, b| a.offset == b.offset && a.label == b.label);
    Ok(hints)
}

/// The tokens are in order, and are numbered as in `legend`.
pub(crate) fn semantic_tokens(
    analysis: &mut Analysis,
    legend: Option<&Legend>,
) -> Result<Vec<SemanticToken>, RequestError> {
    let Some(file) = analysis.file() else {
        return Ok(Vec::new());
    };
    let found = analysis.rust_analyzer.semantic_tokens(&analysis.request, &file)?;
    let theirs = analysis.rust_analyzer.legend();
    let legend = legend.unwrap_or(&theirs);
    let mut tokens = Vec::new();
    for token in found {
        let kind = match file.piece_kind(&token.range) {
            Some(PieceKind::Prop) => Some("property"),
            Some(PieceKind::Slot) => Some("struct"),
            Some(PieceKind::Rust | PieceKind::TagName) => None,
            _ => continue,
        };
        if let Some(range) = file.exact_source(&token.range) {
            tokens.extend(legend.adopt(SemanticToken { range, ..token }, &theirs, kind));
        }
    }
    // In `{name}`, the variable says more than the prop. It comes later in the code.
    tokens.reverse();
    tokens.sort_by_key(|token| token.range.start);
    tokens.dedup_by(|later, earlier| later.range.start < earlier.range.end);
    let ranges = Vec::from_iter(tokens.iter().map(|token| token.range.clone()));
    for (index, range) in in_end_tags(&analysis.document, &ranges) {
        tokens.push(SemanticToken { range, ..tokens[index].clone() });
    }
    tokens.sort_by_key(|token| token.range.start);
    Ok(tokens)
}

pub(crate) fn highlights(analysis: &mut Analysis, offset: usize) -> Result<Vec<Highlight>, RequestError> {
    let document = analysis.document.clone();
    let Some((file, at)) = analysis.to_code(in_opening_tag(&document, offset)) else {
        let names = markup::linked_names(&document, offset).into_iter().flatten();
        return Ok(names.map(|range| Highlight { range, kind: None }).collect());
    };
    let found = analysis.rust_analyzer.highlights(&analysis.request, &file, at)?.into_iter();
    let to_source = |highlight: Highlight| Some(Highlight { range: file.exact_source(&highlight.range)?, ..highlight });
    let mut highlights = Vec::from_iter(found.filter_map(to_source).filter(|highlight| !highlight.range.is_empty()));
    highlights.sort_by_key(|highlight| highlight.range.start);
    highlights.dedup_by_key(|highlight| highlight.range.start);
    let ranges = Vec::from_iter(highlights.iter().map(|highlight| highlight.range.clone()));
    highlights.extend(in_end_tags(&document, &ranges).into_iter().map(|(_, range)| Highlight { range, kind: None }));
    highlights.sort_by_key(|highlight| highlight.range.start);
    Ok(highlights)
}

/// For each of the sorted `ranges` that an end tag repeats, its index and its place there.
fn in_end_tags(document: &Document, ranges: &[Range<usize>]) -> Vec<(usize, Range<usize>)> {
    let mut found = Vec::new();
    markup::for_each_tag(document.text.as_str(), &document.path, |tag| {
        if let Ending::EndTag(_) = tag.ending {
            let name = tag.name.span.range();
            let first = ranges.partition_point(|range| range.start < name.start);
            let inside = ranges.iter().enumerate().skip(first).take_while(|(_, range)| range.end <= name.end);
            found.extend(inside.filter_map(|(index, range)| Some((index, markup::in_end_tag(tag, range)?))));
        }
    });
    found
}
