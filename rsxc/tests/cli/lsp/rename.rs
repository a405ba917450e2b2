//! Renames, applied as an editor would and then built.

use serde_json::json;

use super::editor::Editor;
use super::shop::{self, CARD, MAIN, MODEL, NOTE, PAGE, at};
use crate::support::{Package, RSXC};

/// Returns the server's reason if it refuses.
fn try_rename(editor: &mut Editor, package: &Package, name: &str, marked: &str, new: &str) -> Result<(), String> {
    let mut params = editor.set(name, &at(package, name, marked));
    params["newName"] = new.into();
    let edit = editor.request("textDocument/rename", params).map_err(|error| error.message)?;
    editor.apply(&edit);
    Ok(())
}

/// Renames, and looks for each of the `results` in its file.
fn rename(editor: &mut Editor, package: &Package, (name, marked, new): (&str, &str, &str), results: &[(&str, &str)]) {
    assert_eq!(try_rename(editor, package, name, marked, new), Ok(()), "{marked}");
    for (file, part) in results {
        assert!(package.holds(file, part), "after {marked}, no {part} in {}", package.read(file));
    }
}

fn renames_in_sources(editor: &mut Editor, package: &Package) {
    let mut rename = |start, results: &[_]| rename(editor, package, start, results);
    rename((PAGE, "let wi¦dth", "size"), &[(PAGE, "width={size}>"), (PAGE, "w={size}"), (PAGE, "width={1}")]);
    rename((PAGE, "{ti¦tle}!", "greeting"), &[(PAGE, "title={&greeting}"), (PAGE, "{greeting}!")]);
    rename((PAGE, "wid¦th={1}", "size"), &[(PAGE, "😀\" size={size}>"), (CARD, "width={size}>")]);
    rename((PAGE, "sub-¦title", "small_print"), &[(PAGE, " small-print="), (CARD, "{small_print}")]);
    rename((CARD, "ti¦tle: &str", "type"), &[(CARD, "title={r#type}"), (PAGE, " type=\"c\""), (MAIN, ".r#type(")]);
    rename((PAGE, "</Ca¦rd>", "Panel"), &[(PAGE, "</card::Panel>"), (PAGE, "</Panel>"), (MAIN, "Panel::builder")]);
    rename((PAGE, "<With¦Footer", "WithLastLine"), &[(PAGE, "b</WithLastLine>"), (CARD, "#[slot] last_line:")]);
    rename((PAGE, "<With¦Tab", "sheet"), &[(PAGE, "<WithSheet label"), (CARD, "#[slot(sheet)] tabs:")]);
    rename((CARD, "{ta¦bs", "sheets"), &[(PAGE, "<WithSheet label"), (CARD, "#[slot(sheet)] sheets:")]);
    rename((PAGE, "la¦bel=", "caption"), &[(CARD, "{tab.caption}"), (CARD, "pub caption: String")]);
    rename((CARD, "Vec<T¦ab>", "Sheet"), &[(CARD, "pub struct Sheet {")]);
    rename((CARD, "Tree(de¦pth", "levels"), &[(CARD, "levels.checked_sub(1) { <Tree levels={depth} />")]);
    rename((CARD, "Some(de¦pth", "levels"), &[(CARD, "<Tree levels={levels} />")]);
    rename(
        (NOTE, "user.na¦me", "login"),
        &[(MAIN, "User { login: name,"), (PAGE, "/{user.login}"), (MODEL, "pub login")],
    );
    rename((NOTE, "(us¦er", "author"), &[(PAGE, "<Note author={user}/>"), (NOTE, "{author.age}")]);
    rename((NOTE, "fn No¦te", "Remark"), &[(PAGE, "note::Remark;"), (MAIN, "note::Remark(&user)")]);
    rename((NOTE, "&Us¦er", "Person"), &[(PAGE, "user: &Person"), (MAIN, "} use model::Person;")]);
}

fn refuses_with_a_reason(editor: &mut Editor, package: &Package) {
    for (name, marked, new, reason) in [
        (PAGE, "<Ca¦rd", "panel", "capital letter"),
        (PAGE, "<Ca¦rd", "WithCard", "would fill a slot"),
        (PAGE, "<Ca¦rd", "Note", "`Note` is taken"),
        (CARD, "fn Bad¦ge", "Tree", "`Tree` is taken"),
        (PAGE, "let ti¦tle", "user", "`user` is taken"),
        (PAGE, "let ti¦tle", "a b", "not an identifier"),
        (PAGE, "sub-¦title", "title", "`title` is taken"),
        (PAGE, "sub-¦title", "attrs", "by that name"),
        (CARD, "chil¦dren: ", "body", "by that name"),
        (NOTE, "user.a¦ge", "name", "`name` is taken"),
        (PAGE, "super::no¦te", "remark", "rename that instead"),
        (PAGE, "rsx::Ht¦ml", "Markup", "outside this project"),
        (PAGE, "<¦a href", "b", "no name from Rust"),
    ] {
        let refusal = try_rename(editor, package, name, marked, new).unwrap_err();
        assert!(refusal.contains(reason), "{marked}: {refusal}");
    }
    let page = package.read(PAGE);
    for (more, reason) in
        [("{unknown().age}", "cannot tell whether `age` at page.rsx:12"), ("{user.age}<b>", "mend `page.rsx` first")]
    {
        editor.set(PAGE, &page.replace("<!-- more -->", more));
        let refusal = try_rename(editor, package, NOTE, "user.a¦ge", "years").unwrap_err();
        assert!(refusal.contains(reason), "{more}: {refusal}");
    }
    let prepared = editor.ask("prepareRename", PAGE, &at(package, PAGE, "</card::Ca¦rd>"));
    assert_eq!(editor.quote(PAGE, &prepared), "11 Card");
}

/// Each is a whole source, with a new name, and a part of the result or of the reason against it.
const SHAPES: [(&str, &str, Result<&str, &str>); 17] = [
    ("#[component] fn ¦C(#[default(2)] a: u8) -> Html { <p>{a}</p> } fn p() -> Html { <C/> }", "D", Ok("<D/>")),
    ("struct ¦S; impl S { fn a() {} } impl S { fn b() {} }", "T", Ok("impl T { fn b")),
    ("#[component] fn C<'¦a>(s: &'a str) -> Html { <p>{s}</p> }", "b", Ok("C<'b>(s: &'b str)")),
    ("fn p() -> Html { let ¦w = 4; <p title=f\"{1:w$}\" /> }", "width", Ok("{1:width$}")),
    ("fn p() { let ¦a = 1; } #[cfg(any())] fn q(a: u8) -> u8 { a }", "b", Ok("let b")),
    (
        "struct U { nick: u8 } #[component] fn W(#[slot] s: Html, children: Children) -> Html { <p/> }
        fn p(¦nick: u8) -> Html { <W>{U { nick }.nick}\n<WithS>{nick}</WithS>\n{nick}</W> }",
        "m",
        Ok("U { nick: m }.nick"),
    ),
    (
        "#[component] struct Row { #[slot(cell)] cells: Vec<Html> } #[component] fn T(#[slot] row: Row) -> Html { <p/> }
        fn p() -> Html { <T><WithRow><¦WithCell>a</WithCell></WithRow></T> }",
        "Field",
        Ok("<WithField>a</WithField>"),
    ),
    (
        "#[component] struct Row { id: u8 } #[component] fn T(id: u8, #[slot] row: Row) -> Html { <p/> }
        fn p() -> Html { <T id={1}><WithRow ¦id={2}/></T> }",
        "key",
        Ok("<T id={1}><WithRow key={2}/>"),
    ),
    (
        "#[component] struct Row { #[slot] end: Html } #[component] fn T(#[slot] row: Row, #[slot] end: Html) -> Html { <p/> }
        fn p() -> Html { <T><WithRow><¦WithEnd/></WithRow><WithEnd/></T> }",
        "last",
        Ok("<WithLast/></WithRow><WithEnd/>"),
    ),
    ("#[component] fn T(#[slot(¦row)] a: Html) -> Html { a } fn p() -> Html { <T><WithRow/></T> }", "line", Ok("<WithLine/>")),
    ("struct U { a: u8 } fn p(¦a: u8) -> Vec<U> { vec![U { a }] }", "b", Err("first write `a: a`")),
    ("use std::fmt::Error; #[component] fn ¦C() -> Html { <p/> }", "Error", Err("is taken")),
    ("struct S; impl S { fn ¦a() {} } impl S { fn b() {} }", "b", Err("is taken")),
    ("fn p(¦a: u8, b: u8) {}", "b", Err("is taken")),
    ("enum E { ¦A, B }", "B", Err("is taken")),
    ("#[component] fn C(¦href: &str) -> Html { <p/> } fn p(x: u8) -> Html { <C href=f\"/{x}\"/> }", "link", Err("encoded")),
    ("use ui::views::card::Badge as ¦B;", "C", Err("alias")),
];

fn follows_each_shape(editor: &mut Editor, package: &Package) {
    let name = "app/src/views/shapes.rsx";
    for (marked, new, expected) in SHAPES {
        package.write(name, format!("use rsx::prelude::*;\n{}", marked.replace('¦', "")));
        match (try_rename(editor, package, name, marked, new), expected) {
            (Ok(()), Ok(part)) => assert!(package.holds(name, part), "{}", package.read(name)),
            (Err(reason), Err(part)) => assert!(reason.contains(part), "{marked}: {reason}"),
            (result, _) => panic!("{marked}: {result:?}, and {}", package.read(name)),
        }
    }
    editor.notify("textDocument/didClose", editor.document(name));
    package.remove(name);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn each_kind_across_two_crates() {
    let package = shop::new("lsp_rename");
    let before = package.cargo(&["run", "-q"]).ok().stdout;
    let mut editor = shop::for_sources(&package);
    refuses_with_a_reason(&mut editor, &package);
    follows_each_shape(&mut editor, &package);
    renames_in_sources(&mut editor, &package);
    drop(editor);
    package.cargo(&["clean", "-p", "lsp_rename", "-p", "lsp_rename_ui"]).ok();
    assert_eq!(package.cargo(&["run", "-q"]).ok().stdout, before);
}

#[test]
#[ignore = "needs rust-analyzer"]
fn in_the_example_from_both_kinds_of_file() {
    let package = shop::team_admin();
    let [user, list, table, layout, routes, main] =
        ["user.rs", "views/user_list.rsx", "views/table.rsx", "views/layout.rsxt", "routes/mod.rsx", "main.rs"]
            .map(|name| &*format!("examples/team-admin/src/{name}").leak());
    let mut editor = shop::start(&package, RSXC, &["lsp", "--rust"], shop::rich_capabilities());
    // The database's module imports a role of that name.
    assert!(try_rename(&mut editor, &package, user, "pub struct Us¦er", "Member").unwrap_err().contains("is taken"));
    let mut rename = |start, results: &[_]| rename(&mut editor, &package, start, results);
    rename((user, "pub na¦me: String", "full_name"), &[(list, "{user.full_name}"), (layout, "viewer.user.full_name")]);
    rename((user, "pub struct Us¦er", "Account"), &[(list, "draft: &Account")]);
    rename((user, "pub fn u¦rl", "address"), &[(layout, "viewer.user.address()")]);
    rename((main, "routes::rou¦ter", "addresses"), &[(routes, "pub fn addresses(")]);
    rename((main, "mod vis¦it", "stay"), &[(routes, "stay::middleware"), ("examples/team-admin/src/stay.rs", "fn ")]);
    rename((routes, "crate::er¦ror::", "failure"), &[(main, "mod failure;")]);
    rename((routes, "users::li¦st", "index"), &[(routes, "users::index")]);
    rename((routes, "addresses(data¦base", "store"), &[(routes, "with_state(store)")]);
    rename((list, "<Lay¦out", "Frame"), &[(layout, "pub fn Frame("), (list, "</Frame>")]);
    rename((list, "<WithAc¦tions", "tools"), &[(layout, "{tools}"), (list, "</WithTools>")]);
    rename((list, "<WithR¦ow", "WithLine"), &[(table, "#[slot(line)] rows")]);
    rename((list, "un¦seen", "is-hidden"), &[(table, "column.is_hidden"), (list, "<WithColumn is-hidden>")]);
    rename((list, "Results(page: &Page, qu¦ery", "search"), &[(list, "<Results {page} search={query} />")]);
    editor.request("shutdown", json!(null)).unwrap();
    drop(editor);
    package.cargo(&["clean", "-p", "team-admin"]).ok();
    package.cargo(&["check", "--all-targets"]).ok();
}
