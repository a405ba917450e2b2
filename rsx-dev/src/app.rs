//! The running app, and what its pages are told.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::{ExitStatus, Stdio};
use std::time::{Duration, Instant, SystemTime};

use rsx_build::{Error, console};
use rsx_cargo::without_colors;
use rsx_codegen::dev::Gap;

use crate::cargo::Launch;
use crate::files::File;
use crate::link::{self, Link, Patch};
use crate::pages::{Pages, State, Version};
use crate::places::Places;
use crate::process::Process;
use crate::stderr::{Panic, Stderr, from_panic};
use crate::{loopback, status};

/// An app that ends this soon after a panic may have ended over it.
const PANIC_EXIT_TIME: Duration = Duration::from_secs(2);
/// The status of a program whose main thread has panicked.
const PANIC_STATUS: i32 = 101;

/// What the app is to serve.
pub(crate) struct Update {
    /// The gaps in which the sources differ from the build.
    pub gaps: Vec<Gap>,
    pub needs_restart: bool,
    /// False if only stylesheets have changed, which pages can take as they are.
    pub reloads_pages: bool,
    /// When the work on it began.
    pub start: Instant,
}

pub(crate) struct App {
    process: Option<(Process, Stderr)>,
    link: Link,
    pages: Pages,
    state: State,
    always_restart: bool,
    /// The version with which the process was started.
    first_version: u64,
    /// When the app was found to have ended by itself.
    ended: Option<SystemTime>,
    /// The gaps in which the served markup differs from the build.
    gaps: Vec<Gap>,
}

impl App {
    pub fn new(app_folder: &Path, always_restart: bool) -> Result<Self, Error> {
        Ok(Self {
            process: None,
            link: Link::listen()?,
            pages: Pages::listen(&app_folder.join("endpoint"))?,
            state: State::new(Version { session: loopback::secret()?, number: 0 }),
            always_restart,
            first_version: 0,
            ended: None,
            gaps: Vec::new(),
        })
    }

    /// The error in the sources that the pages show, unless the app has ended.
    pub fn error(&self) -> Option<&str> {
        if self.ended.is_some() { None } else { self.state.error.as_deref() }
    }

    /// Whether the app has ended, and `time` is after that. What it wrote itself is no reason to start it again.
    pub fn has_ended_before(&self, time: SystemTime) -> bool {
        self.ended.is_some_and(|ended| ended < time)
    }

    /// Shows an error in the terminal and over the pages.
    pub fn report_error(&mut self, text: &str) {
        console::eprint(text);
        self.show_error_on_pages(text);
    }

    /// Shows an error over the pages. The caller has printed it already.
    pub fn show_error_on_pages(&mut self, text: &str) {
        status(match self.process {
            Some(_) => "waiting for a fix; the last good app keeps running",
            None => "waiting for a fix",
        });
        self.state.error = Some(without_colors(text));
        self.pages.broadcast(&self.state);
    }

    /// Tells the pages that `files` have changed.
    pub fn announce(&mut self, files: Vec<File>) {
        if !files.is_empty() {
            files.into_iter().for_each(|file| self.state.files.add(file));
            self.pages.broadcast(&self.state);
        }
    }

    /// Notices if the app has panicked or ended, or is serving markup from before a patch.
    pub fn check(&mut self, launch: &Launch, places: &Places) {
        let Some((process, stderr)) = &self.process else {
            return;
        };
        if let Some(exit) = process.exit_status() {
            return self.report_exit(exit, places);
        }
        if let Some(Panic { text, time }) = stderr.take_panic() {
            let (error, words) = places.explain("the app panicked", &text);
            console::eprint(&error);
            self.state.panic = Some(Panic { text: error + &words, time });
            self.pages.broadcast(&self.state);
        }
        let kept_version = self.pages.take_kept_version();
        let is_own = |kept: Version| kept.session == self.state.version.session && kept.number >= self.first_version;
        if self.link.holds_old_markup(kept_version.is_some_and(is_own)) {
            status("the app seems to have kept the old markup, so it is restarted");
            self.state.version.number += 1;
            self.start(launch, Instant::now());
            self.pages.broadcast(&self.state);
        }
    }

    fn report_exit(&mut self, exit: ExitStatus, places: &Places) {
        let Some((process, stderr)) = self.process.take() else {
            return;
        };
        // This ends what the app has started, which closes the pipe.
        drop(process);
        self.ended = Some(SystemTime::now());
        let headline = format!("the app ended ({exit})");
        let last_words = stderr.last_words();
        let (error, words) = places.explain(&headline, &last_words);
        if !exit.success() && error.trim_end().contains('\n') {
            console::eprint(&error);
        }
        status(&format!("{headline}; the next edit starts it again"));
        // The app may take a while to end after its panic. But one that it has survived is not the cause.
        let lacks_its_panic = exit.code() == Some(PANIC_STATUS) && from_panic(&last_words).is_none();
        let is_recent = |time: SystemTime| {
            time.elapsed().unwrap_or_default() < PANIC_EXIT_TIME && !self.state.files.has_change_after(time)
        };
        let panic = match self.state.panic.take() {
            Some(panic) if lacks_its_panic || is_recent(panic.time) => panic.text,
            _ => String::new(),
        };
        let text = if exit.success() { format!("{headline}\n") } else { error + &words };
        self.state.error.get_or_insert(format!("{text}\n{panic}"));
        self.pages.broadcast(&self.state);
    }

    /// Serves the build `launch`. The running app is patched if that is safe, and else restarted.
    pub fn serve(&mut self, launch: &Launch, update: Update) {
        let had_error = self.state.error.take().is_some();
        let needs_restart = update.needs_restart || self.process.is_none();
        if needs_restart || update.gaps != self.gaps {
            if update.reloads_pages || self.process.is_none() {
                self.state.version.number += 1;
            }
            self.gaps = update.gaps;
            self.state.panic = None;
            if needs_restart || self.always_restart {
                self.start(launch, update.start);
            } else if self.link.apply(&self.patch()) {
                status(&format!("patched in {} ms", update.start.elapsed().as_millis()));
            } else {
                status("the app may still hold the old markup, so it is restarted");
                self.start(launch, update.start);
            }
        } else if had_error {
            status("fixed; the app is current");
        }
        self.pages.broadcast(&self.state);
    }

    fn patch(&self) -> Patch {
        let version = &self.state.version;
        Patch::new(&version.to_string(), &self.pages.script(version), &self.gaps)
    }

    fn start(&mut self, launch: &Launch, since: Instant) {
        let verb = if self.process.is_some() { "restarted" } else { "started" };
        // Dropping the old process stops it, which frees its port.
        self.process = None;
        self.ended = None;
        self.first_version = self.state.version.number;
        self.link.reset(self.patch());
        let started = launch.command().and_then(|mut command| {
            // Outside the terminal's foreground group, a process that reads from it is suspended.
            if io::stdin().is_terminal() {
                command.stdin(Stdio::null());
            }
            let (reader, writer) = io::pipe()?;
            let process = Process::start(command.env(link::VARIABLE, self.link.address()).stderr(writer))?;
            Ok((process, Stderr::forward(reader)))
        });
        match started {
            Ok(process) => {
                self.process = Some(process);
                status(&format!("{verb} in {:.1} s", since.elapsed().as_secs_f32()));
            }
            Err(error) => self.report_error(&format!("error: cannot start the app: {error}\n")),
        }
    }
}
