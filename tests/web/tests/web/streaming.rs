//! Deferred parts over HTTP. A query waits until the test answers it, so what arrives before then was streamed.

use std::io::{Read, Write};
use std::net::TcpStream;

use axum::Router;
use axum::body::Body;
use axum::routing::get;

use crate::TIMEOUT;
use crate::server::{Server, View};
use crate::views::shop;

const FRAMEWORKS: [fn(View) -> Server; 2] = [Server::axum, Server::actix_web];

const SHELL: &str = concat!(
    r#"<!DOCTYPE html><html><body>"#,
    r#"<?start name="0"><i>No orders yet</i><?end><?start name="1"><i>No stock yet</i><?end><footer></footer>"#,
);

/// Expects [`shop::two_parts`], and lets its second part finish first.
pub fn assert_streams(server: &Server) {
    let mut response = server.get();
    assert_eq!(response.read_through("</footer>"), SHELL);
    let [orders, stock] = server.queries.named(["orders", "stock"]);
    stock.answer("Grüße <3");
    assert_eq!(
        response.read_through("</template>"),
        r#"<script>…</script><template for="1"><p>Grüße &lt;3</p></template>"#
    );
    orders.answer("Tea");
    assert_eq!(response.read_to_end(), r#"<template for="0"><p>Tea</p></template></body></html>"#);
}

#[track_caller]
fn assert_has_headers_of_a_stream(server: &Server) {
    let response = server.get();
    assert_eq!(response.header("content-type"), Some("text/html; charset=utf-8"));
    assert_eq!(response.header("x-accel-buffering"), Some("no"));
    assert_eq!(response.header("transfer-encoding"), Some("chunked"));
    assert_eq!(response.header("content-length"), None);
}

#[test]
fn the_shell_and_each_part_arrive_when_they_are_ready() {
    for start in FRAMEWORKS {
        let server = start(shop::two_parts);
        assert_streams(&server);
        assert_has_headers_of_a_stream(&server);
    }
}

#[test]
fn chunks_are_a_response_for_axum() {
    let server = Server::axum_with(|db| Router::new().route("/", get(async || shop::two_parts(db).into_stream())));
    assert_streams(&server);
    assert_has_headers_of_a_stream(&server);
}

#[test]
fn chunks_are_a_stream() {
    let server = Server::axum_with(|db| {
        Router::new().route("/", get(async || Body::from_stream(shop::two_parts(db).into_stream())))
    });
    assert_streams(&server);
}

#[test]
fn a_page_without_parts_can_be_streamed_too() {
    assert_eq!(Server::actix_web(|_| crate::page()).get().read_to_end(), "<p>Grüße &lt;3</p>");
    assert_eq!(Server::actix_web(|_| rsx::Html::default()).get().read_to_end(), "");
}

#[test]
fn marks_alone_do_not_make_axum_stream() {
    let server = Server::axum(|_| shop::with_marks().with_nonce("n"));
    crate::assert_serves(server.address, "/", 200, r#"<head><script src="/a.js" nonce="n"></script></head><hr>"#);
}

#[test]
fn a_part_that_panics_keeps_its_fallback() {
    for start in FRAMEWORKS {
        let server = start(shop::two_parts);
        for (answers, rest) in [
            ([shop::POISON, "Tea"], r#"<script>…</script><template for="1"><p>Tea</p></template></body></html>"#),
            (["Tea", shop::POISON], r#"<script>…</script><template for="0"><p>Tea</p></template></body></html>"#),
            ([shop::POISON, shop::POISON], "</body></html>"),
        ] {
            let mut response = server.get();
            assert_eq!(response.read_through("</footer>"), SHELL);
            for (query, answer) in server.queries.named(["orders", "stock"]).into_iter().zip(answers) {
                query.answer(answer);
            }
            assert_eq!(response.read_to_end(), rest);
        }
    }
}

#[test]
fn the_response_pauses_at_a_part_that_is_in_order() {
    for start in FRAMEWORKS {
        let server = start(shop::in_order);
        let mut response = server.get();
        assert_eq!(response.read_through("</h1>"), "<!DOCTYPE html><html><body><h1>Shop</h1>");
        // The part after the pause has started too.
        let [orders, stock] = server.queries.named(["orders", "stock"]);
        orders.answer("Tea");
        assert_eq!(
            response.read_through("</footer>"),
            r#" <p>Tea</p> <?start name="0"><i>No stock yet</i><?end><footer></footer>"#
        );
        stock.answer("7");
        assert_eq!(response.read_to_end(), r#"<script>…</script><template for="0"><p>7</p></template></body></html>"#);
    }
}

#[test]
fn the_headers_do_not_wait_for_the_first_chunk() {
    for start in FRAMEWORKS {
        let server = start(shop::in_order_from_the_start);
        let response = server.get();
        server.queries.next().answer("Tea");
        assert_eq!(response.read_to_end(), "<p>Tea</p>");
    }
}

/// Everything that the server sends for a HEAD request, up to the end of the connection.
fn head(server: &Server) -> String {
    let mut connection = TcpStream::connect(server.address).unwrap();
    connection.set_read_timeout(Some(TIMEOUT)).unwrap();
    connection.write_all(b"HEAD / HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n").unwrap();
    let mut response = String::new();
    connection.read_to_string(&mut response).unwrap();
    let (head, body) = response.split_once("\r\n\r\n").unwrap();
    assert_eq!(body, "");
    head.to_owned()
}

#[test]
fn a_head_request_runs_no_part() {
    for start in FRAMEWORKS {
        let server = start(shop::two_parts);
        let head = head(&server);
        assert!(head.starts_with("HTTP/1.1 200 OK\r\n"), "{head}");
        assert!(head.contains("content-type: text/html; charset=utf-8"), "{head}");
        assert!(head.contains("x-accel-buffering: no"), "{head}");
        assert!(!head.contains("content-length"), "{head}");
        server.queries.assert_none_started();
    }
}

/// By default Actix Web takes a closed connection for a half-closed one, and goes on until a write fails.
#[test]
fn a_client_that_hangs_up_cancels_its_queries() {
    for server in [Server::axum(shop::two_parts), Server::actix_web_with(shop::two_parts, false)] {
        let mut response = server.get();
        response.read_through("</footer>");
        let [orders, stock] = server.queries.named(["orders", "stock"]);
        drop(response);
        orders.assert_cancelled();
        stock.assert_cancelled();
        assert_streams(&server);
    }
}
