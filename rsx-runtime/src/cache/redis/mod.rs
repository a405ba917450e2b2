//! The store that replicas share through Redis.

mod link;

use std::error::Error;
use std::fmt;
use std::time::Duration;

use redis::{Client, Cmd, FromRedisValue};

use super::Store;
use link::{Link, PROBE_INTERVAL};

/// Redis refuses an expiry that overflows its clock.
const LONGEST_TTL: Duration = Duration::from_hours(10 * 365 * 24);

/// A [`Store`] in Redis, under keys that start with `rsx:`. Processes of one build share its entries, unless each
/// deployment has its own [prefix](Self::prefix).
///
/// **It blocks** the rendering thread, for one round trip on a hit and two on a miss.
///
/// When Redis fails or outlasts the [timeout](Self::timeout), the store [reports](Self::on_error) that once
/// and acts as an empty one, without waiting again. A thread of its own tries Redis twice a second, and
/// caching resumes when it answers.
///
/// ```
/// use std::time::Duration;
///
/// let store = rsx::cache::RedisStore::new("redis://127.0.0.1:6379")?
///     .timeout(Duration::from_millis(50))
///     .on_error(|error| eprintln!("rendering without the cache: {error}"));
/// rsx::cache::install(store)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct RedisStore {
    link: Link,
    prefix: String,
    default_ttl: Duration,
    on_error: Box<dyn Fn(&RedisError) + Send + Sync>,
}

impl RedisStore {
    /// A store at `redis://[[user]:password@]host[:port][/database]` or `unix:///path`.
    /// It connects on first use, so an app can start while Redis is down.
    ///
    /// # Errors
    ///
    /// If `url` is not such an address.
    pub fn new(url: &str) -> Result<Self, RedisError> {
        let client = Client::open(url).map_err(RedisError)?;
        Ok(Self {
            link: Link::new(client, Duration::from_millis(250)),
            prefix: String::new(),
            default_ttl: Duration::from_hours(24),
            on_error: Box::new(|error| eprintln!("rsx: rendering without the cache: {error}")),
        })
    }

    /// Text to put before each key. The default is none.
    ///
    /// Deployments that run one executable on one database, such as staging and production, need one each. Otherwise
    /// they serve each other's fragments.
    ///
    /// ```
    /// let store = rsx::cache::RedisStore::new("redis://127.0.0.1:6379")?.prefix("staging:");
    /// # Ok::<(), rsx::cache::RedisError>(())
    /// ```
    #[must_use]
    pub fn prefix(mut self, prefix: impl Into<String>) -> Self {
        self.prefix = prefix.into();
        self
    }

    /// How long to wait for a connection, and for an answer. The default is 250 ms, and the least 1 ms.
    #[must_use]
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.link.timeout = timeout.max(Duration::from_millis(1));
        self
    }

    /// How long an entry without a `ttl` lives, so that those of past builds go. The default is a day.
    #[must_use]
    pub fn default_ttl(mut self, ttl: Duration) -> Self {
        self.default_ttl = ttl;
        self
    }

    /// What to call, on the rendering thread, when an outage begins. The default prints to standard error.
    #[must_use]
    pub fn on_error(mut self, report: impl Fn(&RedisError) + Send + Sync + 'static) -> Self {
        self.on_error = Box::new(report);
        self
    }

    fn run<T: FromRedisValue>(&self, command: impl FnOnce() -> Cmd) -> Option<T> {
        if self.link.is_down() {
            return None;
        }
        self.link
            .query(&command())
            .map_err(|error| {
                // A write, since a Redis that is full, read-only or paused for a failover still answers `PING`.
                if self.link.go_down(self.set_command("probe", "", PROBE_INTERVAL)) {
                    (self.on_error)(&RedisError(error));
                }
            })
            .ok()
    }

    fn command(&self, name: &str, key: &str) -> Cmd {
        let mut command = redis::cmd(name);
        command.arg(format!("{}rsx:{key}", self.prefix));
        command
    }

    fn set_command(&self, key: &str, value: &str, ttl: Duration) -> Cmd {
        let mut command = self.command("SET", key);
        command.arg(value).arg("PX").arg(ttl.as_millis());
        command
    }
}

impl Store for RedisStore {
    fn get(&self, key: &str) -> Option<String> {
        let html: Option<Vec<u8>> = self.run(|| self.command("GET", key))?;
        // A damaged entry is a miss, which replaces it.
        String::from_utf8(html?).ok()
    }

    fn set(&self, key: &str, html: &str, ttl: Option<Duration>) {
        let ttl = ttl.unwrap_or(self.default_ttl).min(LONGEST_TTL);
        if ttl.as_millis() > 0 {
            self.run::<()>(|| self.set_command(key, html, ttl));
        }
    }
}

/// Leaves out the address, which may hold a password.
impl fmt::Debug for RedisStore {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RedisStore")
            .field("is_down", &self.link.is_down())
            .field("prefix", &self.prefix)
            .field("timeout", &self.link.timeout)
            .field("default_ttl", &self.default_ttl)
            .finish_non_exhaustive()
    }
}

/// Why a [`RedisStore`] cannot use Redis.
///
/// ```
/// let error = rsx::cache::RedisStore::new("not an address").unwrap_err();
/// assert!(error.to_string().starts_with("Redis: "));
/// ```
#[derive(Debug)]
pub struct RedisError(redis::RedisError);

impl fmt::Display for RedisError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_timeout() {
            // The system's words for this are "Resource temporarily unavailable".
            f.write_str("Redis: no answer within the timeout")
        } else {
            write!(f, "Redis: {}", self.0)
        }
    }
}

impl Error for RedisError {}
