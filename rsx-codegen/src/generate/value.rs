//! A tail that is a plain value: the call that writes it, and the lints that the call must not raise.

use rsx_analysis::{Code, Form, VALUE_MACROS};
use rsx_parser::rust::{Arguments, Expr, ExprKind, Suffix, Token, TokenRange};

use super::format_call::{FormatCalls, Framed};
use super::neighbours::Neighbours;
use super::{Copier, Shared, writer};
use crate::PieceKind;
use crate::names::Names;
use crate::tokens::{Placeholder, Tokens, quote};

const ALLOW_DIVERGENCE: &str = "#[allow(unreachable_code, clippy::diverging_sub_expression)]";

/// Generates the statements for the values of one hole.
pub(super) struct Values<'s, 't> {
    shared: &'s mut Shared<'t>,
    code: &'t Code<'t>,
}

impl<'s, 't> Values<'s, 't> {
    pub(super) fn new(shared: &'s mut Shared<'t>, code: &'t Code<'t>) -> Self {
        Self { shared, code }
    }

    fn copier(&mut self) -> Copier<'_, 't> {
        Copier::new(self.shared, self.code)
    }

    /// `is_branch` says that the hole does more than write this value.
    pub(super) fn write(
        &mut self,
        expr: &Expr,
        Neighbours { before, after }: Neighbours<'_>,
        is_branch: bool,
    ) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        let rust = &self.code.rust;
        let lead = self.copier().lead(expr.tokens.start);
        if let Some(arguments) = raw_arguments(self.code, expr) {
            let opener = arguments.inside.start - 1;
            let path = self.copier().without_lead(TokenRange::new(expr.tokens.start, opener));
            let comments = self.copier().lead(opener);
            let markup = self.copier().inside(arguments.inside);
            return quote!(#lead #private::write_raw(#out, #path, #comments #markup););
        }
        let (before, value, after) = match FormatCalls::new(self.shared, self.code).framed(expr) {
            Some(Framed { head, value, tail }) => (&(before.to_owned() + &head)[..], value, &(tail + after)[..]),
            None => (before, self.copier().without_lead(expr.tokens), after),
        };
        if self.code.is_certain_failure(expr) {
            return quote!(#lead let () = #value;);
        }
        self.shared.buffer.needs_traits = true;
        // Any call may diverge, and in a branch that leaves the rest of the tag reachable.
        let has_call = rust[expr.tokens].iter().any(Token::is_open);
        let diverges = (is_branch && has_call) || may_diverge(self.code, expr.tokens);
        let allow = match (diverges, may_be_unit(self.code, expr)) {
            (true, true) => "#[allow(unreachable_code, clippy::diverging_sub_expression, clippy::unit_arg)]",
            (true, false) => ALLOW_DIVERGENCE,
            (false, true) => "#[allow(clippy::unit_arg)]",
            (false, false) => "",
        };
        let allow = self.shared.splices.fixed(allow);
        let (binding, before) = writer::markup_before(self.shared.names, before);
        let origin = PieceKind::Hole.at(rust.span(expr.tokens));
        let hole = self.shared.splices.copy("__rsx_hole", origin);
        let emit = self.shared.splices.copy("__rsx_emit", origin);
        let first = &rust.tokens[expr.tokens.start];
        let receiver = match expr.kind {
            // Each tail is typed alone, so nothing else says what this is a `None` of.
            _ if self.code.is_bare_none(expr.tokens) => quote!(#value::<()>),
            ExprKind::Paren(_) | ExprKind::Tuple(_) => value,
            ExprKind::Path if expr.tokens.len() == 1 && first.is_name() => value,
            // A borrow that is borrowed again looks needless to clippy.
            _ if first.is("&") || first.is("&&") => quote!(#private::same(#value)),
            _ => quote!((#value)),
        };
        quote!(#binding #allow #lead #receiver.#hole().#emit(#out, #before, #after);)
    }

    /// A tail that is no tag, in a hole whose other tails are slots. rustc checks that it gives no content.
    pub(super) fn beside_slots(&mut self, expr: &Expr) -> Tokens {
        let lead = self.copier().lead(expr.tokens.start);
        let value = self.copier().without_lead(expr.tokens);
        if matches!(expr.kind, ExprKind::Jump(_)) {
            return quote!(#lead #value;);
        }
        if self.code.is_certain_failure(expr) {
            return quote!(#lead let () = #value;);
        }
        let private = &self.shared.names.private;
        let check = self.shared.splices.copy("beside_slots", PieceKind::Hole.at(self.code.rust.span(expr.tokens)));
        quote! {
            #lead #[allow(unreachable_code, unused_parens, clippy::diverging_sub_expression, clippy::unit_arg)]
            #private::#check(#value);
        }
    }
}

/// The one expression of a hole, if a single call writes it.
pub(super) fn plain_value<'t>(hole: &'t Code<'t>) -> Option<&'t Expr> {
    let expr = hole.rust.root.only_expr()?;
    if matches!(hole.form(expr), Form::Value) && raw_arguments(hole, expr).is_none() { Some(expr) } else { None }
}

/// The one argument of `rsx::raw(…)`, which needs no `Html` of its own in a hole.
fn raw_arguments<'e>(code: &Code<'_>, expr: &'e Expr) -> Option<&'e Arguments> {
    match &expr.kind {
        ExprKind::Postfix(path, suffixes) if code.rust.spells(path.tokens, &["rsx", "::", "raw"]) => {
            match &suffixes[..] {
                [Suffix::Call(arguments)] if arguments.list.len() == 1 => Some(arguments),
                _ => None,
            }
        }
        _ => None,
    }
}

/// A value that diverges makes the call that would write it unreachable.
pub(super) fn allow_divergence(shared: &mut Shared<'_>, code: &Code<'_>) -> Placeholder {
    shared.splices.fixed(if may_diverge(code, code.rust.root.inside) { ALLOW_DIVERGENCE } else { "" })
}

/// Whether `value` has a jump, a block, or a macro such as `todo!`. After a plain call that never returns, rustc is
/// right that the rest of the tag is unreachable.
fn may_diverge(code: &Code<'_>, value: TokenRange) -> bool {
    let rust = &code.rust;
    (value.start..value.end).any(|index| match rust.text(index) {
        "break" | "continue" | "return" | "{" => true,
        name => rust.tokens[index].is_name() && rust.text(index + 1) == "!" && !VALUE_MACROS.contains(&name),
    })
}

/// A call or an assignment may give `()`, which is a value that a hole takes.
fn may_be_unit(code: &Code<'_>, expr: &Expr) -> bool {
    let rust = &code.rust;
    let last = rust.outermost(expr.tokens).last().unwrap_or(expr.tokens.start);
    let gives_value = matches!(&expr.kind, ExprKind::Macro(call) if VALUE_MACROS.contains(&rust.text(call.name)));
    let ends_in_call = last > expr.tokens.start && rust.tokens[last].is_open() && !gives_value;
    ends_in_call || rust.outermost(expr.tokens).any(|index| rust.text(index).ends_with('='))
}
