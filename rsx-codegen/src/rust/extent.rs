//! Where statements, conditions, closures and match arms end.

use rsx_lexer::Bracket;

use super::{Token, TokenKind};

/// The number of tokens that the attributes at the start of `tokens` take.
pub(crate) fn attributes(tokens: &[Token<'_>]) -> usize {
    let mut at = 0;
    loop {
        match &tokens[at..] {
            [hash, body, ..] if hash.is("#") && body.bracketed(Bracket::Square).is_some() => at += 2,
            [hash, bang, _, ..] if hash.is("#") && bang.is("!") => at += 3,
            _ => return at,
        }
    }
}

/// The number of tokens that a `'label:` at the start of `tokens` takes.
pub(crate) fn label(tokens: &[Token<'_>]) -> usize {
    match tokens {
        [label, colon, ..] if matches!(label.kind, TokenKind::Lifetime) && colon.is(":") => 2,
        _ => 0,
    }
}

/// Given tokens that start with `if`, `match`, `for`, `while` or `loop`: the index of the block after the condition,
/// or else of the token at which the search ended.
pub(crate) fn body(tokens: &[Token<'_>]) -> Result<usize, usize> {
    // Each keyword is owed a block, and the first one's comes last.
    let mut owed = 0_usize;
    let mut pattern_ends_at = None;
    for (at, token) in tokens.iter().enumerate() {
        match (pattern_ends_at, token.as_str()) {
            (_, ";") => return Err(at),
            (Some(end), word) => pattern_ends_at = pattern_ends_at.filter(|_| word != end),
            (None, "let") => pattern_ends_at = Some("="),
            (None, "for") => (owed, pattern_ends_at) = (owed + 1, Some("in")),
            (None, "if" | "match" | "while" | "loop") => owed += 1,
            (None, "{")
                if at > 0
                    && (tokens[at - 1].ends_operand() || matches!(tokens[at - 1].as_str(), ".." | "loop" | ".")) =>
            {
                owed = owed.saturating_sub(1);
                if owed == 0 {
                    return Ok(at);
                }
            }
            _ => {}
        }
    }
    Err(tokens.len())
}

/// The length of the expression that `tokens` start with, if it is one that ends in a block and needs no `;`.
pub(crate) fn block_like(tokens: &[Token<'_>]) -> Option<usize> {
    let mut at = label(tokens);
    loop {
        let first = tokens.get(at)?;
        at += 1 + match first.as_str() {
            "{" => 0,
            "unsafe" | "const" => tokens.get(at + 1).is_some_and(Token::is_block).then_some(1)?,
            "if" | "match" | "for" | "while" | "loop" => body(&tokens[at..]).ok()?,
            _ => return None,
        };
        if !(first.is("if") && tokens.get(at).is_some_and(|next| next.is("else"))) {
            let goes_on = tokens.get(at).is_some_and(|next| next.is(".") || next.is("?"));
            return (!goes_on).then_some(at);
        }
        at += 1;
    }
}

/// Like [`statements_and_tail`], but where the block ends in several `#[cfg]` blocks, any of them may be its tail.
pub(crate) fn statements_and_possible_tails<'t, 'a>(
    tokens: &'t [Token<'a>],
) -> (&'t [Token<'a>], Vec<&'t [Token<'a>]>) {
    let (statements, tail) = statements_and_tail(tokens);
    if !has_cfg(tail) {
        return (statements, vec![tail]);
    }
    let mut at = statements.iter().rposition(|token| token.is(";")).map_or(0, |at| at + 1);
    let (mut first, mut tails) = (at, Vec::new());
    while at < statements.len() {
        let rest = &statements[at..];
        let skipped = attributes(rest);
        let length = block_like(&rest[skipped..]).map(|length| skipped + length);
        at += length.unwrap_or(1);
        match length {
            Some(length) if has_cfg(rest) => tails.push(&rest[..length]),
            _ => (first, tails) = (at, Vec::new()),
        }
    }
    tails.push(tail);
    (&tokens[..first], tails)
}

/// Whether `tokens` start with `#[cfg(…)]`.
fn has_cfg(tokens: &[Token<'_>]) -> bool {
    let body = tokens.get(1).filter(|_| tokens[0].is("#")).and_then(|body| body.bracketed(Bracket::Square));
    body.and_then(|body| body.list.first()).is_some_and(|name| name.is("cfg"))
}

/// Splits the inside of a block into its statements and its tail.
pub(crate) fn statements_and_tail<'t, 'a>(tokens: &'t [Token<'a>]) -> (&'t [Token<'a>], &'t [Token<'a>]) {
    let mut start = tokens.iter().rposition(|token| token.is(";")).map_or(0, |at| at + 1);
    loop {
        let first = start + attributes(&tokens[start..]);
        let rest = &tokens[first..];
        match (block_like(rest), item(rest)) {
            (Some(length), _) if length < rest.len() => start = first + length,
            (None, Some(length)) => start = first + length,
            _ => return tokens.split_at(start),
        }
    }
}

/// The length of an item, or of a `macro! { … }` with more after it, that `tokens` start with.
fn item(tokens: &[Token<'_>]) -> Option<usize> {
    let second_is_word = tokens.get(1).is_some_and(|second| matches!(second.kind, TokenKind::Word));
    let is_item = match tokens.first()?.as_str() {
        "fn" | "struct" | "enum" | "impl" | "mod" | "trait" | "pub" | "extern" | "macro_rules" => true,
        "unsafe" | "const" | "union" => second_is_word,
        "async" => tokens.get(1).is_some_and(|second| second.is("fn")),
        _ => false,
    };
    if is_item {
        return tokens.iter().position(Token::is_block).map(|at| at + 1);
    }
    let path = tokens.iter().take_while(|token| token.is_name() || token.is("::")).count();
    match &tokens[path..] {
        [bang, arguments, next, ..]
            if path > 0 && bang.is("!") && arguments.is_block() && !matches!(next.kind, TokenKind::Punct) =>
        {
            Some(path + 2)
        }
        _ => None,
    }
}

/// The length of the expression that `tokens` start with, up to a `,` or a `;` that is not part of it.
pub(crate) fn expression(tokens: &[Token<'_>]) -> usize {
    let (mut angles, mut in_parameters, mut in_cast) = (0_usize, false, false);
    for (at, token) in tokens.iter().enumerate() {
        let after_operand = at > 0 && tokens[at - 1].ends_operand();
        match token.as_str() {
            ";" => return at,
            "," if angles == 0 && !in_parameters => return at,
            "|" => in_parameters = !in_parameters && !after_operand,
            "as" | "->" => in_cast = true,
            word @ ("<" | "<<") if angles > 0 || in_cast || !after_operand => angles += word.len(),
            word @ (">" | ">>") => angles = angles.saturating_sub(word.len()),
            "::" | "&" | "*" => {}
            _ => in_cast &= matches!(token.kind, TokenKind::Word),
        }
    }
    tokens.len()
}

/// The length of the `move |parameters|` that `tokens` start with, if they start with a closure.
pub(crate) fn closure_head(tokens: &[Token<'_>]) -> Option<usize> {
    let bar = tokens.iter().take(2).take_while(|token| token.is("move") || token.is("async")).count();
    match tokens.get(bar)?.as_str() {
        "||" => Some(bar + 1),
        "|" => tokens[bar + 1..].iter().position(|token| token.is("|")).map(|at| bar + at + 2),
        _ => None,
    }
}

/// One arm of a `match`.
pub(crate) struct Arm<'t, 'a> {
    /// The pattern, its guard and the `=>`.
    pub head: &'t [Token<'a>],
    pub body: &'t [Token<'a>],
    pub comma: Option<&'t Token<'a>>,
}

/// The arms in the braces of a `match`, and any tokens after the last that are not one.
pub(crate) fn arms<'t, 'a>(mut tokens: &'t [Token<'a>]) -> (Vec<Arm<'t, 'a>>, &'t [Token<'a>]) {
    let mut arms = Vec::new();
    while let Some(arrow) = tokens.iter().position(|token| token.is("=>")) {
        let (head, rest) = tokens.split_at(arrow + 1);
        let (body, rest) = rest.split_at(block_like(rest).unwrap_or_else(|| expression(rest)));
        let comma = rest.first().filter(|token| token.is(","));
        tokens = &rest[usize::from(comma.is_some())..];
        arms.push(Arm { head, body, comma });
    }
    (arms, tokens)
}
