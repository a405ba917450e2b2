//! The modules that a file declares and leaves to other files.

use rsx_parser::rust::visit::{Visit, walk_item};
use rsx_parser::rust::{Body, Item, ItemKind, Rust};

use crate::Program;

/// The name in each `mod name;`, without any `r#`. One in a macro's arguments counts, as under `cfg_if!`.
pub fn declared_modules(program: &Program<'_>) -> Vec<String> {
    let mut names = Vec::new();
    for rust in [&program.code.rust, &program.added.rust] {
        Finder { rust, names: &mut names }.block(&rust.root);
    }
    names
}

struct Finder<'f> {
    rust: &'f Rust<'f>,
    names: &'f mut Vec<String>,
}

impl<'t> Visit<'t> for Finder<'_> {
    fn item(&mut self, item: &'t Item) {
        match (item.kind, item.name, &item.body) {
            (ItemKind::Module, Some(name), Body::Semicolon) => {
                self.names.push(self.rust.text(name).trim_start_matches("r#").to_owned());
            }
            (ItemKind::Function, ..) => {}
            _ => walk_item(self, item),
        }
    }
}
