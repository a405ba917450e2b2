//! The last line of an output, which proves that nobody has edited it: `// rsxc checksum: 0123456789abcdef`.
//!
//! It comes last so that the source map holds, and so that a merge conflict in it leaves the marker at the top.

use std::fmt::Write;

use super::marker;

const PREFIX: &str = "// rsxc checksum: ";

/// Ends `code` with its checksum.
pub fn with_checksum(mut code: String) -> String {
    let checksum = checksum(code.trim_end().as_bytes());
    if !code.ends_with('\n') {
        code.push('\n');
    }
    // Writing to a `String` cannot fail.
    let _ = writeln!(code, "{PREFIX}{checksum:016x}");
    code
}

/// The text of an output without what git and editors add as they save it: CRLF and a byte-order mark.
pub(super) fn as_written(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).trim_start_matches('\u{feff}').replace("\r\n", "\n")
}

/// Whether an output differs from what rsxc wrote. One of format 1 has no checksum, and passes for unedited.
pub(super) fn is_edited(code: &str) -> bool {
    if marker::is_first_format(code) {
        return false;
    }
    let Some((body, stated)) = code.trim_end().rsplit_once(PREFIX) else {
        return true;
    };
    u64::from_str_radix(stated, 16) != Ok(checksum(body.trim_end().as_bytes()))
}

/// Whether someone's work is lost if `new` replaces the output `old`. What a merge has made of two outputs is no work.
pub(super) fn loses_edit(old: &str, new: &str) -> bool {
    let is_checksum = |line: &&str| line.starts_with(PREFIX);
    // The checksums of two branches always conflict. Once that is resolved, the code may be right and its checksum not.
    let has_conflict = || old.lines().filter(is_checksum).count() > 1;
    let has_same_code =
        || old.lines().filter(|line| !is_checksum(line)).eq(new.lines().filter(|line| !is_checksum(line)));
    is_edited(old) && !has_conflict() && !has_same_code()
}

/// This is part of the format, so it cannot be the standard library's hash, which any release of Rust may change.
/// Each step is reversible, so a change within one word always shows. Four lanes keep the processor busy.
fn checksum(bytes: &[u8]) -> u64 {
    let mix = |state: u64, word: u64| (state ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29);
    let (blocks, rest) = bytes.as_chunks::<32>();
    let mut lanes = [1, 2, 3, 4];
    for block in blocks {
        for (lane, word) in lanes.iter_mut().zip(block.as_chunks().0) {
            *lane = mix(*lane, u64::from_le_bytes(*word));
        }
    }
    lanes.into_iter().chain(rest.iter().map(|&byte| byte.into())).fold(bytes.len() as u64, mix)
}

#[cfg(test)]
mod tests {
    use rsx_codegen::Options;

    use super::*;

    #[test]
    fn any_change_to_one_character_is_an_edit() {
        let source = "// é\nfn page(name: &str) -> Html { <p class=\"a b\">Hello, {name}</p> }";
        let code = with_checksum(rsx_codegen::compile(source, &Options::new("a.rsx")).code);
        assert!(!is_edited(&code));
        let after_format = code.find("#![").unwrap();
        for (at, character) in code.char_indices().filter(|&(at, c)| at >= after_format && !c.is_whitespace()) {
            let (before, after) = (&code[..at], &code[at + character.len_utf8()..]);
            for new in ["~".to_owned(), format!("{character}~")] {
                assert!(is_edited(&format!("{before}{new}{after}")), "{new} at {at}");
            }
        }
    }
}
