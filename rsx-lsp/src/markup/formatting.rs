//! Formats a document as `rsxc fmt` would.

use std::path::Path;

use rsx_build::paths;
use rsx_cargo::Rustfmt;

use crate::document::Document;
use crate::model::TextEdit;
use crate::protocol::client;
use crate::text::difference;

/// Returns at most one edit, or `None` if the document cannot be formatted.
pub(crate) fn format(document: &Document) -> Option<Vec<TextEdit>> {
    let old = document.text.as_str();
    let folder = if document.path.is_absolute() { paths::folder_of(&document.path) } else { Path::new(".") };
    let rustfmt = match Rustfmt::for_folder(folder) {
        Ok(rustfmt) => rustfmt,
        Err(error) => {
            client::warn(&error.message);
            return None;
        }
    };
    match rustfmt.format(old, document.syntax) {
        Ok(new) if new == old => Some(Vec::new()),
        Ok(new) => {
            let (range, replacement) = difference(old, &new);
            Some(vec![TextEdit { range, new_text: new[replacement].to_owned() }])
        }
        Err(errors) => {
            // Editors format on each save, even half-typed text, so this goes to the log and not to a pop-up.
            if let Some(error) = errors.first() {
                client::log(&format!("{} is not formatted: {}", document.uri, error.message));
            }
            None
        }
    }
}
