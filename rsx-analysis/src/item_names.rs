//! The names that a file's items bring into scope. They are all that one item's diagnostics know of the others.

use std::collections::{HashMap, HashSet};

use rsx_parser::rust::visit::{Visit, walk_item};
use rsx_parser::rust::{Item, ItemKind, Rust, TokenRange};

/// What a file declares and imports, at any depth.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct ItemNames {
    /// The functions, structs and imports that a tag could name, by their names in lower case.
    tags: HashMap<String, String>,
    constants: HashSet<String>,
    /// For each function, whether all of that name are `async`.
    functions: HashMap<String, bool>,
    /// The names that a `use` takes from `rsx`, or `*`.
    from_runtime: HashSet<String>,
}

impl ItemNames {
    /// Adds the names in `rust`.
    pub fn add(&mut self, rust: &Rust<'_>) {
        Finder { rust, names: self }.block(&rust.root);
    }

    /// The possible component that is spelt as `name` but for its case and its `_`.
    pub(crate) fn tag_like(&self, name: &str) -> Option<&str> {
        self.tags.get(&name.replace('_', "").to_lowercase()).map(String::as_str)
    }

    pub(crate) fn is_constant(&self, name: &str) -> bool {
        self.constants.contains(name)
    }

    pub(crate) fn is_async(&self, function: &str) -> bool {
        self.functions.get(function) == Some(&true)
    }

    /// Whether `name` is the runtime's, by a `use` that names it, or by a glob that nothing hides.
    pub(crate) fn is_from_runtime(&self, name: &str) -> bool {
        self.from_runtime.contains(name) || (self.from_runtime.contains("*") && self.tag_like(name) != Some(name))
    }

    fn add_capitalised(&mut self, name: &str) {
        if !name.starts_with(char::is_uppercase) {
            return;
        }
        if name.contains(char::is_lowercase) {
            self.tags.insert(name.to_lowercase(), name.to_owned());
        } else {
            self.constants.insert(name.to_owned());
        }
    }
}

struct Finder<'f> {
    rust: &'f Rust<'f>,
    names: &'f mut ItemNames,
}

impl Finder<'_> {
    fn import(&mut self, tree: TokenRange) {
        let is_from_runtime = self.rust[tree].iter().find(|token| !token.is("::")).is_some_and(|root| root.is("rsx"));
        for index in tree.indices().filter(|index| !matches!(self.rust.text(index + 1), "::" | "as")) {
            let name = self.rust.text(index);
            let is_of_prelude = name == "*" && index >= 2 && self.rust.text(index - 2) == "prelude";
            if is_from_runtime && !is_of_prelude && !self.names.from_runtime.contains(name) {
                self.names.from_runtime.insert(name.to_owned());
            }
            self.names.add_capitalised(name);
        }
    }
}

impl<'t> Visit<'t> for Finder<'_> {
    fn item(&mut self, item: &'t Item) {
        match (item.kind, item.name.map(|name| self.rust.text(name))) {
            (ItemKind::Use, _) => self.import(TokenRange::new(item.keyword + 1, item.signature.end)),
            (ItemKind::Const | ItemKind::Static, Some(name)) => drop(self.names.constants.insert(name.to_owned())),
            (ItemKind::Struct, Some(name)) => self.names.add_capitalised(name),
            (ItemKind::Function, Some(name)) => {
                let is_async = self.rust[item.qualifiers].iter().any(|word| word.is("async"));
                *self.names.functions.entry(name.to_owned()).or_insert(true) &= is_async;
                self.names.add_capitalised(name);
            }
            _ => {}
        }
        walk_item(self, item);
    }
}
