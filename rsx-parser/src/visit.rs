//! Visitors that reach every node of a tree, inside holes and props too.
//!
//! Each method goes on to the node's contents by default. An override calls the matching `walk_…` function to do so.
//!
//! ```
//! use rsx_parser::tree::{Attribute, Tag};
//! use rsx_parser::visit::{VisitMut, walk_tag_mut};
//!
//! struct LazyImages;
//!
//! impl VisitMut for LazyImages {
//!     fn tag(&mut self, tag: &mut Tag) {
//!         if tag.is_element("img") {
//!             tag.set_attribute(Attribute::text("loading", "lazy"));
//!         }
//!         walk_tag_mut(self, tag);
//!     }
//! }
//!
//! let mut file = rsx_parser::parse("<p>{if shown { <img> }}</p>", rsx_parser::Syntax::Rust).file;
//! LazyImages.file(&mut file);
//! assert!(file.to_string().contains("loading"));
//! ```

use crate::tree::{Attribute, Code, File, Format, FormatPart, Node, Part, Tag, Value};

macro_rules! visitor {
    ($(#[$doc:meta])* $Visit:ident, $file:ident, $code:ident, $tag:ident, $attribute:ident, $node:ident $(, $mut:tt)?) => {
        $(#[$doc])*
        pub trait $Visit {
            /// Visits a whole file.
            fn file(&mut self, file: &$($mut)? File) {
                $file(self, file);
            }

            /// Visits the Rust of a file, a hole or an attribute.
            fn code(&mut self, code: &$($mut)? Code) {
                $code(self, code);
            }

            /// Visits a tag, whether it is a child or an expression.
            fn tag(&mut self, tag: &$($mut)? Tag) {
                $tag(self, tag);
            }

            /// Visits an attribute, a prop, a spread or a comment between them.
            fn attribute(&mut self, attribute: &$($mut)? Attribute) {
                $attribute(self, attribute);
            }

            /// Visits a child.
            fn node(&mut self, node: &$($mut)? Node) {
                $node(self, node);
            }
        }

        /// Visits a file's Rust, and then a template's markup.
        pub fn $file<V: $Visit + ?Sized>(visitor: &mut V, file: &$($mut)? File) {
            visitor.code(&$($mut)? file.code);
            if let Some(template) = &$($mut)? file.template {
                visitor.tag(template);
            }
            if !file.added.parts.is_empty() {
                visitor.code(&$($mut)? file.added);
            }
        }

        /// Visits the tags in some Rust.
        pub fn $code<V: $Visit + ?Sized>(visitor: &mut V, code: &$($mut)? Code) {
            for part in &$($mut)? code.parts {
                if let Part::Tag(tag) = part {
                    visitor.tag(tag);
                }
            }
        }

        /// Visits a tag's attributes, and then its children.
        pub fn $tag<V: $Visit + ?Sized>(visitor: &mut V, tag: &$($mut)? Tag) {
            for attribute in &$($mut)? tag.attributes {
                visitor.attribute(attribute);
            }
            for child in &$($mut)? tag.children {
                visitor.node(child);
            }
        }

        /// Visits an attribute's value if that is Rust, or the holes in it if it is an `f"…"`.
        pub fn $attribute<V: $Visit + ?Sized>(visitor: &mut V, attribute: &$($mut)? Attribute) {
            fn holes<V: $Visit + ?Sized>(visitor: &mut V, format: &$($mut)? Format) {
                for part in &$($mut)? format.parts {
                    match part {
                        FormatPart::Hole(code, _) => visitor.code(code),
                        FormatPart::Nested(inner) => holes(visitor, inner),
                        FormatPart::Text(_) => {}
                    }
                }
            }

            match &$($mut)? attribute.value {
                Value::Code(code) => visitor.code(code),
                Value::Format(format) => holes(visitor, format),
                Value::None | Value::Text(_) => {}
            }
        }

        /// Visits a child that is a tag or a hole.
        pub fn $node<V: $Visit + ?Sized>(visitor: &mut V, node: &$($mut)? Node) {
            match node {
                Node::Tag(tag) => visitor.tag(tag),
                Node::Hole(code) => visitor.code(code),
                Node::Text(_) | Node::RawText(_) | Node::Declaration(_) => {}
            }
        }
    };
}

visitor! {
    /// Reads a tree.
    Visit, walk_file, walk_code, walk_tag, walk_attribute, walk_node
}

visitor! {
    /// Changes a tree.
    VisitMut, walk_file_mut, walk_code_mut, walk_tag_mut, walk_attribute_mut, walk_node_mut, mut
}
