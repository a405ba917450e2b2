//! A component's builder. It has a type parameter for each prop: `()` until the prop is set, and then `(T,)`.
//! So setters have the props' exact types, and values are coerced and inferred as a function's arguments are.

mod finish;
mod setter;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

use super::generics::Kind;
use super::prop::Prop;
use super::types::{NamedType, Namer};
use super::{Item, words};
use crate::emit::{Emitter, ident};

/// The builder repeats the user's signature, which has its own warnings already.
const ALLOW_IN_BUILDER: &str = "#[allow(dead_code, deprecated, missing_docs, missing_debug_implementations, \
    non_camel_case_types, non_snake_case, private_bounds, private_interfaces, unreachable_pub, unused_lifetimes, \
    unused_braces, unused_parens, unused_qualifications, clippy::all, clippy::pedantic, clippy::nursery)]";

pub(super) struct Builder<'b, 't, 'a> {
    item: &'b Item<'t, 'a>,
    /// It shows in rustc's messages.
    name: String,
    fields: Vec<Field<'b, 't, 'a>>,
    /// The parameter that says whether the next prop is quoted, if any prop's type is a bare type parameter.
    quoting: Option<Ident>,
}

struct Field<'b, 't, 'a> {
    prop: &'b Prop<'t, 'a>,
    /// For an `Option`, this is the type inside it.
    named: NamedType,
    state: Ident,
    /// The name of the trait that only a set state has, or of the one that an optional generic prop takes.
    helper: Ident,
}

impl<'b, 't, 'a> Builder<'b, 't, 'a> {
    pub(super) fn new(emitter: &Emitter<'_, 'a>, item: &'b Item<'t, 'a>) -> Self {
        let mentioned = item.mentioned_words();
        let own_type = format!("{}<{}>", item.name.as_str(), item.generics.names(true));
        let field = |(index, prop): (usize, &'b Prop<'t, 'a>)| {
            let words = prop.optional_type().unwrap_or(&prop.type_words);
            let named = if item.arguments.is_some() {
                let (lifetime_prefix, type_prefix) = (
                    emitter.name(&format!("{index}_")).to_string(),
                    emitter.upper_name(&format!("T{index}_")).to_string(),
                );
                Namer { generics: &item.generics, lifetime_prefix, type_prefix, named: NamedType::default() }
                    .name(words)
            } else {
                let words: Vec<&str> =
                    words.iter().map(|&word| if word == "Self" { &own_type } else { word }).collect();
                NamedType { text: words::join(&words), ..NamedType::default() }
            };
            // rustc lists these beside an unknown prop, so they are named after the known ones.
            let state = format!("_{}", prop.plain_name());
            let is_free = state.is_ascii() && !mentioned.contains(&*state);
            let state = if is_free { ident(&state) } else { emitter.upper_name(&format!("S{index}")) };
            Field { prop, named, state, helper: emitter.upper_name(&format!("Prop{index}")) }
        };
        let fields: Vec<_> = item.props.iter().enumerate().map(field).collect();
        let name = format!("{}Props", item.name.as_str());
        let name = if mentioned.contains(&*name) { format!("{}{name}", emitter.upper_name("")) } else { name };
        let quoting = fields.iter().any(|field| field.is_type_parameter(item)).then(|| emitter.upper_name("Quoting"));
        Self { item, name, fields, quoting }
    }
}

impl Field<'_, '_, '_> {
    fn is_type_parameter(&self, item: &Item<'_, '_>) -> bool {
        item.generics.find(&self.named.text).is_some_and(|parameter| parameter.kind == Kind::Type)
    }

    fn full_type(&self) -> String {
        let text = &self.named.text;
        if self.prop.optional_type().is_some() { format!("::core::option::Option<{text}>") } else { text.clone() }
    }

    /// The bounds on the type, if that is only a type parameter or an `impl Trait`.
    fn own_bounds(&self, item: &Item<'_, '_>) -> Option<String> {
        let declared = item.generics.find(&self.named.text).map(|parameter| words::join(&parameter.bounds));
        declared.or_else(|| {
            self.named.parameters.iter().find(|(name, _)| *name == self.named.text).map(|(_, bounds)| bounds.clone())
        })
    }
}

/// The lifetimes and the type parameters that the types of `fields` have gained.
fn gained<'f>(fields: impl Iterator<Item = &'f NamedType> + Clone) -> String {
    let lifetimes = fields.clone().flat_map(|named| &named.lifetimes).map(|lifetime| format!("{lifetime}, "));
    lifetimes
        .chain(fields.flat_map(|named| &named.parameters).map(|(name, bounds)| format!("{name}: {bounds}, ")))
        .collect()
}

impl<'a> Emitter<'_, 'a> {
    /// The builder's type and all that goes with it. `methods` finish it, and `more` is any other item that names it.
    pub(super) fn builder_items(
        &mut self,
        builder: &Builder<'_, '_, 'a>,
        own_type: &TokenStream,
        methods: &TokenStream,
        more: &TokenStream,
    ) -> TokenStream {
        let (item, span) = (builder.item, builder.item.name.span());
        let conditions = self.copied_attributes(item, &["cfg"]);
        let name = self.blamed(builder.name.clone(), span);
        let (unbounded, uses) =
            (self.blamed(item.generics.unbounded(true), span), self.blamed(item.generics.uses(true), span));
        let (parameters, bounds) =
            (self.blamed(item.generics.with_bounds(), span), self.blamed(item.generics.bounds.clone(), span));
        let quoting: Vec<_> = builder.quoting.iter().collect();
        let states: Vec<_> = builder.fields.iter().map(|field| &field.state).collect();
        let any = self.builder_type(builder, &quote!(#(#quoting)*).to_string(), |field| field.state.to_string());
        let start = self.start_method(builder);
        let setters: TokenStream = (0..builder.fields.len()).map(|index| self.setter(builder, index)).collect();
        let (checks, helpers) = (
            self.checks(builder),
            builder.fields.iter().map(|field| self.helper_trait(item, field)).collect::<TokenStream>(),
        );
        let allow = self.splices.fixed(ALLOW_IN_BUILDER);
        quote! {
            #conditions
            #allow
            const _: () = {
                pub struct #name<#unbounded #(#quoting,)* #(#states),*>(::core::marker::PhantomData<fn() -> (#uses #(#quoting,)*)>, #(#states),*);
                impl<#parameters> #own_type #bounds { #start }
                impl<#parameters #(#quoting,)* #(#states),*> #any #bounds { #setters #checks #methods }
                #helpers #more
            };
        }
    }

    fn builder_type(
        &mut self,
        builder: &Builder<'_, '_, 'a>,
        quoting: &str,
        state: impl Fn(&Field<'_, '_, 'a>) -> String,
    ) -> TokenStream {
        let mut text = format!("{}<{}", builder.name, builder.item.generics.names(true));
        text.extend(builder.quoting.iter().map(|_| format!("{quoting}, ")));
        text.extend(builder.fields.iter().map(|field| state(field) + ", "));
        self.blamed(text + ">", builder.item.name.span()).into()
    }

    /// Slots are there from the start, so that filling one in a loop does not change the builder's type.
    pub(super) fn empty_builder_type(&mut self, builder: &Builder<'_, '_, 'a>) -> TokenStream {
        self.builder_type(builder, "()", |field| {
            if field.prop.slot.is_some() { format!("({},)", field.full_type()) } else { "()".to_owned() }
        })
    }

    /// A builder made of one value for each field.
    fn builder_value(&mut self, builder: &Builder<'_, '_, 'a>, value: impl Fn(usize) -> String) -> TokenTree {
        let values: String = (0..builder.fields.len()).map(|index| value(index) + ", ").collect();
        self.blamed(format!("{}(::core::marker::PhantomData, {values})", builder.name), builder.item.name.span())
    }

    fn start_method(&mut self, builder: &Builder<'_, '_, 'a>) -> TokenStream {
        let span = builder.item.name.span();
        let slots = builder.fields.iter().filter(|field| field.prop.slot.is_some());
        let (name, parameters) =
            (self.blamed("builder", span), self.blamed(gained(slots.map(|field| &field.named)), span));
        let empty = self.empty_builder_type(builder);
        let initial = |index: usize| {
            if builder.fields[index].prop.slot.is_some() { "(::core::default::Default::default(),)" } else { "()" }
        };
        let value = self.builder_value(builder, |index| initial(index).to_owned());
        quote!(#[doc = "Starts to set this component's props. End with `build`."] pub fn #name<#parameters>() -> #empty { #value })
    }
}
