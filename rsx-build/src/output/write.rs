//! Writes and removes files so that a failure never leaves half of one.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use crate::error::is_in_use;
use crate::{Error, paths};

const TEMPORARY_PREFIX: &str = ".rsxc-";
const TEMPORARY_SUFFIX: &str = ".tmp";

/// Leaves the file and its time alone if it already holds `bytes`.
pub(crate) fn write_if_changed(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    match fs::read(path) {
        Ok(old) if old == bytes => Ok(()),
        _ => write(path, bytes),
    }
}

/// Writes a temporary file and renames it, so that a reader sees the whole old file or the whole new one.
/// Missing folders are created.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let failed = |error| Error::io("write", path, &error);
    let (mut file, temporary) = create_temporary(paths::folder_of(path)).map_err(failed)?;
    let result = file.write_all(bytes);
    drop(file);
    let result = result.and_then(|()| when_free(|| fs::rename(&temporary, path)));
    if result.is_err() {
        let _ = fs::remove_file(&temporary);
    }
    result.map_err(failed)
}

/// Tries `operation` for about a second while another program has its file open.
pub(super) fn when_free<T>(mut operation: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    for pause in [1, 4, 15, 30, 50, 100, 200, 300, 300] {
        match operation() {
            Err(error) if is_in_use(&error) => thread::sleep(Duration::from_millis(pause)),
            result => return result,
        }
    }
    operation()
}

fn create_temporary(folder: &Path) -> io::Result<(File, PathBuf)> {
    static PROCESS: LazyLock<u32> = LazyLock::new(std::process::id);
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let mut made_folder = false;
    loop {
        let process = *PROCESS;
        let count = COUNT.fetch_add(1, Ordering::Relaxed);
        let path = folder.join(format!("{TEMPORARY_PREFIX}{process}-{count}{TEMPORARY_SUFFIX}"));
        match File::create_new(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            Err(error) if error.kind() == ErrorKind::NotFound && !made_folder => {
                fs::create_dir_all(folder)?;
                made_folder = true;
            }
            result => return result.map(|file| (file, path)),
        }
    }
}

/// Whether [`write()`] gives this name to a temporary file.
#[cfg(feature = "cli")]
pub(crate) fn is_temporary(name: &std::ffi::OsStr) -> bool {
    let numbers = name
        .to_str()
        .and_then(|name| name.strip_prefix(TEMPORARY_PREFIX))
        .and_then(|name| name.strip_suffix(TEMPORARY_SUFFIX));
    numbers.is_some_and(|numbers| numbers.split('-').all(|number| number.parse::<usize>().is_ok()))
}

/// Removes a temporary file unless another run may still be writing it.
#[cfg(feature = "cli")]
pub(crate) fn remove_if_abandoned(temporary: &Path) {
    // No write takes this long, so an older temporary file was left by a run that was killed.
    let abandoned_after = Duration::from_secs(60);
    let modified = fs::metadata(temporary).and_then(|metadata| metadata.modified());
    if modified.is_ok_and(|time| time.elapsed().is_ok_and(|age| age > abandoned_after)) {
        let _ = fs::remove_file(temporary);
    }
}

/// Removes a file. One that is already gone is no error.
pub(crate) fn remove(path: &Path) -> Result<(), Error> {
    match when_free(|| fs::remove_file(path)) {
        Err(error) if error.kind() != ErrorKind::NotFound => Err(Error::io("remove", path, &error)),
        _ => Ok(()),
    }
}
