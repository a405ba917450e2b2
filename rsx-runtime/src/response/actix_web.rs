//! A response for Actix Web.

use std::borrow::Cow;

use actix_web::http::StatusCode;
use actix_web::http::header::{CONTENT_TYPE, HeaderValue};
use actix_web::web::Bytes;
use actix_web::{HttpRequest, HttpResponse, Responder};

use crate::Html;

/// Status 200 and `text/html; charset=utf-8`. The markup becomes the body without a copy.
///
/// ```
/// use actix_web::{Responder, test::TestRequest};
///
/// let response = rsx::raw("<p>Hello</p>").respond_to(&TestRequest::get().to_http_request());
/// assert_eq!(response.headers().get("content-type").unwrap(), "text/html; charset=utf-8");
/// ```
impl Responder for Html {
    type Body = Bytes;

    fn respond_to(self, _: &HttpRequest) -> HttpResponse<Bytes> {
        let body = match self.into_cow() {
            Cow::Borrowed(markup) => Bytes::from(markup),
            Cow::Owned(markup) => Bytes::from(markup),
        };
        let mut response = HttpResponse::with_body(StatusCode::OK, body);
        let content_type = HeaderValue::from_static(super::HTML_IN_UTF_8);
        response.headers_mut().insert(CONTENT_TYPE, content_type);
        response
    }
}
