//! The connection to `rsxc dev`.
//!
//! The program sends a secret and a line end, and gets the present patch. It answers each later one with a
//! [`Report`], in one byte. A patch is a row of fields, each its length in eight little-endian bytes and then its text:
//! the version, the script, the number of gaps, and the file, index and text of each.

use std::collections::HashSet;
use std::io::{BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::path::Path;
use std::str::FromStr;
use std::sync::{LazyLock, OnceLock};
use std::{env, fs, thread};

use super::state::{self, Patch};

/// `port:secret`, for the running program.
const ADDRESS_VARIABLE: &str = "RSXC_DEV_LINK";
/// A folder, for everything that runs during the build.
const BUILD_VARIABLE: &str = "RSXC_DEV";

static ADDRESS: LazyLock<Option<String>> = LazyLock::new(|| env::var(ADDRESS_VARIABLE).ok());
static STREAM: OnceLock<TcpStream> = OnceLock::new();

/// What the program tells `rsxc dev`.
pub(super) enum Report {
    /// It needs a restart. This may come at any time.
    HoldsOldMarkup = 0,
    Applied = 1,
    /// It had read a document with the old markup as text. Only a browser can tell whether it serves that again.
    AppliedButForDocuments = 2,
}

/// Whether `rsxc dev` started this program.
pub(crate) fn is_linked() -> bool {
    ADDRESS.is_some()
}

/// Returns the present patch, and leaves a thread to apply the later ones.
pub(super) fn connect() -> Option<Patch> {
    let (port, secret) = ADDRESS.as_ref()?.split_once(':')?;
    let stream = TcpStream::connect((Ipv4Addr::LOCALHOST, port.parse().ok()?)).ok()?;
    let mut stream = STREAM.get_or_init(|| stream);
    stream.set_nodelay(true).ok()?;
    stream.write_all(format!("{secret}\n").as_bytes()).ok()?;
    let mut stream = BufReader::new(stream);
    let mut texts = HashSet::new();
    let first = read_patch(&mut stream, &mut texts)?;
    thread::spawn(move || {
        while let Some(patch) = read_patch(&mut stream, &mut texts) {
            send(state::apply(patch));
        }
    });
    Some(first)
}

pub(super) fn send(report: Report) {
    if let Some(mut stream) = STREAM.get() {
        let _ = stream.write_all(&[report as u8]);
    }
}

/// Markup that a build script or a macro renders ends up in the program, out of a patch's reach.
pub(super) fn note_use_in_build(file: u64) {
    if let Some(folder) = env::var_os(BUILD_VARIABLE) {
        let _ = fs::write(Path::new(&folder).join(file.to_string()), "");
    }
}

/// Each patch repeats the texts of the last, so `texts` keeps them from being leaked twice.
fn read_patch(stream: &mut impl Read, texts: &mut HashSet<&'static str>) -> Option<Patch> {
    let mut patch = Patch { version: field(stream)?, script: field(stream)?, ..Patch::default() };
    for _ in 0..field::<usize>(stream)? {
        let gap = (field(stream)?, field(stream)?);
        let text: String = field(stream)?;
        let text = texts.get(text.as_str()).copied().unwrap_or_else(|| text.leak());
        texts.insert(text);
        patch.gaps.insert(gap, text);
    }
    Some(patch)
}

fn field<T: FromStr>(stream: &mut impl Read) -> Option<T> {
    let mut length = [0; 8];
    stream.read_exact(&mut length).ok()?;
    let length = u64::from_le_bytes(length);
    let mut text = String::new();
    let read = stream.take(length).read_to_string(&mut text).ok()?;
    if read as u64 == length { text.parse().ok() } else { None }
}
