//! A `format!` that is a whole value, as calls that write its pieces.

use rsx_analysis::{Argument, CallPiece, CallSpec, Code, FormatCall};
use rsx_html::{AttributeKind, UrlUse};
use rsx_parser::Span;
use rsx_parser::rust::{Expr, ExprKind, TokenRange};

use super::format::Escaping;
use super::{Copier, Shared};
use crate::mapped_text::text_of;
use crate::splice::Placement;
use crate::tokens::{Tokens, movable_expression, quote};
use crate::{PieceKind, dev};

/// What a `String` is given for each value, and for the runtime's last write.
const ROOM_FOR_A_VALUE: usize = 24;

/// A call without the text at its two ends, which can then join the static markup beside it.
pub(super) struct Framed {
    /// It is escaped, as the tail is.
    pub head: String,
    pub value: Tokens,
    pub tail: String,
}

pub(super) struct FormatCalls<'s, 't> {
    shared: &'s mut Shared<'t>,
    code: &'t Code<'t>,
}

impl<'s, 't> FormatCalls<'s, 't> {
    pub(super) fn new(shared: &'s mut Shared<'t>, code: &'t Code<'t>) -> Self {
        Self { shared, code }
    }

    /// If `expr` is such a call or a borrow of one, what writes the same in a hole or an attribute.
    pub(super) fn framed(mut self, expr: &Expr) -> Option<Framed> {
        let (mut call, _) = self.call(expr)?;
        let (mut head, mut tail) = (String::new(), String::new());
        // Under `rsxc dev` all of the text stays in pieces, which a patch can replace.
        if self.shared.gaps.is_some() {
            return Some(Framed { head, value: self.value(&call), tail });
        }
        if let Some(CallPiece::Text(text)) = call.pieces.first() {
            head = rsx_html::escape(text);
            call.pieces.remove(0);
        }
        // A `format_args!` writes no more after a piece that fails.
        if let (Some(CallPiece::Text(text)), true) = (call.pieces.last(), call.makes_string) {
            tail = rsx_html::escape(text);
            call.pieces.pop();
        }
        Some(Framed { head, value: self.value(&call), tail })
    }

    /// The same for the whole code, as the value of an attribute whose rule has nothing left to check.
    pub(super) fn framed_attribute(self, kind: AttributeKind) -> Option<Framed> {
        let expr = self.attribute_expr()?;
        let is_safe = match kind {
            AttributeKind::Plain | AttributeKind::Worded => true,
            AttributeKind::Url(_) => match self.call(expr)?.0.pieces.first() {
                Some(CallPiece::Text(text)) => text.bytes().next().is_some_and(|first| !UrlUse::is_suspect(first)),
                _ => false,
            },
            _ => false,
        };
        if is_safe { self.framed(expr) } else { None }
    }

    /// An expression that writes all of the call, for any other attribute.
    pub(super) fn attribute(mut self) -> Option<Tokens> {
        let (call, _) = self.call(self.attribute_expr()?)?;
        Some(self.value(&call))
    }

    /// Code that runs early must be formatted then, and stays.
    fn attribute_expr(&self) -> Option<&'t Expr> {
        if self.code.jumps.any() { None } else { self.code.rust.root.only_expr() }
    }

    fn value(&mut self, call: &FormatCall<'t>) -> Tokens {
        let private = &self.shared.names.private;
        let panics = call.makes_string;
        if let Some(value) = self.only_value(call) {
            return movable_expression(quote!(#private::format_one(#panics, #value)));
        }
        let rest = self.arguments_and_closure(call, Escaping::Attribute);
        movable_expression(quote!(#private::format_call(#panics, #rest)))
    }

    /// A borrow of the call's value, if a plain `{}` is all that is left of it.
    fn only_value(&mut self, call: &FormatCall<'t>) -> Option<Tokens> {
        // Under `rsxc dev` a patch may add text.
        let ([CallPiece::Value(argument, spec)], None) = (&call.pieces[..], &self.shared.gaps) else {
            return None;
        };
        match (argument, &call.arguments[..]) {
            _ if !spec.is_empty() => None,
            (Argument::Given(_), &[given]) => Some(self.borrowed(given)),
            (Argument::Captured(name, span), []) => Some(self.captured(name, *span)),
            _ => None,
        }
    }

    fn borrowed(&mut self, argument: TokenRange) -> Tokens {
        let value = Copier::new(self.shared, self.code).range(argument);
        let is_one_token = self.code.rust.outermost(argument).count() == 1;
        if is_one_token { quote!(&#value) } else { quote!(&(#value)) }
    }

    fn captured(&mut self, name: &str, span: Span) -> Tokens {
        let placement = if span.range().len() == name.len() { Placement::Own } else { Placement::Copy };
        let name = self.shared.splices.add(name.to_owned(), PieceKind::Rust.at(span), placement);
        quote!(&#name)
    }

    /// The call as a prop, which is a `String` or a `&String` as it was.
    pub(super) fn prop(mut self) -> Option<Tokens> {
        let (call, is_borrowed) = self.call(self.code.rust.root.only_expr()?)?;
        if !call.makes_string || self.code.jumps.any() {
            return None;
        }
        let private = &self.shared.names.private;
        let rest = self.arguments_and_closure(&call, Escaping::None);
        let origin = PieceKind::AttributeValue.at(self.code.inner_span());
        let mut text = if is_borrowed {
            let lent = self.shared.splices.copy("format_lent", origin);
            quote!(#private::#lent(#rest))
        } else {
            let length =
                |piece: &CallPiece| if let CallPiece::Text(text) = piece { text.len() } else { ROOM_FOR_A_VALUE };
            // Under `rsxc dev`, nothing but a gap may depend on the text.
            let capacity: usize = if self.shared.gaps.is_some() { 0 } else { call.pieces.iter().map(length).sum() };
            let string = self.shared.splices.copy("format_string", origin);
            quote!(#private::#string(#capacity, #rest))
        };
        // The arguments' temporaries, such as a lock's guard, must end before the component starts.
        if call.arguments.iter().any(|argument| self.code.rust[*argument].iter().any(|token| token.is_open())) {
            let variable = self.shared.names.lower("t");
            text = quote!(#private::same({ let #variable = #text; #private::same(#variable) }));
        }
        if is_borrowed {
            let get = self.shared.splices.copy("get", origin);
            text.append(quote!(.#get()));
        }
        Some(movable_expression(text))
    }

    /// The call, and whether it follows a `&`.
    fn call(&self, expr: &Expr) -> Option<(FormatCall<'t>, bool)> {
        let calls = &self.shared.analysis.format_calls;
        match &expr.kind {
            ExprKind::Prefix(inner)
                if inner.tokens.start == expr.tokens.start + 1 && self.code.rust.text(expr.tokens.start) == "&" =>
            {
                Some((calls.plain(self.code, inner)?, true))
            }
            _ => Some((calls.plain(self.code, expr)?, false)),
        }
    }

    /// As in `format!`, all the arguments are evaluated and borrowed before anything is written.
    fn arguments_and_closure(&mut self, call: &FormatCall<'t>, escaping: Escaping) -> Tokens {
        let mut arguments = Tokens::new();
        for &argument in &call.arguments {
            let value = self.borrowed(argument);
            arguments.append(quote!(#value,));
        }
        let with_gaps = self.shared.gaps.is_some();
        let mut pieces = Tokens::separated(
            dev::around_values(&call.pieces, with_gaps).map(|piece| self.piece(call, piece, escaping)),
            "&&",
        );
        if pieces.is_empty() {
            pieces = quote!(true);
        }
        let (out, given) = (self.shared.names.lower("p"), self.shared.names.lower("a"));
        quote!((#arguments), |#out, #given| #pieces)
    }

    fn piece(&mut self, call: &FormatCall<'t>, piece: &CallPiece, escaping: Escaping) -> Tokens {
        let out = self.shared.names.lower("p");
        let (argument, spec) = match piece {
            CallPiece::Value(argument, spec) => (argument, spec),
            CallPiece::Text(text) => {
                let text = if escaping == Escaping::None { text.into() } else { rsx_html::escape(text) };
                let text = self.shared.string(&text);
                return quote!(#out.text(#text));
            }
        };
        let value = match argument {
            Argument::Given(index) => {
                let origin = self.code.rust.span(call.arguments[*index]);
                let given = text_of(self.shared.names.lower_text(("a.", *index)));
                Tokens::from(self.shared.splices.copy(given, origin))
            }
            Argument::Captured(name, span) => self.captured(name, *span),
        };
        match CallSpec::new(spec) {
            CallSpec::Plain => quote!(#out.value(#value)),
            CallSpec::Places(places) => {
                quote!(#out.precise(#value, #places))
            }
            CallSpec::Padded(width) => {
                quote!(#out.padded(#value, #width))
            }
            CallSpec::Other => {
                let template = format!("{{:{spec}}}");
                quote!(#out.any(::core::format_args!(#template, #value)))
            }
        }
    }
}
