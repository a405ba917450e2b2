//! Finds one element of a page by its `id`.

use std::borrow::Cow;

use super::tokens::attribute;
use super::{Event, Kind};
use crate::Buffer;

pub(super) fn find(source: &Buffer, id: &str) -> Option<Buffer> {
    let mut events = source.events();
    while let Some(event) = events.next() {
        // Only the start tag knows which of a spread's values has won.
        if matches!(event, Event::Annotation(Kind::Fragment))
            && attribute(events.text(), "id").is_some_and(|value| unescaped(value) == id)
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

fn unescaped(value: &str) -> Cow<'_, str> {
    if !value.contains('&') {
        return value.into();
    }
    // `&` is the first to be escaped, and so the last to be put back.
    let escapes = rsx_html::ESCAPES.iter().rev();
    escapes.fold(value.to_owned(), |text, (sign, escape)| text.replace(escape, sign.encode_utf8(&mut [0; 4]))).into()
}
