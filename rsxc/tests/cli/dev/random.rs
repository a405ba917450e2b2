//! Seeded runs of random edits, each compared with an ordinary build of the same sources.

use super::session::{Dev, without_script};
use super::{replace, server};
use crate::support::Package;

const STEPS: usize = 48;

/// Renames `<link-to x>` to `<a href>`, which changes how the value is written, and `<loud>` to `<strong>`.
const BUILD_SCRIPT: &str = r#"
    use rsxc::{tree::{File, Tag}, visit::{VisitMut, walk_tag_mut}};
    struct Rename;
    impl VisitMut for Rename {
        fn tag(&mut self, tag: &mut Tag) {
            if tag.is_element("link-to") {
                tag.name.text = "a".into();
                tag.attributes[0].name.text = "href".into();
            } else if tag.is_element("loud") {
                tag.name.text = "strong".into();
            }
            walk_tag_mut(self, tag);
        }
    }
    let rename = |file: &mut File, _: &mut rsxc::Context| Rename.file(file);
    rsxc::Build::new("src/views").transform(rename).run().unwrap();"#;

/// Each `$name$` is a choice.
const FILES: [(&str, &str); 3] = [
    (
        "page.rsx",
        r#"use rsx::prelude::*;
static KEPT: std::sync::LazyLock<String> = std::sync::LazyLock::new(|| kept().into_string());
const RULE: Html = <hr class="$constant$">;
fn kept() -> Html { <nav>kept $kept$</nav> }
static KEPT_HTML: std::sync::LazyLock<Html> = std::sync::LazyLock::new(|| <super::card::Length text="$kept_prop$"/>);
static STORED: std::sync::LazyLock<&str> = std::sync::LazyLock::new(|| std::thread::spawn(stored).join().unwrap());
fn stored() -> &'static str { "$stored$" }
fn size() -> &'static str { "$helper$" }
pub fn page() -> Html {
    let kept_html = &*KEPT_HTML;
    let (url, lead, kept) = ("javascript:go()", "\n<", &*KEPT);
    <html><body$attribute$>$break$
        <$element$>{url}$between${lead}</$element$>
        <$link$ title={url}>a</$link$>
        <a href=f"$path${url}?q={lead}"></a>
        <q $name$={url} onclick=f"go($code$)"></q><$block$>{lead}</$block$>
        <super::card::Card title="$prop$" attr:class="$passed$" attr:href=f"/$passed_path${lead}">x$children$</super::card::Card>
        <u class="$spread$" {..[("class", "s")]}></u>
        <u class="$spreads$" {..[("class", "s")]} {..[("id", "t")]}></u>
        <super::card::Card title=f"{lead}$format_prop$">{if url.is_empty() { "none" } else { "$string$" }}</super::card::Card>
        <s class={rsx::classes!["$class$", (size(), true)]} title={format!("{url}$template$")}>{["$list$", "z"].iter()}</s>
        <dfn title=f"$format_value${lead}" onclick=f"go({lead});$handler$">{format!("$format_hole${lead}")}</dfn>
        <script rsx:body=f"go({lead});$body$"/>{kept_html}{*STORED}
        <rsx::Cache key={1}>$cached${2}</rsx::Cache>
        {rsx::raw(kept)}{RULE}{super::lines::here()}
    </body></html>
}"#,
    ),
    (
        "card.rsx",
        r#"use rsx::prelude::*;
#[component]
pub fn Length(text: &str) -> Html { <b>{text.len()}</b> }
#[component]
pub fn Card(title: &str, attrs: Attrs, children: Children) -> Html {
    <div class="card" {..attrs}>{title}{for n in 0..2 { <>$item${n}</> }}{children}</div>
}"#,
    ),
    ("lines.rsx", "pub fn here() -> rsx::Html { <i>$lines${line!()}</i> }"),
];

const TEXTS: &[&str] = &["", "a", " &amp; <br> ", "<b>\"é\\</b>&lt;'"];
const VALUES: &[&str] = &["ax", "", "b &amp; c", "<é> 'd' &quot;e&#34; \\n"];
/// The content of a string literal.
const STRINGS: &[&str] = &["str", "", "two\nlines", "\\\"<é>'\\u{26}amp;"];

/// The name, whether a change must reach the app with no build and no restart, and the values.
/// The last value of a patch needs the most escaping.
const CHOICES: [(&str, bool, &[&str]); 32] = [
    ("attribute", true, &["", " hidden", " id='\"'"]),
    ("break", true, &["", "\n\n<!-- a -->\n", "\r\n<script>a<b</script>"]),
    ("element", true, &["p", "section", "loud"]),
    ("between", true, TEXTS),
    ("children", true, TEXTS),
    ("cached", true, TEXTS),
    ("item", true, TEXTS),
    ("path", true, &["/", "https://example.com/c-", "../'a'&amp;b/{{"]),
    ("spread", true, VALUES),
    ("prop", true, VALUES),
    ("passed", true, VALUES),
    ("passed_path", true, &["", "x/", "'y'&amp;<-"]),
    ("spreads", true, VALUES),
    ("format_prop", true, VALUES),
    ("format_value", true, VALUES),
    ("format_hole", true, STRINGS),
    ("handler", true, &["", "x()", "x(&quot;<&quot; &amp;&amp; 'y')"]),
    ("string", true, STRINGS),
    ("class", true, STRINGS),
    ("helper", true, STRINGS),
    ("template", true, STRINGS),
    ("list", true, STRINGS),
    ("body", true, &["", "x()", "x(1 < 2)"]),
    ("kept", false, TEXTS),
    ("link", false, &["span", "link-to"]),
    ("name", false, &["id", "cite"]),
    ("code", false, &["{url}", "'{url}'"]),
    ("block", false, &["div", "pre"]),
    ("kept_prop", false, VALUES),
    ("stored", false, STRINGS),
    ("constant", false, VALUES),
    ("lines", false, &["a", "a\n", "b\n\n"]),
];

type State = [usize; CHOICES.len()];

fn write_sources(package: &Package, folder: &str, state: &State) {
    for (file, template) in FILES {
        let fill = |text: String, ((name, _, values), at): (&(&str, bool, &[&str]), &usize)| {
            text.replace(&format!("${name}$"), values[*at])
        };
        let source = CHOICES.iter().zip(state).fold(template.to_owned(), fill);
        let path = format!("{folder}/{file}");
        if !package.has(&path) || package.read(&path) != source {
            package.write(&path, source);
        }
    }
}

/// Each state, with the choice that led to it.
fn states(mut seed: u64) -> Vec<(State, usize)> {
    let mut below = |limit: usize| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (seed >> 33) as usize % limit
    };
    // Every choice has its turn, in a random order, and the cheap ones fill the rest.
    let cheap = CHOICES.iter().filter(|choice| choice.1).count();
    let mut turns: Vec<usize> = (0..CHOICES.len()).chain((0..cheap).cycle()).take(STEPS).collect();
    let mut states = vec![(State::default(), 0)];
    while !turns.is_empty() {
        let mut state = states[states.len() - 1].0;
        let choice = turns.swap_remove(below(turns.len()));
        let count = CHOICES[choice].2.len();
        let is_first_patch = CHOICES[choice].1 && states.iter().all(|(earlier, _)| earlier[choice] == 0);
        state[choice] = if is_first_patch { count - 1 } else { (state[choice] + 1 + below(count - 1)) % count };
        states.push((state, choice));
    }
    states
}

/// The page of each state, from one ordinary build that holds them all.
fn ordinary_pages(name: &str, states: &[(State, usize)]) -> Vec<String> {
    let print = |n| format!("print!(\"{{}}\\0\", views::s{n}::page::page());");
    let package = Package::with_build_script(name, &(0..states.len()).map(print).collect::<String>());
    prepare(&package);
    for (n, (state, _)) in states.iter().enumerate() {
        write_sources(&package, &format!("src/views/s{n}"), state);
    }
    let pages = package.cargo(&["run"]).ok().stdout;
    pages.split_terminator('\0').map(str::to_owned).collect()
}

fn prepare(package: &Package) {
    package.build_script(BUILD_SCRIPT);
    // This is the runtime's line, whose default is the cache.
    replace(package, "Cargo.toml", ", default-features = false", "");
}

fn run(seed: u64) {
    let states = states(seed);
    let pages = ordinary_pages(&format!("dev_oracle_{seed}"), &states);
    let package = server(&format!("dev_random_{seed}"), "serve(|_| views::page::page().into_string());");
    prepare(&package);
    write_sources(&package, "src/views", &states[0].0);
    let dev = Dev::start(&package, &[]);
    assert_eq!(without_script(&dev.get("/")), pages[0]);
    for (step, (state, choice)) in states.iter().enumerate().skip(1) {
        let (name, is_patch, _) = CHOICES[*choice];
        let (builds, process) = (dev.builds(), dev.get("/pid"));
        write_sources(&package, "src/views", state);
        dev.wait(name, || {
            let page = without_script(&dev.try_get("/")?);
            assert!(pages[step - 1..=step].contains(&page), "step {step}, {name}:\n{page}\n{}", pages[step]);
            (page == pages[step]).then_some(())
        });
        if is_patch {
            assert_eq!((dev.builds(), dev.get("/pid")), (builds, process), "step {step}, {name}:\n{}", dev.log());
        }
    }
}

#[test]
fn random_edits_show_what_an_ordinary_build_shows() {
    run(1);
}

#[test]
#[ignore = "needs minutes"]
fn more_random_edits() {
    (2..5).for_each(run);
}
