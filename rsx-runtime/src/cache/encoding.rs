//! How a fragment with annotations is stored as text.
//!
//! One without any is stored as it is. Any other, and one that starts as the header does, is stored as
//! `<!--rsx:1 LIST-->TEXT`. Each entry of the list is a letter, an offset in the text and a `;`. That of a head element
//! with a name is followed by the name's length, a `;` and the name. Entries are read only by the build that wrote them.

use std::borrow::Cow;
use std::fmt::Write;

use crate::Buffer;
use crate::page::{Annotation, Event, Events, Kind};

const HEADER: &str = "<!--rsx:1 ";
const END_OF_HEADER: &str = "-->";

/// What to store, without any nonce. Markup with a part that is unfinished or has failed cannot be stored.
pub(super) fn encode(events: Events<'_>) -> Option<Cow<'_, str>> {
    let text = events.text();
    let (mut list, mut at) = (String::new(), 0);
    for event in events {
        let letter = match event {
            Event::Text(text) => {
                at += text.len();
                continue;
            }
            Event::Annotation(Kind::Head(Some(name))) => {
                write!(list, "H{at};{};{name}", name.len()).ok()?;
                continue;
            }
            Event::Annotation(Kind::Head(None)) => 'h',
            Event::Annotation(Kind::Once) => 'o',
            Event::Annotation(Kind::Fragment) => 'f',
            Event::Annotation(Kind::End) => 'e',
            Event::Annotation(Kind::Nonce(_)) => 'n',
            Event::Annotation(Kind::KeepLineBreak) => 'b',
            Event::Annotation(Kind::Part(_) | Kind::Failed) => return None,
        };
        write!(list, "{letter}{at};").ok()?;
    }
    let is_plain = list.is_empty() && !text.starts_with(HEADER);
    Some(if is_plain { text.into() } else { [HEADER, &list, END_OF_HEADER, text].concat().into() })
}

/// Writes what was stored, and returns whether it could. A damaged entry writes nothing.
#[inline]
pub(super) fn write(out: &mut Buffer, stored: &str) -> bool {
    let Some(encoded) = stored.strip_prefix(HEADER) else {
        out.text.push(stored);
        return true;
    };
    let Some((annotations, text)) = decode(encoded) else {
        return false;
    };
    let start = out.text.len();
    out.annotations.edit().extend(annotations.into_iter().map(|old| Annotation { at: old.at + start, ..old }));
    out.text.push(text);
    true
}

fn decode(mut rest: &str) -> Option<(Vec<Annotation>, &str)> {
    let mut annotations = Vec::new();
    let mut open_ranges = 0_usize;
    while !rest.starts_with(END_OF_HEADER) {
        let letter = take(&mut rest, 1)?;
        let at = take_number(&mut rest)?;
        let kind = match letter {
            "H" => {
                let length = take_number(&mut rest)?;
                Kind::Head(Some(take(&mut rest, length)?.to_owned().into()))
            }
            "h" => Kind::Head(None),
            "o" => Kind::Once,
            "f" => Kind::Fragment,
            "e" => Kind::End,
            "n" => Kind::Nonce(None),
            "b" => Kind::KeepLineBreak,
            _ => return None,
        };
        open_ranges = (open_ranges + usize::from(kind.starts_range())).checked_sub(usize::from(letter == "e"))?;
        annotations.push(Annotation { at, kind });
    }
    let text = &rest[END_OF_HEADER.len()..];
    let are_in_text = annotations.iter().all(|annotation| text.is_char_boundary(annotation.at));
    let is_whole = open_ranges == 0 && are_in_text && annotations.is_sorted_by_key(|annotation| annotation.at);
    if is_whole { Some((annotations, text)) } else { None }
}

fn take<'a>(rest: &mut &'a str, length: usize) -> Option<&'a str> {
    let taken;
    (taken, *rest) = rest.split_at_checked(length)?;
    Some(taken)
}

fn take_number(rest: &mut &str) -> Option<usize> {
    let digits;
    (digits, *rest) = rest.split_once(';')?;
    digits.parse().ok()
}
