//! Text that is not Rust yet.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rsx_parser::rust::visit::{Visit, walk_block, walk_expr};
use rsx_parser::rust::{Block, Expr, ExprKind, Rust, TokenRange, string_value};
use rsx_parser::tree::Snippet;

fn item_names(source: &str) -> Vec<String> {
    let snippet = Snippet::new(source);
    let rust = Rust::read_plain(&snippet);
    let names = rust.root.statements.iter().filter_map(|statement| statement.item()?.name);
    names.map(|name| rust.text(name).to_owned()).collect()
}

#[test]
fn the_item_after_a_half_typed_one_is_read() {
    for start in [
        "fn a",
        "fn a(",
        "fn a<T",
        "fn a<T: Into<u8>(b: T) {}",
        "fn a() ->",
        "fn a() -> Vec<u8 {}",
        "fn a() where",
        "fn a() { let b = ; if c }",
        "struct a",
        "const a: u8 =",
        "const a: u8 = b.",
        "type a = b; use c::",
        "mod a {} stray words",
        "mod a {} pub",
        "mod a {} impl",
    ] {
        let closer = if start.ends_with('(') { ")" } else { "" };
        for next in ["fn z() {}", "#[a] pub struct z;"] {
            assert_eq!(item_names(&format!("{start}{closer}\n{next}")), ["a", "z"], "{start}");
        }
    }
}

#[test]
fn strings_have_their_values() {
    assert_eq!(string_value("\"a\\\\b\\u{e9}\\x41\\\n  c\\n\"").unwrap(), "a\\béAc\n");
    assert_eq!(string_value(r##"r#"a\"b"#"##).unwrap(), "a\\\"b");
    assert_eq!([string_value("r"), string_value("'a'"), string_value("\"\\q\"")], [None, None, None]);
}

/// Checks that statements and arms cover their brackets, and that each expression lies in the one around it.
struct Covers(TokenRange);

fn assert_covers(whole: TokenRange, parts: impl Iterator<Item = TokenRange>) {
    let mut at = whole.start;
    for part in parts {
        assert!(part.start == at && !part.is_empty());
        at = part.end;
    }
    assert_eq!(at, whole.end);
}

impl<'t> Visit<'t> for Covers {
    fn block(&mut self, block: &'t Block) {
        assert_covers(block.inside, block.statements.iter().map(|statement| statement.tokens));
        walk_block(self, block);
    }

    fn expr(&mut self, expr: &'t Expr) {
        assert!(self.0.start <= expr.tokens.start && expr.tokens.end <= self.0.end);
        if let ExprKind::Match(matching) = &expr.kind {
            assert_covers(matching.inside, matching.arms.iter().map(|arm| arm.tokens));
        }
        walk_expr(&mut Covers(expr.tokens), expr);
    }
}

fn check(source: &str) {
    let snippet = Snippet::new(source);
    let rust = Rust::read_plain(&snippet);
    Covers(rust.root.inside).block(&rust.root);
}

const WORDS: &str = "a 1 'a \"C\" ( ) [ ] { } { } < > >= << , ; : :: . .. = => -> ! # ? | || && & * @ if else match for in while \
    loop let mut move async unsafe const static return break as fn pub struct enum impl use type where extern macro_rules";

proptest! {
    #![proptest_config(Config { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_tokens_are_covered(words in prop::collection::vec(prop::sample::select(Vec::from_iter(WORDS.split(' '))), 0..40)) {
        check(&words.join(" "));
    }
}

#[test]
fn every_start_of_a_file_is_covered() {
    let source = include_str!("awkward.txt");
    for end in 0..source.len() {
        check(&source[..end]);
    }
}

#[test]
fn endless_nesting_takes_little_stack() {
    for start in
        ["(", "{", "if ", "|a| ", "mod a {", "#[a(", "let a = b else {", "fn a(#[b(", "a::<", "match a { _ => "]
    {
        check(&start.repeat(5000));
    }
}
