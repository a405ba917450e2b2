//! The main loop. It decides what each change needs: a patch, a restart or a build.

use std::time::{Duration, Instant, SystemTime};

use rsx_build::watch::Watcher;
use rsx_build::{Error, paths};
use rsx_codegen::dev::Gap;

use crate::app::App;
use crate::beside::BesideSources;
use crate::cargo::{self, Launch};
use crate::changes::{Change, ChangeTracker};
use crate::inputs::{self, Action, Inputs};
use crate::scripts::Script;
use crate::snapshot::{Snapshot, SnapshotCache};
use crate::workspace::Workspace;
use crate::{Settings, status};

/// How often the loop checks whether the app has ended.
const APP_CHECK_INTERVAL: Duration = Duration::from_millis(200);
/// A build or an error waits this long for the rest of a save, which may turn it into a patch.
const SETTLE_TIME: Duration = Duration::from_millis(50);
/// A file that never stops changing must not put the work off for ever.
const MAX_SETTLE_ROUNDS: usize = 10;

/// The last build that succeeded.
struct LastBuild {
    launch: Launch,
    inputs: Inputs,
    scripts: Vec<Script>,
    beside: Snapshot,
}

/// How to bring the app up to date with the sources.
enum Update {
    /// The sources differ from the last build in these gaps alone.
    Patch(Vec<Gap>),
    Build,
    /// The sources have these errors.
    Error(String),
}

pub(crate) struct Session {
    workspace: Workspace,
    tracker: ChangeTracker,
    beside: BesideSources,
    snapshots: SnapshotCache,
    app: App,
    last_build: Option<LastBuild>,
    /// Something has changed since the last build that only cargo can deal with.
    needs_build: bool,
    needs_restart: bool,
    /// When cargo was last started, whether or not it succeeded.
    last_build_start: SystemTime,
}

impl Session {
    pub fn new(settings: &Settings, watcher: Box<dyn Watcher>) -> Result<Self, Error> {
        let workspace = Workspace::find(settings.cargo_args)?;
        Ok(Self {
            tracker: ChangeTracker::new(watcher, &workspace),
            app: App::new(&workspace.app_folder, settings.always_restart)?,
            beside: BesideSources::default(),
            snapshots: SnapshotCache::default(),
            workspace,
            last_build: None,
            needs_build: true,
            needs_restart: false,
            last_build_start: SystemTime::UNIX_EPOCH,
        })
    }

    pub fn run(mut self) -> ! {
        self.build();
        loop {
            let changes = self.tracker.wait(APP_CHECK_INTERVAL);
            self.app.check_for_exit();
            self.handle(&changes);
        }
    }

    fn handle(&mut self, changes: &[Change]) {
        let start = Instant::now();
        if !self.regenerate(changes) {
            return;
        }
        let mut update = self.choose_update();
        for _ in 0..MAX_SETTLE_ROUNDS {
            let timeout = if matches!(update, Update::Patch(_)) { Duration::ZERO } else { SETTLE_TIME };
            let more = self.tracker.wait(timeout);
            if !self.regenerate(&more) {
                break;
            }
            update = self.choose_update();
        }
        match (update, &self.last_build) {
            (Update::Error(text), _) => self.app.report_error(&text),
            (Update::Patch(gaps), Some(build)) => {
                let restart = std::mem::take(&mut self.needs_restart);
                self.app.serve(&build.launch, &build.inputs, gaps, restart, start);
            }
            _ => self.build(),
        }
    }

    /// Brings the generated code up to date with `changes`, and returns whether any of them matters.
    fn regenerate(&mut self, changes: &[Change]) -> bool {
        let mut matters = false;
        for change in changes {
            matters |= self.beside.update(&change.path);
            let action = self.action_for(change);
            if action != Action::Nothing {
                change.make_newer_than(self.last_build_start);
                matters = true;
            }
            self.needs_build |= action == Action::Build;
            self.needs_restart |= action == Action::Restart;
        }
        if !self.needs_build
            && let Some(build) = &mut self.last_build
        {
            for script in &mut build.scripts {
                script.run_if_stale(&build.launch, &mut self.snapshots);
            }
        }
        matters
    }

    fn action_for(&mut self, change: &Change) -> Action {
        let mut action = if self.beside.has_overlay(&change.path) {
            // Rustc reads the overlay, so the output itself is no input.
            Action::Nothing
        } else {
            inputs::action_for(change, self.last_build.as_ref().map(|build| &build.inputs), self.app.error())
        };
        if let Some(build) = &mut self.last_build {
            for script in &mut build.scripts {
                action = action.max(script.handle(change));
            }
        }
        action
    }

    fn choose_update(&self) -> Update {
        let build = match &self.last_build {
            Some(build) if !self.needs_build => build,
            _ => return Update::Build,
        };
        let errors: String = build.scripts.iter().filter_map(Script::error).chain(self.beside.errors()).collect();
        if !errors.is_empty() {
            return Update::Error(errors);
        }
        self.patch(build).map_or(Update::Build, Update::Patch)
    }

    /// The gaps in which the sources differ from `build`, or `None` if replacing them is not enough.
    fn patch(&self, build: &LastBuild) -> Option<Vec<Gap>> {
        let tracks_callers = build.inputs.tracks_callers;
        let mut gaps = Vec::new();
        for script in &build.scripts {
            gaps.extend(script.patch(tracks_callers)?);
        }
        gaps.extend(build.beside.patch(&self.beside.snapshot(), tracks_callers)?);
        // A patch cannot reach markup that a build script or a macro has already rendered.
        if gaps.iter().any(|gap| self.workspace.was_rendered_in_build(gap.file)) {
            return None;
        }
        Some(gaps)
    }

    /// Edits that come during the build wait in the watcher.
    fn build(&mut self) {
        let start = Instant::now();
        status("building");
        if self.needs_build {
            self.workspace.reload();
        }
        self.beside.compile_all(&self.workspace);
        let errors: String = self.beside.errors().collect();
        if !errors.is_empty() {
            return self.app.report_error(&errors);
        }
        self.last_build_start = SystemTime::now();
        let result = cargo::build(&self.workspace, &self.beside);
        self.tracker.accept(&self.workspace.root.join("Cargo.lock"));
        let info = match result {
            Ok(info) => info,
            Err(text) => return self.app.show_error_on_pages(&text),
        };

        let inputs = Inputs::read(&info, &self.workspace);
        let scripts: Vec<Script> = info.scripts.iter().map(|script| Script::new(script, &mut self.snapshots)).collect();
        for tree in scripts.iter().flat_map(Script::trees) {
            self.tracker.add_tree(tree, self.last_build_start);
        }
        for file in inputs.files() {
            self.tracker.add_folder(paths::folder_of(file), self.last_build_start);
        }

        let is_same_program = self.last_build.as_ref().is_some_and(|old| old.launch == info.launch);
        let restart = std::mem::take(&mut self.needs_restart) || !is_same_program;
        self.app.serve(&info.launch, &inputs, Vec::new(), restart, start);
        self.needs_build = false;
        self.last_build = Some(LastBuild { launch: info.launch, inputs, scripts, beside: self.beside.snapshot() });
    }
}
