//! A visitor that reaches every statement and expression, in source order. It does not enter tags.
//!
//! Each method goes on to the node's contents by default. An override calls the matching `walk_…` function to do so.

use super::{Attribute, Block, Body, Expr, ExprKind, Field, Item, Let, Pattern, Statement, StatementKind, Suffix};

/// Reads the nodes of some Rust, which live for `'t`.
pub trait Visit<'t> {
    /// Visits a block.
    fn block(&mut self, block: &'t Block) {
        walk_block(self, block);
    }

    /// Visits a statement, or an item with its attributes.
    fn statement(&mut self, statement: &'t Statement) {
        walk_statement(self, statement);
    }

    /// Visits an item.
    fn item(&mut self, item: &'t Item) {
        walk_item(self, item);
    }

    /// Visits an expression.
    fn expr(&mut self, expr: &'t Expr) {
        walk_expr(self, expr);
    }

    /// Visits a pattern of a `let`, a `for`, an arm or a parameter.
    fn pattern(&mut self, _pattern: &'t Pattern) {}
}

/// Visits a block's statements.
pub fn walk_block<'t, V: Visit<'t> + ?Sized>(visitor: &mut V, block: &'t Block) {
    for statement in &block.statements {
        visitor.statement(statement);
    }
}

/// Visits the arguments of a statement's attributes, and then the statement's contents.
pub fn walk_statement<'t, V: Visit<'t> + ?Sized>(visitor: &mut V, statement: &'t Statement) {
    walk_attributes(visitor, &statement.attributes);
    match &statement.kind {
        StatementKind::Let(binding) => walk_let(visitor, binding),
        StatementKind::Item(item) => visitor.item(item),
        StatementKind::Expr { expr, .. } => visitor.expr(expr),
        StatementKind::InnerAttribute | StatementKind::Empty => {}
    }
}

/// Visits an item's parameters and its body.
pub fn walk_item<'t, V: Visit<'t> + ?Sized>(visitor: &mut V, item: &'t Item) {
    if let Some(parameters) = &item.parameters {
        walk_parameters(visitor, &parameters.list);
    }
    match &item.body {
        Body::Block(block) => visitor.block(block),
        Body::Fields(fields) => {
            for field in &fields.list {
                walk_attributes(visitor, &field.attributes);
            }
        }
        Body::Value(value) => visitor.expr(value),
        Body::Semicolon | Body::Missing => {}
    }
}

/// Visits the expressions, patterns and blocks directly in an expression.
pub fn walk_expr<'t, V: Visit<'t> + ?Sized>(visitor: &mut V, expr: &'t Expr) {
    match &expr.kind {
        ExprKind::Tag(_) | ExprKind::Path | ExprKind::Literal | ExprKind::Unknown => {}
        ExprKind::Macro(call) => visitor.block(&call.arguments),
        ExprKind::Paren(inner) | ExprKind::Prefix(inner) => visitor.expr(inner),
        ExprKind::Tuple(parts)
        | ExprKind::Array(parts)
        | ExprKind::Struct(parts)
        | ExprKind::Binary(parts)
        | ExprKind::Sequence(parts) => walk_all(visitor, parts),
        ExprKind::Block(block) => visitor.block(&block.block),
        ExprKind::If(branches) => {
            for branch in branches {
                walk_all(visitor, branch.condition.as_slice());
                visitor.block(&branch.block);
            }
        }
        ExprKind::Match(matching) => {
            visitor.expr(&matching.scrutinee);
            for arm in &matching.arms {
                visitor.pattern(&arm.pattern);
                walk_all(visitor, arm.guard.as_slice());
                visitor.expr(&arm.body);
            }
        }
        ExprKind::Loop(repeat) => {
            if let Some(pattern) = &repeat.pattern {
                visitor.pattern(pattern);
            }
            walk_all(visitor, repeat.head.as_slice());
            visitor.block(&repeat.block);
        }
        ExprKind::Closure(closure) => {
            walk_parameters(visitor, &closure.parameters);
            visitor.expr(&closure.body);
        }
        ExprKind::Let(binding) => walk_let(visitor, binding),
        ExprKind::Jump(jump) => walk_all(visitor, jump.value.as_slice()),
        ExprKind::Postfix(receiver, suffixes) => {
            visitor.expr(receiver);
            for suffix in suffixes {
                if let Suffix::Method(_, arguments) | Suffix::Call(arguments) | Suffix::Index(arguments) = suffix {
                    walk_all(visitor, &arguments.list);
                }
            }
        }
    }
}

/// Visits each of `exprs`.
pub fn walk_all<'t, V: Visit<'t> + ?Sized>(visitor: &mut V, exprs: &'t [Expr]) {
    for expr in exprs {
        visitor.expr(expr);
    }
}

fn walk_let<'t, V: Visit<'t> + ?Sized>(visitor: &mut V, binding: &'t Let) {
    visitor.pattern(&binding.pattern);
    walk_all(visitor, binding.value.as_slice());
    if let Some(block) = &binding.otherwise {
        visitor.block(block);
    }
}

fn walk_parameters<'t, V: Visit<'t> + ?Sized>(visitor: &mut V, parameters: &'t [Field]) {
    for parameter in parameters {
        walk_attributes(visitor, &parameter.attributes);
        visitor.pattern(&parameter.pattern);
    }
}

fn walk_attributes<'t, V: Visit<'t> + ?Sized>(visitor: &mut V, attributes: &'t [Attribute]) {
    for attribute in attributes {
        if let Some(arguments) = &attribute.arguments {
            visitor.block(arguments);
        }
    }
}
