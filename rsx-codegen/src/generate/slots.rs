//! `<WithName>` tags, which fill the slots of a component or of another slot.

use rsx_analysis::names::slot_method;
use rsx_analysis::{Child, Kind, Markup};
use rsx_parser::Span;

use super::call::Call;
use super::neighbours::Neighbours;
use super::sequence::Sequence;
use super::{Shared, Tails, Target};
use crate::PieceKind;
use crate::tokens::{Ident, Tokens, quote};

/// Fills the slots of one builder.
pub(super) struct Slots<'s, 't> {
    shared: &'s mut Shared<'t>,
    parent: &'s Parent,
}

/// A tag whose slots are being filled.
pub(crate) struct Parent {
    /// The variable that holds its builder.
    pub builder: Ident,
    /// Where its name stands.
    pub name: Span,
}

impl<'s, 't> Slots<'s, 't> {
    pub(super) fn new(shared: &'s mut Shared<'t>, parent: &'s Parent) -> Self {
        Self { shared, parent }
    }

    /// Statements for a slot, or for the slots in a fragment.
    pub(super) fn statements(&mut self, markup: &'t Markup<'t>) -> Tokens {
        let mut sequence = Sequence::default();
        self.tag(markup, &mut sequence);
        sequence.finish(self.shared.names, Tokens::new())
    }

    /// Adds what `child`, which fills slots, does to the builder.
    pub(super) fn child(&mut self, child: &'t Child<'t>, sequence: &mut Sequence) {
        match child {
            Child::Tag(markup) => self.tag(markup, sequence),
            Child::Hole(code, _) => {
                let tails = Tails::new(self.shared, code, Target::Slots(self.parent));
                sequence.statement(tails.hole(Neighbours::default()));
            }
            _ => {}
        }
    }

    fn tag(&mut self, markup: &'t Markup<'t>, sequence: &mut Sequence) {
        match &markup.kind {
            Kind::Slot(name) => self.slot(name, markup, sequence),
            Kind::Fragment => self.children(markup, sequence),
            // The analysis has reported it.
            Kind::Element(_) | Kind::Component(_) => {}
        }
    }

    fn children(&mut self, parent: &'t Markup<'t>, sequence: &mut Sequence) {
        for child in parent.children.iter().filter(|child| child.fills_slots()) {
            self.child(child, sequence);
        }
    }

    /// Borrows the slot from the builder, builds an item, and puts that in the slot.
    fn slot(&mut self, name: &str, markup: &'t Markup<'t>, sequence: &mut Sequence) {
        let place = self.shared.new_variable();
        let item = self.shared.new_variable();
        let mut chain = self.start_item(name, markup, &place, sequence);
        chain.append(Call::new(self.shared, markup).props());
        if markup.has_slots() {
            let inner = self.shared.new_variable();
            sequence.props_variable(quote!(mut #inner), std::mem::replace(&mut chain, quote!(#inner)), markup);
            Slots::new(self.shared, &Parent { builder: inner, name: markup.tag.name.span }).children(markup, sequence);
        }
        chain.append(Call::new(self.shared, markup).rendered_children());
        chain.append(Call::new(self.shared, markup).filled_slots());
        self.finish_item(markup, &chain, &place, &item, sequence);
    }

    fn start_item(&mut self, name: &str, markup: &Markup<'t>, place: &Ident, sequence: &mut Sequence) -> Tokens {
        let private = &self.shared.names.private;
        let builder = &self.parent.builder;
        let span = markup.tag.name.span;
        let anchor = self.shared.splices.anchor(span);
        let method = self.shared.splices.anchored(slot_method(name), PieceKind::Slot.at(span).of(self.parent.name));
        sequence.statement(quote!(#anchor let #place = #builder.#method();));
        let place = self.shared.splices.copy(place.0.clone(), PieceKind::TagStart.at_name(span));
        quote!(#private::new_item(#place))
    }

    fn finish_item(
        &mut self,
        markup: &Markup<'t>,
        chain: &Tokens,
        place: &Ident,
        item: &Ident,
        sequence: &mut Sequence,
    ) {
        let private = &self.shared.names.private;
        let build = self.shared.splices.copy("build", PieceKind::TagEnd.at_name(markup.tag.name.span));
        sequence.props_variable(quote!(#item), quote!(#chain.#build()), markup);
        sequence.statement(quote!(#private::fill(#place, #item);));
    }
}
