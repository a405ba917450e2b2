//! Formats a document as `rsxc fmt` would.

use std::path::Path;

use serde_json::{Value, json};

use super::client;
use super::document::Document;
use super::text::difference;
use rsx_build::paths;
use rsx_cargo::Rustfmt;

/// One edit, or none. A document that cannot be formatted stays as it is.
pub(super) fn edits(document: &Document) -> Value {
    let old = document.text.as_str();
    let folder = Some(paths::folder_of(&document.path)).filter(|it| it.is_absolute());
    let rustfmt = match Rustfmt::for_folder(folder.unwrap_or(Path::new("."))) {
        Ok(rustfmt) => rustfmt,
        Err(error) => {
            client::warn(&error.message);
            return Value::Null;
        }
    };
    match rustfmt.format(old, document.syntax) {
        Ok(new) if new == old => json!([]),
        Ok(new) => {
            let (from, to) = difference(old, &new);
            json!([{"range": document.text.range(&from), "newText": new[to]}])
        }
        // Editors format on each save, half-typed text too, so this is no cause for a pop-up.
        Err(errors) => {
            for error in errors.iter().take(1) {
                client::log(&format!("{} is not formatted: {}", document.uri, error.message));
            }
            Value::Null
        }
    }
}
