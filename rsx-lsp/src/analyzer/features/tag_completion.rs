//! Completion of components, slots and props.

use std::collections::HashSet;

use super::builders::structs_with_builders;
use super::completion::{candidates, finish_text, function_components, name_of};
use super::describe::Declaration;
use super::navigation::component_named_at;
use super::{Analysis, has_generated_name};
use crate::analyzer::rust_analyzer::RequestError;
use crate::analyzer::workspace::Workspace;
use crate::markup::{CompletionSite, PLACEHOLDER};
use crate::model::{CompletionItem, CompletionKind};

const RUNTIME_COMPONENTS: [&str; 3] = ["Cache", "Defer", "Provide"];
const CRATES_WITHOUT_COMPONENTS: [&str; 3] = ["alloc", "core", "std"];
/// A builder has these methods, but a tag does not call them by name.
const NOT_PROPS: [&str; 3] = ["attrs", "build", "children"];

// Elements have rank 2, so they sort between components and modules.
const SLOT_RANK: usize = 0;
const COMPONENT_RANK: usize = 1;
const MODULE_RANK: usize = 3;
const IMPORT_RANK: usize = 4;

/// `qualifier` is the path before the name, and `parent` is the offset of the enclosing component's name.
pub(super) fn tags(
    analysis: &mut Analysis,
    site: &CompletionSite,
    qualifier: &str,
    parent: Option<usize>,
) -> Result<Vec<CompletionItem>, RequestError> {
    // rust-analyzer offers to import only what matches the word.
    let text = analysis.document.text.clone();
    let typed = &text.as_str()[site.typed.clone()];
    let is_component = rsx_lexer::is_component_name(typed) && rsx_analysis::names::slot_name(typed).is_none();
    finish_text(analysis, site.typed.clone(), if is_component { typed } else { PLACEHOLDER }, &[site.closer, "/>"])?;
    let candidates = candidates(analysis, site.typed.start)?;
    let functions = function_components(&candidates);
    let structs = candidates.iter().filter(|candidate| candidate.kind == Some(CompletionKind::Struct)).map(name_of);
    let structs: Vec<_> = structs.filter(|&name| !functions.contains(name)).collect();
    let structs = struct_components(analysis.workspace, &structs);
    let declared = analysis.workspace.virtual_files().flat_map(|file| &file.components);
    let declared: HashSet<_> = declared.map(|component| component.name.as_str()).collect();

    let mut items = Vec::new();
    for candidate in &candidates {
        let name = name_of(candidate);
        let is_component = match candidate.kind {
            // A name that needs an import is offered once, as the function or as the type.
            Some(CompletionKind::Function | CompletionKind::Struct) if candidate.import.is_some() => {
                declared.contains(name) || structs.contains(name)
            }
            Some(CompletionKind::Function) => functions.contains(name),
            Some(CompletionKind::Struct) => !functions.contains(name) && structs.contains(name),
            _ => false,
        };
        if is_component {
            let rank = if candidate.import.is_some() { IMPORT_RANK } else { COMPONENT_RANK };
            items.push(CompletionItem {
                detail: candidate.detail.clone(),
                documentation: candidate.documentation.clone(),
                label_detail: candidate.import.as_ref().map(|path| format!(" (use {path})")),
                import: candidate.import.clone(),
                ..CompletionItem::new(name, CompletionKind::Class, rank)
            });
        } else if candidate.kind == Some(CompletionKind::Module)
            && candidate.import.is_none()
            && !CRATES_WITHOUT_COMPONENTS.contains(&name)
        {
            items.push(CompletionItem::new(name, CompletionKind::Module, MODULE_RANK));
        }
    }
    // rust-analyzer offers a struct both as a name and as a literal.
    items.dedup_by(|a, b| a.label == b.label && a.import == b.import);
    if qualifier.is_empty()
        && let Some(parent) = parent
    {
        items.extend(slots(analysis, parent)?);
    }
    Ok(items)
}

/// The tags for the slots of the component that is named at `offset`.
fn slots(analysis: &mut Analysis, offset: usize) -> Result<Vec<CompletionItem>, RequestError> {
    let Some((file, component)) = component_named_at(analysis, offset)? else {
        return Ok(Vec::new());
    };
    let declaration = Declaration::of(&file, &component);
    let mut items = Vec::new();
    for prop in &component.props {
        if let Some(tag) = &prop.slot_tag {
            let mut item = CompletionItem::new(tag, CompletionKind::Class, SLOT_RANK);
            item.documentation = Some(declaration.describe_prop(prop));
            items.push(item);
        }
    }
    Ok(items)
}

/// The result has each of `structs` that can be a tag, and may have other names too.
fn struct_components(workspace: &Workspace, structs: &[&str]) -> HashSet<String> {
    let mut names = structs_with_builders(workspace, structs);
    names.extend(RUNTIME_COMPONENTS.map(str::to_owned));
    for file in workspace.virtual_files() {
        let declared = file.components.iter().filter(|component| !component.is_function);
        names.extend(declared.map(|component| component.name.clone()));
    }
    names
}

/// The props that the tag does not have yet. `component` is the offset of its component's name.
pub(super) fn props(
    analysis: &mut Analysis,
    site: &CompletionSite,
    component: usize,
) -> Result<Vec<CompletionItem>, RequestError> {
    finish_text(analysis, site.typed.clone(), PLACEHOLDER, &[site.closer, "/>"])?;
    let mut items = Vec::new();
    if let Some((file, component)) = component_named_at(analysis, component)? {
        let declaration = Declaration::of(&file, &component);
        for (rank, prop) in component.props.iter().filter(|prop| prop.slot_tag.is_none()).enumerate() {
            let mut item = CompletionItem::new(&prop.name, CompletionKind::Field, rank);
            item.detail = file.source_text.as_str().get(prop.type_span.range()).map(str::to_owned);
            item.documentation = Some(declaration.describe_prop(prop));
            items.push(item);
        }
    } else {
        // The tag is a slot's, or rsx did not make its builder. So only the builder's methods tell the props.
        for setter in candidates(analysis, site.typed.start)?.into_iter().filter(is_setter) {
            let mut item = CompletionItem::new(name_of(&setter), CompletionKind::Field, 0);
            item.documentation = setter.documentation.filter(|docs| !docs.is_empty() && !has_generated_name(docs));
            items.push(item);
        }
    }
    items.retain(|item| !NOT_PROPS.contains(&item.label.as_str()) && !site.is_given(&item.label));
    Ok(items)
}

/// Whether `method` is one of the builder's own that takes a value. The protocol has no field for
/// either fact, so they are read from the label and the signature.
fn is_setter(method: &CompletionItem) -> bool {
    let label_detail = method.label_detail.as_deref().unwrap_or_default();
    let is_from_trait = method.label.contains("(as ") || label_detail.contains("(as ");
    let takes_value = method.detail.as_ref().is_some_and(|signature| signature.contains("self, "));
    method.kind == Some(CompletionKind::Method) && takes_value && !is_from_trait
}
