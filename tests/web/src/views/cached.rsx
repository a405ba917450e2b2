//! The pages of the replica.

use std::future::poll_fn;
use std::task::Poll;

use rsx::prelude::*;

pub fn plain(text: &str) -> Html {
    <rsx::Cache key={1}>{text}</rsx::Cache>
}

#[component]
fn Layout(children: Children) -> Html {
    <html><head><title>Untitled</title></head><body>{children}</body></html>
}

#[component]
fn Icon() -> Html {
    <svg rsx:once />
}

pub fn marks(text: &str) -> Html {
    <Layout>
        <rsx::Cache key={1}>
            <title rsx:head>Grüße {text}</title>
            <Icon />
            <div rsx:fragment id="chart"><script rsx:head rsx:nonce src="/chart.js"></script>{text}</div>
            {<script rsx:nonce src="/own.js"></script>.with_nonce("nonce-inner")}
        </rsx::Cache>
        <Icon />
    </Layout>
}

/// Says on standard error that it runs, and is not ready at once.
async fn query(name: &str) {
    eprintln!("{name}");
    let mut has_waited = false;
    let wait_once = poll_fn(|context| {
        context.waker().wake_by_ref();
        if std::mem::replace(&mut has_waited, true) { Poll::Ready(()) } else { Poll::Pending }
    });
    wait_once.await;
}

#[component]
async fn Orders(text: String) -> Html {
    query("orders").await;
    <>
        <script rsx:head rsx:nonce src="/orders.js"></script>
        <rsx::Defer content={<Invoices {text} />} on-error={|error| <p>{error}</p>}>Loading invoices</rsx::Defer>
    </>
}

#[component]
async fn Invoices(text: String) -> Result<Html, &'static str> {
    query("invoices").await;
    match text.as_str() {
        "error" => Err("No invoices"),
        "panic" => panic!("this panic is part of a test"),
        _ => Ok(<p>{text}</p>),
    }
}

pub fn deferred(text: &str) -> Html {
    <Layout>
        <rsx::Cache key={1}>
            <rsx::Defer content={<Orders text={text.to_owned()} />}>Loading orders</rsx::Defer>
        </rsx::Cache>
    </Layout>
}
