//! `if`, `for` and the like among children with no braces around them, where they are text and guard nothing.

use rsx_parser::rust::ExprKind;
use rsx_parser::tree::Snippet;
use rsx_parser::{Diagnostic, Span};

use super::known::Known;
use super::lookalike::Lookalike;
use super::span_in;
use crate::names::is_in_word;
use crate::{Child, Code, Markup};

const NAME: &str = "bare-control-flow";

/// No more than this is searched for a keyword, back from a hole.
const LONGEST_HEAD: usize = 200;

/// Text that ends as Rust does before a block, and the hole that would be that block.
struct Head<'m> {
    text: &'m Snippet,
    /// From the keyword, or maud's `@` before it, to the block.
    head: &'m str,
    block: &'m Code<'m>,
    /// Whether `head` is all of it, and is Rust.
    is_whole: bool,
}

pub(super) fn check(parent: &Markup<'_>, known: &Known<'_>, found: &mut Vec<Diagnostic>) {
    let children = &parent.children;
    let mut index = 0;
    while index < children.len() {
        let mut chain = Vec::new();
        let mut is_certain = true;
        let continued = open_if(&children[index]);
        if continued.is_some() {
            index += 1;
        } else if let Some((first, is_sure)) = first_head(&children[index..], parent, known) {
            chain.push(first);
            is_certain = is_sure;
            index += 2;
        } else if let Some((first, length)) = unreadable_head(&children[index..], index == 0, parent, known) {
            chain.push(first);
            is_certain = false;
            index += length;
        } else {
            index += 1;
            continue;
        }
        while let Some(next) = else_head(&children[index..]) {
            is_certain &= is_block(next.block);
            chain.push(next);
            index += 2;
        }
        if let [first, ..] = &chain[..]
            && continued.is_none_or(|open| {
                is_block(first.block) || starts_with_space(first.block) || open.tags.len() + first.block.tags.len() > 0
            })
        {
            let warning = warning(first, continued.is_some());
            found.push(if is_certain { with_edits(warning, &chain, continued) } else { warning });
        }
    }
}

/// The hole, if it is an `if` that an `else` could go on with.
fn open_if<'m>(child: &'m Child<'m>) -> Option<&'m Code<'m>> {
    let Child::Hole(code, _) = child else {
        return None;
    };
    match &code.rust.root.tail()?.kind {
        ExprKind::If(branches) if branches.last()?.condition.is_some() => Some(code),
        _ => None,
    }
}

/// Whether the hole holds only a tag or a string. It then needs no braces, unless they were meant as a block's.
fn is_block(code: &Code<'_>) -> bool {
    code.rust.root.tail().is_some_and(|tail| match tail.kind {
        ExprKind::Tag(_) => true,
        ExprKind::Literal => code.rust.text(tail.tokens.start).len() > "\" \"".len(),
        _ => false,
    })
}

/// Whether space follows the hole's `{`, as it does a block's.
pub(super) fn starts_with_space(code: &Code<'_>) -> bool {
    code.rust.tokens[0].lead.as_str().starts_with(char::is_whitespace)
}

/// `if a {…}`, `for a in b {…}` and so on, and whether that is beyond doubt.
///
/// Prose has these words too, as in `Call if needed {link}`. So two of three signs must agree: the keyword starts its
/// line, the words after it can only be Rust, and the hole looks like a block.
fn first_head<'m>(children: &'m [Child<'m>], parent: &Markup<'_>, known: &Known<'_>) -> Option<(Head<'m>, bool)> {
    let [Child::Text(text, _), Child::Hole(block, _), ..] = children else {
        return None;
    };
    let is_padded = !block.rust.tokens[0].lead.is_empty();
    if block.tags.is_empty() && !is_padded && !is_block(block) {
        return None;
    }
    let has_arms = block.rust.outermost(block.rust.root.inside).any(|index| block.rust.text(index) == "=>");
    let all = text.text.trim_end();
    let window = all.ceil_char_boundary(all.len().saturating_sub(LONGEST_HEAD));
    let starts = all[window..].char_indices().map(|(at, _)| window + at);
    starts.filter(|&at| all[..at].chars().next_back().is_none_or(char::is_whitespace)).find_map(|at| {
        let head = &all[at..];
        let code = head.strip_prefix('@').unwrap_or(head);
        let condition = match code.split_once(|c: char| c.is_whitespace() || c == '(')? {
            ("if" | "while" | "match", _) => Lookalike::read(&format!("{code} {{}}"))?,
            ("for", rest) if rest.split_whitespace().any(|word| word == "in") => {
                Lookalike::read(&format!("{code} {{}}"))?
            }
            _ => return None,
        };
        let starts_line = match all[..at].trim_end_matches([' ', '\t']).chars().next_back() {
            Some(last) => matches!(last, '\n' | '\r'),
            None => children.len() == parent.children.len(),
        };
        let is_rust = head.starts_with('@') || condition.has_operator || condition.uses_value(parent, known);
        let looks_like_block = is_block(block) || has_arms || (is_padded && is_rust && starts_line);
        let signs = [starts_line, is_rust, looks_like_block].into_iter().filter(|sign| *sign).count();
        let is_sure = is_block(block) && condition.uses_value(parent, known);
        if signs >= 2 { Some((Head { text, head, block, is_whole: true }, is_sure)) } else { None }
    })
}

/// A line that starts with a keyword and ends in a block of tags, and how many children that is.
///
/// Its head cannot be read as Rust: braces in it have become holes, as in `if let Admin { id } = role`, or it is in
/// another language, as in `for (const row of rows)`. A sign or a value in scope tells it from prose.
fn unreadable_head<'m>(
    children: &'m [Child<'m>],
    is_first: bool,
    parent: &Markup<'_>,
    known: &Known<'_>,
) -> Option<(Head<'m>, usize)> {
    const MOST_CHILDREN: usize = 8;
    let Some(Child::Text(text, _)) = children.first() else {
        return None;
    };
    let all = text.text.trim_end();
    if all.is_empty() {
        return None;
    }
    let head = all.rsplit_once(['\n', '\r']).map(|(_, line)| line).or(is_first.then_some(all))?.trim_start();
    let mut code = after_keyword(head)?.to_owned();
    for (index, child) in children.iter().enumerate().take(MOST_CHILDREN).skip(1) {
        match child {
            Child::Hole(block, _) if !block.tags.is_empty() => {
                let mut words = code.split(|c| !is_in_word(c));
                let is_code = code.trim() == "{}"
                    || ["=", "::", "&&", "||"].iter().any(|sign| code.contains(sign))
                    || words.any(|word| known.is_value(parent, word));
                let is_head = is_code && starts_with_space(block) && code.len() < LONGEST_HEAD;
                return is_head.then_some((Head { text, head, block, is_whole: false }, index + 1));
            }
            Child::Hole(..) => code += "{}",
            Child::Text(more, _) if !more.text.trim_end().contains(['\n', '\r']) => code += &more.text,
            _ => return None,
        }
    }
    None
}

/// The rest of `line`, if it starts with a keyword that a block follows.
fn after_keyword(line: &str) -> Option<&str> {
    let line = line.strip_prefix('@').unwrap_or(line);
    let rest = ["if", "for", "while", "match"].iter().find_map(|keyword| line.strip_prefix(keyword))?;
    (rest.is_empty() || rest.starts_with([' ', '('])).then_some(rest)
}

/// Text that is only `else` or `else if a`, and the hole after it.
fn else_head<'m>(children: &'m [Child<'m>]) -> Option<Head<'m>> {
    let [Child::Text(text, _), Child::Hole(block, _), ..] = children else {
        return None;
    };
    let head = text.text.trim();
    let rest = head.strip_prefix('@').unwrap_or(head).strip_prefix("else")?.trim_start();
    let is_condition =
        || rest.starts_with("if ") && rest.len() < LONGEST_HEAD && Lookalike::read(&format!("{rest} {{}}")).is_some();
    if rest.is_empty() || is_condition() { Some(Head { text, head, block, is_whole: true }) } else { None }
}

fn warning(first: &Head<'_>, follows_hole: bool) -> Diagnostic {
    let code = first.head.trim_start_matches('@').split_whitespace().collect::<Vec<_>>().join(" ");
    let keyword = code.split([' ', '(']).next().unwrap_or_default();
    let message = format!("this `{keyword}` is only text, so the block after it is always written, for everyone");
    let fix = if follows_hole {
        "move it into the hole of its `if`: `{if … { … } else { … }}`".to_owned()
    } else if !first.is_whole {
        format!("put braces around the whole, with its head in Rust: `{{{keyword} … {{ … }}}}`")
    } else {
        format!("put braces around the whole: `{{{code} {{ … }}}}`")
    };
    Diagnostic::warning(NAME, span_in(first.text, first.head), message).help(fix)
}

fn with_edits(mut warning: Diagnostic, chain: &[Head<'_>], continued: Option<&Code<'_>>) -> Diagnostic {
    if let Some(hole) = continued {
        warning = warning.edit(Span { start: hole.span.end.saturating_sub(1), ..hole.span }, "");
    }
    for (index, head) in chain.iter().enumerate() {
        let sign = span_in(head.text, &head.head[..usize::from(head.head.starts_with('@'))]);
        if index == 0 && continued.is_none() {
            warning = warning.edit(sign, "{");
        } else if !sign.is_empty() {
            warning = warning.edit(sign, "");
        }
    }
    let end = chain.last().map_or(Span::NONE, |last| last.block.span);
    warning.edit(Span { start: end.end, ..end }, "}")
}
