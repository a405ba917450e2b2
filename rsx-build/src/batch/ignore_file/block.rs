//! Splits an ignore file at the block's two markers, and resolves the merge conflicts that touch the block.

use super::conflicts::{Conflict, Line};
use crate::Error;

const BEGIN: &str = "# BEGIN rsxc generated files";
const END: &str = "# END rsxc generated files";

/// An ignore file, split around its entries. The text outside them need not be UTF-8.
pub(super) struct Block<'a> {
    /// Up to the end of the first marker's line, or the whole file if it has no block.
    before: Vec<u8>,
    pub inside: Vec<InnerLine<'a>>,
    /// From the second marker on; empty if the file has no block.
    after: Vec<u8>,
    /// Whether markers of a merge conflict were left out.
    pub had_conflict: bool,
}

/// A line between the markers, without its line end.
pub(super) struct InnerLine<'a> {
    pub text: &'a str,
    /// It comes from one side of a conflict, so its place says nothing.
    pub is_merged: bool,
}

/// Where a line is. The block's own markers are outside it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Before,
    Begin,
    Inside,
    End,
    After,
}

/// What is wrong with the markers, and on which line.
struct Broken(&'static str, usize);

impl<'a> Block<'a> {
    /// `name` is the file's name in messages.
    pub fn find(file: &'a [u8], name: &str) -> Result<Self, Error> {
        Self::read(file).map_err(|Broken(reason, line)| {
            let message = format!("the markers in `{name}` are broken: {reason}");
            let help = format!("keep one `{BEGIN}` line, then one `{END}` line, or remove both");
            Error::new(message).help(help).at(name, line, 1)
        })
    }

    fn read(file: &'a [u8]) -> Result<Self, Broken> {
        let numbered = file.split_inclusive(|&byte| byte == b'\n').zip(1..);
        let lines: Vec<Line<'a>> = numbered.map(|(bytes, number)| Line { bytes, number }).collect();
        let mut had_conflict = false;
        let mut placed = Vec::new();
        let mut part = Part::Before;
        let mut rest = &lines[..];
        while let Some(&line) = rest.first() {
            let is_block_marker = |line: &Line<'_>| [BEGIN, END].map(str::as_bytes).contains(&line.trimmed());
            // A conflict that lies wholly outside the block is for the user to resolve.
            match Conflict::at_start(rest) {
                Some(conflict) if part == Part::Inside || conflict.lines.iter().any(is_block_marker) => {
                    placed.extend(both_sides(&conflict, &mut part)?.into_iter().map(|(part, line)| (part, line, true)));
                    had_conflict = true;
                    rest = &rest[conflict.lines.len()..];
                }
                _ => {
                    placed.push((place(line, &mut part)?, line, false));
                    rest = &rest[1..];
                }
            }
        }
        placed.sort_by_key(|&(part, ..)| part);
        let begin = placed.iter().find(|(part, ..)| *part == Part::Begin).map_or(0, |(_, line, _)| line.number);
        if part == Part::Inside {
            return Err(Broken("this block has no end", begin));
        }

        let mut block = Self { before: Vec::new(), inside: Vec::new(), after: Vec::new(), had_conflict };
        for (part, line, is_merged) in placed {
            match part {
                Part::Before | Part::Begin => block.before.extend(line.bytes),
                Part::End | Part::After => block.after.extend(line.bytes),
                Part::Inside if line.is_stray_marker() => block.had_conflict = true,
                Part::Inside => {
                    let text = str::from_utf8(line.bytes);
                    let text = text.map_err(|_| Broken("the text between them is not UTF-8", begin))?;
                    block.inside.push(InnerLine { text: text.trim_end_matches(['\r', '\n']), is_merged });
                }
            }
        }
        Ok(block)
    }

    /// The whole file with these lines in the block, in the line ends that it uses.
    pub fn with_lines(&self, mut lines: Vec<&str>) -> Vec<u8> {
        let last_break = self.before.iter().rposition(|&byte| byte == b'\n');
        let is_crlf = last_break.is_some_and(|at| self.before[..at].ends_with(b"\r"));
        let line_end = if is_crlf { "\r\n" } else { "\n" };
        if self.after.is_empty() {
            lines.insert(0, BEGIN);
            lines.push(END);
            let text = self.before.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&self.before);
            if text.last().is_some_and(|&byte| byte != b'\n') {
                lines.insert(0, "");
            }
        }
        let middle: String = lines.into_iter().flat_map(|line| [line, line_end]).collect();
        [&self.before, middle.as_bytes(), &self.after].concat()
    }
}

/// The part that `line` is in. `next` is the part in which a plain line would be, before and after the call.
fn place(line: Line<'_>, next: &mut Part) -> Result<Part, Broken> {
    if line.trimmed() == BEGIN.as_bytes() {
        if *next != Part::Before {
            return Err(Broken("a second block begins here", line.number));
        }
        *next = Part::Inside;
        Ok(Part::Begin)
    } else if line.trimmed() == END.as_bytes() {
        if *next != Part::Inside {
            return Err(Broken("this end has no beginning", line.number));
        }
        *next = Part::After;
        Ok(Part::End)
    } else {
        Ok(*next)
    }
}

/// Our lines, and then those of theirs that we lack. Either side may hold a marker of the block, or the whole block.
fn both_sides<'a>(conflict: &Conflict<'_, 'a>, next: &mut Part) -> Result<Vec<(Part, Line<'a>)>, Broken> {
    let mut their_next = *next;
    let mut placed = Vec::new();
    for &line in conflict.ours {
        placed.push((place(line, next)?, line));
    }
    let ours = placed.len();
    for &line in conflict.theirs {
        let part = place(line, &mut their_next)?;
        if !placed[..ours].iter().any(|(our_part, our)| *our_part == part && our.trimmed() == line.trimmed()) {
            placed.push((part, line));
        }
    }
    if (*next == Part::Inside) != (their_next == Part::Inside) {
        return Err(Broken("only one side of this merge conflict ends inside the block", conflict.lines[0].number));
    }
    *next = their_next.max(*next);
    Ok(placed)
}
