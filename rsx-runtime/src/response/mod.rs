//! [`Html`](crate::Html) and [`Chunks`](crate::Chunks) as the response of a web framework.

#[cfg(feature = "actix-web")]
mod actix_web;
#[cfg(feature = "axum")]
mod axum;

const HTML_IN_UTF_8: &str = "text/html; charset=utf-8";

/// The header that tells nginx to pass each chunk on at once.
const NO_BUFFERING: (&str, &str) = ("x-accel-buffering", "no");
