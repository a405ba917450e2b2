//! The `rust` blocks of the docs. The check is that this file compiles: each block is a module, so it must hold items.
#![allow(unused, clippy::all)]

// rustfmt would apply the workspace's settings to these files, and the examples have their own.
#[rustfmt::skip]
#[path = "../../examples/transforms/build/css_modules.rs"]
mod css_modules;
#[rustfmt::skip]
#[path = "../../examples/transforms/build/require_alt.rs"]
mod require_alt;
#[rustfmt::skip]
#[path = "../../examples/transforms/src/scope.rs"]
mod scope;

/// What a block may name because the text around it introduces it.
mod given {
    pub(crate) use crate::css_modules::css_modules;
    pub(crate) use crate::require_alt::require_alt;
}

include!(concat!(env!("OUT_DIR"), "/blocks.rs"));
