//! What the compiler can tell of a source, as far as errors need it.

use std::cell::OnceCell;
use std::ops::{Deref, Range};
use std::path::Path;

use rsx_analysis::{Child, Code, Component, Declaration, Declarations, Form, Kind, Program, names};
use rsx_build::paths;
use rsx_build::report::Source;
use rsx_parser::rust::visit::{self, Visit};
use rsx_parser::rust::{Expr, ExprKind, Item, ItemKind, Rust, TokenRange};
use rsx_parser::tree::AttributeKind;

/// A source. It is parsed only if an error needs that, and then once.
pub struct SourceFile {
    text: Source,
    facts: OnceCell<Facts>,
}

#[derive(Default)]
pub(super) struct Facts {
    pub components: Vec<Component>,
    /// The name of each function that is not a component.
    pub functions: Vec<Range<usize>>,
    /// The function components that have their own name in the type of a prop.
    pub own_props: Vec<String>,
    pub conditional_classes: Vec<ConditionalClass>,
    pub bare_words: Vec<BareWords>,
    /// Each prop that is written `{name}`, and the name.
    pub shorthands: Vec<(Range<usize>, String)>,
    /// The opening tag of each component, and whether that is a `Defer`.
    pub calls: Vec<(Range<usize>, bool)>,
}

/// A branch of a hole that is Rust, but reads as text: `Yes`, or `Hello {name}`.
pub(super) struct BareWords {
    pub range: Range<usize>,
    /// Where the hole starts.
    pub hole: usize,
}

/// `condition && class` as a part of `classes!`.
pub(super) struct ConditionalClass {
    pub condition: Range<usize>,
    pub class: Range<usize>,
}

impl SourceFile {
    /// The name of `text` must be its path.
    pub fn new(text: Source) -> Self {
        Self { text, facts: OnceCell::new() }
    }

    pub(super) fn facts(&self) -> &Facts {
        self.facts.get_or_init(|| Facts::read(&self.text))
    }

    /// Whether one of its components has its own type where a model's was meant.
    pub(crate) fn hides_model(&self) -> bool {
        !self.facts().own_props.is_empty()
    }

    /// The start and the name of the `{name}` that has `offset` between its braces.
    pub(crate) fn shorthand_at(&self, offset: usize) -> Option<(usize, &str)> {
        let (range, name) =
            self.facts().shorthands.iter().find(|(range, _)| range.start < offset && offset < range.end)?;
        Some((range.start, name))
    }

    /// The components of this name. A source that cannot have one is not parsed.
    pub(super) fn components_named(&self, name: &str) -> Vec<&Component> {
        let file_name = Path::new(self.name()).file_name().unwrap_or_default().to_string_lossy();
        if !self.text().contains(name) && names::component_name(&file_name) != name {
            return Vec::new();
        }
        self.facts().components.iter().filter(|component| component.name == name).collect()
    }

    /// The place of `name`, if it declares a function that is not a component.
    pub(super) fn function_named(&self, name: &str) -> Option<Range<usize>> {
        if !self.text().contains(name) {
            return None;
        }
        self.facts().functions.iter().find(|&range| self.text().get(range.clone()) == Some(name)).cloned()
    }
}

impl Deref for SourceFile {
    type Target = Source;

    fn deref(&self) -> &Source {
        &self.text
    }
}

impl Facts {
    fn read(source: &Source) -> Self {
        let path = Path::new(source.name());
        let file = rsx_parser::parse(source.text(), paths::assumed_syntax(path)).file;
        let tree = rsx_analysis::Source::new(file, path);
        let program = Program::new(&tree, &|_| None);
        let declarations = Declarations::find(&program, &mut Vec::new());
        let mut facts = Self { components: declarations.components(), ..Self::default() };
        program.for_each_code(|code| {
            let declared = Vec::from_iter(declarations.of(code).iter().filter_map(|each| each.component.as_ref()));
            let own_props = declared.iter().filter(|component| takes_own_type(component));
            facts.own_props.extend(own_props.map(|component| component.name().to_owned()));
            Finder { rust: &code.rust, declared: &declared, facts: &mut facts }.block(&code.rust.root);
        });
        program.for_each_tag(|tag| {
            if let Kind::Component(path) = &tag.kind {
                facts.calls.push((tag.tag.opening.range(), path.rsplit("::").next() == Some("Defer")));
            }
            let shorthands = tag.attributes.iter().filter(|prop| prop.node.kind == AttributeKind::Shorthand);
            facts.shorthands.extend(shorthands.map(|prop| (prop.node.span.range(), prop.name().to_owned())));
            for child in &tag.children {
                if let Child::Hole(code, _) = child {
                    find_bare_words(code, &mut facts.bare_words);
                }
            }
        });
        facts
    }
}

fn find_bare_words(hole: &Code<'_>, found: &mut Vec<BareWords>) {
    let rust = &hole.rust;
    hole.for_each_form(&mut |expr, form| {
        let (word, next) = (rust.text(expr.tokens.start), rust.text(expr.tokens.start + 1));
        let is_capitalised = word.starts_with(char::is_uppercase) && word.chars().skip(1).all(char::is_lowercase);
        let is_branch = matches!(form, Form::Value) && expr.tokens != rust.root.inside;
        if is_branch && is_capitalised && (expr.tokens.len() == 1 || next == "{") {
            found.push(BareWords { range: rust.span(expr.tokens).range(), hole: hole.span.start as usize });
        }
    });
}

fn takes_own_type(component: &Declaration<'_>) -> bool {
    let rust = component.rust();
    let mut tokens = component.props.iter().flat_map(|prop| prop.field.declared_type.indices());
    component.is_function() && tokens.any(|index| rust.text(index) == component.name() && rust.text(index - 1) != "::")
}

struct Finder<'f> {
    rust: &'f Rust<'f>,
    /// The components in `rust`, in order.
    declared: &'f [&'f Declaration<'f>],
    facts: &'f mut Facts,
}

impl Finder<'_> {
    fn class_part(&mut self, part: &Expr) {
        if let ExprKind::Binary(operands) = &part.kind
            && let [.., before, class] = &operands[..]
            && self.rust.spells(TokenRange::new(before.tokens.end, class.tokens.start), &["&&"])
        {
            let condition = self.rust.span(TokenRange::new(part.tokens.start, before.tokens.end)).range();
            let class = self.rust.span(class.tokens).range();
            self.facts.conditional_classes.push(ConditionalClass { condition, class });
        }
    }
}

impl<'t> Visit<'t> for Finder<'_> {
    fn item(&mut self, item: &'t Item) {
        if let (ItemKind::Function, Some(name)) = (item.kind, item.name)
            && self.declared.binary_search_by_key(&name, |component| component.name_index).is_err()
        {
            self.facts.functions.push(self.rust.token_span(name).range());
        }
        visit::walk_item(self, item);
    }

    fn expr(&mut self, expr: &'t Expr) {
        if let ExprKind::Macro(call) = &expr.kind
            && self.rust.text(call.name) == "classes"
        {
            for arguments in call.arguments.statements.iter().filter_map(|statement| statement.open_expr()) {
                match &arguments.kind {
                    ExprKind::Sequence(parts) => parts.iter().for_each(|part| self.class_part(part)),
                    _ => self.class_part(arguments),
                }
            }
        }
        visit::walk_expr(self, expr);
    }
}
