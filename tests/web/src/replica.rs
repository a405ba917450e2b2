//! A program that prints one fragment, cached in Redis. `blue` and `green` are two builds of it.

use std::env;
use std::time::Duration;

use rsx::cache::{RedisStore, install};

/// Takes the address of Redis and the text to render on a miss.
pub fn run(build: &str) {
    let [_, url, text] = env::args().collect::<Vec<_>>().try_into().unwrap();
    let store = RedisStore::new(&url).unwrap();
    install(store.timeout(Duration::from_secs(30))).unwrap();
    let children = rsx::raw(format_args!("{build} {text}")).into();
    let fragment = rsx::Cache::builder().key(1).children(children).build();
    print!("{fragment}");
}
