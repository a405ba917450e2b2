//! Writes atoms as text, counting lines and building the source map.

use rsx_parser::Span;

use super::Atom;
use super::flatten::{ends_in_line_comment, on_one_line};
use crate::source_map::Segment;
use crate::splice::{Placement, Splice};
use crate::{Options, SourceMap, spacing};

pub(super) struct Printer<'s> {
    source: &'s str,
    code: String,
    map: Option<SourceMap>,
    line: usize,
    keeps_lines: bool,
    /// Whether the source has one. Most have none, and then their text is printed as it is.
    has_carriage_return: bool,
    /// If the last thing printed is the source's own text, where it ends there. What follows it there needs no space.
    glue: Option<u32>,
}

impl<'s> Printer<'s> {
    pub(super) fn new(source: &'s str, mut code: String, options: &Options) -> Self {
        code.reserve(source.len() * 12 + 4096);
        let map = if options.is_code_only { None } else { Some(SourceMap::with_capacity(source.len() / 4)) };
        let keeps_lines = options.keeps_lines;
        Self { source, code, map, line: 0, keeps_lines, has_carriage_return: source.contains('\r'), glue: None }
    }

    pub(super) fn finish(self) -> (String, SourceMap) {
        (self.code, self.map.unwrap_or_default())
    }

    /// Prints `code` with a line end after `offset` bytes, before any of the user's text asks for one.
    pub(super) fn broken_code(&mut self, code: &str, offset: usize) {
        self.atom(&Atom::Code(&code[..offset]));
        self.code.push('\n');
        self.line += 1;
        self.atom(&Atom::Code(code[offset..].trim_start()));
    }

    pub(super) fn atoms(&mut self, atoms: &[Atom<'_>]) {
        for atom in atoms {
            self.atom(atom);
        }
    }

    fn atom(&mut self, atom: &Atom<'_>) {
        match atom {
            Atom::Code(code) => {
                if let (Some(&last), Some(&next)) = (self.code.as_bytes().last(), code.as_bytes().first())
                    && spacing::between_tokens(last, next)
                {
                    self.code.push(' ');
                }
                self.code.push_str(code);
                self.glue = None;
            }
            Atom::Word(word) => self.added(word),
            Atom::Splice(splice) => match splice.placement {
                Placement::Fixed | Placement::Gap => self.fixed(splice),
                Placement::LineEnd | Placement::Appendix => self.code.push('\n'),
                _ => self.splice(splice),
            },
        }
    }

    fn added(&mut self, text: &str) {
        if let Some(first) = text.bytes().next() {
            self.separate(first);
            self.code.push_str(text);
            self.glue = None;
        }
    }

    fn fixed(&mut self, splice: &Splice<'_>) {
        self.added(&splice.text);
        let Some(map) = &mut self.map else { return };
        let start = self.code.len() - splice.text.len();
        for (range, origin) in &splice.pieces {
            map.push(Segment {
                generated: Span::new(start + range.start, start + range.end),
                source: origin.span,
                is_exact: self.source.as_bytes().get(origin.span.range()) == splice.text.as_bytes().get(range.clone()),
                is_copy: true,
                kind: origin.kind,
                owner: origin.owner,
            });
        }
    }

    /// Adds a space if text that starts with the byte `next` would otherwise join the last token.
    #[inline]
    fn separate(&mut self, next: u8) {
        if self.code.as_bytes().last().is_some_and(|&last| spacing::between_texts(last, next)) {
            self.code.push(' ');
        }
    }

    fn splice(&mut self, splice: &Splice<'_>) {
        let mut spare_lines = 0;
        if let Some((first_line, last_line)) = splice.lines {
            while self.line < first_line as usize {
                self.code.push('\n');
                self.line += 1;
            }
            spare_lines = (last_line as usize).saturating_sub(self.line);
        }
        let is_exact = self.source.as_bytes().get(splice.origin.span.range()) == Some(splice.text.as_bytes());
        let breaks = if splice.has_line_end() { line_breaks(&splice.text[splice.width..]) } else { 0 };
        let is_own_text = is_exact && splice.placement == Placement::Own;
        if (self.keeps_lines && breaks > spare_lines) || (!is_own_text && ends_in_line_comment(&splice.text)) {
            return self.mapped(&on_one_line(&splice.text), splice.origin.span, false, splice);
        }
        if is_exact {
            self.exact(splice);
        } else if breaks == 0 {
            self.mapped(&splice.text, splice.origin.span, false, splice);
        } else {
            self.mapped(&rsx_html::with_line_feeds(&splice.text), splice.origin.span, false, splice);
        }
        self.line += breaks;
    }

    /// Prints the source's own text, with every line end as `\n` and without what only the start of a file may hold.
    fn exact(&mut self, splice: &Splice<'_>) {
        let (mut text, mut at) = (&*splice.text, splice.origin.span.start as usize);
        if at == 0
            && let Some(rest) = text.strip_prefix('\u{FEFF}')
        {
            (text, at) = (rest, at + '\u{FEFF}'.len_utf8());
        }
        loop {
            let carriage_return = if self.has_carriage_return { text.find('\r') } else { None };
            let length = carriage_return.unwrap_or(text.len());
            self.mapped(&text[..length], Span::new(at, at + length), true, splice);
            let Some(rest) = text[length..].strip_prefix('\r') else {
                return;
            };
            if !rest.starts_with('\n') {
                self.code.push('\n');
            }
            (text, at) = (rest, at + length + 1);
            self.glue = Some(Span::new(at, at).start);
        }
    }

    fn mapped(&mut self, text: &str, source: Span, is_exact: bool, splice: &Splice<'_>) {
        if let Some(first) = text.bytes().next() {
            if !is_exact || self.glue != Some(source.start) {
                self.separate(first);
            }
            self.glue = if is_exact { Some(source.end) } else { None };
        }
        let generated = Span::new(self.code.len(), self.code.len() + text.len());
        self.code.push_str(text);
        if let Some(map) = &mut self.map
            && !source.is_none()
        {
            map.push(Segment {
                generated,
                source,
                is_exact,
                is_copy: splice.placement != Placement::Own,
                kind: splice.origin.kind,
                owner: splice.origin.owner,
            });
        }
    }
}

fn line_breaks(text: &str) -> usize {
    let mut previous = 0;
    let starts_line_end = |&byte: &u8| {
        let before = std::mem::replace(&mut previous, byte);
        byte == b'\r' || (byte == b'\n' && before != b'\r')
    };
    text.bytes().filter(starts_line_end).count()
}
