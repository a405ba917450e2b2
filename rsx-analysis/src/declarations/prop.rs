//! A component's parameters or fields, read as props.

use std::borrow::Cow;
use std::collections::HashSet;

use rsx_parser::rust::{Attribute, Block, Field, Rust, TokenRange};
use rsx_parser::{Diagnostic, Span};

use super::{Checked, Declaration, error};
use crate::names::slot_method;

/// Names of types that no tag can build. A type that is no path, such as `&str`, has the empty name.
const NOT_FOR_SLOTS: [&str; 5] = ["", "Attrs", "Children", "String", "bool"];

/// A prop or a slot, as its component declares it.
pub struct DeclaredProp<'t> {
    rust: &'t Rust<'t>,
    /// The parameter or the field.
    pub field: &'t Field,
    name_index: usize,
    /// The last name in the type and that name's arguments, if the type is a path.
    path_type: Option<(&'t str, TokenRange)>,
    /// Whether it has `#[default]`, with or without a value.
    pub has_default: bool,
    /// The expression of `#[default(…)]`.
    pub default: Option<&'t Block>,
    /// The name of the slot, if it is one.
    pub slot: Option<&'t str>,
}

pub(super) fn read_all<'t>(rust: &'t Rust<'t>, fields: &'t [Field]) -> Checked<Vec<DeclaredProp<'t>>> {
    let mut props = Vec::with_capacity(fields.len());
    // Props and slots are all methods of one builder.
    let mut methods = HashSet::with_capacity(2 * fields.len());
    for field in fields {
        let prop = DeclaredProp::read(rust, field)?;
        if !methods.insert(Cow::Borrowed(prop.plain_name()))
            || prop.slot.is_some_and(|slot| !methods.insert(slot_method(slot).into()))
        {
            let message = format!("this component has `{}` twice", prop.plain_name());
            return Err(error(prop.name_span(), &message, "remove or rename one of them"));
        }
        props.push(prop);
    }
    Ok(props)
}

impl<'t> DeclaredProp<'t> {
    fn read(rust: &'t Rust<'t>, field: &'t Field) -> Checked<Self> {
        let is_one_name = |length: usize| field.pattern.tokens.len() == length;
        let name_index = match field.pattern.bindings[..] {
            [only] if is_one_name(1 + usize::from(only.is_mutable)) && rust.tokens[only.name].is_name() => {
                Some(only.name)
            }
            _ => None,
        };
        let (Some(name_index), false) = (name_index, field.declared_type.is_empty()) else {
            let fix = "write `name: Type`, and take it apart in the body";
            return Err(error(rust.span(field.tokens), "a prop needs a name and a type", fix));
        };
        let path_type = rust.path_type(field.declared_type);
        let mut prop = Self { rust, field, name_index, path_type, has_default: false, default: None, slot: None };
        for attribute in &field.attributes {
            prop.read_attribute(attribute)?;
        }
        Ok(prop)
    }

    fn read_attribute(&mut self, attribute: &'t Attribute) -> Checked<()> {
        let rust = self.rust;
        let misused = |message: &str, fix: &str| Err(error(rust.span(attribute.tokens), message, fix));
        let is_bare = attribute.body.len() == 1;
        let arguments = attribute.arguments.as_ref().map_or(&[][..], |arguments| &rust[arguments.inside]);
        match (rust.attribute_name(attribute), arguments) {
            ("default", _) if is_bare || !arguments.is_empty() => {
                self.has_default = true;
                self.default = attribute.arguments.as_ref().or(self.default);
            }
            ("default", _) => {
                return misused("this is not how a default is written", "write `#[default]` or `#[default(value)]`");
            }
            ("slot", _) if NOT_FOR_SLOTS.contains(&self.type_name()) => {
                let fix = "write `Html` for exactly one, `Option<Html>` for at most one, or `Vec<Html>` for many";
                return misused("a slot holds `Html` or a struct component", fix);
            }
            ("slot", _) if is_bare => self.slot = Some(self.name()),
            ("slot", [name]) if rsx_lexer::is_identifier(name.as_str()) => self.slot = Some(name.as_str()),
            ("slot", _) => {
                return misused(
                    "this is not how a slot is written",
                    "write `#[slot]`, or `#[slot(row)]` for `<WithRow>`",
                );
            }
            ("cfg", _) => return misused("a prop cannot have `#[cfg]`", "put it on the whole component"),
            _ => {}
        }
        Ok(())
    }

    /// The name as it was written.
    pub fn name(&self) -> &'t str {
        self.rust.text(self.name_index)
    }

    /// The name without its `r#`.
    pub fn plain_name(&self) -> &'t str {
        let name = self.name();
        name.strip_prefix("r#").unwrap_or(name)
    }

    /// Where the name stands.
    pub fn name_span(&self) -> Span {
        self.rust.token_span(self.name_index)
    }

    /// Where the name of its slot stands.
    pub(crate) fn slot_span(&self) -> Span {
        let slot = self.field.attributes.iter().rfind(|attribute| self.rust.attribute_name(attribute) == "slot");
        slot.and_then(|slot| slot.arguments.as_ref()).map_or(self.name_span(), |name| self.rust.span(name.inside))
    }

    /// Where the type stands.
    pub fn type_span(&self) -> Span {
        self.rust.span(self.field.declared_type)
    }

    fn type_name(&self) -> &'t str {
        self.path_type.map_or("", |(name, _)| name)
    }

    /// The `T` of `Option<T>`.
    pub fn optional_type(&self) -> Option<TokenRange> {
        match self.path_type {
            Some(("Option", inner)) if !inner.is_empty() => Some(inner),
            _ => None,
        }
    }

    /// Whether its type is `Option<&str>`, with any lifetime.
    pub fn is_optional_str(&self) -> bool {
        self.optional_type()
            .is_some_and(|inner| matches!(&self.rust[inner], [first, .., last] if first.is("&") && last.is("str")))
    }

    /// Whether it takes a tag's children, and passes nothing to them.
    pub fn takes_plain_children(&self) -> bool {
        self.plain_name() == "children" && matches!(self.type_name(), "Children" | "Html")
    }

    /// Whether its type is `Children`, or an `Option` of them.
    fn holds_children(&self) -> bool {
        let held = self.rust.path_type(self.optional_type().unwrap_or(self.field.declared_type));
        held.is_some_and(|(name, _)| name == "Children")
    }

    /// The name of the slot, if it is one that every tag must fill.
    pub fn required_slot(&self) -> Option<&'t str> {
        if matches!(self.type_name(), "Option" | "Vec") { None } else { self.slot }
    }

    /// Whether every tag must give it.
    pub fn is_required(&self) -> bool {
        if self.slot.is_some() {
            return self.required_slot().is_some();
        }
        let is_attrs = self.plain_name() == "attrs" && self.type_name() == "Attrs";
        !(self.has_default || is_attrs || self.takes_plain_children() || matches!(self.type_name(), "Option" | "bool"))
    }

    /// Whether the type is one that the rules for props need by value, though a hole only borrows it.
    pub fn is_given_by_value(&self) -> bool {
        let is_owned_option = self.optional_type().is_some_and(|inner| !self.rust.text(inner.start).starts_with('&'));
        is_owned_option || self.slot.is_some() || matches!(self.type_name(), "Html" | "Attrs")
    }

    /// Its doc comments, a line each.
    pub fn docs(&self) -> String {
        Vec::from_iter(self.rust.docs(&self.field.attributes, self.field.declaration.start)).join("\n")
    }

    /// An error that does not stop its component from being generated.
    pub(super) fn error(&self, component: &Declaration<'_>) -> Option<Diagnostic> {
        let (span, message, fix) = if self.plain_name() == "build" {
            (self.name_span(), "a prop cannot be named `build`, since that is the builder's last method", "rename it")
        } else if self.type_name() == "Children" && !component.is_function() {
            let message = "a struct cannot hold `Children`, since they can run only once and `render` borrows it";
            (self.type_span(), message, "use `Html`, or make the component a function")
        } else if component.is_async() && self.holds_children() {
            let message = "an async component cannot take `Children`, since they could not be kept while it waits";
            (self.type_span(), message, "take `children: Html`, which is rendered before the call")
        } else if self.slot.is_some() && self.has_default {
            let is_required = self.required_slot().is_some();
            let fix = if is_required { "remove `#[default]`, and make it an `Option`" } else { "remove `#[default]`" };
            (self.name_span(), "a slot cannot have a default, since it starts empty", fix)
        } else {
            return None;
        };
        Some(Diagnostic::error(span, message).help(fix))
    }
}
