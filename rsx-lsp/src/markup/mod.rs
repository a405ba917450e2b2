//! The features that need only a document's text. They work however broken that text is.

mod completion;
mod cursor;
mod folding;
mod formatting;
mod imports;
mod linked_editing;
mod rust;
mod symbols;
mod tags;
mod tokens;

pub(crate) use completion::{CompletionSite, Expected, PLACEHOLDER, TRIGGERS};
pub(crate) use cursor::Cursor;
pub(crate) use folding::{Fold, folds};
pub(crate) use formatting::format;
pub(crate) use imports::import;
pub(crate) use linked_editing::linked_names;
pub(crate) use rust::{for_each_expr, for_each_item, with_plain_rust, with_source_rust};
pub(crate) use symbols::{Symbol, symbols};
pub(crate) use tags::{for_each_tag, in_end_tag};
pub(crate) use tokens::Tokens;
