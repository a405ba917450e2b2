//! Chooses where lines end. rustc quotes the lines that it reports on, so those must be short.
//!
//! The user's Rust fixes how many lines there are, but not on which side of a line end the code between two pieces of
//! it goes. That *filler* goes on a free line if there is one, and else is shared between the two lines.

use std::ops::Range;

use super::Atom;
use crate::PieceKind;
use crate::splice::Placement;

/// Filler stays on its line if that is no wider than this.
const WIDTH: usize = 100;

/// A place in an [`Atom::Code`].
#[derive(Clone, Copy)]
pub(super) struct LineEnd {
    pub atom: usize,
    pub offset: usize,
}

/// The places where a line ends early, in order. `start` is the width of the file's header.
pub(super) fn early_line_ends(atoms: &[Atom<'_>], start: usize) -> Vec<LineEnd> {
    let mut ends = Vec::new();
    let mut line = 0;
    // The filler starts at `filler`, and `width` is that of the line up to there.
    let mut filler = 0;
    let mut width = start;
    for (index, atom) in atoms.iter().enumerate().filter(|(_, atom)| is_pinned(atom)) {
        let mut filler_width: usize = atoms[filler..index].iter().map(atom_width).sum();
        if let Some((own_line, _)) = atom.lines()
            && own_line > line
        {
            let mut moved_width = 0;
            if width + filler_width > WIDTH {
                let is_next = own_line == line + 1;
                let next_width = if is_next { Some(pinned_width(&atoms[index..], own_line)) } else { None };
                if let Some((end, kept_width)) = best_end(atoms, filler..index, width, next_width) {
                    ends.push(end);
                    moved_width = if is_next { filler_width - kept_width } else { 0 };
                }
            }
            (line, width, filler_width) = (own_line, 0, moved_width);
        }
        width += filler_width;
        match (atom, atom.lines()) {
            (Atom::Splice(splice), Some((_, last))) if splice.has_line_end() => {
                line = line.max(last);
                width = splice.text.rsplit(['\n', '\r']).next().map_or(0, str::len);
            }
            _ => width += atom_width(atom),
        }
        filler = index + 1;
    }
    // All lines after the last are free.
    if let Some((end, _)) = best_end(atoms, filler..atoms.len(), width, None) {
        ends.push(end);
    }
    ends
}

/// Whether rustc's messages about `atom` are about the user's code on its line.
fn is_pinned(atom: &Atom<'_>) -> bool {
    match atom {
        Atom::Splice(splice) if splice.origin.span.is_none() => {
            splice.pieces.iter().any(|(_, origin)| origin.kind != PieceKind::Scaffolding)
        }
        Atom::Splice(splice) if splice.placement == Placement::Copy => splice.origin.kind != PieceKind::Scaffolding,
        Atom::Splice(_) => true,
        _ => false,
    }
}

/// The width of what must be on `line`, which starts with `atoms`.
fn pinned_width(atoms: &[Atom<'_>], line: u32) -> usize {
    let mut pinned = 0;
    let mut width = 0;
    for atom in atoms {
        match atom {
            _ if atom.lines().is_some_and(|(own_line, _)| own_line > line) => break,
            Atom::Splice(splice) if splice.has_line_end() => return width + atom_width(atom),
            _ => width += atom_width(atom),
        }
        if is_pinned(atom) {
            pinned = width;
        }
    }
    pinned
}

/// Where to end a line of this `width` that the atoms at `filler` follow, if not after them, and how wide a part of
/// them then stays on it. `next_width` is `None` if the next line is free.
fn best_end(
    atoms: &[Atom<'_>],
    filler: Range<usize>,
    width: usize,
    next_width: Option<usize>,
) -> Option<(LineEnd, usize)> {
    let total: usize = atoms[filler.clone()].iter().map(atom_width).sum();
    let mut narrowest = width + total;
    if narrowest <= WIDTH {
        return None;
    }
    let mut best = None;
    let mut before = 0;
    for index in filler.clone() {
        if let Atom::Code(code) = atoms[index] {
            for (at, _) in code.bytes().enumerate().filter(|(_, byte)| matches!(byte, b';' | b',' | b'{')) {
                let kept = before + at + 1;
                let next = next_width.map_or(0, |next| next + total - kept);
                // Of those that fit, the last is the easiest to read.
                let widest = (width + kept).max(next).max(WIDTH);
                if widest <= narrowest {
                    narrowest = widest;
                    let is_last = index + 1 == filler.end && at + 1 == code.len();
                    best = if is_last { None } else { Some((LineEnd { atom: index, offset: at + 1 }, kept)) };
                }
            }
        }
        before += atom_width(&atoms[index]);
    }
    best
}

/// About how much room `atom` takes on the line that it starts on.
fn atom_width(atom: &Atom<'_>) -> usize {
    match atom {
        Atom::Code(code) => code.len(),
        Atom::Word(word) => word.len(),
        Atom::Splice(splice) => splice.width,
    }
}
