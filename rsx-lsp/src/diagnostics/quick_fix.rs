//! A diagnostic's edits, with a title for the editor's menu.

use rsx_parser::{Diagnostic, Edit};

use crate::model::{QuickFix, TextEdit};

/// A title quotes no more characters than this.
const LONGEST_QUOTE: usize = 60;

pub(super) fn of(diagnostic: &Diagnostic, source: &str) -> Option<QuickFix> {
    let title = match &diagnostic.edits[..] {
        [] => return None,
        [edit] => describe(edit, source),
        _ => None,
    };
    let convert = |edit: &Edit| TextEdit { range: edit.span.range(), new_text: edit.text.clone() };
    let mut edits: Vec<_> = diagnostic.edits.iter().map(convert).collect();
    // The protocol wants an insertion before a replacement that starts at the same place.
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    Some(QuickFix { title: title.unwrap_or_else(|| format!("Fix: {}", diagnostic.message)), is_certain: true, edits })
}

/// Returns `None` if the edit's texts would not read well in a menu.
fn describe(edit: &Edit, source: &str) -> Option<String> {
    let old = source.get(edit.span.range())?;
    let new = edit.text.as_str();
    let can_quote = |text: &str| {
        let is_blank = !text.is_empty() && !text.contains(|c: char| c.is_alphanumeric() || c.is_ascii_punctuation());
        !is_blank && text.chars().count() <= LONGEST_QUOTE && !text.contains(char::is_control)
    };
    if !can_quote(old) || !can_quote(new) {
        return None;
    }
    Some(match (old, new) {
        ("", _) => format!("Insert `{new}`"),
        (_, "") => format!("Remove `{old}`"),
        _ => format!("Replace `{old}` with `{new}`"),
    })
}
