//! A component's generic parameters, in each of the forms that its builder needs.

use super::words;
use crate::rust::Token;

pub(super) struct Generics<'a> {
    pub parameters: Vec<Parameter<'a>>,
    /// The `where` clause, or nothing.
    pub bounds: String,
}

pub(super) struct Parameter<'a> {
    pub kind: Kind,
    pub name: &'a str,
    /// What follows the `:`, up to any default.
    pub bounds: Vec<&'a str>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Lifetime,
    Type,
    Const,
}

/// The number of tokens in the `<…>` that `tokens` start with.
pub(super) fn length(tokens: &[Token<'_>]) -> usize {
    if !tokens.first().is_some_and(|first| first.is("<")) {
        return 0;
    }
    let mut depth = 0;
    let closes = |token: &Token<'_>| {
        depth = angle_depth(depth, token);
        depth == 0
    };
    tokens.iter().position(closes).map_or(0, |at| at + 1)
}

/// How many angle brackets are open after `token`, in a type.
pub(super) fn angle_depth(depth: usize, token: &Token<'_>) -> usize {
    match token.as_str() {
        angles @ ("<" | "<<") => depth + angles.len(),
        angles @ (">" | ">>") => depth.saturating_sub(angles.len()),
        _ => depth,
    }
}

impl<'a> Generics<'a> {
    pub(super) fn parse(parameters: &[Token<'a>], bounds: &[Token<'a>]) -> Self {
        let words = words::flatten(parameters);
        let inside = words.get(1..words.len().saturating_sub(1)).unwrap_or_default();
        let parameters = words::split(inside).into_iter().filter_map(Parameter::parse).collect();
        Self { parameters, bounds: words::join(&words::flatten(bounds)) }
    }

    pub(super) fn find(&self, name: &str) -> Option<&Parameter<'a>> {
        self.parameters.iter().find(|parameter| parameter.name == name)
    }

    /// `'a, T: Display, `: for an `impl`.
    pub(super) fn with_bounds(&self) -> String {
        self.list(true, |parameter| match parameter.kind {
            _ if parameter.bounds.is_empty() => parameter.name.to_owned(),
            Kind::Const => parameter.unbounded(),
            _ => format!("{}: {}", parameter.name, words::join(&parameter.bounds)),
        })
    }

    /// `'a, T: ?Sized, `: for a struct that asks nothing of them.
    pub(super) fn unbounded(&self, with_lifetimes: bool) -> String {
        self.list(with_lifetimes, Parameter::unbounded)
    }

    /// `'a, T, `.
    pub(super) fn names(&self, with_lifetimes: bool) -> String {
        self.list(with_lifetimes, |parameter| parameter.name.to_owned())
    }

    /// `&'a (), *const T, `: the items of a tuple that uses them all.
    pub(super) fn uses(&self, with_lifetimes: bool) -> String {
        self.list(with_lifetimes, |parameter| match parameter.kind {
            Kind::Lifetime => format!("&{} ()", parameter.name),
            Kind::Type => format!("*const {}", parameter.name),
            Kind::Const => "()".to_owned(),
        })
    }

    fn list(&self, with_lifetimes: bool, each: impl Fn(&Parameter<'a>) -> String) -> String {
        let listed = self.parameters.iter().filter(|parameter| with_lifetimes || parameter.kind != Kind::Lifetime);
        listed.map(|parameter| each(parameter) + ", ").collect()
    }
}

impl<'a> Parameter<'a> {
    fn parse(mut words: &[&'a str]) -> Option<Self> {
        while let ["#", "[", rest @ ..] = words {
            words = rest.get(words::end(rest, &[]) + 1..)?;
        }
        let (kind, name, rest) = match words {
            ["const", name, rest @ ..] => (Kind::Const, name, rest),
            [name, rest @ ..] => (if name.starts_with('\'') { Kind::Lifetime } else { Kind::Type }, name, rest),
            [] => return None,
        };
        let bounds = rest.strip_prefix(&[":"]).unwrap_or_default();
        Some(Self { kind, name, bounds: bounds[..words::end(bounds, &["="])].to_vec() })
    }

    fn unbounded(&self) -> String {
        match self.kind {
            Kind::Lifetime => self.name.to_owned(),
            Kind::Type => format!("{}: ?::core::marker::Sized", self.name),
            Kind::Const => format!("const {}: {}", self.name, words::join(&self.bounds)),
        }
    }
}
