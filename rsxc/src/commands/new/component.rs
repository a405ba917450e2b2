//! One component, from its name and its props.

use std::fs;
use std::path::{Path, PathBuf};

use rsx_analysis::names::{camel_case_words, pascal_case, prop_identifier, slot_name};
use rsx_build::{Error, console, paths};
use rsx_lexer::{Syntax, is_identifier};
use rsx_parser::rust::{Rust, Token};
use rsx_parser::tree::Snippet;

use super::{in_the_way, write_new};

const VIEWS: &str = "src/views";
/// A longer signature gets a line for each prop, as rustfmt would give it.
const MAX_WIDTH: usize = 100;

/// A type that is made of these alone can stand in a hole.
#[rustfmt::skip]
const RENDERABLE: &[&str] = &[
    "&", "<", ">", "[", "]", "'static", "Option", "Vec", "Html", "String", "str", "bool", "char", "f32", "f64",
    "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize",
];

pub(super) struct Component {
    /// From the folder of the views.
    file: PathBuf,
    source: String,
}

struct Prop {
    name: String,
    rust_type: String,
}

impl Component {
    /// The error says what is wrong with the call.
    pub fn parse(name: &str, props: &[String]) -> Result<Self, String> {
        let path = name.replace("::", "/");
        let (folder, last) = path.rsplit_once(std::path::is_separator).unwrap_or(("", &path));
        let words = Vec::from_iter(last.split(['-', '_']).flat_map(camel_case_words));
        let tag = pascal_case(words.iter().copied());
        if !is_identifier(&tag)
            || !tag.starts_with(char::is_uppercase)
            || slot_name(&tag).is_some()
            || matches!(&*tag, "Self" | "Mod" | "Html" | "Children" | "Attrs" | "Render")
        {
            return Err(format!("`{name}` cannot name a component; write a name like `UserCard`"));
        }
        let props: Vec<Prop> = props.iter().map(|prop| Prop::parse(prop)).collect::<Result<_, _>>()?;
        let is_repeat = |at: &usize| props[..*at].iter().any(|prop| prop.name == props[*at].name);
        if let Some(at) = (0..props.len()).find(is_repeat) {
            return Err(format!("the prop `{}` is given twice", props[at].name));
        }
        let lower: Vec<String> = words.iter().map(|word| word.to_lowercase()).collect();
        let file = Path::new(folder).join(lower.join("_") + ".rsx");
        let source = source(&tag, &lower.join("-"), &props);
        let diagnostics = rsx_analysis::diagnose(&source, &file, Syntax::Rust);
        match diagnostics.into_iter().find(|found| found.is_error()) {
            Some(error) => Err(error.message),
            None => Ok(Self { file, source }),
        }
    }

    pub fn create(self) -> Result<(), Error> {
        let is_placed = self.file.starts_with("src") || !Path::new(VIEWS).is_dir();
        let file = Path::new(if is_placed { "" } else { VIEWS }).join(&self.file);
        // `card.rsxt` or a `card.rs` of the user's would be the same module.
        let entries = fs::read_dir(paths::folder_of(&file)).into_iter().flatten().flatten();
        let mut others = entries.map(|entry| entry.path());
        if let Some(other) =
            others.find(|other| paths::is_code(other) && paths::module_of(other) == paths::module_of(&file))
        {
            return Err(in_the_way(&other));
        }
        write_new(&[(file.clone(), self.source)])?;
        console::eprint(format!("created `{}`\n", paths::show(&file)));
        Ok(())
    }
}

impl Prop {
    fn parse(text: &str) -> Result<Self, String> {
        let (name, rust_type) = match text.split_once(':') {
            Some((name, rust_type)) => (name.trim(), rust_type.trim()),
            None if text == "children" => (text, "Children"),
            None if text == "attrs" => (text, "Attrs"),
            None => (text, "&str"),
        };
        match prop_identifier(name) {
            Some(name) if is_type(rust_type) => Ok(Self { name, rust_type: rust_type.to_owned() }),
            _ => Err(format!("`{text}` is not a prop; write one like `title:String`")),
        }
    }

    fn is_renderable(&self) -> bool {
        let snippet = Snippet::new(&self.rust_type);
        let rust = Rust::read_plain(&snippet);
        rust[rust.root.inside].iter().all(|token| RENDERABLE.contains(&token.as_str()))
    }
}

/// Whether `text` is one whole type, with no comment. rustc judges the rest.
fn is_type(text: &str) -> bool {
    // A bracket that is not closed would take the comma in.
    let parameter = Snippet::new(format!("{text},"));
    let rust = Rust::read_plain(&parameter);
    let found = rust.leading_type(rust.root.inside, true);
    // The reader leaves out comments and stray brackets.
    let found_text: String = rust[found].iter().map(Token::as_str).collect();
    !found.is_empty() && found_text == text.split_whitespace().collect::<String>()
}

fn source(tag: &str, class: &str, props: &[Prop]) -> String {
    let parameters: Vec<String> = props.iter().map(|prop| format!("{}: {}", prop.name, prop.rust_type)).collect();
    let mut signature = format!("pub fn {tag}({}) -> Html {{", parameters.join(", "));
    if signature.len() > MAX_WIDTH {
        signature = format!("pub fn {tag}(\n    {},\n) -> Html {{", parameters.join(",\n    "));
    }
    let mut statements = String::new();
    let mut spreads = String::new();
    let mut children = String::new();
    for prop in props {
        let name = &prop.name;
        match &*prop.rust_type {
            "Attrs" => spreads += &format!(" {{..{name}}}"),
            "Children" | "Html" => children += &format!("\n        {{{name}}}"),
            _ if prop.is_renderable() => children += &format!("\n        <p>{{{name}}}</p>"),
            _ => statements += &format!("    let _ = {name};\n"),
        }
    }
    if !children.is_empty() {
        children += "\n    ";
    }
    format!(
        "use rsx::prelude::*;\n\n#[component]\n{signature}\n{statements}    <div class=\"{class}\"{spreads}>{children}</div>\n}}\n"
    )
}
