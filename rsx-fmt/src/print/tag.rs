//! A tag that takes more than one line.

use super::Printer;
use crate::model::Tag;

impl Printer<'_> {
    pub(super) fn tag(&mut self, tag: &Tag<'_>, indent: usize, trail: usize) {
        let trail = self.width(&tag.end_tag) + trail;
        let after_opening = if tag.children.list.is_empty() { trail } else { 0 };
        match &tag.flat_opening {
            Some(opening) if self.fits(opening, after_opening) || !self.gains_by_breaking(tag, indent) => {
                self.write(opening)
            }
            _ => self.attribute_lines(tag, indent),
        }
        let keeps_lines = self.keeps_lines;
        self.keeps_lines |= tag.children.preserved;
        self.gap(tag.children.gap(0), if tag.children.list.is_empty() { indent } else { indent + self.level() });
        if !tag.children.list.is_empty() {
            self.children(&tag.children, indent + self.level(), trail);
            self.gap(tag.children.last_gap, indent);
        }
        self.keeps_lines = keeps_lines;
        self.write(&tag.end_tag);
    }

    /// A lone quoted value that no line can hold may as well stay by the tag's name.
    fn gains_by_breaking(&self, tag: &Tag<'_>, indent: usize) -> bool {
        match &tag.attributes[..] {
            [] => false,
            [only] => {
                only.code.is_some() || indent + self.level() + self.width(&only.text) <= self.queue.options.max_width
            }
            _ => true,
        }
    }

    fn attribute_lines(&mut self, tag: &Tag<'_>, indent: usize) {
        self.write("<");
        self.write(tag.name);
        for attribute in &tag.attributes {
            if attribute.stays_on_line {
                self.write(" ");
            } else {
                self.new_line(indent + self.level());
            }
            self.write(&attribute.text);
            if let Some(code) = &attribute.code {
                match &code.flat {
                    Some(flat) if self.fits(flat, 0) => self.write(flat),
                    _ => self.hole(code, 0),
                }
            }
        }
        self.new_line(indent);
        self.write(tag.closer);
    }
}
