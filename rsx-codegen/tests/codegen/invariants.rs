//! What holds for any text at all. The property tests and the fuzzer both check this.

use rsx_analysis::warning_names;
use rsx_codegen::{Options, Output, compile};
use rsx_lexer::{Span, Syntax, Token, TokenKind, is_keyword, lex, lex_rust};
use rsx_parser::tree::{Attribute, Code, Node, Part, Tag};
use rsx_parser::visit::{Visit, walk_attribute, walk_code, walk_node, walk_tag};
use rsx_parser::{Edit, LineIndex};

/// Panics unless `source`, read as `syntax`, gives sound tokens, a sound tree and sound code.
pub fn check(source: &str, syntax: Syntax) -> Output {
    let tokens = lex(source, syntax);
    tokens_cover(source, &tokens);
    let parsed = rsx_parser::parse(source, syntax);
    if tokens.last().is_none_or(|last| last.kind != TokenKind::TooDeep) {
        tokens_balance(&tokens);
    }
    Spans { source }.file(&parsed.file);
    if tokens.iter().any(|token| token.kind.is_error()) {
        assert!(!parsed.diagnostics.is_empty(), "an error in the tokens is not reported");
    }

    let output = compile(source, &Options::new("any.rsx").syntax(syntax));
    for diagnostic in &output.diagnostics {
        assert!(diagnostic.help.is_some(), "no fix: {diagnostic:?}");
        let others = diagnostic.others.iter().map(|label| label.span);
        for span in others.chain([diagnostic.span]) {
            assert!(source.get(span.range()).is_some(), "no place: {diagnostic:?}");
        }
        assert!(diagnostic.name.is_none_or(|name| warning_names::ALL.contains(&name)), "not listed: {diagnostic:?}");
        if !diagnostic.edits.is_empty() {
            let edited = Edit::apply_all(source, &diagnostic.edits);
            assert!(edited.is_some(), "the edits overlap, or lie outside the source: {diagnostic:?}");
        }
    }
    map_is_valid(source, &output);
    if !output.has_errors() {
        assert_eq!(rsx_codegen::diagnose(source, &Options::new("any.rsx").syntax(syntax)), output.diagnostics);
        rust_keeps_its_lines(source, &tokens, &output);
    }
    output
}

fn tokens_cover(source: &str, tokens: &[Token]) {
    let mut at = 0;
    for token in tokens {
        assert_eq!(token.span.start as usize, at, "{token:?}");
        let closes = matches!(token.kind, TokenKind::Unclosed | TokenKind::UnfinishedTag);
        assert_eq!(token.text(source).is_empty(), closes, "{token:?}");
        at = token.span.end as usize;
    }
    assert_eq!(at, source.len());
}

fn tokens_balance(tokens: &[Token]) {
    use TokenKind::*;
    let mut open = Vec::new();
    for token in tokens {
        let (expected, opens) = match token.kind {
            Open(_) | TagOpen | HoleOpen | FormatOpen => (vec![], true),
            Close(bracket) => (vec![Open(bracket)], false),
            TagClose => (vec![TagOpen], true),
            SelfClose | VoidClose | UnfinishedTag => (vec![TagOpen], false),
            EndTag => (vec![TagClose], false),
            HoleClose => (vec![HoleOpen], false),
            FormatClose => (vec![FormatOpen], false),
            Unclosed => (vec![TagClose, HoleOpen, FormatOpen], false),
            _ => continue,
        };
        assert!(expected.is_empty() || open.pop().is_some_and(|kind| expected.contains(&kind)), "{token:?}");
        if opens {
            open.push(token.kind);
        }
    }
    assert_eq!(open, []);
}

struct Spans<'s> {
    source: &'s str,
}

impl Spans<'_> {
    fn text(&self, span: Span) -> &str {
        &self.source[span.range()]
    }
}

impl Visit for Spans<'_> {
    fn code(&mut self, code: &Code) {
        for part in &code.parts {
            if let Part::Rust(rust) = part {
                // The value of `{type}` is `r#type`.
                let written = self.text(rust.span);
                assert!(written == rust.text || (is_keyword(written) && rust.text == format!("r#{written}")));
            }
        }
        walk_code(self, code);
    }

    fn tag(&mut self, tag: &Tag) {
        // A template's own fragment has no opening tag.
        if !tag.opening.is_none() {
            assert!(self.text(tag.span).starts_with(self.text(tag.opening)));
            assert_eq!(self.text(tag.name.span), tag.name.text);
        }
        walk_tag(self, tag);
    }

    fn attribute(&mut self, attribute: &Attribute) {
        assert!(self.text(attribute.span).contains(&attribute.name.text));
        walk_attribute(self, attribute);
    }

    fn node(&mut self, node: &Node) {
        if let Node::Text(text) | Node::RawText(text) | Node::Declaration(text) = node {
            assert_eq!(self.text(text.span), text.text);
        }
        walk_node(self, node);
    }
}

fn map_is_valid(source: &str, Output { code, source_map, .. }: &Output) {
    for token in lex_rust(code) {
        match source_map.to_source_range(token.span.range()) {
            Some(range) => assert!(source.get(range).is_some(), "{token:?} maps to no text"),
            None => assert_eq!(source_map.encode(), "", "only an empty map has no place for {token:?}"),
        }
        if let Some(range) = source_map.exact_source_range(token.span.range()) {
            assert_eq!(&source[range], token.text(code));
        }
    }
}

/// Each word of the user's Rust maps to the same word on the same line of the code, and that maps back to it.
fn rust_keeps_its_lines(source: &str, tokens: &[Token], Output { code, source_map, .. }: &Output) {
    let source_lines = LineIndex::new(source);
    let code_lines = LineIndex::new(code);
    let tokens: Vec<Token> = tokens.iter().copied().filter(|token| !token.kind.is_trivia()).collect();
    let rewritten = rewritten_tokens(source, &tokens);
    for (index, token) in tokens.iter().enumerate() {
        if token.kind != TokenKind::Word {
            continue;
        }
        let word = token.text(source);
        let start = token.span.start as usize;
        if is_lowered_format_word(source, &tokens, index) {
            continue;
        }
        let Some(at) = source_map.to_generated(start) else {
            assert!(rewritten.contains(&index), "`{word}` at {start} has no place in {code}");
            continue;
        };
        if is_keyword(word) && code[at..].starts_with(&format!("r#{word}")) {
            assert_eq!(code_lines.line_of(at), source_lines.line_of(start), "`{word}` at {start} in {code}");
            continue;
        }
        let generated = at..at + word.len();
        assert_eq!(code.get(generated.clone()), Some(word), "{token:?} in {code}");
        assert_eq!(source_map.exact_source_range(generated), Some(token.span.range()), "`{word}` in {code}");
        assert_eq!(code_lines.line_of(at), source_lines.line_of(start), "`{word}` at {start} in {code}");
    }
}

/// A `format!` may become calls that write its pieces. They have neither its name nor those of its arguments.
fn is_lowered_format_word(source: &str, tokens: &[Token], index: usize) -> bool {
    let text = |index: usize| tokens.get(index).map_or("", |token| token.text(source));
    let is_call = |index| matches!(text(index), "format" | "format_args") && text(index + 1) == "!";
    let mut depth = 0;
    let opens_group = |&index: &usize| {
        depth += i32::from(text(index) == ")") - i32::from(text(index) == "(");
        depth < 0
    };
    let is_name = index > 0 && text(index - 1) == "," && text(index + 1) == "=";
    is_call(index) || (is_name && (2..index).rev().find(opens_group).is_some_and(|open| is_call(open - 2)))
}

/// The indices of the tokens that the compiler may remove or respell. `tokens` has no trivia.
fn rewritten_tokens(source: &str, tokens: &[Token]) -> Vec<usize> {
    let texts: Vec<&str> = tokens.iter().map(|token| token.text(source)).collect();
    let mut rewritten = Vec::new();
    for index in 0..texts.len() {
        let name = index + 2;
        match texts[index..] {
            // rsx's own attributes are removed. The value in `#[default(value)]` is the user's Rust, and stays.
            ["#", "[", "component" | "slot", "]", ..] | ["#", "[", "default", "]" | "(", ..] => rewritten.push(name),
            ["#", "[", "slot", "(", _, ")", "]", ..] => rewritten.extend([name, name + 2]),
            // On a component, this attribute is written anew as `#[allow(…)]`.
            ["#", "[", "expect", ..] => {
                let mut depth = 1;
                let is_inside = |text: &&&str| {
                    depth += i32::from(**text == "[") - i32::from(**text == "]");
                    depth > 0
                };
                let length = texts[name..].iter().take_while(is_inside).count();
                rewritten.extend(name..name + length);
            }
            _ => {}
        }
    }
    rewritten
}
