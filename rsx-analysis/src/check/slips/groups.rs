//! The brackets of some code that must hold Rust, each as a list of its outermost tokens.
//!
//! The reader's nodes do not serve here, since a slip is just what it cannot read.

use rsx_lexer::Bracket;
use rsx_parser::rust::{Rust, Token, TokenKind, TokenRange};

/// What is in one pair of brackets, or in no brackets.
pub(super) struct Group {
    /// The index and the kind of its opening bracket.
    pub opener: Option<(usize, Bracket)>,
    /// The indices of its tokens. An opening bracket stands for its group.
    pub items: Vec<usize>,
    /// A `match` comes before it in its statement.
    pub may_hold_arms: bool,
    /// A `where` comes before it in its statement.
    pub may_follow_bounds: bool,
}

pub(super) struct Groups {
    /// All of the code first, and each group before those in it.
    pub list: Vec<Group>,
    /// The tags in them, in order, by their indices in [`Rust::tags`].
    pub tags: Vec<usize>,
}

impl Groups {
    pub fn of(rust: &Rust<'_>) -> Self {
        let items = outermost(rust, rust.root.inside);
        let mut list = vec![Group { opener: None, items, may_hold_arms: false, may_follow_bounds: false }];
        let mut tags = Vec::new();
        let mut inner = Vec::new();
        let mut next = 0;
        while let Some(group) = list.get(next) {
            add_inner_groups(rust, group, &mut inner, &mut tags);
            list.append(&mut inner);
            next += 1;
        }
        rsx_parser::sort::by_key(&mut tags, |&index| index as u64);
        Self { list, tags }
    }

    /// The tokens of the hole, or of the inner braces if it is `{{ … }}`.
    pub fn innermost_of_double(&self) -> &[usize] {
        match &self.list[..] {
            [root, inner, ..] if root.items.len() == 1 && inner.is_curly() => &inner.items,
            _ => &self.list[0].items,
        }
    }
}

impl Group {
    pub fn is_curly(&self) -> bool {
        matches!(self.opener, Some((_, Bracket::Curly)))
    }
}

fn outermost(rust: &Rust<'_>, range: TokenRange) -> Vec<usize> {
    // Most groups are short, and a long one is mostly the groups in it.
    let mut items = Vec::with_capacity(range.len().min(32));
    rust.outermost(range).for_each(|index| items.push(index));
    items
}

fn add_inner_groups(rust: &Rust<'_>, group: &Group, inner: &mut Vec<Group>, tags: &mut Vec<usize>) {
    let (mut may_hold_arms, mut may_follow_bounds, mut defines_macro) = (false, false, false);
    for &index in &group.items {
        match (rust.tokens[index].kind, rust.text(index)) {
            (TokenKind::Open(bracket, close), _) if !defines_macro && !takes_any_tokens(&rust.tokens[..index]) => {
                let items = outermost(rust, TokenRange::new(index + 1, close));
                inner.push(Group { opener: Some((index, bracket)), items, may_hold_arms, may_follow_bounds });
            }
            (TokenKind::Tag(tag), _) => tags.push(tag),
            (_, ";") => (may_hold_arms, may_follow_bounds, defines_macro) = (false, false, false),
            (_, "match") => may_hold_arms = true,
            (_, "where") => may_follow_bounds = true,
            (_, "macro") => defines_macro = true,
            (_, "{") => defines_macro = false,
            _ => {}
        }
    }
}

/// Whether the brackets after `before` are a macro's or an attribute's.
fn takes_any_tokens(before: &[Token<'_>]) -> bool {
    match before {
        [.., last] if last.is("#") => true,
        [.., name, bang] if bang.is("!") => name.is_name() || matches!(name.as_str(), "#" | "try" | "async" | "dyn"),
        [.., rules, bang, _] => (rules.is("macro_rules") && bang.is("!")) || (rules.is("builtin") && bang.is("#")),
        _ => false,
    }
}

/// The range from the first of `items` to the last.
pub(super) fn range_of(rust: &Rust<'_>, items: &[usize]) -> TokenRange {
    match (items.first(), items.last()) {
        (Some(&first), Some(&last)) => TokenRange::new(first, rust.tokens[last].last_index(last) + 1),
        _ => TokenRange::empty(0),
    }
}

/// Whether an operand ends with the token, or with the group that it opens.
pub(super) fn ends_operand(token: &Token<'_>) -> bool {
    is_operand(token) || token.is_open() || matches!(token.as_str(), "?" | "await" | "'")
}

/// Whether the token is a whole operand, which no Rust puts directly after another.
pub(super) fn is_operand(token: &Token<'_>) -> bool {
    matches!(token.kind, TokenKind::Literal | TokenKind::Tag(_))
        || token.is_path_segment()
        || matches!(token.as_str(), "true" | "false")
}
