//! What a warning can ask about the names around a tag. Most files never ask, so nothing is worked out until one does.

use std::cell::OnceCell;

use rsx_parser::Span;
use rsx_parser::rust::visit::{Visit, walk_item};
use rsx_parser::rust::{Item, ItemKind, Rust};

use crate::scopes::Scopes;
use crate::{ItemNames, Markup, Program};

pub(super) struct Known<'t> {
    program: &'t Program<'t>,
    scopes: OnceCell<Scopes<'t>>,
    items: OnceCell<ItemNames>,
    functions: OnceCell<Functions<'t>>,
}

impl<'t> Known<'t> {
    pub(super) fn new(program: &'t Program<'t>) -> Self {
        Self { program, scopes: OnceCell::new(), items: OnceCell::new(), functions: OnceCell::new() }
    }

    pub(super) fn items(&self) -> &ItemNames {
        self.items.get_or_init(|| self.program.item_names())
    }

    /// Whether `span` stands in a function called `name`.
    pub(super) fn is_in_function(&self, name: &str, span: Span) -> bool {
        let functions = self.functions.get_or_init(|| {
            let rust = &self.program.code.rust;
            let mut functions = Functions { rust, starts: Vec::new() };
            functions.block(&rust.root);
            functions
        });
        let before = &functions.starts[..functions.starts.partition_point(|(start, _)| *start <= span.start)];
        before.last().is_some_and(|(_, function)| *function == name)
    }

    /// Whether `name` is a variable or a constant where `tag` stands.
    pub(super) fn is_value(&self, tag: &Markup<'_>, name: &str) -> bool {
        self.scopes.get_or_init(|| Scopes::resolve(self.program)).has_variable(tag.id, name)
            || self.items().is_constant(name)
    }
}

/// Where each outermost function starts, with its name. Tags stand only in functions, but for a few constants.
struct Functions<'t> {
    rust: &'t Rust<'t>,
    starts: Vec<(u32, &'t str)>,
}

impl<'t> Visit<'t> for Functions<'t> {
    fn item(&mut self, item: &'t Item) {
        match (item.kind, item.name) {
            (ItemKind::Function, Some(name)) => {
                self.starts.push((self.rust.token_span(name).start, self.rust.text(name)))
            }
            _ => walk_item(self, item),
        }
    }
}
