//! A builder's setters, and the traits that say what each takes and which are required.

use rsx_analysis::names::slot_method;

use super::states::Tuple;
use super::types::NamedType;
use super::{Builder, Field};
use crate::mapped_text::{MappedText, Part, angled, escaped, mapped, text_of, when};
use crate::{PieceKind, words};

impl<'t> Builder<'t> {
    /// The methods for the props, as entries of the runtime's macro `methods!`.
    pub(super) fn write_setters(&self, out: &mut MappedText) {
        for field in &self.fields {
            self.write_setter(out, field);
            if let Some(slot) = field.prop.slot {
                out.push(("#[doc(hidden)]\nfn ", self.method_name(field, slot_method(slot))));
                out.push(("[(&mut self) -> &mut ", self.state(field), "] {\n"));
                out.push(("self.", field.tuple(), ".state", field.position(), "()\n}\n"));
            }
        }
    }

    fn method_name(&self, field: &Field<'t>, name: impl Part) -> impl Part {
        mapped(name, PieceKind::Setter.at(field.prop.name_span()).of(self.component.name_span()))
    }

    fn write_setter(&self, out: &mut MappedText, field: &Field<'t>) {
        let prop = field.prop;
        self.write_setter_docs(out, field);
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

        // A tuple drops its mode when a state is set, but the mode that counts is the first tuple's.
        let ends_mode = |tuple: Tuple<'_, 't>| self.has_quoting && tuple.index == 0 && field.tuple() > 0;
        let result_type = self.own_type(|tuple| {
            let set = when(tuple.index == field.tuple(), ("::Set", field.position(), "<", field.state_type(true), ">"));
            (self.tuple_type(tuple.index), set, when(ends_mode(tuple), "::In<()>"))
        });
        // In parentheses the result is one token to the macro, which matches them one by one.
        out.push((")\n-> (", result_type, ")"));
        if lends {
            out.push(("\nwhere ", self.mode(), ": ::rsx::__::Lends<", given_type(), ">"));
        } else if field.named.is_type_parameter {
            out.push(("\nwhere ", self.mode(), ": ::rsx::__::Settles<", own_type(), ">"));
        }
        let result = self.value(|tuple| {
            let set = when(tuple.index == field.tuple(), (".set", field.position(), "(", self.stored(field), ")"));
            ("self.", tuple.index, set, when(ends_mode(tuple), ".in_mode(())"))
        });
        out.push(("] {\n", result, "\n}\n"));
    }

    /// An editor offers the props of a slot's tag with these docs. For any other, only the user's own are worth rustc's time.
    fn write_setter_docs(&self, out: &mut MappedText, field: &Field<'t>) {
        let (prop, docs) = (field.prop, field.prop.docs());
        if docs.is_empty() && self.component.is_function() {
            return;
        }
        let declared_type = words::text(self.component.rust(), prop.field.declared_type);
        out.push(("#[doc = \"`", escaped(prop.plain_name()), ": ", escaped(&declared_type), "`\\n\\n"));
        out.push((escaped(&docs), "\"]\n"));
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
    ///
    /// rustc reports no dead code whose name starts with `_`, so they need not go through `methods!`.
    pub(super) fn write_tag_methods(&self, out: &mut MappedText) {
        if self.has_quoting {
            let (mode, value) = (text_of(self.names.upper_text("Mode")), text_of(self.names.lower_text("mode")));
            let signature = ("__rsx_formatted<", &mode, ">(self, ", &value, ": ", &mode, ")");
            out.push(self.mode_method(signature, &mode, &value));
        }
        if self.fields.iter().any(|field| field.named.is_type_parameter) {
            const QUOTED: &str = "::rsx::__::Quoted";
            out.push(self.mode_method("__rsx_quoted(self)", QUOTED, QUOTED));
        }
        if self.fields.iter().any(|field| field.prop.takes_plain_children()) {
            out.push("#[doc(hidden)]\npub fn __rsx_as(self) -> ::rsx::__::Refused\n");
            out.push("where Self: ::rsx::__::PassesValue {\n::rsx::__::Refused\n}\n");
        }
    }

    /// A hidden method that puts the builder in a mode, which has this type and this value.
    pub(super) fn mode_method(&self, signature: impl Part, mode: &str, value: &str) -> impl Part {
        let body = (" {\n", self.value_in_mode(value), "\n}\n");
        ("#[doc(hidden)]\npub fn ", signature, "\n-> ", self.type_in_mode(mode), body)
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
