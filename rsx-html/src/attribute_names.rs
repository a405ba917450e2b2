//! The attributes that each element takes, and the values that are listed for them.

use crate::names;

/// The attributes that take several values, with spaces between them.
const LISTS: &str = "aria-dropeffect aria-relevant autocomplete blocking controlslist rel role sandbox";

/// The attributes for which a page may make up values, or that have right ones which are not listed.
const OPEN: &str = "accept-charset charset command formtarget in in2 name rel target";

/// The values that are listed for an attribute.
#[derive(Clone, Copy, Debug)]
pub struct ListedValues {
    values: &'static str,
    /// Whether the attribute takes several, with spaces between them.
    pub is_list: bool,
    /// Whether other words may be right too.
    pub is_open: bool,
}

impl ListedValues {
    /// The values, in the order of the alphabet.
    pub fn iter(self) -> impl Iterator<Item = &'static str> {
        self.values.split(' ')
    }
}

/// The values that are listed for `attribute` on `element`, which is empty if it is not known yet.
pub fn listed_values(element: &str, attribute: &str) -> Option<ListedValues> {
    let (_, _, values) = names::VALUES.iter().find(|(elements, name, _)| {
        name.eq_ignore_ascii_case(attribute) && (elements.is_empty() || has(elements, element))
    })?;
    Some(ListedValues { values, is_list: has(LISTS, attribute), is_open: has(OPEN, attribute) })
}

/// The attributes of `element`, its own first. A custom element has HTML's global ones.
pub fn attributes_of(element: &str) -> impl Iterator<Item = &'static str> + use<> {
    lists_of(element).into_iter().flat_map(|(usual, _)| usual.split_ascii_whitespace())
}

/// The attributes of `element` that are obsolete, experimental or one browser's own.
pub fn rare_attributes_of(element: &str) -> impl Iterator<Item = &'static str> + use<> {
    lists_of(element).into_iter().flat_map(|(_, rare)| rare.split_ascii_whitespace())
}

/// Every attribute that any element has or once had. Some come more than once.
pub fn all_attributes() -> impl Iterator<Item = &'static str> {
    let own = [names::HTML, names::SVG, names::MATHML].into_iter().flatten().map(|&(_, usual, rare)| (usual, rare));
    let global = [names::HTML_GLOBALS, names::SVG_GLOBALS, names::MATHML_GLOBALS, names::SHARED];
    let lists = own.chain(global).flat_map(|(usual, rare)| [usual, rare]).chain([names::OTHER_ATTRIBUTES]);
    lists.flat_map(str::split_ascii_whitespace)
}

/// Whether SVG has an element of this name. It shares a few with HTML, such as `a`.
pub(crate) fn is_svg(element: &str) -> bool {
    names::SVG.iter().any(|row| has(row.0, element))
}

/// The usual and the rare attributes: the element's own, those of its language, and those of all languages.
fn lists_of(element: &str) -> [(&'static str, &'static str); 3] {
    let languages =
        [(names::HTML, names::HTML_GLOBALS), (names::SVG, names::SVG_GLOBALS), (names::MATHML, names::MATHML_GLOBALS)];
    for (rows, globals) in languages {
        if let Some(&(_, usual, rare)) = rows.iter().find(|row| has(row.0, element)) {
            return [(usual, rare), globals, names::SHARED];
        }
    }
    [("", ""), names::HTML_GLOBALS, names::SHARED]
}

fn has(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known.eq_ignore_ascii_case(name))
}
