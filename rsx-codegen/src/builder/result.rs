//! The type of a component's call, as its builder must spell it.

use rsx_analysis::Returns;
use rsx_parser::rust::TokenKind;

use super::Builder;
use super::types::{NamedType, with_lifetime};
use crate::mapped_text::{MappedText, each, mapped, text_of};
use crate::words;

impl Builder<'_> {
    pub(super) fn result_type(&self) -> MappedText {
        let component = self.component;
        let mut result = if component.returns() == Returns::Html { "::rsx::Html".to_owned() } else { self.returned() };
        if component.is_async() {
            result = format!("impl {} + ::core::future::Future<Output = {result}>", self.captures());
        }
        MappedText::of(mapped(result, component.rust().span(component.return_type()).or(component.name_span())))
    }

    /// The return type, with nothing elided.
    fn returned(&self) -> String {
        let rust = self.component.rust();
        let range = self.component.return_type();
        let lifetime = self.elided_lifetime();
        // rustc prints the bounds of an `impl Trait` as they are written, so those must read as the user's.
        if !self.component.is_async() && !rust[range].iter().any(|token| token.is("impl")) {
            let text = words::text(rust, range);
            return lifetime.map_or(text.clone(), |lifetime| with_lifetime(&text, lifetime));
        }
        let lifetime = lifetime.unwrap_or("'static");
        let opaque = format!("impl {} +", self.captures());
        let mut named = Vec::new();
        let mut tokens = rust[range].iter().peekable();
        while let Some(token) = tokens.next() {
            let next = tokens.peek();
            match words::word(token) {
                "impl" => named.push(opaque.as_str()),
                "'_" => named.push(lifetime),
                "&" if next.is_some_and(|next| next.kind != TokenKind::Lifetime) => named.extend(["&", lifetime]),
                // The function's own list lacks the builder's parameters. A `+` may end the bounds.
                "use" => {
                    if tokens.position(|token| token.is(">")) == Some(1) {
                        named.push("'static +");
                    }
                    tokens.next_if(|token| token.is("+"));
                }
                word => named.push(word),
            }
        }
        words::join(named)
    }

    /// What an elided lifetime in the return type stands for. If there is one, the props have only one lifetime.
    fn elided_lifetime(&self) -> Option<&str> {
        let types = self.fields.iter().map(|field| &field.named);
        let shown = types.clone().find_map(NamedType::shown_lifetime);
        shown.or(self.generics.lifetimes().next()).or(types.flat_map(NamedType::lifetimes).next())
    }

    /// The bound that makes an `impl Trait` borrow all the props in every edition, and never the buffer.
    fn captures(&self) -> String {
        let types = self.fields.iter().map(|field| &field.named);
        let lifetimes = self.generics.lifetimes().chain(types.clone().flat_map(NamedType::lifetimes));
        let lifetimes = each(lifetimes.map(|lifetime| (lifetime, ", ")));
        let gained = each(types.flat_map(NamedType::parameters).map(|parameter| (parameter, ", ")));
        let tuples = each(self.tuples().map(|tuple| (self.tuple_type(tuple.index), ", ")));
        text_of(("use<", lifetimes, self.generics.without_lifetimes().names(), tuples, gained, ">"))
    }
}
