//! Mistakes in a component's tag.
//!
//! A tag becomes a chain of calls on its component's builder, so a prop that the component lacks reaches rustc as a
//! missing method.

use std::ops::Range;

use rsx_analysis::{Component, closest, names};
use rsx_build::report::{Level, Message};
use rsx_codegen::PieceKind;
use rsx_codegen::names::is_generated;

use super::builders::{self, Declared, last_segment};
use super::{Advice, Context, Error, Kind, code, defined_here, error_at, help, suggestion};

/// Rustc finds these on any builder, since every type has them, or would if it met a bound. A component's
/// declaration tells them from its props. This list is for a builder that has none.
const METHODS_OF_ANY_TYPE: [&str; 9] =
    ["into", "try_into", "min", "max", "clamp", "map", "filter", "count", "position"];

pub(super) fn explain<'a>(error: &Error<'a>, context: Context<'a>) -> Option<Advice<'a>> {
    let piece = context.piece(&error.range)?;
    let name_range = piece.owner?;
    let text = context.source.text();
    let name = text.get(name_range.clone())?;
    let tag = Tag { error, context, name, written: text.get(piece.source.clone())?, range: piece.source };
    let message = match (piece.kind, error.code) {
        (PieceKind::TagName | PieceKind::TagStart, code::NO_PATH | code::NO_VALUE) => {
            if let Some(message) = tag.not_a_type() {
                return Some(Advice { message, kind: Kind::Tag });
            }
            return Some(Advice { message: tag.unknown_name(&name_range)?, kind: Kind::UnknownName });
        }
        (PieceKind::TagStart, code::NO_METHOD) if !error.may_list_bounds => {
            tag.error(format!("`{name}` is not a component: it has no `#[component]` and no `builder`"))
        }
        (PieceKind::Prop, code::NO_METHOD | code::ARGUMENT_COUNT | code::ARGUMENT_COUNT_IN_EDITOR) => tag.prop()?,
        (PieceKind::Slot, code::NO_METHOD) => tag.slot()?,
        (PieceKind::Children, code::NO_METHOD) => {
            tag.special_prop("children", "children", "`children: Children`, and write `{children}` in it")?
        }
        (PieceKind::Attrs, code::NO_METHOD) => tag.special_prop("attrs", "`attrs`", ATTRS_PROP)?,
        _ => return None,
    };
    Some(Advice { message, kind: Kind::Tag })
}

const ATTRS_PROP: &str = "`attrs: Attrs`, and spread it with `{..attrs}`";

/// The part of a tag that an error points at.
struct Tag<'t, 'a> {
    error: &'t Error<'a>,
    context: Context<'a>,
    /// The tag's name. For a slot, it is that of the tag whose slot is filled.
    name: &'a str,
    /// The part's text and place.
    written: &'a str,
    range: Range<usize>,
}

impl<'a> Tag<'_, 'a> {
    fn error(&self, title: String) -> Message<'a> {
        error_at(self.context.source, self.range.clone(), title)
    }

    fn error_about(&self, declared: Option<Declared<'a>>, title: String) -> Message<'a> {
        let mut message = self.error(title);
        if let Some(Declared { source, component }) = declared
            && !component.name_span.is_none()
        {
            message.marks.push(defined_here(source, component.name_span.range()));
        }
        message
    }

    /// A help that puts `name` in place of this part.
    fn rename(&self, text: String, name: &str) -> Message<'a> {
        // In `{name}`, the name is the value's too.
        if self.written.starts_with('{') {
            return help(text);
        }
        suggestion(text, self.context.source, self.range.clone(), name)
    }

    fn declaration(&self) -> Option<Declared<'a>> {
        builders::find(self.error, self.context, self.name)
    }

    /// The error for a name that is a plain function's, or React's `Fragment`.
    fn not_a_type(&self) -> Option<Message<'a>> {
        let name = last_segment(self.name);
        let own = self.context.source;
        let mut function = own.function_named(name).map(|range| (own, range));
        if function.is_none() {
            let sources = self.context.project.sources();
            // A component of this name only lacks its import.
            if sources.iter().any(|source| !source.components_named(name).is_empty()) {
                return None;
            }
            function = sources.iter().find_map(|source| Some((source, source.function_named(name)?)));
        }
        if let Some((source, range)) = function {
            let mut message = self.error(format!("`{name}` is a function, but not a component"));
            message.marks.push(defined_here(source, range));
            message.children.push(help("write `#[component]` above the function"));
            return Some(message);
        }
        if name != "Fragment" {
            return None;
        }
        let mut message = self.error(format!("there is no component `{}`", self.name));
        message.children.push(help("a fragment is written `<>…</>`"));
        Some(message)
    }

    /// Returns `None` if the error is about a module in the tag's path.
    fn unknown_name(&self, name_range: &Range<usize>) -> Option<Message<'a>> {
        let range = self.context.source_range(&self.error.range)?;
        let path = names::without_type_arguments(self.name);
        if range.end < name_range.start + path.len() {
            return None;
        }
        let mut message = error_at(self.context.source, range, format!("cannot find the component `{path}`"));
        if self.error.replacements.is_empty() {
            message.children.push(help("import it, or declare it in a `.rsx` file, with `#[component]`"));
        }
        Some(message)
    }

    fn prop(&self) -> Option<Message<'a>> {
        // The piece of a shorthand such as `{name}` starts at the brace.
        let written = self.written.trim_start_matches('{').trim_start().trim_start_matches("r#");
        let key = names::prop_key(written);
        let declared = self.declaration();
        let component = declared.map(|declared| declared.component);
        let is_missing = match component {
            Some(component) => !has_prop(component, &key),
            None => {
                let is_absent = self.error.code == code::NO_METHOD
                    && (!self.error.may_list_bounds || self.name.starts_with("rsx::"));
                is_absent || METHODS_OF_ANY_TYPE.contains(&&*key)
            }
        };
        if !is_missing {
            return None;
        }
        let mut message = self.error_about(declared, format!("`<{}>` has no prop `{key}`", self.name));
        if key == "key" {
            message.children.push(help("remove it: a list is written once, so its items need no keys"));
            return Some(message);
        }
        let nearest = self.nearest_prop(&key, component);
        if let Some(nearest) = nearest {
            message.children.push(self.rename(format!("did you mean `{nearest}`?"), nearest));
        } else if self.name == "rsx::Defer" && key == "fallback" {
            message.children.push(help("its children are the fallback"));
        } else if let Some(component) = component {
            let props = component.props.iter().filter(|prop| prop.slot_tag.is_none()).map(|prop| prop.name.as_str());
            message.children.extend(listing("props", props.filter(|name| !matches!(*name, "attrs" | "children"))));
        }
        let passed = format!("attr:{}", rsx_html::react::keyword(written).unwrap_or(written));
        let text = format!("to pass it on as an attribute, write `{passed}`");
        match component {
            Some(component) if has_prop(component, "attrs") => message.children.push(self.rename(text, &passed)),
            _ if nearest.is_some() => {}
            Some(Component { name, .. }) => {
                message.children.push(help(format!("{text}; give `{name}` the prop {ATTRS_PROP}")));
            }
            None if names::slot_name(self.name).is_some() || self.name.starts_with("rsx::") => {}
            None => message.children.push(help(format!("{text}; the component must have the prop `attrs: Attrs`"))),
        }
        Some(message)
    }

    fn nearest_prop(&self, key: &str, component: Option<&'a Component>) -> Option<&'a str> {
        let mut suggested = self.error.replacements.iter().map(|method| method.trim_start_matches("r#"));
        let Some(component) = component else {
            return suggested.find(|method| rsx_lexer::is_identifier(method) && !is_generated(method));
        };
        let props = component.props.iter().map(|prop| prop.name.as_str()).filter(|name| *name != "attrs");
        closest(key, props.clone()).or_else(|| suggested.find(|method| props.clone().any(|prop| prop == *method)))
    }

    fn slot(&self) -> Option<Message<'a>> {
        let slot = names::slot_name(self.written)?;
        let declared = self.declaration();
        let mut message = self.error_about(declared, format!("`<{}>` has no slot `{slot}`", self.name));
        let Some(Declared { component, .. }) = declared else {
            return if self.error.may_list_bounds { None } else { Some(message) };
        };
        let tags = component.props.iter().filter_map(|prop| prop.slot_tag.as_deref());
        if tags.clone().any(|tag| tag == self.written) {
            return None;
        }
        // Every slot's tag starts with `With`, which must not make two short names look alike.
        let nearest = closest(&self.written["With".len()..], tags.clone().map(|tag| &tag["With".len()..]));
        if has_prop(component, &slot) && nearest.is_none() {
            message.children.push(help(format!("`{slot}` is a prop: write `{slot}={{…}}`, or mark it `#[slot]`")));
        } else if let Some(nearest) = nearest {
            message.children.push(help(format!("did you mean `<With{nearest}>`?")));
        } else {
            message.children.extend(listing("slots", tags));
            message.children.push(help(format!("a slot is a prop such as `#[slot] {slot}: Option<Html>`")));
        }
        Some(message)
    }

    /// The error for a prop that a tag sets without naming it.
    fn special_prop(&self, prop: &str, shown: &str, declaration: &str) -> Option<Message<'a>> {
        let declared = self.declaration();
        if declared.map_or(self.error.may_list_bounds, |declared| has_prop(declared.component, prop)) {
            return None;
        }
        let mut message = self.error_about(declared, format!("`<{}>` takes no {shown}", self.name));
        if let Some(Declared { component, .. }) = declared {
            message.children.push(help(format!("give `{}` the prop {declaration}", component.name)));
        }
        Some(message)
    }
}

fn has_prop(component: &Component, name: &str) -> bool {
    component.props.iter().any(|prop| prop.name == name)
}

/// A note that lists `names`, if there are any.
fn listing<'n, 'a>(noun: &str, names: impl Iterator<Item = &'n str>) -> Option<Message<'a>> {
    let list = Vec::from_iter(names).join("`, `");
    if list.is_empty() { None } else { Some(Message::new(Level::Note, format!("its {noun}: `{list}`"))) }
}
