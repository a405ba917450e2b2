//! `RedisStore`, with a Redis that works, stops, hangs and refuses.

use std::process::{Command, Output};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use rsx::cache::{RedisStore, Store};

use crate::redis_server::Server;

pub const BLUE: &str = env!("CARGO_BIN_EXE_blue");
const GREEN: &str = env!("CARGO_BIN_EXE_green");

/// Long enough that a Redis that works never reaches it on a loaded machine.
const TIMEOUT: Duration = Duration::from_secs(3);

/// A store, and the errors that it reports.
fn store(server: &Server) -> (RedisStore, Receiver<String>) {
    let (sender, errors) = mpsc::channel();
    let store = RedisStore::new(&server.url()).unwrap().timeout(TIMEOUT);
    let report = move |error: &_| drop(sender.send(format!("{error}")));
    (store.on_error(report), errors)
}

fn replica(program: &str, server: &Server, text: &str) -> Output {
    let output = Command::new(program).args([&server.url(), "plain", text]).output();
    output.unwrap()
}

fn caches(store: &RedisStore) -> bool {
    store.set("key", "<p>ü</p>", None);
    store.get("key").as_deref() == Some("<p>ü</p>")
}

fn wait_until(condition: impl Fn() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed().as_secs() < 60, "it never happened");
        thread::sleep(Duration::from_millis(20));
    }
}

/// Renders many fragments on several threads, and returns the one error that this must report.
fn outage(store: &RedisStore, errors: &Receiver<String>) -> String {
    let start = Instant::now();
    thread::scope(|threads| {
        for _ in 0..4 {
            threads.spawn(|| (0..100).for_each(|_| assert!(!caches(store))));
        }
    });
    assert!(start.elapsed() < TIMEOUT * 10, "it waits for each fragment");
    let [error] = errors.try_iter().collect::<Vec<_>>().try_into().unwrap();
    error
}

#[test]
#[ignore = "needs redis-server"]
fn processes_share_entries_within_a_build_only() {
    let server = Server::start();
    assert_eq!(replica(BLUE, &server, "1").stdout, b"blue 1");
    assert_eq!(replica(BLUE, &server, "2").stdout, b"blue 1");
    assert_eq!(replica(GREEN, &server, "3").stdout, b"green 3");
    assert_eq!(replica(GREEN, &server, "4").stdout, b"green 3");
    assert_eq!(replica(BLUE, &server, "5").stdout, b"blue 1");
}

#[test]
#[ignore = "needs redis-server"]
fn a_program_renders_without_redis_and_says_so() {
    let mut server = Server::start();
    server.stop();
    let output = replica(BLUE, &server, "1");
    assert_eq!(output.stdout, b"blue 1");
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(message.contains("without the cache: Redis: "), "{message}");
}

#[test]
#[ignore = "needs redis-server"]
fn every_entry_expires() {
    let server = Server::start();
    let (store, errors) = store(&server);
    let hours_left = |key| (server.run::<f64>(&["TTL", key]) / 3600.0).round();
    store.set("default", "", None);
    store.set("given", "", Some(Duration::from_hours(48)));
    store.set("endless", "", Some(Duration::MAX));
    assert_eq!(hours_left("rsx:default"), 24.0);
    assert_eq!(hours_left("rsx:given"), 48.0);
    assert_eq!(hours_left("rsx:endless"), 87_600.0);
    assert_eq!(store.get("given").as_deref(), Some(""));

    let store = store.default_ttl(Duration::from_millis(50));
    store.set("default", "", None);
    wait_until(|| store.get("default").is_none());
    store.set("instant", "", Some(Duration::from_nanos(1)));
    assert_eq!(store.get("instant"), None);
    assert_eq!(errors.try_recv().ok(), None);
}

#[test]
#[ignore = "needs redis-server"]
fn deployments_with_prefixes_share_nothing() {
    let server = Server::start();
    let with_prefix = |prefix| store(&server).0.prefix(prefix);
    let prefixes = ["", "live", "live:", "staging:"];
    for prefix in prefixes {
        assert_eq!(with_prefix(prefix).get("key"), None);
        with_prefix(prefix).set("key", prefix, None);
    }
    for prefix in prefixes {
        assert_eq!(with_prefix(prefix).get("key").as_deref(), Some(prefix));
    }
    assert_eq!(server.run::<String>(&["GET", "staging:rsx:key"]), "staging:");
}

#[test]
#[ignore = "needs redis-server"]
fn caching_resumes_for_a_user_who_may_write_only_under_the_prefix() {
    let server = Server::start();
    server.run::<()>(&["ACL", "SETUSER", "default", "resetkeys", "~live:*"]);
    let (store, errors) = store(&server);
    let store = store.prefix("live:");
    server.run::<()>(&["CONFIG", "SET", "maxmemory", "1"]);
    outage(&store, &errors);
    server.run::<()>(&["CONFIG", "SET", "maxmemory", "0"]);
    wait_until(|| caches(&store));
}

#[test]
#[ignore = "needs redis-server"]
fn a_key_is_any_text() {
    let server = Server::start();
    let (store, _) = store(&server);
    let keys = ["", "a b", "a\r\nFLUSHALL\r\n", "\0ü*"];
    keys.iter().for_each(|key| store.set(key, key, None));
    for key in keys {
        assert_eq!(store.get(key).as_deref(), Some(key));
    }
}

#[test]
#[ignore = "needs redis-server"]
fn caching_resumes_after_each_stop() {
    let mut server = Server::start();
    let (store, errors) = store(&server);
    for _ in 0..2 {
        server.stop();
        outage(&store, &errors);
        server.start_again();
        wait_until(|| caches(&store));
    }
}

#[test]
#[ignore = "needs redis-server"]
fn a_hang_costs_one_timeout_and_no_late_answer_is_served() {
    let server = Server::start();
    let (store, errors) = store(&server);
    store.set("other", "other", None);
    assert!(caches(&store));

    server.signal("STOP");
    let error = outage(&store, &errors);
    assert_eq!(error, "Redis: no answer within the timeout");
    server.signal("CONT");
    wait_until(|| store.get("other").is_some());
    assert_eq!(store.get("other").as_deref(), Some("other"));
}

#[test]
#[ignore = "needs redis-server"]
fn a_full_redis_is_one_outage() {
    let server = Server::start();
    let (store, errors) = store(&server);
    server.run::<()>(&["CONFIG", "SET", "maxmemory", "1"]);
    assert!(outage(&store, &errors).contains("maxmemory"));
    server.run::<()>(&["CONFIG", "SET", "maxmemory", "0"]);
    wait_until(|| caches(&store));
}

#[test]
#[ignore = "needs redis-server"]
fn a_closed_idle_connection_is_no_outage() {
    let server = Server::start();
    let (store, errors) = store(&server);
    assert!(caches(&store));
    assert_eq!(server.run::<u32>(&["CLIENT", "KILL", "TYPE", "normal"]), 1);
    assert!(caches(&store));
    assert_eq!(errors.try_recv().ok(), None);
}
