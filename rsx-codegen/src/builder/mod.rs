//! A component's builder. Its type holds a *state* for each prop, which becomes `(T,)` when the prop is set. So setters
//! have the props' exact types, and values are coerced and inferred as a function's arguments are.
//!
//! This generator needs only a component's signature, and knows nothing of tags or holes. rustc reads every builder
//! again on each build, so whatever is the same for all components belongs in the runtime.

mod finish;
mod generics;
mod required_slots;
mod result;
mod setters;
mod states;
mod types;

pub(crate) use generics::Generics;
use rsx_analysis::{Declaration, DeclaredProp};

use self::types::NamedType;
use crate::mapped_text::{MappedText, Part, angled, each, enclosed, list, mapped, when};
use crate::names::Names;
use crate::{PieceKind, words};

/// The builder repeats the user's signature, which has its own warnings already.
///
/// rustc searches all its lints for each of clippy's that it meets, so only clippy is shown those. It would warn of
/// the plain condition `clippy`.
const ALLOW_IN_BUILDER: &str = "#[allow(deprecated, missing_debug_implementations, non_camel_case_types, \
    non_snake_case, private_bounds, private_interfaces, unreachable_pub, unused_lifetimes, unused_braces, \
    unused_parens, unused_qualifications)]\
    #[cfg_attr(all(clippy), allow(clippy::all, clippy::pedantic, clippy::nursery))]";

pub(crate) struct Builder<'t> {
    component: &'t Declaration<'t>,
    generics: Generics<'t>,
    names: &'t Names,
    /// The name of the builder's type.
    name: String,
    fields: Vec<Field<'t>>,
    /// The names of its type parameters for its tuples of states, where it is declared.
    tuple_names: Vec<String>,
    /// Whether a setter needs to know if its prop is quoted or an `f"…"`. The builder's *mode* then says so.
    has_quoting: bool,
    /// Without the prelude, Rust knows no `#[diagnostic::…]`.
    lacks_prelude: bool,
}

/// What the builder has for one prop.
struct Field<'t> {
    prop: &'t DeclaredProp<'t>,
    /// The prop's position among the component's.
    index: usize,
    /// For an `Option`, this is the type inside it.
    named: NamedType,
}

impl Field<'_> {
    fn full_type(&self) -> impl Part {
        let is_optional = self.prop.optional_type().is_some();
        (when(is_optional, "::core::option::Option<"), &self.named.text, when(is_optional, ">"))
    }

    /// Text for which rustc's messages are shown on the prop's type.
    fn at_type(&self, part: impl Part) -> impl Part {
        mapped(part, self.prop.type_span())
    }
}

impl<'t> Builder<'t> {
    pub(crate) fn new(component: &'t Declaration<'t>, names: &'t Names, lacks_prelude: bool) -> Self {
        let copied_words = words_that_could_clash(component);
        let is_taken = |name: &str| copied_words.binary_search(&name).is_ok();
        let fields = Vec::from_iter(component.props.iter().enumerate().map(|(index, prop)| {
            let declared_type = prop.optional_type().unwrap_or(prop.field.declared_type);
            let named = NamedType::new(component, declared_type, index, names);
            Field { prop, index, named }
        }));
        let generics = Generics::of(component);
        let props = Vec::from_iter(component.props.iter().map(DeclaredProp::plain_name));
        let tuple_names = names.tuples(&props, is_taken);
        let has_quoting = fields.iter().any(|field| field.named.is_type_parameter || field.prop.is_optional_str());
        let name = names.builder(component.name(), is_taken);
        Self { component, generics, names, name, fields, tuple_names, has_quoting, lacks_prelude }
    }

    /// Text for which rustc's messages are shown on the component's name.
    fn at_name(&self, part: impl Part) -> impl Part {
        mapped(part, self.component.name_span())
    }

    fn is_generic(&self) -> bool {
        !self.component.item.generics.parameters.is_empty()
    }

    /// The name of the trait that only a set state has, or of the one that an optional generic prop takes.
    fn helper(&self, field: &Field<'t>) -> impl Part {
        self.names.upper_text(("Prop", field.index))
    }

    /// The type that has the method `builder`: the struct itself, or the one that is named after the function.
    fn component_type(&self) -> impl Part {
        let generics = if self.component.is_function() { self.generics.without_lifetimes() } else { self.generics };
        (self.at_name(self.component.name()), angled(self.at_name(generics.names())))
    }

    /// The start of an `impl` for `target`, before its brace. It has `more` parameters after the component's own.
    fn impl_header(&self, more: impl Part, target: impl Part) -> impl Part {
        let parameters = angled((self.at_name(self.generics.with_bounds()), more));
        let where_clause = self.at_name(words::text(self.component.rust(), self.component.item.where_clause));
        ("impl", parameters, " ", target, enclosed(" ", where_clause, ""))
    }

    /// The builder's type and all that goes with it. `last_entry` ends the call of the runtime's macro `methods!`,
    /// `last_method` follows that call, and `more` has any other items and statements.
    fn write_items(&self, out: &mut MappedText, last_entry: impl Part, last_method: impl Part, more: impl Part) {
        out.push((words::attributes(self.component, &["cfg"]), ALLOW_IN_BUILDER, "\nconst _: () = {\n"));
        self.write_type(out);
        self.write_start_method(out);
        let tuples = list(self.tuples().map(|tuple| (self.tuple_type(tuple.index), ": ::rsx::__::States")));
        let any = self.own_type(|tuple| self.tuple_type(tuple.index));
        out.push((self.impl_header(tuples, any), " {\n::rsx::__::methods! {\n"));
        self.write_setters(out);
        out.push((last_entry, "}\n"));
        self.write_tag_methods(out);
        self.write_filled_method(out);
        out.push((last_method, "}\n"));
        self.write_helper_traits(out);
        out.push(more);
        self.write_liveness(out);
        out.push("};\n");
    }

    fn write_type(&self, out: &mut MappedText) {
        let name = mapped(&self.name, PieceKind::BuilderName.at_name(self.component.name_span()));
        let parameters = angled((self.at_name(self.generics.unbounded()), list(&self.tuple_names)));
        // rustc takes the fields of a `repr(C)` struct as read, even if the component is never built.
        out.push(("#[repr(C)]\npub struct ", name, parameters, "(\n", list(&self.tuple_names)));
        out.push((enclosed(", ", self.marker_type(self.generics), ""), ");\n"));
    }

    /// The type of a field that uses all the `generics`, if there are any.
    fn marker_type(&self, generics: Generics<'t>) -> impl Part {
        enclosed("::core::marker::PhantomData<fn() -> (", self.at_name(generics.uses()), ")>")
    }

    /// Whether `Name::builder` is a whole path, with no type arguments left to infer.
    fn is_concrete(&self) -> bool {
        let has_opaque_slot =
            self.fields.iter().any(|field| field.prop.slot.is_some() && field.named.has_opaque_type());
        !self.is_generic() && !has_opaque_slot
    }

    /// Keeps the builder's and the component's types from being reported as dead code, and a struct's defaults too,
    /// which count as used even if it is only ever written out in full.
    ///
    /// `#[allow(dead_code)]` would be an error where that lint is forbidden. To rustc, all is used that a `const _`
    /// names. Generic items can be named only in an `impl`, which costs more: it is used if its trait is.
    fn write_liveness(&self, out: &mut MappedText) {
        let is_struct = !self.component.is_function();
        let defaults = Vec::from_iter(self.fields.iter().filter(|field| is_struct && field.prop.default.is_some()));
        let uses = each(defaults.iter().map(|field| ("let _ = ", self.default_path(field), ";\n")));
        if self.is_concrete() {
            return out.push(("let _ = <", self.component_type(), ">::builder;\n", uses));
        }
        let used = || self.names.upper_text("Used");
        let target = (used(), " for (", self.own_type(|_| "()"), ", *const ", self.component_type(), ")");
        let implementation = self.impl_header("", target);
        if defaults.is_empty() {
            return out.push(("trait ", used(), " {}\n", implementation, " {}\nlet _: &dyn ", used(), ";\n"));
        }
        let method = || self.names.lower_text("used");
        out.push(("trait ", used(), " { fn ", method(), "(&self); }\n"));
        out.push((implementation, " {\nfn ", method(), "(&self) {\n", uses, "}\n}\n"));
        out.push(("let _ = <dyn ", used(), ">::", method(), ";\n"));
    }

    fn write_start_method(&self, out: &mut MappedText) {
        const DOCS: &str = "#[doc = \"Starts to set this component's props. End with `build`.\"]\n";
        let slots = self.fields.iter().filter(|field| field.prop.slot.is_some());
        let name = self.at_name("builder");
        let parameters = angled(self.at_name(NamedType::gained(slots.map(|field| &field.named))));
        let signature = (parameters, "()\n-> ", self.empty_type());
        let body = (" {\n", self.empty_value(), "\n}\n");
        out.push((self.impl_header("", self.component_type()), " {\n"));
        if self.is_concrete() {
            out.push((DOCS, "pub fn ", name, signature, body));
        } else {
            out.push(("::rsx::__::methods! {\n", DOCS, "fn ", name, "[", signature, "]", body, "}\n"));
        }
        out.push("}\n");
    }
}

/// The words that are copied into the builder and could be one of its own names, which must not hide them. Sorted.
fn words_that_could_clash<'t>(component: &Declaration<'t>) -> Vec<&'t str> {
    let types = component.props.iter().map(|prop| prop.field.declared_type);
    let defaults = component.props.iter().filter_map(|prop| Some(prop.default?.inside));
    let item = component.item;
    let ranges = types.chain(defaults).chain([item.generics.tokens, item.where_clause, item.return_type]);
    let words = ranges.flat_map(|range| &component.rust()[range]).map(|token| token.as_str());
    let mut words = Vec::from_iter(words.filter(|word| Names::could_be_in_builder(word)));
    words.sort_unstable();
    words
}
