//! A response for axum.

use axum_core::response::{IntoResponse, Response};
use http::header::{CONTENT_TYPE, HeaderValue};

use crate::Html;

/// Status 200 and `text/html; charset=utf-8`. The markup becomes the body without a copy.
///
/// ```
/// use axum_core::response::IntoResponse;
///
/// let response = rsx::raw("<p>Hello</p>").into_response();
/// assert_eq!(response.headers()["content-type"], "text/html; charset=utf-8");
/// ```
impl IntoResponse for Html {
    fn into_response(self) -> Response {
        let mut response = Response::new(self.into_cow().into());
        let content_type = HeaderValue::from_static(super::HTML_IN_UTF_8);
        response.headers_mut().insert(CONTENT_TYPE, content_type);
        response
    }
}
