//! Context, the default cache, and `tag`.

use std::panic::{catch_unwind, resume_unwind};

use rsx::__private as P;
use rsx::{Html, Provide, Trusted, context, provide, raw, tag};

use crate::written;

#[test]
fn the_nearest_value_of_each_type_is_visible() {
    provide(1u8, || {
        provide("other", || assert_eq!(provide(2u8, context::<u8>), Some(2)));
        assert_eq!((context::<u8>(), context::<&str>()), (Some(1), None));
        #[cfg(not(target_family = "wasm"))]
        assert_eq!(std::thread::spawn(context::<u8>).join().unwrap(), None);
    });
    assert_eq!(context::<u8>(), None);
}

#[test]
fn a_hidden_value_is_visible_again_when_the_nearer_one_ends() {
    provide("outer", || {
        provide(1u8, || {
            provide(2u8, || {
                assert_eq!(provide(3u8, || (context::<u8>(), context::<&str>())), (Some(3), Some("outer")))
            });
            assert_eq!(context::<u8>(), Some(1));
        });
    });
}

#[test]
#[cfg_attr(panic = "abort", ignore = "needs unwinding")]
fn a_value_is_gone_after_a_panic() {
    assert!(catch_unwind(|| provide(1u8, || resume_unwind(Box::new(())))).is_err());
    assert_eq!(context::<u8>(), None);
}

#[test]
fn a_value_may_use_context_while_it_is_dropped() {
    struct Curious;
    impl Drop for Curious {
        fn drop(&mut self) {
            assert_eq!(provide(1u8, context::<u8>), Some(1));
        }
    }
    provide(Curious, || {});
}

#[test]
fn provide_reaches_its_children() {
    let html = written(|out| {
        let mut body = P::once(|out| out.push(&context::<u8>()));
        Provide::builder().children(P::lazy_children(&mut body)).value(7u8).__rsx_write(out);
    });
    assert_eq!(html, "7");
}

#[cfg(feature = "cache")]
mod cache {
    use std::time::Duration;

    use super::*;

    #[track_caller]
    fn cached(key: &str, ttl: Option<Duration>, render: impl FnOnce() -> String) -> String {
        let mut body = P::once(|out| out.push(&render()));
        let builder = rsx::Cache::builder().key(key).ttl(ttl);
        builder.children(P::lazy_children(&mut body)).build().into_string()
    }

    #[test]
    fn a_fragment_belongs_to_its_place_and_key() {
        let for_ever = if cfg!(target_family = "wasm") { None } else { Some(Duration::MAX) };
        let here = |key, text: &str| cached(key, for_ever, || text.into());
        assert_eq!([here("a", "1"), here("a", "2"), here("b", "3")], ["1", "1", "3"]);
        assert_eq!(cached("a", None, || "4".into()), "4");
    }

    #[test]
    #[cfg_attr(target_family = "wasm", ignore = "needs a clock")]
    fn a_fragment_expires() {
        for ttl in [Duration::ZERO, Duration::from_millis(1)] {
            let here = |text: &str| cached("a", Some(ttl), || text.into());
            std::thread::sleep(ttl * 2);
            assert_eq!(here("1"), "1");
            // A hit, if the machine is quick enough, brings the fragment into this thread's own cache.
            here("1");
            std::thread::sleep(ttl * 2);
            assert_eq!(here("2"), "2");
        }
    }

    #[test]
    #[cfg(all(target_family = "wasm", target_os = "unknown"))]
    fn with_no_clock_a_fragment_with_a_ttl_is_not_kept() {
        let here = |text: &str| cached("a", Some(Duration::from_secs(60)), || text.into());
        assert_eq!([here("1"), here("2")], ["1", "2"]);
    }

    #[test]
    fn caches_nest_even_with_one_place_and_key() {
        fn nest(depth: u8) -> String {
            cached("a", None, || if depth == 0 { String::new() } else { nest(depth - 1) + "x" })
        }
        assert_eq!([nest(3), nest(1)], ["xxx", "xxx"]);
    }

    #[test]
    #[cfg_attr(panic = "abort", ignore = "needs unwinding")]
    fn a_panic_stores_nothing() {
        let here = |render: fn() -> String| cached("a", None, render);
        assert!(catch_unwind(|| here(|| resume_unwind(Box::new(())))).is_err());
        assert_eq!(here(|| "fine".into()), "fine");
    }
}

#[test]
fn tag_follows_the_rules_of_elements() {
    let link = tag("a").attr("href", "javascript:x").attr("onclick", "x").attr("hidden", false).child("<");
    let html = Html::from(tag("my-é").attr("class", 1).attr("class", "b").child(link).child(tag("BR")));
    assert_eq!(html.as_str(), r#"<my-é class="1 b"><a href="about:invalid">&lt;</a><BR></my-é>"#);
    assert_eq!(tag("pre").child("\n").to_string(), "<pre>\n\n</pre>");
    assert_eq!(
        tag("script").child(Trusted("a</")).child(Some(&Trusted("script>"))).to_string(),
        r"<script>a<\/script></script>"
    );
}

#[test]
#[cfg_attr(panic = "abort", ignore = "needs unwinding")]
fn tag_panics_on_what_it_cannot_write_safely() {
    let message = |build: fn() -> rsx::Tag| *catch_unwind(build).unwrap_err().downcast::<String>().unwrap();
    assert!(message(|| tag("")).contains("invalid element name"));
    assert!(message(|| tag("a b")).contains("invalid element name"));
    assert!(message(|| tag("!--")).contains("invalid element name"));
    assert!(message(|| tag("a").attr("x>", 1)).contains("invalid attribute name"));
    assert!(message(|| tag("SCRIPT").child("x")).contains("Trusted"));
    assert!(message(|| tag("style").child(raw("x"))).contains("Trusted"));
}
