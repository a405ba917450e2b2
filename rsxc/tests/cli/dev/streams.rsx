//! Streamed pages. The app keeps one stream between requests, so that a test can read it step by step.

use std::future::poll_fn;
use std::pin::pin;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, Waker};

use rsx::prelude::*;

static STREAM: Mutex<Option<rsx::Chunks>> = Mutex::new(None);
static IS_GATE_OPEN: AtomicBool = AtomicBool::new(false);

/// `/start/PAGE` gives all that is sent while the parts wait, and `/finish` gives the rest.
pub fn answer(path: &str) -> Option<String> {
    Some(match path.rsplit_once('/')? {
        ("/start", name) => start(name),
        ("", "finish") => finish(),
        ("/stream", name) => start(name) + &finish(),
        ("/text", name) => page(name).into_string(),
        ("/complete", name) => {
            IS_GATE_OPEN.store(true, Ordering::Relaxed);
            poll(page(name).complete())?.into_string()
        }
        _ => return None,
    })
}

fn start(name: &str) -> String {
    IS_GATE_OPEN.store(false, Ordering::Relaxed);
    *STREAM.lock().unwrap() = Some(page(name).into_stream());
    ready_chunks()
}

fn finish() -> String {
    IS_GATE_OPEN.store(true, Ordering::Relaxed);
    ready_chunks()
}

fn ready_chunks() -> String {
    let mut stream = STREAM.lock().unwrap();
    std::iter::from_fn(|| poll(stream.as_mut()?.next())?).collect()
}

fn poll<T>(future: impl Future<Output = T>) -> Option<T> {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => Some(value),
        Poll::Pending => None,
    }
}

async fn gate() {
    let is_open = poll_fn(|context| {
        context.waker().wake_by_ref();
        if IS_GATE_OPEN.load(Ordering::Relaxed) { Poll::Ready(()) } else { Poll::Pending }
    });
    is_open.await;
}

#[component]
fn Layout(children: Children) -> Html {
    <><!DOCTYPE html><html><head /><body>{children}</body></html></>
}

#[component]
async fn Orders() -> Html {
    gate().await;
    <p>old orders</p>
}

async fn stock() -> Html {
    gate().await;
    <p>old stock</p>
}

fn orders() -> Html {
    <Layout>
        <title rsx:head>old title</title>
        <main rsx:fragment id="main"><rsx::Defer content={<Orders />}>old fallback</rsx::Defer></main>
    </Layout>
}

fn page(name: &str) -> Html {
    match name {
        "orders" => orders(),
        "wrapped" => <>{orders()}</>,
        "in-order" => <Layout><rsx::Defer in-order content={<Orders />} /></Layout>,
        "stock" => <Layout><rsx::Defer content={stock()}>old spinner</rsx::Defer></Layout>,
        "nonce" => orders().with_nonce("abc"),
        "nonce-alone" => <Layout>no marks</Layout>.with_nonce("abc"),
        "fragment" => orders().with_nonce("abc").fragment("main").unwrap(),
        "part" => <rsx::Defer content={<Orders />} />,
        _ => panic!("no page is named {name}"),
    }
}
