//! A `#[component]` item: the user's function or struct on its lines, and a [`Builder`] for tags to call.

mod function;
mod structure;

use rsx_analysis::Declaration;
use rsx_parser::rust::{Attribute, Field, TokenRange};

use crate::builder::Builder;
use crate::generate::{Copier, Shared, braced};
use crate::mapped_text::{MappedText, Part};
use crate::tokens::{Movable, Placeholder, Tokens, quote};
use crate::words;

pub(crate) fn generate<'t>(shared: &mut Shared<'t>, component: &'t Declaration<'t>) -> Tokens {
    let mut parts = Parts { shared, component };
    let items = if component.is_function() { function::generate(&mut parts) } else { structure::generate(&mut parts) };
    // A default's expression is moved into a function of its own.
    items.movable(Movable::Items)
}

/// Generates the parts that functions and structs have in common.
struct Parts<'s, 't> {
    shared: &'s mut Shared<'t>,
    component: &'t Declaration<'t>,
}

impl<'t> Parts<'_, 't> {
    fn copier(&mut self) -> Copier<'_, 't> {
        Copier::new(self.shared, self.component.code)
    }

    /// The placeholder for one line of finished text.
    fn text(&mut self, part: impl Part) -> Placeholder {
        self.shared.splices.finished(MappedText::of(part))
    }

    /// The item's attributes on their lines, without the marker.
    fn attributes(&mut self) -> Tokens {
        let rust = self.component.rust();
        let mut code = Tokens::new();
        for attribute in &self.component.statement.attributes {
            code.append(self.copier().lead(attribute.tokens.start));
            if rust.spells(attribute.body, &["component"]) {
                code.append(self.comment_for(attribute));
            } else if rust.attribute_name(attribute) == "expect" && self.component.is_function() {
                // The function becomes two, and the lint can fire in only one.
                code.append(self.text(words::attribute(rust, attribute)));
            } else {
                code.append(self.copier().without_lead(attribute.tokens));
            }
        }
        code
    }

    /// The parameters or the fields on their lines, without the attributes that are ours.
    fn props(&mut self) -> Tokens {
        let rust = self.component.rust();
        let mut code = Tokens::new();
        // Most props have nothing to change, and then one copy is enough for them all.
        let is_plain = |field: &Field| {
            field.attributes.is_empty() && rust.tokens[field.declaration.start].lead.as_str().trim_ascii().is_empty()
        };
        let fields = self.component.props.iter().map(|prop| prop.field);
        if let Some(list) = self.component.fields
            && fields.clone().all(is_plain)
            && fields.clone().map(|field| field.tokens.len()).sum::<usize>() == list.inside.len()
        {
            return self.copier().inside(list.inside);
        }
        for field in fields {
            for attribute in &field.attributes {
                code.append(self.comments_before_prop(attribute.tokens.start));
                code.append(match rust.attribute_name(attribute) {
                    "default" | "slot" => self.comment_for(attribute),
                    _ => self.copier().without_lead(attribute.tokens),
                });
            }
            code.append(self.comments_before_prop(field.declaration.start));
            code.append(self.copier().without_lead(TokenRange::new(field.declaration.start, field.tokens.end)));
        }
        if let Some(fields) = self.component.fields {
            code.append(self.copier().lead(fields.inside.end));
        }
        code
    }

    /// Rust allows a doc comment on a field, but not on a parameter.
    fn comments_before_prop(&mut self, index: usize) -> Tokens {
        if !self.component.is_function() {
            return self.copier().lead(index);
        }
        let lead = self.component.rust().tokens[index].lead;
        self.shared.splices.plain_comments(lead.as_str(), lead.span()).into()
    }

    /// A comment in place of one of our attributes, since clippy warns of an empty line after docs.
    fn comment_for(&mut self, attribute: &Attribute) -> Tokens {
        let rust = self.component.rust();
        let comment = ["/* ", rust.attribute_name(attribute), " */"].concat();
        self.shared.splices.copy(comment, rust.span(attribute.tokens)).into()
    }

    fn builder(&self) -> Builder<'t> {
        Builder::new(self.component, self.shared.names, self.shared.lacks_prelude)
    }

    /// A function for each `#[default(…)]`. They hold the user's Rust, and so stay on its lines.
    fn defaults(&mut self, builder: &Builder<'t>) -> Tokens {
        let mut functions = Tokens::new();
        for (index, prop) in self.component.props.iter().enumerate() {
            if let Some(default) = prop.default {
                functions.append(self.shared.splices.finished(builder.default_signature(index)));
                functions.append(braced(self.copier().inside(default.inside)));
            }
        }
        if functions.is_empty() {
            return functions;
        }
        let header = self.shared.splices.finished(builder.defaults_header());
        quote!(#header { #functions })
    }

    /// Moves `items` to the file's appendix if they mean the same there, and else returns them.
    fn set_aside(&mut self, items: MappedText) -> Option<Placeholder> {
        let Declaration { statement, item, props, .. } = self.component;
        let rust = self.component.rust();
        let is_top_level =
            self.shared.file.rust.root.statements.as_ptr_range().contains(&std::ptr::from_ref(*statement));
        // A later macro of the same name would hide the one that a type calls.
        let mut copied = props.iter().map(|prop| prop.field.declared_type).chain([
            item.generics.tokens,
            item.where_clause,
            item.return_type,
        ]);
        let calls_macro = copied.any(|range| rust[range].iter().any(|token| token.is("!")));
        // The builder is the caller, and a line past the end of the source would tell nothing.
        if !is_top_level || calls_macro || self.component.tracks_caller() {
            return Some(self.shared.splices.finished(items.on_one_line()));
        }
        self.shared.appendix.append(self.shared.splices.finished(items));
        None
    }
}
