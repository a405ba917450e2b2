//! The `rsx:` attributes, which speak to the compiler and are never written.

/// One of the `rsx:` attributes.
pub struct Directive {
    /// Its name, in lower case.
    pub name: &'static str,
    /// What it takes after its `=`.
    pub takes: Takes,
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
}

impl Directive {
    /// Whether it may stand on `element`.
    pub fn fits(&self, element: &str) -> bool {
        self.takes != Takes::Body || rsx_html::is_raw_text(element)
    }
}

/// Every directive.
pub const ALL: [Directive; 6] = [
    Directive { name: "rsx:trim", takes: Takes::Nothing },
    Directive { name: "rsx:preserve", takes: Takes::Nothing },
    Directive { name: "rsx:verbatim", takes: Takes::Nothing },
    Directive { name: "rsx:xml", takes: Takes::Nothing },
    Directive { name: "rsx:body", takes: Takes::Body },
    Directive { name: "rsx:allow", takes: Takes::Warnings },
];
