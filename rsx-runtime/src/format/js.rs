//! Values in JavaScript. What is written is valid JSON too.

use super::{Escaping, JsonText, View, in_runs, push_hex, unencoded};
use crate::Buffer;

/// Writes a value as a literal.
pub fn js_literal(value: View<'_>, out: &mut Buffer, escaping: Escaping) {
    match value {
        View::Absent | View::NotFinite(_) => out.text.push("null"),
        View::Flag(_) | View::Unsigned(_) | View::Trusted(_) => unencoded(value, out, escaping),
        View::Number(_) => keeping_signs_apart(out, |out| unencoded(value, out, escaping)),
        View::Json(json) => keeping_signs_apart(out, |out| push_json(json, out, escaping)),
        View::Str(_) | View::Text(_) | View::Segments(_) => {
            escaping.push(out, "\"");
            value.write(out, push_content);
            escaping.push(out, "\"");
        }
    }
}

/// Writes a value as a part of the author's string.
pub fn js_string(value: View<'_>, out: &mut Buffer, escaping: Escaping) {
    match value {
        View::Trusted(_) => unencoded(value, out, escaping),
        _ => value.write(out, push_content),
    }
}

/// After the author's `-`, a negative number would make `--`.
fn keeping_signs_apart(out: &mut Buffer, write: impl FnOnce(&mut Buffer)) {
    let start = out.text.len();
    write(out);
    let (before, number) = out.text.as_str().split_at(start);
    if before.ends_with('-') && number.starts_with('-') {
        let tail = out.text.len();
        out.text.push(" ");
        out.text.move_tail(tail, start..start);
    }
}

/// Libraries look into strings: Datastar rewrites `$` and `@` there, and splits at `;`. So nearly all ASCII is escaped.
fn push_content(out: &mut Buffer, text: &str) {
    let is_kept = |c: char| match c {
        '\u{2028}' | '\u{2029}' => false,
        ' ' | '_' | '.' | ',' | '-' => true,
        _ => c.is_ascii_alphanumeric() || !c.is_ascii(),
    };
    in_runs(out, text, is_kept, |out, c| {
        out.text.push("\\u");
        push_hex(out, c, 4);
    });
}

/// Where a character of JSON stands.
#[derive(Clone, Copy)]
enum InJson {
    Structure,
    String,
    Escape,
}

/// Writes JSON with its strings escaped as any other is.
fn push_json(json: &dyn JsonText, out: &mut Buffer, escaping: Escaping) {
    let start = out.text.len();
    let mut state = InJson::Structure;
    let is_whole = json.each_piece(&mut |mut piece| {
        while !piece.is_empty() {
            let length;
            (state, length) = push_json_run(piece, state, out, escaping);
            piece = &piece[length..];
        }
    });
    if !is_whole {
        out.text.truncate(start);
        out.text.push("null");
    }
}

/// Writes `text` up to the next change of state. Returns that state, and the length that it has read.
fn push_json_run(text: &str, state: InJson, out: &mut Buffer, escaping: Escaping) -> (InJson, usize) {
    match (state, text.as_bytes()[0]) {
        (InJson::Structure, _) => {
            let (next, length) = text.find('"').map_or((state, text.len()), |quote| (InJson::String, quote + 1));
            escaping.push(out, &text[..length]);
            (next, length)
        }
        (InJson::String, b'"') => {
            escaping.push(out, "\"");
            (InJson::Structure, 1)
        }
        (InJson::String, b'\\') => (InJson::Escape, 1),
        (InJson::String, _) => {
            let length = text.find(['"', '\\']).unwrap_or(text.len());
            push_content(out, &text[..length]);
            (state, length)
        }
        (InJson::Escape, letter) => {
            out.text.push(match letter {
                b'"' => "\\u0022",
                b'/' => "\\u002f",
                b'b' => "\\u0008",
                b'f' => "\\u000c",
                b'n' => "\\u000a",
                b'r' => "\\u000d",
                b't' => "\\u0009",
                // Its digits follow as text.
                b'u' => "\\u",
                _ => "\\u005c",
            });
            (InJson::String, usize::from(letter.is_ascii()))
        }
    }
}
