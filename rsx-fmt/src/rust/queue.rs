//! Collects the questions for `rustfmt`, so that one process answers many.
//!
//! A piece of work asks, and carries on without the answer. It is then run again, until it has no
//! new question.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use rsx_parser::LineIndex;

use super::{Placeholders, Rounds};
use crate::Options;

/// What a skeleton is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Unit {
    Items,
    /// The inside of a block, indented by this many levels: one or more.
    Statements(usize),
}

/// Why a source was not formatted.
pub(crate) struct Failure {
    /// Counts from 0.
    pub(crate) line: usize,
    pub(crate) message: String,
}

/// The offset in the source at which each line of a skeleton starts.
type Origins = Rc<[usize]>;

pub(crate) struct Queue<'a> {
    pub(crate) options: &'a Options,
    pub(crate) placeholders: Placeholders,
    rounds: &'a Rounds,
    answers: RefCell<HashMap<(Unit, String), Rc<str>>>,
    questions: RefCell<BTreeMap<(Unit, String), Origins>>,
}

impl<'a> Queue<'a> {
    pub(crate) fn new(source: &str, options: &'a Options, rounds: &'a Rounds) -> Self {
        let placeholders = Placeholders::new(source);
        Self { options, placeholders, rounds, answers: RefCell::default(), questions: RefCell::default() }
    }

    /// `skeleton` as `rustfmt` lays it out, if that is known yet.
    pub(crate) fn ask(&self, unit: Unit, skeleton: String, origins: &Origins) -> Option<Rc<str>> {
        let question = (unit, skeleton);
        let answer = self.answers.borrow().get(&question).cloned();
        if answer.is_none() {
            self.questions.borrow_mut().entry(question).or_insert_with(|| origins.clone());
        }
        answer
    }

    /// Repeats `work` on `source` until all that it asks is answered.
    pub(crate) async fn until_answered<T>(&self, source: &str, work: impl Fn() -> T) -> Result<T, Failure> {
        loop {
            let result = work();
            let questions = self.questions.take();
            if questions.is_empty() {
                return Ok(result);
            }
            // Items go alone: their inner attributes would apply to everything else.
            let (items, blocks): (Vec<_>, Vec<_>) =
                questions.into_iter().partition(|((unit, _), _)| *unit == Unit::Items);
            for batch in items.chunks(1).chain(blocks.chunks(usize::MAX)) {
                self.answer(batch, source).await?;
            }
        }
    }

    /// Has `rustfmt` lay out a whole file.
    pub(crate) async fn run(&self, rust: String) -> Result<String, Failure> {
        self.rounds
            .rustfmt(rust)
            .await
            .map(|output| output.replace("\r\n", "\n"))
            .map_err(|messages| Failure::of_rustfmt(&messages))
    }

    async fn answer(&self, batch: &[((Unit, String), Origins)], source: &str) -> Result<(), Failure> {
        let start = self.placeholders.marker("start") + ";";
        let separator = format!("\n// {}\n", self.placeholders.marker("next"));
        let wrapped: Vec<_> = batch.iter().map(|((unit, skeleton), _)| wrap(*unit, skeleton, &start)).collect();
        let output = self.run(wrapped.join(&separator)).await.map_err(|mut failure| {
            for (text, ((unit, skeleton), origins)) in wrapped.iter().zip(batch) {
                let lines = text.matches('\n').count() + 2;
                if failure.line < lines {
                    let line = failure.line.saturating_sub(usize::from(*unit != Unit::Items));
                    failure.line = LineIndex::new(source).line_of(origin(line, skeleton, origins));
                    break;
                }
                failure.line -= lines;
            }
            failure
        })?;
        let mut outputs = output.split(&separator);
        for (question, _) in batch {
            let answer = outputs.next().and_then(|output| unwrap(question.0, output, &start));
            let answer = answer.ok_or_else(|| Failure::refusal(0, "the output of rustfmt is incomplete"))?;
            self.answers.borrow_mut().insert(question.clone(), answer.into());
        }
        Ok(())
    }
}

/// Puts statements in a function, and that in enough modules to indent them. All that takes one
/// line.
fn wrap(unit: Unit, skeleton: &str, start: &str) -> String {
    let Unit::Statements(levels) = unit else {
        return skeleton.to_owned();
    };
    // The spacing in `stringify!` would reach the page.
    let function = "#[rustfmt::skip::macros(stringify)] fn f() {";
    format!("{}{function} {start}\n{skeleton}\n{}", "mod m { ".repeat(levels - 1), "}".repeat(levels))
}

fn unwrap<'t>(unit: Unit, output: &'t str, start: &str) -> Option<&'t str> {
    let Unit::Statements(levels) = unit else {
        return Some(output);
    };
    let (_, rest) = output.split_once(start)?;
    let statements = (0..levels).try_fold(rest, |rest, _| rest.trim_end().strip_suffix('}'))?;
    Some(statements.trim_start_matches('\n').trim_end())
}

/// Where `line` of a shaped skeleton stands in the source.
fn origin(line: usize, skeleton: &str, origins: &[usize]) -> usize {
    let tall_placeholders = skeleton.lines().take(line + 1).filter(|line| line.trim() == "_").count();
    origins.get(line.saturating_sub(2 * tall_placeholders)).or(origins.last()).copied().unwrap_or(0)
}

impl Failure {
    /// The formatter's own result is not good enough to return.
    pub(crate) fn refusal(line: usize, reason: &str) -> Self {
        Self { line, message: format!("cannot format this file safely: {reason}") }
    }

    fn of_rustfmt(messages: &str) -> Self {
        // Warnings about its settings may come first.
        let start = if messages.starts_with("error") { None } else { messages.find("\nerror") };
        let error = &messages[start.map_or(0, |at| at + 1)..];
        let first = error.lines().next().unwrap_or_default();
        let line = error.split_once("<stdin>:").and_then(|(_, place)| place.split(':').next()?.parse::<usize>().ok());
        Self {
            line: line.map_or(0, |line| line.saturating_sub(1)),
            message: format!("rustfmt failed: {}", first.strip_prefix("error: ").unwrap_or(first)),
        }
    }
}
