//! A component's signature, and what cannot be one.

use rsx_parser::Span;
use rsx_parser::rust::{Body, Fields, Item, ItemKind, Rust, Statement};

use super::{Checked, DeclaredProp, error, prop};
use crate::Code;
use crate::names::component_name;

/// Each setter of a builder names every prop, so its code grows with the square of their number.
const MAX_PROPS: usize = 256;

/// A function or a struct that is a component.
pub struct Declaration<'t> {
    /// The code that it stands in.
    pub code: &'t Code<'t>,
    /// The item with its attributes.
    pub statement: &'t Statement,
    /// The item.
    pub item: &'t Item,
    /// The index of its name.
    pub name_index: usize,
    /// Its parameters or its fields. A unit struct has none.
    pub fields: Option<&'t Fields>,
    /// The same, read as props.
    pub props: Vec<DeclaredProp<'t>>,
}

impl<'t> Declaration<'t> {
    /// `item` is a function or a struct.
    pub(super) fn read(
        code: &'t Code<'t>,
        statement: &'t Statement,
        item: &'t Item,
        is_template: bool,
    ) -> Checked<Self> {
        let name_index = item.name.unwrap_or(item.keyword);
        let mut declaration = Self { code, statement, item, name_index, fields: None, props: Vec::new() };
        declaration.check_name_and_qualifiers()?;
        declaration.fields = declaration.find_fields()?;
        if declaration.is_function() {
            declaration.check_return_type(is_template)?;
        }
        declaration.props = prop::read_all(&code.rust, declaration.fields.map_or(&[], |fields| &fields.list))?;
        if let Some(extra) = declaration.props.get(MAX_PROPS) {
            let message = format!("a component can have at most {MAX_PROPS} props");
            return Err(error(extra.name_span(), &message, "gather some of them in a struct"));
        }
        Ok(declaration)
    }

    /// The Rust that its ranges and indices refer to.
    pub fn rust(&self) -> &'t Rust<'t> {
        &self.code.rust
    }

    /// Its name.
    pub fn name(&self) -> &'t str {
        self.rust().text(self.name_index)
    }

    /// Where its name stands.
    pub fn name_span(&self) -> Span {
        self.rust().token_span(self.name_index)
    }

    /// Whether it is a function, and not a struct.
    pub fn is_function(&self) -> bool {
        self.item.kind == ItemKind::Function
    }

    fn check_name_and_qualifiers(&self) -> Checked<()> {
        if let Some(qualifier) = self.rust()[self.item.qualifiers].first() {
            let fix = if qualifier.is("async") {
                "await the data where the tag is written, and pass it as a prop"
            } else {
                "remove the word"
            };
            return Err(error(qualifier.text.span(), &format!("a component cannot be `{}`", qualifier.as_str()), fix));
        }
        if !self.name().starts_with(char::is_uppercase) {
            let message = "a component's name must start with an upper-case letter, or its tag would be an element";
            return Err(error(self.name_span(), message, &format!("name it `{}`", component_name(self.name()))));
        }
        Ok(())
    }

    fn find_fields(&self) -> Checked<Option<&'t Fields>> {
        let (message, fix) = match (self.item.kind, &self.item.parameters, &self.item.body) {
            (ItemKind::Function, Some(fields), Body::Block(_)) | (ItemKind::Struct, None, Body::Fields(fields)) => {
                return Ok(Some(fields));
            }
            (ItemKind::Struct, None, Body::Semicolon) => return Ok(None),
            (ItemKind::Function, ..) => ("a component needs parameters and a body", "write `fn Name() -> Html { … }`"),
            _ => ("the fields of a component need names, as they are its props", "write `struct Name { prop: Type }`"),
        };
        Err(error(self.name_span(), message, fix))
    }

    /// Any plain path but `String` may be another name for `Html`.
    fn check_return_type(&self, is_template: bool) -> Checked<()> {
        let rust = self.rust();
        let return_type = self.item.return_type;
        let is_not_html =
            rust.outermost(return_type).any(|index| matches!(rust.text(index), "<" | "impl" | "(" | "&" | "String"));
        if is_not_html || (return_type.is_empty() && !is_template) {
            let fix = "write `-> Html`; do what can fail where the tag is written, and pass the result as a prop";
            return Err(error(rust.span(return_type).or(self.name_span()), "a component must return `Html`", fix));
        }
        Ok(())
    }
}
