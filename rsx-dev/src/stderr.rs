//! Passes the app's standard error on to the terminal, and keeps its end, which tells why a request or the app failed.

use std::io::Read;
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant, SystemTime};

use rsx_build::console;
use rsx_cargo::without_colors;

use crate::process::lock;

const MAX_KEPT_BYTES: usize = 16 << 10;
const MAX_LAST_LINES: usize = 30;
/// A panic's report comes in many writes. It is whole after this long without one.
const QUIET_TIME: Duration = Duration::from_millis(20);
/// Other output may follow the report without a pause.
const REPORT_TIMEOUT: Duration = Duration::from_millis(200);
/// In the first line of the report.
const PANICKED: &str = " panicked at ";

pub(crate) struct Stderr {
    tail: Arc<Mutex<Tail>>,
    reader: JoinHandle<()>,
}

struct Tail {
    /// What has come since the last panic was taken.
    bytes: Vec<u8>,
    last_write: Instant,
    /// When a report was first found in `bytes`.
    panic_found: Option<(Instant, SystemTime)>,
}

/// The report of a panic.
#[derive(Clone)]
pub(crate) struct Panic {
    pub text: String,
    pub time: SystemTime,
}

impl Stderr {
    pub fn forward(mut pipe: impl Read + Send + 'static) -> Self {
        let tail = Arc::new(Mutex::new(Tail { bytes: Vec::new(), last_write: Instant::now(), panic_found: None }));
        let shared = tail.clone();
        let reader = thread::spawn(move || {
            let mut chunk = [0; 8192];
            while let Ok(length @ 1..) = pipe.read(&mut chunk) {
                console::eprint(&chunk[..length]);
                lock(&shared).push(&chunk[..length]);
            }
        });
        Self { tail, reader }
    }

    /// The first panic since the last call, once its report is whole.
    pub fn take_panic(&self) -> Option<Panic> {
        let mut tail = lock(&self.tail);
        let (found, time) = tail.panic_found?;
        if tail.last_write.elapsed() < QUIET_TIME && found.elapsed() < REPORT_TIMEOUT {
            return None;
        }
        let text = tail.take_text();
        Some(Panic { text: from_panic(&text)?.to_owned(), time })
    }

    /// The end of the output of an app that has ended, without the panics that were taken.
    pub fn last_words(self) -> String {
        // A process that has left the app's group may hold the pipe open.
        let start = Instant::now();
        while !self.reader.is_finished() && start.elapsed() < REPORT_TIMEOUT {
            thread::sleep(Duration::from_millis(1));
        }
        let text = lock(&self.tail).take_text();
        let last_lines = || text.rmatch_indices('\n').nth(MAX_LAST_LINES).map_or(&*text, |(at, _)| &text[at + 1..]);
        from_panic(&text).unwrap_or_else(last_lines).to_owned()
    }
}

impl Tail {
    fn push(&mut self, chunk: &[u8]) {
        self.last_write = Instant::now();
        if self.panic_found.is_some() {
            // The start of a report matters more than the end of its backtrace.
            let room = (2 * MAX_KEPT_BYTES).saturating_sub(self.bytes.len());
            return self.bytes.extend(chunk.iter().take(room));
        }
        let unsearched = self.bytes.len().saturating_sub(PANICKED.len());
        self.bytes.extend(chunk);
        if self.bytes[unsearched..].windows(PANICKED.len()).any(|window| window == PANICKED.as_bytes()) {
            self.panic_found = Some((Instant::now(), SystemTime::now()));
        }
        self.bytes.drain(..self.bytes.len().saturating_sub(MAX_KEPT_BYTES));
    }

    fn take_text(&mut self) -> String {
        self.panic_found = None;
        without_colors(&String::from_utf8_lossy(&std::mem::take(&mut self.bytes)))
    }
}

/// `text` from the line on which its first panic is reported.
pub(crate) fn from_panic(text: &str) -> Option<&str> {
    let before = &text[..text.find(PANICKED)?];
    Some(&text[before.rfind('\n').map_or(0, |at| at + 1)..])
}
