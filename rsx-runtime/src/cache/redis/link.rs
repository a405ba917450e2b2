//! The connections to Redis, and whether they are worth trying.

use std::io::{self, ErrorKind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak, mpsc};
use std::thread;
use std::time::Duration;

use redis::{Client, Cmd, Connection, FromRedisValue, RedisResult};

pub(super) const PROBE_INTERVAL: Duration = Duration::from_millis(500);

/// Connections beyond these serve a burst, and are closed after it.
const MOST_IDLE: usize = 64;

pub(super) struct Link {
    client: Client,
    pub(super) timeout: Duration,
    idle: Mutex<Vec<Connection>>,
    is_down: Arc<AtomicBool>,
}

impl Link {
    pub(super) fn new(client: Client, timeout: Duration) -> Self {
        Self { client, timeout, idle: Mutex::default(), is_down: Arc::default() }
    }

    pub(super) fn is_down(&self) -> bool {
        self.is_down.load(Ordering::Relaxed)
    }

    /// Runs `command` on a connection that no other thread uses meanwhile.
    pub(super) fn query<T: FromRedisValue>(&self, command: &Cmd) -> RedisResult<T> {
        let idle = self.idle().pop();
        if let Some(connection) = idle {
            match self.query_on(connection, command) {
                // Redis closes connections that idle too long, which is no outage.
                Err(error) if !error.is_timeout() => {}
                outcome => return outcome,
            }
        }
        self.query_on(self.connect_in_time()?, command)
    }

    /// A connection that failed is dropped, since its answer may still come.
    fn query_on<T: FromRedisValue>(&self, mut on: Connection, command: &Cmd) -> RedisResult<T> {
        let answer = command.query(&mut on)?;
        let mut idle = self.idle();
        if idle.len() < MOST_IDLE {
            idle.push(on);
        }
        Ok(answer)
    }

    /// Connects on another thread, because the client's own timeout does not cover looking up a name.
    fn connect_in_time(&self) -> RedisResult<Connection> {
        let (client, timeout) = (self.client.clone(), self.timeout);
        let (sender, outcome) = mpsc::channel();
        spawn(move || drop(sender.send(connect(&client, timeout))))?;
        outcome.recv_timeout(timeout).map_err(|_| io::Error::from(ErrorKind::TimedOut))?
    }

    /// Marks Redis as down until `command` succeeds. Of the threads that see one outage, one gets `true`.
    pub(super) fn go_down(&self, command: Cmd) -> bool {
        if self.is_down.swap(true, Ordering::Relaxed) {
            return false;
        }
        self.idle().clear();
        let (client, timeout) = (self.client.clone(), self.timeout);
        let is_down = Arc::downgrade(&self.is_down);
        if spawn(move || probe(&client, &command, timeout, &is_down)).is_err() {
            // Nothing else would end the outage.
            self.is_down.store(false, Ordering::Relaxed);
        }
        true
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Connection>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Returns when Redis is back, or the store is gone.
fn probe(client: &Client, command: &Cmd, timeout: Duration, is_down: &Weak<AtomicBool>) {
    loop {
        thread::sleep(PROBE_INTERVAL);
        let Some(is_down) = is_down.upgrade() else {
            return;
        };
        if connect(client, timeout).is_ok_and(|mut connection| command.exec(&mut connection).is_ok()) {
            return is_down.store(false, Ordering::Relaxed);
        }
    }
}

fn connect(client: &Client, timeout: Duration) -> RedisResult<Connection> {
    let connection = client.get_connection_with_timeout(timeout)?;
    connection.set_read_timeout(Some(timeout))?;
    connection.set_write_timeout(Some(timeout))?;
    Ok(connection)
}

fn spawn(job: impl FnOnce() + Send + 'static) -> io::Result<()> {
    let builder = thread::Builder::new().name("rsx-redis".into());
    builder.spawn(job).map(drop)
}
