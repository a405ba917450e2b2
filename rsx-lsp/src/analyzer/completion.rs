//! Completion of Rust, for which half-typed text is first finished so that it compiles.

use std::rc::Rc;
use std::sync::Arc;

use serde_json::{Map, Value, json};

use super::super::client::{list, string};
use super::super::markup::{Completion, PLACEHOLDER, Wanted, kind};
use super::link::{Interrupt, Reply};
use super::navigation::position;
use super::shadow::{SLOT_METHOD, Shadow};
use super::worker::Worker;
use super::{Question, has_generated_name};

/// The fields of an item that mean the same in the source as in the code.
const PORTABLE: [&str; 11] = [
    "deprecated",
    "detail",
    "documentation",
    "filterText",
    "insertTextFormat",
    "kind",
    "label",
    "labelDetails",
    "preselect",
    "sortText",
    "tags",
];

impl Worker {
    pub(super) fn complete(&mut self, question: &Question, completion: &Completion) -> Reply<Vec<Value>> {
        match &completion.wanted {
            Wanted::Tag { path, parent } => self.tags(question, completion, path, *parent),
            Wanted::Prop { component } => self.props(question, completion, *component),
            _ => self.rust(question, completion),
        }
    }

    fn rust(&mut self, question: &Question, completion: &Completion) -> Reply<Vec<Value>> {
        let typed = &question.document.text.as_str()[completion.typed.clone()];
        let word = if typed.is_empty() { PLACEHOLDER } else { typed };
        let closers = ["", "}", ")}", "}>", "}/>"];
        self.show_finished(question, completion, word, &closers)?;
        let mut items = self.offered(question, completion.typed.start)?;
        items.retain(|item| !is_component_type(item) && !is_slot_method(item));
        let range = question.document.text.range(&completion.typed);
        let items = items.iter().map(|item| {
            let mut fields = Map::new();
            for name in PORTABLE {
                let value = item.get(name).filter(|it| !shows_scaffolding(it));
                fields.extend(value.map(|value| (name.to_owned(), value.clone())));
            }
            let texts = [&item["textEdit"]["newText"], &item["insertText"], &item["label"]];
            let text = texts.into_iter().find(|it| it.is_string());
            fields.insert("textEdit".to_owned(), json!({"range": range, "newText": text}));
            Value::from(fields)
        });
        Ok(items.collect())
    }

    /// Shows rust-analyzer the source with `word` in place of what is typed, and after it whichever
    /// of `closers` leaves the fewest errors.
    pub(super) fn show_finished(
        &mut self,
        question: &Question,
        completion: &Completion,
        word: &str,
        closers: &[&str],
    ) -> Reply<()> {
        let own = self.workspace.shadow_of(&question.document.path);
        let (path, recipe, current) = own.ok_or(Interrupt::Failed)?;
        let mut best: Option<Rc<Shadow>> = None;
        for closer in closers {
            let text = (current.text).replaced(completion.typed.clone(), &format!("{word}{closer}"));
            let shadow = if text.as_str() == current.text.as_str() {
                current.clone()
            } else {
                Rc::new(Shadow::new(recipe, Arc::new(text)))
            };
            let is_better = best.as_ref().is_none_or(|best| shadow.errors < best.errors);
            if is_better && shadow.to_code(completion.typed.start).is_some() {
                best = Some(shadow);
            }
            if best.as_ref().is_some_and(|best| best.errors == 0) {
                break;
            }
        }
        let path = path.to_owned();
        self.show(&path, best.ok_or(Interrupt::Failed)?);
        Ok(())
    }

    /// What rust-analyzer offers for the word that starts at `offset`, less the scaffolding.
    pub(super) fn offered(&mut self, question: &Question, offset: usize) -> Reply<Vec<Value>> {
        let (path, shadow) = self.shown_for(question)?;
        let start = shadow.to_code(offset).ok_or(Interrupt::Failed)?;
        let word = rsx_lexer::lex_rust(&shadow.code.as_str()[start..]).next();
        let end = start + word.map_or(0, |word| word.span.end as usize);
        let (params, shadow) = (position(path, shadow, end), shadow.clone());
        let result = self.link.ask(question, "textDocument/completion", &params)?;
        let items = list(result.get("items").unwrap_or(&result)).iter();
        let is_wanted = |item: &&Value| {
            let replaced = shadow.code.offset(&item["textEdit"]["range"]["start"]);
            let edits_only_word =
                replaced.is_none_or(|at| at == start) && list(&item["additionalTextEdits"]).is_empty();
            edits_only_word && !has_generated_name(string(&item["label"])) && name_of(item) != PLACEHOLDER
        };
        Ok(items.filter(is_wanted).cloned().collect())
    }
}

/// The label without `()`, `::` and the like.
pub(super) fn name_of(item: &Value) -> &str {
    let label = string(&item["label"]).trim_start_matches("r#");
    let mut words = label.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.next().unwrap_or_default()
}

/// Whether it is the type that shares a function component's name.
pub(super) fn is_component_type(item: &Value) -> bool {
    let docs = string(&item["documentation"]["value"]);
    item["kind"] == kind::STRUCT && docs.starts_with(&format!("The tag `<{}>`", name_of(item)))
}

fn is_slot_method(item: &Value) -> bool {
    name_of(item).starts_with(SLOT_METHOD) && string(&item["detail"]).starts_with("fn(&mut self) -> &mut _")
}

/// A setter's signature spells out the state of its builder.
fn shows_scaffolding(field: &Value) -> bool {
    let text = field.to_string();
    has_generated_name(&text) || (text.contains("Props<") && text.contains(",)"))
}
