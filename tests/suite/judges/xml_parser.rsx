//! For any data under `rsx:xml`, `roxmltree` accepts the document, and reads the data back.

use proptest::prelude::*;
use roxmltree::Document;
use rsx::prelude::*;

use crate::suite::common::{seeded, value};

const PIECES: &[&str] = &[
    "]",
    "]]",
    "]]>",
    ">",
    "<",
    "&",
    "&nbsp;",
    "&#0;",
    "\"",
    "'",
    "<![CDATA[",
    "<?",
    "\0",
    "\x01",
    "\x0B",
    "\x1F",
    "\x7F",
    "\u{85}",
    "\u{FFFE}",
    "\u{FFFF}",
    "\u{FEFF}",
    "\t",
    "\n",
    "\r",
    "\r\n",
    " ",
    "a",
    "😀",
];

const PIECES_OF_NAMES: &[&str] = &[
    "a", "A", "id", "ID", "p:", "xml:", ":", "-", ".", "_", "1", "@", "é", "·", "×", "\u{300}", "\u{37E}", "😀", " ",
    "=",
];

/// The namespace of the one prefix that is declared, `p`.
const NAMESPACE: &str = "urn:p";

/// `data` with U+FFFD for each character outside XML's `Char` production.
fn allowed(data: &str) -> String {
    let is_allowed = |c| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..);
    data.chars().map(|c| if is_allowed(c) { c } else { '\u{FFFD}' }).collect()
}

/// A parser reads every line end in text as a line feed.
fn as_text(data: &str) -> String {
    allowed(data).replace("\r\n", "\n").replace('\r', "\n")
}

fn parse(xml: &Html) -> Document<'_> {
    Document::parse(xml.as_str()).unwrap_or_else(|error| panic!("{error} in {:?}", xml.as_str()))
}

/// The text of each element below the root.
fn texts(xml: &Html) -> Vec<String> {
    // This parser misses a carriage return that stands directly before a reference.
    parse(xml).root_element().children().map(|node| node.text().unwrap_or_default().replace('\r', "\n")).collect()
}

/// The name, as it is written, and the value of each attribute.
fn attributes(document: &Document<'_>) -> Vec<(String, String)> {
    let all = document.descendants().flat_map(|node| node.attributes());
    all.map(|found| (document.input_text()[found.range_qname()].to_owned(), found.value().to_owned())).collect()
}

/// Whether the parser takes `name` as that of one attribute, or `None` if only its prefix is unknown.
fn is_name(name: &str) -> Option<bool> {
    match Document::parse(&format!("<a xmlns:p='{NAMESPACE}' {name}='1'/>")) {
        // The parser forgives an empty prefix, which the standard for namespaces does not.
        _ if name.starts_with(':') => Some(false),
        Ok(document) => Some(attributes(&document) == [(name.to_owned(), "1".to_owned())]),
        Err(roxmltree::Error::UnknownNamespace(..)) => None,
        Err(_) => Some(false),
    }
}

#[component]
fn Title(text: &str) -> Html {
    <h1>{text}</h1>
}

#[component]
fn Entry(term: Option<&str>, attrs: Attrs, children: Children) -> Html {
    <entry {term} {..attrs}>{children}</entry>
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn in_text(v in value(PIECES)) {
        let feed = <>
            <?xml version="1.0"?><feed rsx:xml rsx:trim>
                <title>{v}</title>
                <script>{v}</script>
                <pre>{v}</pre>
                <a>{v.chars()}</a>
                {for item in std::iter::once(&v) { <link>{item}</link> }}
                <Title text={&v} />
                <Title text=f"{v}" />
                <Entry>{v}</Entry>
                {rsx::tag("b").child(&v)}
            </feed>
        </>;
        prop_assert_eq!(texts(&feed), vec![as_text(&v); 9]);
    }

    #[test]
    fn beside_the_end_of_a_cdata_section(v in value(PIECES), w in value(PIECES)) {
        let feed = <feed rsx:xml><a>{v}></a><a>{v}]></a><a>]]{v}></a><a>]{v}{w}></a></feed>;
        let expected = [format!("{v}>"), format!("{v}]>"), format!("]]{v}>"), format!("]{v}{w}>")];
        prop_assert_eq!(texts(&feed), expected.map(|text| as_text(&text)));
    }

    #[test]
    fn in_an_attribute(v in value(PIECES)) {
        let feed = <feed rsx:xml a={&v}>
            <link a={Some(&v)} b=f"{v}" c={format_args!("{v}")} />
            <link a={&v} {..[("b", &v)]} c=f"{v}" />
        </feed>;
        let expected = ["a", "a", "b", "c", "a", "b", "c"].map(|name| (name.to_owned(), allowed(&v)));
        prop_assert_eq!(attributes(&parse(&feed)), expected);
    }

    #[test]
    fn in_an_attribute_of_a_component(v in value(PIECES)) {
        let feed = <feed rsx:xml><Entry term={&v} attr:a=f"{v}" {..[("b", &v)]}>text</Entry></feed>;
        // The component's tag is not written under `rsx:xml`, so the parser makes spaces of its tabs and line ends.
        let read = as_text(&v).replace(['\t', '\n'], " ");
        prop_assert_eq!(attributes(&parse(&feed)), ["term", "a", "b"].map(|name| (name.to_owned(), read.clone())));
    }

    #[test]
    fn in_a_url_or_in_code(v in value(PIECES)) {
        let feed = <svg rsx:xml href=f"https://a.test/?q={v}&amp;b=c" onclick=f"{v}"><script rsx:body=f"{v}" /></svg>;
        let document = parse(&feed);
        let svg = document.root_element();
        let url = url::Url::parse(svg.attribute("href").unwrap()).unwrap();
        prop_assert_eq!(url.query_pairs().collect::<Vec<_>>(), [("q".into(), (&v).into()), ("b".into(), "c".into())]);
        // A control character is an escape in code, which XML allows.
        let expected = v.replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}");
        for code in [svg.attribute("onclick").unwrap(), &texts(&feed)[0]] {
            prop_assert_eq!(&serde_json::from_str::<String>(code).unwrap(), &expected);
        }
    }

    #[test]
    fn in_a_name_from_a_spread(name in value(PIECES_OF_NAMES), v in value(PIECES)) {
        // No spread can know which prefixes the document declares.
        let Some(is_valid) = is_name(&name) else { return Err(TestCaseError::reject("an undeclared prefix")) };
        let feed = <feed rsx:xml xmlns:p={NAMESPACE}><a id="1" {..[(name.clone(), &v)]} /></feed>;
        let mut expected = vec![("id".to_owned(), "1".to_owned())];
        if is_valid {
            expected.retain(|(written, _)| *written != name);
            expected.push((name, allowed(&v)));
        }
        prop_assert_eq!(attributes(&parse(&feed)), expected);
    }
}

#[test]
fn the_judge_sees_markup_that_is_not_under_the_directive() {
    assert!(Document::parse(<a>{"\x01"}</a>.as_str()).is_err());
    assert!(Document::parse(<a>{"]]"}></a>.as_str()).is_err());
    assert!(Document::parse(<a {..[("1a", "b")]} />.as_str()).is_err());
    assert_eq!(attributes(&parse(&<a b={"\n"} />)), [("b".to_owned(), " ".to_owned())]);
}
