//! The parts of the method that ends a builder.

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::quote;

use super::{Builder, gained};
use crate::emit::Emitter;
use crate::rust::span_of;

impl<'a> Emitter<'_, 'a> {
    /// For the method that ends the builder: its generic parameters, the props' types, and its bounds.
    pub(in crate::item) fn build_signature(
        &mut self,
        builder: &Builder<'_, '_, 'a>,
    ) -> (TokenTree, TokenStream, TokenStream) {
        let parameters = self.blamed(
            gained(builder.fields.iter().map(|field| &field.named)),
            builder.item.name.span(),
        );
        let (mut types, mut bounds) = (TokenStream::new(), TokenStream::new());
        for field in &builder.fields {
            let full_type = self.blamed(field.full_type(), span_of(field.prop.type_tokens));
            let (private, state, required) = (
                &self.private,
                &field.state,
                field
                    .prop
                    .is_required()
                    .then_some(&field.helper)
                    .into_iter(),
            );
            types.extend(quote!(#full_type,));
            bounds.extend(quote!(#state: #private::Prop<#full_type> #(+ #required)*,));
        }
        (parameters, types, bounds)
    }

    /// Statements that take each prop's value out of the builder, and the variables that they put them in.
    pub(in crate::item) fn prop_values(
        &mut self,
        builder: &Builder<'_, '_, 'a>,
    ) -> (TokenStream, Vec<Ident>) {
        let variables: Vec<Ident> = (0..builder.fields.len())
            .map(|index| self.name(&format!("p{index}")))
            .collect();
        let mut code = TokenStream::new();
        for (index, (field, variable)) in builder.fields.iter().zip(&variables).enumerate() {
            let (private, position) = (self.private.clone(), Literal::usize_unsuffixed(index + 1));
            code.extend(match field.prop.default {
                Some(default) => {
                    let (full_type, default) = (self.blamed(field.full_type(), span_of(field.prop.type_tokens)), self.all(default));
                    quote!(let #variable: #full_type = match self.#position.given() { ::core::option::Option::Some(#variable) => #variable, _ => #default };)
                }
                None if field.prop.is_required() => quote!(let #variable = #private::required(self.#position.given());),
                None => {
                    let or_default = self.blamed("unwrap_or_default", span_of(field.prop.type_tokens));
                    quote!(let #variable = self.#position.given().#or_default();)
                }
            });
        }
        (code, variables)
    }
}
