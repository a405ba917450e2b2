//! Lets the editor rename both ends of a tag at once.

use std::ops::Range;

use super::cursor::Cursor;
use crate::document::Document;

/// The names in the opening tag and the end tag, if they are the same and `offset` is in one of them.
pub(crate) fn linked_names(document: &Document, offset: usize) -> Option<[Range<usize>; 2]> {
    let source = document.text.as_str();
    let cursor = Cursor::at(source, document.syntax, offset)?;
    let tag = cursor.tags.first()?;
    let end_name = tag.end_name.clone()?;
    // An end tag may repeat the type arguments or leave them out.
    let spellings = [&source[tag.name.clone()], tag.path(source)];
    let name = spellings.into_iter().find(|name| **name == source[end_name.clone()])?;
    let names = [tag.name.start..tag.name.start + name.len(), end_name];
    let holds_cursor = names.iter().any(|name| (name.start..=name.end).contains(&offset));
    if holds_cursor { Some(names) } else { None }
}
