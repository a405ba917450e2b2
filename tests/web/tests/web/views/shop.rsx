//! Pages with deferred parts.

use rsx::prelude::*;

use crate::db::Db;

/// The answer on which [`Answer`] panics.
pub const POISON: &str = "poison";

#[component]
async fn Answer(db: Db, query: &'static str) -> Html {
    let text = db.query(query).await;
    assert_ne!(text, POISON, "this panic is part of a test");
    <p>{text}</p>
}

#[component]
fn Part(db: &Db, query: &'static str) -> Html {
    <rsx::Defer content={<Answer db={db.clone()} {query} />}><i>No {query} yet</i></rsx::Defer>
}

#[component]
fn Layout(children: Children) -> Html {
    <><!DOCTYPE html><html><body>{children}<footer /></body></html></>
}

pub fn two_parts(db: Db) -> Html {
    <Layout><Part db={&db} query="orders" /><Part db={&db} query="stock" /></Layout>
}

pub fn in_order(db: Db) -> Html {
    <Layout>
        <h1>Shop</h1>
        <rsx::Defer in-order content={<Answer db={db.clone()} query="orders" />} />
        <Part db={&db} query="stock" />
    </Layout>
}

pub fn in_order_from_the_start(db: Db) -> Html {
    <rsx::Defer in-order content={<Answer {db} query="orders" />} />
}

pub fn with_text(db: Db, text: &str) -> Html {
    <Layout>{text}<Part db={&db} query="orders" /></Layout>
}

pub fn with_marks() -> Html {
    <><head /><hr><script rsx:head rsx:nonce src="/a.js"></script></>
}
