//! The forms of a hole's value whose tails are in output position.

use rsx_lexer::Bracket;

use super::extent::{self, statements_and_tail};
use super::{Token, Tokens};
use crate::markup::Markup;

type Slice<'t, 'a> = &'t [Token<'a>];

pub(crate) enum Form<'t, 'a> {
    /// Nothing, or `()`.
    Empty,
    Tag(&'t Token<'a>, &'t Markup<'a>),
    /// A form with a tag in its tail, in parentheses.
    Parenthesised(&'t Token<'a>, &'t Tokens<'a>),
    /// A block, an `if` with its `else` branches, a `for` or a `while`.
    Blocks {
        branches: Vec<Branch<'t, 'a>>,
        flow: Flow,
    },
    Match(Branch<'t, 'a>),
    /// `condition && tail`.
    And {
        condition: Slice<'t, 'a>,
        operator: &'t Token<'a>,
        tail: Slice<'t, 'a>,
    },
    /// `xs.map(|pattern| body)` or `condition.then(|| body)`.
    Map(Map<'t, 'a>),
    Value,
}

/// A block, and what comes before it.
pub(crate) struct Branch<'t, 'a> {
    pub head: Slice<'t, 'a>,
    pub opener: &'t Token<'a>,
    pub block: &'t Tokens<'a>,
}

/// How many of a form's blocks run.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Flow {
    One,
    AtMostOne,
    Loop,
}

pub(crate) struct Map<'t, 'a> {
    /// `xs.map`.
    pub method: Slice<'t, 'a>,
    pub opener: &'t Token<'a>,
    pub arguments: &'t Tokens<'a>,
    /// `move |pattern|`.
    pub head: Slice<'t, 'a>,
    /// `-> Html`, or nothing.
    pub return_type: Slice<'t, 'a>,
    pub body: Slice<'t, 'a>,
    /// A comma, or nothing.
    pub after: Slice<'t, 'a>,
}

pub(crate) fn form<'t, 'a>(tokens: Slice<'t, 'a>) -> Form<'t, 'a> {
    match tokens {
        [] => return Form::Empty,
        [only] => {
            if let Some(markup) = only.markup() {
                return Form::Tag(only, markup);
            }
            match only.bracketed(Bracket::Round) {
                Some(inner) if inner.list.is_empty() => return Form::Empty,
                Some(inner) if has_tag(&inner.list) => return Form::Parenthesised(only, inner),
                _ => {}
            }
        }
        _ => {}
    }
    if extent::block_like(tokens) == Some(tokens.len()) {
        return blocks(tokens).unwrap_or(Form::Value);
    }
    // These bind more loosely than `&&` and `.`, so the tag is not the value's tail.
    if tokens[0].is_jump() || extent::closure_head(tokens).is_some() {
        return Form::Value;
    }
    and(tokens).or_else(|| map(tokens).map(Form::Map)).unwrap_or(Form::Value)
}

/// Whether the value `tokens` is a `None` that names no type.
pub(crate) fn is_bare_none(tokens: Slice<'_, '_>) -> bool {
    match tokens {
        [none] => none.is("None"),
        [option, colons, none] => option.is("Option") && colons.is("::") && none.is("None"),
        _ => false,
    }
}

/// Whether the value `tokens` is `None?` or `Err(…)?`, which always returns and has no type of its own.
pub(crate) fn is_certain_failure(tokens: Slice<'_, '_>) -> bool {
    match tokens {
        [err, error, mark] if err.is("Err") => mark.is("?") && error.bracketed(Bracket::Round).is_some(),
        [value @ .., mark] => mark.is("?") && is_bare_none(value),
        [] => false,
    }
}

/// Whether any tail of the value `tokens` is a tag.
pub(crate) fn has_tag(tokens: Slice<'_, '_>) -> bool {
    match form(tokens) {
        Form::Empty | Form::Value => false,
        // `form` has looked inside the last three. A second look at each level would take exponential time.
        Form::Tag(..) | Form::Parenthesised(..) | Form::And { .. } | Form::Map(_) => true,
        Form::Blocks { branches, .. } => branches.iter().any(|branch| has_tag(block_tail(&branch.block.list))),
        Form::Match(branch) => extent::arms(&branch.block.list).0.iter().any(|arm| has_tag(arm.body)),
    }
}

fn block_tail<'t, 'a>(block: Slice<'t, 'a>) -> Slice<'t, 'a> {
    let tail = statements_and_tail(block).1;
    &tail[extent::attributes(tail)..]
}

/// Whether `test` holds for any tag that is a tail of the block whose inside is `tokens`.
pub(crate) fn block_has_tail(tokens: Slice<'_, '_>, test: &dyn Fn(&Markup<'_>) -> bool) -> bool {
    form(block_tail(tokens)).any_tail(test)
}

impl Form<'_, '_> {
    fn any_tail(&self, test: &dyn Fn(&Markup<'_>) -> bool) -> bool {
        match self {
            Self::Empty | Self::Value => false,
            Self::Tag(_, markup) => test(markup),
            Self::Parenthesised(_, inner) => form(&inner.list).any_tail(test),
            Self::Blocks { branches, .. } => branches.iter().any(|branch| block_has_tail(&branch.block.list, test)),
            Self::Match(branch) => extent::arms(&branch.block.list).0.iter().any(|arm| form(arm.body).any_tail(test)),
            Self::And { tail, .. } | Self::Map(Map { body: tail, .. }) => form(tail).any_tail(test),
        }
    }
}

fn blocks<'t, 'a>(mut tokens: Slice<'t, 'a>) -> Option<Form<'t, 'a>> {
    let label = extent::label(tokens);
    let keyword = tokens[label].as_str();
    if !matches!((keyword, label), ("for" | "while", _) | ("if" | "match" | "{", 0)) {
        return None;
    }
    let mut branches = Vec::new();
    while let Some(first) = tokens.first() {
        let start = if first.is("else") { 1 } else { label };
        let at = start + if tokens.get(start)?.is_block() { 0 } else { extent::body(&tokens[start..]).ok()? };
        branches.push(Branch {
            head: &tokens[..at],
            opener: &tokens[at],
            block: tokens[at].bracketed(Bracket::Curly)?,
        });
        tokens = &tokens[at + 1..];
    }
    let flow = match keyword {
        "match" => return branches.pop().map(Form::Match),
        "for" | "while" => Flow::Loop,
        _ if branches.last()?.head.len() > 1 => Flow::AtMostOne,
        _ => Flow::One,
    };
    Some(Form::Blocks { branches, flow })
}

fn and<'t, 'a>(tokens: Slice<'t, 'a>) -> Option<Form<'t, 'a>> {
    let at = (1..tokens.len()).rfind(|&at| tokens[at].is("&&") && tokens[at - 1].ends_operand())?;
    let tail = &tokens[at + 1..];
    has_tag(tail).then(|| Form::And { condition: &tokens[..at], operator: &tokens[at], tail })
}

fn map<'t, 'a>(tokens: Slice<'t, 'a>) -> Option<Map<'t, 'a>> {
    let (opener, method) = tokens.split_last()?;
    let [_, .., dot, name] = method else {
        return None;
    };
    // A prefix operator applies to the result of the call.
    if matches!(method[0].as_str(), "&" | "&&" | "*" | "!" | "-")
        || !dot.is(".")
        || !(name.is("map") || name.is("then"))
        || method.iter().any(|token| token.is("="))
    {
        return None;
    }
    let arguments = opener.bracketed(Bracket::Round)?;
    let (head, rest) = arguments.list.split_at(extent::closure_head(&arguments.list)?);
    let typed = rest.first()?.is("->");
    let (return_type, rest) = rest.split_at(if typed { rest.iter().position(Token::is_block)? } else { 0 });
    let (body, after) = rest.split_at(extent::expression(rest));
    let is_whole = after.len() <= 1 && !head[0].is("async");
    (is_whole && has_tag(body)).then_some(Map { method, opener, arguments, head, return_type, body, after })
}
