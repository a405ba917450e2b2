//! A function component becomes two functions. The one with its name is an ordinary function that makes a buffer.
//! The other, its *writer*, has its body, and writes into the buffer of whoever calls it.
//!
//! One that is seen to return something else than `Html` can write nothing there, and stays one function.

use proc_macro2::{Ident, TokenStream};
use quote::{TokenStreamExt, quote};
use rsx_analysis::{DeclaredProp, Returns};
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
    let component = parts.component;
    let returns = component.returns();
    if returns == Returns::Other || (returns == Returns::Alias && component.is_template) {
        return without_writer(parts);
    }
    let number = parts.shared.new_number();
    let writer = parts.shared.names.writer(component.name(), number);
    let mut code = ordinary_function(parts, &writer);
    let items = builder(parts, &writer);
    code.extend(items.defaults);
    code.extend(writer_signature(parts, &writer));
    if let Body::Block(body) = &component.item.body {
        let target = Target::Result { is_alias: returns == Returns::Alias };
        code.extend(parts.copier().lead(body.opener()));
        code.append(braced(Tails::new(parts.shared, component.code, target).block(body)));
    }
    code.extend(parts.set_aside(items.rest));
    code
}

fn without_writer(parts: &mut Parts<'_, '_>) -> TokenStream {
    let component = parts.component;
    let item = component.item;
    let by_value = component.props.iter().any(DeclaredProp::is_given_by_value);
    let mut code = head(parts, &if by_value { quote!(, clippy::needless_pass_by_value) } else { TokenStream::new() });
    code.extend(own_signature(parts, &TokenStream::new()));
    if let Body::Block(body) = &item.body {
        code.extend(parts.copier().lead(body.opener()));
        let mut inside = parts.copier().inside(body.inside);
        if component.is_template {
            let private = &parts.shared.names.private;
            let of = parts.shared.splices.copy("Success::of", component.rust().span(component.return_type()));
            inside = quote!(#private::#of(#inside));
        }
        code.append(braced(inside));
    }
    let items = parts.builder().for_call(&mut parts.shared.splices);
    code.extend(items.defaults);
    code.extend(parts.set_aside(items.rest));
    code
}

/// The function up to its name. It allows `more_lints` too, each of which follows a comma.
fn head(parts: &mut Parts<'_, '_>, more_lints: &TokenStream) -> TokenStream {
    let component = parts.component;
    let start = component.item.signature.start;
    let attributes = parts.attributes();
    let lead = parts.copier().lead(start);
    // The marker's line has room for this. A template has no marker, and clippy warns of an empty line after it.
    let allow = quote!(#[allow(non_snake_case #more_lints)]);
    let lead = if component.statement.attributes.is_empty() { quote!(#lead #allow) } else { quote!(#allow #lead) };
    let words = parts.copier().without_lead(TokenRange::new(start, component.name_index + 1));
    quote!(#attributes #lead #words)
}

/// The user's own signature from the name on, with `first` before the props.
fn own_signature(parts: &mut Parts<'_, '_>, first: &TokenStream) -> TokenStream {
    let item = parts.component.item;
    let generics = parts.copier().range(item.generics.tokens);
    let comments = parts.copier().lead(item.generics.tokens.end);
    let props = parts.props();
    let return_type =
        if item.return_type.is_empty() { quote!(-> ::rsx::Html) } else { parts.copier().range(item.return_type) };
    let where_clause = parts.copier().range(item.where_clause);
    quote!(#generics #comments(#first #props) #return_type #where_clause)
}

fn ordinary_function(parts: &mut Parts<'_, '_>, writer: &Ident) -> TokenStream {
    let component = parts.component;
    let item = component.item;
    let rust = component.rust();
    let names = parts.shared.names;
    let head = head(parts, &TokenStream::new());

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
    let wait = if component.is_async() { quote!(; await) } else { TokenStream::new() };
    quote! {
        #head #generics(#(#props: #types),*) #return_type #where_clause {
            #private::run!(#writer #arguments #(, #props)* #wait)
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
    if component.is_async() {
        return builder.for_call(&mut parts.shared.splices);
    }
    builder.for_function(if is_wrapped { None } else { Some(writer) }, &mut parts.shared.splices)
}

fn writer_signature(parts: &mut Parts<'_, '_>, writer: &Ident) -> TokenStream {
    let component = parts.component;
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
    let qualifiers = words::copy(&mut parts.shared.splices, component.rust(), component.item.qualifiers);
    let out = &parts.shared.names.out;
    let signature = own_signature(parts, &quote!(#out: &mut ::rsx::Buffer,));
    quote!(#attributes #qualifiers fn #name #signature)
}
