//! A function component becomes two functions. The one with its name is an ordinary function that makes a buffer.
//! The other, its *writer*, has its body, and writes into the buffer of whoever calls it.
//!
//! One that is seen to return something else than `Html` can write nothing there, and stays one function.

use rsx_analysis::{Declaration, DeclaredProp, Returns};
use rsx_parser::rust::{Body, TokenRange};

use super::Parts;
use crate::builder::{Builder, Generics};
use crate::generate::{Tails, Target, braced};
use crate::mapped_text::{MappedText, Part, each, enclosed, list, mapped, when};
use crate::tokens::{Tokens, quote};
use crate::{PieceKind, words};

/// The attributes that mean something for the body too.
const OF_THE_BODY: [&str; 10] =
    ["allow", "expect", "warn", "deny", "forbid", "cfg", "cfg_attr", "inline", "cold", "track_caller"];

/// The other attributes that change nothing about a call.
const INERT: [&str; 6] = ["component", "doc", "must_use", "deprecated", "rustfmt", "clippy"];

const RETURNS_HTML: &str = "-> ::rsx::Html";

pub(super) fn generate(parts: &mut Parts<'_, '_>) -> Tokens {
    let component = parts.component;
    let returns = component.returns();
    if returns == Returns::Other || (returns == Returns::Alias && component.is_template) {
        return without_writer(parts);
    }
    let number = parts.shared.new_number();
    let writer = parts.shared.names.writer(component.name(), number);
    let builder = parts.builder();
    let mut code = head(parts, "");
    code.append(parts.text(ordinary_function(component, &writer, builder.fits_pointer())));
    code.append(parts.defaults(&builder));
    code.append(parts.text(writer_head(component, &writer)));
    let buffer = parts.text((parts.shared.names.out_text(), ": &mut ::rsx::Buffer,"));
    code.append(own_signature(parts, buffer.into()));
    if let Body::Block(body) = &component.item.body {
        let target = Target::Result { is_alias: returns == Returns::Alias };
        code.append(parts.copier().lead(body.opener()));
        let outer = std::mem::replace(&mut parts.shared.steady_spreads, component.steady_spreads());
        code.append(braced(Tails::new(parts.shared, component.code, target).block(body)));
        parts.shared.steady_spreads = outer;
    }
    code.append(parts.set_aside(builder_items(component, &builder, &writer)));
    code
}

fn without_writer(parts: &mut Parts<'_, '_>) -> Tokens {
    let component = parts.component;
    let item = component.item;
    let by_value = component.props.iter().any(DeclaredProp::is_given_by_value);
    let mut code = head(parts, if by_value { ", clippy::needless_pass_by_value" } else { "" });
    code.append(own_signature(parts, Tokens::new()));
    if let Body::Block(body) = &item.body {
        code.append(parts.copier().lead(body.opener()));
        let mut inside = parts.copier().inside(body.inside);
        if component.is_template {
            let private = &parts.shared.names.private;
            let of = parts.shared.splices.copy("Success::of", component.rust().span(component.return_type()));
            inside = quote!(#private::#of(#inside));
        }
        code.append(braced(inside));
    }
    let builder = parts.builder();
    code.append(parts.defaults(&builder));
    code.append(parts.set_aside(builder.for_call()));
    code
}

/// The function up to its name. It allows `more_lints` too, each of which follows a comma.
fn head(parts: &mut Parts<'_, '_>, more_lints: &str) -> Tokens {
    let component = parts.component;
    let start = component.item.signature.start;
    let mut code = parts.attributes();
    let lead = parts.copier().lead(start);
    let allow = parts.text(("#[allow(non_snake_case", more_lints, ")]"));
    // The marker's line has room for this. A template has no marker, and clippy warns of an empty line after it.
    code.append(if component.statement.attributes.is_empty() { quote!(#lead #allow) } else { quote!(#allow #lead) });
    code.append(parts.copier().without_lead(TokenRange::new(start, component.name_index + 1)));
    code
}

/// The user's own signature from the name on, with `parameters` before the props.
fn own_signature(parts: &mut Parts<'_, '_>, mut parameters: Tokens) -> Tokens {
    let item = parts.component.item;
    let mut code = parts.copier().range(item.generics.tokens);
    code.append(parts.copier().lead(item.generics.tokens.end));
    parameters.append(parts.props());
    code.append(quote!((#parameters)));
    if item.return_type.is_empty() {
        code.append(parts.shared.splices.fixed(RETURNS_HTML));
    }
    code.append(parts.copier().range(item.return_type));
    code.append(parts.copier().range(item.where_clause));
    code
}

/// The ordinary function after its name.
fn ordinary_function(component: &Declaration<'_>, writer: &str, fits_pointer: bool) -> impl Part {
    let item = component.item;
    let rust = component.rust();
    let props = component.props.iter().map(|prop| (prop_name(prop), ": ", words::copy(rust, prop.field.declared_type)));
    let return_type = (when(item.return_type.is_empty(), RETURNS_HTML), words::copy(rust, item.return_type));
    let where_clause = enclosed(" ", words::copy(rust, item.where_clause), "");
    let signature = (words::copy(rust, item.generics.tokens), "(", list(props), ") ", return_type, where_clause);

    let turbofish =
        mapped(enclosed("::<", Generics::of(component).without_lifetimes().names(), ">"), component.name_span());
    let names = component.props.iter().map(prop_name);
    let call = move |out: &mut MappedText| {
        // Outside a macro, clippy would report the use of a prop such as `_unused`.
        if fits_pointer && !component.props.iter().any(|prop| prop.plain_name().starts_with('_')) {
            out.push(("run((", list(names), when(component.props.len() == 1, ","), "), ", writer, turbofish));
        } else {
            let arguments = each(names.map(|name| (", ", name)));
            out.push(("run!(", writer, turbofish, arguments, when(component.is_async(), "; await")));
        }
    };
    (signature, " { ::rsx::__::", call, ") } ")
}

fn prop_name(prop: &DeclaredProp<'_>) -> impl Part {
    mapped(prop.name(), prop.name_span())
}

fn builder_items(component: &Declaration<'_>, builder: &Builder<'_>, writer: &str) -> MappedText {
    if component.is_async() {
        return builder.for_call();
    }
    let mut attributes =
        component.statement.attributes.iter().map(|attribute| component.rust().attribute_name(attribute));
    // Any other attribute may be a macro that wraps the ordinary function, so tags must go through that.
    let is_wrapped = attributes.any(|name| !OF_THE_BODY.contains(&name) && !INERT.contains(&name));
    builder.for_function(if is_wrapped { None } else { Some(writer) })
}

/// The writer up to its name.
fn writer_head(component: &Declaration<'_>, writer: &str) -> impl Part {
    let mut lints = Vec::new();
    // The ordinary function gets these two warnings. Besides, the buffer is not the user's argument.
    if component.props.len() > 3 {
        lints.push("clippy::too_many_arguments");
    }
    let is_flag = |prop: &&DeclaredProp<'_>| component.rust().spells(prop.field.declared_type, &["bool"]);
    if component.props.iter().filter(is_flag).count() > 1 {
        lints.push("clippy::fn_params_excessive_bools");
    }
    // clippy obeys this only on the whole function.
    if component.props.iter().any(DeclaredProp::is_given_by_value) {
        lints.push("clippy::needless_pass_by_value");
    }
    let attributes = (words::attributes(component, &OF_THE_BODY), enclosed("#[allow(", list(lints), ")] "));
    let qualifiers = enclosed("", words::copy(component.rust(), component.item.qualifiers), " ");
    (attributes, qualifiers, "fn ", mapped(writer, PieceKind::WriterName.at_name(component.name_span())))
}
