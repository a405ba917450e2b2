//! What the lexer produces.

use crate::Span;

/// A piece of source text and what it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it stands.
    pub span: Span,
}

impl Token {
    /// The token's text, given the source that it came from.
    pub fn text(self, source: &str) -> &str {
        &source[self.span.range()]
    }
}

/// One of Rust's three pairs of brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    /// `(` and `)`.
    Round,
    /// `[` and `]`.
    Square,
    /// `{` and `}`.
    Curly,
}

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenKind {
    /// Whitespace in Rust or between attributes, or a byte-order mark.
    Whitespace,
    /// A Rust comment, or a `#!` line at the start of a file.
    Comment,
    /// A Rust identifier or keyword.
    Word,
    /// A lifetime or a label.
    Lifetime,
    /// A Rust number, character or string.
    Literal,
    /// A Rust operator, or any other character in Rust.
    Punct,
    /// An opening bracket in Rust.
    Open(Bracket),
    /// A closing bracket in Rust.
    Close(Bracket),

    /// The `<` that starts a tag.
    TagOpen,
    /// A tag's name, with its type arguments. A fragment has none.
    TagName,
    /// An attribute's name.
    AttributeName,
    /// The `=` between an attribute's name and its value.
    Equals,
    /// An attribute's value, with its quotes.
    QuotedValue,
    /// An attribute's value that has no quotes.
    UnquotedValue,
    /// The `>` after which a tag's children start.
    TagClose,
    /// The `>` of a void element.
    VoidClose,
    /// `/>`.
    SelfClose,
    /// A whole end tag. It closes the innermost tag, even if it has another name.
    EndTag,
    /// The `{` of a hole or of an attribute's value.
    HoleOpen,
    /// The `}` of a hole or of an attribute's value.
    HoleClose,
    /// Text among children.
    Text,
    /// The body of `script` or `style`.
    RawText,
    /// A doctype, an HTML comment, a CDATA section or a processing instruction.
    Declaration,
    /// A `---` around a template's header.
    Fence,

    /// Empty: closes the innermost tag, hole or `f"…"`, whose end is missing.
    Unclosed,
    /// Empty: ends an opening tag whose `>` is missing.
    UnfinishedTag,
    /// An opening bracket in Rust that is never closed.
    UnclosedBracket,
    /// A closing bracket in Rust that closes nothing.
    StrayBracket,
    /// An end tag that closes nothing.
    StrayEndTag,
    /// A `}` in text, or a single one in an `f"…"`.
    StrayBrace,
    /// A character, or text in quotes, that has no place in an opening tag; or its own quote in an `f"…"`.
    StrayCharacter,
    /// A Rust string with no closing quote.
    UnterminatedLiteral,
    /// A Rust block comment with no end.
    UnterminatedComment,
    /// An attribute's value with no closing quote.
    UnterminatedValue,
    /// A [`TokenKind::Declaration`] with no end.
    UnterminatedDeclaration,
    /// A template's first `---`, when there is no second.
    UnterminatedHeader,
    /// The rest of a source, from where it nests deeper than [`MAX_DEPTH`](crate::MAX_DEPTH).
    TooDeep,
    /// The whole of a source that is longer than [`MAX_SOURCE_BYTES`](crate::MAX_SOURCE_BYTES).
    TooLarge,

    /// The `f"`, `url"` or `js"` that starts a value with holes. The quote may be `'`.
    FormatOpen,
    /// The author's text in such a value, with its braces doubled.
    FormatText,
    /// The end of a hole in such a value, from its `:`, as in `{share:.1}`.
    FormatSpec,
    /// The quote that ends such a value.
    FormatClose,

    /// Text of another language where Rust belongs, such as `% if a %` or a template literal.
    #[doc(hidden)]
    Foreign,
    /// A `</script` in a string of a script, whose own end tag comes later.
    #[doc(hidden)]
    EndTagInString,
}

impl TokenKind {
    /// Whether it is whitespace or a Rust comment.
    pub fn is_trivia(self) -> bool {
        matches!(self, Self::Whitespace | Self::Comment)
    }

    /// Whether the token marks a mistake in the source.
    #[inline]
    pub fn is_error(self) -> bool {
        matches!(
            self,
            Self::Unclosed
                | Self::UnfinishedTag
                | Self::UnclosedBracket
                | Self::StrayBracket
                | Self::StrayEndTag
                | Self::EndTagInString
                | Self::StrayBrace
                | Self::StrayCharacter
                | Self::UnterminatedLiteral
                | Self::UnterminatedComment
                | Self::UnterminatedValue
                | Self::UnterminatedDeclaration
                | Self::UnterminatedHeader
                | Self::TooDeep
                | Self::TooLarge
        )
    }
}
