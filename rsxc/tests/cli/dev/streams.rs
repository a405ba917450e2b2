//! Pages with deferred parts, head elements and nonces. These checks run on the app of [`super::endpoint`].

use super::replace;
use super::session::Dev;
use crate::support::Package;

pub const FILE: &str = "src/views/streams.rsx";
pub const SOURCE: &str = include_str!("streams.rsx");

/// The start tag of each reload script.
fn scripts(page: &str) -> Vec<&str> {
    let starts = page.match_indices("<script data-rsxc-dev");
    starts.map(|(at, _)| page[at..].split_once('>').unwrap().0).collect()
}

pub fn the_script_is_in_the_shell_once(dev: &Dev) {
    for page in ["orders", "wrapped"] {
        let shell = dev.get(&format!("/start/{page}"));
        assert!(shell.contains("old fallback") && !shell.contains("old orders"), "{shell}");
        assert_eq!(scripts(&shell).len(), 1, "{shell}");
        let rest = dev.get("/finish");
        assert!(rest.ends_with("<p>old orders</p></template></body></html>"), "{rest}");
        assert_eq!(scripts(&rest).len(), 0, "{rest}");
    }
    for path in ["/stream/in-order", "/complete/orders", "/text/orders"] {
        let page = dev.get(path);
        assert_eq!(scripts(&page).len(), 1, "{page}");
        assert!(page.ends_with("</script></body></html>"), "{page}");
    }
}

pub fn the_script_has_the_nonce(dev: &Dev) {
    for way in ["stream", "complete", "text"] {
        for (name, has_nonce) in [("nonce", true), ("nonce-alone", true), ("orders", false)] {
            let page = dev.get(&format!("/{way}/{name}"));
            let [script] = scripts(&page)[..] else { panic!("not one script in {page}") };
            assert_eq!(script.ends_with(r#" nonce="abc""#), has_nonce, "{way} {name}: {script}");
        }
    }
}

pub fn fragments_have_no_script(dev: &Dev) {
    for path in ["/stream/fragment", "/complete/fragment", "/stream/part", "/complete/part"] {
        let page = dev.get(path);
        assert!(page.contains("old orders") && scripts(&page).is_empty(), "{page}");
    }
}

pub fn static_text_is_patched(package: &Package, dev: &Dev) {
    let edit = |old, new| move || replace(package, FILE, old, new);
    dev.patches("/stream/orders", "<p>new orders</p>", edit("old orders", "new orders"));
    dev.patches("/stream/orders", ">new fallback<?end>", edit("old fallback", "new fallback"));
    dev.patches("/stream/orders", "<head><title>new title</title></head>", edit("old title", "new title"));
}

pub fn a_pending_stream_survives_a_patch(package: &Package, dev: &Dev) {
    let shell = dev.get("/start/stock");
    dev.patches("/text/stock", "new spinner", || {
        package.write(FILE, package.read(FILE).replace("old spinner", "new spinner").replace("old stock", "new stock"));
    });
    let rest = dev.get("/finish");
    assert!(rest.ends_with("<p>new stock</p></template></body></html>"), "{rest}");
    // The page is now a mix of two versions. Its script names the old one, which makes the browser reload it.
    assert_ne!(scripts(&shell), scripts(&dev.get("/stream/stock")));
}

/// A patch is never applied in the middle of a component, so the app is restarted, with no build.
pub fn a_component_that_waits_does_not_hold_an_edit_back(package: &Package, dev: &Dev) {
    dev.get("/start/orders");
    replace(package, FILE, "new fallback", "newer fallback");
    dev.serves("/text/orders", "newer fallback");
    assert!(dev.get("/stream/orders").ends_with("<p>new orders</p></template></body></html>"));
    assert_eq!(dev.builds(), 1, "{}", dev.log());
}
