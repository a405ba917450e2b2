//! Code that runs before a component is called: its props, its slots and its early holes.

use rsx_analysis::{Code, Markup};
use rsx_parser::rust::TokenKind;

use crate::names::Names;
use crate::tokens::{Ident, Tokens, quote};

/// Statements and variables, in the order in which they run.
#[derive(Default)]
pub(super) struct Sequence(Vec<Entry>);

enum Entry {
    Statement(Tokens),
    Binding { pattern: Tokens, value: Tokens },
}

impl Sequence {
    pub(super) fn statement(&mut self, statement: Tokens) {
        self.0.push(Entry::Statement(statement));
    }

    pub(super) fn start_with(&mut self, statement: Tokens) {
        self.0.insert(0, Entry::Statement(statement));
    }

    /// Adds a variable whose value may borrow temporaries. They last until the end, as an argument's last for a call.
    pub(super) fn binding(&mut self, pattern: Tokens, value: Tokens) {
        self.0.push(Entry::Binding { pattern, value });
    }

    /// Adds a variable for a builder, or for what it builds, that holds the props of `markup`.
    pub(super) fn props_variable(&mut self, pattern: Tokens, value: Tokens, markup: &Markup<'_>) {
        let lends_text = markup.attributes.iter().any(|attribute| attribute.format.is_some());
        if !lends_text && markup.values().all(is_simple) {
            self.statement(quote!(let #pattern = #value;));
        } else {
            self.binding(pattern, value);
        }
    }

    /// Statements that run the sequence, and then `last`.
    pub(super) fn finish(self, names: &Names, last: Tokens) -> Tokens {
        self.nest(names, None, last)
    }

    /// The same, where `last` declares the variable `result`, which is then in scope after them.
    pub(super) fn finish_with_value(self, names: &Names, result: &Ident, last: Tokens) -> Tokens {
        self.nest(names, Some(result), last)
    }

    fn nest(self, names: &Names, result: Option<&Ident>, last: Tokens) -> Tokens {
        let private = &names.private;
        let declared = result.map_or_else(|| quote!(()), |result| quote!(#result));
        let mut code = Tokens::new();
        // Each binding holds all that follows it. Its brackets are closed at the end, so that nothing is copied again.
        let mut open_matches = 0;
        for entry in self.0 {
            match entry {
                Entry::Statement(statement) => code.append(statement),
                Entry::Binding { pattern, value } => {
                    // A `match` keeps the temporaries; clippy would ask for `let` if its pattern were only a name.
                    code.append(quote!(let #declared = match #private::open(#value)));
                    code.push_rust("{");
                    code.append(quote!(::core::result::Result::Ok(#pattern) =>));
                    code.push_rust("{");
                    open_matches += 1;
                }
            }
        }
        code.append(last);
        for _ in 0..open_matches {
            code.append(result.map(|result| quote!(#private::same(#result))));
            code.push_rust("}};");
        }
        code
    }
}

/// Whether a value is one token, a group that borrows nothing, or as short as `&user.name`. A `let` compiles faster than a `match`.
fn is_simple(value: &Code<'_>) -> bool {
    let rust = &value.rust;
    let tokens = &rust[rust.root.inside];
    let is_plain = tokens.iter().all(|token| {
        !matches!(token.kind, TokenKind::Open(..) | TokenKind::Tag(_)) && !matches!(token.as_str(), "|" | "||")
    });
    let borrows = || tokens.iter().any(|token| token.is("&") || token.is("&&") || token.is("."));
    (rust.outermost(rust.root.inside).count() == 1 && !borrows()) || (tokens.len() <= 4 && is_plain)
}
