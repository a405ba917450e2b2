//! Gives names to what a parameter's type leaves unnamed, so that a builder can write the type outside that place.

use super::generics::Generics;
use super::words;

/// Types that are known to hide no lifetime.
#[rustfmt::skip]
const PLAIN: &[&str] = &[
    "bool", "char", "str", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128",
    "usize", "String", "Option", "Vec", "Box", "Html", "Attrs", "mut", "const", "dyn",
];

/// A prop's type with nothing elided.
#[derive(Default)]
pub(super) struct NamedType {
    pub text: String,
    /// The lifetimes that it has gained.
    pub lifetimes: Vec<String>,
    /// A parameter and its bounds for each `impl Trait`.
    pub parameters: Vec<(String, String)>,
}

pub(super) struct Namer<'n, 'a> {
    pub generics: &'n Generics<'a>,
    /// Makes the new names unique.
    pub lifetime_prefix: String,
    pub type_prefix: String,
    pub named: NamedType,
}

impl Namer<'_, '_> {
    pub(super) fn name(mut self, words: &[&str]) -> NamedType {
        if let Some(("Children", [])) = words::path_type(words) {
            self.named.text = format!("{}<{}>", words::join(words), self.new_lifetime());
            return self.named;
        }
        let mut may_hide_lifetime = false;
        self.named.text = self.rewrite(words, &mut may_hide_lifetime, 0);
        if may_hide_lifetime {
            // Only in a function's type can `Row` stand for `Row<'a>`; `At` then puts a name to that lifetime.
            self.named.text = format!(
                "<fn(&()) -> {} as ::rsx::__private::At<{}>>::Type",
                self.named.text.clone(),
                self.new_lifetime()
            );
        }
        self.named
    }

    fn new_lifetime(&mut self) -> String {
        let name = format!("'{}{}", self.lifetime_prefix, self.named.lifetimes.len());
        self.named.lifetimes.push(name.clone());
        name
    }

    fn rewrite(&mut self, words: &[&str], may_hide_lifetime: &mut bool, depth: usize) -> String {
        let mut named: Vec<String> = Vec::new();
        let mut at = 0;
        while let Some(&word) = words.get(at) {
            let rest = &words[at + 1..];
            let next = rest.first().copied().unwrap_or_default();
            at += 1;
            match word {
                "&" if !next.starts_with('\'') => named.extend(["&".to_owned(), self.new_lifetime()]),
                "'_" => named.push(self.new_lifetime()),
                "fn" | "Fn" | "FnMut" | "FnOnce" if next == "(" => {
                    // What is elided in here belongs to the function.
                    let length = function_length(rest);
                    named.push(word.to_owned() + &words::join(&rest[..length]));
                    at += length;
                }
                "impl" if depth < MOST_NESTED => {
                    let length = words::end(rest, &[",", ";"]);
                    let bounds = self.rewrite(&rest[..length], &mut false, depth + 1);
                    let name = format!("{}{}", self.type_prefix, self.named.parameters.len());
                    self.named.parameters.push((name.clone(), bounds));
                    named.push(name);
                    at += length;
                }
                _ => {
                    let shows_lifetime = next == "<" && rest.get(1).is_some_and(|first| first.starts_with('\''));
                    let is_known =
                        PLAIN.contains(&word) || self.generics.find(word).is_some() || next == "::" || shows_lifetime;
                    *may_hide_lifetime |= rsx_lexer::is_identifier(word) && !is_known;
                    named.push(word.to_owned());
                }
            }
        }
        words::join(&named)
    }
}

/// Bounds the recursion: angle brackets do not count towards the limit on nesting.
const MOST_NESTED: usize = 32;

/// The length of `(arguments) -> Result`.
fn function_length(words: &[&str]) -> usize {
    let arguments = (words::end(&words[1..], &[]) + 2).min(words.len());
    match &words[arguments..] {
        ["->", result @ ..] => arguments + 1 + words::end(result, &[",", ";", "+"]),
        _ => arguments,
    }
}
