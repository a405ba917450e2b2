//! Holes, and the forms whose tails write straight into the buffer.

use proc_macro2::{Ident, TokenStream};
use quote::{TokenStreamExt, quote};
use rsx_lexer::Bracket;

use super::neighbours::{Neighbours, raw_call};
use super::{Emitter, braced};
use crate::markup::{Code, Markup};
use crate::rust::escapes::Escapes;
use crate::rust::extent::{self, statements_and_tail};
use crate::rust::form::{Branch, Flow, Form, Map, form, has_tag, is_bare_none, is_certain_failure};
use crate::rust::{Token, Tokens, span_of};
use crate::steps;

/// What becomes of a tail.
#[derive(Clone, Copy)]
pub(crate) enum Mode<'m> {
    /// It is written.
    Write,
    /// It is the result of a function or a closure that returns `Html`, and a tag is written in its place.
    Return,
    /// It fills a slot of this builder.
    Slots(&'m Ident),
}

impl<'a> Emitter<'_, 'a> {
    pub(super) fn hole_statements(&mut self, code: &Code<'a>, mode: Mode<'_>) -> TokenStream {
        let inside = self.block(&code.tokens, mode);
        let (statements, tail) = statements_and_tail(&code.tokens.list);
        if !statements.is_empty() || extent::attributes(tail) > 0 {
            self.as_statement(inside, false)
        } else if matches!(form(tail), Form::Blocks { .. } | Form::Match(_)) && !jumps_before_else(tail) {
            unit_statement(&inside)
        } else {
            inside
        }
    }

    /// The inside of a block.
    pub(crate) fn block(&mut self, block: &Tokens<'a>, mode: Mode<'_>) -> TokenStream {
        let returns = matches!(mode, Mode::Return);
        let (statements, tails) = if returns {
            let (statements, tail) = statements_and_tail(&block.list);
            (statements, vec![tail])
        } else {
            extent::statements_and_possible_tails(&block.list)
        };
        let mut inside = self.code(statements);
        for tail in tails {
            let (attributes, tail) = tail.split_at(extent::attributes(tail));
            inside.extend(self.code(attributes));
            let code = self.tail(tail, mode);
            inside.extend(if !returns && jumps_before_else(tail) { unit_statement(&code) } else { code });
        }
        inside.append(self.own(block.trail));
        inside
    }

    /// One statement, or in [`Mode::Return`] one expression.
    fn tail(&mut self, tokens: &[Token<'a>], mode: Mode<'_>) -> TokenStream {
        let returns = matches!(mode, Mode::Return);
        // A loop, or an `if` with no `else`, can give no `Html`, so it means what it does in a hole.
        let has_no_value = || matches!(form(tokens), Form::Blocks { flow, .. } if flow != Flow::One);
        if returns && !has_tag(tokens) && !has_no_value() {
            return self.code(tokens);
        }
        match form(tokens) {
            Form::Parenthesised(token, inner) => self.parenthesised(token, inner, mode),
            Form::Match(branch) => self.match_arms(&branch, mode),
            Form::Blocks { branches, flow: Flow::One } => self.branches(&branches, Flow::One, mode),
            _ if returns => self.written(tokens),
            Form::Blocks { branches, flow } => self.branches(&branches, flow, mode),
            Form::Empty => tokens.iter().map(|unit| self.own(unit.lead)).collect(),
            Form::Tag(token, markup) => self.tag_tail(token, markup, mode),
            Form::And { condition, operator, tail } => self.and(condition, operator, tail, mode),
            Form::Map(map) => self.map(&map, mode),
            Form::Value if matches!(mode, Mode::Write) => self.write_value(tokens, Neighbours::default()),
            Form::Value => self.beside_slots(tokens),
        }
    }

    fn parenthesised(&mut self, token: &Token<'a>, inner: &Tokens<'a>, mode: Mode<'_>) -> TokenStream {
        let mut tail = TokenStream::from(self.own(token.lead));
        tail.extend(self.tail(&inner.list, mode));
        tail.append(self.own(inner.trail));
        tail
    }

    /// Writes `tokens`, and is the `Html` that says so.
    fn written(&mut self, tokens: &[Token<'a>]) -> TokenStream {
        let statements = self.with_traits(|emitter| emitter.tail(tokens, Mode::Write));
        let (private, statements) = (&self.private, self.movable_block(statements));
        // Without the call, clippy would take the block for the user's.
        quote!(#private::same({ #statements #private::written() }))
    }

    fn branches(&mut self, branches: &[Branch<'_, 'a>], flow: Flow, mode: Mode<'_>) -> TokenStream {
        let was_in_loop = self.in_loop;
        self.in_loop |= flow == Flow::Loop;
        let mut code = TokenStream::new();
        for branch in branches {
            code.extend(self.code(branch.head));
            code.append(self.own(branch.opener.lead));
            code.append(braced(self.block(branch.block, mode)));
        }
        self.in_loop = was_in_loop;
        code
    }

    fn match_arms(&mut self, branch: &Branch<'_, 'a>, mode: Mode<'_>) -> TokenStream {
        let mut code = self.code(branch.head);
        code.append(self.own(branch.opener.lead));
        let (arms, rest) = extent::arms(&branch.block.list);
        let mut inside = TokenStream::new();
        for arm in arms {
            inside.extend(self.code(arm.head));
            let body = self.tail(arm.body, mode);
            let is_expression = matches!(mode, Mode::Return)
                || extent::block_like(arm.body).is_some_and(|_| !matches!(form(arm.body), Form::Value));
            inside.extend(if is_expression { body } else { braced(body).into() });
            inside.extend(arm.comma.map(|comma| self.own(comma.lead)));
            inside.extend(quote!(,));
        }
        inside.extend(self.code(rest));
        inside.append(self.own(branch.block.trail));
        code.append(braced(inside));
        code
    }

    fn tag_tail(&mut self, token: &Token<'a>, markup: &Markup<'a>, mode: Mode<'_>) -> TokenStream {
        let mut tail = TokenStream::from(self.own(token.lead));
        let statements = match mode {
            Mode::Slots(builder) => self.fill_slots(markup, builder),
            _ => self.write(&steps::of_tag(markup)),
        };
        let may_be_left = self.in_loop && (markup.escapes.leaves_loop() || markup.escapes.unknown_macro);
        tail.extend(self.as_statement(statements, may_be_left && matches!(mode, Mode::Write)));
        tail
    }

    /// A tag that `break` or `continue` leaves half way has no value, so what it wrote must be taken back.
    fn as_statement(&self, statements: TokenStream, is_guarded: bool) -> TokenStream {
        let (private, out, guard, block) = (&self.private, &self.out, self.name("guard"), braced(statements));
        if !is_guarded {
            return quote!(#block;);
        }
        quote!({ let mut #guard = #private::guard(#out); let #out = #guard.buffer(); #block; #guard.commit(); };)
    }

    fn and(
        &mut self,
        condition: &[Token<'a>],
        operator: &Token<'a>,
        tail: &[Token<'a>],
        mode: Mode<'_>,
    ) -> TokenStream {
        // `if` warns of parentheses, and allows no struct literal.
        let parenthesised = condition[0].bracketed(Bracket::Round).filter(|_| condition.len() == 1);
        let (lead, mut test) = match parenthesised {
            Some(inner) => (Some(self.own(condition[0].lead)), self.all(inner)),
            None => self.lead_and_code(condition),
        };
        let condition = parenthesised.map_or(condition, |inner| &inner.list);
        if condition.iter().any(Token::is_block) && !condition.iter().any(|token| token.is("let")) {
            let private = &self.private;
            test = quote!(#private::same::<::core::primitive::bool>(#test));
        }
        let (comments, tail) = (self.own(operator.lead), self.tail(tail, mode));
        unit_statement(&quote!(#lead if #test #comments { #tail }))
    }

    /// The user's closure stays, and writes in place of returning. A `for` loop would not let the body of an `Option`'s
    /// `map` move a value, and would change what `move` and `return` mean; optimised, the two are the same.
    fn map(&mut self, map: &Map<'_, 'a>, mode: Mode<'_>) -> TokenStream {
        let ((lead, method), comments, head) =
            (self.lead_and_code(map.method), self.own(map.opener.lead), self.code(map.head));
        let was_in_loop = std::mem::take(&mut self.in_loop);
        let body = self.map_body(map, mode);
        self.in_loop = was_in_loop;
        let (after, trail) = (self.code(map.after), self.own(map.arguments.trail));
        let (private, out) = (&self.private, &self.out);
        let reborrow = map.head[0].is("move").then(|| match mode {
            Mode::Slots(builder) => quote!(#[allow(unused_mut)] let mut #builder = &mut #builder;),
            _ => quote!(let #out = &mut *#out;),
        });
        quote!(#lead { #reborrow #private::drain(#method #comments (#head { #body #private::Wrote } #after #trail)); };)
    }

    fn map_body(&mut self, map: &Map<'_, 'a>, mode: Mode<'_>) -> TokenStream {
        let escapes = Escapes::of(map.body);
        if matches!(mode, Mode::Slots(_)) || !(escapes.function || escapes.unknown_macro || !map.return_type.is_empty())
        {
            return self.tail(map.body, mode);
        }
        let (return_type, body) = (self.code(map.return_type), self.tail(map.body, Mode::Write));
        let (private, out) = (&self.private, &self.out);
        quote!(#private::region(#out, |#out| #return_type { #body #private::written() });)
    }

    pub(super) fn write_value(
        &mut self,
        tokens: &[Token<'a>],
        Neighbours { before, after }: Neighbours<'_>,
    ) -> TokenStream {
        if let Some((path, brackets, markup)) = raw_call(tokens) {
            let ((lead, path), comments, markup) =
                (self.lead_and_code(path), self.own(brackets.lead), self.all(markup));
            let (private, out) = (&self.private, &self.out);
            return quote!(#lead #private::write_raw(#out, #path, #comments #markup););
        }
        if is_certain_failure(tokens) {
            let (lead, value) = self.lead_and_code(tokens);
            return quote!(#lead let () = #value;);
        }
        self.needs_traits = true;
        let (lead, value) = self.lead_and_code(tokens);
        let (allow, span) = (self.allow_divergence(tokens), span_of(tokens));
        // A call or an assignment may give `()`, which is a value that a hole takes.
        let may_be_unit = tokens.len() > 1
            && (tokens.last().is_some_and(|last| last.group().is_some())
                || tokens.iter().any(|token| token.as_str().ends_with('=')));
        let allow_unit = may_be_unit.then(|| self.splices.fixed("#[allow(clippy::unit_arg)]"));
        let (hole, emit) = (self.blamed("__rsx_hole", span), self.blamed("__rsx_emit", span));
        let (private, out) = (&self.private, &self.out);
        let receiver = match tokens {
            // Each tail is typed alone, so nothing else says what this is a `None` of.
            _ if is_bare_none(tokens) => quote!(#value::<()>),
            [only] if only.is_name() || only.bracketed(Bracket::Round).is_some() => value,
            // A borrow that is borrowed again looks needless to clippy.
            [first, ..] if first.is("&") || first.is("&&") => quote!(#private::same(#value)),
            _ => quote!((#value)),
        };
        quote!(#lead #allow #allow_unit #receiver.#hole().#emit(#out, #before, #after);)
    }

    /// A value that diverges makes the call that would write it unreachable.
    pub(super) fn allow_divergence(&self, value: &[Token<'a>]) -> Option<TokenStream> {
        let may_diverge = |token: &Token<'_>| token.group().is_some() || token.is_jump();
        value.iter().any(may_diverge).then(|| quote!(#[allow(unreachable_code, clippy::diverging_sub_expression)]))
    }
}

/// To the user this is an expression with a value. As a bare statement, clippy would ask to merge it with the `if`
/// around it or to drop its `else`.
pub(super) fn unit_statement(expression: &TokenStream) -> TokenStream {
    quote!(let () = #expression;)
}

/// Whether `tokens` are an `if` with a branch, not the last, whose tail is a jump.
fn jumps_before_else(tokens: &[Token<'_>]) -> bool {
    let jumps = |block: &Tokens<'_>| statements_and_tail(&block.list).1.first().is_some_and(Token::is_jump);
    let has_else = |pair: &[Token<'_>]| pair[1].is("else") && pair[0].bracketed(Bracket::Curly).is_some_and(jumps);
    tokens.windows(2).any(has_else) && matches!(form(tokens), Form::Blocks { .. })
}
