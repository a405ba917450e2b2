//! A spread that repeats names which stand before it. Its class is joined, and its values replace the element's.
//!
//! The loop is over names that are constants, so each element keeps only a test for each of its own.

use std::ops::Range;

use super::OwnNames;
use super::log::Log;
use super::records::{CLASS, Indices, Need};
use crate::unchecked::Text;

const CLASS_OPENING: &str = " class=\"";

/// Whether the `class` attribute at this place has any text.
#[inline(always)]
pub(super) fn has_class(attribute: &Range<usize>) -> bool {
    attribute.end - attribute.start > CLASS_OPENING.len() + "\"".len()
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
    let mut used = Indices::default();
    // An edit moves all that follows it, so the last comes first.
    for index in (0..N - 1).rev() {
        let (name, bit) = names[index];
        if given.bits >> bit & 1 == 1 {
            used = if bit == CLASS {
                join(range(index).end, log, out);
                used.union(given.classes)
            } else {
                used.union(replace(range(index), name, bit, log, out))
            };
        }
    }
    write_others(used, log, out);
    true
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

/// Puts the spread's attribute `name` in the place of `own`, and returns it. Another name may have its `bit`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn replace(own: Range<usize>, name: &str, bit: u8, log: &Log, out: &mut Text) -> Indices {
    let mut used = Indices::default();
    if let Some((index, is_spelt_alike)) = log.records.find(log.summary.count, name, bit) {
        let given = log.records.range(index);
        out.splice(own.clone(), "", &log.text.text, given.clone());
        if !is_spelt_alike && !given.is_empty() {
            respell(out, own.start, name);
        }
        used.insert(index);
    }
    used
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
