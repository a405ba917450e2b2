//! The database file, and starting up.

use std::fs;

use rusqlite::Connection;
use tempfile::TempDir;

use crate::support::{App, command};

#[test]
fn a_restart_keeps_the_data_and_seeds_nothing() {
    let mut app = App::start();
    let delete = app.path("Design Trainee") + "/delete";
    app.sign_in("Design Admin")
        .post(&delete, "")
        .expect(303, "");
    app.restart();
    app.sign_in("Design Admin")
        .get("/users")
        .expect(200, "14 users");
}

#[test]
fn a_file_that_it_cannot_read_is_refused_and_left_alone() {
    for (sql, message) in [
        (
            "PRAGMA user_version = 2",
            "schema is version 2, and this program knows up to 1",
        ),
        ("CREATE TABLE notes (text)", "another program's database"),
    ] {
        let folder = TempDir::new().unwrap();
        let path = folder.path().join("test.db");
        Connection::open(&path).unwrap().execute_batch(sql).unwrap();
        let before = fs::read(&path).unwrap();

        let output = command(folder.path()).output().unwrap();
        let error = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(1));
        assert!(
            error.contains("test.db") && error.contains(message),
            "{error}"
        );
        assert_eq!(fs::read(&path).unwrap(), before);
    }
}

#[test]
fn an_unknown_role_is_named() {
    let app = App::start();
    let admin = app.sign_in("Design Admin");
    app.db()
        .execute("INSERT INTO user_roles VALUES (2, 'wizard')", [])
        .unwrap();
    admin
        .get("/users/2")
        .expect(500, "User 2 has the unknown role `wizard`");
}

#[test]
fn a_bad_or_busy_port_is_a_clear_error() {
    let app = App::start();
    let busy = app.url.rsplit(':').next().unwrap();
    for (port, message) in [("web", "PORT is \"web\""), (busy, "cannot listen on port")] {
        let output = command(app.folder.path())
            .env("PORT", port)
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(1));
        assert!(String::from_utf8(output.stderr).unwrap().contains(message));
    }
}
