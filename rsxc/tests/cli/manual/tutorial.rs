//! Each step of the tutorial builds, and does what its text says.

use rsx_browser::Settings;

use super::project::Project;
use super::server::{Server, assert_has, text};

const PAGE: &str = include_str!("../../../../docs/tutorial.md");

/// Does the step with this number, and starts the app.
fn step(project: &Project, number: usize) -> Server {
    let line = |number: usize| PAGE.lines().position(|line| line.starts_with(&format!("## {number}. "))).unwrap();
    project.follow(line(number)..line(number + 1));
    project.serve()
}

#[test]
fn each_step_works() {
    let project = Project::new("tutorial.md", "manual_tutorial");
    assert_has(&step(&project, 1).page("/"), &["Hello from rsx"]);

    let list = step(&project, 2).page("/");
    assert_has(&list, &["<cite>Pride &amp; Prejudice</cite>, 432 pages </li>", "880 pages <b>long</b>"]);
    project.replace("src/views/home.rsx", "<BookItem book={book} />", "<BookItem />");
    project.cargo(&["build"]).exits(101).says("`<BookItem>` needs the prop `book`");
    project.replace("src/views/home.rsx", "<BookItem />", "<BookItem book={book} />");

    assert_has(&step(&project, 3).page("/"), &["<h1>Reading list</h1><a href=\"/new\">Add a book</a></header>"]);
    takes_a_form(&step(&project, 4));
    searches(&step(&project, 5));

    let app = step(&project, 6);
    searches(&app);
    let page = app.page("/");
    let (first, late) = page.split_once("</main>").unwrap();
    assert_has(first, &["Middlemarch", "Counting…"]);
    assert_has(late, &["<b>1312</b> pages, or about 32 hours"]);
    drop(app);

    project.rsxc(&["fmt", "src"]).ok();
    assert_eq!(project.serve().page("/").len(), page.len());
}

fn takes_a_form(app: &Server) {
    assert_has(&app.page("/new"), &["aria-invalid=\"false\"", "value=\"\" autofocus"]);
    let refused = app.post("/new", &[("title", " "), ("pages", "\"many")]);
    assert_eq!(refused.status(), 422);
    assert_has(&text(refused), &["Give the book a title.", "Write a whole number", "value=\"&quot;many\""]);
    let added = app.post("/new", &[("title", "<script>alert(1)</script>"), ("pages", "7")]);
    assert_eq!(added.headers()["location"], "/");
    assert_has(&app.page("/"), &["<cite>&lt;script&gt;alert(1)&lt;/script&gt;</cite>, 7 pages"]);
}

fn searches(app: &Server) {
    let fragment = |path| text(app.get(path, &[("hx-request", "true")]));
    assert_eq!(fragment("/?q=mid"), "<ul id=\"books\"><li><cite>Middlemarch</cite>, 880 pages <b>long</b></li> </ul>");
    assert_has(&fragment("/?q=none"), &["No book matches."]);
    assert_has(&app.page("/?q=mid"), &["htmx.min.js\"></script></head>", "value=\"mid\""]);
}

#[test]
#[ignore = "needs Chromium, and `npm ci` in tests/libraries"]
fn the_finished_app_works_in_a_browser() {
    let project = Project::new("tutorial.md", "manual_tutorial_browser");
    project.follow(0..usize::MAX);
    project.inline_script("src/views/home.rsx");
    let app = project.serve();
    let browser = app.open("/");
    browser
        .wait_until("document.body.innerText.includes('1312 pages') && !document.body.innerText.includes('Counting')");
    browser.type_into("[name=q]", "mid");
    browser.wait_until("document.querySelector('#books').innerText == 'Middlemarch, 880 pages long'");
    assert_eq!(browser.eval("location.search"), "");
    browser.click("header a");
    browser.type_into("#pages", "many");
    browser.click("button");
    browser.wait_until("document.querySelector('#pages-error').innerText.startsWith('Write a whole number')");
    drop((browser, app));

    project.replace("src/views/totals.rsx", "from_secs(1)", "from_secs(1000)");
    let app = project.serve();
    let browser = app.open_with("/", Settings { waits_for_load: false, ..Settings::default() });
    browser.wait_until("document.body.innerText.includes('Counting')");
    browser.type_into("[name=q]", "mid");
    browser.wait_until("document.querySelectorAll('#books li').length == 1");
}
