//! Slips that compile to a wrong page, and the look-alikes that must stay quiet.

use rsx_codegen::{Options, diagnose};
use rsx_parser::Diagnostic;

/// A template in which `admin`, `user`, `users`, `name`, `id` and `LIMIT` are in scope.
fn template(markup: &str) -> String {
    let header =
        "use ui::{Card, UserList};\nconst LIMIT: u8 = 1;\nfn Page(admin: bool, user: U, users: V, name: N, id: u8)";
    format!("---\n{header}\n---\n{markup}")
}

fn diagnostics(source: &str, path: &str) -> Vec<Diagnostic> {
    diagnose(source, &Options::new(path))
}

fn fixed(source: &str, warning: &Diagnostic) -> String {
    let mut edits = warning.edits.clone();
    edits.sort_by_key(|edit| std::cmp::Reverse(edit.span.start));
    let mut text = source.to_owned();
    edits.iter().for_each(|edit| text.replace_range(edit.span.range(), &edit.text));
    text
}

/// Each markup gets one warning, `name`, at the given text. If a repair is given, that is what its edits make.
#[track_caller]
fn each_warns(name: &str, cases: &[(&str, &str, &str)]) {
    for (markup, place, repaired) in cases {
        let source = template(markup);
        let found = diagnostics(&source, "page.rsxt");
        let [warning] = &found[..] else { panic!("{markup}: {found:#?}") };
        assert_eq!((warning.name, &source[warning.span.range()]), (Some(name), *place), "{markup}");
        let expected = template(if repaired.is_empty() { markup } else { repaired });
        assert_eq!(fixed(&source, warning), expected);
        assert!(repaired.is_empty() || diagnostics(&expected, "page.rsxt").is_empty(), "{repaired}");
    }
}

#[track_caller]
fn all_quiet(markups: &[&str]) {
    for markup in markups {
        assert_eq!(diagnostics(&template(markup), "page.rsxt"), [], "{markup}");
    }
}

#[test]
fn control_flow_without_its_braces() {
    #[rustfmt::skip]
    each_warns("bare-control-flow", &[
        ("<nav> if admin { <a /> } </nav>", "if admin", "<nav> {if admin { <a /> }} </nav>"),
        ("<p>Hi, if !admin && id > 1 {<a />}</p>", "if !admin && id > 1", "<p>Hi, {if !admin && id > 1 {<a />}}</p>"),
        ("@if admin { <a /> } @else if id == 1 { \"one\" } @else { <b /> }", "@if admin",
         "{if admin { <a /> } else if id == 1 { \"one\" } else { <b /> }}"),
        ("<ul>\nfor (a, b) in &users {\n<li>{a}</li>\n}\n</ul>", "for (a, b) in &users", "<ul>\n{for (a, b) in &users {\n<li>{a}</li>\n}}\n</ul>"),
        ("<p>{if admin { <a /> }}\nelse { <b /> }</p>", "else", "<p>{if admin { <a /> }\nelse { <b /> }}</p>"),
        ("<p>\nif let Some(a) = find() { <a /> }</p>", "if let Some(a) = find()", ""),
        ("<p>\nwhile more { <a /> }</p>", "while more", ""),
        ("<p>\nif (admin) { user.salary }</p>", "if (admin)", ""),
        ("<Card>if admin { users.map(|a| <a />) }</Card>", "if admin", ""),
        ("<p>\nif let Admin { id } = role {\n<a />\n}</p>", "if let Admin", ""),
        ("<p>if {admin} { <a /> } else { <b /> }</p>", "if", ""),
        ("<p>\nif role === \"admin\" { <a /> }</p>", "if role === \"admin\"", ""),
        ("<p>\nif admin and shown\n{ <a /> }</p>", "if admin and shown", ""),
        ("<p>\nfor (const row of users) { <a /> }</p>", "for (const row of users)", ""),
        ("<p>\nfor _, row := range rows { <a /> }</p>", "for _, row := range rows", ""),
        ("<p>{if admin { <a /> }} else { sign_in() }</p>", "else", ""),
        ("<table>\nfor a in users { <tr /> }\n</table>", "for a in users", "<table>\n{for a in users { <tr /> }}\n</table>"),
    ]);
    all_quiet(&[
        "<p>Tell us if {name} is wrong, or if {<b>this</b>} is.</p>",
        "<p>\nfor {id} days, or\nelse {name}\n</p>",
        "<p>Call us if needed {<a />} for students in need {<a />}</p>",
        "<p>\nif you like {<a />}\nfor example {<a />}\nif it's {<a />}\nif possible. {<a />}</p>",
        "<p>\nif needed {user.map(|a| <a />)}\nmatch found {name}</p>",
        "<p>{if admin { \"Something\" }} else {name}</p>",
        "<p>Ask if admin{\" \"}<a /></p>",
        "<p>\nif {name} is wrong, see { <a /> }\nfor the user {name}\nsee { <a /> }\nfor a user {admin && <a />}</p>",
    ]);
}

#[test]
fn a_comment_among_children() {
    #[rustfmt::skip]
    each_warns("rust-comment", &[
        ("<nav>\n  // <a>Admin</a>\n</nav>", "//", ""),
        ("<nav>\n  //<a>Admin</a>\n</nav>", "//", ""),
        ("<Card>\r\n\t/* old\r\n<a /> */</Card>", "/*", ""),
        ("<table>\n// <tr />\n</table>", "//", ""),
        ("{if admin { <>\n//TODO\n</> }}", "//", ""),
    ]);
    assert_eq!(diagnostics("// A page.\n<p />", "page.rsxt")[0].name, Some("rust-comment"));
    all_quiet(&[
        "<p>See https://a.test // or ask</p><p><a /> // <a /></p>",
        "<p>\n//cdn.test/a.js\n</p><i>\n//\n</i>",
        "<pre><b>\n// a\n</b>{if admin { <>\n// b</> }}</pre><textarea>\n/* c */</textarea>",
        "<svg rsx:xml><script>\n// a\n</script></svg>",
    ]);
}

#[test]
fn a_header_that_is_text() {
    for (source, place, repaired) in [
        ("const KEY: &str = \"a\";\npub fn Page()\n---\n<p />", "const KEY: &str = \"a\";", true),
        ("// A page.\r\nuse a::b;\r\n---\r\n<p />", "use a::b;", true),
        ("----\nconst KEY: u8 = 1;\n----\n<p />", "const KEY: u8 = 1;", false),
        ("+++\nfn Page()\n---\n<p />", "fn Page()", false),
        ("<!-- a -->\n---\nfn Page()\n---\n<p />", "---", false),
        ("// a\n---\n// b\nfn Page()\n---\n<p />", "---", false),
        ("pub fn Page()\n<p />", "pub fn Page()", false),
    ] {
        let found = diagnostics(source, "page.rsxt");
        let [warning] = &found[..] else { panic!("{source}: {found:#?}") };
        assert_eq!((warning.name, &source[warning.span.range()]), (Some("stray-header"), place));
        assert_eq!(!warning.edits.is_empty(), repaired, "{source}");
        assert!(!repaired || diagnostics(&fixed(source, warning), "page.rsxt").is_empty());
    }
    let generic = "pub fn Page(a: Vec<String>)\n---\n<p />";
    let [error] = &diagnostics(generic, "page.rsxt")[..] else { panic!("one error is due") };
    assert!(error.is_error() && error.message.contains("no header"));
    assert_eq!(fixed(generic, error), format!("---\n{generic}"));
    for quiet in ["Hello\n---\nuse it: well\n", "<pre>\n---\nuse a::b;\n---\n</pre>", "<p />\nfn a()\n"] {
        assert_eq!(diagnostics(quiet, "page.rsxt"), [], "{quiet}");
    }
}

#[test]
fn rust_in_a_script_or_a_style() {
    #[rustfmt::skip]
    each_warns("hole-in-script", &[
        ("<style>{include_str!(\"a.css\")}</style>", "{include_str!(\"a.css\")}", ""),
        ("<style>{r#\"a { b: c }\"#}</style>", "{r#\"a { b: c }\"#}", ""),
        ("<script>{`go()`}</script>", "{`go()`}", ""),
        ("<script>{user.script(\"a\")}</script>", "{user.script(\"a\")}", ""),
        ("<script>go({rsx::json(&other)});</script>", "{rsx::json(&other)}", ""),
        ("<script>function a() { go({user.id}) }</script>", "{user.id}", ""),
        ("<script>const id = {id};</script>", "{id}", ""),
        ("<script>go('Hi {name}')</script>", "{name}", ""),
        ("<script>let a = {{ user|json }};</script>", "{{ user|json }}", ""),
        ("<script type='application/ld+json'>{\"a\": {LIMIT}}</script>", "{LIMIT}", ""),
        ("<style>p { width: {id * 2}px }</style>", "{id * 2}", ""),
    ]);
    all_quiet(&[
        "<script>const {name} = user; send({name}, {id, name}); `${name}`; import {id} from 'a'</script>",
        "<script>if (a) {user.save()} on(() => {user.save()}); // {user.id}\n/* '{id}' */ go({other.id}, '{z}')</script>",
        "<script>'/a/{id}/b'.replace('{id}', 1)</script><script>{ name = 1 }</script>",
        "<script type='text/template'><b>{name} {{ name }}</b></script><script type='importmap'>{\"a\": {}}</script>",
        "<style>p {color: red} a{name:1} b::before{top:0}</style>",
    ]);
}

#[test]
fn a_hole_in_cdata() {
    #[rustfmt::skip]
    each_warns("hole-in-comment", &[
        ("<a rsx:xml><![CDATA[{body()}]]></a>", "{body()}", ""),
        ("<a rsx:xml><![CDATA[<p>Hi {user.name}</p>]]></a>", "{user.name}", ""),
        ("<script rsx:xml><![CDATA[go({user.id})]]></script>", "{user.id}", ""),
    ]);
    all_quiet(&["<a rsx:xml><![CDATA[a {b} ${name}]]></a>", "<script rsx:xml><![CDATA[if (a) {user.go()}]]></script>"]);
}

#[test]
fn rust_in_quotes() {
    #[rustfmt::skip]
    each_warns("hole-in-quotes", &[
        ("<b style='width: {id * 10}%' />", "{id * 10}", "<b style=f\"width: {id * 10}%\" />"),
        ("<a href=\"/users/{{ id }}\" />", "{{ id }}", "<a href=f\"/users/{id}\" />"),
        ("<a href=/users/{id} />", "{id}", "<a href=f\"/users/{id}\" />"),
        ("<a title='{{ user.name }}' />", "{{ user.name }}", "<a title={user.name} />"),
        ("<a title='{id:.1}' />", "{id:.1}", "<a title=f\"{id:.1}\" />"),
        ("<a class='a {if admin { \"b\" } else { \"c\" }}' />", "{if admin { \"b\" } else { \"c\" }}",
         "<a class=f\"a {if admin { \"b\" } else { \"c\" }}\" />"),
        ("<a href='/users/${id}' />", "{id}", ""),
        ("<a title='{{ name|upper }}' />", "{{ name|upper }}", ""),
        ("<a onclick='go({user.id})' />", "{user.id}", ""),
        ("<a onclick='go({id})' />", "{id}", ""),
        ("<a href='/a?{name}' />", "{name}", ""),
        ("<a href='/a/{user.path}' />", "{user.path}", ""),
        ("<a href='/a?to={user.path}' />", "{user.path}", "<a href=f\"/a?to={user.path}\" />"),
        ("<a style='top: 0; {name}' />", "{name}", ""),
        ("<img src='data:image/png;base64,{name}'>", "{name}", ""),
        ("<a class=\"a {admin ? 'b' : 'c'}\" />", "{admin ? 'b' : 'c'}", ""),
        ("<a x-data=\"{ name: '{name}' }\" />", "{name}", ""),
        ("<a hx-vals='{\"id\": {id}}' />", "{id}", ""),
        ("{for row in users { <Card title='{row + 1}' /> }}", "{row + 1}", ""),
    ]);
    each_warns(
        "template-syntax",
        &[("<a class='{% if a %}b{% endif %}' />", "{%", ""), ("<a href=f'/a/${id}' />", "$", "")],
    );
    all_quiet(&[
        "<a title='{{ other }} {a * 2} ${other}' :class='{admin}' @click='go({id})' x-data='{ name }' />",
        "<a data-url-template='/{id}' data-options='{ id: 1, a: {name} }' class='[&>p]:m-{2}' />",
        "<a slot-scope='{ name }' title=f'${id}' />",
        "<a onclick='const name = this.value; send({name})' onblur='if (a) {id}' />",
        "<a rsx:verbatim title='{{ name }}' />",
        "{for row in users { <a /> }}<a title='{{ row }}' />",
    ]);
}

#[test]
fn braces_that_vanish_from_shown_code() {
    #[rustfmt::skip]
    each_warns("empty-hole", &[
        ("<pre>fn main() {}</pre>", "{}", "<pre>fn main() {\"{}\"}</pre>"),
        ("<code><b>a { }</b></code>", "{ }", ""),
        ("<pre>fn main() {\n    run();\n}</pre>", "{\n    run();\n}", ""),
        ("<pre>fn main() {\n    // a\n}</pre>", "{\n    // a\n}", ""),
    ]);
    all_quiet(&[
        "<p>{}</p><pre>{/* a */}</pre><pre rsx:verbatim>{}</pre>",
        "<pre>a {let b = 1;}\n{ run(); } c { id }</pre>",
    ]);
}

#[test]
fn attributes_that_nobody_meant() {
    #[rustfmt::skip]
    each_warns("stray-attribute", &[
        ("<a class={name}, id='a' />", ",", "<a class={name} id='a' />"),
        ("<a class='b';id='a' />", ";", "<a class='b' id='a' />"),
        ("<a hidden, id='a' />", ",", "<a hidden id='a' />"),
        ("<a class=b, id='a' />", ",", "<a class=b id='a' />"),
        ("<a href='/users/'{id} />", "{id}", ""),
        ("<a href='/users/' + id />", "+", ""),
        ("<a class{name} />", "{name}", "<a class={name} />"),
        ("<img width={id}px>", "px", ""),
        ("<a class=“big red” id='a' />", "“", "<a class=\"big red\" id='a' />"),
        ("<Card title=‘a’ />", "‘", "<Card title=\"a\" />"),
        ("<a href=F\"/users/{id}\" />", "F", ""),
        ("<a href=format!(\"/users/{id}\") />", "format!(", ""),
        ("<a href=`/users/${id}` />", "`", ""),
        ("<input checked[admin]>", "checked[admin]", ""),
        ("<input disabled?={admin}>", "disabled?", ""),
        ("<a title=[name] />", "[name]", ""),
        ("<link href=/docs/>", "/docs", ""),
        ("<a class=name />", "name", ""),
        ("<a href=(user.url) />", "(user.url)", ""),
        ("<Card title=user.name() />", "user.name()", ""),
    ]);
    all_quiet(&[
        "<a class=big href=/docs/ style=top:0; id='a'title='b'hidden {name} />",
        "<a [name] [id]='a' b[other] />",
        "{let text = 1;}<input type=text alt=it's>",
        "<img src=user.png srcset=a.png,b.png alt='“a”' {..users}{id}><Card n=1/>",
    ]);
}

#[test]
fn a_component_that_is_spelt_as_an_element() {
    #[rustfmt::skip]
    each_warns("unknown-element", &[
        ("<card />", "card", ""),
        ("<user_list />", "user_list", ""),
        ("<card.Header />", "card.Header", ""),
    ]);
    all_quiet(&["<user-list /><o:p /><sidebar />"]);
    assert_eq!(diagnostics("fn Button() -> Html { <button /> } fn Entry() -> Html { <entry /> }", "a.rsx"), []);
}

#[test]
fn provide_around_a_future() {
    let names = |call: &str| {
        let source = format!("use rsx::provide;\nasync fn load() {{}}\nfn draw() {{}}\nasync fn page() {{ {call} }}");
        diagnostics(&source, "a.rsx").iter().map(|warning| warning.name.unwrap()).collect::<Vec<_>>()
    };
    for call in [
        "rsx::provide(1, async || draw()).await",
        "provide(1, move || { draw(); async move { draw() } }).await",
        "rsx::provide::<u8, _>(1, || Box::pin(load())).await",
        "<p>{rsx::provide(1, load).await}</p>",
    ] {
        assert_eq!(names(call), ["provide-around-future"], "{call}");
    }
    for call in ["rsx::provide(1, || draw())", "rsx::provide(1, || block_on(load()))", "other::provide(1, || load())"] {
        assert!(names(call).is_empty(), "{call}");
    }
}

#[test]
fn the_manual_shows_each_warning_and_its_repair() {
    let manual = include_str!("../../../docs/warnings.md").replace("\r\n", "\n");
    for name in rsx_analysis::warning_names::ALL {
        let (_, section) = manual.split_once(&format!("## {name}\n\n```diff\n")).expect(name);
        let (diff, _) = section.split_once("```").unwrap();
        let names_without = |sign: char| {
            let markup: String =
                diff.split_inclusive('\n').filter(|line| !line.starts_with(sign)).map(|line| &line[1..]).collect();
            let source = if *name == "stray-header" { markup } else { template(&markup) };
            diagnostics(&source, "page.rsxt").iter().map(|found| found.name).collect::<Vec<_>>()
        };
        assert!(names_without('+').contains(&Some(name)), "{name}");
        assert_eq!(names_without('-'), [], "{name}");
    }
}

#[test]
fn values_that_are_not_written_as_expected() {
    #[rustfmt::skip]
    each_warns("always-true", &[
        ("<input disabled=\"false\">", "disabled", ""),
        ("<option selected={if admin { \"selected\" } else { \"\" }} />", "selected", ""),
        ("<input checked={admin.to_string()}>", "checked", ""),
    ]);
    #[rustfmt::skip]
    each_warns("escaped-markup", &[
        ("{users.map(|a| format!(\"<li>{a}</li>\"))}", "format!(\"<li>{a}</li>\")", ""),
        ("{if admin { \"&nbsp;\" }}", "\"&nbsp;\"", ""),
    ]);
    each_warns("empty-hole", &[("{user.name;}", ";", ""), ("{for a in users { if admin { \"a\"; } }}", ";", "")]);
    all_quiet(&[
        "<input disabled='' checked='checked' required={admin} draggable='false'><a-b disabled='false' /><p open='false' />",
        "{format!(\"<{name}>\")}{\"<b>a</b>\"}{\"&amp;\"}{rsx::raw(format!(\"<b>{id}</b>\"))}",
        "<code>{format!(\"<b>{id}</b>\")}</code><a rsx:xml>{format!(\"<b>{id}</b>\")}</a>",
        "{users.clear();}{let a = name;}{if admin { log(name); }}",
    ]);
}

#[test]
fn the_directives_of_other_languages() {
    #[rustfmt::skip]
    each_warns("bare-control-flow", &[
        ("<p if={admin} />", "if", ""),
        ("<p>\nmatch id { 1 => <a />, _ => <b /> }</p>", "match id", ""),
    ]);
    #[rustfmt::skip]
    each_warns("template-syntax", &[
        ("<p class:on={admin} />", "class:on", ""),
        ("@if admin <a /> @endif", "@endif", ""),
        ("@let a = 1;", "@let", ""),
    ]);
    each_warns("stray-attribute", &[("<p .card />", ".card", "")]);
    each_warns("unknown-element", &[("<p.card />", "p.card", "")]);
    all_quiet(&[
        "<label for={id} #a .b='c' class:d='e' />a@endif.test, @let us know<a-b if={admin} /><code>@endif</code>",
    ]);
}
