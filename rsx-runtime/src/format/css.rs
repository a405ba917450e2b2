//! Values in CSS. Outside a string nothing can be escaped, so a value that is not plain is replaced.

use rsx_html::css::{is_in_name, is_pure_function};

use super::{Escaping, View, in_runs, push_hex, unencoded};
use crate::Buffer;

/// Writes a value in a declaration's value.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn css_value(value: View<'_>, out: &mut Buffer, escaping: Escaping) {
    write_if(is_one_value, value, out, escaping);
}

/// Writes a value that may only be a name, or lengthen one.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn css_name(value: View<'_>, out: &mut Buffer, escaping: Escaping) {
    write_if(|text| text.chars().all(is_in_name), value, out, escaping);
}

/// Writes a value as a part of the author's string.
pub fn css_string(value: View<'_>, out: &mut Buffer, escaping: Escaping) {
    match value {
        View::Trusted(_) => unencoded(value, out, escaping),
        _ => value.write(out, |out, piece| push_escaped(out, piece, true)),
    }
}

/// Replaces the name that has just been written, unless it is that of a harmless function. A `(` comes next.
pub fn css_function(out: &mut Buffer) {
    let text = out.text.as_str();
    // A browser takes any character beyond ASCII as a part of the name, and so as no function that it knows.
    let start = text.trim_end_matches(is_in_name).len();
    if !is_pure_function(&text[start..]) {
        unset(out, start);
    }
}

/// Keeps the author's `/` and `*` apart, if the values between them wrote nothing.
pub fn css_comment(out: &mut Buffer) {
    if out.text.as_str().ends_with(['/', '*']) {
        out.text.push(" ");
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_if(is_allowed: fn(&str) -> bool, value: View<'_>, out: &mut Buffer, escaping: Escaping) {
    let start = out.text.len();
    unencoded(value, out, escaping);
    if !matches!(value, View::Unsigned(_) | View::Trusted(_)) && !is_allowed(out.since(start)) {
        unset(out, start);
    }
}

fn unset(out: &mut Buffer, start: usize) {
    out.text.truncate(start);
    out.text.push("unset");
}

/// Whether `text` can neither end its declaration, start a comment or a string, nor load anything.
fn is_one_value(text: &str) -> bool {
    if text.starts_with(['/', '*']) || text.ends_with(['/', '*']) || text.contains("/*") {
        return false;
    }
    let mut depth = 0_usize;
    let mut name_start = 0;
    for (at, c) in text.char_indices() {
        match c {
            _ if is_in_name(c) => continue,
            '(' if name_start == at || is_pure_function(&text[name_start..at]) => depth += 1,
            ')' if depth > 0 => depth -= 1,
            ' ' | '#' | '%' | '.' | ',' | '+' | '/' | '*' => {}
            _ => return false,
        }
        name_start = at + 1;
    }
    depth == 0
}

/// Escapes text for a string or a `url(…)`. What a URL's parts are told by stays, so that it can still be checked.
pub(super) fn push_escaped(out: &mut Buffer, text: &str, keeps_spaces: bool) {
    let is_kept = |c: char| match c {
        ' ' => keeps_spaces,
        _ => c.is_ascii_alphanumeric() || !c.is_ascii() || "_.,-/:?#=%+@~".contains(c),
    };
    in_runs(out, text, is_kept, |out, c| {
        out.text.push("\\");
        push_hex(out, c, 2);
        out.text.push(" ");
    });
}
