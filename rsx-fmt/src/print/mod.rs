//! Prints a document: each thing on one line if it fits there, and else over several.

mod children;
mod code;
mod tag;

use crate::model::{Children, Document, Gap, Item};
use crate::rust::Queue;

pub(crate) fn document(document: &Document<'_>, queue: &Queue<'_>) -> String {
    let mut printer = Printer { queue, out: String::new(), column: 0, line_start: 0, keeps_lines: false };
    match document {
        Document::Rust(code) => printer.items(code),
        Document::Template { header, markup } => {
            if let Some(header) = header {
                printer.write("---\n");
                printer.items(header);
                printer.write(if printer.column == 0 { "---\n" } else { "\n---\n" });
            } else if needs_first_break(markup) {
                printer.write("\n");
            }
            printer.template(markup);
        }
    }
    printer.out
}

/// Whether a template's first line break is what drops a later space.
fn needs_first_break(markup: &Children<'_>) -> bool {
    let silent = markup.list.iter().take_while(|child| child.is_silent).count();
    let later = || (1..=silent).map(|index| markup.gap(index));
    markup.gap(0) == Gap::Break && later().any(|gap| gap.flat() == Some(" ")) && later().all(|gap| gap.flat().is_some())
}

struct Printer<'q> {
    queue: &'q Queue<'q>,
    out: String,
    column: usize,
    line_start: usize,
    /// In `pre` and its like, a line that is too long is not broken: that would hide the shape of
    /// the text.
    keeps_lines: bool,
}

impl Printer<'_> {
    /// `trail` is the width of what must follow the item on its last line.
    fn item(&mut self, item: &Item<'_>, indent: usize, trail: usize) {
        match (item.flat(), item) {
            (Some(flat), _) if self.fits(flat, trail) => self.write(flat),
            (_, Item::Word(text) | Item::Verbatim(text)) => self.write(text),
            (_, Item::Tag(tag)) => self.tag(tag, indent, trail),
            (_, Item::Hole(code)) => self.hole(code, trail),
        }
    }

    fn fits(&self, text: &str, trail: usize) -> bool {
        self.keeps_lines || self.column + self.width(text) + trail <= self.queue.options.max_width
    }

    fn width(&self, text: &str) -> usize {
        self.queue.options.width(text)
    }

    fn level(&self) -> usize {
        self.queue.options.level()
    }

    fn line_indent(&self) -> usize {
        self.queue.options.indent_of(&self.out[self.line_start..])
    }

    fn write(&mut self, text: &str) {
        let last_line = text.rsplit('\n').next().unwrap_or(text);
        self.out += text;
        if last_line.len() < text.len() {
            (self.column, self.line_start) = (0, self.out.len() - last_line.len());
        }
        self.column += self.width(last_line);
    }

    fn new_line(&mut self, indent: usize) {
        self.write("\n");
        self.write(&self.queue.options.indentation(indent));
    }
}
