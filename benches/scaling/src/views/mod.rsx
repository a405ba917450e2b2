// Pages that grow in one way each.

use std::sync::atomic::{AtomicUsize, Ordering};

use rsx::prelude::*;
use rsx::{Cache, Defer};
use tokio::sync::oneshot;
use tokio::task::yield_now;

#[component]
fn Document(children: Children) -> Html {
    <html><head><title>Site</title></head><body>{children}</body></html>
}

#[component]
fn Widget(n: usize) -> Html {
    <><link rsx:head rsx:nonce href=f"/{n}.css"><meta rsx:head="last" content={n}><svg rsx:once id={n / 2} /></>
}

#[component]
async fn Row(n: usize) -> Html {
    yield_now().await;
    <p>Row {n}</p>
}

pub fn head_elements(count: usize) -> Html {
    <Document>{for n in 0..count { <Widget {n} /> }}</Document>
}

pub fn together(count: usize) -> Html {
    <Document>{for n in 0..count { <Defer content={<Row {n} />}>…</Defer> }}</Document>
}

/// Each part waits for the one after it, so only one is ever ready.
pub fn last_first(count: usize) -> Html {
    in_turn(count, false)
}

/// Each part waits for the one before it.
pub fn in_order(count: usize) -> Html {
    in_turn(count, true)
}

fn in_turn(count: usize, in_order: bool) -> Html {
    let (start, mut turn) = oneshot::channel();
    start.send(()).expect("its receiver exists");
    let mut parts = Vec::new();
    for n in 0..count {
        let (done, next_turn) = oneshot::channel();
        let own_turn = std::mem::replace(&mut turn, next_turn);
        let content = async move {
            own_turn.await.expect("no part is cancelled");
            let row = <Row {n} />.await;
            // Nobody waits for the last.
            let _ = done.send(());
            <>{row}<Widget {n} /></>
        };
        parts.push(<Defer {content} {in_order} />);
    }
    if !in_order {
        parts.reverse();
    }
    <Document>{parts}</Document>
}

pub fn nested(count: usize) -> Html {
    let content = async move { <>{<Row n={count} />.await}{nested(count - 1)}</> };
    <>{count > 0 && <Defer {content} />}</>
}

pub fn cached(count: usize) -> Html {
    static KEY: AtomicUsize = AtomicUsize::new(0);
    <Cache key={KEY.fetch_add(1, Ordering::Relaxed)}>{together(count)}</Cache>
}
