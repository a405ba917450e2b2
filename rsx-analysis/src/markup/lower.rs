//! Builds [`Code`] and [`Markup`] from the parser's tree.

use std::borrow::Cow;

use rsx_parser::rust::{ExprKind, Rust};
use rsx_parser::tree::{self, Node, Tag, Value};

use super::{Attribute, Child, Code, Id, Kind, Markup, Role, Spacing, whitespace};
use crate::names::slot_name;
use crate::{Format, Jumps, Resolution, format};

pub(crate) struct Lowering<'r> {
    resolve: &'r dyn Fn(&str) -> Option<Resolution>,
    ids: usize,
}

/// What a tag inherits from the tags around it, through holes too.
#[derive(Clone, Copy, Default)]
struct Inherited {
    is_xml: bool,
    keeps_whitespace: bool,
}

impl<'r> Lowering<'r> {
    pub(crate) fn new(resolve: &'r dyn Fn(&str) -> Option<Resolution>) -> Self {
        Self { resolve, ids: 0 }
    }

    pub(crate) fn file<'a>(&mut self, file: &'a tree::Code) -> Code<'a> {
        *self.rust(file, Inherited::default())
    }

    fn new_id(&mut self) -> Id {
        self.ids += 1;
        Id(self.ids)
    }

    fn rust<'a>(&mut self, node: &'a tree::Code, inherited: Inherited) -> Box<Code<'a>> {
        let mut code = self.without_tags(node);
        for tag in &code.rust.tags {
            code.tags.push(*self.tag(tag, inherited));
        }
        code
    }

    fn without_tags<'a>(&mut self, node: &'a tree::Code) -> Box<Code<'a>> {
        let rust = Rust::read(node);
        let tags = Vec::with_capacity(rust.tags.len());
        Box::new(Code { id: self.new_id(), rust, tags, span: node.span, jumps: Jumps::default() })
    }

    /// A hole or a value of `parent`.
    fn code<'a>(&mut self, node: &'a tree::Code, parent: &mut Markup<'a>, inherited: Inherited) -> Box<Code<'a>> {
        let mut code = self.rust(node, inherited);
        code.jumps = Jumps::of_code(&code);
        parent.jumps.add(&code.jumps);
        code
    }

    fn tag<'a>(&mut self, tag: &'a Tag, outer: Inherited) -> Box<Markup<'a>> {
        let mut markup = self.empty_tag(tag, outer);
        for node in &tag.attributes {
            let attribute = self.attribute(node, &mut markup, outer);
            markup.attributes.push(attribute);
        }
        let inner = Inherited { is_xml: markup.is_xml, keeps_whitespace: markup.spacing == Spacing::Kept };
        for node in &tag.children {
            self.add_child(node, &mut markup, inner);
        }
        if markup.spacing != Spacing::Kept {
            whitespace::collapse(&mut markup.children, markup.spacing == Spacing::Trimmed);
        }
        markup
    }

    fn attribute<'a>(&mut self, node: &'a tree::Attribute, tag: &mut Markup<'a>, outer: Inherited) -> Attribute<'a> {
        let mut attribute = Attribute { node, code: None, format: None };
        match &node.value {
            Value::Code(code) => attribute.code = Some(self.code(code, tag, outer)),
            Value::Format(value) => {
                let named = format::named_encoding(tag, &attribute);
                let format = Format::new(value, named, node.is("rsx:body"), &mut |code| self.code(code, tag, outer));
                attribute.format = Some(Box::new(format));
            }
            _ => {}
        }
        attribute
    }

    fn empty_tag<'a>(&mut self, tag: &'a Tag, outer: Inherited) -> Box<Markup<'a>> {
        let mut markup = Box::new(Markup {
            id: self.new_id(),
            tag,
            kind: self.kind(tag),
            attributes: Vec::with_capacity(tag.attributes.len()),
            children: Vec::with_capacity(tag.children.len()),
            is_xml: outer.is_xml || tag.attribute("rsx:xml").is_some(),
            is_tail: false,
            spacing: Spacing::Collapsed,
            jumps: Jumps::default(),
        });
        if outer.keeps_whitespace
            || markup.is_html(rsx_html::keeps_whitespace)
            || tag.attribute("rsx:preserve").is_some()
        {
            markup.spacing = Spacing::Kept;
        } else if markup.is_html(rsx_html::takes_no_text) || tag.attribute("rsx:trim").is_some() {
            markup.spacing = Spacing::Trimmed;
        }
        markup
    }

    fn add_child<'a>(&mut self, node: &'a Node, parent: &mut Markup<'a>, inherited: Inherited) {
        let child = match node {
            // The body of a script is a program, whichever node a transform has put it in.
            Node::Text(text) if parent.is_html(rsx_html::is_raw_text) => Child::RawText(text),
            Node::Text(text) => Child::Text(text, Cow::Borrowed(&text.text)),
            Node::RawText(text) => Child::RawText(text),
            Node::Declaration(text) => Child::Declaration(text),
            Node::Tag(tag) => {
                let markup = self.tag(tag, inherited);
                parent.jumps.add(&markup.jumps);
                Child::Tag(markup)
            }
            Node::Hole(code) => hole(self.code(code, parent, inherited)),
            _ => return,
        };
        parent.children.push(child);
    }

    fn kind<'a>(&self, tag: &'a Tag) -> Kind<'a> {
        let name = tag.name.text.as_str();
        if tag.is_fragment() {
            return Kind::Fragment;
        }
        if let Some(slot) = slot_name(name) {
            return Kind::Slot(slot);
        }
        let is_path = name.bytes().any(|byte| byte == b':');
        let arguments_start = if is_path { name.find("::<") } else { None };
        let (path, arguments) = name.split_at(arguments_start.unwrap_or(name.len()));
        let is_built_in = is_path && path.trim_start_matches("::").starts_with("rsx::");
        let resolution = if is_built_in { None } else { (self.resolve)(path) };
        match resolution {
            Some(Resolution::Element(element)) => Kind::Element(element.into()),
            Some(Resolution::Component(path)) => Kind::Component((path + arguments).into()),
            None if tag.is_component() => Kind::Component(name.into()),
            None => Kind::Element(name.into()),
        }
    }
}

/// Marks the tags that are a hole's tails, and finds its role.
fn hole(mut code: Box<Code<'_>>) -> Child<'_> {
    let mut tails = Vec::new();
    if !code.tags.is_empty() {
        code.for_each_tail(&mut |tail| {
            if let ExprKind::Tag(index) = tail.kind {
                tails.push(index);
            }
        });
    }
    for &index in &tails {
        code.tags[index].is_tail = true;
    }
    let role = if code.is_empty() {
        Role::Comment
    } else if code.rust.ends_in_semicolon() {
        Role::Statements
    } else if tails.iter().any(|&index| code.tags[index].fills_slots()) {
        Role::Slots
    } else {
        Role::Value
    };
    Child::Hole(code, role)
}
