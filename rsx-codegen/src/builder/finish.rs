//! How a builder ends: it calls a function component, or makes a value of a struct.

use rsx_analysis::Returns;

use super::types::NamedType;
use super::{ALLOW_IN_BUILDER, Builder, Field};
use crate::mapped_text::{MappedText, Part, angled, each, enclosed, escaped, list, mapped, text_of, when};
use crate::{PieceKind, words};

const ALLOW_ON_TAG_TYPE: &str = "#[allow(missing_debug_implementations, missing_copy_implementations, \
    unreachable_pub)]#[cfg_attr(all(clippy), allow(clippy::all, clippy::pedantic))]";

const ALLOW_ON_DEFAULTS: &str = "#[allow(deprecated, clippy::all, clippy::pedantic, clippy::nursery)]";

const ENDING: &str = "::rsx::__::Ending";

impl<'t> Builder<'t> {
    /// The builder of a function that may return `Html`. It calls `writer`, or without one the ordinary function.
    pub(crate) fn for_function(&self, writer: Option<&str>) -> MappedText {
        let buffer = self.names.out_text();
        if self.component.returns() == Returns::Html {
            const BUFFER: &str = "&mut ::rsx::Buffer";
            let method = self.mode_method(("__rsx_write(self, ", buffer, ": ", BUFFER, ")"), BUFFER, buffer);
            return self.function_items(self.html_build_entry(writer), method);
        }
        let (mark, call) = (("::rsx::__::mark(", buffer, ")"), self.writing_call(writer, buffer));
        let result = self.result_type();
        let written = self.given_type(("<", &result, " as ::rsx::__::Returnable>::Written"));
        let settled = self.give((mark, ".returned(", call, ", ", buffer, ")"));
        self.function_items(self.build_entry(&result), self.write_method(buffer, written, settled))
    }

    /// A `build` that writes to the buffer which is the builder's mode, or else to a new one.
    fn html_build_entry(&self, writer: Option<&str>) -> impl Part {
        move |out: &mut MappedText| {
            out.push("#[doc = \"Renders the component. `Html::from` takes the result.\"]\n");
            out.push(("fn build[", angled(self.gained()), "(self)\n-> (<", self.mode(), " as ", ENDING, ">"));
            out.push(("::Output<", self.types_with_implied_bounds(), ">)\nwhere\n"));
            match writer {
                Some(writer) if self.fits_pointer() && !self.fields.iter().any(|field| field.prop.has_default) => {
                    out.push((self.state_bounds("Calls"), "] {\n"));
                    out.push((self.use_of_function(), "self.0.call(", writer, self.turbofish(), ")"));
                }
                _ => {
                    out.push((self.mode(), ": ", ENDING, ",\n"));
                    out.push((self.state_bounds("Holds"), "] {\n", self.take_values()));
                    out.push(self.html_call(writer));
                }
            }
            out.push("\n}\n");
        }
    }

    /// The end of such a `build`, once it has taken the builder apart.
    fn html_call(&self, writer: Option<&str>) -> impl Part {
        move |out: &mut MappedText| {
            let call = text_of(self.names.lower_text("call"));
            let html = text_of(self.names.lower_text("html"));
            let buffer = format!("{call}.buffer()");
            out.push(("let ", when(writer.is_some(), "mut "), &call, " = "));
            out.push((ENDING, "::start(", self.values_variable(0), ".0);\n"));
            out.push(("let ", &html, " = ", self.writing_call(writer, &buffer), ";\n"));
            out.push((&call, ".end(", &html, ")"));
        }
    }

    /// Whether the runtime can call the writer through a pointer, with one tuple of props.
    pub(crate) fn fits_pointer(&self) -> bool {
        // A pointer has no qualifiers, and does not know its caller.
        let is_plain = self.component.item.qualifiers.is_empty() && !self.component.may_track_caller();
        let has_opaque_type = self.fields.iter().any(|field| field.named.has_opaque_type());
        is_plain && !has_opaque_type && self.tuples().count() == 1 && self.component.returns() == Returns::Html
    }

    /// The builder of a function whose result, such as a future, is the value of its tag.
    pub(crate) fn for_call(&self) -> MappedText {
        let result = self.result_type();
        let called = self.given_type(("::rsx::__::Called<", &result, ">"));
        let method = self.write_method("_", called, self.give(("::rsx::__::Called(", self.ordinary_call(), ")")));
        self.function_items(self.build_entry(&result), method)
    }

    /// The method that ends a tag. `result` is the rest of its signature.
    fn write_method(&self, buffer: &str, result: impl Part, body: impl Part) -> impl Part {
        let signature = (angled(self.gained()), "(self, ", buffer, ": &mut ::rsx::Buffer)\n-> ", result);
        ("#[doc(hidden)]\npub fn __rsx_write", signature, "{\n", self.take_values(), body, "\n}\n")
    }

    /// A `build` that gives plain Rust the function's own result.
    fn build_entry(&self, result: &MappedText) -> impl Part {
        let signature = (angled(self.gained()), "(self)\n-> ", self.given_type(result));
        let body = (self.take_values(), self.give(self.ordinary_call()));
        ("#[doc = \"Calls the component.\"]\nfn build[", signature, "] {\n", body, "\n}\n")
    }

    /// The return type and the bounds of a last method that gives a `result`.
    fn given_type(&self, result: impl Part) -> impl Part {
        let given = ("::rsx::__::Given<Self, ", self.types_with_implied_bounds(), ", ", result, ">");
        (given, "\nwhere Self: ::rsx::__::Gives<", self.types_with_implied_bounds(), ">,\n", self.state_bounds("Holds"))
    }

    /// The tail of such a method.
    fn give(&self, value: impl Part) -> impl Part {
        ("<Self as ::rsx::__::Gives<", self.types_with_implied_bounds(), ">>::give(", value, ")")
    }

    /// The generic parameters of a function's last methods.
    fn gained(&self) -> impl Part {
        self.at_name(NamedType::gained(self.fields.iter().map(|field| &field.named)))
    }

    /// A tuple of the props' types that may need a bound such as `T: 'a`. A method implies it by naming them in its result.
    fn types_with_implied_bounds(&self) -> impl Part {
        let fields = self.fields.iter().filter(|field| self.is_generic() || field.named.may_need_bounds());
        ("(", each(fields.map(|field| (field.at_type(field.full_type()), ","))), ")")
    }

    /// What the last method asks of the states: the runtime's trait `name` for the props' types, and that the required
    /// ones are set.
    fn state_bounds(&self, name: &'static str) -> impl Part {
        let tuples = self.tuples().map(move |tuple| {
            let types = each(tuple.fields.iter().map(|field| ("\n", field.at_type(field.full_type()), ",")));
            (self.tuple_type(tuple.index), ": ::rsx::__::", name, "<(", types, ")>,\n")
        });
        let required = self.fields.iter().filter(|field| field.prop.is_required());
        (each(tuples), each(required.map(|field| (self.state(field), ": ", self.helper(field), ",\n"))))
    }

    /// Statements that take the builder apart, for [`Self::taken`].
    fn take_values(&self) -> impl Part {
        let take = |index: usize| ("let ", self.values_variable(index), " = self.", index, ".values();\n");
        each(self.tuples().map(move |tuple| take(tuple.index)))
    }

    /// It holds a pair of the tuple's mode and its values.
    fn values_variable(&self, tuple: usize) -> impl Part {
        self.names.lower_text(("values", tuple))
    }

    /// The type arguments of a call of the function or its writer.
    fn turbofish(&self) -> impl Part {
        enclosed("::<", self.at_name(self.generics.without_lifetimes().names()), ">")
    }

    fn ordinary_call(&self) -> impl Part {
        (self.at_name(self.component.name()), self.turbofish(), "(", self.arguments(), ")")
    }

    /// A call of `writer`, if there is one. It names the ordinary function too, which is then no dead code.
    fn writing_call(&self, writer: Option<&str>, buffer: &str) -> impl Part {
        move |out: &mut MappedText| {
            let Some(writer) = writer else {
                return out.push(self.ordinary_call());
            };
            let call = (writer, self.turbofish(), "(", buffer, ",", self.arguments(), ")");
            // Only a call can infer the type of an `impl Trait`.
            if self.fields.iter().any(|field| field.named.has_opaque_type()) {
                out.push(("if false { ", self.ordinary_call(), " } else { ", call, " }"));
            } else {
                out.push(("{ ", self.use_of_function(), call, " }"));
            }
        }
    }

    /// A statement that keeps the ordinary function from being dead code.
    fn use_of_function(&self) -> impl Part {
        ("let _ = ", self.at_name(self.component.name()), self.turbofish(), "; ")
    }

    fn arguments(&self) -> impl Part {
        each(self.fields.iter().map(|field| ("\n", self.taken(field), ",")))
    }

    /// An expression that takes a prop's value out of the builder.
    fn taken(&self, field: &Field<'t>) -> impl Part {
        move |out: &mut MappedText| {
            out.push((self.values_variable(field.tuple()), ".1.", field.position(), "."));
            if field.prop.default.is_some() {
                out.push(("or_else(", self.default_path(field), ")"));
            } else if field.prop.is_required() {
                out.push("required()");
            } else {
                out.push((field.at_type("or_default"), "()"));
            }
        }
    }

    /// A type with the function's name, so that one `use` imports both, and the builder that it starts.
    fn function_items(&self, last_entry: impl Part, last_method: impl Part) -> MappedText {
        let mut out = self.room_for_items();
        self.write_tag_type(&mut out);
        self.write_items(&mut out, last_entry, last_method, "");
        out
    }

    fn room_for_items(&self) -> MappedText {
        MappedText::with_capacity(2048 + 768 * self.fields.len())
    }

    fn write_tag_type(&self, out: &mut MappedText) {
        let component = self.component;
        let generics = self.generics.without_lifetimes();
        let name = component.name();
        let docs = ("The tag `<", escaped(name), ">`, whose props are the parameters of the function `", escaped(name));
        out.push((words::attributes(component, &["cfg", "deprecated"]), "#[doc = \"", docs, "`.\"]\n"));
        out.push((
            ALLOW_ON_TAG_TYPE,
            "\n",
            enclosed("", words::copy(component.rust(), component.item.visibility), " "),
        ));
        out.push(("struct ", mapped(name, PieceKind::TagType.at_name(component.name_span()))));
        let field = enclosed(" marker: ", self.marker_type(generics), " ");
        out.push((angled(self.at_name(generics.unbounded())), " {", field, "}\n"));
    }

    /// A builder whose `build` makes the struct, and that a slot can start too.
    pub(crate) fn for_struct(&self) -> MappedText {
        let fields = list(
            self.fields
                .iter()
                .map(|field| ("\n", mapped(field.prop.name(), field.prop.name_span()), ": ", self.taken(field))),
        );
        let signature = ("(self) -> ", self.component_type(), "\nwhere\n", self.state_bounds("Holds"));
        let value = (self.at_name(self.component.name()), " {", fields, "\n}");
        let build = ("fn build[", signature, "] {\n", self.take_values(), value, "\n}\n");
        let slot_item = (
            self.impl_header("", ("::rsx::__::SlotItem for ", self.component_type())),
            (" {\ntype Builder = ", self.empty_type(), ";\n"),
            "fn new_builder() -> Self::Builder { Self::builder() }\n}\n",
        );
        let mut out = self.room_for_items();
        self.write_items(&mut out, build, "", slot_item);
        out
    }

    /// The start of the `impl` that has a function for each default, before its brace.
    ///
    /// It is one of the component's type. In a struct's defaults, `Self` is then the struct and not the builder.
    pub(crate) fn defaults_header(&self) -> MappedText {
        // Copies of bounds can trip many more lints, but the short list keeps the signature's line short.
        let allow = if self.is_generic() { ALLOW_IN_BUILDER } else { ALLOW_ON_DEFAULTS };
        let conditions = words::attributes(self.component, &["cfg"]);
        MappedText::of((conditions, allow, self.impl_header("", self.component_type())))
    }

    /// The signature of the function that gives the default of the prop number `index`.
    pub(crate) fn default_signature(&self, index: usize) -> MappedText {
        let field = &self.fields[index];
        let parameters = angled(field.at_type(NamedType::gained([&field.named].into_iter())));
        let result = field.at_type(field.full_type());
        MappedText::of(("#[inline] fn ", self.default_function(field), parameters, "() -> ", result))
    }

    fn default_function(&self, field: &Field<'t>) -> impl Part {
        self.names.lower_text(("default", field.index))
    }

    pub(super) fn default_path(&self, field: &Field<'t>) -> impl Part {
        ("<", self.component_type(), ">::", self.default_function(field))
    }
}
