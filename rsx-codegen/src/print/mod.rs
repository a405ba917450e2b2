//! Prints generated code so that each piece of the user's Rust is on the line that it has in the source.

mod flatten;
mod layout;
mod printer;
mod reorder;

use std::borrow::Cow;

pub(crate) use self::flatten::on_one_line;
use self::layout::LineEnd;
use self::printer::Printer;
use crate::names::Names;
use crate::splice::{Placement, Splice, Splices};
use crate::tokens::{Chunk, Tokens};
use crate::{MARKER, Options, SourceMap};

/// The unit in which code is put in order, laid out and printed.
pub(crate) enum Atom<'p> {
    /// The compiler's own Rust. Each bracket, comma and semicolon in it is a token.
    Code(&'p str),
    /// A literal, or any other text of the compiler's that must stay in one piece.
    Word(Cow<'p, str>),
    Splice(&'p Splice<'p>),
}

impl Atom<'_> {
    /// The first and the last line of its source, if it must start on the first.
    fn lines(&self) -> Option<(u32, u32)> {
        if let Atom::Splice(splice) = self { splice.lines } else { None }
    }
}

pub(crate) fn print(atoms: &[Atom<'_>], source: &str, options: &Options) -> (String, SourceMap) {
    let is_appendix = |atom: &Atom<'_>| matches!(atom, Atom::Splice(splice) if splice.placement == Placement::Appendix);
    let lined = atoms.iter().rposition(is_appendix).map_or(atoms.len(), |start| start + 1);
    let header = header(options);
    let line_ends = layout::early_line_ends(&atoms[..lined], header.len());
    let mut printer = Printer::new(source, header, options);
    let mut start = 0;
    for LineEnd { atom, offset } in line_ends {
        printer.atoms(&atoms[start..atom]);
        start = atom + 1;
        if let Atom::Code(code) = atoms[atom] {
            printer.broken_code(code, offset);
        }
    }
    printer.atoms(&atoms[start..]);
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
    format!("{MARKER}{} */ /* format 2 */ {attribute}", name.replace(is_unsafe, "_"))
}

/// The atoms of `tokens`, with the user's text in source order.
pub(crate) fn atoms<'p>(
    tokens: &'p Tokens,
    splices: &'p Splices<'p>,
    names: &Names,
    options: &Options,
) -> Vec<Atom<'p>> {
    let mut atoms = Vec::with_capacity(splices.len() * 3);
    let mut movables = Vec::new();
    let mut macros = 0;
    // The last atom that has lines, and its last line. Only code that starts at or before `doubtful` may be out of order.
    let mut previous = (0, 0);
    let mut doubtful = None;
    for chunk in tokens.chunks() {
        match chunk {
            Chunk::Code(code) => atoms.push(Atom::Code(code)),
            Chunk::Literal(literal) => atoms.push(Atom::Word(literal.into())),
            Chunk::Placeholder(placeholder) => {
                let splice = splices.get(placeholder);
                if let Some((first, last)) = splice.lines {
                    if first < previous.1 {
                        doubtful = doubtful.max(Some(previous.0));
                    }
                    previous = (atoms.len(), last);
                }
                atoms.push(Atom::Splice(splice));
            }
            Chunk::MovableStart(_) if !options.keeps_lines => {}
            Chunk::MovableStart(kind) => movables.push((kind, atoms.len())),
            Chunk::MovableEnd => {
                if let Some((kind, start)) = movables.pop() {
                    macros += 1;
                    if doubtful >= Some(start) {
                        reorder::into_source_order(&mut atoms, start, kind, || names.numbered("order", macros));
                    }
                }
            }
        }
    }
    atoms
}
