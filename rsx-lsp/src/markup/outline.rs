//! The items that a source declares, read from its tokens so that broken code has them too.

use std::ops::Range;

use rsx_lexer::{Bracket, Syntax, TokenKind, lex_rust};

use super::tokens::Tokens;

const KEYWORDS: [&str; 11] =
    ["const", "enum", "fn", "impl", "macro_rules", "mod", "static", "struct", "trait", "type", "union"];
const QUALIFIERS: [&str; 6] = ["pub", "async", "const", "default", "extern", "unsafe"];

pub(crate) struct Item {
    pub keyword: &'static str,
    /// For an `impl`, all that follows the keyword.
    pub name: Range<usize>,
    /// From the visibility up to the body.
    pub signature: Range<usize>,
    /// With the attributes and the body.
    pub whole: Range<usize>,
    pub docs: String,
    pub is_component: bool,
    /// A function's parameters, a struct's fields or an enum's variants.
    pub fields: Vec<Field>,
    pub children: Vec<Item>,
}

pub(crate) struct Field {
    pub name: Range<usize>,
    /// With the attributes and the type.
    pub whole: Range<usize>,
    pub docs: String,
    /// `WithRow`, if it is the slot `row`.
    pub slot_tag: Option<String>,
}

pub(crate) fn outline(source: &str, syntax: Syntax) -> Vec<Item> {
    let tokens = Tokens::new(source, syntax);
    let mut top = tokens.outermost(0..tokens.list.len());
    if syntax == Syntax::Rust {
        return items(&tokens, &top);
    }
    let is_fence = |&index: &usize| tokens.kind(index) == TokenKind::Fence;
    top.truncate(top.iter().rposition(is_fence).unwrap_or(0));
    let mut items = items(&tokens, &top);
    if let Some(last) = items.last_mut()
        && last.keyword == "fn"
        && last.signature.end == last.whole.end
    {
        (last.is_component, last.whole.end) = (true, source.len());
    }
    items
}

fn items(tokens: &Tokens<'_>, mut rest: &[usize]) -> Vec<Item> {
    let mut items = Vec::new();
    while !rest.is_empty() {
        let attributes = attributes_length(tokens, rest);
        let head = attributes + qualifiers_length(tokens, &rest[attributes..]);
        let (item, length) = item(tokens, rest, attributes, head).unzip();
        items.extend(item);
        rest = &rest[length.unwrap_or(head.max(1))..];
    }
    items
}

/// The item whose keyword is at `head`, and how many of `rest` it takes.
fn item(tokens: &Tokens<'_>, rest: &[usize], attributes: usize, head: usize) -> Option<(Item, usize)> {
    let word = tokens.text(*rest.get(head)?);
    let keyword = KEYWORDS.into_iter().find(|keyword| *keyword == word)?;
    let after = &rest[head + 1..];
    let skipped = usize::from(matches!(tokens.text(*after.first()?), "mut" | "!"));
    let name = *after.get(skipped)?;
    if keyword != "impl" && tokens.kind(name) != TokenKind::Word {
        return None;
    }
    let has_value = matches!(keyword, "const" | "static" | "type");
    let ends = |&it: &usize| tokens.text(it) == ";" || (tokens.text(it) == "{" && !has_value);
    let header = &after[..after.iter().position(ends).unwrap_or(after.len())];
    let (header_end, body) = (tokens.extent(*header.last()?).end, after.get(header.len()));
    let inside = body.map_or_else(Vec::new, |&body| tokens.inside(body));
    let item = Item {
        keyword,
        name: match keyword {
            "impl" => tokens.extent(name).start..header_end,
            _ => tokens.extent(name),
        },
        signature: tokens.extent(rest[attributes]).start..header_end,
        whole: tokens.extent(rest[0]).start..body.map_or(header_end, |&it| tokens.extent(it).end),
        docs: docs(tokens, &rest[..=attributes]),
        is_component: attribute(tokens, &rest[..attributes], "component").is_some(),
        fields: match keyword {
            "fn" => fields(tokens, &parameters(tokens, header)),
            "struct" | "enum" | "union" => fields(tokens, &inside),
            _ => Vec::new(),
        },
        children: match keyword {
            "impl" | "mod" | "trait" => items(tokens, &inside),
            _ => Vec::new(),
        },
    };
    Some((item, head + 1 + header.len() + usize::from(body.is_some())))
}

fn parameters(tokens: &Tokens<'_>, header: &[usize]) -> Vec<usize> {
    let mut is_outside = outside_angles(tokens);
    let list = (header.iter()).find(|&&it| is_outside(it) && tokens.text(it) == "(");
    list.map_or_else(Vec::new, |&list| tokens.inside(list))
}

fn fields(tokens: &Tokens<'_>, list: &[usize]) -> Vec<Field> {
    let mut is_outside = outside_angles(tokens);
    let parts = list.split(|&it| is_outside(it) && tokens.text(it) == ",");
    parts.filter_map(|part| field(tokens, part)).collect()
}

fn field(tokens: &Tokens<'_>, part: &[usize]) -> Option<Field> {
    let attributes = attributes_length(tokens, part);
    let name = *part[attributes..]
        .iter()
        .find(|&&it| tokens.kind(it) == TokenKind::Word && !matches!(tokens.text(it), "pub" | "mut"))?;
    let slot = attribute(tokens, &part[..attributes], "slot").map(|words| {
        let given = words.get(1).and_then(|&it| tokens.inside(it).pop());
        slot_tag(tokens.text(given.unwrap_or(name)))
    });
    Some(Field {
        name: tokens.extent(name),
        whole: tokens.extent(part[0]).start..tokens.extent(*part.last()?).end,
        docs: docs(tokens, &part[..=attributes]),
        slot_tag: slot,
    })
}

/// The one spelling of `first-name` and `first_name`, or of `type` and `r#type`.
pub(crate) fn prop_name(written: &str) -> String {
    written.trim_start_matches("r#").replace('-', "_")
}

fn slot_tag(slot: &str) -> String {
    let mut tag = String::from("With");
    for word in slot.trim_start_matches("r#").split('_') {
        let mut letters = word.chars();
        tag.extend(letters.next().into_iter().flat_map(char::to_uppercase));
        tag.extend(letters);
    }
    tag
}

/// Tells of each token in turn whether it is outside all `<…>`.
fn outside_angles(tokens: &Tokens<'_>) -> impl FnMut(usize) -> bool {
    let mut depth = 0_usize;
    move |index| {
        let text = tokens.text(index);
        if tokens.kind(index) == TokenKind::Punct && !matches!(text, "->" | "=>") {
            depth = (depth + text.matches('<').count()).saturating_sub(text.matches('>').count());
        }
        depth == 0
    }
}

fn attributes_length(tokens: &Tokens<'_>, rest: &[usize]) -> usize {
    let is_attribute =
        |pair: &&[usize]| tokens.text(pair[0]) == "#" && tokens.kind(pair[1]) == TokenKind::Open(Bracket::Square);
    rest.chunks_exact(2).take_while(is_attribute).count() * 2
}

/// The tokens of the attribute `name`, from that name on.
fn attribute(tokens: &Tokens<'_>, attributes: &[usize], name: &str) -> Option<Vec<usize>> {
    let mut bodies = attributes.chunks(2).map(|pair| tokens.inside(pair[1]));
    bodies.find(|body| body.first().is_some_and(|&it| tokens.text(it) == name))
}

fn qualifiers_length(tokens: &Tokens<'_>, rest: &[usize]) -> usize {
    let text = |at: usize| rest.get(at).map_or("", |&it| tokens.text(it));
    let is_qualifier = |&at: &usize| match text(at) {
        "const" => text(at + 1) == "fn" || QUALIFIERS.contains(&text(at + 1)),
        "(" => at > 0 && text(at - 1) == "pub",
        word => QUALIFIERS.contains(&word) || word.starts_with('"'),
    };
    (0..rest.len()).take_while(is_qualifier).count()
}

/// The `///` lines that stand before any of `indices`.
fn docs(tokens: &Tokens<'_>, indices: &[usize]) -> String {
    let mut lines = Vec::new();
    for &index in indices {
        let trivia = (0..index).rev();
        let first = trivia.take_while(|&it| tokens.kind(it).is_trivia()).last();
        let lead = tokens.extent(first.unwrap_or(index)).start..tokens.extent(index).start;
        let lead = &tokens.source[lead];
        let comments = lex_rust(lead).filter_map(|token| token.text(lead).strip_prefix("///"));
        let comments = comments.filter(|line| !line.starts_with('/'));
        lines.extend(comments.map(|line| line.strip_prefix(' ').unwrap_or(line).trim_end()));
    }
    lines.join("\n")
}
