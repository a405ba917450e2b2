//! [`Html`](crate::Html) as the response of a web framework.

#[cfg(feature = "actix-web")]
mod actix_web;
#[cfg(feature = "axum")]
mod axum;

const HTML_IN_UTF_8: &str = "text/html; charset=utf-8";
