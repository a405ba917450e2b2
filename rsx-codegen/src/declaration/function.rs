//! A function component becomes two functions. The one with its name is an ordinary function that makes a buffer.
//! The other, its *writer*, has its body, and writes into the buffer of whoever calls it.

use proc_macro2::{Ident, TokenStream};
use quote::{TokenStreamExt, quote};
use rsx_analysis::DeclaredProp;
use rsx_parser::rust::{Body, TokenRange};

use super::Parts;
use crate::builder::Generics;
use crate::generate::{Tails, Target, braced, start_buffer};
use crate::{PieceKind, words};

/// The attributes that mean something for the body too.
const OF_THE_BODY: [&str; 10] =
    ["allow", "expect", "warn", "deny", "forbid", "cfg", "cfg_attr", "inline", "cold", "track_caller"];

/// The other attributes that change nothing about a call.
const INERT: [&str; 6] = ["component", "doc", "must_use", "deprecated", "rustfmt", "clippy"];

pub(super) fn generate(parts: &mut Parts<'_, '_>) -> TokenStream {
    let number = parts.shared.new_number();
    let writer = parts.shared.names.writer(parts.component.name(), number);
    let mut code = ordinary_function(parts, &writer);
    code.extend(builder(parts, &writer));
    code.extend(writer_signature(parts, &writer));
    if let Body::Block(body) = &parts.component.item.body {
        code.extend(parts.copier().lead(body.opener()));
        code.append(braced(Tails::new(parts.shared, parts.component.code, Target::Result).block(body)));
    }
    code
}

fn ordinary_function(parts: &mut Parts<'_, '_>, writer: &Ident) -> TokenStream {
    let component = parts.component;
    let item = component.item;
    let rust = component.rust();
    let names = parts.shared.names;
    let attributes = parts.attributes();
    let lead = if item.visibility.is_empty() { TokenStream::new() } else { parts.copier().lead(item.visibility.start) };
    let mut head = parts.copier().without_lead(item.visibility);
    head.extend(parts.copier().range(TokenRange::new(item.keyword, component.name_index + 1)));

    let splices = &mut parts.shared.splices;
    let generics = words::copy(splices, rust, item.generics.tokens);
    let props = Vec::from_iter(component.props.iter().map(|prop| splices.copy(prop.name(), prop.name_span())));
    let types = Vec::from_iter(component.props.iter().map(|prop| words::copy(splices, rust, prop.field.declared_type)));
    let return_type = if item.return_type.is_empty() {
        quote!(-> ::rsx::Html)
    } else {
        words::copy(splices, rust, item.return_type).into()
    };
    let where_clause = words::copy(splices, rust, item.where_clause);
    let arguments = splices.copy(Generics::of(component).without_lifetimes().names(), component.name_span());

    let private = &names.private;
    let root = names.lower("root");
    let html = names.lower("html");
    let start = start_buffer(names);
    quote! {
        #attributes #lead #[allow(non_snake_case, clippy::used_underscore_binding)]
        #head #generics(#(#props: #types),*) #return_type #where_clause {
            #start
            let #html = #writer::<#arguments>(#root.buffer(), #(#props),*);
            #private::finish_with(#root, #html)
        }
    }
}

fn builder(parts: &mut Parts<'_, '_>, writer: &Ident) -> TokenStream {
    let component = parts.component;
    let mut attributes =
        component.statement.attributes.iter().map(|attribute| component.rust().attribute_name(attribute));
    // Any other attribute may be a macro that wraps the ordinary function, so tags must go through that.
    let is_wrapped = attributes.any(|name| !OF_THE_BODY.contains(&name) && !INERT.contains(&name));
    let builder = parts.builder();
    builder.for_function(if is_wrapped { None } else { Some(writer) }, &mut parts.shared.splices)
}

fn writer_signature(parts: &mut Parts<'_, '_>, writer: &Ident) -> TokenStream {
    let component = parts.component;
    let item = component.item;
    let mut attributes = words::copy_attributes(&mut parts.shared.splices, component, &OF_THE_BODY);
    // The buffer is not the user's argument; the ordinary function gets the warning if they have too many.
    if component.props.len() > 3 {
        attributes.extend(quote!(#[allow(clippy::too_many_arguments, clippy::fn_params_excessive_bools)]));
    }
    // clippy obeys this only on the whole function.
    if component.props.iter().any(DeclaredProp::is_given_by_value) {
        attributes.extend(quote!(#[allow(clippy::needless_pass_by_value)]));
    }
    let name = parts.shared.splices.copy(writer.to_string(), PieceKind::WriterName.at_name(component.name_span()));
    let generics = parts.copier().range(item.generics.tokens);
    let comments = parts.copier().lead(item.generics.tokens.end);
    let props = parts.props();
    let return_type =
        if item.return_type.is_empty() { quote!(-> ::rsx::Html) } else { parts.copier().range(item.return_type) };
    let where_clause = parts.copier().range(item.where_clause);
    let out = &parts.shared.names.out;
    quote!(#attributes fn #name #generics #comments(#out: &mut ::rsx::Buffer, #props) #return_type #where_clause)
}
