//! Completion of components, slots and props.

use std::collections::HashSet;

use rsx_lexer::Syntax;
use serde_json::Value;

use super::super::client::string;
use super::super::markup::{Completion, PLACEHOLDER, kind, outline};
use super::completion::{is_component_type, name_of};
use super::hover::{as_markdown, describe_prop};
use super::link::Reply;
use super::worker::Worker;
use super::{Question, has_generated_name};
use rsx_build::paths;

const BUILT_IN: [&str; 2] = ["Cache", "Provide"];
const NO_COMPONENTS: [&str; 3] = ["alloc", "core", "std"];
/// A tag gives these in other ways than by name.
const NO_PROPS: [&str; 3] = ["attrs", "build", "children"];

impl Worker {
    /// `path` stands before the name, and `parent` is where the enclosing component is named.
    pub(super) fn tags(
        &mut self,
        question: &Question,
        completion: &Completion,
        path: &str,
        parent: Option<usize>,
    ) -> Reply<Vec<Value>> {
        self.show_finished(question, completion, PLACEHOLDER, &[completion.closer, "/>"])?;
        let offered = self.offered(question, completion.typed.start)?;
        let buildable = self.buildable_types(&offered);
        let mut items = Vec::new();
        for found in &offered {
            let name = name_of(found);
            let is_function = |it: &&Value| it["kind"] == kind::FUNCTION && name_of(it) == name;
            let (kind, rank, described) = if is_component_type(found) {
                (kind::CLASS, 1, offered.iter().find(is_function))
            } else if found["kind"] == kind::STRUCT && buildable.contains(name) {
                (kind::CLASS, 1, Some(found))
            } else if found["kind"] == kind::MODULE && !NO_COMPONENTS.contains(&name) {
                (kind::MODULE, 3, None)
            } else {
                continue;
            };
            let mut item = completion.item(name, kind, rank);
            for field in ["detail", "documentation"] {
                if let Some(value) = described.and_then(|it| it.get(field)) {
                    item[field] = value.clone();
                }
            }
            items.push(item);
        }
        items.dedup_by(|a, b| a["label"] == b["label"]);
        if let Some(parent) = parent.filter(|_| path.is_empty())
            && let Some((place, component)) = self.component_at(question, parent)?
        {
            items.extend(component.fields.iter().filter_map(|slot| {
                let mut item = completion.item(slot.slot_tag.as_ref()?, kind::CLASS, 0);
                item["documentation"] = as_markdown(&describe_prop(place.shadow.text.as_str(), slot));
                Some(item)
            }));
        }
        Ok(items)
    }

    /// Which of the `offered` structs can be tags. Asking rust-analyzer of each would take too long,
    /// so this goes by their declarations: `#[component]`, or a builder that is derived or written.
    fn buildable_types(&self, offered: &[Value]) -> HashSet<String> {
        let structs = offered.iter().filter(|it| it["kind"] == kind::STRUCT);
        let structs = Vec::from_iter(structs.filter(|it| !is_component_type(it)).map(name_of));
        let declarations = Vec::from_iter(structs.iter().map(|name| format!("struct {name}")));
        let mut names = HashSet::from(BUILT_IN.map(str::to_owned));
        let saved = self.workspace.files.iter().map(|(path, _)| path);
        for path in saved.chain(self.workspace.open.keys().map(|it| it.as_path())) {
            let source = self.workspace.text(path).map_or("", |it| it.as_str());
            if !declarations.iter().any(|it| source.contains(it)) {
                continue;
            }
            let mut items = outline(source, paths::syntax_of(path).unwrap_or(Syntax::Rust));
            while let Some(mut item) = items.pop() {
                let attributes = &source[item.whole.start..item.signature.start];
                let has_builder = attributes.contains("Builder")
                    || (item.children.iter()).any(|it| &source[it.name.clone()] == "builder");
                if item.is_component || has_builder {
                    let words = source[item.name].split(|c: char| !c.is_alphanumeric() && c != '_');
                    names.extend(words.map(str::to_owned));
                }
                items.append(&mut item.children);
            }
        }
        names
    }

    /// The props that the tag does not have yet. `component` is where the tag names its component.
    pub(super) fn props(
        &mut self,
        question: &Question,
        completion: &Completion,
        component: usize,
    ) -> Reply<Vec<Value>> {
        self.show_finished(question, completion, PLACEHOLDER, &[completion.closer, "/>"])?;
        let is_wanted = |name: &str| !NO_PROPS.contains(&name) && !completion.is_given(name);
        let Some((place, component)) = self.component_at(question, component)? else {
            let methods = self.offered(question, completion.typed.start)?;
            let setters = methods.iter().filter(|it| is_setter(it) && is_wanted(name_of(it)));
            return Ok(Vec::from_iter(setters.map(|it| setter_item(completion, it))));
        };
        let source = place.shadow.text.as_str();
        let props = component.fields.iter().filter(|it| it.slot_tag.is_none());
        let items = props.enumerate().filter_map(|(rank, prop)| {
            let name = source[prop.name.clone()].trim_start_matches("r#");
            let mut item = completion.item(name, kind::FIELD, rank);
            let declared_type = source[prop.name.end..prop.whole.end].trim_start_matches([':', ' ']);
            item["detail"] = declared_type.into();
            item["documentation"] = as_markdown(&describe_prop(source, prop));
            is_wanted(name).then_some(item)
        });
        Ok(items.collect())
    }
}

/// For a slot's tag, or a builder that rsx did not make: a method of the builder's own that takes a value.
fn is_setter(method: &Value) -> bool {
    let labels = [&method["label"], &method["labelDetails"]["detail"]];
    let is_of_trait = labels.iter().any(|it| string(it).contains("(as "));
    let takes_value = string(&method["detail"]).contains("self, ");
    method["kind"] == kind::METHOD && takes_value && !is_of_trait
}

fn setter_item(completion: &Completion, setter: &Value) -> Value {
    let mut item = completion.item(name_of(setter), kind::FIELD, 0);
    let docs = string(&setter["documentation"]["value"]);
    if !docs.is_empty() && !has_generated_name(docs) {
        item["documentation"] = as_markdown(docs);
    }
    item
}
