//! The connection to `rsxc dev`.
//!
//! The program sends a secret and a line end, and gets the present patch. It answers each later one with a byte: 1 if
//! it was applied. A patch is a row of fields, each its length in eight little-endian bytes and then its text: the
//! version, the script, `true` if the program has once-cells, the number of gaps, and the file, index and markup of each.

use std::io::{BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpStream};
use std::path::Path;
use std::str::FromStr;
use std::sync::LazyLock;
use std::{env, fs, thread};

use super::state::{self, Patch};

/// `port:secret`, for the running program.
const ADDRESS_VARIABLE: &str = "RSXC_DEV_LINK";
/// A folder, for everything that runs during the build.
const BUILD_VARIABLE: &str = "RSXC_DEV";

static ADDRESS: LazyLock<Option<String>> = LazyLock::new(|| env::var(ADDRESS_VARIABLE).ok());

/// Whether `rsxc dev` started this program.
pub(crate) fn is_linked() -> bool {
    ADDRESS.is_some()
}

/// Returns the present patch, and leaves a thread to apply the later ones.
pub(super) fn connect() -> Option<Patch> {
    let (port, secret) = ADDRESS.as_ref()?.split_once(':')?;
    let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, port.parse().ok()?)).ok()?;
    stream.set_nodelay(true).ok()?;
    stream.write_all(format!("{secret}\n").as_bytes()).ok()?;
    let mut stream = BufReader::new(stream);
    let first = read_patch(&mut stream)?;
    thread::spawn(move || {
        while let Some(patch) = read_patch(&mut stream) {
            let _ = stream.get_mut().write_all(&[state::apply(patch).into()]);
        }
    });
    Some(first)
}

/// Markup that a build script or a macro renders ends up in the program, out of a patch's reach.
pub(super) fn note_use_in_build(file: u64) {
    if let Some(folder) = env::var_os(BUILD_VARIABLE) {
        let _ = fs::write(Path::new(&folder).join(file.to_string()), "");
    }
}

fn read_patch(stream: &mut impl Read) -> Option<Patch> {
    Some(Patch {
        version: field(stream)?,
        script: field(stream)?,
        has_once_cells: field(stream)?,
        gaps: (0..field::<usize>(stream)?)
            .map(|_| Some(((field(stream)?, field(stream)?), field(stream)?)))
            .collect::<Option<_>>()?,
    })
}

fn field<T: FromStr>(stream: &mut impl Read) -> Option<T> {
    let (mut length, mut text) = ([0; 8], String::new());
    stream.read_exact(&mut length).ok()?;
    let length = u64::from_le_bytes(length);
    let read = stream.take(length).read_to_string(&mut text).ok()?;
    text.parse().ok().filter(|_| read as u64 == length)
}
