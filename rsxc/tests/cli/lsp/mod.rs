//! `rsxc lsp`, over the real protocol.

mod analyzer;
mod editor;
#[cfg(unix)]
mod failures;
mod markup;
mod protocol;
mod quick_fixes;
