//! What tools need to know of a component, with no borrow of its source.

use rsx_parser::Span;

use crate::{Declaration, DeclaredProp, names};

/// A component that a file declares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Component {
    /// Its name.
    pub name: String,
    /// Where the name stands. A template with no signature has no such place.
    pub name_span: Span,
    /// Whether it is a function, and not a struct.
    pub is_function: bool,
    /// Its doc comments, a line each.
    pub docs: String,
    /// Its props and slots, in order.
    pub props: Vec<Prop>,
}

/// A prop or a slot of a [`Component`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prop {
    /// Its name, without any `r#`.
    pub name: String,
    /// Where the name stands.
    pub name_span: Span,
    /// Where its type stands.
    pub type_span: Span,
    /// Its doc comments, a line each.
    pub docs: String,
    /// Whether every tag must give it.
    pub is_required: bool,
    /// The tag that fills it, such as `WithRow`, if it is a slot.
    pub slot_tag: Option<String>,
    /// Where the slot's name stands: in `#[slot(row)]`, or else it is the prop's own.
    pub slot_span: Span,
}

impl Component {
    pub(crate) fn new(declaration: &Declaration<'_>) -> Self {
        let rust = declaration.rust();
        let docs = rust.docs(&declaration.statement.attributes, declaration.item.signature.start);
        Self {
            name: declaration.name().to_owned(),
            name_span: declaration.name_span(),
            is_function: declaration.is_function(),
            docs: Vec::from_iter(docs).join("\n"),
            props: declaration.props.iter().map(Prop::new).collect(),
        }
    }
}

impl Prop {
    fn new(prop: &DeclaredProp<'_>) -> Self {
        Self {
            name: prop.plain_name().to_owned(),
            name_span: prop.name_span(),
            type_span: prop.type_span(),
            docs: prop.docs(),
            is_required: prop.is_required(),
            slot_tag: prop.slot.map(names::slot_tag),
            slot_span: prop.slot_span(),
        }
    }
}
