//! From `rsxc new` to Ctrl-C, as a browser sees it.

use std::net::TcpListener;

use rsx_browser::Browser;

use super::replace;
use super::session::{Dev, processes_in};
use crate::support::{Folder, Package, RSXC, checkout, run};

pub const OVERLAY: &str = "document.getElementById('rsxc-dev-error')";

/// Runs the app on a port that stays the same when it restarts.
pub fn start(package: &Package, browser: &Browser, path: &str) -> Dev {
    let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
    let mut command = package.tool(RSXC, &["dev"]);
    let dev = Dev::of(command.env("PORT", port.to_string()).env_remove("CARGO_NET_OFFLINE"));
    browser.open(&format!("http://127.0.0.1:{port}{path}"));
    dev
}

pub fn shows(browser: &Browser, text: &str) {
    browser.wait_until(&format!("document.readyState == 'complete' && document.body.innerText.includes({text:?})"));
}

#[test]
#[ignore = "needs Chromium, and minutes to build axum"]
fn a_new_project_follows_each_edit() {
    let package = Package::from_rsxc_new("dev_new_project");
    package
        .rsxc(&[
            "new",
            "--component",
            "UserCard",
            "name:String",
            "type:Option<&str>",
            "at:std::time::Instant",
            "attrs",
            "children",
        ])
        .ok();
    let home = "src/views/home.rsx";
    replace(&package, home, "</h1>", "</h1><div style=\"height: 5000px\"></div>");
    let browser = Browser::start();
    let mut dev = start(&package, &browser, "/");
    shows(&browser, "visit 1 ");
    browser.eval("scrollTo(0, 1234)");
    let shows_in_place = |text| {
        shows(&browser, text);
        browser.wait_until(&format!("scrollY == 1234 && !{OVERLAY}"));
    };

    replace(&package, home, "Hello from rsx", "Markup edit");
    shows_in_place("Markup edit");
    // The script asks for the page once before it reloads.
    shows(&browser, "visit 3 ");
    assert_eq!(dev.builds(), 1);

    replace(&package, home, "{visits}", "{visits + 100}");
    shows_in_place("visit 102 ");

    replace(&package, home, "{visits + 100}", "{visitz}<img src=x onerror=\"window.ran = 1\">");
    browser.wait_until(&format!("/home.rsx:13:.*<img src=x/s.test({OVERLAY}.innerText)"));
    assert_eq!(browser.eval(&format!("{OVERLAY}.children.length")), 0);
    dev.says("src/views/home.rsx:13:");
    browser.eval("(window.isOld = true, setTimeout(() => location.reload()))");
    browser.wait_until(&format!("!window.isOld && {OVERLAY}"));

    replace(&package, home, "{visitz}", "{visits + 200}");
    shows_in_place("visit 202 ");

    replace(&package, home, "</h1>", "</h2>");
    browser.wait_until(&format!("{OVERLAY}.innerText.includes('home.rsx:8:')"));
    replace(&package, home, "</h2>", ", mended</h1>");
    shows_in_place("Markup edit, mended");

    // As htmx does when it swaps a whole document in.
    let sockets = browser.eval(
        "(() => { let count = 0; window.WebSocket = function () { count++; };
          const copy = document.createRange().createContextualFragment(document.querySelector('[data-rsxc-dev]').outerHTML);
          document.body.append(copy); return count; })()",
    );
    assert_eq!(sockets, 0);
    assert!(!dev.log().contains("warning: unused"), "{}", dev.log());

    dev.signal("INT");
    assert_eq!((processes_in(&package), dev.try_get("/")), (0, None));
}

/// The example as a package of its own, so that the checkout is not edited.
fn copy_of_team_admin() -> Package {
    let package = Package::without_build_script("unused");
    let example = checkout().join("examples/team-admin/.");
    run(&mut package.command("cp", &["-R", example.to_str().unwrap(), "."])).ok();
    let root = std::fs::read_to_string(checkout().join("Cargo.toml")).unwrap();
    let shared = &root[root.find("[workspace.package]").unwrap()..root.find("[profile").unwrap()];
    let shared = shared.replace("path = \"", &format!("path = \"{}/", checkout().display()));
    package.write("Cargo.toml", package.read("Cargo.toml") + "[workspace]\n" + &shared);
    package
}

#[test]
#[ignore = "needs Chromium, and minutes to build axum and SQLite"]
fn team_admin_follows_each_edit() {
    let package = copy_of_team_admin();
    let edit = |file, old, new| replace(&package as &Folder, file, old, new);
    let browser = Browser::start();
    let mut dev = start(&package, &browser, "/");
    browser.click("button.person");
    shows(&browser, "Sign out");

    edit("src/views/layout.rsxt", "<main>", "<main><p>A new line</p>");
    shows(&browser, "A new line");
    assert!(dev.builds() == 1 && !dev.log().contains("restarted"), "{}", dev.log());

    edit("src/views/layout.rsxt", "<h1>{title}", "<h1>{title.len() * 0 + 4242}");
    shows(&browser, "4242");
    // The stylesheet is compiled in, so it needs a build, but no reload.
    browser.eval("window.isSame = true");
    package.write("assets/app.css", package.read("assets/app.css") + "body { tab-size: 7 }");
    browser.wait_until("getComputedStyle(document.body).tabSize == '7' && window.isSame");

    dev.signal("INT");
    assert_eq!(processes_in(&package), 0);
}
