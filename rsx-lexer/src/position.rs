//! Follows the Rust inside one pair of brackets, to tell where an expression may start.

use crate::condition::Condition;
use crate::{Bracket, TokenKind, is_keyword};

/// What the tokens so far mean for the next one.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    last: Last,
    statement: Statement,
    /// An `if`, `match`, `while` or `for` has come since the last `;`.
    has_condition: bool,
    question_mark: QuestionMark,
    /// Only words have come since the last `=>`.
    starts_arm: bool,
}

/// What the `?`s since the last `;` may be.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum QuestionMark {
    None,
    /// Rust's, or that of `a ? (b) : c`.
    Either,
    /// One has an operand after it, so it is not Rust's.
    Ternary,
}

/// What an opening bracket starts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Region {
    Code,
    /// The arguments of a macro, where a tag counts only if it is complete.
    MacroArguments,
    /// The body of `macro_rules!`, or an attribute.
    NoTags,
}

#[derive(Clone, Copy, PartialEq)]
enum Last {
    /// Something that an expression may follow.
    Operator,
    /// Something that ends an operand, or that only a type or a name follows.
    Operand,
    QuestionMark,
    Name,
    NameAndBang,
    Hash,
    Break,
    MacroRules,
    MacroRulesAndBang,
    MacroRulesAndName,
}

/// Only a `}` that ends a statement can come before a tag: in `let a = if b { 1 } else { 2 } <c;` it does not.
#[derive(Clone, Copy, PartialEq)]
enum Statement {
    Start,
    /// Only `pub` so far.
    Visibility,
    /// Only a path so far, which may yet be a macro's name.
    Path,
    /// `const` or `static`, which may yet start a function or a block.
    Constant,
    /// Between `if`, `match`, `while` or `for` and its block.
    Condition(Condition),
    EndsAtBrace,
    /// After a `}` that may have been the last, or one of a constant among an item's generics.
    AfterBrace,
    EndsAtSemicolon,
}

impl Position {
    pub(crate) fn new(holds_statements: bool) -> Self {
        let statement = if holds_statements { Statement::Start } else { Statement::EndsAtSemicolon };
        Self {
            last: Last::Operator,
            statement,
            has_condition: false,
            question_mark: QuestionMark::None,
            starts_arm: false,
        }
    }

    pub(crate) fn expects_expression(self) -> bool {
        matches!(self.last, Last::Operator | Last::Break)
    }

    pub(crate) fn follows_question_mark(self) -> bool {
        self.last == Last::QuestionMark
    }

    /// Whether an arm's body is a name so far, or several as in `0 => Log on`.
    pub(crate) fn follows_words_of_arm(self) -> bool {
        self.starts_arm && self.last == Last::Name
    }

    pub(crate) fn may_be_in_condition(self) -> bool {
        self.has_condition
    }

    /// Whether the `:` that starts `text` is that of `a ? b : c`, and so starts no format spec.
    pub(crate) fn continues_ternary(self, text: &str) -> bool {
        let is_operand = |after: &str| after.starts_with(|c: char| c.is_alphanumeric() || "\"'(-&!".contains(c));
        self.question_mark == QuestionMark::Ternary
            || (self.question_mark == QuestionMark::Either && text.strip_prefix(": ").is_some_and(is_operand))
    }

    /// What a bracket that opens here starts, given the text after it.
    pub(crate) fn region(self, inside: &str) -> Region {
        match self.last {
            // A prop's default is the only expression of ours in an attribute.
            Last::Hash if !inside.trim_start().starts_with("default") => Region::NoTags,
            Last::NameAndBang | Last::Hash => Region::MacroArguments,
            Last::MacroRulesAndName => Region::NoTags,
            _ => Region::Code,
        }
    }

    /// Moves past a token that is neither trivia nor a bracket.
    pub(crate) fn pass_token(&mut self, kind: TokenKind, text: &str) {
        self.statement = self.statement_after(kind, text);
        let is_name = kind == TokenKind::Word && !is_keyword(text);
        // Most tokens are names, and all but one mean the same.
        if is_name && text != "macro_rules" {
            if self.follows_question_mark() {
                self.question_mark = QuestionMark::Ternary;
            }
            self.last = if self.last == Last::MacroRulesAndBang { Last::MacroRulesAndName } else { Last::Name };
            return;
        }
        self.starts_arm = text == "=>" || (self.starts_arm && is_name);
        match (kind, text) {
            (_, ";") => (self.has_condition, self.question_mark) = (false, QuestionMark::None),
            (_, "if" | "match" | "while" | "for") => self.has_condition = true,
            (_, "?") => self.question_mark = self.question_mark.max(QuestionMark::Either),
            (_, "as" | "else") => {}
            (TokenKind::Word | TokenKind::Literal, _) if self.follows_question_mark() => {
                self.question_mark = QuestionMark::Ternary;
            }
            _ => {}
        }
        self.last = match (self.last, kind, text) {
            (Last::MacroRulesAndBang, ..) => Last::MacroRulesAndName,
            (_, TokenKind::Word, "macro_rules") => Last::MacroRules,
            (_, TokenKind::Word, "break") => Last::Break,
            (_, TokenKind::Word, "return" | "yield" | "if" | "else" | "match" | "while" | "in" | "mut") => {
                Last::Operator
            }
            (_, TokenKind::Word, "try") => Last::Name,
            (Last::Break, TokenKind::Lifetime, _) => Last::Operator,
            (Last::MacroRules, _, "!") => Last::MacroRulesAndBang,
            (Last::Name, _, "!") => Last::NameAndBang,
            (Last::Hash, _, "!") | (_, _, "#") => Last::Hash,
            (_, _, "?") => Last::QuestionMark,
            (_, _, "::" | "." | "->" | "<" | ">" | "<<" | ">>" | "$") => Last::Operand,
            (_, TokenKind::Punct, _) => Last::Operator,
            _ => Last::Operand,
        };
    }

    /// Moves past a pair of brackets and all that is in them.
    pub(crate) fn pass_group(&mut self, bracket: Bracket) {
        use Statement::{AfterBrace, Constant, EndsAtBrace, EndsAtSemicolon, Path, Start, Visibility};
        self.starts_arm = false;
        if self.last == Last::Hash {
            self.last = Last::Operator;
            return;
        }
        let is_curly = bracket == Bracket::Curly;
        self.statement = match self.statement {
            Statement::Condition(condition) => condition.after_group(is_curly).map_or(AfterBrace, Statement::Condition),
            Start | Constant | EndsAtBrace | AfterBrace if is_curly => AfterBrace,
            Path if is_curly && self.region("") != Region::Code => AfterBrace,
            EndsAtBrace | Visibility => self.statement,
            _ => EndsAtSemicolon,
        };
        self.last = if self.statement == AfterBrace { Last::Operator } else { Last::Operand };
    }

    /// Moves past a tag. Another may follow, so that the parser can say that the two need a fragment.
    pub(crate) fn pass_tag(&mut self) {
        self.starts_arm = false;
        self.last = Last::Operator;
        self.statement = match self.statement {
            Statement::Condition(condition) => Statement::Condition(condition.after_operand()),
            Statement::EndsAtBrace => Statement::EndsAtBrace,
            _ => Statement::EndsAtSemicolon,
        };
    }

    fn statement_after(self, kind: TokenKind, text: &str) -> Statement {
        use Statement::{AfterBrace, Constant, EndsAtBrace, EndsAtSemicolon, Path, Start, Visibility};
        match (self.statement, text) {
            (_, ";") => Start,
            (Statement::Condition(condition), _) => Statement::Condition(condition.after_token(kind, text)),
            (EndsAtBrace | EndsAtSemicolon, _) => self.statement,
            (Start | AfterBrace, "if" | "match" | "while" | "for") => {
                Statement::Condition(Condition::default().after_token(kind, text))
            }
            // A label.
            (Start | AfterBrace, _) if kind == TokenKind::Lifetime => Start,
            (Start, ":") => Start,
            (Visibility, _) => Self::new(true).statement_after(kind, text),
            (Start | AfterBrace, "pub") => Visibility,
            (_, "#") | (Start | AfterBrace, "!") => self.statement,
            (AfterBrace, "else") => Start,
            (AfterBrace, "," | ">" | ">>") => EndsAtBrace,
            (Path, "::" | "!") | (Start | AfterBrace, "::") => Path,
            (Path, _) if kind == TokenKind::Word && (self.last != Last::Name) => Path,
            // `union Name`, whose first word is no keyword.
            (Path, _) if kind == TokenKind::Word && !is_keyword(text) => EndsAtBrace,
            (Constant, "fn" | "unsafe" | "async" | "extern") => EndsAtBrace,
            (Path | Constant, _) => EndsAtSemicolon,
            (_, "const" | "static") => Constant,
            (_, "let" | "return" | "break" | "continue" | "move" | "type" | "use" | "true" | "false") => {
                EndsAtSemicolon
            }
            (_, "self" | "Self" | "super" | "crate") => Path,
            (_, word) if kind == TokenKind::Word && !is_keyword(word) => Path,
            _ if kind == TokenKind::Word => EndsAtBrace,
            _ => EndsAtSemicolon,
        }
    }
}
