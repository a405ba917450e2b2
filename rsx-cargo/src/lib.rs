//! The one caller of cargo and of rustfmt.
//!
//! - [`command`], [`metadata`], [`workspace_root`] and [`host`] start cargo.
//! - [`Messages`] reads the JSON of a build. It moves rustc's diagnostics from generated code to the sources, and
//!   words them in terms of tags and props. [`spawn`] starts a build that can be cancelled.
//! - [`wording`] knows the errors that have better words, and [`BuildScripts`] those that fail a build script.
//! - [`run`] is `rsxc cargo`.
//! - [`Rustfmt`] formats sources, and [`pretty`] formats generated code.
//!
//! This crate is internal to rsx: any release may change its API.
#![forbid(unsafe_code)]

mod build_scripts;
mod cargo;
mod diagnostics;
mod messages;
mod rustfmt;
pub mod wording;
mod wrapper;

pub use cargo_metadata;
pub use rsx_build::json::{Diagnostic, Level, Span};

pub use build_scripts::{BuildScripts, CargoErrors, without_colors};
pub use cargo::{MetadataError, Running, command, host, metadata, spawn, take_option, workspace_root};
pub use diagnostics::{GeneratedFile, Rendering};
pub use messages::{CompilerMessage, Message, Messages};
pub use rustfmt::{Rustfmt, pretty};
pub use wrapper::run;
