//! Character references in an attribute's value, read as a browser reads them.

use std::borrow::Cow;

use html_escape::NAMED_ENTITIES;

/// The names that need no `;`, beside those of U+00A0 to U+00FF in [`LATIN_1`].
const OLD_NAMES: [&str; 10] = ["amp", "AMP", "lt", "LT", "gt", "GT", "quot", "QUOT", "COPY", "REG"];

const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn \
    sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde \
    Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde \
    Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil \
    egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave \
    uacute ucirc uuml yacute thorn yuml";

/// What the numbers 128 to 159 stand for: old pages meant the characters of Windows-1252.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

/// `value` with each of its references decoded.
pub fn decode(value: &str) -> Cow<'_, str> {
    if !value.contains('&') {
        return value.into();
    }
    let mut decoded = String::with_capacity(value.len());
    let mut rest = value;
    while let Some(at) = rest.find('&') {
        let (text, length) = leading(&rest[at..]).unwrap_or(("&".into(), 1));
        decoded.extend([&rest[..at], &text]);
        rest = &rest[at + length..];
    }
    (decoded + rest).into()
}

/// If `text` starts with a reference: what that stands for, and its length.
pub(crate) fn leading(text: &str) -> Option<(Cow<'static, str>, usize)> {
    let after = text.strip_prefix('&')?;
    if let Some((number, length)) = leading_number(text) {
        let length = length + usize::from(text[length..].starts_with(';'));
        return Some((character(number).to_string().into(), length));
    }
    let name = &after[..after.bytes().take_while(u8::is_ascii_alphanumeric).count()];
    let length = match after.as_bytes().get(name.len()) {
        Some(b';') => "&;".len() + name.len(),
        // This keeps the `&copy=2` of a query.
        Some(b'=') => return None,
        _ if LATIN_1.split(' ').chain(OLD_NAMES).any(|old| old == name) => "&".len() + name.len(),
        _ => return None,
    };
    let index = NAMED_ENTITIES.binary_search_by_key(&name.as_bytes(), |(name, _)| name).ok()?;
    Some((NAMED_ENTITIES[index].1.into(), length))
}

/// If `text` starts with `&#` and a number: that number, and the length up to its end.
pub(crate) fn leading_number(text: &str) -> Option<(u32, usize)> {
    let after = text.strip_prefix("&#")?;
    let (radix, rest) = after.strip_prefix(['x', 'X']).map_or((10, after), |rest| (16, rest));
    let digits = &rest[..rest.chars().take_while(|c| c.is_digit(radix)).count()];
    if digits.is_empty() {
        return None;
    }
    let number = u32::from_str_radix(digits, radix).unwrap_or(u32::MAX);
    Some((number, text.len() - rest.len() + digits.len()))
}

fn character(number: u32) -> char {
    let character = match number {
        0 => None,
        128..=159 => WINDOWS_1252.chars().nth(number as usize - 128),
        _ => char::from_u32(number),
    };
    character.unwrap_or(char::REPLACEMENT_CHARACTER)
}
