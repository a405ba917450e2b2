//! Follows the tutorial and the recipes as a reader would, from `rsxc new` on.

#[expect(dead_code, reason = "other tests read the other fields")]
#[path = "../../../../tests/docs/markdown.rs"]
mod markdown;
mod project;
mod recipes;
mod server;
mod tutorial;
