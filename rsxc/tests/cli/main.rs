//! End-to-end tests of the `rsxc` binary, and of the library in real build scripts.

mod support;

mod build;
mod build_script;
mod calls;
mod cargo;
#[cfg(unix)]
mod dev;
mod diagnostics;
mod edited;
#[cfg(unix)]
mod failures;
mod fix;
mod fmt;
mod ignore_file;
mod input;
mod install;
mod letter_case;
mod levels;
mod lsp;
#[cfg(unix)]
mod manual;
mod merges;
mod new;
mod trees;
mod versions;
mod watch;
#[cfg(windows)]
mod windows;
mod wording;
