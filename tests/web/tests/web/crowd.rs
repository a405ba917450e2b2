//! A thousand requests at once, each with a context of its own.

use std::io;

use axum::Router;
use axum::extract::Request;
use axum::middleware::{self, Next};
use axum::response::Response;
use axum::routing::get;
use axum::serve::Listener;
use tokio::io::{AsyncReadExt, AsyncWriteExt, DuplexStream};
use tokio::task::JoinHandle;

use crate::db::{self, Queries, Query};
use crate::views::account::{self, User};
use crate::{TIMEOUT, server};

const USERS: usize = 1000;

/// The places that make a query, in the order in which a request reaches them.
const PLACES: [&str; 5] = ["handler", "slot", "component", "part", "nested"];

/// Connections in memory. So many sockets would exceed a common limit on open files.
struct Connections(Vec<DuplexStream>);

impl Listener for Connections {
    type Io = DuplexStream;
    type Addr = ();

    async fn accept(&mut self) -> (DuplexStream, ()) {
        match self.0.pop() {
            Some(connection) => (connection, ()),
            None => std::future::pending().await,
        }
    }

    fn local_addr(&self) -> io::Result<()> {
        Ok(())
    }
}

async fn sign_in(request: Request, next: Next) -> Response {
    let user = User(request.headers()["user"].to_str().unwrap().to_owned());
    rsx::provide_async(user, next.run(request)).await
}

/// In HTTP/1.0 the body is not cut into chunks, and ends with the connection.
async fn fetch(mut connection: DuplexStream, user: usize) -> String {
    connection.write_all(format!("GET / HTTP/1.0\r\nUser: {user}\r\n\r\n").as_bytes()).await.unwrap();
    let mut response = String::new();
    connection.read_to_string(&mut response).await.unwrap();
    response
}

/// Starts the server, and a client for each user.
fn start() -> (Queries, Vec<JoinHandle<String>>) {
    let (db, queries) = db::connect();
    let app = Router::new().route("/", get(async || account::page(db).await)).layer(middleware::from_fn(sign_in));
    let (near_ends, far_ends): (Vec<_>, Vec<_>) = (0..USERS).map(|_| tokio::io::duplex(4096)).unzip();
    tokio::spawn(axum::serve(Connections(far_ends), app).into_future());
    let clients = near_ends.into_iter().enumerate().map(|(user, connection)| tokio::spawn(fetch(connection, user)));
    (queries, clients.collect())
}

/// Waits until the first `users` users are all at `place` together, and returns their queries in that order.
fn all_at(place: &str, users: usize, queries: &Queries) -> Vec<Query> {
    let mut waiting: Vec<Query> = (0..users).map(|_| queries.next()).collect();
    waiting.sort_by_cached_key(|query| (query.name.len(), query.name.clone()));
    for (user, query) in waiting.iter().enumerate() {
        assert_eq!(query.name, format!("{place} {user}"));
    }
    waiting
}

fn answer_with_its_name(query: Query) {
    let name = query.name.clone();
    query.answer(&name);
}

async fn assert_sees_only(user: usize, client: JoinHandle<String>) {
    let response = tokio::time::timeout(TIMEOUT, client).await.unwrap().unwrap();
    for place in PLACES {
        assert!(response.contains(&format!("[{place} {user} {user}]")), "{user}: {response}");
    }
}

#[test]
fn no_request_sees_the_context_of_another() {
    let runtime = server::runtime(4);
    let _entered = runtime.enter();
    let (queries, clients) = start();
    for place in PLACES {
        all_at(place, USERS, &queries).into_iter().for_each(answer_with_its_name);
    }
    for (user, client) in clients.into_iter().enumerate() {
        runtime.block_on(assert_sees_only(user, client));
    }
}

#[test]
fn a_client_that_hangs_up_cancels_its_own_query_only() {
    let runtime = server::runtime(4);
    let _entered = runtime.enter();
    let (queries, mut clients) = start();
    for place in PLACES {
        let mut waiting = all_at(place, clients.len(), &queries);
        let staying = clients.len() - USERS / 10;
        clients.drain(staying..).for_each(|client| client.abort());
        waiting.drain(staying..).for_each(Query::assert_cancelled);
        waiting.into_iter().for_each(answer_with_its_name);
    }
    for (user, client) in clients.into_iter().enumerate() {
        runtime.block_on(assert_sees_only(user, client));
    }
    queries.assert_none_started();
}
