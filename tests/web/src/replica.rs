//! A program that prints fragments, cached in Redis. `blue` and `green` are two builds of it.

use std::env;
use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use rsx::Html;
use rsx::cache::{RedisStore, install};

mod views {
    rsx::include_modules!("src/views");
}

use views::cached;

/// Takes the address of Redis, the name of a page, and for each render of that page the text to use on a miss.
pub fn run(build: &str) {
    let arguments: Vec<String> = env::args().collect();
    let [_, url, page, texts @ ..] = &arguments[..] else { panic!("too few arguments") };
    let store = RedisStore::new(url).unwrap();
    install(store.timeout(Duration::from_secs(30))).unwrap();
    let pages: Vec<String> = texts.iter().map(|text| render(build, page, text)).collect();
    print!("{}", pages.join("\n"));
}

fn render(build: &str, page: &str, text: &str) -> String {
    let nonce = format!("nonce-{text}");
    match page {
        "plain" => cached::plain(&format!("{build} {text}")).into_string(),
        "marks" => cached::marks(text).with_nonce(nonce).into_string(),
        "fragment" => cached::marks(text).with_nonce(nonce).fragment("chart").unwrap().into_string(),
        "stream" => first_chunks(cached::deferred(text).with_nonce(nonce), usize::MAX),
        "shell" => first_chunks(cached::deferred(text), 1),
        "first-patch" => first_chunks(cached::deferred(text), 2),
        "complete" => block_on(cached::deferred(text).with_nonce(nonce).complete()).into_string(),
        _ => panic!("no page is named {page}"),
    }
}

fn first_chunks(page: Html, count: usize) -> String {
    let mut chunks = page.into_stream();
    std::iter::from_fn(|| block_on(chunks.next())).take(count).collect()
}

/// It spins, since no future here waits for anything outside it.
fn block_on<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(value) = future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return value;
        }
    }
}
