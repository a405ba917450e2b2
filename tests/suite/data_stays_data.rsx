//! For any data in a hole, an attribute or a spread, a real HTML parser sees the structure that the template wrote.

use proptest::prelude::*;
use rsx::prelude::*;

use super::common::{Seen, body, data, seeded, seen};

/// `seen` with `data` wherever a template was given a plain `DATA`.
fn with_data(seen: Vec<Seen>, data: &str) -> Vec<Seen> {
    // A browser reads every line end as a line feed.
    let put = |text: String| text.replace("DATA", data).replace("\r\n", "\n").replace('\r', "\n");
    seen.into_iter()
        .map(|part| match part {
            Seen::Attribute(name, value) => Seen::Attribute(name, put(value)),
            Seen::Text(text) => Seen::Text(put(text)),
            other => other,
        })
        .collect()
}

#[component]
fn Panel(title: &str, attrs: Attrs, #[slot] footer: Option<Html>, children: Children) -> Html {
    <section {..attrs}><h2>{title}</h2>{children}<footer>{footer}</footer></section>
}

fn holes(data: &str) -> Html {
    <>
        <p>{data}</p>
        <p>a < {data} > b</p>
        <p>{data.to_owned()}{Some(data)}{[data, data]}{data.chars()}{format_args!("{data}")}{Box::<str>::from(data)}</p>
        <ul>{for item in std::iter::once(data) { <li>{item}</li> }}{Some(data).map(|item| <li>{item}</li>)}</ul>
        <pre>{data}</pre>
        <textarea>{data}</textarea>
        <title>{data}</title>
        <select><option>{data}</option></select>
        <svg><text>{data}</text></svg>
        <Panel title={data}>{data}<WithFooter>{data}</WithFooter></Panel>
        {rsx::tag("b").child(data)}
    </>
}

fn attributes(data: &str) -> Html {
    <>
        <p title={data} id="after" data-a={Some(data)} lang={format_args!("{data}")} />
        <input value={data} {data}>
        <p class={rsx::classes!["a", format!("b{data}c")]} />
        <a href={format!("/{data}")} onclick={rsx::Trusted(data)} />
        <p id="first" title="replaced" {..[("title", data), ("data-b", data)]} lang={data} />
        <Panel title="" attr:id={data} {..[("title", data)]} />
        {rsx::tag("b").attr("title", data).attr("id", "after")}
    </>
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn in_a_hole(data in data()) {
        prop_assert_eq!(seen(&holes(&data)), with_data(seen(&holes("DATA")), &data));
    }

    #[test]
    fn in_an_attribute(data in data()) {
        prop_assert_eq!(seen(&attributes(&data)), with_data(seen(&attributes("DATA")), &data));
    }

    #[test]
    fn in_a_name_from_a_spread(name in data()) {
        let mut found = seen(&<p id="a" {..[(format!("x{name}"), "b")]} lang="c">d</p>);
        let spread = Seen::Attribute(format!("x{}", name.to_ascii_lowercase()), "b".to_owned());
        found.retain(|part| *part != spread);
        prop_assert_eq!(found, seen(&<p id="a" lang="c">d</p>));
    }

    #[test]
    fn in_json_in_a_script(data in data()) {
        let json = body(&<script rsx:body={rsx::json(&data)} />);
        prop_assert_eq!(serde_json::from_str::<String>(&json).unwrap(), data);
    }
}

#[test]
fn the_judge_sees_data_that_is_not_escaped() {
    let page = |data: &str| <p>{rsx::raw(data)}</p>;
    assert_ne!(seen(&page("<b>")), with_data(seen(&page("DATA")), "<b>"));
}
