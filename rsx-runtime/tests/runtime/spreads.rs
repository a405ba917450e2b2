//! Lists of attributes, and `Attrs`.

use std::collections::BTreeMap;

use proptest::prelude::*;
use rsx::__private::{self as P, prelude::*};
use rsx::{Attrs, Trusted, classes, raw};

use crate::{ODD, written};

fn list(element: &str, fill: impl FnOnce(&mut P::AttrList<'_>)) -> String {
    written(|out| {
        let mut list = P::AttrList::new(out, element);
        fill(&mut list);
        list.finish();
    })
}

macro_rules! spread {
    ($pairs:expr) => {
        list("a", |list| P::spread($pairs).__rsx_set(list))
    };
}

#[test]
fn anything_that_iterates_over_pairs_spreads() {
    let map = BTreeMap::from([(String::from("b"), 2), (String::from("a"), 1)]);
    assert_eq!(spread!(&map), r#" a="1" b="2""#);
    assert_eq!(spread!(&[("f", true), ("aria-g", false), ("h", false)]), r#" f aria-g="false""#);
    assert_eq!(spread!(vec![("d", Some(4)), ("e", None)]), r#" d="4""#);
    assert_eq!(spread!([("d", Some(ODD)), ("e", None)].iter()), r#" d="&lt;b""#);
    assert_eq!(spread!(Some(("class", classes!["a", "b"]))), r#" class="a b""#);

    let attrs = Attrs::new().with("id", '<');
    assert_eq!(spread!(&attrs), r#" id="&lt;""#);
    assert_eq!(spread!(Some(&attrs)), r#" id="&lt;""#);
    assert_eq!(spread!(attrs), r#" id="&lt;""#);
}

#[test]
fn the_last_value_wins_in_the_first_position() {
    let html = list("p", |list| {
        list.literal("id", Some("a"));
        list.literal("class", Some("x"));
        list.literal("hidden", None);
        list.literal("data-bare", None);
        P::Attr(&ODD).__rsx_set(list, "title");
        P::spread([("ID", "é"), ("Class", "y"), ("class", "")]).__rsx_set(list);
        P::spread([("hidden", false), ("class", false)]).__rsx_set(list);
    });
    assert_eq!(html, r#" id="é" class="x y" data-bare title="&lt;b""#);
}

#[test]
fn the_rules_of_single_attributes_hold() {
    let bad_names = ["", "a b", "x>", "a=", "a/", "\"", "'", "<a", "a\0", "a\u{85}", "\u{ffff}", "rsx:trim"];
    assert_eq!(spread!(bad_names.map(|name| (name, 1))), "");
    assert_eq!(spread!([("OnClick", "go()"), ("srcdoc", "<p>")]), "");
    assert_eq!(spread!([("online", true), ("srcdoc", true)]), " online");
    assert_eq!(spread!([("onclick", raw("x")), ("srcdoc", raw("<p>"))]), r#" srcdoc="&lt;p&gt;""#);
    assert_eq!(spread!([("onclick", Trusted("x"))]), r#" onclick="x""#);
    assert_eq!(spread!([("HREF", "/"), ("href", "data:,")]), r#" HREF="about:invalid""#);
}

#[test]
fn attrs_meet_the_rules_of_the_element_that_they_land_on() {
    let mut builder = P::AttrsBuilder::new();
    builder.literal("onclick", Some("a &amp;&amp; b"));
    P::set_handler(&mut builder, "onblur", &Trusted("c"));
    P::spread([("onclick", "evil()"), ("data", "javascript:x")]).__rsx_set(&mut builder);
    let mut outer = P::AttrsBuilder::new();
    P::spread(builder.finish()).__rsx_set(&mut outer);
    let attrs = outer.finish();

    let on = |element| list(element, |list| P::spread(&attrs).__rsx_set(list));
    assert_eq!(on("p"), r#" onclick="a &amp;&amp; b" onblur="c" data="javascript:x""#);
    assert_eq!(on("OBJECT"), r#" onclick="a &amp;&amp; b" onblur="c" data="about:invalid""#);
}

#[test]
fn get_gives_the_text_back() {
    let attrs = Attrs::new().with("a", "&lt;<").with("b", true).with("c", 1).with("C", false).with("data-d", false);
    let found = ["A", "b", "c", "data-d", "class"].map(|name| attrs.get(name));
    assert_eq!(found.each_ref().map(Option::as_deref), [Some("&lt;<"), Some(""), None, Some("false"), None]);
}

#[test]
fn reused_memory_shows_nothing_of_earlier_attrs() {
    drop(Attrs::new().with("secret", "value"));
    assert_eq!(spread!(Attrs::new().with("a", 1)), r#" a="1""#);
}

#[test]
#[cfg_attr(panic = "abort", ignore = "needs unwinding")]
fn a_value_that_panics_leaves_nothing_in_attrs() {
    let mut attrs = Attrs::new().with("a", 1);
    let half = std::fmt::from_fn(|f| f.write_str("half").and_then(|()| std::panic::resume_unwind(Box::new(()))));
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| attrs.set("b", format_args!("{half}")))).is_err());
    assert_eq!(spread!(attrs.with("c", 3)), r#" a="1" c="3""#);
}

#[test]
fn a_long_list_keeps_its_order() {
    let pairs = |value| (0..20_000).map(move |n| (format!("a{n}"), value));
    let expected: String = pairs(2).map(|(name, value)| format!(" {name}=\"{value}\"")).collect();
    assert_eq!(spread!(pairs(1).chain(pairs(2))), expected);
}

/// The rules for repeated names, on plain strings.
fn model(pairs: &[(String, Option<String>)]) -> String {
    let mut merged: Vec<(String, Option<String>)> = Vec::new();
    for (name, value) in pairs.iter().cloned() {
        let Some((_, old)) = merged.iter_mut().find(|(known, _)| known.eq_ignore_ascii_case(&name)) else {
            merged.push((name, value));
            continue;
        };
        *old = match (old.take(), value) {
            (_, new) if name != "class" => new,
            (Some(old), Some(new)) => Some(format!("{old} {new}").trim().to_owned()),
            (old, new) => old.or(new),
        };
    }
    let write = |(name, value): (String, Option<String>)| Some(format!(" {name}=\"{}\"", value?.replace('<', "&lt;")));
    merged.into_iter().filter_map(write).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_list_agrees_with_the_model(
        pairs in prop::collection::vec(("class|[a-dA-Dé]{1,2}|[e-z]", prop::option::of("[aé<]{0,3}")), 0..80)
    ) {
        prop_assert_eq!(spread!(&pairs), model(&pairs));
        prop_assert_eq!(spread!(pairs.iter().cloned().collect::<Attrs>()), model(&pairs));
    }
}
