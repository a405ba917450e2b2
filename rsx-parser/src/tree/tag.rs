//! Elements, components, slots and fragments.

use super::{Attribute, Node, Snippet};
use crate::Span;

/// An element, a component, a slot or a fragment, with all that is in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tag {
    /// The name as it was written, with its path and type arguments. A fragment's is empty.
    pub name: Snippet,
    /// The attributes or props, in order.
    pub attributes: Vec<Attribute>,
    /// The children, in order.
    pub children: Vec<Node>,
    /// How the source ended it. This has no effect on what it renders.
    pub ending: Ending,
    /// The opening tag, from `<` to `>`.
    pub opening: Span,
    /// The whole.
    pub span: Span,
}

/// How the source ended a [`Tag`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// With an end tag, which has this name.
    EndTag(Snippet),
    /// With `/>`.
    SelfClosing,
    /// With the `>` of a void element.
    Void,
    /// It has no end: the source has an error, or it is a template's markup or a new tag.
    None,
}

impl Tag {
    /// An empty tag. The name decides whether it is an element or a component, as in a source file.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: Snippet::new(name),
            attributes: Vec::new(),
            children: Vec::new(),
            ending: Ending::None,
            opening: Span::NONE,
            span: Span::NONE,
        }
    }

    /// `<></>`. A transform removes a tag that is an expression by replacing it with this.
    pub fn fragment() -> Self {
        Self::new("")
    }

    /// Sets an attribute, as [`Tag::set_attribute`] does.
    #[must_use]
    pub fn with_attribute(mut self, attribute: Attribute) -> Self {
        self.set_attribute(attribute);
        self
    }

    /// Adds a last child.
    #[must_use]
    pub fn with_child(mut self, child: impl Into<Node>) -> Self {
        self.children.push(child.into());
        self
    }

    /// Whether it is `<>…</>`.
    pub fn is_fragment(&self) -> bool {
        self.name.text.is_empty()
    }

    /// Whether its name is spelt as a component's or a slot's.
    pub fn is_component(&self) -> bool {
        rsx_lexer::is_component_name(&self.name.text)
    }

    /// Whether it is the element `name`, in any ASCII case.
    pub fn is_element(&self, name: &str) -> bool {
        self.name.text.eq_ignore_ascii_case(name) && !self.is_component()
    }

    /// The attribute `name`, in any ASCII case.
    pub fn attribute(&self, name: &str) -> Option<&Attribute> {
        self.attributes.iter().find(|attribute| attribute.is(name))
    }

    /// The attribute `name`, in any ASCII case.
    pub fn attribute_mut(&mut self, name: &str) -> Option<&mut Attribute> {
        self.attributes.iter_mut().find(|attribute| attribute.is(name))
    }

    /// Replaces the attribute of the same name, or adds it last.
    pub fn set_attribute(&mut self, attribute: Attribute) {
        match self.attribute_mut(&attribute.name.text) {
            Some(old) => *old = attribute,
            None => self.attributes.push(attribute),
        }
    }

    /// Removes the attribute `name`, in any ASCII case, and returns it.
    pub fn remove_attribute(&mut self, name: &str) -> Option<Attribute> {
        let index = self.attributes.iter().position(|attribute| attribute.is(name))?;
        Some(self.attributes.remove(index))
    }
}
