//! Finds one element of a page by its `id`.

use super::tokens::attribute;
use super::{Event, Kind};
use crate::Buffer;
use crate::attribute::unescape;

pub(super) fn find(source: &Buffer, id: &str) -> Option<Buffer> {
    let mut events = source.events();
    while let Some(event) = events.next() {
        // Only the start tag knows which of a spread's values has won.
        if matches!(event, Event::Annotation(Kind::Fragment))
            && attribute(events.text(), "id").is_some_and(|value| unescape(value) == id)
        {
            let mut element = Buffer::new();
            element.annotate(Kind::Fragment);
            element.extend(events.take_range());
            element.annotate(Kind::End);
            return Some(element);
        }
    }
    None
}
