//! How a browser reads a URL, and which ones it would run.

const IMAGE_TYPES: [&str; 5] = ["png", "gif", "jpeg", "webp", "avif"];

/// What is done with a URL, which decides what is safe in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UrlUse {
    /// It may be opened as a page, so a `data:` URL must be a plain image.
    Link,
    /// It is shown or played, and runs nothing whatever its type.
    Media,
    /// It is run whatever its type.
    Script,
    /// htmx requests it. Version 4 runs what follows `js:`.
    Request,
}

impl UrlUse {
    /// Whether a URL with this first byte is worth asking [`refuses`](Self::refuses) about.
    #[inline]
    pub fn is_suspect(first: u8) -> bool {
        matches!(first, 0..=b' ' | b'j' | b'J' | b'v' | b'V' | b'd' | b'D')
    }

    /// Whether `url` could run as script. It may be escaped for HTML, which touches no character of a scheme.
    #[cold]
    pub fn refuses(self, url: &str) -> bool {
        let read = url
            .bytes()
            .skip_while(|byte| *byte <= b' ')
            .filter(|byte| !is_ignored_in_url(*byte))
            .map(|byte| byte.to_ascii_lowercase());
        let starts_with = |prefix| after(read.clone(), prefix).is_some();
        let is_image = || {
            IMAGE_TYPES.iter().any(|kind| {
                after(read.clone(), "data:image/")
                    .and_then(|rest| after(rest, kind))
                    .is_some_and(|mut rest| matches!(rest.next(), None | Some(b';' | b',')))
            })
        };
        if starts_with("data:") {
            return match self {
                Self::Link | Self::Request => !is_image(),
                Self::Media => false,
                Self::Script => true,
            };
        }
        starts_with("javascript:") || starts_with("vbscript:") || (self == Self::Request && starts_with("js:"))
    }
}

/// The part of a URL that a value stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UrlPart {
    /// A path, in which `.`, `..` and an empty segment lead elsewhere.
    Path,
    /// What follows a scheme such as `urn:`, which has no segments.
    Opaque,
    /// What follows `mailto:`, `tel:` or `sms:`.
    Address,
    /// The query or the fragment.
    Query,
}

/// Whether a host follows `scheme` however many slashes stand between them.
pub fn always_has_host(scheme: &str) -> bool {
    crate::elements::is_among(scheme, &["http", "https", "ws", "wss", "ftp"])
}

/// Whether a browser drops this byte wherever it stands in a URL.
#[inline]
pub fn is_ignored_in_url(byte: u8) -> bool {
    matches!(byte, b'\t' | b'\n' | b'\r')
}

fn after<I: Iterator<Item = u8>>(mut bytes: I, prefix: &str) -> Option<I> {
    prefix.bytes().all(|byte| bytes.next() == Some(byte)).then_some(bytes)
}
