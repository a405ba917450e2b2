//! Changes a file of the user's in place, as rustfmt does.
//!
//! A new file in its place would have another owner, lose its attributes, and part from its hard links.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Seek, SeekFrom, Write};
use std::path::Path;

use super::write::when_free;
use crate::{Error, paths};

/// Replaces `old`, which is what the file holds, with `new`. A missing file is created. A failed write is undone.
pub(crate) fn rewrite(path: &Path, old: &[u8], new: &[u8]) -> Result<(), Error> {
    let failed = |error| Error::io("write", path, &error);
    fs::create_dir_all(paths::folder_of(path)).map_err(failed)?;
    let mut file = when_free(|| File::options().write(true).create(true).truncate(false).open(path)).map_err(failed)?;
    let result = overwrite(&mut file, old.len(), new);
    if result.is_err() {
        let _ = file.set_len(old.len() as u64);
        let _ = file.rewind().and_then(|()| file.write_all(old));
    }
    result.map_err(failed)
}

/// The end is written first, so that a full disk or a limit on the size shows while the old text is still whole.
fn overwrite(file: &mut File, old_length: usize, new: &[u8]) -> io::Result<()> {
    let (start, end) = new.split_at(old_length.min(new.len().saturating_sub(1)));
    if new.len() > old_length {
        file.set_len(new.len() as u64)?;
    }
    file.seek(SeekFrom::Start(start.len() as u64))?;
    file.write_all(end)?;
    file.rewind()?;
    file.write_all(start)?;
    file.set_len(new.len() as u64)?;
    // Unlike generated code, the user's file cannot be made again after a power cut.
    file.sync_all().or_else(|error| if cannot_sync(&error) { Ok(()) } else { Err(error) })
}

/// Whether the file system has no such call, as with a network share on macOS. The text is written all the same.
fn cannot_sync(error: &io::Error) -> bool {
    const APPLE_ENOTTY: i32 = 25;
    const APPLE_ENOTSUP: i32 = 45;
    matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
        || (cfg!(target_vendor = "apple") && matches!(error.raw_os_error(), Some(APPLE_ENOTTY | APPLE_ENOTSUP)))
}
