//! The running app, and what its pages are told.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::Stdio;
use std::time::Instant;

use rsx_codegen::dev::Gap;

use super::cargo::{Launch, without_colors};
use super::inputs::Inputs;
use super::link::{self, Link, Patch};
use super::pages::Pages;
use super::process::Process;
use super::{secret, status};
use rsx_build::Error;
use rsx_build::console;

pub(super) struct App {
    process: Option<Process>,
    link: Link,
    pages: Pages,
    always_restarts: bool,
    /// Tells this run's versions from those of any other.
    run: String,
    /// Counts the patches and restarts.
    updates: u64,
    gaps: Vec<Gap>,
    error: Option<String>,
}

impl App {
    pub fn new(scratch: &Path, always_restarts: bool) -> Result<Self, Error> {
        Ok(Self {
            process: None,
            link: Link::listen()?,
            pages: Pages::listen(&scratch.join("endpoint"))?,
            always_restarts,
            run: secret()?,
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
    pub fn fail(&mut self, text: &str) {
        console::eprint(text);
        self.show_error(text);
    }

    /// Shows an error that the terminal has seen over the pages.
    pub fn show_error(&mut self, text: &str) {
        status(match self.process {
            Some(_) => "waiting for a fix; the last good app keeps running",
            None => "waiting for a fix",
        });
        self.error = Some(without_colors(text));
        self.tell_pages();
    }

    /// Notices if the app has ended.
    pub fn check(&mut self) {
        let Some(exit) = self.process.as_ref().and_then(Process::exit_status) else {
            return;
        };
        self.process = None;
        let text = format!("the app ended ({exit}); the next edit starts it again");
        status(&text);
        self.error.get_or_insert(text);
        self.tell_pages();
    }

    /// Has the build `launch` serve its markup with `gaps` replaced, by a patch if that is safe.
    pub fn serve(&mut self, launch: &Launch, inputs: &Inputs, gaps: Vec<Gap>, restart: bool, since: Instant) {
        let had_error = self.error.take().is_some();
        let restart = restart || self.process.is_none();
        if restart || gaps != self.gaps {
            self.updates += 1;
            self.gaps = gaps;
            let version = self.version();
            let patch = Patch::new(&version, &self.pages.script(&version), inputs.has_once_cells, &self.gaps);
            if restart || self.always_restarts {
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
        self.tell_pages();
    }

    fn start(&mut self, launch: &Launch, patch: Patch, since: Instant) {
        let verb = self.process.take().map_or("started", |_| "restarted");
        self.link.reset(patch);
        let started = launch.app().and_then(|mut command| {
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
            Err(error) => self.fail(&format!("error: cannot start the app: {error}\n")),
        }
    }

    fn version(&self) -> String {
        format!("{}-{}", self.run, self.updates)
    }

    fn tell_pages(&self) {
        self.pages.tell(&self.version(), self.error());
    }
}
