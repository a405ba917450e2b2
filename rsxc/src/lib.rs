//! The compiler of rsx, which is JSX for Rust.
//!
//! Most projects call [`build`] from their `build.rs`:
//!
//! ```no_run
//! rsxc::build("src/views");
//! ```
//!
//! and mount the result with `mod views { rsx::include_modules!("src/views"); }`.
//! [`Build`] adds transforms, a resolver and namespaces. [`compile`] does the same work on one
//! string, with no I/O:
//!
//! ```
//! let source = "pub fn hello() -> rsx::Html { <p>Hello</p> }";
//! let output = rsxc::compile(source, &rsxc::Options::new("hello.rsx"));
//! assert!(output.diagnostics.is_empty());
//! assert!(output.code.contains("<p>Hello</p>"));
//! ```
//!
//! The default feature `cli` is the command line; a build script turns it off.

#![forbid(unsafe_code)]

#[cfg(feature = "cli")]
mod commands;
#[cfg(feature = "cli")]
mod watcher;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use commands::run as run_command_line;
pub use rsx_build::build_script::{Build, BuildError as Error, build};
pub use rsx_codegen::{Context, Options, Output, Resolution, Resolver, SourceMap, Transform, compile};
pub use rsx_lexer::{Span, Syntax};
pub use rsx_parser::{Diagnostic, Label, Severity, tree, visit};
