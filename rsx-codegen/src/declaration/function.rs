//! A function component becomes two functions. The one with its name is an ordinary function that makes a buffer.
//! The other, its *writer*, has its body, and writes into the buffer of whoever calls it.

use proc_macro2::{Ident, TokenStream};
use quote::{TokenStreamExt, quote};
use rsx_analysis::DeclaredProp;
use rsx_parser::rust::{Body, TokenRange};

use super::Parts;
use crate::builder::{Generics, Items};
use crate::generate::{Tails, Target, braced};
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
    let items = builder(parts, &writer);
    code.extend(items.defaults);
    code.extend(writer_signature(parts, &writer));
    if let Body::Block(body) = &parts.component.item.body {
        code.extend(parts.copier().lead(body.opener()));
        code.append(braced(Tails::new(parts.shared, parts.component.code, Target::Result).block(body)));
    }
    code.extend(parts.set_aside(items.rest));
    code
}

fn ordinary_function(parts: &mut Parts<'_, '_>, writer: &Ident) -> TokenStream {
    let component = parts.component;
    let item = component.item;
    let rust = component.rust();
    let names = parts.shared.names;
    let attributes = parts.attributes();
    let lead = parts.copier().lead(item.signature.start);
    // The marker's line has room for this. A template has no marker, and clippy warns of an empty line after it.
    let allow = quote!(#[allow(non_snake_case)]);
    let lead = if component.statement.attributes.is_empty() { quote!(#lead #allow) } else { quote!(#allow #lead) };
    let head = if item.visibility.is_empty() {
        parts.copier().without_lead(TokenRange::new(item.keyword, component.name_index + 1))
    } else {
        let mut head = parts.copier().without_lead(item.visibility);
        head.extend(parts.copier().range(TokenRange::new(item.keyword, component.name_index + 1)));
        head
    };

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
    let names_of_generics = Generics::of(component).without_lifetimes().names();
    let arguments = if names_of_generics.is_empty() { String::new() } else { format!("::<{names_of_generics}>") };
    let arguments = splices.copy(arguments, component.name_span());

    let private = &names.private;
    quote! {
        #attributes #lead #head #generics(#(#props: #types),*) #return_type #where_clause {
            #private::run!(#writer #arguments #(, #props)*)
        }
    }
}

fn builder(parts: &mut Parts<'_, '_>, writer: &Ident) -> Items {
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
    let mut lints = Vec::new();
    // The ordinary function gets these two warnings. Besides, the buffer is not the user's argument.
    if component.props.len() > 3 {
        lints.push(quote!(clippy::too_many_arguments));
    }
    let is_flag = |prop: &&DeclaredProp<'_>| component.rust().spells(prop.field.declared_type, &["bool"]);
    if component.props.iter().filter(is_flag).count() > 1 {
        lints.push(quote!(clippy::fn_params_excessive_bools));
    }
    // clippy obeys this only on the whole function.
    if component.props.iter().any(DeclaredProp::is_given_by_value) {
        lints.push(quote!(clippy::needless_pass_by_value));
    }
    if !lints.is_empty() {
        attributes.extend(quote!(#[allow(#(#lints),*)]));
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
