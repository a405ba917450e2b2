//! The order rule. Children run in a closure, inside their component; what cannot be in a closure runs before it.

use std::collections::HashMap;

use proc_macro2::Ident;
use quote::quote;
use rsx_parser::{Diagnostic, Span};

use super::before::Before;
use super::{Emitter, Mode};
use crate::markup::{Attribute, Child, Code, Kind, Markup, Role};
use crate::rust::variables;

const FIX: &str = "move the code above the tag, and keep its result in a variable";

/// What is known on the way through one component's children.
#[derive(Default)]
struct Walk<'a> {
    before: Vec<Before>,
    /// The names in the `;` holes and `as` patterns that are in scope, with the first place of each.
    late_names: HashMap<&'a str, Span>,
    /// The same names, in the order in which they came into scope.
    scope: Vec<&'a str>,
    /// The nearest `Provide` or `Cache` around this point.
    built_in: Option<&'static str>,
}

impl<'a> Walk<'a> {
    fn add_late(&mut self, code: &Code<'a>) {
        variables::in_rust(&code.tokens.list, &mut |name| {
            self.late_names.entry(name).or_insert_with(|| {
                self.scope.push(name);
                code.span
            });
        });
    }
}

impl<'a> Emitter<'_, 'a> {
    /// The slots of `component` and what else must run before it, in source order.
    pub(super) fn early(&mut self, component: &Markup<'a>, builder: &Ident) -> Vec<Before> {
        let mut walk = Walk::default();
        if component.runs_code_early() {
            self.early_children(component, Some(builder), &mut walk);
        }
        walk.before
    }

    /// `builder` is given for the component itself, whose slots all run early.
    fn early_children(&mut self, parent: &Markup<'a>, builder: Option<&Ident>, walk: &mut Walk<'a>) {
        let (outer_scope, outer_built_in) = (walk.scope.len(), walk.built_in);
        walk.built_in = built_in(parent).or(outer_built_in);
        if let Some(pattern) = parent.binding().and_then(|binding| binding.code.as_ref()) {
            walk.add_late(pattern);
        }
        for child in &parent.children {
            match (child, builder) {
                (_, Some(builder)) if child.fills_slots() => {
                    self.check_order(child.span(), "this slot", walk, |found| in_child(child, found));
                    self.slot_child(child, builder, &mut walk.before);
                }
                (Child::Hole(code, Role::Statements), _) => self.late_hole(code, walk),
                (Child::Hole(code, Role::Value), _) if must_move(code) => self.early_hole(code, walk),
                (Child::Tag(markup), _) if markup.escapes.any() && markup.early.get().is_none() => {
                    self.early_tag(markup, walk)
                }
                _ => {}
            }
        }
        for name in walk.scope.drain(outer_scope..) {
            walk.late_names.remove(name);
        }
        walk.built_in = outer_built_in;
    }

    fn late_hole(&mut self, code: &Code<'a>, walk: &mut Walk<'a>) {
        // Marked, so that the components further in do not report it again.
        if must_move(code) {
            code.early.set(Some(0));
            let message =
                "a `;` hole in a component's children cannot use `?`, `.await`, `return`, `break` or `continue`";
            self.diagnostics
                .push(Diagnostic::error(code.span, message).label("this runs inside the component").help(FIX));
        }
        walk.add_late(code);
    }

    fn early_tag(&mut self, markup: &Markup<'a>, walk: &mut Walk<'a>) {
        match &markup.kind {
            // A hole of slots has no `Html` to keep, so the whole component moves.
            Kind::Component(path) if has_escaping_slot_hole(markup) => {
                self.check_order(markup.tag.opening, "this tag", walk, |found| variables::in_markup(markup, found));
                self.warn_of_order(markup.tag.opening, true, walk);
                let html = self.rendered(markup.tag.span, |emitter| emitter.component(markup, path));
                walk.before.push(self.keep_html(&markup.early, &html));
            }
            _ => {
                for attribute in
                    markup.attributes.iter().filter(|attribute| !attribute.is_binding() || markup.element().is_some())
                {
                    self.early_value(markup, attribute, walk);
                }
                self.early_children(markup, None, walk);
            }
        }
    }

    fn early_hole(&mut self, code: &Code<'a>, walk: &mut Walk<'a>) {
        self.check_early_code(code, "this hole", walk);
        let html = self.rendered(code.span, |emitter| emitter.hole_statements(code, Mode::Write));
        walk.before.push(self.keep_html(&code.early, &html));
    }

    fn keep_html(&mut self, early: &crate::markup::Early, html: &proc_macro2::TokenStream) -> Before {
        let variable = self.early_variable(early);
        Before::Statement(quote!(let #variable = #html;))
    }

    fn early_value(&mut self, markup: &Markup<'a>, attribute: &Attribute<'a>, walk: &mut Walk<'a>) {
        let Some(code) = attribute.code.as_ref().filter(|code| must_move(code)) else {
            return;
        };
        self.check_early_code(code, "this value", walk);
        let is_moved = attribute.is_spread() || (markup.element().is_none() && attribute.is_prop());
        let value = if is_moved { self.value(code) } else { self.borrowed(code) };
        let variable = self.early_variable(&code.early);
        walk.before.push(Before::Binding { pattern: quote!(#variable), value });
    }

    fn early_variable(&mut self, early: &crate::markup::Early) -> Ident {
        let number = self.next_number();
        early.set(Some(number));
        self.variable(number)
    }

    fn check_early_code(&mut self, code: &Code<'a>, what: &str, walk: &Walk<'a>) {
        self.check_order(code.span, what, walk, |found| variables::in_rust(&code.tokens.list, found));
        self.warn_of_order(code.span, code.holds_component(), walk);
    }

    /// Reports early code that shares a name with code that stands before it and runs after it.
    fn check_order(&mut self, span: Span, what: &str, walk: &Walk<'a>, names: impl FnOnce(&mut dyn FnMut(&'a str))) {
        let mut shared = None;
        if !walk.late_names.is_empty() {
            names(&mut |name| shared = shared.or(walk.late_names.get(name).map(|place| (name, *place))));
        }
        if let Some((name, place)) = shared {
            let error =
                Diagnostic::error(span, format!("{what} runs before the component, so it cannot depend on `{name}`"))
                    .label("slots run early, and so does code with `?`, `.await`, `return`, `break` or `continue`")
                    .also(place, "this runs later, inside the component");
            self.diagnostics.push(error.help(FIX));
        }
    }

    fn warn_of_order(&mut self, span: Span, holds_component: bool, walk: &Walk<'a>) {
        let consequence = match walk.built_in {
            Some("Cache") => "it runs on a cache hit too",
            Some(_) => "it does not see the provided value",
            None if holds_component => "the components in it see no context from that component",
            None => return,
        };
        let warning = Diagnostic::warning(
            "runs-early",
            span,
            format!("this runs before the component around it, so {consequence}"),
        );
        self.diagnostics.push(warning.label("uses `?`, `.await`, `return`, `break` or `continue`").help(FIX));
    }
}

fn must_move(code: &Code<'_>) -> bool {
    code.escapes.any() && code.early.get().is_none()
}

fn built_in(markup: &Markup<'_>) -> Option<&'static str> {
    let Kind::Component(path) = &markup.kind else {
        return None;
    };
    ["Provide", "Cache"].into_iter().find(|name| path.rsplit("::").next() == Some(name))
}

fn has_escaping_slot_hole(markup: &Markup<'_>) -> bool {
    markup.children.iter().any(|child| match child {
        Child::Hole(code, Role::Slots) => code.escapes.any(),
        Child::Tag(slot) => slot.fills_slots() && has_escaping_slot_hole(slot),
        _ => false,
    })
}

fn in_child<'a>(child: &Child<'a>, found: &mut dyn FnMut(&'a str)) {
    match child {
        Child::Tag(markup) => variables::in_markup(markup, found),
        Child::Hole(code, _) => variables::in_rust(&code.tokens.list, found),
        _ => {}
    }
}
