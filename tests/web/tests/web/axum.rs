//! `Html` from an axum handler.

use axum::http::StatusCode;
use axum::response::IntoResponse;
use axum::routing::get;
use tokio::net::TcpListener;

use crate::{assert_serves_manual, assert_serves_page, both_kinds, page};

mod manual {
    include!(concat!(env!("OUT_DIR"), "/axum.rs"));
}

mod middleware {
    include!(concat!(env!("OUT_DIR"), "/middleware.rs"));
}

#[tokio::test(flavor = "multi_thread")]
async fn a_handler_returns_html() {
    let app =
        manual::router().route("/", get(async || page())).route("/gone", get(async || (StatusCode::GONE, page())));
    let app = app.merge(middleware::router());
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = listener.local_addr().unwrap();
    tokio::spawn(axum::serve(listener, app).into_future());

    assert_serves_page(address, "/", 200);
    assert_serves_page(address, "/gone", 410);
    assert_serves_manual(address);
    let agent: ureq::Agent = ureq::Agent::config_builder().proxy(None).build().into();
    let about = agent.get(format!("http://{address}/about")).call().unwrap().body_mut().read_to_string().unwrap();
    assert_eq!(about, r#"<a href="/about" aria-current="page">About</a>"#);
}

#[tokio::test]
async fn the_body_is_not_copied() {
    for html in both_kinds() {
        let markup = html.as_str().as_ptr();
        let body = axum::body::to_bytes(html.into_response().into_body(), usize::MAX);
        assert_eq!(body.await.unwrap().as_ptr(), markup);
    }
}
