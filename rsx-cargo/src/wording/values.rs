//! Values of the wrong type, where the type shows the repair.

use rsx_build::report::Message;
use rsx_codegen::PieceKind;

use super::type_names::{self, inside};
use super::{Context, Error, code, error_at, help, suggestion};

/// What rustc suggests before a method of `Iterator` that is called on a collection.
const INTO_ITER: &str = "into_iter().";
/// rust-analyzer suggests nothing, so these stand for the methods of `Iterator`.
const ADAPTERS: [&str; 8] = ["map", "filter", "filter_map", "flat_map", "enumerate", "rev", "skip", "take"];

pub(super) fn explain<'a>(error: &Error<'a>, context: Context<'a>) -> Option<Message<'a>> {
    let types = Vec::from_iter(type_names::quoted(error.title).map(type_names::without_paths));
    let repair = match error.code {
        code::UNMET_BOUND if let Some(message) = class_without_text(error, context, &types) => return Some(message),
        code::UNMET_BOUND => help(unmet_bound(error, context, &types)?),
        code::NO_METHOD => missing_iterator(error, context, &types)?,
        code::MISMATCH if let Some(text) = unfinished_prop(error, context) => help(text),
        code::MISMATCH => return conditional_class(error, context),
        _ => return None,
    };
    let mut message = error_at(context.source, context.source_range(&error.range)?, error.title);
    message.marks[0].label = error.label.map(str::to_owned);
    message.children.push(repair);
    Some(message)
}

/// The runtime's traits word these errors themselves, so the order of the types in the title is known.
fn unmet_bound(error: &Error<'_>, context: Context<'_>, types: &[String]) -> Option<String> {
    if context
        .piece(&error.range)
        .is_some_and(|piece| matches!(piece.kind, PieceKind::Hole | PieceKind::AttributeValue))
    {
        return unfinished_value(types.first()?).map(str::to_owned);
    }
    match types {
        [wanted, optional, given] if is_prop_value(error, context) && inside(optional, "Option") == Some(wanted) => {
            match inside(given, "Option") {
                Some(given) => Some(format!("add `{}` to the value", option_conversion(given, wanted)?)),
                None => unfinished_value(given).map(str::to_owned),
            }
        }
        _ => None,
    }
}

/// Rustc shows the setter beside a value that does not fit it.
fn is_prop_value(error: &Error<'_>, context: Context<'_>) -> bool {
    error.other_ranges.iter().any(|range| context.piece(range).is_some_and(|piece| piece.kind == PieceKind::Prop))
}

/// Rustc suggests `?` itself only where that alone would compile. Its label names the wanted type and then the given one.
fn unfinished_prop(error: &Error<'_>, context: Context<'_>) -> Option<&'static str> {
    let types = Vec::from_iter(type_names::quoted(error.label?).map(type_names::without_paths));
    match &types[..] {
        [wanted, given] if is_prop_value(error, context) && unfinished_value(wanted).is_none() => {
            unfinished_value(given)
        }
        _ => None,
    }
}

fn unfinished_value(type_name: &str) -> Option<&'static str> {
    if type_names::is_result(type_name) {
        Some("take the value out with `?`, in a function that returns a `Result`, or show the error too with `match`")
    } else if type_names::is_future(type_name) {
        Some("add `.await`, in an `async fn`, or send the page without waiting: `<rsx::Defer content={…}>`")
    } else {
        None
    }
}

/// The call that makes an `Option<wanted>` of an `Option<given>`.
fn option_conversion(given: &str, wanted: &str) -> Option<&'static str> {
    let owner = given.strip_prefix('&').unwrap_or(given);
    let is_borrowed = owner != given;
    let by_name = match (owner, wanted) {
        ("String", "&str") => Some(".map(String::as_str)"),
        ("PathBuf", "&Path") => Some(".map(PathBuf::as_path)"),
        _ if inside(owner, "Vec").is_some_and(|item| wanted == format!("&[{item}]")) => Some(".map(Vec::as_slice)"),
        _ if points_to(owner, wanted) => Some(".map(|value| &**value)"),
        _ => None,
    };
    Some(match by_name {
        Some(call) if is_borrowed => call,
        Some(_) => ".as_deref()",
        None if owner == wanted && wanted.starts_with('&') => ".copied()",
        None if owner == wanted => ".cloned()",
        None if wanted.strip_prefix('&') == Some(given) => ".as_ref()",
        None if (given, wanted) == ("&str", "String") => ".map(String::from)",
        None => return None,
    })
}

/// Whether `pointer` is a smart pointer to what `reference` refers to.
fn points_to(pointer: &str, reference: &str) -> bool {
    let mut targets = ["Box", "Rc", "Arc", "Cow"].iter().filter_map(|name| inside(pointer, name));
    targets.any(|target| reference.strip_prefix('&') == Some(target.trim_start_matches("'_, ")))
}

/// Rustc's own suggestion consumes the collection, which a page seldom owns.
fn missing_iterator<'a>(error: &Error<'a>, context: Context<'a>, types: &[String]) -> Option<Message<'a>> {
    let range = context.map.exact_source_range(error.range.clone())?;
    let method = context.source.text().get(range.clone())?;
    let is_adapter = error.replacements.contains(&INTO_ITER) || ADAPTERS.contains(&method);
    if !is_adapter || !types.iter().any(|type_name| type_names::is_collection(type_name)) {
        return None;
    }
    Some(suggestion("call `.iter()` first", context.source, range.start..range.start, "iter()."))
}

/// A class list has text only if each part has, and rustc names the whole list.
fn class_without_text<'a>(error: &Error<'a>, context: Context<'a>, types: &[String]) -> Option<Message<'a>> {
    let parts = inside(type_names::referent(types.first()?), "Classes")?.strip_prefix("(Part<")?;
    let parts = Vec::from_iter(parts.split("(Part<").map(|part| type_names::first_argument(part).replacen('&', "", 1)));
    let mut message =
        error_at(context.source, context.source_range(&error.range)?, "a part of this class list has no text");
    message.marks[0].label = Some(format!("its parts are `{}`", parts.join("`, `")));
    message.children.push(help("a part is text or any other `Display` value, an `Option` of one, or `(value, bool)`"));
    Some(message)
}

fn conditional_class<'a>(error: &Error<'a>, context: Context<'a>) -> Option<Message<'a>> {
    let source = context.source;
    let range = context.source_range(&error.range)?;
    let part = source.facts().conditional_classes.iter().find(|part| part.class == range)?;
    let whole = part.condition.start..part.class.end;
    let pair = format!("({}, {})", source.text().get(range)?, source.text().get(part.condition.clone())?);
    let mut message = error_at(source, whole.clone(), "`&&` cannot switch a class on in `classes!`");
    message.children.push(suggestion(format!("write the pair `{pair}`"), source, whole, &pair));
    Some(message)
}
