//! Finds the URIs and positions in any message, and moves them between the user's files and the virtual ones.
//!
//! The protocol spells a place the same way everywhere: a position is about the nearest URI around it.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use lsp_types as lsp;
use rsx_codegen::PieceKind;
use serde::Deserialize;
use serde_json::{Map, Value, json};

use crate::analyzer::features::has_generated_name;
use crate::analyzer::rust_analyzer::{ENCODING, RustAnalyzer};
use crate::analyzer::workspace::{VirtualFile, Workspace};
use crate::protocol::client::Client;
use crate::protocol::uri;

/// A server reads this field back when the editor returns it, so nothing in it may move.
const OPAQUE: &str = "data";

/// `None` for a file that rust-analyzer sees as it is.
type File = Option<Rc<VirtualFile>>;

/// What becomes of a part of a result.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Fate {
    Kept,
    /// It is only about generated code, and the list that holds it does without it.
    Dropped,
    /// It is an edit that cannot be made in the source, so the others that go with it would be too few.
    Spoilt,
}

/// How exactly a range in generated code must lead to the source.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fit {
    /// A definition leads to whatever it stands for.
    Nearest,
    /// A use counts only if the user wrote it.
    Written,
    Edit,
}

pub(super) struct Places<'a> {
    pub client: &'a Client,
    workspace: &'a Workspace,
    rust_analyzer: &'a RustAnalyzer,
    /// The editor's URI and the file for each of rust-analyzer's URIs so far.
    known: HashMap<String, (String, File)>,
}

/// The URI that the positions in an object are about, if it names one.
pub(super) fn uri_in(value: &Value) -> Option<&str> {
    let holders = [value, &value["textDocument"], &value["item"], &value["from"]];
    holders.into_iter().find_map(|holder| holder["uri"].as_str()).or(value["targetUri"].as_str())
}

fn is_uri_field(name: &str) -> bool {
    name == "uri" || name.ends_with("Uri")
}

impl<'a> Places<'a> {
    pub fn new(client: &'a Client, workspace: &'a Workspace, rust_analyzer: &'a RustAnalyzer) -> Self {
        Self { client, workspace, rust_analyzer, known: HashMap::new() }
    }

    /// The virtual file for the editor's file that `params` name.
    pub fn virtual_file_in(&self, params: &Value) -> File {
        let (_, file) = self.workspace.virtual_file_of(&uri::to_normal_path(uri_in(params)?)?)?;
        Some(file.clone())
    }

    pub fn move_for_analyzer(&mut self, params: &mut Value) {
        self.move_to_code(params, &None);
    }

    fn move_to_code(&mut self, value: &mut Value, outer: &File) {
        let file = if uri_in(value).is_some() { &self.virtual_file_in(value) } else { outer };
        if let (Some(file), Some(position)) = (file, as_position(value)) {
            let offset = self.client.encoding.offset(&file.source_text, position);
            *value = json!(ENCODING.position(&file.code, file.to_code(offset).unwrap_or(0)));
        } else if let Value::Array(items) = value {
            items.iter_mut().for_each(|item| self.move_to_code(item, file));
        } else if let Value::Object(fields) = value {
            for (name, field) in fields.iter_mut().filter(|(name, _)| *name != OPAQUE) {
                match (field.as_str().filter(|_| is_uri_field(name)).and_then(uri::to_normal_path), file) {
                    (Some(path), Some(file)) if path == file.source => *field = uri::from_path(&file.path).into(),
                    (Some(path), _) => *field = uri::from_path(&path).into(),
                    (None, _) => self.move_to_code(field, file),
                }
            }
        }
    }

    /// The editor's URI and the file for one of rust-analyzer's URIs.
    pub fn look_up(&mut self, uri: &str) -> (String, File) {
        let found = self.known.entry(uri.to_owned()).or_insert_with(|| {
            let Some(path) = uri::to_normal_path(uri) else {
                return (uri.to_owned(), None);
            };
            match self.rust_analyzer.virtual_file(&path) {
                Some(file) => (self.workspace.uri(&file.source), Some(file)),
                None => (self.workspace.respelt(&path).unwrap_or_else(|| uri.to_owned()), None),
            }
        });
        found.clone()
    }

    /// Moves a part of a result, whose positions are in `outer` unless it names a file of its own.
    pub fn move_for_editor(&mut self, value: &mut Value, outer: &File, fit: Fit) -> Fate {
        let file = match uri_in(value) {
            Some(uri) => &self.look_up(uri).1,
            None => outer,
        };
        if let Some(range) = as_range(value) {
            return self.move_range(range, file, fit).map_or_else(|fate| fate, |range| replace(value, json!(range)));
        }
        if let Some(at) = as_position(value) {
            let moved = self.move_range(lsp::Range::new(at, at), file, fit);
            return moved.map_or_else(|fate| fate, |range| replace(value, json!(range.start)));
        }
        match value {
            Value::Array(items) => self.move_list(items, file, fit, Fate::Dropped),
            Value::Object(fields) => self.move_fields(fields, outer, file, fit),
            _ => Fate::Kept,
        }
    }

    /// Leaves out the items whose fate is at most `tolerated`. Several copies of one piece of source become one item.
    pub fn move_list(&mut self, items: &mut Vec<Value>, file: &File, fit: Fit, tolerated: Fate) -> Fate {
        let mut kept: Vec<Value> = Vec::with_capacity(items.len());
        for mut item in items.drain(..) {
            let has_moved = uri_in(&item).is_some_and(|uri| self.look_up(uri).1.is_some_and(|it| it.is_compiled()));
            match self.move_for_editor(&mut item, file, fit) {
                Fate::Kept if has_moved && kept.contains(&item) => {}
                Fate::Kept => kept.push(item),
                fate if fate <= tolerated => {}
                fate => return fate,
            }
        }
        *items = kept;
        Fate::Kept
    }

    fn move_fields(&mut self, fields: &mut Map<String, Value>, outer: &File, file: &File, fit: Fit) -> Fate {
        let fit = if fields.contains_key("newText") || fields.contains_key("snippet") { Fit::Edit } else { fit };
        let is_compiled = file.as_ref().is_some_and(|file| file.is_compiled());
        let new_text = fields.get("newText").and_then(Value::as_str);
        let is_file_operation =
            fields.contains_key("oldUri") || fields.get("kind").is_some_and(|kind| kind == "delete");
        let mut worst = if is_compiled && new_text.is_some_and(has_generated_name) { Fate::Spoilt } else { Fate::Kept };
        for (name, field) in fields.iter_mut().filter(|(name, _)| *name != OPAQUE) {
            let fate = match (name.as_str(), field) {
                (name, Value::String(uri)) if is_uri_field(name) => self.move_uri(uri, is_file_operation),
                ("changes", Value::Object(changes)) => self.move_changes(changes),
                ("version", version) if file.is_some() => {
                    let document = file.as_ref().and_then(|file| self.workspace.documents.get(&file.source));
                    replace(version, json!(document.and_then(|document| document.version)))
                }
                ("originSelectionRange", range) => self.move_for_editor(range, outer, fit),
                ("locations" | "fromRanges", uses) => self.move_for_editor(uses, file, Fit::Written),
                (_, field) => self.move_for_editor(field, file, fit),
            };
            worst = if fate > worst { fate } else { worst };
        }
        if let Some(file) = file
            && is_compiled
        {
            self.mend_item(fields, file);
        }
        worst
    }

    fn move_uri(&mut self, uri: &mut String, is_file_operation: bool) -> Fate {
        let file;
        (*uri, file) = self.look_up(uri);
        match file {
            Some(file) if file.is_compiled() && is_file_operation => Fate::Spoilt,
            // It is a folder's module.
            Some(file) if !file.source.is_absolute() => Fate::Dropped,
            _ => Fate::Kept,
        }
    }

    /// The edits of a workspace, by URI.
    fn move_changes(&mut self, changes: &mut Map<String, Value>) -> Fate {
        for (uri, mut edits) in std::mem::take(changes) {
            let (uri, file) = self.look_up(&uri);
            if self.move_for_editor(&mut edits, &file, Fit::Edit) == Fate::Spoilt {
                return Fate::Spoilt;
            }
            changes.insert(uri, edits);
        }
        Fate::Kept
    }

    /// An item of generated code, such as the function with a component's body, takes the name and the extent of the
    /// user's name.
    fn mend_item(&self, fields: &mut Map<String, Value>, file: &VirtualFile) {
        for (whole, name) in [("range", "selectionRange"), ("targetRange", "targetSelectionRange")] {
            let Some(name) = fields.get(name).and_then(as_range) else {
                continue;
            };
            fields.insert(whole.to_owned(), json!(name));
            if fields.get("name").and_then(Value::as_str).is_some_and(has_generated_name) {
                let text = &file.source_text.as_str()[self.client.encoding.offsets(&file.source_text, name)];
                fields.insert("name".to_owned(), text.into());
                fields.remove("detail");
            }
        }
    }

    pub fn move_range(&self, range: lsp::Range, file: &File, fit: Fit) -> Result<lsp::Range, Fate> {
        let Some(file) = file.as_ref().filter(|file| file.is_compiled() || file.is_edited()) else {
            return Ok(range);
        };
        let source = to_source(file, &ENCODING.offsets(&file.code, range), fit)?;
        Ok(self.client.encoding.range(&file.source_text, &source))
    }
}

fn to_source(file: &VirtualFile, range: &Range<usize>, fit: Fit) -> Result<Range<usize>, Fate> {
    match fit {
        Fit::Nearest => file.definition_source(range).ok_or(Fate::Dropped),
        Fit::Written => file.exact_source(range).ok_or(Fate::Dropped),
        // A copy of a signature follows its original at the next build.
        Fit::Edit if file.piece_kind(range) == Some(PieceKind::Scaffolding) => Err(Fate::Dropped),
        Fit::Edit => file.editable_source(range).ok_or(Fate::Spoilt),
    }
}

fn replace(value: &mut Value, new: Value) -> Fate {
    *value = new;
    Fate::Kept
}

fn as_position(value: &Value) -> Option<lsp::Position> {
    value.get("character").and_then(|_| lsp::Position::deserialize(value).ok())
}

fn as_range(value: &Value) -> Option<lsp::Range> {
    Some(lsp::Range::new(as_position(value.get("start")?)?, as_position(value.get("end")?)?))
}
