//! Where a browser ends a comment, or the text of an element that holds no tags.

use crate::has_prefix;

/// The length of the comment that `text` starts with. As in a browser, `<!-->` is a whole comment and `--!>` ends one.
pub fn comment_length(text: &str) -> Option<usize> {
    let ends_comment = |&at: &usize| text[2..at].ends_with("--") || text[4..at].ends_with("--!");
    text.match_indices('>').map(|(at, _)| at).find(ends_comment).map(|at| at + 1)
}

/// The length of the text before the end tag of the element `name`.
///
/// As in a browser, a `<script>` that follows `<!--` in a script takes the next `</script>` for itself.
pub fn raw_text_length(text: &str, name: &str) -> usize {
    let names_element = |after: &str| {
        let ends_name = |byte: &u8| byte.is_ascii_whitespace() || b"/>".contains(byte);
        has_prefix(after, name) && after.as_bytes().get(name.len()).is_some_and(ends_name)
    };
    let is_script = name.eq_ignore_ascii_case("script");
    let (mut in_comment, mut in_inner_script) = (false, false);
    for (at, sign) in text.match_indices(['<', '>']) {
        let after = &text[at + 1..];
        if sign == ">" {
            if text[..at].ends_with("--") {
                (in_comment, in_inner_script) = (false, false);
            }
        } else if after.strip_prefix('/').is_some_and(names_element) {
            if !std::mem::take(&mut in_inner_script) {
                return at;
            }
        } else {
            in_inner_script |= in_comment && names_element(after);
            in_comment |= is_script && after.starts_with("!--");
        }
    }
    text.len()
}
