//! The changes to a source that mend a diagnostic.

use crate::Span;

/// A change to a source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// What is replaced. It is empty for an insertion.
    pub span: Span,
    /// What stands there afterwards.
    pub text: String,
}

impl Edit {
    /// `source` with `edits` made, or `None` if they overlap or lie outside it.
    ///
    /// Insertions at one place keep their order. A line feed in an edit becomes the line end that `source` uses.
    pub fn apply_all<'e>(source: &str, edits: impl IntoIterator<Item = &'e Self>) -> Option<String> {
        let mut edits = Vec::from_iter(edits);
        crate::sort::by_span(&mut edits, |edit| edit.span);
        let line_end = other_line_end(source);
        let mut result = String::with_capacity(source.len());
        let mut copied = 0;
        for edit in edits {
            let range = edit.span.range();
            source.get(range.clone())?;
            result += source.get(copied..range.start)?;
            match line_end {
                Some(line_end) => result += &edit.text.replace("\r\n", "\n").replace('\n', line_end),
                None => result += &edit.text,
            }
            copied = range.end;
        }
        Some(result + &source[copied..])
    }
}

/// CRLF or CR, if no line of `source` ends in a line feed alone.
fn other_line_end(source: &str) -> Option<&'static str> {
    match source.matches('\n').count() {
        0 if source.contains('\r') => Some("\r"),
        feeds if feeds > 0 && feeds == source.matches("\r\n").count() => Some("\r\n"),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn apply(source: &str, edits: &[(usize, usize, &str)]) -> Option<String> {
        let edit = |&(start, end, text): &(usize, usize, &str)| Edit { span: Span::new(start, end), text: text.into() };
        Edit::apply_all(source, &Vec::from_iter(edits.iter().map(edit)))
    }

    #[test]
    fn edits_apply_in_any_order_unless_they_overlap() {
        assert_eq!(apply("abc", &[(1, 2, "X"), (1, 1, "("), (3, 3, "1"), (3, 3, "2")]).unwrap(), "a(Xc12");
        assert_eq!(apply("abc", &[(0, 2, ""), (1, 3, "")]), None);
        assert_eq!(apply("é", &[(0, 1, "")]), None);
        assert_eq!(apply("a", &[(0, 2, "")]), None);
    }

    #[test]
    fn a_new_line_ends_as_the_others_do() {
        for end in ["\n", "\r\n", "\r"] {
            assert_eq!(
                apply(&format!("a{end}"), &[(0, 0, &format!("b\nc{end}"))]).unwrap(),
                ["b", "c", "a", ""].join(end)
            );
        }
    }
}
