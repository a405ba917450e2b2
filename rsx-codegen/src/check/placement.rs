//! Errors in a tag's name, and in where it stands.

use rsx_lexer::is_identifier;

use super::Checker;
use crate::markup::{Child, Kind, Markup};
use crate::rust::Token;

impl Checker<'_> {
    /// Checks the tag at `tokens[at]`.
    pub(super) fn expression(&mut self, tokens: &[Token<'_>], at: usize, holds_statements: bool) {
        let Some(markup) = tokens[at].markup() else {
            return;
        };
        let (before, next) = (&tokens[..at], tokens.get(at + 1));
        let starts_statement = before.last().is_none_or(|last| last.is(";") || last.is_block());
        if holds_statements && starts_statement && next.is_some_and(|next| next.is(";")) {
            self.report(
                markup.tag.opening,
                "this tag is thrown away by the `;` after it",
                "remove the `;`; for several tags, use a fragment: `<>…</>`",
            );
        }
        let ends_condition = |token: &&Token<'_>| {
            !matches!(token.as_str(), ";" | "," | "=>" | "|") && !token.is_block() && token.markup().is_none()
        };
        if before.last().is_some_and(|last| last.is("&&")) {
            let condition = &before[at - before.iter().rev().take_while(ends_condition).count()..];
            if let Some(or) = condition.windows(2).find(|pair| pair[0].ends_operand() && pair[1].is("||")) {
                self.report(
                    or[1].span(),
                    "`&&` binds more tightly than `||`, so this is not one condition for the tag",
                    "write `(a || b) && <tag/>`",
                );
            }
        }
    }

    pub(super) fn placement(&mut self, markup: &Markup<'_>, may_fill_slots: bool) {
        let (name, span) = (&markup.tag.name.text, markup.tag.name.span);
        match &markup.kind {
            Kind::Slot(_) if !may_fill_slots => {
                let fix = format!(
                    "put it directly among a component's children, or make it the tail of an `if`, `match` or `for` there; \
                     for a component of this name, write `<self::{name}>`"
                );
                self.report(
                    markup.tag.opening,
                    format!("`<{name}>` is a slot, and there is no component for it to fill"),
                    fix,
                );
            }
            Kind::Component(path) if !is_path(path) => {
                self.report(
                    span,
                    format!("`{path}` is not a Rust path, so it names no component"),
                    "write `<Name>` or `<module::Name>`; an element's name starts in lower case",
                );
            }
            Kind::Element(element) if element.contains("::") || !is_element_name(element) => {
                self.report(
                    span,
                    format!("`{element}` is not an element's name"),
                    "a component's name starts with an upper-case letter",
                );
            }
            Kind::Element(element) => self.content(element, markup),
            _ => {}
        }
    }

    /// The lexer keeps a source from breaking these rules, but a transform or a resolver can.
    fn content(&mut self, element: &str, markup: &Markup<'_>) {
        let misplaced = if markup.is_html(rsx_html::is_void) {
            markup.children.first().map(|child| (child, "is a void element, so it has no children", "remove them"))
        } else if markup.is_html(rsx_html::is_raw_text) {
            let child = markup.children.iter().find(|child| !matches!(child, Child::RawText(_)));
            child.map(|child| (child, "holds a program, so it has no holes or tags", "pass data with `rsx:body={…}`"))
        } else {
            None
        };
        if let Some((child, rule, fix)) = misplaced {
            self.report(child.span().or(markup.tag.opening), format!("`<{element}>` {rule}"), fix);
        }
    }
}

fn is_path(name: &str) -> bool {
    let path = name.split_once("::<").map_or(name, |(path, _)| path);
    path.strip_prefix("::").unwrap_or(path).split("::").all(is_identifier)
}

fn is_element_name(name: &str) -> bool {
    let is_allowed = |c: char| !c.is_ascii() || c.is_ascii_alphanumeric() || "-_.:".contains(c);
    name.starts_with(char::is_alphabetic) && name.chars().all(is_allowed)
}
