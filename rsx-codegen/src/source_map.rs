//! Which part of a source each part of its generated code comes from.

use std::fmt::Write;
use std::ops::Range;

use rsx_parser::Span;

/// Maps byte offsets between generated code and its source. Line numbers need no map: they are the same.
///
/// ```
/// let source = "fn greet(name: &str) -> Html { <b>{name.trim()}</b> }";
/// let output = rsx_codegen::compile(source, &rsx_codegen::Options::new("greet.rsx"));
/// let generated = output.code.find("trim").unwrap();
/// assert_eq!(output.source_map.to_source(generated), source.find("trim"));
/// ```
#[derive(Clone, Debug, Default)]
pub struct SourceMap {
    /// In the order of the generated code.
    segments: Vec<Segment>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    pub generated: Span,
    pub source: Span,
    /// The two texts are the same.
    pub is_exact: bool,
    /// It only stands for the source, which has its own place elsewhere in the code or none.
    pub is_copy: bool,
}

impl Segment {
    /// The part of the source for `generated`, which overlaps or touches this segment.
    fn source_of(&self, generated: &Range<usize>) -> Range<usize> {
        if !self.is_exact {
            return self.source.range();
        }
        let own = self.generated.range();
        let shift = |offset: usize| offset.clamp(own.start, own.end) - own.start + self.source.start as usize;
        shift(generated.start)..shift(generated.end)
    }
}

impl SourceMap {
    pub(crate) fn push(&mut self, segment: Segment) {
        match self.segments.last_mut() {
            Some(last)
                if (last.is_exact, last.is_copy) == (true, segment.is_copy)
                    && segment.is_exact
                    && (last.generated.end, last.source.end) == (segment.generated.start, segment.source.start) =>
            {
                (last.generated.end, last.source.end) = (segment.generated.end, segment.source.end);
            }
            _ => self.segments.push(segment),
        }
    }

    /// The source offset for a generated one. Code that the compiler added maps to the user's nearest piece.
    pub fn to_source(&self, generated: usize) -> Option<usize> {
        self.to_source_range(generated..generated + 1).map(|range| range.start)
    }

    /// The smallest source range that holds all that `generated` comes from, or an empty one at the nearest piece.
    pub fn to_source_range(&self, generated: Range<usize>) -> Option<Range<usize>> {
        let first = self.segments.partition_point(|segment| segment.generated.end as usize <= generated.start);
        let end = generated.end.max(generated.start + 1);
        let inside = self.segments[first..].iter().take_while(|segment| (segment.generated.start as usize) < end);
        let ranges = inside.map(|segment| segment.source_of(&generated));
        ranges.reduce(|all, next| all.start.min(next.start)..all.end.max(next.end)).or_else(|| {
            let before = first.checked_sub(1).map(|index| self.segments[index].source.end);
            let offset = before.or(self.segments.first().map(|segment| segment.source.start))? as usize;
            Some(offset..offset)
        })
    }

    /// The source range for `generated`, if that is all the user's own text, so that an edit of one fits the other.
    pub fn exact_source_range(&self, generated: Range<usize>) -> Option<Range<usize>> {
        let first = self.segments.partition_point(|segment| (segment.generated.end as usize) < generated.start);
        let last = self.segments.partition_point(|segment| (segment.generated.start as usize) <= generated.end);
        let touching = self.segments.get(first..last)?;
        let holds = |segment: &&Segment| {
            segment.is_exact
                && segment.generated.start as usize <= generated.start
                && generated.end <= segment.generated.end as usize
        };
        touching.iter().find(holds).map(|segment| segment.source_of(&generated))
    }

    /// The generated offset for a source one that is in or just after Rust, a component's name or a prop's name.
    pub fn to_generated(&self, source: usize) -> Option<usize> {
        let holding = self.segments.iter().filter(|segment| {
            !segment.is_copy && (segment.source.start as usize..=segment.source.end as usize).contains(&source)
        });
        let segment = holding.min_by_key(|segment| segment.source.end as usize == source)?;
        let own = segment.generated.range();
        if segment.source.end as usize == source {
            return Some(own.end);
        }
        Some((own.start + (source - segment.source.start as usize)).min(own.end))
    }

    /// The map as one line of text, which only this version's [`decode`](Self::decode) is sure to read.
    ///
    /// ```
    /// use rsx_codegen::{Options, SourceMap, compile};
    ///
    /// let output = compile("<b>{name}</b>", &Options::new("a.rsxt"));
    /// let map = SourceMap::decode(&output.source_map.encode()).unwrap();
    /// assert_eq!(map.to_source(output.code.rfind("name").unwrap()), Some(4));
    /// ```
    pub fn encode(&self) -> String {
        let mut text = String::new();
        for &Segment { generated, source, is_exact, is_copy } in &self.segments {
            let flags = u8::from(is_exact) | u8::from(is_copy) << 1;
            let _ = write!(text, "{} {} {} {} {flags};", generated.start, generated.end, source.start, source.end);
        }
        text
    }

    /// Reads what [`encode`](Self::encode) wrote.
    pub fn decode(text: &str) -> Option<Self> {
        let segment = |text: &str| {
            let mut numbers = text.split(' ').map(str::parse::<u32>);
            let mut next = || numbers.next()?.ok();
            let mut span = || Some(Span { start: next()?, end: next()? }).filter(|span| span.start <= span.end);
            let (generated, source, flags) = (span()?, span()?, next()?);
            Some(Segment { generated, source, is_exact: flags & 1 != 0, is_copy: flags & 2 != 0 })
        };
        Some(Self { segments: text.split_terminator(';').map(segment).collect::<Option<_>>()? })
    }
}
