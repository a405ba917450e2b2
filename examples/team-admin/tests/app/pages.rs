//! Search, paging, forms and fragments.

use crate::support::App;

#[test]
fn paging_keeps_the_search_and_stays_in_range() {
    let app = App::start();
    let admin = app.sign_in("Design Admin");
    let [first, second] = [1, 2].map(|page| admin.get(&format!("/users?q=%40&page={page}")));
    first.expect(200, r#"rel="next" href="/users?q=%40&amp;page=2""#);
    second.expect(200, "15 users · page 2 of 2");
    let names = [first.names(), second.names()].concat();
    assert!(
        names.len() == 15 && names.is_sorted_by(|a, b| a < b),
        "{names:?}"
    );

    for (page, nearest) in [("0", 1), ("-1", 1), ("x", 1), ("9223372036854775807", 2)] {
        admin
            .get(&format!("/users?page={page}"))
            .expect(200, &format!("page {nearest} of 2"));
    }
}

#[test]
fn search_takes_text_as_text_in_any_case() {
    let app = App::start();
    let admin = app.sign_in("Design Admin");
    admin
        .post(
            "/users",
            "name=%C3%9C_100%25&email=a@example.com&team=Design&roles=member",
        )
        .expect(303, "");
    for query in ["%25", "_", "%C3%BC", "A@EXAMPLE"] {
        assert_eq!(
            admin.get(&format!("/users?q={query}")).names(),
            ["Ü_100%"],
            "{query}"
        );
    }
    for query in ["%5C", "'+OR+1--", "%00", "%FF"] {
        admin
            .get(&format!("/users?q={query}"))
            .expect(200, "0 users · page 1 of 1");
    }
    let fragment = admin.get("/users/results?q=%3Ci%3E");
    assert!(
        fragment
            .expect(200, "“&lt;i&gt;”")
            .body
            .starts_with("<table>")
    );
}

#[test]
fn live_search_gets_a_fragment_of_the_list_page() {
    let app = App::start();
    let member = app.sign_in("Design Member");
    let page = member.get("/users?q=train");
    let fragment = member.get_fragment("/users?q=train", "results");
    assert_eq!(fragment.names(), ["Design Trainee"]);
    assert_eq!(
        [page.header("vary"), fragment.header("vary")],
        ["hx-target"; 2]
    );

    // The older route gives what is inside that element, so `innerHTML` repeats no id.
    let inside = member.get("/users/results?q=train").body;
    let start = r#"<section id="results" class="card">"#;
    let title = "<title>“train” · Users · Team admin</title>";
    assert_eq!(fragment.body, format!("{start}{title} {inside}</section>"));
    page.expect(200, &format!("{start} {inside}</section>"));

    member
        .get_fragment("/users", "unknown")
        .expect(200, "<!DOCTYPE html>");
}

#[test]
fn an_invalid_form_comes_back_with_its_values_and_errors() {
    let app = App::start();
    let admin = app.sign_in("Design Admin");
    for path in ["/users", &app.path("Design Member")] {
        admin
            .post(path, "name=+&email=%22%3Enope&team=Support&roles=auditor")
            .expect(422, "Enter a name.")
            .expect(422, "Enter an address like")
            .expect(422, r#"value="&quot;&gt;nope" aria-invalid="true""#)
            .expect(422, "<option selected>Support")
            .expect(422, r#"value="auditor" checked"#);
        admin
            .post(path, "name=A&email=DESIGN.admin@example.com&team=Other")
            .expect(422, "Another user has this address.")
            .expect(422, "Choose a team.")
            .expect(422, "Choose at least one role.");
        admin
            .post(
                path,
                "name=A&email=a@example.com&team=Design&roles=member&roles=wizard",
            )
            .expect(422, "Choose among these roles.");
    }
    admin
        .get("/users")
        .expect(200, "15 users")
        .expect(200, "Design Member");
}

#[test]
fn what_does_not_exist_is_not_found() {
    let app = App::start();
    let admin = app.sign_in("Design Admin");
    for path in ["/users/999", "/users/x/edit", "/nowhere"] {
        admin.get(path).expect(404, "There is no such page.");
    }
    admin
        .post("/users/0", "name=A&email=a@example.com")
        .expect(404, "");
    admin
        .without_session()
        .post("/users/new", "")
        .expect(405, "");
}

#[test]
fn the_cached_fragment_follows_a_change_and_holds_nothing_of_a_viewer() {
    let app = App::start();
    let (admin, trainee) = (app.sign_in("Design Admin"), app.sign_in("Design Trainee"));
    let path = app.path("Design Member");
    admin
        .get(&path)
        .expect(200, "<td>Member</td>")
        .expect(200, &admin.csrf);
    let page = trainee.get(&path).body;
    assert!(
        !page.contains(&admin.csrf) && !page.contains("Design Admin") && !page.contains("/edit")
    );

    admin
        .post(
            &path,
            "name=A&email=a@example.com&team=Design&roles=auditor",
        )
        .expect(303, "");
    assert!(
        !trainee
            .get(&path)
            .expect(200, "<td>Auditor</td>")
            .body
            .contains("<td>Member</td>")
    );
}
