//! What a tree means, and every diagnostic about it beyond syntax. Nothing here generates code.
//!
//! [`Program::new`] resolves the names of tags, reads the Rust and collapses whitespace. [`analyze`] then runs the
//! passes, each of which reads the program and returns what it learnt.
//!
//! This crate is internal to rsx: any release may change its API.
#![forbid(unsafe_code)]

mod awaits;
mod check;
mod class_lists;
mod component;
mod constants;
mod declarations;
pub mod directives;
mod filled;
mod form;
mod format;
mod format_calls;
mod item_names;
mod jumps;
mod markup;
mod mentions;
mod modules;
pub mod names;
mod order;
mod program;
pub mod references;
mod scopes;
pub mod survey;
mod template;

use std::path::Path;

pub use check::spelling::closest;
pub use check::warning_names;
pub use class_lists::ClassLists;
pub use component::{Component, Prop};
pub use constants::constant_tags;
pub use declarations::{Declaration, Declarations, Declared, DeclaredProp, Returns};
pub use filled::filled_slots;
pub use form::{Flow, Form, Map, VALUE_MACROS};
pub use format::{Check, Format, Hole, HoleValue, Piece, Place, Spec, prop_encoding};
pub use format_calls::{Argument, CallPiece, CallSpec, FormatCall, FormatCalls};
pub use item_names::ItemNames;
pub use jumps::Jumps;
pub use markup::{Attribute, Child, Code, Id, Kind, Markup, Role, Spacing};
pub use modules::declared_modules;
pub use order::{EarlyStep, Order};
pub use program::{Program, Resolution, Source};
use rsx_parser::{Diagnostic, Syntax};
pub use template::has_signature;

/// What the passes learnt about a program.
pub struct Analysis<'t> {
    /// The items that are marked as components.
    pub declarations: Declarations<'t>,
    /// What runs before each component.
    pub order: Order<'t>,
    /// Which values are the runtime's `classes![…]`.
    pub class_lists: ClassLists,
    /// Which values are a `format!` that can be taken apart.
    pub format_calls: FormatCalls,
}

/// What the checks need to know that a source does not show.
#[derive(Clone, Copy, Default)]
pub struct Settings {
    /// The code is for `include!`, where Rust allows no inner attribute.
    pub is_included: bool,
    /// Transforms run on the source, here or in a build script, and may report warnings under names of their own.
    pub may_have_transforms: bool,
}

/// Runs every pass, and adds what they report to `diagnostics`, which end up in source order.
pub fn analyze<'t>(program: &'t Program<'t>, settings: Settings, diagnostics: &mut Vec<Diagnostic>) -> Analysis<'t> {
    let flat = program::Flat::of(program);
    check::errors(program, &flat, settings.is_included, diagnostics);
    check::allowed_names(&flat, settings.may_have_transforms, diagnostics);
    check::warnings(program, diagnostics);
    let declarations = Declarations::find_in(program, &flat, diagnostics);
    let order = Order::decide(program, &flat, diagnostics);
    check::report_slips(program, diagnostics);
    rsx_parser::sort::by_key(diagnostics, |diagnostic| diagnostic.span.start.into());
    check::silence_allowed(program, diagnostics);
    Analysis { declarations, order, class_lists: ClassLists::new(program), format_calls: FormatCalls::new(&flat) }
}

/// Every diagnostic of a source, without transforms. `path` names a template that has no signature.
pub fn diagnose(source: &str, path: &Path, syntax: Syntax) -> Vec<Diagnostic> {
    diagnose_part(source, path, syntax, &ItemNames::default(), Settings::default())
}

/// The same for some of a file's top-level items, given the names that all of them bring.
pub fn diagnose_part(
    source: &str,
    path: &Path,
    syntax: Syntax,
    file: &ItemNames,
    settings: Settings,
) -> Vec<Diagnostic> {
    let parsed = rsx_parser::parse(source, syntax);
    let mut diagnostics = parsed.diagnostics;
    let source = Source::new(parsed.file, path);
    let program = Program { other_items: Some(file), ..Program::new(&source, &|_| None) };
    analyze(&program, settings, &mut diagnostics);
    diagnostics
}

/// The components that a source declares, without transforms. `path` names a template that has no signature.
pub fn components(source: &str, path: &Path, syntax: Syntax) -> Vec<Component> {
    let source = Source::new(rsx_parser::parse(source, syntax).file, path);
    Declarations::find(&Program::new(&source, &|_| None), &mut Vec::new()).components()
}
