//! Text that people write where Rust belongs, and that no Rust can be. It is internal to rsx.
//!
//! The lexer takes such text as one token, so that its quotes and brackets harm nothing after it. The analysis reports
//! it, since a transform may first turn it into Rust. None of this holds in a macro's arguments, which can be anything.

use crate::{Bracket, Token, TokenKind, is_identifier, is_keyword, lex_rust};

/// Words that start an item or an expression in some places, and are names in others.
const WEAK_KEYWORDS: [&str; 8] = ["auto", "builtin", "default", "macro_rules", "reuse", "safe", "union", "yeet"];

/// The tokens of `text` that are not trivia, each with its text.
fn words(text: &str) -> impl Iterator<Item = (Token, &str)> {
    lex_rust(text).filter(|token| !token.kind.is_trivia()).map(|token| (token, token.text(text)))
}

fn is_name(word: &str) -> bool {
    !is_keyword(word) && is_identifier(word)
}

fn is_number(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit())
}

/// Whether no Rust has the token `second` directly after `first`, as in `Hello there` or `Don't`.
pub fn cannot_follow(first: &str, second: &str) -> bool {
    // `f"…"` has an error of its own.
    let is_string = second.starts_with('"') && !matches!(first, "f" | "url" | "js");
    let ends_operand = (is_name(first) && !WEAK_KEYWORDS.contains(&first)) || is_number(first);
    ends_operand && (is_name(second) || is_number(second) || second.starts_with('\'') || is_string)
}

/// Whether `word` has a dash, a curly quote, an arrow, an emoji or the like, which the lexer counts as letters.
fn has_symbol(word: &str) -> bool {
    word.chars().filter(|c| !c.is_ascii()).any(|c| {
        matches!(c, '\u{2010}'..='\u{2027}' | '\u{2190}'..='\u{2BFF}' | '\u{1F300}'..='\u{1FAFF}')
            || "¡¿©«»°£€。、！？".contains(c)
    })
}

/// Whether `inside`, the text after a hole's `{`, is only a name and its fields up to the `}`. That is surely Rust.
pub(crate) fn is_field_path(inside: &str) -> bool {
    let end = inside.bytes().find(|byte| !byte.is_ascii_alphanumeric() && !matches!(byte, b'_' | b'.'));
    end == Some(b'}') && inside.starts_with(|c: char| c.is_ascii_alphabetic())
}

/// The sign that starts `inside`, the text after a `{`, if that is a tag of a template language: `{% if %}`, `{# … #}`,
/// `{#each}`, `{:else}`, `{/if}`, `{@html}` or `{{#if}}`.
pub fn template_sign(inside: &str) -> Option<char> {
    if inside.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return None;
    }
    let mut tokens = words(inside.strip_prefix('{').unwrap_or(inside)).map(|(_, word)| word);
    match tokens.next()? {
        "%" | "%=" => Some('%'),
        "#" if tokens.take(2).find(|word| *word != "!") != Some("[") => Some('#'),
        sign @ (":" | "/" | "@") if inside.trim_start_matches('{').starts_with(sign) => {
            let after = &inside.trim_start_matches('{')[1..];
            if after.starts_with(|c: char| c.is_ascii_alphabetic()) { sign.chars().next() } else { None }
        }
        _ => None,
    }
}

/// The length of the template tag that `inside` starts, up to its last `}`.
pub(crate) fn template_tag_length(inside: &str) -> Option<usize> {
    const LONGEST: usize = 16 << 10;
    let sign = template_sign(inside)?;
    let near = &inside[..inside.floor_char_boundary(LONGEST)];
    let is_svelte = inside.starts_with('#') && inside[1..].starts_with(|c: char| c.is_ascii_lowercase());
    if matches!(sign, '%' | '#') && inside.starts_with(sign) && !is_svelte {
        let (opener, closer) = if sign == '%' { ("{%", "%}") } else { ("{#", "#}") };
        let own = near.find(opener).map_or(near, |next| &near[..next]);
        if let Some(at) = own.find(closer) {
            return Some(at + 1);
        }
    }
    braced_length(near, true)
}

/// Whether `inside`, the text after the `{` of a block, starts as JSON, CSS or an object does: `"name":`, `font-size:`.
pub fn starts_with_key(inside: &str) -> bool {
    const LONGEST: usize = 16;
    let mut follows_word = false;
    for (token, word) in words(inside).take(LONGEST) {
        match token.kind {
            // As in `let -1: i8`.
            _ if word == "let" => return false,
            TokenKind::Word | TokenKind::Literal if !follows_word => follows_word = true,
            // It is `'name'`, and no label.
            TokenKind::Lifetime => return inside[token.span.end as usize..].starts_with("':"),
            _ if word == "-" => follows_word = false,
            _ => return word == ":" && follows_word,
        }
    }
    false
}

/// The length up to the `}` that ends `inside`. There is none if an end tag of the markup around it comes first.
pub(crate) fn braced_length(inside: &str, has_strings: bool) -> Option<usize> {
    let bytes = inside.as_bytes();
    let (mut braces, mut tags, mut at) = (0_usize, 0_usize, 0);
    while at < bytes.len() {
        match bytes[at..] {
            [b'{', ..] => braces += 1,
            [b'}', ..] if braces == 0 => return Some(at),
            [b'}', ..] => braces -= 1,
            [b'<', b'/', ..] => tags = tags.checked_sub(1)?,
            [b'<', next, ..] if next.is_ascii_alphabetic() || next == b'>' => tags += 1,
            [b'"', ..] if has_strings => at += string_length(&bytes[at..]).unwrap_or(1) - 1,
            _ => {}
        }
        at += 1;
    }
    None
}

/// The length of the string that `text` starts with, if it ends on its line.
fn string_length(text: &[u8]) -> Option<usize> {
    const LONGEST: usize = 512;
    let mut at = 1;
    while at < LONGEST {
        match *text.get(at)? {
            b'\n' => return None,
            b'\\' => at += 2,
            byte if byte == text[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
    None
}

/// If `inside`, the text after any `{`, is words for a reader: their length up to the `}`.
pub fn prose_length(inside: &str) -> Option<usize> {
    const LONGEST: usize = 2048;
    if !starts_as_prose(inside) {
        return None;
    }
    let length = braced_length(&inside[..inside.floor_char_boundary(LONGEST)], false)?;
    if reads_as_prose(&inside[..length]) { Some(length) } else { None }
}

/// Whether the first words are no Rust, be the braces a block's, a struct's, a pattern's or a `match`'s.
fn starts_as_prose(inside: &str) -> bool {
    const MOST_WORDS: usize = 12;
    let mut previous = "";
    let mut before_previous = "";
    for (index, (token, word)) in words(inside).take(MOST_WORDS).enumerate() {
        let follows_first_name = index == 1 && is_name(previous) && !WEAK_KEYWORDS.contains(&previous);
        let is_bang = previous == "!" && is_name(before_previous) && before_previous != "macro_rules";
        if cannot_follow(previous, word)
            || (token.kind == TokenKind::Word && has_symbol(word))
            || (is_bang && !matches!(token.kind, TokenKind::Open(_)))
            || (follows_first_name && is_keyword(word) && !matches!(word, "as" | "if"))
            || (follows_first_name && word == "<" && is_surely_tag(&inside[token.span.end as usize..], false))
        {
            return true;
        }
        let goes_on = matches!(word, "," | "." | "..." | "!" | "?" | ":" | ";" | "-" | "&" | "%" | "$")
            || (index == 0 && word == "(");
        if !(goes_on || token.kind == TokenKind::Word || is_number(word)) {
            return false;
        }
        (before_previous, previous) = (previous, word);
    }
    false
}

/// Whether `text`, which is no Rust, is more likely words than Rust with a mistake in it.
pub fn reads_as_prose(text: &str) -> bool {
    let first = text.split(|c: char| !c.is_alphanumeric()).find(|word| !word.is_empty()).unwrap_or("");
    let may_be_statement = matches!(first, "if" | "else" | "for" | "let" | "loop" | "match" | "return" | "while");
    if may_be_statement && text.contains(['{', '<', '.', '(']) {
        return false;
    }
    let mut depth = 0_usize;
    text.char_indices().all(|(at, c)| {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        match c {
            '{' => depth += 1,
            '<' if after.starts_with(|c: char| c.is_alphabetic() || c == '/' || c == '>') => depth += 1,
            '}' | '>' => depth = depth.saturating_sub(1),
            _ if depth > 0 => {}
            '=' | '_' | '|' => return false,
            ':' => return !after.starts_with(':'),
            '(' => return !before.ends_with(|c: char| c.is_alphanumeric() || c == '!') || after.starts_with("s)"),
            ';' => {
                let ends_entity = before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '#').ends_with('&');
                return ends_entity || after.trim_start_matches(' ').starts_with(char::is_alphabetic);
            }
            _ => {}
        }
        true
    })
}

/// Whether `inside`, the text after a hole's `{`, shows before its first tag that it is no Rust.
pub fn is_other_language(inside: &str) -> bool {
    // Each open bracket, and whether it holds fields.
    let mut open = Vec::new();
    // The depth of the macro's arguments or the attribute that is being passed over.
    let mut skipped = None;
    let mut may_have_commas = false;
    let mut last = [""; 3];
    for (token, word) in words(inside) {
        let after = &inside[token.span.end as usize..];
        let [third, second, previous] = last;
        last = [second, previous, word];
        let follows_operand = is_name(previous) || is_number(previous) || previous == ")";
        let may_be_tag = after.starts_with(|c: char| c.is_alphabetic() || matches!(c, '>' | '/' | '!' | ':' | '_'));
        if word == "<" && may_be_tag && (!follows_operand || skipped.is_some() || after.starts_with('/')) {
            return false;
        }
        let is_wrong = match (previous, word) {
            ("!", _) if second != "macro_rules" && is_name(second) => !matches!(token.kind, TokenKind::Open(_)),
            (_, "'" | "\\" | "$") | ("==" | "!=", "=") | ("+", "+") => true,
            ("#", _) => !matches!(word, "[" | "!"),
            (_, "=") => second == "const" && is_name(previous) && third != "*" && third != "raw",
            ("", "." | ":" | "@") | ("&", ":") => true,
            (":", _) if token.kind == TokenKind::Literal => matches!(open.last(), Some((Bracket::Round, _))),
            (_, ";") => matches!(open.last(), Some((Bracket::Round, _) | (_, true))),
            (_, ",") => open.is_empty() && !may_have_commas,
            (_, "=>") => open.is_empty(),
            (_, ":") => after.starts_with("//") && previous.contains("http") && (second == "(" || !is_name(previous)),
            _ => cannot_follow(previous, word),
        };
        if is_wrong && skipped.is_none() {
            return true;
        }
        may_have_commas |= matches!(word, "|" | "<" | "<<" | "where");
        match token.kind {
            TokenKind::Open(bracket) => {
                if matches!(previous, "!" | "#") || matches!(second, "!" | "macro") {
                    skipped.get_or_insert(open.len());
                }
                open.push((bracket, bracket == Bracket::Curly && starts_with_key(after)));
            }
            TokenKind::Close(_) if open.pop().is_none() => return false,
            TokenKind::Close(_) if skipped == Some(open.len()) => skipped = None,
            _ => {}
        }
    }
    false
}

/// The length of JavaScript's template literal that `text` starts with, if it has an end.
pub fn template_literal_length(text: &str) -> Option<usize> {
    const LONGEST: usize = 4096;
    const DEEPEST: usize = 8;
    let bytes = &text.as_bytes()[..text.len().min(LONGEST)];
    let mut open = vec![b'`'];
    let mut at = 1;
    while let Some(&innermost) = open.last() {
        match (innermost, bytes.get(at..)?) {
            // A lone backtick must not pair with one in a later item.
            (_, [] | [b'\n', b'}', ..] | [b'\n', b'/', b'/', ..]) => return None,
            _ if open.len() > DEEPEST => return None,
            (b'`', [b'\\', ..]) => at += 1,
            (b'`', [b'`', ..]) | (b'{', [b'}', ..]) => open.truncate(open.len() - 1),
            (b'`', [b'$', b'{', ..]) => {
                open.push(b'{');
                at += 1;
            }
            (b'{', [opener @ (b'`' | b'{'), ..]) => open.push(*opener),
            _ => {}
        }
        at += 1;
    }
    Some(at)
}

/// Whether `text`, which follows an operand and a `<`, is an opening tag and cannot be the rest of a comparison.
///
/// In a condition, a `{` after the name may start the block.
pub(crate) fn is_surely_tag(text: &str, may_be_in_condition: bool) -> bool {
    let (name, rest) = text.split_at(crate::names::name_length(text));
    let path = name.split_once("::<").map_or(name, |(path, _)| path);
    let is_part = |part: &str| is_name(part) || is_number(part) || part == "use";
    if name.is_empty() {
        return rest.starts_with('>');
    }
    if !path.starts_with(char::is_alphabetic) || !path.split("::").flat_map(|part| part.split(['-', ':'])).all(is_part)
    {
        return false;
    }
    let mut rest = rest.trim_ascii_start();
    while let Some(inside) = rest.strip_prefix('{') {
        let after = inside.trim_start_matches(|c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | ' '));
        let Some(after) = after.strip_prefix('}') else {
            return false;
        };
        rest = after.trim_ascii_start();
        if may_be_in_condition {
            return rest.starts_with("/>");
        }
    }
    let (word, after_word) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len()));
    match word {
        // Rust does not chain comparisons, so `a < b > c` is none.
        "" => rest.starts_with("/>") || rest.starts_with('@') || (rest.starts_with('>') && !rest.starts_with(">>")),
        "as" | "else" | "if" => after_word.starts_with('='),
        _ => true,
    }
}

/// Whether a tag's name has a hole in it, as `h{level}` has.
pub fn is_computed_name(name: &str) -> bool {
    name.find(['{', '<']).is_some_and(|at| name[at..].starts_with('{'))
}
