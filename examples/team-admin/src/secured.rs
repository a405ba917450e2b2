//! The response for all HTML, with its Content-Security-Policy.

use axum::http::header::CONTENT_SECURITY_POLICY;
use axum::response::{IntoResponse, Response};
use rsx::Html;

use crate::session::random_token;

/// Markup in which only rsx's own scripts, and those that have `rsx:nonce`, may run.
pub struct Secured(pub Html);

impl IntoResponse for Secured {
    fn into_response(self) -> Response {
        let nonce = random_token();
        // `connect-src` or `default-src` would block the WebSocket of `rsxc dev`, which is on another port.
        let policy = format!(
            "script-src 'nonce-{nonce}'; object-src 'none'; base-uri 'none'; \
             form-action 'self'; frame-ancestors 'none'"
        );
        let page = self.0.with_nonce(nonce);
        ([(CONTENT_SECURITY_POLICY, policy)], page).into_response()
    }
}
