//! Generates Rust for a program that has been analysed. Nothing here reports a diagnostic.
//!
//! | Module | Generates |
//! |---|---|
//! | [`copier`] | the user's Rust, with a value for each tag in it |
//! | [`writer`] | the statements that write a tag's steps |
//! | [`tails`] | a hole, or a component's body |
//! | [`value`] | a tail of one that is a plain value |
//! | [`attributes`] | an attribute whose value is Rust |
//! | [`spreads`] | an element's spreads, and the `Attrs` of a component's tag |
//! | [`mod@format`] | a value with holes, `f"…"` |
//! | [`format_call`] | a `format!` that is a whole value |
//! | [`invocation`] | a component's tag, as a statement or as a value |
//! | [`call`] | the calls of its builder |
//! | [`slots`] | the tags that fill a component's slots |

mod attributes;
mod call;
mod copier;
mod format;
mod format_call;
mod invocation;
mod neighbours;
mod sequence;
mod slots;
mod spreads;
mod tails;
mod value;
mod writer;

use std::collections::HashMap;

pub(crate) use copier::Copier;
use rsx_analysis::{Analysis, Code, Id, Program};
use rsx_parser::Span;
use rsx_parser::rust::{ItemKind, TokenRange};
pub(crate) use tails::{Tails, Target};

use crate::Options;
use crate::dev::Gaps;
use crate::names::Names;
use crate::splice::{Placement, Splices};
use crate::tokens::{Ident, Tokens, quote};

/// What all the generators of one file share.
pub(crate) struct Shared<'t> {
    pub options: &'t Options,
    pub analysis: &'t Analysis<'t>,
    pub names: &'t Names,
    pub splices: Splices<'t>,
    /// Set in code for `rsxc dev`.
    pub gaps: Option<Gaps>,
    /// The source may have `no_implicit_prelude`, under which Rust knows no `#[diagnostic::…]`.
    pub lacks_prelude: bool,
    /// The items of components that go after the last line of the source, where they can have lines of their own.
    pub appendix: Tokens,
    /// The code of the file itself.
    pub file: &'t Code<'t>,
    /// The spreads of the component that is being generated, if they can be looked at before their turn.
    pub steady_spreads: Vec<Id>,
    /// The variable that holds the result of each hole, value or tag that has run early.
    early_results: HashMap<Id, Ident>,
    /// A slot of the component that is being called has a prop that is an `f"…"` or a `classes![…]`.
    slots_borrow_texts: bool,
    buffer: Buffer,
    numbers: usize,
}

/// What is known of the buffer that is being written.
#[derive(Default)]
struct Buffer {
    /// Some code that writes to it needs the runtime's traits in scope.
    needs_traits: bool,
    /// A loop in a hole is around this point, and writes to it too.
    is_in_loop: bool,
}

impl<'t> Shared<'t> {
    pub(crate) fn new(
        options: &'t Options,
        program: &'t Program<'t>,
        analysis: &'t Analysis<'t>,
        names: &'t Names,
        splices: Splices<'t>,
        gaps: Option<Gaps>,
    ) -> Self {
        let lacks_prelude = splices.source().contains("no_implicit_prelude]");
        let early_results = HashMap::new();
        Self {
            options,
            analysis,
            names,
            splices,
            gaps,
            lacks_prelude,
            appendix: Tokens::new(),
            file: &program.code,
            steady_spreads: Vec::new(),
            early_results,
            slots_borrow_texts: false,
            buffer: Buffer::default(),
            numbers: 0,
        }
    }

    /// A number that no other name in the file has.
    pub(crate) fn new_number(&mut self) -> usize {
        self.numbers += 1;
        self.numbers
    }

    /// An expression for the author's `text`, as a `&'static str`. Under `rsxc dev` a patch can replace it.
    fn string(&mut self, text: &str) -> Tokens {
        match &mut self.gaps {
            Some(gaps) => gaps.string(text, self.names, &mut self.splices),
            None => quote!(#text),
        }
    }

    fn new_variable(&mut self) -> Ident {
        let number = self.new_number();
        self.names.numbered("v", number)
    }

    /// Generates code that writes to a buffer of its own, and returns what is then known of that.
    fn with_new_buffer<T>(&mut self, generate: impl FnOnce(&mut Self) -> T) -> (T, Buffer) {
        let outer = std::mem::take(&mut self.buffer);
        let code = generate(self);
        (code, std::mem::replace(&mut self.buffer, outer))
    }

    /// Generates code for which `is_in_loop` holds, or does not.
    fn with_loop<T>(&mut self, is_in_loop: bool, generate: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.buffer.is_in_loop, is_in_loop);
        let code = generate(self);
        self.buffer.is_in_loop = outer;
        code
    }
}

/// The code of a whole file.
pub(crate) fn file<'t>(shared: &mut Shared<'t>, program: &'t Program<'t>) -> Tokens {
    let mut code = own_items(shared, &program.code);
    if program.is_template {
        shared.appendix.append(quote! { #[allow(unused_imports)] use ::rsx::prelude::*; });
    }
    if !program.added.is_empty() {
        // The source may end in a line comment.
        code.append(shared.splices.add("\n", Span::NONE.into(), Placement::LineEnd));
        code.append(Copier::new(shared, &program.added).all());
    }
    if !shared.appendix.is_empty() {
        code.append(shared.splices.add("\n", Span::NONE.into(), Placement::Appendix));
        code.append(std::mem::take(&mut shared.appendix));
    }
    code
}

/// The file's own Rust. If that ends in its tests, clippy must not report the appendix for coming after them.
fn own_items<'t>(shared: &mut Shared<'t>, file: &'t Code<'t>) -> Tokens {
    let root = &file.rust.root;
    let condition = match root.statements.last() {
        Some(last) if last.item().is_some_and(|item| item.kind == ItemKind::Module) => {
            last.attributes.iter().find(|attribute| file.rust.attribute_name(attribute) == "cfg")
        }
        _ => None,
    };
    let Some(condition) = condition else {
        return Copier::new(shared, file).all();
    };
    let mut code = Copier::new(shared, file).range(TokenRange::new(root.inside.start, condition.tokens.end));
    if !shared.appendix.is_empty() {
        code.append(quote!(#[allow(clippy::items_after_test_module)]));
    }
    code.append(Copier::new(shared, file).inside(TokenRange::new(condition.tokens.end, root.inside.end)));
    code
}

/// `tokens` in braces.
pub(crate) fn braced(tokens: Tokens) -> Tokens {
    quote!({ #tokens })
}

/// To the user this is an expression with a value. As a bare statement, clippy would ask to merge it with the `if`
/// around it or to drop its `else`.
fn unit_statement(expression: &Tokens) -> Tokens {
    quote!(let () = #expression;)
}
