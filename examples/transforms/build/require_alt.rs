//! Rejects an `img` without `alt`.

use rsxc::tree::{AttributeKind, File, Tag};
use rsxc::visit::{Visit, walk_tag};
use rsxc::{Context, Diagnostic};

pub fn require_alt(file: &mut File, context: &mut Context) {
    Images(context).file(file);
}

struct Images<'c>(&'c mut Context);

impl Visit for Images<'_> {
    fn tag(&mut self, tag: &Tag) {
        // What a spread holds is not known until the page renders.
        let has_spread = tag
            .attributes
            .iter()
            .any(|attribute| attribute.kind == AttributeKind::Spread);
        if tag.is_element("img") && tag.attribute("alt").is_none() && !has_spread {
            let error = Diagnostic::error(tag.opening, "this image has no `alt`");
            self.0.report(
                error.help("describe it in `alt`, or write `alt=\"\"` if it only decorates"),
            );
        }
        walk_tag(self, tag);
    }
}
