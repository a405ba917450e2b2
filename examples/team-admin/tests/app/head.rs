//! Titles, scripts and the Content-Security-Policy.

use std::collections::HashSet;

use crate::support::{App, between};

#[test]
fn each_page_has_one_title_in_its_head() {
    let app = App::start();
    let admin = app.sign_in("Design Admin");
    for (reply, title) in [
        (admin.get("/sign-in"), "Sign in"),
        (admin.get("/users"), "Users"),
        (admin.get("/users?q=%3Ci%3E"), "“&lt;i&gt;” · Users"),
        (admin.get("/users/1"), "Design Admin · Design"),
        (admin.get("/users/1/edit"), "Edit Design Admin"),
        (admin.post("/users/1", ""), "Error: Edit Design Admin"),
        (admin.get("/nowhere"), "404 Not Found"),
    ] {
        let title = format!("<title>{title} · Team admin</title>");
        assert!(reply.head().contains(&title), "{}", reply.body);
        assert_eq!(reply.body.matches("<title").count(), 1);
    }
}

#[test]
fn the_search_box_brings_its_script() {
    let app = App::start();
    let admin = app.sign_in("Design Admin");
    assert!(admin.get("/users").head().contains("/search.js"));
    assert!(!admin.get("/users/1").body.contains("/search.js"));
}

#[test]
fn all_html_has_a_policy_whose_fresh_nonce_is_on_every_script() {
    let app = App::start();
    let admin = app.sign_in("Design Admin");
    let mut nonces = HashSet::new();
    for (reply, status) in [
        (admin.get("/sign-in"), 200),
        (admin.get("/overview"), 200),
        (admin.get("/users"), 200),
        (admin.get("/users"), 200),
        (admin.get_fragment("/users", "results"), 200),
        (admin.get("/users/results"), 200),
        (admin.get("/users/new"), 200),
        (admin.get("/users/1"), 200),
        (admin.get("/nowhere"), 404),
        (admin.post("/users", ""), 422),
        (admin.post("/users/1/delete", ""), 409),
        (admin.without_session().post("/sign-out", ""), 403),
    ] {
        let policy = reply.expect(status, "").header("content-security-policy");
        assert!(!policy.contains("connect-src") && !policy.contains("default-src"));
        let nonce = between(policy, "script-src 'nonce-", "';");
        assert!(nonces.insert(nonce.to_owned()));
        for script in reply.body.split("<script").skip(1) {
            let attributes = between(script, "", ">");
            assert!(attributes.ends_with(&format!(r#" nonce="{nonce}""#)));
        }
    }
}
