//! The names of rsx's own warnings, and the warning for a name that is none of them.

use rsx_parser::{Diagnostic, Span};

use super::spelling::closest;

/// The name of the warning for an unknown name.
pub const UNKNOWN: &str = "unknown-warning";

/// Every warning that rsx itself reports.
pub const ALL: &[&str] = &[
    "always-true",
    "bare-control-flow",
    "empty-hole",
    "escaped-markup",
    "hole-in-comment",
    "hole-in-quotes",
    "hole-in-script",
    "ill-formed-xml",
    "invalid-nesting",
    "provide-around-future",
    "react-attribute",
    "runs-early",
    "rust-comment",
    "stray-attribute",
    "stray-header",
    "template-syntax",
    "unencoded-value",
    "unknown-attribute",
    "unknown-element",
    UNKNOWN,
];

/// The warning for `name`, which stands at `span`, if it is neither in [`ALL`] nor one of `groups`.
///
/// A transform may report under any name. So if there `may_have_transforms`, only a misspelling of those counts.
pub fn check(name: &str, span: Span, groups: &[&str], may_have_transforms: bool) -> Option<Diagnostic> {
    if ALL.contains(&name) || groups.contains(&name) {
        return None;
    }
    let warning = Diagnostic::warning(UNKNOWN, span, format!("there is no warning `{name}`"));
    // rustc spells its lints with `_`.
    match closest(&name.replace('_', "-"), ALL.iter().chain(groups).copied()) {
        Some(known) => {
            let warning = warning.help(format!("did you mean `{known}`?"));
            Some(if may_have_transforms { warning } else { warning.edit(span, known) })
        }
        None if may_have_transforms => None,
        None => Some(warning.help(format!("the warnings are `{}`", ALL.join("`, `")))),
    }
}
