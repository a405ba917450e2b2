//! The check of a URL's scheme.

use crate::Buffer;

const IMAGE_TYPES: [&str; 5] = ["png", "gif", "jpeg", "webp", "avif"];

/// Replaces the URL written from `start` on if a browser could run it.
///
/// Reading the written text covers a value made of pieces. Escaping touches no character of a scheme.
#[inline]
pub(super) fn check(out: &mut Buffer, start: usize) {
    let url = &out.text.as_str().as_bytes()[start..];
    let is_suspect = matches!(url, [..=b' ' | b'j' | b'J' | b'v' | b'V' | b'd' | b'D', ..]);
    if is_suspect && can_run(url) {
        out.text.truncate(start);
        out.text.push("about:invalid");
    }
}

#[cold]
fn can_run(url: &[u8]) -> bool {
    let read = url
        .iter()
        .skip_while(|byte| **byte <= b' ')
        .filter(|byte| !matches!(byte, b'\t' | b'\n' | b'\r'))
        .map(u8::to_ascii_lowercase);
    let starts_with = |prefix| after(read.clone(), prefix).is_some();
    let is_image = || {
        IMAGE_TYPES.iter().any(|kind| {
            after(read.clone(), "data:image/")
                .and_then(|rest| after(rest, kind))
                .is_some_and(|mut rest| matches!(rest.next(), None | Some(b';' | b',')))
        })
    };
    starts_with("javascript:") || starts_with("vbscript:") || (starts_with("data:") && !is_image())
}

fn after<I: Iterator<Item = u8>>(mut bytes: I, prefix: &str) -> Option<I> {
    prefix.bytes().all(|byte| bytes.next() == Some(byte)).then_some(bytes)
}
