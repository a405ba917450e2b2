//! The kinds of semantic token that the editor is told of.

use crate::model::{Legend, SemanticToken};

/// The protocol's own kinds that Rust has.
const KINDS: &str = "comment decorator enum enumMember function interface keyword macro method namespace number \
    operator parameter property string struct type typeParameter variable";
const MODIFIERS: &str = "async declaration defaultLibrary deprecated documentation readonly static";

impl Legend {
    /// For a server that answers `initialize` before it has started rust-analyzer.
    pub fn standard() -> Self {
        let names = |list: &str| list.split(' ').map(str::to_owned).collect();
        Self { kinds: names(KINDS), modifiers: names(MODIFIERS) }
    }

    /// Renumbers a token of the legend `from`, with `kind` in place of its own. `None` if this has no such kind.
    pub fn adopt(&self, token: SemanticToken, from: &Self, kind: Option<&str>) -> Option<SemanticToken> {
        let name = kind.or(from.kinds.get(token.kind).map(String::as_str))?;
        let number = |name: &str| self.kinds.iter().position(|own| own == name);
        let mut modifiers = 0;
        for (bit, name) in from.modifiers.iter().enumerate().take(32) {
            if kind.is_none()
                && token.modifiers >> bit & 1 == 1
                && let Some(own) = self.modifiers.iter().position(|own| own == name)
            {
                modifiers |= 1 << own;
            }
        }
        Some(SemanticToken { kind: number(name).or_else(|| number(nearest_standard(name)?))?, modifiers, ..token })
    }
}

/// rust-analyzer has kinds of its own.
fn nearest_standard(kind: &str) -> Option<&'static str> {
    Some(match kind {
        "builtinType" | "typeAlias" | "union" => "type",
        "boolean" | "selfKeyword" | "selfTypeKeyword" => "keyword",
        "const" | "constParameter" | "static" => "variable",
        "derive" | "macroBang" | "procMacro" => "macro",
        "builtinAttribute" | "deriveHelper" | "toolModule" => "decorator",
        "character" => "string",
        "lifetime" => "typeParameter",
        _ => return None,
    })
}
