//! The spreads whose value can be looked at before its turn.

use rsx_parser::rust::{Body, TokenKind};

use super::Declaration;
use crate::Id;
use crate::mentions::{for_each_mention_in_tag, own_mentions};

const ATTRS: &str = "attrs";

impl Declaration<'_> {
    /// The values of its spreads `{..attrs}`, if it has that prop and does nothing else with the name.
    ///
    /// Nothing can then change, borrow or hide the variable, so it is the same all through a start tag.
    pub fn steady_spreads(&self) -> Vec<Id> {
        let mut spreads = Vec::new();
        let (Body::Block(body), true) = (&self.item.body, self.props.iter().any(|prop| prop.name() == ATTRS)) else {
            return spreads;
        };
        let mut mentions = 0;
        let mut count = |name| mentions += usize::from(name == ATTRS);
        own_mentions(self.code, body.inside, &mut count);
        for token in &self.rust()[body.inside] {
            let TokenKind::Tag(index) = token.kind else { continue };
            let markup = &self.code.tags[index];
            for_each_mention_in_tag(markup, &mut count);
            markup.for_each_tag(&mut |tag| {
                let values = tag.attributes.iter().filter(|own| own.is_spread()).filter_map(|own| own.code.as_deref());
                spreads.extend(
                    values.filter(|code| code.rust.spells(code.rust.root.inside, &[ATTRS])).map(|code| code.id),
                );
            });
        }
        if mentions == spreads.len() { spreads } else { Vec::new() }
    }
}
