//! A `.rsxt` template is Rust whose last item is a component, with the markup as its body.

use std::path::Path;

use rsx_parser::rust::{Body, ExprKind, Rust, Statement, StatementKind};
use rsx_parser::tree::{Code, Part, Snippet, Tag};

use crate::names::component_name;

pub(crate) fn into_function(mut header: Code, markup: Tag, path: &Path) -> Code {
    let rust = |text: &str| Part::Rust(Snippet::new(text));
    if !has_signature(&Rust::read(&header)) {
        let name = component_name(&path.file_name().unwrap_or_default().to_string_lossy());
        header.parts.push(rust(&format!(r#"#[doc = "A template."] pub fn {name}()"#)));
    }
    header.parts.extend([rust("{"), Part::Tag(Box::new(markup)), rust("}")]);
    header
}

/// Whether a template's header ends in something unfinished, which is its signature or else an error.
pub fn has_signature(header: &Rust<'_>) -> bool {
    header.root.statements.last().is_some_and(|last| is_unfinished(header, last))
}

/// Whether `statement` lacks the `;` or the braces that would end it.
pub(crate) fn is_unfinished(rust: &Rust<'_>, statement: &Statement) -> bool {
    match &statement.kind {
        _ if rust.text(statement.tokens.end - 1) == ";" => false,
        StatementKind::Item(item) => matches!(item.body, Body::Missing | Body::Value(_)),
        StatementKind::Expr { expr, .. } => match &expr.kind {
            ExprKind::Macro(call) => rust.text(call.arguments.opener()) != "{",
            // Attributes with nothing after them are for the component.
            _ => !expr.tokens.is_empty(),
        },
        StatementKind::Let(_) => true,
        StatementKind::InnerAttribute | StatementKind::Empty => false,
    }
}
