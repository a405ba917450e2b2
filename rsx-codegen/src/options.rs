//! What the compiler needs to know beside the source text.

use std::fmt;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rsx_analysis::{Program, Settings};
use rsx_parser::Syntax;

use crate::{Resolver, Transform};

/// How to compile one source.
///
/// ```
/// let options = rsx_codegen::Options::new("src/views/admin/users.rsx").namespace("crate::admin");
/// assert!(rsx_codegen::compile("fn page() -> Html { <Menu /> }", &options).code.contains("crate::admin"));
/// ```
#[derive(Clone)]
pub struct Options {
    pub(crate) path: PathBuf,
    pub(crate) syntax: Syntax,
    pub(crate) transforms: Vec<Rc<dyn Transform>>,
    pub(crate) resolvers: Vec<Rc<dyn Resolver>>,
    pub(crate) namespace: Option<String>,
    pub(crate) include_base: Option<String>,
    pub(crate) source_folder: Option<String>,
    pub(crate) included: bool,
    pub(crate) dev_file: Option<u64>,
    pub(crate) keeps_lines: bool,
    pub(crate) is_code_only: bool,
    has_transforms_elsewhere: fn(&Path) -> bool,
}

impl Options {
    /// For the source named `path`, which is a template if it ends in `.rsxt`. The file is not read.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        Self {
            syntax: syntax_of(&path),
            path,
            transforms: Vec::new(),
            resolvers: Vec::new(),
            namespace: None,
            include_base: None,
            source_folder: None,
            included: false,
            dev_file: None,
            keeps_lines: true,
            is_code_only: false,
            has_transforms_elsewhere: |_| false,
        }
    }

    /// The same options for another source.
    #[must_use]
    pub fn with_path(self, path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        Self { syntax: syntax_of(&path), path, ..self }
    }

    /// Reads the source as `syntax`, whatever its name.
    #[must_use]
    pub fn syntax(self, syntax: Syntax) -> Self {
        Self { syntax, ..self }
    }

    /// Runs `transform` after those already added.
    #[must_use]
    pub fn transform(mut self, transform: impl Transform + 'static) -> Self {
        self.transforms.push(Rc::new(transform));
        self
    }

    /// Asks `resolver` about the names that those already added leave open.
    #[must_use]
    pub fn resolver(mut self, resolver: impl Resolver + 'static) -> Self {
        self.resolvers.push(Rc::new(resolver));
        self
    }

    /// Looks for each component in `module` first, and then as Rust does.
    #[must_use]
    pub fn namespace(self, module: impl Into<String>) -> Self {
        Self { namespace: Some(module.into()), ..self }
    }

    /// Resolves the relative paths of `include!`, `include_str!` and `include_bytes!` from `folder`, which is
    /// absolute or relative to the folder that the code is written to.
    #[must_use]
    pub fn include_base(self, folder: impl Into<String>) -> Self {
        Self { include_base: Some(folder.into()), ..self }
    }

    /// Names the source's folder in the marker, as the way there from the folder that the code is written to.
    #[doc(hidden)]
    #[must_use]
    pub fn source_folder(self, folder: impl Into<String>) -> Self {
        Self { source_folder: Some(folder.into()), ..self }
    }

    /// Says whether the code is for `include!`, where Rust allows no inner attribute.
    #[must_use]
    pub fn included(self, included: bool) -> Self {
        Self { included, ..self }
    }

    /// Generates code for `rsxc dev`. No other file of the program may have the number `file`.
    #[doc(hidden)]
    #[must_use]
    pub fn dev(self, file: u64) -> Self {
        Self { dev_file: Some(file), ..self }
    }

    /// For code that is read only through its source map. It needs no macros to keep the user's Rust on its lines, and
    /// rust-analyzer does less in a macro's arguments.
    #[doc(hidden)]
    #[must_use]
    pub fn for_editor(self) -> Self {
        Self { keeps_lines: false, ..self }
    }

    /// Leaves the output's source map and its list of components empty, which is quicker.
    #[doc(hidden)]
    #[must_use]
    pub fn code_only(self) -> Self {
        Self { is_code_only: true, ..self }
    }

    /// Tells whether a build script may run transforms on a source, whose warnings `rsx:allow` can then name.
    #[doc(hidden)]
    #[must_use]
    pub fn transforms_elsewhere(self, has_transforms_elsewhere: fn(&Path) -> bool) -> Self {
        Self { has_transforms_elsewhere, ..self }
    }

    pub(crate) fn settings(&self, program: &Program<'_>) -> Settings {
        // Looking for a build script reads the disk, and only `rsx:allow` needs the answer.
        let may_have_transforms =
            !self.transforms.is_empty() || (program.allows_warnings() && (self.has_transforms_elsewhere)(&self.path));
        Settings { is_included: self.included, may_have_transforms }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options").field("path", &self.path).field("syntax", &self.syntax).finish_non_exhaustive()
    }
}

fn syntax_of(path: &Path) -> Syntax {
    let is_template = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("rsxt"));
    if is_template { Syntax::Template } else { Syntax::Rust }
}
