//! Hands a build script's errors to `rsxc cargo`, since cargo passes them on only as text.
//!
//! The journal is a file that [`VARIABLE`] names. Each message is a row of fields: the package's
//! folder, the level, name, text and help, the file, line and column, and then four for each mark.

use std::env;
use std::fs::File;
use std::io::Write;
use std::ops::Range;
use std::path::PathBuf;

use crate::Place;
use crate::report::{Level, Mark, Message, Source};

/// The environment variable that holds the path of the journal.
pub const VARIABLE: &str = "RSXC_JOURNAL";
const END_OF_FIELD: &str = "\x1f";
const END_OF_ENTRY: &str = "\x1e";

/// Adds to the journal, if there is one. The text of the messages is shown either way.
pub(super) fn append<'a>(messages: impl IntoIterator<Item = Message<'a>>) {
    let open = |path| File::options().append(true).open(path).ok();
    let Some(mut journal) = env::var_os(VARIABLE).and_then(open) else {
        return;
    };
    let package = env::var("CARGO_MANIFEST_DIR").unwrap_or_default();
    let entries = messages.into_iter().map(|message| encode(&package, &message));
    // This must be one write, because the scripts of several packages may run at once.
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
pub struct Entry {
    /// The folder of the package whose build script wrote it.
    pub package: PathBuf,
    /// Where the mistake is. The file's path starts at `package`.
    pub place: Option<Place>,
    level: Level,
    code: Option<String>,
    text: String,
    help: Option<String>,
    marks: Vec<EntryMark>,
}

/// A [`Mark`] without its source, which the journal only names.
struct EntryMark {
    range: Range<usize>,
    is_primary: bool,
    label: Option<String>,
}

/// Reads the text of a journal, and skips any entry that is damaged.
pub fn entries(journal: &str) -> impl Iterator<Item = Entry> {
    journal.split_terminator(END_OF_ENTRY).filter_map(decode)
}

fn decode(entry: &str) -> Option<Entry> {
    let fields: Vec<_> = entry.split(END_OF_FIELD).collect();
    let (&[package, level, code, text, help, file, line, column], marks) = fields.split_first_chunk()?;
    let position = line.parse().ok().zip(column.parse().ok());
    Some(Entry {
        package: package.into(),
        place: position.map(|(line, column)| Place { file: file.to_owned(), line, column }),
        level: if level == Level::Warning.name() { Level::Warning } else { Level::Error },
        code: optional(code),
        text: text.to_owned(),
        help: optional(help),
        marks: marks.as_chunks().0.iter().filter_map(decode_mark).collect(),
    })
}

fn decode_mark(&[start, end, is_primary, label]: &[&str; 4]) -> Option<EntryMark> {
    let range = start.parse().ok()?..end.parse().ok()?;
    Some(EntryMark { range, is_primary: is_primary.parse().ok()?, label: optional(label) })
}

fn optional(field: &str) -> Option<String> {
    if field.is_empty() { None } else { Some(field.to_owned()) }
}

impl Entry {
    /// The message again. `source` is the text of its file, if that can be read.
    pub fn into_message(self, source: Option<&Source>) -> Message<'_> {
        let mut message = Message::new(self.level, self.text);
        message.code = self.code;
        if let Some(help) = self.help {
            message.children.push(Message::new(Level::Help, help));
        }
        if let Some(source) = source {
            for EntryMark { range, is_primary, label } in self.marks {
                message.marks.push(Mark { is_primary, label, ..Mark::new(source, range) });
            }
        }
        if message.marks.is_empty() {
            message.place = self.place;
        }
        message
    }
}
