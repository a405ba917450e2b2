//! What generated code and the compiler call. None of it is public API.

mod attr;
mod call;
mod component;
mod directives;
mod format_call;
mod hole;
mod interface;
mod items;
mod region;
mod returnable;
mod root;
mod size_hint;
mod spread;
mod statements;

pub use crate::attribute::{AttrList, AttrSink, AttrsBuilder, Merge, OwnNames, place};
pub use crate::children::{Body, lazy_children, once};
pub use crate::classes::{Classes, Part, is_clean};
pub use crate::context::early::early;
pub use crate::format::{
    Escaping, Formatted, anchored, css_comment, css_function, css_name, css_string, css_value, descriptor, formatted,
    js_literal, js_string, plain, text_between, url, view, with_precision, with_spec, with_trait,
};
pub use crate::scratch::{Scratch, briefly};
pub use crate::script::{confine_body, script_body};
pub use crate::unchecked::Texts;
pub use crate::xml::{greater_than, replace_forbidden};
pub use crate::{
    __rsx_brief as brief, __rsx_run as run, __rsx_scratch as scratch, __rsx_start as root, __rsx_traits as traits,
};
pub use crate::{__rsx_build_method as build_method, __rsx_methods as methods};
#[cfg(rsx_dev)]
pub use crate::{
    __rsx_promoted as promoted, __rsx_string as string,
    dev::{Rendering, current_string, leak},
};
pub use attr::{
    Attr, attribute, document, document_value, finished, handler, handler_value, set_document, set_handler,
    xml_attribute,
};
pub use call::{Called, Done, component, mapped_tail, tail};
pub use component::*;
pub use directives::{fragment, head, named_head, nonce, only_once};
pub use format_call::{format_call, format_lent, format_one, format_string};
pub use hole::{same, write_raw};
pub use interface::{merge, required};
pub use items::{Wrote, drain};
pub use region::{Guard, Mark, guard, keep_line_break, mark, region, settle, written};
pub use returnable::{Given, Gives, Returnable, Success};
pub use root::{Root, finish, finish_with, fixed, start, start_here};
pub use rsx_html::{AttributeKind, UrlUse};
pub use size_hint::SizeHint;
pub use spread::spread;

/// The traits whose methods generated code calls.
pub mod prelude {
    pub use super::attr::DisplayAttr as _;
    pub use super::call::ForeignBuilder as _;
    pub use super::component::ForeignProps as _;
    pub use super::hole::{BorrowedHole as _, EmitDisplay as _, OptionalChildrenHole as _};
    pub use super::items::{EmitDisplayItems as _, EmitNestedItems as _, IteratorHole as _, OptionalIteratorHole as _};
    pub use super::spread::{SpreadAttrs as _, SpreadDisplay as _};
    pub use crate::context::early::Watch as _;
}
