//! The file watcher of `rsxc watch` and `rsxc dev`. No other module knows how the system reports changes.

mod backend;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use notify::EventKind;
use notify::event::ModifyKind;
use rsx_build::watch::{Debounce, Event, Watcher};
use rsx_build::{Error, paths};

use backend::{Backend, Strategy};

const TRY_POLLING: &str = "pass `--poll`, which needs no watches";

/// The arguments of each command that watches files.
#[derive(clap::Args)]
pub(crate) struct WatcherArgs {
    /// Look for changes at intervals, where no events arrive: on network mounts, in containers, under WSL
    #[arg(long)]
    poll: bool,
}

impl WatcherArgs {
    pub fn start(&self) -> Result<Box<dyn Watcher>, Error> {
        let strategy = if self.poll { Strategy::Poll } else { Strategy::NATIVE };
        Ok(Box::new(SystemWatcher::new(strategy)?))
    }
}

/// A [`Watcher`] that gives the same events whatever the [`Strategy`].
struct SystemWatcher {
    backend: Backend,
    receiver: Receiver<notify::Result<notify::Event>>,
    watched: BTreeSet<PathBuf>,
}

impl SystemWatcher {
    fn new(strategy: Strategy) -> Result<Self, Error> {
        let (sender, receiver) = mpsc::channel();
        let backend = Backend::new(strategy, sender)
            .map_err(|error| Error::new(format!("cannot watch for changes: {error}")).help(TRY_POLLING))?;
        Ok(Self { backend, receiver, watched: BTreeSet::new() })
    }

    /// The events of the next notification, or `None` if none comes before `deadline`.
    fn receive(&self, deadline: Option<Instant>) -> Option<Vec<Event>> {
        let notification = match deadline {
            Some(deadline) => self.receiver.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok()?,
            None => self.receiver.recv().ok()?,
        };
        Some(match notification {
            Ok(event) if !event.need_rescan() => {
                event.paths.into_iter().filter_map(|path| self.classify(event.kind, path)).collect()
            }
            _ => vec![Event::Lost],
        })
    }

    /// Returns `None` for what a recursive watch reports from a folder that nobody asked for.
    fn classify(&self, kind: EventKind, path: PathBuf) -> Option<Event> {
        let is_modified =
            matches!(kind, EventKind::Modify(ModifyKind::Data(_) | ModifyKind::Metadata(_) | ModifyKind::Any));
        if backend::under(&self.watched, &path).next().is_some() {
            // Windows and polling report a folder as modified along with each entry, which has its own event.
            if is_modified { None } else { Some(Event::Replaced(path)) }
        } else if !self.is_watched(paths::folder_of(&path)) {
            None
        } else if is_modified {
            Some(Event::Modified(path))
        } else {
            Some(Event::CreatedOrRemoved(path))
        }
    }

    /// A watch follows its folder and not the name, so a folder that was replaced must be watched afresh.
    fn drop_stale_watches(&mut self, event: &Event) {
        let root = match event {
            Event::Replaced(root) => root,
            // Every path starts with the empty one.
            Event::Lost => Path::new(""),
            Event::Modified(_) | Event::CreatedOrRemoved(_) => return,
        };
        self.backend.remove_under(root);
        backend::take_under(&mut self.watched, root);
    }
}

impl Watcher for SystemWatcher {
    fn watch(&mut self, folder: &Path) -> Result<(), Error> {
        // The watch of its parent reports when a missing folder is created.
        if self.is_watched(folder) || !folder.is_dir() {
            return Ok(());
        }
        match self.backend.add(folder) {
            Ok(()) => {
                self.watched.insert(folder.to_owned());
                Ok(())
            }
            Err(_) if !folder.is_dir() => Ok(()),
            Err(error) => Err(Error::new(format!("cannot watch `{}`: {error}", paths::show(folder))).help(TRY_POLLING)),
        }
    }

    fn is_watched(&self, folder: &Path) -> bool {
        self.watched.contains(folder)
    }

    fn wait(
        &mut self,
        timeout: Option<Duration>,
        debounce: Debounce,
        is_relevant: &dyn Fn(&Event) -> bool,
    ) -> Vec<Event> {
        let mut burst = Vec::new();
        let mut burst_limit = None;
        let mut deadline = timeout.map(|timeout| Instant::now() + timeout);
        while let Some(events) = self.receive(deadline) {
            let now = Instant::now();
            for event in events {
                if matches!(event, Event::Replaced(_) | Event::Lost) || is_relevant(&event) {
                    burst.push(event);
                    burst_limit.get_or_insert(now + debounce.limit);
                    deadline = Some(now + debounce.quiet);
                }
            }
            if burst_limit.is_some_and(|limit| now >= limit) {
                break;
            }
        }
        for event in &burst {
            self.drop_stale_watches(event);
        }
        burst
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use rsx_build::sources::Selection;

    use super::*;

    const DEBOUNCE: Debounce = Debounce { quiet: Duration::from_millis(100), limit: Duration::from_secs(5) };
    const TIMEOUT: Option<Duration> = Some(Duration::from_secs(10));

    /// Runs `test` for each strategy, in a new root of which `folders` are watched.
    fn with_each_strategy(folders: &[&str], test: impl Fn(Strategy, &Path, SystemWatcher)) {
        for strategy in [Strategy::NATIVE, Strategy::Recursive, Strategy::Poll] {
            let temporary = tempfile::tempdir().unwrap();
            let root = paths::resolve(temporary.path());
            let mut watcher = SystemWatcher::new(strategy).unwrap();
            fs::create_dir(root.join("unwatched")).unwrap();
            for folder in folders {
                fs::create_dir_all(root.join(folder)).unwrap();
            }
            for folder in folders {
                watcher.watch(&paths::resolve(&root.join(folder))).unwrap();
            }
            test(strategy, &root, watcher);
        }
    }

    #[test]
    fn a_renamed_folder_loses_its_watches_and_its_neighbour_does_not() {
        let folders = ["", "a", "a/inner", "a-b"];
        with_each_strategy(&folders, |strategy, root, mut watcher| {
            fs::rename(root.join("a"), root.join("c")).unwrap();
            while !watcher.wait(TIMEOUT, DEBOUNCE, &|_| false).is_empty() && watcher.is_watched(&root.join("a")) {}
            let watched = folders.map(|folder| watcher.is_watched(&root.join(folder)));
            assert_eq!(watched, [true, false, false, true], "{strategy:?}");
        });
    }

    #[test]
    fn only_relevant_events_make_a_burst() {
        with_each_strategy(&[""], |strategy, root, mut watcher| {
            let wanted = Event::CreatedOrRemoved(root.join("wanted"));
            fs::write(root.join("other"), "").unwrap();
            assert_eq!(watcher.wait(Some(DEBOUNCE.quiet), DEBOUNCE, &|event| *event == wanted), []);
            fs::write(root.join("wanted"), "").unwrap();
            assert_eq!(watcher.wait(TIMEOUT, DEBOUNCE, &|event| *event == wanted), [wanted], "{strategy:?}");
        });
    }

    #[test]
    fn a_folder_that_is_not_watched_gives_no_event() {
        with_each_strategy(&["", "a"], |strategy, root, mut watcher| {
            let is_file = |event: &Event| matches!(event, Event::CreatedOrRemoved(path) if path.ends_with("file"));
            fs::write(root.join("unwatched/file"), "").unwrap();
            fs::write(root.join("a/file"), "").unwrap();
            let events = watcher.wait(TIMEOUT, DEBOUNCE, &is_file);
            assert_eq!(events, [Event::CreatedOrRemoved(root.join("a/file"))], "{strategy:?}");
        });
    }

    #[test]
    fn one_recursive_watch_serves_a_tree_in_whatever_order_it_is_named() {
        let names: Vec<String> = (0..60).map(|n| format!("d{}/e{n}", n % 3)).collect();
        let mut folders: Vec<&str> = names.iter().map(String::as_str).collect();
        folders.insert(5, "");
        with_each_strategy(&folders, |strategy, root, mut watcher| {
            let expected = if strategy == Strategy::Recursive { 1 } else { folders.len() };
            assert_eq!(watcher.backend.watch_count(), expected);
            for folder in ["d2/e59", "d0/e0"].map(|name| root.join(name)) {
                let is_in_folder =
                    |event: &Event| matches!(event, Event::CreatedOrRemoved(path) if paths::folder_of(path) == folder);
                // Wine's recursive watch reaches only the folders that were opened since the covered watches ended.
                let is_reported = (0..10).any(|attempt| {
                    Selection { paths: vec![root.to_owned()], exclude: Vec::new() }.find();
                    fs::write(folder.join(attempt.to_string()), "").unwrap();
                    watcher.wait(Some(Duration::from_secs(1)), DEBOUNCE, &is_in_folder).iter().any(is_in_folder)
                });
                assert!(is_reported, "{strategy:?} {folder:?}");
            }
        });
    }
}
