//! The identifiers that stand for tags while `rustfmt` works.

const PROBE: &str = " ( )";

/// Writes and finds placeholders: a prefix that the source does not hold, a tag's number, and `_`.
pub(crate) struct Placeholders {
    prefix: String,
}

/// What `rustfmt` is shown in a tag's place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    /// The placeholder alone, so that the tag hangs from the line that it starts on.
    Short,
    /// An identifier of this width, for which `rustfmt` finds room.
    Wide(usize),
    /// A macro call of three lines, which `rustfmt` gives a block of its own.
    Tall,
    /// A badly spaced call, which shows whether `rustfmt` touches the place at all.
    Probe,
}

pub(crate) enum Piece<'t> {
    Rust(&'t str),
    Tag(usize),
}

impl Placeholders {
    pub(crate) fn new(source: &str) -> Self {
        let mut candidates = (0..).map(|n: usize| if n == 0 { "_Z".to_owned() } else { format!("_Z{n}z") });
        Self { prefix: candidates.find(|prefix| !source.contains(prefix)).unwrap_or_default() }
    }

    pub(crate) fn of(&self, tag: usize) -> String {
        format!("{}{tag}_", self.prefix)
    }

    /// An identifier that is neither in the source nor a tag's.
    pub(crate) fn marker(&self, name: &str) -> String {
        format!("{}_{name}", self.prefix)
    }

    /// Splits a skeleton at its placeholders.
    pub(crate) fn split<'t>(&self, skeleton: &'t str) -> Vec<Piece<'t>> {
        let mut parts = skeleton.split(self.prefix.as_str());
        let mut pieces: Vec<_> = parts.next().map(Piece::Rust).into_iter().collect();
        for (number, rest) in parts.filter_map(|part| part.split_once('_')) {
            pieces.extend(number.parse().ok().map(Piece::Tag));
            pieces.push(Piece::Rust(rest));
        }
        pieces
    }

    /// Replaces each placeholder with `text_of` its tag, unless one has none.
    pub(crate) fn fill<'t>(&self, skeleton: &'t str, text_of: impl Fn(usize) -> Option<&'t str>) -> Option<String> {
        let text = |piece| match piece {
            Piece::Rust(rust) => Some(rust),
            Piece::Tag(tag) => text_of(tag),
        };
        self.split(skeleton).into_iter().map(text).collect()
    }

    /// The tag that the identifier `word` stands for.
    pub(super) fn tag_of(&self, word: &str) -> Option<usize> {
        word.strip_prefix(&self.prefix)?.trim_end_matches('_').parse().ok()
    }

    /// Gives each placeholder its shape.
    pub(crate) fn shape(&self, skeleton: &str, shapes: &[Shape]) -> String {
        let mut shaped = String::new();
        for piece in self.split(skeleton) {
            match piece {
                Piece::Rust(rust) => shaped += rust,
                Piece::Tag(tag) => {
                    let name = self.of(tag);
                    shaped += &match shapes[tag] {
                        Shape::Short => name,
                        Shape::Wide(width) => name.clone() + &"x".repeat(width.saturating_sub(name.len())),
                        Shape::Tall => {
                            // In a macro that it cannot parse, rustfmt measures from the least
                            // indented line.
                            let line = shaped.rsplit('\n').next().unwrap_or_default();
                            let indent = &line[..line.len() - line.trim_start().len()];
                            format!("{name}! {{\n{indent}_\n{indent}}}")
                        }
                        Shape::Probe => name + PROBE,
                    };
                }
            }
        }
        shaped
    }

    /// Undoes [`Self::shape`] in what `rustfmt` returned.
    pub(crate) fn unshape(&self, formatted: &str, shapes: &[Shape]) -> String {
        let (mut skeleton, mut previous) = (String::new(), Shape::Short);
        for piece in self.split(formatted) {
            match (piece, previous) {
                (Piece::Tag(tag), _) => {
                    skeleton += &self.of(tag);
                    previous = shapes[tag];
                }
                (Piece::Rust(rust), Shape::Wide(_)) => skeleton += rust.trim_start_matches('x'),
                (Piece::Rust(rust), Shape::Tall) => skeleton += rust.split_once('}').map_or(rust, |(_, rest)| rest),
                (Piece::Rust(rust), _) => skeleton += rust,
            }
        }
        skeleton
    }

    /// The tags whose [`Shape::Probe`] `rustfmt` left as it was.
    pub(crate) fn untouched(&self, formatted: &str) -> Vec<usize> {
        let probe = |pair: &[Piece<'_>]| match pair {
            [Piece::Tag(tag), Piece::Rust(after)] if after.starts_with(PROBE) => Some(*tag),
            _ => None,
        };
        self.split(formatted).windows(2).filter_map(probe).collect()
    }
}
