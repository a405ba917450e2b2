//! Finds the token at an offset, and the tags around it.

use std::ops::Range;

use rsx_analysis::names::{is_in_word, without_type_arguments};
use rsx_lexer::{Syntax, TokenKind, end_tag_name, is_component_name};

use super::tokens::Tokens;

pub(crate) struct Cursor {
    pub kind: TokenKind,
    /// The token's range. For an end tag, this is only its name.
    pub range: Range<usize>,
    /// The name of the attribute that has the token as its value.
    pub attribute: Option<Range<usize>>,
    /// The tags that enclose the token or that it is a part of, innermost first.
    pub tags: Vec<OpenTag>,
}

pub(crate) struct OpenTag {
    pub name: Range<usize>,
    pub end_name: Option<Range<usize>>,
    /// The names of the tag's attributes, except the one at the cursor.
    pub attributes: Vec<String>,
}

impl Cursor {
    /// A name that ends at `offset` counts as being there.
    pub fn at(source: &str, syntax: Syntax, offset: usize) -> Option<Self> {
        let tokens = Tokens::new(source, syntax);
        let after = tokens.list.partition_point(|token| token.span.end as usize <= offset);
        let before = tokens.list.partition_point(|token| (token.span.end as usize) < offset);
        let is_name = |&index: &usize| {
            let kind = tokens.list.get(index).map(|token| token.kind);
            matches!(kind, Some(TokenKind::Word | TokenKind::TagName | TokenKind::AttributeName))
        };
        let index = [after, before].into_iter().find(is_name).unwrap_or(after);
        let token = tokens.list.get(index)?;
        let is_open_tag = |&opener: &usize| tokens.kind(opener) == TokenKind::TagOpen && tokens.ends[opener] >= index;
        Some(Self {
            kind: token.kind,
            range: match token.kind {
                TokenKind::EndTag | TokenKind::StrayEndTag => end_name(&tokens, index),
                _ => token.span.range(),
            },
            attribute: attribute_name(&tokens, index),
            tags: (0..=index).rev().filter(is_open_tag).map(|opener| OpenTag::new(&tokens, opener, index)).collect(),
        })
    }

    /// The name at `offset`, which may be only a part of the token, as in `ui::Card` or `"{name}"`. It may be empty.
    pub fn word(&self, source: &str, offset: usize) -> Range<usize> {
        match self.kind {
            TokenKind::Word | TokenKind::Lifetime | TokenKind::AttributeName => self.range.clone(),
            TokenKind::TagName | TokenKind::EndTag | TokenKind::Literal if self.range.start <= offset => {
                let (before, after) = source[..self.range.end].split_at(offset.min(self.range.end));
                before.trim_end_matches(is_in_word).len()..self.range.end - after.trim_start_matches(is_in_word).len()
            }
            _ => offset..offset,
        }
    }

    /// The component directly around the innermost tag, which may be one of its slots. Fragments do not count.
    pub fn parent_component(&self, source: &str) -> Option<&OpenTag> {
        let parent = self.tags.iter().skip(1).find(|tag| !tag.name.is_empty())?;
        if parent.is_component(source) { Some(parent) } else { None }
    }
}

impl OpenTag {
    fn new(tokens: &Tokens<'_>, opener: usize, cursor: usize) -> Self {
        let inside = tokens.inside(opener);
        let name = match inside.first() {
            Some(&first) if tokens.kind(first) == TokenKind::TagName => tokens.extent(first),
            _ => {
                let after_opener = tokens.list[opener].span.end as usize;
                after_opener..after_opener
            }
        };
        let mut attributes = Vec::new();
        for index in inside {
            match (tokens.kind(index), &tokens.inside(index)[..]) {
                (TokenKind::TagClose, _) => break,
                (TokenKind::AttributeName, _) if index != cursor => attributes.push(tokens.text(index).to_owned()),
                // `{name}` is short for `name={name}`.
                (TokenKind::HoleOpen, &[word]) if tokens.text(index - 1) != "=" => {
                    attributes.push(tokens.text(word).to_owned());
                }
                _ => {}
            }
        }
        let end = tokens.ends[opener];
        let end_name = if tokens.kind(end) == TokenKind::EndTag { Some(end_name(tokens, end)) } else { None };
        Self { name, end_name, attributes }
    }

    pub fn is_component(&self, source: &str) -> bool {
        is_component_name(&source[self.name.clone()])
    }

    /// The name without its type arguments.
    pub fn path<'s>(&self, source: &'s str) -> &'s str {
        without_type_arguments(&source[self.name.clone()])
    }

    /// The offset of the last segment of the name.
    pub fn last_segment(&self, source: &str) -> usize {
        self.name.start + qualifier(self.path(source)).len()
    }
}

/// The part of `path` before its last segment, such as `ui::` in `ui::Card`.
pub(super) fn qualifier(path: &str) -> &str {
    &path[..path.rfind("::").map_or(0, |at| at + "::".len())]
}

fn attribute_name(tokens: &Tokens<'_>, value: usize) -> Option<Range<usize>> {
    let mut before = tokens.list[..value].iter().rev().filter(|token| token.kind != TokenKind::Whitespace);
    let (equals, name) = (before.next()?, before.next()?);
    if equals.kind == TokenKind::Equals && name.kind == TokenKind::AttributeName {
        Some(name.span.range())
    } else {
        None
    }
}

fn end_name(tokens: &Tokens<'_>, index: usize) -> Range<usize> {
    let start = tokens.list[index].span.start as usize + "</".len();
    start..start + end_tag_name(tokens.text(index)).len()
}
