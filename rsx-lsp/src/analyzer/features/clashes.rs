//! Finds the faults of a rename that no count of uses shows, by reading the code around the old name.

use std::ops::Range;

use rsx_lexer::Bracket;
use rsx_parser::rust::visit::{self, Visit};
use rsx_parser::rust::{Block, Body, Expr, ExprKind, Field, Item, ItemKind, Pattern, Rust, TokenKind};

use super::builders::inherent_type;
use crate::markup::{for_each_item, with_plain_rust};

/// What stands beside the old name, where that is declared or imported.
#[derive(Default)]
pub(super) struct Neighbours {
    /// Whether the same module, pattern or list of parameters has the new name already.
    pub has_new_name: bool,
    /// The type in whose own `impl` it is declared.
    pub own_type: Option<String>,
}

/// `places` are those of the old name in `code`.
pub(super) fn neighbours(code: &str, places: &[Range<usize>], new: &str) -> Neighbours {
    with_plain_rust(code, |rust| {
        let mut finder = Finder { rust, places, new, found: Neighbours::default() };
        finder.block(&rust.root);
        finder.found
    })
}

/// Whether an `impl` of the type `own_type` itself declares `name` in `code`.
pub(super) fn has_member(code: &str, own_type: &str, name: &str) -> bool {
    let mut is_found = false;
    with_plain_rust(code, |rust| {
        for_each_item(rust, |_, item| {
            if let (Body::Block(block), true) = (&item.body, inherent_type(rust, item) == Some(own_type)) {
                is_found |= declared(rust, block).iter().any(|&(token, _)| rust.text(token) == name);
            }
        });
    });
    is_found
}

/// Whether `word` is a field as in `User { name }`, among a macro's arguments. There rust-analyzer replaces the word,
/// although it stands for both the field and a variable.
pub(super) fn is_short_field_in_macro(code: &str, word: &Range<usize>) -> bool {
    with_plain_rust(code, |rust| {
        let at = rust.tokens.partition_point(|token| token.text.span().range().start < word.start);
        let holds = |(index, token): &(usize, &rsx_parser::rust::Token)| token.last_index(*index) > at;
        let opener = rust.tokens[..at].iter().enumerate().rfind(holds);
        let Some((brace, _)) = opener.filter(|(_, token)| matches!(token.kind, TokenKind::Open(Bracket::Curly, _)))
        else {
            return false;
        };
        rust.macro_calls().any(|(_, arguments)| arguments.indices().contains(&brace))
            && rust.text(brace - 1).starts_with(char::is_uppercase)
            && !matches!(rust.text(brace.saturating_sub(2)), "->" | "enum" | "if" | "in" | "match" | "while")
            && matches!(rust.text(at - 1), "{" | "," | "mut" | "ref")
            && matches!(rust.text(at + 1), "," | "}")
    })
}

/// The names that a block declares or imports, each as its token and its kind.
fn declared(rust: &Rust, block: &Block) -> Vec<(usize, ItemKind)> {
    let mut names = Vec::new();
    for statement in &block.statements {
        let is_leaf = |&at: &usize| rust.tokens[at].is_name() && matches!(rust.text(at + 1), "," | ";" | "}");
        match statement.item() {
            Some(item) if item.kind == ItemKind::Use => {
                names.extend(statement.tokens.indices().filter(is_leaf).map(|at| (at, item.kind)));
            }
            Some(item) => names.extend(item.name.map(|at| (at, item.kind))),
            None => {}
        }
    }
    names
}

/// An import may be of any kind. A value, a type and a macro can share a name.
fn may_clash(first: ItemKind, second: ItemKind) -> bool {
    let namespace = |kind| match kind {
        ItemKind::Const | ItemKind::Function | ItemKind::Static => 0,
        ItemKind::MacroRules => 1,
        _ => 2,
    };
    first == ItemKind::Use || second == ItemKind::Use || namespace(first) == namespace(second)
}

struct Finder<'f> {
    rust: &'f Rust<'f>,
    places: &'f [Range<usize>],
    new: &'f str,
    found: Neighbours,
}

impl Finder<'_> {
    fn is_old(&self, token: usize) -> bool {
        self.places.contains(&self.rust.token_span(token).range())
    }

    fn check_bindings(&mut self, mut names: impl Iterator<Item = usize> + Clone) {
        self.found.has_new_name |=
            names.clone().any(|at| self.is_old(at)) && names.any(|at| self.rust.text(at) == self.new);
    }

    fn check_parameters(&mut self, parameters: &[Field]) {
        self.check_bindings(parameters.iter().flat_map(|field| &field.pattern.bindings).map(|binding| binding.name));
    }
}

impl<'t> Visit<'t> for Finder<'_> {
    fn block(&mut self, block: &'t Block) {
        let names = declared(self.rust, block);
        if let Some(&(_, kind)) = names.iter().find(|&&(at, _)| self.is_old(at)) {
            self.found.has_new_name |=
                names.iter().any(|&(at, other)| self.rust.text(at) == self.new && may_clash(kind, other));
        }
        visit::walk_block(self, block);
    }

    fn item(&mut self, item: &'t Item) {
        // A component's builder names the component where its generic parameters are in scope.
        self.check_bindings(item.generics.parameters.iter().map(|parameter| parameter.name).chain(item.name));
        match (&item.parameters, &item.body) {
            (Some(fields), _) | (None, Body::Fields(fields)) => self.check_parameters(&fields.list),
            (None, Body::Block(block)) if declared(self.rust, block).iter().any(|&(at, _)| self.is_old(at)) => {
                self.found.own_type = inherent_type(self.rust, item).map(str::to_owned).or(self.found.own_type.take());
            }
            _ => {}
        }
        visit::walk_item(self, item);
    }

    fn expr(&mut self, expr: &'t Expr) {
        if let ExprKind::Closure(closure) = &expr.kind {
            self.check_parameters(&closure.parameters);
        }
        visit::walk_expr(self, expr);
    }

    fn pattern(&mut self, pattern: &'t Pattern) {
        self.check_bindings(pattern.bindings.iter().map(|binding| binding.name));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The code, and the place of the word `old` in it.
    fn marked(code: &str) -> (&str, Range<usize>) {
        let start = code.find("old").unwrap();
        (code, start..start + "old".len())
    }

    #[test]
    fn a_name_clashes_only_with_its_neighbours() {
        for (code, clashes) in [
            ("use a::{b, new}; fn old() {}", true),
            ("use a::b as new; use c::old;", true),
            ("struct old; enum new {}", true),
            ("fn f(old: u8, new: u8) {}", true),
            ("fn f() { let (old, new) = g(); }", true),
            ("fn f() { g(|old, new| 1); }", true),
            ("fn new<old>() {}", true),
            ("use new::a; fn old() {}", false),
            ("fn old() {} mod new {}", false),
            ("fn old() {} mod m { fn new() {} }", false),
            ("fn f(new: u8) { let old = 1; }", false),
        ] {
            let (code, place) = marked(code);
            assert_eq!(neighbours(code, &[place], "new").has_new_name, clashes, "{code}");
        }
    }

    #[test]
    fn a_method_has_the_other_blocks_of_its_type_for_neighbours() {
        let (code, place) =
            marked("impl<T> S<T> { fn old() {} } impl S<u8> { fn new() {} } impl Tr for S { fn t() {} }");
        assert_eq!(neighbours(code, &[place], "new").own_type.as_deref(), Some("S"));
        assert!(has_member(code, "S", "new") && !has_member(code, "S", "t") && !has_member(code, "Tr", "t"));
    }

    #[test]
    fn a_short_field_is_told_from_a_block() {
        for (code, is_short) in [
            ("fn f() { vec![U { a, old }] }", true),
            ("fn f() { matches!(u, U { ref old, .. }) }", true),
            ("fn f() { vec![U { a: old }] }", false),
            ("fn f() { vec![if FLAG { old } else { 1 }] }", false),
            ("fn f() { U { old } }", false),
        ] {
            let (code, place) = marked(code);
            assert_eq!(is_short_field_in_macro(code, &place), is_short, "{code}");
        }
    }
}
