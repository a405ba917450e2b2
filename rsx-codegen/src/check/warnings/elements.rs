//! Names that HTML does not have: misspelt elements, and React's names for attributes.

use std::collections::HashSet;
use std::sync::LazyLock;

use rsx::__private::facts;
use rsx_parser::{Diagnostic, Span};

use super::Warner;
use crate::check::spelling::closest;
use crate::markup::{Attribute, Markup};

/// These win a tie between suggestions.
const COMMON: &str = "div span p a li ul img input button table h1";

const SVG: &str = "animate animateMotion animateTransform circle clipPath defs desc discard ellipse feBlend \
    feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting feDisplacementMap feDistantLight \
    feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feImage feMerge feMergeNode feMorphology \
    feOffset fePointLight feSpecularLighting feSpotLight feTile feTurbulence filter foreignObject g image line \
    linearGradient marker mask metadata mpath path pattern polygon polyline radialGradient rect set stop switch symbol \
    text textPath tspan use view";

const MATHML: &str = "annotation maction menclose merror mfenced mfrac mi mmultiscripts mn mo mover mpadded mphantom \
    mprescripts mroot mrow ms mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder munderover semantics";

/// Obsolete, experimental and rare elements, which are right as they stand but are never suggested.
const RARE: &str = "acronym applet basefont bgsound big blink center command content dir fencedframe font frame \
    frameset geolocation isindex keygen listing marquee menuitem model multicol nextid nobr noembed noframes noindex \
    param permission plaintext portal rb rbc rtc shadow spacer strike tt webview xml xmp \
    altGlyph altGlyphDef altGlyphItem animateColor cursor glyph glyphRef hatch hatchpath hkern mesh meshgradient \
    meshpatch meshrow solidcolor tref vkern \
    maligngroup malignmark mglyph mlabeledtr mlongdiv mscarries mscarry msgroup msline msrow mstack none";

static KNOWN: LazyLock<HashSet<String>> =
    LazyLock::new(|| suggestions().chain(RARE.split(' ')).map(str::to_ascii_lowercase).collect());

fn suggestions() -> impl Iterator<Item = &'static str> {
    COMMON.split(' ').chain(facts::ELEMENTS.iter().copied()).chain(SVG.split(' ')).chain(MATHML.split(' '))
}

impl Warner<'_> {
    pub(super) fn unknown_element(&mut self, name: &str, span: Span) {
        let lower = name.to_ascii_lowercase();
        // A custom element has a `-`, and one from another namespace a `:`.
        if KNOWN.contains(&lower) || name.contains(['-', ':']) {
            return;
        }
        let entry = self.suggestions.entry(lower);
        if let Some(known) = entry.or_insert_with(|| closest(name, suggestions())) {
            let message = format!("there is no element `<{name}>`");
            self.diagnostics
                .push(Diagnostic::warning("unknown-element", span, message).help(format!("did you mean `<{known}>`?")));
        }
    }
}

pub(super) fn react_attribute(tag: &Markup<'_>, attribute: &Attribute<'_>) -> Option<Diagnostic> {
    let name = match tag.element() {
        Some(_) => attribute.name(),
        None => attribute.passed_name()?,
    };
    let (_, right) =
        [("className", "class"), ("htmlFor", "for")].into_iter().find(|(wrong, _)| name.eq_ignore_ascii_case(wrong))?;
    let message = format!("`{name}` is React's name, and means nothing to a browser");
    let warning = Diagnostic::warning("react-attribute", attribute.node.name.span, message);
    Some(warning.help(format!("did you mean `{right}`?")))
}
