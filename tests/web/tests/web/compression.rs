//! A compression layer must not hold a chunk back until its buffer is full.

use axum::Router;
use axum::routing::get;
use tower_http::compression::CompressionLayer;

use crate::server::{Server, View};
use crate::streaming::assert_streams;
use crate::views::shop;

fn compressed(view: View) -> Server {
    Server::axum_with(|db| Router::new().route("/", get(async move || view(db))).layer(CompressionLayer::new()))
}

/// Text that fills the layer's buffer many times over, even when it is compressed.
fn noise() -> String {
    (1..10_000_u64).map(|number| format!("{:x}", number.wrapping_pow(31))).collect()
}

#[test]
fn gzip_passes_each_chunk_on() {
    let server = compressed(shop::two_parts);
    assert_streams(&server);
    let response = server.get();
    assert_eq!(response.header("content-encoding"), Some("gzip"));
    assert_eq!(response.header("x-accel-buffering"), Some("no"));
}

#[test]
fn gzip_passes_the_end_of_a_large_chunk_on() {
    let server = compressed(|db| shop::with_text(db, &noise()));
    let mut response = server.get();
    assert!(response.read_through("</footer>").contains(&noise()));
    server.queries.next().answer(&noise());
    assert!(response.read_through("</template>").contains(&noise()));
    assert_eq!(response.read_to_end(), "</body></html>");
}
