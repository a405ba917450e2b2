//! Scopes a list of classes: in build.rs if it is quoted, and when the page renders if Rust makes it.

/// Adds `suffix` to each class in `list` that is one of `own`. The others stay global.
pub fn scoped(list: &impl ToString, own: &[&str], suffix: &str) -> String {
    let scope = |class: &str| format!("{class}{}", if own.contains(&class) { suffix } else { "" });
    list.to_string()
        .split_whitespace()
        .map(scope)
        .collect::<Vec<_>>()
        .join(" ")
}
