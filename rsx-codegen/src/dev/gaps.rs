//! Puts the static markup of each tag, and the strings that it uses, in numbered gaps.

use std::collections::HashSet;

use rsx_analysis::{Analysis, CallPiece, Code, Id, Markup, Piece, Program};
use rsx_parser::Span;
use rsx_parser::rust::{Token, TokenRange};

use super::Gap;
use super::strings::{self, Strings, Wrapped};
use crate::names::Names;
use crate::splice::{Placement, Splices};
use crate::steps::Step;
use crate::tokens::{Tokens, quote, string_literal};

/// The gaps of one file.
pub(crate) struct Gaps {
    file: u64,
    pub(super) list: Vec<Gap>,
    /// The tags that rustc may evaluate, which can read no table.
    constants: HashSet<Id>,
    strings: Strings,
    /// The places of the user's literals that have become gaps.
    pub(super) literals: HashSet<Span>,
}

impl Gaps {
    /// `None` if the file must get ordinary code.
    pub(crate) fn new(file: u64, program: &Program<'_>, analysis: &Analysis<'_>) -> Option<Self> {
        if reads_columns(program) {
            return None;
        }
        let constants = rsx_analysis::constant_tags(program);
        Some(Self {
            file,
            list: Vec::new(),
            constants,
            literals: HashSet::new(),
            strings: strings::find(program, analysis),
        })
    }

    /// Whether the tag stands where its value may have to be a constant.
    pub(crate) fn is_constant(&self, markup: &Markup<'_>) -> bool {
        self.constants.contains(&markup.id)
    }

    /// A statement that writes a new gap. The first of a tag also holds patches off until the tag's end.
    pub(crate) fn write(&mut self, markup: &str, is_first: bool, names: &Names, splices: &mut Splices<'_>) -> Tokens {
        let Names { private, out, .. } = names;
        let arguments = self.add(markup.to_owned());
        let markup = splices.add(string_literal(markup), Span::NONE.into(), Placement::Gap);
        let mut code = Tokens::new();
        if is_first {
            let render = names.lower("render");
            code.append(quote!(let #render = #private::Rendering::start();));
        }
        code.append(quote!(#out.__rsx_gap(#arguments, #markup);));
        code
    }

    /// An expression for a `&'static str` that is `text` until a patch replaces it.
    pub(crate) fn string(&mut self, text: &str, names: &Names, splices: &mut Splices<'_>) -> Tokens {
        let private = &names.private;
        let arguments = self.add(text.to_owned());
        let literal = splices.add(string_literal(text), Span::NONE.into(), Placement::Gap);
        quote!(#private::string!(#arguments, #literal))
    }

    /// Whether [`wrap`](Self::wrap) changes any of these tokens.
    pub(crate) fn wraps(&self, code: &Code<'_>, tokens: TokenRange) -> bool {
        self.strings.get(&code.id).is_some_and(|found| found.range(tokens.start..tokens.end).next().is_some())
    }

    /// The code for the user's token at `index`, of which `copy` is the ordinary code.
    pub(crate) fn wrap(&mut self, code: &Code<'_>, index: usize, copy: Tokens, names: &Names) -> Tokens {
        let private = &names.private;
        let Some(Wrapped::String(value)) = self.strings.get(&code.id).and_then(|found| found.get(&index)) else {
            return quote!(#private::promoted!(#copy));
        };
        let arguments = self.add(value.clone());
        self.literals.insert(code.rust.token_span(index));
        quote!(#private::string!(#arguments, #copy))
    }

    /// Returns the numbers of the new gap, as two arguments.
    fn add(&mut self, markup: String) -> Tokens {
        let file = self.file;
        let index = self.list.len() as u64;
        self.list.push(Gap { file, index, markup });
        quote!(#file, #index)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.list.is_empty()
    }
}

/// Gaps move the code along its line, so a file that asks for a column would get another answer.
fn reads_columns(program: &Program<'_>) -> bool {
    let mut calls_macro = false;
    let mut calls_method = false;
    let mut names_caller = false;
    program.for_each_code(|code| {
        let tokens = &code.rust.tokens;
        let has = |words: &[&str]| {
            tokens.windows(words.len()).any(|run| run.iter().map(Token::as_str).eq(words.iter().copied()))
        };
        calls_macro |= has(&["column", "!", "(", ")"]);
        calls_method |= has(&["column", "(", ")"]);
        names_caller |= tokens.iter().any(|token| token.as_str().contains("caller"));
    });
    calls_macro || (calls_method && names_caller)
}

/// `steps` with a gap at the start and after each step that writes, and no other markup.
pub(crate) fn with_gaps(steps: Vec<Step<'_>>) -> Vec<Step<'_>> {
    let mut list = vec![Step::Gap(String::new())];
    let mut open = 0;
    for step in steps {
        if let (Step::Markup(markup), Step::Gap(gap)) = (&step, &mut list[open]) {
            gap.push_str(markup);
            continue;
        }
        // Markup may move from after a step that writes nothing to before it.
        let writes_nothing = matches!(
            step,
            Step::Silent(_) | Step::Comment(_) | Step::OpenScope | Step::CloseScope | Step::KeepLineBreak
        );
        list.push(step);
        if !writes_nothing {
            open = list.len();
            list.push(Step::Gap(String::new()));
        }
    }
    list
}

/// A piece of an `f"…"` or of a `format!`.
pub(crate) trait TemplatePiece: Sized {
    fn is_text(&self) -> bool;

    fn empty_text<'p>() -> &'p Self;
}

impl TemplatePiece for Piece<'_> {
    fn is_text(&self) -> bool {
        matches!(self, Self::Text { .. })
    }

    fn empty_text<'p>() -> &'p Self {
        const { &Self::Text { escaped: String::new(), decoded: String::new() } }
    }
}

impl TemplatePiece for CallPiece {
    fn is_text(&self) -> bool {
        matches!(self, Self::Text(_))
    }

    fn empty_text<'p>() -> &'p Self {
        const { &Self::Text(String::new()) }
    }
}

/// Yields `pieces`. If `with_gaps` is set, each value has a text on both sides, even an empty one, for a patch to fill.
pub(crate) fn around_values<P: TemplatePiece>(pieces: &[P], with_gaps: bool) -> impl Iterator<Item = &P> {
    (0..=pieces.len()).flat_map(move |index| {
        let piece = pieces.get(index);
        let has_text = piece.is_some_and(P::is_text) || pieces[..index].last().is_some_and(P::is_text);
        let gap = if with_gaps && !has_text { Some(P::empty_text()) } else { None };
        gap.into_iter().chain(piece)
    })
}
