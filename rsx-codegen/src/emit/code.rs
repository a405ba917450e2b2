//! The user's Rust: copied, but for the tags, components and `include!` paths in it.

use proc_macro2::{Delimiter, Group, Literal, TokenStream, TokenTree};
use quote::{TokenStreamExt, quote};
use rsx_lexer::{Bracket, lex_rust};
use rsx_parser::Span;

use super::Emitter;
use crate::Goal;
use crate::print::splice::Role;
use crate::rust::{Text, Token, TokenKind, Tokens, extent};

/// What a pair of brackets belongs to.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Owner {
    Code,
    /// An `impl` or a `trait`, whose functions cannot be components.
    Implementation,
    MacroDefinition,
}

/// A token stream in which neighbouring pieces of the user's text become one splice.
#[derive(Default)]
struct Run<'a> {
    stream: TokenStream,
    pending: Option<Text<'a>>,
}

impl<'a> Emitter<'_, 'a> {
    /// All of `tokens`, with the comments at both ends.
    pub(crate) fn all(&mut self, tokens: &Tokens<'a>) -> TokenStream {
        self.copy(&tokens.list, true, Some(tokens.trail), Owner::Code)
    }

    /// `tokens`, with the comments before them.
    pub(crate) fn code(&mut self, tokens: &[Token<'a>]) -> TokenStream {
        self.copy(tokens, true, None, Owner::Code)
    }

    /// The comments before `tokens`, and then `tokens`.
    pub(crate) fn lead_and_code(&mut self, tokens: &[Token<'a>]) -> (Option<TokenTree>, TokenStream) {
        (tokens.first().map(|first| self.own(first.lead)), self.copy(tokens, false, None, Owner::Code))
    }

    fn copy(&mut self, tokens: &[Token<'a>], with_lead: bool, trail: Option<Text<'a>>, owner: Owner) -> TokenStream {
        let mut run = Run::default();
        let (mut at, mut attributes_end) = (0, 0);
        while let Some(token) = tokens.get(at) {
            if at >= attributes_end && token.is("#") && owner != Owner::MacroDefinition {
                attributes_end = at + extent::attributes(&tokens[at..]);
                if let Some((length, item)) = self.component_item(&tokens[at..], owner) {
                    self.flush(&mut run).extend(item);
                    at += length;
                    continue;
                }
            }
            if with_lead || at > 0 {
                self.lead(&mut run, token.lead);
            }
            match (&token.kind, token.verbatim()) {
                (_, Some(text)) => self.append(&mut run, text),
                (TokenKind::Tag(markup), _) if self.goal == Goal::Diagnostics => self.inspect_tag(markup),
                (TokenKind::Tag(markup), _) => {
                    let value = self.tag_value(markup);
                    self.flush(&mut run).extend(value);
                }
                (TokenKind::Group(_), _) => {
                    let group = self.group(&tokens[..at], token, owner);
                    self.flush(&mut run).extend(group);
                }
                _ => self.append(&mut run, token.text),
            }
            at += 1;
        }
        trail.into_iter().for_each(|trail| self.lead(&mut run, trail));
        self.flush(&mut run);
        run.stream
    }

    fn lead(&mut self, run: &mut Run<'a>, lead: Text<'a>) {
        // The marker comes first in the file, and a `#!` line can be nowhere else.
        if let Some(shebang) = lead.as_str().trim_start_matches('\u{FEFF}').strip_prefix("#!") {
            let comment = self.splices.add(format!("// #!{shebang} "), lead.span(), Role::Own);
            self.flush(run).append(comment);
        } else {
            self.append(run, lead);
        }
    }

    fn append(&mut self, run: &mut Run<'a>, text: Text<'a>) {
        match run.pending.and_then(|pending| pending.joined(text)) {
            Some(joined) => run.pending = Some(joined),
            None => {
                self.flush(run);
                run.pending = Some(text);
            }
        }
    }

    fn flush<'r>(&mut self, run: &'r mut Run<'a>) -> &'r mut TokenStream {
        if let Some(text) = run.pending.take() {
            run.stream.append(self.own(text));
        }
        &mut run.stream
    }

    fn group(&mut self, before: &[Token<'a>], token: &Token<'a>, outer: Owner) -> TokenStream {
        let Some(group) = token.group() else {
            return TokenStream::new();
        };
        let owner = if outer == Owner::MacroDefinition { outer } else { owner(before, token) };
        let inner = self.copy(&group.inner.list, true, Some(group.inner.trail), owner);
        let inner = self.rebased(before, &group.inner, inner);
        TokenTree::from(Group::new(delimiter(group.bracket), inner)).into()
    }

    /// The argument of `include…!`, made to resolve from the source's folder.
    fn rebased(&self, before: &[Token<'a>], arguments: &Tokens<'a>, argument: TokenStream) -> TokenStream {
        match &self.options.include_base {
            Some(base) if crate::rust::is_include(before) && is_relative_path(&arguments.list) => {
                let base = Literal::string(&format!("{}/", base.trim_end_matches('/')));
                quote!(::core::concat!(#base, #argument))
            }
            _ => argument,
        }
    }

    /// Comments from where Rust allows no doc comment.
    pub(crate) fn comments(&mut self, text: &str, span: Span) -> TokenTree {
        let mut plain = String::with_capacity(text.len());
        for token in lex_rust(text) {
            let comment = token.text(text);
            match crate::rust::doc_comment(comment) {
                Some(_) => plain.extend([&comment[..2], " ", &comment[3..]]),
                None => plain.push_str(comment),
            }
        }
        self.splices.add(plain, span, Role::Own)
    }

    /// A comment that stands between attributes. If it runs to the end of its line, it takes the line end with it.
    pub(crate) fn attribute_comment(&mut self, comment: &rsx_parser::tree::Attribute) -> Option<TokenTree> {
        let rsx_parser::tree::Value::Text(text) = &comment.value else {
            return None;
        };
        let after = self.source.get(text.span.end as usize..).unwrap_or_default();
        let line_end = ["\r\n", "\n", "\r"].into_iter().find(|end| after.starts_with(end)).unwrap_or_default();
        let span = Span::new(text.span.start as usize, text.span.end as usize + line_end.len());
        Some(self.comments(&format!("{}{line_end}", text.text), span))
    }
}

fn owner(before: &[Token<'_>], group: &Token<'_>) -> Owner {
    if matches!(before, [.., name, bang, _] if name.is("macro_rules") && bang.is("!")) {
        return Owner::MacroDefinition;
    }
    if !group.is_block() {
        return Owner::Code;
    }
    let head = &before[before.iter().rposition(|token| token.is(";") || token.is_block()).map_or(0, |at| at + 1)..];
    let keyword = head.iter().find(|token| matches!(token.as_str(), "impl" | "trait" | "fn" | "="));
    if keyword.is_some_and(|word| word.is("impl") || word.is("trait")) { Owner::Implementation } else { Owner::Code }
}

fn is_relative_path(tokens: &[Token<'_>]) -> bool {
    match tokens {
        [name, _, arguments, ..] if name.is("concat") => {
            arguments.group().is_some_and(|group| is_relative_path(&group.inner.list))
        }
        [first, ..] => first
            .as_str()
            .split_once('"')
            .is_some_and(|(_, path)| !path.starts_with(['/', '\\']) && path.as_bytes().get(1) != Some(&b':')),
        [] => false,
    }
}

fn delimiter(bracket: Bracket) -> Delimiter {
    match bracket {
        Bracket::Round => Delimiter::Parenthesis,
        Bracket::Square => Delimiter::Bracket,
        Bracket::Curly => Delimiter::Brace,
    }
}
