//! Draws a message with annotate-snippets.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Element, Group, Origin, Patch, Renderer, Snippet};

use super::excerpt::{Excerpt, MAX_LINES};
use super::{Level, Mark, Message};

/// The renderer counts columns in the text that it is given, which is wrong for a clipped line. So the true position
/// is added to the path, followed by this noncharacter, and the renderer's own position after it is cut out.
const END_OF_PLACE: char = '\u{fdd0}';

/// Whether messages have colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// No escape codes.
    Plain,
    /// ANSI colours.
    Colored,
}

impl Message<'_> {
    /// The message with its source lines, followed by an empty line.
    pub fn render(&self, style: Style) -> String {
        let mut title = level(self.level).primary_title(&self.text);
        if let Some(code) = &self.code {
            title = title.id(code);
        }
        // As in rustc, the notes that have no place of their own come first.
        let (notes, placed): (Vec<_>, Vec<_>) =
            self.children.iter().partition(|note| note.main_mark().is_none() && note.place.is_none());
        let notes = notes.iter().map(|note| level(note.level).message(&note.text));
        let mut groups = vec![Group::with_title(title).elements(self.quotes()).elements(notes)];
        for child in placed {
            let title = level(child.level).secondary_title(&child.text);
            groups.push(title.elements(child.quotes()));
        }
        let renderer = match style {
            Style::Plain => Renderer::plain(),
            Style::Colored => Renderer::styled(),
        };
        let drawn = renderer.render(&groups);
        let mut pieces = drawn.split(END_OF_PLACE);
        let first = pieces.next().unwrap_or_default();
        let is_position = |c: char| c == ':' || c.is_ascii_digit();
        let rest = pieces.map(|piece| piece.trim_start_matches(is_position));
        [first].into_iter().chain(rest).chain(["\n\n"]).collect()
    }

    /// `path:line:column: `, or nothing for a message with no place.
    pub fn location_prefix(&self) -> String {
        self.position().map_or_else(String::new, |place| format!("{}:{}:{}: ", place.file, place.line, place.column))
    }

    fn quotes(&self) -> Vec<Element<'_>> {
        if self.marks.iter().any(|mark| mark.replacement.is_some()) {
            return self.suggestions();
        }
        let origin = self.place.as_ref().map(|place| {
            let origin = Origin::path(&place.file).line(place.line);
            Element::from(origin.char_column(place.column))
        });
        let snippets = self.clusters().into_iter().map(|marks| {
            let excerpt = excerpt_of(&marks);
            let annotations = marks.iter().map(|mark| {
                let kind = if mark.is_primary { AnnotationKind::Primary } else { AnnotationKind::Context };
                let range = excerpt.locate(&shown_range(mark));
                kind.span(range).label(mark.label.as_deref())
            });
            Element::from(snippet(&excerpt, marks[0]).annotations(annotations))
        });
        origin.into_iter().chain(snippets).collect()
    }

    /// Marks that overlap are alternatives; the others are parts of one change.
    fn suggestions(&self) -> Vec<Element<'_>> {
        let mut changes: Vec<Vec<&Mark>> = Vec::new();
        for mark in self.clusters().into_iter().flatten() {
            let fits = |other: &&Mark| {
                let is_apart = other.range.end <= mark.range.start || mark.range.end <= other.range.start;
                is_near(other, mark) && is_apart && other.range != mark.range
            };
            match changes.last_mut() {
                Some(change) if change.iter().all(fits) => change.push(mark),
                _ => changes.push(vec![mark]),
            }
        }
        let snippets = changes.into_iter().map(|marks| {
            let excerpt = excerpt_of(&marks);
            let patches = marks.iter().map(|mark| {
                let replacement = mark.replacement.as_deref().unwrap_or_default();
                Patch::new(excerpt.locate(&shown_range(mark)), replacement)
            });
            Element::from(snippet(&excerpt, marks[0]).patches(patches))
        });
        snippets.collect()
    }

    /// Groups the marks that can share an excerpt. The main mark's group comes first.
    fn clusters(&self) -> Vec<Vec<&Mark<'_>>> {
        let mut marks: Vec<&Mark> = self.marks.iter().collect();
        marks.sort_by_key(|mark| !mark.is_primary);
        let mut clusters: Vec<Vec<&Mark>> = Vec::new();
        for mark in marks {
            match clusters.iter_mut().find(|near| is_near(near[0], mark)) {
                Some(cluster) => cluster.push(mark),
                None => clusters.push(vec![mark]),
            }
        }
        clusters
    }
}

fn snippet<T: Clone>(excerpt: &Excerpt, first: &Mark) -> Snippet<'static, T> {
    let mut path = first.source.name().to_owned();
    if excerpt.is_clipped {
        let (line, column) = first.source.position(first.range.start);
        path += &format!(":{line}:{column}{END_OF_PLACE}");
    }
    let snippet = Snippet::source(excerpt.text.clone());
    snippet.line_start(excerpt.first_line).path(path)
}

fn is_near(a: &Mark, b: &Mark) -> bool {
    let line = |mark: &Mark| mark.source.line_of(mark.range.start);
    a.source.name() == b.source.name() && line(a).abs_diff(line(b)) <= MAX_LINES
}

/// A mark over very many lines is shown on its first line only.
fn shown_range(mark: &Mark) -> Range<usize> {
    let Range { start, end } = mark.range;
    let line = mark.source.line_of(start);
    if mark.source.line_of(end) - line > MAX_LINES {
        start..mark.source.line_range(line).end.max(start)
    } else {
        start..end
    }
}

fn excerpt_of(marks: &[&Mark]) -> Excerpt {
    let ranges = marks.iter().map(|mark| shown_range(mark));
    let offsets = ranges.flat_map(|range| [range.start, range.end]);
    Excerpt::new(marks[0].source, offsets.collect())
}

fn level(level: Level) -> annotate_snippets::Level<'static> {
    match level {
        Level::Error => annotate_snippets::Level::ERROR,
        Level::Warning => annotate_snippets::Level::WARNING,
        Level::Note => annotate_snippets::Level::NOTE,
        Level::Help => annotate_snippets::Level::HELP,
    }
}
