//! The public items of `rsxc`.

use std::fmt::{Debug, Display};
use std::path::Path;

use rsx_codegen::{Resolver, Transform};
use rsxc::{Build, Error, build};

use crate::AutoTraits;

fn build_type<AsPath: AsRef<Path>, T: Transform + 'static, R: Resolver + 'static, Text: Into<String>>() {
    let _: fn(AsPath) -> Build = Build::new;
    let _: fn(Build, T) -> Build = Build::transform;
    let _: fn(Build, R) -> Build = Build::resolver;
    let _: fn(Build, AsPath, Text) -> Build = Build::namespace;
    let _: fn(Build, bool) -> Build = Build::incremental;
    let _: fn(Build) -> Result<(), Error> = Build::run;
    implements!(Build: Debug, Unpin);
}

fn error() {
    implements!(Error: Display, Debug, std::error::Error, AutoTraits);
}

fn build_function<AsPath: AsRef<Path>>() {
    let _: fn(AsPath) = build;
}

fn re_exported_types() {
    same_type!(rsxc::Span, rsx_lexer::Span);
    same_type!(rsxc::Syntax, rsx_lexer::Syntax);
    same_type!(rsxc::Diagnostic, rsx_parser::Diagnostic);
    same_type!(rsxc::Label, rsx_parser::Label);
    same_type!(rsxc::Severity, rsx_parser::Severity);
    same_type!(rsxc::tree::Attribute, rsx_parser::tree::Attribute);
    same_type!(rsxc::tree::AttributeKind, rsx_parser::tree::AttributeKind);
    same_type!(rsxc::tree::Code, rsx_parser::tree::Code);
    same_type!(rsxc::tree::Ending, rsx_parser::tree::Ending);
    same_type!(rsxc::tree::File, rsx_parser::tree::File);
    same_type!(rsxc::tree::Node, rsx_parser::tree::Node);
    same_type!(rsxc::tree::Part, rsx_parser::tree::Part);
    same_type!(rsxc::tree::Snippet, rsx_parser::tree::Snippet);
    same_type!(rsxc::tree::Tag, rsx_parser::tree::Tag);
    same_type!(rsxc::tree::Value, rsx_parser::tree::Value);
    same_type!(rsxc::Context, rsx_codegen::Context);
    same_type!(rsxc::Options, rsx_codegen::Options);
    same_type!(rsxc::Output, rsx_codegen::Output);
    same_type!(rsxc::Resolution, rsx_codegen::Resolution);
    same_type!(rsxc::SourceMap, rsx_codegen::SourceMap);
}

fn re_exported_traits() {
    same_type!(dyn rsxc::visit::Visit, dyn rsx_parser::visit::Visit);
    same_type!(dyn rsxc::visit::VisitMut, dyn rsx_parser::visit::VisitMut);
    same_type!(dyn rsxc::Resolver, dyn rsx_codegen::Resolver);
    same_type!(dyn rsxc::Transform, dyn rsx_codegen::Transform);
}

fn re_exported_functions<V: rsxc::visit::Visit + rsxc::visit::VisitMut + ?Sized>() {
    let _: fn(&str, &rsxc::Options) -> rsxc::Output = rsxc::compile;
    let _: fn(&mut V, &rsxc::tree::File) = rsxc::visit::walk_file;
    let _: fn(&mut V, &rsxc::tree::Code) = rsxc::visit::walk_code;
    let _: fn(&mut V, &rsxc::tree::Tag) = rsxc::visit::walk_tag;
    let _: fn(&mut V, &rsxc::tree::Attribute) = rsxc::visit::walk_attribute;
    let _: fn(&mut V, &rsxc::tree::Node) = rsxc::visit::walk_node;
    let _: fn(&mut V, &mut rsxc::tree::File) = rsxc::visit::walk_file_mut;
    let _: fn(&mut V, &mut rsxc::tree::Code) = rsxc::visit::walk_code_mut;
    let _: fn(&mut V, &mut rsxc::tree::Tag) = rsxc::visit::walk_tag_mut;
    let _: fn(&mut V, &mut rsxc::tree::Attribute) = rsxc::visit::walk_attribute_mut;
    let _: fn(&mut V, &mut rsxc::tree::Node) = rsxc::visit::walk_node_mut;
}
