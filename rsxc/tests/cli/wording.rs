//! The errors that only rustc can find, as `rsxc cargo` words them.

use std::fs;

use serde_json::Value;

use crate::support::{BROKEN, Package, checkout};

/// It is both a module of the package and one of another crate.
const PARTS: &str = "\
use rsx::prelude::*;
#[component]
pub fn Card(title: &str, note: Option<&str>, sizes: Option<&[u8]>, #[slot] footer: Option<Html>) -> Html {
    <p>{title}{note}{sizes}{footer}</p>
}
#[component]
pub fn Button(label: Option<String>, attrs: Attrs) -> Html { <button {..attrs}>{label}</button> }
#[component]
pub fn Modal(#[slot] title: Html, #[slot(row)] rows: Vec<Row>) -> Html { <p>{title}{rows.len()}</p> }
#[component]
pub struct Row { pub level: u8 }
#[component]
pub fn Show<T: std::fmt::Display>(value: T) -> Html { <p>{value}</p> }
#[allow(non_snake_case)]
pub fn Plain() -> Html { <hr> }
#[component]
pub async fn Slow(text: String, note: Option<&str>) -> Result<Html, u8> { Ok(<p>{text}{note}</p>) }
pub struct Opaque;
pub struct Post { pub title: String }
pub async fn load() -> String { String::new() }
";

const VALUES: &str =
    "on: bool, text: Option<&String>, owned: Option<String>, list: Option<&Vec<u8>>, all: Vec<u8>, slice: &[u8]";

/// Markup with one mistake, and what its error says. A `!` marks what it must not say.
const SLIPS: &[(&str, &[&str])] = &[
    (r#"<Card titel="a"/>"#, &["`<Card>` has no prop `titel`", "did you mean `title`?", "defined here", "!attr:"]),
    (r#"<Card title="a" Note={1}/>"#, &["did you mean `note`?"]),
    (r#"<Other titl="a"/>"#, &["`<Other>` has no prop `titl`", "did you mean `title`?"]),
    (r#"<Card title="a" {on}/>"#, &["no prop `on`", "its props: `title`, `note`, `sizes`", "!did you mean"]),
    (r#"<Card title="a"><WithFoter/></Card>"#, &["has no slot `foter`", "did you mean `<WithFooter>`?"]),
    (r#"<Card title="a"><WithSide/></Card>"#, &["its slots: `WithFooter`", "!did you mean"]),
    (r#"<Card title="a"><WithNote/></Card>"#, &["`note` is a prop"]),
    ("<Modal><WithTitel/></Modal>", &["did you mean `<WithTitle>`?"]),
    ("<Modal><WithTitle/><WithRow levle={1}/></Modal>", &["`<WithRow>` has no prop `levle`", "mean `level`?"]),
    ("<Modal/>", &["<WithTitle>"]),
    ("<Card/>", &["`<Card>` needs the prop `title`"]),
    (r#"<Card title="a">b</Card>"#, &["takes no children", "`children: Children`"]),
    (r#"<rsx::Cache kye="a">b</rsx::Cache>"#, &["did you mean `key`?", "!attr:"]),
    ("<Plain/>", &["`Plain` is a function", "`#[component]`"]),
    ("<Nothing/>", &["cannot find the component `Nothing`", "!`<>"]),
    ("<Opaque/>", &["`Opaque` is not a component"]),
    ("<Fragment>a</Fragment>", &["`<>…</>`"]),
    (r#"<Button class="a"/>"#, &["write `attr:class`", "!attrs: Attrs"]),
    (r#"<Button className="a"/>"#, &["write `attr:class`"]),
    (r#"<Button type="a"/>"#, &["write `attr:type`", "!type_id"]),
    ("<Button key={1}/>", &["has no prop `key`", "remove it", "!attr:"]),
    (r#"<Button hx-post="a"/>"#, &["write `attr:hx-post`"]),
    (r#"<Button min="a"/>"#, &["write `attr:min`", "!Ord"]),
    (r#"<Button into="a"/>"#, &["has no prop `into`", "write `attr:into`"]),
    (r#"<Button try_into="a"/>"#, &["write `attr:try_into`"]),
    (r#"<Button size_hint="a"/>"#, &["write `attr:size_hint`"]),
    (r#"<Button step_by="a"/>"#, &["write `attr:step_by`"]),
    (r#"<Card title="a" max="b"/>"#, &["write `attr:max`", "give `Card` the prop `attrs: Attrs`"]),
    (r#"<Card title="a" attr:id="b"/>"#, &["give `Card` the prop `attrs: Attrs`"]),
    (r#"<p>{"1".parse::<u8>()}</p>"#, &["`?`", "!.await"]),
    (r#"<p id={&std::fs::read_to_string("a")}/>"#, &["`?`", "!.await"]),
    (r#"<a href=f"/{"1".parse::<u8>()}"/>"#, &["`?`", "!.await"]),
    (r#"<Card title="a" note={str::from_utf8(slice)}/>"#, &["`?`"]),
    (r#"<Card title={str::from_utf8(slice)}/>"#, &["`?`"]),
    ("<p>{std::future::ready(1)}</p>", &["`.await`"]),
    ("const A: rsx::Html = <p>{1}<Card title=\"a\"/></p>; A", &["can be a constant"]),
    ("<p>{if on { Yes } else { Never }}</p>", &["`<>Yes</>`", "`\"Yes\"`"]),
    ("<p>{if on { Hello {on} }}</p>", &["`<>Hello {on}</>`"]),
    ("<p>{if on { LIMIT }}</p>", &["`LIMIT`", "!fragment"]),
    ("<p>{load()}</p>", &["`.await`", "!`?`"]),
    ("<p id={async { 1 }}/>", &["`.await`", "!`?`"]),
    (r#"<Button attr:id={load()}/>"#, &["`.await`"]),
    (r#"<p><Slow text="a"/></p>"#, &["`impl Future<Output = Result<", "`.await`", "`?`", "rsx::Defer", "!At<"]),
    (r#"<Slow text="a"/>"#, &["`.await`", "rsx::Defer"]),
    (r#"<rsx::Defer content={<Slow text="a"/>}/>"#, &["needs the prop `on-error`"]),
    (r#"<rsx::Defer content={<Slow text="a"/>} on-error={<p/>}/>"#, &["closure", "!needs the prop"]),
    ("drop(async { <Slow/>.await }); <p/>", &["needs the prop `text`"]),
    ("<rsx::Defer content={<Slow/>} on-error={|_| <p/>}/>", &["needs the prop `text`"]),
    (
        r#"<rsx::Defer content={<Slow text="a"/>} fallback={<p/>}/>"#,
        &["no prop `fallback`", "children are the fallback"],
    ),
    ("<rsx::Defer content={<p/>}/>", &["is not a future"]),
    ("<rsx::Defer content={load()}/>", &["gives `String`"]),
    ("<rsx::Provide shared value={std::rc::Rc::new(1)}/>", &["`Send + Sync`"]),
    ("<p>{Opaque}</p>", &["implement `rsx::Render`", "!`?`", "!.await"]),
    ("<p>{all.map(|n| <b>{n}</b>)}</p>", &["call `.iter()`", "!into_iter"]),
    ("<p id={slice.map(|n| n + 1)}/>", &["call `.iter()`"]),
    ("<p>{all.nothing()}</p>", &["`nothing`", "!iter()"]),
    (r#"<Card title="a" note={text}/>"#, &["add `.map(String::as_str)`", "!as_slice"]),
    (r#"<Card title="a" sizes={list}/>"#, &["add `.map(Vec::as_slice)`", "!as_str"]),
    (r#"<Card title="a" note={owned}/>"#, &["add `.as_deref()`"]),
    ("<Button label={text}/>", &["add `.cloned()`"]),
    (r#"<Card title="a" note={list}/>"#, &["`Option<&Vec<u8>>`", "!.map("]),
    (r#"<p class={rsx::classes!["a", on && "b"]}/>"#, &[r#"`("b", on)`"#]),
    (r#"<p class={rsx::classes![!on && all.len() > 1 && "b"]}/>"#, &[r#"`("b", !on && all.len() > 1)`"#]),
    (r#"<p class={rsx::classes![("a", on && "b")]}/>"#, &["mismatched types"]),
    (r#"<p class={rsx::classes!["a", all]}/>"#, &["has no text", "its parts are `&str`, `Vec<u8>`"]),
];

/// Mistakes whose words do not matter here, so long as they show nothing internal.
const OTHER_SLIPS: &[&str] = &[
    "<Card title={1}/>",
    "<Card title={load()}/>",
    r#"<Modal><WithTitle/><WithRow level="1"/></Modal>"#,
    r#"<Modal><WithTitle/><WithRow/></Modal>"#,
    r#"<Modal><WithTitle min="1"/></Modal>"#,
    "<Show value={Opaque}/>",
    "<Show::<Opaque> value={Opaque}/>",
    "<p class={rsx::classes![Opaque]}/>",
    r#"<p class={rsx::classes![("a", 1)]}/>"#,
    "<Card title={rsx::classes![Opaque]} note={rsx::classes![all]}/>",
    "<p>{rsx::classes![Opaque]}</p>",
    "<Card title={rsx::classes![text]}>{all.iter().map(|n: u8| <WithFooter>{n}</WithFooter>)}</Card>",
    "<p>{Some(1).map(|a, b| <b/>)}{on.then(|n| <b/>)}</p>",
    "<p>{all.iter().map(|n| { if on { return 1; } <b>{n}</b> })}</p>",
    "<p>{for n in all { return n; }}</p>",
    "<Card title={let a = String::new(); &a}/>",
    r#"<p>{let _: u8 = rsx::classes!["a"];}</p>"#,
    r#"<p>{rsx::classes!["a"].nothing()}</p>"#,
    "<p {..1}/>",
    "<p {..[(1, Opaque)]}/>",
    "<p>{all.iter().map(|_| Opaque)}</p>",
    "<p>{all.iter().map(|n: String| <b>{n}</b>)}</p>",
    "<p>{rsx::raw(Opaque)}</p>",
    "<p>{rsx::raw()}</p>",
    "<p>{on.then(|| <b/>).nothing}</p>",
    "<p>{None}{Vec::new()}</p>",
    "<p onclick={owned} />",
    "<iframe srcdoc={owned} />",
    r#"<a href=f"/{Opaque}" onclick=f"go({Opaque})" style=f"top: {all}"/>"#,
    "<rsx::Cache>a</rsx::Cache>",
    "<rsx::Cache key={Opaque} ttl={1}>a</rsx::Cache>",
    "<rsx::Provide>a</rsx::Provide>",
    "<rsx::Provide value={slice} min={1}>a</rsx::Provide>",
    "<p>{Card::builder()}</p>",
    "<p>{let _: u8 = Card::builder().title(\"a\").build();}</p>",
    "<p>{Card::builder().build()}</p>",
    "<p>{drop(all);}{all}</p>",
    "<Card title={&owned?}/>",
];

/// What no message may show.
#[rustfmt::skip]
const INTERNALS: &[&str] = &[
    "__", "Props", "_::", "rsx-runtime/src", "/out/", ".rs:", "Builder", "Wrote", "OptionProp", "Writable", "ClassPart",
    "AttrText", "Pairs", "Settles", "Lends", "Given", "Built", "Classes<", "Drain", "Done", "Part<", "unary tuple",
];

/// A package that has `PARTS` as `views::parts`, and as `far::parts` from another crate.
fn package_with_parts(name: &str) -> Package {
    let package = Package::with_build_script(name, "");
    let far = format!("{name}_far");
    let dependency = format!("[dependencies]\nfar = {{ package = {far:?}, path = \"far\" }}\n");
    package.write("Cargo.toml", package.read("Cargo.toml").replace("[dependencies]\n", &dependency));
    package.write("far/Cargo.toml", Package::manifest(&far, true));
    package.write("far/build.rs", package.read("build.rs"));
    package.write("far/src/lib.rs", r#"rsx::include_modules!("src/views");"#);
    package.write("far/src/views/parts.rsx", PARTS);
    package
}

/// A source with a function for each of `tags`. The first is on line 2.
fn calls<'t>(module: &str, tags: impl Iterator<Item = &'t str>) -> String {
    let functions = tags.enumerate().map(|(n, tag)| format!("fn f{n}({VALUES}) -> rsx::Html {{ {tag} }}\n"));
    format!("use {module}::{{*, Card as Other}};\n{}", functions.collect::<String>())
}

fn check(package: &Package) -> Vec<Value> {
    let ran = package.rsxc_cargo(&["check", "--message-format=json"]).exits(101);
    // The test harness shows this if the test fails.
    ran.json_lines().iter().filter_map(|line| line["message"]["rendered"].as_str()).for_each(|text| print!("{text}"));
    let messages = ran.json_lines().into_iter().map(|mut line| line["message"].take());
    messages.filter(|message| message["level"] == "error" && message["spans"][0].is_object()).collect()
}

fn errors_in<'e>(errors: &'e [Value], file: &str) -> impl Iterator<Item = (u64, &'e Value)> {
    errors.iter().filter_map(move |error| {
        let span = error["spans"].as_array()?.iter().find(|span| span["is_primary"] == true)?;
        if span["file_name"] == file { Some((span["line_start"].as_u64()?, error)) } else { None }
    })
}

/// The values of these `fields`, at any depth.
fn texts(value: &Value, fields: &[&str]) -> String {
    match value {
        Value::Array(items) => items.iter().map(|item| texts(item, fields)).collect(),
        Value::Object(object) => {
            let text = |(name, value): (&String, &Value)| match value.as_str() {
                Some(text) if fields.contains(&name.as_str()) => format!("{text}\n"),
                _ => texts(value, fields),
            };
            object.iter().map(text).collect()
        }
        _ => String::new(),
    }
}

fn words(error: &Value) -> String {
    texts(error, &["message", "label"])
}

#[track_caller]
fn assert_no_internals(errors: &[Value]) {
    let mut leaks = String::new();
    for error in errors {
        let fields = ["message", "label", "rendered", "file_name", "text", "suggested_replacement", "macro_decl_name"];
        let text = texts(error, &fields);
        let is_foreign = |line: &&str| !line.contains("/library/") && !line.contains("main.rs");
        if let Some(line) =
            text.lines().filter(is_foreign).find(|line| INTERNALS.iter().any(|name| line.contains(name)))
        {
            leaks += &format!("{line}\n{}", error["rendered"].as_str().unwrap());
        }
    }
    assert!(leaks.is_empty(), "{leaks}");
}

#[test]
fn each_slip_gets_one_error_that_names_its_repair_in_any_crate() {
    let package = package_with_parts("slips");
    let tags = || SLIPS.iter().map(|(tag, _)| *tag);
    let mut all_words = Vec::new();
    for module in ["far::parts", "super::parts"] {
        package.write("src/views/a.rsx", calls(module, tags()));
        let errors = check(&package);
        let mut failures = String::new();
        let mut own_words = Vec::new();
        for ((tag, parts), line) in SLIPS.iter().zip(2..) {
            let found = Vec::from_iter(errors_in(&errors, "src/views/a.rsx").filter(|(own, _)| *own == line));
            let text = String::from_iter(found.iter().map(|(_, error)| words(error)));
            let holds = |part: &&str| part.strip_prefix('!').map_or(text.contains(part), |part| !text.contains(part));
            if found.len() != 1 || !parts.iter().all(holds) {
                failures += &format!("{module} {tag}: {} errors\n{text}\n", found.len());
            }
            // Rustc shows where a type that is no component is defined only within its crate.
            let text = text.replace("`builder`\nit is defined here", "`builder`");
            own_words.push(
                text.replace("slips_far::", "")
                    .replace("parts::", "")
                    .replace("views::", "")
                    .replace("rsx::Html", "Html"),
            );
        }
        assert!(failures.is_empty(), "{failures}");
        assert_no_internals(&errors);
        all_words.push(own_words);
        package.write("src/views/parts.rsx", PARTS);
        package.write("far/src/views/parts.rsx", "");
    }
    for (far, near) in all_words[0].iter().zip(&all_words[1]) {
        assert_eq!(far, near);
    }
}

#[test]
fn a_prop_that_is_moved_or_borrowed_too_briefly_gets_its_repair() {
    let package = package_with_parts("owners");
    let tags = [
        "let text = String::new(); drop(<Slow {text}/>); <p>{text}</p>",
        r#"<rsx::Defer content={<Slow text="a" note={text.map(String::as_str)}/>} on-error={|_| <p/>}/>"#,
        r#"<rsx::Defer content={<Slow text="a"/>} on-error={|_| <p>{on}</p>}/>"#,
    ];
    package.write("src/views/a.rsx", calls("far::parts", tags.into_iter()));
    let errors = Vec::from_iter(check(&package).iter().map(|error| texts(error, &["rendered"])));
    assert_eq!(errors.len(), 3);
    assert!(errors[0].contains("<Slow text={text.clone()}/>"));
    assert!(errors[1..].iter().all(|error| error.contains("must own its data")));
}

#[test]
fn a_missing_prelude_gets_one_error() {
    let package = Package::with_build_script("no_prelude", "");
    let card = "#[component]\nfn Card(attrs: Attrs, children: Children) -> Html { <p {..attrs}>{children}</p> }\n";
    package.write("src/views/a.rsx", format!("{card}fn page() -> Html {{ <Card>a</Card> }}\n"));
    let errors = check(&package);
    assert!(errors.len() == 1 && words(&errors[0]).contains("add `use rsx::prelude::*;`"));
    assert_no_internals(&errors);
}

#[test]
fn a_component_named_as_its_model_gets_one_error() {
    let package = package_with_parts("models");
    let component = "#[component]\npub fn Post(post: &Post) -> rsx::Html { <p>{post.title}</p> }\n";
    let caller = "fn page(post: &Post) -> rsx::Html { <Post {post}/> }\n";
    let model = "pub struct Post { title: String }\n";
    let sources = [
        ("before.rsx", format!("{model}{component}{caller}")),
        ("after.rsx", format!("{component}{caller}{model}")),
        ("tuple.rsx", format!("pub struct Post(u8);\n{component}").replace(".title", ".0")),
        ("imported.rsx", format!("use far::parts::Post;\n{component}{caller}")),
        ("glob.rsx", format!("use far::parts::*;\n{component}{caller}")),
        ("post.rsxt", "---\nuse far::parts::Post;\n---\n<hr>".to_owned()),
        ("signed.rsxt", "---\nuse far::parts::Post;\npub fn Post(post: &Post)\n---\n{post.title}".to_owned()),
    ];
    for (name, text) in &sources {
        package.write(&format!("src/views/{name}"), text);
    }
    package.write("src/views/twice.rsx", "#[component]\nfn Twice() -> rsx::Html { <hr> }\n".repeat(2));
    let errors = check(&package);
    for (name, _) in &sources {
        let found = Vec::from_iter(errors_in(&errors, &format!("src/views/{name}")).map(|(_, error)| words(error)));
        assert!(found.len() == 1 && found[0].contains("a component declares a type too"), "{name}: {found:#?}");
    }
    let twice = String::from_iter(errors_in(&errors, "src/views/twice.rsx").map(|(_, error)| words(error)));
    assert!(twice.contains("`Twice`") && !twice.contains("declares a type"), "{twice}");
    assert_no_internals(&errors);
}

#[test]
fn no_error_shows_generated_code_or_the_runtime() {
    let package = package_with_parts("internals");
    let mut names = vec!["near.rsx".to_owned(), "far_off.rsx".to_owned()];
    package.write("src/views/parts.rsx", PARTS);
    package.write("src/views/near.rsx", calls("super::parts", OTHER_SLIPS.iter().copied()));
    package.write("src/views/far_off.rsx", calls("far::parts", OTHER_SLIPS.iter().copied()));
    package.main("far::parts::Card::builder().nothing();");
    for entry in fs::read_dir(checkout().join("fixtures/rejected")).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if name.ends_with(".rsx") {
            package.write(&format!("src/views/{name}"), fs::read(entry.path()).unwrap());
            names.push(name);
        }
    }
    let errors = check(&package);
    for name in names {
        assert!(errors_in(&errors, &format!("src/views/{name}")).next().is_some(), "{name} has no error");
    }
    assert!(errors_in(&errors, "src/main.rs").all(|(_, error)| !words(error).contains("Props")));
    assert_no_internals(&errors);
}

#[test]
fn an_error_in_a_build_script_reads_as_rsxc_s_own() {
    let package = Package::with_build_script("preamble", "");
    package.write("src/views/a.rsx", BROKEN);
    let lint = package.rsxc(&["lint", "src/views"]).stderr;
    let (error, _) = lint.split_once("\n\n").unwrap();
    for script in [r#"rsxc::build("src/views");"#, r#"rsxc::Build::new("src/views").run().unwrap();"#] {
        package.build_script(script);
        let ran = package.rsxc_cargo(&["check", "--quiet"]).exits(101);
        assert_eq!(ran.stderr, format!("{error}\n\nerror: could not compile the markup due to 1 error\n"));
    }
    let short = package.rsxc_cargo(&["check", "--quiet", "--message-format=short"]);
    assert!(short.stderr.starts_with("src/views/a.rsx:2:"), "{}", short.stderr);
    package.rsxc_cargo(&["check", "--message-format=json"]).never_says("custom build command");

    // A script that fails for a reason of its own keeps cargo's report.
    package.build_script(r#"let _ = rsxc::Build::new("src/views").run(); panic!("no database");"#);
    package.rsxc_cargo(&["check"]).exits(101).says("custom build command").says("no database");
}
