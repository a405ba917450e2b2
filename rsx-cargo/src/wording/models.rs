//! A component that is named as its model, as in `fn Post(post: &Post)`.
//!
//! A function component declares a type of its own name. That type clashes with a model that the module declares or
//! imports, and silently hides one that comes from a glob. Either way many errors follow, and they all name the type.

use rsx_analysis::Component;
use rsx_build::report::Message;

use super::{Context, Error, SourceFile, code, error_at, help, type_names};

/// The one error to show for all those that name a component's type.
pub struct ModelClash<'a> {
    /// The name of the component and of its model.
    pub name: &'a str,
    /// The error.
    pub message: Message<'a>,
}

/// Returns the clash in the file of `context` that causes `error`. If `error` is in another file, it has no ranges.
pub fn model_clash<'a>(error: &Error<'_>, context: Context<'a>) -> Option<ModelClash<'a>> {
    let source = context.source;
    let texts = [error.title, error.label.unwrap_or_default()];
    let mut names = texts.into_iter().flat_map(type_names::names).filter(|name| name.starts_with(char::is_uppercase));
    let mut ranges = [&error.range].into_iter().chain(&error.other_ranges);
    let is_clash = matches!(error.code, code::DEFINED_TWICE | code::IMPORT_CLASH)
        && ranges.any(|range| !range.is_empty() && context.map.exact_source_range(range.clone()).is_none());
    let component = if is_clash {
        only_function(source, names.next()?)?
    } else {
        let name = names.find(|&name| source.facts().own_props.iter().any(|own| own == name))?;
        source.components_named(name).into_iter().next()?
    };
    let name = component.name.as_str();
    let range = if component.name_span.is_none() { 0..0 } else { component.name_span.range() };
    let title = format!("a component declares a type too, so `{name}` cannot also be the name of another type");
    let mut message = error_at(source, range, title);
    message.marks[0].label = Some(format!("this declares the function `{name}` and the type `{name}`"));
    message.children.push(help(format!(
        "rename the component, as in `{name}View`; or import the other type under a new name, with `as {name}Model`"
    )));
    Some(ModelClash { name, message })
}

/// The function component `name`, unless there is another function that it may clash with.
fn only_function<'a>(source: &'a SourceFile, name: &str) -> Option<&'a Component> {
    match source.components_named(name)[..] {
        [component] if component.is_function && source.function_named(name).is_none() => Some(component),
        _ => None,
    }
}
