//! `Html` from an Actix Web handler.

use actix_web::http::StatusCode;
use actix_web::test::TestRequest;
use actix_web::{App, HttpServer, Responder, web};

use crate::{assert_serves_manual, assert_serves_page, both_kinds, page};

mod manual {
    include!(concat!(env!("OUT_DIR"), "/actix.rs"));
}

#[tokio::test(flavor = "multi_thread")]
async fn a_handler_returns_html() {
    let server = HttpServer::new(|| {
        App::new()
            .configure(manual::routes)
            .route("/", web::get().to(async || page()))
            .route("/gone", web::get().to(async || (page(), StatusCode::GONE)))
    });
    let server = server.workers(1).disable_signals();
    let server = server.bind("127.0.0.1:0").unwrap();
    let address = server.addrs()[0];
    let server = server.run();
    let handle = server.handle();
    tokio::spawn(server);

    assert_serves_page(address, "/", 200);
    assert_serves_page(address, "/gone", 410);
    assert_serves_manual(address);
    handle.stop(false).await;
}

#[test]
fn the_body_is_not_copied() {
    for html in both_kinds() {
        let markup = html.as_str().as_ptr();
        let response = html.respond_to(&TestRequest::get().to_http_request());
        assert_eq!(response.body().as_ptr(), markup);
    }
}
