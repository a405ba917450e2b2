//! The features `axum`, `actix-web` and `redis`, against real servers on loopback.

#[cfg(feature = "actix-web")]
mod actix_web;
mod axum;
#[cfg(feature = "redis")]
mod redis;
#[cfg(feature = "redis")]
mod redis_server;

use std::net::SocketAddr;

use rsx::Html;

fn page() -> Html {
    rsx::tag("p").child("Grüße <3").into()
}

/// Asks a server for `path`, and expects [`page`] with `status`.
fn assert_serves_page(server: SocketAddr, path: &str, status: u16) {
    let request = ureq::get(format!("http://{server}{path}")).config();
    let request = request.proxy(None).http_status_as_error(false).build();
    let mut response = request.call().unwrap();
    let expected = "<p>Grüße &lt;3</p>";
    assert_eq!(response.status(), status);
    let headers = response.headers();
    assert_eq!(headers["content-type"], "text/html; charset=utf-8");
    assert_eq!(headers["content-length"], expected.len().to_string());
    assert_eq!(response.body_mut().read_to_string().unwrap(), expected);
}

/// The two ways in which an `Html` holds its markup: on the heap, and as a tag without holes does.
fn both_kinds() -> [Html; 2] {
    [page(), rsx::__private::fixed("<hr>")]
}
