//! Decides what each change needs: a patch, a restart or a build.

use std::convert::Infallible;
use std::time::{Duration, Instant, SystemTime};

use rsx_codegen::dev::Gap;

use super::app::App;
use super::beside::Beside;
use super::cargo::{self, Launch};
use super::inputs::{self, Inputs, Need};
use super::scripts::Script;
use super::snapshot::{Outlines, Snapshot};
use super::watcher::{Change, Watcher};
use super::workspace::Workspace;
use super::{Args, status};
use rsx_build::Error;
use rsx_build::paths;

/// How often the app is checked for having ended.
const HEARTBEAT: Duration = Duration::from_millis(200);
/// A build or an error waits this long for the rest of a save, which may turn it into a patch.
const SETTLE: Duration = Duration::from_millis(50);
/// A file that never stops changing must not put the work off for ever.
const MOST_ROUNDS: usize = 10;

/// The last build that succeeded.
struct Built {
    launch: Launch,
    inputs: Inputs,
    scripts: Vec<Script>,
    beside: Snapshot,
}

enum Verdict {
    /// The sources differ from the build in these gaps alone.
    Patch(Vec<Gap>),
    Build,
    Error(String),
}

struct Session {
    workspace: Workspace,
    watcher: Watcher,
    beside: Beside,
    outlines: Outlines,
    app: App,
    built: Option<Built>,
    /// Something has changed since `built` that only cargo can deal with.
    needs_build: bool,
    needs_restart: bool,
    last_build_start: SystemTime,
}

pub(super) fn run(args: &Args) -> Result<Infallible, Error> {
    let workspace = Workspace::find(&args.cargo_args)?;
    let mut session = Session {
        watcher: Watcher::new(&workspace)?,
        app: App::new(&workspace.scratch, args.always_restart)?,
        beside: Beside::default(),
        outlines: Outlines::default(),
        workspace,
        built: None,
        needs_build: true,
        needs_restart: false,
        last_build_start: SystemTime::UNIX_EPOCH,
    };
    session.build();
    loop {
        let changes = session.watcher.changes(HEARTBEAT);
        session.app.check();
        session.update(&changes);
    }
}

impl Session {
    fn update(&mut self, changes: &[Change]) {
        let start = Instant::now();
        if !self.absorb(changes) {
            return;
        }
        let mut verdict = self.verdict();
        for _ in 0..MOST_ROUNDS {
            let is_patch = matches!(verdict, Verdict::Patch(_));
            let more = (self.watcher).changes(if is_patch { Duration::ZERO } else { SETTLE });
            if !self.absorb(&more) {
                break;
            }
            verdict = self.verdict();
        }
        match (verdict, &self.built) {
            (Verdict::Error(text), _) => self.app.fail(&text),
            (Verdict::Patch(gaps), Some(built)) => {
                let restart = std::mem::take(&mut self.needs_restart);
                (self.app).serve(&built.launch, &built.inputs, gaps, restart, start);
            }
            _ => self.build(),
        }
    }

    /// Brings the generated code up to date with `changes`, and returns whether any of them matters.
    fn absorb(&mut self, changes: &[Change]) -> bool {
        let mut matters = false;
        for change in changes {
            let is_beside = self.beside.update(&change.path);
            let inputs = self.built.as_ref().map(|built| &built.inputs);
            let mut need = match self.beside.is_output(&change.path) {
                true => Need::Nothing,
                false => inputs::need(change, inputs, self.app.error()),
            };
            for script in self.built.iter_mut().flat_map(|built| &mut built.scripts) {
                need = need.max(script.note(change));
            }
            if need >= Need::Comparison {
                change.outdate(self.last_build_start);
            }
            self.needs_build |= need == Need::Build;
            self.needs_restart |= need == Need::Restart;
            matters |= is_beside || need > Need::Nothing;
        }
        if let Some(built) = self.built.as_mut().filter(|_| !self.needs_build) {
            for script in &mut built.scripts {
                script.run_if_stale(&built.launch, &mut self.outlines);
            }
        }
        matters
    }

    fn verdict(&self) -> Verdict {
        let Some(built) = self.built.as_ref().filter(|_| !self.needs_build) else {
            return Verdict::Build;
        };
        let errors = built.scripts.iter().filter_map(Script::error);
        let errors: String = errors.chain(self.beside.errors()).collect();
        if !errors.is_empty() {
            return Verdict::Error(errors);
        }
        let tracks_callers = built.inputs.tracks_callers;
        let patches = built.scripts.iter().map(|it| it.patch(tracks_callers));
        let beside = built.beside.patch(&self.beside.snapshot(), tracks_callers);
        let patches: Option<Vec<_>> = patches.chain([beside]).collect();
        let is_in_reach = |gap: &Gap| !self.workspace.was_rendered_in_build(gap.file);
        match patches.map(|patches| patches.concat()) {
            Some(gaps) if gaps.iter().all(is_in_reach) => Verdict::Patch(gaps),
            _ => Verdict::Build,
        }
    }

    /// Edits that come meanwhile wait in the watcher.
    fn build(&mut self) {
        let start = Instant::now();
        status("building");
        if self.needs_build {
            self.workspace.reload();
        }
        self.beside.search(&self.workspace);
        let errors: String = self.beside.errors().collect();
        if !errors.is_empty() {
            return self.app.fail(&errors);
        }
        self.last_build_start = SystemTime::now();
        let outcome = cargo::build(&self.workspace, &self.beside);
        self.watcher.accept(&self.workspace.root.join("Cargo.lock"));
        let report = match outcome {
            Ok(report) => report,
            Err(text) => return self.app.show_error(&text),
        };
        let inputs = Inputs::read(&report, &self.workspace);
        let scripts = report.scripts.iter();
        let scripts: Vec<Script> =
            scripts.map(|(package, out_dir)| Script::new(package, out_dir, &mut self.outlines)).collect();
        let trees = scripts.iter().flat_map(Script::trees);
        let folders = inputs.files().map(paths::folder_of);
        (self.watcher).extend(trees, folders, self.last_build_start);

        let is_same = (self.built.as_ref()).is_some_and(|old| old.launch == report.launch);
        let restart = std::mem::take(&mut self.needs_restart) || !is_same;
        (self.app).serve(&report.launch, &inputs, Vec::new(), restart, start);
        self.needs_build = false;
        self.built = Some(Built { launch: report.launch, inputs, scripts, beside: self.beside.snapshot() });
    }
}
