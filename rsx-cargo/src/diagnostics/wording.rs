//! Words a diagnostic in terms of components, props and slots, and not of their builders.
//!
//! A tag becomes a chain of calls on its component's builder, so a prop that the component lacks reaches rustc as a
//! missing method. Such a diagnostic is known by its error code and by the piece of the source map that it points at.
//! Its sentences are never matched, because they change from one compiler to the next.

use rsx_analysis::names;
use rsx_codegen::{Piece, PieceKind};

use crate::diagnostics::Files;
use crate::{Diagnostic, Level, Span};

/// The code of rustc and of rust-analyzer for a method that is missing, or whose bounds are not met.
const NO_METHOD: &str = "E0599";

/// The title for an error with the code `error_code` at `piece`, if that is a tag's call of a missing method.
///
/// `source` is the text that the piece comes from. Any other error gives `None`, and should keep its own title.
pub fn title(error_code: &str, piece: &Piece, source: &str) -> Option<String> {
    if error_code != NO_METHOD {
        return None;
    }
    let tag = source.get(piece.owner.clone()?)?;
    let written = source.get(piece.source.clone())?;
    Some(match piece.kind {
        PieceKind::TagStart => format!("`{tag}` is not a component: it has no `#[component]` and no `builder`"),
        PieceKind::Prop => {
            // The piece of a shorthand such as `{name}` starts at the brace.
            let name = written.trim_start_matches('{').trim_start();
            format!("`<{tag}>` has no prop `{}`", names::prop_key(name))
        }
        PieceKind::Slot => format!("`<{tag}>` has no slot `{}`", names::slot_name(written)?),
        PieceKind::Children => format!("`<{tag}>` takes no children"),
        PieceKind::Attrs => format!("`<{tag}>` takes no `attrs`"),
        _ => return None,
    })
}

/// Gives `diagnostic` a new title if it is about a missing method that a tag calls. Its places must not be mapped yet.
pub(super) fn retitle(diagnostic: &mut Diagnostic, files: &Files) {
    let Some(title) = new_title(diagnostic, files) else {
        return;
    };
    diagnostic.message = title;
    diagnostic.spans.retain(|span| span.is_primary || is_definition(span, files));
    for span in &mut diagnostic.spans {
        span.label = if span.is_primary { None } else { Some("it is defined here".to_owned()) };
    }
}

fn new_title(diagnostic: &Diagnostic, files: &Files) -> Option<String> {
    let (file, range) = files.locate(diagnostic.primary_span()?)?;
    let piece = file.map.piece_at(range.start)?;
    let title = title(diagnostic.code()?, &piece, file.source.text())?;
    // Rustc has the same code for a method that exists, but whose bounds are not met.
    let method = file.code.text().get(piece.generated)?;
    let may_exist = builder_has(method, diagnostic, files)
        .unwrap_or_else(|| diagnostic.children.first().is_some_and(may_list_bounds));
    if may_exist { None } else { Some(title) }
}

/// Whether the builder that `diagnostic` shows has `method`. Returns `None` if it shows no generated builder, as for
/// one that is written by hand or is in another crate.
fn builder_has(method: &str, diagnostic: &Diagnostic, files: &Files) -> Option<bool> {
    diagnostic.spans.iter().find_map(|span| {
        let (file, range) = files.locate(span)?;
        let is_shown = |piece: &Piece| piece.kind == PieceKind::BuilderName && range.contains(&piece.generated.start);
        let builder = file.map.pieces().find(is_shown)?;
        let mut setters =
            file.map.pieces().filter(|piece| piece.kind == PieceKind::Setter && piece.owner == builder.owner);
        Some(setters.any(|setter| file.code.text().get(setter.generated) == Some(method)))
    })
}

/// Rustc lists unmet bounds first, in a note. The note labels each bound, or has no place if they are in another crate.
fn may_list_bounds(child: &Diagnostic) -> bool {
    child.level == Level::Note && (child.spans.is_empty() || child.spans.iter().any(|span| span.label.is_some()))
}

/// Beside the method, rustc shows the definition of the type that lacks it, and the earlier calls of the same chain.
fn is_definition(span: &Span, files: &Files) -> bool {
    let piece = files.locate(span).and_then(|(file, range)| file.map.piece_at(range.start));
    let is_labelled = span.label.as_ref().is_some_and(|label| !label.is_empty());
    is_labelled && piece.is_none_or(|piece| piece.kind != PieceKind::TagName)
}
