//! Seeded inputs, from noise to whole programs, and those that the fuzzer has found.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use rsx_lexer::Syntax;

use crate::invariants::check;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "<", ">", "</", "/>", "<>", "</>", "{", "}", "(", ")", "[", "]", "<p>", "</p>", "<a ", "<Card ", "<Card>", "</Card>",
    "<WithRow>", "</WithRow>", "<List::<u8>", "<br>", "<script>", "</script>", "<pre>", "<!--", "-->", "<!DOCTYPE", "<?",
    "<![CDATA[", "=", "\"", "'", "r#\"", "\\", "//", "/*", "*/", "///", " ", "\n", "\r", "\r\n", "---\n", "é", "\u{FEFF}",
    "x", "x={", "as={", "{..", "rsx:xml", "rsx:verbatim", "rsx:body={", "attr:", "if ", "else ", "match ", "for ", " in ",
    "let ", "=>", ",", ";", ":", "::", "&&", "|", "||", ".map(", "?", ".await", "break", "'a", "vec![", "macro_rules! m",
    "#", "#!", "!", "#[component]", "#[slot]", "#[default(", "fn A", "struct A", "pub ", "-> Html", "impl ", "where ", "&",
    "x=f\"", "href=f\"", "onclick=f'", "style=f\"", "url\"", "js'", "{{", "}}", ":.1}", "url(", "`${{", "&#", "%", "/",
    " ? ", " : ", "??", "`", "${", "{%", "%}", "{#", "#}", "{:", "<h{x}>", "</h{x}>", "<{x}", "<li>", "Don't ", "A b", "…",
    "{if a {", "style={{", "'</script>'",
];

/// In these, `@` is a name, `~` is space, and `%` is more markup.
#[rustfmt::skip]
const MARKUP: &[&str] = &[
    "%~%", "<p~id={~@~}~title='a~b'~>%</p>", "<>%</>", "<pre>%</pre>", "<i~{..@}~{@}~/* c~*/ class={@}>%</i>",
    "{~if @~{~<>%</>~}~else if @ {@}~else~{<b>%</b>}~}", "{match @~{~A => <>%</>,~B if @ =>~@,~_ => {~@~}~}}",
    "{for x in~@~{~let y = @;~<li>%</li>~}}", "{@~.map(~|x|~<b>%</b>~)}", "{@~&&~<b>%</b>}", "{f(@,~vec![<b>%</b>],~@)}",
    "<Card~on={|x|~@}~title={@}~attr:id={@}~note='a~b'~{..@}~n={@}>%</Card>", "<Card~head={<b>%</b>}~n={@}~/>",
    "<Card>~{@}~<WithRow~f={||~@}~n={@}>%</WithRow>~{@}~{for x in @ {~<WithRow>{@}</WithRow>}}</Card>",
    "<Card>{@}~<p~id={@?}>{@}~{@.await}</p>~{@}</Card>%", "<Form~as={f}~n={@}>{@}</Form>%",
    "<script~rsx:body={@}~id={@} />%", "<!-- a~b -->%<style>a~b</style>", "{~// c\n@~}%", "{\"a~b\"}%{@}",
    "<a~href=f\"/a/{~@~}?b={@:.1}\"~title=f'a~{@}~b'~style=f\"a:~{@}\">%</a>", "<a~x-init=f\"a(~{url\"/{@}\"},~{@})\"~{..@}~/>%",
    "<Card~on={|x|~@}~title=f\"a~{@}\"~attr:id=f\"{@}\"><WithRow~n=f\"{@}\"~/><p~id=f\"{@}~{@?}\"~/>%</Card>",
    "<script~rsx:body=f\"a(~{@})\"~id=f\"{@}\" />%", "<a~rsx:xml~id=f\"{@}~{@}\">{@}</a>%",
];

/// A valid source in which each `at_N` stands on line N, and has a name of its own.
fn program() -> impl Strategy<Value = (String, Syntax)> {
    let leaf = select(&["text", "{@}", "<br~>", "{@~.f(~@~)}"]).prop_map(str::to_owned);
    let markup = leaf.prop_recursive(5, 24, 2, |inner| {
        (select(MARKUP), inner.clone(), inner).prop_map(|(outer, first, second)| {
            let mut insides = [first, second].into_iter();
            outer.chars().map(|c| if c == '%' { insides.next().unwrap() } else { c.to_string() }).collect()
        })
    });
    let files = select(&[
        ("fn page()~-> Html {~@;~<>%</>~}~fn after() { @ }", Syntax::Rust),
        ("#[component]~fn A(~#[default(~@)]~a: u8,~b: &str~)~-> Html~{~@;~<>%</>~}~const B: u8 = @;", Syntax::Rust),
        ("---\nconst B: u8 =~@;~fn A(~#[default(@)] a: u8)\n---\n%", Syntax::Template),
        ("%", Syntax::Template),
    ]);
    let spaces = prop::collection::vec(select(&[" ", " ", "\n", "\r\n", "\n\n  ", " \r "]), 1..12);
    (files, markup, spaces).prop_map(|((file, syntax), markup, spaces)| {
        let (mut source, mut spaces) = (String::new(), spaces.into_iter().cycle());
        for c in file.replace('%', &markup).chars() {
            match c {
                '~' => source.extend(spaces.next()),
                '@' => {
                    let line = rsx_parser::LineIndex::new(&source).line_count();
                    source += &format!("at_{line}_{}_", source.len());
                }
                _ => source.push(c),
            }
        }
        (source, syntax)
    })
}

fn check_both(source: &str) {
    check(source, Syntax::Rust);
    check(source, Syntax::Template);
}

proptest! {
    #![proptest_config(crate::seeded(400))]

    #[test]
    fn any_text_compiles_to_something(source in "(?s).{0,60}") {
        check_both(&source);
    }

    #[test]
    fn any_row_of_pieces_compiles_to_something(pieces in prop::collection::vec(select(PIECES), 0..30)) {
        check_both(&pieces.concat());
    }

    #[test]
    fn a_program_with_a_slip_compiles_to_something(
        (mut source, syntax) in program(), at: Index, length in 0..8_usize, piece in select(PIECES),
    ) {
        let start = at.index(source.len());
        source.replace_range(start..source.len().min(start + length), piece);
        check(&source, syntax);
        check(&source[..start], syntax);
    }

    #[test]
    fn every_name_stays_on_its_line((source, syntax) in program()) {
        let output = check(&source, syntax);
        prop_assert!(!output.has_errors(), "{:?}", output.diagnostics);
        let lines: Vec<&str> = output.code.lines().collect();
        let words = source.split(|c: char| !c.is_alphanumeric() && c != '_');
        for name in words.filter(|word| word.starts_with("at_")) {
            let line: usize = name.split('_').nth(1).unwrap().parse().unwrap();
            prop_assert!(lines[line - 1].contains(name), "{name} in {}", output.code);
        }
    }
}

#[test]
fn what_the_fuzzer_found_stays_fixed() {
    for (path, source) in crate::fixtures("fuzz") {
        println!("{}", path.display());
        check_both(&source);
    }
}

#[test]
fn the_fixtures_of_components_keep_the_invariants() {
    for (path, source) in crate::fixtures("render/components") {
        if path.extension().is_some_and(|extension| extension == "rsx") {
            println!("{}", path.display());
            assert!(!check(&source, Syntax::Rust).has_errors());
        }
    }
}
