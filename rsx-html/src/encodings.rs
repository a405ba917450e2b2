//! The language of an attribute's value, which decides how a hole of an `f"…"` is encoded.
//!
//! To move a name to another kind would change people's pages. The lists follow the sources of htmx 2 and 4, Alpine 3
//! with its official plugins, Vue 3 and Datastar 1.

use crate::{AttributeKind, UrlUse, attribute_kind};

/// The language of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Plain text.
    Text,
    /// One URL.
    Url(UrlUse),
    /// URLs with spaces between them, as in `ping`.
    UrlList,
    /// URLs with their sizes, as in `srcset`.
    ImageSet,
    /// JavaScript or JSON.
    Code,
    /// CSS declarations.
    Declarations,
    /// A whole stylesheet.
    Stylesheet,
}

impl Encoding {
    /// Whether the value is made of URLs.
    pub fn is_url(self) -> bool {
        matches!(self, Self::Url(_) | Self::UrlList | Self::ImageSet)
    }
}

#[rustfmt::skip]
const HTMX_URLS: &[&str] = &[
    "hx-get", "hx-post", "hx-put", "hx-patch", "hx-delete", "hx-query", "hx-action", "hx-push-url", "hx-replace-url",
    "sse-connect", "ws-connect", "hx-sse:connect", "hx-ws:connect", "hx-multipart:connect",
];

const HTMX_CODE: &[&str] =
    &["hx-on", "hx-vals", "hx-vars", "hx-headers", "hx-request", "hx-config", "hx-trigger", "hx-live"];

/// Alpine's other directives, such as `x-ref`, `x-transition` and `x-teleport`, take text.
#[rustfmt::skip]
const ALPINE_CODE: &[&str] = &[
    "x-anchor", "x-bind", "x-data", "x-effect", "x-for", "x-html", "x-id", "x-if", "x-init", "x-intersect",
    "x-mask:dynamic", "x-model", "x-modelable", "x-on", "x-resize", "x-show", "x-sort", "x-text", "x-trap",
];

/// Datastar runs these too, but any page may use such a name for text of its own.
#[rustfmt::skip]
const DATASTAR_MAYBE_CODE: &[&str] = &[
    "data-animate", "data-attr", "data-class", "data-computed", "data-custom-validity", "data-effect", "data-init",
    "data-replace-url", "data-show", "data-style", "data-text", "data-view-transition",
];

/// The language of the attribute `name` of `element`, which is empty if it is not known yet.
pub fn encoding(element: &str, name: &str) -> Encoding {
    let name = name.to_ascii_lowercase();
    let htmx = name.strip_prefix("data-").unwrap_or(&name);
    match (name.as_str(), attribute_kind(element, &name)) {
        ("ping", _) => Encoding::UrlList,
        ("srcset" | "imagesrcset", _) => Encoding::ImageSet,
        ("style", _) => Encoding::Declarations,
        // It may end up on an `img`. Whichever element gets it checks it again.
        ("src", _) if element.is_empty() => Encoding::Url(UrlUse::Media),
        // Only `object` has it.
        ("data", _) if element.is_empty() => Encoding::Url(UrlUse::Link),
        (_, AttributeKind::Url(url_use)) => Encoding::Url(url_use),
        (_, AttributeKind::Handler) => Encoding::Code,
        _ if is_one_of(htmx, HTMX_URLS) => Encoding::Url(UrlUse::Request),
        _ if is_one_of(htmx, HTMX_CODE) || htmx.starts_with("hx-on-") => Encoding::Code,
        _ if is_one_of(&name, ALPINE_CODE) && !is_one_of(&name, &["x-sort:group"]) => Encoding::Code,
        // Vue reads the value of every directive as an expression, whoever defined it.
        _ if name.starts_with(['@', ':', '#', '.']) || name.starts_with("v-") => Encoding::Code,
        _ if name.starts_with("data-on:") || name.starts_with("data-on-") => Encoding::Code,
        _ if is_one_of(&name, &["data-signals"]) => Encoding::Code,
        _ => Encoding::Text,
    }
}

/// The library that runs the attribute `name` as code, if it is text for a page without that library.
pub fn library_that_runs(name: &str) -> Option<&'static str> {
    let name = name.to_ascii_lowercase();
    // Before its version 1, Datastar had a `-` before the key.
    let has_old_key =
        ["data-attr-", "data-class-", "data-computed-", "data-signals-"].iter().any(|old| name.starts_with(old));
    if name == "_" {
        Some("_hyperscript")
    } else if has_old_key || is_one_of(&name, DATASTAR_MAYBE_CODE) {
        Some("Datastar")
    } else {
        None
    }
}

/// Whether `name` is one of `names`, alone or with a key or modifiers: `x-on:click`, `x-model.lazy`, `data-init__once`.
fn is_one_of(name: &str, names: &[&str]) -> bool {
    let mut rests = names.iter().filter_map(|known| name.strip_prefix(known));
    rests.any(|rest| rest.is_empty() || rest.starts_with([':', '.']) || rest.starts_with("__"))
}
