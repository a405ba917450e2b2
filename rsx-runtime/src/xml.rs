//! Keeps markup under `rsx:xml` well-formed, whatever the data.

use rsx_html::xml::is_forbidden;

use crate::__private::Mark;
use crate::Buffer;
use crate::scratch::Scratch;

const REPLACEMENT: &str = "\u{FFFD}";

/// Replaces each character that XML forbids, in all that was written since `mark`.
pub fn replace_forbidden(out: &mut Buffer, mark: Mark) {
    out.annotations.since_mut(mark.annotations).iter_mut().for_each(|annotation| annotation.kind.set_xml());
    // U+FFFE and U+FFFF start with 0xEF. With no early exit, the loop is vectorised.
    let is_suspect = |byte: u8| (byte < b' ') & (byte != b'\n') & (byte != b'\t') & (byte != b'\r') | (byte == 0xEF);
    if out.since(mark.text).bytes().fold(false, |found, byte| found | is_suspect(byte)) {
        move_annotations(out, mark);
        replace(out, mark.text, |c| if is_forbidden(c) { Some(REPLACEMENT) } else { None });
    }
}

/// Puts the annotations after `mark` where they will be once the forbidden characters are replaced.
#[cold]
fn move_annotations(out: &mut Buffer, mark: Mark) {
    let (mut counted, mut growth) = (mark.text, 0);
    for annotation in out.annotations.since_mut(mark.annotations) {
        let forbidden = out.text.as_str()[counted..annotation.at].matches(is_forbidden);
        growth += forbidden.map(|old| REPLACEMENT.len() - old.len()).sum::<usize>();
        counted = annotation.at;
        annotation.at += growth;
    }
}

/// Writes a `>` of the author's text that follows a value, so that the two cannot make `]]>`.
pub fn greater_than(out: &mut Buffer) {
    out.text.push(if out.text.as_str().ends_with("]]") { "&gt;" } else { ">" });
}

/// Writes the tabs and line breaks of the attribute's value at `start` as references. A parser makes others spaces.
pub(crate) fn keep_whitespace(out: &mut Buffer, start: usize) {
    if out.since(start).bytes().any(|byte| byte < b' ') {
        replace(out, start, |c| match c {
            '\t' => Some("&#9;"),
            '\n' => Some("&#10;"),
            '\r' => Some("&#13;"),
            _ => None,
        });
    }
}

#[cold]
fn replace(out: &mut Buffer, start: usize, replacement: fn(char) -> Option<&'static str>) {
    let Some(first) = out.since(start).find(|c| replacement(c).is_some()) else {
        return;
    };
    let mut rest = Scratch::new();
    rest.buffer().text.push(out.since(start + first));
    out.text.truncate(start + first);
    for c in rest.as_str().chars() {
        out.text.push(replacement(c).unwrap_or(c.encode_utf8(&mut [0; 4])));
    }
}
