//! The calls that write the holes of an `f"…"`: one short call for each place, since rustc quotes the line.
//!
//! `escapes` says that the text stands between an attribute's quotes.

use rsx_html::{UrlPart, UrlUse};

use super::url::Url;
use super::{Escaping, css, js};
use crate::{AttrValue, Buffer};

#[inline]
fn escaping(escapes: bool) -> Escaping {
    if escapes { Escaping::Attribute } else { Escaping::None }
}

macro_rules! places {
    ($($name:ident => $encoder:path;)*) => {$(
        /// Writes a value, encoded for the place of this name.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name(value: impl AttrValue, out: &mut Buffer, escapes: bool) {
            $encoder(value.__rsx_view(), out, escaping(escapes));
        }
    )*};
}

places! {
    plain => super::unencoded;
    descriptor => super::url::descriptor;
    js_literal => js::js_literal;
    js_string => js::js_string;
    css_value => css::css_value;
    css_name => css::css_name;
    css_string => css::css_string;
}

/// Starts a URL at the end of `out`.
#[inline]
pub fn url(out: &Buffer) -> Url {
    Url::start(out, false)
}

/// The same for one whose first characters show that no value can make it run or start with `//`.
#[inline]
pub fn anchored(out: &Buffer) -> Url {
    Url::start(out, true)
}

macro_rules! url_methods {
    ($($name:ident => $part:ident),*; $($end:ident => $url_use:ident),*) => {
        impl Url {
            $(
                /// Writes a value in this part of the URL.
                #[cfg_attr(not(debug_assertions), inline(always))]
                pub fn $name(&mut self, value: impl AttrValue, out: &mut Buffer, escapes: bool) {
                    self.value(value.__rsx_view(), out, escaping(escapes), UrlPart::$part);
                }
            )*
            $(
                /// Ends a URL that has this use.
                #[cfg_attr(not(debug_assertions), inline(always))]
                pub fn $end(self, out: &mut Buffer) {
                    self.finish(out, UrlUse::$url_use);
                }
            )*
        }
    };
}

url_methods! {
    path => Path, opaque => Opaque, address => Address, query => Query;
    link => Link, media => Media, script => Script, request => Request
}
