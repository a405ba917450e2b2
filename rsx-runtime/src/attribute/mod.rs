//! Dynamic attributes: their values, the rules for each kind, and lists of them.

mod attrs;
mod builder;
mod edit;
mod list;
mod log;
mod merge;
mod own;
mod records;
mod rewrite;
mod rules;
pub(crate) mod url;
mod value;

pub use attrs::Attrs;
pub(crate) use attrs::unescape;
pub use builder::AttrsBuilder;
pub use list::{AttrList, AttrSink};
pub(crate) use merge::{Bound, join_early};
pub use merge::{Merge, place};
pub use own::OwnNames;
pub(crate) use rules::Frame;
pub(crate) use value::Escaped;
pub use value::{AttrValue, Shape};
