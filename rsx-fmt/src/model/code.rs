//! Rust with tags in it: a file, a template's header, a hole or an attribute's value.

use std::ops::Range;
use std::rc::Rc;

use rsx_analysis::names::is_in_word;
use rsx_parser::rust::Rust;
use rsx_parser::tree;

use super::{Builder, Item};
use crate::rust::{Queue, Shape, Site, Unit, sites, text};

pub(crate) struct Code<'s> {
    /// The Rust, with a placeholder for each of `tags`.
    pub(crate) skeleton: String,
    pub(crate) tags: Vec<Item<'s>>,
    /// The offset in the source at which each line of `skeleton` starts.
    pub(crate) origins: Rc<[usize]>,
    /// The indentation of the line that it starts on in the source, if it has more lines.
    indent: usize,
    /// A hole on one line, with its braces.
    pub(crate) flat: Option<String>,
    /// It is a header whose signature was given the body `{}`, for `rustfmt` to read it.
    pub(crate) has_added_body: bool,
}

impl Code<'_> {
    /// The skeleton of a hole, with every line indented by `columns`.
    pub(crate) fn indented(&self, columns: usize, queue: &Queue<'_>) -> String {
        queue.options.indentation(columns) + &text::shift(&self.skeleton, self.indent, columns, queue.options)
    }

    /// The shapes to try first: a block for a tag that needs one or was written with one, and else
    /// the least room.
    pub(crate) fn first_shapes(&self, queue: &Queue<'_>) -> Vec<Shape> {
        let shape = |(site, tag): (Site, &Item<'_>)| match site {
            Site::Block { on_own_line: true } => Shape::Tall,
            Site::Block { .. } | Site::Closure if tag.flat().is_none() => Shape::Tall,
            _ => Shape::Short,
        };
        sites(&self.skeleton, self.tags.len(), &queue.placeholders).into_iter().zip(&self.tags).map(shape).collect()
    }
}

impl<'s> Builder<'s, '_> {
    pub(super) fn file(&self, file: &tree::Code) -> Code<'s> {
        let mut code = self.code(file, 0..self.source.len());
        self.leave_skipped_tags(&mut code, file, Unit::Items);
        code
    }

    pub(super) fn header(&self, header: &tree::Code) -> Code<'s> {
        let (start, fenced) = (header.span.range().start, &self.source[header.span.range()]);
        let inside = start + fenced.find('\n').unwrap_or(0)..start + fenced.rfind('\n').unwrap_or(0);
        let mut code = self.code(header, self.trim(inside));
        if rsx_analysis::has_signature(&Rust::read(header))
            && let Some(last) = text::last_token(&code.skeleton)
        {
            code.skeleton.insert_str(last.span.range().end, " {}");
            code.has_added_body = true;
        }
        self.leave_skipped_tags(&mut code, header, Unit::Items);
        code
    }

    pub(super) fn hole(&self, hole: &tree::Code) -> Code<'s> {
        self.hole_at(hole, self.inside_braces(hole))
    }

    /// A hole of an `f"…"` with its braces, if it can stay on one line.
    pub(super) fn format_hole(&self, hole: &tree::Code, spec: Option<&tree::Snippet>) -> Option<String> {
        let whole = hole.span.range();
        let end = spec.map_or(whole.end - "}".len(), |spec| spec.span.range().start - ":".len());
        let flat = self.hole_at(hole, self.trim(whole.start + 1..end)).flat?;
        // Without its space, `{ {a} }` would be text.
        if flat.starts_with("{{") {
            return None;
        }
        let spec = self.source[end..whole.end - "}".len()].trim_end();
        Some(format!("{}{spec}}}", flat.strip_suffix('}')?))
    }

    fn hole_at(&self, hole: &tree::Code, inside: Range<usize>) -> Code<'s> {
        let mut code = self.code(hole, inside);
        self.leave_skipped_tags(&mut code, hole, Unit::Statements(1));
        let line = self.one_line(&code);
        let filled = line.and_then(|line| self.queue.placeholders.fill(&line, |tag| code.tags[tag].flat()));
        code.flat = filled.map(|rust| format!("{{{rust}}}"));
        code
    }

    /// The value of `as`, with its braces. It stays as written unless it takes one line.
    pub(super) fn pattern(&self, value: &tree::Code) -> String {
        let inside = self.inside_braces(value);
        let pattern = &self.source[inside.clone()];
        let formatted = if text::is_plain(pattern) {
            Some(pattern.to_owned())
        } else {
            let closure = self.queue.ask(Unit::Statements(1), format!("|{pattern}\n| ()"), &[inside.start].into());
            closure.and_then(|closure| Some(closure.trim().strip_prefix('|')?.strip_suffix("| ()")?.to_owned()))
        };
        match formatted.filter(|line| !line.contains('\n')) {
            Some(line) => format!("{{{line}}}"),
            None => self.source[value.span.range()].to_owned(),
        }
    }

    fn one_line(&self, hole: &Code<'s>) -> Option<String> {
        let is_one_line = |rust: &str| !rust.contains('\n') && !text::has_line_comment(rust);
        if text::is_plain(&hole.skeleton) {
            return if is_one_line(&hole.skeleton) { Some(hole.skeleton.clone()) } else { None };
        }
        // Asked before all else, so that a syntax error is found in the user's own text.
        let indented = hole.indented(self.queue.options.level(), self.queue);
        let formatted = self.queue.ask(Unit::Statements(1), indented, &hole.origins)?;
        let formatted = text::keep_semicolon(&hole.skeleton, formatted.trim_start());
        if hole.first_shapes(self.queue).contains(&Shape::Tall) {
            None
        } else if is_one_line(&formatted) {
            Some(formatted)
        } else if is_one_line(&hole.skeleton) {
            text::join_lines(&formatted)
        } else {
            None
        }
    }

    fn code(&self, code: &tree::Code, range: Range<usize>) -> Code<'s> {
        let (mut skeleton, mut tags, mut origins) = (String::new(), Vec::new(), vec![range.start]);
        let mut copy = |skeleton: &mut String, part: Range<usize>| {
            origins.extend(self.source[part.clone()].match_indices('\n').map(|(at, _)| part.start + at + 1));
            *skeleton += &self.source[part];
        };
        let mut at = range.start;
        for tag in code.tags() {
            copy(&mut skeleton, at..tag.span.range().start);
            at = tag.span.range().end;
            if skeleton.ends_with(is_in_word) {
                skeleton.push(' ');
            }
            skeleton += &self.queue.placeholders.of(tags.len());
            if self.source[at..].starts_with(is_in_word) {
                skeleton.push(' ');
            }
            tags.push(Item::Tag(self.tag(tag)));
        }
        copy(&mut skeleton, at..range.end);
        let line_start = || self.source[..range.start].rfind('\n').map_or(0, |at| at + 1);
        let indent = if origins.len() > 1 { self.queue.options.indent_of(&self.source[line_start()..]) } else { 0 };
        Code { skeleton, tags, origins: origins.into(), indent, flat: None, has_added_body: false }
    }

    /// `rustfmt` knows best how far each spelling of `#[rustfmt::skip]` reaches, so it is asked.
    fn leave_skipped_tags(&self, code: &mut Code<'s>, tree: &tree::Code, unit: Unit) {
        if code.tags.is_empty() || !["rustfmt::skip", "rustfmt_skip"].iter().any(|skip| code.skeleton.contains(skip)) {
            return;
        }
        let placeholders = &self.queue.placeholders;
        let probes = placeholders.shape(&code.skeleton, &vec![Shape::Probe; code.tags.len()]);
        let Some(formatted) = self.queue.ask(unit, probes, &code.origins) else {
            return;
        };
        let spans: Vec<_> = tree.tags().map(|tag| tag.span).collect();
        for tag in placeholders.untouched(&formatted) {
            code.tags[tag] = Item::Verbatim(&self.source[spans[tag].range()]);
        }
    }

    fn inside_braces(&self, code: &tree::Code) -> Range<usize> {
        self.trim(code.span.range().start + 1..code.span.range().end - 1)
    }

    fn trim(&self, range: Range<usize>) -> Range<usize> {
        let start = range.end - self.source[range.clone()].trim_start().len();
        start..start + self.source[range].trim().len()
    }
}
