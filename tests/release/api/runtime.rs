//! The public items of `rsx-runtime`.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::fmt::{Arguments, Debug, Display};
use std::hash::Hash;
use std::rc::Rc;
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use actix_web::Responder;
use axum::response::IntoResponse;
use rsx::cache::{AlreadyInstalled, MemoryStore, RedisError, RedisStore, Store, install};
use rsx::{
    AttrValue, Attrs, Buffer, Cache, Children, Html, Json, Provide, Render, Tag, Trusted, context, json, provide, raw,
    tag,
};
use serde_core::Serialize;

use crate::AutoTraits;

fn memory_store() {
    let _: fn(usize) -> MemoryStore = MemoryStore::new;
    implements!(MemoryStore: Store, Debug, AutoTraits);
}

fn redis_error() {
    implements!(RedisError: Debug, Display, std::error::Error, Send, Sync, Unpin);
}

fn redis_store<F: Fn(&RedisError) + Send + Sync + 'static>() {
    let _: fn(&str) -> Result<RedisStore, RedisError> = RedisStore::new;
    let _: fn(RedisStore, Duration) -> RedisStore = RedisStore::timeout;
    let _: fn(RedisStore, Duration) -> RedisStore = RedisStore::default_ttl;
    let _: fn(RedisStore, F) -> RedisStore = RedisStore::on_error;
    implements!(RedisStore: Store, Debug, Send, Sync, Unpin);
}

fn install_function<S: Store>() {
    let _: fn(S) -> Result<(), AlreadyInstalled> = install;
}

fn already_installed() {
    implements!(AlreadyInstalled: Clone, Copy, Debug, PartialEq, Eq, Display, std::error::Error, AutoTraits);
}

fn attrs<Name: AsRef<str>, V: AttrValue>() {
    let _: fn() -> Attrs = Attrs::new;
    let _ = const { Attrs::new() };
    let _: fn(&mut Attrs, Name, V) = Attrs::set;
    let _: fn(Attrs, Name, V) -> Attrs = Attrs::with;
    let _: fn(&Attrs, &str) -> Option<String> = Attrs::get;
    let _: fn(&Attrs) -> bool = Attrs::is_empty;
    implements!(Attrs: Clone, Default, Debug, AutoTraits);
}

fn buffer<T: Render + ?Sized>() {
    let _: fn() -> Buffer = Buffer::new;
    let _ = const { Buffer::new() };
    let _: fn(&mut Buffer, &T) = Buffer::push::<T>;
    implements!(Buffer: Clone, Default, std::fmt::Write, Debug, AutoTraits);
}

fn children() {
    let _: fn(&Children<'static>) -> bool = Children::is_empty;
    let _: fn(Children<'static>) -> Html = Children::into_html;
    implements!(Children<'static>: Default, From<Html>, Debug, Unpin);
}

fn context_function<T: Clone + 'static>() {
    let _: fn() -> Option<T> = context::<T>;
}

fn provide_function<F: FnOnce() -> R, T: 'static, R>() {
    let _: fn(T, F) -> R = provide::<T, R>;
}

fn html() {
    let _: fn(&Html) -> &str = Html::as_str;
    let _: fn(Html) -> String = Html::into_string;
    let _: fn(&Html) -> bool = Html::is_empty;
    implements!(Html: AttrValue, From<Children<'static>>, Clone, From<Buffer>, FromIterator<Html>, AsRef<str>, Default, PartialEq, Eq, Hash, Display, Debug, Render, Responder, IntoResponse, From<Tag>, AutoTraits);
    implements!(String: From<Html>);
}

fn raw_function<D: Display>() {
    let _: fn(D) -> Html = raw;
}

fn json_function<T: Serialize + ?Sized>() {
    let _: fn(&T) -> Json<'_, T> = json::<T>;
}

fn tag_type<Name: AsRef<str>, V: AttrValue, R: Render>() {
    let _: fn(Tag, Name, V) -> Tag = Tag::attr;
    let _: fn(Tag, R) -> Tag = Tag::child;
    implements!(Tag: Clone, Debug, Render, Display, AutoTraits);
}

fn tag_function<Name: AsRef<str>>() {
    let _: fn(Name) -> Tag = tag;
}

fn attrs_from_pairs<Name: AsRef<str>, V: AttrValue>() {
    let _: fn(&mut Attrs, Vec<(Name, V)>) = Extend::extend;
    let _: fn(Vec<(Name, V)>) -> Attrs = FromIterator::from_iter;
}

fn response_body() {
    same_type!(<Html as Responder>::Body, actix_web::web::Bytes);
}

fn cache<K: Display, Ttl: Into<Option<Duration>>>(key: K, ttl: Ttl, children: Children<'_>) {
    let _: Html = Cache::builder().key(&key).build();
    let _: Html = Cache::builder().key(key).ttl(ttl).children(children).build();
    implements!(Cache: Debug, AutoTraits);
}

fn provide_component<T: 'static>(value: T, children: Children<'_>) {
    let _: Html = Provide::builder().value(()).build();
    let _: Html = Provide::builder().value(value).children(children).build();
    implements!(Provide: Debug, AutoTraits);
}

fn json_type<T: Serialize + ?Sized, Any: ?Sized>() {
    implements!(Json<'_, T>: Render, AttrValue, Display);
    implements!(Json<'_, Any>: Clone, Copy, Unpin);
    implements!(Json<'_, str>: Debug, AutoTraits);
}

fn trusted<T, D: Display>(trusted: Trusted<T>) {
    let _: T = trusted.0;
    let _: fn(T) -> Trusted<T> = Trusted;
    implements!(Trusted<D>: Render, AttrValue);
    implements!(Trusted<u8>: Clone, Copy, Debug, Default, PartialEq, Eq, Hash, AutoTraits);
}

fn store<S: Store + ?Sized>(_: &dyn Store) {
    struct Own;
    impl Store for Own {
        fn get(&self, _: &str) -> Option<String> {
            None
        }
        fn set(&self, _: &str, _: &str, _: Option<Duration>) {}
    }
    implements!(S: Send, Sync);
    all_implement!(Store: &'static S, Box<S>, Arc<S>);
}

fn render<T: Render + ?Sized, Owned: Render + ToOwned + ?Sized, Item: Render, F: FnOnce() -> Item, const N: usize>(
    _: &dyn Render,
) {
    struct Own;
    impl Render for Own {
        fn render(&self) -> Html {
            Html::default()
        }
    }
    let _: fn(&T) -> Html = Render::render;
    let _: fn(&T, &mut Buffer) = Render::render_to;
    all_implement!(Render: u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64);
    all_implement!(Render: str, String, char, bool, Arguments<'_>, ());
    all_implement!(Render: &T, &mut T, Box<T>, Rc<T>, Arc<T>, Cow<'_, Owned>);
    all_implement!(Render: Option<Item>, [Item], Vec<Item>, [Item; N], LazyLock<Item, F>, LazyCell<Item, F>);
}

fn attr_value<T: AttrValue + ?Sized, Item: AttrValue>(_: &dyn AttrValue) {
    all_implement!(AttrValue: u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64);
    all_implement!(AttrValue: str, String, Cow<'_, str>, char, bool, Arguments<'_>);
    all_implement!(AttrValue: &T, &mut T, Box<T>, Rc<T>, Arc<T>, Option<Item>);
}

fn prelude() {
    same_type!(rsx::prelude::Attrs, Attrs);
    same_type!(rsx::prelude::Children<'static>, Children<'static>);
    same_type!(rsx::prelude::Html, Html);
    same_type!(dyn rsx::prelude::Render, dyn Render);
}

fn classes() {
    fn check(_: impl Render + AttrValue + Display + Debug + Copy) {}
    check(rsx::classes!["text", String::new(), Some("optional"), ("conditional", true)]);
}

mod views {
    rsx::include_modules!("views");
}

fn include_modules() {
    let _: Html = views::home::page();
}
