//! Compiles each shape of source at one size and at ten times that, and prints the ratios of time and of peak memory.
//!
//! `cargo run -p scaling [-- NAME]` measures an unoptimised compiler, as a build script has it.

use std::hint::black_box;

use rsx_codegen::{Options, compile};
use scaling::Cost;

const SMALL: usize = 1000;

/// A name, and a template's start, the piece that repeats, and its end. In the piece, `$` is its number.
#[rustfmt::skip]
const SHAPES: &[(&str, &str, &str, &str)] = &[
    ("children", "<ul>", "<li id={a}>{b}</li>\n", "</ul>"),
    ("components", "<Card>", "<Row n={$}>{a}</Row>\n", "</Card>"),
    ("attributes", "<p", " a$={b} c$='d'\n", " />"),
    ("attributes and a spread", "<p {..a}", " a$={b}\n", " />"),
    ("props", "<Card", " a$={|b| c} d$='e' attr:f$={g}\n", " />"),
    ("declarations", "---\n", "#[component] fn A$(a: &str) -> Html { <b>{a}</b> }\n", "---\n"),
    ("line length", "<p>", "word {a} <b>word</b> ", "</p>"),
    ("errors", "<div>", "<b a a>x</i> } </u>\n", "</div>"),
    ("errors on one line", "", "<p>{a.</p><b c=>d</i>", ""),
    ("unclosed holes", "", "<p>{a. <b>c</b></p>\n", ""),
    ("warnings", "<p>", "<div className='/{a}'><dv$ /><%</div>\n", "</p>"),
    ("else if arms", "{", "if a == $ { <b>{c}</b> } else\n", "{ <i /> }}"),
    ("match arms", "{match a {", "$ => <b>{c}</b>,\n", "}}"),
    ("conditions", "{", "a$ &&\n", "<b />}"),
    ("statements", "{", "let a = <b />; if a { b }\n", "<b />}"),
    ("let holes", "<Card>", "{let a$ = b;}{a$}\n", "{c?}</Card>"),
    ("slots", "<Card>", "<WithRow n={f($)}>{a}</WithRow>\n", "</Card>"),
    ("early holes", "<Card>", "<p id={a?}>{b}{c?}</p>\n", "</Card>"),
    ("incomplete tags in a macro", "{m!(", "<T>,\n", ")}"),
    ("incomplete tags in macros", "{", "m!(<T as $>, <a b={c}>);\n", "}"),
];

/// The mean time and the peak memory of compiling `source`.
fn cost(source: &str, runs: u32) -> Cost {
    Cost::of(runs, || drop(black_box(compile(source, &Options::new("page.rsxt")))))
}

fn main() {
    let wanted = std::env::args().nth(1).unwrap_or_default();
    println!("| Grows in | Large source | Its time | Time ratio | Memory ratio |\n|---|--:|--:|--:|--:|");
    for (name, start, piece, end) in SHAPES.iter().filter(|shape| shape.0.contains(&wanted)) {
        let source = |count: usize| {
            // Numbers of one width keep the large source ten times as long.
            let pieces = (0..count).map(|n| piece.replace('$', &(n + 100 * SMALL).to_string()));
            format!("{start}{}{end}", pieces.collect::<String>())
        };
        let large_source = source(10 * SMALL);
        let (small, large) = (cost(&source(SMALL), 4), cost(&large_source, 1));
        println!(
            "| {name} | {} KiB | {} ms | {:.1} | {:.1} |",
            large_source.len() >> 10,
            large.time.as_millis(),
            large.time.div_duration_f64(small.time),
            large.bytes as f64 / small.bytes as f64,
        );
    }
}
