//! The order rule. Children run in a closure, inside their component, so what cannot be in a closure runs before it.
//!
//! Slots and code with a jump are *early*. The `;` holes and `as` patterns among the children stay *late*, and early
//! code that depends on them is an error.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use rsx_parser::rust::{Statement, StatementKind};
use rsx_parser::{Diagnostic, Span};

use crate::awaits::Awaits;
use crate::program::Flat;
use crate::scopes::Scopes;
use crate::{Attribute, Child, Code, Id, Kind, Markup, Program, Role, mentions};

const FIX: &str = "move the code above the tag, and keep its result in a variable";

/// One thing that runs before a component.
#[derive(Clone, Copy)]
pub enum EarlyStep<'t> {
    /// A child that fills slots of the component.
    Slots(&'t Child<'t>),
    /// A hole, whose `Html` is kept.
    Hole(&'t Code<'t>),
    /// A whole component with its path, whose `Html` is kept.
    Component(&'t Markup<'t>, &'t str),
    /// An attribute's value or a hole of an `f"…"`, which is borrowed.
    BorrowedValue(&'t Code<'t>),
    /// A prop or a spread, which is moved.
    MovedValue(&'t Code<'t>),
}

/// What runs before each component of a program.
#[derive(Default)]
pub struct Order<'t> {
    steps: HashMap<Id, Vec<EarlyStep<'t>>>,
    /// The components that take early code out of another component in their children.
    reach_into_components: HashSet<Id>,
    awaits: Awaits,
}

impl<'t> Order<'t> {
    pub(crate) fn decide(program: &'t Program<'t>, flat: &Flat<'t>, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut order = Self::default();
        let mut pass = Pass {
            program,
            scopes: OnceCell::new(),
            diagnostics,
            settled: HashSet::new(),
            steps: Vec::new(),
            late: LateNames::default(),
            built_in: None,
            inner_components: 0,
            reaches_into_component: false,
        };
        // The outermost component comes first, and takes all that it must from the components in it.
        for &markup in &flat.tags {
            if matches!(markup.kind, Kind::Component(_)) && (markup.jumps.any() || markup.has_slots()) {
                pass.children(markup, true);
                if std::mem::take(&mut pass.reaches_into_component) {
                    order.reach_into_components.insert(markup.id);
                }
                pass.steps.iter().for_each(|step| order.awaits.add(*step));
                order.steps.insert(markup.id, std::mem::take(&mut pass.steps));
            }
        }
        order
    }

    /// What runs before `component`, in source order.
    pub fn before(&self, component: &Markup<'_>) -> &[EarlyStep<'t>] {
        self.steps.get(&component.id).map_or(&[], Vec::as_slice)
    }

    /// Whether some of that was written in another component's children, and so expects its context too.
    pub fn reaches_into_component(&self, component: &Markup<'_>) -> bool {
        self.reach_into_components.contains(&component.id)
    }

    /// The index of the dot of each `.await` in `code` that suspends early code, in order.
    pub fn awaits(&self, code: &Code<'_>) -> &[usize] {
        self.awaits.of(code)
    }
}

/// Why early code cannot have a name that late code has.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Tie {
    /// The late code declares the name, or could change it through a variable that is `mut` or `&mut`.
    Use,
    /// The late code is not only `let` statements, so it could do anything with the name.
    Mention,
}

/// The names of the late code that is in scope, with the first place of each.
#[derive(Default)]
struct LateNames<'t> {
    places: HashMap<(Tie, &'t str), Span>,
    /// The keys, in the order in which they came into scope.
    added: Vec<(Tie, &'t str)>,
}

impl<'t> LateNames<'t> {
    fn add(&mut self, tie: Tie, name: &'t str, place: Span) {
        self.places.entry((tie, name)).or_insert_with(|| {
            self.added.push((tie, name));
            place
        });
    }

    fn find(&self, tie: Tie, name: &'t str) -> Option<(&'t str, Span)> {
        Some((name, *self.places.get(&(tie, name))?))
    }

    fn truncate(&mut self, length: usize) {
        for key in self.added.drain(length..) {
            self.places.remove(&key);
        }
    }
}

/// Code that runs early.
#[derive(Clone, Copy)]
enum Early<'t> {
    Code(&'t Code<'t>),
    Tag(&'t Markup<'t>),
}

struct Pass<'t, 'd> {
    program: &'t Program<'t>,
    /// Most files never need them.
    scopes: OnceCell<Scopes<'t>>,
    diagnostics: &'d mut Vec<Diagnostic>,
    /// What a component further out has moved or reported already.
    settled: HashSet<Id>,
    /// The steps of the component that is being walked.
    steps: Vec<EarlyStep<'t>>,
    late: LateNames<'t>,
    /// The nearest `Provide` or `Cache` around this point.
    built_in: Option<&'static str>,
    /// How many other components are around this point.
    inner_components: usize,
    reaches_into_component: bool,
}

impl<'t> Pass<'t, '_> {
    /// `is_root` is set for the component itself, whose slots all run early.
    fn children(&mut self, parent: &'t Markup<'t>, is_root: bool) {
        let outer_names = self.late.added.len();
        let outer_built_in = self.built_in;
        self.built_in = built_in(parent).or(outer_built_in);
        if let Some(pattern) = parent.binding().and_then(|binding| binding.code.as_deref()) {
            mentions::for_each_mention(pattern, &mut |name| self.late.add(Tie::Mention, name, pattern.span));
        }
        for child in &parent.children {
            match child {
                Child::Tag(slot) if is_root && child.fills_slots() => self.slots(child, Early::Tag(slot)),
                Child::Hole(code, Role::Slots) if is_root => self.slots(child, Early::Code(code)),
                Child::Hole(code, Role::Statements) => self.late_hole(code),
                Child::Hole(code, Role::Value) if self.must_move(code) => {
                    self.move_code(code, "this hole", EarlyStep::Hole(code));
                }
                Child::Tag(markup) if markup.jumps.any() && !self.settled.contains(&markup.id) => self.tag(markup),
                _ => {}
            }
        }
        self.late.truncate(outer_names);
        self.built_in = outer_built_in;
    }

    fn must_move(&self, code: &Code<'_>) -> bool {
        code.jumps.any() && !self.settled.contains(&code.id)
    }

    fn slots(&mut self, child: &'t Child<'t>, early: Early<'t>) {
        self.check_ties(early, "this slot");
        self.steps.push(EarlyStep::Slots(child));
    }

    fn tag(&mut self, markup: &'t Markup<'t>) {
        // A hole of slots has no `Html` to keep, so the whole component moves.
        if let Kind::Component(path) = &markup.kind
            && has_jump_in_slot_hole(markup)
        {
            self.check_ties(Early::Tag(markup), "this tag");
            return self.add_step(markup.id, markup.tag.opening, EarlyStep::Component(markup, path));
        }
        let binding = markup.binding();
        for attribute in &markup.attributes {
            let is_pattern = binding.is_some_and(|binding| std::ptr::eq(binding, attribute));
            if !is_pattern {
                self.value(markup, attribute);
            }
        }
        let is_component = usize::from(matches!(markup.kind, Kind::Component(_)));
        self.inner_components += is_component;
        self.children(markup, false);
        self.inner_components -= is_component;
    }

    fn value(&mut self, markup: &Markup<'_>, attribute: &'t Attribute<'t>) {
        let is_prop = markup.element().is_none() && attribute.is_prop();
        let is_moved = attribute.format.is_none() && (attribute.is_spread() || is_prop);
        for code in attribute.values() {
            if self.must_move(code) {
                let step = if is_moved { EarlyStep::MovedValue(code) } else { EarlyStep::BorrowedValue(code) };
                self.move_code(code, "this value", step);
            }
        }
    }

    fn move_code(&mut self, code: &'t Code<'t>, what: &str, step: EarlyStep<'t>) {
        self.check_ties(Early::Code(code), what);
        self.add_step(code.id, code.span, step);
    }

    fn add_step(&mut self, id: Id, span: Span, step: EarlyStep<'t>) {
        self.warn(span);
        self.settled.insert(id);
        self.reaches_into_component |= self.inner_components > 0;
        self.steps.push(step);
    }

    fn late_hole(&mut self, code: &'t Code<'t>) {
        if self.must_move(code) {
            self.settled.insert(code.id);
            let message =
                "a `;` hole in a component's children cannot use `?`, `.await`, `return`, `break` or `continue`";
            let error = Diagnostic::error(code.span, message).label("this runs inside the component");
            self.diagnostics.push(error.help(FIX));
        }
        let statements = &code.rust.root.statements;
        let is_let = |statement: &Statement| matches!(statement.kind, StatementKind::Let(_));
        if statements.iter().all(is_let)
            && let Some(free_names) = self.scopes.get_or_init(|| Scopes::resolve(self.program)).free_names(code.id)
        {
            for free in free_names.filter(|free| free.is_mutable) {
                self.late.add(Tie::Use, free.name, code.span);
            }
            for statement in statements {
                if let StatementKind::Let(binding) = &statement.kind {
                    mentions::bound_names(code, &binding.pattern)
                        .for_each(|name| self.late.add(Tie::Use, name, code.span));
                }
            }
        } else {
            mentions::for_each_mention(code, &mut |name| self.late.add(Tie::Mention, name, code.span));
        }
    }

    /// Reports early code that is tied to code that stands before it and runs after it.
    fn check_ties(&mut self, early: Early<'t>, what: &str) {
        if self.late.added.is_empty() {
            return;
        }
        let (id, span) = match early {
            Early::Code(code) => (code.id, code.span),
            Early::Tag(markup) => (markup.id, markup.tag.opening),
        };
        let free_names = self.scopes.get().and_then(|scopes| scopes.free_names(id));
        let are_uses_known = free_names.is_some();
        let mut tie = free_names.into_iter().flatten().find_map(|free| self.late.find(Tie::Use, free.name));
        let mut check_mention = |name| {
            tie = tie.or(self.late.find(Tie::Mention, name));
            if !are_uses_known {
                tie = tie.or(self.late.find(Tie::Use, name));
            }
        };
        match early {
            Early::Code(code) => mentions::for_each_mention(code, &mut check_mention),
            Early::Tag(markup) => mentions::for_each_mention_in_tag(markup, &mut check_mention),
        }
        if let Some((name, place)) = tie {
            let error =
                Diagnostic::error(span, format!("{what} runs before the component, so it cannot depend on `{name}`"))
                    .label("slots run early, and so does code with `?`, `.await`, `return`, `break` or `continue`")
                    .also(place, "this runs later, inside the component");
            self.diagnostics.push(error.help(FIX));
        }
    }

    /// What any other component provides is known only at run time, where a debug build reports it.
    fn warn(&mut self, span: Span) {
        let consequence = match self.built_in {
            Some("Cache") => "it runs on a cache hit too",
            Some(_) => "it does not see the provided value",
            None => return,
        };
        let message = format!("this runs before the component around it, so {consequence}");
        let warning = Diagnostic::warning("runs-early", span, message);
        self.diagnostics.push(warning.label("uses `?`, `.await`, `return`, `break` or `continue`").help(FIX));
    }
}

fn built_in(markup: &Markup<'_>) -> Option<&'static str> {
    let Kind::Component(path) = &markup.kind else {
        return None;
    };
    ["Provide", "Cache"].into_iter().find(|name| path.rsplit("::").next() == Some(name))
}

fn has_jump_in_slot_hole(markup: &Markup<'_>) -> bool {
    markup.children.iter().any(|child| match child {
        Child::Hole(code, Role::Slots) => code.jumps.any(),
        Child::Tag(slot) => slot.fills_slots() && has_jump_in_slot_hole(slot),
        _ => false,
    })
}
