//! The symbols of a document, for the editor's outline.

use std::ops::Range;

use rsx_analysis::{Component, names};
use rsx_lexer::Syntax;
use rsx_parser::rust::{Block, Body, Field, Item, ItemKind, Rust, Statement, TokenKind, TokenRange};
use rsx_parser::tree::{Code, Part};

use crate::document::Document;
use crate::model::SymbolKind;

pub(crate) struct Symbol {
    pub name: String,
    pub kind: SymbolKind,
    pub detail: Option<&'static str>,
    pub name_range: Range<usize>,
    pub range: Range<usize>,
    pub children: Vec<Symbol>,
}

pub(crate) fn symbols(document: &Document) -> Vec<Symbol> {
    let source = document.text.as_str();
    let mut code = rsx_parser::parse(source, document.syntax).file.code;
    blank_unclosed_brackets(&mut code);
    let rust = Rust::read(&code);
    let components = rsx_analysis::components(source, &document.path, document.syntax);
    let mut symbols = Outline { source, rust: &rust, components: &components }.items(&rust.root, SymbolKind::Function);
    if document.syntax == Syntax::Template {
        if rust.open_signature().is_some()
            && let Some(signature) = symbols.last_mut()
        {
            // The markup is the body of the signature.
            signature.range.end = source.len();
        } else {
            // Until a template has a signature, it has its name from its file.
            symbols.push(Symbol {
                name: names::component_name(&document.path.file_name().unwrap_or_default().to_string_lossy()),
                kind: SymbolKind::Function,
                detail: None,
                name_range: 0..0,
                range: 0..source.len(),
                children: Vec::new(),
            });
        }
    }
    symbols
}

/// A bracket that is not closed yet would take in every later item, and empty the outline while the user types.
fn blank_unclosed_brackets(code: &mut Code) {
    let rust = Rust::read(code);
    let mut unclosed = Vec::new();
    for token in &rust.tokens {
        if let TokenKind::Open(_, close) = token.kind
            && rust.text(close).is_empty()
        {
            unclosed.push(token.text.span().range().start);
        }
    }
    let mut unclosed = unclosed.into_iter().peekable();
    for part in &mut code.parts {
        if let Part::Rust(snippet) = part {
            let range = snippet.span.range();
            while let Some(offset) = unclosed.next_if(|offset| range.contains(offset)) {
                let at = offset - range.start;
                snippet.text.replace_range(at..at + 1, " ");
            }
        }
    }
}

struct Outline<'a> {
    source: &'a str,
    rust: &'a Rust<'a>,
    components: &'a [Component],
}

impl Outline<'_> {
    /// `function_kind` tells whether a function in `block` is a method.
    fn items(&self, block: &Block, function_kind: SymbolKind) -> Vec<Symbol> {
        block.statements.iter().filter_map(|statement| self.item(statement, function_kind)).collect()
    }

    fn item(&self, statement: &Statement, function_kind: SymbolKind) -> Option<Symbol> {
        let item = statement.item()?;
        let kind = match item.kind {
            ItemKind::Const | ItemKind::Static => SymbolKind::Constant,
            ItemKind::Enum => SymbolKind::Enum,
            ItemKind::Function | ItemKind::MacroRules => function_kind,
            ItemKind::Impl => SymbolKind::Object,
            ItemKind::Module => SymbolKind::Module,
            ItemKind::Struct | ItemKind::Union => SymbolKind::Struct,
            ItemKind::Trait => SymbolKind::Interface,
            ItemKind::Type => SymbolKind::TypeParameter,
            ItemKind::Extern | ItemKind::Use => return None,
        };
        let (label, name) = match item.name {
            Some(name) => (TokenRange::one(name), TokenRange::one(name)),
            // An `impl` has no name, so it is shown by its signature.
            None => (item.signature, TokenRange::new(item.keyword + 1, item.signature.end)),
        };
        let name_range = self.range(name)?;
        let is_component = self.components.iter().any(|component| component.name_span == self.rust.span(name));
        Some(Symbol {
            name: self.source[self.range(label)?].split_whitespace().collect::<Vec<_>>().join(" "),
            kind,
            detail: if is_component { Some("component") } else { None },
            name_range,
            range: self.range(statement.tokens)?,
            children: self.children(item),
        })
    }

    fn children(&self, item: &Item) -> Vec<Symbol> {
        match (item.kind, &item.body) {
            (ItemKind::Module, Body::Block(block)) => self.items(block, SymbolKind::Function),
            (ItemKind::Impl | ItemKind::Trait, Body::Block(block)) => self.items(block, SymbolKind::Method),
            (_, Body::Fields(fields)) => {
                let kind = if item.kind == ItemKind::Enum { SymbolKind::EnumMember } else { SymbolKind::Field };
                fields.list.iter().filter_map(|field| self.field(field, kind)).collect()
            }
            _ => Vec::new(),
        }
    }

    fn field(&self, field: &Field, kind: SymbolKind) -> Option<Symbol> {
        let name = field.pattern.bindings.first()?.name;
        Some(Symbol {
            name: self.rust.text(name).to_owned(),
            kind,
            detail: None,
            name_range: self.range(TokenRange::one(name))?,
            range: self.range(TokenRange::new(field.tokens.start, field.declaration.end))?,
            children: Vec::new(),
        })
    }

    /// Returns `None` for a part that is not typed yet.
    fn range(&self, tokens: TokenRange) -> Option<Range<usize>> {
        let span = self.rust.span(tokens);
        if span.is_none() { None } else { Some(span.range()) }
    }
}
