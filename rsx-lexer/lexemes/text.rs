// What logos recognises in a tag's children. After a change, run `UPDATE_FIXTURES=1 cargo test -p rsx-lexer`.

#[derive(Logos)]
enum Lexeme {
    #[regex(r"[^<{}]+")]
    Text,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("<")]
    Less,
    #[token("</")]
    EndTag,
    #[regex(r"<[!?]")]
    Declaration,
}
