//! The app in Chromium. Screenshots of its pages go to `target/tmp/team-admin`.

use std::fs;
use std::path::Path;

use rsx_browser::Browser;

use crate::support::App;

const MARKUP: &str = r#"<img src=x onerror="window.hacked=1"> & 'Co'"#;
const SAVE: &str = "main .primary";

/// What the Content-Security-Policy has blocked since the page began to load.
const VIOLATIONS: &str = "(() => {
    const observer = new ReportingObserver(() => {}, { types: ['csp-violation'], buffered: true });
    observer.observe();
    return observer.takeRecords().map(report => report.body.blockedURL).join();
})()";

fn wait_for_heading(browser: &Browser, text: &str) {
    browser.wait_until(&format!(
        "document.readyState == 'complete' && document.querySelector('h1').textContent == {text:?}"
    ));
}

fn wait_for_names(browser: &Browser, names: &str) {
    browser.wait_until(&format!(
        "[...document.querySelectorAll('tbody b')].map(name => name.textContent).join() == {names:?}"
    ));
}

/// Signs in, reads the overview, creates a user whose name is markup, finds, renames and deletes them.
fn tour(browser: &Browser, has_javascript: bool) {
    let app = App::start();
    let shots = Path::new(env!("CARGO_TARGET_TMPDIR")).join("team-admin");
    fs::create_dir_all(&shots).unwrap();
    let inspect = |name: &str| {
        assert_eq!(
            browser.eval("document.images.length + ('hacked' in window)"),
            0
        );
        let foreign =
            "performance.getEntriesByType('resource').filter(it => !it.name.startsWith(origin))";
        assert_eq!(browser.eval(&format!("{foreign}.length")), 0);
        if has_javascript {
            assert_eq!(browser.eval(VIOLATIONS), "");
            browser.screenshot(shots.join(name).with_extension("png"));
        }
    };
    browser.resize(1100, 800);

    browser.open(&app.url);
    wait_for_heading(browser, "Sign in");
    inspect("sign-in");
    browser.click(&format!("button[value='{}']", app.id("Design Admin")));
    wait_for_heading(browser, "Users");
    inspect("users");

    browser.click("a[href='/overview']");
    wait_for_heading(browser, "Overview");
    browser.wait_until("document.querySelectorAll('.panels table').length == 2");
    assert_eq!(
        browser.eval("document.querySelector('.panels').innerText.includes('Loading')"),
        false
    );
    inspect("overview");
    if has_javascript {
        // The policy is in force, and `VIOLATIONS` sees what it blocks.
        browser.eval("void document.body.append(Object.assign(document.createElement('script'), { text: '0' }))");
        browser.wait_until(&format!("{VIOLATIONS} == 'inline'"));
    }

    browser.click(".brand");
    browser.click("a[href='/users/new']");
    browser.type_into("#name", MARKUP);
    browser.type_into("#email", "sample");
    browser.click("input[value=contractor]");
    browser.click(SAVE);
    browser
        .wait_until("document.readyState == 'complete' && document.querySelector('#email-error')");
    assert_eq!(
        browser.eval("document.querySelector('#name').value"),
        MARKUP
    );
    inspect("invalid");
    browser.type_into("#email", "sample@example.com");
    browser.click(SAVE);
    wait_for_heading(browser, MARKUP);
    assert_eq!(app.standing(MARKUP), "Design contractor,member");
    inspect("profile");

    browser.click(".brand");
    wait_for_heading(browser, "Users");
    browser.eval("window.isSamePage = true");
    browser.type_into("input[name=q]", "<img");
    if !has_javascript {
        browser.click(".search button");
    }
    wait_for_names(browser, MARKUP);
    browser.wait_until("location.search == '?q=%3Cimg'");
    assert_eq!(browser.eval("'isSamePage' in window"), has_javascript);
    assert_eq!(
        browser.eval("document.title"),
        "“<img” · Users · Team admin"
    );
    assert_eq!(
        browser.eval("document.querySelectorAll('#results').length"),
        1
    );
    inspect("search");

    browser.click("a[href$='/edit']");
    wait_for_heading(browser, &format!("Edit {MARKUP}"));
    browser.type_into("#name", "Sample User");
    browser.click(SAVE);
    wait_for_heading(browser, "Sample User");

    if has_javascript {
        browser.eval("window.confirm = question => { window.asked = question; return false }");
        browser.click(".danger");
        assert_eq!(browser.eval("window.asked"), "Delete Sample User?");
        browser.eval("window.confirm = () => true");
    }
    browser.click(".danger");
    wait_for_heading(browser, "Users");
    browser.click("a[rel=next]");
    browser.wait_until("document.body.innerText.includes('15 users · page 2 of 2')");

    browser.resize(400, 800);
    inspect("narrow");
    assert_eq!(
        browser.eval("document.documentElement.scrollWidth <= innerWidth"),
        true
    );
    browser.click("form[action='/sign-out'] button");
    wait_for_heading(browser, "Sign in");
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn with_javascript() {
    tour(&Browser::start(), true);
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn without_javascript() {
    tour(&Browser::start_without_javascript(), false);
}
