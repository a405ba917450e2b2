//! Finds the declaration of the component whose builder an error is about.

use rsx_analysis::Component;
use rsx_analysis::names::without_type_arguments;
use rsx_codegen::names::{builder_parameters, component_of_builder, is_builder_parameter};

use super::{Context, Error, SourceFile, code, type_names};

/// A component, and the source that declares it.
#[derive(Clone, Copy)]
pub(super) struct Declared<'a> {
    pub source: &'a SourceFile,
    pub component: &'a Component,
}

/// Returns `None` for a builder that rsx did not make, and for one that could be any of several.
pub(super) fn find<'a>(error: &Error<'a>, context: Context<'a>, tag: &str) -> Option<Declared<'a>> {
    if let Some((source, offset)) = error.shown_component {
        let mut components = source.facts().components.iter();
        if let Some(component) = components.find(|component| component.name_span.range().start == offset) {
            return Some(Declared { source, component });
        }
    }
    // Rustc shows no place in another crate. The builder's type still names the component, whatever the tag calls it.
    let name = match type_names::names(error.title).find_map(component_of_builder) {
        Some(name) => name,
        None if error.code == code::NO_METHOD || tag.starts_with("rsx::") => return None,
        None => last_segment(tag),
    };
    let declared_in = |source: &'a SourceFile| {
        source.components_named(name).into_iter().map(move |component| Declared { source, component })
    };
    let mut found = Vec::new();
    if tag == name {
        found.extend(declared_in(context.source));
    }
    // The type's parameters are named after the props, which tells two components of one name apart.
    let shown = Vec::from_iter(type_names::names(error.title).filter(|name| is_builder_parameter(name)));
    let fits = |declared: &Declared<'_>| {
        let props = Vec::from_iter(declared.component.props.iter().map(|prop| prop.name.as_str()));
        shown.is_empty() || builder_parameters(&props).flatten().eq(shown.iter().copied())
    };
    found.retain(fits);
    if found.is_empty() {
        found.extend(context.project.sources().iter().flat_map(declared_in).filter(fits));
    }
    if found.len() == 1 { found.pop() } else { None }
}

/// `Card` for `ui::Card::<T>`.
pub(super) fn last_segment(tag: &str) -> &str {
    let path = without_type_arguments(tag);
    path.rsplit("::").next().unwrap_or(path)
}
