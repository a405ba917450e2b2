//! A source that a command changes in place, as `rsxc fmt` and `rsxc lint --fix` do.

use std::path::Path;
use std::sync::{PoisonError, RwLock};

use crate::input::{self, Encoding};
use crate::report::Source;
use crate::sources::is_stdin;
use crate::{Error, output, paths};

/// Links may lead two threads to one file, and neither must read it half written.
static FILES: RwLock<()> = RwLock::new(());

/// A source, with the bytes that it was read from.
pub struct Editable<'a> {
    /// The decoded text.
    pub source: Source,
    path: &'a Path,
    bytes: Vec<u8>,
}

impl<'a> Editable<'a> {
    /// Reads a file, or standard input for `-`. Messages call it `name`.
    pub fn read(path: &'a Path, name: &Path) -> Result<Self, Error> {
        let bytes = if is_stdin(path) {
            input::read_stdin_bytes()?
        } else {
            let _reading = FILES.read().unwrap_or_else(PoisonError::into_inner);
            input::read_bytes(path)?
        };
        Ok(Self { source: input::decode(paths::show(name), bytes.clone())?, path, bytes })
    }

    /// Gives `text` the encoding that the source had. UTF-16 starts with a byte-order mark.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let utf16 =
            |bytes: fn(u16) -> [u8; 2]| [0xFEFF].into_iter().chain(text.encode_utf16()).flat_map(bytes).collect();
        match Encoding::of(&self.bytes) {
            Encoding::Utf8 => text.as_bytes().to_vec(),
            Encoding::Utf16Le => utf16(u16::to_le_bytes),
            Encoding::Utf16Be => utf16(u16::to_be_bytes),
        }
    }

    /// Replaces the file's text, unless that is the same. `action`, such as "formatted", is for a message.
    pub fn save(&self, text: &str, action: &str) -> Result<(), Error> {
        if text == self.source.text() {
            return Ok(());
        }
        let encoded = self.encode(text);
        let _writing = FILES.write().unwrap_or_else(PoisonError::into_inner);
        let current = input::read_bytes(self.path)?;
        // A link may lead to a file that this run has saved already.
        if current == encoded {
            return Ok(());
        }
        if current != self.bytes {
            let message = format!("`{}` was edited while it was being {action}", self.source.name());
            return Err(Error::new(message).help("run again"));
        }
        output::rewrite(self.path, &current, &encoded)
    }
}
