//! An element with one spread.
//!
//! Its own attributes are written as if it had none. Most often the spread has other names, and its text is copied. A
//! class is joined, and an earlier value replaced, in place. All else is left to [`AttrList`], which has every rule.

use std::ops::Range;

use super::log::{Log, name_bit, quoted_value};
use super::{AttrList, AttrSink, AttrValue, Attrs};
use crate::__private::Mark;
use crate::Buffer;
use crate::scratch::Scratch;

/// The names that an element has before its spread, and after it.
pub struct OwnNames {
    element: &'static str,
    before: &'static [&'static str],
    after: &'static [&'static str],
    /// The bits of all the names but `class`.
    bits: u128,
    has_class_after: bool,
}

impl OwnNames {
    /// Generated code calls it in a constant.
    pub const fn new(element: &'static str, before: &'static [&'static str], after: &'static [&'static str]) -> Self {
        Self { element, before, after, bits: bits(before) | bits(after), has_class_after: has_class(after) }
    }
}

const fn bits(names: &[&str]) -> u128 {
    let [first, rest @ ..] = names else { return 0 };
    match name_bit(first) {
        Some(bit) => 1 << bit | bits(rest),
        None => bits(rest),
    }
}

const fn has_class(names: &[&str]) -> bool {
    matches!(names, [first, rest @ ..] if name_bit(first).is_none() || has_class(rest))
}

/// The attributes of one element, while they are written.
pub struct Merge {
    own: &'static OwnNames,
    start: usize,
    /// Where its own `class` is, if that comes before the spread.
    class: Option<Range<usize>>,
    /// The spread, until it is written.
    waiting: Attrs,
    /// Where the spread stands.
    middle: usize,
}

/// The attributes before the spread have been written from `start` on, and `class` between those two marks.
#[inline]
pub fn merge(own: &'static OwnNames, start: Mark, class: Option<(Mark, Mark)>) -> Merge {
    let class = class.map(|(start, end)| start.text..end.text);
    Merge { own, start: start.text, class, waiting: Attrs::new(), middle: 0 }
}

/// Takes the spread.
pub struct Spreading<'a>(&'a mut Merge, &'a mut Buffer);

impl AttrSink for Spreading<'_> {
    fn put(&mut self, name: &str, value: &dyn AttrValue) {
        self.0.waiting.put(name, value);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put_all(&mut self, attrs: &Attrs) {
        let Self(merge, out) = self;
        if let Some(log) = attrs.log()
            && !write(merge.own, merge.start, merge.class.clone(), log, out)
        {
            merge.waiting = copy(log);
        }
    }
}

#[cold]
#[inline(never)]
fn copy(log: &Log) -> Attrs {
    let mut copy = Attrs::new();
    copy.log_mut().append(log);
    copy
}

impl Merge {
    /// Where the spread goes.
    #[inline]
    pub fn at<'a>(&'a mut self, out: &'a mut Buffer) -> Spreading<'a> {
        Spreading(self, out)
    }

    /// The spread has ended. Pairs come one by one, and are written now.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end_spread(&mut self, out: &mut Buffer) {
        self.middle = out.text.len();
        if self.waiting.log().is_some() {
            let waiting = std::mem::take(&mut self.waiting);
            self.waiting = write_or_return(self.own, self.start, self.class.clone(), waiting, out);
        }
    }

    /// The attributes after the spread have been written too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(self, out: &mut Buffer) {
        if self.waiting.log().is_some() {
            write_by_rules(self.own, self.start..self.middle, self.waiting, out);
        }
    }
}

const CLASS_OPENING: &str = " class=\"";

/// Writes the spread, unless that takes the general rules.
#[cfg_attr(not(debug_assertions), inline(always))]
fn write(own: &OwnNames, start: usize, class: Option<Range<usize>>, log: &Log, out: &mut Buffer) -> bool {
    if log.summary.bits & own.bits == 0 && !log.summary.needs_rules {
        match (log.summary.classes, &class) {
            (0, _) => out.text.push(log.finished()),
            (1, None) if !own.has_class_after => out.text.push(log.finished()),
            (1, Some(class)) if has_value(class) => write_joined(class.end, log, out),
            _ => return write_edited(own, start, class, log, out),
        }
        return true;
    }
    write_edited(own, start, class, log, out)
}

#[inline(never)]
fn write_or_return(own: &OwnNames, start: usize, class: Option<Range<usize>>, pairs: Attrs, out: &mut Buffer) -> Attrs {
    if pairs.log().is_some_and(|log| write(own, start, class, log, out)) { Attrs::new() } else { pairs }
}

#[inline]
fn has_value(class: &Range<usize>) -> bool {
    class.end - class.start > CLASS_OPENING.len() + "\"".len()
}

/// Writes a spread whose one class goes at the end of the element's, which ends at `own_end`.
#[inline(never)]
fn write_joined(own_end: usize, log: &Log, out: &mut Buffer) {
    let (text, (start, end)) = (log.finished(), log.summary.class);
    let value = start + CLASS_OPENING.len();
    let is_last = own_end == out.text.len();
    if is_last && start == 0 && has_value(&(start..end)) {
        out.text.truncate(own_end - "\"".len());
        out.text.push(" ");
        return out.text.push(&text[value..]);
    }
    if has_value(&(start..end)) {
        join(own_end, &text[value..end - "\"".len()], out);
    }
    if start > 0 {
        out.text.push(&text[..start]);
    }
    if end < text.len() {
        out.text.push(&text[end..]);
    }
}

#[inline(always)]
fn join(own_end: usize, class: &str, out: &mut Buffer) {
    let quote = own_end - "\"".len();
    out.text.replace(quote..quote, [" ", class]);
}

/// Writes a spread that may replace some of the values before it.
#[inline(never)]
fn write_edited(own: &OwnNames, start: usize, mut class: Option<Range<usize>>, log: &Log, out: &mut Buffer) -> bool {
    let can_join = match &class {
        _ if log.summary.classes == 0 => true,
        Some(class) => has_value(class),
        None => log.summary.classes == 1 && !own.has_class_after,
    };
    let records = log.first_records();
    let is_given = |name: &&str| records.iter().any(|record| log.name(record).eq_ignore_ascii_case(name));
    if log.summary.needs_rules || !can_join || own.after.iter().any(is_given) {
        return false;
    }
    let text = log.finished();
    let (mut copied, mut end) = (0, 0);
    for record in records {
        let given = std::mem::replace(&mut end, record.end)..record.end;
        match (record.bit, &mut class) {
            (None, Some(class)) if has_value(&given) => {
                let value = &text[given.start + CLASS_OPENING.len()..given.end - "\"".len()];
                join(class.end, value, out);
                class.end += " ".len() + value.len();
            }
            (None, Some(_)) => {}
            (Some(bit), class)
                if own.bits >> bit & 1 == 1
                    && let Some((name, old)) = find(own.before, log.name(record), out.since(start)) =>
            {
                let old = start + old.start..start + old.end;
                match text[given.clone()].get(" ".len() + name.len()..) {
                    Some(value) if old.is_empty() => out.text.replace(old.clone(), [" ", name, value]),
                    Some(value) => out.text.replace(old.start + " ".len() + name.len()..old.end, [value]),
                    None => out.text.replace(old.clone(), []),
                }
                if let Some(class) = class.as_mut().filter(|class| class.start >= old.end) {
                    *class = class.start - old.len() + given.len()..class.end - old.len() + given.len();
                }
            }
            _ => continue,
        }
        if copied < given.start {
            out.text.push(&text[copied..given.start]);
        }
        copied = given.end;
    }
    if copied < text.len() {
        out.text.push(&text[copied..]);
    }
    true
}

/// The element's spelling of `wanted`, and where that attribute is in `text`.
fn find(names: &[&'static str], wanted: &str, text: &str) -> Option<(&'static str, Range<usize>)> {
    let index = names.iter().position(|name| *name == wanted || name.eq_ignore_ascii_case(wanted))?;
    let start = names[..index].iter().fold(0, |at, name| at + length(name, &text[at..]));
    Some((names[index], start..start + length(names[index], &text[start..])))
}

/// The length of the attribute `name` that `text` starts with, which is 0 if it was left out.
fn length(name: &str, text: &str) -> usize {
    let bare = " ".len() + name.len();
    match text.get(1..).and_then(|text| text.strip_prefix(name)).map(str::as_bytes) {
        Some([b'=', b'"', value @ ..]) => {
            value.iter().position(|byte| *byte == b'"').map_or(0, |length| bare + "=\"\"".len() + length)
        }
        Some([] | [b' ', ..]) => bare,
        _ => 0,
    }
}

/// Takes the element's own attributes back, and merges them all. `before` is where those before the spread are.
#[cold]
#[inline(never)]
fn write_by_rules(own: &OwnNames, before: Range<usize>, spread: Attrs, out: &mut Buffer) {
    let mut written = Scratch::new();
    written.buffer().text.push(out.since(before.start));
    out.text.truncate(before.start);
    let (first, last) = written.as_str().split_at(before.len());
    let mut list = AttrList::new(out, own.element);
    add_written(&mut list, own.before, first);
    list.put_all(&spread);
    add_written(&mut list, own.after, last);
    list.finish();
}

/// These have been through the rules already.
fn add_written(list: &mut AttrList<'_>, names: &[&str], mut text: &str) {
    for name in names {
        let attribute;
        (attribute, text) = text.split_at(length(name, text));
        if attribute.is_empty() {
            list.remove(name);
        } else {
            list.literal(name, quoted_value(attribute, name));
        }
    }
}
