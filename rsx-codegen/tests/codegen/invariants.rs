//! What holds for any text at all. The property tests and the fuzzer both check this.

use rsx_codegen::{Options, Output, compile};
use rsx_lexer::{Span, Syntax, Token, TokenKind, lex, lex_rust};
use rsx_parser::LineIndex;
use rsx_parser::tree::{Attribute, Code, Node, Part, Tag};
use rsx_parser::visit::{Visit, walk_attribute, walk_code, walk_node, walk_tag};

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
            Open(_) | TagOpen | HoleOpen => (vec![], true),
            Close(bracket) => (vec![Open(bracket)], false),
            TagClose => (vec![TagOpen], true),
            SelfClose | VoidClose | UnfinishedTag => (vec![TagOpen], false),
            EndTag => (vec![TagClose], false),
            HoleClose => (vec![HoleOpen], false),
            Unclosed => (vec![TagClose, HoleOpen], false),
            _ => continue,
        };
        assert!(expected.is_empty() || open.pop().is_some_and(|kind| expected.contains(&kind)), "{token:?}");
        open.extend(opens.then_some(token.kind));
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
                assert_eq!(self.text(rust.span), rust.text);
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
        if let Some(range) = source_map.to_source_range(token.span.range()) {
            assert!(source.get(range).is_some(), "{token:?} maps to no text");
        }
        if let Some(range) = source_map.exact_source_range(token.span.range()) {
            assert_eq!(&source[range], token.text(code));
        }
    }
}

fn rust_keeps_its_lines(source: &str, tokens: &[Token], output: &Output) {
    let (source_lines, code_lines) = (LineIndex::new(source), LineIndex::new(&output.code));
    for token in tokens.iter().filter(|token| token.kind == TokenKind::Word) {
        let start = token.span.start as usize;
        // What the compiler reads and removes, such as `#[component]`, has no place in the code.
        let generated = output.source_map.to_generated(start);
        if let Some(at) = generated.filter(|at| output.code[*at..].starts_with(token.text(source))) {
            assert_eq!(code_lines.line_of(at), source_lines.line_of(start), "{token:?} in {}", output.code);
        }
    }
}
