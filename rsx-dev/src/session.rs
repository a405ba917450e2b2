//! The main loop. It decides what each change needs: a patch, a restart, a build, or only a word to the pages.

use std::mem;
use std::path::Path;
use std::time::{Duration, Instant, SystemTime};

use rsx_build::watch::Watcher;
use rsx_build::{Error, paths};
use rsx_codegen::dev::Gap;

use crate::app::{App, Update};
use crate::beside::BesideSources;
use crate::cargo::{self, Launch};
use crate::changes::{Change, ChangeTracker};
use crate::files::{self, File};
use crate::filter::Filter;
use crate::inputs::{self, Action, Inputs};
use crate::places::Places;
use crate::scripts::Script;
use crate::snapshot::{Snapshot, SnapshotCache};
use crate::workspace::Workspace;
use crate::{Settings, status};

/// How often the loop checks on the app.
const APP_CHECK_INTERVAL: Duration = Duration::from_millis(50);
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
    places: Places,
}

/// How to bring the app up to date with the sources.
enum Plan {
    /// The sources differ from the last build in these gaps alone.
    Patch(Vec<Gap>),
    /// With the reason.
    Build(String),
    /// The sources have these errors.
    Error(String),
}

/// What has changed since the app was last brought up to date.
#[derive(Default)]
struct Pending {
    /// Why only cargo can deal with it.
    build_reason: Option<String>,
    /// Why the app must start again, even if nothing is built.
    restart_reason: Option<String>,
    /// Whether it is more than stylesheets.
    reloads_pages: bool,
    /// Pages hear of these once the app has been restarted with them.
    stylesheets: Vec<File>,
}

pub(crate) struct Session {
    workspace: Workspace,
    filter: Filter,
    tracker: ChangeTracker,
    beside: BesideSources,
    snapshots: SnapshotCache,
    app: App,
    last_build: Option<LastBuild>,
    pending: Pending,
    /// When cargo was last started, whether or not it succeeded.
    last_build_start: SystemTime,
}

impl Session {
    pub fn new(settings: &Settings, watcher: Box<dyn Watcher>) -> Result<Self, Error> {
        let workspace = Workspace::find(settings.cargo_args)?;
        let filter = Filter::new(settings, &workspace.root);
        let mut tracker = ChangeTracker::new(watcher, &workspace);
        for path in filter.restart_paths() {
            if path.is_dir() {
                tracker.add_tree(&path, SystemTime::now());
            } else {
                tracker.add_folder(paths::folder_of(&path), SystemTime::now());
            }
        }
        Ok(Self {
            app: App::new(&workspace.app_folder, settings.always_restart)?,
            beside: BesideSources::default(),
            snapshots: SnapshotCache::default(),
            workspace,
            filter,
            tracker,
            last_build: None,
            pending: Pending::default(),
            last_build_start: SystemTime::UNIX_EPOCH,
        })
    }

    pub fn run(mut self) -> ! {
        self.build("the first run");
        loop {
            let changes = self.tracker.wait(APP_CHECK_INTERVAL);
            if let Some(build) = &self.last_build {
                self.app.check(&build.launch, &build.places);
            }
            self.handle(&changes);
        }
    }

    fn handle(&mut self, changes: &[Change]) {
        let start = Instant::now();
        if !self.regenerate(changes) {
            return;
        }
        let mut plan = self.plan();
        for _ in 0..MAX_SETTLE_ROUNDS {
            let timeout = if matches!(plan, Plan::Patch(_)) { Duration::ZERO } else { SETTLE_TIME };
            let more = self.tracker.wait(timeout);
            if !self.regenerate(&more) {
                break;
            }
            plan = self.plan();
        }
        match plan {
            Plan::Patch(gaps) => self.serve(gaps, false, start),
            Plan::Build(reason) => self.build(&reason),
            Plan::Error(text) => self.app.report_error(&text),
        }
    }

    /// Brings the generated code up to date with `changes`, and returns whether any of them matters to the app.
    fn regenerate(&mut self, changes: &[Change]) -> bool {
        let mut matters = false;
        let mut served_files = Vec::new();
        for change in changes {
            self.filter.update(&change.path);
            if self.filter.is_ignored(&change.path) {
                continue;
            }
            let is_ignored_by_git = self.filter.is_ignored_by_git(&change.path);
            let action = self.action_for(change, is_ignored_by_git);
            if action != Action::Nothing {
                self.note(change, action);
                matters = true;
            }
            if change.is_new_content && !inputs::is_for_build(&change.path) && !inputs::is_transient(&change.path) {
                if action < Action::Restart {
                    let is_source_map = change.path.extension().is_some_and(|extension| extension == "map");
                    served_files.push(File::served(change, is_ignored_by_git || is_source_map));
                } else if files::is_style(&change.path) {
                    self.pending.stylesheets.push(File::built(change));
                }
            }
        }
        self.app.announce(served_files);
        if self.pending.build_reason.is_none()
            && let Some(build) = &mut self.last_build
        {
            for script in &mut build.scripts {
                script.run_if_stale(&build.launch, &mut self.snapshots);
            }
        }
        matters
    }

    fn note(&mut self, change: &Change, action: Action) {
        change.make_newer_than(self.last_build_start);
        self.pending.reloads_pages |= action == Action::Compare || !files::is_style(&change.path);
        let reason = || Some(format!("{} has changed", paths::show_relative(&change.path)));
        match action {
            Action::Build => self.pending.build_reason = reason(),
            Action::Restart => self.pending.restart_reason = reason(),
            Action::Nothing | Action::Compare => {}
        }
    }

    fn action_for(&mut self, change: &Change, is_ignored_by_git: bool) -> Action {
        let path = &change.path;
        let mut action = if self.beside.has_overlay(path) {
            // Rustc reads the overlay, so the output itself is no input.
            Action::Nothing
        } else {
            inputs::action_for(change, self.last_build.as_ref().map(|build| &build.inputs), self.app.error())
        };
        // The app may have ended over any file that it reads.
        let may_mend_app = self.app.has_ended_before(change.time()) && !inputs::is_transient(path);
        if self.beside.update(path) || may_mend_app {
            action = action.max(Action::Compare);
        }
        if change.is_new_content && self.filter.needs_restart(path) {
            action = action.max(Action::Restart);
        }
        if let Some(build) = &mut self.last_build {
            for script in &mut build.scripts {
                action = action.max(script.handle(change, is_ignored_by_git));
            }
        }
        action
    }

    fn plan(&self) -> Plan {
        let build = match (&self.last_build, &self.pending.build_reason) {
            (_, Some(reason)) => return Plan::Build(reason.clone()),
            (None, None) => return Plan::Build("no build has succeeded yet".to_owned()),
            (Some(build), None) => build,
        };
        let errors: String = build.scripts.iter().filter_map(Script::error).chain(self.beside.errors()).collect();
        if !errors.is_empty() {
            return Plan::Error(errors);
        }
        self.patch(build).map_or_else(Plan::Build, Plan::Patch)
    }

    /// The gaps in which the sources differ from `build`, or why replacing them is not enough.
    fn patch(&self, build: &LastBuild) -> Result<Vec<Gap>, String> {
        let tracks_callers = build.inputs.tracks_callers;
        let mut gaps = Vec::new();
        for script in &build.scripts {
            gaps.extend(script.patch(tracks_callers)?);
        }
        gaps.extend(build.beside.patch(&self.beside.snapshot(), tracks_callers)?);
        if gaps.iter().any(|gap| self.workspace.was_rendered_in_build(gap.file)) {
            return Err("a build script or a macro renders this markup".to_owned());
        }
        Ok(gaps)
    }

    fn serve(&mut self, gaps: Vec<Gap>, is_new_program: bool, start: Instant) {
        let Pending { restart_reason, reloads_pages, stylesheets, .. } = mem::take(&mut self.pending);
        if let Some(reason) = &restart_reason {
            status(&format!("restarting: {reason}"));
        }
        let needs_restart = is_new_program || restart_reason.is_some();
        if let Some(build) = &self.last_build {
            self.app.serve(&build.launch, Update { gaps, needs_restart, reloads_pages, start });
            self.app.announce(stylesheets);
        }
    }

    /// Edits that come during the build wait in the watcher.
    fn build(&mut self, reason: &str) {
        let start = Instant::now();
        status(&format!("building: {reason}"));
        if self.pending.build_reason.is_some() {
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
        let outputs = scripts.iter().flat_map(Script::outputs).filter(|file| paths::is_rust(file));
        let outputs = outputs.map(|file: &Path| (file.to_owned(), file.to_owned()));
        let places = Places::new(&self.workspace.root, outputs.chain(self.beside.overlays.clone()));

        let is_new_program = self.last_build.as_ref().is_none_or(|old| old.launch != info.launch);
        let beside = self.beside.snapshot();
        self.last_build = Some(LastBuild { launch: info.launch, inputs, scripts, beside, places });
        self.serve(Vec::new(), is_new_program, start);
    }
}
