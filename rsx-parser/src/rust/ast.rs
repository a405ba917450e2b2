//! The nodes that the reader makes.
//!
//! Chains of operators, of method calls and of `else if` are lists, so a long one takes no stack. Operators have no
//! precedence here, and types are only ranges of tokens: no stage needs more.

use super::TokenRange;

/// Statements or items: a file, a hole, or what stands in braces or in a macro's brackets.
#[derive(Debug)]
pub struct Block {
    /// The tokens between the brackets. The token after them holds the last comments.
    pub inside: TokenRange,
    /// They cover `inside` exactly.
    pub statements: Vec<Statement>,
}

impl Block {
    /// The statements before the tail, and the tail if there is one. A tail is a last expression with no `;`.
    pub fn split_tail(&self) -> (&[Statement], Option<&Statement>) {
        match self.statements.split_last() {
            Some((last, others)) if last.open_expr().is_some() => (others, Some(last)),
            _ => (&self.statements, None),
        }
    }

    /// The expression that gives the block its value.
    pub fn tail(&self) -> Option<&Expr> {
        self.statements.last()?.open_expr()
    }

    /// The tail, if the block has nothing else, not even an attribute.
    pub fn only_expr(&self) -> Option<&Expr> {
        match &self.statements[..] {
            [only] if only.attributes.is_empty() => only.open_expr(),
            _ => None,
        }
    }

    /// The index of the opening bracket. The root has none.
    pub fn opener(&self) -> usize {
        self.inside.start - 1
    }
}

/// A statement or an item.
#[derive(Debug)]
pub struct Statement {
    /// The whole, with its attributes and its `;`.
    pub tokens: TokenRange,
    /// The outer attributes, or the one inner attribute that it is.
    pub attributes: Vec<Attribute>,
    /// What it is.
    pub kind: StatementKind,
}

impl Statement {
    /// The item, if it is one.
    pub fn item(&self) -> Option<&Item> {
        if let StatementKind::Item(item) = &self.kind { Some(item) } else { None }
    }

    /// The expression, if it is one and has no `;`.
    pub fn open_expr(&self) -> Option<&Expr> {
        if let StatementKind::Expr { expr, has_semicolon: false } = &self.kind { Some(expr) } else { None }
    }
}

/// What a [`Statement`] is.
#[derive(Debug)]
pub enum StatementKind {
    /// `let pattern = value;`.
    Let(Box<Let>),
    /// A function, a type, a module, an `impl` and the like.
    Item(Box<Item>),
    /// An expression or a macro call.
    Expr {
        /// The expression.
        expr: Expr,
        /// Whether a `;` ends it.
        has_semicolon: bool,
    },
    /// `#![…]`.
    InnerAttribute,
    /// A `;` alone.
    Empty,
}

/// `#[…]` or `#![…]`.
#[derive(Debug)]
pub struct Attribute {
    /// The whole.
    pub tokens: TokenRange,
    /// What stands in the square brackets.
    pub body: TokenRange,
    /// What stands in the brackets of `#[name(…)]`.
    pub arguments: Option<Block>,
}

/// A `let`, as a statement or in a condition.
#[derive(Debug)]
pub struct Let {
    /// What it binds.
    pub pattern: Pattern,
    /// The type after the `:`, or nothing.
    pub declared_type: TokenRange,
    /// The value after the `=`.
    pub value: Option<Expr>,
    /// The block after `else`.
    pub otherwise: Option<Block>,
}

/// A pattern.
#[derive(Debug)]
pub struct Pattern {
    /// The whole.
    pub tokens: TokenRange,
    /// The names that it binds. Only rustc can tell one from a constant or a unit variant, so `None` is among them.
    pub bindings: Vec<Binding>,
}

/// A name that a pattern binds, or `self`.
#[derive(Clone, Copy, Debug)]
pub struct Binding {
    /// The index of the name.
    pub name: usize,
    /// Whether it is `mut name` or `ref mut name`.
    pub is_mutable: bool,
}

/// An item. A part that it does not have is an empty range.
#[derive(Debug)]
pub struct Item {
    /// What it is.
    pub kind: ItemKind,
    /// From the visibility up to the body, the `=` or the `;`.
    pub signature: TokenRange,
    /// `pub` or `pub(…)`.
    pub visibility: TokenRange,
    /// `async`, `const`, `unsafe`, `extern "C"` and the like.
    pub qualifiers: TokenRange,
    /// The index of `fn`, `struct` and so on.
    pub keyword: usize,
    /// The index of the name. An `impl`, a `use` and an `extern` have none.
    pub name: Option<usize>,
    /// The generic parameters.
    pub generics: Generics,
    /// The parameters of a function, or the fields of a tuple struct.
    pub parameters: Option<Fields>,
    /// A function's result, with the arrow.
    pub return_type: TokenRange,
    /// With the `where`.
    pub where_clause: TokenRange,
    /// What ends it.
    pub body: Body,
}

/// What an [`Item`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is named after its keyword")]
pub enum ItemKind {
    Const,
    Enum,
    Extern,
    Function,
    Impl,
    MacroRules,
    Module,
    Static,
    Struct,
    Trait,
    Type,
    Union,
    Use,
}

/// What follows an item's signature.
#[derive(Debug)]
pub enum Body {
    /// A function's statements, a macro's rules, or the items of a module, an `impl`, a trait or an `extern`.
    Block(Block),
    /// The fields of a struct or a union, or the variants of an enum.
    Fields(Fields),
    /// The value of a constant or a static.
    Value(Expr),
    /// Only a `;`.
    Semicolon,
    /// Nothing: it is half typed, or it is a template's signature.
    Missing,
}

/// `<'a, T: Bound>`, or nothing.
#[derive(Debug)]
pub struct Generics {
    /// The whole, with the angle brackets.
    pub tokens: TokenRange,
    /// The parameters.
    pub parameters: Vec<GenericParameter>,
}

/// One of an item's generic parameters.
#[derive(Clone, Copy, Debug)]
pub struct GenericParameter {
    /// What it stands for.
    pub kind: GenericKind,
    /// The index of its name.
    pub name: usize,
    /// What follows the `:`, up to any default. For a constant, that is its type.
    pub bounds: TokenRange,
}

/// What a [`GenericParameter`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GenericKind {
    /// `'a`.
    Lifetime,
    /// `T`.
    Type,
    /// `const N: usize`.
    Const,
}

/// Parameters, fields or variants.
#[derive(Debug)]
pub struct Fields {
    /// The tokens between the brackets.
    pub inside: TokenRange,
    /// They cover `inside` exactly.
    pub list: Vec<Field>,
}

/// A parameter, a field or a variant.
#[derive(Debug)]
pub struct Field {
    /// The whole, with its attributes and its comma.
    pub tokens: TokenRange,
    /// Its attributes.
    pub attributes: Vec<Attribute>,
    /// All between the attributes and the comma.
    pub declaration: TokenRange,
    /// The name, or a parameter's pattern. It is empty in a tuple struct.
    pub pattern: Pattern,
    /// The type, or nothing.
    pub declared_type: TokenRange,
}

/// An expression.
#[derive(Debug)]
pub struct Expr {
    /// The whole.
    pub tokens: TokenRange,
    /// What it is.
    pub kind: ExprKind,
}

impl Expr {
    /// Whether it ends in a block, and so is a whole statement or arm with no `;` or `,`.
    pub fn is_block_like(&self) -> bool {
        match &self.kind {
            ExprKind::Block(block) => block.kind != BlockKind::Async,
            ExprKind::If(_) | ExprKind::Match(_) | ExprKind::Loop(_) => true,
            _ => false,
        }
    }
}

/// What an [`Expr`] is.
#[derive(Debug)]
pub enum ExprKind {
    /// A tag, by its index in [`Rust::tags`](super::Rust::tags).
    Tag(usize),
    /// `name` or `a::b::<T>`.
    Path,
    /// A number, a character, a string, `true` or `false`.
    Literal,
    /// `path!(…)`.
    Macro(Box<Macro>),
    /// One expression in parentheses.
    Paren(Box<Expr>),
    /// A tuple, `()` among them.
    Tuple(Vec<Expr>),
    /// `[a, b]` or `[a; n]`.
    Array(Vec<Expr>),
    /// `Path { … }`, with the values of its fields.
    Struct(Vec<Expr>),
    /// `{ … }`, with or without a label or a keyword.
    Block(Box<BlockExpr>),
    /// An `if` with its `else if` and `else` branches.
    If(Vec<Branch>),
    /// `match`.
    Match(Box<Match>),
    /// `for`, `while` or `loop`.
    Loop(Box<Loop>),
    /// `|parameters| body`.
    Closure(Box<Closure>),
    /// A `let` in a condition, or one with no `;` at the end of a block.
    Let(Box<Let>),
    /// `return`, `break` or `continue`.
    Jump(Box<Jump>),
    /// An operand after `&`, `&mut`, `*`, `-`, `!`, `..` or attributes.
    Prefix(Box<Expr>),
    /// An operand and the calls, fields and the like after it.
    Postfix(Box<Expr>, Vec<Suffix>),
    /// Operands. The tokens between two of them are their operator.
    Binary(Vec<Expr>),
    /// Tokens that are not one expression, with the expressions that are among them. Macros take such arguments.
    Sequence(Vec<Expr>),
    /// A token that starts no expression, or no token where an expression is missing.
    Unknown,
}

/// A macro call.
#[derive(Debug)]
pub struct Macro {
    /// The index of the last name before the `!`.
    pub name: usize,
    /// The arguments, as far as they look like Rust.
    pub arguments: Block,
}

/// A block that is an expression.
#[derive(Debug)]
pub struct BlockExpr {
    /// The keyword before it.
    pub kind: BlockKind,
    /// The index of its label.
    pub label: Option<usize>,
    /// What stands in it.
    pub block: Block,
}

/// The keyword of a [`BlockExpr`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is named after its keyword")]
pub enum BlockKind {
    Plain,
    Async,
    Const,
    Unsafe,
}

/// One branch of an `if`.
#[derive(Debug)]
pub struct Branch {
    /// `None` for a last `else`.
    pub condition: Option<Expr>,
    /// What it runs.
    pub block: Block,
}

/// A `match`.
#[derive(Debug)]
pub struct Match {
    /// What is matched.
    pub scrutinee: Expr,
    /// The tokens between the braces.
    pub inside: TokenRange,
    /// They cover `inside` exactly.
    pub arms: Vec<Arm>,
}

/// One arm of a `match`.
#[derive(Debug)]
pub struct Arm {
    /// The whole, with its attributes and its comma.
    pub tokens: TokenRange,
    /// What it matches.
    pub pattern: Pattern,
    /// The condition after `if`.
    pub guard: Option<Expr>,
    /// Whether it has its `=>`. If not, `body` is whatever follows the pattern.
    pub has_arrow: bool,
    /// What it gives.
    pub body: Expr,
}

/// A loop.
#[derive(Debug)]
pub struct Loop {
    /// The index of its label.
    pub label: Option<usize>,
    /// The pattern of a `for`.
    pub pattern: Option<Pattern>,
    /// What a `for` iterates over, or the condition of a `while`. A `loop` has none.
    pub head: Option<Expr>,
    /// What it repeats.
    pub block: Block,
}

/// A closure.
#[derive(Debug)]
pub struct Closure {
    /// Whether it is `async`.
    pub is_async: bool,
    /// Whether it is `move`.
    pub is_move: bool,
    /// Its parameters.
    pub parameters: Vec<Field>,
    /// With the arrow. If it has none, this is the empty range before the body.
    pub return_type: TokenRange,
    /// What it gives.
    pub body: Expr,
}

/// `return`, `break` or `continue`.
#[derive(Debug)]
pub struct Jump {
    /// Whether it leaves a function, and not a loop or a block.
    pub is_return: bool,
    /// The index of the label that it names.
    pub label: Option<usize>,
    /// What it gives.
    pub value: Option<Expr>,
}

/// What follows an operand.
#[derive(Debug)]
pub enum Suffix {
    /// `.name` or `.0`.
    Field,
    /// `.name(…)` or `.name::<T>(…)`, with the index of the name.
    Method(usize, Arguments),
    /// `(…)`.
    Call(Arguments),
    /// `[…]`.
    Index(Arguments),
    /// `?`.
    Try,
    /// `.await`, with the index of the dot.
    Await(usize),
    /// `as Type`.
    Cast,
}

/// The arguments of a call.
#[derive(Debug)]
pub struct Arguments {
    /// The tokens between the brackets.
    pub inside: TokenRange,
    /// The values.
    pub list: Vec<Expr>,
}
