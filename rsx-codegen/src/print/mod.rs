//! Prints generated code so that each piece of the user's Rust is on the line that it has in the source.

mod flatten;
mod layout;
mod printer;
mod reorder;

use std::fmt::Write;

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use rsx_parser::LineIndex;

pub(crate) use self::flatten::on_one_line;
use self::printer::Printer;
use crate::names::Names;
use crate::splice::{Placement, Splice, Splices};
use crate::{MARKER, Options, SourceMap};

/// Generated code as a flat list.
pub(crate) enum Atom<'p> {
    Open(char),
    Close(char),
    /// A punctuation mark, and whether it is one operator with the next.
    Punct(char, bool),
    Ident(String),
    /// A literal, or any other text of the compiler's.
    Word(String),
    Splice(&'p Splice<'p>),
}

pub(crate) fn print(atoms: &[Atom<'_>], source: &str, lines: &LineIndex, options: &Options) -> (String, SourceMap) {
    let is_appendix = |atom: &Atom<'_>| matches!(atom, Atom::Splice(splice) if splice.placement == Placement::Appendix);
    let (lined, appendix) = atoms.split_at(atoms.iter().position(is_appendix).map_or(atoms.len(), |start| start + 1));
    let header = header(options);
    let mut line_ends = layout::early_line_ends(lined, lines, header.len()).into_iter().peekable();
    let mut printer = Printer::new(source, lines, header);
    for (index, atom) in lined.iter().enumerate() {
        if line_ends.next_if_eq(&index).is_some() {
            printer.end_line();
        }
        printer.atom(atom);
    }
    appendix.iter().for_each(|atom| printer.atom(atom));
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
pub(crate) fn atoms<'p>(
    tokens: TokenStream,
    splices: &'p Splices<'p>,
    lines: &LineIndex,
    names: &Names,
) -> Vec<Atom<'p>> {
    let mut atoms = Vec::with_capacity(splices.len() * 12);
    let mut macros = 0;
    let mut text = String::new();
    // This is a loop, as the nesting of generated code is not bounded by that of the source.
    let mut open = vec![(tokens.into_iter(), Delimiter::None, None)];
    while let Some((tokens, delimiter, start)) = open.last_mut() {
        match tokens.next() {
            Some(TokenTree::Ident(ident)) => atoms.push(Atom::Ident(ident.to_string())),
            Some(TokenTree::Punct(punct)) => {
                atoms.push(Atom::Punct(punct.as_char(), punct.spacing() == Spacing::Joint))
            }
            Some(TokenTree::Literal(literal)) => {
                text.clear();
                // Writing to a `String` cannot fail.
                let _ = write!(text, "{literal}");
                atoms.push(splices.find(&text).map_or_else(|| Atom::Word(text.clone()), Atom::Splice));
            }
            Some(TokenTree::Group(group)) => {
                let delimiter = group.delimiter();
                let stream = group.stream();
                // With the group gone, its stream can be taken apart and need not be copied.
                drop(group);
                if let Some((open, _)) = brackets(delimiter) {
                    atoms.push(Atom::Open(open));
                }
                open.push((stream.into_iter(), delimiter, Some(atoms.len())));
            }
            None => {
                match (brackets(*delimiter), *start) {
                    (Some(pair), _) => atoms.push(Atom::Close(pair.1)),
                    (None, Some(start)) => {
                        macros += 1;
                        reorder::into_source_order(&mut atoms, start, lines, || {
                            names.lower(&format!("order{macros}")).to_string()
                        });
                    }
                    (None, None) => {}
                }
                open.pop();
            }
        }
    }
    atoms
}

fn brackets(delimiter: Delimiter) -> Option<(char, char)> {
    match delimiter {
        Delimiter::Parenthesis => Some(('(', ')')),
        Delimiter::Bracket => Some(('[', ']')),
        Delimiter::Brace => Some(('{', '}')),
        Delimiter::None => None,
    }
}
