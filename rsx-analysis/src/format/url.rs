//! Finds the part of a URL that each hole stands in, and refuses those that could change its scheme or its host.

use std::ops::Range;

use rsx_html::{UrlPart, UrlUse};

use super::units::leading_text;
use super::{Check, Place, Refusal, Scan, Spelling, Unit};

/// How far a URL has come.
enum Stage {
    Start,
    /// A `:` would make this a scheme. It may have a value in it.
    Scheme {
        name: String,
        value: Option<usize>,
    },
    /// After `count` slashes, at the start or after a scheme.
    Slashes {
        count: usize,
        has_scheme: bool,
    },
    /// Any more slashes are skipped, and a host follows.
    BeforeHost,
    Host,
    /// Only a `/`, a `?` or a `#` shows that the base's host has ended.
    AfterBase,
    In(UrlPart),
}

const BASE: &str = "`{rsx::url::base(…)}`";

/// Scans the URL at `range`.
pub(super) fn scan(
    units: &[Unit],
    range: Range<usize>,
    url_use: UrlUse,
    is_in_css: bool,
    found: &mut Scan,
) -> Result<(), Refusal> {
    let url = &units[range.clone()];
    let Some(first_hole) = url.iter().find_map(|unit| unit.hole()) else {
        return Ok(());
    };
    // The letter stands for the hole, which may finish the type of a `data:` URL.
    let start = leading_text(url) + "x";
    if url_use.refuses(&start) {
        return Err(runs(first_hole, &start));
    }
    let mut stage = Stage::Start;
    for (index, unit) in url.iter().enumerate() {
        match *unit {
            Unit::Char('\t' | '\n' | '\r') => {}
            Unit::Char(c) => stage = stage.after_char(c)?,
            Unit::Hole(hole, _) if ends_in_escape(&url[..index]) => {
                return Err(Refusal::new(
                    hole,
                    "this value would finish the `%` escape before it",
                    "write `%25` for a percent sign",
                ));
            }
            Unit::Hole(hole, spelling) => {
                let part;
                (stage, part) =
                    stage.after_hole(hole, spelling).map_err(|refusal| for_added_parameter(url, refusal))?;
                found.places[hole] = part.map_or(Place::Origin { is_in_css }, Place::Url);
            }
        }
    }
    let start = Check::UrlStart { is_anchored: is_anchored(url) };
    found.checks.extend([(range.start, start), (range.end, Check::UrlEnd(url_use))]);
    Ok(())
}

fn is_anchored(url: &[Unit]) -> bool {
    match *url {
        [Unit::Char('?' | '#'), ..] => true,
        [Unit::Char('/'), Unit::Char(second), ..] => second.is_ascii_alphanumeric(),
        [Unit::Char(first), ..] => first.is_ascii_alphanumeric() && !UrlUse::is_suspect(first as u8),
        _ => false,
    }
}

/// Scans URLs that have whitespace between them. In an image set, sizes follow each one up to a `,`.
pub(super) fn scan_list(units: &[Unit], is_image_set: bool, found: &mut Scan) -> Result<(), Refusal> {
    let url_use = if is_image_set { UrlUse::Media } else { UrlUse::Link };
    let is_space = |unit: &Unit| unit.is(|c| c.is_ascii_whitespace());
    let is_comma = |unit: &Unit| is_image_set && *unit == Unit::Char(',');
    let mut at = 0;
    while at < units.len() {
        let start = at + units[at..].iter().take_while(|unit| is_space(unit) || is_comma(unit)).count();
        at = start + units[start..].iter().take_while(|unit| !is_space(unit)).count();
        let commas = units[start..at].iter().rev().take_while(|unit| is_comma(unit)).count();
        scan(units, start..at - commas, url_use, false, found)?;
        while is_image_set && commas == 0 && at < units.len() && !is_comma(&units[at]) {
            if let Some(hole) = units[at].hole() {
                found.places[hole] = Place::Descriptor;
            }
            at += 1;
        }
    }
    Ok(())
}

fn runs(hole: usize, start: &str) -> Refusal {
    let scheme = start.split(':').next().unwrap_or_default().replace(|c| c <= ' ', "").to_ascii_lowercase();
    if scheme == "data" {
        let fix = "use a `data:` URL of a PNG, GIF, JPEG, WebP or AVIF image, or serve the content from a route";
        Refusal::new(hole, "a hole cannot stand in this `data:` URL, since a browser decodes it and may run it", fix)
    } else {
        let message = format!("a hole cannot stand in a `{scheme}:` URL, since its value would run as script");
        Refusal::new(hole, message, "put the code in a handler, which encodes its values: `onclick=f\"go({id})\"`")
    }
}

/// In `f"{list}&page={page}"`, the usual repairs would compile and give a wrong URL.
fn for_added_parameter(url: &[Unit], refusal: Refusal) -> Refusal {
    if !matches!(url, [Unit::Hole(..), Unit::Char('&'), ..]) {
        return refusal;
    }
    let fix = "a parameter cannot be added to a URL in a hole, so write all of it here: `f\"/list?q={q}&page={page}\"`";
    Refusal { fix: fix.into(), ..refusal }
}

fn ends_in_escape(before: &[Unit]) -> bool {
    match before {
        [.., Unit::Char('%')] => true,
        [.., Unit::Char('%'), digit] => digit.is(|c| c.is_ascii_hexdigit()),
        _ => false,
    }
}

impl Stage {
    fn after_char(self, c: char) -> Result<Self, Refusal> {
        let is_slash = matches!(c, '/' | '\\');
        Ok(match self {
            Self::In(UrlPart::Address) => self,
            _ if matches!(c, '?' | '#') => Self::In(UrlPart::Query),
            Self::Start if c <= ' ' => self,
            Self::Start if is_slash => Self::Slashes { count: 1, has_scheme: false },
            Self::Start if c.is_ascii_alphabetic() => Self::Scheme { name: c.to_string(), value: None },
            Self::Scheme { value: Some(hole), .. } if c == ':' => {
                let fix =
                    format!("write the scheme as text, or start with {BASE}; for a relative path, start with `./`");
                return Err(Refusal::new(hole, "this value would be a part of the URL's scheme", fix));
            }
            Self::Scheme { name, .. } if c == ':' => Self::after_scheme(&name),
            Self::Scheme { mut name, value } if c.is_ascii_alphanumeric() || matches!(c, '+' | '-' | '.') => {
                name.push(c);
                Self::Scheme { name, value }
            }
            Self::Start | Self::Scheme { .. } => Self::In(UrlPart::Path),
            Self::Slashes { has_scheme: false, .. } | Self::BeforeHost if is_slash => Self::BeforeHost,
            Self::Slashes { count: count @ ..2, has_scheme } if is_slash => {
                Self::Slashes { count: count + 1, has_scheme }
            }
            Self::Slashes { .. } | Self::Host | Self::AfterBase if is_slash => Self::In(UrlPart::Path),
            _ => self.after_slashes(),
        })
    }

    /// `name` is empty if a trusted value gave it.
    fn after_scheme(name: &str) -> Self {
        if name.is_empty() || rsx_html::always_has_host(name) {
            Self::BeforeHost
        } else if ["mailto", "tel", "sms"].iter().any(|known| known.eq_ignore_ascii_case(name)) {
            Self::In(UrlPart::Address)
        } else {
            Self::Slashes { count: 0, has_scheme: true }
        }
    }

    /// The stage that anything but a slash is in.
    fn after_slashes(self) -> Self {
        match self {
            Self::Slashes { count: 0, .. } => Self::In(UrlPart::Opaque),
            Self::Slashes { count: 1, .. } => Self::In(UrlPart::Path),
            Self::Slashes { .. } | Self::BeforeHost => Self::Host,
            _ => self,
        }
    }

    /// The next stage, and the part that the hole is in. It is in none if it gives the scheme or the host.
    fn after_hole(self, hole: usize, spelling: Spelling) -> Result<(Self, Option<UrlPart>), Refusal> {
        let is_first = matches!(self, Self::BeforeHost | Self::Slashes { .. });
        let (message, fix) = match (self.after_slashes(), spelling) {
            (Self::In(part), _) => return Ok((Self::In(part), Some(part))),
            (Self::Start, Spelling::Base | Spelling::MaybeBase) => return Ok((Self::AfterBase, None)),
            // What these hold is not known, so the runtime checks that no value after them is in the host.
            (Self::Start, Spelling::Trusted | Spelling::Url)
            | (Self::Scheme { value: None, .. }, Spelling::Trusted) => {
                return Ok((Self::Scheme { name: String::new(), value: None }, None));
            }
            (Self::Scheme { name, value }, _) => {
                return Ok((Self::Scheme { name, value: value.or(Some(hole)) }, Some(UrlPart::Path)));
            }
            (stage @ (Self::Host | Self::AfterBase), Spelling::Trusted) => return Ok((stage, None)),
            (Self::Start, _) => (
                "a value at the start of a URL could choose its scheme and its host",
                format!(
                    "for a site's address or a path's prefix, write {BASE}; for a relative path, put `./` before it"
                ),
            ),
            (Self::AfterBase, _) => (
                "this value could lengthen the host of the base before it",
                "add the missing `/` between them".to_owned(),
            ),
            _ if is_first => (
                "this value would choose the URL's host",
                format!("if that is meant, start with {BASE}, and give it the scheme and the host"),
            ),
            _ => (
                "this value could change the URL's host",
                format!("add the missing `/` before it; if the host is meant to vary, start with {BASE}"),
            ),
        };
        Err(Refusal::new(hole, message, fix))
    }
}
