//! The children of a tag that takes more than one line: blocks on lines of their own, and prose
//! filled.

use super::Printer;
use crate::model::{Child, Children, Gap, Item};

impl Printer<'_> {
    pub(super) fn template(&mut self, markup: &Children<'_>) {
        if markup.gap(0) == Gap::Space {
            self.write(" ");
        }
        if !markup.list.is_empty() {
            self.children(markup, 0, 0);
            self.gap(markup.last_gap, 0);
        }
    }

    /// Prints the children, and the gaps between them.
    pub(super) fn children(&mut self, children: &Children<'_>, indent: usize, trail: usize) {
        let is_prose = children.list.iter().any(|child| matches!(child.item, Item::Word(_)));
        let mut previous: Option<(&Child<'_>, usize)> = None;
        let stays_flat = self.long_runs(children, indent);
        for (index, child) in children.list.iter().enumerate() {
            let trail = self.attached_width(children, index + 1, trail);
            if let Some((before, its_line)) = previous {
                let shares_line = child.gap == Gap::SpaceOrBreak
                    && its_line == self.line_start
                    && !stand_apart(before, child, is_prose)
                    && child.item.flat().is_some_and(|flat| self.fits(flat, " ".len() + trail));
                self.gap(if shares_line { Gap::Space } else { child.gap }, indent);
            }
            previous = Some((child, self.line_start));
            match child.item.flat() {
                Some(flat) if stays_flat[index] => self.write(flat),
                _ => self.item(&child.item, indent, trail),
            }
        }
    }

    /// For each child, whether it is in a run of tags that touch, and that stay on one line even if it gets too long.
    /// Broken, they would give `</li><li>` in the middle of a line, which is worth it only at twice the width.
    fn long_runs(&self, children: &Children<'_>, indent: usize) -> Vec<bool> {
        let mut stays_flat = Vec::with_capacity(children.list.len());
        for run in children.list.chunk_by(|_, next| !next.gap.can_break()) {
            let tags_touch = run.array_windows().any(|pair: &[_; 2]| pair.iter().all(|it| tag_name(it).is_some()));
            let width = || run.iter().map(|child| Some(self.width(child.item.flat()?))).sum::<Option<usize>>();
            let is_flat = tags_touch && width().is_some_and(|width| indent + width <= 2 * self.queue.options.max_width);
            stays_flat.extend(run.iter().map(|_| is_flat));
        }
        stays_flat
    }

    /// Prints a gap, as a line break if it can be one.
    pub(super) fn gap(&mut self, gap: Gap, indent: usize) {
        match gap {
            Gap::Nothing => {}
            Gap::Space => self.write(" "),
            Gap::NothingOrBreak | Gap::SpaceOrBreak | Gap::Break => self.new_line(indent),
            Gap::BlankLine => {
                self.write("\n");
                self.new_line(indent);
            }
        }
    }

    /// The width of the children from `start` up to the first place where a line can end.
    fn attached_width(&self, children: &Children<'_>, start: usize, trail: usize) -> usize {
        let mut width = 0;
        for index in start.. {
            let gap = children.gap(index);
            if gap.can_break() || self.keeps_lines || width > self.queue.options.max_width {
                break;
            }
            width += usize::from(gap == Gap::Space);
            match children.list.get(index).map(|child| (child, child.item.flat())) {
                None => return width + trail,
                // A comment at the end of a line is no reason to break what it follows.
                Some((child, _)) if child.is_silent => break,
                Some((Child { item: Item::Tag(tag), .. }, _)) if !tag.children.list.is_empty() => {
                    return width + tag.flat_opening.as_ref().map_or(tag.name.len(), |opening| self.width(opening));
                }
                Some((_, Some(flat))) => width += self.width(flat),
                Some((_, None)) => break,
            }
        }
        width
    }
}

fn stand_apart(before: &Child<'_>, after: &Child<'_>, is_prose: bool) -> bool {
    let is_block = |child: &Child<'_>| child.is_silent || tag_name(child).is_some_and(rsx_html::is_block);
    let are_tags = tag_name(before).is_some() && tag_name(after).is_some();
    is_block(before) || is_block(after) || tag_name(before) == Some("br") || (are_tags && !is_prose)
}

fn tag_name<'s>(child: &Child<'s>) -> Option<&'s str> {
    if let Item::Tag(tag) = &child.item { Some(tag.name) } else { None }
}
