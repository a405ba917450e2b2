//! The tree as the later passes need it: names resolved, Rust in token trees, whitespace collapsed.

mod lower;
mod whitespace;

use std::borrow::Cow;
use std::cell::Cell;

pub(crate) use lower::lower;
use rsx_html::has_prefix;
use rsx_parser::Span;
use rsx_parser::tree::{self, Snippet, Tag};

use crate::rust::escapes::Escapes;
use crate::rust::{Token, Tokens};

/// A tag.
pub(crate) struct Markup<'a> {
    pub tag: &'a Tag,
    pub kind: Kind<'a>,
    pub attributes: Vec<Attribute<'a>>,
    pub children: Vec<Child<'a>>,
    /// It is in or under `rsx:xml`.
    pub is_xml: bool,
    pub spacing: Spacing,
    pub escapes: Escapes<'a>,
    pub early: Early,
}

/// What becomes of the whitespace among a tag's children.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spacing {
    /// It is written as it is.
    Kept,
    /// A run is one space, unless it holds a line break and is first, last or after a doctype.
    Collapsed,
    /// A run is one space, unless it holds a line break.
    Trimmed,
}

pub(crate) enum Kind<'a> {
    Fragment,
    Element(Cow<'a, str>),
    /// With its path and type arguments.
    Component(Cow<'a, str>),
    /// With its name in snake case.
    Slot(String),
}

pub(crate) struct Attribute<'a> {
    pub node: &'a tree::Attribute,
    pub code: Option<Code<'a>>,
}

pub(crate) enum Child<'a> {
    /// With its source, and its text once the whitespace is collapsed.
    Text(&'a Snippet, Cow<'a, str>),
    RawText(&'a Snippet),
    Declaration(&'a Snippet),
    Tag(Box<Markup<'a>>),
    Hole(Box<Code<'a>>, Role),
}

/// What a hole does.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// It holds nothing, or only comments.
    Comment,
    /// It ends in `;`.
    Statements,
    /// Its tails are slots.
    Slots,
    Value,
}

/// A hole, or an attribute's value.
pub(crate) struct Code<'a> {
    pub tokens: Tokens<'a>,
    /// With the braces.
    pub span: Span,
    pub escapes: Escapes<'a>,
    pub early: Early,
}

/// The number of the variable that holds the result, once something has been moved before a component.
pub(crate) type Early = Cell<Option<usize>>;

impl<'a> Markup<'a> {
    pub(crate) fn element(&self) -> Option<&str> {
        if let Kind::Element(name) = &self.kind { Some(name) } else { None }
    }

    /// Whether it is an element for which `fact` holds, outside XML.
    pub(crate) fn is_html(&self, fact: fn(&str) -> bool) -> bool {
        !self.is_xml && self.element().is_some_and(fact)
    }

    pub(crate) fn attribute(&self, name: &str) -> Option<&Attribute<'a>> {
        self.attributes.iter().find(|attribute| attribute.node.is(name))
    }

    /// The pattern of `as={…}` on a component or a slot.
    pub(crate) fn binding(&self) -> Option<&Attribute<'a>> {
        self.attributes.iter().find(|attribute| attribute.is_binding()).filter(|_| self.element().is_none())
    }

    /// Whether it is a slot, or a fragment with slots among its children.
    pub(crate) fn fills_slots(&self) -> bool {
        match self.kind {
            Kind::Slot(_) => true,
            Kind::Fragment => self.children.iter().any(Child::fills_slots),
            _ => false,
        }
    }

    /// Whether any of a component's children may run before it.
    pub(crate) fn runs_code_early(&self) -> bool {
        self.escapes.any() || self.children.iter().any(Child::fills_slots)
    }

    /// Calls `visit` with each value and hole of this tag and of the tags among its children.
    pub(crate) fn for_each_code(&self, visit: &mut dyn FnMut(&Code<'a>)) {
        self.attributes.iter().filter_map(|attribute| attribute.code.as_ref()).for_each(&mut *visit);
        for child in &self.children {
            match child {
                Child::Tag(markup) => markup.for_each_code(visit),
                Child::Hole(code, _) => visit(code),
                _ => {}
            }
        }
    }

    /// Whether it, or any tag in it, is a component.
    pub(crate) fn holds_component(&self) -> bool {
        let in_child = |child: &Child<'_>| match child {
            Child::Tag(markup) => markup.holds_component(),
            Child::Hole(code, _) => code.holds_component(),
            _ => false,
        };
        matches!(self.kind, Kind::Component(_))
            || self.attributes.iter().filter_map(|attribute| attribute.code.as_ref()).any(Code::holds_component)
            || self.children.iter().any(in_child)
    }
}

impl Code<'_> {
    pub(crate) fn holds_component(&self) -> bool {
        fn any(tokens: &[Token<'_>]) -> bool {
            tokens.iter().any(|token| {
                token.markup().is_some_and(Markup::holds_component)
                    || token.group().is_some_and(|group| any(&group.inner.list))
            })
        }
        any(&self.tokens.list)
    }
}

impl<'a> Attribute<'a> {
    pub(crate) fn name(&self) -> &'a str {
        &self.node.name.text
    }

    /// Whether it is `rsx:…`, which speaks to the compiler and is never written.
    pub(crate) fn is_directive(&self) -> bool {
        has_prefix(self.name(), "rsx:")
    }

    pub(crate) fn is_spread(&self) -> bool {
        self.node.kind == tree::AttributeKind::Spread
    }

    pub(crate) fn is_binding(&self) -> bool {
        self.name() == "as" && self.node.kind == tree::AttributeKind::Named && self.code.is_some()
    }

    /// The `name` of `attr:name`.
    pub(crate) fn passed_name(&self) -> Option<&'a str> {
        has_prefix(self.name(), "attr:").then(|| &self.name()["attr:".len()..])
    }

    /// Whether it is an ordinary prop, given that its tag is a component or a slot.
    pub(crate) fn is_prop(&self) -> bool {
        self.node.has_name() && !self.is_directive() && !self.is_binding() && self.passed_name().is_none()
    }
}

impl Child<'_> {
    pub(crate) fn fills_slots(&self) -> bool {
        match self {
            Self::Tag(markup) => markup.fills_slots(),
            Self::Hole(_, role) => *role == Role::Slots,
            _ => false,
        }
    }

    /// Whether it never writes anything where it stands.
    pub(crate) fn is_silent(&self) -> bool {
        matches!(self, Self::Hole(_, Role::Comment | Role::Statements)) || self.fills_slots()
    }

    /// Whether it is whitespace or a comment hole.
    pub(crate) fn is_blank(&self) -> bool {
        match self {
            Self::Text(_, text) => text.trim_ascii().is_empty(),
            _ => matches!(self, Self::Hole(_, Role::Comment)),
        }
    }

    pub(crate) fn span(&self) -> Span {
        match self {
            Self::Text(snippet, _) | Self::RawText(snippet) | Self::Declaration(snippet) => snippet.span,
            Self::Tag(markup) => markup.tag.opening,
            Self::Hole(code, _) => code.span,
        }
    }
}
