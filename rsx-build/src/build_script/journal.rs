//! Hands a build script's errors to `rsxc cargo`, since cargo passes them on only as text.
//!
//! The journal is a file that [`VARIABLE`] names. Each message is a row of fields: the package's
//! folder, the level, name, text and help, the file, line and column, and then four for each mark.

use std::env;
use std::fs::File;
use std::io::Write;
use std::path::Path;

use crate::Place;
use crate::report::{Level, Mark, Message, Source};

pub const VARIABLE: &str = "RSXC_JOURNAL";
const END_OF_FIELD: &str = "\x1f";
const END_OF_ENTRY: &str = "\x1e";

/// Adds to the journal, if there is one. The text of the messages is shown either way.
pub(super) fn note<'a>(messages: impl IntoIterator<Item = Message<'a>>) {
    let open = |path| File::options().append(true).open(path).ok();
    let Some(mut journal) = env::var_os(VARIABLE).and_then(open) else {
        return;
    };
    let package = env::var("CARGO_MANIFEST_DIR").unwrap_or_default();
    let entries = messages.into_iter().map(|it| encode(&package, &it));
    // One write, because the scripts of several packages may run at once.
    let _ = journal.write_all(entries.collect::<String>().as_bytes());
}

fn encode(package: &str, message: &Message) -> String {
    let help = message.children.first().map(|help| help.text.clone());
    let mut fields = vec![
        package.to_owned(),
        message.level.name().to_owned(),
        message.code.clone().unwrap_or_default(),
        message.text.clone(),
        help.unwrap_or_default(),
    ];
    fields.extend(match message.position() {
        Some(place) => [place.file, place.line.to_string(), place.column.to_string()],
        None => Default::default(),
    });
    for mark in &message.marks {
        fields.extend([
            mark.range.start.to_string(),
            mark.range.end.to_string(),
            mark.is_primary.to_string(),
            mark.label.clone().unwrap_or_default(),
        ]);
    }
    let clean = |field: &String| field.replace(END_OF_FIELD, " ").replace(END_OF_ENTRY, " ");
    fields.iter().map(clean).collect::<Vec<_>>().join(END_OF_FIELD) + END_OF_ENTRY
}

/// One message of the journal.
pub struct Entry<'j> {
    pub package: &'j Path,
    /// Its file is named from `package`.
    pub place: Option<Place>,
    message: [&'j str; 4],
    marks: Vec<&'j str>,
}

pub fn entries(journal: &str) -> impl Iterator<Item = Entry<'_>> {
    journal.split_terminator(END_OF_ENTRY).filter_map(|entry| {
        let fields: Vec<_> = entry.split(END_OF_FIELD).collect();
        let (&[package, level, name, text, help, file, line, column], marks) = fields.split_first_chunk()?;
        let position = line.parse().ok().zip(column.parse().ok());
        Some(Entry {
            package: Path::new(package),
            place: position.map(|(line, column)| Place { file: file.to_owned(), line, column }),
            message: [level, name, text, help],
            marks: marks.to_vec(),
        })
    })
}

impl Entry<'_> {
    /// `source` is the text of its file, if that can be read.
    pub fn message<'s>(&self, source: Option<&'s Source>) -> Message<'s> {
        let given = |field: &str| (!field.is_empty()).then(|| field.to_owned());
        let [level, name, text, help] = self.message;
        let is_warning = level == Level::Warning.name();
        let mut message = Message::new(if is_warning { Level::Warning } else { Level::Error }, text);
        message.code = given(name);
        message.children.extend(given(help).map(|help| Message::new(Level::Help, help)));
        let mark = |&[start, end, is_primary, label]: &[&str; 4]| {
            Some(Mark {
                source: source?,
                range: source?.clamp(start.parse().ok()?..end.parse().ok()?),
                is_primary: is_primary.parse().ok()?,
                label: given(label),
                replacement: None,
            })
        };
        message.marks = self.marks.as_chunks().0.iter().filter_map(mark).collect();
        if message.marks.is_empty() {
            message.place.clone_from(&self.place);
        }
        message
    }
}
