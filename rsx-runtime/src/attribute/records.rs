//! What is known of each attribute in a [`Log`](super::log::Log), beyond its text.

use std::num::NonZero;
use std::ops::Range;

use super::Shape;

/// How many records have an [`Index`]. A longer list is left to the general rules.
const INDEXED: usize = u32::BITS as usize - 1;

/// The most bytes of names that are worth keeping for the next user.
const MOST_SPARE_NAMES: usize = 512;

/// The records of a list. Its [`Summary`] says how many there are.
#[derive(Clone)]
pub(super) struct Records {
    /// The one before the first is no attribute. It ends where the text starts.
    first: [Record; 1 + INDEXED],
    /// Whether any of the fields below has been written to.
    has_more: bool,
    later: Vec<Record>,
    /// The names that were not known at compile time, and where each is.
    names: String,
    name_ranges: Vec<Range<usize>>,
}

/// One attribute. Its text starts where the last one's ends, and is empty if it is left out.
#[derive(Clone, Copy)]
pub(super) struct Record {
    pub name: Name,
    pub end: usize,
    pub shape: Shape,
    pub bit: u8,
}

#[derive(Clone, Copy)]
pub(super) enum Name {
    Fixed(&'static str),
    /// Its number among the stored names.
    Stored(usize),
}

/// All that most elements need to know. A tag keeps its own until its last attribute, so most of it is constant there.
#[derive(Clone, Copy, Default)]
pub(super) struct Summary {
    /// The [bits](name_bit) of all the names.
    pub bits: Bits,
    pub count: usize,
    /// The records that are a `class`.
    pub classes: Indices,
    pub need: Need,
}

/// What a list needs on an element that has none of its names, from the least on.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Need {
    /// Its text is right.
    #[default]
    Nothing = 0,
    /// It has several classes.
    Joining,
    /// Another name comes twice.
    Merging,
    /// A value depends on the element, or may be unsafe on it, or there are very many.
    Rules,
}

impl Summary {
    #[inline(always)]
    pub(super) fn needs_if(&mut self, condition: bool, need: Need) {
        if condition && need > self.need {
            self.need = need;
        }
    }

    /// Whether that many more records would each have an index.
    #[inline]
    pub(super) fn has_room_for(&self, count: usize) -> bool {
        self.count + count <= INDEXED
    }
}

/// A set of [`name_bit`]s.
pub(super) type Bits = u64;

/// The bit of `class`, and of no other name.
pub(super) const CLASS: u8 = 0;

/// A number below 64 that is the same for a name in any case.
///
/// The factor gives the commonest names a number each.
#[inline(always)]
pub(super) const fn name_bit(name: &str) -> u8 {
    match name.as_bytes() {
        [b'c' | b'C', b'l' | b'L', b'a' | b'A', b's' | b'S', b's' | b'S'] => CLASS,
        all @ [first, .., last] => {
            let letters = u32::from_le_bytes([*first, all[all.len() / 2], *last, 0]) | 0x20_2020;
            let bit = ((letters | (all.len() as u32) << 24).wrapping_mul(0x174c_c199) >> 26) as u8;
            if bit == CLASS { 1 } else { bit }
        }
        _ => 1,
    }
}

/// The number of one of the first records, from 1 on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Index(u8);

/// A set of indices, which it gives from the lowest on.
#[derive(Clone, Copy, Default)]
pub(super) struct Indices(u32);

impl Indices {
    /// Those of `count` records, after the first `skipped`.
    #[inline(always)]
    pub(super) fn run(skipped: usize, count: usize) -> Self {
        Self(((1 << count) - 1) << 1 << skipped)
    }

    #[inline(always)]
    pub(super) fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, index: Index) {
        self.0 &= !(1 << index.0);
    }
}

impl From<Index> for Indices {
    #[inline(always)]
    fn from(index: Index) -> Self {
        Self(1 << index.0)
    }
}

impl Iterator for Indices {
    type Item = Index;

    #[inline(always)]
    fn next(&mut self) -> Option<Index> {
        let lowest = NonZero::new(self.0)?.trailing_zeros();
        self.0 &= self.0 - 1;
        Some(Index(lowest as u8))
    }
}

impl Records {
    pub(super) fn new() -> Self {
        let first = [Record { name: Name::Fixed(""), end: 0, shape: Shape::Absent, bit: 0 }; _];
        Self { first, has_more: false, later: Vec::new(), names: String::new(), name_ranges: Vec::new() }
    }

    /// Readies them for a new summary, or returns `false` if they have grown too large to keep.
    #[inline]
    pub(super) fn clear(&mut self) -> bool {
        if !self.has_more {
            return true;
        }
        std::hint::cold_path();
        self.has_more = false;
        self.names.clear();
        self.name_ranges.clear();
        self.later.is_empty() && self.names.capacity() <= MOST_SPARE_NAMES
    }

    pub(super) fn store(&mut self, name: &str) -> Name {
        self.has_more = true;
        self.name_ranges.push(self.names.len()..self.names.len() + name.len());
        self.names.push_str(name);
        Name::Stored(self.name_ranges.len() - 1)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn push(&mut self, summary: &mut Summary, record: Record) {
        summary.count += 1;
        let Some(free) = self.first.get_mut(summary.count) else {
            summary.need = Need::Rules;
            return self.push_later(record);
        };
        *free = record;
        let index = Index(summary.count as u8);
        let is_set = summary.bits >> record.bit & 1 == 1;
        if record.bit == CLASS {
            summary.classes = summary.classes.union(index.into());
            summary.needs_if(is_set, Need::Joining);
        } else {
            summary.needs_if(is_set && self.is_repeat(index), Need::Merging);
        }
        summary.bits |= 1 << record.bit;
    }

    #[cold]
    fn push_later(&mut self, record: Record) {
        self.has_more = true;
        self.later.push(record);
    }

    #[cold]
    fn is_repeat(&self, index: Index) -> bool {
        (1..index.0).map(Index).any(|other| self.bit(other) == self.bit(index) && self.are_namesakes(other, index))
    }

    /// Adds the records that `given` counts in `other`, whose text now starts at `start`.
    #[inline(always)]
    pub(super) fn append(&mut self, summary: &mut Summary, other: &Self, given: &Summary, start: usize) {
        summary.need = summary.need.max(given.need);
        let shared = summary.bits & given.bits;
        if other.has_more || !summary.has_room_for(given.count) || shared & !(1 << CLASS) != 0 {
            *summary = self.append_one_by_one(*summary, other, given, start);
            return;
        }
        for index in Indices::run(0, given.count) {
            let record = other.get(index);
            self.first[(summary.count + usize::from(index.0)) & INDEXED] =
                Record { end: start + record.end, ..*record };
        }
        summary.classes.0 |= given.classes.0 << summary.count;
        summary.needs_if(shared != 0, Need::Joining);
        summary.bits |= given.bits;
        summary.count += given.count;
    }

    /// It is given no address of the summary, which can then stay in registers.
    #[inline(never)]
    fn append_one_by_one(&mut self, mut summary: Summary, other: &Self, given: &Summary, start: usize) -> Summary {
        for record in other.iter(given) {
            let name = match record.name {
                Name::Fixed(_) => record.name,
                Name::Stored(_) => self.store(other.spelling(record)),
            };
            self.push(&mut summary, Record { name, end: start + record.end, ..*record });
        }
        summary
    }

    /// Puts an element's own attributes after the first `count`, with no shape. Each has a name, its bit and its end.
    #[inline(always)]
    pub(super) fn add_own(&mut self, count: usize, own: impl Iterator<Item = ((&'static str, u8), usize)>) {
        for (number, ((name, bit), end)) in (count + 1..).zip(own) {
            let record = &mut self.first[number & INDEXED];
            (record.name, record.end, record.bit) = (Name::Fixed(name), end, bit);
        }
    }

    /// The mask changes no index, and spares a check of the bounds.
    #[inline(always)]
    fn get(&self, index: Index) -> &Record {
        &self.first[usize::from(index.0) & INDEXED]
    }

    /// Where the text of an attribute is.
    #[inline(always)]
    pub(super) fn range(&self, index: Index) -> Range<usize> {
        self.get(Index(index.0.wrapping_sub(1))).end..self.get(index).end
    }

    /// Where the text of these attributes ends, if they are the first ones.
    #[inline(always)]
    pub(super) fn end_of_run(&self, indices: Indices) -> Option<usize> {
        let with_start = indices.0 | 1;
        let is_run = with_start & with_start.wrapping_add(1) == 0;
        is_run.then(|| self.get(Index(with_start.ilog2() as u8)).end)
    }

    #[inline(always)]
    pub(super) fn bit(&self, index: Index) -> u8 {
        self.get(index).bit
    }

    #[inline(always)]
    pub(super) fn name(&self, index: Index) -> &str {
        self.spelling(self.get(index))
    }

    /// The one among the first `count` that a tag gave with this `name`, which has that `bit`, and where its text is.
    #[inline(always)]
    pub(super) fn find_exactly(&self, count: usize, name: &str, bit: u8) -> Option<(Index, Range<usize>)> {
        let is_named = |record: &Record| record.bit == bit && matches!(record.name, Name::Fixed(own) if own == name);
        let mut pairs = (1..).zip(self.first[..=count & INDEXED].array_windows());
        let (number, [previous, record]) = pairs.find(|(_, [_, record])| is_named(record))?;
        Some((Index(number), previous.end..record.end))
    }

    pub(super) fn are_namesakes(&self, one: Index, other: Index) -> bool {
        self.name(one).eq_ignore_ascii_case(self.name(other))
    }

    pub(super) fn iter(&self, summary: &Summary) -> impl Iterator<Item = &Record> {
        self.first[1..].iter().take(summary.count).chain(&self.later)
    }

    #[inline(always)]
    pub(super) fn spelling(&self, record: &Record) -> &str {
        match record.name {
            Name::Fixed(name) => name,
            Name::Stored(number) => self.stored(number),
        }
    }

    #[cold]
    fn stored(&self, number: usize) -> &str {
        &self.names[self.name_ranges[number].clone()]
    }
}
