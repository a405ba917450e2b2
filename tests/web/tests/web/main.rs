//! The features `axum`, `actix-web` and `redis`, against real servers on loopback.

mod actix_web;
mod axum;
mod client;
mod compression;
mod crowd;
mod db;
mod redis;
mod redis_pages;
mod redis_server;
mod server;
mod streaming;

mod views {
    rsx::include_modules!("tests/web/views");
}

use std::net::SocketAddr;
use std::time::Duration;

use rsx::Html;

/// How long a test waits for something that must happen. Only a test that fails waits so long.
const TIMEOUT: Duration = Duration::from_secs(60);

fn page() -> Html {
    rsx::tag("p").child("Grüße <3").into()
}

/// Asks a server for `path`, and expects [`page`] with `status`.
fn assert_serves_page(server: SocketAddr, path: &str, status: u16) {
    assert_serves(server, path, status, "<p>Grüße &lt;3</p>");
}

/// Expects what both of the manual's examples promise.
fn assert_serves_manual(server: SocketAddr) {
    assert_serves(server, "/hello/%3Cb%3E", 200, "<h1>Hello, &lt;b&gt;</h1>");
    assert_serves(server, "/other", 404, "<h1>No such page</h1>");
}

fn assert_serves(server: SocketAddr, path: &str, status: u16, expected: &str) {
    let request = ureq::get(format!("http://{server}{path}")).config();
    let request = request.proxy(None).http_status_as_error(false).build();
    let mut response = request.call().unwrap();

    assert_eq!(response.status(), status);
    let headers = response.headers();
    assert_eq!(headers["content-type"], "text/html; charset=utf-8");
    assert_eq!(headers["content-length"], expected.len().to_string());
    assert_eq!(headers.get("x-accel-buffering"), None);
    assert_eq!(response.body_mut().read_to_string().unwrap(), expected);
}

/// The two ways in which an `Html` holds its markup: on the heap, and as a tag without holes does.
fn both_kinds() -> [Html; 2] {
    [page(), rsx::__private::fixed("<hr>")]
}
