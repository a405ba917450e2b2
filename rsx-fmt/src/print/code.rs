//! Rust as `rustfmt` lays it out, with the tags put back in.

use super::Printer;
use crate::model::{Code, Item};
use crate::rust::{Piece, Shape, Site, Unit, sites, text};

impl Printer<'_> {
    /// Prints a file or a template's header.
    pub(super) fn items(&mut self, code: &Code<'_>) {
        if code.skeleton.is_empty() {
            return;
        }
        let Some(mut rust) = self.lay_out(code, Unit::Items, &code.skeleton) else {
            return;
        };
        if code.has_added_body
            && let Some(last) = text::last_token(&rust)
        {
            let end = last.span.range().end;
            let signature = rust[..end].trim_end_matches('}').trim_end().trim_end_matches('{').trim_end();
            rust.replace_range(signature.len()..end, "");
        }
        self.rust(&rust, code, 0);
    }

    /// Prints a hole that does not fit on its line: with the braces against its Rust if that reads
    /// well, and else on lines of their own.
    pub(super) fn hole(&mut self, code: &Code<'_>, trail: usize) {
        let (options, indent) = (self.queue.options, self.line_indent());
        if code.skeleton == self.queue.placeholders.of(0) {
            return self.block(&code.skeleton, code, indent);
        }
        if text::is_plain(&code.skeleton) {
            return self.braced(&code.skeleton, code, trail);
        }
        // One level more leaves room for either form. Far to the right, rustfmt would give up.
        let levels = (indent / self.level() + 1).min(options.max_width * 3 / 5 / self.level()).max(1);
        let margin = levels * self.level();
        let Some(rust) = self.lay_out(code, Unit::Statements(levels), &code.indented(margin, self.queue)) else {
            return;
        };
        let rust = text::keep_semicolon(&code.skeleton, rust.trim_start());

        if let Some((condition, tag)) = self.guarded_tag(&rust) {
            self.write(&format!("{{{condition}"));
            self.new_line(indent + self.level());
            self.item(&code.tags[tag], indent + self.level(), 0);
            self.new_line(indent);
            return self.write("}");
        }
        let first_line = self.line_width(rust.lines().next().unwrap_or_default(), code);
        let braces = if rust.contains('\n') { "{" } else { "{}" };
        let fits_only_below = !self.fits(braces, first_line)
            && self.column > indent + self.level()
            && indent + self.level() + first_line <= options.max_width;
        if text::can_hug(&rust) && !fits_only_below {
            self.braced(&text::shift(&rust, margin, indent, options), code, trail);
        } else {
            self.block(&text::shift(&rust, margin, indent + self.level(), options), code, indent);
        }
    }

    /// Splits `condition && <tag>` after the `&&`, if that much fits on this line.
    fn guarded_tag<'t>(&self, rust: &'t str) -> Option<(&'t str, usize)> {
        let [Piece::Rust(condition), Piece::Tag(tag), Piece::Rust("")] = self.queue.placeholders.split(rust)[..] else {
            return None;
        };
        let condition = condition.trim_end();
        let is_one_line = !rust.contains('\n') && self.fits(condition, "{".len());
        if condition.ends_with("&&") && is_one_line { Some((condition, tag)) } else { None }
    }

    fn block(&mut self, skeleton: &str, code: &Code<'_>, indent: usize) {
        self.write("{");
        self.new_line(indent + self.level());
        self.rust(skeleton, code, 0);
        self.new_line(indent);
        self.write("}");
    }

    fn braced(&mut self, skeleton: &str, code: &Code<'_>, trail: usize) {
        self.write("{");
        self.rust(skeleton, code, "}".len() + trail);
        self.write("}");
    }

    fn rust(&mut self, skeleton: &str, code: &Code<'_>, trail: usize) {
        let pieces = self.queue.placeholders.split(skeleton);
        for (index, piece) in pieces.iter().enumerate() {
            match (piece, pieces.get(index + 1)) {
                (Piece::Rust(rust), _) => self.write(rust),
                (Piece::Tag(tag), next) => {
                    let after = if let Some(Piece::Rust(after)) = next { after } else { "" };
                    let ends_code = index + 2 == pieces.len() && !after.contains('\n');
                    let rest_of_line = after.lines().next().unwrap_or_default();
                    let trail = self.width(without_comment(rest_of_line)) + if ends_code { trail } else { 0 };
                    self.item(&code.tags[*tag], self.line_indent(), trail);
                }
            }
        }
    }

    /// Lays out a skeleton with the least room for its tags, so that they do not count against
    /// `rustfmt`'s narrow limits for chains and arguments. If a line then overflows, `rustfmt` is
    /// told how much room its tags need.
    fn lay_out(&self, code: &Code<'_>, unit: Unit, skeleton: &str) -> Option<String> {
        let placeholders = &self.queue.placeholders;
        let ask = |skeleton: &str, shapes: &[Shape]| {
            let formatted = self.queue.ask(unit, placeholders.shape(skeleton, shapes), &code.origins)?;
            Some(placeholders.unshape(&formatted, shapes))
        };
        let first_shapes = code.first_shapes(self.queue);
        let first = ask(skeleton, &first_shapes)?;

        let mut shapes = first_shapes.clone();
        let sites = sites(&first, code.tags.len(), placeholders);
        for line in
            first.lines().filter(|line| self.line_width(without_comment(line), code) > self.queue.options.max_width)
        {
            for piece in placeholders.split(line) {
                if let Piece::Tag(tag) = piece {
                    shapes[tag] = self.roomy_shape(&code.tags[tag], sites[tag], line).unwrap_or(shapes[tag]);
                }
            }
        }
        if shapes == first_shapes { Some(first) } else { ask(&first, &shapes) }
    }

    fn roomy_shape(&self, tag: &Item<'_>, site: Site, line: &str) -> Option<Shape> {
        let options = self.queue.options;
        match site {
            Site::Block { .. } | Site::Closure => Some(Shape::Tall),
            Site::AfterOperator => None,
            Site::Elsewhere => {
                let width = self.width(tag.flat()?);
                let fits = options.indent_of(line) + self.level() + width < options.max_width;
                if fits { Some(Shape::Wide(width)) } else { None }
            }
        }
    }

    /// The width of a line of a skeleton, with those of its tags that can stand on one line.
    fn line_width(&self, line: &str, code: &Code<'_>) -> usize {
        let filled = self.queue.placeholders.fill(line, |tag| code.tags[tag].flat().or(Some("")));
        self.width(&filled.unwrap_or_default())
    }
}

/// A comment at the end of a line is no reason to break the tag before it.
fn without_comment(line: &str) -> &str {
    line.split(" //").next().unwrap_or(line)
}
