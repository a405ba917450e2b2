//! Errors and warnings about a source file.

use crate::{Edit, Span};

/// An error or a warning, with its place and its fix.
///
/// ```
/// # use rsx_parser::{Diagnostic, Severity, Span};
/// let problem = Diagnostic::error(Span::new(1, 4), "this image has no `alt`").help("describe it in `alt`");
/// assert_eq!(problem.severity, Severity::Error);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it fails the build.
    pub severity: Severity,
    /// The name by which `rsx:allow` silences a warning.
    pub name: Option<&'static str>,
    /// What is wrong.
    pub message: String,
    /// Where it is wrong.
    pub span: Span,
    /// A few words to show beside `span`.
    pub label: Option<String>,
    /// Other places that explain it.
    pub others: Vec<Label>,
    /// How to mend it.
    pub help: Option<String>,
    /// The changes to the source that mend it, if they are certain. They are applied all together or not at all.
    #[doc(hidden)]
    pub edits: Vec<Edit>,
}

/// Whether a diagnostic fails the build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The file does not compile.
    Error,
    /// The file compiles, but probably not to what its author meant.
    Warning,
}

/// A second place in a diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The place.
    pub span: Span,
    /// What it has to do with the diagnostic.
    pub message: String,
}

impl Diagnostic {
    /// An error at `span`.
    #[cold]
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Self {
            severity: Severity::Error,
            name: None,
            message,
            span,
            label: None,
            others: Vec::new(),
            help: None,
            edits: Vec::new(),
        }
    }

    /// A warning at `span`, which `rsx:allow="name"` on a tag around it silences.
    #[cold]
    pub fn warning(name: &'static str, span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, name: Some(name), ..Self::error(span, message) }
    }

    /// Adds a few words to show beside the place.
    #[must_use]
    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.label = Some(label.into());
        self
    }

    /// Adds a second place.
    #[must_use]
    pub fn also(mut self, span: Span, message: impl Into<String>) -> Self {
        if !span.is_none() {
            self.others.push(Label { span, message: message.into() });
        }
        self
    }

    /// Adds the fix.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Adds a change that `rsxc lint --fix` and the editor can make. What a transform has added has no place to change.
    #[doc(hidden)]
    #[must_use]
    pub fn edit(mut self, span: Span, text: impl Into<String>) -> Self {
        if !span.is_none() {
            self.edits.push(Edit { span, text: text.into() });
        }
        self
    }

    /// Whether it fails the build.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
