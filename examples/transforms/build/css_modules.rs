//! Scopes the classes of `card.css` to `card.rsx`, and gives the scoped stylesheet to that file as `STYLES`.

use std::collections::BTreeSet;

use rsxc::tree::{Attribute, File, Value};
use rsxc::visit::{VisitMut, walk_attribute_mut};
use rsxc::{Context, Diagnostic, Span};

use crate::scope::scoped;

pub fn css_modules(file: &mut File, context: &mut Context) {
    let path = context.path().with_extension("css");
    context.depends_on(&path);
    let css = match std::fs::read_to_string(&path) {
        Ok(css) => css,
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => return,
        Err(error) => {
            return context.report(Diagnostic::error(
                Span::NONE,
                format!("cannot read {}: {error}", path.display()),
            ));
        }
    };
    let hash = path.to_string_lossy().bytes().fold(0_u32, |hash, byte| {
        hash.wrapping_mul(31).wrapping_add(byte.into())
    });
    let mut scope = Scope {
        suffix: format!("-{hash:08x}"),
        classes: BTreeSet::new(),
    };
    let styles = scope.stylesheet(&css);
    scope.file(file);
    file.add_item(format!("pub const STYLES: &str = {styles:?};"));
}

struct Scope {
    suffix: String,
    classes: BTreeSet<String>,
}

impl Scope {
    /// Notes each class in the selectors of `css`, and adds the suffix to it.
    fn stylesheet(&mut self, mut css: &str) -> String {
        let (mut scoped, mut in_at_rule) = (String::new(), false);
        while let Some(first) = css.chars().next() {
            let through = |end: &str| {
                css[1..]
                    .find(end)
                    .map_or(css.len(), |at| 1 + at + end.len())
            };
            let is_selector = || css.matches(['{', ';', '}']).next() == Some("{") && !in_at_rule;
            let is_class = first == '.'
                && !css[1..].starts_with(|c: char| c.is_ascii_digit())
                && is_selector();
            let length = match first {
                '"' | '\'' => through(&css[..1]),
                '/' if css.starts_with("/*") => through("*/"),
                _ if is_class => css[1..]
                    .find(|c| !is_in_name(c))
                    .map_or(css.len(), |at| 1 + at),
                _ => first.len_utf8(),
            };
            scoped += &css[..length];
            if is_class {
                scoped += &self.suffix;
                self.classes.insert(css[1..length].to_owned());
            }
            in_at_rule = first == '@' || (in_at_rule && !matches!(first, '{' | ';'));
            css = &css[length..];
        }
        scoped
    }
}

impl VisitMut for Scope {
    fn attribute(&mut self, attribute: &mut Attribute) {
        if attribute.is("class") || attribute.is("attr:class") {
            let classes: Vec<&str> = self.classes.iter().map(String::as_str).collect();
            match &mut attribute.value {
                Value::Text(list) => list.text = scoped(&list.text, &classes, &self.suffix),
                // A class that Rust chooses is known only when the page renders, so the same rule is applied then.
                Value::Code(code) => {
                    code.wrap(
                        "crate::scope::scoped(&(",
                        &format!("), &{classes:?}, {:?})", self.suffix),
                    );
                }
                _ => {}
            }
        }
        walk_attribute_mut(self, attribute);
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '-' | '_')
}
