//! Flattens a tag into a list of writes, with all neighbouring static text in one.

use rsx_parser::tree::Value;

use std::borrow::Cow;

use rsx_analysis::{Attribute, Child, Code, Format, Id, Kind, Markup, Piece, Role};
use rsx_html::{AttributeKind, UrlUse, with_line_feeds};

/// One thing that a tag does when it renders.
pub(crate) enum Step<'t> {
    /// Writes static markup.
    Markup(String),
    /// Writes static markup that `rsxc dev` can replace.
    Gap(String),
    /// Writes an attribute whose value is Rust.
    Attribute {
        element: Element<'t>,
        attribute: &'t Attribute<'t>,
        value: &'t Code<'t>,
    },
    /// Writes a hole of an attribute's `f"…"`, or checks what it wrote. The text around it is static markup.
    Piece(&'t Piece<'t>),
    /// Writes an attribute whose `f"…"` must be whole before the attribute's own rule can be applied.
    WholeFormat {
        element: Element<'t>,
        name: &'t str,
        format: &'t Format<'t>,
    },
    /// Notes where the attributes beside a spread start, or where one ends. That is this many bytes ago.
    Bound(usize),
    /// Adds the classes of this spread to the `class` that has just been written, which spares moving what follows it.
    JoinClasses(&'t Code<'t>),
    /// Writes an element's one spread, and takes the bounds before it.
    Spread(Spread<'t>),
    /// Follows the last attribute of that element, and takes the other bounds.
    EndOfSpread,
    /// Writes all the attributes of any other element that has spreads.
    Attributes {
        element: Element<'t>,
        attributes: &'t [Attribute<'t>],
    },
    /// Writes the `rsx:body` of `script` or `style`.
    Body {
        element: &'t str,
        attribute: &'t Attribute<'t>,
        value: &'t Code<'t>,
    },
    /// Writes an `rsx:body` that is an `f"…"`.
    FormatBody {
        element: Element<'t>,
        format: &'t Format<'t>,
    },
    /// Writes a hole's value.
    Hole(&'t Code<'t>),
    /// Runs a `;` hole, or keeps the comments of a comment hole.
    Silent(&'t Code<'t>),
    /// Keeps a comment that stands between attributes.
    Comment(&'t Attribute<'t>),
    Component {
        markup: &'t Markup<'t>,
        path: &'t str,
    },
    /// Starts the scope of a tag's `let` holes.
    OpenScope,
    CloseScope,
    /// Notes where the content of `pre` or `textarea` starts, or a tag with `rsx:xml` or an annotation.
    Mark,
    /// Doubles a line break at the last mark.
    KeepLineBreak,
    /// Replaces the characters that XML forbids, from the last mark on.
    ReplaceForbidden,
    /// Writes a `>` in XML's text, where what stands before it is known only at run time.
    GreaterThan,
    /// Annotates the element that starts at the last mark.
    Annotate(Annotation<'t>),
    /// Notes the place of an element's `nonce`.
    Nonce,
}

/// The one spread of an element.
#[derive(Clone, Copy)]
pub(crate) struct Spread<'t> {
    pub element: &'t str,
    pub attribute: &'t Attribute<'t>,
    pub pairs: &'t Code<'t>,
    /// Whether a [`Step::JoinClasses`] comes before it.
    pub joins_early: bool,
    before: &'t [Attribute<'t>],
    after: &'t [Attribute<'t>],
}

impl<'t> Spread<'t> {
    /// `None` if the element's attributes need the general rules.
    fn find(element: Element<'t>, attributes: &'t [Attribute<'t>], steady_spreads: &[Id]) -> Option<Self> {
        let index = attributes.iter().position(Attribute::is_spread)?;
        let (attribute, before, after) = (&attributes[index], &attributes[..index], &attributes[index + 1..]);
        let is_usual = !element.is_xml
            && attributes.len() <= MOST_BESIDE_A_SPREAD
            && !after.iter().any(Attribute::is_spread)
            && !attributes.iter().any(|attribute| attribute.node.is("rsx:nonce"))
            && written_names(attributes).all(is_plain_name);
        let pairs = attribute.code.as_deref()?;
        let joins_early = steady_spreads.contains(&pairs.id)
            && written_names(before).any(|name| name == "class")
            && written_names(after).next().is_none();
        if is_usual { Some(Self { element: element.name, attribute, pairs, joins_early, before, after }) } else { None }
    }

    pub(crate) fn names_before(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        written_names(self.before)
    }

    pub(crate) fn names_after(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        written_names(self.after)
    }
}

/// The runtime searches an element's names one by one.
const MOST_BESIDE_A_SPREAD: usize = 32;

fn written_names<'t>(attributes: &'t [Attribute<'t>]) -> impl Iterator<Item = &'t str> {
    attributes.iter().filter(|attribute| is_written(attribute)).map(Attribute::name)
}

fn is_written(attribute: &Attribute<'_>) -> bool {
    attribute.node.has_name() && !attribute.is_directive()
}

/// Whether the runtime's general rules would write an attribute of this name.
pub(crate) fn is_plain_name(name: &str) -> bool {
    rsx_html::is_attribute_name(name) && !rsx_html::has_prefix(name, "rsx:")
}

/// What a directive says of its element.
#[derive(Clone, Copy)]
pub(crate) enum Annotation<'t> {
    /// It goes in the head, under this name if it has one.
    Head(Option<&'t str>),
    Once,
    Fragment,
}

/// The element that an attribute is written on.
#[derive(Clone, Copy)]
pub(crate) struct Element<'t> {
    pub name: &'t str,
    pub is_xml: bool,
}

/// The steps of a whole tag. The values of `steady_spreads` may be looked at before their turn.
pub(crate) fn of_tag<'t>(markup: &'t Markup<'t>, steady_spreads: &[Id]) -> Vec<Step<'t>> {
    let mut steps = Steps { steady_spreads, ..Steps::default() };
    steps.tag(markup);
    steps.list
}

/// The steps of a component's children, without its slots.
pub(crate) fn of_children<'t>(markup: &'t Markup<'t>, steady_spreads: &[Id]) -> Vec<Step<'t>> {
    let mut steps = Steps { steady_spreads, ..Steps::default() };
    // A component's whole tag is covered, but a slot is written only through its children.
    let starts_xml = markup.starts_xml() && matches!(markup.kind, Kind::Slot(_));
    steps.covered(markup, starts_xml, Steps::children);
    steps.list
}

/// The markup that `steps` write, if they do nothing else.
pub(crate) fn as_static<'s>(steps: &'s [Step<'_>]) -> Option<&'s str> {
    match steps {
        [] => Some(""),
        [Step::Markup(markup)] => Some(markup),
        _ => None,
    }
}

/// Joins the static markup on both sides of each [`Step::Bound`], which then follows it.
pub(crate) fn join_across_bounds(steps: Vec<Step<'_>>) -> Vec<Step<'_>> {
    if !steps.iter().any(|step| matches!(step, Step::Bound(_))) {
        return steps;
    }
    let mut joined = Vec::with_capacity(steps.len());
    for step in steps {
        if let Step::Markup(next) = &step
            && let Some(last) = joined.iter().rposition(|step| !matches!(step, Step::Bound(_)))
            && let [Step::Markup(markup), bounds @ ..] = &mut joined[last..]
        {
            markup.push_str(next);
            for bound in bounds {
                if let Step::Bound(distance) = bound {
                    *distance += next.len();
                }
            }
        } else {
            joined.push(step);
        }
    }
    joined
}

/// A static value as it stands between double quotes.
pub(crate) fn quoted(value: &str) -> Cow<'_, str> {
    with_reference(value, b'"', "&quot;")
}

/// `text` as a browser reads it, with `reference` in place of each `character`.
fn with_reference<'t>(text: &'t str, character: u8, reference: &str) -> Cow<'t, str> {
    if !text.bytes().any(|byte| byte == character || byte == b'\r') {
        return text.into();
    }
    with_line_feeds(text).replace(char::from(character), reference).into()
}

/// Most static markup between two values fits in this many bytes.
const USUAL_MARKUP: usize = 96;

#[derive(Default)]
struct Steps<'s, 't> {
    steady_spreads: &'s [Id],
    list: Vec<Step<'t>>,
    /// The step that more static text can join, because nothing has been written since.
    open_markup: Option<usize>,
    /// Whether the static markup that comes next is XML.
    is_xml: bool,
}

impl<'t> Steps<'_, 't> {
    fn markup(&mut self, pieces: &[&str]) {
        let index = *self.open_markup.get_or_insert(self.list.len());
        if index == self.list.len() {
            self.list.push(Step::Markup(String::with_capacity(USUAL_MARKUP)));
        }
        let Step::Markup(markup) = &mut self.list[index] else {
            return;
        };
        for piece in pieces {
            if self.is_xml {
                markup.push_str(&piece.replace(rsx_html::xml::is_forbidden, "\u{FFFD}"));
            } else {
                markup.push_str(piece);
            }
        }
    }

    fn text(&mut self, text: &str) {
        let text = with_reference(text, b'<', "&lt;");
        if !self.is_xml {
            return self.markup(&[&text]);
        }
        // XML allows no `]]>` in text.
        for (index, part) in text.split('>').enumerate() {
            let before = match self.open_markup.map(|index| &self.list[index]) {
                Some(Step::Markup(markup)) => markup.as_str(),
                _ => "",
            };
            match before {
                _ if index == 0 => {}
                "" | "]" => self.dynamic(Step::GreaterThan),
                _ if before.ends_with("]]") => self.markup(&["&gt;"]),
                _ => self.markup(&[">"]),
            }
            if !part.is_empty() {
                self.markup(&[part]);
            }
        }
    }

    fn dynamic(&mut self, step: Step<'t>) {
        self.open_markup = None;
        self.list.push(step);
    }

    /// Adds the steps of `write`. If they start XML, the runtime then looks through all that they wrote.
    fn covered(&mut self, markup: &'t Markup<'t>, starts_xml: bool, write: fn(&mut Self, &'t Markup<'t>)) {
        let needs_cover = starts_xml && !is_static(markup);
        if needs_cover {
            self.dynamic(Step::Mark);
        }
        let outer = std::mem::replace(&mut self.is_xml, markup.is_xml);
        write(self, markup);
        self.is_xml = outer;
        if needs_cover {
            self.dynamic(Step::ReplaceForbidden);
        }
    }

    fn tag(&mut self, markup: &'t Markup<'t>) {
        self.covered(markup, markup.starts_xml(), |steps, markup| match &markup.kind {
            Kind::Fragment => steps.children(markup),
            Kind::Element(name) => {
                let annotations = annotations(name, markup);
                annotations.iter().flatten().for_each(|_| steps.dynamic(Step::Mark));
                steps.element(name, markup);
                annotations.into_iter().flatten().for_each(|annotation| steps.dynamic(Step::Annotate(annotation)));
            }
            Kind::Component(path) => steps.dynamic(Step::Component { markup, path }),
            // The analysis has reported it.
            Kind::Slot(_) => {}
        });
    }

    fn element(&mut self, element: &'t str, markup: &'t Markup<'t>) {
        self.markup(&["<", element]);
        let host = Element { name: element, is_xml: markup.is_xml };
        self.attributes(host, &markup.attributes);
        if markup.attribute("rsx:nonce").is_some() {
            self.dynamic(Step::Nonce);
        }
        let body = markup.attribute("rsx:body").and_then(|attribute| match (&attribute.code, &attribute.format) {
            (Some(value), _) => Some(Step::Body { element, attribute, value }),
            (None, Some(format)) => Some(Step::FormatBody { element: host, format }),
            (None, None) => None,
        });
        if markup.is_xml && body.is_none() && markup.children.iter().all(Child::is_silent) {
            self.markup(&["/>"]);
            return self.children(markup);
        }
        self.markup(&[">"]);
        if let Some(body) = body {
            self.dynamic(body);
        }
        if markup.is_html(rsx_html::keeps_whitespace) && starts_dynamic(markup) == Some(true) {
            self.dynamic(Step::Mark);
            self.children(markup);
            self.list.push(Step::KeepLineBreak);
        } else {
            self.children(markup);
        }
        if !markup.is_html(rsx_html::is_void) {
            self.markup(&["</", element, ">"]);
        }
    }

    fn attributes(&mut self, element: Element<'t>, attributes: &'t [Attribute<'t>]) {
        if !attributes.iter().any(Attribute::is_spread) {
            return attributes.iter().for_each(|attribute| self.attribute(element, attribute, false));
        }
        let Some(spread) = Spread::find(element, attributes, self.steady_spreads) else {
            return self.dynamic(Step::Attributes { element, attributes });
        };
        self.dynamic(Step::Bound(0));
        for attribute in attributes {
            if attribute.is_spread() {
                self.dynamic(Step::Spread(spread));
                continue;
            }
            self.attribute(element, attribute, true);
            if is_written(attribute) {
                if spread.joins_early && attribute.name() == "class" {
                    self.dynamic(Step::JoinClasses(spread.pairs));
                }
                self.dynamic(Step::Bound(0));
            }
        }
        self.dynamic(Step::EndOfSpread);
    }

    fn attribute(&mut self, element: Element<'t>, attribute: &'t Attribute<'t>, has_spread: bool) {
        match (&attribute.code, &attribute.node.value) {
            _ if attribute.is_directive() => {}
            _ if let Some(format) = &attribute.format => self.format(element, attribute.name(), format, has_spread),
            _ if attribute.is_comment() => self.list.push(Step::Comment(attribute)),
            (Some(value), _) => self.dynamic(Step::Attribute { element, attribute, value }),
            (None, Value::Text(value)) => self.markup(&[" ", attribute.name(), "=\"", &quoted(&value.text), "\""]),
            (None, _) => self.markup(&[" ", attribute.name()]),
        }
    }

    fn format(&mut self, element: Element<'t>, name: &'t str, format: &'t Format<'t>, has_spread: bool) {
        let is_checked_whole = match rsx_html::attribute_kind(element.name, name) {
            AttributeKind::Animation => true,
            // Beside a spread the scheme is checked whoever gave it, and most starts can be no bad one.
            AttributeKind::Url(_) => has_spread && first_byte(format).is_none_or(UrlUse::is_suspect),
            _ => false,
        };
        if (element.is_xml || is_checked_whole) && format.as_static().is_none() {
            return self.dynamic(Step::WholeFormat { element, name, format });
        }
        self.markup(&[" ", name, "=\""]);
        for piece in &format.pieces {
            match piece {
                Piece::Text { escaped, .. } => self.markup(&[escaped]),
                _ => self.dynamic(Step::Piece(piece)),
            }
        }
        self.markup(&["\""]);
    }

    fn children(&mut self, parent: &'t Markup<'t>) {
        let has_scope = parent.children.iter().any(|child| matches!(child, Child::Hole(_, Role::Statements)));
        if has_scope {
            self.list.push(Step::OpenScope);
        }
        for child in parent.children.iter().filter(|child| !child.fills_slots()) {
            match child {
                Child::Text(_, text) => self.text(text),
                Child::RawText(text) | Child::Declaration(text) => self.markup(&[&with_line_feeds(&text.text)]),
                Child::Tag(markup) => self.tag(markup),
                Child::Hole(code, Role::Value) => self.dynamic(Step::Hole(code)),
                Child::Hole(code, _) => self.list.push(Step::Silent(code)),
            }
        }
        if has_scope {
            self.list.push(Step::CloseScope);
        }
    }
}

/// The first byte that `format` writes, if the author wrote it.
fn first_byte(format: &Format<'_>) -> Option<u8> {
    match format.pieces.iter().find(|piece| !matches!(piece, Piece::Check(_)))? {
        Piece::Text { escaped, .. } => escaped.bytes().next(),
        _ => None,
    }
}

/// The annotations of an element, from the inside out. A fragment takes its element's other annotation with it.
fn annotations<'t>(element: &str, markup: &'t Markup<'t>) -> [Option<Annotation<'t>>; 2] {
    if !markup.attributes.iter().any(Attribute::is_directive) {
        return [None, None];
    }
    let unique = match markup.attribute("rsx:head").map(|directive| &directive.node.value) {
        Some(_) if element.eq_ignore_ascii_case("title") => Some(Annotation::Head(Some("title"))),
        Some(Value::Text(name)) => Some(Annotation::Head(Some(&name.text))),
        Some(_) => Some(Annotation::Head(None)),
        None => markup.attribute("rsx:once").map(|_| Annotation::Once),
    };
    [unique, markup.attribute("rsx:fragment").map(|_| Annotation::Fragment)]
}

/// Whether the compiler knows all that the tag writes.
fn is_static(markup: &Markup<'_>) -> bool {
    let is_static_child = |child: &Child<'_>| match child {
        Child::Tag(inner) => is_static(inner),
        Child::Hole(_, role) => *role == Role::Comment,
        _ => true,
    };
    !matches!(markup.kind, Kind::Component(_))
        && markup.values().next().is_none()
        && markup.children.iter().all(is_static_child)
}

/// Whether the first thing that the children write is decided at run time. `None` if they write nothing.
fn starts_dynamic(parent: &Markup<'_>) -> Option<bool> {
    parent.children.iter().filter(|child| !child.is_silent()).find_map(|child| match child {
        Child::Tag(markup) if matches!(markup.kind, Kind::Fragment) => starts_dynamic(markup),
        Child::Tag(markup) => Some(markup.element().is_none_or(|name| annotations(name, markup)[0].is_some())),
        _ => Some(matches!(child, Child::Hole(..))),
    })
}
