//! Holes and components' bodies. The user's control flow stays, and each tail in it writes straight into the buffer.

use rsx_analysis::{Code, Flow, Form, Jumps, Kind, Map, Markup};
use rsx_parser::rust::{Block, Expr, ExprKind, Match, Statement, TokenRange};

use super::invocation::Invocation;
use super::neighbours::Neighbours;
use super::slots::{Parent, Slots};
use super::value::{Values, plain_value};
use super::{Copier, Shared, braced, unit_statement, writer};
use crate::names::Names;
use crate::steps;
use crate::tokens::{Tokens, quote};

/// Where the tails go.
#[derive(Clone, Copy)]
pub(crate) enum Target<'b> {
    /// They are written.
    Buffer,
    /// They are the result of a component. A tag is written, and a marker that says so is the result.
    Result {
        /// The return type is an alias, and may not be `Html`.
        is_alias: bool,
    },
    /// They fill the slots of this tag.
    Slots(&'b Parent),
}

/// Generates the blocks and tails of one hole or file.
pub(crate) struct Tails<'s, 't> {
    shared: &'s mut Shared<'t>,
    code: &'t Code<'t>,
    target: Target<'s>,
}

impl<'s, 't> Tails<'s, 't> {
    pub(crate) fn new(shared: &'s mut Shared<'t>, code: &'t Code<'t>, target: Target<'s>) -> Self {
        Self { shared, code, target }
    }

    fn copier(&mut self) -> Copier<'_, 't> {
        Copier::new(self.shared, self.code)
    }

    fn values(&mut self) -> Values<'_, 't> {
        Values::new(self.shared, self.code)
    }

    fn is_result(&self) -> bool {
        matches!(self.target, Target::Result { .. })
    }

    /// Statements for all of a hole. Only a [`plain_value`] takes `neighbours`.
    pub(super) fn hole(mut self, neighbours: Neighbours<'_>) -> Tokens {
        let root = &self.code.rust.root;
        if let (Some(value), Target::Buffer) = (plain_value(self.code), self.target) {
            let mut statement = self.values().write(value, neighbours, false);
            statement.append(self.copier().lead(root.inside.end));
            return statement;
        }
        let inside = self.block(root);
        match root.only_expr() {
            None => block_statement(inside),
            Some(tail)
                if matches!(self.code.form(tail), Form::Blocks(..) | Form::Match(_)) && !jumps_before_else(tail) =>
            {
                unit_statement(&inside)
            }
            Some(_) => inside,
        }
    }

    /// The inside of a block.
    pub(crate) fn block(&mut self, block: &'t Block) -> Tokens {
        if !self.is_result() {
            let first_of_last = self.code.possible_tails(block).first().map_or(usize::MAX, |last| last.tokens.start);
            let statement = |tails: &mut Self, expr: &'t Expr| tails.statement(expr, expr.tokens.start < first_of_last);
            return self.with_tails(block, self.code.tails(block), statement);
        }
        if self.code.earlier_tails(block).next().is_none() {
            // Any tail but the last would need a `return`.
            return self.with_tails(block, self.code.possible_tails(block).last(), Self::tail);
        }
        // Something is in the buffer before the last tail, so that is written too.
        let inside = self.with_tails(block, self.code.tails(block), |tails, expr| {
            let statement =
                |shared: &mut Shared<'t>| Tails::new(shared, tails.code, Target::Buffer).statement(expr, true);
            writer::buffer_block(tails.shared, statement)
        });
        let private = &self.shared.names.private;
        quote!(#inside #[allow(unreachable_code)] #private::written())
    }

    /// A copy of the inside of `block`, with what `generate` gives in place of each of `tails`.
    fn with_tails(
        &mut self,
        block: &'t Block,
        tails: impl IntoIterator<Item = &'t Statement>,
        generate: impl Fn(&mut Self, &'t Expr) -> Tokens,
    ) -> Tokens {
        let mut inside = Tokens::new();
        let mut copied = block.inside.start;
        for tail in tails.into_iter().filter_map(Statement::open_expr) {
            inside.append(self.copier().range(TokenRange::new(copied, tail.tokens.start)));
            inside.append(generate(self, tail));
            copied = tail.tokens.end;
        }
        inside.append(self.copier().inside(TokenRange::new(copied, block.inside.end)));
        inside
    }

    /// One statement. If it `is_followed` by a block, clippy must not take that for an `else` that lacks its keyword.
    fn statement(&mut self, tail: &'t Expr, is_followed: bool) -> Tokens {
        let code = self.tail(tail);
        let is_expression = matches!(self.code.form(tail), Form::Blocks(..) | Form::Match(_));
        if (is_followed && is_expression) || jumps_before_else(tail) { unit_statement(&code) } else { code }
    }

    /// One statement, or for [`Target::Result`] one expression.
    fn tail(&mut self, expr: &'t Expr) -> Tokens {
        let form = self.code.form(expr);
        // A loop, or an `if` with no `else`, can give no `Html`, so it means what it does in a hole.
        let has_no_value = matches!(form, Form::Blocks(_, Flow::AtMostOne | Flow::Loop));
        if self.is_result() && !has_no_value && !self.code.has_tag(expr) {
            return self.copier().range(expr.tokens);
        }
        match form {
            Form::Paren(inner) => self.without_parentheses(expr, inner),
            Form::Match(matching) => self.arms(expr, matching),
            Form::Blocks(blocks, Flow::One) => self.blocks(expr, &blocks, Flow::One),
            Form::Tag(markup @ Markup { kind: Kind::Component(path), .. })
                if matches!(self.target, Target::Result { is_alias: true }) =>
            {
                let mut tail = self.copier().lead(expr.tokens.start);
                tail.append(Invocation::new(self.shared, markup, path).tail());
                tail
            }
            Form::Map(map)
                if matches!(self.target, Target::Result { is_alias: true })
                    && self.code.may_be_fallible(expr, &map) =>
            {
                let Names { private, out, .. } = self.shared.names;
                let (lead, value) = (self.copier().lead(expr.tokens.start), self.copier().without_lead(expr.tokens));
                quote!(#lead #private::mapped_tail(#value, #out))
            }
            _ if self.is_result() => self.written(expr),
            Form::Blocks(blocks, flow) => self.blocks(expr, &blocks, flow),
            Form::Empty if expr.tokens.is_empty() => Tokens::new(),
            Form::Empty => self.copier().lead(expr.tokens.start),
            Form::Tag(markup) => self.tag(expr, markup),
            Form::And(condition, tail) => self.and(condition, tail),
            Form::Map(map) => self.map(expr, &map),
            Form::Value if matches!(self.target, Target::Buffer) => {
                self.values().write(expr, Neighbours::default(), true)
            }
            Form::Value => self.values().beside_slots(expr),
        }
    }

    fn without_parentheses(&mut self, outer: &Expr, inner: &'t Expr) -> Tokens {
        let mut tail = self.copier().lead(outer.tokens.start);
        tail.append(self.tail(inner));
        tail.append(self.copier().lead(inner.tokens.end));
        tail
    }

    /// Writes the tail into the caller's buffer, and evaluates to the `Html` that marks it as written.
    fn written(&mut self, expr: &'t Expr) -> Tokens {
        let private = &self.shared.names.private;
        let mut lead = Tokens::new();
        let statements = writer::buffer_block(self.shared, |shared| {
            let mut tails = Tails::new(shared, self.code, Target::Buffer);
            let Form::Tag(markup) = self.code.form(expr) else {
                return tails.tail(expr);
            };
            // With the line end first, this code is not on the signature's line, which is long already.
            lead = tails.copier().lead(expr.tokens.start);
            let steps = steps::of_tag(markup, &tails.shared.steady_spreads);
            writer::write(tails.shared, steps)
        });
        // Without the call, clippy would take the block for the user's.
        quote!(#lead #private::same({ #statements #private::written() }))
    }

    fn blocks(&mut self, expr: &Expr, blocks: &[&'t Block], flow: Flow) -> Tokens {
        let was_in_loop = self.shared.buffer.is_in_loop;
        self.shared.buffer.is_in_loop |= flow == Flow::Loop;
        let mut code = Tokens::new();
        let mut head_start = expr.tokens.start;
        for block in blocks {
            code.append(self.copier().range(TokenRange::new(head_start, block.opener())));
            code.append(self.copier().lead(block.opener()));
            code.append(braced(self.block(block)));
            head_start = block.inside.end + 1;
        }
        self.shared.buffer.is_in_loop = was_in_loop;
        code
    }

    fn arms(&mut self, expr: &Expr, matching: &'t Match) -> Tokens {
        let opener = matching.inside.start - 1;
        let mut code = self.copier().range(TokenRange::new(expr.tokens.start, opener));
        code.append(self.copier().lead(opener));
        let mut inside = Tokens::new();
        for arm in &matching.arms {
            if !arm.has_arrow {
                inside.append(self.copier().range(arm.tokens));
                continue;
            }
            inside.append(self.copier().range(TokenRange::new(arm.tokens.start, arm.body.tokens.start)));
            let body = self.tail(&arm.body);
            let is_expression =
                self.is_result() || matches!(self.code.form(&arm.body), Form::Blocks(..) | Form::Match(_));
            inside.append(if is_expression { body } else { braced(body) });
            if arm.body.tokens.end < arm.tokens.end {
                inside.append(self.copier().lead(arm.body.tokens.end));
            }
            inside.append(quote!(,));
        }
        inside.append(self.copier().lead(matching.inside.end));
        code.append(braced(inside));
        code
    }

    fn tag(&mut self, expr: &Expr, markup: &'t Markup<'t>) -> Tokens {
        let mut tail = self.copier().lead(expr.tokens.start);
        if let Target::Slots(parent) = self.target {
            tail.append(block_statement(Slots::new(self.shared, parent).statements(markup)));
            return tail;
        }
        let steps = steps::of_tag(markup, &self.shared.steady_spreads);
        let statements = writer::write(self.shared, steps);
        let may_be_left =
            self.shared.buffer.is_in_loop && (markup.jumps.leaves_loop() || markup.jumps.has_unknown_macro);
        tail.append(if may_be_left { guarded(self.shared.names, statements) } else { block_statement(statements) });
        tail
    }

    /// `condition && tail` becomes an `if`.
    fn and(&mut self, mut condition: TokenRange, tail: &'t Expr) -> Tokens {
        let rust = &self.code.rust;
        let operator = condition.end;
        let lead = self.copier().lead(condition.start);
        // `if` warns of parentheses, and allows no struct literal.
        let first = &rust.tokens[condition.start];
        let mut test = if first.is("(") && first.last_index(condition.start) + 1 == operator {
            condition = TokenRange::new(condition.start + 1, operator - 1);
            self.copier().inside(condition)
        } else {
            self.copier().without_lead(condition)
        };
        let has = |word: &str| rust.outermost(condition).any(|index| rust.text(index) == word);
        if has("{") && !has("let") {
            let private = &self.shared.names.private;
            test = quote!(#private::same::<::core::primitive::bool>(#test));
        }
        let comments = self.copier().lead(operator);
        let tail = self.tail(tail);
        unit_statement(&quote!(#lead if #test #comments { #tail }))
    }

    /// The user's closure stays, and writes in place of returning. A `for` loop would not let the body of an `Option`'s
    /// `map` move a value, and would change what `move` and `return` mean; optimised, the two are the same.
    fn map(&mut self, expr: &Expr, map: &Map<'t>) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        let inside = map.arguments.inside;
        let lead = self.copier().lead(expr.tokens.start);
        let method = self.copier().without_lead(TokenRange::new(expr.tokens.start, inside.start - 1));
        let comments = self.copier().lead(inside.start - 1);
        let head = self.copier().range(TokenRange::new(inside.start, map.closure.return_type.start));
        let body = self.shared.with_loop(false, |shared| Tails::new(shared, self.code, self.target).map_body(map));
        let rest = self.copier().inside(TokenRange::new(map.closure.body.tokens.end, inside.end));
        let reborrow = match self.target {
            _ if !map.closure.is_move => Tokens::new(),
            Target::Slots(Parent { builder, .. }) => quote!(#[allow(unused_mut)] let mut #builder = &mut #builder;),
            _ => quote!(let #out = &mut *#out;),
        };
        quote!(#lead { #reborrow #private::drain(#method #comments (#head { #body #private::Wrote } #rest)); };)
    }

    /// A closure that can return another `Html` than its tail's gets a region of the buffer, which that replaces.
    fn map_body(&mut self, map: &Map<'t>) -> Tokens {
        let closure = map.closure;
        let jumps = Jumps::of(self.code, &closure.body);
        let may_return = jumps.leaves_function || jumps.has_unknown_macro || !closure.return_type.is_empty();
        if !may_return || matches!(self.target, Target::Slots(_)) {
            return self.tail(&closure.body);
        }
        let Names { private, out, .. } = self.shared.names;
        let return_type = self.copier().range(closure.return_type);
        let body = self.tail(&closure.body);
        quote!(#private::region(#out, |#out| #return_type { #body #private::written() });)
    }
}

/// Whether `expr` is an `if` with a branch, not the last, whose tail is a jump.
fn jumps_before_else(expr: &Expr) -> bool {
    let ExprKind::If(branches) = &expr.kind else {
        return false;
    };
    let mut tails = branches.iter().rev().skip(1).filter_map(|branch| branch.block.tail());
    tails.any(|tail| matches!(tail.kind, ExprKind::Jump(_)))
}

fn block_statement(statements: Tokens) -> Tokens {
    let block = braced(statements);
    quote!(#block;)
}

/// A tag that `break` or `continue` leaves half way has no value, so what it wrote must be taken back.
fn guarded(names: &Names, statements: Tokens) -> Tokens {
    let Names { private, out, .. } = names;
    let guard = names.lower("guard");
    let block = braced(statements);
    quote!({ let mut #guard = #private::guard(#out); let #out = #guard.buffer(); #block; #guard.commit(); };)
}
