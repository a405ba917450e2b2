//! Takes an element's own attributes back, and writes them again with its spread.

use std::ops::Range;

use super::edit::{CLASS_OPENING, has_class, join_one, respell};
use super::log::{Log, quoted_value};
use super::records::{CLASS, Index, Indices, Need, Records};
use super::{AttrList, AttrSink, Attrs, OwnNames};
use crate::Buffer;
use crate::scratch::Scratch;
use crate::unchecked::Text;
use crate::unchecked::pool::Pooled;

/// `places` are the start of the element's first attribute and the end of each, before the spread and after it.
#[inline(never)]
pub(super) fn all(own: &OwnNames, places: [&[usize]; 2], mut spread: Pooled<Log>, out: &mut Buffer) {
    let (start, ends) = (places[0][0], places[0][1..].iter().chain(places[1]));
    let lengths = ends.map(|end| end - start);
    let Log { text: Buffer { text: source, .. }, summary, records } = &mut *spread;
    if summary.need == Need::Rules || !summary.has_room_for(own.names.len()) {
        return by_rules(own, start, lengths, &Attrs::from_log(spread), out);
    }
    // Pairs always wait, though most elements could have copied them.
    if own.can_copy(summary) && own.before == own.names.len() {
        return out.text.push_whole(source);
    }
    let given_end = source.len();
    records.add_own(summary.count, own.names.iter().copied().zip(lengths.map(|length| given_end + length)));
    source.push_part(&out.text, start..out.text.len());
    out.text.truncate(start);

    // The element's own records follow the spread's, but those before the spread are written first.
    let mut before = Indices::run(summary.count, own.before);
    let mut unwritten = Indices::run(0, summary.count + own.names.len());
    while let Some(index) = before.next().or_else(|| unwritten.next()) {
        unwritten.remove(index);
        write_name(records, source, index, &mut unwritten, &mut out.text);
    }
}

/// The same where the spread belongs at `start`, and repeats only the `class` of the element, which follows that place.
///
/// Each of the two has one class, with some text: the spread's is at `given`, and the element's at `class`.
#[inline(never)]
pub(super) fn later_class(
    start: usize,
    given: Range<usize>,
    class: Range<usize>,
    mut spread: Pooled<Log>,
    out: &mut Text,
) {
    let source = &mut spread.text.text;
    let given_end = source.len();
    let class = class.start - start + given_end..class.end - start + given_end;
    source.push_part(out, start..out.len());
    out.truncate(start);

    out.push_part(source, 0..given.end - "\"".len());
    out.push(" ");
    out.push_part(source, class.start + CLASS_OPENING.len()..class.end);
    // The first of these runs on from the spread into the element's own.
    for rest in [given.end..class.start, class.end..source.len()] {
        if !rest.is_empty() {
            out.push_part(source, rest);
        }
    }
}

/// Writes the attribute `first` with the last value of its name, or with all the classes, and takes those out of `later`.
fn write_name(records: &Records, source: &Text, first: Index, later: &mut Indices, out: &mut Text) {
    let (bit, start) = (records.bit(first), out.len());
    let is_namesake =
        |&index: &Index| records.bit(index) == bit && (bit == CLASS || records.are_namesakes(first, index));
    let mut namesakes = (*later).filter(is_namesake).inspect(|&index| later.remove(index));
    let mut chosen = first;
    while !(bit == CLASS && has_class(&records.range(chosen)))
        && let Some(next) = namesakes.next()
    {
        // A class that is left out removes no other.
        if bit != CLASS || !records.range(next).is_empty() {
            chosen = next;
        }
    }
    out.push_part(source, records.range(chosen));
    if chosen != first && out.len() > start && records.name(chosen) != records.name(first) {
        respell(out, start, records.name(first));
    }
    for index in namesakes {
        join_one(out.len(), records.range(index), source, out);
    }
}

/// Leaves them to [`AttrList`], which has every rule. The element's own end at these `lengths` from `start`.
#[cold]
#[inline(never)]
fn by_rules(own: &OwnNames, start: usize, lengths: impl Iterator<Item = usize>, spread: &Attrs, out: &mut Buffer) {
    let mut written = Scratch::new();
    written.buffer().text.push(out.since(start));
    out.text.truncate(start);
    let mut last_end = 0;
    let texts = lengths.map(|end| &written.as_str()[std::mem::replace(&mut last_end, end)..end]);
    let mut attributes = own.names.iter().map(|&(name, _)| name).zip(texts);
    let mut list = AttrList::new(out, own.element);
    attributes.by_ref().take(own.before).for_each(|attribute| add_written(&mut list, attribute));
    list.put_all(spread);
    attributes.for_each(|attribute| add_written(&mut list, attribute));
    list.finish();
}

/// It has been through the rules already.
fn add_written(list: &mut AttrList<'_>, (name, text): (&str, &str)) {
    if text.is_empty() { list.remove(name) } else { list.literal(name, quoted_value(text, name)) }
}
