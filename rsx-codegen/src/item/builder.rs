//! A component's builder. It has a type parameter for each prop: `()` until the prop is set, and then `(T,)`.
//! So setters have the props' exact types, and values are coerced and inferred as a function's arguments are.

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::quote;

use super::generics::Kind;
use super::prop::Prop;
use super::types::{NamedType, Namer};
use super::{Item, words};
use crate::emit::{Emitter, ident};
use crate::rust::span_of;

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
                Namer {
                    generics: &item.generics,
                    lifetime_prefix,
                    type_prefix,
                    named: NamedType::default(),
                }
                .name(words)
            } else {
                let words: Vec<&str> = words
                    .iter()
                    .map(|&word| if word == "Self" { &own_type } else { word })
                    .collect();
                NamedType {
                    text: words::join(&words),
                    ..NamedType::default()
                }
            };
            // rustc lists these beside an unknown prop, so they are named after the known ones.
            let state = format!("_{}", prop.plain_name());
            let is_free = state.is_ascii() && !mentioned.contains(&*state);
            let state = if is_free {
                ident(&state)
            } else {
                emitter.upper_name(&format!("S{index}"))
            };
            Field {
                prop,
                named,
                state,
                helper: emitter.upper_name(&format!("Prop{index}")),
            }
        };
        let fields: Vec<_> = item.props.iter().enumerate().map(field).collect();
        let name = format!("{}Props", item.name.as_str());
        let name = if mentioned.contains(&*name) {
            format!("{}{name}", emitter.upper_name(""))
        } else {
            name
        };
        let quoting = fields
            .iter()
            .any(|field| field.is_type_parameter(item))
            .then(|| emitter.upper_name("Quoting"));
        Self {
            item,
            name,
            fields,
            quoting,
        }
    }
}

impl Field<'_, '_, '_> {
    fn is_type_parameter(&self, item: &Item<'_, '_>) -> bool {
        item.generics
            .find(&self.named.text)
            .is_some_and(|parameter| parameter.kind == Kind::Type)
    }

    fn full_type(&self) -> String {
        let text = &self.named.text;
        if self.prop.optional_type().is_some() {
            format!("::core::option::Option<{text}>")
        } else {
            text.clone()
        }
    }

    /// The bounds on the type, if that is only a type parameter or an `impl Trait`.
    fn own_bounds(&self, item: &Item<'_, '_>) -> Option<String> {
        let declared = item
            .generics
            .find(&self.named.text)
            .map(|parameter| words::join(&parameter.bounds));
        declared.or_else(|| {
            self.named
                .parameters
                .iter()
                .find(|(name, _)| *name == self.named.text)
                .map(|(_, bounds)| bounds.clone())
        })
    }
}

/// The lifetimes and the type parameters that the types of `fields` have gained.
fn gained<'f>(fields: impl Iterator<Item = &'f NamedType> + Clone) -> String {
    let lifetimes = fields
        .clone()
        .flat_map(|named| &named.lifetimes)
        .map(|lifetime| format!("{lifetime}, "));
    lifetimes
        .chain(
            fields
                .flat_map(|named| &named.parameters)
                .map(|(name, bounds)| format!("{name}: {bounds}, ")),
        )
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
        let (unbounded, uses) = (
            self.blamed(item.generics.unbounded(true), span),
            self.blamed(item.generics.uses(true), span),
        );
        let (parameters, bounds) = (
            self.blamed(item.generics.with_bounds(), span),
            self.blamed(item.generics.bounds.clone(), span),
        );
        let quoting: Vec<_> = builder.quoting.iter().collect();
        let states: Vec<_> = builder.fields.iter().map(|field| &field.state).collect();
        let any = self.builder_type(builder, &quote!(#(#quoting)*), |field| {
            field.state.to_string()
        });
        let start = self.start_method(builder);
        let setters: TokenStream = (0..builder.fields.len())
            .map(|index| self.setter(builder, index))
            .collect();
        let (checks, helpers) = (
            self.checks(builder),
            builder
                .fields
                .iter()
                .map(|field| self.helper_trait(item, field))
                .collect::<TokenStream>(),
        );
        quote! {
            #conditions
            #[allow(dead_code, deprecated, missing_docs, missing_debug_implementations, non_camel_case_types, non_snake_case,
                private_bounds, private_interfaces, unreachable_pub, unused_lifetimes, unused_qualifications, clippy::all, clippy::pedantic, clippy::nursery)]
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
        quoting: &TokenStream,
        state: impl Fn(&Field<'_, '_, 'a>) -> String,
    ) -> TokenStream {
        let mut text = format!("{}<{}", builder.name, builder.item.generics.names(true));
        text.extend(builder.quoting.iter().map(|_| format!("{quoting}, ")));
        text.extend(builder.fields.iter().map(|field| state(field) + ", "));
        self.blamed(text + ">", builder.item.name.span()).into()
    }

    /// Slots are there from the start, so that filling one in a loop does not change the builder's type.
    pub(super) fn empty_builder_type(&mut self, builder: &Builder<'_, '_, 'a>) -> TokenStream {
        self.builder_type(builder, &quote!(()), |field| {
            if field.prop.slot.is_some() {
                format!("({},)", field.full_type())
            } else {
                "()".to_owned()
            }
        })
    }

    /// A builder made of one value for each field.
    fn builder_value(
        &mut self,
        builder: &Builder<'_, '_, 'a>,
        value: impl Fn(usize) -> String,
    ) -> TokenTree {
        let values: String = (0..builder.fields.len())
            .map(|index| value(index) + ", ")
            .collect();
        self.blamed(
            format!("{}(::core::marker::PhantomData, {values})", builder.name),
            builder.item.name.span(),
        )
    }

    fn start_method(&mut self, builder: &Builder<'_, '_, 'a>) -> TokenStream {
        let span = builder.item.name.span();
        let slots = builder
            .fields
            .iter()
            .filter(|field| field.prop.slot.is_some());
        let (name, parameters) = (
            self.blamed("builder", span),
            self.blamed(gained(slots.map(|field| &field.named)), span),
        );
        let empty = self.empty_builder_type(builder);
        let initial = |index: usize| {
            if builder.fields[index].prop.slot.is_some() {
                "(::core::default::Default::default(),)"
            } else {
                "()"
            }
        };
        let value = self.builder_value(builder, |index| initial(index).to_owned());
        quote!(#[doc = "Starts to set this component's props. End with `build`."] pub fn #name<#parameters>() -> #empty { #value })
    }

    fn setter(&mut self, builder: &Builder<'_, '_, 'a>, index: usize) -> TokenStream {
        let (field, private) = (&builder.fields[index], self.private.clone());
        let (prop, type_span, value) = (
            field.prop,
            span_of(field.prop.type_tokens),
            self.name("value"),
        );
        let (name, parameters) = (
            self.blamed(prop.name.as_str(), prop.name.span()),
            self.blamed(gained([&field.named].into_iter()), type_span),
        );
        let own_type = self.blamed(field.named.text.clone(), type_span);
        let (taken, stored) = match self.option_trait(builder.item, field) {
            Some(option) => (
                quote!(impl #option<#own_type>),
                format!("({value}.into_option(),)"),
            ),
            None => (quote!(#own_type), format!("({value},)")),
        };
        let set = self.builder_type(builder, &quote!(()), |other| {
            if other.state == field.state {
                format!("({},)", field.full_type())
            } else {
                other.state.to_string()
            }
        });
        let result = self.builder_value(builder, |other| {
            if other == index {
                stored.clone()
            } else {
                format!("self.{}", other + 1)
            }
        });
        let settles = builder
            .quoting
            .as_ref()
            .filter(|_| field.is_type_parameter(builder.item))
            .map(|quoting| quote!(where #quoting: #private::Settles<#own_type>));
        let docs = format!(
            "`{}: {}`\n\n{}",
            prop.plain_name(),
            words::join(&prop.type_words),
            prop.docs()
        );
        let mut code = quote!(#[doc = #docs] pub fn #name<#parameters>(self, #value: #taken) -> #set #settles { #result });
        if let Some(slot) = &prop.slot {
            let (slot, state, position) = (
                self.blamed(slot.clone(), prop.name.span()),
                &field.state,
                Literal::usize_unsuffixed(index + 1),
            );
            code.extend(quote!(#[doc(hidden)] pub fn #slot(&mut self) -> &mut #state { &mut self.#position }));
        }
        code
    }

    /// The trait of what an `Option` prop takes.
    fn option_trait(&self, item: &Item<'_, 'a>, field: &Field<'_, '_, 'a>) -> Option<TokenStream> {
        let (private, helper) = (&self.private, &field.helper);
        field.prop.optional_type()?;
        Some(match field.own_bounds(item) {
            Some(bounds) if self.stands_alone(item, &bounds) => quote!(#helper),
            Some(_) => quote!(#private::ExactOption),
            None => quote!(#private::OptionProp),
        })
    }

    /// Whether `bounds` can be written where no other generic parameter is in scope.
    fn stands_alone(&self, item: &Item<'_, 'a>, bounds: &str) -> bool {
        let prefix = self.name("").to_string();
        let names_parameter = |word: &str| {
            item.generics.find(word).is_some() || word.to_ascii_lowercase().contains(&prefix)
        };
        !bounds.is_empty()
            && !rsx_lexer::lex_rust(bounds).any(|token| names_parameter(token.text(bounds)))
    }

    fn helper_trait(&mut self, item: &Item<'_, 'a>, field: &Field<'_, '_, 'a>) -> TokenStream {
        let (helper, value) = (&field.helper, self.upper_name("T"));
        if field.prop.is_required() {
            let message = format!(
                "`<{}>` needs the prop `{}`",
                item.name.as_str(),
                field.prop.plain_name()
            );
            let label = format!("`{}` is missing", field.prop.plain_name());
            return quote! {
                #[diagnostic::on_unimplemented(message = #message, label = #label)] pub trait #helper {}
                #[diagnostic::do_not_recommend] impl<#value> #helper for (#value,) {}
            };
        }
        // Its bounds tell whether an `Option<u8>` is the `T` or the `Option<T>`.
        let bounds = field.own_bounds(item).filter(|bounds| {
            field.prop.optional_type().is_some() && self.stands_alone(item, bounds)
        });
        let Some(bounds) =
            bounds.map(|bounds| self.blamed(bounds, span_of(field.prop.type_tokens)))
        else {
            return TokenStream::new();
        };
        let option = quote!(::core::option::Option<#value>);
        quote! {
            pub trait #helper<#value> { fn into_option(self) -> #option; }
            impl<#value: #bounds> #helper<#value> for #value { fn into_option(self) -> #option { ::core::option::Option::Some(self) } }
            impl<#value: #bounds> #helper<#value> for #option { fn into_option(self) -> #option { self } }
        }
    }

    /// Methods that tags call on every builder, and that this one answers in its own way.
    fn checks(&mut self, builder: &Builder<'_, '_, 'a>) -> TokenStream {
        let private = self.private.clone();
        let mut code = TokenStream::new();
        if builder.quoting.is_some() {
            let quoted = self.builder_type(builder, &quote!(#private::Quoted), |field| {
                field.state.to_string()
            });
            let value = self.builder_value(builder, |index| format!("self.{}", index + 1));
            code.extend(quote!(#[doc(hidden)] pub fn __rsx_quoted(self) -> #quoted { #value }));
        }
        if builder
            .fields
            .iter()
            .any(|field| field.prop.takes_plain_children())
        {
            code.extend(quote!(#[doc(hidden)] pub fn __rsx_as(self) -> #private::Refused where Self: #private::PassesValue { #private::Refused }));
        }
        code
    }

    /// For the method that ends the builder: its generic parameters, the props' types, and its bounds.
    pub(super) fn build_signature(
        &mut self,
        builder: &Builder<'_, '_, 'a>,
    ) -> (TokenTree, TokenStream, TokenStream) {
        let parameters = self.blamed(
            gained(builder.fields.iter().map(|field| &field.named)),
            builder.item.name.span(),
        );
        let (mut types, mut bounds) = (TokenStream::new(), TokenStream::new());
        for field in &builder.fields {
            let full_type = self.blamed(field.full_type(), span_of(field.prop.type_tokens));
            let (private, state, required) = (
                &self.private,
                &field.state,
                field
                    .prop
                    .is_required()
                    .then_some(&field.helper)
                    .into_iter(),
            );
            types.extend(quote!(#full_type,));
            bounds.extend(quote!(#state: #private::Prop<#full_type> #(+ #required)*,));
        }
        (parameters, types, bounds)
    }

    /// Statements that take each prop's value out of the builder, and the variables that they put them in.
    pub(super) fn prop_values(
        &mut self,
        builder: &Builder<'_, '_, 'a>,
    ) -> (TokenStream, Vec<Ident>) {
        let variables: Vec<Ident> = (0..builder.fields.len())
            .map(|index| self.name(&format!("p{index}")))
            .collect();
        let mut code = TokenStream::new();
        for (index, (field, variable)) in builder.fields.iter().zip(&variables).enumerate() {
            let (private, position) = (self.private.clone(), Literal::usize_unsuffixed(index + 1));
            code.extend(match field.prop.default {
                Some(default) => {
                    let (full_type, default) = (self.blamed(field.full_type(), span_of(field.prop.type_tokens)), self.all(default));
                    quote!(let #variable: #full_type = match self.#position.given() { ::core::option::Option::Some(#variable) => #variable, _ => #default };)
                }
                None if field.prop.is_required() => quote!(let #variable = #private::required(self.#position.given());),
                None => {
                    let or_default = self.blamed("unwrap_or_default", span_of(field.prop.type_tokens));
                    quote!(let #variable = self.#position.given().#or_default();)
                }
            });
        }
        (code, variables)
    }
}
