//! The driver, against a page that needs no server.

use rsx_browser::Browser;

const PAGE: &str = "data:text/html,<title>before</title><input value=old>\
    <button onclick=\"document.title = document.querySelector('input').value\">Go</button>";

#[test]
#[ignore = "needs chromium and chromedriver"]
fn types_clicks_and_reads() {
    let browser = Browser::start();
    browser.open(PAGE);
    browser.type_into("input", "after");
    browser.click("button");
    browser.wait_until("document.title == 'after'");

    browser.resize(400, 300);
    assert_eq!(browser.eval("innerWidth"), 400);
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/driving.png");
    browser.screenshot(path);
    assert!(std::fs::read(path).unwrap().starts_with(b"\x89PNG"));
}
