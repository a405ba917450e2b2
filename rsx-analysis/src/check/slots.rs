//! Errors in where slots stand, and in what stands beside them.

use rsx_parser::Span;
use rsx_parser::rust::ExprKind;

use super::Errors;
use crate::{Child, Code, Kind, Markup, Program, Role};

pub(super) fn check(program: &Program<'_>, errors: &mut Errors<'_>) {
    code(&program.code, false, errors);
    code(&program.added, false, errors);
}

/// `fills_slots` says that it is a hole of slots, with a component to take them.
fn code(code: &Code<'_>, fills_slots: bool, errors: &mut Errors<'_>) {
    if fills_slots {
        code.for_each_tail(&mut |tail| {
            if !matches!(tail.kind, ExprKind::Tag(_)) && !code.may_diverge(tail) {
                beside_slots(code.rust.span(tail.tokens), errors);
            }
        });
    }
    for markup in &code.tags {
        tag(markup, fills_slots && markup.is_tail, errors);
    }
}

/// `fills_slots` says that the tag stands where only slots may, with a component to take them.
fn tag(markup: &Markup<'_>, fills_slots: bool, errors: &mut Errors<'_>) {
    match markup.kind {
        Kind::Slot(_) if !fills_slots => misplaced(markup, errors),
        Kind::Element(_) | Kind::Component(_) if fills_slots => beside_slots(markup.tag.opening, errors),
        _ => {}
    }
    for value in markup.values() {
        code(value, false, errors);
    }
    let is_fragment_of_slots = fills_slots && matches!(markup.kind, Kind::Fragment);
    let takes_slots = is_fragment_of_slots || matches!(markup.kind, Kind::Component(_) | Kind::Slot(_));
    for child in &markup.children {
        if is_fragment_of_slots && !child.fills_slots() && !child.is_blank() {
            beside_slots(child.span(), errors);
        }
        match child {
            Child::Tag(inner) => tag(inner, takes_slots && inner.fills_slots(), errors),
            Child::Hole(hole, role) => code(hole, takes_slots && *role == Role::Slots, errors),
            _ => {}
        }
    }
}

fn misplaced(slot: &Markup<'_>, errors: &mut Errors<'_>) {
    let name = &slot.tag.name.text;
    let fix = format!(
        "put it directly among a component's children, or last in a branch of an `if`, `match` or `for` there; \
         for a component of this name, write `<self::{name}>`"
    );
    errors.report(slot.tag.opening, format!("`<{name}>` is a slot, and there is no component for it to fill"), fix);
}

fn beside_slots(span: Span, errors: &mut Errors<'_>) {
    errors.report(
        span,
        "a `{…}` or a fragment that fills slots cannot also produce other content",
        "give the slots and the other children a hole each",
    );
}
