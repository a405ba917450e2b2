//! The habits of other languages. Each gets one error, whose words are in `fixtures/errors`.

use rsx_codegen::{Context, Options, compile, diagnose};
use rsx_lexer::Syntax;
use rsx_parser::Diagnostic;
use rsx_parser::tree::{Code, File, Node};

use crate::invariants::check;

/// The fixtures in which each function has one slip.
const FIXTURES: [&str; 12] = [
    "an-end-tag-in-a-string",
    "arrow-functions",
    "bare-words",
    "format-specs-in-holes",
    "holes-in-tag-names",
    "object-literals",
    "omitted-end-tags",
    "optional-values",
    "shown-code",
    "template-literals",
    "template-tags",
    "ternaries",
];

fn fixtures() -> Vec<String> {
    let is_listed = |path: &std::path::Path| FIXTURES.iter().any(|name| path.ends_with(format!("{name}.rsx")));
    let all = crate::fixtures("errors").into_iter();
    let listed: Vec<String> = all.filter(|(path, _)| is_listed(path)).map(|(_, source)| source).collect();
    assert_eq!(listed.len(), FIXTURES.len());
    listed
}

fn repaired(source: &str, error: &Diagnostic) -> String {
    let mut edits = error.edits.clone();
    edits.sort_by_key(|edit| edit.span);
    let mut source = source.to_owned();
    for edit in edits.iter().rev() {
        source.replace_range(edit.span.range(), &edit.text);
    }
    source
}

#[track_caller]
fn only_error(template: &str) -> Diagnostic {
    let mut diagnostics = check(template, Syntax::Template).diagnostics;
    assert!(matches!(&diagnostics[..], [only] if only.is_error()), "{template}: {diagnostics:#?}");
    diagnostics.remove(0)
}

#[test]
fn each_slip_gets_one_error_that_depends_on_its_item_alone() {
    let mut wrong = Vec::new();
    for source in fixtures() {
        let mut alone = Vec::new();
        for item in source.split_inclusive("\n}\n") {
            let diagnostics = check(item, Syntax::Rust).diagnostics;
            let [error] = &diagnostics[..] else {
                wrong.push(format!("{item}{:#?}", Vec::from_iter(diagnostics.iter().map(|found| &found.message))));
                continue;
            };
            let after = repaired(item, error);
            if !error.edits.is_empty() && !check(&after, Syntax::Rust).diagnostics.is_empty() {
                wrong.push(format!("{item}is not mended by{after}"));
            }
            alone.push(error.help.clone());
        }
        let together = check(&source, Syntax::Rust).diagnostics.into_iter().map(|error| error.help);
        if !together.eq(alone) {
            wrong.push(format!("the items change each other in {source:.80}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_slip_that_is_half_typed_keeps_the_invariants() {
    for source in fixtures() {
        for item in source.split_inclusive("\n}\n") {
            let markup = item.split_once("{\n").unwrap().1;
            for end in (0..markup.len()).step_by(3) {
                check(&markup[..end], Syntax::Template);
            }
        }
    }
}

#[test]
fn certain_repairs_are_made() {
    for (before, after) in [
        ("{ok ? <b>yes</b> : <i>no</i>}", "{if ok { <b>yes</b> } else { <i>no</i> }}"),
        ("{(n > 1) ? (\n<b>a</b>\n) : null}", "{if n > 1 { <b>a</b> }}"),
        ("{a ? 1 : (b ? 2 : 3)}", "{if a { 1 } else if b { 2 } else { 3 }}"),
        ("{a ? b ? 1 : 2 : 3}", "{if a { if b { 1 } else { 2 } } else { 3 }}"),
        ("{let n = a >= f()? ? 1 : 2;}", "{let n = if a >= f()? { 1 } else { 2 };}"),
        ("<p id=f\"a{on ? \" b\" : \"\"}\" />", "<p id=f\"a{if on { \" b\" } else { \"\" }}\" />"),
        ("{f((a, b) => a + b)}", "{f(|a, b| a + b)}"),
        ("<Card a=\"b\", c />", "<Card a=\"b\" c />"),
        ("<Card a={b};c />", "<Card a={b} c />"),
        ("{f(() => 1)}", "{f(|| 1)}"),
        ("<a href={`/users/${user.id}`} />", "<a href=f\"/users/{user.id}\" />"),
        ("<a title={`\"${a}\" {b}`} />", "<a title=f\"&quot;{a}&quot; {{b}}\" />"),
        ("{`It's \"${a}\" ${b.c}`}", "{format!(\"It's \\\"{a}\\\" {}\", b.c)}"),
        ("<p style={{ fontSize: '1em', margin: 0 }} />", "<p style=\"font-size: 1em; margin: 0\" />"),
        (
            "{match n { 0 => Sorry, no items, _ => Hi <b>you</b> }}",
            "{match n { 0 => <>Sorry, no items</>, _ => <>Hi <b>you</b></> }}",
        ),
        ("{if a { <b>Hi</b> {name} }}", "{if a { <><b>Hi</b> {name}</> }}"),
        ("{# it's old #}", "{/* it's old */}"),
        ("{price:.2}", "{format!(\"{price:.2}\")}"),
        ("{a.b:>5}", "{format!(\"{:>5}\", a.b)}"),
        ("<p title={price:.2} />", "<p title=f\"{price:.2}\" />"),
        ("{if a { Don't go! } else { Hi, you }}", "{if a { <>Don't go!</> } else { <>Hi, you</> }}"),
        ("<pre><code>{\"a\": 1}</code></pre>", "<pre rsx:verbatim><code>{\"a\": 1}</code></pre>"),
        ("<script>a = '</script>';</script>", "<script>a = '<\\/script>';</script>"),
        ("<ul>\n<li>a\n<li><b>b</b>\n</ul>", "<ul>\n<li>a</li>\n<li><b>b</b></li>\n</ul>"),
        (
            "<table><tr><td>a<td><p>b<tr><td></table>",
            "<table><tr><td>a</td><td><p>b</p></td></tr><tr><td></td></tr></table>",
        ),
        ("<p>a\n<p>b<hr>", "<p>a</p>\n<p>b</p><hr>"),
    ] {
        assert_eq!(repaired(before, &only_error(before)), after);
    }
}

#[test]
fn uncertain_repairs_are_left_to_the_author() {
    for template in [
        "{a === 'b' ? 1 : 2}",
        "{a ? 1 /* one */ : 2}",
        "<p id={a ? b : null} />",
        "{rows.map((row, index) => row)}",
        "<a href={`${base}/a`} />",
        "<img src={`/files/${path}`}>",
        "<pre>{\"user\": \"{name}\"}</pre>",
        "<a onclick={`go('${id}')`} />",
        "{`<b>${a}</b>`}",
        "<p style={{ width: 10 }} />",
        "{if a { Yes } else { Not today }}",
        "<pre>{\"a\": 1} {name}</pre>",
        "<ul>{rows.map(|row| <li>{row})}</ul>",
        "<div><p>a<Card /></div>",
    ] {
        assert_eq!(only_error(template).edits, [], "{template}");
    }
}

#[test]
fn the_help_fits_the_place() {
    for (template, help) in [
        ("<p class={on ? 'btn on' : 'btn'} />", "`if on { \"btn on\" } else { \"btn\" }`"),
        ("<p class={on ? 'text-red-500' : 'text-gray-500'} />", "{ \"text-red-500\" }"),
        ("<p id={a ? b : null} />", "`None`"),
        ("<a onClick={() => go()} />", "`onClick=\"go()\"`"),
        ("<Card>{(row) => <b>{row}</b>}</Card>", "`as={row}`"),
        ("{a && Hello there}", "`<>Hello there</>`"),
        ("<a class=\"a {if on { \"b\" } else { \"c\" }}\" />", "`name=f\"text {value}\"`"),
    ] {
        let error = only_error(template);
        assert!(error.help.as_ref().unwrap().contains(help) && error.edits.is_empty(), "{template}: {error:#?}");
    }
    let found = check("<p>\nif admin { Delete all }</p>", Syntax::Template).diagnostics;
    assert!(found.iter().all(|each| each.help.as_ref().unwrap().starts_with("put braces around the whole")));
    assert!(found.iter().any(Diagnostic::is_error));
}

#[test]
fn a_mistake_beside_a_slip_is_still_reported() {
    let messages = |template: &str| {
        let diagnostics = check(template, Syntax::Template).diagnostics;
        Vec::from_iter(diagnostics.into_iter().map(|found| template[found.span.range()].to_owned()))
    };
    assert_eq!(messages("{rows.map(row => <dvi>{row ?? 0}</dvi>)}"), ["row =>", "dvi", "??"]);
    assert_eq!(messages("{% if a %}<b>a</i>{% endif %}"), ["{% if a %}", "</i>"]);
    assert_eq!(messages("<ul><li>a<li><b>b</ul>"), ["<li", "<b"]);
}

#[test]
fn markup_that_only_looks_like_a_slip_has_no_error() {
    for template in [
        "<div{id}>a</div><h2{id}>a</h2>",
        "<p>a <{b}> c, <{d} /></p>",
        "<pre>fn main() { run(); } {a}{b}</pre>",
        "<pre rsx:verbatim>{% if a %}{\"a\": 1}<{a}></pre>",
        "<List as={row: &Row}>{row}</List>",
        "<p title=f\"{load()?:.2} {load()? - 1:>5}\">Why ? this : that => `so`</p>",
        "<script>a.replace(/'/g, '')</script><p>it's</p><script>b = \"'\"</script>",
        "<script>a.replace(/\"/, '')</script><script>b('\"')</script>",
        "<script>a = '<\\/script>'; // it's</script>{\"</script>\"}",
        "{stringify!(<p>{a ? b : c}{% d %}</p>)}{other!(<p>{a ? <b>b</b> : c}</p>)}",
        "{if a { <b>a</b> } else { \"Hello there\" }}",
    ] {
        let output = check(template, Syntax::Template);
        assert!(!output.has_errors(), "{template}: {:#?}", output.diagnostics);
    }
}

#[test]
fn a_transform_may_give_a_slip_a_meaning() {
    let options = Options::new("page.rsxt").transform(|file: &mut File, _: &mut Context| {
        for child in &mut file.template.as_mut().unwrap().children {
            if let Node::Hole(code) = child {
                *code = Code::new(format!("run({:?})", code.as_rust().unwrap()));
            }
        }
    });
    let output = compile("{price:.2}{@t title}{% now %}", &options);
    assert_eq!(output.diagnostics, []);
    assert!(output.code.contains("run(\"@t title\")"));
}

#[test]
fn a_long_list_with_no_end_tags_is_not_too_deep() {
    let error = only_error(&format!("<select>{}</select>", "<option>a".repeat(1000)));
    assert_eq!((error.message.as_str(), error.edits.len()), ("`<option>` is never closed", 1000));
}

#[test]
fn many_slips_take_no_stack() {
    for (before, repeated, after) in [
        ("{", "a ? b : ", "c}"),
        ("{", "a ? ", "b : c}"),
        ("{", "a ?? ", "b}"),
        ("{f(", "a => ", "b)}"),
        ("{", "`${", "}"),
        ("", "{% if a ", ""),
        ("<pre>", "{a: 1}", "</pre>"),
    ] {
        let template = [before, &repeated.repeat(5000), after].concat();
        assert!(diagnose(&template, &Options::new("many.rsxt")).iter().any(Diagnostic::is_error));
    }
}
