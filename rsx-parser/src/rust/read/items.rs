//! Items, their signatures and their fields.

use super::Reader;
use crate::rust::{
    Binding, Body, Field, Fields, GenericKind, GenericParameter, Generics, Item, ItemKind, Pattern, TokenKind,
    TokenRange,
};

/// What a list of fields holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum List {
    Parameters,
    NamedFields,
    TupleFields,
    Variants,
}

/// The most that an item has, as in `default const async unsafe extern "C" fn`.
const MOST_QUALIFIERS: usize = 6;

impl Reader<'_, '_> {
    /// Reads an item, if one comes next.
    pub(super) fn item(&mut self) -> Option<Box<Item>> {
        if self.is_at_item() { self.nested(Self::whole_item).flatten() } else { None }
    }

    pub(super) fn is_at_item(&mut self) -> bool {
        if !matches!(self.peek_kind(0), TokenKind::Keyword | TokenKind::Name) {
            return false;
        }
        let start = self.at;
        self.skip_visibility();
        let is_item = self.skip_qualifiers().is_some();
        self.at = start;
        is_item
    }

    fn skip_visibility(&mut self) {
        // In a tuple struct, `pub (A, B)` has a type in the parentheses.
        if self.eat("pub") && self.is_at("(") {
            let is_restriction = self.peek(1) == "in" || self.peek(2) == ")";
            if is_restriction && matches!(self.peek(1), "crate" | "self" | "super" | "in") {
                self.bump();
            }
        }
    }

    /// Moves on to the item's keyword, and returns what it starts.
    fn skip_qualifiers(&mut self) -> Option<ItemKind> {
        for _ in 0..=MOST_QUALIFIERS {
            if let Some(kind) = self.item_kind() {
                return Some(kind);
            }
            match self.peek(0) {
                "extern" if self.peek_kind(1) == TokenKind::Literal => self.at += 2,
                "async" | "auto" | "const" | "default" | "extern" | "safe" | "unsafe" => self.at += 1,
                _ => return None,
            }
        }
        None
    }

    /// A keyword alone is not enough, since a macro's arguments may hold `type = "text"`.
    fn item_kind(&self) -> Option<ItemKind> {
        let has_name = self.peek_kind(1) == TokenKind::Name;
        Some(match self.peek(0) {
            // The analysis reports a component that is named with a keyword.
            "fn" if has_name || self.peek_kind(1) == TokenKind::Keyword => ItemKind::Function,
            "struct" if has_name => ItemKind::Struct,
            "enum" if has_name => ItemKind::Enum,
            "union" if has_name => ItemKind::Union,
            "trait" if has_name => ItemKind::Trait,
            "mod" if has_name => ItemKind::Module,
            "type" if has_name => ItemKind::Type,
            "const" if has_name && self.peek(2) != "fn" => ItemKind::Const,
            // `static ref` is how `lazy_static!` declares one.
            "static" if has_name || matches!(self.peek(1), "mut" | "ref") => ItemKind::Static,
            "impl" => ItemKind::Impl,
            "use" if !matches!(self.peek(1), "<" | "=" | "(") => ItemKind::Use,
            "extern" if matches!(self.peek(1), "crate" | "{") => ItemKind::Extern,
            "extern" if self.peek_kind(1) == TokenKind::Literal && self.peek(2) == "{" => ItemKind::Extern,
            "macro_rules" if self.peek(1) == "!" && !matches!(self.peek_kind(2), TokenKind::Open(..)) => {
                ItemKind::MacroRules
            }
            _ => return None,
        })
    }

    fn whole_item(&mut self) -> Option<Box<Item>> {
        let mut item = self.signature()?;
        item.body = self.item_body(item.kind);
        Some(item)
    }

    fn signature(&mut self) -> Option<Box<Item>> {
        let start = self.at;
        self.skip_visibility();
        let visibility = self.since(start);
        let kind = self.skip_qualifiers()?;
        let qualifiers = self.since(visibility.end);
        let keyword = self.at;
        self.bump();
        let name = self.item_name(kind);
        let generics = self.generics();
        let parameters = match kind {
            ItemKind::Function if self.is_at("(") => Some(self.fields(List::Parameters)),
            ItemKind::Struct if self.is_at("(") => Some(self.fields(List::TupleFields)),
            _ => None,
        };
        let after_parameters = self.at;
        match kind {
            ItemKind::MacroRules => {}
            ItemKind::Function => self.skip_types_until(&["where", "{"]),
            ItemKind::Use | ItemKind::Type => self.skip_types_until(&[]),
            _ => self.skip_types_until(&["where", "{", "="]),
        }
        let return_type = self.since(if kind == ItemKind::Function { after_parameters } else { self.at });
        if self.eat("where") {
            self.skip_types_until(&["{"]);
        }
        Some(Box::new(Item {
            kind,
            signature: self.since(start),
            visibility,
            qualifiers,
            keyword,
            name,
            generics,
            parameters,
            return_type,
            where_clause: self.since(return_type.end),
            body: Body::Missing,
        }))
    }

    fn item_name(&mut self, kind: ItemKind) -> Option<usize> {
        match kind {
            ItemKind::Impl | ItemKind::Use | ItemKind::Extern => return None,
            ItemKind::Static => self.eat("mut") || self.eat("ref"),
            ItemKind::MacroRules => self.eat("!"),
            _ => false,
        };
        self.eat_kind(TokenKind::Name).or_else(|| self.eat_kind(TokenKind::Keyword))
    }

    fn item_body(&mut self, kind: ItemKind) -> Body {
        match (kind, self.peek(0)) {
            (_, ";") => {
                self.bump();
                Body::Semicolon
            }
            (ItemKind::Const | ItemKind::Static, "=") => {
                self.bump();
                let value = self.sequence(|reader| reader.is_at(";") || reader.is_at_item() || reader.is_at("#"));
                self.eat(";");
                Body::Value(value)
            }
            (ItemKind::MacroRules, "(" | "[") => {
                let rules = self.block();
                self.eat(";");
                Body::Block(rules)
            }
            (ItemKind::Struct | ItemKind::Union, "{") => Body::Fields(self.fields(List::NamedFields)),
            (ItemKind::Enum, "{") => Body::Fields(self.fields(List::Variants)),
            (_, "{") => Body::Block(self.block()),
            _ => Body::Missing,
        }
    }

    fn generics(&mut self) -> Generics {
        let start = self.at;
        let mut parameters = Vec::new();
        if self.eat("<") {
            loop {
                parameters.extend(self.generic_parameter());
                self.skip_types_until(&[",", ">", "{"]);
                if !self.eat(",") {
                    break;
                }
            }
            self.eat(">");
        }
        Generics { tokens: self.since(start), parameters }
    }

    fn generic_parameter(&mut self) -> Option<GenericParameter> {
        self.skip_attributes();
        let (kind, name) = if let Some(name) = self.eat_kind(TokenKind::Lifetime) {
            (GenericKind::Lifetime, name)
        } else if self.eat("const") {
            (GenericKind::Const, self.eat_kind(TokenKind::Name)?)
        } else {
            (GenericKind::Type, self.eat_kind(TokenKind::Name)?)
        };
        let bounds = self.type_annotation(&[",", ">", "=", "{"]);
        if self.eat("=") {
            self.eat("{");
        }
        Some(GenericParameter { kind, name, bounds })
    }

    fn fields(&mut self, list: List) -> Fields {
        self.in_group(|reader| {
            let mut fields = Fields { inside: reader.rest(), list: Vec::new() };
            while !reader.is_done() {
                fields.list.push(reader.field(list));
            }
            fields
        })
    }

    pub(super) fn field(&mut self, list: List) -> Field {
        let start = self.at;
        let attributes = self.attributes();
        let declaration_start = self.at;
        self.skip_visibility();
        let pattern = match list {
            List::Parameters | List::NamedFields => self.pattern(true),
            List::TupleFields => Pattern { tokens: TokenRange::empty(self.at), bindings: Vec::new() },
            List::Variants => self.variant_name(),
        };
        let has_type = list == List::TupleFields || self.eat(":");
        let type_start = self.at;
        while !self.is_done() && !self.is_at(",") {
            if list == List::Variants && self.eat("=") {
                self.sequence(|reader| reader.is_at(","));
            } else if self.is_at("<") {
                self.skip_angles();
            } else {
                self.bump();
            }
        }
        let declared_type = self.since(if has_type { type_start } else { self.at });
        let declaration = self.since(declaration_start);
        self.eat(",");
        Field { tokens: self.since(start), attributes, declaration, pattern, declared_type }
    }

    fn variant_name(&mut self) -> Pattern {
        let start = self.at;
        let name = self.eat_kind(TokenKind::Name);
        let bindings = Vec::from_iter(name.map(|name| Binding { name, is_mutable: false }));
        Pattern { tokens: self.since(start), bindings }
    }
}
