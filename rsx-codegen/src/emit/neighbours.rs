//! Hands the static markup beside a value to the call that writes the value.
//!
//! That is one statement in place of three, and lets the runtime check the capacity once for a number.

use rsx_html::AttributeKind;
use rsx_lexer::Bracket;

use crate::rust::extent::{self, statements_and_tail};
use crate::rust::form::{Form, form};
use crate::rust::{Token, Tokens};
use crate::steps::Step;

/// The static markup that a step writes along with its value.
#[derive(Clone, Copy, Default)]
pub(super) struct Neighbours<'s> {
    pub before: &'s str,
    pub after: &'s str,
}

/// Each step with the neighbours that it takes, which are then no steps of their own.
pub(super) fn group<'s, 'm, 'a>(
    mut steps: &'s [Step<'m, 'a>],
) -> impl Iterator<Item = (&'s Step<'m, 'a>, Neighbours<'s>)> {
    std::iter::from_fn(move || {
        let mut neighbours = Neighbours::default();
        let step;
        (step, steps) = match steps {
            [Step::Markup(before), value, rest @ ..] if takes_neighbours(value) => {
                neighbours.before = before;
                (value, rest)
            }
            _ => steps.split_first()?,
        };
        if let [Step::Markup(after), rest @ ..] = steps
            && takes_neighbours(step)
        {
            (neighbours.after, steps) = (after, rest);
        }
        Some((step, neighbours))
    })
}

fn takes_neighbours(step: &Step<'_, '_>) -> bool {
    match step {
        Step::Attribute { element, attribute, .. } => !matches!(
            rsx_html::attribute_kind(element, attribute.name()),
            AttributeKind::Handler | AttributeKind::Document
        ),
        Step::Hole(code) => code.early.get().is_none() && is_plain_value(&code.tokens.list),
        _ => false,
    }
}

/// Whether a hole is one expression that is written by a call of `emit`.
pub(super) fn is_plain_value(hole: &[Token<'_>]) -> bool {
    statements_and_tail(hole).0.is_empty()
        && extent::attributes(hole) == 0
        && matches!(form(hole), Form::Value)
        && raw_call(hole).is_none()
}

/// The path and the argument of `rsx::raw(…)`, which needs no `Html` of its own in a hole.
pub(super) fn raw_call<'t, 'a>(value: &'t [Token<'a>]) -> Option<(&'t [Token<'a>], &'t Token<'a>, &'t Tokens<'a>)> {
    let (brackets, path) = value.split_last()?;
    let is_raw = path.iter().map(Token::as_str).eq(["rsx", "::", "raw"]);
    let argument = brackets.bracketed(Bracket::Round)?;
    let is_one = argument.list.split_last().is_some_and(|(_, rest)| !rest.iter().any(|token| token.is(",")));
    (is_raw && is_one).then_some((path, brackets, argument))
}
