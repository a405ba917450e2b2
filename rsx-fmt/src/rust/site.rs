//! Where each tag stands in a skeleton, which decides how much room it gets.

use rsx_parser::rust::visit::{Visit, walk_block, walk_expr};
use rsx_parser::rust::{Block, Expr, ExprKind, Rust, TokenRange};
use rsx_parser::tree::Snippet;

use super::Placeholders;

/// Where a tag stands in Rust.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Site {
    /// It is all that a block holds.
    Block {
        on_own_line: bool,
    },
    /// It is the body of a closure.
    Closure,
    /// It follows `=` or `&&`, where it reads better on the same line.
    AfterOperator,
    Elsewhere,
}

/// The site of each of the `count` tags in `skeleton`, by its number.
pub(crate) fn sites(skeleton: &str, count: usize, placeholders: &Placeholders) -> Vec<Site> {
    let mut sites = vec![Site::Elsewhere; count];
    if count > 0 {
        let snippet = Snippet::new(skeleton);
        let rust = Rust::read_plain(&snippet);
        walk_block(&mut Finder { rust: &rust, placeholders, sites: &mut sites }, &rust.root);
    }
    sites
}

struct Finder<'f> {
    rust: &'f Rust<'f>,
    placeholders: &'f Placeholders,
    sites: &'f mut [Site],
}

impl Finder<'_> {
    /// Notes `site`, if `range` is a placeholder and nothing else.
    fn note(&mut self, range: TokenRange, site: Site) {
        if let [only] = &self.rust[range]
            && let Some(entry) = self.placeholders.tag_of(only.as_str()).and_then(|tag| self.sites.get_mut(tag))
        {
            *entry = site;
        }
    }
}

impl<'t> Visit<'t> for Finder<'_> {
    fn block(&mut self, block: &'t Block) {
        if self.rust.text(block.opener()) == "{" {
            let on_own_line = self.rust.tokens[block.inside.start].lead.as_str().contains('\n');
            self.note(block.inside, Site::Block { on_own_line });
        }
        walk_block(self, block);
    }

    fn expr(&mut self, expr: &'t Expr) {
        let start = expr.tokens.start;
        match &expr.kind {
            ExprKind::Closure(closure) => self.note(closure.body.tokens, Site::Closure),
            ExprKind::Path if start > 0 && matches!(self.rust.text(start - 1), "=" | "&&") => {
                self.note(expr.tokens, Site::AfterOperator);
            }
            _ => {}
        }
        walk_expr(self, expr);
    }
}
