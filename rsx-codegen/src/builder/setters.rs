//! A builder's setters, and the traits that say what each takes and which are required.

use rsx_analysis::names::slot_method;

use super::types::NamedType;
use super::{Builder, Field};
use crate::mapped_text::{MappedText, Part, angled, escaped, mapped, when};
use crate::{PieceKind, words};

impl<'t> Builder<'t> {
    /// All the methods between `builder` and the one that ends it, as entries of the runtime's macro `methods!`.
    pub(super) fn write_setters(&self, out: &mut MappedText) {
        for field in &self.fields {
            self.write_setter(out, field);
            if let Some(slot) = field.prop.slot {
                out.push(("#[doc(hidden)]\nfn ", self.method_name(field, slot_method(slot))));
                out.push(("[(&mut self) -> &mut ", &field.state, "] { &mut ", field.place(), " }\n"));
            }
        }
        self.write_tag_methods(out);
        self.write_filled_method(out);
    }

    fn method_name(&self, field: &Field<'t>, name: impl Part) -> impl Part {
        mapped(name, PieceKind::Setter.at(field.prop.name_span()).of(self.component.name_span()))
    }

    fn write_setter(&self, out: &mut MappedText, field: &Field<'t>) {
        let prop = field.prop;
        let rust = self.component.rust();
        let declared_type = words::text(rust, prop.field.declared_type);
        out.push(("#[doc = \"`", escaped(prop.plain_name()), ": ", escaped(&declared_type), "`\\n\\n"));
        out.push((escaped(&prop.docs()), "\"]\n"));

        let own_type = || field.at_type(&field.named.text);
        let given_type = || self.names.upper_text("Given");
        let lends = prop.is_optional_str();
        let gained = field.at_type(NamedType::gained([&field.named].into_iter()));
        let parameters = angled((gained, when(lends, (given_type(), ": ::rsx::__::OptionProp<", own_type(), ">"))));
        out.push(("fn ", self.method_name(field, prop.name()), "[", parameters));
        out.push(("(self, ", self.names.lower_text("value"), ": "));
        match prop.optional_type() {
            Some(_) if lends => out.push(given_type()),
            Some(_) => out.push(("impl ", self.option_trait(field), "<", own_type(), ">")),
            None => out.push(own_type()),
        }

        let is_set = |other: &Field<'t>| other.index == field.index;
        let result_type = self.own_type("()", |other| {
            move |out: &mut MappedText| {
                if is_set(other) { out.push(other.state_type(true)) } else { out.push(&other.state) }
            }
        });
        // In parentheses the result is one token to the macro, which matches them one by one.
        out.push((")\n-> (", result_type, ")"));
        if lends {
            out.push(("\nwhere ", self.quoting(), ": ::rsx::__::Lends<", given_type(), ">"));
        } else if field.named.is_type_parameter {
            out.push(("\nwhere ", self.quoting(), ": ::rsx::__::Settles<", own_type(), ">"));
        }
        let result = self.value("()", |other| {
            move |out: &mut MappedText| {
                if is_set(other) { out.push(self.stored(other)) } else { out.push(other.place()) }
            }
        });
        out.push(("] {\n", result, "\n}\n"));
    }

    /// The state that a setter makes of its argument.
    fn stored(&self, field: &Field<'t>) -> impl Part {
        let (before, after) = if field.prop.optional_type().is_some() {
            ("(", ".into_option(),)")
        } else if field.prop.required_slot().is_some() {
            ("::rsx::__::RequiredSlot::new(", ")")
        } else {
            ("(", ",)")
        };
        (before, self.names.lower_text("value"), after)
    }

    /// Methods that tags call on every builder, and that this one answers in its own way.
    fn write_tag_methods(&self, out: &mut MappedText) {
        if self.has_quoting {
            let state = || self.names.upper_text("State");
            let value = || self.names.lower_text("value");
            out.push(("#[doc(hidden)]\nfn __rsx_formatted[<", state(), ">(self, ", value(), ": ", state(), ")\n"));
            out.push(("-> (", self.own_type(state(), |field| &field.state), ")] {\n"));
            out.push((self.value(value(), Field::place), "\n}\n"));
        }
        if self.fields.iter().any(|field| field.named.is_type_parameter) {
            const QUOTED: &str = "::rsx::__::Quoted";
            out.push(("#[doc(hidden)]\nfn __rsx_quoted[(self) -> ", self.own_type(QUOTED, |field| &field.state)));
            out.push(("] {\n", self.value(QUOTED, Field::place), "\n}\n"));
        }
        if self.fields.iter().any(|field| field.prop.takes_plain_children()) {
            out.push("#[doc(hidden)]\nfn __rsx_as[(self) -> ::rsx::__::Refused\n");
            out.push("where Self: ::rsx::__::PassesValue] {\n::rsx::__::Refused\n}\n");
        }
    }

    /// The trait of what an `Option` prop takes.
    fn option_trait(&self, field: &Field<'t>) -> impl Part {
        move |out: &mut MappedText| match &field.named.bounds {
            Some(bounds) if bounds.stand_alone => out.push(self.helper(field)),
            Some(_) => out.push("::rsx::__::ExactOption"),
            None => out.push("::rsx::__::OptionProp"),
        }
    }

    pub(super) fn write_helper_traits(&self, out: &mut MappedText) {
        for field in &self.fields {
            if let Some(slot) = field.prop.required_slot() {
                self.write_required_slot_trait(out, field, slot);
            } else if field.prop.is_required() {
                self.write_required_trait(out, field);
            } else if let (Some(bounds), Some(_)) = (&field.named.bounds, field.prop.optional_type())
                && bounds.stand_alone
            {
                self.write_bounded_option_trait(out, field, &bounds.text);
            }
        }
    }

    /// Only a set state has this trait, which words the error for a tag that leaves the prop out.
    fn write_required_trait(&self, out: &mut MappedText, field: &Field<'t>) {
        let value = || self.names.upper_text("T");
        let prop = || escaped(field.prop.plain_name());
        let message = ("`<", escaped(self.component.name()), ">` needs the prop `", prop(), "`");
        out.push(self.wording(message, ("`", prop(), "` is missing"), None));
        out.push(("pub trait ", self.helper(field), " {}\n"));
        out.push((self.not_recommended(), "impl<", value(), "> ", self.helper(field), " for (", value(), ",) {}\n"));
    }

    /// The attribute that words the error for a type that lacks a trait.
    pub(super) fn wording(&self, message: impl Part, label: impl Part, note: Option<&str>) -> impl Part {
        let note = note.map(|note| (",\nnote = \"", note, "\""));
        let arguments = ("message = \"", message, "\",\nlabel = \"", label, "\"", note);
        when(!self.lacks_prelude, ("#[diagnostic::on_unimplemented(", arguments, ")]\n"))
    }

    /// The attribute that keeps an `impl` out of that error.
    pub(super) fn not_recommended(&self) -> impl Part {
        when(!self.lacks_prelude, "#[diagnostic::do_not_recommend]\n")
    }

    /// The bounds of a generic `Option<T>` tell whether an `Option<u8>` is the `T` or the `Option<T>`.
    fn write_bounded_option_trait(&self, out: &mut MappedText, field: &Field<'t>, bounds: &str) {
        let value = || self.names.upper_text("T");
        let option = || ("::core::option::Option<", value(), ">");
        let helper = || (self.helper(field), "<", value(), ">");
        let header = || ("impl<", value(), ": ", field.at_type(bounds), "> ", helper(), " for ");
        let signature = || (" {\nfn into_option(self) -> ", option());
        out.push(("pub trait ", helper(), signature(), ";\n}\n"));
        out.push((header(), value(), signature(), " { ::core::option::Option::Some(self) }\n}\n"));
        out.push((header(), option(), signature(), " { self }\n}\n"));
    }
}
