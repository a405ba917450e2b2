//! When only diagnostics are wanted, generates just the parts that can report any: the order rule and slots.

use super::Emitter;
use crate::Goal;
use crate::markup::{Child, Kind, Markup};
use crate::rust::Tokens;

impl<'a> Emitter<'_, 'a> {
    pub(crate) fn inspect_rust(&mut self, rust: &Tokens<'a>) {
        if rust.list.iter().any(|token| token.verbatim().is_none()) {
            self.all(rust);
        }
    }

    pub(super) fn inspect_tag(&mut self, markup: &Markup<'a>) {
        match &markup.kind {
            Kind::Component(path) if markup.runs_code_early() => {
                self.goal = Goal::Code;
                self.component(markup, path);
                self.goal = Goal::Diagnostics;
            }
            Kind::Slot(_) => {}
            _ => {
                for code in markup.attributes.iter().filter_map(|attribute| attribute.code.as_ref()) {
                    self.inspect_rust(&code.tokens);
                }
                for child in markup.children.iter().filter(|child| !child.fills_slots()) {
                    match child {
                        Child::Tag(child) => self.inspect_tag(child),
                        Child::Hole(code, _) => self.inspect_rust(&code.tokens),
                        _ => {}
                    }
                }
            }
        }
    }
}
