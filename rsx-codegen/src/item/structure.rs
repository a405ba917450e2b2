//! A struct component stays as it is, and its builder makes a value of it.

use proc_macro2::TokenStream;
use quote::{TokenStreamExt, quote};

use super::Item;
use super::builder::Builder;
use crate::emit::{Emitter, braced};

impl<'a> Emitter<'_, 'a> {
    pub(super) fn structure(&mut self, item: &Item<'_, 'a>) -> TokenStream {
        let mut code = self.own_attributes(item);
        for tokens in [
            item.visibility,
            std::slice::from_ref(item.keyword),
            std::slice::from_ref(item.name),
            item.parameters,
            item.bounds,
        ] {
            code.extend(self.code(tokens));
        }
        if item.body.is_block() {
            code.append(self.own(item.body.lead));
            code.append(braced(self.own_props(item, item.body)));
        } else {
            code.extend(self.code(std::slice::from_ref(item.body)));
        }
        code.extend(self.structure_builder(item));
        code
    }

    fn structure_builder(&mut self, item: &Item<'_, 'a>) -> TokenStream {
        let builder = Builder::new(self, item);
        let span = item.name.span();
        let (name, arguments) = (self.blamed(item.name.as_str(), span), self.blamed(item.generics.names(true), span));
        let own_type = quote!(#name<#arguments>);
        let (values, variables) = self.prop_values(&builder, Some(&own_type));
        let fields: Vec<_> = item.props.iter().map(|prop| self.blamed(prop.name.as_str(), prop.name.span())).collect();
        let (_, _, bounds) = self.build_signature(&builder);
        let methods =
            quote!(pub fn build(self) -> #own_type where #bounds { #values #name { #(#fields: #variables),* } });

        let (parameters, bounds) =
            (self.blamed(item.generics.with_bounds(), span), self.blamed(item.generics.bounds.clone(), span));
        let (private, empty) = (self.private.clone(), self.empty_builder_type(&builder));
        let defaults = self.default_functions(&builder);
        let more = quote! {
            impl<#parameters> #own_type #bounds { #defaults }
            impl<#parameters> #private::SlotItem for #own_type #bounds {
                type Builder = #empty;
                fn new_builder() -> Self::Builder { Self::builder() }
            }
        };
        self.builder_items(&builder, &own_type, &methods, &more)
    }
}
