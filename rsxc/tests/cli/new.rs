//! `rsxc new`. The browser test of `rsxc dev` builds and runs what it writes.

use crate::support::{Folder, checkout};

#[test]
fn a_project_depends_on_this_checkout() {
    let folder = Folder::new();
    folder.rsxc(&["new", "My Site"]).ok().says("rsxc dev");
    let runtime = rsx_build::paths::resolve(checkout()).join("rsx-runtime");
    assert!(folder.holds("My Site/Cargo.toml", &format!("path = {runtime:?}")));
    assert!(folder.holds("My Site/Cargo.toml", "name = \"my-site\""));
    assert!(folder.holds("My Site/.gitignore", "/target"));
    assert_eq!(folder.rsxc(&["lint", "."]).ok().stderr, "");
}

#[test]
fn another_rsx_can_be_named() {
    let folder = Folder::new();
    folder.rsxc(&["new", "test", "--git", "https://example.com/r\"sx", "--rev", "abc"]).ok();
    assert!(folder.holds("test/Cargo.toml", r#"rsxc = { git = "https://example.com/r\"sx", rev = "abc", "#));
    assert!(folder.holds("test/Cargo.toml", "name = \"app-test\""));

    folder.rsxc(&["new", "test/inner", "--path", checkout().to_str().unwrap()]).ok();
    assert!(folder.holds("test/inner/Cargo.toml", "[workspace]"));
    folder.rsxc(&["new", "b", "--path", "."]).exits(1).says("not a checkout of rsx");
    assert!(!folder.has("b"));
}

#[test]
fn nothing_is_overwritten() {
    let folder = Folder::new();
    let mine = ["a/src/main.rs", "b/src", "src/views/card.rsx", "src/views/user-row.rsxt"];
    mine.iter().for_each(|file| folder.write(file, "mine"));
    for args in [&["a"][..], &["b"], &["--component", "Card"], &["--component", "UserRow"]] {
        folder.rsxc(&[&["new"], args].concat()).exits(1).says("not overwritten");
    }
    assert_eq!(folder.files(""), mine);
    assert!(mine.iter().all(|file| folder.read(file) == "mine"));
}

#[test]
fn a_component_has_its_props() {
    let folder = Folder::with_pages(&["src/views/a.rsx"]);
    let props = ["first-name", "type:Option<u8>", "user:&crate::User", "children"];
    folder.rsxc(&[&["new", "--component", "admin/user-card"], &props[..]].concat()).ok();
    let expected = r#"use rsx::prelude::*;

#[component]
pub fn UserCard(
    first_name: &str,
    r#type: Option<u8>,
    user: &crate::User,
    children: Children,
) -> Html {
    let _ = user;
    <div class="user-card">
        <p>{first_name}</p>
        <p>{r#type}</p>
        {children}
    </div>
}
"#;
    assert_eq!(folder.read("src/views/admin/user_card.rsx"), expected);
}

#[test]
fn a_wrong_name_or_prop_writes_nothing() {
    let folder = Folder::new();
    for args in [
        &[""][..],
        &["9"],
        &["A b"],
        &["WithRow"],
        &["A", "a:"],
        &["A", "a:Vec<u8"],
        &["A", "a:u8) {"],
        &["A", "a", "a"],
        &["A", "build"],
        &["A", "self"],
    ] {
        folder.rsxc(&[&["new", "--component"], args].concat()).exits(2);
    }
    folder.rsxc(&["new"]).exits(2);
    folder.rsxc(&["new", "a", "b"]).exits(2);
    assert!(folder.files("").is_empty());
}
