//! The public items of `rsx-parser`.

use std::fmt::{Debug, Display};
use std::ops::Range;

use rsx_lexer::{Span, Syntax};
use rsx_parser::tree::{Attribute, AttributeKind, Code, Ending, File, Node, Part, Snippet, Tag, Value};
use rsx_parser::visit::{
    Visit, VisitMut, walk_attribute, walk_attribute_mut, walk_code, walk_code_mut, walk_file, walk_file_mut, walk_node,
    walk_node_mut, walk_tag, walk_tag_mut,
};
use rsx_parser::{Diagnostic, Label, LineIndex, Parsed, Severity, parse};

use crate::AutoTraits;

fn attribute<Text: Into<String>>(attribute: Attribute) {
    let _: AttributeKind = attribute.kind;
    let _: Snippet = attribute.name;
    let _: Value = attribute.value;
    let _: Span = attribute.span;
    let _: fn(Text) -> Attribute = Attribute::flag;
    let _: fn(Text, &str) -> Attribute = Attribute::text;
    let _: fn(Text, Code) -> Attribute = Attribute::code;
    let _: fn(Code) -> Attribute = Attribute::spread;
    let _: fn(&Attribute, &str) -> bool = Attribute::is;
    let _: fn(&Attribute) -> bool = Attribute::has_name;
    let _: fn(&Attribute) -> Option<&str> = Attribute::source_text;
    implements!(Attribute: Clone, Debug, AutoTraits);
}

fn attribute_kind() {
    let _: AttributeKind = AttributeKind::Named;
    let _: AttributeKind = AttributeKind::Shorthand;
    let _: AttributeKind = AttributeKind::Spread;
    let _: AttributeKind = AttributeKind::Comment;
    implements!(AttributeKind: Clone, Copy, Debug, PartialEq, Eq, AutoTraits);
}

fn value() {
    let _: Value = Value::None;
    let _: fn(Snippet) -> Value = Value::Text;
    let _: fn(Code) -> Value = Value::Code;
    implements!(Value: Clone, Debug, AutoTraits);
}

fn code<Text: Into<String>>(code: Code) {
    let _: Vec<Part> = code.parts;
    let _: Span = code.span;
    let _: fn(Text) -> Code = Code::new;
    let _: fn(&str) -> Result<Code, Box<Diagnostic>> = Code::parse;
    let _: fn(&Code) -> Option<&str> = Code::as_rust;
    let _: fn(&Code) -> Option<&Tag> = |code| Code::tags(code).next();
    let _: fn(&mut Code, &str, &str) = Code::wrap;
    implements!(Code: Clone, Debug, Default, From<Tag>, AutoTraits);
}

fn part() {
    let _: fn(Snippet) -> Part = Part::Rust;
    let _: fn(Box<Tag>) -> Part = Part::Tag;
    implements!(Part: Clone, Debug, AutoTraits);
}

fn node<Text: Into<String>>() {
    let _: fn(Box<Tag>) -> Node = Node::Tag;
    let _: fn(Code) -> Node = Node::Hole;
    let _: fn(Snippet) -> Node = Node::Text;
    let _: fn(Snippet) -> Node = Node::RawText;
    let _: fn(Snippet) -> Node = Node::Declaration;
    let _: fn(&str) -> Node = Node::text;
    let _: fn(Text) -> Node = Node::hole;
    let _: fn(&Node) -> Option<&Tag> = Node::as_tag;
    let _: fn(&mut Node) -> Option<&mut Tag> = Node::as_tag_mut;
    let _: fn(&Node) -> Span = Node::span;
    implements!(Node: Clone, Debug, From<Tag>, AutoTraits);
}

fn snippet<Text: Into<String>>(snippet: Snippet) {
    let _: String = snippet.text;
    let _: Span = snippet.span;
    const _: Snippet = Snippet::EMPTY;
    let _: fn(Text) -> Snippet = Snippet::new;
    let _: fn(Text, Span) -> Snippet = Snippet::at;
    implements!(Snippet: Clone, Debug, PartialEq, Eq, AutoTraits);
}

fn ending() {
    let _: fn(Snippet) -> Ending = Ending::EndTag;
    let _: Ending = Ending::SelfClosing;
    let _: Ending = Ending::Void;
    let _: Ending = Ending::None;
    implements!(Ending: Clone, Debug, PartialEq, Eq, AutoTraits);
}

fn tag<Text: Into<String>, Child: Into<Node>>(tag: Tag) {
    let _: Snippet = tag.name;
    let _: Vec<Attribute> = tag.attributes;
    let _: Vec<Node> = tag.children;
    let _: Ending = tag.ending;
    let _: Span = tag.opening;
    let _: Span = tag.span;
    let _: fn(Text) -> Tag = Tag::new;
    let _: fn() -> Tag = Tag::fragment;
    let _: fn(Tag, Attribute) -> Tag = Tag::with_attribute;
    let _: fn(Tag, Child) -> Tag = Tag::with_child;
    let _: fn(&Tag) -> bool = Tag::is_fragment;
    let _: fn(&Tag) -> bool = Tag::is_component;
    let _: fn(&Tag, &str) -> bool = Tag::is_element;
    let _: for<'a> fn(&'a Tag, &str) -> Option<&'a Attribute> = Tag::attribute;
    let _: for<'a> fn(&'a mut Tag, &str) -> Option<&'a mut Attribute> = Tag::attribute_mut;
    let _: fn(&mut Tag, Attribute) = Tag::set_attribute;
    let _: fn(&mut Tag, &str) -> Option<Attribute> = Tag::remove_attribute;
    implements!(Tag: Clone, Debug, AutoTraits);
}

fn file<Text: Into<String>>(file: File) {
    let _: Code = file.code;
    let _: Option<Tag> = file.template;
    let _: Code = file.added;
    let _: fn(&mut File, Text) = File::add_item;
    implements!(File: Display, Clone, Debug, Default, AutoTraits);
}

fn diagnostic<Text: Into<String>>(diagnostic: Diagnostic) {
    let _: Severity = diagnostic.severity;
    let _: Option<&'static str> = diagnostic.name;
    let _: String = diagnostic.message;
    let _: Span = diagnostic.span;
    let _: Option<String> = diagnostic.label;
    let _: Vec<Label> = diagnostic.others;
    let _: Option<String> = diagnostic.help;
    let _: fn(Span, Text) -> Diagnostic = Diagnostic::error;
    let _: fn(&'static str, Span, Text) -> Diagnostic = Diagnostic::warning;
    let _: fn(Diagnostic, Text) -> Diagnostic = Diagnostic::label;
    let _: fn(Diagnostic, Span, Text) -> Diagnostic = Diagnostic::also;
    let _: fn(Diagnostic, Text) -> Diagnostic = Diagnostic::help;
    let _: fn(&Diagnostic) -> bool = Diagnostic::is_error;
    implements!(Diagnostic: Clone, Debug, PartialEq, Eq, AutoTraits);
}

fn label(label: Label) {
    let _: Span = label.span;
    let _: String = label.message;
    implements!(Label: Clone, Debug, PartialEq, Eq, AutoTraits);
}

fn severity() {
    let _: Severity = Severity::Error;
    let _: Severity = Severity::Warning;
    implements!(Severity: Clone, Copy, Debug, PartialEq, Eq, AutoTraits);
}

fn line_index() {
    let _: fn(&str) -> LineIndex = LineIndex::new;
    let _: fn(&LineIndex) -> usize = LineIndex::line_count;
    let _: fn(&LineIndex, usize) -> usize = LineIndex::line_of;
    let _: fn(&LineIndex, usize) -> usize = LineIndex::line_start;
    let _: fn(&LineIndex, &str, usize) -> Range<usize> = LineIndex::line_range;
    implements!(LineIndex: Clone, Debug, AutoTraits);
}

fn parsed(parsed: Parsed) {
    let _: File = parsed.file;
    let _: Vec<Diagnostic> = parsed.diagnostics;
    implements!(Parsed: Clone, Debug, AutoTraits);
}

fn walk<V: Visit + ?Sized>() {
    let _: fn(&mut V, &File) = walk_file::<V>;
    let _: fn(&mut V, &Code) = walk_code::<V>;
    let _: fn(&mut V, &Tag) = walk_tag::<V>;
    let _: fn(&mut V, &Attribute) = walk_attribute::<V>;
    let _: fn(&mut V, &Node) = walk_node::<V>;
}

fn walk_mut<V: VisitMut + ?Sized>() {
    let _: fn(&mut V, &mut File) = walk_file_mut::<V>;
    let _: fn(&mut V, &mut Code) = walk_code_mut::<V>;
    let _: fn(&mut V, &mut Tag) = walk_tag_mut::<V>;
    let _: fn(&mut V, &mut Attribute) = walk_attribute_mut::<V>;
    let _: fn(&mut V, &mut Node) = walk_node_mut::<V>;
}

fn functions() {
    let _: fn(&str, Syntax) -> Parsed = parse;
}

fn visit(_: &dyn Visit) {
    struct Defaults;
    impl Visit for Defaults {}

    struct Overrides;
    impl Visit for Overrides {
        fn file(&mut self, _: &File) {}
        fn code(&mut self, _: &Code) {}
        fn tag(&mut self, _: &Tag) {}
        fn attribute(&mut self, _: &Attribute) {}
        fn node(&mut self, _: &Node) {}
    }
}

fn visit_mut(_: &dyn VisitMut) {
    struct Defaults;
    impl VisitMut for Defaults {}

    struct Overrides;
    impl VisitMut for Overrides {
        fn file(&mut self, _: &mut File) {}
        fn code(&mut self, _: &mut Code) {}
        fn tag(&mut self, _: &mut Tag) {}
        fn attribute(&mut self, _: &mut Attribute) {}
        fn node(&mut self, _: &mut Node) {}
    }
}

fn re_exports() {
    same_type!(rsx_parser::Span, Span);
    same_type!(rsx_parser::Syntax, Syntax);
}
