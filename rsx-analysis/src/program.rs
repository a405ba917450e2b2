//! A whole file, ready for the passes.

use std::path::Path;

use rsx_parser::tree::{self, File};

use crate::markup::{Child, Code, Lowering, Markup};
use crate::{ItemNames, template};

/// A file's tree as Rust alone: a template has become a function.
pub struct Source {
    code: tree::Code,
    added: tree::Code,
    is_template: bool,
}

impl Source {
    /// `path` names a template that has no signature.
    pub fn new(file: File, path: &Path) -> Self {
        let is_template = file.template.is_some();
        let code = match file.template {
            Some(markup) => template::into_function(file.code, markup, path),
            None => file.code,
        };
        Self { code, added: file.added, is_template }
    }
}

/// What a tag's name stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Resolution {
    /// The element of this name.
    Element(String),
    /// The component at this Rust path.
    Component(String),
}

/// A file with its tags resolved, its Rust read and its whitespace collapsed. No pass changes it.
pub struct Program<'a> {
    /// The file's own Rust.
    pub code: Code<'a>,
    /// The items that transforms have added.
    pub added: Code<'a>,
    /// Whether the last item of `code` is a template's component.
    pub is_template: bool,
    /// If this is only a part of a file, what the whole declares.
    pub(crate) other_items: Option<&'a ItemNames>,
}

impl<'a> Program<'a> {
    /// `resolve` may decide what the name of a tag stands for.
    pub fn new(source: &'a Source, resolve: &dyn Fn(&str) -> Option<Resolution>) -> Self {
        let mut lowering = Lowering::new(resolve);
        Self {
            code: lowering.file(&source.code),
            added: lowering.file(&source.added),
            is_template: source.is_template,
            other_items: None,
        }
    }

    /// The names that the whole file declares and imports.
    pub(crate) fn item_names(&self) -> ItemNames {
        let mut names = self.other_items.cloned().unwrap_or_default();
        names.add(&self.code.rust);
        names
    }

    /// Calls `visit` with the file's Rust, and with each hole and value at any depth.
    pub fn for_each_code<'t>(&'t self, mut visit: impl FnMut(&'t Code<'a>)) {
        visit(&self.code);
        visit(&self.added);
        self.for_each_tag(|markup| markup.for_each_own_code(&mut visit));
    }

    /// Calls `visit` with each tag at any depth, before the tags in it.
    pub fn for_each_tag<'t>(&'t self, mut visit: impl FnMut(&'t Markup<'a>)) {
        for markup in self.code.tags.iter().chain(&self.added.tags) {
            markup.for_each_tag(&mut visit);
        }
    }
}

/// All of a program's tags and all its code, in the order of the walks. Most passes read one list, and need no walk.
pub(crate) struct Flat<'t> {
    pub tags: Vec<&'t Markup<'t>>,
    pub codes: Vec<&'t Code<'t>>,
}

impl<'t> Flat<'t> {
    pub(crate) fn of(program: &'t Program<'t>) -> Self {
        let (mut tags, mut codes) = (Vec::new(), vec![&program.code, &program.added]);
        program.for_each_tag(|markup| {
            tags.push(markup);
            markup.for_each_own_code(&mut |code| codes.push(code));
        });
        Self { tags, codes }
    }
}

impl<'a> Markup<'a> {
    fn for_each_own_code<'t>(&'t self, visit: &mut impl FnMut(&'t Code<'a>)) {
        self.for_each_value(visit);
        for child in &self.children {
            if let Child::Hole(code, _) = child {
                visit(code);
            }
        }
    }

    /// Calls `visit` with each of [`Self::values`]. Every pass does, and this is quicker than the iterator.
    fn for_each_value<'t>(&'t self, visit: &mut impl FnMut(&'t Code<'a>)) {
        for attribute in &self.attributes {
            if let Some(code) = &attribute.code {
                visit(code);
            } else if let Some(format) = &attribute.format {
                format.for_each_code(visit);
            }
        }
    }

    /// Calls `visit` with this tag, and then with each tag in it at any depth.
    pub(crate) fn for_each_tag<'t>(&'t self, visit: &mut dyn FnMut(&'t Markup<'a>)) {
        visit(self);
        self.for_each_value(&mut |value| value.tags.iter().for_each(|inner| inner.for_each_tag(visit)));
        for child in &self.children {
            match child {
                Child::Tag(inner) => inner.for_each_tag(visit),
                Child::Hole(hole, _) => hole.tags.iter().for_each(|inner| inner.for_each_tag(visit)),
                _ => {}
            }
        }
    }
}
