//! The text of an ignore file: the block between the markers, and git's escapes.

use crate::Error;

const BEGIN: &str = "# BEGIN rsxc generated files";
const END: &str = "# END rsxc generated files";
const BOM: &[u8] = "\u{feff}".as_bytes();

/// An ignore file, split around its entries. The text outside them need not be UTF-8.
pub(super) struct Block<'a> {
    /// Up to the end of the first marker's line, or the whole file if it has no block.
    before: &'a [u8],
    inside: &'a str,
    /// From the second marker on; empty if the file has no block.
    after: &'a [u8],
}

impl<'a> Block<'a> {
    /// `name` is the file's name in messages.
    pub fn find(file: &'a [u8], name: &str) -> Result<Self, Error> {
        let broken = |reason: &str, line: usize| {
            let message = format!("the markers in `{name}` are broken: {reason}");
            let help = format!("keep one `{BEGIN}` line, then one `{END}` line, or remove both");
            Error::new(message).help(help).at(name, line, 1)
        };
        let mut begin = None;
        let mut end = None;
        let mut offset = 0;
        for (line, number) in file.split_inclusive(|&byte| byte == b'\n').zip(1..) {
            let text = line.strip_prefix(BOM).unwrap_or(line).trim_ascii();
            if text == BEGIN.as_bytes() && begin.replace((offset + line.len(), number)).is_some() {
                return Err(broken("a second block begins here", number));
            }
            if text == END.as_bytes() && (begin.is_none() || end.replace(offset).is_some()) {
                return Err(broken("this end has no beginning", number));
            }
            offset += line.len();
        }
        let (start, end, line) = match (begin, end) {
            (Some((start, line)), Some(end)) => (start, end, line),
            (Some((_, line)), None) => return Err(broken("this block has no end", line)),
            (None, _) => (file.len(), file.len(), 0),
        };
        let inside = str::from_utf8(&file[start..end]);
        Ok(Self {
            before: &file[..start],
            inside: inside.map_err(|_| broken("the text between them is not UTF-8", line))?,
            after: &file[end..],
        })
    }

    pub fn entries(&self) -> impl Iterator<Item = &'a str> {
        self.inside.lines().filter(|line| !line.trim().is_empty())
    }

    /// The whole file with these entries, in the line ends that it uses.
    pub fn with_entries<'e>(&self, entries: impl Iterator<Item = &'e str>) -> Vec<u8> {
        let last_break = self.before.iter().rposition(|&byte| byte == b'\n');
        let is_crlf = last_break.is_some_and(|at| self.before[..at].ends_with(b"\r"));
        let line_end = if is_crlf { "\r\n" } else { "\n" };
        let mut lines: Vec<&str> = entries.collect();
        if self.after.is_empty() {
            lines.insert(0, BEGIN);
            lines.push(END);
            let text = self.before.strip_prefix(BOM).unwrap_or(self.before);
            if text.last().is_some_and(|&byte| byte != b'\n') {
                lines.insert(0, "");
            }
        }
        let middle: String = lines.into_iter().flat_map(|line| [line, line_end]).collect();
        [self.before, middle.as_bytes(), self.after].concat()
    }
}

/// The anchored pattern that matches exactly `path`. After the leading `/`, `#` and `!` need no escape.
/// Nor does a trailing space, since an output never ends in one.
pub(super) fn escape(path: &str) -> String {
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
pub(super) fn unescape(entry: &str) -> Option<String> {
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
