//! What the formatter needs to know of the whitespace pass. This is no part of the public API.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use rsx_parser::Span;
use rsx_parser::tree::File;

pub use crate::markup::Spacing;
use crate::markup::{Child, Markup};
use crate::rust::Tokens;
use crate::{Options, markup, template};

/// The markup of a file, as the compiler reads it.
#[derive(Default)]
pub struct Survey {
    /// How each tag treats its children's whitespace, by the span of its opening tag.
    pub spacing: HashMap<Span, Spacing>,
    /// The tags and holes that write nothing where they stand.
    pub silent: HashSet<Span>,
    /// Each piece of markup after the whitespace pass, without its Rust. Layout has no effect on
    /// the strings.
    pub pieces: Vec<(String, Span)>,
}

/// Surveys every tag in `file`.
pub fn survey(file: &File) -> Survey {
    let path = Path::new("survey");
    let code = template::into_code(file.clone(), path);
    let mut survey = Survey::default();
    survey.rust(&markup::lower(&code, &Options::new(path)));
    survey
}

impl Survey {
    fn rust(&mut self, tokens: &Tokens<'_>) {
        for token in &tokens.list {
            token.markup().into_iter().for_each(|markup| self.tag(markup));
            token.group().into_iter().for_each(|group| self.rust(&group.inner));
        }
    }

    fn tag(&mut self, markup: &Markup<'_>) {
        let tag = markup.tag;
        self.spacing.insert(tag.opening, markup.spacing);
        self.pieces.push((format!("start {}", tag.name.text), tag.opening));
        for attribute in &markup.attributes {
            let node = attribute.node;
            self.pieces.push((format!("{:?} {} {:?}", node.kind, node.name.text, node.source_text()), node.span));
            attribute.code.iter().for_each(|code| self.rust(&code.tokens));
        }
        markup.children.iter().for_each(|child| self.child(child));
        self.pieces.push(("end".to_owned(), tag.opening));
    }

    fn child(&mut self, child: &Child<'_>) {
        let span = if let Child::Tag(markup) = child { markup.tag.span } else { child.span() };
        if child.is_silent() {
            self.silent.insert(span);
        }
        match child {
            Child::Text(_, text) => self.pieces.push((format!("text {text}"), span)),
            Child::RawText(text) | Child::Declaration(text) => self.pieces.push((format!("raw {}", text.text), span)),
            Child::Tag(markup) => self.tag(markup),
            Child::Hole(code, _) => {
                self.pieces.push((format!("hole, silent: {}", child.is_silent()), span));
                self.rust(&code.tokens);
            }
        }
    }
}
