//! The deepest source that is allowed compiles on a build script's stack, and nothing else makes the compiler recurse.

use rsx_codegen::{Context, Options, compile};
use rsx_lexer::{MAX_DEPTH, MAX_SOURCE_BYTES};
use rsx_parser::tree::File;
use rsx_parser::visit::VisitMut;

/// Markup that goes around more markup, and how many levels it takes.
#[rustfmt::skip]
const NESTINGS: &[(&str, &str, usize)] = &[
    ("<div>", "</div>", 1),
    ("<>", "</>", 1),
    ("<pre id={a}>{b}", "</pre>", 1),
    ("<Card>", "</Card>", 1),
    ("<Card as={a}>", "</Card>", 1),
    ("<Card title={f(a)}>{b?}", "</Card>", 1),
    ("<Card><WithRow>", "</WithRow></Card>", 2),
    ("<Card>{if a { <WithRow>", "</WithRow> }}</Card>", 4),
    ("<Card>{for a in b? { <WithRow>", "</WithRow> }}</Card>", 4),
    ("<Card head={<>", "</>} />", 3),
    ("{<>", "</>}", 2),
    ("{a && <>", "</>}", 2),
    ("{f.g + <>", "</>}", 2),
    ("{let a = <>", "</>;}", 2),
    ("{if a { <>", "</> }}", 3),
    ("{for a in b { <>", "</> }}", 3),
    ("{match a { _ => <>", "</> }}", 3),
    ("{a.map(|b| <>", "</>)}", 3),
    ("{vec![<>", "</>]}", 3),
];

/// Rust that goes around more Rust, and how many levels it takes.
#[rustfmt::skip]
const BRACKETS: &[(&str, &str, usize)] = &[
    ("(", ")", 1),
    ("[", "]", 1),
    ("{", "}", 1),
    ("f(", ")", 1),
    ("m!(", ")", 1),
    ("a && (", ")", 1),
    ("if a {", "}", 1),
    ("for a in b {", "}", 1),
    ("match a { _ =>", "}", 1),
    ("a.map(|b|", ")", 1),
    ("a.map(move |b| if c? {", "})", 2),
    ("{ #[component] fn A() -> Html {", "} }", 2),
    ("{ #[component] fn A(#[default(", ")] a: u8) -> Html {} }", 4),
    ("<Card head={", "} />", 2),
    ("<p id={", "} />", 2),
    ("<p {..", "} />", 2),
];

struct EveryNode;

impl VisitMut for EveryNode {}

/// The messages of the errors in `template`, which is compiled with a transform on a 2 MiB stack.
fn errors(template: String) -> Vec<String> {
    println!("{:.100}", template);
    let run = move || {
        let options = Options::new("deep.rsxt").transform(|file: &mut File, _: &mut Context| {
            *file = file.clone();
            EveryNode.file(file);
            assert!(!file.to_string().is_empty());
        });
        let errors = compile(&template, &options).diagnostics.into_iter().filter(|found| found.is_error());
        errors.map(|error| error.message).collect()
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap()
}

fn around(open: &str, inside: &str, close: &str, times: usize) -> String {
    [&open.repeat(times), inside, &close.repeat(times)].concat()
}

/// `source` takes the depth to build.
fn fits_exactly(source: impl Fn(usize) -> String) {
    assert_eq!(errors(source(MAX_DEPTH)), [""; 0]);
    assert_eq!(errors(source(MAX_DEPTH + 1)), ["tags, holes and brackets nest more than 256 levels deep"]);
}

#[test]
fn markup_nests_up_to_the_limit() {
    for &(open, close, levels) in NESTINGS {
        // The holes and values beside the innermost markup take up to three levels of their own.
        let times = (MAX_DEPTH - 3) / levels;
        fits_exactly(|depth| around(open, &around("<b>", "{a}", "</b>", depth - times * levels - 1), close, times));
    }
}

#[test]
fn slots_nest_up_to_the_limit() {
    fits_exactly(|depth| format!("<Card>{}</Card>", around("<WithRow>", "", "</WithRow>", depth - 1)));
}

#[test]
fn rust_nests_up_to_the_limit() {
    for &(open, close, levels) in BRACKETS {
        let times = (MAX_DEPTH - 3) / levels;
        fits_exactly(|depth| {
            let innermost = around("<b>", "{a}", "</b>", depth - times * levels - 2);
            format!("{{{}}}", around(open, &innermost, close, times))
        });
    }
}

#[test]
fn a_type_nests_up_to_the_limit() {
    fits_exactly(|depth| format!("---\nfn A(a: {})\n---\n", around("&[", "&u8", "]", depth - 1)));
}

#[test]
fn long_chains_take_no_stack() {
    const LENGTH: usize = 5000;
    let holes = [
        ("if a { <b /> } else ", "{ <b /> }", ""),
        ("a && ", "<b />", ""),
        ("if ", "a", " { b } else { c }"),
        ("match ", "a", " { _ => <b /> }"),
        ("|a| ", "<b />", ""),
        ("return ", "<b />", ""),
        ("", "a", ".map(|b| <b />)"),
        ("#[a] ", "<b />", ""),
        ("a::<", "u8", ">"),
    ];
    for (before, inside, after) in holes {
        assert_eq!(errors(format!("{{{}}}", around(before, inside, after, LENGTH))), [""; 0]);
    }
    for child in ["<WithRow a={f(b)} />", "<p id={a?} />", "{let a = b;}"] {
        assert_eq!(errors(format!("<Card>{}</Card>", child.repeat(LENGTH))), [""; 0]);
    }
    for (before, after) in [("Option<", ">"), ("&", ""), ("impl Fn() -> ", ""), ("impl Into<", ">")] {
        let signature = format!("---\nfn A(a: {})\n---\n", around(before, "u8 ", after, LENGTH / 5));
        assert_eq!(errors(signature), [""; 0]);
    }
}

#[test]
fn a_component_with_too_many_props_is_refused() {
    let declared = |count: usize| {
        let props: String = (0..count).map(|n| format!("a{n}: u8,")).collect();
        errors(format!("---\nfn A({props})\n---\n"))
    };
    assert_eq!(declared(256), [""; 0]);
    assert_eq!(declared(257), ["a component can have at most 256 props"]);
}

#[test]
fn a_source_over_the_size_limit_is_refused() {
    assert_eq!(errors(" ".repeat(MAX_SOURCE_BYTES + 1)), ["this file is over the limit of 16 MiB"]);
}
