//! A builder's setters, and the traits that say what each takes and which are required.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rsx_analysis::names::slot_method;

use super::types::NamedType;
use super::{Builder, Field};
use crate::splice::Splices;
use crate::{PieceKind, words};

impl<'t> Builder<'t> {
    /// All the methods between `builder` and the one that ends it, as entries of the runtime's macro `methods!`.
    pub(super) fn setters(&self, splices: &mut Splices<'t>) -> TokenStream {
        let mut code = TokenStream::new();
        for index in 0..self.fields.len() {
            code.extend(self.setter(index, splices));
            code.extend(self.slot_method(index, splices));
        }
        code.extend(self.tag_methods(splices));
        code.extend(self.filled_method(splices));
        code
    }

    fn setter(&self, index: usize, splices: &mut Splices<'t>) -> TokenStream {
        let field = &self.fields[index];
        let prop = field.prop;
        let private = &self.names.private;
        let value = self.names.lower("value");
        let name = splices.copy(prop.name(), PieceKind::Setter.at(prop.name_span()).of(self.component.name_span()));
        let parameters = splices.copy(NamedType::gained([&field.named].into_iter()), prop.type_span());
        let own_type = splices.copy(field.named.text.clone(), prop.type_span());
        let given_type = self.names.upper("Given");
        let lends = prop.is_optional_str(self.component.rust());
        let (taken, stored) = match self.option_trait(field) {
            Some(_) if lends => (quote!(#given_type), format!("({value}.into_option(),)")),
            Some(option) => (quote!(impl #option<#own_type>), format!("({value}.into_option(),)")),
            None if prop.required_slot().is_some() => {
                (quote!(#own_type), format!("::rsx::__::RequiredSlot::new({value})"))
            }
            None => (quote!(#own_type), format!("({value},)")),
        };
        let is_set = |other: &Field<'t>| std::ptr::eq(other, field);
        let result_type = self.own_type(
            "()",
            |other| if is_set(other) { field.set_state().into() } else { other.any_state() },
            splices,
        );
        let result = self.value(|other| if is_set(other) { &stored } else { &other.place }.into(), splices);
        let mut parameters = quote!(#parameters);
        let where_clause = match &self.quoting {
            Some(quoting) if lends => {
                parameters.extend(quote!(#given_type: #private::OptionProp<#own_type>));
                quote!(where #quoting: #private::Lends<#given_type>)
            }
            Some(quoting) if field.named.is_type_parameter => quote!(where #quoting: #private::Settles<#own_type>),
            _ => TokenStream::new(),
        };
        let declared_type = words::text(self.component.rust(), prop.field.declared_type);
        let docs = format!("`{}: {declared_type}`\n\n{}", prop.plain_name(), prop.docs());
        // In parentheses the result is one token to the macro, which matches them one by one.
        quote!(#[doc = #docs] fn #name[<#parameters>(self, #value: #taken) -> (#result_type) #where_clause] { #result })
    }

    fn slot_method(&self, index: usize, splices: &mut Splices<'t>) -> Option<TokenStream> {
        let Field { prop, state, .. } = &self.fields[index];
        let origin = PieceKind::Setter.at(prop.name_span()).of(self.component.name_span());
        let name = splices.copy(slot_method(prop.slot?), origin);
        let position = Literal::usize_unsuffixed(index + 1);
        Some(quote!(#[doc(hidden)] fn #name[(&mut self) -> &mut #state] { &mut self.#position }))
    }

    /// Methods that tags call on every builder, and that this one answers in its own way.
    fn tag_methods(&self, splices: &mut Splices<'t>) -> TokenStream {
        let private = &self.names.private;
        let mut code = TokenStream::new();
        if self.quoting.is_some() {
            let value = self.value(|field| field.place.as_str().into(), splices);
            let state = self.names.upper("State");
            let formatted = self.own_type(&state.to_string(), Field::any_state, splices);
            code.extend(
                quote!(#[doc(hidden)] fn __rsx_formatted[<#state>(self, _: #state) -> (#formatted)] { #value }),
            );
            if self.fields.iter().any(|field| field.named.is_type_parameter) {
                let quoted = self.own_type("::rsx::__::Quoted", Field::any_state, splices);
                code.extend(quote!(#[doc(hidden)] fn __rsx_quoted[(self) -> #quoted] { #value }));
            }
        }
        if self.fields.iter().any(|field| field.prop.takes_plain_children()) {
            code.extend(quote! {
                #[doc(hidden)] fn __rsx_as[(self) -> #private::Refused where Self: #private::PassesValue] { #private::Refused }
            });
        }
        code
    }

    /// The trait of what an `Option` prop takes.
    fn option_trait(&self, field: &Field<'t>) -> Option<TokenStream> {
        let private = &self.names.private;
        let helper = &field.helper;
        field.prop.optional_type()?;
        Some(match &field.named.bounds {
            Some(bounds) if bounds.stand_alone => quote!(#helper),
            Some(_) => quote!(#private::ExactOption),
            None => quote!(#private::OptionProp),
        })
    }

    pub(super) fn helper_traits(&self, splices: &mut Splices<'t>) -> TokenStream {
        let mut code = TokenStream::new();
        for field in &self.fields {
            if let Some(slot) = field.prop.required_slot() {
                code.extend(self.required_slot_trait(field, slot, splices));
            } else if field.prop.is_required() {
                code.extend(self.required_trait(field));
            } else if let (Some(bounds), Some(_)) = (&field.named.bounds, field.prop.optional_type())
                && bounds.stand_alone
            {
                let bounds = splices.copy(bounds.text.clone(), field.prop.type_span());
                code.extend(self.bounded_option_trait(field, &bounds.into()));
            }
        }
        code
    }

    /// Only a set state has this trait, which words the error for a tag that leaves the prop out.
    fn required_trait(&self, field: &Field<'t>) -> TokenStream {
        let helper = &field.helper;
        let value = self.names.upper("T");
        if self.lacks_prelude {
            return quote!(pub trait #helper {} impl<#value> #helper for (#value,) {});
        }
        let message = format!("`<{}>` needs the prop `{}`", self.component.name(), field.prop.plain_name());
        let label = format!("`{}` is missing", field.prop.plain_name());
        quote! {
            #[diagnostic::on_unimplemented(message = #message, label = #label)] pub trait #helper {}
            #[diagnostic::do_not_recommend] impl<#value> #helper for (#value,) {}
        }
    }

    /// The bounds of a generic `Option<T>` tell whether an `Option<u8>` is the `T` or the `Option<T>`.
    fn bounded_option_trait(&self, field: &Field<'t>, bounds: &TokenStream) -> TokenStream {
        let helper = &field.helper;
        let value = self.names.upper("T");
        let option = quote!(::core::option::Option<#value>);
        quote! {
            pub trait #helper<#value> { fn into_option(self) -> #option; }
            impl<#value: #bounds> #helper<#value> for #value { fn into_option(self) -> #option { ::core::option::Option::Some(self) } }
            impl<#value: #bounds> #helper<#value> for #option { fn into_option(self) -> #option { self } }
        }
    }
}
