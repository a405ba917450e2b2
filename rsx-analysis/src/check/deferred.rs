//! An `rsx::Defer` in a place where a browser could not replace its fallback.

use std::cell::OnceCell;

use rsx_html::parsing;
use rsx_parser::tree::Value;
use rsx_parser::{Diagnostic, Span};

use super::warnings::nesting::Ancestors;
use super::{Errors, as_error};
use crate::program::Flat;
use crate::{Child, Code, ItemNames, Kind, Markup, Program};

const IN_ORDER: &str = "add `in-order`, so that the response waits here";

pub(super) fn check(program: &Program<'_>, flat: &Flat<'_>, errors: &mut Errors<'_>) {
    if flat.tags.iter().any(|markup| matches!(&markup.kind, Kind::Component(path) if path.ends_with("Defer"))) {
        let mut checker = Checker { program, items: OnceCell::new(), errors };
        checker.code(&program.code, &Place::default());
        checker.code(&program.added, &Place::default());
    }
}

struct Checker<'c, 'e> {
    program: &'c Program<'c>,
    items: OnceCell<ItemNames>,
    errors: &'c mut Errors<'e>,
}

/// What is known of where some markup stands.
#[derive(Clone, Copy, Default)]
struct Place<'m> {
    ancestors: Ancestors<'m>,
    /// The parent, if it is a `table`.
    table: Option<Span>,
    /// An element in which nothing can be patched, at any depth.
    barrier: Option<(&'m str, Span)>,
    /// In a fallback: the name of its `Defer`, and the ancestors inside that.
    fallback: Option<(Span, Ancestors<'m>)>,
}

impl Checker<'_, '_> {
    /// Only the tails of a hole are written at `place`.
    fn code<'m>(&mut self, code: &'m Code<'_>, place: &Place<'m>) {
        for markup in &code.tags {
            self.tag(markup, if markup.is_tail { *place } else { Place::default() });
        }
    }

    fn tag<'m>(&mut self, markup: &'m Markup<'_>, mut place: Place<'m>) {
        markup.values().for_each(|value| self.code(value, &Place::default()));
        match &markup.kind {
            Kind::Element(name) => self.element(name, markup, &mut place),
            Kind::Component(path) if self.is_built_in(path, "Defer") => self.defer(markup, &mut place),
            Kind::Component(path) if self.is_built_in(path, "Cache") || self.is_built_in(path, "Provide") => {}
            Kind::Component(_) | Kind::Slot(_) => place = Place::default(),
            Kind::Fragment => {}
        }
        for child in &markup.children {
            match (child, &place.fallback) {
                (Child::Tag(inner), _) => self.tag(inner, place),
                (Child::Hole(code, _), _) => self.code(code, &place),
                (Child::Text(text, _), Some((defer, inside))) if inside.text(text).is_none() => {
                    self.misplaced_fallback(place.ancestors.text(text), *defer);
                }
                _ => {}
            }
        }
    }

    fn is_built_in(&self, path: &str, name: &str) -> bool {
        path.trim_start_matches("::").strip_prefix("rsx::") == Some(name)
            || (path == name && self.items.get_or_init(|| self.program.item_names()).is_from_runtime(name))
    }

    fn element<'m>(&mut self, name: &'m str, markup: &Markup<'_>, place: &mut Place<'m>) {
        let (lower, span) = (name.to_ascii_lowercase(), markup.tag.name.span);
        if let Some(directive) = markup.attribute("rsx:head") {
            *place = Place { barrier: Some(("head", directive.node.span)), ..Place::default() };
        }
        let warning = if markup.is_xml { None } else { place.ancestors.enter(name, markup) };
        if let Some((defer, inside)) = &mut place.fallback
            && inside.enter(name, markup).is_none()
        {
            self.misplaced_fallback(warning, *defer);
        }
        place.table = if lower == "table" { Some(span) } else { None };
        let holds_text = parsing::holds_only_text(&lower);
        match place.barrier {
            Some(("svg" | "math", _)) if parsing::holds_html(&lower) && !holds_text => place.barrier = None,
            None if holds_text || matches!(lower.as_str(), "svg" | "math" | "template" | "head") => {
                place.barrier = Some((name, span));
            }
            _ => {}
        }
    }

    fn misplaced_fallback(&mut self, warning: Option<Diagnostic>, defer: Span) {
        let Some(warning) = warning else { return };
        self.errors.push(as_error(warning.also(defer, "this fallback could then not be replaced")));
    }

    fn defer<'m>(&mut self, markup: &'m Markup<'_>, place: &mut Place<'m>) {
        let span = markup.tag.name.span;
        if is_in_order(markup) {
            if let Some(child) = markup.children.iter().find(|child| !child.is_blank()) {
                let message = "an `in-order` `Defer` takes no children, since nothing is sent in its place";
                self.errors.report(child.span(), message, "remove them, or remove `in-order`");
            }
            *place = Place::default();
            return;
        }
        let error = if markup.is_xml {
            Diagnostic::error(span, "a `Defer` cannot be patched into XML").help(IN_ORDER)
        } else if let Some((name, start)) = place.barrier {
            Diagnostic::error(span, format!("a browser cannot patch a `Defer` in `<{name}>`"))
                .also(start, format!("it is in `<{name}>` from here"))
                .help(format!("put the `Defer` around the `<{name}>`, or {IN_ORDER}"))
        } else if let Some(table) = place.table {
            Diagnostic::error(span, "a `Defer` cannot be directly in `<table>`: patching it would delete the next row")
                .also(table, "a browser adds a `<tbody>` to it, between the fallback's two markers")
                .help("put the `Defer` and the rows in a `<tbody>`")
        } else {
            place.fallback = Some((span, Ancestors::default()));
            return;
        };
        self.errors.push(error);
        *place = Place::default();
    }
}

/// Whether the tag is `in-order` whatever happens at run time.
fn is_in_order(defer: &Markup<'_>) -> bool {
    let Some(prop) = defer.attribute("in-order").or(defer.attribute("in_order")) else {
        return false;
    };
    match &prop.code {
        Some(code) => code.rust.spells(code.rust.root.inside, &["true"]),
        None => matches!(prop.node.value, Value::None),
    }
}
