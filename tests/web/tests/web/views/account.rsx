//! A page that names the user of its request in each place where context can be read.

use rsx::prelude::*;

use crate::db::Db;

#[derive(Clone)]
pub struct User(pub String);

fn user() -> String {
    rsx::context::<User>().map_or_else(|| "nobody".to_owned(), |user| user.0)
}

/// Reads the context before and after a wait. The query is named after the user that it saw.
async fn visit(db: &Db, place: &str) -> String {
    let answer = db.query(format!("{place} {}", user())).await;
    format!("[{answer} {}]", user())
}

#[component]
async fn Profile(db: &Db, #[slot] badge: Html) -> Html {
    <section>{badge}{visit(db, "component").await}</section>
}

#[component]
async fn Orders(db: Db) -> Html {
    let orders = visit(&db, "part").await;
    <>{orders}<rsx::Defer content={<Invoices {db} />} /></>
}

#[component]
async fn Invoices(db: Db) -> Html {
    <p>{visit(&db, "nested").await}</p>
}

pub async fn page(db: Db) -> Html {
    let greeting = visit(&db, "handler").await;
    <main>
        {greeting}
        {<Profile db={&db}><WithBadge>{visit(&db, "slot").await}</WithBadge></Profile>.await}
        <rsx::Defer content={<Orders {db} />} />
    </main>
}
