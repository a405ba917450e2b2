//! Finds the structs that can be tags because they have a builder that rsx did not make.
//!
//! Asking rust-analyzer about each struct in scope would take too long, so this reads the declarations.

use std::collections::HashSet;

use rsx_build::paths;
use rsx_parser::rust::{Attribute, Body, Item, ItemKind, Rust, Statement, TokenRange};

use crate::analyzer::workspace::Workspace;
use crate::markup::{for_each_item, with_plain_rust, with_source_rust};

/// The result has each of `structs` that the workspace gives a builder, and may have other names too.
pub(super) fn structs_with_builders(workspace: &Workspace, structs: &[&str]) -> HashSet<String> {
    let declarations: Vec<_> = structs.iter().map(|name| format!("struct {name}")).collect();
    let mut names = HashSet::new();
    for (path, text) in workspace.texts() {
        let text = text.as_str();
        // Reading every file would be slow, and most declare none of these structs.
        if declarations.iter().any(|declaration| text.contains(declaration)) {
            names.extend(match paths::syntax_of(path) {
                Some(syntax) => with_source_rust(text, syntax, types_with_builders),
                None => with_plain_rust(text, types_with_builders),
            });
        }
    }
    names
}

fn types_with_builders(rust: &Rust) -> Vec<String> {
    let mut names = Vec::new();
    for_each_item(rust, |statement, item| match item.kind {
        ItemKind::Struct if statement.attributes.iter().any(|attribute| derives_builder(rust, attribute)) => {
            names.extend(item.name.map(|name| rust.text(name).to_owned()));
        }
        ItemKind::Impl if has_builder_function(rust, item) => names.extend(self_type(rust, item).map(str::to_owned)),
        _ => {}
    });
    names
}

/// This covers `bon::Builder` and `TypedBuilder`, in a `derive` or a `cfg_attr`.
fn derives_builder(rust: &Rust, attribute: &Attribute) -> bool {
    rust[attribute.body].iter().any(|token| token.is_name() && token.as_str().contains("Builder"))
}

fn has_builder_function(rust: &Rust, implementation: &Item) -> bool {
    let Body::Block(block) = &implementation.body else {
        return false;
    };
    let mut names = block.statements.iter().filter_map(Statement::item).filter_map(|item| item.name);
    names.any(|name| rust.text(name) == "builder")
}

/// The type of an `impl` that is of no trait.
pub(super) fn inherent_type<'a>(rust: &Rust<'a>, item: &Item) -> Option<&'a str> {
    let is_of_trait = || rust[item.signature].iter().any(|token| token.is("for"));
    if item.kind != ItemKind::Impl || is_of_trait() { None } else { self_type(rust, item) }
}

/// `Card` in `impl<T> ui::Card<T>` or in `impl Trait for Card`.
fn self_type<'a>(rust: &Rust<'a>, implementation: &Item) -> Option<&'a str> {
    let header = TokenRange::new(implementation.generics.tokens.end, implementation.where_clause.start);
    let first = rust.leading_type(header, false);
    let self_type = if rust.text(first.end) == "for" { TokenRange::new(first.end + 1, header.end) } else { first };
    rust.path_type(self_type).map(|(name, _)| name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_builder_is_derived_or_written() {
        let text = "
            #[derive(Clone, bon::Builder)] struct Derived;
            /// Builder
            #[derive(Clone)] struct Plain;
            impl Plain { fn new() {} }
            mod inner { impl<T: Into<Plain>> ui::Written<T> where T: Copy { pub fn builder() {} } }
            impl Buildable<Plain> for ByTrait { fn builder() {} }
            impl Half for";
        assert_eq!(with_plain_rust(text, types_with_builders), ["Derived", "Written", "ByTrait"]);
    }
}
