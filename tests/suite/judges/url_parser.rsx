//! For any value in a URL, the `url` crate finds the author's scheme, host and route, and the value in its place.

use percent_encoding::percent_decode_str;
use proptest::prelude::*;
use rsx::prelude::*;
use rsx::url::{base, segments};
use url::Url;

use crate::suite::common::{attribute, seeded, value};

const PIECES: &[&str] = &[
    ".",
    "..",
    "/",
    "/",
    "//",
    "\\",
    "?",
    "#",
    "&",
    "=",
    "+",
    "%",
    "%2e",
    "%2F",
    "@",
    ":",
    ";",
    ",",
    " ",
    "\t",
    "\n",
    "javascript:",
    "other.test",
    "a",
    "é",
];

/// The scheme and the host of the page that holds each link.
const SITE: &str = "https://site.test";

/// Where a URL leads, with each part decoded.
#[derive(Debug, PartialEq)]
struct Target {
    origin: String,
    path: Vec<String>,
    query: Vec<(String, String)>,
    fragment: Option<String>,
}

impl Target {
    fn new(origin: &str, path: &[&str]) -> Self {
        let path = path.iter().map(|segment| segment.to_string()).collect();
        Self { origin: origin.to_owned(), path, query: Vec::new(), fragment: None }
    }

    fn query(mut self, name: &str, value: &str) -> Self {
        self.query.push((name.to_owned(), value.to_owned()));
        self
    }

    fn fragment(self, fragment: &str) -> Self {
        Self { fragment: Some(fragment.to_owned()), ..self }
    }

    /// `None` if a browser or a server would remove `segment`, so that the URL must be refused.
    fn unless_removed(self, segment: &str) -> Option<Self> {
        if is_removed(segment) { None } else { Some(self) }
    }
}

fn is_removed(segment: &str) -> bool {
    matches!(segment, "" | "." | "..")
}

/// Where `url` leads from the page `/folder/page`, or `None` if it was refused.
fn target(url: &str) -> Option<Target> {
    if url == "about:invalid" {
        return None;
    }
    let url = Url::parse(&format!("{SITE}/folder/page")).unwrap().join(url).unwrap();
    let decode = |text: &str| percent_decode_str(text).decode_utf8().unwrap().into_owned();
    let path = url.path().strip_prefix('/').unwrap_or(url.path());
    Some(Target {
        origin: url[..url::Position::BeforePath].to_owned(),
        path: path.split('/').map(decode).collect(),
        query: url.query_pairs().into_owned().collect(),
        fragment: url.fragment().map(decode),
    })
}

fn link(html: Html) -> Option<Target> {
    target(&attribute(&html))
}

#[component]
fn Link(href: &str) -> Html {
    <a {href} />
}

#[component]
fn Pager(next: String) -> Html {
    <a href={next} />
}

#[component]
fn Anchor(attrs: Attrs) -> Html {
    <a {..attrs} />
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn in_a_path(v in value(PIECES)) {
        prop_assert_eq!(link(<a href=f"/a/{v}/b" />), Target::new(SITE, &["a", &v, "b"]).unless_removed(&v));
        prop_assert_eq!(link(<a href=f"/{v}/b" />), Target::new(SITE, &[&v, "b"]).unless_removed(&v));
        prop_assert_eq!(link(<a href=f"./{v}" />), Target::new(SITE, &["folder", &v]).unless_removed(&v));
        let expected = Target::new("http://a.test:81", &[&v]).query("b", "c").unless_removed(&v);
        prop_assert_eq!(link(<a hx-get=f"http://a.test:81/{v}?b=c" />), expected);
    }

    #[test]
    fn in_a_part_of_a_segment(v in value(PIECES), w in value(PIECES)) {
        let both = format!("{v}{w}");
        prop_assert_eq!(link(<a href=f"/a/{v}{w}/b" />), Target::new(SITE, &["a", &both, "b"]).unless_removed(&both));
        let file = format!("{v}.{w}");
        prop_assert_eq!(link(<a href=f"/a/{v}.{w}" />), Target::new(SITE, &["a", &file]).unless_removed(&file));
    }

    #[test]
    fn in_a_query_and_a_fragment(v in value(PIECES), w in value(PIECES)) {
        let expected = Target::new(SITE, &["a"]).query("q", &v).query(&w, "1").fragment(&v);
        prop_assert_eq!(link(<a href=f"/a?q={v}&amp;{w}=1#{v}" />), Some(expected));
        prop_assert_eq!(link(<a href=f"#{v}" />), Some(Target::new(SITE, &["folder", "page"]).fragment(&v)));
    }

    #[test]
    fn after_a_base(v in value(PIECES)) {
        let expected = Target::new("https://cdn.test", &["v1", &v]).query("q", &v).unless_removed(&v);
        prop_assert_eq!(link(<a href=f"{base("https://cdn.test/v1")}/{v}?q={v}" />), expected);
        let expected = Target::new(SITE, &[&v, "b"]).unless_removed(&v);
        prop_assert_eq!(link(<a href=f"{base("")}/{v}/b" />), expected);
    }

    #[test]
    fn as_segments(v in value(PIECES)) {
        let path: Vec<_> = v.split('/').collect();
        let (last, folders) = path.split_last().unwrap();
        let is_refused = folders.iter().any(|folder| is_removed(folder)) || matches!(*last, "." | "..");
        let (at_the_end, in_the_middle) = if is_refused {
            (None, None)
        } else {
            (Some(Target::new(SITE, &path)), Target::new(SITE, &[&["a"], &path[..], &["b"]].concat()).unless_removed(last))
        };
        prop_assert_eq!(link(<a href=f"/{segments(&v)}" />), at_the_end);
        prop_assert_eq!(link(<a href=f"/a/{segments(&v)}/b" />), in_the_middle);
    }

    #[test]
    fn in_a_mail_address(v in value(PIECES)) {
        let expected = Target::new("mailto:", &[&v]).query("subject", &v);
        // In a mail address's query, unlike a form's, a `+` is no space.
        let url = attribute(&<a href=f"mailto:{v}?subject={v}" />).replace('+', "%2B");
        prop_assert_eq!(target(&url), Some(expected));
    }

    #[test]
    fn in_a_srcset(v in value(PIECES), w in value(PIECES)) {
        let srcset = attribute(&<img srcset=f"/a/{v} 1x, /b?q={w} 2x">);
        // A browser splits at whitespace, and a comma at either end of a URL would end its candidate.
        let words: Vec<_> = srcset.split_ascii_whitespace().collect();
        let [first, "1x,", second, "2x"] = words[..] else { panic!("{srcset}") };
        prop_assert!(!first.ends_with(',') && !second.ends_with(','), "{}", srcset);
        prop_assert_eq!(target(first), Target::new(SITE, &["a", &v]).unless_removed(&v));
        prop_assert_eq!(target(second), Some(Target::new(SITE, &["b"]).query("q", &w)));
    }

    #[test]
    fn in_another_url(v in value(PIECES)) {
        let outer = link(<a href=f"/login?next={url"/a/{v}"}" />).unwrap();
        let [(_, next)] = &outer.query[..] else { panic!("{outer:?}") };
        prop_assert_eq!(target(next), Target::new(SITE, &["a", &v]).unless_removed(&v));
    }

    #[test]
    fn as_a_prop_or_through_a_spread(v in value(PIECES)) {
        for html in [
            <Link href=f"/a/{v}?q={v}&amp;b=c" />,
            <Pager next=url"/a/{v}?q={v}&amp;b=c" />,
            <Anchor attr:href=f"/a/{v}?q={v}&amp;b=c" />,
            <a {..[("href", "/replaced")]} href=f"/a/{v}?q={v}&amp;b=c" />,
            <a data-next=url"/a/{v}?q={v}&amp;b=c" />,
        ] {
            prop_assert_eq!(link(html), Target::new(SITE, &["a", &v]).query("q", &v).query("b", "c").unless_removed(&v));
        }
    }
}

#[test]
fn the_judge_sees_a_value_that_is_not_encoded() {
    for v in ["b/c", "../b", "b?c", "b#c", "%62"] {
        assert_ne!(link(<a href={format!("/a/{v}")} />), Some(Target::new(SITE, &["a", v])));
    }
}
