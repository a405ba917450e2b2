//! How a builder checks that a tag has filled its required slots.

use rsx_analysis::names::{slot_method, slot_tag};

use super::{Builder, Field};
use crate::mapped_text::{MappedText, each, escaped, mapped};
use crate::names::slot_number;

const NOTE: &str = "a required slot must be filled on every path: a loop or an `if` with no `else` is not enough";

impl<'t> Builder<'t> {
    /// The method that takes a tag's list of filled slots. Only a builder with a required slot has its own.
    pub(super) fn write_filled_method(&self, out: &mut MappedText) {
        let required = self.fields.iter().filter(|field| field.prop.required_slot().is_some());
        if required.clone().next().is_none() {
            return;
        }
        let list = || self.names.upper_text("List");
        let path = |field: &Field<'t>| self.names.upper_text(("Path", field.index));
        let paths = each(required.clone().map(|field| (", ", path(field))));
        let result_type = self.own_type(|tuple| (self.tuple_type(tuple.index), "::Filled"));
        out.push(("#[doc(hidden)]\npub fn __rsx_filled<", list(), paths, ">(self, _: ", list(), ")\n"));
        out.push(("-> ", result_type, "\nwhere\n"));
        out.push(each(self.tuples().map(|tuple| (self.tuple_type(tuple.index), ": ::rsx::__::Fills,\n"))));
        for field in required {
            out.push((self.state(field), ": ", self.helper(field), "<(", list(), ", ", path(field), ")>,\n"));
        }
        out.push(("{\n", self.value(|tuple| ("self.", tuple.index, ".filled()")), "\n}\n"));
    }

    /// Only a filled slot has this trait, which words the error for a tag that leaves the slot out.
    pub(super) fn write_required_slot_trait(&self, out: &mut MappedText, field: &Field<'t>, slot: &str) {
        let helper = || self.helper(field);
        let [value, list, path] = ["T", "List", "Path"].map(|name| move || self.names.upper_text(name));
        let tag = slot_tag(slot);
        let message = ("`<", escaped(self.component.name()), ">` needs the slot `<", escaped(&tag), ">`");
        out.push(self.wording(message, ("`<", escaped(&tag), ">` is missing"), Some(NOTE)));
        out.push(("pub trait ", helper(), "<", list(), " = ()> {}\n"));

        out.push((self.not_recommended(), "impl<", value(), "> ", helper()));
        out.push((" for ::rsx::__::RequiredSlot<", value(), ", true> {}\n"));

        let number = mapped(slot_number(&slot_method(slot)), field.prop.name_span());
        let bound = ("::rsx::__::FilledBy<", number, ", ", list(), ", ", path(), ">");
        out.push((self.not_recommended(), "impl<", value(), ": ", bound, ", ", list(), ", ", path(), ">\n"));
        out.push((helper(), "<(", list(), ", ", path(), ")> for ", value(), " {}\n"));
    }
}
