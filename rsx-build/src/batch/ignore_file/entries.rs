//! Tells the entries of the block from the user's own lines there, and brings the entries up to date.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use super::block::InnerLine;
use crate::batch::Plan;
use crate::{output, paths};

/// What a build knows of the files that lines may name. All the paths are resolved.
pub(super) struct Outputs<'a> {
    /// The folder of the ignore file.
    pub folder: &'a Path,
    pub plan: &'a Plan,
    /// The output of each job.
    pub planned: HashSet<&'a Path>,
}

/// What an old line of the block is.
enum Kind {
    /// It names an output, or a place for one. It stays if `is_wanted`.
    Entry { is_wanted: bool },
    /// It looks like an entry, and names no file. It is one if it stands where rsxc would have sorted it.
    Vacant { is_wanted: bool },
    /// It names a Rust file that is not an output, in a tree of this build.
    Handwritten(PathBuf),
    /// Any other line of the user's.
    Other,
}

/// The new lines of the block.
pub(super) struct Updated<'a> {
    pub lines: Vec<&'a str>,
    /// The files of the user's that it lists as if they were outputs.
    pub handwritten: Vec<PathBuf>,
}

impl Outputs<'_> {
    /// Puts `entries`, and the old entries that stay, in order. The user's lines keep their places among them, since
    /// a later line overrules an earlier one.
    pub fn update<'a>(&self, old: &[InnerLine<'a>], mut entries: BTreeSet<&'a str>) -> Updated<'a> {
        let kinds: Vec<Kind> = old.iter().map(|line| self.kind_of(line.text, &entries)).collect();
        let mut handwritten = Vec::new();
        let mut is_entry = vec![false; old.len()];
        let mut greatest = "";
        for (index, (line, kind)) in old.iter().zip(&kinds).enumerate() {
            let is_wanted = match kind {
                Kind::Entry { is_wanted } => is_wanted,
                Kind::Vacant { is_wanted } => {
                    let next = (index..old.len()).find(|&later| matches!(kinds[later], Kind::Entry { .. }));
                    let is_before_next = next.is_none_or(|next| old[next].is_merged || line.text <= old[next].text);
                    if !(line.is_merged || (greatest <= line.text && is_before_next)) {
                        continue;
                    }
                    is_wanted
                }
                Kind::Handwritten(file) => {
                    handwritten.push(file.clone());
                    continue;
                }
                Kind::Other => continue,
            };
            is_entry[index] = true;
            greatest = greatest.max(line.text);
            if *is_wanted {
                entries.insert(line.text);
            }
        }

        let last_entry = is_entry.iter().rposition(|&is_entry| is_entry);
        let mut entries = entries.into_iter().peekable();
        let mut lines = Vec::new();
        if last_entry.is_none() {
            lines.extend(&mut entries);
        }
        for (index, line) in old.iter().enumerate() {
            if !is_entry[index] {
                lines.push(line.text);
                continue;
            }
            while let Some(entry) = entries.next_if(|entry| *entry <= line.text || Some(index) == last_entry) {
                lines.push(entry);
            }
        }
        Updated { lines, handwritten }
    }

    fn kind_of(&self, line: &str, entries: &BTreeSet<&str>) -> Kind {
        if entries.contains(line) {
            return Kind::Entry { is_wanted: true };
        }
        let Some(inner) = unescape(line) else {
            return Kind::Other;
        };
        let path = self.folder.join(inner);
        let is_in_scope = self.plan.scope.iter().any(|root| path.starts_with(root));
        if self.planned.contains(&*path) {
            // A source with errors may have no output yet. Anything else in that place is the user's.
            Kind::Entry { is_wanted: !path.exists() }
        } else if self.plan.orphan_paths.contains(&path) {
            // An orphan that was kept holds the user's work, which git must see.
            Kind::Entry { is_wanted: false }
        } else if output::generated_from(&path).is_some() {
            Kind::Entry { is_wanted: true }
        } else if !path.exists() {
            // An entry of another tree stays even with no file, as in a fresh clone.
            Kind::Vacant { is_wanted: !is_in_scope }
        } else if is_in_scope {
            Kind::Handwritten(path)
        } else {
            Kind::Other
        }
    }
}

/// The line that lists `output`. The error is the reason why there is none, and a help.
pub(super) fn entry_for(output: &Path, folder: &Path) -> Result<String, (&'static str, &'static str)> {
    let inner = output.strip_prefix(folder).map_err(|_| {
        let help = "use an ignore file in a folder that holds every output";
        ("which is outside its folder", help)
    })?;
    if inner.to_str().is_none_or(|text| text.contains(['\n', '\r'])) {
        let reason = "whose path holds a line break or is not Unicode";
        return Err((reason, "rename the folder"));
    }
    Ok(escape(&paths::with_slashes(inner)))
}

/// The anchored pattern that matches exactly `path`. After the leading `/`, `#` and `!` need no escape.
/// Nor does a trailing space, since an output never ends in one.
fn escape(path: &str) -> String {
    let mut pattern = String::from("/");
    for character in path.chars() {
        if matches!(character, '\\' | '*' | '?' | '[' | ']') {
            pattern.push('\\');
        }
        pattern.push(character);
    }
    pattern
}

/// The path of an entry, or `None` for a line that [`escape`] did not write.
fn unescape(entry: &str) -> Option<String> {
    let mut path = String::new();
    let mut characters = entry.strip_prefix('/')?.chars();
    while let Some(character) = characters.next() {
        path.push(match character {
            '\\' => characters.next()?,
            _ => character,
        });
    }
    if path.ends_with(".rs") && escape(&path) == entry { Some(path) } else { None }
}
