//! When a repair keeps the meaning of a value.

/// Whether `url` starts at the root of its own site, where an `f"…"` allows holes.
pub(super) fn is_path_from_root(url: &str) -> bool {
    url.starts_with('/') && !url.starts_with("//")
}

/// Whether the value of `hole`, which follows `before` in a URL, is likely one segment or one parameter's value.
///
/// An `f"…"` would encode the `/` of a whole path, and the `=` and `&` of a whole query.
pub(super) fn is_one_part_of_url(before: &str, hole: &str) -> bool {
    let name = hole.trim_end_matches("()").to_ascii_lowercase();
    let is_whole_path = ["path", "url", "uri", "href"].iter().any(|word| name.ends_with(word));
    !before.ends_with(['?', '&']) && (before.ends_with('=') || !is_whole_path)
}
