//! The user's Rust: copied, but for the tags, components and `include!` paths in it.

use rsx_analysis::{Code, Declared, Kind, Markup};
use rsx_lexer::Bracket;
use rsx_parser::rust::{Text, TokenKind, TokenRange};

use super::invocation::{Invocation, Wait};
use super::{Shared, writer};
use crate::splice::Placement;
use crate::tokens::{Tokens, quote};
use crate::{PieceKind, declaration};

/// Copies ranges of one file, hole or value.
pub(crate) struct Copier<'s, 't> {
    shared: &'s mut Shared<'t>,
    code: &'t Code<'t>,
    /// The components that the code declares.
    declared: &'t [Declared<'t>],
    /// The dots of the `.await`s that suspend early code.
    watched: &'t [usize],
    copied: Tokens,
    /// Neighbouring pieces of the user's text wait here, to become one splice.
    pending: Option<Text<'t>>,
}

impl<'s, 't> Copier<'s, 't> {
    pub(crate) fn new(shared: &'s mut Shared<'t>, code: &'t Code<'t>) -> Self {
        Self {
            declared: shared.analysis.declarations.of(code),
            watched: shared.analysis.order.awaits(code),
            shared,
            code,
            copied: Tokens::new(),
            pending: None,
        }
    }

    /// All of the code, with the comments at both ends.
    pub(crate) fn all(self) -> Tokens {
        let inside = self.code.rust.root.inside;
        self.inside(inside)
    }

    /// All that stands in a pair of brackets, with the comments at both ends.
    pub(crate) fn inside(mut self, range: TokenRange) -> Tokens {
        self.push_range(range, true);
        self.push_lead(range.end);
        self.finish()
    }

    /// The tokens, with the comments before them.
    pub(crate) fn range(mut self, range: TokenRange) -> Tokens {
        self.push_range(range, true);
        self.finish()
    }

    /// The tokens, without the comments before them.
    pub(crate) fn without_lead(mut self, range: TokenRange) -> Tokens {
        self.push_range(range, false);
        self.finish()
    }

    /// The comments before the token at `index`.
    pub(crate) fn lead(mut self, index: usize) -> Tokens {
        self.push_lead(index);
        self.finish()
    }

    fn finish(mut self) -> Tokens {
        self.flush();
        self.copied
    }

    fn push_range(&mut self, range: TokenRange, with_lead: bool) {
        let mut index = range.start;
        while index < range.end {
            if let Some(declared) = self.first_declared(TokenRange::new(index, range.end))
                && declared.tokens.start == index
            {
                self.push_declared(declared);
                index = declared.tokens.end;
                continue;
            }
            if with_lead || index > range.start {
                self.push_lead(index);
            }
            let token = &self.code.rust.tokens[index];
            if self.is_watched(index) {
                let watch = self.shared.splices.copy("__rsx_watch", self.code.rust.token_span(index + 1));
                self.push_code(quote!(.#watch()));
            }
            match token.kind {
                TokenKind::Tag(tag) => {
                    index = self.push_tag(&self.code.tags[tag], TokenRange::new(index + 1, range.end));
                    continue;
                }
                _ if self.is_wrapped(TokenRange::new(index, index + 1)) => self.push_wrapped(index),
                TokenKind::Open(bracket, close) => self.push_group(bracket, TokenRange::new(index + 1, close)),
                _ => self.push_text(token.text),
            }
            index = token.last_index(index) + 1;
        }
    }

    /// Returns the index of the next token, which is in `after` or at its end.
    fn push_tag(&mut self, markup: &'t Markup<'t>, after: TokenRange) -> usize {
        let Kind::Component(path) = &markup.kind else {
            let value = writer::tag_value(self.shared, markup);
            self.push_code(value);
            return after.start;
        };
        let suffix = TokenRange::new(after.start, after.end.min(after.start + 2));
        let mut wait = None;
        if self.code.rust.spells(suffix, &[".", "await"]) {
            let code = Copier { watched: &[], ..Copier::new(self.shared, self.code) }.range(suffix);
            wait = Some(Wait { code, is_watched: self.is_watched(suffix.start) });
        }
        let next = if wait.is_some() { suffix.end } else { after.start };
        let value = Invocation::new(self.shared, markup, path).value(wait);
        self.push_code(value);
        next
    }

    /// Whether one of the tokens is a literal that `rsxc dev` can replace, or starts a list of them.
    fn is_wrapped(&self, tokens: TokenRange) -> bool {
        self.shared.gaps.as_ref().is_some_and(|gaps| gaps.wraps(self.code, tokens))
    }

    fn push_wrapped(&mut self, index: usize) {
        let token = &self.code.rust.tokens[index];
        let mut copier = Copier::new(self.shared, self.code);
        match token.kind {
            TokenKind::Open(bracket, close) => copier.push_group(bracket, TokenRange::new(index + 1, close)),
            _ => copier.push_text(token.text),
        }
        let copy = copier.finish();
        if let Some(gaps) = &mut self.shared.gaps {
            let code = gaps.wrap(self.code, index, copy, self.shared.names);
            self.push_code(code);
        }
    }

    fn is_watched(&self, index: usize) -> bool {
        self.watched.binary_search(&index).is_ok()
    }

    /// The first component that lies in `range`. A range that is only the start of one is the generator's own request.
    fn first_declared(&self, range: TokenRange) -> Option<&'t Declared<'t>> {
        let first = self.declared.get(self.declared.partition_point(|declared| declared.tokens.start < range.start))?;
        if first.tokens.end <= range.end { Some(first) } else { None }
    }

    fn push_declared(&mut self, declared: &'t Declared<'t>) {
        if let Some(component) = &declared.component {
            let items = declaration::generate(self.shared, component);
            self.push_code(items);
        }
    }

    fn push_group(&mut self, bracket: Bracket, inside: TokenRange) {
        if let Some(text) = self.verbatim_group(inside) {
            return self.push_text(text);
        }
        let mut inner = Copier::new(self.shared, self.code).inside(inside);
        if let Some(base) = self.include_base(inside.start - 1) {
            inner = rebased(base, &inner);
        }
        self.push_code(match bracket {
            Bracket::Round => quote!((#inner)),
            Bracket::Square => quote!([#inner]),
            Bracket::Curly => quote!({ #inner }),
        });
    }

    /// The text of a group with its brackets, if nothing in it must change. A tag cuts a snippet in two.
    fn verbatim_group(&self, inside: TokenRange) -> Option<Text<'t>> {
        let tokens = &self.code.rust.tokens;
        let opener = inside.start - 1;
        let text = tokens[opener].text.through(tokens[inside.end].text)?;
        let has_include = || (opener..inside.end).any(|index| self.include_base(index).is_some());
        let first_watched = self.watched.get(self.watched.partition_point(|&dot| dot < inside.start));
        let must_change = self.first_declared(inside).is_some()
            || self.is_wrapped(inside)
            || first_watched.is_some_and(|&dot| dot < inside.end)
            || (self.shared.options.include_base.is_some() && has_include());
        if must_change { None } else { Some(text) }
    }

    /// The folder to put first, if the token at `index` opens the arguments of an `include…!` with a relative path.
    fn include_base(&self, index: usize) -> Option<&'t str> {
        let rust = &self.code.rust;
        let is_include = index >= 2
            && rust.tokens[index].is_open()
            && rust.text(index - 1) == "!"
            && matches!(rust.text(index - 2), "include" | "include_str" | "include_bytes");
        if !is_include {
            return None;
        }
        let mut first = index + 1;
        while rust.text(first) == "concat" && rust.text(first + 1) == "!" && rust.tokens[first + 2].is_open() {
            first += 3;
        }
        let (_, path) = rust.text(first).split_once('"')?;
        let is_absolute = path.starts_with(['/', '\\']) || path.as_bytes().get(1) == Some(&b':');
        if is_absolute { None } else { self.shared.options.include_base.as_deref() }
    }

    fn push_lead(&mut self, index: usize) {
        let lead = self.code.rust.tokens[index].lead;
        // The marker comes first in the file, and a `#!` line can be nowhere else.
        if index == 0
            && let Some(shebang) = lead.as_str().trim_start_matches('\u{FEFF}').strip_prefix("#!")
        {
            let origin = PieceKind::Rust.at(lead.span());
            let comment = self.shared.splices.add(format!("// #!{shebang} "), origin, Placement::Own);
            self.push_code(comment.into());
        } else {
            self.push_text(lead);
        }
    }

    fn push_text(&mut self, text: Text<'t>) {
        let joined = self.pending.and_then(|pending| pending.joined(text));
        if joined.is_none() {
            self.flush();
        }
        self.pending = joined.or(Some(text));
    }

    fn push_code(&mut self, code: Tokens) {
        self.flush();
        self.copied.append(code);
    }

    fn flush(&mut self) {
        if let Some(text) = self.pending.take() {
            self.copied.append(self.shared.splices.own(text));
        }
    }
}

/// The argument of `include…!`, made to resolve from the folder `base`.
fn rebased(base: &str, argument: &Tokens) -> Tokens {
    let base = format!("{}/", base.trim_end_matches('/'));
    quote!(::core::concat!(#base, #argument))
}
