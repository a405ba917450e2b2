//! Describes a file as our reader sees it.

use rsx_parser::rust::visit::{Visit, walk_all, walk_block, walk_expr};
use rsx_parser::rust::*;

#[derive(Default)]
pub struct Description {
    pub words: Vec<String>,
    /// The offset of each statement in a block of code, in order.
    pub statement_starts: Vec<usize>,
}

pub fn describe(rust: &Rust<'_>) -> Description {
    let mut describer = Describer { rust, found: Description::default() };
    walk_block(&mut describer, &rust.root);
    describer.found
}

struct Describer<'t> {
    rust: &'t Rust<'t>,
    found: Description,
}

impl<'t> Describer<'t> {
    fn say(&mut self, word: &str) {
        self.found.words.push(word.to_owned());
    }

    fn spell(&mut self, range: TokenRange) {
        let text: String = self.rust[range].iter().flat_map(|token| token.as_str().split_whitespace()).collect();
        self.found.words.push(text);
    }

    fn around(&mut self, word: &str, inside: impl FnOnce(&mut Self)) {
        self.say(word);
        inside(self);
        self.say(")");
    }

    fn fields(&mut self, fields: &'t Fields) {
        for field in &fields.list {
            self.around("field(", |this| {
                this.pattern(&field.pattern);
                this.spell(field.declared_type);
            });
        }
    }

    fn binding(&mut self, binding: &'t Let) {
        self.around("let(", |this| {
            this.pattern(&binding.pattern);
            this.spell(binding.declared_type);
            walk_all(this, binding.value.as_slice());
            if let Some(block) = &binding.otherwise {
                this.block(block);
            }
        });
    }

    fn list(&mut self, values: &'t [Expr]) {
        for value in values {
            self.around("value(", |this| this.expr(value));
        }
    }

    fn call_of_macro(&mut self, call: &Macro) {
        self.say(&format!("{}!", self.rust.text(call.name)));
    }
}

impl<'t> Visit<'t> for Describer<'t> {
    fn block(&mut self, block: &'t Block) {
        self.around("block(", |this| {
            for statement in &block.statements {
                if !matches!(statement.kind, StatementKind::InnerAttribute) {
                    this.found.statement_starts.push(this.rust.span(statement.tokens).start as usize);
                }
                this.statement(statement);
            }
            if block.tail().is_some() {
                this.say("tail");
            }
        });
    }

    fn statement(&mut self, statement: &'t Statement) {
        match &statement.kind {
            StatementKind::Let(binding) => self.binding(binding),
            StatementKind::Item(item) => self.item(item),
            StatementKind::Expr { expr: Expr { kind: ExprKind::Macro(call), .. }, .. } => self.call_of_macro(call),
            StatementKind::Expr { expr, .. } => self.around("statement(", |this| this.expr(expr)),
            StatementKind::InnerAttribute | StatementKind::Empty => {}
        }
    }

    fn item(&mut self, item: &'t Item) {
        self.around(&format!("{:?}(", item.kind), |this| {
            if let Some(name) = item.name {
                this.spell(TokenRange::one(name));
            }
            for parameter in &item.generics.parameters {
                this.spell(TokenRange::one(parameter.name));
                this.spell(parameter.bounds);
            }
            if let Some(parameters) = &item.parameters {
                this.fields(parameters);
            }
            if item.kind == ItemKind::Function {
                this.spell(item.visibility);
                this.spell(item.return_type);
                // syn leaves out a `where` with no bounds.
                this.spell(if item.where_clause.len() > 1 { item.where_clause } else { TokenRange::empty(0) });
            }
            match (&item.body, item.kind) {
                (Body::Block(block), ItemKind::Function) => this.block(block),
                (Body::Block(_), ItemKind::MacroRules | ItemKind::Extern) | (Body::Semicolon, _) => {}
                (Body::Block(block), _) => walk_block(this, block),
                (Body::Fields(fields), _) => this.fields(fields),
                (Body::Value(value), _) => this.expr(value),
                (Body::Missing, _) => this.say("missing"),
            }
        });
    }

    fn pattern(&mut self, pattern: &'t Pattern) {
        for binding in &pattern.bindings {
            let mutable = if binding.is_mutable { "mut " } else { "" };
            self.say(&format!("bind {mutable}{}", self.rust.text(binding.name)));
        }
    }

    fn expr(&mut self, expr: &'t Expr) {
        match &expr.kind {
            ExprKind::Path => self.spell(expr.tokens),
            ExprKind::Literal => self.say("literal"),
            ExprKind::Macro(call) => self.call_of_macro(call),
            ExprKind::Paren(inner) => self.around("paren(", |this| this.expr(inner)),
            ExprKind::Tuple(values) | ExprKind::Array(values) => self.around("list(", |this| this.list(values)),
            ExprKind::Struct(values) => self.around("struct(", |this| this.list(values)),
            ExprKind::Block(block) => self.around(&format!("{:?}(", block.kind), |this| this.block(&block.block)),
            ExprKind::If(_) => self.around("if(", |this| walk_expr(this, expr)),
            ExprKind::Loop(_) => self.around("loop(", |this| walk_expr(this, expr)),
            ExprKind::Match(matching) => self.around("match(", |this| {
                this.expr(&matching.scrutinee);
                for arm in &matching.arms {
                    this.around("arm(", |this| {
                        this.pattern(&arm.pattern);
                        walk_all(this, arm.guard.as_slice());
                        this.say(if arm.has_arrow { "=>" } else { "no arrow" });
                        this.expr(&arm.body);
                    });
                }
            }),
            ExprKind::Closure(closure) => self.around("closure(", |this| {
                for parameter in &closure.parameters {
                    this.pattern(&parameter.pattern);
                }
                this.spell(closure.return_type);
                this.expr(&closure.body);
            }),
            ExprKind::Let(binding) => self.binding(binding),
            ExprKind::Jump(jump) => self.around(if jump.is_return { "return(" } else { "jump(" }, |this| {
                if let Some(label) = jump.label {
                    this.spell(TokenRange::one(label));
                }
                walk_expr(this, expr);
            }),
            ExprKind::Postfix(receiver, suffixes) => {
                self.expr(receiver);
                for suffix in suffixes {
                    match suffix {
                        Suffix::Method(name, arguments) => {
                            self.around(&format!(".{}(", self.rust.text(*name)), |this| this.list(&arguments.list));
                        }
                        Suffix::Call(arguments) => self.around("call(", |this| this.list(&arguments.list)),
                        Suffix::Index(arguments) => self.around("index(", |this| this.list(&arguments.list)),
                        Suffix::Try => self.say("?"),
                        Suffix::Await(_) => self.say(".await"),
                        Suffix::Field | Suffix::Cast => {}
                    }
                }
            }
            ExprKind::Prefix(_) | ExprKind::Binary(_) => walk_expr(self, expr),
            // The missing end of a range.
            ExprKind::Unknown if expr.tokens.is_empty() => {}
            ExprKind::Unknown | ExprKind::Sequence(_) | ExprKind::Tag(_) => self.say("not understood"),
        }
    }
}
