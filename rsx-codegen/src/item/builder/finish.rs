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
        let parameters = self.blamed(gained(builder.fields.iter().map(|field| &field.named)), builder.item.name.span());
        let (mut types, mut bounds) = (TokenStream::new(), TokenStream::new());
        for field in &builder.fields {
            let full_type = self.blamed(field.full_type(), span_of(field.prop.type_tokens));
            let (private, state, required) =
                (&self.private, &field.state, field.prop.is_required().then_some(&field.helper).into_iter());
            types.extend(quote!(#full_type,));
            bounds.extend(quote!(#state: #private::Prop<#full_type> #(+ #required)*,));
        }
        (parameters, types, bounds)
    }

    /// A struct's defaults as functions of its own, in which `Self` is the struct and not the builder.
    pub(in crate::item) fn default_functions(&mut self, builder: &Builder<'_, '_, 'a>) -> TokenStream {
        let mut code = TokenStream::new();
        for (index, field) in builder.fields.iter().enumerate() {
            let Some(default) = field.prop.default else {
                continue;
            };
            let full_type = self.blamed(field.full_type(), span_of(field.prop.type_tokens));
            let (function, default) = (self.default_function(index), self.all(default));
            code.extend(quote!(#[inline] fn #function() -> #full_type { #default }));
        }
        code
    }

    fn default_function(&self, index: usize) -> Ident {
        self.name(&format!("default{index}"))
    }

    /// Statements that take each prop's value out of the builder, and the variables that they put them in.
    /// `own_type` is the struct that has the [`default_functions`](Self::default_functions), if it is one.
    pub(in crate::item) fn prop_values(
        &mut self,
        builder: &Builder<'_, '_, 'a>,
        own_type: Option<&TokenStream>,
    ) -> (TokenStream, Vec<Ident>) {
        let variables: Vec<Ident> = (0..builder.fields.len()).map(|index| self.name(&format!("p{index}"))).collect();
        let mut code = TokenStream::new();
        for (index, (field, variable)) in builder.fields.iter().zip(&variables).enumerate() {
            let (private, position) = (self.private.clone(), Literal::usize_unsuffixed(index + 1));
            code.extend(match field.prop.default {
                Some(default) => {
                    let full_type = self.blamed(field.full_type(), span_of(field.prop.type_tokens));
                    let default = match own_type {
                        Some(own_type) => {
                            let function = self.default_function(index);
                            quote!(<#own_type>::#function())
                        }
                        None => self.all(default),
                    };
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
