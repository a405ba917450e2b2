//! The policy as the server enforces it, on requests that no page would send too.

use std::thread;

use crate::support::App;

const TEXTS: &str = "name=Design+Admin&email=design.admin@example.com";

#[test]
fn the_list_the_buttons_and_the_handlers_agree() {
    let app = App::start();
    for title in [
        "Design Admin",
        "Design Manager",
        "Design Member",
        "Design Contractor",
        "Support Auditor",
    ] {
        let viewer = app.sign_in(title);
        let list = viewer.get("/users").body + &viewer.get("/users?page=2").body;
        let offers = |path: &str| list.contains(&format!("=\"{path}\""));
        // An empty form is invalid where it is allowed, so nothing changes.
        let expected = |path: &str, status| if offers(path) { status } else { 403 };
        assert_eq!(viewer.get("/users/new").status, expected("/users/new", 200));
        assert_eq!(
            viewer.post("/users", "").status,
            expected("/users/new", 422)
        );
        for id in 1..=15 {
            let [show, edit, delete] =
                ["", "/edit", "/delete"].map(|end| format!("/users/{id}{end}"));
            assert_eq!(
                viewer.get(&show).status,
                expected(&show, 200),
                "{title} {id}"
            );
            assert_eq!(
                viewer.get(&edit).status,
                expected(&edit, 200),
                "{title} {id}"
            );
            assert_eq!(
                viewer.post(&show, "").status,
                expected(&edit, 422),
                "{title} {id}"
            );
            if !offers(&delete) {
                assert!(
                    matches!(viewer.post(&delete, "").status, 403 | 409),
                    "{title} {id}"
                );
            }
        }
    }
}

#[test]
fn a_crafted_form_changes_no_team_and_no_roles() {
    let app = App::start();
    for (viewer, record) in [
        ("Design Member", "Design Member"),
        ("Design Contractor", "Design Contractor"),
        ("Design Manager", "Design Manager"),
        ("Design Manager", "Design Trainee"),
    ] {
        let (viewer, before) = (app.sign_in(viewer), app.standing(record));
        let texts = format!("name={record}&email={}@example.com", app.id(record));
        for extra in ["roles=admin", "roles=member&roles=auditor", "team=Support"] {
            viewer
                .post(&app.path(record), &format!("{texts}&{extra}"))
                .expect(403, "");
        }
        viewer
            .post(&app.path(record), &format!("{texts}&id=1"))
            .expect(303, "");
        assert_eq!(app.standing(record), before);
    }

    let manager = app.sign_in("Support Manager");
    for (extra, status) in [("roles=admin", 403), ("team=Design", 403), ("", 303)] {
        manager
            .post("/users", &format!("name=New&email=new@example.com&{extra}"))
            .expect(status, "");
    }
    assert_eq!(app.standing("New"), "Support member");
}

#[test]
fn the_last_admin_stays() {
    let app = App::start();
    let (admin, path) = (app.sign_in("Design Admin"), app.path("Design Admin"));
    let reason = "The last admin cannot be deleted.";
    admin
        .get(&path)
        .expect(200, &format!(r#"disabled title="{reason}">Delete"#));
    assert!(
        !app.sign_in("Design Manager")
            .get(&path)
            .expect(200, "")
            .body
            .contains(">Delete<")
    );
    admin
        .post(&format!("{path}/delete"), "")
        .expect(409, reason);

    // An admin who cannot assign roles is no successor.
    let successor = "name=B&email=b@example.com&team=Design&roles=admin";
    admin
        .post("/users", &format!("{successor}&roles=contractor"))
        .expect(303, "");
    for roles in ["roles=member", "roles=admin&roles=contractor"] {
        admin
            .post(&path, &format!("{TEXTS}&team=Design&{roles}"))
            .expect(422, "The last admin must stay");
    }

    admin.post(&app.path("B"), successor).expect(303, "");
    admin.post(&format!("{path}/delete"), "").expect(303, "");
    assert_eq!(admin.get("/users").location, "/sign-in");
}

#[test]
fn of_admins_who_all_leave_at_once_one_stays() {
    let app = App::start();
    let sql = "INSERT OR IGNORE INTO user_roles SELECT id, 'admin' FROM users;
               DELETE FROM user_roles WHERE role <> 'admin'";
    app.db().execute_batch(sql).unwrap();
    let names = ["Admin", "Manager", "Member", "Trainee", "Contractor"]
        .map(|title| format!("Design {title}"));
    app.db()
        .execute("DELETE FROM users WHERE team <> 'Design'", [])
        .unwrap();
    let admins = names.map(|name| (app.sign_in(&name), app.id(&name)));

    thread::scope(|threads| {
        for (admin, id) in &admins {
            threads.spawn(move || match id % 2 {
                0 => admin.post(&format!("/users/{id}/delete"), ""),
                _ => admin.post(
                    &format!("/users/{id}"),
                    &format!("name=A&email={id}@example.com&team=Design&roles=member"),
                ),
            });
        }
    });
    let sql = "SELECT count(*) FROM user_roles WHERE role = 'admin'";
    assert_eq!(app.db().query_row(sql, [], |row| row.get(0)), Ok(1));
}
