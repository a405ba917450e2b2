//! Errors that keep rustc's words, and get a hint about a component that waits or fails.

use super::{SourceFile, code, type_names};

/// `offsets` are the error's places in `source`, the primary one first. `label` is the text under that.
pub(crate) fn hint(code: &str, source: &SourceFile, offsets: &[usize], label: &str) -> Option<&'static str> {
    if code == code::MISMATCH {
        let types = Vec::from_iter(type_names::quoted(label).map(type_names::without_paths));
        // The label quotes both types, unless one is a future that has no name.
        let is_unfinished =
            types.len() == 1 || types.iter().any(|name| type_names::is_future(name) || type_names::is_result(name));
        // A whole tag is shown at its `<` or its name, and a prop further on.
        let is_at_tag = |offset: usize| {
            source.facts().calls.iter().any(|(opening, _)| (opening.start..=opening.start + 1).contains(&offset))
        };
        if is_unfinished && is_at_tag(*offsets.first()?) {
            return Some(
                "a tag gives what its component returns: write `.await` after a future or give it to `rsx::Defer`, \
                 `?` after a `Result`, and `Ok(…)` around `Html`",
            );
        }
    } else if code::TOO_SHORT_LIVED.contains(&code) {
        let mut defers = source.facts().calls.iter().filter(|(_, is_defer)| *is_defer);
        if defers.any(|(opening, _)| offsets.iter().any(|offset| opening.contains(offset))) {
            return Some(
                "a deferred part outlives this function, so it must own its data: pass owned props or an `Arc`, and \
                 write `async move` and `move |…|`",
            );
        }
    }
    None
}
