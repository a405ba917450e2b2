//! Markup that the app rendered earlier, or is rendering just now.

use super::session::Dev;
use super::{replace, server};
use crate::support::page;

#[test]
fn what_the_app_keeps_does_not_outlive_an_edit() {
    let package = server(
        "dev_kept",
        r#"use std::sync::{LazyLock, Mutex, OnceLock};
        static LAZY: LazyLock<String> = LazyLock::new(|| views::lazy::page().into_string());
        let (once, memo, part) = (OnceLock::new(), Mutex::new(None), OnceLock::new());
        let text = Mutex::new(None);
        let early = views::early::page().into_string();
        serve(|_| {
            // The same tag, once for this request and once for good.
            let _ = views::lazy::page();
            let lazy = rsx::raw(&*LAZY);
            let once = once.get_or_init(|| views::once::page().to_string());
            let stored = text.lock().unwrap().get_or_insert_with(|| views::stored::page().into_string()).clone();
            let memo = memo.lock().unwrap().get_or_insert_with(views::memo::page).clone();
            let deferred = || rsx::Defer::builder().content(async { views::part::page() }).build();
            let whole = std::pin::pin!(part.get_or_init(deferred).clone().complete());
            let whole = whole.poll(&mut std::task::Context::from_waker(std::task::Waker::noop()));
            format!("{early}{lazy}{once}{stored}{memo}{whole:?}{}", views::fresh::page())
        });"#,
    );
    let write = |name: &str, age: &str| package.write(&format!("src/views/{name}.rsx"), page(&format!("{age} {name}")));
    let kept = ["lazy", "once", "stored", "memo", "part", "early"];
    kept.iter().chain(&["fresh"]).for_each(|name| write(name, "old"));
    let dev = Dev::start(&package, &[]);
    for name in kept {
        dev.serves("/", &format!("old {name}"));
        write(name, "new");
        dev.serves("/", &format!("new {name}"));
    }
    assert_eq!(dev.builds(), 1, "{}", dev.log());
    dev.patches("/", "new fresh", || write("fresh", "new"));
}

#[test]
fn an_installed_store_serves_no_old_fragment() {
    let package = server(
        "dev_store",
        r#"struct Map(std::sync::Mutex<std::collections::HashMap<String, String>>);
        impl rsx::cache::Store for Map {
            fn get(&self, key: &str) -> Option<String> { self.0.lock().unwrap().get(key).cloned() }
            fn set(&self, key: &str, html: &str, _: Option<std::time::Duration>) { self.0.lock().unwrap().insert(key.into(), html.into()); }
        }
        rsx::cache::install(Map(Default::default())).unwrap();
        serve(|path| views::a::page(path).into_string());"#,
    );
    let source = "pub fn page(path: &str) -> rsx::Html { <rsx::Cache key={1}>old {path}</rsx::Cache> }";
    package.write("src/views/a.rsx", source);
    let dev = Dev::start(&package, &[]);
    assert_eq!([dev.get("/a"), dev.get("/b")], ["old /a", "old /a"]);
    dev.patches("/c", "new /c", || replace(&package, "src/views/a.rsx", "old", "new"));
    assert_eq!(dev.get("/d"), "new /c");
}

#[test]
fn a_render_never_mixes_two_versions() {
    let package = server("dev_atomic", "serve(|_| views::a::page().into_string());");
    let source = |n: usize| {
        let pause = "std::thread::sleep(std::time::Duration::from_millis(20))";
        format!("pub fn page() -> rsx::Html {{ <>{n},{{{pause}}}{n}</> }}")
    };
    package.write("src/views/a.rsx", source(0));
    let dev = Dev::start(&package, &[]);
    for n in 1..10 {
        package.write("src/views/a.rsx", source(n));
        dev.wait("the edit", || {
            let page = dev.try_get("/")?;
            let (first, last) = page.split_once(',').unwrap();
            assert_eq!(first, last);
            (last == n.to_string()).then_some(())
        });
    }
}
