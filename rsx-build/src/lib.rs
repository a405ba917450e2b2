//! Files: reading sources, writing outputs, walking folders, the module tree and reports.
//!
//! This crate is internal to rsx: any release may change its API.
#![forbid(unsafe_code)]

#[cfg(feature = "cli")]
pub mod batch;
pub mod build_script;
mod case;
#[cfg(feature = "cli")]
pub mod console;
#[cfg(feature = "cli")]
pub mod editable;
mod error;
#[cfg(feature = "cli")]
pub mod fix;
pub mod input;
#[cfg(feature = "cli")]
pub mod json;
pub mod levels;
pub mod output;
#[cfg(feature = "cli")]
pub mod package;
#[cfg(feature = "cli")]
pub mod parallel;
pub mod paths;
pub mod report;
#[cfg(feature = "cli")]
pub mod sources;
pub mod stack;
pub mod stamp;
pub mod walk;
#[cfg(feature = "cli")]
pub mod watch;

pub use error::{Error, Place};
