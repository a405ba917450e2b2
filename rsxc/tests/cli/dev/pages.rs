//! What an open page does after each kind of save, in Chromium.

use std::process::{Child, Stdio};
use std::thread;
use std::time::Duration;

use rsx_browser::Browser;

use super::browser::{OVERLAY, shows, start};
use super::replace;
use super::session::Dev;
use crate::support::{Package, libraries};

const SOURCE: &str = "src/views/site.rsx";
const NOTICE: &str = "document.getElementById('rsxc-dev-notice')";

struct Site {
    dev: Dev,
    browser: Browser,
    package: Package,
}

fn logo(width: u32) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="1"/>"#)
}

impl Site {
    fn open(name: &str, path: &str) -> Self {
        let package = Package::with_build_script(name, "views::site::serve();");
        package.write(SOURCE, include_str!("site.rsx"));
        package.write("public/app.css", "@import 'part.css'; body { tab-size: 1 }");
        package.write("public/part.css", "body { z-index: 1 }");
        package.write("public/app.js", "window.script = 1");
        package.write("public/logo.svg", logo(1));
        package.write(".gitignore", "/public\n/scratch\n");
        let browser = Browser::start();
        Self { dev: start(&package, &browser, path), browser, package }
    }

    fn go_to(&self, path: &str) {
        self.browser.open(&format!("http://{}{path}", self.dev.address().unwrap()));
    }

    fn edit(&self, old: &str, new: &str) {
        replace(&self.package, SOURCE, old, new);
    }

    /// Checks that the document is the same after `act`, and a little later too.
    #[track_caller]
    fn stays(&self, act: impl FnOnce()) {
        self.browser.eval("window.isSame = true");
        act();
        thread::sleep(Duration::from_millis(600));
        assert_eq!(self.browser.eval("window.isSame"), true, "{}", self.dev.log());
    }

    fn has_style(&self, property: &str, value: &str) {
        self.browser.wait_until(&format!("getComputedStyle(document.body).{property} == '{value}'"));
    }

    fn requests(&self, line: &str) -> usize {
        self.dev.get("/requests").lines().filter(|request| *request == line).count()
    }

    #[track_caller]
    fn has_run_once(&self) {
        assert!(self.dev.builds() == 1 && !self.dev.log().contains("restarted"), "{}", self.dev.log());
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_page_gets_the_new_file_and_a_stylesheet_needs_no_reload() {
    let site = Site::open("dev_assets", "/");
    let Site { package, browser, .. } = &site;
    site.stays(|| {
        for size in ["2", "3"] {
            package.write("public/app.css", format!("@import 'part.css'; body {{ tab-size: {size} }}"));
            site.has_style("tabSize", size);
        }
        package.write("public/part.css.new", "body { z-index: 2 }");
        package.rename("public/part.css.new", "public/part.css");
        site.has_style("zIndex", "2");
    });
    assert_eq!(browser.eval("document.styleSheets.length"), 1);

    package.write("public/app.js", "window.script = 2");
    browser.wait_until("window.script == 2");
    site.has_style("tabSize", "3");
    package.write("public/logo.svg", logo(2));
    browser.wait_until("document.images[0].naturalWidth == 2");

    // No open page uses the files while they change.
    for (path, number) in [("/strict", "9"), ("/bare", "3")] {
        site.go_to(path);
        site.stays(|| {
            package.write("public/app.js", format!("window.script = {number}"));
            package.write("public/part.css", format!("body {{ z-index: {number} }}"));
        });
        site.go_to("/");
        browser.wait_until(&format!("window.script == {number}"));
        site.has_style("zIndex", number);
    }

    follows_files_that_are_loaded_on_demand(&site);
    follows_the_files_of_a_frame(&site);
    #[cfg(unix)]
    follows_a_new_link(&site);
    site.has_run_once();
}

fn follows_files_that_are_loaded_on_demand(site: &Site) {
    let Site { package, browser, .. } = site;
    let write = |number: u8| {
        package.write("public/data.json", number.to_string());
        package.write("public/lazy.js", format!("export default {number}"));
    };
    let load = "Promise.all([fetch('/data.json').then((data) => data.json()), import('/lazy.js')])
        .then(([data, lazy]) => window.loaded = [data, lazy.default].join())";
    let gets = |expected: &str| {
        browser.eval(&format!("void {load}"));
        browser.wait_until("window.loaded");
        assert_eq!(browser.eval("window.loaded"), expected);
    };
    write(1);
    gets("1,1");
    site.edit("first title", "second title");
    shows(browser, "second title");
    let counts = || ["GET /data.json", "GET /lazy.js"].map(|line| site.requests(line));
    let [data, lazy] = counts();
    site.stays(|| {
        write(2);
        site.dev.wait("new copies", || (counts()[0] > data && counts()[1] > lazy).then_some(()));
    });
    gets("2,2");

    // This page has no script, so the next one finds out that its copy is old.
    site.go_to("/bare");
    site.stays(|| package.write("public/data.json", "3"));
    site.go_to("/");
    browser.wait_until(
        "(fetch('/data.json').then((data) => data.json()).then((data) => window.data = data), window.data == 3)",
    );
}

fn follows_the_files_of_a_frame(site: &Site) {
    let Site { package, browser, .. } = site;
    let write_page = |text| package.write("public/frame.html", format!("<link rel=stylesheet href=frame.css>{text}"));
    let has = |expected: &str| {
        let body = "frames[0].document.body";
        browser.wait_until(&format!("{body}.innerText + getComputedStyle({body}).tabSize == '{expected}'"));
    };
    write_page("old");
    package.write("public/frame.css", "body { tab-size: 1 }");
    site.edit("<article>", "<iframe src=\"/frame.html\"></iframe><article>");
    has("old1");
    for text in ["new", "newer"] {
        write_page(text);
        has(&format!("{text}1"));
    }
    site.stays(|| {
        package.write("public/frame.css", "body { tab-size: 2 }");
        has("newer2");
    });
}

#[cfg(unix)]
fn follows_a_new_link(site: &Site) {
    let outside = crate::support::Folder::new();
    outside.write("linked.css", "body { z-index: 4 }");
    site.package.remove("public/part.css");
    std::os::unix::fs::symlink(outside.path("linked.css"), site.package.path("public/part.css")).unwrap();
    site.has_style("zIndex", "4");
    outside.write("linked.css", "body { z-index: 5 }");
    site.has_style("zIndex", "5");
}

struct Tailwind(Child);

impl Drop for Tailwind {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[test]
#[ignore = "needs Chromium, and `npm ci` in tests/libraries"]
fn tailwind_writes_the_stylesheet() {
    let site = Site::open("dev_tailwind", "/");
    let Site { package, browser, .. } = &site;
    let modules = libraries();
    let input = format!("@import {:?};\n@theme {{ --color-brand: #010203; }}\n", modules.join("tailwindcss/index.css"));
    package.write("styles/input.css", input);
    let program = modules.join("@tailwindcss/cli/dist/index.mjs");
    let args = [program.to_str().unwrap(), "-i", "styles/input.css", "-o", "public/app.css", "--watch"];
    let _tailwind = Tailwind(package.command("node", &args).stdin(Stdio::piped()).spawn().unwrap());
    let title_has = |property: &str, value: &str| {
        browser.wait_until(&format!("getComputedStyle(document.querySelector('h1')).{property} == '{value}'"));
    };
    site.stays(|| title_has("fontSize", "16px"));

    site.edit("class=\"first\"", "class=\"text-brand p-7\"");
    title_has("paddingTop", "28px");
    title_has("color", "rgb(1, 2, 3)");
    site.stays(|| {
        replace(package, "styles/input.css", "#010203", "#040506");
        title_has("color", "rgb(4, 5, 6)");
    });
    site.has_run_once();
}

#[test]
#[ignore = "needs Chromium"]
fn a_file_that_is_not_compiled_in_refreshes_the_page() {
    let site = Site::open("dev_files", "/");
    let Site { package, browser, .. } = &site;
    for text in ["first text", "second text"] {
        package.write("about.md", text);
        shows(browser, text);
    }
    site.stays(|| {
        for file in ["scratch/a.txt", "public/unused.js", "app.log", "tests/unused.rs"] {
            package.write(file, "fn main() {}");
        }
    });

    // The app writes a file for each request of this page.
    site.go_to("/counted");
    site.edit("first title", "second title");
    shows(browser, "second title");
    browser.wait_until("new Map(JSON.parse(sessionStorage['rsxc-dev strikes'])).get('visits.txt') > 2");
    site.stays(|| ());
    assert!(site.requests("GET /counted") <= 9, "{}", site.dev.get("/requests"));
    site.has_run_once();
}

#[test]
#[ignore = "needs Chromium"]
fn a_form_is_never_sent_again_unasked() {
    let site = Site::open("dev_posts", "/form");
    let Site { package, browser, .. } = &site;
    browser.click("#send");
    shows(browser, "sent");
    site.stays(|| {
        site.edit("first title", "second title");
        package.write("public/app.css", "body { tab-size: 2 }");
        site.has_style("tabSize", "2");
    });
    assert_eq!(site.requests("POST /form"), 1);
    browser.click("#rsxc-dev-notice button");
    shows(browser, "second title");
    assert_eq!(site.requests("POST /form"), 2);
    site.stays(|| {
        site.edit("second title", "third title");
        browser.wait_until(NOTICE);
    });

    // After a redirect, the page is the answer to a GET.
    site.go_to("/form");
    browser.eval("window.isOld = true");
    browser.click("#redirect");
    browser.wait_until("!window.isOld");
    site.edit("third title", "fourth title");
    shows(browser, "fourth title");

    // This form is on a page without the script.
    site.go_to("/bare");
    browser.click("button");
    shows(browser, "sent");
    site.edit("fourth title", "fifth title");
    shows(browser, "fifth title");
    assert_eq!((site.requests("POST /form"), site.requests("POST /redirect")), (3, 1));
}

#[test]
#[ignore = "needs Chromium"]
fn a_failure_shows_its_cause_over_the_page_and_the_page_recovers() {
    let site = Site::open("dev_failures", "/");
    let Site { package, browser, .. } = &site;
    // The line that panics is now further down than it was in the build.
    site.edit("first title</h1>", "title 0</h1>\n\n");
    shows(browser, "title 0");
    let line = package.read(SOURCE).lines().position(|line| line.contains("no <b>health")).unwrap() + 1;
    let place = format!("panicked at {SOURCE}:{line}:");
    let failures: [(&str, &[&str]); 3] = [
        ("500", &["500 Internal Server Error", "out of order"]),
        ("panic", &[&place, "no <b>health</b>", "None::<u8>"]),
        ("exit", &["the database is gone", "3"]),
    ];
    for (n, (health, texts)) in failures.into_iter().enumerate() {
        site.stays(|| {
            package.write("health.txt", health);
            site.edit(&format!("title {n}"), &format!("title {}", n + 1));
            for text in texts {
                browser.wait_until(&format!("{OVERLAY}.textContent.includes({text:?})"));
            }
        });
        package.write("health.txt", "fine");
        shows(browser, &format!("title {}", n + 1));
        browser.wait_until(&format!("!{OVERLAY}"));
    }
    // No patch comes between this panic and the end of the app.
    package.write("health.txt", "panic");
    browser.wait_until(&format!("{OVERLAY}.textContent.includes('panicked')"));
    package.write("health.txt", "exit");
    browser.wait_until(&format!("{OVERLAY}.textContent.includes('the database is gone')"));
    assert_eq!(browser.eval(&format!("{OVERLAY}.textContent.includes('panicked')")), false);
    site.dev.says(&format!("{SOURCE}:{line}:"));
    assert_eq!(site.dev.builds(), 1);
}

#[test]
#[ignore = "needs Chromium"]
fn what_the_user_did_outlasts_a_reload() {
    let site = Site::open("dev_view", "/form#top");
    let browser = &site.browser;
    for (field, text) in [("[name=password]", "hunter2"), ("#shown", "hunter3"), ("textarea", "a\n<b>")] {
        browser.type_into(field, text);
    }
    browser.type_into("[type=file]", site.package.path("public/logo.svg").to_str().unwrap());
    for control in ["[name=news]", "[value=m]", "option + option", "summary", "details + details summary"] {
        browser.click(control);
    }
    browser.type_into("[name=name]", "Ada Lovelace");
    browser.eval(
        "(shown.type = 'text', document.activeElement.setSelectionRange(4, 8),
          document.querySelector('.list').scrollTop = 321, scrollTo(0, 123))",
    );
    // This keeps a copy of all that the script stores.
    browser.eval(
        "Storage.prototype.setItem = new Proxy(Storage.prototype.setItem, {
          apply: (set, area, args) => { set.call(localStorage, 'copy', localStorage.copy + args); set.apply(area, args); } })",
    );
    let view = "[...new FormData(document.forms[0])].filter(([name]) => name != 'city').join(' ') +
        [shown.value, [...document.querySelectorAll('details')].map((details) => details.open),
         document.activeElement.name, document.activeElement.selectionStart, document.activeElement.selectionEnd,
         document.querySelector('.list, .rows').scrollTop, scrollY]";
    let expected =
        "name,Ada Lovelace note,a\n<b> password, news,on size,m role,admin,false,true,false,name,4,8,321,123";

    let source = site.package.read(SOURCE).replace("first city", "second city").replace("\"list\"", "\"rows\"");
    let added = "<div><input><details><summary>New</summary></details></div><form method=\"post\"";
    site.package.write(SOURCE, source.replacen("<form method=\"post\"", added, 1));
    browser.wait_until("document.forms[0].city.value == 'second city'");
    browser.wait_until(&format!("{view} == {expected:?}"));
    let stored = browser.eval("localStorage.copy").to_string();
    assert!(stored.contains("Ada") && !stored.contains("hunter") && !stored.contains("logo"), "{stored}");

    site.edit("first title", "{\"second\"} title");
    shows(browser, "second title");
    browser.wait_until(&format!("{view} == {expected:?}"));

    // A field with no name is known by its looks or by the text around it. Its text never goes to another.
    browser.type_into("div > input", "mine");
    for (old, new, values) in [
        ("<div><input>", "<div><input placeholder=\"new\"><input>", ",mine"),
        ("<div><input ", "<div>Other <input></div><div><input ", ",,mine"),
        ("<input><details>", "<input><input><details>", ",,,"),
    ] {
        site.edit(old, new);
        let fields = "[...document.querySelectorAll('div > input')].map((field) => field.value)";
        browser.wait_until(&format!("document.readyState == 'complete' && {fields}.join() == '{values}'"));
    }
}

#[test]
#[ignore = "needs Chromium"]
fn styling_a_component_needs_no_build() {
    let site = Site::open("dev_styling", "/");
    for (old, new, attribute) in [
        ("label=\"Save\"", "label=\"Keep &amp; go\"", "textContent == 'Keep & go'"),
        ("attr:title=\"Saves\"", "attr:title=\"Keeps\"", "title == 'Keeps'"),
        ("[\"button\"", "[\"button large\"", "className == 'button large narrow'"),
        ("\"narrow\"", "\"slim\"", "className == 'button large slim'"),
        (
            r#"type="button" style=f"order"#,
            r#"type="reset" style=f"z-index"#,
            "matches('[type=reset][style^=z-index]')",
        ),
    ] {
        site.edit(old, new);
        site.browser.wait_until(&format!("document.querySelector('button').{attribute}"));
    }
    site.has_run_once();
    site.edit("if is_wide", "if !is_wide");
    site.browser.wait_until("document.querySelector('button.wide')");
    site.dev.says(&format!("building: more than text has changed in {SOURCE}"));
}

#[test]
#[ignore = "needs Chromium"]
fn the_script_takes_a_written_nonce_and_asks_for_no_other_address() {
    let site = Site::open("dev_nonce", "/strict");
    site.edit("first strict", "second strict");
    shows(&site.browser, "second strict");
    assert_eq!(site.browser.eval("window.ran"), true);
    let requests = site.dev.get("/requests");
    let expected = ["GET /strict", "GET /favicon.ico", "GET /pid", "GET /requests"];
    assert!(requests.lines().all(|request| expected.contains(&request)), "{requests}");
}

#[test]
#[ignore = "needs Chromium"]
fn a_document_that_is_older_than_the_patch_restarts_the_app() {
    let site = Site::open("dev_age", "/kept");
    site.dev.get("/kept");
    site.edit("first kept", "second kept");
    shows(&site.browser, "second kept");
    assert_eq!(site.dev.builds(), 1);
}
