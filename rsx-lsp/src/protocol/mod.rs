//! The edge between the protocol and the plain structs that features work on.

pub(crate) mod client;
mod encoding;
mod legend;
pub(crate) mod params;
pub(crate) mod to_lsp;
pub(crate) mod uri;

pub(crate) use encoding::Encoding;
