//! A tag's children, and what may become of the whitespace between them.
//!
//! The compiler drops a run of whitespace in some places if it holds a line break, and otherwise
//! makes it one space. So in those places a break can be added where there is nothing, but cannot
//! replace a space; in all others it can replace a space, but cannot be added.

use rsx_analysis::Spacing;
use rsx_parser::tree::{self, Node};

use super::{Builder, Item};
use crate::rust::text;

pub(crate) struct Children<'s> {
    pub(crate) list: Vec<Child<'s>>,
    /// What stands before the end tag.
    pub(crate) last_gap: Gap,
    /// Whether the page shows their whitespace as it is.
    pub(crate) preserved: bool,
}

pub(crate) struct Child<'s> {
    /// What stands before it.
    pub(crate) gap: Gap,
    pub(crate) item: Item<'s>,
    /// It writes nothing here, so the whitespace on both its sides is one run.
    pub(crate) is_silent: bool,
}

/// What may be printed between two children, or between a child and its parent's tags.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Gap {
    Nothing,
    Space,
    NothingOrBreak,
    SpaceOrBreak,
    Break,
    BlankLine,
}

impl Gap {
    pub(crate) fn flat(self) -> Option<&'static str> {
        match self {
            Self::Nothing | Self::NothingOrBreak => Some(""),
            Self::Space | Self::SpaceOrBreak => Some(" "),
            Self::Break | Self::BlankLine => None,
        }
    }

    pub(crate) fn can_break(self) -> bool {
        !matches!(self, Self::Nothing | Self::Space)
    }

    /// Whitespace that may not change yet.
    fn as_written(whitespace: &str) -> Self {
        match whitespace.matches('\n').count() {
            0 if whitespace.is_empty() => Self::Nothing,
            0 => Self::Space,
            1 => Self::Break,
            _ => Self::BlankLine,
        }
    }
}

impl Children<'_> {
    pub(super) fn flat(&self) -> Option<String> {
        let pieces = self.list.iter().flat_map(|child| [child.gap.flat(), child.item.flat()]);
        pieces.chain([self.last_gap.flat()]).collect()
    }

    /// The gap before the child at `index`, or the last one.
    pub(crate) fn gap(&self, index: usize) -> Gap {
        self.list.get(index).map_or(self.last_gap, |child| child.gap)
    }

    /// Frees each gap as far as the rendered bytes allow.
    fn loosen(&mut self, trims: bool) {
        let count = self.list.len();
        let mut first = 0;
        while first <= count {
            let last = first + self.list[first..].iter().take_while(|child| child.is_silent).count();
            let drops_breaks = trims || first == 0 || last == count || is_doctype(&self.list[first - 1].item);
            let has = |gaps: &[Gap]| (first..=last).any(|index| gaps.contains(&self.gap(index)));
            let is_fixed = drops_breaks && has(&[Gap::Space]) && !has(&[Gap::Break, Gap::BlankLine]);
            if !is_fixed {
                for index in first..=last {
                    let gap = self.loosened(index, drops_breaks);
                    *self.list.get_mut(index).map_or(&mut self.last_gap, |child| &mut child.gap) = gap;
                }
            }
            first = last + 1;
        }
    }

    fn loosened(&self, index: usize, drops_breaks: bool) -> Gap {
        let gap = self.gap(index);
        let (before, after) = match (index.checked_sub(1), self.list.get(index)) {
            (None, None) => return Gap::Nothing,
            (Some(previous), Some(next)) => (&self.list[previous].item, &next.item),
            _ if gap.can_break() => return Gap::Break,
            _ => return Gap::NothingOrBreak,
        };
        let is_comment =
            |item: &Item<'_>| matches!(item, Item::Hole(code) if text::last_token(&code.skeleton).is_none());
        let words = [before, after].iter().filter(|item| matches!(item, Item::Word(_))).count();
        match gap {
            // A comment stays on the line of what it is about.
            _ if is_comment(before) || is_comment(after) => gap,
            Gap::Nothing | Gap::Space if drops_breaks && words == 0 => Gap::NothingOrBreak,
            Gap::Space => Gap::SpaceOrBreak,
            // Prose is wrapped anew; the author's other line breaks stay.
            Gap::Break if words == 2 && !drops_breaks => Gap::SpaceOrBreak,
            _ => gap,
        }
    }
}

impl<'s> Builder<'s, '_> {
    pub(super) fn template(&self, root: &tree::Tag) -> Children<'s> {
        let mut markup = self.children(root);
        // Alone on the first line, `---` would open a header.
        if let [first, second, ..] = &mut markup.list[..]
            && matches!((&first.item, second.gap), (Item::Word("---"), Gap::SpaceOrBreak))
        {
            second.gap = Gap::Space;
        }
        markup
    }

    pub(super) fn children(&self, parent: &tree::Tag) -> Children<'s> {
        let spacing = self.spacing(parent);
        let mut list = Vec::new();
        let mut gap = Gap::Nothing;
        for node in &parent.children {
            let source = &self.source[node.span().range()];
            let item = match node {
                Node::Tag(tag) => Item::Tag(self.tag(tag)),
                Node::Hole(code) => Item::Hole(self.hole(code)),
                Node::Text(_) if spacing != Spacing::Kept => {
                    gap = push_words(source, &mut list);
                    continue;
                }
                _ => Item::Verbatim(source),
            };
            list.push(Child { gap, item, is_silent: self.survey.silent.contains(&node.span()) });
            gap = Gap::Nothing;
        }
        let preserved = spacing == Spacing::Kept || matches!(parent.children[..], [Node::RawText(_)]);
        let mut children = Children { list, last_gap: gap, preserved };
        if !preserved {
            children.loosen(spacing == Spacing::Trimmed);
        }
        children
    }
}

/// Returns the gap after the last word.
fn push_words<'s>(mut text: &'s str, list: &mut Vec<Child<'s>>) -> Gap {
    loop {
        let (whitespace, rest) = text.split_at(text.len() - text.trim_ascii_start().len());
        let gap = Gap::as_written(whitespace);
        if rest.is_empty() {
            return gap;
        }
        let (word, rest) = rest.split_at(rest.find(|c: char| c.is_ascii_whitespace()).unwrap_or(rest.len()));
        list.push(Child { gap, item: Item::Word(word), is_silent: false });
        text = rest;
    }
}

fn is_doctype(item: &Item<'_>) -> bool {
    matches!(item, Item::Verbatim(text) if rsx_html::has_prefix(text, "<!doctype"))
}
