//! Breaks the calls of rsx's own macros into lines, since rustfmt leaves what is in their braces.

use rsx_codegen::names::PRIVATE_MODULE;
use rsx_lexer::{TokenKind, lex_rust};

const INDENT: &str = "    ";

/// Ends a line after each bracketed argument. Only whitespace changes.
pub(super) fn break_up(code: &str) -> String {
    let mut out = String::with_capacity(code.len());
    // The indentation of the call that is open, and how many brackets are open in it.
    let mut margin = String::new();
    let mut depth = 0_usize;
    let mut ends_line = false;
    for token in lex_rust(code) {
        // The compiler has ended lines in the call too, with no indentation.
        if depth > 0 && token.kind == TokenKind::Whitespace && token.text(code).contains('\n') {
            if !ends_line {
                out.push(' ');
            }
            continue;
        }
        if std::mem::take(&mut ends_line) {
            let indent = if matches!(token.kind, TokenKind::Close(_)) { "" } else { INDENT };
            out += &format!("\n{margin}{indent}");
        }
        match (token.kind, depth) {
            (TokenKind::Open(_), 0) => {
                if let Some(indentation) = call_margin(&out) {
                    margin = indentation.to_owned();
                    depth = 1;
                    ends_line = true;
                }
            }
            (_, 0) => {}
            (TokenKind::Open(_), _) => depth += 1,
            (TokenKind::Close(_), _) => {
                depth -= 1;
                ends_line = depth == 1;
            }
            _ => {}
        }
        out += token.text(code);
    }
    out
}

/// The indentation of the last line of `code`, if that is the name of one of rsx's macros.
fn call_margin(code: &str) -> Option<&str> {
    let path = code.strip_suffix("! ")?;
    let path = path.trim_end_matches(|c: char| c.is_ascii_lowercase() || c == '_');
    let before = path.strip_suffix("::")?.strip_suffix(PRIVATE_MODULE)?;
    let line_start = before.trim_end_matches(' ');
    if line_start.ends_with('\n') { Some(&before[line_start.len()..]) } else { None }
}
