//! JavaScript's template literals. No Rust has a backtick, not even a macro's arguments.

use rsx_html::Encoding;
use rsx_parser::Diagnostic;
use rsx_parser::rust::{TokenKind, TokenRange};
use rsx_parser::tree::AttributeKind;

use super::quote::{is_intact, is_place, short};
use super::{Site, Slip};
use crate::check::repairs::{is_one_part_of_url, is_path_from_root};
use crate::format::named_encoding;
use crate::{Attribute, Code, Markup};

const MESSAGE: &str = "Rust has no strings in backticks";

pub(super) fn check(code: &Code<'_>, site: Site<'_>) -> Vec<Slip> {
    let rust = &code.rust;
    let mut slips = Vec::new();
    for (index, token) in rust.tokens.iter().enumerate().filter(|(_, token)| token.as_str().starts_with('`')) {
        let span = rust.token_span(index);
        if token.kind != TokenKind::Literal {
            let error = Diagnostic::error(span, MESSAGE).help("write `\"…\"`, or `format!(\"… {name}\")`");
            if matches!(site, Site::File) {
                slips.push(Slip::whole(error, span));
                continue;
            }
            // What follows has not been read as it was meant.
            slips.push(Slip::whole(error, code.span));
            break;
        }
        let literal = Literal::read(token.as_str());
        let is_tagged = index > 0 && rust.tokens[index - 1].is_name();
        let is_certain = literal.is_plain && !is_tagged && is_intact(rust, TokenRange::one(index));
        let error = Diagnostic::error(span, MESSAGE);
        slips.push(match site {
            Site::Value(markup, attribute)
                if rust.root.inside.len() == 1 && attribute.node.kind == AttributeKind::Named =>
            {
                let value = literal.as_value();
                let prefix = if literal.holes.is_empty() { "\"…\"" } else { "f\"… {name}\"" };
                let mut error = error.help(format!("write `{}={}`", attribute.name(), short(&value, prefix)));
                if is_certain && literal.keeps_its_meaning(markup, attribute) {
                    error = error.edit(code.span, value);
                }
                Slip::whole(error, code.span)
            }
            _ => {
                let expression = literal.as_expression();
                let mut help = format!("write `{}`", short(&expression, "format!(\"… {name}\")"));
                if literal.holes.is_empty() {
                    help += "; with values in it, `format!(\"… {name}\")`";
                }
                let has_markup = literal.texts.iter().any(|text| text.contains('<'));
                if has_markup {
                    help += "; a string's tags are escaped, so write markup as tags, with `{…}` for `${…}`";
                }
                let error = error.help(help);
                Slip::whole(if is_certain && !has_markup { error.edit(span, expression) } else { error }, span)
            }
        });
    }
    slips
}

struct Literal<'a> {
    /// The text before each hole, and after the last.
    texts: Vec<&'a str>,
    holes: Vec<&'a str>,
    /// It has no escape, and each hole is Rust too.
    is_plain: bool,
}

impl<'a> Literal<'a> {
    fn read(literal: &'a str) -> Self {
        let mut rest = &literal[1..literal.len() - 1];
        let (mut texts, mut holes) = (Vec::new(), Vec::new());
        while let Some((text, after)) = rest.split_once("${")
            && let Some((hole, after)) = after.split_once('}')
        {
            texts.push(text);
            holes.push(hole.trim());
            rest = after;
        }
        texts.push(rest);
        let is_plain = !literal.contains('\\') && holes.iter().all(|hole| is_place(hole));
        Self { texts, holes, is_plain }
    }

    /// The text with its braces doubled and its quotes as `quote`, and with what `hole` gives between braces.
    fn format_string(&self, quote: &str, hole: impl Fn(&'a str) -> &'a str) -> String {
        if self.holes.is_empty() {
            return self.texts[0].replace('"', quote);
        }
        let mut string = String::new();
        for (index, text) in self.texts.iter().enumerate() {
            string += &text.replace('{', "{{").replace('}', "}}").replace('"', quote);
            if let Some(code) = self.holes.get(index) {
                string.extend(["{", hole(code), "}"]);
            }
        }
        string
    }

    fn as_value(&self) -> String {
        let prefix = if self.holes.is_empty() { "" } else { "f" };
        format!("{prefix}\"{}\"", self.format_string("&quot;", |hole| hole))
    }

    fn as_expression(&self) -> String {
        let is_named = rsx_lexer::is_identifier;
        let string = self.format_string("\\\"", |hole| if is_named(hole) { hole } else { "" });
        if self.holes.is_empty() {
            return format!("\"{string}\"");
        }
        let arguments: String =
            self.holes.iter().filter(|hole| !is_named(hole)).flat_map(|hole| [", ", hole]).collect();
        format!("format!(\"{string}\"{arguments})")
    }

    /// An `f"…"` decodes entities, and encodes its holes for a URL, code or CSS, which the author must then look at.
    fn keeps_its_meaning(&self, markup: &Markup<'_>, attribute: &Attribute<'_>) -> bool {
        let has_entity = self.texts.iter().any(|text| text.contains('&') && text.contains(';'));
        let is_path = self.texts[0].len() > 1 && is_path_from_root(self.texts[0]);
        let is_safe = match named_encoding(markup, attribute) {
            Encoding::Text => true,
            Encoding::Url(_) => {
                is_path && self.texts.iter().zip(&self.holes).all(|(text, hole)| is_one_part_of_url(text, hole))
            }
            _ => false,
        };
        is_safe && !has_entity && !attribute.is_directive()
    }
}
