//! Runs cargo with its output piped through us, in the order in which it was written.

use std::io::{self, BufRead, BufReader, Read};
use std::ops::ControlFlow;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::Duration;

use rsx_build::console;

/// Cargo writes a diagnostic to one pipe and then "could not compile" to the other. What comes on
/// standard error waits this long, in case the reader of standard output is behind.
const HOLD_STDERR: Duration = Duration::from_millis(10);
/// How long the pipes may stay silent after the exit. A daemon that it started may hold them for ever.
const WAIT_AFTER_EXIT: Duration = Duration::from_secs(2);
/// Bounds the memory that a fast program with a slow reader takes.
const QUEUED_CHUNKS: usize = 256;

enum Chunk {
    Stdout(Vec<u8>),
    Stderr(Vec<u8>),
    Exit(io::Result<ExitStatus>),
}

/// Takes cargo's output during the build, a line at a time.
pub(super) trait Lines {
    /// Breaks when the build is over.
    fn stdout(&mut self, line: &[u8]) -> ControlFlow<()>;

    fn stderr(&mut self, line: &[u8]);
}

/// Gives `lines` the output of the build. What follows is the program's own, and is passed on as it comes.
pub(super) fn run(command: &mut Command, lines: &mut impl Lines) -> io::Result<ExitStatus> {
    let piped = command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn()?;
    let (sender, chunks) = mpsc::sync_channel(QUEUED_CHUNKS);
    if let (Some(stdout), Some(stderr)) = (child.stdout.take(), child.stderr.take()) {
        let for_stdout = sender.clone();
        let for_stderr = sender.clone();
        thread::spawn(move || pump(stderr, &for_stderr, Chunk::Stderr));
        thread::spawn(move || pump(stdout, &for_stdout, Chunk::Stdout));
    }
    #[cfg(unix)]
    forward_signals(&child);
    #[cfg(windows)]
    ignore_ctrl_c();
    thread::spawn(move || sender.send(Chunk::Exit(child.wait())));

    let mut line = Vec::new();
    let mut held = Vec::new();
    let mut is_building = true;
    let mut status = None;
    loop {
        let chunk = if held.iter().any(ends_line) {
            chunks.recv_timeout(HOLD_STDERR)
        } else if status.is_some() {
            chunks.recv_timeout(WAIT_AFTER_EXIT)
        } else {
            chunks.recv().map_err(RecvTimeoutError::from)
        };
        match chunk {
            Ok(Chunk::Stderr(bytes)) if is_building => held.extend(bytes),
            Ok(Chunk::Stderr(bytes)) => console::eprint(bytes),
            Ok(Chunk::Stdout(bytes)) => {
                let mut rest = bytes.as_slice();
                while is_building && rest.read_until(b'\n', &mut line)? > 0 && line.ends_with(b"\n") {
                    is_building = lines.stdout(&std::mem::take(&mut line)).is_continue();
                }
                if !is_building {
                    console::eprint(std::mem::take(&mut held));
                    console::print(rest);
                }
            }
            Ok(Chunk::Exit(result)) => status = Some(result),
            Err(RecvTimeoutError::Timeout) if let Some(last) = held.iter().rposition(ends_line) => {
                held.drain(..=last).as_slice().split_inclusive(ends_line).for_each(|line| lines.stderr(line));
            }
            Err(_) => break,
        }
    }
    console::print(line);
    held.split_inclusive(ends_line).for_each(|line| lines.stderr(line));
    status.unwrap_or_else(|| Err(io::Error::other("its exit status was lost")))
}

/// A progress bar ends its line with a carriage return.
fn ends_line(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Sends each request to stop on to the program. This process stays to pass on the remaining output and the status.
#[cfg(unix)]
fn forward_signals(child: &std::process::Child) {
    use rustix::process::{Pid, Signal, kill_process};
    use std::io::IsTerminal;

    let program = Pid::from_child(child);
    let stops = [Signal::INT, Signal::TERM, Signal::HUP];
    let Ok(mut signals) = signal_hook::iterator::Signals::new(stops.map(Signal::as_raw)) else {
        return;
    };
    // A terminal sends Ctrl-C to the program too, and many take a second one as "quit at once".
    let has_terminal = io::stdin().is_terminal() || io::stderr().is_terminal();
    thread::spawn(move || {
        for signal in signals.forever().filter_map(Signal::from_named_raw) {
            if !(has_terminal && signal == Signal::INT) {
                let _ = kill_process(program, signal);
            }
        }
    });
}

/// The console sends Ctrl-C to the program too. This process stays to pass on the remaining output and the status.
#[cfg(windows)]
fn ignore_ctrl_c() {
    use std::sync::atomic::AtomicBool;

    static WAS_PRESSED: AtomicBool = AtomicBool::new(false);
    let _ = signal_hook::flag::register(signal_hook::consts::SIGINT, &WAS_PRESSED);
}

/// Sends on what comes from `pipe`. Once nobody reads our standard output it drops the pipe, so that the program
/// gets a broken pipe too.
fn pump(pipe: impl Read, sender: &SyncSender<Chunk>, wrap: fn(Vec<u8>) -> Chunk) {
    let mut pipe = BufReader::new(pipe);
    while let Ok(bytes @ [_, ..]) = pipe.fill_buf() {
        let length = bytes.len();
        let chunk = wrap(bytes.to_vec());
        let is_unwanted = matches!(chunk, Chunk::Stdout(_)) && console::is_stdout_closed();
        if is_unwanted || sender.send(chunk).is_err() {
            return;
        }
        pipe.consume(length);
    }
}
