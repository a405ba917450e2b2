//! `rsxc lsp`, over the real protocol.

mod analyzer;
mod editor;
#[cfg(unix)]
mod failures;
mod features;
mod markup;
mod one_server;
mod protocol;
mod quick_fixes;
mod rename;
mod shop;
