//! A response for Actix Web.

use std::borrow::Cow;
use std::convert::Infallible;
use std::pin::Pin;
use std::task::{Context, Poll};

use actix_web::body::{BodySize, BoxBody, MessageBody};
use actix_web::http::header::{CONTENT_TYPE, HeaderValue};
use actix_web::http::{Method, StatusCode};
use actix_web::web::Bytes;
use actix_web::{HttpRequest, HttpResponse, Responder};

use crate::{Chunks, Html};

/// Status 200 and `text/html; charset=utf-8`. The markup becomes the body without a copy.
///
/// This body cannot stream, so for a page with [deferred](crate::Defer) parts, return [`Html::into_stream`].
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

/// Status 200, `text/html; charset=utf-8` and `X-Accel-Buffering: no`. Each chunk is sent when it is ready.
///
/// For a `HEAD` request, no part runs.
impl Responder for Chunks {
    type Body = BoxBody;

    fn respond_to(self, request: &HttpRequest) -> HttpResponse {
        // Actix Web reads a body to its end even where it sends none of it.
        let chunks = if request.method() == Method::HEAD { Html::default().into_stream() } else { self };
        HttpResponse::Ok().content_type(super::HTML_IN_UTF_8).insert_header(super::NO_BUFFERING).body(Streamed(chunks))
    }
}

struct Streamed(Chunks);

impl MessageBody for Streamed {
    type Error = Infallible;

    fn size(&self) -> BodySize {
        BodySize::Stream
    }

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Result<Bytes, Infallible>>> {
        self.0.poll_chunk(context).map(|chunk| chunk.map(|chunk| Ok(chunk.into())))
    }
}
