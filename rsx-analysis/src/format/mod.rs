//! Values with holes, `f"…"`: where each hole stands in the value's own language, and so how it is encoded.
//!
//! The author's text is decoded into [`Unit`]s, which a scanner for that language reads as a browser would.

mod css;
mod errors;
mod js;
mod spec;
mod units;
mod url;

use rsx_html::{Encoding, UrlPart, UrlUse};
use rsx_parser::rust::{ExprKind, Suffix};
use rsx_parser::tree::{self, FormatPart, Prefix};
use rsx_parser::{Diagnostic, Span};
pub use spec::Spec;
pub(crate) use spec::{is_format_spec, places, zero_padded_width};

pub(crate) use self::errors::error;
use self::units::{Unit, Units};
use crate::{Attribute, Code, Markup};

/// A quoted value with holes.
pub struct Format<'a> {
    /// The value as it was parsed.
    pub node: &'a tree::Format,
    /// Its language.
    pub encoding: Encoding,
    /// What is written, in order.
    pub pieces: Vec<Piece<'a>>,
    /// The first mistake in it.
    pub(crate) error: Option<Diagnostic>,
}

/// One thing that is done to write a [`Format`].
pub enum Piece<'a> {
    /// The author's text.
    Text {
        /// As it stands between an attribute's double quotes.
        escaped: String,
        /// As a browser reads it there.
        decoded: String,
    },
    /// A value.
    Hole(Box<Hole<'a>>),
    /// Something that is checked at run time, because it depends on the values.
    Check(Check),
}

/// What the runtime does at a point of a [`Format`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    /// A URL with holes starts here.
    UrlStart {
        /// Its first characters are the author's, and show that no value can make it run or start with `//`.
        is_anchored: bool,
    },
    /// It ends here, and is checked.
    UrlEnd(UrlUse),
    /// A `(` comes next in CSS, after a name with a value in it.
    CssFunction,
    /// If the values before this point wrote nothing, the author's `/` and `*` around them would meet.
    CssComment,
}

/// A hole of a [`Format`].
pub struct Hole<'a> {
    /// What it holds.
    pub value: HoleValue<'a>,
    /// What follows its `:`.
    pub spec: Option<Spec<'a>>,
    /// Where it stands.
    pub place: Place,
}

/// What a [`Hole`] holds.
pub enum HoleValue<'a> {
    /// Rust.
    Code(Box<Code<'a>>),
    /// Another value with holes, whose text is this hole's value.
    Nested(Format<'a>),
}

/// Where a hole stands, which decides how its value is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// In plain text.
    Text,
    /// Where a URL has its scheme or its host, which only a base or `Trusted` may give.
    Origin {
        /// The URL is in CSS.
        is_in_css: bool,
    },
    /// Elsewhere in a URL.
    Url(UrlPart),
    /// Beside a URL in `srcset`, as in `{width}w`.
    Descriptor,
    /// In code, outside strings.
    JsLiteral,
    /// In a string of the author's code.
    JsString,
    /// In the value of a CSS declaration.
    CssValue,
    /// In CSS, where only a name's characters are safe.
    CssName,
    /// In a string of the author's CSS.
    CssString,
}

/// What a hole's own text says of its value. rustc then checks that the type agrees.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spelling {
    Value,
    /// `base(…)`, which may be a function of the user's.
    MaybeBase,
    /// `url::base(…)`.
    Base,
    Trusted,
    /// A nested `url"…"`.
    Url,
}

/// A hole where none can be safe.
struct Refusal {
    hole: usize,
    message: String,
    fix: String,
}

impl Refusal {
    fn new(hole: usize, message: impl Into<String>, fix: impl Into<String>) -> Self {
        Self { hole, message: message.into(), fix: fix.into() }
    }
}

/// What a scanner finds.
struct Scan {
    /// For each hole.
    places: Vec<Place>,
    /// Each with the index of the unit that it comes before.
    checks: Vec<(usize, Check)>,
}

impl<'a> Format<'a> {
    /// `named` is the language that the attribute's name picks, and `is_body` says that it is `rsx:body`. `lower` reads
    /// the Rust of a hole.
    pub(crate) fn new(
        node: &'a tree::Format,
        named: Encoding,
        is_body: bool,
        lower: &mut dyn FnMut(&'a tree::Code) -> Box<Code<'a>>,
    ) -> Self {
        let encoding = match (node.prefix, named) {
            (Prefix::Url, Encoding::Text) => Encoding::Url(UrlUse::Link),
            (Prefix::Js, Encoding::Text) => Encoding::Code,
            _ => named,
        };
        let mut holes = Vec::new();
        for part in &node.parts {
            let (value, spec) = match part {
                FormatPart::Hole(code, spec) => (HoleValue::Code(lower(code)), spec.as_ref().map(Spec::new)),
                FormatPart::Nested(inner) => {
                    (HoleValue::Nested(Self::new(inner, Encoding::Text, is_body, lower)), None)
                }
                _ => continue,
            };
            holes.push(Hole { value, spec, place: Place::Text });
        }
        Self::scanned(node, encoding, is_body, holes)
    }

    fn scanned(node: &'a tree::Format, encoding: Encoding, is_body: bool, mut holes: Vec<Hole<'a>>) -> Self {
        let units = Units::new(node, is_body, holes.iter().map(Hole::spelling));
        let mut scan = Scan { places: vec![Place::Text; holes.len()], checks: Vec::new() };
        let list = &units.list[..];
        let result = match encoding {
            Encoding::Text => Ok(()),
            Encoding::Url(url_use) => url::scan(list, 0..list.len(), url_use, false, &mut scan),
            Encoding::UrlList | Encoding::ImageSet => url::scan_list(list, encoding == Encoding::ImageSet, &mut scan),
            Encoding::Code => js::scan(list, &mut scan),
            Encoding::Declarations | Encoding::Stylesheet => {
                css::scan(list, encoding == Encoding::Stylesheet, &mut scan)
            }
        };
        for (hole, place) in holes.iter_mut().zip(scan.places) {
            hole.place = place;
        }
        let refusal =
            result.err().map(|Refusal { hole, message, fix }| Diagnostic::error(holes[hole].span(), message).help(fix));
        let error = errors::in_holes(&holes, refusal);
        let pieces = units.into_pieces(holes, scan.checks);
        Self { node, encoding, error: errors::block_as_hole(&pieces).or(error), pieces }
    }

    /// Its own holes.
    pub fn holes(&self) -> impl Iterator<Item = &Hole<'a>> {
        self.pieces.iter().filter_map(|piece| if let Piece::Hole(hole) = piece { Some(&**hole) } else { None })
    }

    /// Its text between double quotes, if it has no holes.
    pub fn as_static(&self) -> Option<&str> {
        match &self.pieces[..] {
            [] => Some(""),
            [Piece::Text { escaped, .. }] => Some(escaped),
            _ => None,
        }
    }

    /// The Rust of its holes, and of those in nested values, in order.
    pub fn code(&self) -> Vec<&Code<'a>> {
        let mut found = Vec::new();
        self.for_each_code(&mut |code| found.push(code));
        found
    }

    /// Calls `visit` with each of those.
    pub(crate) fn for_each_code<'t>(&'t self, visit: &mut dyn FnMut(&'t Code<'a>)) {
        for hole in self.holes() {
            match &hole.value {
                HoleValue::Code(code) => visit(code),
                HoleValue::Nested(inner) => inner.for_each_code(visit),
            }
        }
    }
}

impl Hole<'_> {
    /// Where it stands in the source.
    pub fn span(&self) -> Span {
        match &self.value {
            HoleValue::Code(code) => code.span,
            HoleValue::Nested(inner) => inner.node.span,
        }
    }

    fn spelling(&self) -> Spelling {
        let code = match &self.value {
            HoleValue::Code(code) if self.spec.is_none() => code,
            HoleValue::Nested(inner) if inner.encoding.is_url() => return Spelling::Url,
            _ => return Spelling::Value,
        };
        let Some(ExprKind::Postfix(callee, suffixes)) = code.rust.root.only_expr().map(|expr| &expr.kind) else {
            return Spelling::Value;
        };
        if !matches!((&callee.kind, &suffixes[..]), (ExprKind::Path, [Suffix::Call(_)])) {
            return Spelling::Value;
        }
        let path: Vec<&str> = code.rust[callee.tokens].iter().map(|token| token.as_str()).collect();
        match path[..] {
            [.., "url", "::", "base"] => Spelling::Base,
            [.., "base"] => Spelling::MaybeBase,
            [.., "Trusted"] => Spelling::Trusted,
            _ => Spelling::Value,
        }
    }
}

/// The language that the name of an attribute or a prop picks for an `f"…"`.
pub(crate) fn named_encoding(tag: &Markup<'_>, attribute: &Attribute<'_>) -> Encoding {
    let name = attribute.name();
    match (tag.element(), attribute.passed_name()) {
        (Some(element), _) if attribute.node.is("rsx:body") => {
            if element.eq_ignore_ascii_case("style") {
                Encoding::Stylesheet
            } else {
                Encoding::Code
            }
        }
        (Some(element), _) => rsx_html::encoding(element, name),
        (None, Some(name)) => rsx_html::encoding("", name),
        (None, None) => prop_encoding(name),
    }
}

/// The language of an `f"…"` that is given to the prop `name`.
pub fn prop_encoding(name: &str) -> Encoding {
    if matches!(name, "href" | "src") { rsx_html::encoding("", name) } else { Encoding::Text }
}
