//! Installed stores. A process has one, so these tests start copies of their own executable.

#![cfg(target_os = "linux")]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs};

use rsx::cache::{Store, install};

const REPLACE_SELF: &str = "RSX_TEST_REPLACE_SELF";
const IS_CHILD: &str = "RSX_TEST_IS_CHILD";

/// Prints what it is given.
struct Loud;

impl Store for Loud {
    fn get(&self, key: &str) -> Option<String> {
        key.ends_with(":known <key>").then(|| "<stored>".into())
    }

    fn set(&self, key: &str, html: &str, ttl: Option<Duration>) {
        assert_eq!((html, ttl), ("<fresh>", Some(Duration::from_secs(5))));
        println!("\nkey {key}");
    }
}

fn child() {
    if env::var_os(REPLACE_SELF).is_some() {
        let path = env::current_exe().unwrap();
        fs::remove_file(&path).unwrap();
        fs::write(&path, "the next build").unwrap();
    }
    install(Loud).unwrap();
    assert!(install(Loud).is_err());
    let cached = |key| {
        let builder = rsx::Cache::builder().key(key).ttl(Duration::from_secs(5));
        builder.children(rsx::raw("<fresh>").into()).build().into_string()
    };
    assert_eq!([cached("known <key>"), cached("new")], ["<stored>", "<fresh>"]);
}

/// Another process writes the copy: a file that this one had open could leak into a fork, and be too busy to run.
fn copy_of_self(name: &str, appended: &str) -> PathBuf {
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}-{}", std::process::id()));
    let mut shell = Command::new("sh");
    shell.args(["-c", r#"cp "$0" "$1" && printf %s "$2" >> "$1""#]);
    shell.arg(env::current_exe().unwrap()).arg(&copy).arg(appended);
    assert!(shell.status().unwrap().success());
    copy
}

fn key_of(program: PathBuf, switches: &[&str]) -> String {
    let output = Command::new(&program)
        .args(["--exact", "stores::a_key_names_the_running_build", "--nocapture"])
        .envs(switches.iter().map(|name| (name, "1")))
        .output()
        .unwrap();
    fs::remove_file(program).unwrap();
    assert!(output.status.success(), "{output:?}");
    let printed = String::from_utf8(output.stdout).unwrap();
    printed.lines().find_map(|line| line.strip_prefix("key ")).unwrap().to_owned()
}

#[test]
fn a_key_names_the_running_build() {
    if env::var_os(IS_CHILD).is_some() {
        return child();
    }
    let key = key_of(copy_of_self("same", ""), &[IS_CHILD]);
    assert_eq!(key, key_of(copy_of_self("replaced", ""), &[IS_CHILD, REPLACE_SELF]));
    assert_ne!(key, key_of(copy_of_self("other", "x"), &[IS_CHILD]));
}
