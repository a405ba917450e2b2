//! A spread that repeats names which stand before it. Its class is joined, and its values replace the element's.
//!
//! An element's names are constants, so its code has only a test and a short search for each.

use std::ops::Range;

use super::OwnNames;
use super::log::Log;
use super::records::{CLASS, Index, Indices, Need};
use crate::unchecked::Text;

pub(super) const CLASS_OPENING: &str = " class=\"";

/// Whether the `class` attribute at this place has any text.
#[inline(always)]
pub(super) fn has_class(attribute: &Range<usize>) -> bool {
    attribute.end - attribute.start > CLASS_OPENING.len() + "\"".len()
}

/// Joins the classes while the element's own, from `start` on, is still the end of `out`.
///
/// It does so exactly if [`in_place`] would. Nothing may follow the spread, so that is sure to be called.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn join_early(start: usize, log: &Log, out: &mut Text) {
    if log.summary.need <= Need::Joining && has_class(&(start..out.len())) {
        join(out.len(), log, out);
    }
}

/// Writes the spread, after the element's attributes between `places`. Returns `false` if it cannot, and writes nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn in_place<const N: usize>(own: &OwnNames, places: [usize; N], log: &Log, out: &mut Text) -> bool {
    let (names, given) = (&own.names[..N - 1], &log.summary);
    let range = |index: usize| places[index]..places[index + 1];
    let is_possible = match names.iter().position(|&(_, bit)| bit == CLASS) {
        Some(class) => given.need <= Need::Joining && (given.bits >> CLASS & 1 == 0 || has_class(&range(class))),
        None => given.need == Need::Nothing,
    };
    if !is_possible {
        return false;
    }
    if own.has_joined && given.bits == 1 << CLASS {
        return true;
    }
    let mut used = Indices::default();
    // An edit moves all that follows it, so the last comes first.
    for index in (UNROLLED..N - 1).rev() {
        used = used.union(edit_one(names[index], range(index), own.has_joined, log, out));
    }
    macro_rules! unrolled {
        ($($index:literal)*) => {$(
            if $index < N - 1 {
                used = used.union(edit_one(names[$index], range($index), own.has_joined, log, out));
            }
        )*};
    }
    unrolled!(5 4 3 2 1 0);
    write_others(used, log, out);
    true
}

/// The optimiser would not unroll a loop of this size, and then knows no name.
const UNROLLED: usize = 6;

/// Edits the element's attribute at `own`, if the spread has its name. Returns those of the spread that this used.
#[cfg_attr(not(debug_assertions), inline(always))]
fn edit_one((name, bit): (&str, u8), own: Range<usize>, has_joined: bool, log: &Log, out: &mut Text) -> Indices {
    if log.summary.bits >> bit & 1 == 0 {
        Indices::default()
    } else if bit == CLASS {
        if !has_joined {
            join(own.end, log, out);
        }
        log.summary.classes
    } else if let Some((index, given)) = log.records.find_exactly(log.summary.count, name, bit) {
        replace(own, &log.text.text, given, out);
        index.into()
    } else {
        replace_in_any_case(own, name, log, out)
    }
}

/// Adds the spread's classes to the element's, which ends at `own_end`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn join(own_end: usize, log: &Log, out: &mut Text) {
    let mut classes = log.summary.classes;
    if let Some(first) = classes.next() {
        let own_end = join_one(own_end, log.records.range(first), &log.text.text, out);
        if log.summary.need == Need::Joining {
            join_many(own_end, classes, log, out);
        }
    }
}

#[inline(never)]
fn join_many(own_end: usize, classes: Indices, log: &Log, out: &mut Text) {
    classes.fold(own_end, |end, index| join_one(end, log.records.range(index), &log.text.text, out));
}

/// Adds the value of the `class` in `source` to the one that ends at `own_end`, and returns its new end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn join_one(own_end: usize, class: Range<usize>, source: &Text, out: &mut Text) -> usize {
    if !has_class(&class) {
        return own_end;
    }
    let value = class.start + CLASS_OPENING.len()..class.end;
    out.splice(own_end - "\"".len()..own_end, " ", source, value.clone());
    own_end + (value.end - value.start)
}

#[inline(never)]
fn replace(own: Range<usize>, source: &Text, given: Range<usize>, out: &mut Text) {
    out.splice(own, "", source, given);
}

/// The spread may also lack the name, and have another with the same bit.
#[inline(never)]
fn replace_in_any_case(own: Range<usize>, name: &str, log: &Log, out: &mut Text) -> Indices {
    let is_named = |&index: &Index| log.records.name(index).eq_ignore_ascii_case(name);
    let Some(index) = Indices::run(0, log.summary.count).find(is_named) else {
        return Indices::default();
    };
    let given = log.records.range(index);
    replace(own.clone(), &log.text.text, given.clone(), out);
    if !given.is_empty() && log.records.name(index) != name {
        respell(out, own.start, name);
    }
    index.into()
}

/// Gives the attribute at `start` the spelling that its name had first.
#[cold]
#[inline(never)]
pub(super) fn respell(out: &mut Text, start: usize, name: &str) {
    let (old, tail) = (start + " ".len(), out.len());
    out.push(name);
    out.move_tail(tail, old..old + name.len());
}

/// Writes the spread's text without the attributes that are `used`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn write_others(used: Indices, log: &Log, out: &mut Text) {
    let source = &log.text.text;
    match log.records.end_of_run(used) {
        Some(start) if start == source.len() => {}
        Some(start) => out.push_part(source, start..source.len()),
        None => write_between(used, log, out),
    }
}

#[inline(never)]
fn write_between(used: Indices, log: &Log, out: &mut Text) {
    let (source, mut start) = (&log.text.text, 0);
    for index in used {
        let skipped = log.records.range(index);
        if start < skipped.start {
            out.push_part(source, start..skipped.start);
        }
        start = skipped.end;
    }
    if start < source.len() {
        out.push_part(source, start..source.len());
    }
}
