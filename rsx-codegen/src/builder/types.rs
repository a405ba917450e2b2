//! Gives names to what a prop's type leaves unnamed, so that a builder can write the type outside its declaration.

use std::borrow::Cow;

use rsx_analysis::Declaration;
use rsx_parser::rust::{GenericKind, Rust, TokenKind, TokenRange};

use super::Generics;
use crate::mapped_text::{Part, each, text_of};
use crate::names::Names;
use crate::words;

/// Types that are known to hide no lifetime.
#[rustfmt::skip]
const PLAIN: &[&str] = &[
    "bool", "char", "str", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128",
    "usize", "String", "Option", "Vec", "Box", "Html", "Attrs", "mut", "const", "dyn",
];

/// Bounds the recursion, as angle brackets do not count towards the limit on nesting.
const MOST_NESTED: usize = 32;

/// A prop's type with nothing elided.
#[derive(Default)]
pub(super) struct NamedType {
    pub text: String,
    /// The lifetimes that it has gained.
    lifetimes: Vec<String>,
    /// The last of them is for a lifetime that a path may hide, or may not.
    may_hide_lifetime: bool,
    /// A parameter and its bounds for each `impl Trait`.
    parameters: Vec<(String, String)>,
    /// Whether all of it is one of the component's type parameters.
    pub is_type_parameter: bool,
    /// Its bounds, if all of it is a type parameter or an `impl Trait`.
    pub bounds: Option<Bounds>,
}

pub(super) struct Bounds {
    pub text: String,
    /// Whether there are any, and they can be written where no other generic parameter is in scope.
    pub stand_alone: bool,
}

impl NamedType {
    /// The type at `range`, which belongs to the prop number `index` of `component`.
    pub(super) fn new(component: &Declaration<'_>, range: TokenRange, index: usize, names: &Names) -> Self {
        let rust = component.rust();
        let generics = Generics::of(component);
        let mut namer = Namer { rust, generics, names, index, whole: range, named: Self::default() };
        namer.named.text = if component.is_function() {
            namer.parameter_type()
        } else {
            let own_type = format!("{}<{}>", component.name(), generics.names());
            words::join(rust[range].iter().map(|token| if token.is("Self") { &own_type } else { words::word(token) }))
        };
        if let [only] = &rust[range]
            && let Some(parameter) = generics.find(only.as_str())
        {
            namer.named.is_type_parameter = parameter.kind == GenericKind::Type;
            let text = words::text(rust, parameter.bounds);
            namer.named.bounds = Some(Bounds { text, stand_alone: namer.stand_alone(parameter.bounds) });
        }
        namer.named
    }

    /// The lifetimes that it has gained.
    pub(super) fn lifetimes(&self) -> impl Iterator<Item = &str> {
        self.lifetimes.iter().map(String::as_str)
    }

    /// The first of them that it is sure to have.
    pub(super) fn shown_lifetime(&self) -> Option<&str> {
        if self.lifetimes.len() > usize::from(self.may_hide_lifetime) { self.lifetimes().next() } else { None }
    }

    /// The type parameters that it has gained.
    pub(super) fn parameters(&self) -> impl Iterator<Item = &str> {
        self.parameters.iter().map(|(name, _)| name.as_str())
    }

    /// Whether it had an `impl Trait` in it.
    pub(super) fn has_opaque_type(&self) -> bool {
        !self.parameters.is_empty()
    }

    /// Whether it may be well formed only if one of the things that it has gained outlives another.
    pub(super) fn may_need_bounds(&self) -> bool {
        self.lifetimes.len() > 1 || self.has_opaque_type()
    }

    /// The lifetimes and the type parameters that `types` have gained.
    pub(super) fn gained<'n>(types: impl Iterator<Item = &'n Self> + Clone) -> impl Part {
        let lifetimes = types.clone().flat_map(|named| &named.lifetimes).map(|lifetime| (lifetime, ", "));
        let parameters = types.flat_map(|named| &named.parameters).map(|(name, bounds)| (name, ": ", bounds, ", "));
        (each(lifetimes), each(parameters))
    }
}

/// The type `text`, with `lifetime` for each that it elides.
pub(super) fn with_lifetime(text: &str, lifetime: &str) -> String {
    // Only in a function's type can `Row` stand for `Row<'a>`; `At` then puts a name to that lifetime.
    ["<fn(&()) -> ", text, " as ::rsx::__::At<", lifetime, ">>::Type"].concat()
}

struct Namer<'t> {
    rust: &'t Rust<'t>,
    generics: Generics<'t>,
    names: &'t Names,
    /// The number of the prop, which makes the new names unique.
    index: usize,
    whole: TokenRange,
    named: NamedType,
}

impl Namer<'_> {
    fn parameter_type(&mut self) -> String {
        if self.rust.path_type(self.whole).is_some_and(|(name, arguments)| name == "Children" && arguments.is_empty()) {
            return format!("{}<{}>", words::text(self.rust, self.whole), self.new_lifetime());
        }
        let mut may_hide_lifetime = false;
        let text = self.rewrite(self.whole, &mut may_hide_lifetime, 0);
        if !may_hide_lifetime {
            return text;
        }
        self.named.may_hide_lifetime = true;
        with_lifetime(&text, &self.new_lifetime())
    }

    fn new_lifetime(&mut self) -> String {
        let name = text_of(("'", self.names.lower_text((self.index, "_", self.named.lifetimes.len()))));
        self.named.lifetimes.push(name.clone());
        name
    }

    fn rewrite(&mut self, range: TokenRange, may_hide_lifetime: &mut bool, depth: usize) -> String {
        let rust = self.rust;
        let mut named: Vec<Cow<'_, str>> = Vec::with_capacity(2 * rust[range].len());
        let mut at = range.start;
        while at < range.end {
            let word = words::word(&rust.tokens[at]);
            let rest = TokenRange::new(at, range.end);
            let next = &rust.tokens[at + 1];
            at += 1;
            match word {
                "&" | "&&" => {
                    if word == "&&" {
                        named.extend(["&".into(), self.new_lifetime().into()]);
                    }
                    named.push("&".into());
                    if next.kind != TokenKind::Lifetime {
                        named.push(self.new_lifetime().into());
                    }
                }
                "'_" => named.push(self.new_lifetime().into()),
                "fn" | "Fn" | "FnMut" | "FnOnce" if next.is("(") => {
                    // What is elided in here belongs to the function.
                    let function = rust.leading_type(rest, false);
                    named.push(words::text(rust, function).into());
                    at = function.end;
                }
                "impl" if depth < MOST_NESTED => {
                    let opaque = rust.leading_type(rest, true);
                    named.push(self.new_parameter(opaque, depth).into());
                    at = opaque.end;
                }
                _ => {
                    let shows_lifetime = next.is("<") && rust.tokens[at + 1].kind == TokenKind::Lifetime;
                    let is_known =
                        PLAIN.contains(&word) || self.generics.find(word).is_some() || next.is("::") || shows_lifetime;
                    *may_hide_lifetime |= !is_known && rsx_lexer::is_identifier(word);
                    named.push(word.into());
                }
            }
        }
        words::join(&named)
    }

    /// Returns the name of a type parameter for the `impl Trait` at `opaque`.
    fn new_parameter(&mut self, opaque: TokenRange, depth: usize) -> String {
        let bounds = TokenRange::new(opaque.start + 1, opaque.end);
        let text = self.rewrite(bounds, &mut false, depth + 1);
        if opaque == self.whole {
            let has_gained = !self.named.lifetimes.is_empty() || !self.named.parameters.is_empty();
            self.named.bounds =
                Some(Bounds { text: text.clone(), stand_alone: !has_gained && self.stand_alone(bounds) });
        }
        let name = text_of(self.names.upper_text(("T", self.index, "_", self.named.parameters.len())));
        self.named.parameters.push((name.clone(), text));
        name
    }

    fn stand_alone(&self, bounds: TokenRange) -> bool {
        !bounds.is_empty() && self.rust[bounds].iter().all(|token| self.generics.find(token.as_str()).is_none())
    }
}
