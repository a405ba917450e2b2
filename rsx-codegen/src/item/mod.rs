//! `#[component]` on a function or a struct: reads its props, and adds the builder that tags call.

mod builder;
mod function;
mod generics;
mod prop;
mod structure;
mod syntax;
mod types;
mod words;

use proc_macro2::TokenStream;
use quote::{TokenStreamExt, quote};
use rsx_parser::Diagnostic;

use self::syntax::{Item, Slice, attribute_name, error, is_marker, outer_attributes};
use crate::Goal;
use crate::emit::{Emitter, Owner};
use crate::print::splice::movable_items;
use crate::rust::{Token, Tokens, span_of};

impl<'a> Emitter<'_, 'a> {
    /// If `tokens` start with attributes of which one is `#[component]`: the length of the item, and its code.
    pub(crate) fn component_item(&mut self, tokens: &[Token<'a>], owner: Owner) -> Option<(usize, TokenStream)> {
        let attributes = &tokens[..outer_attributes(tokens)];
        let marker = attributes.chunks(2).find(|attribute| is_marker(attribute))?;
        let item = match owner {
            Owner::Implementation => Err(error(
                span_of(marker),
                "only a free function or a struct can be a component",
                "move it out of the `impl` or the `trait`",
            )),
            _ => Item::parse(tokens, span_of(marker), false),
        };
        Some(match item {
            Ok(item) => (item.length, self.item(&item)),
            Err(problem) => {
                self.diagnostics.push(*problem);
                (attributes.len(), TokenStream::new())
            }
        })
    }

    /// A template's header, whose last item is the component that the markup has become the body of.
    pub(crate) fn template(&mut self, file: &Tokens<'a>) -> TokenStream {
        let before_body = &file.list[..file.list.len().saturating_sub(1)];
        let ends_item = |at: &usize| {
            before_body[*at].is(";")
                || before_body[*at].is_block()
                || (*at >= 2 && before_body[at - 2].is("#") && before_body[at - 1].is("!"))
        };
        let (items, component) = file.list.split_at((0..before_body.len()).rfind(ends_item).map_or(0, |at| at + 1));
        if let [item @ .., semicolon] = items
            && semicolon.is(";")
        {
            let start = (0..item.len()).rfind(ends_item).map_or(0, |at| at + 1);
            let item = &item[start..];
            let item = &item[syntax::outer_attributes(item)..];
            if item.get(syntax::visibility(item)).is_some_and(|word| word.is("fn")) {
                let message = "a template's signature takes no `;`, since the markup is its body";
                self.diagnostics.push(*syntax::error(semicolon.span(), message, "remove the `;`"));
                return self.code(&items[..start]);
            }
        }
        let mut code = self.code(items);
        match Item::parse(component, span_of(&before_body[items.len()..]), true) {
            Ok(item) => code.extend(self.item(&item)),
            // A bracket that is never closed has taken the signature, and is reported already.
            Err(problem) if problem.span.is_none() && self.diagnostics.iter().any(Diagnostic::is_error) => {}
            Err(problem) => self.diagnostics.push(*problem),
        }
        code.extend(quote!(
            #[allow(unused_imports)]
            use ::rsx::prelude::*;
        ));
        code
    }

    fn item(&mut self, item: &Item<'_, 'a>) -> TokenStream {
        item.props.iter().for_each(|prop| self.diagnostics.extend(prop.problem(item)));
        if self.goal == Goal::Diagnostics {
            let defaults = item.props.iter().filter_map(|prop| prop.default);
            let body = item.body.group().filter(|_| item.arguments.is_some());
            defaults.chain(body.map(|body| &body.inner)).for_each(|rust| self.inspect_rust(rust));
            return TokenStream::new();
        }
        // A default's expression is moved into the builder.
        movable_items(&if item.arguments.is_some() { self.function(item) } else { self.structure(item) })
    }

    /// The item's attributes on their lines, without the marker.
    fn own_attributes(&mut self, item: &Item<'_, 'a>) -> TokenStream {
        let mut code = TokenStream::new();
        for attribute in item.attributes.chunks(2) {
            if is_marker(attribute) {
                code.append(self.own(attribute[0].lead));
                code.append(self.in_place_of(attribute));
            } else if attribute_name(attribute) == "expect" && item.arguments.is_some() {
                // The function becomes two, and the lint can fire in only one.
                code.append(self.own(attribute[0].lead));
                code.append(self.blamed(as_allow(attribute), span_of(attribute)));
            } else {
                code.extend(self.code(attribute));
            }
        }
        code
    }

    /// A comment for one of our attributes, since clippy warns of an empty line after docs.
    fn in_place_of(&mut self, attribute: Slice<'_, 'a>) -> proc_macro2::TokenTree {
        self.blamed(format!("/* {} */", attribute_name(attribute)), span_of(attribute))
    }

    /// Copies of the item's attributes that have one of `names`.
    fn copied_attributes(&mut self, item: &Item<'_, 'a>, names: &[&str]) -> TokenStream {
        let wanted = item.attributes.chunks(2).filter(|attribute| names.contains(&attribute_name(attribute)));
        wanted.map(|attribute| self.blamed(as_allow(attribute), span_of(attribute))).collect()
    }

    /// A copy of `tokens`, on one line.
    fn copied(&mut self, tokens: Slice<'_, 'a>) -> proc_macro2::TokenTree {
        self.blamed(words::join(&words::flatten(tokens)), span_of(tokens))
    }
}

/// The text of an attribute, with `allow` in place of `expect`.
fn as_allow(attribute: Slice<'_, '_>) -> String {
    let mut words = words::flatten(attribute);
    if let Some(name @ &mut "expect") = words.get_mut(2) {
        *name = "allow";
    }
    words::join(&words)
}
