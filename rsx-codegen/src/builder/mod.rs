//! A component's builder. It has a type parameter for each prop, its *state*: `()` until the prop is set, and then
//! `(T,)`. So setters have the props' exact types, and values are coerced and inferred as a function's arguments are.
//!
//! This generator needs only a component's signature, and knows nothing of tags or holes.

mod finish;
mod generics;
mod required_slots;
mod result;
mod setters;
mod types;

use std::borrow::Cow;
use std::collections::HashSet;

pub(crate) use generics::Generics;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use rsx_analysis::{Declaration, DeclaredProp};

use self::types::NamedType;
use crate::names::Names;
use crate::splice::Splices;
use crate::{PieceKind, words};

/// The builder repeats the user's signature, which has its own warnings already.
const ALLOW_IN_BUILDER: &str = "#[allow(deprecated, missing_debug_implementations, non_camel_case_types, \
    non_snake_case, private_bounds, private_interfaces, unreachable_pub, unused_lifetimes, unused_braces, \
    unused_parens, unused_qualifications, clippy::all, clippy::pedantic, clippy::nursery)]";

/// What a function's builder and a struct's have each in their own way.
struct Ending {
    /// The type that has the method `builder`.
    component_type: TokenStream,
    /// The builder's own last method, outside the runtime's macro `methods!`.
    method: TokenStream,
    /// The last entry of that macro.
    last_entry: TokenStream,
    /// The paths of functions that must never count as dead code.
    used_functions: Vec<TokenStream>,
    /// Any other items that name the builder.
    more: TokenStream,
}

/// The items that are generated for a component's tags.
pub(crate) struct Items {
    /// The functions that give its defaults. They hold the user's Rust, and so stay on its lines.
    pub defaults: TokenStream,
    pub rest: TokenStream,
}

pub(crate) struct Builder<'t> {
    component: &'t Declaration<'t>,
    generics: Generics<'t>,
    names: &'t Names,
    /// The name of the builder's type.
    name: String,
    fields: Vec<Field<'t>>,
    /// The parameter that says whether the next prop is quoted or an `f"…"`, if any setter needs to know.
    quoting: Option<Ident>,
    /// Without the prelude, Rust knows no `#[diagnostic::…]`.
    lacks_prelude: bool,
}

/// What the builder has for one prop.
struct Field<'t> {
    prop: &'t DeclaredProp<'t>,
    /// For an `Option`, this is the type inside it.
    named: NamedType,
    state: Ident,
    /// The text of `state`, which each setter repeats.
    state_name: String,
    /// Its value in a method of the builder, such as `self.1`.
    place: String,
    /// The name of the trait that only a set state has, or of the one that an optional generic prop takes.
    helper: Ident,
    /// The code of its `#[default(…)]`.
    default: Option<TokenStream>,
}

impl Field<'_> {
    fn full_type(&self) -> String {
        let text = &self.named.text;
        if self.prop.optional_type().is_some() { ["::core::option::Option<", text, ">"].concat() } else { text.clone() }
    }

    /// The type parameter, which leaves the state as it is.
    fn any_state(&self) -> Cow<'_, str> {
        Cow::from(&self.state_name)
    }

    /// The state of a prop that is set.
    fn set_state(&self) -> String {
        self.state_type(true)
    }

    /// The state of a prop that is set, or of a slot. Only a required slot's shows whether it is filled.
    fn state_type(&self, is_filled: bool) -> String {
        match self.prop.required_slot() {
            Some(_) => format!("::rsx::__::RequiredSlot<{}, {is_filled}>", self.full_type()),
            None => format!("({},)", self.full_type()),
        }
    }
}

impl<'t> Builder<'t> {
    /// `defaults` has the code of each prop's `#[default(…)]`.
    pub(crate) fn new(
        component: &'t Declaration<'t>,
        defaults: Vec<Option<TokenStream>>,
        names: &'t Names,
        lacks_prelude: bool,
    ) -> Self {
        let copied_words = copied_words(component);
        let is_taken = |name: &str| copied_words.contains(name);
        let mut fields = Vec::new();
        for (index, (prop, default)) in component.props.iter().zip(defaults).enumerate() {
            let declared_type = prop.optional_type().unwrap_or(prop.field.declared_type);
            let state = names.state(prop.plain_name(), index, is_taken);
            fields.push(Field {
                prop,
                named: NamedType::new(component, declared_type, index, names),
                state_name: state.to_string(),
                state,
                place: format!("self.{}", index + 1),
                helper: names.upper(&format!("Prop{index}")),
                default,
            });
        }
        let has_optional_str = fields.iter().any(|field: &Field<'t>| field.prop.is_optional_str(component.rust()));
        let has_bare_parameter = fields.iter().any(|field| field.named.is_type_parameter);
        Self {
            component,
            generics: Generics::of(component),
            names,
            name: names.builder(component.name(), is_taken),
            fields,
            quoting: if has_bare_parameter || has_optional_str { Some(names.upper("Quoting")) } else { None },
            lacks_prelude,
        }
    }

    /// Text for which rustc's messages are shown on the component's name.
    fn at_name(&self, text: impl Into<String>, splices: &mut Splices<'t>) -> TokenTree {
        splices.copy(text.into(), self.component.name_span())
    }

    fn where_clause(&self, splices: &mut Splices<'t>) -> TokenTree {
        self.at_name(words::text(self.component.rust(), self.component.item.where_clause), splices)
    }

    /// The builder's type and all that goes with it.
    fn items(&self, ending: Ending, splices: &mut Splices<'t>) -> TokenStream {
        let Ending { component_type, method, last_entry, used_functions, more } = ending;
        let private = &self.names.private;
        let conditions = words::copy_attributes(splices, self.component, &["cfg"]);
        let allow = splices.fixed(ALLOW_IN_BUILDER);
        let name = splices.copy(self.name.clone(), PieceKind::BuilderName.at_name(self.component.name_span()));
        let unbounded = self.at_name(self.generics.unbounded(), splices);
        let uses = self.at_name(self.generics.uses(), splices);
        let parameters = self.at_name(self.generics.with_bounds(), splices);
        let where_clause = self.where_clause(splices);
        let quoting = self.quoting.as_slice();
        let states = Vec::from_iter(self.fields.iter().map(|field| &field.state));
        let any = self.own_type(&quote!(#(#quoting)*).to_string(), Field::any_state, splices);
        let start = self.start_method(splices);
        let setters = self.setters(splices);
        let helpers = self.helper_traits(splices);
        let liveness = self.liveness(&component_type, &used_functions, splices);
        // rustc takes the fields of a `repr(C)` struct as read, even if the component is never built.
        quote! {
            #conditions
            #allow
            const _: () = {
                #[repr(C)] pub struct #name<#unbounded #(#quoting,)* #(#states),*>(::core::marker::PhantomData<fn() -> (#uses #(#quoting,)*)>, #(#states),*);
                impl<#parameters> #component_type #where_clause { #start }
                impl<#parameters #(#quoting,)* #(#states),*> #any #where_clause { #private::methods! { #setters #last_entry } #method }
                #helpers #more #liveness
            };
        }
    }

    /// Whether `Name::builder` is a whole path, with no type arguments left to infer.
    fn is_concrete(&self) -> bool {
        let has_opaque_slot =
            self.fields.iter().any(|field| field.prop.slot.is_some() && field.named.has_opaque_type());
        self.component.item.generics.parameters.is_empty() && !has_opaque_slot
    }

    /// Keeps the builder's and the component's types, and `functions`, from being reported as dead code.
    ///
    /// `#[allow(dead_code)]` would be an error where that lint is forbidden. To rustc, all is used that a `const _`
    /// names. Generic items can be named only in an `impl`, which costs more: it is used if its trait is.
    fn liveness(
        &self,
        component_type: &TokenStream,
        functions: &[TokenStream],
        splices: &mut Splices<'t>,
    ) -> TokenStream {
        if self.is_concrete() {
            return quote!(let _ = <#component_type>::builder; #(let _ = #functions;)*);
        }
        let used = self.names.upper("Used");
        let parameters = self.at_name(self.generics.with_bounds(), splices);
        let unset = self.own_type("()", |_| "()".into(), splices);
        let where_clause = self.where_clause(splices);
        let implementation = quote!(impl<#parameters> #used for (#unset, *const #component_type) #where_clause);
        if functions.is_empty() {
            return quote!(trait #used {} #implementation {} let _: &dyn #used;);
        }
        let method = self.names.lower("used");
        quote! {
            trait #used { fn #method(&self); }
            #implementation { fn #method(&self) { #(let _ = #functions;)* } }
            let _ = <dyn #used>::#method;
        }
    }

    /// The builder's type, with these arguments for its quoting and its states.
    fn own_type<'b>(
        &'b self,
        quoting: &str,
        state: impl Fn(&'b Field<'t>) -> Cow<'b, str>,
        splices: &mut Splices<'t>,
    ) -> TokenTree {
        let mut text = self.name_with_room();
        text.extend(["<", &self.generics.names()]);
        if self.quoting.is_some() {
            text.extend([quoting, ", "]);
        }
        for field in &self.fields {
            text.extend([&state(field), ", "]);
        }
        self.at_name(text + ">", splices)
    }

    /// Slots are there from the start, so that filling one in a loop does not change the builder's type.
    fn empty_type(&self, splices: &mut Splices<'t>) -> TokenTree {
        let state =
            |field: &Field<'t>| if field.prop.slot.is_some() { field.state_type(false).into() } else { "()".into() };
        self.own_type("()", state, splices)
    }

    /// A builder made of one value for each field.
    fn value<'b>(&'b self, value: impl Fn(&'b Field<'t>) -> Cow<'b, str>, splices: &mut Splices<'t>) -> TokenTree {
        let mut text = self.name_with_room() + "(::core::marker::PhantomData, ";
        for field in &self.fields {
            text.extend([&value(field), ", "]);
        }
        self.at_name(text + ")", splices)
    }

    /// The builder's name, with room for a list of its fields.
    fn name_with_room(&self) -> String {
        String::with_capacity(64 + 16 * self.fields.len()) + &self.name
    }

    fn start_method(&self, splices: &mut Splices<'t>) -> TokenStream {
        let slots = self.fields.iter().filter(|field| field.prop.slot.is_some());
        let name = self.at_name("builder", splices);
        let parameters = self.at_name(NamedType::gained(slots.map(|field| &field.named)), splices);
        let empty = self.empty_type(splices);
        let initial = |field: &Field<'t>| {
            if field.prop.slot.is_some() { "::core::default::Default::default()" } else { "()" }.into()
        };
        let value = self.value(initial, splices);
        let private = &self.names.private;
        let docs = quote!(#[doc = "Starts to set this component's props. End with `build`."]);
        if self.is_concrete() {
            quote!(#docs pub fn #name<#parameters>() -> #empty { #value })
        } else {
            quote!(#private::methods! { #docs fn #name[<#parameters>() -> #empty] { #value } })
        }
    }
}

/// Every word that is copied into the builder, where the builder's own names must not hide it.
fn copied_words<'t>(component: &Declaration<'t>) -> HashSet<&'t str> {
    let types = component.props.iter().map(|prop| prop.field.declared_type);
    let defaults = component.props.iter().filter_map(|prop| Some(prop.default?.inside));
    let item = component.item;
    let ranges = types.chain(defaults).chain([item.generics.tokens, item.where_clause, item.return_type]);
    let tokens = ranges.flat_map(|range| &component.rust()[range]);
    tokens.filter(|token| token.is_name()).map(|token| token.as_str()).collect()
}
