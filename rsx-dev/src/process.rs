//! Child processes that end, with all that they started, when they are dropped or rsxc ends.

use std::io;
use std::process::{Child, ChildStderr, ChildStdout, Command, ExitStatus};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread;
use std::time::{Duration, Instant};

use platform::Group;
pub(super) use platform::stop_all_on_signal;

/// How long a process gets to shut down by itself.
const GRACE: Duration = Duration::from_secs(1);
const POLL: Duration = Duration::from_micros(500);

static RUNNING: Mutex<Vec<Weak<Mutex<Family>>>> = Mutex::new(Vec::new());

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) struct Process(Arc<Mutex<Family>>);

struct Family {
    child: Child,
    group: Group,
}

impl Process {
    pub fn start(command: &mut Command) -> io::Result<Self> {
        let mut running = lock(&RUNNING);
        let group = Group::for_command(command)?;
        let child = command.spawn()?;
        let family = Arc::new(Mutex::new(Family { child, group }));
        running.retain(|family| family.strong_count() > 0);
        running.push(Arc::downgrade(&family));
        Ok(Self(family))
    }

    /// The ends of the pipes that the command asked for.
    pub fn take_output(&self) -> io::Result<(ChildStdout, ChildStderr)> {
        let child = &mut lock(&self.0).child;
        let pipes = child.stdout.take().zip(child.stderr.take());
        pipes.ok_or(io::ErrorKind::BrokenPipe.into())
    }

    /// `None` while it runs.
    pub fn exit_status(&self) -> Option<ExitStatus> {
        lock(&self.0).child.try_wait().ok()?
    }

    /// It polls, so that a signal's handler can take the lock meanwhile.
    pub fn wait(&self) -> io::Result<ExitStatus> {
        loop {
            let status = lock(&self.0).child.try_wait()?;
            match status {
                Some(status) => return Ok(status),
                None => thread::sleep(POLL),
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        lock(&self.0).stop();
    }
}

impl Family {
    fn stop(&mut self) {
        let start = Instant::now();
        if self.group.ask_to_end() {
            while matches!(self.child.try_wait(), Ok(None)) && start.elapsed() < GRACE {
                thread::sleep(POLL);
            }
        }
        self.group.kill();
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

    use rustix::process::{Pid, Signal, kill_process_group};
    use signal_hook::consts::{SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    use super::{RUNNING, lock};
    use rsx_build::Error;

    /// Waits for its input to end, which it does even if rsxc is killed outright, and then kills its own group.
    const KEEPER: &str = "trap '' HUP INT TERM; read line; kill -s KILL 0";

    /// A process group, led by a keeper. Until the keeper is reaped, the group's number is given to no other.
    pub(super) struct Group(Option<Child>);

    impl Group {
        pub fn for_command(command: &mut Command) -> io::Result<Self> {
            let mut keeper = Command::new("/bin/sh");
            keeper.args(["-c", KEEPER]).process_group(0);
            keeper.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
            let keeper = keeper.spawn()?;
            command.process_group(keeper.id().cast_signed());
            Ok(Self(Some(keeper)))
        }

        pub fn ask_to_end(&self) -> bool {
            let send = |keeper| kill_process_group(Pid::from_child(keeper), Signal::TERM).is_ok();
            self.0.as_ref().is_some_and(send)
        }

        pub fn kill(&mut self) {
            if let Some(mut keeper) = self.0.take() {
                let _ = kill_process_group(Pid::from_child(&keeper), Signal::KILL);
                let _ = keeper.wait();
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
            let families: Vec<_> = running.iter().filter_map(Weak::upgrade).collect();
            let mut families: Vec<_> = families.iter().map(|family| lock(family)).collect();
            families.iter_mut().for_each(|family| family.stop());
            process::exit(128 + signal);
        });
        Ok(())
    }
}

/// Ctrl-C reaches every process of a console.
#[cfg(not(unix))]
mod platform {
    use rsx_build::Error;

    pub(super) struct Group;

    impl Group {
        pub fn for_command(_: &mut std::process::Command) -> std::io::Result<Self> {
            Ok(Self)
        }

        pub fn ask_to_end(&self) -> bool {
            false
        }

        pub fn kill(&mut self) {}
    }

    pub(crate) fn stop_all_on_signal() -> Result<(), Error> {
        Ok(())
    }
}
