//! Plain `cargo check` quotes generated lines, so they must fit a screen.

use rsx_codegen::{Options, compile};

const PAGE: &str = r#"use rsx::prelude::*;

/// A card.
#[component]
pub fn Card(
    title: &str,
    #[default(2)] level: u8,
    note: Option<&str>,
    #[slot] foot: Html,
    children: Children,
) -> Html {
    <section class="card">
        <h2 title={note}>{title}</h2>
        {children}
        <footer data-level={level}>{foot}</footer>
    </section>
}

pub fn name(user: &User) -> Html {
    <p class="name">{user.name}</p>
}

pub fn page(user: &User) -> Html {
    <main>
        <h1>Welcome to an application with a good deal of static markup before its first hole</h1>
        <p>All of that is one literal, which must not land on the line of the hole that writes it.</p>
        <p>{user.name()}</p>
        <p>The same goes for the static markup that comes after a hole, as this paragraph does,</p>
        <p>and for the markup between it and the attribute that comes next.</p>
        <a class="link" href={user.url()}>Profile</a>

        <a href=f"/users/{user.id}">Profile</a>

        <Card title="Hello" level={user.level}>
            <WithFoot>
                {user.name}
            </WithFoot>
            <p>{user.id}</p>
        </Card>
        <ul>
            {for tag in &user.tags {
                <li id={tag.id}>{tag.name}</li>
            }}
        </ul>
    </main>
}
"#;

/// The generated line for each line of `source`, and the lines after those.
fn lines(source: &str, name: &str) -> (Vec<String>, Vec<String>) {
    let output = compile(source, &Options::new(name));
    assert_eq!(output.diagnostics, []);
    let mut own = Vec::from_iter(output.code.lines().map(str::to_owned));
    let appendix = own.split_off(source.lines().count());
    (own, appendix)
}

#[test]
fn lines_with_holes_and_props_are_short() {
    let (own, _) = lines(PAGE, "page.rsx");
    let with_values = PAGE.lines().zip(&own).filter(|(source, _)| source.contains('{') && !source.contains("->"));
    let mut count = 0;
    for (source, code) in with_values {
        assert!(code.len() <= 160, "{} columns for\n{source}\n{code}", code.len());
        count += 1;
    }
    assert_eq!(count, 12);
}

#[test]
fn a_builder_has_short_lines_of_its_own() {
    let template = "---\npub fn Card(title: &str, note: Option<&str>)\n---\n<h2 title={note}>{title}</h2>\n";
    let structure = "#[component]\nstruct Card<'a> { title: &'a str, #[default(1)] level: u8 }\n";
    for (source, name) in [(PAGE, "page.rsx"), (template, "card.rsxt"), (structure, "card.rsx")] {
        let (own, appendix) = lines(source, name);
        assert!(!own.concat().contains("CardProps") && appendix.concat().contains("CardProps"), "{name}");
        for line in appendix.iter().filter(|line| !line.starts_with("#[allow(")) {
            assert!(line.len() <= 160, "{line}");
        }
    }
}

#[test]
fn a_builder_that_cannot_move_follows_the_body() {
    let source = "mod inner {\n#[component]\nfn Card(title: &str) -> Html {\n<h2>{title}</h2>\n}\n}\n";
    let (own, _) = lines(source, "card.rsx");
    assert_eq!(own.iter().position(|line| line.contains("CardProps")), Some(4));
}
