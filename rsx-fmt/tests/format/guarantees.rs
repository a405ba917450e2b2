//! What must hold for every source. This judges by the generated code, and shares nothing with the
//! formatter's own check.

use rsx_fmt::Syntax;
use rsx_lexer::{TokenKind, lex, lex_rust};

use crate::format_with;

pub fn format_and_verify(source: &str, syntax: Syntax, config: &str) -> String {
    let run = |text| format_with(text, syntax, config).unwrap_or_else(|errors| panic!("{errors:?} in\n{text}"));
    let formatted = run(source);
    assert_eq!(generated(source, syntax), generated(&formatted, syntax), "the program changed in\n{formatted}");
    assert_eq!(comments(source, syntax), comments(&formatted, syntax), "a comment changed in\n{formatted}");
    assert_eq!(run(&formatted), formatted, "a second run changed it");
    formatted
}

/// The literals of the generated code, which hold all static markup. They are sorted, because the
/// compiler orders some of its code by the source's lines.
fn generated(source: &str, syntax: Syntax) -> Vec<String> {
    let output = rsx_codegen::compile(&source.replace("\r\n", "\n"), &rsx_codegen::Options::new("page").syntax(syntax));
    assert!(!output.has_errors(), "{:?} in\n{source}", output.diagnostics);
    let literals = lex_rust(&output.code).filter(|token| token.kind == TokenKind::Literal);
    let mut literals: Vec<_> = literals.map(|token| token.text(&output.code).to_owned()).collect();
    // A `break` that rustfmt has given a `;` is no longer written between two empty strings.
    literals.retain(|literal| literal != "\"\"");
    literals.sort();
    literals
}

/// The words of each comment, with the literal or the tag that came last before it.
fn comments(source: &str, syntax: Syntax) -> Vec<(Vec<&str>, Vec<&str>)> {
    let (mut comments, mut before) = (Vec::new(), "");
    for token in lex(source, syntax) {
        match token.kind {
            TokenKind::Comment => comments.push((words(before), words(token.text(source)))),
            TokenKind::Literal | TokenKind::TagName | TokenKind::AttributeName => before = token.text(source),
            _ => {}
        }
    }
    comments
}

fn words(text: &str) -> Vec<&str> {
    text.split_whitespace().collect()
}
