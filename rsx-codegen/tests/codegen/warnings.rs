//! Each warning: where it points, what it advises, and what it leaves alone.

use rsx_codegen::{Options, compile};
use rsx_parser::{Diagnostic, Edit};

pub(crate) fn warnings(markup: &str) -> Vec<Diagnostic> {
    let output = compile(markup, &Options::new("page.rsxt"));
    assert!(!output.has_errors(), "{markup}: {:#?}", output.diagnostics);
    output.diagnostics
}

/// `markup` gets one warning, `name`, at the text `place`, with `advice` in its fix. `rsx:allow` silences it, and so
/// do its edits, which leave no error.
#[track_caller]
pub(crate) fn warns(markup: &str, name: &str, place: &str, advice: &str) {
    let found = warnings(markup);
    let [warning] = &found[..] else {
        panic!("{markup}: {found:#?}");
    };
    assert_eq!((warning.name, &markup[warning.span.range()]), (Some(name), place), "{markup}");
    assert!(warning.help.as_ref().unwrap().contains(advice), "{warning:#?}");
    assert!(rsx_analysis::warning_names::ALL.contains(&name), "`{name}` is not listed");
    if !warning.edits.is_empty() {
        let fixed = Edit::apply_all(markup, &warning.edits).unwrap();
        assert!(warnings(&fixed).iter().all(|left| left.name != warning.name), "{markup} became {fixed}");
    }
    assert_eq!(warnings(&format!("<A rsx:allow='runs-early, {name}'>{markup}</A>")), []);
    assert_eq!(warnings(&format!("<A rsx:allow='runs-early'>{markup}</A><A rsx:allow='{name}' />")).len(), 1);
}

#[test]
fn valid_markup_gets_no_warning() {
    for (path, markup) in crate::fixtures("warnings/none") {
        let places: Vec<_> = warnings(&markup).iter().map(|warning| &markup[warning.span.range()]).collect();
        assert!(places.is_empty(), "{}: {places:#?}", path.display());
    }
}

#[test]
fn a_misspelt_element_gets_the_likeliest_name() {
    let slips = [
        ("dvi", "div"),
        ("dv", "div"),
        ("spam", "span"),
        ("il", "li"),
        ("buton", "button"),
        ("textaera", "textarea"),
        ("sectoin", "section"),
        ("blokquot", "blockquote"),
        ("lable", "label"),
        ("h7", "h1"),
        ("cirlce", "circle"),
        ("linearGradeint", "linearGradient"),
        ("mfrca", "mfrac"),
    ];
    for (wrong, right) in slips {
        warns(&format!("<{wrong} />"), "unknown-element", wrong, &format!("did you mean `<{right}>`?"));
    }
    warns("<A x={<dvi />} />", "unknown-element", "dvi", "div");
    warns("{let x = f(<dvi />);}", "unknown-element", "dvi", "div");
}

#[test]
fn a_misspelt_directive_gets_the_likeliest_name() {
    let help = |markup| compile(markup, &Options::new("page.rsxt")).diagnostics.remove(0).help.unwrap();
    assert_eq!(help("<p rsx:verbatum />"), "did you mean `rsx:verbatim`?");
    assert!(help("<p rsx:unheard-of />").starts_with("the directives are `rsx:trim`"));
}

#[test]
fn nesting_is_followed_through_fragments_and_tails() {
    let insides = [
        "<div />",
        "<b><><div /></></b>",
        "{<div />}",
        "{shown && <div />}",
        "{if a { <b /> } else { <div /> }}",
        "{match a { 1 => <div />, _ => () }}",
        "{for x in xs { let y = x; <div /> }}",
        "{xs.map(|x| (<div />))}",
    ];
    for inside in insides {
        warns(&format!("<p>{inside}</p>"), "invalid-nesting", "div", "<span>");
    }
}

#[test]
fn one_misplaced_tag_gets_one_warning() {
    warns("<p><ul><li><p>a</p></li></ul></p>", "invalid-nesting", "ul", "<div>");
    warns("<div><tr><td>a</td></tr></div>", "invalid-nesting", "tr", "`<tbody>`");
    warns("<svg><g><p>a</p></g></svg>", "invalid-nesting", "p", "foreignObject");
    warns("<tr>\n  total\n</tr>", "invalid-nesting", "total", "<td>");
    warns("<head>Shop</head>", "invalid-nesting", "Shop", "<body>");
}

#[test]
fn a_hole_in_quotes_gets_the_code_that_was_meant() {
    let quoted = |markup, place, advice| warns(markup, "hole-in-quotes", place, advice);
    quoted(r#"<a href="/users/{id}" />"#, "{id}", r#"`href=f"/users/{id}"`"#);
    quoted("<a hx-get=/{user.id}/{tab} />", "{user.id}", r#"f"/{user.id}/{tab}""#);
    quoted("<a title='{user.name()}' />", "{user.name()}", "`title={user.name()}`");
    quoted("<a style='width: {width}px' />", "{width}", r#"style=f"width: {width}px""#);
    quoted("<a data-row='row_{ n }' />", "{ n }", r#"f"row_{n}""#);
    quoted("<Card title='Hi {name}' />", "{name}", r#"title=f"Hi {name}""#);
    quoted("<a href='{site}/a/{{b}}' />", "{site}", r#"f"{rsx::url::base(site)}/a/{{{{b}}}}""#);
}

#[test]
fn a_hole_in_a_script_a_style_or_a_conditional_comment_is_pointed_out() {
    warns("<script>{code}</script>", "hole-in-script", "{code}", "rsx:body={rsx::Trusted(code)}");
    warns("<style>\n  {theme.css}\n</style>", "hole-in-script", "{theme.css}", "<style rsx:body");
    warns("<!--[if mso]><b>{name}</b><![endif]-->", "hole-in-comment", "{name}", "rsx::raw");
}

#[test]
fn another_template_language_is_pointed_out() {
    warns("<p>é <%= name %></p>", "template-syntax", "<%", "{name}");
}

#[test]
fn xml_keeps_the_warnings_that_are_not_about_html() {
    warns("<feed rsx:xml><link href='/{id}' /></feed>", "hole-in-quotes", "{id}", "href=f");
}

#[test]
fn what_xml_does_not_allow_of_the_author() {
    for (markup, place, advice) in [
        ("News & notes", "&", "&amp;"),
        ("a&nbsp;b", "&nbsp;", "&#160;"),
        ("&#11;", "&#11;", "remove"),
        ("&#X41;", "&#X41;", "&#65;"),
        ("<a href='?a=1&b=2' />", "&", "&amp;"),
        ("<a b='1 < 2' />", "<", "&lt;"),
        ("<a checked />", "checked", "checked=\"checked\""),
        ("{if x { <A attr:b /> }}", "attr:b", "attr:b=\"\""),
    ] {
        warns(&format!("<feed rsx:xml>{markup}</feed>"), "ill-formed-xml", place, advice);
        assert_eq!(warnings(markup), []);
    }
    let valid = "<a rsx:xml rsx:trim b='&quot;>'>&amp; &#160; &#xA0; 1 < 2 <![CDATA[&]]> <A b c='&' /></a>";
    assert_eq!(warnings(valid), []);
}

#[test]
fn a_value_that_format_leaves_unencoded() {
    for (name, call, advice) in [
        (
            "href",
            r#"format!("/a/{id}?q={}&n={n:03}", user.name, n = 1 + 2)"#,
            r#"href=f"/a/{id}?q={user.name}&n={1 + 2:03}""#,
        ),
        ("hx-get", r#"format!("{site}/a?q={0}", q)"#, r#"f"{rsx::url::base(site)}/a?q={q}""#),
        ("href", r#"format!("http://localhost:{port}/?q={q}")"#, r#"f"{rsx::url::base(…)}/…""#),
        ("x-data", r#"format!("{{ a: '{a}' }}")"#, r#"x-data=f"{{ a: '{a}' }}""#),
        ("hx-vals", r##"format_args!(r#"{{"a": {a}}}"#)"##, r#"hx-vals=f'{{"a": {a}}}'"#),
    ] {
        for value in ["CALL", "&CALL", "rsx::Trusted(CALL)", "a.map(|a| CALL)", "if a { b } else { CALL }"] {
            warns(&format!("<a {name}={{{}}} />", value.replace("CALL", call)), "unencoded-value", call, advice);
        }
    }
    warns(r#"<A href={&format!("?{a}")} />"#, "unencoded-value", r#"format!("?{a}")"#, r#"href=f"?{a}""#);
    warns(r#"<A attr:@click={format!("{a}")} />"#, "unencoded-value", r#"format!("{a}")"#, "attr:@click=f");
    for quiet in [
        r#"<a href={format!("/a/{id}?b=1")} title={format!("a?{b}")} x-ref={format!("{a}")} />"#,
        r#"<a x-data={format!("{{}}")} x-init={script(&format!("{a}"))} />"#,
        r#"<A online={format!("{a}")} />"#,
    ] {
        assert_eq!(warnings(quiet), []);
    }
}

#[test]
fn text_that_is_likely_a_url_or_code() {
    for (tag, value, advice) in [
        ("A action", r#"f"/users/{id}""#, "url\""),
        ("A to", r#"f"https://a.test/{id}""#, "url\""),
        ("a data-text", r#"f"{name}""#, "js\""),
        ("A attr:data-class:big", r#"f"$n > {n}""#, "js\""),
        ("a _", r#"f"on click log {name}""#, "js\""),
        ("a hx-confirm", r#"f"js:ask({name})""#, "js\""),
    ] {
        warns(&format!("<{tag}={value} />"), "unencoded-value", value, advice);
    }
    let quiet = r#"<A a=f"/ {n}" b=f"/a" c=url"/{n}" /><a data-a=f"/{n}" data-text-color=f"{a}" data-show=js"{a}" />"#;
    assert_eq!(warnings(quiet), []);
}

#[test]
fn a_file_may_start_with_a_glob_that_has_no_path() {
    let output = compile("use *;\nfn page() -> Html { <dvi /> }", &Options::new("page.rsx"));
    assert_eq!(output.diagnostics[0].name, Some("unknown-element"));
}
