//! A response for axum.

use axum_core::body::Body;
use axum_core::response::{IntoResponse, Response};
use http::header::{CONTENT_TYPE, HeaderValue};

use crate::{Chunks, Html};

/// Status 200 and `text/html; charset=utf-8`. The markup becomes the body without a copy.
///
/// A page with [deferred](crate::Defer) parts is streamed, as its [`Chunks`] are.
///
/// ```
/// use axum_core::response::IntoResponse;
///
/// let response = rsx::raw("<p>Hello</p>").into_response();
/// assert_eq!(response.headers()["content-type"], "text/html; charset=utf-8");
/// ```
impl IntoResponse for Html {
    fn into_response(self) -> Response {
        if self.page_with_parts().is_some() {
            self.into_stream().into_response()
        } else {
            html_response(self.into_cow().into())
        }
    }
}

/// Status 200, `text/html; charset=utf-8` and `X-Accel-Buffering: no`. Each chunk is sent when it is ready.
impl IntoResponse for Chunks {
    fn into_response(self) -> Response {
        let mut response = html_response(Body::from_stream(self));
        let (name, value) = super::NO_BUFFERING;
        response.headers_mut().insert(name, HeaderValue::from_static(value));
        response
    }
}

fn html_response(body: Body) -> Response {
    let mut response = Response::new(body);
    response.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static(super::HTML_IN_UTF_8));
    response
}
