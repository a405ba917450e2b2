//! The mistakes in an `f"…"` that no scanner finds: a wrong prefix, and braces that were not meant as a hole.

use rsx_html::{AttributeKind, Encoding};
use rsx_parser::rust::TokenKind;
use rsx_parser::tree::Prefix;
use rsx_parser::{Diagnostic, Span};

use super::{Format, Hole, HoleValue, Piece, Place, Spelling};
use crate::{Attribute, Code, Markup};

/// The first mistake in the `f"…"` of an attribute or a prop.
pub(crate) fn error(tag: &Markup<'_>, attribute: &Attribute<'_>, format: &Format<'_>) -> Option<Diagnostic> {
    let name = attribute.name();
    let prefix = format.node.prefix;
    let span = format.node.span;
    let opening =
        if span.is_none() { span } else { Span { end: span.start + prefix.as_str().len() as u32 + 1, ..span } };
    let in_html = if tag.element().is_some() { Some(name) } else { attribute.passed_name() };
    if in_html.is_some_and(|name| rsx_html::attribute_kind("", name) == AttributeKind::Document) {
        let error =
            Diagnostic::error(opening, format!("`{name}` holds a page, so it cannot take `{}\"…\"`", prefix.as_str()));
        return Some(error.help(format!("write the page as a tag: `{name}={{<p>…</p>}}`")));
    }
    let language = match (prefix, format.encoding) {
        (Prefix::Url | Prefix::Js, Encoding::Declarations | Encoding::Stylesheet) => "CSS",
        (Prefix::Url, Encoding::Code) => "code",
        (Prefix::Js, encoding) if encoding.is_url() => "a URL",
        _ => return format.error.clone(),
    };
    let error =
        Diagnostic::error(opening, format!("`{name}` holds {language}, so it cannot take `{}\"…\"`", prefix.as_str()));
    Some(error.help("write `f\"…\"`, which picks the encoding by the name"))
}

/// The first mistake among `holes`. `refusal` is the scanner's.
pub(super) fn in_holes(holes: &[Hole<'_>], refusal: Option<Diagnostic>) -> Option<Diagnostic> {
    // A hole that is itself wrong was likely not meant as one, so its place says nothing.
    holes.iter().find_map(Hole::error).or(refusal).or_else(|| holes.iter().find_map(Hole::misplaced_base))
}

impl Hole<'_> {
    fn error(&self) -> Option<Diagnostic> {
        let code = match &self.value {
            HoleValue::Code(code) => code,
            HoleValue::Nested(inner) => return inner.error.clone(),
        };
        if code.is_empty() {
            let error = Diagnostic::error(code.span, "there is no value in these braces");
            return Some(error.help("write one, or write `{{` and `}}` for the characters"));
        }
        if is_object(code) {
            return Some(undoubled_brace(code, "this `{` starts a hole, but no Rust follows it"));
        }
        self.spec.as_ref()?.error()
    }

    fn misplaced_base(&self) -> Option<Diagnostic> {
        if self.spelling() != Spelling::Base || matches!(self.place, Place::Origin { .. }) {
            return None;
        }
        let fix = match self.place {
            Place::Url(_) | Place::Descriptor => "move it to the start; for a path, use `rsx::url::segments`",
            Place::JsLiteral | Place::JsString => "nest a URL: `{url\"{rsx::url::base(…)}/…\"}`",
            Place::Text => "write `url\"…\"` in place of `f\"…\"`",
            _ => "put it first in a `url(…)`",
        };
        Some(Diagnostic::error(self.span(), "`rsx::url::base` can only start a URL").help(fix))
    }
}

/// `if (a) { go() }`, whose block is valid Rust too. No value could stand there.
pub(super) fn block_as_hole(pieces: &[Piece<'_>]) -> Option<Diagnostic> {
    pieces.array_windows().find_map(|pair| {
        let [Piece::Text { decoded, .. }, Piece::Hole(hole)] = pair else {
            return None;
        };
        let HoleValue::Code(code) = &hole.value else {
            return None;
        };
        let expects_block = [")", "=>", "else", "try"].iter().any(|end| decoded.trim_end().ends_with(end));
        let is_padded = !code.rust.tokens[0].lead.is_empty();
        if hole.place == Place::JsLiteral && expects_block && is_padded && hole.spelling() != Spelling::Trusted {
            return Some(undoubled_brace(code, "this `{` starts a hole, and not a block of the code"));
        }
        None
    })
}

fn undoubled_brace(code: &Code<'_>, message: &str) -> Diagnostic {
    let brace = Span { end: code.span.end.min(code.span.start.saturating_add(1)), ..code.span };
    Diagnostic::error(brace, message).help("write `{{` and `}}` for the characters")
}

/// Whether the hole has a `:` that no Rust has, as an object or a CSS rule does.
fn is_object(code: &Code<'_>) -> bool {
    let rust = &code.rust;
    let tokens = rust.outermost(rust.root.inside).map(|index| &rust.tokens[index]);
    let can_lead_to_colon = ["|", "let", "const", "static", "fn", "struct", "enum", "impl", "trait", "type"];
    let mut plain =
        tokens.take_while(|token| token.kind != TokenKind::Lifetime && !can_lead_to_colon.contains(&token.as_str()));
    plain.any(|token| token.is(":"))
}
