//! `unknown-attribute`. Pages and libraries make up attributes, so an unknown name alone is no reason to warn.

use rsx_html::{ListedValues, has_prefix};
use rsx_parser::Diagnostic;
use rsx_parser::tree::Value;

use super::Tag;
use crate::Attribute;
use crate::check::spelling::{Slip, closest, slip};
use crate::check::warnings::span_in;

const NAME: &str = "unknown-attribute";

/// A name this short is one letter away from too many others.
const SHORT: usize = 3;

/// Words that are one slip from an attribute, and likelier to be a page's or a library's own.
const WORDS: &str = "actions anchors axes captured car cart chart chat chip cls cold colors commands directions \
    fall file filler film filters flip fonts foot fork forms forum front full game glass hole insert invert land \
    lane languages last lat leading lift lint lit lng long look loops lot mark marked markers market masks median \
    methods named none norm once park parts party past patterns pin pink pins plot port posted reload ring roles \
    roll rule same scopes score shade shake share site sites sized slots slow spot stale steps stop styled targets \
    task titles transforms translated trap typed versions weight";

/// The known name or value that was likely meant.
#[derive(Clone, Copy)]
pub(super) struct Guess {
    right: &'static str,
    /// `None` for two slips.
    slip: Option<Slip>,
    /// Whether no other is one slip away too.
    is_only: bool,
}

/// `name` is in lower case, and is not known on any element. `element` is empty if it is not known yet.
pub(super) fn guess_name(element: &str, name: &str) -> Option<Guess> {
    if !looks_standard(name) || WORDS.split(' ').any(|word| word == name) {
        return None;
    }
    let elements = if element.is_empty() { &rsx_html::WRAPPED_ELEMENTS[..] } else { &[element] };
    let known = elements.iter().flat_map(|it| rsx_html::attributes_of(it).chain(rsx_html::rare_attributes_of(it)));
    let guess = guess(name, known, |known, slip| match slip {
        Slip::Swap | Slip::Doubling => known.len() > 2 || known == "id",
        Slip::Omission | Slip::Addition | Slip::WrongLetter => known.len() > SHORT,
    });
    // Nobody makes up `aria-*` names, so two slips will do there.
    if guess.is_none() && name.starts_with("aria-") {
        let known = rsx_html::attributes_of("").filter(|known| known.starts_with("aria-"));
        return closest(name, known).map(|right| Guess { right, slip: None, is_only: false });
    }
    guess
}

/// Libraries mark their attributes with signs, as in `:class`, `_src` and `on-click`, and pages number theirs.
fn looks_standard(name: &str) -> bool {
    let local = name.strip_prefix("xlink:").or(name.strip_prefix("xml:")).unwrap_or(name);
    local.starts_with(|c: char| c.is_ascii_lowercase())
        && local.ends_with(|c: char| c.is_ascii_lowercase())
        && local.bytes().all(|byte| byte.is_ascii_lowercase() || matches!(byte, b'-' | b'_'))
        && !["on-", "data-"].iter().any(|prefix| name.starts_with(prefix))
        && name.as_bytes().get(1) != Some(&b'-')
}

/// The first of the `known` words that the likeliest slip leads to, among the slips that `counts` accepts.
fn guess(word: &str, known: impl Iterator<Item = &'static str>, counts: impl Fn(&str, Slip) -> bool) -> Option<Guess> {
    let mut near: Vec<_> = known.filter_map(|known| Some((slip(word, known)?, known))).collect();
    near.retain(|&(slip, known)| counts(known, slip));
    let &(slip, right) = near.iter().min_by_key(|(slip, _)| *slip)?;
    Some(Guess { right, slip: Some(slip), is_only: near.iter().all(|(_, known)| *known == right) })
}

pub(super) fn name(tag: &mut Tag<'_, '_>, attribute: &Attribute<'_>, name: &str, guess: Guess) -> Option<Diagnostic> {
    // Beside the real one, a name such as `ovalue` or `xhref` is there on purpose.
    if tag.has(guess.right) && !matches!(guess.slip, Some(Slip::Swap | Slip::Doubling)) {
        return None;
    }
    let warning = Diagnostic::warning(NAME, attribute.node.name.span, format!("there is no attribute `{name}`"));
    let warning = warning.help(format!("did you mean `{}`?", guess.right));
    Some(if guess.is_only { tag.rename(warning, attribute, guess.right) } else { warning })
}

/// The `rel` or `href` that a quoted `ref` stands for, unless its value may be a name for Vue.
pub(super) fn meant_by_ref(element: &str, value: &str) -> Option<&'static str> {
    let link_types = rsx_html::listed_values(element, "rel")?;
    // On an `a`, a link type such as `next` or `search` makes a good name too.
    let is_no_name = |word: &str| element.eq_ignore_ascii_case("link") || word.starts_with("no");
    if value.split(' ').any(|word| is_no_name(word) && link_types.iter().any(|known| known == word)) {
        Some("rel")
    } else if value.contains(['/', '#', ':', '.']) {
        Some("href")
    } else {
        None
    }
}

pub(super) fn quoted_ref(tag: &mut Tag<'_, '_>, attribute: &Attribute<'_>, wrong: &str) -> Option<Diagnostic> {
    let right = meant_by_ref(tag.element, attribute.node.source_text()?)?;
    name(tag, attribute, wrong, Guess { right, slip: Some(Slip::WrongLetter), is_only: true })
}

pub(super) fn passed_on_element(tag: &mut Tag<'_, '_>, attribute: &Attribute<'_>, name: &str) -> Diagnostic {
    let message = "`attr:` passes an attribute to a component, and on an element it is written as a part of the name";
    let warning = Diagnostic::warning(NAME, attribute.node.name.span, message).help(format!("write `{name}`"));
    if name.is_empty() || has_prefix(name, "rsx:") || has_prefix(name, "attr:") {
        return warning.help("remove `attr:`");
    }
    tag.rename(warning, attribute, name)
}

/// Checks the value of the attribute `name`, if it is text and values are listed for it.
pub(super) fn values(tag: &Tag<'_, '_>, attribute: &Attribute<'_>, name: &str, diagnostics: &mut Vec<Diagnostic>) {
    let Value::Text(text) = &attribute.node.value else {
        return;
    };
    let Some(listed) = rsx_html::listed_values(tag.element, name) else {
        return;
    };
    for word in text.text.split(|c: char| listed.is_list && c.is_ascii_whitespace()) {
        if let Some(Guess { right, is_only, .. }) = guess_value(listed, word) {
            let span = span_in(text, word);
            let warning = Diagnostic::warning(NAME, span, format!("`{name}` has no value `{word}`"));
            let warning = warning.help(format!("did you mean `{right}`?"));
            diagnostics.push(if is_only && span.range().len() == word.len() {
                warning.edit(span, right)
            } else {
                warning
            });
        }
    }
}

fn guess_value(listed: ListedValues, word: &str) -> Option<Guess> {
    let is_plain = word.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_/ ".contains(&byte));
    if word.len() < 2 || !is_plain || listed.iter().any(|known| known.eq_ignore_ascii_case(word)) {
        return None;
    }
    guess(word, listed.iter(), |known, slip| match slip {
        // `autocomplete="no"` does not mean `on`.
        _ if known.len() < SHORT => false,
        Slip::Swap | Slip::Doubling => true,
        _ if !listed.is_open => word.len() >= SHORT,
        // A window's name cannot start with `_`, but `target="blank"` is one.
        _ if known.starts_with('_') => word.starts_with('_'),
        // `rel="text"` is not `next`, and `utf8` is another name for `utf-8`.
        _ => known.len() > "utf-8".len(),
    })
}
