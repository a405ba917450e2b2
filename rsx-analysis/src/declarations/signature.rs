//! A component's signature, and what cannot be one.

use rsx_parser::Span;
use rsx_parser::rust::{Body, Fields, Item, ItemKind, Rust, Statement, TokenRange};

use super::{Checked, DeclaredProp, error, prop};
use crate::Code;
use crate::names::component_name;

/// Each setter of a builder names a tuple for every few props, so its code grows with the square of their number.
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
    /// Whether it is the component of a `.rsxt` file.
    pub is_template: bool,
}

/// What the spelling of a function component's return type shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Returns {
    /// It is `Html`.
    Html,
    /// It is another plain name, which only rustc can tell from `Html`.
    Alias,
    /// It is a `Result`, an `Option` or a future.
    Other,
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
        let mut declaration = Self { code, statement, item, name_index, fields: None, props: Vec::new(), is_template };
        declaration.check_name_and_qualifiers()?;
        declaration.fields = declaration.find_fields()?;
        if declaration.is_function() {
            declaration.check_return_type()?;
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

    /// Whether it is an `async fn`.
    pub fn is_async(&self) -> bool {
        self.rust()[self.item.qualifiers].iter().any(|word| word.is("async"))
    }

    /// Whether it has `#[track_caller]`.
    pub fn tracks_caller(&self) -> bool {
        self.statement.attributes.iter().any(|attribute| self.rust().attribute_name(attribute) == "track_caller")
    }

    /// Whether it has `#[track_caller]`, or a `#[cfg_attr]` that could give it that.
    pub fn may_track_caller(&self) -> bool {
        let mut attributes = self.statement.attributes.iter();
        self.tracks_caller() || attributes.any(|attribute| self.rust().attribute_name(attribute) == "cfg_attr")
    }

    /// Its return type, without the arrow. A template may have none.
    pub fn return_type(&self) -> TokenRange {
        let whole = self.item.return_type;
        if whole.is_empty() { whole } else { TokenRange::new(whole.start + 1, whole.end) }
    }

    /// What its return type is.
    pub fn returns(&self) -> Returns {
        match self.rust().path_type(self.return_type()) {
            _ if self.return_type().is_empty() => Returns::Html,
            Some((name, arguments)) if arguments.is_empty() && name == "Html" => Returns::Html,
            Some((_, arguments)) if arguments.is_empty() => Returns::Alias,
            // A macro may spell `Html` too.
            None if self.rust().outermost(self.return_type()).any(|at| self.rust().text(at) == "!") => Returns::Alias,
            _ => Returns::Other,
        }
    }

    fn check_name_and_qualifiers(&self) -> Checked<()> {
        if let Some(qualifier) = self.rust()[self.item.qualifiers].iter().find(|word| !word.is("async")) {
            let message = format!("a component cannot be `{}`", qualifier.as_str());
            return Err(error(qualifier.text.span(), &message, "remove the word"));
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

    /// Refuses what is plainly something else. Any other path may be an alias, which rustc judges.
    fn check_return_type(&self) -> Checked<()> {
        let rust = self.rust();
        let return_type = self.return_type();
        let is_text = |index: usize| matches!(rust.text(index), "(" | "[" | "&" | "String");
        let is_wrong = match rust.path_type(return_type) {
            _ if return_type.is_empty() => !self.is_template,
            Some((name, arguments)) => {
                matches!(name, "String" | "Vec") || (!arguments.is_empty() && is_text(arguments.start))
            }
            None if rust.text(return_type.start) == "impl" => !rust[return_type].iter().any(|word| word.is("Future")),
            None => is_text(return_type.start),
        };
        if is_wrong {
            let span = rust.span(self.item.return_type).or(self.name_span());
            let fix = "write `-> Html`, `-> Result<Html, Error>` or `-> Option<Html>`";
            return Err(error(span, "a component must return `Html`, or a `Result` or an `Option` of it", fix));
        }
        Ok(())
    }
}
