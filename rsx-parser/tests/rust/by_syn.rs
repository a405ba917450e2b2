//! Describes a file as `syn` sees it.

use quote::ToTokens;
use syn::visit::{self, Visit};
use syn::*;

/// `None` if the file has unstable syntax that `syn` only passes through.
pub fn describe(file: &File) -> Option<Vec<String>> {
    let mut describer = Describer { words: Vec::new(), is_stable: true };
    describer.visit_file(file);
    describer.is_stable.then_some(describer.words)
}

struct Describer {
    words: Vec<String>,
    is_stable: bool,
}

impl Describer {
    fn say(&mut self, word: &str) {
        self.words.push(word.to_owned());
    }

    fn spell(&mut self, tokens: impl ToTokens) {
        self.words.push(tokens.to_token_stream().to_string().split_whitespace().collect());
    }

    fn around(&mut self, word: &str, inside: impl FnOnce(&mut Self)) {
        self.say(word);
        inside(self);
        self.say(")");
    }

    fn item(&mut self, word: &str, name: Option<&Ident>, generics: Option<&Generics>, inside: impl FnOnce(&mut Self)) {
        self.say(word);
        if let Some(name) = name {
            self.spell(name);
        }
        for parameter in generics.into_iter().flat_map(|generics| &generics.params) {
            let (name, bounds) = match parameter {
                GenericParam::Lifetime(it) => (it.lifetime.to_token_stream(), it.bounds.to_token_stream()),
                GenericParam::Type(it) => (it.ident.to_token_stream(), it.bounds.to_token_stream()),
                GenericParam::Const(it) => (it.ident.to_token_stream(), it.ty.to_token_stream()),
            };
            self.spell(name);
            self.spell(bounds);
        }
        inside(self);
        self.say(")");
    }

    fn function(&mut self, visibility: &Visibility, signature: &Signature, body: Option<&Block>) {
        self.item("Function(", Some(&signature.ident), Some(&signature.generics), |this| {
            for input in &signature.inputs {
                this.around("field(", |this| match input {
                    FnArg::Typed(typed) => {
                        this.visit_pat(&typed.pat);
                        this.spell(&typed.ty);
                    }
                    FnArg::Receiver(receiver) => {
                        let written = Receiver { attrs: Vec::new(), ..receiver.clone() }.to_token_stream().to_string();
                        let (pattern, declared_type) = written.split_once(':').unwrap_or((&written, ""));
                        this.say(if pattern.starts_with("mut ") { "bind mut self" } else { "bind self" });
                        this.say(&declared_type.replace(' ', ""));
                    }
                });
            }
            this.is_stable &= signature.variadic.is_none();
            this.spell(visibility);
            this.spell(&signature.output);
            this.spell(&signature.generics.where_clause);
            if let Some(body) = body {
                this.visit_block(body);
            }
        });
    }

    fn fields<'f>(&mut self, fields: impl IntoIterator<Item = &'f Field>) {
        for field in fields {
            self.around("field(", |this| {
                if let Some(name) = field.ident.as_ref().filter(|name| *name != "_") {
                    this.say(&format!("bind {name}"));
                }
                this.spell(&field.ty);
            });
        }
    }

    fn list<'e>(&mut self, word: &str, values: impl IntoIterator<Item = &'e Expr>) {
        self.say(word);
        for value in values {
            self.around("value(", |this| this.visit_expr(value));
        }
        self.say(")");
    }

    fn branches(&mut self, branch: &ExprIf) {
        self.visit_expr(&branch.cond);
        self.visit_block(&branch.then_branch);
        match branch.else_branch.as_ref().map(|(_, otherwise)| &**otherwise) {
            Some(Expr::If(next)) => self.branches(next),
            Some(Expr::Block(last)) => self.visit_block(&last.block),
            _ => {}
        }
    }

    fn jump(&mut self, word: &str, label: Option<&Lifetime>, value: Option<&Expr>) {
        self.say(word);
        if let Some(label) = label {
            self.spell(label);
        }
        if let Some(value) = value {
            self.visit_expr(value);
        }
        self.say(")");
    }
}

impl<'t> Visit<'t> for Describer {
    fn visit_attribute(&mut self, _: &Attribute) {}
    fn visit_type(&mut self, _: &Type) {}
    fn visit_path(&mut self, _: &Path) {}

    fn visit_macro(&mut self, call: &Macro) {
        self.say(&format!("{}!", call.path.segments.last().unwrap().ident));
    }

    fn visit_item(&mut self, item: &'t Item) {
        match item {
            Item::Fn(it) => self.function(&it.vis, &it.sig, Some(&it.block)),
            Item::Const(it) => self.item("Const(", Some(&it.ident), None, |this| this.visit_expr(&it.expr)),
            Item::Static(it) => self.item("Static(", Some(&it.ident), None, |this| this.visit_expr(&it.expr)),
            Item::Struct(it) => {
                self.item("Struct(", Some(&it.ident), Some(&it.generics), |this| this.fields(&it.fields));
            }
            Item::Union(it) => {
                self.item("Union(", Some(&it.ident), Some(&it.generics), |this| this.fields(&it.fields.named));
            }
            Item::Enum(it) => self.item("Enum(", Some(&it.ident), Some(&it.generics), |this| {
                for variant in &it.variants {
                    this.words.extend(["field(", &format!("bind {}", variant.ident), "", ")"].map(str::to_owned));
                }
            }),
            Item::Impl(it) => self.item("Impl(", None, Some(&it.generics), |this| {
                it.items.iter().for_each(|item| this.visit_impl_item(item));
            }),
            Item::Trait(it) => self.item("Trait(", Some(&it.ident), Some(&it.generics), |this| {
                it.items.iter().for_each(|item| this.visit_trait_item(item));
            }),
            Item::Mod(it) => self.item("Module(", Some(&it.ident), None, |this| visit::visit_item_mod(this, it)),
            Item::Type(it) => self.item("Type(", Some(&it.ident), Some(&it.generics), |_| {}),
            Item::Use(_) => self.item("Use(", None, None, |_| {}),
            Item::ExternCrate(_) | Item::ForeignMod(_) => self.item("Extern(", None, None, |_| {}),
            Item::Macro(it) if it.ident.is_some() => self.item("MacroRules(", it.ident.as_ref(), None, |_| {}),
            Item::Macro(it) => self.visit_macro(&it.mac),
            _ => self.is_stable = false,
        }
    }

    fn visit_impl_item(&mut self, item: &'t ImplItem) {
        match item {
            ImplItem::Fn(it) => self.function(&it.vis, &it.sig, Some(&it.block)),
            ImplItem::Const(it) => self.item("Const(", Some(&it.ident), None, |this| this.visit_expr(&it.expr)),
            ImplItem::Type(it) => self.item("Type(", Some(&it.ident), Some(&it.generics), |_| {}),
            ImplItem::Macro(it) => self.visit_macro(&it.mac),
            _ => self.is_stable = false,
        }
    }

    fn visit_trait_item(&mut self, item: &'t TraitItem) {
        match item {
            TraitItem::Fn(it) => self.function(&Visibility::Inherited, &it.sig, it.default.as_ref()),
            TraitItem::Const(it) => self.item("Const(", Some(&it.ident), None, |this| {
                it.default.iter().for_each(|(_, value)| this.visit_expr(value));
            }),
            TraitItem::Type(it) => self.item("Type(", Some(&it.ident), Some(&it.generics), |_| {}),
            TraitItem::Macro(it) => self.visit_macro(&it.mac),
            _ => self.is_stable = false,
        }
    }

    fn visit_block(&mut self, block: &'t Block) {
        self.around("block(", |this| {
            visit::visit_block(this, block);
            if let Some(Stmt::Expr(_, None) | Stmt::Macro(StmtMacro { semi_token: None, .. })) = block.stmts.last() {
                this.say("tail");
            }
        });
    }

    fn visit_stmt(&mut self, statement: &'t Stmt) {
        match statement {
            Stmt::Local(local) => self.around("let(", |this| {
                this.visit_pat(&local.pat);
                this.spell(if let Pat::Type(typed) = &local.pat { Some(&typed.ty) } else { None });
                if let Some(init) = &local.init {
                    this.visit_expr(&init.expr);
                    if let Some(Expr::Block(otherwise)) = init.diverge.as_ref().map(|(_, otherwise)| &**otherwise) {
                        this.visit_block(&otherwise.block);
                    }
                }
            }),
            // A `;` alone.
            Stmt::Expr(Expr::Verbatim(tokens), Some(_)) if tokens.is_empty() => {}
            Stmt::Expr(Expr::Macro(call), _) => self.visit_macro(&call.mac),
            Stmt::Expr(expr, _) => self.around("statement(", |this| this.visit_expr(expr)),
            _ => visit::visit_stmt(self, statement),
        }
    }

    fn visit_pat(&mut self, pattern: &'t Pat) {
        match pattern {
            Pat::Ident(it) => {
                self.say(&format!("bind {}{}", if it.mutability.is_some() { "mut " } else { "" }, it.ident));
                visit::visit_pat_ident(self, it);
            }
            Pat::Lit(_) | Pat::Macro(_) | Pat::Range(_) | Pat::Path(_) => {}
            Pat::Verbatim(_) | Pat::Const(_) => self.is_stable = false,
            _ => visit::visit_pat(self, pattern),
        }
    }

    fn visit_expr(&mut self, expr: &'t Expr) {
        match expr {
            Expr::Path(path) => self.spell(ExprPath { attrs: Vec::new(), ..path.clone() }),
            Expr::Infer(_) => self.say("_"),
            Expr::Lit(_) => self.say("literal"),
            Expr::Paren(it) => self.around("paren(", |this| this.visit_expr(&it.expr)),
            Expr::Tuple(it) => self.list("list(", &it.elems),
            Expr::Array(it) => self.list("list(", &it.elems),
            Expr::Repeat(it) => self.list("list(", [&*it.expr, &*it.len]),
            Expr::Struct(it) => {
                let no_rest = Expr::Range(parse_quote!(..));
                let rest = it.dot2_token.map(|_| it.rest.as_deref().unwrap_or(&no_rest));
                self.list("struct(", it.fields.iter().map(|field| &field.expr).chain(rest));
            }
            Expr::Block(it) => self.around("Plain(", |this| this.visit_block(&it.block)),
            Expr::Async(it) => self.around("Async(", |this| this.visit_block(&it.block)),
            Expr::Const(it) => self.around("Const(", |this| this.visit_block(&it.block)),
            Expr::Unsafe(it) => self.around("Unsafe(", |this| this.visit_block(&it.block)),
            Expr::If(it) => self.around("if(", |this| this.branches(it)),
            Expr::ForLoop(_) | Expr::While(_) | Expr::Loop(_) => {
                self.around("loop(", |this| visit::visit_expr(this, expr));
            }
            Expr::Match(it) => self.around("match(", |this| {
                this.visit_expr(&it.expr);
                for arm in &it.arms {
                    this.around("arm(", |this| {
                        this.visit_pat(&arm.pat);
                        this.say("=>");
                        this.visit_expr(&arm.body);
                    });
                }
            }),
            Expr::Closure(it) => self.around("closure(", |this| {
                it.inputs.iter().for_each(|input| this.visit_pat(input));
                this.spell(&it.output);
                this.visit_expr(&it.body);
            }),
            Expr::Let(it) => self.around("let(", |this| {
                this.visit_pat(&it.pat);
                this.say("");
                this.visit_expr(&it.expr);
            }),
            Expr::Return(it) => self.jump("return(", None, it.expr.as_deref()),
            Expr::Break(it) => self.jump("jump(", it.label.as_ref(), it.expr.as_deref()),
            Expr::Continue(it) => self.jump("jump(", it.label.as_ref(), None),
            Expr::MethodCall(it) => {
                self.visit_expr(&it.receiver);
                self.list(&format!(".{}(", it.method), &it.args);
            }
            Expr::Call(it) => {
                self.visit_expr(&it.func);
                self.list("call(", &it.args);
            }
            Expr::Index(it) => {
                self.visit_expr(&it.expr);
                self.list("index(", [&*it.index]);
            }
            Expr::Try(it) => {
                self.visit_expr(&it.expr);
                self.say("?");
            }
            Expr::Await(it) => {
                self.visit_expr(&it.base);
                self.say(".await");
            }
            Expr::Verbatim(_) | Expr::Yield(_) | Expr::TryBlock(_) => self.is_stable = false,
            _ => visit::visit_expr(self, expr),
        }
    }
}
