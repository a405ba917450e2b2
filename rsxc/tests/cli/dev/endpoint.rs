//! The reload script, and whom its endpoint talks to.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;

use super::session::{Dev, without_script};
use super::{server, streams};

const PAGES: &str = r#"
fn whole() -> rsx::Html { <><!DOCTYPE html><html><body>a</body></html></> }
pub fn at(path: &str) -> rsx::Html {
    match path {
        "/" => whole(),
        "/bare" => <><!-- note --><!doctype html>a</>,
        "/wrapped" => <>{whole()}</>,
        "/frame" => <iframe srcdoc={whole()} />,
        _ => <html-editor><body>a</body></html-editor>,
    }
}"#;

/// The status line of the answer to a WebSocket's handshake.
fn handshake(address: &str, path: &str, host: &str, origin: Option<&str>) -> String {
    let mut stream = TcpStream::connect(address).unwrap();
    let origin = origin.map(|origin| format!("Origin: {origin}\r\n")).unwrap_or_default();
    let request = format!(
        "GET /{path} HTTP/1.1\r\nHost: {host}\r\n{origin}Connection: Upgrade\r\nUpgrade: websocket\r\n\
         Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n"
    );
    stream.write_all(request.as_bytes()).unwrap();
    BufReader::new(stream).lines().next().unwrap().unwrap()
}

/// The checks share one app, since each app costs a build.
#[test]
fn documents_reload_whether_they_are_whole_or_streamed() {
    let main = "serve(|path| views::streams::answer(path).unwrap_or_else(|| views::a::at(path).into_string()));";
    let package = server("dev_endpoint", main);
    package.write("src/views/a.rsx", PAGES);
    package.write(streams::FILE, streams::SOURCE);
    let dev = Dev::start(&package, &[]);
    whole_documents_get_the_script_and_only_they_can_connect(&dev);
    streams::the_script_is_in_the_shell_once(&dev);
    streams::the_script_has_the_nonce(&dev);
    streams::fragments_have_no_script(&dev);
    streams::static_text_is_patched(&package, &dev);
    streams::a_pending_stream_survives_a_patch(&package, &dev);
    streams::a_component_that_waits_does_not_hold_an_edit_back(&package, &dev);
}

fn whole_documents_get_the_script_and_only_they_can_connect(dev: &Dev) {
    for (path, scripts) in [("/", 1), ("/bare", 1), ("/wrapped", 1), ("/frame", 0), ("/part", 0)] {
        assert_eq!(dev.get(path).matches("data-rsxc-dev").count(), scripts, "{path}");
    }
    let page = dev.get("/");
    assert!(page.ends_with("</script></body></html>"));
    assert_eq!(without_script(&page), "<!DOCTYPE html><html><body>a</body></html>");

    let url = page.split_once("ws://").unwrap().1.split('"').next().unwrap();
    let (address, secret) = url.split_once('/').unwrap();
    assert!(address.starts_with("127.0.0.1:"));
    for origin in ["http://localhost:3000", "http://127.0.0.1", "http://[::1]:80", "https://app.localhost"] {
        assert!(handshake(address, secret, address, Some(origin)).contains("101"), "{origin}");
    }
    let local = Some("http://localhost:3000");
    for (path, host, origin) in [
        ("", address, local),
        (&secret[1..], address, local),
        (secret, "example.com", local),
        (secret, address, None),
        (secret, address, Some("null")),
        (secret, address, Some("https://example.com")),
        (secret, address, Some("http://localhost.example.com")),
        (secret, address, Some("http://127.0.0.1.example.com")),
    ] {
        assert!(handshake(address, path, host, origin).contains("403"), "{path} {host} {origin:?}");
    }
}
