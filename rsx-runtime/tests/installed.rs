//! An installed store, on any platform. A process has one, so this is a program of its own.

#![cfg(feature = "cache")]

use rsx::cache::{MemoryStore, install};

#[test]
fn an_installed_store_serves_its_fragments() {
    install(MemoryStore::new(1 << 20)).unwrap();
    let cached = |html| rsx::Cache::builder().key(1).children(rsx::raw(html).into()).build().into_string();
    assert_eq!([cached("first"), cached("second")], ["first", "first"]);
}
