//! Finds git's merge conflicts in the lines of a file.

/// The length of git's markers, unless an attribute asks for another.
const USUAL_LENGTH: usize = 7;

/// A line with its line end.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub bytes: &'a [u8],
    pub number: usize,
}

impl<'a> Line<'a> {
    /// The line without a byte-order mark and the white space around it.
    pub fn trimmed(&self) -> &'a [u8] {
        self.bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(self.bytes).trim_ascii()
    }

    /// The character and the length of the marker, if the line looks like one.
    fn marker(&self) -> Option<(u8, usize)> {
        let word = self.trimmed().split(|&byte| byte == b' ').next()?;
        let &character = word.first()?;
        let is_marker = b"<|=>".contains(&character) && word.iter().all(|&byte| byte == character);
        if is_marker && word.len() >= USUAL_LENGTH { Some((character, word.len())) } else { None }
    }

    /// Whether this is what is left of a conflict that was half resolved, or sorted. A longer `=====` is a ruler.
    pub fn is_stray_marker(&self) -> bool {
        self.marker().is_some_and(|(character, length)| character != b'=' || length == USUAL_LENGTH)
    }
}

/// One conflict. The lines of the common ancestor, which the styles `diff3` and `zdiff3` show, are in neither side.
pub(super) struct Conflict<'l, 'a> {
    /// All its lines, with the markers.
    pub lines: &'l [Line<'a>],
    pub ours: &'l [Line<'a>],
    pub theirs: &'l [Line<'a>],
}

impl<'l, 'a> Conflict<'l, 'a> {
    /// The conflict that starts with the first of `lines`, if one does.
    pub fn at_start(lines: &'l [Line<'a>]) -> Option<Self> {
        let (b'<', length) = lines.first()?.marker()? else {
            return None;
        };
        // The ancestor may hold conflicts of its own, which have longer markers.
        let find =
            |lines: &[Line<'_>], character| lines.iter().position(|line| line.marker() == Some((character, length)));
        let end = find(lines, b'>')?;
        let middle = find(&lines[..end], b'=')?;
        let ancestor = find(&lines[..middle], b'|').unwrap_or(middle);
        Some(Self { lines: &lines[..=end], ours: &lines[1..ancestor], theirs: &lines[middle + 1..end] })
    }
}
