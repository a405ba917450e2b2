//! A tag as a value, and the statements that write a list of steps.

use rsx_analysis::{Attribute, Code, Id, Markup};
use rsx_parser::Span;
use rsx_parser::tree::Value;

use super::attributes::Attributes;
use super::format::{Escaping, Formats};
use super::invocation::Invocation;
use super::neighbours::{self, Neighbours};
use super::spreads::Spreads;
use super::{Copier, Shared, Tails, Target, braced};
use crate::dev;
use crate::names::Names;
use crate::steps::{self, Annotation, Step};
use crate::tokens::{Ident, Tokens, movable_expression, quote};

/// Up to this many bytes, markup takes less room as an argument than in a variable of its own.
const LONG_MARKUP: usize = 40;

/// How long an `Html` is likely to live.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Life {
    /// It is the user's, and gets memory of its own size.
    Long,
    /// A tag makes it for a component, and it gets pooled memory.
    Brief,
}

/// An expression whose value is the `Html` of an element or a fragment.
pub(super) fn tag_value<'t>(shared: &mut Shared<'t>, markup: &'t Markup<'t>) -> Tokens {
    let span = markup.tag.span;
    let mut value = Tokens::from(shared.splices.anchor(span));
    let steps = steps::of_tag(markup, &shared.steady_spreads);
    let is_constant = shared.gaps.as_ref().is_some_and(|gaps| gaps.is_constant(markup));
    value.append(match steps::as_static(&steps) {
        Some(text) if is_constant => static_value(shared, text, span),
        _ => steps_value(shared, steps, span, Life::Long),
    });
    value
}

/// An expression whose value is the `Html` that `steps` write.
pub(super) fn steps_value<'t>(shared: &mut Shared<'t>, steps: Vec<Step<'t>>, span: Span, life: Life) -> Tokens {
    match as_literal(shared, &steps) {
        Some(markup) => static_value(shared, markup, span),
        None => rendered(shared, span, life, |shared| write(shared, steps)),
    }
}

/// The markup that `steps` write, if it can stand in the code as one literal. Under `rsxc dev` none can.
pub(super) fn as_literal<'s>(shared: &Shared<'_>, steps: &'s [Step<'_>]) -> Option<&'s str> {
    if shared.gaps.is_some() { None } else { steps::as_static(steps) }
}

fn static_value(shared: &mut Shared<'_>, markup: &str, span: Span) -> Tokens {
    let private = &shared.names.private;
    let fixed = shared.splices.copy("fixed", span);
    quote!(#private::#fixed(#markup))
}

/// An expression whose value is the `Html` that `statements` write, into a buffer of their own.
pub(super) fn rendered<'t>(
    shared: &mut Shared<'t>,
    span: Span,
    life: Life,
    statements: impl FnOnce(&mut Shared<'t>) -> Tokens,
) -> Tokens {
    let (statements, _) = shared.with_new_buffer(statements);
    let statements = as_block(statements);
    let Names { private, out, .. } = shared.names;
    // `rsxc dev` must see any markup that is kept.
    let is_pooled = life == Life::Brief && shared.gaps.is_none();
    let (start, finish) = if is_pooled { (quote!(brief), "briefly") } else { (quote!(root), "finish") };
    let finish = shared.splices.copy(finish, span);
    let root = shared.names.lower("r");
    quote!(#private::#finish({ #private::#start!(#root, #out); #statements #root }))
}

/// One statement that runs all the `statements` of a buffer, after the `use` that they need.
pub(super) fn buffer_block<'t>(shared: &mut Shared<'t>, statements: impl FnOnce(&mut Shared<'t>) -> Tokens) -> Tokens {
    let (statements, buffer) = shared.with_new_buffer(statements);
    with_imports(shared.names, buffer.needs_traits, statements)
}

fn with_imports(names: &Names, needs_traits: bool, mut statements: Tokens) -> Tokens {
    if needs_traits {
        let private = &names.private;
        statements = quote!(#private::traits!(); #statements);
    }
    as_block(statements)
}

fn as_block(statements: Tokens) -> Tokens {
    // `rsx:body` or a transform may have put the user's Rust in another order.
    let block = movable_expression(braced(statements));
    quote!(#block;)
}

/// Statements that carry out `steps`.
pub(super) fn write<'t>(shared: &mut Shared<'t>, steps: Vec<Step<'t>>) -> Tokens {
    let steps = if shared.gaps.is_some() { dev::with_gaps(steps) } else { steps::join_across_bounds(steps) };
    let mut writer = Writer {
        shared,
        statements: Tokens::new(),
        outer_scopes: Vec::new(),
        marks: Vec::new(),
        bounds: Tokens::new(),
        last_bound: Tokens::new(),
        place: None,
    };
    let mut rest = &steps[..];
    while let Some((step, neighbours)) = neighbours::take_step(&mut rest, writer.shared) {
        let statements = writer.step(step, neighbours);
        writer.statements.append(statements);
    }
    writer.statements
}

/// A statement, and an expression for `markup`, which a call takes after the user's Rust but writes before it.
///
/// Long markup is bound by the statement, which can stand on the earlier lines that the markup came from.
pub(super) fn markup_before(names: &Names, markup: &str) -> (Tokens, Tokens) {
    if markup.len() <= LONG_MARKUP {
        return (Tokens::new(), quote!(#markup));
    }
    let variable = names.lower("m");
    (quote!(let #variable = #markup;), quote!(#variable))
}

/// A statement that writes the `Html` of a hole or a tag, if that has run early.
pub(super) fn write_early_result(shared: &Shared<'_>, id: Id) -> Option<Tokens> {
    let html = shared.early_results.get(&id)?;
    let out = &shared.names.out;
    Some(quote!(#out.push(&#html);))
}

/// A comment that stands between attributes. If it runs to the end of its line, it takes the line end with it.
pub(super) fn attribute_comment(shared: &mut Shared<'_>, comment: &Attribute<'_>) -> Tokens {
    let Value::Text(text) = &comment.node.value else {
        return Tokens::new();
    };
    let after = shared.splices.source().get(text.span.end as usize..).unwrap_or_default();
    let line_end = ["\r\n", "\n", "\r"].into_iter().find(|end| after.starts_with(end)).unwrap_or_default();
    let span = Span::new(text.span.start as usize, text.span.end as usize + line_end.len());
    shared.splices.plain_comments(&format!("{}{line_end}", text.text), span).into()
}

struct Writer<'s, 't> {
    shared: &'s mut Shared<'t>,
    /// Those of the innermost open scope.
    statements: Tokens,
    outer_scopes: Vec<Tokens>,
    /// The variables of the marks that are still needed.
    marks: Vec<Ident>,
    /// The bounds of the attributes since the start of an element, or since its spread.
    bounds: Tokens,
    last_bound: Tokens,
    /// The variable for the buffer's end, if the last step was a bound.
    place: Option<Ident>,
}

impl<'t> Writer<'_, 't> {
    fn step(&mut self, step: &Step<'t>, neighbours: Neighbours<'_>) -> Tokens {
        let place = self.place.take();
        match *step {
            Step::Markup(ref markup) => self.static_markup(markup),
            Step::Gap(ref markup) => self.gap(markup),
            Step::Attribute { element, attribute, value } => {
                Attributes::new(self.shared).single(element, attribute, value, neighbours)
            }
            Step::Piece(piece) => Formats::new(self.shared, Escaping::Attribute).piece(piece, neighbours),
            Step::WholeFormat { element, name, format } => {
                Attributes::new(self.shared).whole_format(element, name, format)
            }
            Step::FormatBody { element, format } => Attributes::new(self.shared).format_body(element, format),
            Step::Attributes { element, attributes } => Spreads::new(self.shared).merged(element, attributes),
            Step::Bound(distance) => self.bound(distance, place),
            Step::JoinClasses(pairs) => Spreads::new(self.shared).join_classes(pairs, &self.last_bound),
            Step::Spread(spread) => Spreads::new(self.shared).only(spread, &std::mem::take(&mut self.bounds)),
            Step::EndOfSpread => Spreads::new(self.shared).end(&std::mem::take(&mut self.bounds)),
            Step::Body { element, attribute, value } => Attributes::new(self.shared).body(element, attribute, value),
            Step::Hole(code) => self.hole(code, neighbours),
            Step::Silent(code) => Copier::new(self.shared, code).all(),
            Step::Comment(comment) => attribute_comment(self.shared, comment),
            Step::Component { markup, path } => match write_early_result(self.shared, markup.id) {
                Some(statement) => statement,
                None => Invocation::new(self.shared, markup, path).statement(),
            },
            Step::OpenScope => {
                self.outer_scopes.push(std::mem::take(&mut self.statements));
                Tokens::new()
            }
            Step::CloseScope => self.close_scope(),
            Step::Mark => self.mark(),
            Step::KeepLineBreak => self.since_mark(&quote!(keep_line_break)),
            Step::ReplaceForbidden => self.since_mark(&quote!(replace_forbidden)),
            Step::GreaterThan => self.at_end(&quote!(greater_than)),
            Step::Annotate(Annotation::Head(Some(name))) => {
                let Names { private, out, .. } = self.shared.names;
                let mark = self.marks.pop();
                quote!(#private::named_head(#out, #mark, #name);)
            }
            Step::Annotate(Annotation::Head(None)) => self.since_mark(&quote!(head)),
            Step::Annotate(Annotation::Once) => self.since_mark(&quote!(only_once)),
            Step::Annotate(Annotation::Fragment) => self.since_mark(&quote!(fragment)),
            Step::Nonce => self.at_end(&quote!(nonce)),
        }
    }

    /// A statement that gives the buffer to a function of the runtime.
    fn at_end(&self, function: &Tokens) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        quote!(#private::#function(#out);)
    }

    fn static_markup(&self, markup: &str) -> Tokens {
        let out = &self.shared.names.out;
        quote!(#out.__rsx_markup(#markup);)
    }

    fn gap(&mut self, markup: &str) -> Tokens {
        let is_first = self.statements.is_empty() && self.outer_scopes.is_empty();
        match &mut self.shared.gaps {
            Some(gaps) => gaps.write(markup, is_first, self.shared.names, &mut self.shared.splices),
            None => Tokens::new(),
        }
    }

    fn hole(&mut self, code: &'t Code<'t>, neighbours: Neighbours<'_>) -> Tokens {
        match write_early_result(self.shared, code.id) {
            Some(statement) => statement,
            None => Tails::new(self.shared, code, Target::Buffer).hole(neighbours),
        }
    }

    fn close_scope(&mut self) -> Tokens {
        let inner = std::mem::replace(&mut self.statements, self.outer_scopes.pop().unwrap_or_default());
        quote!({ #inner };)
    }

    /// Bounds that follow each other are measured from one `place`.
    fn bound(&mut self, distance: usize, place: Option<Ident>) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        let is_new = place.is_none();
        let place = &*self.place.insert(place.unwrap_or_else(|| self.shared.new_variable()));
        let bound = quote!((#place, #distance));
        self.bounds.append(quote!(#bound,));
        self.last_bound = bound;
        if is_new { quote!(let #place = #private::place(#out);) } else { Tokens::new() }
    }

    fn mark(&mut self) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        let mark = self.shared.new_variable();
        let statement = quote!(let #mark = #private::mark(#out););
        self.marks.push(mark);
        statement
    }

    /// A statement that gives the last mark to a function of the runtime.
    fn since_mark(&mut self, function: &Tokens) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        let mark = self.marks.pop();
        quote!(#private::#function(#out, #mark);)
    }
}
