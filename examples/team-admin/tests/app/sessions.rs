//! Signing in and out, and the CSRF check.

use crate::support::App;

#[test]
fn pages_need_a_live_session() {
    let app = App::start();
    app.visitor()
        .get("/sign-in")
        .expect(200, "stands in for real authentication");

    let expired = app.sign_in("Design Admin");
    app.db()
        .execute("UPDATE sessions SET expires = unixepoch()", [])
        .unwrap();
    assert_eq!(expired.get("/users").location, "/sign-in");
    let signed_out = app.sign_in("Design Admin");
    signed_out.get("/users").expect(200, "");
    signed_out.post("/sign-out", "").expect(303, "");

    for client in [app.visitor(), signed_out] {
        for path in [
            "/overview",
            "/users",
            "/users/results",
            "/users/new",
            "/users/1",
            "/users/1/edit",
        ] {
            assert_eq!(client.get(path).location, "/sign-in");
        }
    }
    assert_eq!(
        app.visitor().post("/users/2/delete", "").location,
        "/sign-in"
    );
}

#[test]
fn only_the_sign_in_page_starts_a_session() {
    let app = App::start();
    let stranger = app.visitor().without_session();
    for (path, status) in [
        ("/app.css", 200),
        ("/app.js", 200),
        ("/search.js", 200),
        ("/users", 303),
        ("/nowhere", 404),
    ] {
        stranger.get(path).expect(status, "");
    }
    let sql = "SELECT count(*) FROM sessions";
    assert_eq!(app.db().query_row(sql, [], |row| row.get(0)), Ok(1));
}

#[test]
fn the_token_from_before_signing_in_is_worth_nothing() {
    let app = App::start();
    let visitor = app.visitor();
    visitor.post("/sign-in", "user=1").expect(303, "");
    assert_eq!(visitor.get("/users").location, "/sign-in");
}

#[test]
fn every_post_needs_the_token_of_its_own_session() {
    let app = App::start();
    let mut admin = app.sign_in("Design Admin");
    for csrf in [
        String::new(),
        admin.csrf[..8].into(),
        app.sign_in("Design Admin").csrf,
    ] {
        admin.csrf = csrf;
        for path in [
            "/sign-in",
            "/sign-out",
            "/users",
            "/users/2",
            "/users/2/delete",
        ] {
            admin
                .post(path, "user=1")
                .expect(403, "This form has expired.");
        }
    }
}
