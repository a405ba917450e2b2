//! Reads sources, enforces the size limit, and decodes them.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use rsx_lexer::MAX_SOURCE_BYTES;

use crate::Error;
use crate::paths;
use crate::report::Source;

/// The name of standard input in messages.
pub const STDIN_NAME: &str = "<stdin>";

const LIMIT: u64 = MAX_SOURCE_BYTES as u64;
const SAVE_AS_UTF8: &str = "save the file as UTF-8";

/// How a source was saved. A UTF-8 byte-order mark stays in the text, as do the line ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8, with or without a byte-order mark.
    Utf8,
    /// Little-endian UTF-16, with a byte-order mark.
    Utf16Le,
    /// Big-endian UTF-16, with a byte-order mark.
    Utf16Be,
}

impl Encoding {
    /// The encoding that the byte-order mark names, or else UTF-8.
    pub fn of(bytes: &[u8]) -> Self {
        match bytes {
            [0xFF, 0xFE, ..] => Self::Utf16Le,
            [0xFE, 0xFF, ..] => Self::Utf16Be,
            _ => Self::Utf8,
        }
    }
}

/// Reads and decodes a file.
pub fn read(path: &Path) -> Result<Source, Error> {
    read_as(path, paths::show(path))
}

/// The same for a file that messages call `name`.
pub fn read_as(path: &Path, name: String) -> Result<Source, Error> {
    decode(name, read_bytes(path)?)
}

/// Reads a file that is within the size limit.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Error> {
    let failed = |error| Error::io("read", path, &error);
    let file = File::open(path).map_err(failed)?;
    let size = file.metadata().map_err(failed)?.len();
    read_up_to_limit(file, size, path)
}

/// Reads standard input, if it is within the size limit.
pub fn read_stdin_bytes() -> Result<Vec<u8>, Error> {
    read_up_to_limit(io::stdin().lock(), 0, Path::new(STDIN_NAME))
}

fn read_up_to_limit(reader: impl Read, size: u64, path: &Path) -> Result<Vec<u8>, Error> {
    let too_big = || {
        let path = paths::show(path);
        let limit = LIMIT >> 20;
        Error::new(format!("`{path}` is over the limit of {limit} MiB a file"))
            .help("split it, or load its data with `include_str!`")
    };
    if size > LIMIT {
        return Err(too_big());
    }
    // With a spare byte, the last read finds the end of the file without growing the vector.
    let mut bytes = Vec::with_capacity(size as usize + 1);
    let length = reader.take(LIMIT + 1).read_to_end(&mut bytes).map_err(|error| Error::io("read", path, &error))?;
    if length as u64 > LIMIT { Err(too_big()) } else { Ok(bytes) }
}

/// Decodes UTF-8, or UTF-16 with a byte-order mark. `name` is the file's name in messages.
pub fn decode(name: String, bytes: Vec<u8>) -> Result<Source, Error> {
    if let Some(likely) = wide_encoding(&bytes) {
        return Err(not_utf8(&name, likely).at(&name, 1, 1));
    }
    let text = match Encoding::of(&bytes) {
        Encoding::Utf8 => decode_utf8(&name, bytes)?,
        Encoding::Utf16Le => decode_utf16(&name, &bytes[2..], u16::from_le_bytes)?,
        Encoding::Utf16Be => decode_utf16(&name, &bytes[2..], u16::from_be_bytes)?,
    };
    Ok(Source::new(name, text))
}

fn not_utf8(name: &str, likely: &str) -> Error {
    Error::new(format!("`{name}` is not UTF-8: it looks like {likely}")).help(SAVE_AS_UTF8)
}

/// Detects encodings that pad ASCII with zeros, which would otherwise pass as UTF-8 full of NULs.
fn wide_encoding(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Some("UTF-32"),
        [1..0xFE, 0, 0, 0, ..] | [0, 0, 0, 1..=0xFF, ..] => Some("UTF-32"),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => None,
        _ => {
            let head = &bytes[..bytes.len().min(512)];
            // A build script is not optimised, and counting would be a fifth of its work for an unchanged file.
            if !head.contains(&0) {
                return None;
            }
            let zeros = |first| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0);
            let is_lopsided = zeros(0).count().abs_diff(zeros(1).count()) * 4 > head.len();
            if is_lopsided { Some("UTF-16 without a byte-order mark") } else { None }
        }
    }
}

fn decode_utf8(name: &str, bytes: Vec<u8>) -> Result<String, Error> {
    String::from_utf8(bytes).map_err(|error| {
        let (good, bad) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let likely = match error.utf8_error().error_len() {
            None if !good.is_ascii() => "UTF-8 that is cut off in a character",
            _ => narrow_encoding(bad),
        };
        let mut error = not_utf8(name, likely);
        error.message += &format!(" (byte 0x{:02X})", bad[0]);
        at_end_of(error, name, String::from_utf8_lossy(good).into_owned())
    })
}

/// Guesses a code page. In Western text accented letters come singly; other scripts have whole words of high bytes.
fn narrow_encoding(from_first_bad_byte: &[u8]) -> &'static str {
    let sample = &from_first_bad_byte[..from_first_bad_byte.len().min(4096)];
    let high = sample.iter().filter(|byte| !byte.is_ascii()).count();
    let pairs = sample.windows(2);
    let adjacent = pairs.filter(|pair| pair[0] >= 0x80 && pair[1] >= 0x80);
    if sample.contains(&0) {
        "binary data"
    } else if adjacent.count() * 2 > high {
        "a legacy code page, such as Windows-1251, Shift JIS or GBK"
    } else {
        "Windows-1252 or Latin-1"
    }
}

fn decode_utf16(name: &str, bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Error> {
    let broken = |cause: &str, good: String| {
        let error = Error::new(format!("`{name}` starts as UTF-16, but {cause}"));
        at_end_of(error.help(SAVE_AS_UTF8), name, good)
    };
    let (pairs, rest) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        match decoded {
            Ok(character) => text.push(character),
            Err(_) => return Err(broken("holds half of a surrogate pair", text)),
        }
    }
    if rest.is_empty() { Ok(text) } else { Err(broken("is cut off in a character", text)) }
}

/// Places `error` where the readable text ends.
fn at_end_of(error: Error, name: &str, good: String) -> Error {
    let end = good.len();
    let (line, column) = Source::new(String::new(), good).position(end);
    error.at(name, line, column)
}
