//! End tags that HTML lets one omit. All that a piece of markup lacks are one habit, so they get one error.

use std::collections::HashSet;

use rsx_html::parsing::is_ended_by;

use super::Parser;
use crate::tree::{File, Node, Tag};
use crate::visit::{Visit, walk_attribute, walk_node};
use crate::{Diagnostic, Span};

pub(super) fn report(file: &File, parser: &mut Parser<'_>) {
    if parser.omitted.is_empty() {
        return;
    }
    let mut others: Vec<u32> = parser.diagnostics.iter().map(|error| error.span.start).collect();
    crate::sort::by_key(&mut others, |&start| start.into());
    for outermost in file.code.tags().chain(&file.template) {
        let next_error = others.get(others.partition_point(|at| *at < outermost.span.start));
        let is_certain =
            next_error.is_none_or(|at| *at > outermost.span.end) && outermost.attribute("rsx:xml").is_none();
        let mut finder = Finder { omitted: &parser.omitted, found: Vec::new(), ends: Vec::new(), is_certain };
        finder.tag(outermost);
        parser.diagnostics.extend(finder.into_error());
    }
}

struct Finder<'o> {
    omitted: &'o HashSet<Span>,
    /// The name of each tag with no end tag, and the place of its `<name`.
    found: Vec<(String, Span)>,
    /// Where a browser ends them, and the end tags that belong there.
    ends: Vec<(u32, String)>,
    /// Whether `ends` is sure to be right.
    is_certain: bool,
}

/// The tags with no end tag that a browser still has open among one tag's children.
#[derive(Default)]
struct Open {
    names: Vec<String>,
    /// The end of the last child that is not whitespace.
    end: u32,
}

impl Finder<'_> {
    /// The parser has put all that follows a tag with no end tag inside it, so this reads its children as siblings.
    fn children(&mut self, parent: &Tag, open: &mut Open) {
        for attribute in &parent.attributes {
            walk_attribute(self, attribute);
        }
        if self.omitted.contains(&parent.opening) {
            let name = parent.name.text.to_ascii_lowercase();
            self.found.push((name.clone(), Span { end: parent.name.span.end, ..parent.opening }));
            open.names.push(name);
            open.end = parent.opening.end;
        }
        for child in &parent.children {
            // Only the running program knows what these write.
            let is_unknown = match child {
                Node::Tag(tag) => tag.is_component() || tag.is_fragment(),
                Node::Hole(code) => code.tags().next().is_some(),
                _ => false,
            };
            self.is_certain &= !is_unknown || open.names.is_empty();
            match child {
                Node::Tag(tag) => {
                    let name = tag.name.text.to_ascii_lowercase();
                    let ended = open.names.iter().position(|outer| is_ended_by(outer, &name));
                    self.close(open, ended.unwrap_or(open.names.len()));
                    if self.omitted.contains(&tag.opening) {
                        self.children(tag, open);
                        continue;
                    }
                    self.tag(tag);
                    open.end = tag.span.end;
                }
                Node::Text(text) if text.text.trim_ascii().is_empty() => {}
                Node::Text(text) => open.end = text.span.start + text.text.trim_ascii_end().len() as u32,
                _ => {
                    walk_node(self, child);
                    open.end = child.span().end;
                }
            }
        }
    }

    /// Ends all but the first `kept` of the open tags.
    fn close(&mut self, open: &mut Open, kept: usize) {
        let end_tags: String = open.names.drain(kept..).rev().map(|name| format!("</{name}>")).collect();
        if !end_tags.is_empty() {
            self.ends.push((open.end, end_tags));
        }
    }

    fn into_error(self) -> Option<Diagnostic> {
        let (_, first) = self.found.first()?;
        let mut kinds: Vec<&(String, Span)> = Vec::new();
        for tag in &self.found {
            if kinds.iter().all(|(name, _)| *name != tag.0) {
                kinds.push(tag);
            }
        }
        let list = |opener: &str| {
            let tags: Vec<String> = kinds.iter().map(|(name, _)| format!("`{opener}{name}>`")).collect();
            match tags.split_last() {
                Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
                _ => tags.concat(),
            }
        };
        let verb = if kinds.len() == 1 { "is" } else { "are" };
        let mut error = Diagnostic::error(*first, format!("{} {verb} never closed", list("<")));
        error = error.help(match self.found.len() {
            1 => format!("end it with {}: rsx needs the end tags that HTML lets one omit", list("</")),
            count => {
                format!("add {} to these {count} tags: rsx needs the end tags that HTML lets one omit", list("</"))
            }
        });
        for (name, span) in &kinds[1..] {
            error = error.also(*span, format!("the first with no `</{name}>`"));
        }
        if self.is_certain {
            for (at, end_tags) in self.ends {
                error = error.edit(Span { start: at, end: at }, end_tags);
            }
        }
        Some(error)
    }
}

impl Visit for Finder<'_> {
    fn tag(&mut self, tag: &Tag) {
        // Such a tag stands in Rust, and may have taken some of that for its text.
        self.is_certain &= !self.omitted.contains(&tag.opening);
        let mut open = Open::default();
        self.children(tag, &mut open);
        self.close(&mut open, 0);
    }
}
