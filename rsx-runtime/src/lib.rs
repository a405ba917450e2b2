//! The runtime of rsx, JSX for Rust.
//!
//! A tag in a `.rsx` file evaluates to [`Html`]. A value in a hole is written by its [`Render`]
//! implementation, or else as escaped text. Only [`Html`] and [`Trusted`] can carry markup or script.
//!
//! ```
//! let link = rsx::tag("a").attr("href", "/?a&b").child("1 < 2");
//! assert_eq!(rsx::Html::from(link).as_str(), r#"<a href="/?a&amp;b">1 &lt; 2</a>"#);
//! ```
//!
//! | Feature | Adds |
//! |---|---|
//! | `cache` (default) | the in-memory store behind [`Cache`] |
//! | `json` | `json`, for data in a `script` |
//! | `axum`, `actix-web` | [`Html`] and [`Chunks`] as what a handler returns |
//! | `stream` | `Stream` for [`Chunks`] |
//! | `redis` | `cache::RedisStore`, a cache that replicas share |

mod attribute;
mod buffer;
pub mod cache;
mod children;
mod classes;
mod context;
#[cfg(rsx_dev)]
mod dev;
mod format;
mod html;
#[cfg(feature = "json")]
mod json;
mod number;
mod page;
mod render;
#[cfg(debug_assertions)]
mod report;
#[cfg(any(feature = "actix-web", feature = "axum"))]
mod response;
mod scratch;
mod script;
mod stream;
mod tag;
mod trusted;
mod unchecked;
pub mod url;
mod xml;

#[doc(hidden)]
#[path = "private/mod.rs"]
pub mod __private;
// Generated code spells this path many times on a line, and rustc quotes those lines.
#[doc(hidden)]
pub use __private as __;

pub use attribute::{AttrValue, Attrs};
pub use buffer::Buffer;
pub use cache::component::Cache;
pub use children::Children;
pub use context::{Provide, context, provide, provide_async};
pub use html::{Html, raw};
#[cfg(feature = "json")]
pub use json::{Json, json};
pub use render::Render;
pub use stream::{Chunks, Defer};
pub use tag::{Tag, tag};
pub use trusted::Trusted;

/// The names that most `.rsx` files use.
pub mod prelude {
    pub use crate::{Attrs, Children, Html, Render};
}

/// Declares a module for each file and folder that `rsxc::build` compiled from the same folder.
///
/// ```
/// # #[cfg(false)] // A doc test has no build script.
/// mod views {
///     rsx::include_modules!("src/views");
/// }
/// ```
#[macro_export]
macro_rules! include_modules {
    ($dir:literal $(,)?) => {
        ::core::include!(::core::concat!(
            ::core::env!("OUT_DIR"),
            // The spare folders keep a `$dir` that starts with `..` inside `OUT_DIR`.
            "/rsx/_/_/_/_/_/_/_/_/",
            $dir,
            "/__rsx_index.rs"
        ));
    };
}
