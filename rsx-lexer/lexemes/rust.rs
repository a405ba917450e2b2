// What logos recognises in Rust, which is all but the brackets.
// After a change, run `UPDATE_FIXTURES=1 cargo test -p rsx-lexer`.

// Any character beyond ASCII that is not whitespace counts as a letter: rustc judges the rest, and Unicode's
// tables would slow every user's first build.
#[derive(Logos)]
#[logos(subpattern wide = r"[^\x00-\x7F\u{85}\u{200E}\u{200F}\u{2028}\u{2029}\u{FEFF}]")]
enum Lexeme {
    #[regex(r"[ \t\n\r\x0B\x0C\u{85}\u{200E}\u{200F}\u{2028}\u{2029}\u{FEFF}]+", |_| TokenKind::Whitespace)]
    #[token("//", line_comment)]
    #[token("/*", block_comment)]
    #[regex(r"(r#)?([a-zA-Z_]|(?&wide))([a-zA-Z0-9_]|(?&wide))*", |_| TokenKind::Word)]
    #[regex(r"[0-9][0-9a-zA-Z_]*(\.[0-9][0-9a-zA-Z_]*)?", |_| TokenKind::Literal)]
    #[regex(r#"[bc]?""#, string)]
    #[regex(r#"[bc]?r#*""#, raw_string)]
    #[regex(r"b?'", character_or_lifetime)]
    #[regex(r"::|->|=>|&&|\|\||\.\.[.=]?|(<<|>>|[-+*/%^&|=!<>])=?", |_| TokenKind::Punct)]
    Any(TokenKind),
}
