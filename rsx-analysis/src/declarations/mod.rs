//! Finds the items that are marked `#[component]`, and a template's own.

mod prop;
mod signature;
mod spreads;

pub use prop::DeclaredProp;
use rsx_parser::rust::visit::{Visit, walk_item, walk_statement};
use rsx_parser::rust::{Body, Item, ItemKind, Statement, TokenRange};
use rsx_parser::{Diagnostic, Span};
pub use signature::{Declaration, Returns};

use crate::program::Flat;
use crate::{Code, Component, Id, Program, template};

/// The first error in a declaration ends the reading of it.
type Checked<T> = Result<T, Box<Diagnostic>>;

fn error(span: Span, message: &str, fix: &str) -> Box<Diagnostic> {
    Box::new(Diagnostic::error(span, message).help(fix))
}

/// The components of a program.
pub struct Declarations<'t> {
    /// Sorted by their code, and then by their place in it.
    list: Vec<Declared<'t>>,
}

/// Tokens that are not plain Rust, because they declare a component or try to.
pub struct Declared<'t> {
    code: Id,
    /// The whole item. After an error, only what would make rustc report another.
    pub tokens: TokenRange,
    /// `None` after an error.
    pub component: Option<Declaration<'t>>,
}

impl<'t> Declarations<'t> {
    /// Finds them all, and adds the errors in their signatures to `diagnostics`.
    pub fn find(program: &'t Program<'t>, diagnostics: &mut Vec<Diagnostic>) -> Self {
        Self::find_in(program, &Flat::of(program), diagnostics)
    }

    pub(crate) fn find_in(program: &Program<'_>, flat: &Flat<'t>, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut list = Vec::new();
        for &code in &flat.codes {
            let mut finder = Finder { code, list: &mut list, diagnostics };
            if program.is_template && code.id == program.code.id {
                finder.template();
            } else if code.rust.tokens.iter().any(|token| token.is("component")) {
                finder.block(&code.rust.root);
            }
        }
        rsx_parser::sort::by_key(&mut list, |declared| declared.tokens.start as u64);
        rsx_parser::sort::by_key(&mut list, |declared| declared.code.number());
        Self { list }
    }

    /// Those in `code`, in order. One may stand in the body of another.
    pub fn of(&self, code: &Code<'_>) -> &[Declared<'t>] {
        // Most often they are all in the file's own code, which comes first.
        match &self.list[..] {
            [first, .., last] if first.code == code.id && last.code == code.id => return &self.list,
            [.., last] if last.code < code.id => return &[],
            _ => {}
        }
        let start = self.list.partition_point(|declared| declared.code < code.id);
        let end = self.list.partition_point(|declared| declared.code <= code.id);
        &self.list[start..end]
    }

    /// Every component that has no error in its signature.
    pub fn components(&self) -> Vec<Component> {
        self.list.iter().filter_map(|declared| declared.component.as_ref()).map(Component::new).collect()
    }
}

struct Finder<'t, 'f> {
    code: &'t Code<'t>,
    list: &'f mut Vec<Declared<'t>>,
    diagnostics: &'f mut Vec<Diagnostic>,
}

impl<'t> Finder<'t, '_> {
    /// `on_error` is what is left out of the code if `declaration` is an error.
    fn add(&mut self, declaration: Checked<Declaration<'t>>, on_error: TokenRange) {
        match declaration {
            Ok(component) => {
                self.diagnostics.extend(component.props.iter().filter_map(|prop| prop.error(&component)));
                let tokens = component.statement.tokens;
                self.list.push(Declared { code: self.code.id, tokens, component: Some(component) });
            }
            Err(error) => {
                // A bracket that is never closed has taken the signature, and is reported already.
                if !(error.span.is_none() && self.diagnostics.iter().any(Diagnostic::is_error)) {
                    self.diagnostics.push(*error);
                }
                self.list.push(Declared { code: self.code.id, tokens: on_error, component: None });
            }
        }
    }

    /// The last item is the template's component, with or without `#[component]`.
    fn template(&mut self) {
        let rust = &self.code.rust;
        let Some((last, others)) = rust.root.statements.split_last() else {
            return;
        };
        if let Some((previous, others)) = others.split_last()
            && previous
                .item()
                .is_some_and(|item| item.kind == ItemKind::Function && matches!(item.body, Body::Semicolon))
        {
            others.iter().for_each(|statement| self.statement(statement));
            let message = "a template's signature takes no `;`, since the markup is its body";
            let error = error(rust.token_span(previous.tokens.end - 1), message, "remove the `;`");
            return self.add(Err(error), TokenRange::new(previous.tokens.start, last.tokens.end));
        }
        // Whatever stands unfinished before the signature is a part of it, as the `pu` of `pu fn Page()` is.
        let stray = others.iter().rev().take_while(|other| template::is_unfinished(rust, other)).count();
        let (others, stray) = others.split_at(others.len() - stray);
        others.iter().for_each(|statement| self.statement(statement));
        let whole = TokenRange::new(stray.first().unwrap_or(last).tokens.start, last.tokens.end);
        let declaration = match last.item() {
            Some(item) if item.kind == ItemKind::Function && stray.is_empty() => {
                Declaration::read(self.code, last, item, true)
            }
            _ => {
                let markup = rust.outermost(whole).last().unwrap_or(whole.start);
                Err(error(
                    rust.span(TokenRange::new(whole.start, markup)),
                    "a template's header must end in its signature",
                    "write `pub fn Name(prop: Type)`, with no body",
                ))
            }
        };
        self.add(declaration, whole);
        walk_statement(self, last);
    }

    fn marked(&mut self, statement: &'t Statement, is_associated: bool) {
        let rust = &self.code.rust;
        let attributes = &statement.attributes;
        let is_marker =
            |attribute: &&rsx_parser::rust::Attribute| rust.spells(attribute.tokens, &["#", "[", "component", "]"]);
        let (Some(marker), Some(last)) = (attributes.iter().find(is_marker), attributes.last()) else {
            return;
        };
        let misplaced =
            |fix| error(rust.span(marker.tokens), "only a free function or a struct can be a component", fix);
        let declaration = match statement.item() {
            _ if is_associated => Err(misplaced("move it out of the `impl` or the `trait`")),
            Some(item) if matches!(item.kind, ItemKind::Function | ItemKind::Struct) => {
                Declaration::read(self.code, statement, item, false)
            }
            _ => Err(misplaced("remove `#[component]`")),
        };
        self.add(declaration, TokenRange::new(statement.tokens.start, last.tokens.end));
    }
}

impl<'t> Visit<'t> for Finder<'t, '_> {
    fn statement(&mut self, statement: &'t Statement) {
        self.marked(statement, false);
        walk_statement(self, statement);
    }

    fn item(&mut self, item: &'t Item) {
        match (item.kind, &item.body) {
            (ItemKind::MacroRules, _) => {}
            (ItemKind::Impl | ItemKind::Trait, Body::Block(block)) => {
                for statement in &block.statements {
                    self.marked(statement, true);
                    walk_statement(self, statement);
                }
            }
            _ => walk_item(self, item),
        }
    }
}
