//! The tree as the passes need it: names resolved, Rust read, whitespace collapsed.

mod lower;
mod whitespace;

use std::borrow::Cow;

pub(crate) use lower::Lowering;
use rsx_html::has_prefix;
use rsx_parser::Span;
use rsx_parser::rust::Rust;
use rsx_parser::tree::{self, Snippet, Tag};

use crate::{Format, Jumps};

/// Tells the tags and the pieces of Rust in a program apart, so that a pass can keep facts about them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(usize);

impl Id {
    /// A number that sorts as it does.
    pub(crate) fn number(self) -> u64 {
        self.0 as u64
    }
}

/// The Rust of a file, a hole or an attribute's value.
pub struct Code<'a> {
    /// Its identity.
    pub id: Id,
    /// Its tokens and nodes.
    pub rust: Rust<'a>,
    /// The outermost tags in it, in the order of [`Rust::tags`].
    pub tags: Vec<Markup<'a>>,
    /// The whole, with the braces.
    pub span: Span,
    /// How control can leave it.
    pub jumps: Jumps<'a>,
}

/// A tag.
pub struct Markup<'a> {
    /// Its identity.
    pub id: Id,
    /// The tag as it was parsed.
    pub tag: &'a Tag,
    /// What its name stands for.
    pub kind: Kind<'a>,
    /// Its attributes or props.
    pub attributes: Vec<Attribute<'a>>,
    /// Its children, without the whitespace that writes nothing.
    pub children: Vec<Child<'a>>,
    /// Whether it is in or under `rsx:xml`.
    pub is_xml: bool,
    /// Whether it is a tail of a hole, and so is written where the hole stands.
    pub is_tail: bool,
    /// What has become of the whitespace among its children.
    pub spacing: Spacing,
    /// How control can leave the Rust in it.
    pub jumps: Jumps<'a>,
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

/// What a tag's name stands for.
pub enum Kind<'a> {
    /// `<>`.
    Fragment,
    /// An element, with its name.
    Element(Cow<'a, str>),
    /// A component, with its path and type arguments.
    Component(Cow<'a, str>),
    /// A slot, with its name in snake case.
    Slot(String),
}

/// An attribute, a prop, a spread or a comment between them.
pub struct Attribute<'a> {
    /// The attribute as it was parsed.
    pub node: &'a tree::Attribute,
    /// Its value, if that is Rust.
    pub code: Option<Box<Code<'a>>>,
    /// Its value, if that is an `f"…"`.
    pub format: Option<Box<Format<'a>>>,
}

/// One child of a tag.
pub enum Child<'a> {
    /// Text, with its source and with its whitespace collapsed.
    Text(&'a Snippet, Cow<'a, str>),
    /// The body of a `script` or a `style`.
    RawText(&'a Snippet),
    /// A doctype, an HTML comment, a CDATA section or a processing instruction.
    Declaration(&'a Snippet),
    /// A tag.
    Tag(Box<Markup<'a>>),
    /// `{…}`.
    Hole(Box<Code<'a>>, Role),
}

/// What a hole does.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// It holds nothing, or only comments.
    Comment,
    /// It ends in `;`.
    Statements,
    /// Its tails are slots.
    Slots,
    /// Its tails are written.
    Value,
}

impl Code<'_> {
    /// Whether it holds nothing, or only comments.
    pub fn is_empty(&self) -> bool {
        self.rust.root.inside.is_empty()
    }

    /// From its first token to its last.
    pub fn inner_span(&self) -> Span {
        self.rust.span(self.rust.root.inside)
    }
}

impl<'a> Markup<'a> {
    /// The name, if it is an element.
    pub fn element(&self) -> Option<&str> {
        if let Kind::Element(name) = &self.kind { Some(name) } else { None }
    }

    /// Whether it is an element for which `fact` holds, outside XML.
    pub fn is_html(&self, fact: fn(&str) -> bool) -> bool {
        !self.is_xml && self.element().is_some_and(fact)
    }

    /// Whether it has `rsx:xml` itself.
    pub fn starts_xml(&self) -> bool {
        self.is_xml && self.attribute("rsx:xml").is_some()
    }

    /// The attribute `name`, in any ASCII case.
    pub fn attribute(&self, name: &str) -> Option<&Attribute<'a>> {
        self.attributes.iter().find(|attribute| attribute.node.is(name))
    }

    /// The Rust in its attributes.
    pub fn values(&self) -> impl Iterator<Item = &Code<'a>> {
        self.attributes.iter().flat_map(Attribute::values)
    }

    /// Its values, and the holes that are its children.
    pub(crate) fn own_code(&self) -> impl Iterator<Item = &Code<'a>> {
        let holes = self.children.iter().filter_map(|child| match child {
            Child::Hole(code, _) => Some(&**code),
            _ => None,
        });
        self.values().chain(holes)
    }

    /// The `as={pattern}` of a component or a slot.
    pub fn binding(&self) -> Option<&Attribute<'a>> {
        if self.element().is_some() {
            return None;
        }
        self.attributes.iter().find(|attribute| attribute.is_binding())
    }

    /// Whether it is a slot, or a fragment with slots among its children.
    pub fn fills_slots(&self) -> bool {
        match self.kind {
            Kind::Slot(_) => true,
            Kind::Fragment => self.has_slots(),
            _ => false,
        }
    }

    /// Whether any of its children fills a slot.
    pub fn has_slots(&self) -> bool {
        self.children.iter().any(Child::fills_slots)
    }

    /// Where the first of its children stands, unless it has none but for comments, slots and whitespace beside slots.
    pub fn given_children(&self) -> Option<Span> {
        let first = match self.children.iter().find(|child| !child.is_blank() && !child.fills_slots()) {
            Some(first) => first,
            None if self.has_slots() => return None,
            None => self.children.iter().find(|child| matches!(child, Child::Text(..)))?,
        };
        let span = first.span();
        Some(match first {
            Child::Text(text, _) if span.range().len() == text.text.len() && !text.text.trim_ascii().is_empty() => {
                let start = span.end as usize - text.text.trim_ascii_start().len();
                Span::new(start, start + text.text.trim_ascii().len())
            }
            _ if span.is_empty() => span,
            // Only its start is given, as the child's own Rust follows.
            _ => Span { end: span.start + 1, ..span },
        })
    }
}

impl<'a> Attribute<'a> {
    /// The name as it was written.
    pub fn name(&self) -> &'a str {
        &self.node.name.text
    }

    /// Its value if that is Rust, or the holes in it if it is an `f"…"`.
    pub fn values(&self) -> impl Iterator<Item = &Code<'a>> {
        self.code.as_deref().into_iter().chain(self.format.as_deref().map(Format::code).unwrap_or_default())
    }

    /// Whether it is `rsx:…`, which speaks to the compiler and is never written.
    pub fn is_directive(&self) -> bool {
        has_prefix(self.name(), "rsx:")
    }

    /// Whether it is `{..pairs}`.
    pub fn is_spread(&self) -> bool {
        self.node.kind == tree::AttributeKind::Spread
    }

    /// Whether it is a Rust comment.
    pub fn is_comment(&self) -> bool {
        self.node.kind == tree::AttributeKind::Comment
    }

    fn is_binding(&self) -> bool {
        self.name() == "as" && self.node.kind == tree::AttributeKind::Named && self.code.is_some()
    }

    /// The `name` of `attr:name`.
    pub fn passed_name(&self) -> Option<&'a str> {
        if has_prefix(self.name(), "attr:") { Some(&self.name()["attr:".len()..]) } else { None }
    }

    /// Whether it goes to the `attrs` prop, given that its tag is a component or a slot.
    pub fn goes_to_attrs(&self) -> bool {
        self.is_spread() || self.passed_name().is_some()
    }

    /// Whether it is an ordinary prop, given that its tag is a component or a slot.
    pub fn is_prop(&self) -> bool {
        self.node.has_name() && !self.is_directive() && !self.is_binding() && self.passed_name().is_none()
    }
}

impl Child<'_> {
    /// Whether it is a slot, or a hole or a fragment of slots.
    pub fn fills_slots(&self) -> bool {
        match self {
            Self::Tag(markup) => markup.fills_slots(),
            Self::Hole(_, role) => *role == Role::Slots,
            _ => false,
        }
    }

    /// Whether it never writes anything where it stands.
    pub fn is_silent(&self) -> bool {
        matches!(self, Self::Hole(_, Role::Comment | Role::Statements)) || self.fills_slots()
    }

    /// Whether it is whitespace or a comment hole.
    pub fn is_blank(&self) -> bool {
        match self {
            Self::Text(_, text) => text.trim_ascii().is_empty(),
            _ => matches!(self, Self::Hole(_, Role::Comment)),
        }
    }

    /// Where it stands. For a tag, that is the opening tag.
    pub fn span(&self) -> Span {
        match self {
            Self::Text(snippet, _) | Self::RawText(snippet) | Self::Declaration(snippet) => snippet.span,
            Self::Tag(markup) => markup.tag.opening,
            Self::Hole(code, _) => code.span,
        }
    }
}
