//! The guarantees, on generated sources. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` give a longer or
//! another run.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use rsx_fmt::Syntax;
use rsx_lexer::{Token, TokenKind, lex};

use crate::guarantees::format_and_verify;

const GAPS: &[&str] = &["", "", " ", " ", "  \t", "\n", "\n      ", " \n\n\n"];

#[rustfmt::skip]
const LEAVES: &[&str] = &[
    "word", "it's", ",", "日本語", "a\u{A0}b", "1 < 2", "// no comment", "&amp;",
    "a sentence that is long enough to need more than one line where lines are narrow",
    "<br>", "<img src=/a/ >", "<!DOCTYPE html>", "<!-- a\n   {b} -->",
    "<script rsx:body=f\"a  < {b+1}\" />", "<i id=f\"{<b  id=f'{a+1}'>c  d</b>}\" />",
    "<script>\n  a  <b\n</script>", "<style> a {} </style>", "<p rsx:verbatim>{{ a  b }}\n</p>",
    "{name}", "{ a+b }", "{\" \"}", "{}", "{/* note */}", "{/* two\n   lines */}", "{// line\n}", "{a // after\n}",
    "{let n=1;}", "{for _ in xs {};}", "{let a=1;a}", "{\"two\n      lines\"}", "{f(r#\"a\n  \"b\"#,  2)}",
    "{format!(\"{} and {}\",first_long_argument.method(),second_long_argument.method(1,2))}",
    "{m!{ a =>\n     b }}", "{f(/* in\n * side */ 1,\n  \"a string that is too long for rustfmt to find any place for, in the narrow settings\")}",
];

#[rustfmt::skip]
const ATTRIBUTES: &[&str] = &[
    "hidden", "id = 'a'", "href=/x/", "title=\"a\n   b\"", "class=\"one two three four five six seven\"", "{alt}",
    "n={ 1+2 }", "/* block */", "// line\n", "{/* braced */}", "data-x={match a {1=>2,_=>3}}", "{..rest}",
    "lang=f\"a  {{{ b+1 }}} {c :>4 }{ {d} }\"", "onclick=f'go( { url\"/{f(\"}\",1)}\" } )'", "dir=f\"a\n   {b+1} {f(1,\n 2)}\"",
    "data-y=js\"{if a {1} else {2}} + {first_long_argument.method(1,2).second_long_method()/* c */}\"",
];

#[rustfmt::skip]
const PARENTS: &[(&str, &str)] = &[
    ("div", ""), ("p", ""), ("b", ""), ("tr", ""), ("pre", ""), ("nav", " rsx:trim"), ("span", " rsx:preserve"),
    ("feed", " rsx:xml"), ("Card", ""), ("Each", " as={(a,b)}"),
];

/// Rust with `@` for each tag.
#[rustfmt::skip]
const FORMS: &[&str] = &[
    "@", "if a {@}", "if a {\n@\n} else {@}", "for x in xs { @ }", "a&&@", "xs.iter().map(|x| @)", "let t=@;t",
    "match a {1=>@,\n// why\n_=>{@}}", "vec![@,@]", "m!{ a => {@} }", "f(1,@,2)", "let t=@.len();t",
    "first_long_name.second_long_name().filter(|x|x.is_shown).map(|x|{@})",
];

fn row(item: impl Strategy<Value = String>, most: usize) -> impl Strategy<Value = String> {
    (select(GAPS), vec((item, select(GAPS)), 0..=most))
        .prop_map(|(first, rest)| rest.into_iter().fold(first.to_owned(), |row, (item, gap)| row + &item + gap))
}

fn tag(child: BoxedStrategy<String>) -> impl Strategy<Value = String> {
    let attributes = proptest::sample::subsequence(ATTRIBUTES, 0..=3);
    (select(PARENTS), attributes, select(&[" ", "\n  "][..]), row(child, 4)).prop_map(
        |((name, mark), attributes, gap, children)| {
            let attributes: String = attributes.iter().map(|attribute| format!("{gap}{attribute}")).collect();
            format!("<{name}{mark}{attributes} >{children}</{name}>")
        },
    )
}

fn rust(child: BoxedStrategy<String>) -> impl Strategy<Value = String> {
    (select(FORMS), tag(child)).prop_map(|(form, tag)| form.replace('@', &tag))
}

fn child() -> BoxedStrategy<String> {
    let leaf = select(LEAVES).prop_map(str::to_owned);
    leaf.prop_recursive(4, 48, 4, |child| {
        let slot = row(child.clone(), 2).prop_map(|children| format!("<WithRow>{children}</WithRow>")).boxed();
        let slots =
            prop_oneof![slot.clone(), slot.prop_map(|slot| format!("{{if a {{ {slot} }}}}")), Just("word".to_owned())];
        prop_oneof![
            3 => child.clone(),
            3 => tag(child.clone()),
            2 => rust(child.clone()).prop_map(|rust| format!("{{{rust}}}")),
            1 => row(child, 3).prop_map(|children| format!("<>{children}</>")),
            1 => row(slots, 3).prop_map(|slots| format!("<Table>{slots}</Table>")),
        ]
    })
    .boxed()
}

fn settings() -> impl Strategy<Value = &'static str> {
    select(&["", "max_width = 60\ntab_spaces = 2", "max_width = 40", "max_width = 80\nhard_tabs = true"][..])
}

fn config() -> Config {
    let mut config = Config { failure_persistence: None, ..Config::default() };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = 24;
    }
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1);
    }
    config
}

/// Some generated sources break a rule of the compiler's, such as a void element in XML.
/// In a macro that is no error, but what is left is not a tag.
fn compiles(source: &str, syntax: Syntax) -> bool {
    let is_broken_tag = |token: &Token| token.kind == TokenKind::Punct && token.text(source) == "<";
    !lex(source, syntax).iter().any(is_broken_tag)
        && !rsx_codegen::compile(source, &rsx_codegen::Options::new("page").syntax(syntax)).has_errors()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn rust_files(bodies in vec(rust(child()), 1..4), settings in settings()) {
        let source: String = bodies.iter().map(|body| format!("fn f()->Html{{{body}}}\n")).collect();
        prop_assume!(compiles(&source, Syntax::Rust));
        format_and_verify(&source, Syntax::Rust, settings);
    }

    #[test]
    fn templates(header in select(&["", "---\npub fn Page( a:u8 )\n---\n"][..]), markup in row(child(), 8), settings in settings()) {
        let source = format!("{header}{markup}");
        prop_assume!(compiles(&source, Syntax::Template));
        format_and_verify(&source, Syntax::Template, settings);
    }
}
