//! Which variable each name in the program stands for.

use std::collections::HashMap;
use std::ops::Range;

use rsx_parser::rust::visit::{Visit, walk_all, walk_block, walk_expr, walk_item, walk_statement};
use rsx_parser::rust::{
    Block, Body, Expr, ExprKind, Field, Item, Let, Pattern, Statement, StatementKind, Suffix, TokenRange,
};

use crate::mentions::{own_mentions, variable_name};
use crate::{Child, Code, Id, Markup, Program, Role};

/// The reader caps the nesting in each hole, but this pass goes on from one hole into the next.
const DEEPEST: usize = 512;

/// The variables of a program, and its uses of names.
#[derive(Default)]
pub(crate) struct Scopes<'t> {
    /// For each variable, in the order of their declarations: how it can be changed.
    variables: Vec<Mutability>,
    /// In source order, each with the index of its variable if it has one.
    uses: Vec<(&'t str, Option<usize>)>,
    extents: HashMap<Id, Extent>,
    /// For each name, when some variable has it. Time is counted in tags, and the ranges are in order.
    lifetimes: HashMap<&'t str, Vec<Range<usize>>>,
    tag_times: HashMap<Id, usize>,
}

/// What a hole, a value or a tag holds.
struct Extent {
    uses: Range<usize>,
    /// The variables from this index on are declared in it, or after it.
    first_variable: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Mutability {
    None,
    /// It is declared `mut`.
    Variable,
    /// It holds a `&mut`.
    Reference,
}

/// A name that some code takes from outside itself.
pub(crate) struct FreeName<'t> {
    pub name: &'t str,
    /// Whether it is a variable that is declared `mut`, or as a `&mut`.
    pub is_mutable: bool,
}

impl<'t> Scopes<'t> {
    pub(crate) fn resolve(program: &'t Program<'t>) -> Self {
        let mut resolver = Resolver {
            code: &program.code,
            scopes: Self::default(),
            visible: HashMap::new(),
            declared: Vec::new(),
            depth: 0,
        };
        resolver.code(&program.code, true);
        resolver.code(&program.added, true);
        resolver.scopes
    }

    /// Whether a variable of this name is in scope where the tag `id` starts.
    pub(crate) fn has_variable(&self, id: Id, name: &str) -> bool {
        let (Some(time), Some(lifetimes)) = (self.tag_times.get(&id), self.lifetimes.get(name)) else {
            return false;
        };
        lifetimes.get(lifetimes.partition_point(|range| range.end <= *time)).is_some_and(|range| range.contains(time))
    }

    /// The names that the hole, value or tag `id` uses and does not declare. `None` if it is nested too deeply to say.
    pub(crate) fn free_names(&self, id: Id) -> Option<impl Iterator<Item = FreeName<'t>>> {
        let extent = self.extents.get(&id)?;
        let uses = self.uses[extent.uses.clone()].iter();
        let free = uses.filter(|(_, variable)| variable.is_none_or(|variable| variable < extent.first_variable));
        Some(free.map(|&(name, variable)| FreeName {
            name,
            is_mutable: variable.is_some_and(|variable| self.variables[variable] != Mutability::None),
        }))
    }
}

struct Resolver<'t> {
    code: &'t Code<'t>,
    scopes: Scopes<'t>,
    /// For each name, the variables that are in scope, the innermost last.
    visible: HashMap<&'t str, Vec<usize>>,
    /// The names in scope, in the order of their declarations.
    declared: Vec<&'t str>,
    depth: usize,
}

impl<'t> Resolver<'t> {
    fn in_scope(&mut self, resolve: impl FnOnce(&mut Self)) {
        let outer = self.declared.len();
        resolve(self);
        for name in self.declared.drain(outer..) {
            let variables = self.visible.entry(name).or_default();
            variables.pop();
            if variables.is_empty()
                && let Some(lifetime) = self.scopes.lifetimes.entry(name).or_default().last_mut()
            {
                lifetime.end = self.scopes.tag_times.len();
            }
        }
    }

    fn in_extent(&mut self, id: Id, resolve: impl FnOnce(&mut Self)) {
        let first_use = self.scopes.uses.len();
        let first_variable = self.scopes.variables.len();
        resolve(self);
        self.scopes.extents.insert(id, Extent { uses: first_use..self.scopes.uses.len(), first_variable });
    }

    /// Without `has_own_scope`, its variables last after it, as those of a `;` hole do.
    fn code(&mut self, code: &'t Code<'t>, has_own_scope: bool) {
        let outer = std::mem::replace(&mut self.code, code);
        self.in_extent(code.id, |resolver| {
            if has_own_scope { resolver.block(&code.rust.root) } else { walk_block(resolver, &code.rust.root) }
        });
        self.code = outer;
    }

    fn tag(&mut self, markup: &'t Markup<'t>) {
        let time = self.scopes.tag_times.len();
        self.scopes.tag_times.insert(markup.id, time);
        let pattern = markup.binding().and_then(|binding| binding.code.as_deref());
        self.in_extent(markup.id, |resolver| {
            for value in markup.values().filter(|value| pattern.is_none_or(|pattern| pattern.id != value.id)) {
                resolver.code(value, true);
            }
            resolver.in_scope(|resolver| {
                if let Some(code) = pattern {
                    let outer = std::mem::replace(&mut resolver.code, code);
                    resolver.parameter(&code.rust.as_parameter());
                    resolver.code = outer;
                }
                for child in &markup.children {
                    match child {
                        Child::Tag(inner) => resolver.tag(inner),
                        Child::Hole(code, role) => resolver.code(code, *role != Role::Statements),
                        _ => {}
                    }
                }
            });
        });
    }

    fn variable(&self, name: &str) -> Option<usize> {
        self.visible.get(name)?.last().copied()
    }

    fn use_names(&mut self, range: TokenRange) {
        own_mentions(self.code, range, &mut |name| {
            let variable = self.variable(name);
            self.scopes.uses.push((name, variable));
        });
    }

    fn declare(&mut self, pattern: &Pattern, is_mutable_reference: bool) {
        for binding in &pattern.bindings {
            let Some(name) = variable_name(self.code.rust.text(binding.name)) else {
                continue;
            };
            let mutability = if is_mutable_reference {
                Mutability::Reference
            } else if binding.is_mutable {
                Mutability::Variable
            } else {
                Mutability::None
            };
            let variables = self.visible.entry(name).or_default();
            if variables.is_empty() {
                self.scopes.lifetimes.entry(name).or_default().push(self.scopes.tag_times.len()..usize::MAX);
            }
            variables.push(self.scopes.variables.len());
            self.declared.push(name);
            self.scopes.variables.push(mutability);
        }
    }

    fn parameter(&mut self, parameter: &Field) {
        // The whole declaration is searched, since `&mut self` has no type.
        self.declare(&parameter.pattern, self.has_mutable_reference(parameter.declaration));
    }

    fn binding(&mut self, binding: &'t Let) {
        walk_all(self, binding.value.as_slice());
        if let Some(block) = &binding.otherwise {
            self.block(block);
        }
        let is_mutable_reference = self.has_mutable_reference(binding.declared_type)
            || binding.value.as_ref().is_some_and(|value| self.borrows_mutably(value));
        self.declare(&binding.pattern, is_mutable_reference);
    }

    /// Whether a type has a `&mut` in it.
    fn has_mutable_reference(&self, range: TokenRange) -> bool {
        let is_reference = |token: &rsx_parser::rust::Token<'_>| token.as_str().starts_with(['&', '\'']);
        self.code.rust[range].windows(2).any(|pair| is_reference(&pair[0]) && pair[1].is("mut"))
    }

    /// Whether `value` is seen to be, or to yield, a `&mut`: `&mut a`, `a.iter_mut()…`, or a variable that holds one.
    fn borrows_mutably(&self, value: &Expr) -> bool {
        let rust = &self.code.rust;
        match &value.kind {
            ExprKind::Prefix(operand) => {
                self.has_mutable_reference(TokenRange::new(value.tokens.start, operand.tokens.start))
            }
            ExprKind::Paren(inner) => self.borrows_mutably(inner),
            ExprKind::Tuple(values) => values.iter().any(|value| self.borrows_mutably(value)),
            ExprKind::Postfix(_, suffixes) => suffixes
                .iter()
                .any(|suffix| matches!(suffix, Suffix::Method(name, _) if rust.text(*name).ends_with("_mut"))),
            ExprKind::Path => variable_name(rust.text(value.tokens.start))
                .and_then(|name| self.variable(name))
                .is_some_and(|variable| self.scopes.variables[variable] == Mutability::Reference),
            _ => false,
        }
    }

    fn resolve_expr(&mut self, expr: &'t Expr) {
        match &expr.kind {
            ExprKind::Path | ExprKind::Literal => self.use_names(expr.tokens),
            ExprKind::Tag(index) => self.tag(&self.code.tags[*index]),
            ExprKind::Let(binding) => self.binding(binding),
            ExprKind::If(branches) => branches.iter().for_each(|branch| {
                self.in_scope(|resolver| {
                    walk_all(resolver, branch.condition.as_slice());
                    resolver.block(&branch.block);
                });
            }),
            ExprKind::Loop(repeat) => self.in_scope(|resolver| {
                walk_all(resolver, repeat.head.as_slice());
                if let (Some(pattern), Some(head)) = (&repeat.pattern, &repeat.head) {
                    resolver.declare(pattern, resolver.borrows_mutably(head));
                }
                resolver.block(&repeat.block);
            }),
            ExprKind::Match(matching) => {
                self.expr(&matching.scrutinee);
                let is_mutable_reference = self.borrows_mutably(&matching.scrutinee);
                for arm in &matching.arms {
                    self.in_scope(|resolver| {
                        resolver.declare(&arm.pattern, is_mutable_reference);
                        walk_all(resolver, arm.guard.as_slice());
                        resolver.expr(&arm.body);
                    });
                }
            }
            ExprKind::Closure(closure) => self.in_scope(|resolver| {
                closure.parameters.iter().for_each(|parameter| resolver.parameter(parameter));
                resolver.expr(&closure.body);
            }),
            _ => walk_expr(self, expr),
        }
    }
}

impl<'t> Visit<'t> for Resolver<'t> {
    fn block(&mut self, block: &'t Block) {
        self.in_scope(|resolver| walk_block(resolver, block));
    }

    fn statement(&mut self, statement: &'t Statement) {
        match &statement.kind {
            StatementKind::Let(binding) => self.binding(binding),
            _ => walk_statement(self, statement),
        }
    }

    fn item(&mut self, item: &'t Item) {
        self.in_scope(|resolver| {
            if let (Some(parameters), Body::Block(_)) = (&item.parameters, &item.body) {
                parameters.list.iter().for_each(|parameter| resolver.parameter(parameter));
            }
            walk_item(resolver, item);
        });
    }

    fn expr(&mut self, expr: &'t Expr) {
        if self.depth == DEEPEST {
            return self.use_names(expr.tokens);
        }
        self.depth += 1;
        self.resolve_expr(expr);
        self.depth -= 1;
    }
}
