//! Each recipe builds with its real crates, and does what its text says.

use super::markdown::all_blocks;
use super::project::Project;
use super::server::{assert_has, text};
use crate::support::{checkout, libraries, run};

fn recipe(name: &str) -> Project {
    Project::of_recipe(name, &format!("manual_{}", name.replace('-', "_")))
}

/// A copy for a test that needs another program.
fn second_copy(name: &str) -> Project {
    Project::of_recipe(name, &format!("manual_{}_2", name.replace('-', "_")))
}

/// No other test compiles the files of a recipe.
#[test]
fn each_recipe_with_files_has_a_test() {
    for block in all_blocks(checkout()).iter().filter(|block| block.file().is_some()) {
        let name = block.page.file_stem().unwrap().to_str().unwrap();
        assert!(name == "tutorial" || include_str!("recipes.rs").contains(&format!("recipe({name:?})")), "{name}");
    }
}

#[test]
fn tailwind() {
    let project = recipe("tailwind");
    project.write("public/app.css", "p {}");
    let app = project.serve();
    assert_has(&app.page("/"), &["href=\"/app.css\"", "class=\"my-4 rounded-lg border p-4 border-gray-300\""]);
    assert_eq!(app.page("/app.css"), "p {}");
}

#[test]
#[ignore = "needs Chromium, and `npm ci` in tests/libraries"]
fn tailwind_finds_the_classes() {
    let project = second_copy("tailwind");
    project.replace("src/views/home.rsx", "<Card title=\"Save", "<Card urgent attr:class=\"p-2!\" title=\"Save");
    std::os::unix::fs::symlink(libraries(), project.path("node_modules")).unwrap();
    let args = ["node_modules/@tailwindcss/cli/dist/index.mjs", "-i", "styles/input.css", "-o", "public/app.css"];
    run(&mut project.command("node", &args)).ok();
    let app = project.serve();
    assert_has(&app.page("/app.css"), &[".border-red-600", ".border-gray-300", ".shadow-lg"]);
    let paddings = "[...document.querySelectorAll('section')].map(card => getComputedStyle(card).paddingTop).join()";
    assert_eq!(app.open("/").eval(paddings), "8px,16px");
}

#[test]
fn htmx() {
    let app = recipe("htmx").serve();
    assert!(text(app.post("/tasks/1/toggle", &[])).starts_with("<li><s>Water the tree</s>"));
    assert_eq!(app.post("/tasks/2/toggle", &[]).status(), 404);
    for (target, start) in [("ul#tasks", "<ul id=\"tasks\">"), ("tasks", "<ul id=\"tasks\">"), ("body", "<!DOCTYPE")] {
        assert!(text(app.get("/tasks", &[("hx-target", target)])).starts_with(start), "{target}");
    }
}

#[test]
#[ignore = "needs Chromium, and `npm ci` in tests/libraries"]
fn htmx_swaps_a_component_and_a_fragment() {
    let project = second_copy("htmx");
    project.inline_script("src/views/tasks.rsx");
    let app = project.serve();
    let browser = app.open("/tasks");
    browser.click("li button");
    browser.wait_until("document.querySelector('s').innerText == 'Buy figs'");
    app.post("/tasks/1/toggle", &[]);
    browser.click("#refresh");
    browser.wait_until("document.querySelectorAll('s').length == 2");
    assert_eq!(browser.eval("document.querySelectorAll('#refresh').length"), 1);
}

#[test]
fn alpine() {
    assert_has(&recipe("alpine").serve().page("/"), &["chosen: &quot;Cox\\u0027s Orange&quot;"]);
}

#[test]
#[ignore = "needs Chromium, and `npm ci` in tests/libraries"]
fn alpine_gets_the_data() {
    let project = second_copy("alpine");
    project.inline_script("src/views/picker.rsx");
    let app = project.serve();
    let browser = app.open("/");
    browser.click("[x-data] > button");
    browser.wait_until("document.querySelector('li').checkVisibility()");
    browser.click("li:last-child button");
    browser.wait_until("document.querySelector('[x-data] > button').innerText == 'Fig \"Brown Turkey\"'");
}

#[test]
fn security_policy() {
    let app = recipe("security-policy").serve();
    let [first, second] = [(); 2].map(|()| {
        let response = app.get("/", &[]);
        let policy = response.headers()["content-security-policy"].to_str().unwrap();
        let nonce = policy.split("'nonce-").nth(1).unwrap().split('\'').next().unwrap().to_owned();
        assert_has(&text(response), &[&format!("<script nonce=\"{nonce}\">")]);
        nonce
    });
    assert_ne!(first, second);
}

#[test]
#[ignore = "needs Chromium"]
fn the_policy_runs_only_marked_scripts() {
    let project = second_copy("security-policy");
    let unmarked = "<script>window.ran = 1</script><button id=\"greet\" onclick=\"window.ran = 2\">";
    project.replace("src/views/home.rsx", "<button id=\"greet\">", unmarked);
    let app = project.serve();
    let browser = app.open("/");
    browser.click("#greet");
    browser.wait_until("document.querySelector('#greet').innerText == 'Hello!'");
    assert_eq!(browser.eval("typeof ran"), "undefined");
}

#[test]
fn markdown() {
    recipe("markdown").renders_as_shown("post");
}

#[test]
fn translation() {
    let project = recipe("translation");
    let app = project.serve();
    assert_has(&app.page("/de/inbox"), &["lang=\"de\"", "<title>Posteingang<", "Du hast eine neue Nachricht."]);
    assert_eq!(app.get("/fr/inbox", &[]).status(), 404);
    drop(app);
    project.replace("src/views/inbox.rsx", "count={1}", "count={3}");
    assert_has(&project.serve().page("/en/inbox"), &["You have \u{2068}3\u{2069} new messages."]);
}

#[test]
fn mail() {
    let message = recipe("mail").run_main(
        r#"let [from, to] = ["shop@example.com", "tom@example.com"].map(|address| address.parse().unwrap());
        let message = views::mail::shipped(from, to, "Tom & Jerry", 7).unwrap();
        print!("{}", String::from_utf8(message.formatted()).unwrap());"#,
    );
    // This undoes quoted-printable.
    let message = message.replace("=\r\n", "").replace("=3D", "=");
    let (plain, html) = message.split_once("Content-Type: text/html").unwrap();
    assert_has(plain, &["Subject: Order 7 has shipped", "Hello, Tom & Jerry"]);
    assert_has(html, &["Tom &amp; Jerry", "href=\"https://example.com/orders/7\""]);
    assert_has(html, &["<tr><td><![endif]--> <div", "</div> <!--[if mso]></td></tr></table><![endif]-->"]);
}

#[test]
fn feed() {
    let app = recipe("feed").serve();
    let response = app.get("/feed.xml", &[]);
    assert_eq!(response.headers()["content-type"], "application/atom+xml; charset=utf-8");
    let feed = text(response);
    let feed = roxmltree::Document::parse(&feed).unwrap();
    let entry = feed.descendants().find(|node| node.has_tag_name(("http://www.w3.org/2005/Atom", "entry"))).unwrap();
    assert_eq!(
        Vec::from_iter(entry.children().filter_map(|node| node.text())),
        ["https://example.com/posts/figs", "Figs & pears", "2026-09-01T08:00:00+00:00", "<p>Ripe<br>at last</p>"]
    );
}

#[test]
fn testing() {
    let project = recipe("testing");
    let test = |update: &str| run(project.cargo_command(&["test"]).env("INSTA_UPDATE", update));
    test("always").ok().never_says("warning");
    assert!(project.holds("snapshots/card.snap", "<section class=\"card\"><h2>Figs</h2> Ripe</section>"));
    assert_has(&test("no").ok().stdout, &["2 passed"]);
    project.replace("src/views/card.rsx", "<h2>{title}</h2>", "<h3>{title}</h3>");
    assert_has(&test("no").exits(101).stdout, &["0 passed; 2 failed"]);
}

#[test]
fn component_crate() {
    let page = recipe("component-crate").serve().page("/");
    assert_has(&page, &["<button type=\"submit\" class=\"ui-button ui-primary\">Save<", "white; }</style></head>"]);
    assert_eq!(page.matches(".ui-primary").count(), 1);
}

#[test]
fn static_pages() {
    let project = recipe("static-pages");
    project.cargo(&["run", "--bin", "export"]).ok();
    assert_eq!(project.files(".html"), ["dist/figs/index.html", "dist/index.html", "dist/pears/index.html"]);
    assert_eq!(project.read("dist/figs/index.html"), project.serve().page("/figs/"));
}

#[test]
fn moving_over() {
    recipe("moving-over").renders_as_shown("account");
}
