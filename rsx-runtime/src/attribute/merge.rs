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
    bits: u128,
}

impl OwnNames {
    /// Generated code calls it in a constant.
    pub const fn new(element: &'static str, before: &'static [&'static str], after: &'static [&'static str]) -> Self {
        Self { element, before, after, bits: bits(before) | bits(after) }
    }
}

const fn bits(names: &[&str]) -> u128 {
    match names {
        [first, rest @ ..] => 1 << name_bit(first) | bits(rest),
        [] => 0,
    }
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
            merge.waiting = copy(attrs);
        }
    }
}

#[cold]
fn copy(attrs: &Attrs) -> Attrs {
    let mut copy = Attrs::new();
    copy.put_all(attrs);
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
        if self.waiting.log().is_some_and(|log| write_edited(self.own, self.start, self.class.clone(), log, out)) {
            self.waiting = Attrs::new();
        }
    }

    /// The attributes after the spread have been written too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(self, out: &mut Buffer) {
        if self.waiting.log().is_some() {
            write_by_rules(self.own, self.start..self.middle, &self.waiting, out);
        }
    }
}

/// Writes the spread, unless that takes the general rules.
#[inline]
fn write(own: &OwnNames, start: usize, class: Option<Range<usize>>, log: &Log, out: &mut Buffer) -> bool {
    if log.bits & own.bits == 0 && log.classes <= 1 && !log.needs_rules {
        out.text.push(log.finished());
        return true;
    }
    write_edited(own, start, class, log, out)
}

#[inline(never)]
fn write_edited(own: &OwnNames, start: usize, mut class: Option<Range<usize>>, log: &Log, out: &mut Buffer) -> bool {
    let can_join = match &class {
        Some(class) => class.len() > " class=\"\"".len() || log.classes == 0,
        None => log.classes <= 1,
    };
    let is_given = |name: &&str| log.records.iter().any(|record| log.name(record).eq_ignore_ascii_case(name));
    if log.needs_rules || !can_join || own.after.iter().any(is_given) {
        return false;
    }
    let text = log.finished();
    let (mut copied, mut end) = (0, 0);
    for record in &log.records {
        let given = std::mem::replace(&mut end, record.end)..record.end;
        if let (true, Some(class)) = (record.is_class, &mut class) {
            if let Some(value) = quoted_value(&text[given.clone()], "class").filter(|value| !value.is_empty()) {
                let quote = class.end - "\"".len();
                out.text.replace(quote..quote, [" ", value]);
                class.end += " ".len() + value.len();
            }
        } else if own.bits >> record.bit & 1 == 1
            && let Some((name, old)) = find(own.before, log.name(record), out.since(start))
        {
            let old = start + old.start..start + old.end;
            match text[given.clone()].get(" ".len() + name.len()..) {
                Some(value) => out.text.replace(old.clone(), [" ", name, value]),
                None => out.text.replace(old.clone(), []),
            }
            if let Some(class) = class.as_mut().filter(|class| class.start >= old.end) {
                *class = class.start - old.len() + given.len()..class.end - old.len() + given.len();
            }
        } else {
            continue;
        }
        if copied < given.start {
            out.text.push(&text[copied..given.start]);
        }
        copied = given.end;
    }
    out.text.push(&text[copied..]);
    true
}

/// The element's spelling of `wanted`, and where that attribute is in `text`.
fn find(names: &[&'static str], wanted: &str, text: &str) -> Option<(&'static str, Range<usize>)> {
    let index = names.iter().position(|name| name.eq_ignore_ascii_case(wanted))?;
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
fn write_by_rules(own: &OwnNames, before: Range<usize>, spread: &Attrs, out: &mut Buffer) {
    let mut written = Scratch::new();
    written.buffer().text.push(out.since(before.start));
    out.text.truncate(before.start);
    let (first, last) = written.as_str().split_at(before.len());
    let mut list = AttrList::new(out, own.element);
    add_written(&mut list, own.before, first);
    list.put_all(spread);
    add_written(&mut list, own.after, last);
    list.finish();
}

/// These have been through the rules already.
fn add_written(list: &mut AttrList<'_>, names: &[&str], mut text: &str) {
    for name in names {
        let attribute;
        (attribute, text) = text.split_at(length(name, text));
        if attribute.is_empty() {
            list.put(name, &None::<&str>);
        } else {
            list.literal(name, quoted_value(attribute, name));
        }
    }
}
