//! A value with holes as a browser will read it: one character or hole at a time, with references decoded.

use rsx_html::ESCAPES;
use rsx_parser::tree::{self, FormatPart};

use super::{Check, Hole, Piece, Spelling};
use crate::references;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    Char(char),
    /// A hole, with its number.
    Hole(usize, Spelling),
}

pub(super) struct Units {
    pub list: Vec<Unit>,
    /// The author's text as it goes between double quotes.
    escaped: String,
    /// For each unit, where it ends in `escaped`.
    ends: Vec<usize>,
    /// It is the body of a `script` or a `style`, where a browser knows no references.
    is_raw_text: bool,
}

impl Units {
    pub(super) fn new(node: &tree::Format, is_raw_text: bool, spellings: impl Iterator<Item = Spelling>) -> Self {
        let mut units = Self { list: Vec::new(), escaped: String::new(), ends: Vec::new(), is_raw_text };
        let mut holes = spellings.enumerate();
        // A transform may have put two texts side by side.
        let mut text = String::new();
        for part in &node.parts {
            if let FormatPart::Text(part) = part {
                text += &rsx_html::with_line_feeds(&part.text.replace("{{", "{").replace("}}", "}"));
            } else if let Some((number, spelling)) = holes.next() {
                units.add_text(&std::mem::take(&mut text), true);
                units.add(Unit::Hole(number, spelling), "");
            }
        }
        units.add_text(&text, false);
        units
    }

    fn add(&mut self, unit: Unit, escaped: &str) {
        self.list.push(unit);
        self.escaped.push_str(escaped);
        self.ends.push(self.escaped.len());
    }

    fn add_text(&mut self, mut text: &str, is_before_hole: bool) {
        while let Some(first) = text.chars().next() {
            // A value could finish a reference that the author has started, as `apos;` would after `&`.
            let is_open = is_before_hole
                && first == '&'
                && text[1..].bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'#');
            // In `&para{n}=1`, the name goes on in the value, so it is no reference.
            let reference = if self.is_raw_text || is_open { None } else { references::leading(text) };
            let (source, rest) = text.split_at(reference.as_ref().map_or(first.len_utf8(), |(_, length)| *length));
            let meaning = reference.as_ref().map_or(source, |(meaning, _)| meaning);
            let is_respelt = is_open || source == "\"";
            for (index, c) in meaning.chars().enumerate() {
                let mut bytes = [0; 4];
                let escaped = match ESCAPES.iter().find(|(special, _)| *special == c) {
                    Some((_, reference)) if is_respelt => reference,
                    None if is_respelt => &*c.encode_utf8(&mut bytes),
                    _ if index == 0 => source,
                    _ => "",
                };
                self.add(Unit::Char(c), escaped);
            }
            text = rest;
        }
    }

    /// Joins the characters again, with the holes and the checks between them.
    pub(super) fn into_pieces<'a>(self, holes: Vec<Hole<'a>>, mut checks: Vec<(usize, Check)>) -> Vec<Piece<'a>> {
        rsx_parser::sort::by_key(&mut checks, |&(index, _)| index as u64);
        let mut checks = checks.into_iter().peekable();
        let mut holes = holes.into_iter();
        let mut pieces = Vec::new();
        let mut start = 0;
        let mut is_in_url = false;
        for (index, (unit, end)) in self.list.into_iter().zip(self.ends).enumerate() {
            while let Some((_, check)) = checks.next_if(|(before, _)| *before == index) {
                is_in_url = matches!(check, Check::UrlStart { .. });
                pieces.push(Piece::Check(check));
            }
            let mut bytes = [0; 4];
            let mut source = &self.escaped[std::mem::replace(&mut start, end)..end];
            // The runtime looks for these in a URL that it has written, and knows no references.
            if let Unit::Char(c @ ('\0'..=' ' | '/' | '\\' | '?' | '#' | '.' | '%' | ':')) = unit
                && is_in_url
            {
                source = c.encode_utf8(&mut bytes);
            }
            match (unit, pieces.last_mut()) {
                (Unit::Char(c), Some(Piece::Text { escaped, decoded })) => {
                    escaped.push_str(source);
                    decoded.push(c);
                }
                (Unit::Char(c), _) => pieces.push(Piece::Text { escaped: source.to_owned(), decoded: c.to_string() }),
                (Unit::Hole(..), _) => pieces.extend(holes.next().map(|hole| Piece::Hole(Box::new(hole)))),
            }
        }
        pieces.extend(checks.map(|(_, check)| Piece::Check(check)));
        pieces
    }
}

impl Unit {
    /// Whether it is a character for which `test` holds.
    pub(super) fn is(self, test: impl Fn(char) -> bool) -> bool {
        matches!(self, Self::Char(c) if test(c))
    }

    /// Its number, if it is a hole.
    pub(super) fn hole(self) -> Option<usize> {
        if let Self::Hole(number, _) = self { Some(number) } else { None }
    }
}

/// Whether `units` start with the characters of `text`.
pub(super) fn starts_with(units: &[Unit], text: &str) -> bool {
    text.chars().enumerate().all(|(index, c)| units.get(index) == Some(&Unit::Char(c)))
}

/// The characters before the first hole.
pub(super) fn leading_text(units: &[Unit]) -> String {
    units.iter().map_while(|unit| if let Unit::Char(c) = unit { Some(*c) } else { None }).collect()
}
