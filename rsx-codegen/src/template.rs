//! A `.rsxt` template is Rust whose last item is a component, with the markup as its body.

use std::path::Path;

use rsx_lexer::lex_rust;
use rsx_parser::tree::{Code, File, Part, Snippet};

use crate::names::component_name;

/// All of a file as one piece of Rust.
pub(crate) fn into_code(file: File, path: &Path) -> Code {
    let mut code = file.code;
    let Some(markup) = file.template else {
        return code;
    };
    let rust = |text: &str| Part::Rust(Snippet::new(text));
    if !ends_in_signature(&code) {
        let name = component_name(&path.file_name().unwrap_or_default().to_string_lossy());
        code.parts.push(rust(&format!(r#"#[doc = "A template."] pub fn {name}()"#)));
    }
    code.parts.extend([rust("{"), Part::Tag(Box::new(markup)), rust("}")]);
    code
}

fn ends_in_signature(header: &Code) -> bool {
    let last_word = header.parts.iter().rev().find_map(|part| match part {
        Part::Rust(rust) => {
            lex_rust(&rust.text).filter(|token| !token.kind.is_trivia()).last().map(|token| token.text(&rust.text))
        }
        _ => None,
    });
    last_word.is_some_and(|word| !matches!(word, ";" | "}" | "]"))
}
