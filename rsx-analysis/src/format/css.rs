//! Finds whether each hole in CSS stands in a declaration's value, a string or a URL.

use std::ops::Range;

use rsx_html::{UrlUse, css};

use super::units::{leading_text, starts_with};
use super::{Check, Place, Refusal, Scan, Spelling, Unit, url};

struct Scanner<'s> {
    units: &'s [Unit],
    at: usize,
    found: &'s mut Scan,
    /// How many blocks are open. Declarations stand only in one.
    depth: usize,
    /// For each `(` that is open, whether a string in it is a URL.
    functions: Vec<bool>,
    statement: Statement,
}

/// What is known since the last `;`, `{` or `}`.
#[derive(Default)]
struct Statement {
    /// The name after its `@`, if it starts with one.
    at_rule: Option<String>,
    has_colon: bool,
    /// The holes in what looks like a value. A `{` would show that it is a selector, as in `a:hover {`.
    values: Vec<usize>,
}

pub(super) fn scan(units: &[Unit], is_stylesheet: bool, found: &mut Scan) -> Result<(), Refusal> {
    let depth = usize::from(!is_stylesheet);
    let mut scanner = Scanner { units, at: 0, found, depth, functions: Vec::new(), statement: Statement::default() };
    while scanner.at < units.len() {
        scanner.step()?;
    }
    Ok(())
}

fn is_in_word(unit: &Unit) -> bool {
    unit.hole().is_some() || unit.is(|c| css::is_in_name(c) || !c.is_ascii())
}

impl Scanner<'_> {
    fn step(&mut self) -> Result<(), Refusal> {
        let unit = self.units[self.at];
        if is_in_word(&unit) {
            return self.word();
        }
        self.at += 1;
        match unit {
            Unit::Char('/') if starts_with(&self.units[self.at..], "*") => self.comment(),
            Unit::Char(quote @ ('"' | '\'')) => self.string(quote)?,
            Unit::Char('\\') => self.escape()?,
            Unit::Char('(') => self.functions.push(false),
            Unit::Char(')') => drop(self.functions.pop()),
            _ if !self.functions.is_empty() => {}
            Unit::Char('@') => {
                let name = &self.units[self.at..self.word_end()];
                self.statement.at_rule.get_or_insert(leading_text(name));
            }
            Unit::Char(':') => self.statement.has_colon = true,
            Unit::Char(';') => self.statement = Statement::default(),
            Unit::Char('{') => {
                for hole in std::mem::take(&mut self.statement).values {
                    self.found.places[hole] = Place::CssName;
                }
                self.depth += 1;
            }
            Unit::Char('}') => {
                self.statement = Statement::default();
                self.depth = self.depth.saturating_sub(1);
            }
            _ => {}
        }
        Ok(())
    }

    fn word_end(&self) -> usize {
        self.at + self.units[self.at..].iter().take_while(|unit| is_in_word(unit)).count()
    }

    /// Reads a name or a number, which may have holes in it, and the `(` after it.
    fn word(&mut self) -> Result<(), Refusal> {
        let range = self.at..self.word_end();
        let word = &self.units[range.clone()];
        let is_in_value = self.depth > 0 && self.statement.has_colon && self.statement.at_rule.is_none();
        let start = leading_text(word);
        // The `-` of `-{gap}px` is a sign.
        let mut follows_name = start.starts_with("--") || start.contains(|c: char| c != '-' && !c.is_ascii_digit());
        for hole in word.iter().filter_map(|unit| unit.hole()) {
            self.found.places[hole] = Place::CssName;
            if !std::mem::replace(&mut follows_name, true) && is_in_value {
                self.found.places[hole] = Place::CssValue;
                self.statement.values.push(hole);
            }
        }
        self.keep_apart(range.clone());
        self.at = range.end;
        if !starts_with(&self.units[self.at..], "(") {
            return Ok(());
        }
        if word.iter().any(|unit| matches!(unit, Unit::Hole(_, spelling) if *spelling != Spelling::Trusted)) {
            self.found.checks.push((self.at, Check::CssFunction));
        }
        self.at += 1;
        let name = if start.chars().count() == word.len() { start.as_str() } else { "" };
        self.functions.push(css::takes_urls(name));
        if name.eq_ignore_ascii_case("url") { self.unquoted_url() } else { Ok(()) }
    }

    /// Values can be empty, and must not then join a `/` and a `*`.
    fn keep_apart(&mut self, word: Range<usize>) {
        let around = (self.units[..word.start].last(), self.units.get(word.end));
        let could_meet = matches!(
            around,
            (Some(Unit::Char('/')), Some(Unit::Char('*'))) | (Some(Unit::Char('*')), Some(Unit::Char('/')))
        );
        if could_meet && self.units[word.clone()].iter().all(|unit| unit.hole().is_some()) {
            self.found.checks.push((word.end, Check::CssComment));
        }
    }

    fn comment(&mut self) {
        self.at += 1;
        while self.at < self.units.len() && !starts_with(&self.units[self.at..], "*/") {
            let word = self.at..self.word_end();
            for hole in self.units[word.clone()].iter().filter_map(|unit| unit.hole()) {
                self.found.places[hole] = Place::CssName;
            }
            if !word.is_empty() {
                self.keep_apart(word.clone());
            }
            self.at = word.end.max(self.at + 1);
        }
        self.at = self.units.len().min(self.at + "*/".len());
    }

    /// Reads what follows a `\`, and refuses a hole that would be a part of it.
    fn escape(&mut self) -> Result<(), Refusal> {
        let rest = &self.units[self.at..];
        let digits = rest.iter().take(6).take_while(|unit| unit.is(|c| c.is_ascii_hexdigit())).count();
        if let Some(hole) = rest.get(digits).and_then(|unit| unit.hole()) {
            let fix = "write `\\\\` for a backslash, or end the escape with a space";
            return Err(Refusal::new(
                hole,
                "a hole cannot follow a `\\`, since its value would finish that escape",
                fix,
            ));
        }
        self.at = self.units.len().min(self.at + digits.max(1));
        Ok(())
    }

    /// Moves on to the first character outside an escape for which `is_end` holds, and returns what it has passed.
    fn read_until(&mut self, is_end: impl Fn(char) -> bool) -> Result<Range<usize>, Refusal> {
        let start = self.at;
        while let Some(&unit) = self.units.get(self.at)
            && !unit.is(&is_end)
        {
            self.at += 1;
            if unit == Unit::Char('\\') {
                self.escape()?;
            }
        }
        Ok(start..self.at)
    }

    fn string(&mut self, quote: char) -> Result<(), Refusal> {
        let content = self.read_until(|c| c == quote || matches!(c, '\n' | '\r' | '\x0C'))?;
        self.at = self.units.len().min(self.at + 1);
        if self.functions.last().copied().unwrap_or(self.is_import()) {
            return self.url(content);
        }
        for hole in self.units[content].iter().filter_map(|unit| unit.hole()) {
            self.found.places[hole] = Place::CssString;
        }
        Ok(())
    }

    /// Reads what follows `url(`, unless that is a string.
    fn unquoted_url(&mut self) -> Result<(), Refusal> {
        let is_space = |unit: &&Unit| unit.is(|c| c.is_ascii_whitespace());
        self.at += self.units[self.at..].iter().take_while(is_space).count();
        if self.units.get(self.at).is_some_and(|unit| unit.is(|c| matches!(c, '"' | '\''))) {
            return Ok(());
        }
        let content = self.read_until(|c| c == ')')?;
        let spaces = self.units[content.clone()].iter().rev().take_while(is_space).count();
        self.url(content.start..content.end - spaces)
    }

    fn is_import(&self) -> bool {
        self.statement.at_rule.as_ref().is_some_and(|name| name.eq_ignore_ascii_case("import"))
    }

    fn url(&mut self, range: Range<usize>) -> Result<(), Refusal> {
        let units = &self.units[range.clone()];
        let mut after_escape = units.iter().skip_while(|unit| **unit != Unit::Char('\\'));
        if let Some(hole) = after_escape.find_map(|unit| unit.hole()) {
            let fix = "write the character itself, or its `%` escape";
            return Err(Refusal::new(hole, "a hole cannot follow a `\\` in a URL of the CSS", fix));
        }
        let url_use = if self.is_import() { UrlUse::Script } else { UrlUse::Link };
        url::scan(self.units, range, url_use, true, self.found)
    }
}
