//! The two ways in which a project changes what its tags mean.

use std::path::{Path, PathBuf};

use rsx_analysis::Resolution;
use rsx_parser::Diagnostic;
use rsx_parser::tree::File;

/// Changes or checks a file's tree before the compiler's own checks.
///
/// A build script runs it only on files that changed, so its result must depend on nothing but the tree, the path,
/// and the files named to [`Context::depends_on`].
///
/// ```
/// use rsx_codegen::{Context, Options, compile};
/// use rsx_parser::tree::{File, Node};
///
/// fn sign(file: &mut File, context: &mut Context) {
///     if let Some(template) = &mut file.template {
///         template.children.push(Node::text(&format!(" from {}", context.path().display())));
///     }
/// }
///
/// let output = compile("Hello", &Options::new("hello.rsxt").transform(sign));
/// assert!(output.code.contains("Hello from hello.rsxt"));
/// ```
pub trait Transform {
    /// Runs on one file. If the source has syntax errors, the tree holds what could be read.
    fn transform(&self, file: &mut File, context: &mut Context);
}

impl<F: Fn(&mut File, &mut Context)> Transform for F {
    fn transform(&self, file: &mut File, context: &mut Context) {
        self(file, context);
    }
}

/// What a [`Transform`] knows of its file, and where it reports.
#[derive(Debug)]
pub struct Context {
    path: PathBuf,
    diagnostics: Vec<Diagnostic>,
    dependencies: Vec<PathBuf>,
}

impl Context {
    pub(crate) fn new(path: &Path, diagnostics: Vec<Diagnostic>) -> Self {
        Self { path: path.to_owned(), diagnostics, dependencies: Vec::new() }
    }

    pub(crate) fn finish(self) -> (Vec<Diagnostic>, Vec<PathBuf>) {
        (self.diagnostics, self.dependencies)
    }

    /// The source's path, starting with the folder that the build script named.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Reports an error or a warning.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Has the source compiled again when the file at `path` changes, appears or goes.
    pub fn depends_on(&mut self, path: impl Into<PathBuf>) {
        self.dependencies.push(path.into());
    }
}

/// Decides what a tag's name stands for. It is not asked about fragments, slots or names that start with `rsx::`.
///
/// ```
/// use std::path::Path;
/// use rsx_codegen::{Options, Resolution, compile};
///
/// fn suffixed(name: &str, _file: &Path) -> Option<Resolution> {
///     name.starts_with(char::is_uppercase).then(|| Resolution::Component(format!("{name}Component")))
/// }
///
/// let output = compile("<Button />", &Options::new("page.rsxt").resolver(suffixed));
/// assert!(output.code.contains("ButtonComponent"));
/// ```
pub trait Resolver {
    /// What `name`, without its type arguments, means in `file`. `None` leaves it to the usual rule.
    fn resolve(&self, name: &str, file: &Path) -> Option<Resolution>;
}

impl<F: Fn(&str, &Path) -> Option<Resolution>> Resolver for F {
    fn resolve(&self, name: &str, file: &Path) -> Option<Resolution> {
        self(name, file)
    }
}
