//! One component, from its name and its props.

use std::fs;
use std::path::{Path, PathBuf};

use rsx_codegen::Options;
use rsx_lexer::{TokenKind, is_identifier, is_keyword, lex_rust};

use super::{in_the_way, write_new};
use rsx_build::Error;
use rsx_build::console;
use rsx_build::paths;

const VIEWS: &str = "src/views";
/// A longer signature gets a line for each prop, as rustfmt would give it.
const MAX_WIDTH: usize = 100;

/// A type that is made of these alone can stand in a hole.
#[rustfmt::skip]
const RENDERABLE: &[&str] = &[
    "&", "<", ">", ">>", "[", "]", "'static", "Option", "Vec", "Html", "String", "str", "bool", "char", "f32", "f64",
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
        let (folder, last) = path.rsplit_once('/').unwrap_or(("", &path));
        let words = words(last);
        let tag: String = words.iter().map(|word| capitalised(word)).collect();
        let is_slot = tag.strip_prefix("With").is_some_and(|rest| rest.starts_with(char::is_uppercase));
        if !is_identifier(&tag)
            || !tag.starts_with(char::is_uppercase)
            || is_slot
            || matches!(&*tag, "Self" | "Mod" | "Html" | "Children" | "Attrs" | "Render")
        {
            return Err(format!("`{name}` cannot name a component; write a name like `UserCard`"));
        }
        let props: Vec<Prop> = props.iter().map(|it| Prop::parse(it)).collect::<Result<_, _>>()?;
        let is_repeat = |at: &usize| props[..*at].iter().any(|it| it.name == props[*at].name);
        if let Some(at) = (0..props.len()).find(is_repeat) {
            return Err(format!("the prop `{}` is given twice", props[at].name));
        }
        let lower: Vec<String> = words.iter().map(|word| word.to_lowercase()).collect();
        let file = Path::new(folder).join(lower.join("_") + ".rsx");
        let source = source(&tag, &lower.join("-"), &props);
        let diagnostics = rsx_codegen::diagnose(&source, &Options::new(&file));
        match diagnostics.into_iter().find(|it| it.is_error()) {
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
        let is_code = |path: &Path| paths::syntax_of(path).is_some() || path.extension().is_some_and(|it| it == "rs");
        if let Some(other) = others.find(|it| is_code(it) && paths::module_of(it) == paths::module_of(&file)) {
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
        let name = name.trim_start_matches("r#").replace('-', "_");
        let is_reserved = matches!(&*name, "_" | "self" | "Self" | "super" | "crate");
        if is_reserved || !(is_identifier(&name) || is_keyword(&name)) || !is_type(rust_type) {
            return Err(format!("`{text}` is not a prop; write one like `title:String`"));
        }
        Ok(Self { name: if is_keyword(&name) { format!("r#{name}") } else { name }, rust_type: rust_type.to_owned() })
    }

    fn is_renderable(&self) -> bool {
        tokens(&self.rust_type).all(|token| RENDERABLE.contains(&token))
    }
}

fn tokens(rust: &str) -> impl Iterator<Item = &str> {
    let tokens = lex_rust(rust).filter(|token| token.kind != TokenKind::Whitespace);
    tokens.map(|token| token.text(rust))
}

/// Whether `text` can be one type. rustc judges the rest.
fn is_type(text: &str) -> bool {
    let mut depth = 0;
    let stays_inside = tokens(text).all(|token| {
        depth += match token {
            "<" | "(" | "[" => 1,
            ">" | ")" | "]" => -1,
            ">>" => -2,
            _ => 0,
        };
        let ends_it = depth == 0 && matches!(token, "," | ";" | "=" | ":");
        depth >= 0 && !ends_it && !token.starts_with(['{', '}', '/', '"'])
    });
    stays_inside && depth == 0 && !text.is_empty()
}

/// `HTMLCard`, `html-card` and `html_card` each have two.
fn words(name: &str) -> Vec<String> {
    let mut words = Vec::new();
    for part in name.split(['-', '_']) {
        let letters: Vec<char> = part.chars().collect();
        let starts_word = |at: &usize| {
            let ends_acronym = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
            letters[*at].is_uppercase() && (!letters[at - 1].is_uppercase() || ends_acronym)
        };
        let mut start = 0;
        for end in (1..letters.len()).filter(starts_word).chain([letters.len()]) {
            words.extend((start < end).then(|| letters[start..end].iter().collect::<String>()));
            start = end;
        }
    }
    words
}

fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

fn source(tag: &str, class: &str, props: &[Prop]) -> String {
    let parameters: Vec<String> = props.iter().map(|it| format!("{}: {}", it.name, it.rust_type)).collect();
    let mut signature = format!("pub fn {tag}({}) -> Html {{", parameters.join(", "));
    if signature.len() > MAX_WIDTH {
        signature = format!("pub fn {tag}(\n    {},\n) -> Html {{", parameters.join(",\n    "));
    }
    let (mut statements, mut spreads, mut children) = (String::new(), String::new(), String::new());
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
