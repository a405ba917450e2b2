//! The stack of modes, and the loop that runs the innermost one.

mod attempt;
mod in_format;
mod in_rust;
mod in_tag;
mod in_text;
mod recovery;
mod slips;
mod template;
mod unclosed_hole;

use self::attempt::Attempts;
use crate::position::{Position, Region};
use crate::{Bracket, MAX_DEPTH, Span, Syntax, Token, TokenKind};

pub(crate) struct Lexer<'s> {
    source: &'s str,
    at: usize,
    tokens: Vec<Token>,
    /// Never empty: the first frame is the file's.
    stack: Vec<Frame<'s>>,
    attempts: Attempts,
    /// The first token that opened a level too many.
    too_deep: Option<usize>,
    /// The opening fence, while a template's header lasts.
    header: Option<usize>,
    /// How many more bytes may be read twice, so that no input takes more than linear time.
    lookahead_left: usize,
    /// The same for `slips`, which must not use up what valid code needs.
    slip_lookahead_left: usize,
    /// Whether a tag ends those before it as it does in a browser.
    implies_end_tags: bool,
}

#[derive(Clone, Copy)]
struct Frame<'s> {
    mode: Mode<'s>,
    /// The index of the token that opened it.
    opener: usize,
    directives: Directives,
    /// In Rust, the index of the first token that may be markup instead. In an `f"…"`, of the first that may hold its end.
    likely_end: Option<usize>,
}

#[derive(Clone, Copy)]
enum Mode<'s> {
    Rust {
        closer: Closer,
        region: Region,
        position: Position,
    },
    /// Between an opening tag's name and its `>`.
    Tag {
        name: &'s str,
        expects_value: bool,
        marked: Directives,
    },
    /// Among the children of the tag `name`, or of a template if there is none.
    Text {
        name: Option<&'s str>,
        ends_later: bool,
    },
    /// Between the quotes of an `f"…"`.
    Format {
        quote: char,
    },
}

#[derive(Clone, Copy, PartialEq)]
enum Closer {
    File,
    Hole,
    Bracket(Bracket),
}

/// The `rsx:` attributes that change how everything under a tag is read.
#[derive(Clone, Copy, Default)]
struct Directives {
    verbatim: bool,
    xml: bool,
}

impl Mode<'_> {
    fn rust(closer: Closer, region: Region) -> Self {
        let is_expression = matches!(closer, Closer::Bracket(Bracket::Round | Bracket::Square));
        Self::Rust { closer, region, position: Position::new(!is_expression || region != Region::Code) }
    }
}

impl<'s> Lexer<'s> {
    pub(crate) fn new(source: &'s str, syntax: Syntax) -> Self {
        let file = Frame {
            mode: Mode::rust(Closer::File, Region::Code),
            opener: 0,
            directives: Directives::default(),
            likely_end: None,
        };
        let mut lexer = Self {
            source,
            at: 0,
            tokens: Vec::with_capacity(source.len() / 2),
            stack: vec![file],
            attempts: Attempts::default(),
            too_deep: None,
            header: None,
            lookahead_left: source.len() * 8 + (1 << 22),
            slip_lookahead_left: source.len() * 8 + (1 << 22),
            implies_end_tags: false,
        };
        if source.starts_with('\u{FEFF}') {
            lexer.push(TokenKind::Whitespace, '\u{FEFF}'.len_utf8());
        }
        match syntax {
            Syntax::Rust => lexer.shebang(),
            Syntax::Template => lexer.start_template(),
        }
        lexer
    }

    pub(crate) fn implying_end_tags(self) -> Self {
        Self { implies_end_tags: true, ..self }
    }

    pub(crate) fn run(mut self) -> Vec<Token> {
        while self.at < self.source.len() || self.stack.len() > 1 {
            let mode = self.top().mode;
            match mode {
                _ if self.at == self.source.len() => {
                    if !self.end_hole_earlier() {
                        self.abandon_frame();
                    }
                }
                Mode::Rust { region, position, .. } => self.in_rust(region, position),
                Mode::Tag { expects_value: true, .. } => self.in_value(),
                Mode::Tag { name, marked, .. } => self.in_tag(name, marked),
                Mode::Text { .. } => self.in_text(),
                Mode::Format { quote } => self.in_format(quote),
            }
            self.settle_attempt();
            if let Some(opener) = self.too_deep
                && !self.attempts.is_open()
            {
                let span = Span::new(self.tokens[opener].span.start as usize, self.source.len());
                self.tokens.truncate(opener);
                self.tokens.push(Token { kind: TokenKind::TooDeep, span });
                return self.tokens;
            }
        }
        if let Some(fence) = self.header {
            self.tokens[fence].kind = TokenKind::UnterminatedHeader;
        }
        self.tokens
    }

    fn rest(&self) -> &'s str {
        &self.source[self.at..]
    }

    fn top(&mut self) -> &mut Frame<'s> {
        let last = self.stack.len() - 1;
        &mut self.stack[last]
    }

    /// The index of the innermost frame that is not one of Rust's brackets.
    fn frame_around_brackets(&self) -> usize {
        let is_bracket = |frame: &Frame<'_>| matches!(frame.mode, Mode::Rust { closer: Closer::Bracket(_), .. });
        self.stack.iter().rposition(|frame| !is_bracket(frame)).unwrap_or(0)
    }

    #[inline]
    fn push(&mut self, kind: TokenKind, length: usize) {
        if kind.is_error() {
            self.attempts.fail(&self.stack, &self.tokens);
        }
        self.tokens.push(Token { kind, span: Span::new(self.at, self.at + length) });
        self.at += length;
    }

    /// Pushes a token, and enters the mode that it opens.
    fn open(&mut self, kind: TokenKind, length: usize, mode: Mode<'s>) {
        let frame = Frame { mode, opener: self.tokens.len(), directives: self.top().directives, likely_end: None };
        if self.stack.len() > MAX_DEPTH {
            self.too_deep.get_or_insert(frame.opener);
        }
        self.stack.push(frame);
        self.push(kind, length);
    }

    /// Leaves the innermost mode, whose last token is already pushed.
    fn close(&mut self) {
        let closed = self.stack.pop().map(|frame| frame.mode);
        if let Mode::Rust { position, .. } = &mut self.top().mode {
            match closed {
                Some(Mode::Rust { closer: Closer::Bracket(bracket), .. }) => position.pass_group(bracket),
                _ => position.pass_tag(),
            }
        }
    }

    fn open_hole(&mut self) {
        let outer = self.top().mode;
        self.open(TokenKind::HoleOpen, 1, Mode::rust(Closer::Hole, Region::Code));
        if !matches!(outer, Mode::Format { .. }) {
            self.foreign_hole(matches!(outer, Mode::Text { .. }));
        }
    }
}
