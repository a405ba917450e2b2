//! Hands the static markup beside a value to the call that writes the value.
//!
//! That is one statement in place of three, and lets the runtime check the capacity once for a number.

use rsx_analysis::{Piece, Place};
use rsx_html::AttributeKind;

use super::Shared;
use super::value::plain_value;
use crate::steps::Step;

/// The static markup that a step writes along with its value.
#[derive(Clone, Copy, Default)]
pub(super) struct Neighbours<'s> {
    pub before: &'s str,
    pub after: &'s str,
}

/// Takes the next step off `steps`, along with the neighbours that it writes.
pub(super) fn take_step<'s, 't>(
    steps: &mut &'s [Step<'t>],
    shared: &Shared<'_>,
) -> Option<(&'s Step<'t>, Neighbours<'s>)> {
    let mut neighbours = Neighbours::default();
    if let [Step::Markup(before), value, ..] = steps
        && takes_neighbours(value, shared)
    {
        neighbours.before = before;
        steps.split_off_first();
    }
    let step = steps.split_off_first()?;
    if let [Step::Markup(after), ..] = steps
        && takes_neighbours(step, shared)
    {
        neighbours.after = after;
        steps.split_off_first();
    }
    Some((step, neighbours))
}

fn takes_neighbours(step: &Step<'_>, shared: &Shared<'_>) -> bool {
    match step {
        Step::Attribute { element, attribute, .. } => !matches!(
            rsx_html::attribute_kind(element.name, attribute.name()),
            AttributeKind::Handler | AttributeKind::Document
        ),
        Step::Piece(Piece::Hole(hole)) => hole.place == Place::Text,
        Step::Hole(code) => !shared.early_results.contains_key(&code.id) && plain_value(code).is_some(),
        _ => false,
    }
}
