//! The streamed page.

use crate::support::{App, between};

/// The text of the table whose first column is `label`, without its head.
fn counts(page: &str, label: &str) -> String {
    let table = between(page, &format!(">{label}</span>"), "</table>");
    let rows = between(table, "<tbody>", "</tbody>");
    let texts = rows.split('<').filter_map(|tag| tag.split_once('>'));
    let words = texts.flat_map(|(_, text)| text.split_whitespace());
    words.collect::<Vec<_>>().join(" ")
}

#[test]
fn the_page_comes_first_and_then_each_panel_as_it_finishes() {
    let app = App::start();
    let reply = app.sign_in("Design Admin").get("/overview");
    assert_eq!(reply.header("transfer-encoding"), "chunked");
    let page = &reply.expect(200, "Billing is unavailable.").body;

    // Teams is the first in the page and the last to finish, so Roles did not wait for it.
    let order = [
        "<h2>Teams",
        "<h2>Roles",
        "Loading…",
        "</main>",
        ">Role</span>",
        ">Team</span>",
        "</body></html>",
    ];
    let places = order.map(|text| page.rfind(text).expect(text));
    assert!(places.is_sorted(), "{page}");
    assert_eq!(page.matches("<symbol").count(), 1);
    assert_eq!(counts(page, "Team"), "Design 5 Engineering 5 Support 5");
}

#[test]
fn the_panels_count_only_whom_the_viewer_may_view() {
    let app = App::start();
    let page = app.sign_in("Support Member").get("/overview").body;
    assert_eq!(counts(&page, "Team"), "Support 5");
    assert_eq!(
        counts(&page, "Role"),
        "Manager 1 Member 4 Auditor 1 Contractor 1"
    );
}

#[test]
fn a_browser_can_wait_for_the_whole_page() {
    let app = App::start();
    let page = app.sign_in("Design Member").get("/overview?wait=true").body;
    assert_eq!(
        counts(between(&page, "<main>", "</main>"), "Team"),
        "Design 5"
    );
    assert!(!page.contains("Loading…") && !page.contains("<template"));
}
