//! Prints generated code so that each piece of the user's Rust is on the line that it has in the source.

mod flatten;
mod layout;
mod printer;
mod reorder;

use std::fmt::{Display, Write};

use proc_macro2::{Delimiter, Literal, Spacing, TokenStream, TokenTree};
use rsx_parser::Span;

pub(crate) use self::flatten::on_one_line;
use self::printer::Printer;
use crate::names::{Names, PRIVATE_MODULE};
use crate::splice::{PRIVATE_MARK, Placement, Splice, Splices};
use crate::{MARKER, Options, SourceMap};

/// Generated code as a flat list.
pub(crate) struct Atoms<'p> {
    pub list: Vec<Atom<'p>>,
    /// The text of all the words, which then need no allocation each.
    pub words: String,
}

#[derive(Clone, Copy)]
pub(crate) enum Atom<'p> {
    Open(char),
    Close(char),
    /// A punctuation mark, and whether it is one operator with the next.
    Punct(char, bool),
    /// A name, a literal, or any other text of the compiler's, by its place in [`Atoms::words`].
    Word(Span),
    Splice(&'p Splice<'p>),
}

impl Atom<'_> {
    /// The first and the last line of its source, if it must start on the first.
    fn lines(&self) -> Option<(u32, u32)> {
        if let Atom::Splice(splice) = self { splice.lines } else { None }
    }
}

impl<'p> Atoms<'p> {
    fn word(&mut self, text: impl Display) -> Atom<'p> {
        let start = self.words.len();
        // Writing to a `String` cannot fail.
        let _ = write!(self.words, "{text}");
        Atom::Word(Span::new(start, self.words.len()))
    }

    /// The splice that `literal` stands for, or else the literal itself.
    fn literal(&mut self, literal: &Literal, splices: &'p Splices<'p>) -> Atom<'p> {
        let start = self.words.len();
        let word = self.word(literal);
        let Some(splice) = splices.find(&self.words[start..]) else {
            return word;
        };
        self.words.truncate(start);
        Atom::Splice(splice)
    }
}

pub(crate) fn print(atoms: &Atoms<'_>, source: &str, options: &Options) -> (String, SourceMap) {
    let is_appendix = |atom: &Atom<'_>| matches!(atom, Atom::Splice(splice) if splice.placement == Placement::Appendix);
    let lined = atoms.list.iter().rposition(is_appendix).map_or(atoms.list.len(), |start| start + 1);
    let header = header(options);
    let line_ends = layout::early_line_ends(&atoms.list[..lined], header.len());
    let mut printer = Printer::new(source, atoms, header);
    let mut start = 0;
    for end in line_ends {
        printer.atoms(&atoms.list[start..end]);
        printer.end_line();
        start = end;
    }
    printer.atoms(&atoms.list[start..]);
    printer.finish()
}

/// The start of line 1. `cargo fmt` ignores the marker, but obeys the attribute.
fn header(options: &Options) -> String {
    let name = options.path.file_name().unwrap_or_default().to_string_lossy();
    let name = match &options.source_folder {
        Some(folder) => format!("{folder}/{name}").into(),
        None => name,
    };
    // Nothing in the name may end the comment or the line, and rustc rejects marks of direction in a comment.
    let is_unsafe = |c: char| c.is_control() || matches!(c, '*' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let attribute = if options.included { "" } else { "#![cfg_attr(rustfmt, rustfmt::skip)] " };
    format!("{MARKER}{} */ {attribute}", name.replace(is_unsafe, "_"))
}

/// Flattens `tokens`, with the user's text in source order.
pub(crate) fn atoms<'p>(tokens: TokenStream, splices: &'p Splices<'p>, names: &Names) -> Atoms<'p> {
    let mut atoms =
        Atoms { list: Vec::with_capacity(splices.len() * 8), words: String::with_capacity(splices.len() * 24) };
    let private = atoms.word(PRIVATE_MODULE);
    let mut macros = 0;
    // This is a loop, as the nesting of generated code is not bounded by that of the source.
    let mut outer = Vec::new();
    let mut tokens = tokens.into_iter();
    loop {
        let atom = match tokens.next() {
            Some(TokenTree::Ident(ident)) => atoms.word(ident),
            Some(TokenTree::Punct(punct)) if punct.as_char() == PRIVATE_MARK => private,
            Some(TokenTree::Punct(punct)) => Atom::Punct(punct.as_char(), punct.spacing() == Spacing::Joint),
            Some(TokenTree::Literal(literal)) => atoms.literal(&literal, splices),
            Some(TokenTree::Group(group)) => {
                let brackets = brackets(group.delimiter());
                let stream = group.stream();
                // With the group gone, its stream can be taken apart and need not be copied.
                drop(group);
                outer.push((std::mem::replace(&mut tokens, stream.into_iter()), brackets, atoms.list.len()));
                let Some((open, _)) = brackets else { continue };
                Atom::Open(open)
            }
            None => {
                let Some((rest, brackets, start)) = outer.pop() else {
                    return atoms;
                };
                tokens = rest;
                let Some((_, close)) = brackets else {
                    macros += 1;
                    reorder::into_source_order(&mut atoms, start, || names.lower(&format!("order{macros}")));
                    continue;
                };
                Atom::Close(close)
            }
        };
        atoms.list.push(atom);
    }
}

fn brackets(delimiter: Delimiter) -> Option<(char, char)> {
    match delimiter {
        Delimiter::Parenthesis => Some(('(', ')')),
        Delimiter::Bracket => Some(('[', ']')),
        Delimiter::Brace => Some(('{', '}')),
        Delimiter::None => None,
    }
}
