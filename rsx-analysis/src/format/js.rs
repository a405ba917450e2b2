//! Finds whether each hole in JavaScript stands in a string, and refuses those where no encoding is safe.

use super::units::starts_with;
use super::{Place, Refusal, Scan, Spelling, Unit};

/// What a `/` would mean here.
#[derive(Clone, Copy, PartialEq)]
enum Slash {
    Division,
    Pattern,
    /// Only a parser could tell: `if (a) /b/.test(c)` and `f(a) / b / c` both have one after `)`.
    Unsure,
}

#[rustfmt::skip]
const BEFORE_EXPRESSION: &[&str] = &[
    "case", "default", "delete", "do", "else", "extends", "in", "instanceof", "new", "return", "throw", "typeof", "void",
];

/// Names in some places, and keywords in others.
const SOMETIMES_KEYWORDS: &[&str] = &["await", "of", "yield"];

const KEEP_IT_FIRST: &str = "divide in Rust, or put the value in a variable before the `/`, as in `const value = {…};`";

struct Scanner<'s> {
    /// What is still to be read.
    rest: &'s [Unit],
    found: &'s mut Scan,
    slash: Slash,
    /// A name here is a property, even if it is spelt as a keyword.
    is_after_dot: bool,
    is_line_start: bool,
    /// For each `${` of a template literal that is open, how many `{` are open in it.
    templates: Vec<usize>,
}

pub(super) fn scan(units: &[Unit], found: &mut Scan) -> Result<(), Refusal> {
    let mut scanner = Scanner {
        rest: units,
        found,
        slash: Slash::Pattern,
        is_after_dot: false,
        is_line_start: true,
        templates: Vec::new(),
    };
    while let Some(&unit) = scanner.rest.first() {
        scanner.step(unit)?;
    }
    Ok(())
}

fn ends_line(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}

fn is_space(c: char) -> bool {
    c.is_whitespace() || c == '\u{FEFF}'
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '$' | '#') || (!c.is_ascii() && !is_space(c))
}

impl Scanner<'_> {
    fn next(&mut self) -> Option<Unit> {
        self.rest.split_off_first().copied()
    }

    fn take(&mut self, text: &str) -> bool {
        let is_next = starts_with(self.rest, text);
        if is_next {
            self.rest = &self.rest[text.chars().count()..];
        }
        is_next
    }

    fn step(&mut self, unit: Unit) -> Result<(), Refusal> {
        if unit.is(is_space) {
            self.is_line_start |= unit.is(ends_line);
            self.next();
            return Ok(());
        }
        // A script takes HTML's comment marks for `//`.
        if self.take("//") || self.take("<!--") || (self.is_line_start && self.take("-->")) {
            return self.comment(|scanner| scanner.rest[0].is(ends_line));
        }
        if self.take("/*") {
            return self.comment(|scanner| scanner.take("*/"));
        }
        self.is_line_start = false;
        let is_after_dot = std::mem::take(&mut self.is_after_dot);
        self.slash = if unit.is(is_in_word) {
            self.word(is_after_dot)
        } else if self.take("++") || self.take("--") {
            Slash::Unsure
        } else if self.take("...") {
            Slash::Pattern
        } else {
            self.next();
            self.token(unit)?
        };
        Ok(())
    }

    /// Reads the rest of the token that starts with `first`.
    fn token(&mut self, first: Unit) -> Result<Slash, Refusal> {
        let c = match first {
            Unit::Hole(hole, spelling) => {
                self.place(hole, Place::JsLiteral)?;
                return Ok(if spelling == Spelling::Trusted { Slash::Unsure } else { Slash::Division });
            }
            Unit::Char(c) => c,
        };
        match (c, self.templates.last_mut()) {
            ('"' | '\'', _) => self.string(c),
            ('`', _) => self.template(),
            ('/', _) => self.after_slash(),
            ('\\', _) => self.escape().and(Ok(Slash::Division)),
            ('}', Some(0)) => {
                self.templates.pop();
                self.template()
            }
            ('{', Some(open)) => {
                *open += 1;
                Ok(Slash::Pattern)
            }
            ('}', Some(open)) => {
                *open -= 1;
                Ok(Slash::Unsure)
            }
            (')' | '}', _) => Ok(Slash::Unsure),
            (']', _) => Ok(Slash::Division),
            _ => {
                self.is_after_dot = c == '.';
                Ok(Slash::Pattern)
            }
        }
    }

    fn place(&mut self, hole: usize, place: Place) -> Result<(), Refusal> {
        if !self.templates.is_empty() {
            return Err(in_template(hole));
        }
        self.found.places[hole] = place;
        Ok(())
    }

    fn word(&mut self, is_after_dot: bool) -> Slash {
        let is_number = self.rest[0].is(|c| c.is_ascii_digit());
        let mut word = String::new();
        while let Some(&Unit::Char(c)) = self.rest.first()
            && (is_in_word(c) || (is_number && c == '.'))
        {
            word.push(c);
            self.next();
        }
        match word.as_str() {
            _ if is_after_dot => Slash::Division,
            word if BEFORE_EXPRESSION.contains(&word) => Slash::Pattern,
            word if SOMETIMES_KEYWORDS.contains(&word) => Slash::Unsure,
            _ => Slash::Division,
        }
    }

    fn comment(&mut self, is_at_end: fn(&mut Self) -> bool) -> Result<(), Refusal> {
        while !self.rest.is_empty() && !is_at_end(self) {
            match self.next() {
                Some(Unit::Hole(hole, _)) => {
                    return Err(Refusal::new(
                        hole,
                        "a hole cannot stand in a comment of the code",
                        "remove it, or move it out of the comment",
                    ));
                }
                unit => self.is_line_start |= unit.is_some_and(|unit| unit.is(ends_line)),
            }
        }
        Ok(())
    }

    fn string(&mut self, quote: char) -> Result<Slash, Refusal> {
        while let Some(unit) = self.next() {
            match unit {
                Unit::Hole(hole, _) => self.place(hole, Place::JsString)?,
                Unit::Char('\\') => self.escape()?,
                Unit::Char('\n' | '\r') => {
                    self.refuse_later_holes(
                        "this hole follows a string that is not closed on its line",
                        "close the string",
                    )?;
                }
                Unit::Char(c) if c == quote => break,
                Unit::Char(_) => {}
            }
        }
        Ok(Slash::Division)
    }

    /// Reads what follows a `\`, and refuses a hole that would be a part of it.
    fn escape(&mut self) -> Result<(), Refusal> {
        let most_digits = match self.rest {
            [Unit::Char('u'), Unit::Char('{'), ..] => usize::MAX,
            [Unit::Char('u'), ..] => 4,
            [Unit::Char('x' | '0'..='7'), ..] => 2,
            _ => 0,
        };
        let first = self.next();
        let mut digits = self.rest.iter().take(most_digits);
        let last = digits.find(|unit| !unit.is(|c| c.is_ascii_hexdigit() || c == '{'));
        match first.and_then(Unit::hole).or(last.and_then(|unit| unit.hole())) {
            Some(hole) => Err(Refusal::new(
                hole,
                "a hole cannot follow a `\\`, since its value would finish that escape",
                "write `\\\\` for a backslash",
            )),
            None => Ok(()),
        }
    }

    /// Reads up to the end of a template literal, or to its next `${`.
    fn template(&mut self) -> Result<Slash, Refusal> {
        let mut is_escaped = false;
        while let Some(unit) = self.next() {
            match unit {
                Unit::Hole(hole, _) => return Err(in_template(hole)),
                _ if std::mem::take(&mut is_escaped) => {}
                Unit::Char('\\') => is_escaped = true,
                Unit::Char('`') => break,
                Unit::Char('$') if self.take("{") => {
                    self.templates.push(0);
                    return Ok(Slash::Pattern);
                }
                Unit::Char(_) => {}
            }
        }
        Ok(Slash::Division)
    }

    fn after_slash(&mut self) -> Result<Slash, Refusal> {
        if self.slash == Slash::Pattern {
            return self.pattern();
        }
        if self.slash == Slash::Unsure {
            // A pattern ends on its line, so one with no other `/` and no hole has a division.
            let mut line = self.rest.iter().take_while(|unit| !unit.is(ends_line));
            if line.any(|unit| matches!(unit, Unit::Hole(..) | Unit::Char('/'))) {
                let message = "this hole follows a `/` that could be a division or start a regular expression";
                self.refuse_later_holes(message, KEEP_IT_FIRST)?;
            }
        }
        Ok(Slash::Pattern)
    }

    fn pattern(&mut self) -> Result<Slash, Refusal> {
        let mut is_escaped = false;
        let mut is_in_class = false;
        while let Some(unit) = self.next() {
            match unit {
                Unit::Hole(hole, _) => {
                    let fix = "for a pattern, write `new RegExp(RegExp.escape({…}))`; for a path, put it in quotes";
                    return Err(Refusal::new(hole, "a hole cannot stand in a regular expression", fix));
                }
                _ if std::mem::take(&mut is_escaped) => {}
                Unit::Char('\\') => is_escaped = true,
                Unit::Char('[') => is_in_class = true,
                Unit::Char(']') => is_in_class = false,
                Unit::Char('/') if !is_in_class => break,
                Unit::Char(_) => {}
            }
        }
        Ok(Slash::Division)
    }

    /// Gives up on the rest of the code, which is no loss if it has no holes.
    fn refuse_later_holes(&mut self, message: &str, fix: &str) -> Result<(), Refusal> {
        match std::mem::take(&mut self.rest).iter().find_map(|unit| unit.hole()) {
            Some(hole) => Err(Refusal::new(hole, message, fix)),
            None => Ok(()),
        }
    }
}

fn in_template(hole: usize) -> Refusal {
    let fix = "use a string in `'` or `\"`; for JavaScript's own `${…}`, double the braces: `${{…}}`";
    Refusal::new(hole, "a hole cannot stand in a template literal", fix)
}
