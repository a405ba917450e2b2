//! Child processes that end, with all that they started, when they are dropped or rsxc ends.

use std::io;
use std::process::{Child, ChildStderr, ChildStdout, Command, ExitStatus};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread;
use std::time::{Duration, Instant};

use platform::Group;
pub(crate) use platform::stop_all_on_signal;

/// How long a process gets to shut down by itself.
const SHUTDOWN_TIMEOUT: Duration = Duration::from_secs(1);
const POLL_INTERVAL: Duration = Duration::from_micros(500);

static RUNNING: Mutex<Vec<Weak<Mutex<ProcessTree>>>> = Mutex::new(Vec::new());

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) struct Process(Arc<Mutex<ProcessTree>>);

struct ProcessTree {
    child: Child,
    group: Group,
}

impl Process {
    pub fn start(command: &mut Command) -> io::Result<Self> {
        let mut running = lock(&RUNNING);
        let group = Group::for_command(command)?;
        let child = command.spawn()?;
        let tree = Arc::new(Mutex::new(ProcessTree { child, group }));
        running.retain(|tree| tree.strong_count() > 0);
        running.push(Arc::downgrade(&tree));
        Ok(Self(tree))
    }

    /// The ends of the pipes that the command asked for.
    pub fn take_output(&self) -> io::Result<(ChildStdout, ChildStderr)> {
        let child = &mut lock(&self.0).child;
        let pipes = child.stdout.take().zip(child.stderr.take());
        pipes.ok_or(io::ErrorKind::BrokenPipe.into())
    }

    /// Returns `None` while the process runs.
    pub fn exit_status(&self) -> Option<ExitStatus> {
        lock(&self.0).child.try_wait().ok()?
    }

    /// This polls, so that a signal's handler can take the lock meanwhile.
    pub fn wait(&self) -> io::Result<ExitStatus> {
        loop {
            let status = lock(&self.0).child.try_wait()?;
            match status {
                Some(status) => return Ok(status),
                None => thread::sleep(POLL_INTERVAL),
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        lock(&self.0).stop();
    }
}

impl ProcessTree {
    fn stop(&mut self) {
        let start = Instant::now();
        if self.group.terminate() {
            while matches!(self.child.try_wait(), Ok(None)) && start.elapsed() < SHUTDOWN_TIMEOUT {
                thread::sleep(POLL_INTERVAL);
            }
        }
        self.group.kill(&mut self.child);
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[cfg(unix)]
mod platform {
    use std::os::unix::process::CommandExt;
    use std::process::{self, Child, Command, Stdio};
    use std::sync::Weak;
    use std::{io, thread};

    use rsx_build::Error;
    use rustix::process::{Pid, Signal, kill_process_group};
    use signal_hook::consts::{SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    use super::{RUNNING, lock};

    /// This script waits for its input to end, which happens even if rsxc is killed outright, and then kills its
    /// own group.
    const WATCHDOG: &str = "trap '' HUP INT TERM; read line; kill -s KILL 0";

    /// A process group, led by a watchdog. Until the watchdog is reaped, the group's number is given to no other.
    pub(crate) struct Group(Option<Child>);

    impl Group {
        pub fn for_command(command: &mut Command) -> io::Result<Self> {
            let mut watchdog = Command::new("/bin/sh");
            watchdog.args(["-c", WATCHDOG]).process_group(0);
            watchdog.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
            let watchdog = watchdog.spawn()?;
            command.process_group(watchdog.id().cast_signed());
            Ok(Self(Some(watchdog)))
        }

        pub fn terminate(&self) -> bool {
            let send = |watchdog| kill_process_group(Pid::from_child(watchdog), Signal::TERM).is_ok();
            self.0.as_ref().is_some_and(send)
        }

        pub fn kill(&mut self, _: &mut Child) {
            if let Some(mut watchdog) = self.0.take() {
                let _ = kill_process_group(Pid::from_child(&watchdog), Signal::KILL);
                let _ = watchdog.wait();
            }
        }
    }

    pub(crate) fn stop_all_on_signal() -> Result<(), Error> {
        let mut signals =
            Signals::new([SIGINT, SIGTERM]).map_err(|error| Error::new(format!("cannot handle signals: {error}")))?;
        thread::spawn(move || {
            let signal = signals.forever().next().unwrap_or(SIGINT);
            // With the locks held to the end, nothing is started or reported meanwhile.
            let running = lock(&RUNNING);
            let trees: Vec<_> = running.iter().filter_map(Weak::upgrade).collect();
            let mut trees: Vec<_> = trees.iter().map(|tree| lock(tree)).collect();
            for tree in &mut trees {
                tree.stop();
            }
            process::exit(128 + signal);
        });
        Ok(())
    }
}

/// On Windows, Ctrl-C reaches every process of a console, so no group is needed.
#[cfg(not(unix))]
mod platform {
    use std::process::{Child, Command};

    use rsx_build::Error;

    pub(crate) struct Group;

    impl Group {
        pub fn for_command(_: &mut Command) -> std::io::Result<Self> {
            Ok(Self)
        }

        pub fn terminate(&self) -> bool {
            false
        }

        /// Windows finds a process's children only while that lives.
        pub fn kill(&mut self, child: &mut Child) {
            if matches!(child.try_wait(), Ok(None)) {
                let _ = Command::new("taskkill").args(["/T", "/F", "/PID", &child.id().to_string()]).output();
            }
        }
    }

    pub(crate) fn stop_all_on_signal() -> Result<(), Error> {
        Ok(())
    }
}
