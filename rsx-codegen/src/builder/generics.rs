//! A component's generic parameters, in each of the forms that its builder needs.

use rsx_analysis::Declaration;
use rsx_parser::rust::{GenericKind, GenericParameter, Rust};

use crate::words;

#[derive(Clone, Copy)]
pub(crate) struct Generics<'t> {
    rust: &'t Rust<'t>,
    parameters: &'t [GenericParameter],
    has_lifetimes: bool,
}

impl<'t> Generics<'t> {
    pub(crate) fn of(component: &Declaration<'t>) -> Self {
        Self { rust: component.rust(), parameters: &component.item.generics.parameters, has_lifetimes: true }
    }

    /// A call cannot name a function's lifetimes.
    pub(crate) fn without_lifetimes(self) -> Self {
        Self { has_lifetimes: false, ..self }
    }

    pub(super) fn find(self, name: &str) -> Option<&'t GenericParameter> {
        self.parameters.iter().find(|parameter| self.rust.text(parameter.name) == name)
    }

    pub(super) fn lifetimes(self) -> impl Iterator<Item = &'t str> {
        let lifetimes = self.parameters.iter().filter(|parameter| parameter.kind == GenericKind::Lifetime);
        lifetimes.map(|parameter| self.rust.text(parameter.name))
    }

    /// `'a, T, `.
    pub(crate) fn names(self) -> String {
        self.list(|_, name| name.to_owned())
    }

    /// `'a, T: Display, `, for an `impl`.
    pub(super) fn with_bounds(self) -> String {
        self.list(|parameter, name| match parameter.kind {
            _ if parameter.bounds.is_empty() => name.to_owned(),
            GenericKind::Const => format!("const {name}: {}", words::text(self.rust, parameter.bounds)),
            _ => format!("{name}: {}", words::text(self.rust, parameter.bounds)),
        })
    }

    /// `'a, T: ?Sized, `, for a struct that asks nothing of them.
    pub(super) fn unbounded(self) -> String {
        self.list(|parameter, name| match parameter.kind {
            GenericKind::Lifetime => name.to_owned(),
            GenericKind::Type => format!("{name}: ?::core::marker::Sized"),
            GenericKind::Const => format!("const {name}: {}", words::text(self.rust, parameter.bounds)),
        })
    }

    /// `&'a (), *const T, `: the items of a tuple that uses them all.
    pub(super) fn uses(self) -> String {
        self.list(|parameter, name| match parameter.kind {
            GenericKind::Lifetime => format!("&{name} ()"),
            GenericKind::Type => format!("*const {name}"),
            GenericKind::Const => "()".to_owned(),
        })
    }

    fn list(self, each: impl Fn(&GenericParameter, &str) -> String) -> String {
        if self.parameters.is_empty() {
            return String::new();
        }
        let listed =
            self.parameters.iter().filter(|parameter| self.has_lifetimes || parameter.kind != GenericKind::Lifetime);
        listed.map(|parameter| each(parameter, self.rust.text(parameter.name)) + ", ").collect()
    }
}
