//! Messages in the JSON that rustc prints, which editors and CI tools already read.

use std::ops::Range;

use serde_json::{Value, json};

use crate::Place;
use crate::report::{Mark, Message, Source, Style};

/// A span quotes its lines only up to this size, or many errors on one huge line would each repeat it.
const MAX_QUOTED_BYTES: usize = 4096;

pub fn diagnostic(message: &Message) -> Value {
    let mut value = without_rendering(message);
    value["$message_type"] = "diagnostic".into();
    value["rendered"] = message.render(Style::Plain).into();
    value
}

fn without_rendering(message: &Message) -> Value {
    let marks = message.marks.iter().map(mark);
    let spans: Vec<_> = marks.chain(message.place.iter().map(place)).collect();
    let children: Vec<_> = message.children.iter().map(without_rendering).collect();
    let code = message.code.as_ref();
    json!({
        "message": message.text,
        "code": code.map(|code| json!({ "code": code, "explanation": null })),
        "level": message.level.name(),
        "spans": spans,
        "children": children,
        "rendered": null,
    })
}

fn mark(mark: &Mark) -> Value {
    let mut span = json!({
        "is_primary": mark.is_primary,
        "label": mark.label,
        "suggested_replacement": mark.replacement,
        "suggestion_applicability": null,
        "expansion": null,
    });
    set_place(&mut span, mark.source, &mark.range);
    span
}

/// A place in a file that could not be decoded has no text, and so no byte offset.
fn place(place: &Place) -> Value {
    let nothing = Source::new(place.file.clone(), String::new());
    let mut span = mark(&Mark { source: &nothing, range: 0..0, is_primary: true, label: None, replacement: None });
    for end in ["start", "end"] {
        span[format!("line_{end}")] = place.line.into();
        span[format!("column_{end}")] = place.column.into();
    }
    span["text"] = json!([]);
    span
}

/// Points a span at `range` of `source`, and leaves its other fields.
pub fn set_place(span: &mut Value, source: &Source, range: &Range<usize>) {
    span["file_name"] = source.name().into();
    for (end, offset) in [("start", range.start), ("end", range.end)] {
        let (line, column) = source.position(offset);
        span[format!("byte_{end}")] = offset.into();
        span[format!("line_{end}")] = line.into();
        span[format!("column_{end}")] = column.into();
    }
    span["text"] = quoted_lines(source, range).into();
}

fn quoted_lines(source: &Source, range: &Range<usize>) -> Vec<Value> {
    let (first, last) = (source.line_of(range.start), source.line_of(range.end));
    if source.line_range(last).end - source.line_range(first).start > MAX_QUOTED_BYTES {
        return Vec::new();
    }
    let quote = |line| {
        let line = source.line_range(line);
        let column = |offset: usize| source.position(offset.clamp(line.start, line.end)).1;
        json!({
            "highlight_start": column(range.start),
            "highlight_end": column(range.end),
            "text": source.text()[line.clone()],
        })
    };
    (first..=last).map(quote).collect()
}
