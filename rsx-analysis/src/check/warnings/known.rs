//! What a warning can ask about the names around a tag. Most files never ask, so nothing is worked out until one does.

use std::cell::OnceCell;

use crate::scopes::Scopes;
use crate::{ItemNames, Markup, Program};

pub(super) struct Known<'t> {
    program: &'t Program<'t>,
    scopes: OnceCell<Scopes<'t>>,
    items: OnceCell<ItemNames>,
}

impl<'t> Known<'t> {
    pub(super) fn new(program: &'t Program<'t>) -> Self {
        Self { program, scopes: OnceCell::new(), items: OnceCell::new() }
    }

    pub(super) fn items(&self) -> &ItemNames {
        self.items.get_or_init(|| {
            let mut names = self.program.other_items.cloned().unwrap_or_default();
            names.add(&self.program.code.rust);
            names
        })
    }

    /// Whether `name` is a variable or a constant where `tag` stands.
    pub(super) fn is_value(&self, tag: &Markup<'_>, name: &str) -> bool {
        self.scopes.get_or_init(|| Scopes::resolve(self.program)).has_variable(tag.id, name)
            || self.items().is_constant(name)
    }
}
