//! A function component becomes two functions. The one with its name is an ordinary function that makes a buffer;
//! the other has its body, and writes into the buffer of whoever calls it.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::builder::Builder;
use super::prop::Prop;
use super::{Item, attribute_name, words};
use crate::emit::{Emitter, Mode, braced};
use crate::rust::span_of;

const LINTS: [&str; 5] = ["allow", "expect", "warn", "deny", "forbid"];

/// The attributes that mean something for the body too.
const OF_THE_BODY: [&str; 5] = ["cfg", "cfg_attr", "inline", "cold", "track_caller"];

/// The attributes that change nothing about a call.
const INERT: [&str; 6] = ["component", "doc", "must_use", "deprecated", "rustfmt", "clippy"];

const ALLOW_ON_MARKER: &str = "#[allow(dead_code, missing_debug_implementations, missing_copy_implementations, \
    unreachable_pub, clippy::all, clippy::pedantic)]";

impl<'a> Emitter<'_, 'a> {
    pub(super) fn function(&mut self, item: &Item<'_, 'a>) -> TokenStream {
        let letters: String = item.name.as_str().chars().filter(char::is_ascii_alphanumeric).collect();
        let number = self.next_number();
        let writer = self.name(&format!("{}_{number}", letters.to_ascii_lowercase()));
        let mut code = self.ordinary_function(item, &writer);
        code.extend(self.function_builder(item, &writer));
        code.extend(self.writing_function(item, &writer));
        code
    }

    fn ordinary_function(&mut self, item: &Item<'_, 'a>, writer: &Ident) -> TokenStream {
        let attributes = self.own_attributes(item);
        let (lead, visibility) = self.lead_and_code(item.visibility);
        let (keyword, name) =
            (self.code(std::slice::from_ref(item.keyword)), self.code(std::slice::from_ref(item.name)));
        let parameters = self.copied(item.parameters);
        let names: Vec<_> = item.props.iter().map(|prop| self.blamed(prop.name.as_str(), prop.name.span())).collect();
        let types: Vec<_> = item
            .props
            .iter()
            .map(|prop| self.blamed(words::join(&prop.type_words), span_of(prop.type_tokens)))
            .collect();
        let return_type =
            if item.return_type.is_empty() { quote!(-> ::rsx::Html) } else { self.copied(item.return_type).into() };
        let (bounds, arguments) = (self.copied(item.bounds), self.blamed(item.generics.names(false), item.name.span()));
        let (private, root, html, start) = (&self.private, self.name("root"), self.name("html"), self.start_buffer());
        quote! {
            #attributes #lead #[allow(non_snake_case, clippy::used_underscore_binding)]
            #visibility #keyword #name #parameters(#(#names: #types),*) #return_type #bounds {
                #start
                let #html = #writer::<#arguments>(#root.buffer(), #(#names),*);
                #private::finish_with(#root, #html)
            }
        }
    }

    fn writing_function(&mut self, item: &Item<'_, 'a>, writer: &Ident) -> TokenStream {
        let mut code = self.writing_signature(item, writer);
        let body = item.body.group().map(|body| self.block(&body.inner, Mode::Return));
        code.extend([braced(body.unwrap_or_default())]);
        code
    }

    fn writing_signature(&mut self, item: &Item<'_, 'a>, writer: &Ident) -> TokenStream {
        let attributes = self.copied_attributes(item, &[LINTS, OF_THE_BODY].concat());
        // The buffer is not the user's argument; the ordinary function gets the warning if they have too many.
        let allow = (item.props.len() > 3)
            .then(|| quote!(#[allow(clippy::too_many_arguments, clippy::fn_params_excessive_bools)]));
        // clippy obeys this only on the whole function.
        let by_value =
            item.props.iter().any(Prop::is_given_by_value).then(|| quote!(#[allow(clippy::needless_pass_by_value)]));
        let (writer, parameters) = (self.blamed(writer.to_string(), item.name.span()), self.code(item.parameters));
        let before_props = item.arguments.map(|list| self.own(list.lead));
        let props = item.arguments.map(|list| self.own_props(item, list));
        let return_type =
            if item.return_type.is_empty() { quote!(-> ::rsx::Html) } else { self.code(item.return_type) };
        let (bounds, before_body, out) = (self.code(item.bounds), self.own(item.body.lead), &self.out);
        quote!(#attributes #allow #by_value fn #writer #parameters #before_props(#out: &mut ::rsx::Buffer, #props) #return_type #bounds #before_body)
    }

    /// The type of the same name, so that one `use` imports both, and the builder that it starts.
    fn function_builder(&mut self, item: &Item<'_, 'a>, writer: &Ident) -> TokenStream {
        let builder = Builder::new(self, item);
        let name = self.blamed(item.name.as_str(), item.name.span());
        let arguments = self.blamed(item.generics.names(false), item.name.span());
        let (values, variables) = self.prop_values(&builder, None);
        let (private, out, mark, html) = (self.private.clone(), self.out.clone(), self.name("mark"), self.name("html"));
        let (direct, ordinary) =
            (quote!(#writer::<#arguments>(#out, #(#variables),*)), quote!(#name::<#arguments>(#(#variables),*)));
        // An attribute macro wraps the ordinary function, so tags must go through that. Otherwise it is only named,
        // which keeps it from counting as dead code.
        let is_known = |name: &str| [&LINTS[..], &OF_THE_BODY, &INERT].concat().contains(&name);
        let is_wrapped = !item.attributes.chunks(2).all(|attribute| is_known(attribute_name(attribute)));
        let call = if is_wrapped { ordinary } else { quote!(if false { #ordinary } else { #direct }) };
        let (parameters, types, bounds) = self.build_signature(&builder);
        // The rest of the builder is allowed to be dead code, and so counts as used. These two must not, or an unused
        // component would get no warning. Both return the props' types, which implies the bounds that those need.
        let methods = quote! {
            #[doc(hidden)] #[warn(dead_code)]
            pub fn __rsx_write<#parameters>(self, #out: &mut ::rsx::Buffer) -> #private::Done<(#types)> where #bounds {
                #values
                let #mark = #private::mark(#out);
                let #html = #call;
                #private::settle(#out, #mark, #html);
                #private::Done::new()
            }
            #private::build_method! { [#parameters] (#types) [#bounds] }
        };
        let own_type = quote!(#name<#arguments>);
        let mut code = self.marker_type(item);
        code.extend(self.builder_items(&builder, &own_type, &methods, &TokenStream::new()));
        code
    }

    fn marker_type(&mut self, item: &Item<'_, 'a>) -> TokenStream {
        let (attributes, visibility) =
            (self.copied_attributes(item, &["cfg", "deprecated"]), self.copied(item.visibility));
        let name = self.blamed(item.name.as_str(), item.name.span());
        let (parameters, uses) =
            (self.blamed(item.generics.unbounded(false), item.name.span()), item.generics.uses(false));
        let field = (!uses.is_empty()).then(|| {
            let uses = self.blamed(uses, item.name.span());
            quote!(marker: ::core::marker::PhantomData<fn() -> (#uses)>)
        });
        let docs =
            format!("The tag `<{0}>`, whose props are the parameters of the function `{0}`.", item.name.as_str());
        let allow = self.splices.fixed(ALLOW_ON_MARKER);
        quote! {
            #attributes #[doc = #docs]
            #allow
            #visibility struct #name<#parameters> { #field }
        }
    }
}
