//! The whitespace pass: each run becomes one space, or nothing where it only lays out the source.

use std::borrow::Cow;

use rsx_html::has_prefix;

use super::Child;

/// Collapses the whitespace among one tag's children. With `trims`, every run that holds a line break is dropped.
pub(super) fn collapse(children: &mut Vec<Child<'_>>, trims: bool) {
    let mut pass = Pass { texts: vec![Cow::Borrowed(""); children.len()], run: None, drops_break: true, trims };
    for (index, child) in children.iter().enumerate() {
        match child {
            Child::Text(source, _) => pass.text(index, &source.text),
            _ if child.is_silent() => {}
            _ => {
                pass.end_run();
                pass.drops_break |= matches!(child, Child::Declaration(text) if has_prefix(&text.text, "<!doctype"));
            }
        }
    }
    pass.drops_break = true;
    pass.end_run();

    let mut texts = pass.texts.into_iter();
    children.retain_mut(|child| match (child, texts.next()) {
        (Child::Text(_, text), Some(collapsed)) => {
            *text = collapsed;
            !text.is_empty()
        }
        _ => true,
    });
}

struct Pass<'a> {
    /// The new text of each child.
    texts: Vec<Cow<'a, str>>,
    /// Whitespace whose end has not been seen. It may reach across children that write nothing.
    run: Option<Run>,
    /// The run is first or last, or follows a doctype.
    drops_break: bool,
    trims: bool,
}

#[derive(Clone, Copy)]
struct Run {
    child: usize,
    has_break: bool,
}

impl<'a> Pass<'a> {
    fn text(&mut self, child: usize, mut text: &'a str) {
        while !text.is_empty() {
            let (spaces, rest) = text.split_at(text.len() - text.trim_ascii_start().len());
            if !spaces.is_empty() {
                let run = self.run.get_or_insert(Run { child, has_break: false });
                run.has_break |= spaces.bytes().any(|byte| matches!(byte, b'\n' | b'\r'));
            }
            let words;
            (words, text) = rest.split_at(words_length(rest.as_bytes()));
            if !words.is_empty() {
                self.end_run();
                self.texts[child] += words;
            }
        }
    }

    fn end_run(&mut self) {
        let drops_break = std::mem::take(&mut self.drops_break) || self.trims;
        if let Some(run) = self.run.take()
            && !(run.has_break && drops_break)
        {
            self.texts[run.child] += " ";
        }
    }
}

/// The length of the words that `text` starts with, as far as only single spaces stand between them.
fn words_length(text: &[u8]) -> usize {
    let is_word = |at: usize| text.get(at).is_some_and(|byte| !byte.is_ascii_whitespace());
    let mut length = 0;
    while is_word(length) || (text.get(length) == Some(&b' ') && is_word(length + 1)) {
        length += 1;
    }
    length
}
