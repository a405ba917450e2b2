//! Hover. A component or a prop is shown as the user declared it, and the rest as rust-analyzer has it.

use std::ops::Range;

use rsx_lexer::{TokenKind, is_component_name};
use serde_json::{Value, json};

use super::super::markup::{Cursor, Field, Item};
use super::link::Reply;
use super::navigation::{Place, Target, subject};
use super::worker::Worker;
use super::{Question, has_generated_name};

impl Worker {
    pub(super) fn hover(&mut self, question: &Question) -> Reply {
        let text = &question.document.text;
        let Some(cursor) = Cursor::at(text.as_str(), question.document.syntax, question.offset) else {
            return Ok(Value::Null);
        };
        let is_in_component_tag =
            (cursor.tags.first()).is_some_and(|tag| is_component_name(&text.as_str()[tag.name.clone()]));
        let may_be_declared = match cursor.kind {
            TokenKind::TagName | TokenKind::EndTag | TokenKind::AttributeName => is_in_component_tag,
            TokenKind::Word => true,
            TokenKind::Literal | TokenKind::Lifetime | TokenKind::Punct => false,
            _ => return Ok(Value::Null),
        };
        let mut markdown = None;
        if may_be_declared {
            let word = &text.as_str()[cursor.range.clone()];
            markdown = self.targets(question)?.iter().find_map(|target| match target {
                Target::Shadowed(place) => declaration(place, word),
                Target::Plain(_) => None,
            });
        }
        if markdown.is_none()
            && let Some(params) = self.code_position(question, subject(question))
        {
            let result = self.link.ask(question, "textDocument/hover", &params)?;
            let contents = &result["contents"];
            markdown = contents["value"].as_str().or(contents.as_str()).and_then(tidy);
        }
        Ok(markdown
            .map_or(Value::Null, |value| json!({"contents": as_markdown(&value), "range": text.range(&cursor.range)})))
    }
}

fn declaration(place: &Place, word: &str) -> Option<String> {
    // A template's module leads to the same place as its component.
    if let Some(name) = place.template_name().filter(|name| word.contains(name)) {
        return Some(format!("```rust\npub fn {name}() -> Html\n```"));
    }
    let (item, source) = (place.component()?, place.shadow.text.as_str());
    Some(match item.fields.iter().find(|it| it.name == place.range) {
        Some(prop) => describe_prop(source, prop),
        None => describe_component(source, &item),
    })
}

fn describe_component(source: &str, item: &Item) -> String {
    let end = match item.keyword {
        "struct" => item.whole.end,
        _ => item.signature.end,
    };
    describe(source, item.signature.start..end, &item.docs)
}

pub(super) fn describe_prop(source: &str, prop: &Field) -> String {
    describe(source, prop.whole.clone(), &prop.docs)
}

fn describe(source: &str, code: Range<usize>, docs: &str) -> String {
    let line = source[..code.start].rsplit(['\n', '\r']).next().unwrap_or_default();
    let indent = &line[..line.len() - line.trim_start().len()];
    let lines = source[code].lines();
    let code = Vec::from_iter(lines.map(|it| it.strip_prefix(indent).unwrap_or(it))).join("\n");
    match docs {
        "" => format!("```rust\n{code}\n```"),
        _ => format!("```rust\n{code}\n```\n\n---\n\n{docs}"),
    }
}

pub(super) fn as_markdown(value: &str) -> Value {
    json!({"kind": "markdown", "value": value})
}

/// Drops the paragraphs that name scaffolding, such as the path of an item in a component's body.
fn tidy(markdown: &str) -> Option<String> {
    let kept = markdown.split("\n\n").filter(|it| !has_generated_name(it));
    Some(Vec::from_iter(kept).join("\n\n")).filter(|it| !it.trim().is_empty())
}
