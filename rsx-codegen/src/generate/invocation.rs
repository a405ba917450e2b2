//! A component's tag: its props, what runs early, its children, and then the call.

use rsx_analysis::{EarlyStep, Id, Markup};

use super::attributes::Attributes;
use super::call::Call;
use super::neighbours::Neighbours;
use super::sequence::Sequence;
use super::slots::{Parent, Slots};
use super::writer::Life;
use super::{Shared, Tails, Target, braced, writer};
use crate::PieceKind;
use crate::names::Names;
use crate::tokens::{Ident, Placeholder, Tokens, movable_expression, quote};

pub(super) struct Invocation<'s, 't> {
    shared: &'s mut Shared<'t>,
    markup: &'t Markup<'t>,
    path: &'t str,
}

/// An `.await` that directly follows a tag.
pub(super) struct Wait {
    /// The user's own tokens.
    pub code: Tokens,
    /// It is in the early code of a tag further out.
    pub is_watched: bool,
}

impl<'s, 't> Invocation<'s, 't> {
    pub(super) fn new(shared: &'s mut Shared<'t>, markup: &'t Markup<'t>, path: &'t str) -> Self {
        Self { shared, markup, path }
    }

    /// A statement that writes the component.
    pub(super) fn statement(mut self) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        let anchor = self.anchor();
        let (early, built) = self.built(false);
        let mut call = quote!(#private::component(&#built, #out));
        if let Some(early) = early {
            call = braced(early.finish(self.shared.names, quote!(#call;)));
        }
        let call = movable_expression(call);
        quote!(#anchor #call;)
    }

    /// An expression that has the type of the component's call, or with a `wait` that of the call's output.
    pub(super) fn value(self, wait: Option<Wait>) -> Tokens {
        let Self { shared, markup, path } = self;
        let Names { private, out, .. } = shared.names;
        let anchor = shared.splices.anchor(markup.tag.span);
        let root = shared.names.lower("r");
        let result = shared.new_variable();
        let end = shared.splices.copy("__rsx_end", markup.tag.span);
        let (block, _) = shared.with_new_buffer(|shared| {
            let invocation = Invocation::new(shared, markup, path);
            match wait {
                Some(wait) => invocation.awaited(&result, &quote!(.#end(#root)), &wait),
                None => {
                    let statements = invocation.kept(&result);
                    quote!(#statements #result.#end(#root))
                }
            }
        });
        let block = movable_expression(braced(quote!(#private::root!(#root, #out); #block)));
        // Without the call, clippy would take the block for the user's.
        let same = shared.splices.copy("same", markup.tag.span);
        quote!(#anchor #private::#same(#block))
    }

    /// An expression for the result of a component whose tail this is, and whose return type may not be `Html`.
    pub(super) fn tail(self) -> Tokens {
        let Self { shared, markup, path } = self;
        let Names { private, out, .. } = shared.names;
        let result = shared.new_variable();
        let (statements, _) = shared.with_new_buffer(|shared| Invocation::new(shared, markup, path).kept(&result));
        let origin = PieceKind::TagEnd.at_name(markup.tag.name.span);
        let kept = shared.splices.copy(result.0.clone(), origin);
        let tail = shared.splices.copy("tail", origin);
        let block = braced(quote!(#private::traits!(); #statements #private::#tail(#kept, #out)));
        let block = movable_expression(block);
        quote!(#private::same(#block))
    }

    /// Statements that call the component, and leave in `result` its own result or else a sign that it is written.
    fn kept(mut self, result: &Ident) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        let anchor = self.anchor();
        let (early, built) = self.built(false);
        let keep = self.method("__rsx_keep");
        let last = quote!(let #result = #built.#keep(#out););
        let statements = early.unwrap_or_default().finish_with_value(self.shared.names, result, last);
        if !self.markup.starts_xml() {
            return quote!(#anchor #statements);
        }
        let mark = self.shared.new_variable();
        quote!(let #mark = #private::mark(#out); #anchor #statements #private::replace_forbidden(#out, #mark);)
    }

    /// The inside of a block that awaits the component. The props' temporaries last through the wait.
    fn awaited(mut self, result: &Ident, end: &Tokens, wait: &Wait) -> Tokens {
        let Names { private, out, .. } = self.shared.names;
        let anchor = self.anchor();
        let (early, built) = self.built(true);
        let keep = self.method("__rsx_keep");
        let future = self.shared.splices.copy(self.shared.names.lower("f").0, self.markup.tag.span);
        let is_watched = wait.is_watched || !self.shared.analysis.order.before(self.markup).is_empty();
        let watch = if is_watched { quote!(.__rsx_watch()) } else { Tokens::new() };
        let wait = &wait.code;
        // The first `let` drops the closure of the children, which is not `Send`.
        let last = quote!(let #future = #built.#keep(#out) #end; let #result = #future #watch #wait;);
        let statements = early.unwrap_or_default().finish_with_value(self.shared.names, result, last);
        quote!(#anchor #statements #private::same(#result))
    }

    fn anchor(&mut self) -> Placeholder {
        self.shared.splices.anchor(self.markup.tag.name.span)
    }

    fn method(&mut self, name: &'static str) -> Placeholder {
        self.shared.splices.copy(name, PieceKind::TagEnd.at_name(self.markup.tag.name.span))
    }

    /// What must run first, if anything must, and an expression that then calls the component.
    fn built(&mut self, is_awaited: bool) -> (Option<Sequence>, Tokens) {
        self.shared.buffer.needs_traits = true;
        let mut call = Call::new(self.shared, self.markup);
        let mut chain = call.start(self.path);
        chain.append(call.props());
        let steps = self.shared.analysis.order.before(self.markup);
        let (mut early, mut in_children) = (None, Tokens::new());
        if is_awaited || !steps.is_empty() {
            let builder = self.shared.new_variable();
            let pattern = if self.markup.has_slots() { quote!(mut #builder) } else { quote!(#builder) };
            let props = std::mem::replace(&mut chain, quote!(#builder));
            let sequence = early.insert(Sequence::default());
            if is_awaited {
                sequence.binding(pattern, props);
            } else {
                sequence.props_variable(pattern, props, self.markup);
            }
            if !steps.is_empty() {
                in_children = self.early_steps(steps, builder, sequence);
            }
        }
        let mut call = Call::new(self.shared, self.markup);
        chain.append(call.lazy_children(&in_children));
        chain.append(call.filled_slots());
        let out = &self.shared.names.out;
        let (write, build) = (self.method("__rsx_write"), self.method("build"));
        (early, quote!(#chain.#write(#out).#build()))
    }

    /// Adds what runs between the props and the children, and returns a statement for the start of the children.
    ///
    /// The variable `watch` is for a debug build, which reports context that these steps read too early.
    fn early_steps(&mut self, steps: &[EarlyStep<'t>], builder: Ident, sequence: &mut Sequence) -> Tokens {
        let private = &self.shared.names.private;
        let watch = self.shared.new_variable();
        sequence.statement(quote!(let mut #watch = #private::early();));
        let parent = Parent { builder, name: self.markup.tag.name.span };
        let outer = std::mem::take(&mut self.shared.slots_borrow_texts);
        for step in steps {
            early_step(self.shared, *step, &parent, sequence);
        }
        if std::mem::replace(&mut self.shared.slots_borrow_texts, outer) {
            let texts = self.shared.names.lower("texts");
            sequence.start_with(quote!(let #texts = &#private::Texts::new();));
        }
        sequence.statement(quote!(#watch.call();));
        if self.shared.analysis.order.reaches_into_component(self.markup) {
            return Tokens::new();
        }
        let guard = self.shared.names.lower("c");
        quote!(let #guard = #watch.children();)
    }
}

/// Adds one step to `sequence`, and notes the variable that holds its result.
fn early_step<'t>(shared: &mut Shared<'t>, step: EarlyStep<'t>, parent: &Parent, sequence: &mut Sequence) {
    match step {
        EarlyStep::Slots(child) => Slots::new(shared, parent).child(child, sequence),
        EarlyStep::Hole(code) => {
            let hole = |shared: &mut Shared<'t>| Tails::new(shared, code, Target::Buffer).hole(Neighbours::default());
            let html = writer::rendered(shared, code.span, Life::Brief, hole);
            keep_html(shared, code.id, &html, sequence);
        }
        EarlyStep::Component(markup, path) => {
            let statement = |shared: &mut Shared<'t>| Invocation::new(shared, markup, path).statement();
            let html = writer::rendered(shared, markup.tag.span, Life::Brief, statement);
            keep_html(shared, markup.id, &html, sequence);
        }
        EarlyStep::BorrowedValue(code) => {
            let value = Attributes::new(shared).borrowed(code);
            sequence.binding(result_variable(shared, code.id), value);
        }
        EarlyStep::MovedValue(code) => {
            let value = Attributes::new(shared).moved(code);
            sequence.binding(result_variable(shared, code.id), value);
        }
    }
}

fn keep_html(shared: &mut Shared<'_>, id: Id, html: &Tokens, sequence: &mut Sequence) {
    let variable = result_variable(shared, id);
    sequence.statement(quote!(let #variable = #html;));
}

fn result_variable(shared: &mut Shared<'_>, id: Id) -> Tokens {
    let variable = shared.new_variable();
    let code = quote!(#variable);
    shared.early_results.insert(id, variable);
    code
}
