//! A name for this build of the program, so that no other build serves its fragments.

use std::fs::{self, File};
use std::hash::{BuildHasher, DefaultHasher, Hasher, RandomState};
use std::io::Read;
use std::sync::OnceLock;
use std::time::SystemTime;

/// Opens the running executable, even after its path was given to another file.
const EXECUTABLE: &str = "/proc/self/exe";

/// The same text in every process of this build, or one that no other process has. It holds no `:`.
pub(super) fn get() -> &'static str {
    static ID: OnceLock<String> = OnceLock::new();
    ID.get_or_init(|| of_executable().unwrap_or_else(of_process))
}

fn of_executable() -> Option<String> {
    if !cfg!(any(target_os = "linux", target_os = "android")) || !is_in_executable()? {
        return None;
    }
    let mut file = File::open(EXECUTABLE).ok()?;
    let (mut hasher, mut size, mut chunk) = (DefaultHasher::new(), 0, Vec::new());
    while file.by_ref().take(1 << 16).read_to_end(&mut chunk).ok()? > 0 {
        hasher.write(&chunk);
        size += chunk.len();
        chunk.clear();
    }
    Some(format!("{:016x}{size:x}", hasher.finish()))
}

/// Whether this code is part of the executable. In a plug-in, the host says nothing about the templates.
fn is_in_executable() -> Option<bool> {
    let here = is_in_executable as fn() -> _ as usize;
    let path = fs::read_link(EXECUTABLE).ok()?;
    let maps = fs::read("/proc/self/maps").ok()?;
    let maps = String::from_utf8_lossy(&maps);
    let mapping = maps.lines().find(|line| {
        let mut bounds = line.split(['-', ' ']).map(|hex| usize::from_str_radix(hex, 16));
        matches!((bounds.next(), bounds.next()), (Some(Ok(start)), Some(Ok(end))) if (start..end).contains(&here))
    })?;
    Some(mapping.ends_with(&*path.to_string_lossy()))
}

fn of_process() -> String {
    let now = if super::HAS_CLOCK { SystemTime::now() } else { SystemTime::UNIX_EPOCH };
    let random = || RandomState::new().hash_one(now);
    format!("process-{:016x}{:016x}", random(), random())
}
