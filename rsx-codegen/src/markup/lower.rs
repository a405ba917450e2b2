//! Builds [`Markup`] from the parser's tree.

use std::borrow::Cow;

use rsx_parser::tree::{self, Node, Tag, Value};

use super::{Attribute, Child, Code, Early, Kind, Markup, Role, Spacing, whitespace};
use crate::names::slot_name;
use crate::rust::Tokens;
use crate::rust::escapes::Escapes;
use crate::rust::form::block_has_tail;
use crate::{Options, Resolution};

pub(crate) fn lower<'a>(file: &'a tree::Code, options: &Options) -> Tokens<'a> {
    Scope { options, is_xml: false, keeps_whitespace: false }.tokens(file)
}

/// What a tag inherits from the tags around it, through holes too.
#[derive(Clone, Copy)]
struct Scope<'o> {
    options: &'o Options,
    is_xml: bool,
    keeps_whitespace: bool,
}

impl Scope<'_> {
    fn tokens(self, code: &tree::Code) -> Tokens<'_> {
        Tokens::read(code, &mut |tag| self.tag(tag))
    }

    fn code(self, code: &tree::Code) -> Code<'_> {
        let tokens = self.tokens(code);
        Code { escapes: Escapes::of(&tokens.list), tokens, span: code.span, early: Early::default() }
    }

    fn tag(self, tag: &Tag) -> Box<Markup<'_>> {
        let mut markup = self.opening(tag);
        let keeps_whitespace = self.keeps_whitespace
            || markup.is_html(rsx_html::keeps_whitespace)
            || tag.attribute("rsx:preserve").is_some();
        let inside = Self { is_xml: markup.is_xml, keeps_whitespace, ..self };
        markup.children.reserve_exact(tag.children.len());
        for node in &tag.children {
            inside.add_child(node, &mut markup);
        }
        if !keeps_whitespace {
            let trims = markup.is_html(rsx_html::takes_no_text) || tag.attribute("rsx:trim").is_some();
            whitespace::collapse(&mut markup.children, trims);
            markup.spacing = if trims { Spacing::Trimmed } else { Spacing::Collapsed };
        }
        markup
    }

    fn opening(self, tag: &Tag) -> Box<Markup<'_>> {
        let mut markup = Box::new(Markup {
            tag,
            kind: self.kind(tag),
            attributes: Vec::with_capacity(tag.attributes.len()),
            children: Vec::new(),
            is_xml: self.is_xml || tag.attribute("rsx:xml").is_some(),
            spacing: Spacing::Kept,
            escapes: Escapes::default(),
            early: Early::default(),
        });
        for node in &tag.attributes {
            let code = if let Value::Code(code) = &node.value { Some(self.code(code)) } else { None };
            code.iter().for_each(|code| markup.escapes.add(&code.escapes));
            markup.attributes.push(Attribute { node, code });
        }
        markup
    }

    fn add_child<'a>(self, node: &'a Node, parent: &mut Markup<'a>) {
        let child = match node {
            // The body of a script is a program, whichever node a transform has put it in.
            Node::Text(text) if parent.is_html(rsx_html::is_raw_text) => Child::RawText(text),
            Node::Text(text) => Child::Text(text, Cow::Borrowed(&text.text)),
            Node::RawText(text) => Child::RawText(text),
            Node::Declaration(text) => Child::Declaration(text),
            Node::Tag(tag) => {
                let markup = self.tag(tag);
                parent.escapes.add(&markup.escapes);
                Child::Tag(markup)
            }
            Node::Hole(code) => {
                let code = Box::new(self.code(code));
                parent.escapes.add(&code.escapes);
                let role = role(&code.tokens);
                Child::Hole(code, role)
            }
            _ => return,
        };
        parent.children.push(child);
    }

    fn kind(self, tag: &Tag) -> Kind<'_> {
        let name = tag.name.text.as_str();
        if tag.is_fragment() {
            return Kind::Fragment;
        }
        if let Some(slot) = slot_name(name) {
            return Kind::Slot(slot);
        }
        let (path, arguments) = name.split_at(name.find("::<").unwrap_or(name.len()));
        let is_built_in = path.trim_start_matches("::").starts_with("rsx::");
        let mut resolvers = self.options.resolvers.iter().filter(|_| !is_built_in);
        match resolvers.find_map(|resolver| resolver.resolve(path, &self.options.path)) {
            Some(Resolution::Element(element)) => Kind::Element(element.into()),
            Some(Resolution::Component(path)) => Kind::Component((path + arguments).into()),
            None if tag.is_component() => Kind::Component(name.into()),
            None => Kind::Element(name.into()),
        }
    }
}

fn role(hole: &Tokens<'_>) -> Role {
    match hole.list.last() {
        None => Role::Comment,
        Some(last) if last.is(";") => Role::Statements,
        Some(_) if block_has_tail(&hole.list, &|tail| tail.fills_slots()) => Role::Slots,
        Some(_) => Role::Value,
    }
}
