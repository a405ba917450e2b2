//! The tags of a source, as the parser reads them.

use std::ops::Range;
use std::path::Path;

use rsx_analysis::{Program, Source};
use rsx_build::paths;
use rsx_parser::tree::{Ending, Tag};

/// Calls `action` with each tag that is written in the text, before the tags in it.
pub(crate) fn for_each_tag(text: &str, path: &Path, mut action: impl FnMut(&Tag)) {
    let syntax = paths::assumed_syntax(path);
    let source = Source::new(rsx_parser::parse(text, syntax).file, path);
    Program::new(&source, &|_| None).for_each_tag(|markup| {
        if !markup.tag.name.span.is_none() {
            action(markup.tag);
        }
    });
}

/// Where the end tag repeats `part` of the tag's name. It may leave the type arguments out.
pub(crate) fn in_end_tag(tag: &Tag, part: &Range<usize>) -> Option<Range<usize>> {
    let Ending::EndTag(end_name) = &tag.ending else {
        return None;
    };
    let (name_start, end_start) = (tag.name.span.range().start, end_name.span.range().start);
    let inside = part.start.checked_sub(name_start)?..part.end - name_start;
    let is_repeated = end_name.text.get(inside.clone())? == tag.name.text.get(inside.clone())?;
    if is_repeated { Some(end_start + inside.start..end_start + inside.end) } else { None }
}
