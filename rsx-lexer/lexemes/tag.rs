// What logos recognises in an opening tag. After a change, run `UPDATE_FIXTURES=1 cargo test -p rsx-lexer`.

#[derive(Logos)]
enum Lexeme {
    #[regex(r"[ \t\n\r\x0C]+")]
    Whitespace,
    #[regex(r"/[/*]")]
    Comment,
    #[regex(r#"[^ \t\n\r\x0C"'<>/={}]+"#)]
    Name,
    #[token("=")]
    Equals,
    #[token("{")]
    HoleOpen,
    #[token(">")]
    Close,
    #[regex(r"/ *>")]
    SelfClose,
    /// What starts another tag or ends the Rust around this one.
    #[regex(r"[<}]")]
    Beyond,
}
