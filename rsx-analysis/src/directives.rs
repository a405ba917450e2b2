//! The `rsx:` attributes, which speak to the compiler and are never written.

/// One of the `rsx:` attributes.
pub struct Directive {
    /// Its name, in lower case.
    pub name: &'static str,
    /// What it takes after its `=`.
    pub takes: Takes,
    /// Whether it is about one element, and so cannot stand on a component or a fragment.
    pub needs_element: bool,
}

/// The value of a [`Directive`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    /// It stands alone.
    Nothing,
    /// The names of warnings, in quotes.
    Warnings,
    /// Rust that gives the body of a `script` or a `style`.
    Body,
    /// It stands alone, or has a name in quotes.
    OptionalName,
}

impl Directive {
    /// Whether it may stand on `element`.
    pub fn fits(&self, element: &str) -> bool {
        self.takes != Takes::Body || rsx_html::is_raw_text(element)
    }
}

/// Every directive.
pub const ALL: [Directive; 10] = [
    Directive { name: "rsx:trim", takes: Takes::Nothing, needs_element: false },
    Directive { name: "rsx:preserve", takes: Takes::Nothing, needs_element: false },
    Directive { name: "rsx:verbatim", takes: Takes::Nothing, needs_element: false },
    Directive { name: "rsx:xml", takes: Takes::Nothing, needs_element: false },
    Directive { name: "rsx:body", takes: Takes::Body, needs_element: true },
    Directive { name: "rsx:allow", takes: Takes::Warnings, needs_element: false },
    Directive { name: "rsx:head", takes: Takes::OptionalName, needs_element: true },
    Directive { name: "rsx:once", takes: Takes::Nothing, needs_element: true },
    Directive { name: "rsx:nonce", takes: Takes::Nothing, needs_element: true },
    Directive { name: "rsx:fragment", takes: Takes::Nothing, needs_element: true },
];
