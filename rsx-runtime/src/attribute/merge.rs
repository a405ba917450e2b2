//! An element with one spread.
//!
//! Its own attributes are written as if it had none. The spread then takes the first of these ways that fits.
//!
//! | The spread | Is written |
//! |---|---|
//! | has other names | as a copy of its text |
//! | repeats names that stand before it | by [`edit`], in place; a component's own `attrs` have joined their classes before |
//! | repeats only a `class` that stands after it | by [`rewrite`], in a few runs |
//! | is anything else | by [`rewrite`], name by name, once the element's last attribute is there |

use std::ops::Range;

use super::edit::has_class;
use super::log::Log;
use super::records::{CLASS, Need};
use super::{AttrSink, AttrValue, Attrs, OwnNames, edit, rewrite};
use crate::Buffer;

/// The end of the text so far.
#[inline]
pub fn place(out: &Buffer) -> usize {
    out.text.len()
}

/// Where an element's attributes start, or where one ends: a later [`place`], and the number of bytes up to that.
pub(crate) type Bound = (usize, usize);

/// Adds the classes of `attrs` to the element's, which began at `start` and is the last thing written.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn join_early(attrs: &Attrs, out: &mut Buffer, start: Bound) {
    if let Some(log) = attrs.log() {
        edit::join_early(start.0 - start.1, log, &mut out.text);
    }
}

/// The attributes of one element, while they are written.
pub struct Merge<const N: usize> {
    own: &'static OwnNames,
    /// The start of the first attribute, and the end of each before the spread.
    bounds: [Bound; N],
    /// The spread, unless it has been written.
    waiting: Attrs,
}

impl<const N: usize> Merge<N> {
    /// The attributes before the spread have been written.
    #[inline]
    pub fn new(own: &'static OwnNames, bounds: [Bound; N]) -> Self {
        Self { own, bounds, waiting: Attrs::new() }
    }

    /// Where the spread goes.
    #[inline]
    pub fn at<'a>(&'a mut self, out: &'a mut Buffer) -> Spreading<'a, N> {
        Spreading(self, out)
    }

    /// Those after the spread have been written too, and end at the `later` bounds.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish<const M: usize>(self, out: &mut Buffer, later: [Bound; M]) {
        if let Some(log) = self.waiting.into_log() {
            let (before, later) = (places(self.bounds), places(later));
            match classes_to_join(self.own, before[N - 1], later, &log) {
                Some([given, own]) => rewrite::later_class(before[N - 1], given, own, log, &mut out.text),
                None => rewrite::all(self.own, [&before, &later], log, out),
            }
        }
    }

    /// Writes the spread and returns `true`, unless it must wait.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write(&self, log: &Log, out: &mut Buffer) -> bool {
        let (own, given) = (self.own, &log.summary);
        if own.can_copy(given) {
            out.text.push_whole(&log.text.text);
            return true;
        }
        given.bits & own.bits_after == 0 && edit::in_place(own, places(self.bounds), log, &mut out.text)
    }
}

/// Where the spread's `class` is and where the element's, if that follows it and joining them is all that is to be done.
#[inline(always)]
fn classes_to_join<const M: usize>(
    own: &OwnNames,
    start: usize,
    ends: [usize; M],
    log: &Log,
) -> Option<[Range<usize>; 2]> {
    let index = own.names[own.before..].iter().position(|&(_, bit)| bit == CLASS)?;
    let mut summary = log.summary;
    if summary.need != Need::Nothing || summary.bits & (own.bits_before | own.bits_after) != 1 << CLASS {
        return None;
    }
    let given = log.records.range(summary.classes.next()?);
    let class = if index == 0 { start } else { ends[index - 1] }..ends[index];
    if has_class(&given) && has_class(&class) { Some([given, class]) } else { None }
}

#[inline(always)]
fn places<const N: usize>(bounds: [Bound; N]) -> [usize; N] {
    let mut places = [0; N];
    for index in 0..N {
        places[index] = bounds[index].0 - bounds[index].1;
    }
    places
}

/// Takes the spread.
pub struct Spreading<'a, const N: usize>(&'a mut Merge<N>, &'a mut Buffer);

impl<const N: usize> AttrSink for Spreading<'_, N> {
    fn put(&mut self, name: &str, value: &dyn AttrValue) {
        self.0.waiting.put(name, value);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put_all(&mut self, attrs: &Attrs) {
        if let Some(log) = attrs.log()
            && !self.0.write(log, self.1)
        {
            self.0.waiting = attrs.pooled_clone();
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_all(&mut self, attrs: Attrs) {
        if let Some(log) = attrs.log()
            && !self.0.write(log, self.1)
        {
            self.0.waiting = attrs;
        }
    }
}
