//! Keeps the lines of code that runs out of source order, such as a closure prop or a hole that runs early.
//!
//! The chunks are passed in source order to a `macro_rules!` that puts them in running order. The macro itself holds
//! nothing but brackets, so hygiene hides no name from any chunk.

use std::ops::Range;

use rsx_parser::Span;

use super::Atom;
use crate::tokens::{Ident, Movable};

/// Rewrites `atoms[start..]`, if it has a line that comes after a later one.
pub(super) fn into_source_order(atoms: &mut Vec<Atom<'_>>, start: usize, kind: Movable, name: impl FnOnce() -> Ident) {
    if is_in_order(&atoms[start..]) {
        return;
    }
    let mut region = with_brackets_apart(atoms.drain(start..));
    let (template, mut chunks) = cut(&region);
    rsx_parser::sort::by_key(&mut chunks, |chunk| chunk.rank as u64);

    let Ident(name) = name();
    let matcher: String = chunks.iter().map(|chunk| format!("[$($p{}:tt)*]", chunk.number)).collect();
    let definition = Atom::Word(format!("macro_rules! {name}").into());
    let rule = Atom::Word(format!("({matcher}) => {{ {template} }}").into());
    if kind == Movable::Expression {
        atoms.push(Atom::Code("{"));
    }
    atoms.extend([definition, Atom::Code("{"), rule, Atom::Code("}"), Atom::Word(name.into()), Atom::Code("!{")]);
    for chunk in chunks {
        atoms.push(Atom::Code("["));
        atoms.extend(region[chunk.atoms].iter_mut().map(|atom| std::mem::replace(atom, Atom::Code(""))));
        atoms.push(Atom::Code("]"));
    }
    atoms.push(Atom::Code(if kind == Movable::Expression { "}}" } else { "}" }));
}

/// The same code, in which each bracket is an atom.
fn with_brackets_apart<'p>(region: impl ExactSizeIterator<Item = Atom<'p>>) -> Vec<Atom<'p>> {
    let mut atoms = Vec::with_capacity(3 * region.len());
    for atom in region {
        let Atom::Code(mut code) = atom else {
            atoms.push(atom);
            continue;
        };
        while !code.is_empty() {
            let length = code.bytes().position(|byte| matches!(byte, b'(' | b')' | b'[' | b']' | b'{' | b'}'));
            let (first, rest) = code.split_at(length.unwrap_or(code.len()).max(1));
            atoms.push(Atom::Code(first));
            code = rest;
        }
    }
    atoms
}

fn place(atom: &Atom<'_>) -> Option<Span> {
    match atom {
        Atom::Splice(splice) if splice.lines.is_some() => Some(splice.origin.span),
        _ => None,
    }
}

fn is_in_order(atoms: &[Atom<'_>]) -> bool {
    let mut reached = 0;
    atoms.iter().filter_map(Atom::lines).all(|(first, last)| {
        let fits = first >= reached;
        reached = reached.max(last);
        fits
    })
}

/// Balanced code whose splices follow each other in the source too.
struct Chunk {
    number: usize,
    /// Where its first splice comes in the source, or else the last splice before it.
    rank: usize,
    atoms: Range<usize>,
}

/// Cuts code into as few chunks as it can, and returns the macro body that joins them.
fn cut(region: &[Atom<'_>]) -> (String, Vec<Chunk>) {
    let ranks = ranks(region);
    let (opened, starts_chunk) = find_cuts(region, &ranks);
    let mut template = String::new();
    let mut chunks = Vec::<Chunk>::new();
    let mut is_open = false;
    let mut is_ranked = false;
    let mut last_rank = 0;
    for (at, atom) in region.iter().enumerate() {
        if let (Atom::Code(bracket), true) = (atom, opened[at]) {
            template.push_str(bracket);
            is_open = false;
            continue;
        }
        if !is_open || starts_chunk[at] {
            template += &format!("$($p{})*", chunks.len());
            chunks.push(Chunk { number: chunks.len(), rank: last_rank, atoms: at..at });
            (is_open, is_ranked) = (true, false);
        }
        let Some(chunk) = chunks.last_mut() else {
            continue;
        };
        if let Some(rank) = ranks[at] {
            if !std::mem::replace(&mut is_ranked, true) {
                chunk.rank = rank;
            }
            last_rank = rank;
        }
        chunk.atoms.end = at + 1;
    }
    (template, chunks)
}

/// For each atom with a place, how many such atoms come before it in the source.
fn ranks(region: &[Atom<'_>]) -> Vec<Option<usize>> {
    let mut placed: Vec<(Span, usize)> =
        region.iter().enumerate().filter_map(|(at, atom)| Some((place(atom)?, at))).collect();
    rsx_parser::sort::by_key(&mut placed, |(span, _)| span.start.into());
    let mut ranks = vec![None; region.len()];
    for (rank, &(_, at)) in placed.iter().enumerate() {
        ranks[at] = Some(rank);
    }
    ranks
}

/// For each atom: whether it is a bracket with a jump inside, which must go in the macro; whether a chunk starts at it.
fn find_cuts(region: &[Atom<'_>], ranks: &[Option<usize>]) -> (Vec<bool>, Vec<bool>) {
    let mut opened = vec![false; region.len()];
    let mut starts_chunk = vec![false; region.len()];
    let mut open_brackets = Vec::new();
    let mut previous: Option<(usize, usize)> = None;
    for (at, atom) in region.iter().enumerate() {
        match (atom, ranks[at]) {
            (Atom::Code("(" | "[" | "{"), _) => open_brackets.push(at),
            (Atom::Code(")" | "]" | "}"), _) => opened[at] = open_brackets.pop().is_some_and(|opener| opened[opener]),
            (_, Some(rank)) => {
                if let Some((before, last)) = previous.replace((at, rank))
                    && last + 1 != rank
                {
                    let around_both = open_brackets.partition_point(|&opener| opener < before);
                    starts_chunk[open_brackets.get(around_both).copied().unwrap_or(at)] = true;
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
    (opened, starts_chunk)
}
