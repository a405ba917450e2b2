//! Keeps the lines of code that runs out of source order, such as a closure prop or a hole that runs early.
//!
//! The pieces are passed in source order to a `macro_rules!` that puts them in running order. The macro itself holds
//! nothing but brackets, so hygiene hides no name from any piece.

use rsx_parser::{LineIndex, Span};

use super::Atom;
use super::splice::Role;

/// Rewrites `atoms[start..]`, if it has a line that comes after a later one.
pub(super) fn into_source_order(atoms: &mut Vec<Atom<'_>>, start: usize, lines: &LineIndex, name: impl Fn() -> String) {
    let is_items = matches!(atoms.get(start), Some(Atom::Punct(';', _)));
    if is_items {
        atoms.remove(start);
    }
    if is_in_order(&atoms[start..], lines) {
        return;
    }
    let region: Vec<Atom<'_>> = atoms.drain(start..).collect();
    let (template, mut pieces) = cut(region);
    pieces.sort_by_key(|piece| piece.rank);

    let word = |text: &str| Atom::Word(text.to_owned());
    let matcher: String = pieces.iter().map(|piece| format!("[$($p{}:tt)*]", piece.number)).collect();
    atoms.extend((!is_items).then_some(Atom::Open('{')));
    atoms.extend([word(&format!("macro_rules! {}", name())), Atom::Open('{')]);
    atoms.extend([word(&format!("({matcher}) => {{ {template} }}")), Atom::Close('}')]);
    atoms.extend([word(&name()), Atom::Punct('!', false), Atom::Open('{')]);
    for piece in pieces {
        atoms.push(Atom::Open('['));
        atoms.extend(piece.atoms);
        atoms.push(Atom::Close(']'));
    }
    atoms.push(Atom::Close('}'));
    atoms.extend((!is_items).then_some(Atom::Close('}')));
}

fn place(atom: &Atom<'_>) -> Option<Span> {
    match atom {
        Atom::Splice(splice) if splice.role != Role::Copy && !splice.span.is_none() => Some(splice.span),
        _ => None,
    }
}

fn is_in_order(atoms: &[Atom<'_>], lines: &LineIndex) -> bool {
    let mut reached = 0;
    atoms.iter().filter_map(place).all(|span| {
        let fits = span.start >= reached || lines.line_of(span.start as usize) == lines.line_of(reached as usize);
        reached = reached.max(span.end);
        fits
    })
}

/// Balanced code whose splices follow each other in the source too.
struct Piece<'p> {
    number: usize,
    /// Where its first splice comes in the source, or else the last splice before it.
    rank: usize,
    atoms: Vec<Atom<'p>>,
}

/// Cuts code into as few pieces as it can, and returns the macro body that joins them.
fn cut(region: Vec<Atom<'_>>) -> (String, Vec<Piece<'_>>) {
    let ranks = ranks(&region);
    let (opened, starts_piece) = find_cuts(&region, &ranks);
    let (mut template, mut pieces) = (String::new(), Vec::<Piece<'_>>::new());
    let (mut is_open, mut is_ranked, mut last_rank) = (false, false, 0);
    for (at, atom) in region.into_iter().enumerate() {
        if let (Atom::Open(bracket) | Atom::Close(bracket), true) = (&atom, opened[at]) {
            template.push(*bracket);
            is_open = false;
            continue;
        }
        if !is_open || starts_piece[at] {
            template += &format!("$($p{})*", pieces.len());
            pieces.push(Piece { number: pieces.len(), rank: last_rank, atoms: Vec::new() });
            (is_open, is_ranked) = (true, false);
        }
        let Some(piece) = pieces.last_mut() else {
            continue;
        };
        if let Some(rank) = ranks[at] {
            if !std::mem::replace(&mut is_ranked, true) {
                piece.rank = rank;
            }
            last_rank = rank;
        }
        piece.atoms.push(atom);
    }
    (template, pieces)
}

/// For each atom with a place, how many such atoms come before it in the source.
fn ranks(region: &[Atom<'_>]) -> Vec<Option<usize>> {
    let mut placed: Vec<(Span, usize)> =
        region.iter().enumerate().filter_map(|(at, atom)| Some((place(atom)?, at))).collect();
    placed.sort_by_key(|(span, _)| span.start);
    let mut ranks = vec![None; region.len()];
    placed.iter().enumerate().for_each(|(rank, &(_, at))| ranks[at] = Some(rank));
    ranks
}

/// For each atom: whether it is a bracket with a jump inside, which must go in the macro; whether a piece starts at it.
fn find_cuts(region: &[Atom<'_>], ranks: &[Option<usize>]) -> (Vec<bool>, Vec<bool>) {
    let (mut opened, mut starts_piece) = (vec![false; region.len()], vec![false; region.len()]);
    let mut open_brackets = Vec::new();
    let mut previous: Option<(usize, usize)> = None;
    for (at, atom) in region.iter().enumerate() {
        match (atom, ranks[at]) {
            (Atom::Open(_), _) => open_brackets.push(at),
            (Atom::Close(_), _) => opened[at] = open_brackets.pop().is_some_and(|opener| opened[opener]),
            (_, Some(rank)) => {
                if let Some((before, _)) = previous.replace((at, rank)).filter(|&(_, last)| last + 1 != rank) {
                    let around_both = open_brackets.partition_point(|&opener| opener < before);
                    starts_piece[open_brackets.get(around_both).copied().unwrap_or(at)] = true;
                    for &opener in open_brackets[..around_both].iter().rev() {
                        if std::mem::replace(&mut opened[opener], true) {
                            break;
                        }
                    }
                }
            }
            _ => {}
        }
    }
    (opened, starts_piece)
}
