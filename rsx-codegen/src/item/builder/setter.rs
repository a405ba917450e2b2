//! A builder's setters, and the traits that say what each takes and which are required.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{Builder, Field, gained};
use crate::emit::Emitter;
use crate::item::{Item, words};
use crate::rust::span_of;

impl<'a> Emitter<'_, 'a> {
    pub(super) fn setter(&mut self, builder: &Builder<'_, '_, 'a>, index: usize) -> TokenStream {
        let (field, private) = (&builder.fields[index], self.private.clone());
        let (prop, type_span, value) = (field.prop, span_of(field.prop.type_tokens), self.name("value"));
        let (name, parameters) = (
            self.blamed(prop.name.as_str(), prop.name.span()),
            self.blamed(gained([&field.named].into_iter()), type_span),
        );
        let own_type = self.blamed(field.named.text.clone(), type_span);
        let (taken, stored) = match self.option_trait(builder.item, field) {
            Some(option) => (quote!(impl #option<#own_type>), format!("({value}.into_option(),)")),
            None => (quote!(#own_type), format!("({value},)")),
        };
        let set = self.builder_type(builder, "()", |other| {
            if other.state == field.state { format!("({},)", field.full_type()) } else { other.state.to_string() }
        });
        let result =
            self.builder_value(
                builder,
                |other| {
                    if other == index { stored.clone() } else { format!("self.{}", other + 1) }
                },
            );
        let settles = builder
            .quoting
            .as_ref()
            .filter(|_| field.is_type_parameter(builder.item))
            .map(|quoting| quote!(where #quoting: #private::Settles<#own_type>));
        let docs = format!("`{}: {}`\n\n{}", prop.plain_name(), words::join(&prop.type_words), prop.docs());
        let mut code =
            quote!(#[doc = #docs] pub fn #name<#parameters>(self, #value: #taken) -> #set #settles { #result });
        if let Some(slot) = &prop.slot {
            let (slot, state, position) =
                (self.blamed(slot.clone(), prop.name.span()), &field.state, Literal::usize_unsuffixed(index + 1));
            code.extend(quote!(#[doc(hidden)] pub fn #slot(&mut self) -> &mut #state { &mut self.#position }));
        }
        code
    }

    /// The trait of what an `Option` prop takes.
    fn option_trait(&self, item: &Item<'_, 'a>, field: &Field<'_, '_, 'a>) -> Option<TokenStream> {
        let (private, helper) = (&self.private, &field.helper);
        field.prop.optional_type()?;
        Some(match field.own_bounds(item) {
            Some(bounds) if self.stands_alone(item, &bounds) => quote!(#helper),
            Some(_) => quote!(#private::ExactOption),
            None => quote!(#private::OptionProp),
        })
    }

    /// Whether `bounds` can be written where no other generic parameter is in scope.
    fn stands_alone(&self, item: &Item<'_, 'a>, bounds: &str) -> bool {
        let prefix = self.name("").to_string();
        let names_parameter =
            |word: &str| item.generics.find(word).is_some() || word.to_ascii_lowercase().contains(&prefix);
        !bounds.is_empty() && !rsx_lexer::lex_rust(bounds).any(|token| names_parameter(token.text(bounds)))
    }

    pub(super) fn helper_trait(&mut self, item: &Item<'_, 'a>, field: &Field<'_, '_, 'a>) -> TokenStream {
        let (helper, value) = (&field.helper, self.upper_name("T"));
        if field.prop.is_required() {
            if self.lacks_prelude {
                return quote!(pub trait #helper {} impl<#value> #helper for (#value,) {});
            }
            let message = format!("`<{}>` needs the prop `{}`", item.name.as_str(), field.prop.plain_name());
            let label = format!("`{}` is missing", field.prop.plain_name());
            return quote! {
                #[diagnostic::on_unimplemented(message = #message, label = #label)] pub trait #helper {}
                #[diagnostic::do_not_recommend] impl<#value> #helper for (#value,) {}
            };
        }
        // Its bounds tell whether an `Option<u8>` is the `T` or the `Option<T>`.
        let bounds = field
            .own_bounds(item)
            .filter(|bounds| field.prop.optional_type().is_some() && self.stands_alone(item, bounds));
        let Some(bounds) = bounds.map(|bounds| self.blamed(bounds, span_of(field.prop.type_tokens))) else {
            return TokenStream::new();
        };
        let option = quote!(::core::option::Option<#value>);
        quote! {
            pub trait #helper<#value> { fn into_option(self) -> #option; }
            impl<#value: #bounds> #helper<#value> for #value { fn into_option(self) -> #option { ::core::option::Option::Some(self) } }
            impl<#value: #bounds> #helper<#value> for #option { fn into_option(self) -> #option { self } }
        }
    }

    /// Methods that tags call on every builder, and that this one answers in its own way.
    pub(super) fn checks(&mut self, builder: &Builder<'_, '_, 'a>) -> TokenStream {
        let private = self.private.clone();
        let mut code = TokenStream::new();
        if builder.quoting.is_some() {
            let quoted = self.builder_type(builder, "::rsx::__private::Quoted", |field| field.state.to_string());
            let value = self.builder_value(builder, |index| format!("self.{}", index + 1));
            code.extend(quote!(#[doc(hidden)] pub fn __rsx_quoted(self) -> #quoted { #value }));
        }
        if builder.fields.iter().any(|field| field.prop.takes_plain_children()) {
            code.extend(quote!(#[doc(hidden)] pub fn __rsx_as(self) -> #private::Refused where Self: #private::PassesValue { #private::Refused }));
        }
        code
    }
}
