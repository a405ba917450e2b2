//! The running app, and what its pages are told.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::Stdio;
use std::time::Instant;

use rsx_build::{Error, console};
use rsx_cargo::without_colors;
use rsx_codegen::dev::Gap;

use crate::cargo::Launch;
use crate::inputs::Inputs;
use crate::link::{self, Link, Patch};
use crate::pages::Pages;
use crate::process::Process;
use crate::{loopback, status};

pub(crate) struct App {
    process: Option<Process>,
    link: Link,
    pages: Pages,
    always_restart: bool,
    /// A random prefix that keeps this session's versions apart from those of any other.
    session_id: String,
    /// The number of patches and restarts so far.
    updates: u64,
    /// The gaps in which the served markup differs from the build.
    gaps: Vec<Gap>,
    error: Option<String>,
}

impl App {
    pub fn new(app_folder: &Path, always_restart: bool) -> Result<Self, Error> {
        Ok(Self {
            process: None,
            link: Link::listen()?,
            pages: Pages::listen(&app_folder.join("endpoint"))?,
            always_restart,
            session_id: loopback::secret()?,
            updates: 0,
            gaps: Vec::new(),
            error: None,
        })
    }

    /// The error that the pages show.
    pub fn error(&self) -> Option<&str> {
        self.error.as_deref()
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
        self.error = Some(without_colors(text));
        self.notify_pages();
    }

    /// Notices if the app has ended.
    pub fn check_for_exit(&mut self) {
        let Some(exit) = self.process.as_ref().and_then(Process::exit_status) else {
            return;
        };
        self.process = None;
        let text = format!("the app ended ({exit}); the next edit starts it again");
        status(&text);
        self.error.get_or_insert(text);
        self.notify_pages();
    }

    /// Serves the build `launch` with `gaps` replaced. The running app is patched if that is safe, and else restarted.
    pub fn serve(&mut self, launch: &Launch, inputs: &Inputs, gaps: Vec<Gap>, restart: bool, since: Instant) {
        let had_error = self.error.take().is_some();
        let restart = restart || self.process.is_none();
        if restart || gaps != self.gaps {
            self.updates += 1;
            self.gaps = gaps;
            let version = self.version();
            let patch = Patch::new(&version, &self.pages.script(&version), inputs.has_once_cells, &self.gaps);
            if restart || self.always_restart {
                self.start(launch, patch, since);
            } else if self.link.apply(&patch) {
                status(&format!("patched in {} ms", since.elapsed().as_millis()));
            } else {
                status("the app may still hold the old markup, so it is restarted");
                self.start(launch, patch, since);
            }
        } else if had_error {
            status("fixed; the app is current");
        }
        self.notify_pages();
    }

    fn start(&mut self, launch: &Launch, patch: Patch, since: Instant) {
        let verb = if self.process.is_some() { "restarted" } else { "started" };
        // Dropping the old process stops it, which frees its port.
        self.process = None;
        self.link.reset(patch);
        let started = launch.command().and_then(|mut command| {
            // Outside the terminal's foreground group, a process that reads from it is suspended.
            if io::stdin().is_terminal() {
                command.stdin(Stdio::null());
            }
            Process::start(command.env(link::VARIABLE, self.link.address()))
        });
        match started {
            Ok(process) => {
                self.process = Some(process);
                status(&format!("{verb} in {:.1} s", since.elapsed().as_secs_f32()));
            }
            Err(error) => self.report_error(&format!("error: cannot start the app: {error}\n")),
        }
    }

    fn version(&self) -> String {
        format!("{}-{}", self.session_id, self.updates)
    }

    fn notify_pages(&self) {
        self.pages.broadcast(&self.version(), self.error());
    }
}
