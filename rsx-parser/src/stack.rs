//! Gives the grammar and the reader of Rust a stack of their own for a deep source. Unoptimised, they take up to 10 KiB
//! a level, so the deepest source would not fit on the stack of a build script.

use std::thread;

use rsx_lexer::{MAX_DEPTH, Token, TokenKind};

/// Up to this many levels are parsed on the caller's stack.
pub(crate) const SHALLOW: usize = 48;
const BYTES_PER_LEVEL: usize = 64 << 10;

pub(crate) fn with_room_for<T: Send>(tokens: &[Token], parse: impl Fn() -> T + Sync) -> T {
    if is_deep(tokens) { on_large_stack(parse) } else { parse() }
}

pub(crate) fn on_large_stack<T: Send>(parse: impl Fn() -> T + Sync) -> T {
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(MAX_DEPTH * BYTES_PER_LEVEL);
        match builder.spawn_scoped(scope, &parse) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            // The platform has no threads, or none to spare.
            Err(_) => parse(),
        }
    })
}

fn is_deep(tokens: &[Token]) -> bool {
    use TokenKind::*;
    let mut depth = 0_usize;
    tokens.iter().any(|token| {
        match token.kind {
            TagOpen | HoleOpen | FormatOpen => depth += 1,
            SelfClose | VoidClose | EndTag | HoleClose | FormatClose | Unclosed | UnfinishedTag => {
                depth = depth.saturating_sub(1)
            }
            _ => {}
        }
        depth > SHALLOW
    })
}
