//! How a builder checks that a tag has filled its required slots.

use proc_macro2::TokenStream;
use quote::quote;
use rsx_analysis::names::{slot_method, slot_tag};

use super::{Builder, Field};
use crate::names::slot_number;
use crate::splice::Splices;

const NOTE: &str = "a required slot must be filled on every path: a loop or an `if` with no `else` is not enough";

impl<'t> Builder<'t> {
    /// The method that takes a tag's list of filled slots. Only a builder with a required slot has its own.
    pub(super) fn filled_method(&self, splices: &mut Splices<'t>) -> TokenStream {
        let is_required = |field: &Field<'t>| field.prop.required_slot().is_some();
        let required = Vec::from_iter(self.fields.iter().filter(|field| is_required(field)));
        if required.is_empty() {
            return TokenStream::new();
        }
        let private = &self.names.private;
        let list = self.names.upper("List");
        let paths = Vec::from_iter((0..required.len()).map(|index| self.names.upper(&format!("Path{index}"))));
        let states = required.iter().map(|field| &field.state);
        let helpers = required.iter().map(|field| &field.helper);
        let state = |field: &Field<'t>| {
            [field.state_name.as_str(), if is_required(field) { "::Filled" } else { "" }].concat().into()
        };
        let result_type = self.own_type("()", state, splices);
        let value = |field: &Field<'t>| {
            [field.place.as_str(), if is_required(field) { ".into_filled()" } else { "" }].concat().into()
        };
        let result = self.value(value, splices);
        quote! {
            #[doc(hidden)]
            fn __rsx_filled[<#list, #(#paths),*>(self, _: #list) -> (#result_type)
                where #(#states: #private::IntoFilled + #helpers<(#list, #paths)>),*] { #result }
        }
    }

    /// Only a filled slot has this trait, which words the error for a tag that leaves the slot out.
    pub(super) fn required_slot_trait(&self, field: &Field<'t>, slot: &str, splices: &mut Splices<'t>) -> TokenStream {
        let private = &self.names.private;
        let helper = &field.helper;
        let number = splices.copy(slot_number(&slot_method(slot)), field.prop.name_span());
        let message = format!("`<{}>` needs the slot `<{}>`", self.component.name(), slot_tag(slot));
        let label = format!("`<{}>` is missing", slot_tag(slot));
        let mut wording = TokenStream::new();
        let mut hidden = TokenStream::new();
        if !self.lacks_prelude {
            wording = quote!(#[diagnostic::on_unimplemented(message = #message, label = #label, note = #NOTE)]);
            hidden = quote!(#[diagnostic::do_not_recommend]);
        }
        let [value, list, path] = ["T", "List", "Path"].map(|name| self.names.upper(name));
        quote! {
            #wording pub trait #helper<#list = ()> {}
            #hidden impl<#value> #helper for #private::RequiredSlot<#value, true> {}
            #hidden impl<#value: #private::FilledBy<#number, #list, #path>, #list, #path> #helper<(#list, #path)> for #value {}
        }
    }
}
