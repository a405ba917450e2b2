//! Which expressions of a hole are written.
//!
//! A *tail* is an expression whose value the hole writes: its last one, or, where that is an `if`, a `match`, a loop or
//! another of the forms here, the tails of each branch. An earlier `if`, `match`, loop or block is a tail too if it has
//! markup, since Rust would allow it no value.

use rsx_parser::rust::{
    Arguments, Block, BlockKind, Closure, Expr, ExprKind, Match, Statement, Suffix, TokenKind, TokenRange,
};

use crate::{Code, Markup};

/// What an expression means where its value would be written.
pub enum Form<'t> {
    /// Nothing, or `()`.
    Empty,
    /// A tag.
    Tag(&'t Markup<'t>),
    /// An expression with a tag among its tails, in parentheses.
    Paren(&'t Expr),
    /// A block, an `if` with its `else` branches, a `for` or a `while`.
    Blocks(Vec<&'t Block>, Flow),
    /// A `match`.
    Match(&'t Match),
    /// `condition && tail`, where the tail is a tag or a string literal, with the tokens of the condition.
    And(TokenRange, &'t Expr),
    /// `xs.map(|pattern| body)` or `condition.then(|| body)`.
    Map(Map<'t>),
    /// Any other expression, whose value is written.
    Value,
}

/// How many of a form's blocks run.
#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    /// Exactly one.
    One,
    /// One or none.
    AtMostOne,
    /// The one block, any number of times.
    Loop,
}

/// A call of `map` or `then` whose closure has a tag among its tails.
pub struct Map<'t> {
    /// The call's one argument.
    pub arguments: &'t Arguments,
    /// That argument as a closure.
    pub closure: &'t Closure,
}

/// Macros of the standard library and the runtime that give a value.
pub const VALUE_MACROS: [&str; 9] =
    ["classes", "concat", "env", "format", "format_args", "include_str", "matches", "stringify", "vec"];

impl<'t> Code<'t> {
    /// What `expr`, which is in this code, means as a tail.
    pub fn form(&'t self, expr: &'t Expr) -> Form<'t> {
        match &expr.kind {
            _ if expr.tokens.is_empty() => Form::Empty,
            ExprKind::Tuple(values) if values.is_empty() => Form::Empty,
            ExprKind::Tag(index) => Form::Tag(&self.tags[*index]),
            ExprKind::Paren(inner) if self.has_tag(inner) => Form::Paren(inner),
            ExprKind::Block(block) if block.kind == BlockKind::Plain && block.label.is_none() => {
                Form::Blocks(vec![&block.block], Flow::One)
            }
            ExprKind::If(branches) => {
                let has_else = branches.last().is_some_and(|last| last.condition.is_none());
                let flow = if has_else { Flow::One } else { Flow::AtMostOne };
                Form::Blocks(branches.iter().map(|branch| &branch.block).collect(), flow)
            }
            // A `loop` gives the value of its `break`.
            ExprKind::Loop(repeat) if repeat.head.is_some() => Form::Blocks(vec![&repeat.block], Flow::Loop),
            ExprKind::Match(matching) => Form::Match(matching),
            ExprKind::Binary(operands) => match &operands[..] {
                [.., before, tail] if self.rust.text(before.tokens.end) == "&&" && self.can_follow_and(tail) => {
                    Form::And(TokenRange::new(expr.tokens.start, before.tokens.end), tail)
                }
                _ => Form::Value,
            },
            ExprKind::Postfix(_, suffixes) => self.map(suffixes).map_or(Form::Value, Form::Map),
            _ => Form::Value,
        }
    }

    fn map(&'t self, suffixes: &'t [Suffix]) -> Option<Map<'t>> {
        let Some(Suffix::Method(name, arguments)) = suffixes.last() else {
            return None;
        };
        let [Expr { kind: ExprKind::Closure(closure), .. }] = &arguments.list[..] else {
            return None;
        };
        // Type arguments would name the closure's result, which changes when it writes in place.
        let is_plain_call = matches!(self.rust.text(*name), "map" | "then") && self.rust.text(name + 1) == "(";
        if is_plain_call && !closure.is_async && self.has_tag(&closure.body) {
            Some(Map { arguments, closure })
        } else {
            None
        }
    }

    fn can_follow_and(&'t self, tail: &'t Expr) -> bool {
        self.is_markup_value(tail) || self.has_tag(tail)
    }

    /// Whether `expr` is a string, or a tag with only `.await` and `?` after it. Neither can be a condition or `()`.
    fn is_markup_value(&self, expr: &Expr) -> bool {
        let finishes = |suffix: &Suffix| matches!(suffix, Suffix::Await(_) | Suffix::Try);
        match &expr.kind {
            ExprKind::Postfix(tag, suffixes) => matches!(tag.kind, ExprKind::Tag(_)) && suffixes.iter().all(finishes),
            _ => self.is_string_literal(expr),
        }
    }

    /// Whether `expr`, which is `map`, is plain Rust too, and may give an `Option` or a `Result` of `Html`.
    pub fn may_be_fallible(&'t self, expr: &Expr, map: &Map<'t>) -> bool {
        let is_iterator = match &expr.kind {
            ExprKind::Postfix(_, suffixes) if let [.., Suffix::Method(name, _), _] = &suffixes[..] => {
                matches!(self.rust.text(*name), "iter" | "into_iter" | "enumerate")
            }
            _ => false,
        };
        !is_iterator && self.always_gives_tag(&map.closure.body)
    }

    /// Whether every path through `expr` ends in one tag, and writes nothing before it.
    fn always_gives_tag(&'t self, expr: &'t Expr) -> bool {
        match self.form(expr) {
            Form::Tag(_) => true,
            Form::Paren(inner) => self.always_gives_tag(inner),
            Form::Match(matching) => matching.arms.iter().all(|arm| self.always_gives_tag(&arm.body)),
            Form::Blocks(blocks, Flow::One) => blocks.into_iter().all(|block| {
                self.earlier_tails(block).next().is_none()
                    && block.tail().is_some_and(|tail| self.always_gives_tag(tail))
            }),
            _ => false,
        }
    }

    fn is_string_literal(&self, expr: &Expr) -> bool {
        matches!(expr.kind, ExprKind::Literal) && self.rust.text(expr.tokens.start).starts_with(['"', 'r'])
    }

    /// Whether any tail of `expr` is a tag. `condition && "text"` counts as one, as it is no Rust either.
    pub fn has_tag(&'t self, expr: &'t Expr) -> bool {
        self.has_tag_or(expr, &|_| false)
    }

    /// Whether any tail of `expr` is a tag, or a value that `counts`.
    fn has_tag_or(&'t self, expr: &'t Expr, counts: &dyn Fn(&Expr) -> bool) -> bool {
        match self.form(expr) {
            Form::Empty => false,
            Form::Value => counts(expr),
            // `form` has looked inside the last three. A second look at each level would take exponential time.
            Form::Tag(_) | Form::Paren(_) | Form::And(..) | Form::Map(_) => true,
            Form::Blocks(blocks, _) => blocks.into_iter().any(|block| {
                let last = self.possible_tails(block).iter().filter_map(Statement::open_expr);
                let earlier = self.before_tails(block).iter().filter_map(block_statement);
                last.chain(earlier).any(|tail| self.has_tag_or(tail, counts))
            }),
            Form::Match(matching) => matching.arms.iter().any(|arm| self.has_tag_or(&arm.body, counts)),
        }
    }

    /// Calls `visit` with each tail of this hole that is a tag or a plain value.
    pub(crate) fn for_each_tail(&'t self, visit: &mut dyn FnMut(&'t Expr)) {
        self.for_each_form(&mut |expr, form| {
            if matches!(form, Form::Tag(_) | Form::Value) {
                visit(expr);
            }
        });
    }

    /// Calls `visit` with each tail of this hole, at every level.
    pub fn for_each_form(&'t self, visit: &mut dyn FnMut(&'t Expr, &Form<'t>)) {
        let tails = |block| self.tails(block).filter_map(Statement::open_expr);
        let mut pending = Vec::from_iter(tails(&self.rust.root));
        while let Some(expr) = pending.pop() {
            let form = self.form(expr);
            visit(expr, &form);
            match form {
                Form::Empty | Form::Tag(_) | Form::Value => {}
                Form::Paren(inner) | Form::And(_, inner) => pending.push(inner),
                Form::Map(map) => pending.push(&map.closure.body),
                Form::Blocks(blocks, _) => pending.extend(blocks.into_iter().flat_map(tails)),
                Form::Match(matching) => pending.extend(matching.arms.iter().map(|arm| &arm.body)),
            }
        }
    }

    /// All the statements of a block whose values are written, in order.
    pub fn tails(&'t self, block: &'t Block) -> impl Iterator<Item = &'t Statement> {
        self.earlier_tails(block).chain(self.possible_tails(block))
    }

    /// The statements that write before a block's last tail. Any other could give `()`, and keeps Rust's meaning.
    pub fn earlier_tails(&'t self, block: &'t Block) -> impl Iterator<Item = &'t Statement> {
        let writes = |expr| self.has_tag_or(expr, &|value| self.is_markup_value(value));
        self.before_tails(block).iter().filter(move |statement| block_statement(statement).is_some_and(writes))
    }

    fn before_tails(&self, block: &'t Block) -> &'t [Statement] {
        &block.statements[..block.statements.len() - self.possible_tails(block).len()]
    }

    /// A block's tail, if it has one. Where it ends in several blocks with `#[cfg]`, any of them may be that.
    pub fn possible_tails(&self, block: &'t Block) -> &'t [Statement] {
        let has_cfg = |statement: &Statement| {
            statement.attributes.first().is_some_and(|first| self.rust.attribute_name(first) == "cfg")
        };
        let (others, tail) = block.split_tail();
        let mut start = others.len();
        if tail.is_some_and(has_cfg) {
            let is_alternative =
                |other: &&Statement| has_cfg(other) && other.open_expr().is_some_and(Expr::is_block_like);
            start -= others.iter().rev().take_while(is_alternative).count();
        }
        &block.statements[start..]
    }

    /// Whether `expr` could be one that never gives a value. Only rustc knows that of a call.
    pub(crate) fn may_diverge(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Paren(inner) => self.may_diverge(inner),
            ExprKind::Macro(call) => !VALUE_MACROS.contains(&self.rust.text(call.name)),
            ExprKind::Postfix(_, suffixes) => {
                !matches!(suffixes.last(), Some(Suffix::Field | Suffix::Index(_) | Suffix::Cast))
            }
            ExprKind::Jump(_) => true,
            _ => expr.is_block_like(),
        }
    }

    /// Whether `range` is a `None` that names no type.
    pub fn is_bare_none(&self, range: TokenRange) -> bool {
        self.rust.spells(range, &["None"]) || self.rust.spells(range, &["Option", "::", "None"])
    }

    /// Whether `expr` is `None?` or `Err(…)?`, which always returns and has no type of its own.
    pub fn is_certain_failure(&self, expr: &Expr) -> bool {
        let ExprKind::Postfix(receiver, suffixes) = &expr.kind else {
            return false;
        };
        match suffixes[..] {
            [Suffix::Try] => self.is_bare_none(receiver.tokens),
            [Suffix::Call(_), Suffix::Try] => self.rust.spells(receiver.tokens, &["Err"]),
            _ => false,
        }
    }

    /// Whether a tag stands in `range`, outside all brackets.
    pub(crate) fn has_outermost_tag(&self, range: TokenRange) -> bool {
        self.rust.outermost(range).any(|index| matches!(self.rust.tokens[index].kind, TokenKind::Tag(_)))
    }
}

/// The expression of a statement that ends in a block, and has no `;`.
fn block_statement(statement: &Statement) -> Option<&Expr> {
    let expr = statement.open_expr()?;
    if expr.is_block_like() { Some(expr) } else { None }
}
