//! Puts the static markup of each tag in numbered gaps.

use std::collections::HashSet;

use rsx_analysis::{Id, Markup, Program};
use rsx_parser::Span;
use rsx_parser::rust::Token;

use super::Gap;
use crate::names::Names;
use crate::splice::{Placement, Splices};
use crate::steps::Step;
use crate::tokens::{Tokens, quote, string_literal};

/// The gaps of one file.
pub(crate) struct Gaps {
    file: u64,
    list: Vec<Gap>,
    /// The tags that rustc may evaluate, which can read no table.
    constants: HashSet<Id>,
}

impl Gaps {
    /// `None` if the file must get ordinary code.
    pub(crate) fn new(file: u64, program: &Program<'_>) -> Option<Self> {
        if reads_columns(program) {
            return None;
        }
        Some(Self { file, list: Vec::new(), constants: rsx_analysis::constant_tags(program) })
    }

    /// Whether the tag stands where its value may have to be a constant.
    pub(crate) fn is_constant(&self, markup: &Markup<'_>) -> bool {
        self.constants.contains(&markup.id)
    }

    /// A statement that writes a new gap. The first of a tag also holds patches off until the tag's end.
    pub(crate) fn write(&mut self, markup: &str, is_first: bool, names: &Names, splices: &mut Splices<'_>) -> Tokens {
        let Names { private, out, .. } = names;
        let gap = Gap { file: self.file, index: self.list.len() as u64, markup: markup.to_owned() };
        let Gap { file, index, .. } = gap;
        let markup = splices.add(string_literal(markup), Span::NONE.into(), Placement::Gap);
        self.list.push(gap);
        let mut code = Tokens::new();
        if is_first {
            let render = names.lower("render");
            code.append(quote!(let #render = #private::Rendering::start();));
        }
        code.append(quote!(#out.__rsx_gap(#file, #index, #markup);));
        code
    }

    pub(crate) fn into_list(self) -> Vec<Gap> {
        self.list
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
