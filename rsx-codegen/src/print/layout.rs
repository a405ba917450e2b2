//! Chooses where lines end. rustc quotes the lines that it reports on, so those must be short.
//!
//! The user's Rust fixes how many lines there are, but not on which side of a line end the code between two pieces of
//! it goes. That *filler* goes on a free line if there is one, and else is shared between the two lines.

use super::Atom;
use crate::PieceKind;
use crate::splice::Placement;

/// Filler stays on its line if that is no wider than this.
const WIDTH: usize = 100;

/// The indices of the atoms before which a line ends early, in order. `start` is the width of the file's header.
pub(super) fn early_line_ends(atoms: &[Atom<'_>], start: usize) -> Vec<usize> {
    let mut ends = Vec::new();
    let mut line = 0;
    // The filler starts at `filler`, and `width` is that of the line up to there.
    let mut filler = 0;
    let mut width = start;
    for (index, atom) in atoms.iter().enumerate().filter(|(_, atom)| is_pinned(atom)) {
        let mut rest = &atoms[filler..index];
        if let Some((own_line, _)) = atom.lines()
            && own_line > line
        {
            let next_width = if own_line == line + 1 { Some(pinned_width(&atoms[index..], own_line)) } else { None };
            let kept = atoms_to_keep(rest, width, next_width);
            if kept < rest.len() {
                ends.push(filler + kept);
            }
            rest = if next_width.is_some() { &rest[kept..] } else { &[] };
            line = own_line;
            width = 0;
        }
        width += rest.iter().map(atom_width).sum::<usize>();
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
    let kept = atoms_to_keep(&atoms[filler..], width, None);
    if filler + kept < atoms.len() {
        ends.push(filler + kept);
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

/// How many atoms of `filler` stay on a line of this `width`. `next_width` is `None` if the next line is free.
fn atoms_to_keep(filler: &[Atom<'_>], width: usize, next_width: Option<usize>) -> usize {
    let total: usize = filler.iter().map(atom_width).sum();
    let mut best = (width + total, filler.len());
    if best.0 <= WIDTH {
        return filler.len();
    }
    let mut kept = 0;
    for (index, atom) in filler.iter().enumerate() {
        kept += atom_width(atom);
        if matches!(atom, Atom::Punct(';' | ',', _) | Atom::Open('{')) {
            let next = next_width.map_or(0, |next| next + total - kept);
            // Of those that fit, the last is the easiest to read.
            let widest = (width + kept).max(next).max(WIDTH);
            if widest <= best.0 {
                best = (widest, index + 1);
            }
        }
    }
    best.1
}

/// About how much room `atom` takes on the line that it starts on.
fn atom_width(atom: &Atom<'_>) -> usize {
    match atom {
        Atom::Punct(';' | ',', _) => 2,
        Atom::Open(_) | Atom::Close(_) | Atom::Punct(..) => 1,
        Atom::Word(word) => word.range().len(),
        Atom::Splice(splice) => splice.width,
    }
}
