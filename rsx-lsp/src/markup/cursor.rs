//! What stands at an offset: the token, and the tags around it.

use std::ops::Range;

use rsx_lexer::{Syntax, TokenKind, end_tag_name, is_component_name};
use serde_json::{Value, json};

use super::super::document::Document;
use super::tokens::Tokens;

pub(in super::super) struct Cursor {
    pub kind: TokenKind,
    /// The token; of an end tag, only the name.
    pub range: Range<usize>,
    /// The tags that the token is in or is a part of, from the innermost.
    pub tags: Vec<OpenTag>,
}

pub(in super::super) struct OpenTag {
    pub name: Range<usize>,
    pub end_name: Option<Range<usize>>,
    /// The names of its attributes, but for the one at the cursor.
    pub attributes: Vec<String>,
}

impl Cursor {
    /// A name that ends at `offset` counts as being there.
    pub fn at(source: &str, syntax: Syntax, offset: usize) -> Option<Self> {
        use TokenKind::*;
        let tokens = Tokens::new(source, syntax);
        let next = (tokens.list).partition_point(|token| token.span.end as usize <= offset);
        let last = (tokens.list).partition_point(|token| (token.span.end as usize) < offset);
        let is_name = |&index: &usize| {
            let kind = tokens.list.get(index).map(|token| token.kind);
            matches!(kind, Some(Word | TagName | AttributeName))
        };
        let index = [next, last].into_iter().find(is_name).unwrap_or(next);
        let token = tokens.list.get(index)?;
        let openers = (0..=index).rev();
        let openers = openers.filter(|&it| tokens.kind(it) == TagOpen && tokens.ends[it] >= index);
        Some(Self {
            kind: token.kind,
            range: match token.kind {
                EndTag | StrayEndTag => end_name(&tokens, index),
                _ => token.span.range(),
            },
            tags: openers.map(|it| OpenTag::new(&tokens, it, index)).collect(),
        })
    }

    /// The nearest component around the innermost tag, whose slot that may be.
    pub fn parent_component(&self, source: &str) -> Option<&OpenTag> {
        let mut outer = self.tags.iter().skip(1);
        let parent = outer.find(|tag| !tag.name.is_empty())?;
        is_component_name(&source[parent.name.clone()]).then_some(parent)
    }
}

impl OpenTag {
    fn new(tokens: &Tokens<'_>, opener: usize, cursor: usize) -> Self {
        let inside = tokens.inside(opener);
        let after_opener = tokens.list[opener].span.end as usize;
        let name = inside.first().copied();
        let name = name.filter(|&it| tokens.kind(it) == TokenKind::TagName);
        let mut attributes = Vec::new();
        let opening = inside.iter();
        for &index in opening.take_while(|&&it| tokens.kind(it) != TokenKind::TagClose) {
            match (tokens.kind(index), &tokens.inside(index)[..]) {
                (TokenKind::AttributeName, _) if index != cursor => {
                    attributes.push(tokens.text(index).to_owned());
                }
                (TokenKind::HoleOpen, &[word]) if tokens.text(index - 1) != "=" => {
                    attributes.push(tokens.text(word).to_owned());
                }
                _ => {}
            }
        }
        let end = tokens.ends[opener];
        Self {
            name: name.map_or(after_opener..after_opener, |it| tokens.extent(it)),
            end_name: (tokens.kind(end) == TokenKind::EndTag).then(|| end_name(tokens, end)),
            attributes,
        }
    }

    /// The name without its type arguments.
    pub fn path<'s>(&self, source: &'s str) -> &'s str {
        let name = &source[self.name.clone()];
        name.split_once("::<").map_or(name, |(path, _)| path)
    }

    /// Where the last segment of the name starts.
    pub fn last_segment(&self, source: &str) -> usize {
        self.name.start + self.path(source).rfind("::").map_or(0, |at| at + 2)
    }
}

fn end_name(tokens: &Tokens<'_>, index: usize) -> Range<usize> {
    let start = tokens.list[index].span.start as usize + "</".len();
    start..start + end_tag_name(tokens.text(index)).len()
}

/// The two names of the tag at `offset`, if they are the same.
pub(in super::super) fn linked_names(document: &Document, offset: usize) -> Value {
    let source = document.text.as_str();
    let names = || {
        let cursor = Cursor::at(source, document.syntax, offset)?;
        let tag = cursor.tags.first()?;
        let end = tag.end_name.clone()?;
        let mut spellings = [&source[tag.name.clone()], tag.path(source)].into_iter();
        let name = spellings.find(|name| **name == source[end.clone()])?;
        let names = [tag.name.start..tag.name.start + name.len(), end];
        let holds_cursor = |name: &Range<usize>| (name.start..=name.end).contains(&offset);
        names.iter().any(holds_cursor).then_some(names)
    };
    names().map_or(Value::Null, |names| {
        let ranges = names.map(|name| document.text.range(&name));
        json!({"ranges": ranges, "wordPattern": r#"[^\s/<>{}="']+"#})
    })
}
