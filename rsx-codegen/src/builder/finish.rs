//! How a builder ends: it calls a function component, or makes a value of a struct.

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::quote;
use rsx_analysis::Returns;

use super::types::NamedType;
use super::{ALLOW_IN_BUILDER, Builder, Ending, Items};
use crate::names::Names;
use crate::splice::Splices;
use crate::{PieceKind, words};

const ALLOW_ON_TAG_TYPE: &str = "#[allow(missing_debug_implementations, missing_copy_implementations, \
    unreachable_pub, clippy::all, clippy::pedantic)]";

const ALLOW_ON_DEFAULTS: &str = "#[allow(deprecated, clippy::all, clippy::pedantic, clippy::nursery)]";

/// What the last methods of a function's builder are made of.
struct Function {
    component_type: TokenStream,
    /// The function's type arguments.
    arguments: TokenTree,
    /// Statements that take the props out of the builder, and the call of the ordinary function that follows them.
    values: TokenStream,
    call: TokenStream,
    /// The methods' own generic parameters.
    parameters: TokenTree,
    /// The tuple of the props' types. A method names it in its result, which implies the bounds that those need.
    types: TokenStream,
    bounds: TokenStream,
}

impl<'t> Builder<'t> {
    /// The builder of a function that may return `Html`. It calls `writer`, or without one the ordinary function.
    pub(crate) fn for_function(&self, writer: Option<&Ident>, splices: &mut Splices<'t>) -> Items {
        let Names { private, out, .. } = self.names;
        let function = self.function(splices);
        let Function { values, parameters, types, bounds, .. } = &function;
        let mut call = function.call.clone();
        if let Some(writer) = writer {
            let (arguments, variables) = (&function.arguments, self.variables());
            // The ordinary function is still named, which keeps it from counting as dead code.
            call = quote!(if false { #call } else { #writer::<#arguments>(#out, #(#variables),*) });
        }
        let mark = self.names.lower("mark");
        let html = self.names.lower("html");
        let (signature, end, last_entry) = if self.component.returns() == Returns::Html {
            let end = quote!(#private::settle(#out, #mark, #html); #private::Done::new());
            (quote!(#private::Done<#types> where #bounds), end, quote!(build [#parameters] #types [#bounds]))
        } else {
            let result = self.result_type(splices);
            let written = quote!(<#result as #private::Returnable>::Written);
            let settled = quote!(#private::Returnable::settle(#html, #out, #mark));
            let (signature, end) = self.given(&function, &written, &settled);
            (signature, end, self.build_entry(&function, &result))
        };
        let method = quote! {
            #[doc(hidden)]
            pub fn __rsx_write<#parameters>(self, #out: &mut ::rsx::Buffer) -> #signature {
                #values
                let #mark = #private::mark(#out);
                let #html = #call;
                #end
            }
        };
        self.function_items(function.component_type, method, last_entry, splices)
    }

    /// The builder of a function whose result, such as a future, is the value of its tag.
    pub(crate) fn for_call(&self, splices: &mut Splices<'t>) -> Items {
        let private = &self.names.private;
        let function = self.function(splices);
        let Function { call, values, parameters, .. } = &function;
        let result = self.result_type(splices);
        let (signature, end) =
            self.given(&function, &quote!(#private::Called<#result>), &quote!(#private::Called(#call)));
        let method = quote! {
            #[doc(hidden)]
            pub fn __rsx_write<#parameters>(self, _: &mut ::rsx::Buffer) -> #signature { #values #end }
        };
        let last_entry = self.build_entry(&function, &result);
        self.function_items(function.component_type, method, last_entry, splices)
    }

    /// A `build` that gives plain Rust the function's own result.
    fn build_entry(&self, function: &Function, result: &TokenTree) -> TokenStream {
        let Function { call, values, parameters, .. } = function;
        let (signature, end) = self.given(function, &quote!(#result), call);
        quote!(#[doc = "Calls the component."] fn build[<#parameters>(self) -> #signature] { #values #end })
    }

    /// The return type and the bounds of a last method that gives `value`, of the type `result`, and then its tail.
    fn given(&self, function: &Function, result: &TokenStream, value: &TokenStream) -> (TokenStream, TokenStream) {
        let private = &self.names.private;
        let Function { types, bounds, .. } = function;
        let signature = quote!(#private::Given<Self, #types, #result> where Self: #private::Gives<#types>, #bounds);
        (signature, quote!(<Self as #private::Gives<#types>>::give(#value)))
    }

    fn function(&self, splices: &mut Splices<'t>) -> Function {
        let name = self.at_name(self.component.name(), splices);
        let arguments = self.at_name(self.generics.without_lifetimes().names(), splices);
        let variables = self.variables();
        let component_type = quote!(#name<#arguments>);
        let types =
            Vec::from_iter(self.fields.iter().map(|field| splices.copy(field.full_type(), field.prop.type_span())));
        Function {
            call: quote!(#name::<#arguments>(#(#variables),*)),
            values: self.take_values(&variables, &component_type, splices),
            parameters: self.at_name(NamedType::gained(self.fields.iter().map(|field| &field.named)), splices),
            types: quote!((#(#types,)*)),
            bounds: self.state_bounds(splices),
            component_type,
            arguments,
        }
    }

    /// A type with the function's name, so that one `use` imports both, and the builder that it starts.
    fn function_items(
        &self,
        component_type: TokenStream,
        method: TokenStream,
        last_entry: TokenStream,
        splices: &mut Splices<'t>,
    ) -> Items {
        let defaults = self.default_functions(&component_type, splices);
        let ending =
            Ending { component_type, method, last_entry, used_functions: Vec::new(), more: TokenStream::new() };
        let mut rest = self.tag_type(splices);
        rest.extend(self.items(ending, splices));
        Items { defaults, rest }
    }

    fn tag_type(&self, splices: &mut Splices<'t>) -> TokenStream {
        let component = self.component;
        let generics = self.generics.without_lifetimes();
        let attributes = words::copy_attributes(splices, component, &["cfg", "deprecated"]);
        let allow = splices.fixed(ALLOW_ON_TAG_TYPE);
        let visibility = words::copy(splices, component.rust(), component.item.visibility);
        let name = splices.copy(component.name(), PieceKind::TagType.at_name(component.name_span()));
        let parameters = self.at_name(generics.unbounded(), splices);
        let uses = generics.uses();
        let field = if uses.is_empty() {
            TokenStream::new()
        } else {
            let uses = self.at_name(uses, splices);
            quote!(marker: ::core::marker::PhantomData<fn() -> (#uses)>)
        };
        let docs = format!("The tag `<{0}>`, whose props are the parameters of the function `{0}`.", component.name());
        quote!(#attributes #[doc = #docs] #allow #visibility struct #name<#parameters> { #field })
    }

    /// A builder whose `build` makes the struct, and that a slot can start too.
    pub(crate) fn for_struct(&self, splices: &mut Splices<'t>) -> Items {
        let private = &self.names.private;
        let name = self.at_name(self.component.name(), splices);
        let arguments = self.at_name(self.generics.names(), splices);
        let own_type = quote!(#name<#arguments>);
        let variables = self.variables();
        let values = self.take_values(&variables, &own_type, splices);
        let fields =
            Vec::from_iter(self.fields.iter().map(|field| splices.copy(field.prop.name(), field.prop.name_span())));
        let bounds = self.state_bounds(splices);
        let last_entry =
            quote!(fn build[(self) -> #own_type where #bounds] { #values #name { #(#fields: #variables),* } });

        let parameters = self.at_name(self.generics.with_bounds(), splices);
        let where_clause = self.where_clause(splices);
        let empty = self.empty_type(splices);
        let defaults = self.default_functions(&own_type, splices);
        let more = quote! {
            impl<#parameters> #private::SlotItem for #own_type #where_clause {
                type Builder = #empty;
                fn new_builder() -> Self::Builder { Self::builder() }
            }
        };
        // A default counts as used even if the struct is only ever written out in full.
        let with_default = (0..self.fields.len()).filter(|&index| self.fields[index].default.is_some());
        let functions = with_default.map(|index| self.default_function(index));
        let used_functions = functions.map(|function| quote!(<#own_type>::#function)).collect();
        let ending = Ending { component_type: own_type, method: TokenStream::new(), last_entry, used_functions, more };
        Items { defaults, rest: self.items(ending, splices) }
    }

    /// The defaults as functions of the component's type. In a struct's, `Self` is then the struct and not the builder.
    fn default_functions(&self, component_type: &TokenStream, splices: &mut Splices<'t>) -> TokenStream {
        let mut functions = TokenStream::new();
        for (index, field) in self.fields.iter().enumerate() {
            if let Some(default) = &field.default {
                let function = self.default_function(index);
                let gained = splices.copy(NamedType::gained([&field.named].into_iter()), field.prop.type_span());
                let full_type = splices.copy(field.full_type(), field.prop.type_span());
                functions.extend(quote!(#[inline] fn #function<#gained>() -> #full_type { #default }));
            }
        }
        if functions.is_empty() {
            return functions;
        }
        let conditions = words::copy_attributes(splices, self.component, &["cfg"]);
        // Copies of bounds can trip many more lints, but the short list keeps the signature's line short.
        let is_generic = !self.component.item.generics.parameters.is_empty();
        let allow = splices.fixed(if is_generic { ALLOW_IN_BUILDER } else { ALLOW_ON_DEFAULTS });
        let parameters = self.at_name(self.generics.with_bounds(), splices);
        let where_clause = self.where_clause(splices);
        quote!(#conditions #allow impl<#parameters> #component_type #where_clause { #functions })
    }

    fn default_function(&self, index: usize) -> Ident {
        self.names.lower(&format!("default{index}"))
    }

    /// What the last method asks of the states: that each holds its prop's type, and that required ones are set.
    fn state_bounds(&self, splices: &mut Splices<'t>) -> TokenStream {
        let private = &self.names.private;
        let mut bounds = TokenStream::new();
        for field in &self.fields {
            let state = &field.state;
            let full_type = splices.copy(field.full_type(), field.prop.type_span());
            bounds.extend(quote!(#state: #private::Prop<#full_type>));
            let helper = &field.helper;
            bounds.extend(if field.prop.is_required() { quote!(+ #helper,) } else { quote!(,) });
        }
        bounds
    }

    fn variables(&self) -> Vec<Ident> {
        (0..self.fields.len()).map(|index| self.names.lower(&format!("p{index}"))).collect()
    }

    /// Statements that take each prop's value out of the builder.
    fn take_values(&self, variables: &[Ident], component_type: &TokenStream, splices: &mut Splices<'t>) -> TokenStream {
        let private = &self.names.private;
        let mut code = TokenStream::new();
        for (index, (field, variable)) in self.fields.iter().zip(variables).enumerate() {
            let position = Literal::usize_unsuffixed(index + 1);
            code.extend(if field.default.is_some() {
                let full_type = splices.copy(field.full_type(), field.prop.type_span());
                let function = self.default_function(index);
                let default = quote!(<#component_type>::#function());
                quote! {
                    let #variable: #full_type =
                        match self.#position.given() { ::core::option::Option::Some(#variable) => #variable, _ => #default };
                }
            } else if field.prop.is_required() {
                quote!(let #variable = #private::required(self.#position.given());)
            } else {
                let or_default = splices.copy("unwrap_or_default", field.prop.type_span());
                quote!(let #variable = self.#position.given().#or_default();)
            });
        }
        code
    }
}
