//! Dynamic bodies of `script` and `style`.

use std::fmt::Display;
use std::rc::Rc;
use std::sync::Arc;

use crate::__private::Mark;
use crate::{Buffer, Render, Trusted};
use rsx_html::has_prefix;

/// What `rsx:body` takes.
#[diagnostic::on_unimplemented(
    message = "`rsx:body` takes only `rsx::Trusted(text)` or `rsx::json(&value)`, not `{Self}`",
    label = "this would run as code",
    note = "write code with values in it as `rsx:body=f\"go({{value}})\"`, pass data with `rsx::json(&value)`, or wrap code that you wrote in `rsx::Trusted(…)`"
)]
pub trait ScriptBody: Render {}

impl<T: Display> ScriptBody for Trusted<T> {}
#[diagnostic::do_not_recommend]
impl<T: ScriptBody> ScriptBody for Option<T> {}
#[diagnostic::do_not_recommend]
impl<T: ScriptBody + ?Sized> ScriptBody for &T {}
#[diagnostic::do_not_recommend]
impl<T: ScriptBody + ?Sized> ScriptBody for Box<T> {}
#[diagnostic::do_not_recommend]
impl<T: ScriptBody + ?Sized> ScriptBody for Rc<T> {}
#[diagnostic::do_not_recommend]
impl<T: ScriptBody + ?Sized> ScriptBody for Arc<T> {}

/// Writes the body of `element`, which is `script` or `style`.
#[inline]
pub fn script_body<T: ScriptBody + ?Sized>(out: &mut Buffer, element: &str, body: &T) {
    let start = out.text.len();
    body.__rsx_program(out);
    confine(out, start, element);
}

/// Ends the body of `element` that an `f"…"` has written since `mark`.
pub fn confine_body(out: &mut Buffer, mark: Mark, element: &str) {
    confine(out, mark.text, element);
}

/// Rewrites the body that starts at `start` so that it ends at the element's real end tag.
pub(crate) fn confine(out: &mut Buffer, start: usize, element: &str) {
    if hazards(out.since(start), element).next().is_none() {
        return;
    }
    let body = out.since(start).to_owned();
    out.text.truncate(start);
    let mut copied = 0;
    for (at, replacement) in hazards(&body, element) {
        out.text.push(&body[copied..at]);
        out.text.push(replacement);
        copied = at + 1;
    }
    out.text.push(&body[copied..]);
}

/// Each byte of `body` that must change, with what replaces it.
///
/// An end tag would close the element early. `<script` inside `<!--` would make a browser skip the
/// real end tag; its `s` becomes an escape that means the same in a string, a pattern, a name and JSON.
fn hazards(body: &str, element: &str) -> impl Iterator<Item = (usize, &'static str)> {
    let is_script = element.eq_ignore_ascii_case("script");
    let mut in_comment = false;
    body.bytes().enumerate().filter_map(move |(at, byte)| {
        if byte == b'>' && body[..at].ends_with("--") {
            in_comment = false;
        }
        if byte != b'<' {
            return None;
        }
        let rest = &body[at + 1..];
        in_comment |= is_script && rest.starts_with("!--");
        if rest.strip_prefix('/').is_some_and(|name| has_prefix(name, element)) {
            Some((at + 1, "\\/"))
        } else if in_comment && has_prefix(rest, "script") {
            Some((at + 1, if rest.starts_with('s') { "\\u0073" } else { "\\u0053" }))
        } else {
            None
        }
    })
}
