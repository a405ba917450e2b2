//! The tree of a source file.
//!
//! Rust is kept as text, with the tags in it picked out; markup is kept as nodes. Everything has its span in the
//! source, or [`Span::NONE`](crate::Span::NONE) if a constructor made it.
//!
//! ```
//! use rsx_parser::tree::{Attribute, Code, Node, Tag};
//!
//! // <a href="/?a&amp;b" title={user.name}>1 &lt; 2</a>
//! let link = Tag::new("a")
//!     .with_attribute(Attribute::text("href", "/?a&b"))
//!     .with_attribute(Attribute::code("title", Code::new("user.name")))
//!     .with_child(Node::text("1 < 2"));
//! assert_eq!(link.attribute("HREF").and_then(Attribute::source_text), Some("/?a&amp;b"));
//! ```

mod attribute;
mod code;
mod format;
mod node;
mod tag;

pub use attribute::{Attribute, AttributeKind, Value};
pub use code::{Code, Part};
pub use format::{Format, FormatPart, Prefix};
pub use node::{Node, Snippet};
pub use tag::{Ending, Tag};

/// A whole source file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct File {
    /// All of a `.rsx` file, or the header of a template.
    pub code: Code,
    /// The markup of a template, as a fragment.
    pub template: Option<Tag>,
    /// Items that transforms have added at the end of the module. A parsed file has none.
    pub added: Code,
}

impl File {
    /// Adds Rust items, such as a `use` or a constant, to the module, whichever syntax the file has.
    pub fn add_item(&mut self, rust: impl Into<String>) {
        self.added.parts.push(Part::Rust(Snippet::new(rust)));
    }
}
