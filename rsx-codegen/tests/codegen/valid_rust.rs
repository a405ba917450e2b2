//! No error for a slip is given to valid Rust, in a file or in a hole. `syn` judges what is valid.

use std::path::{Path, PathBuf};
use std::{env, fs};

use rsx_codegen::{Options, diagnose};
use rsx_lexer::{Syntax, TokenKind, lex};
use rsx_parser::Span;
use rsx_parser::rust::visit::{Visit, walk_item};
use rsx_parser::rust::{Body, Item, ItemKind, Rust};
use rsx_parser::tree::Snippet;

/// Statements that look like the habits of other languages.
const LOOK_ALIKES: &[&str] = &[
    "x? - 1",
    "a? == b",
    "a ? * b ? - (c) ? [0]",
    "a?.b??.c?(d)",
    "a?? - b",
    "a? <b",
    "a? <b>>c",
    "f(a? <b, c>d)",
    "a? <b && c> d",
    "a? <b..c>d",
    "a? <b as u8",
    "a? <b-if c { 1 } else { 2 }",
    "a? <S {b}",
    "if a? <b {c} d = 1;",
    "let n = if a ? <b {c} > ();",
    "let Some(a) = b? <c else { return };",
    "a? - 'b: loop { break 'b 1 }",
    "a? - |b: u8| b",
    "a? & |b, c: u8| b",
    "a?(b).c::<D: E>()",
    "a?[0] as B<C: D>",
    "if a? { b } let c: u8 = 1;",
    "if a? { b } 'c: for d in e {}",
    "if a? { b } const C: u8 = 1;",
    "if a? { b } union C<D: E> { f: D }",
    "if a? { b } trait C: D {}",
    "S { a: b?, c: d? - 1, e: { f }, g: (h?) }",
    "fn f<T: ?Sized + A, U: B + ?Sized>() where T: ?Sized, U: C, {}",
    "struct S<T> where T: A, { a: T }",
    "struct S<T> where T: { a: T }",
    "enum E { A { b: u8 }, C }",
    "use {a, b::{c, d}, {e, f}};",
    "'a: { b }",
    "let -1: i8 = a else { return };",
    "match a { b => c, (d, e) => { f } _ if let g = h => i, _ if return j => k }",
    "match match a { b => c } { (d) => e }",
    "if let S { a, b } = c { S { a, b } } else { S { a: 1, ..c } }",
    "if a { Yes } else { Hello { name } }",
    "if a { { n } items }",
    "if a { 1. } else { b as ! }",
    "if a { |b, c: u8| b } else { f::<A, B>() }",
    "if a { 'b: loop {} } else { &raw const c }",
    "if a { default } else { union }",
    "if a { fn b() where A: B, C: D {} }",
    "match a { B => f::<C, D>(), E => |f, g| h }",
    "{ name | upper }",
    "a | |b: u8| b",
    "a | b('c')",
    "match a { B => c <d, E => f <g>>h, I => j <k as u8, L => m <N {o}, P => q <r && s> t }",
    "{ for a in b {} or }",
    "{ a.or(b) }",
    "f(|a: [u8; 1]| S { b: [0; 1], c: { d; 1 } })",
    "|a:b| c",
    "#[cfg(false)] { a }",
    "#![allow(unused)] ::a::b",
    "#[a(b ? c : d, e => f, { g: h }, { i j })] k",
    "m!(a ? b : c, d => e, { f: g }, h ?? i, { Hello there })",
    "m! { Hello there }",
    "m! { a: b }",
    "if a { m![if b { Hello, you }] }",
    "macro_rules! m { ($a:expr ? $b:tt : $c:tt) => {{ a: Hello there }}; }",
    "\"`a` ? b : c\" // d => `e\n",
    "'`'",
    "/* a: b */ c",
];

/// The errors in `source`, each with its line.
fn errors(source: &str, name: &str) -> Vec<String> {
    let errors = diagnose(source, &Options::new(name)).into_iter().filter(|found| found.is_error());
    let line = |at: usize| source[source[..at].rfind('\n').map_or(0, |end| end + 1)..].lines().next().unwrap_or("");
    errors.map(|error| format!("{}: {:.160}", error.message, line(error.span.start as usize))).collect()
}

/// In a `pre`, and after a `)`, a hole is most readily taken for text.
fn in_holes(block: &str) -> String {
    format!("<pre>f() {block}</pre>\n")
}

#[test]
fn look_alikes_are_not_refused() {
    let mut wrong = Vec::new();
    for statements in LOOK_ALIKES {
        let block = format!("{{ {statements} }}");
        let file = format!("fn f() {block}");
        if syn::parse_file(&file).is_err() {
            wrong.push(format!("no Rust: {file}"));
        }
        wrong.extend(errors(&file, "a.rsx"));
        let template = format!("{}<p id={block}>{block}{{{block}}}{{if a {block}}}</p>", in_holes(&block));
        wrong.extend(errors(&template, "a.rsxt"));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// The places of the outermost functions' bodies.
struct Bodies<'r> {
    rust: &'r Rust<'r>,
    spans: Vec<Span>,
}

impl<'t> Visit<'t> for Bodies<'_> {
    fn item(&mut self, item: &'t Item) {
        match (&item.body, item.kind) {
            (Body::Block(body), ItemKind::Function) => {
                self.spans.push(self.rust.token_span(body.opener()).to(self.rust.token_span(body.inside.end)));
            }
            (_, ItemKind::MacroRules) => {}
            _ => walk_item(self, item),
        }
    }

    // A macro's arguments need not be Rust.
    fn expr(&mut self, _: &'t rsx_parser::rust::Expr) {}
}

/// Whether the first tag is in a macro's arguments. Such a file is not plain Rust to rsx.
fn has_markup_in_macro(source: &str, rust: &Rust<'_>) -> bool {
    let first = lex(source, Syntax::Rust).into_iter().find(|token| token.kind == TokenKind::TagOpen);
    first.is_some_and(|tag| {
        rust.macro_calls().any(|(_, arguments)| rust.span(arguments).range().contains(&(tag.span.start as usize)))
    })
}

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(rust_files(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files.sort();
    files
}

/// Checks every `step`th Rust file under `folder`, and returns how many files and bodies that was.
fn judge(folder: &Path, step: usize) -> (usize, usize) {
    let mut wrong = Vec::new();
    let (mut files, mut bodies) = (0, 0);
    for path in rust_files(folder).into_iter().step_by(step) {
        let Ok(source) = fs::read_to_string(&path) else { continue };
        let snippet = Snippet::at(&source, Span::new(0, source.len()));
        let rust = Rust::read_plain(&snippet);
        let mut finder = Bodies { rust: &rust, spans: Vec::new() };
        finder.block(&rust.root);
        let template: String = finder.spans.iter().map(|span| in_holes(&source[span.range()])).collect();
        let found = [errors(&source, "a.rsx"), errors(&template, "a.rsxt")].concat();
        if found.is_empty() {
            (files, bodies) = (files + 1, bodies + finder.spans.len());
        } else if syn::parse_file(&source).is_ok() && !has_markup_in_macro(&source, &rust) {
            wrong.push(format!("{}: {}", path.display(), found[0]));
        }
    }
    println!("{files} files and {bodies} bodies have no error");
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    (files, bodies)
}

#[test]
fn this_crate_is_not_refused() {
    let (files, bodies) = judge(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), 1);
    assert!(files > 20 && bodies > 100);
}

/// All of the files take minutes, so this reads one in ten. `RSX_EVERY_FILE=1` reads them all.
#[test]
#[ignore = "reads the crates that cargo has downloaded"]
fn downloaded_crates_are_not_refused() {
    let home = env::var_os("CARGO_HOME").map_or_else(|| env::home_dir().unwrap().join(".cargo"), PathBuf::from);
    let step = if env::var_os("RSX_EVERY_FILE").is_some() { 1 } else { 10 };
    let work = move || judge(&home.join("registry/src"), step);
    let (files, _) = std::thread::Builder::new().stack_size(256 << 20).spawn(work).unwrap().join().unwrap();
    assert!(files > 100);
}
