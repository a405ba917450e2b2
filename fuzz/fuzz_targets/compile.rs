//! Checks what must hold for any text, from its tokens to its source map, in both syntaxes.
#![no_main]

#[path = "../../rsx-codegen/tests/codegen/invariants.rs"]
mod invariants;

use rsx_lexer::Syntax;

libfuzzer_sys::fuzz_target!(|source: &str| {
    invariants::check(source, Syntax::Rust);
    invariants::check(source, Syntax::Template);
});
