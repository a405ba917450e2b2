//! Puts the static markup of each tag in numbered gaps.

use std::borrow::Cow;
use std::collections::HashSet;

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rsx_lexer::lex_rust;

use super::GAP_METHOD;
use crate::Options;
use crate::emit::{Emitter, ident};
use crate::markup::Markup;
use crate::rust::Token;
use crate::steps::{self, Step};

/// The gaps of one file.
pub(crate) struct Gaps {
    file: u64,
    count: usize,
    /// The addresses of the tags that rustc may evaluate, which can read no table.
    constants: HashSet<usize>,
}

impl Gaps {
    /// `None` if the file gets ordinary code.
    pub(crate) fn new(tokens: &[Token<'_>], source: &str, options: &Options) -> Option<Self> {
        let file = options.dev_file.filter(|_| !reads_columns(source))?;
        let mut constants = HashSet::new();
        find_constants(tokens, false, &mut constants);
        Some(Self { file, count: 0, constants })
    }
}

/// Gaps move the code along its line, so a file that asks for a column would get another answer.
fn reads_columns(source: &str) -> bool {
    let is_followed_by = |name: &str, marks: &[&str]| {
        source.match_indices(name).any(|(at, _)| {
            let rest = &source[at + name.len()..];
            let tokens = lex_rust(rest).filter(|token| !token.kind.is_trivia());
            let mut words = tokens.map(|token| token.text(rest));
            marks.iter().all(|&mark| words.next() == Some(mark))
        })
    };
    is_followed_by("column", &["!", "(", ")"]) || is_followed_by("column", &["(", ")"]) && source.contains("caller")
}

fn address(markup: &Markup<'_>) -> usize {
    std::ptr::from_ref(markup).addr()
}

/// Finds the tags in `const` and `static` items, `const fn` and `const` blocks.
fn find_constants(tokens: &[Token<'_>], is_inside: bool, found: &mut HashSet<usize>) {
    let (mut in_item, mut has_value) = (false, false);
    for (at, token) in tokens.iter().enumerate() {
        if let Some(markup) = token.markup() {
            found.extend((is_inside || in_item).then(|| address(markup)));
            markup.for_each_code(&mut |code| find_constants(&code.tokens.list, false, found));
        } else if let Some(group) = token.group() {
            find_constants(&group.inner.list, is_inside || in_item, found);
            in_item &= has_value || !token.is_block();
        } else if token.is("const") || token.is("static") {
            // Not a pointer, and not the first generic parameter.
            let is_type = at > 0 && matches!(tokens[at - 1].as_str(), "*" | "<" | "raw");
            (in_item, has_value) = (in_item || !is_type, in_item && has_value);
        } else {
            has_value |= token.is("=");
            in_item &= !token.is(";");
        }
    }
}

/// Whether markup may move from after the step to before it.
fn writes_nothing(step: &Step<'_, '_>) -> bool {
    matches!(step, Step::Silent(_) | Step::Comment(_) | Step::OpenScope | Step::CloseScope | Step::KeepLineBreak)
}

impl<'a> Emitter<'_, 'a> {
    /// The markup that `steps` write, if it can stand in the code as one literal.
    pub(crate) fn as_literal<'s>(&self, steps: &'s [Step<'_, '_>]) -> Option<&'s str> {
        steps::as_static(steps).filter(|_| self.gaps.is_none())
    }

    /// Whether the tag stands where its value may have to be a constant.
    pub(crate) fn is_constant(&self, markup: &Markup<'_>) -> bool {
        let gaps = self.gaps.as_ref();
        gaps.is_some_and(|gaps| gaps.constants.contains(&address(markup)))
    }

    /// `steps` with a gap at the start and after each step that writes, and no other markup.
    pub(crate) fn with_gaps<'s, 'm>(&self, steps: &'s [Step<'m, 'a>]) -> Cow<'s, [Step<'m, 'a>]> {
        if self.gaps.is_none() {
            return steps.into();
        }
        let (mut list, mut open) = (vec![Step::Gap(String::new())], 0);
        for step in steps {
            if let (Step::Markup(markup), Step::Gap(gap)) = (step, &mut list[open]) {
                gap.push_str(markup);
                continue;
            }
            list.push(step.clone());
            if !writes_nothing(step) {
                open = list.len();
                list.push(Step::Gap(String::new()));
            }
        }
        list.into()
    }

    /// A statement that writes a gap. The first of a tag also holds patches off until the tag's end.
    pub(crate) fn gap(&mut self, markup: &str, is_first: bool) -> TokenStream {
        let Some(gaps) = &mut self.gaps else {
            return TokenStream::new();
        };
        let (file, index) = (Literal::u64_unsuffixed(gaps.file), Literal::usize_unsuffixed(gaps.count));
        gaps.count += 1;
        let (private, out, render) = (&self.private, &self.out, self.name("render"));
        let start = is_first.then(|| quote!(let #render = #private::Rendering::start();));
        let (method, markup) = (ident(GAP_METHOD), Literal::string(markup));
        quote!(#start #out.#method(#file, #index, #markup);)
    }
}
