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
    pub kind: PieceKind,
    pub owner: Span,
}

/// A stretch of generated code that comes from, or stands for, some source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    /// What the code is.
    pub kind: PieceKind,
    /// Its bytes in the code.
    pub generated: Range<usize>,
    /// The bytes of the source that it stands for.
    pub source: Range<usize>,
    /// The name, in the source, of the tag or the declared component that it belongs to.
    /// For a [`PieceKind::Slot`], that is the tag whose slot is filled.
    pub owner: Option<Range<usize>>,
}

/// What a [`Piece`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PieceKind {
    /// The user's own Rust.
    Rust,
    /// A call that writes the value of a hole.
    Hole,
    /// A call that takes the value of an attribute, or the value for a prop that is quoted or stands alone.
    AttributeValue,
    /// The path of a component in its tag.
    TagName,
    /// What starts the builder of a tag: `builder`, or the slot that gives a slot's tag one.
    TagStart,
    /// One of the methods that end the builder of a tag.
    TagEnd,
    /// The setter that a tag calls for a prop.
    Prop,
    /// The method that a `<WithName>` tag calls for its slot.
    Slot,
    /// The setter that a tag calls for its children, or the value for it.
    Children,
    /// The setter that a tag calls for its spreads and `attr:` attributes.
    Attrs,
    /// The method that checks a tag's `as`.
    Binding,
    /// The name of the type that is declared for a function component's tags.
    TagType,
    /// The name of a component's builder, where that type is declared.
    BuilderName,
    /// The name of a builder's method for a prop or a slot, where that is declared.
    Setter,
    /// The name of the function that holds a component's body, where that is declared.
    WriterName,
    /// Any other code, such as a copy of a signature.
    Scaffolding,
}

impl PieceKind {
    /// In the order of their numbers in an encoded map.
    #[rustfmt::skip]
    const ALL: [Self; 16] = [
        Self::Rust, Self::Hole, Self::AttributeValue, Self::TagName, Self::TagStart, Self::TagEnd, Self::Prop,
        Self::Slot, Self::Children, Self::Attrs, Self::Binding, Self::TagType, Self::BuilderName, Self::Setter,
        Self::WriterName, Self::Scaffolding,
    ];
}

impl Segment {
    /// Whether `next` goes on with the same text in both files, so that the two can be one.
    fn continues_in(&self, next: &Self) -> bool {
        let is_alike = (self.is_copy, self.kind, self.owner) == (next.is_copy, next.kind, next.owner);
        let touches = self.generated.end == next.generated.start && self.source.end == next.source.start;
        self.is_exact && next.is_exact && is_alike && touches
    }

    fn piece(&self) -> Piece {
        let owner = if self.owner.is_none() { None } else { Some(self.owner.range()) };
        Piece { kind: self.kind, generated: self.generated.range(), source: self.source.range(), owner }
    }

    fn decode(text: &str) -> Option<Self> {
        let numbers = text.split(' ').map(|number| number.parse().ok()).collect::<Option<Vec<u32>>>()?;
        let span = |at: usize| {
            let span = Span { start: *numbers.get(at)?, end: *numbers.get(at + 1)? };
            if span.start <= span.end { Some(span) } else { None }
        };
        let flags = *numbers.get(4)?;
        Some(Self {
            generated: span(0)?,
            source: span(2)?,
            is_exact: flags & 1 != 0,
            is_copy: flags & 2 != 0,
            kind: *PieceKind::ALL.get(flags as usize >> 2)?,
            owner: span(5).unwrap_or(Span::NONE),
        })
    }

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
    pub(crate) fn with_capacity(segments: usize) -> Self {
        Self { segments: Vec::with_capacity(segments) }
    }

    pub(crate) fn push(&mut self, segment: Segment) {
        match self.segments.last_mut() {
            Some(last) if last.continues_in(&segment) => {
                last.generated.end = segment.generated.end;
                last.source.end = segment.source.end;
            }
            _ => self.segments.push(segment),
        }
    }

    /// The piece that holds the generated byte at `offset`. Code that stands for no source is in none.
    #[doc(hidden)]
    pub fn piece_at(&self, offset: usize) -> Option<Piece> {
        let segment =
            self.segments.get(self.segments.partition_point(|segment| segment.generated.end as usize <= offset))?;
        if segment.generated.start as usize <= offset { Some(segment.piece()) } else { None }
    }

    /// Every piece that has any code, in the order of the code.
    #[doc(hidden)]
    pub fn pieces(&self) -> impl Iterator<Item = Piece> {
        self.segments.iter().filter(|segment| !segment.generated.is_empty()).map(Segment::piece)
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
        for &Segment { generated, source, is_exact, is_copy, kind, owner } in &self.segments {
            let flags = u8::from(is_exact) | u8::from(is_copy) << 1 | (kind as u8) << 2;
            // Writing to a `String` cannot fail.
            let _ = write!(text, "{} {} {} {} {flags}", generated.start, generated.end, source.start, source.end);
            if !owner.is_none() {
                let _ = write!(text, " {} {}", owner.start, owner.end);
            }
            text.push(';');
        }
        text
    }

    /// Reads what [`encode`](Self::encode) wrote.
    pub fn decode(text: &str) -> Option<Self> {
        Some(Self { segments: text.split_terminator(';').map(Segment::decode).collect::<Option<_>>()? })
    }
}
